// Running one property over a range of seeds. PMCONV_SEED sets the first, and PMCONV_CASES their
// number. A failure prints its seed and a shrunken case.
#ifndef PM_TESTS_SHAPE_PROPERTY_HPP
#define PM_TESTS_SHAPE_PROPERTY_HPP

#include "tests/support/random_cases.hpp"

#include <gtest/gtest.h>

namespace pmtest {

inline uint64_t number_from(const char *variable, uint64_t otherwise) {
    const char *set = std::getenv(variable);
    return set ? std::strtoull(set, nullptr, 10) : otherwise;
}

// Stops after a few failures, since they tend to have one cause.
inline void for_each_seed(uint64_t usual_count, const std::function<bool(uint64_t)> &holds) {
    const uint64_t first = number_from("PMCONV_SEED", 0);
    const uint64_t end = first + number_from("PMCONV_CASES", usual_count);
    for (uint64_t seed = first, failures = 0; seed < end && failures < 4; seed++) {
        failures += !holds(seed);
    }
}

// `fault_in` returns what is wrong with a case, or nothing. The words before any detail name the
// kind of fault, which shrinking must not change.
inline void fail_with_shrunken(uint64_t seed, const RandomCase &made, const std::string &fault,
                               const std::function<std::string(const RandomCase &)> &fault_in) {
    const std::string kind = fault.substr(0, fault.find_first_of("{[\"\n0123456789"));
    const RandomCase small = shrink(
        made, [&](const RandomCase &smaller) { return fault_in(smaller).starts_with(kind); });
    ADD_FAILURE() << "seed " << seed << ", from " << small.dialect << ": " << small.schema << "\n"
                  << fault_in(small);
}

} // namespace pmtest

#endif
