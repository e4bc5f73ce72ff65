/* The tests of an object for Kubernetes. */
#include <inttypes.h>

#include "plugins/kit/fitting/stores/kubernetes.h"

/* The server estimates a rule's cost as the most keys that fit in a request times the length of its
 * patterns, and has one budget for each rule and one for the whole schema. */
enum { LONGEST_RULE = 110, MOST_RULES = 8 };

/* Optional members, whose every subset is written out. */
enum { MOST_COUNTED = 3 };

static json_t *requiring(store *self, pm_text name) {
    return fit_with(self->arena, "required", fit_only(self->arena, fit_string(self->arena, name)));
}

bool kubernetes_has_rest(const pm_shape_object *rules) {
    static const char *const catch_alls[] = {"", ".*", "^", "^.*", ".*$", "(.*)", "^[\\s\\S]*$"};
    for (size_t i = 0; i < rules->pattern_count; i++) {
        for (size_t j = 0; j < sizeof catch_alls / sizeof *catch_alls; j++) {
            if (pm_same_text(rules->patterns[i].pattern, fit_text(catch_alls[j]))) return false;
        }
    }
    return true;
}

/* What the members of one object come to. */
typedef struct member_tests {
    json_t *named;
    json_t *refused; /* tests that an object must not meet */
} member_tests;

static void test_member(store *self, test *into, pm_text name, const pm_shape *value,
                        member_tests all) {
    site *object = into->site;
    if (value && pm_shape_is_any(value)) return;
    /* A header that the structure has not listed as a string cannot be added as anything. */
    bool is_listed = pm_map_get(object->by_name, name.bytes, name.size);
    if (!value ||
        kubernetes_reserves(object, name, is_listed ? NULL : pm_shape_any(self->job->shapes))) {
        const pm_shape *objects = pm_shape_of_kinds(self->job->shapes, FIT_OBJECTS);
        if (!value || !is_listed || !pm_shape_subsumes(value, objects)) {
            store_gap(self, into, "properties");
        }
        return;
    }
    if (pm_shape_is_empty(value)) {
        if (is_listed || !object->is_closed)
            fit_push(self->arena, all.refused, requiring(self, name));
        return;
    }
    if (object->others) {
        if (!kubernetes_implies(object->others, value)) store_gap(self, into, "properties");
        return;
    }
    site *member = kubernetes_member(self, object, name);
    /* No test may name a member `metadata`, at any depth. */
    if (member && pm_same_text(name, fit_text("metadata"))) {
        if (!kubernetes_implies(member, value)) store_gap(self, into, "properties");
        return;
    }
    bool takes_null = false;
    json_t *check = member ? kubernetes_part(self, value, into->way, member, &takes_null) : NULL;
    if (json_object_size(check)) fit_put_at(self->arena, all.named, name, check);
    if (!takes_null) return;
    /* Only a null passes {"not": {}}, so this finds one. */
    json_t *is_null = requiring(self, name);
    fit_put(self->arena, is_null, "properties", fit_object(self->arena));
    fit_put_at(self->arena, json_object_get(is_null, "properties"), name, store_false(self));
    fit_push(self->arena, all.refused, is_null);
}

static void test_members(store *self, test *into, const pm_shape_object *rules) {
    const site *object = into->site;
    member_tests all = {fit_object(self->arena), fit_array(self->arena)};
    json_t *required = fit_array(self->arena);
    pm_map *own = pm_map_new(self->arena);
    for (size_t i = 0; i < rules->member_count; i++) {
        const pm_shape_member *member = &rules->members[i];
        pm_map_set(own, member->name.bytes, member->name.size, member);
        if (member->required)
            fit_push(self->arena, required, fit_string(self->arena, member->name));
        test_member(self, into, member->name, member->value, all);
    }
    bool speaks_of_others = !pm_shape_is_any(rules->rest) || rules->pattern_count ||
                            rules->remainder_count || !pm_shape_is_any(rules->names);
    for (size_t i = 0; speaks_of_others && i < object->members.count; i++) {
        pm_text name = ((const site_member *)object->members.items[i])->name;
        if (pm_map_get(own, name.bytes, name.size)) continue;
        test_member(self, into, name, pm_shape_of_member(into->shape, name, NULL), all);
    }
    json_t *tests = fit_object(self->arena);
    if (json_array_size(required)) fit_put(self->arena, tests, "required", required);
    if (json_object_size(all.named)) fit_put(self->arena, tests, "properties", all.named);
    store_also(self, into->schema, tests);
    if (!json_array_size(all.refused)) return;
    json_t *none = store_not(self, store_any_of(self, all.refused));
    store_also(self, into->schema, kubernetes_only_for(self, into, FIT_OBJECTS, none));
}

