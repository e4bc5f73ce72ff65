// The shape library against the validator, on random schemas: views, unions and tags mean what
// their headers say, and no question is answered wrongly.
#include "tests/shape/property.hpp"

#include "plugins/kit/shape/shapes.h"
#include <algorithm>
#include <span>

namespace pmtest {
namespace {

using Shapes = Owned<pm_shape_set, pm_shape_set_free>;

// Reads views as a code generator would, from nothing but view.h.
class ViewReader {
  public:
    explicit ViewReader(pm_shape_set *set) : set(set) {}

    bool accepts(const pm_shape *of, json_t *value) const {
        if (const pm_shape *target = pm_shape_reference(of)) return accepts(target, value);
        const pm_shape_view &view = *pm_shape_view_of(of);
        const unsigned kind = PM_MASK(pm_json_kind(value));
        if (!(view.kinds & kind)) return false;
        if (view.listed && !has_value({view.values, view.value_count}, value)) return false;
        if (view.constrained & kind && !fits_slot(view, value)) return false;
        return std::ranges::all_of(std::span(view.refinements, view.refinement_count),
                                   [&](const auto &each) { return meets(each, value); });
    }

    static bool has_value(std::span<const json_t *const> values, const json_t *value) {
        return std::ranges::any_of(values, [&](auto each) { return pm_json_equal(each, value); });
    }

    size_t count_matches(std::span<const pm_shape *const> shapes, json_t *value) const {
        return std::ranges::count_if(shapes, [&](auto each) { return accepts(each, value); });
    }

    bool meets(const pm_shape_refinement &refinement, json_t *value) const {
        const std::span branches(refinement.branches, refinement.branch_count);
        if (refinement.rule == PM_SHAPE_CONDITION)
            return accepts(branches[accepts(branches[0], value) ? 1 : 2], value);
        const size_t matches = count_matches(branches, value);
        if (refinement.rule == PM_SHAPE_NOT) return matches == 0;
        return refinement.rule == PM_SHAPE_ANY_OF ? matches > 0 : matches == 1;
    }

  private:
    static bool within(pm_shape_range range, uint64_t count) {
        return range.min <= count && count <= range.max;
    }

    static bool inside(pm_shape_bound bound, int sign, const json_t *number) {
        if (!bound.value) return true;
        const int order = pm_json_compare(number, bound.value) * sign;
        return bound.exclusive ? order > 0 : order >= 0;
    }

    bool matches(pm_text pattern, pm_text text) const {
        return pm_term_pattern_matches(set, pattern, text) == PM_SHAPE_YES;
    }

    bool fits_slot(const pm_shape_view &view, json_t *value) const {
        if (json_is_object(value)) return fits_object(*view.object, value);
        if (json_is_array(value)) return fits_array(*view.array, value);
        if (pm_json_is_string(value)) return fits_string(*view.string, pm_string_text(value));
        return fits_number(*view.number, value);
    }

    bool fits_number(const pm_shape_number &slot, const json_t *number) const {
        for (const json_t *divisor : std::span(slot.multiples, slot.multiple_count)) {
            if (pm_term_is_multiple(set, number, divisor) != PM_SHAPE_YES) return false;
        }
        return inside(slot.min, 1, number) && inside(slot.max, -1, number);
    }

    bool fits_string(const pm_shape_string &slot, pm_text text) const {
        for (pm_text pattern : std::span(slot.patterns, slot.pattern_count)) {
            if (!matches(pattern, text)) return false;
        }
        return within(slot.length, std::count_if(text.bytes, text.bytes + text.size,
                                                 [](char c) { return (c & 0xC0) != 0x80; }));
    }

    bool fits_array(const pm_shape_array &slot, json_t *array) const {
        std::vector<const json_t *> seen;
        std::vector<size_t> counts(slot.contains_count);
        for (size_t i = 0; i < json_array_size(array); i++) {
            json_t *item = json_array_get(array, i);
            if (!accepts(i < slot.position_count ? slot.positions[i] : slot.rest, item))
                return false;
            if (slot.unique && has_value(seen, item)) return false;
            seen.push_back(item);
            for (size_t j = 0; j < counts.size(); j++)
                counts[j] += accepts(slot.contains[j].item, item);
        }
        for (size_t j = 0; j < counts.size(); j++) {
            if (!within(slot.contains[j].count, counts[j])) return false;
        }
        return within(slot.length, seen.size());
    }

