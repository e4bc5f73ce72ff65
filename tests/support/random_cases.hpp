// Seeded random schemas and instances, for property tests and differential tests.
//
// Names, strings and numbers come from a tiny universe, so that keywords meet each other and
// instances land on both sides of them. A seed gives the same case on every platform.
#ifndef PM_TESTS_RANDOM_CASES_HPP
#define PM_TESTS_RANDOM_CASES_HPP

#include "tests/support/library.hpp"

#include <cstdint>
#include <functional>
#include <vector>

namespace pmtest {

struct CaseOptions {
    std::string dialect = "2020-12"; // a draft, or "openapi-3.0"
    bool dynamic_references = true;
    bool unevaluated = true;
    bool ids = false; // the definitions are always resources, and not only now and then
};

struct RandomCase {
    std::string dialect;
    std::string schema;
    std::vector<std::string> instances;
};

// The schema is valid in its dialect. The instances gather around those that it accepts.
RandomCase random_case(uint64_t seed, const CaseOptions &options = {});

// One letter for each instance: 'y', 'n', or '?' where there is no verdict.
std::string verdicts(const pm_schema *schema, const std::vector<std::string> &instances);

// The case with the validator's verdicts, in the layout of the official test suite.
std::string as_suite_group(const RandomCase &given, const std::string &description);

// Takes parts out of the schema, and instances out of the list, for as long as `fails` holds.
RandomCase shrink(RandomCase failing, const std::function<bool(const RandomCase &)> &fails);

Schema import_case(const RandomCase &given, pm_report *report = nullptr);

} // namespace pmtest

#endif
