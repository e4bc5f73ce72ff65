// The keywords of random schemas that hold no subschemas.
#ifndef PM_TESTS_RANDOM_LEAVES_HPP
#define PM_TESTS_RANDOM_LEAVES_HPP

#include "tests/support/random_parts.hpp"

#include <algorithm>
#include <map>

namespace pmtest::random_parts {

class LeafWriter {
  protected:
    using Keywords = std::vector<std::pair<Text, Text>>;

    LeafWriter(Dice &dice, const Text &dialect) : dice(dice) {
        static const std::map<Text, int> drafts = {{"openapi-3.0", 3}, {"draft-04", 4},
                                                   {"draft-06", 6},    {"draft-07", 7},
                                                   {"2019-09", 8},     {"2020-12", 9}};
        draft = drafts.at(dialect);
    }

    static Text object(const Keywords &keywords) {
        Texts parts;
        for (const auto &[key, value] : keywords) parts.push_back(quote(key) + ":" + value);
        return join(parts, "{}");
    }

    static bool has(const Keywords &keywords, const Text &key) {
        return std::any_of(keywords.begin(), keywords.end(),
                           [&](const auto &each) { return each.first == key; });
    }

    // A keyword that is there already is not even made, since making it records places.
    template <typename Make> static void add(Keywords &keywords, const Text &key, Make make) {
        if (!has(keywords, key)) keywords.emplace_back(key, make());
    }

    static void put(Keywords &keywords, const Text &key, const Text &value) {
        add(keywords, key, [&] { return value; });
    }

    static Text quoted_list(Texts words) {
        for (Text &word : words) word = quote(word);
        return join(words, "[]");
    }

    void add_count(Keywords &out, const Text &noun) {
        Text key = (dice.one_in(2) ? "min" : "max") + noun;
        put(out, key, std::to_string(dice.below(4)) + (draft >= 6 && dice.one_in(8) ? ".0" : ""));
    }

    void add_type(Keywords &out, Focus kind) {
        Texts chosen = dice.some(types, 1, draft == 3 ? 1 : 3);
        if (draft == 3 && chosen[0] == "null") chosen[0] = "string";
        if (kind != Focus::scalars && !dice.one_in(4)) chosen = {types[size_t(kind)]};
        put(out, "type", chosen.size() == 1 ? quote(chosen[0]) : quoted_list(chosen));
        if (draft == 3 && dice.one_in(3)) put(out, "nullable", "true");
    }

    void add_values(Keywords &out, Focus kind) {
        if (draft >= 6 && dice.one_in(2)) return put(out, "const", dice.value(kind, 1));
        Texts values;
        for (size_t i = draft >= 8 && dice.one_in(30) ? 0 : 1 + dice.below(5); i > 0; i--) {
            Text value = dice.value(kind, 1);
            auto equal = [&](const Text &other) {
                return pm_json_equal(parse(value).get(), parse(other).get());
            };
            if (draft >= 8 || std::ranges::none_of(values, equal)) values.push_back(value);
        }
        put(out, "enum", join(values, "[]"));
    }

    void add_bound(Keywords &out) {
        bool is_lower = dice.one_in(2);
        bool is_exclusive = dice.one_in(3);
        Text exclusive = is_lower ? "exclusiveMinimum" : "exclusiveMaximum";
        if (is_exclusive && draft >= 6) return put(out, exclusive, dice.number());
        put(out, is_lower ? "minimum" : "maximum", dice.number());
        if (is_exclusive) put(out, exclusive, "true");
    }

    // A keyword without subschemas.
    void add_leaf(Keywords &out, Focus kind) {
        size_t roll = dice.below(10);
        if (roll < 3) return add_type(out, kind);
        if (roll < (kind == Focus::scalars ? 5U : 4U)) return add_values(out, kind);
        if (kind == Focus::objects) {
            if (roll < 8)
                return put(out, "required",
                           quoted_list(dice.some(names, draft >= 6 && dice.one_in(6) ? 0 : 1, 2)));
            return add_count(out, "Properties");
        }
        if (kind == Focus::arrays) {
            if (roll < 8) return add_count(out, "Items");
            return put(out, "uniqueItems", dice.one_in(5) ? "false" : "true");
        }
        if (roll < 7) return add_bound(out);
        if (roll == 7)
            return put(out, "multipleOf", dice.pick({"1", "2", "3", "0.5", "1.5", "0.1"}));
        if (roll == 8) return add_count(out, "Length");
        put(out, "pattern", quote(dice.pick(patterns)));
    }

    // A keyword that only other drafts define, and that must stay without effect.
    void add_stranger(Keywords &out) {
        static const struct {
            int first, last; // the drafts that define it
            const char *key, *value;
        } strangers[] = {{6, 9, "const", "1"},
                         {6, 9, "contains", R"({"type":"string"})"},
                         {6, 9, "propertyNames", R"({"enum":["a"]})"},
                         {7, 9, "if", "{}"},
                         {7, 9, "then", R"({"required":["b"]})"},
                         {8, 9, "maxContains", "0"},
                         {8, 9, "dependentRequired", R"({"a":["b"]})"},
                         {8, 9, "unevaluatedProperties", "false"},
                         {8, 9, "unevaluatedItems", "false"},
                         {9, 9, "prefixItems", R"([{"type":"null"}])"},
                         {4, 8, "additionalItems", "false"},
                         {3, 3, "nullable", "true"},
                         {3, 4, "id", R"("other.json")"}};
        const auto &stranger = strangers[dice.below(std::size(strangers))];
        if (draft > 3 && (draft < stranger.first || draft > stranger.last)) {
            put(out, stranger.key, stranger.value);
        }
    }

    Dice &dice;
    int draft; // 4, 6 and 7; 8 for 2019-09, 9 for 2020-12, and 3 for OpenAPI 3.0
};

} // namespace pmtest::random_parts

#endif