/* Closes an object that cannot be pruned: for some set of the optional members, it has those, and
 * no more members than they and the required ones come to. */
static void count_members(store *self, test *into, const pm_shape_object *rules, size_t optional) {
    json_t *cases = fit_array(self->arena);
    for (unsigned chosen = 0; chosen < 1U << optional; chosen++) {
        json_t *names = fit_array(self->arena);
        for (size_t i = 0, bit = 0; i < rules->member_count; i++) {
            if (rules->members[i].required || !(chosen >> bit++ & 1)) continue;
            fit_push(self->arena, names, fit_string(self->arena, rules->members[i].name));
        }
        json_t *each = chosen ? fit_with(self->arena, "required", names) : fit_object(self->arena);
        fit_put(self->arena, each, "maxProperties",
                fit_count(self->arena, rules->member_count - optional + json_array_size(names)));
        fit_push(self->arena, cases, each);
    }
    store_also(self, into->schema, store_any_of(self, cases));
}

/* The members that the structure does not name. Returns the most members that there can be. */
static uint64_t test_others(store *self, test *into, const pm_shape_object *rules) {
    const site *object = into->site;
    if (object->is_closed) return PM_SHAPE_UNBOUNDED;
    bool has_keys = object->keys_checked == rules;
    bool is_closed = pm_shape_is_empty(rules->rest);
    size_t required = 0;
    for (size_t i = 0; i < rules->member_count; i++) required += rules->members[i].required;
    if (is_closed && !rules->pattern_count) {
        size_t optional = rules->member_count - required;
        if (optional > MOST_COUNTED || object->is_root) {
            store_gap(self, into, "additionalProperties");
        } else if (optional) {
            count_members(self, into, rules, optional);
        }
        return object->is_root ? PM_SHAPE_UNBOUNDED : rules->member_count;
    }
    if (!pm_shape_is_any(rules->names) && !has_keys) store_gap(self, into, "propertyNames");
    bool checks_rest =
        is_closed ? has_keys
                  : pm_shape_is_any(rules->rest) ||
                        (object->others && kubernetes_implies(object->others, rules->rest));
    if ((!checks_rest && kubernetes_has_rest(rules)) || rules->remainder_count) {
        store_gap(self, into, "additionalProperties");
    }
    for (size_t i = 0; i < rules->pattern_count; i++) {
        const pm_shape *value = rules->patterns[i].value;
        if (pm_shape_is_any(value) || (object->others && kubernetes_implies(object->others, value)))
            continue;
        store_gap(self, into, "patternProperties");
    }
    return PM_SHAPE_UNBOUNDED;
}

static void test_dependency(store *self, test *into, const pm_shape_dependency *dependency) {
    json_t *then = fit_object(self->arena);
    json_t *names = fit_array(self->arena);
    for (size_t i = 0; i < dependency->required_count; i++) {
        fit_push(self->arena, names, fit_string(self->arena, dependency->required[i]));
        fit_put(self->arena, then, "required", names);
    }
    store_also(self, then, store_test(self, dependency->whole, into->way, into->site));
    json_t *either = store_either(self, store_not(self, requiring(self, dependency->name)), then);
    store_also(self, into->schema, kubernetes_only_for(self, into, FIT_OBJECTS, either));
}

