#include "plugins/passes/direction/members.h"

#include <string.h>

/* Loops were cut at import, so this only keeps a very long chain off the stack. */
enum { DEEPEST_PART = 200 };

static bool has_id(const pm_constraint *constraint, const char *id) {
    return !strcmp(pm_constraint_id(constraint), id);
}

static bool is_only_null(const pm_node *node) {
    const char *type = json_string_value(pm_constraint_operand(pm_node_find(node, "type")));
    return type && !strcmp(type, "null");
}

/* The children that apply to every object. Null has no members, so "A or null" counts as A. */
static size_t count_certain(const pm_constraint *constraint) {
    size_t count = pm_constraint_child_count(constraint);
    if (has_id(constraint, "allOf") || has_id(constraint, "$ref")) return count;
    bool is_choice = has_id(constraint, "anyOf") || has_id(constraint, "oneOf");
    return is_choice && count == 2 && is_only_null(pm_constraint_child(constraint, 1));
}

/* Not `oneOf`, `not` and `if`, where a `required` is a test, and asking less would refuse more. */
bool shares_members(const pm_constraint *constraint) {
    return count_certain(constraint) || has_id(constraint, "anyOf") || has_id(constraint, "then") ||
           has_id(constraint, "else") || has_id(constraint, "dependentSchemas");
}

typedef enum question {
    REQUIRED,
    ABSENT_IN_REQUEST = PM_REQUEST,
    ABSENT_IN_RESPONSE = PM_RESPONSE,
    READ_ONLY,
    WRITE_ONLY
} question;

static json_t *answer(members *self, const pm_node *node, question asked, size_t depth);

static json_t *with_name(members *self, json_t *set, pm_text name) {
    if (!set) set = pm_arena_keep(self->arena, json_object());
    if (json_object_setn_nocheck(set, name.bytes, name.size, json_true()))
        pm_arena_keep(self->arena, NULL);
    return set;
}

static json_t *with_names(members *self, json_t *set, json_t *more) {
    pm_text name = {0};
    json_t *present = NULL;
    json_object_keylen_foreach (more, name.bytes, name.size, present)
        set = with_name(self, set, name);
    return set;
}

/* For a flag, any set that is not empty means yes. */
static json_t *own_answer(members *self, const pm_node *node, question asked) {
    json_t *set = NULL;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        const json_t *operand = pm_constraint_operand(constraint);
        if (asked >= READ_ONLY) {
            if (has_id(constraint, asked == READ_ONLY ? "readOnly" : "writeOnly") &&
                json_is_true(operand))
                set = with_name(self, set, (pm_text){"", 0});
        } else if (asked == REQUIRED) {
            for (size_t j = 0; has_id(constraint, "required") && j < json_array_size(operand);
                 j++) {
                const json_t *name = json_array_get(operand, j);
                set = with_name(self, set,
                                (pm_text){json_string_value(name), json_string_length(name)});
            }
        } else if (has_id(constraint, "properties")) {
            question flag = asked == ABSENT_IN_REQUEST ? READ_ONLY : WRITE_ONLY;
            for (size_t j = 0; j < pm_constraint_child_count(constraint); j++) {
                if (answer(self, pm_constraint_child(constraint, j), flag, 0))
                    set = with_name(self, set, pm_constraint_key(constraint, j));
            }
        }
    }
    return set;
}

static json_t *answer(members *self, const pm_node *node, question asked, size_t depth) {
    const size_t key[] = {pm_node_index(node), asked};
    json_t *set = pm_map_get(self->known, key, sizeof key);
    if (set || depth > DEEPEST_PART) return json_is_object(set) ? set : NULL;
    set = own_answer(self, node, asked);
    bool is_own = set;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        size_t count = asked == REQUIRED && shares_members(constraint)
                           ? pm_constraint_child_count(constraint)
                           : count_certain(constraint);
        for (size_t j = 0; j < count; j++) {
            json_t *more = answer(self, pm_constraint_child(constraint, j), asked, depth + 1);
            if (!more || more == set) continue;
            /* A part's set is shared until something has to be added to it. */
            if (set && !is_own) set = with_names(self, NULL, set);
            is_own = set;
            set = set ? with_names(self, set, more) : more;
        }
    }
    pm_map_set(self->known, key, sizeof key, set ? set : json_null());
    return set;
}

json_t *absent_members(members *self, const pm_node *node, pm_direction way) {
    return way ? answer(self, node, (question)way, 0) : NULL;
}

json_t *required_members(members *self, const pm_node *node) {
    return answer(self, node, REQUIRED, 0);
}
