// Large texts for tests.
#ifndef PM_TESTS_NUMBERED_HPP
#define PM_TESTS_NUMBERED_HPP

#include <string>

namespace pmtest {

// The parts joined by commas, each with its number in place of "@".
inline std::string numbered(int count, const std::string &part) {
    std::string text;
    for (int i = 0; i < count; i++) {
        std::string each = part;
        for (size_t at = 0; (at = each.find('@')) != std::string::npos;) {
            each.replace(at, 1, std::to_string(i));
        }
        text += (i ? "," : "") + each;
    }
    return text;
}

} // namespace pmtest

#endif
