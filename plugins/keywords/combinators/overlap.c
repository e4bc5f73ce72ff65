/* The error of a oneOf that several branches match. */
#include "plugins/common/keyword/outline.h"
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/combinators/union.h"

static const pm_node *passing_node(const union_rule *rule, const json_t *passing, size_t at) {
    size_t index = (size_t)json_integer_value(json_array_get(passing, at));
    return pm_constraint_child(rule->constraint, index);
}

static const char *name_branch(const union_rule *rule, const json_t *passing, size_t at,
                               pm_run *run) {
    const pm_node *node = passing_node(rule, passing, at);
    const char *what = describe_node(run, node, pm_node_accepts_all(node) ? "any value" : NULL);
    const char *place = phrase(run, "%s/%s", pm_constraint_id(rule->constraint),
                               pm_show_json(run, json_array_get(passing, at)));
    return what ? phrase(run, "%s (%s)", place, what) : place;
}

/* Where each branch requires one name of its own, the object has too many of those. */
static const char *advise_removal(const union_rule *rule, const json_t *passing, pm_run *run) {
    word_list names = {0};
    pm_map *seen = pm_map_new(pm_run_arena(run));
    for (size_t i = 0; i < json_array_size(passing); i++) {
        const json_t *required =
            pm_constraint_operand(find_certain(passing_node(rule, passing, i), "required"));
        if (json_array_size(required) != 1) return NULL;
        pm_text name = operand_text(json_array_get(required, 0));
        if (pm_map_get(seen, name.bytes, name.size)) return NULL;
        pm_map_set(seen, name.bytes, name.size, required);
        words_add(&names, run, pm_show_text(run, name));
    }
    return phrase(run, "; keep only one of %s", words_end(&names, run, "and"));
}

/* Where the branches hold a member to constants, they overlap because the object lacks it. */
static const char *advise_tag(const union_rule *rule, const json_t *passing, const pm_value *object,
                              pm_run *run) {
    tag_names names;
    tag_values tagged;
    find_tag_names(rule, &names);
    for (size_t i = 0; i < names.count; i++) {
        pm_text name = names.names[i];
        if (!pm_value_member(object, name.bytes, name.size) &&
            find_tag_values(passing_node(rule, passing, 0), name, &tagged) &&
            find_tag_values(passing_node(rule, passing, 1), name, &tagged)) {
            return phrase(run, "; add %s to choose one", pm_show_text(run, name));
        }
    }
    return NULL;
}

bool report_overlap(const union_rule *rule, json_t *passing, const pm_value *value, pm_run *run) {
    word_list names = {0};
    for (size_t i = 0; i < json_array_size(passing); i++) {
        words_add(&names, run, words_have_room(&names) ? name_branch(rule, passing, i, run) : "");
    }
    const char *advice = value->kind == PM_OBJECT ? advise_removal(rule, passing, run) : "";
    if (!advice) advice = advise_tag(rule, passing, value, run);
    return pm_fail_with(run, &(pm_failure){.got = passing},
                        "exactly one choice may match, but %zu do: %s%s", json_array_size(passing),
                        words_end(&names, run, "and"), advice ? advice : "");
}
