// What the tests of formats and patterns share.
#ifndef PM_TESTS_FORMATS_SUPPORT_HPP
#define PM_TESTS_FORMATS_SUPPORT_HPP

#include <gtest/gtest.h>

#include <random>
#include <vector>

#include "tests/support/library.hpp"

namespace pmtest {

using Strings = std::vector<std::string>;

inline pm_text text_of(const std::string &text) { return {text.data(), text.size()}; }

inline std::string quote(const std::string &text) {
    pm_buffer out{};
    pm_string_write(&out, text.data(), text.size());
    return take(out);
}

// A schema with its formats asserted, ready to judge JSON text.
class Checker {
  public:
    explicit Checker(const std::string &schema, pm_context *context = shared_context(),
                     pm_import_options options = {.assert_formats = true})
        : context_(context), schema_(import(schema, report_.get(), options, context)),
          validator_(pm_validator_new(schema_.get(), report_.get())) {}

    pm_verdict verdict(const std::string &json) const {
        Document document = read(json);
        if (!validator_ || !document) return PM_UNDECIDED;
        return pm_validator_test(validator_.get(), pm_document_root(document.get()), report_.get());
    }

    // One "code: message" line for each error.
    std::string errors(const std::string &json) const {
        Owned<pm_result, pm_result_free> result(
            pm_validate(validator_.get(), read(json).get(), report_.get()));
        std::string text;
        for (size_t i = 0; i < pm_result_count(result.get()); i++) {
            const pm_error *error = pm_result_at(result.get(), i);
            text += std::string(error->code) + ": " + error->message + "\n";
        }
        return text;
    }

    std::string diagnostics() const { return messages(report_.get()); }
    const pm_schema *schema() const { return schema_.get(); }

  private:
    Document read(const std::string &json) const {
        return Document(pm_document_read(context_, "data.json", json.data(), json.size(), nullptr,
                                         report_.get()));
    }

    pm_context *context_;
    Report report_{pm_report_new()};
    Schema schema_;
    Owned<pm_validator, pm_validator_free> validator_;
};

inline std::string format_schema(const std::string &name) {
    return "{\"format\": " + quote(name) + "}";
}

// Seeded choices that are the same with every standard library.
class Dice {
  public:
    explicit Dice(unsigned seed) : engine_(seed) {}
    size_t below(size_t count) { return engine_() % count; }
    const std::string &pick(const Strings &choices) { return choices[below(choices.size())]; }
    std::string string_of(const Strings &pieces, size_t most) {
        std::string text;
        for (size_t count = below(most + 1); count; count--) text += pick(pieces);
        return text;
    }

  private:
    std::mt19937 engine_;
};

} // namespace pmtest

#define EXPECT_HAS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)

#endif
