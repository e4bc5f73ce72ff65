// Short-hands for the tests of both targets.
#ifndef PM_TESTS_ZOD_GENERATING_HPP
#define PM_TESTS_ZOD_GENERATING_HPP

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "tests/support/library.hpp"

namespace pmtest {

inline std::string fixture(const std::string &name) {
    return read_file(source_dir() + "/tests/zod/" + name);
}

struct Request {
    const char *target = "zod";
    const char *name = "Root";
    const char *defaults = nullptr;
    bool native = false;
    bool assert_formats = false;
    pm_context *context = shared_context();
};

struct Module {
    std::string code;
    Report report{pm_report_new()};

    bool exact() const { return pm_report_exact(report.get()); }
    std::string said() const { return messages(report.get()); }
};

inline Module generate(const std::string &schema, const Request &request = {}) {
    Module made;
    const Json settings(json_pack("{s[s]}", "style", request.native ? "native" : "exact"));
    if (request.defaults)
        json_object_set_new(settings.get(), "defaults", json_pack("[s]", request.defaults));
    const Schema imported = import(schema, made.report.get(),
                                   {.assert_formats = request.assert_formats}, request.context);
    made.code =
        convert(imported.get(),
                {.target = request.target, .name = request.name, .settings = settings.get()},
                made.report.get());
    return made;
}

// A keyword `startsWith` with code for both targets, `odd` with none, and a mapped format.
pm_context *extended_context();

} // namespace pmtest

#endif