void kubernetes_object(store *self, test *into) {
    const pm_shape_object *rules = pm_shape_view_of(into->shape)->object;
    pm_shape_range size = rules->size;
    test_members(self, into, rules);
    uint64_t most = test_others(self, into, rules);
    /* A resource also has apiVersion, kind and metadata. */
    if (((const site *)into->site)->is_root && (size.min || size.max != PM_SHAPE_UNBOUNDED)) {
        store_gap(self, into, size.min ? "minProperties" : "maxProperties");
        size.max = PM_SHAPE_UNBOUNDED;
    }
    if (most < size.max) size.max = most;
    store_range(self, into->schema, size, "minProperties", "maxProperties");
    for (size_t i = 0; i < rules->dependency_count; i++) {
        test_dependency(self, into, &rules->dependencies[i]);
    }
}

/* The pattern is ASCII, so JSON's way to quote it is also CEL's. */
static bool write_match(store *self, pm_buffer *rule, pm_text source) {
    fit_pattern pattern = fit_translate(self->arena, &self->job->profile.regex, source);
    if (!pattern.is_exact || !pattern.text) return false;
    pm_buffer_puts(rule, "k.matches(");
    pm_json_write(rule, pattern.text, PM_LAYOUT_COMPACT);
    pm_buffer_puts(rule, ")");
    return true;
}

static void begin_clause(pm_buffer *rule) {
    if (rule->size) pm_buffer_puts(rule, " && ");
}

static bool write_names(store *self, pm_buffer *rule, const pm_shape_view *names) {
    pm_shape_range length = names->string->length;
    bool is_exact =
        !names->refinement_count && !names->format_count && (names->kinds & FIT_STRINGS);
    for (size_t i = 0; i < names->value_count; i++) {
        is_exact &= pm_json_is_string(names->values[i]);
        pm_buffer_puts(rule, i ? ", " : "k in [");
        pm_json_write(rule, names->values[i], PM_LAYOUT_COMPACT);
    }
    if (names->value_count) pm_buffer_puts(rule, "]");
    if (length.min) begin_clause(rule);
    if (length.min) pm_buffer_printf(rule, "size(k) >= %" PRIu64, length.min);
    if (length.max != PM_SHAPE_UNBOUNDED) begin_clause(rule);
    if (length.max != PM_SHAPE_UNBOUNDED) pm_buffer_printf(rule, "size(k) <= %" PRIu64, length.max);
    for (size_t i = 0; is_exact && i < names->string->pattern_count; i++) {
        begin_clause(rule);
        is_exact = write_match(self, rule, names->string->patterns[i]);
    }
    return is_exact;
}

void kubernetes_check_keys(store *self, site *map, const pm_shape_object *rules) {
    pm_buffer rule = {0};
    bool is_exact = write_names(self, &rule, pm_shape_view_of(rules->names));
    size_t count =
        pm_shape_is_empty(rules->rest) && kubernetes_has_rest(rules) ? rules->pattern_count : 0;
    bool needs_brackets = rule.size && count > 1;
    if (count) begin_clause(&rule);
    for (size_t i = 0; is_exact && i < count; i++) {
        pm_buffer_puts(&rule, i ? " || " : needs_brackets ? "(" : "");
        is_exact = write_match(self, &rule, rules->patterns[i].pattern);
    }
    if (needs_brackets) pm_buffer_puts(&rule, ")");
    if (is_exact && rule.size && rule.size <= LONGEST_RULE && self->rules < MOST_RULES) {
        const char *text = pm_arena_printf(self->arena, "self.all(k, %s)", rule.bytes);
        fit_put(self->arena, map->schema, "x-kubernetes-validations",
                fit_only(self->arena, fit_with(self->arena, "rule", fit_word(self->arena, text))));
        map->keys_checked = rules;
        self->rules++;
    }
    if (rule.failed) pm_arena_keep(self->arena, NULL);
    pm_buffer_release(&rule);
}
