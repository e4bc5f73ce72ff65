// Tables of texts, with what a reader must make of each.
#ifndef PM_TESTS_READING_HPP
#define PM_TESTS_READING_HPP

#include <gtest/gtest.h>

#include <vector>

#include "tests/support/library.hpp"

namespace pmtest {

struct Reading {
    std::string instances; // compact JSON, "malformed" or "failed" for each, with spaces between
    std::string diagnostics;
};

inline Reading read_stream(const char *name, const std::string &text, pm_read_options options = {},
                           pm_context *context = shared_context()) {
    Report report(pm_report_new());
    options.size = sizeof options;
    Owned<pm_input, pm_input_free> input(
        pm_input_from_text(context, name, text.data(), text.size(), &options, report.get()));
    pm_buffer out{};
    const pm_document *instance = nullptr;
    while (input) {
        pm_step step = pm_input_next(input.get(), &instance, report.get());
        if (step == PM_STEP_END) break;
        if (out.size) pm_buffer_puts(&out, " ");
        if (step == PM_STEP_INSTANCE) {
            pm_value_write(&out, pm_document_root(instance), PM_LAYOUT_COMPACT);
        } else {
            pm_buffer_puts(&out, step == PM_STEP_MALFORMED ? "malformed" : "failed");
        }
    }
    return {take(out), messages(report.get())};
}

struct ReadingCase {
    std::string text, instances, diagnostic;
};

inline void expect_readings(const char *name, const std::vector<ReadingCase> &cases,
                            pm_read_options options = {}) {
    for (const ReadingCase &each : cases) {
        SCOPED_TRACE(each.text.substr(0, 200));
        Reading got = read_stream(name, each.text, options);
        EXPECT_EQ(got.instances, each.instances);
        EXPECT_EQ(got.diagnostics.empty(), each.diagnostic.empty()) << got.diagnostics;
        EXPECT_PRED_FORMAT2(testing::IsSubstring, each.diagnostic, got.diagnostics);
    }
}

// "line:column" of the value at the pointer, or of its key.
inline std::string place_in(const char *name, const std::string &text, const std::string &pointer,
                            pm_part part = PM_AT_VALUE) {
    Document data(
        pm_document_read(shared_context(), name, text.data(), text.size(), nullptr, nullptr));
    pm_position at = pm_document_locate(data.get(), pointer.data(), pointer.size(), part);
    return std::to_string(at.line) + ":" + std::to_string(at.column);
}

inline std::string repeat(const std::string &text, size_t count) {
    std::string all;
    while (count--) all += text;
    return all;
}

} // namespace pmtest

#endif
