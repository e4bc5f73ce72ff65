// What random schemas and random instances share: their small universe, and the dice.
#ifndef PM_TESTS_RANDOM_PARTS_HPP
#define PM_TESTS_RANDOM_PARTS_HPP

#include "tests/support/random_cases.hpp"

#include <random>

namespace pmtest::random_parts {

using Text = std::string;
using Texts = std::vector<Text>;

inline const Texts names = {"a", "b", "c/~%", "x-1"};
inline const Texts patterns = {"^a", "b$", "^x-", "^[ab]$", "c", "^.$"};
inline const Texts numbers = {"-1", "0", "1", "2", "3", "4", "6", "0.5", "1.5"};
// Doubles get these wrong.
inline const Texts hard_numbers = {
    "0.1", "0.3", "-0.7", "9007199254740992", "9007199254740993", "9223372036854775809"};
inline const Texts strings = {R"("")",  R"("a")",    R"("b")",          R"("ab")", R"("abc")",
                              R"("1")", R"("MQ==")", R"("2024-02-29")", R"("é😀")"};
inline const Texts types = {"object", "array", "string", "number", "integer", "boolean", "null"};

inline Text quote(const Text &text) { return '"' + text + '"'; }

inline Text join(const Texts &parts, const char *brackets) {
    Text text;
    for (const Text &part : parts) text += (text.empty() ? "" : ",") + part;
    return brackets[0] + text + brackets[1];
}

enum class Focus { objects, arrays, scalars };

// The standard distributions differ between libraries; the engine does not.
class Dice {
  public:
    explicit Dice(uint64_t seed) : engine(seed) {}
    size_t below(size_t limit) { return engine() % limit; }
    bool one_in(size_t odds) { return below(odds) == 0; }
    const Text &pick(const Texts &from) { return from[below(from.size())]; }
    Texts some(Texts from, size_t least, size_t most) {
        size_t count = least + below(most - least + 1);
        for (size_t i = 0; i < count; i++) std::swap(from[i], from[i + below(from.size() - i)]);
        from.resize(count);
        return from;
    }
    const Text &number() { return pick(one_in(6) ? hard_numbers : numbers); }
    Focus near(Focus focus) { return one_in(5) ? Focus(below(3)) : focus; }

    Text value(Focus focus, int depth) {
        Focus kind = depth > 0 ? near(focus) : Focus::scalars;
        Texts parts;
        if (kind == Focus::objects) {
            for (const Text &name : some(names, 0, 3))
                parts.push_back(quote(name) + ":" + part(focus, depth));
            return join(parts, "{}");
        }
        if (kind == Focus::arrays) {
            for (size_t i = below(4); i > 0; i--) parts.push_back(part(focus, depth));
            return join(parts, "[]");
        }
        if (one_in(6)) return pick({"null", "true", "false"});
        return one_in(2) ? number() : pick(strings);
    }

  private:
    Text part(Focus focus, int depth) {
        return value(one_in(3) ? focus : Focus::scalars, depth - 1);
    }

    std::mt19937_64 engine;
};

} // namespace pmtest::random_parts

#endif
