// A schema that is imported and compiled in one step, with short-hands for asking it things.
#ifndef PM_TESTS_VALIDATION_HPP
#define PM_TESTS_VALIDATION_HPP

#include <gtest/gtest.h>

#include "tests/support/library.hpp"

namespace pmtest {

using Result = Owned<pm_result, pm_result_free>;
using Validator = Owned<pm_validator, pm_validator_free>;

inline std::string text_of(pm_text text) { return {text.bytes, text.size}; }

// A context whose plugins are not loaded yet.
inline Context unloaded_context() {
    Context context(pm_context_new());
    pm_context_add_installed_plugin_dir(context.get());
    return context;
}

struct Compiled {
    pm_context *context;
    Report report{pm_report_new()};
    Schema schema;
    Validator validator;

    explicit Compiled(const std::string &text, pm_context *in = shared_context(),
                      const pm_import_options &options = {})
        : context(in), schema(import(text, report.get(), options, in)),
          validator(pm_validator_new(schema.get(), report.get())) {
        EXPECT_TRUE(validator) << text.substr(0, 200) << "\n" << messages(report.get());
    }

    Document read(const std::string &text) const {
        Document document(
            pm_document_read(context, "data.json", text.data(), text.size(), nullptr, nullptr));
        EXPECT_TRUE(document) << text.substr(0, 200);
        return document;
    }

    pm_verdict test(const std::string &text) const {
        return pm_validator_test(validator.get(), pm_document_root(read(text).get()), report.get());
    }

    Result validate(const std::string &text) const {
        return Result(pm_validate(validator.get(), read(text).get(), report.get()));
    }

    Json output(const std::string &text, pm_output format) const {
        return Json(pm_validate_output(validator.get(), pm_document_root(read(text).get()), format,
                                       report.get()));
    }

    // "path: code: message" for each error, a line each.
    std::string errors(const std::string &text) const {
        const Result result = validate(text);
        std::string lines = result ? "" : "no verdict";
        for (size_t i = 0; i < pm_result_count(result.get()); i++) {
            const pm_error *error = pm_result_at(result.get(), i);
            lines += std::string(i ? "\n" : "") + error->path + ": " + error->code + ": " +
                     error->message;
        }
        return lines;
    }
};

// The pieces for 0 to count - 1, with commas between them.
template <typename Piece> std::string joined(size_t count, Piece piece) {
    std::string text;
    for (size_t i = 0; i < count; i++) text.append(i ? "," : "").append(piece(std::to_string(i)));
    return text;
}

} // namespace pmtest

#endif