    bool fits_member(const pm_shape_object &slot, pm_text name, json_t *value) const {
        if (!accepts(slot.names, Json(json_string(name.bytes)).get())) return false;
        for (const pm_shape_member &member : std::span(slot.members, slot.member_count)) {
            if (pm_same_text(member.name, name)) return accepts(member.value, value);
        }
        bool is_matched = false;
        for (const pm_shape_pattern &rule : std::span(slot.patterns, slot.pattern_count)) {
            if (!matches(rule.pattern, name)) continue;
            if (!accepts(rule.value, value)) return false;
            is_matched = true;
        }
        for (const pm_shape_remainder &rule : std::span(slot.remainders, slot.remainder_count)) {
            const bool escapes =
                std::ranges::any_of(std::span(rule.except, rule.except_count),
                                    [&](pm_text pattern) { return matches(pattern, name); });
            if (!escapes && !accepts(rule.value, value)) return false;
        }
        return is_matched || accepts(slot.rest, value);
    }

    bool fits_object(const pm_shape_object &slot, json_t *object) const {
        auto has = [&](pm_text name) { return json_object_getn(object, name.bytes, name.size); };
        for (const pm_shape_member &member : std::span(slot.members, slot.member_count)) {
            if (member.required && !has(member.name)) return false;
        }
        for (const pm_shape_dependency &rule :
             std::span(slot.dependencies, slot.dependency_count)) {
            if (!has(rule.name)) continue;
            if (!std::ranges::all_of(std::span(rule.required, rule.required_count), has))
                return false;
            if (!accepts(rule.whole, object)) return false;
        }
        pm_text name = {};
        json_t *value = nullptr;
        json_object_keylen_foreach (object, name.bytes, name.size, value) {
            if (!fits_member(slot, name, value)) return false;
        }
        return within(slot.size, json_object_size(object));
    }

