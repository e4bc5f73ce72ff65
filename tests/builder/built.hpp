// What the tests of the builder, the codecs and plans share.
#ifndef PM_TESTS_BUILDER_BUILT_HPP
#define PM_TESTS_BUILDER_BUILT_HPP

#include <gtest/gtest.h>

#include <initializer_list>
#include <vector>

#include "tests/support/library.hpp"

namespace built {

using namespace pmtest;
using Builder = Owned<pm_builder, pm_builder_free>;
using Codec = Owned<pm_codec, pm_codec_free>;
using Validator = Owned<pm_validator, pm_validator_free>;
using Result = Owned<pm_result, pm_result_free>;
using Lines = std::vector<std::string>;
using Spec = const pm_spec *;
template <typename T> using Decoded = Owned<T, pm_decoded_free>;

// Calls a function that takes an array of specs and its count.
template <typename Function>
Spec of(Function function, pm_builder *builder, std::initializer_list<Spec> specs) {
    return function(builder, specs.begin(), specs.size());
}

inline Document read(const std::string &text) {
    return Document(pm_document_read(shared_context(), "data.json", text.data(), text.size(),
                                     nullptr, nullptr));
}

// The export without its "$schema".
inline Json exported(const pm_schema *schema, pm_report *report = nullptr,
                     const char *target = "2020-12") {
    Json json = parse(convert(schema, {.target = target}, report));
    json_object_del(json.get(), "$schema");
    return json;
}

inline testing::AssertionResult same_json(const Json &actual, const std::string &expected) {
    Json wanted = parse(expected);
    if (actual && wanted && pm_json_equal(actual.get(), wanted.get())) {
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << compact(actual.get()) << "\nis not\n" << expected;
}

inline Result validate(const pm_schema *schema, const std::string &instance) {
    Validator validator(pm_validator_new(schema, nullptr));
    Document document = read(instance);
    Result result(validator && document ? pm_validate(validator.get(), document.get(), nullptr)
                                        : nullptr);
    EXPECT_TRUE(result) << "no verdict on " << instance;
    return result;
}

inline bool accepts(const pm_schema *schema, const std::string &instance) {
    return pm_result_valid(validate(schema, instance).get());
}

// "path code" for each error, or "path: message" when asked.
inline Lines errors(const pm_schema *schema, const std::string &instance, bool with_text = false) {
    Result result = validate(schema, instance);
    Lines lines;
    for (size_t i = 0; i < pm_result_count(result.get()); i++) {
        const pm_error *error = pm_result_at(result.get(), i);
        lines.push_back(error->path + std::string(with_text ? ": " : " ") +
                        (with_text ? error->message : error->code));
    }
    return lines;
}

inline bool has(const std::string &text, const std::string &part) {
    return text.find(part) != std::string::npos;
}

class Building : public testing::Test {
  protected:
    Builder owner{pm_builder_new(shared_context())};
    pm_builder *b = owner.get();
    Report report{pm_report_new()};

    Schema build(Spec spec) {
        Schema schema(pm_build(b, spec, report.get()));
        EXPECT_TRUE(schema) << messages(report.get());
        return schema;
    }

    // What the report says of a build that must fail.
    std::string refusal(Spec spec) {
        Report own(pm_report_new());
        EXPECT_FALSE(Schema(pm_build(b, spec, own.get())));
        return messages(own.get());
    }

    void start_over() {
        owner.reset(pm_builder_new(shared_context()));
        b = owner.get();
    }
};

} // namespace built

#endif