    pm_shape_set *set;
};

// A shape, with the validator's verdict on each instance.
struct Subject {
    const pm_shape *of;
    std::string letters;
};

bool tag_selects(const pm_shape_tag &tag, size_t branch, json_t *value, const ViewReader &reader) {
    const pm_shape_variant &variant = tag.variants[branch];
    const std::span values(variant.values, variant.value_count);
    if (tag.form == PM_SHAPE_EXTERNAL && !variant.content)
        return ViewReader::has_value(values, value);
    const pm_text key = tag.form == PM_SHAPE_EXTERNAL ? pm_string_text(values[0]) : tag.content;
    json_t *content = variant.content ? json_object_getn(value, key.bytes, key.size) : nullptr;
    if (variant.content && !(content && reader.accepts(variant.content, content))) return false;
    if (tag.form == PM_SHAPE_EXTERNAL) return json_object_size(value) == 1;
    if (tag.form == PM_SHAPE_ADJACENT && json_object_size(value) != (content ? 2U : 1U))
        return false;
    const json_t *selector = json_object_getn(value, tag.tag.bytes, tag.tag.size);
    return selector && ViewReader::has_value(values, selector);
}

std::string fault_in_union(const pm_shape_union &split, json_t *value, bool valid,
                           const ViewReader &reader) {
    const size_t matches = reader.count_matches({split.branches, split.count}, value);
    if (split.disjoint && matches > 1) return "branches are not disjoint";
    if (valid != (split.exactly_one ? matches == 1 : matches > 0))
        return "splitting changes the verdict";
    const pm_shape_tag tag = pm_shape_find_tag(split.branches, split.count);
    for (size_t i = 0; tag.form != PM_SHAPE_UNTAGGED && i < split.count; i++) {
        if (reader.accepts(split.branches[i], value) && !tag_selects(tag, i, value, reader))
            return "tag does not select its branch";
    }
    return "";
}

std::string fault_on(const pm_shape *of, json_t *value, bool valid, const ViewReader *reader) {
    if (pm_shape_accepts(of, value) == (valid ? PM_SHAPE_NO : PM_SHAPE_YES))
        return "accepts is wrong";
    if (valid && !(pm_shape_kinds(of) & PM_MASK(pm_json_kind(value)))) return "kinds are too few";
    if (!valid && pm_shape_is_any(of)) return "is_any is wrong";
    if (pm_shape_constant(of) && valid != pm_json_equal(pm_shape_constant(of), value))
        return "constant is wrong";
    if (!reader) return "";
    if (reader->accepts(of, value) != valid) return "view is wrong";
    if (reader->accepts(pm_shape_complement(of), value) == valid) return "complement is wrong";
    const pm_shape_view &view = *pm_shape_view_of(of);
    for (const pm_shape_refinement &refinement :
         std::span(view.refinements, view.refinement_count)) {
        if (valid != (reader->accepts(pm_shape_without(of, &refinement), value) &&
                      reader->meets(refinement, value)))
            return "without is wrong";
        const pm_shape_union *split = pm_shape_split(of, &refinement);
        std::string fault = split ? fault_in_union(*split, value, valid, *reader) : "";
        if (!fault.empty()) return fault;
    }
    return "";
}

std::string fault_in_pair(const Subject &a, const Subject &b, Subject &both) {
    both = {pm_shape_intersect(a.of, b.of), a.letters};
    for (size_t i = 0; i < a.letters.size(); i++) {
        if (b.letters[i] == 'n') both.letters[i] = 'n';
        if (both.letters[i] == 'y' && pm_shape_disjoint(a.of, b.of)) return "disjoint is wrong";
        if (both.letters[i] != b.letters[i] && pm_shape_subsumes(a.of, b.of))
            return "subsumes is wrong";
    }
    return "";
}

std::string fault_in(const RandomCase &given, bool reads_views, pm_context *context) {
    const Schema schema = import(given.schema, nullptr, {}, context);
    if (!schema) return "no import";
    const Owned<pm_arena, pm_arena_free> arena(pm_arena_new());
    const pm_list nodes =
        pm_node_reach(pm_schema_root(schema.get()), PM_REACH_APPLIED, arena.get());
    const Shapes set(pm_shape_set_new(schema.get()));
    std::vector<Subject> subjects;
    for (size_t i = 0; i < nodes.count && i < 8; i++) {
        auto *node = static_cast<pm_node *>(nodes.items[i]);
        pm_schema_set_root(schema.get(), node);
        subjects.push_back({pm_shape_of(set.get(), node), verdicts(schema.get(), given.instances)});
    }
    for (size_t i = 0, count = subjects.size(); i < count * count; i++) {
        Subject both;
        std::string fault = fault_in_pair(subjects[i / count], subjects[i % count], both);
        if (!fault.empty()) return fault;
        if (i / count + 1 == i % count) subjects.push_back(both);
    }
    const ViewReader reader(set.get());
    for (size_t i = 0; i < given.instances.size(); i++) {
        const Json value = parse(given.instances[i]);
        for (const Subject &each : subjects) {
            std::string fault = fault_on(each.of, value.get(), each.letters[i] == 'y',
                                         reads_views ? &reader : nullptr);
            if (!fault.empty()) return fault + " on " + given.instances[i];
        }
    }
    return "";
}

void check_agreement(bool unevaluated, pm_context *context) {
    auto fault_in_case = [&](const RandomCase &given) {
        return fault_in(given, !unevaluated, context);
    };
    for_each_seed(100, [&](uint64_t seed) {
        const RandomCase made =
            random_case(seed, {.dynamic_references = false, .unevaluated = unevaluated});
        const std::string fault = fault_in_case(made);
        if (!fault.empty()) fail_with_shrunken(seed, made, fault, fault_in_case);
        return fault.empty();
    });
}

TEST(Property, ViewsAndQuestionsAgreeWithTheValidator) { check_agreement(false, shared_context()); }

TEST(Property, QuestionsAreNeverWrongAboutUnevaluated) { check_agreement(true, shared_context()); }

TEST(Property, ViewsStayExactPastTheBudget) {
    const Context context(pm_context_new_default(nullptr));
    pm_context_set_limit(context.get(), PM_LIMIT_REWRITE_NODES, 0);
    check_agreement(false, context.get());
}

} // namespace
} // namespace pmtest
