/* Why a conditional schema applies: the state of the members that its condition looks at. That is
 * true whatever the condition's logic, and shows where else the mistake may lie. */
#include "plugins/common/keyword/keyword.h"
#include "plugins/common/keyword/outline.h"
#include "plugins/common/keyword/wording.h"

enum { MOST_CAUSES = 3 };

typedef struct causes {
    size_t count; /* past MOST_CAUSES when they are too many to help */
    pm_text names[MOST_CAUSES];
    bool shows_value[MOST_CAUSES];
} causes;

static void add_cause(causes *found, pm_text name, bool shows_value) {
    size_t at = 0;
    while (at < found->count && !is_same_text(found->names[at], name)) at++;
    if (at == found->count) found->count++;
    if (at == MOST_CAUSES) return;
    found->names[at] = name;
    found->shows_value[at] |= shows_value;
}

static void add_members(causes *found, const pm_node *node) {
    const pm_constraint *properties = find_standard(node, "properties");
    size_t declared = pm_constraint_child_count(properties);
    for (size_t i = 0; i < declared && found->count <= MOST_CAUSES; i++) {
        add_cause(found, pm_constraint_key(properties, i), true);
    }
    const json_t *required = pm_constraint_operand(find_standard(node, "required"));
    for (size_t i = 0; i < json_array_size(required) && found->count <= MOST_CAUSES; i++) {
        add_cause(found, operand_text(json_array_get(required, i)), false);
    }
}

const char *describe_cause(pm_run *run, const pm_node *condition, const pm_value *value) {
    if (value->kind != PM_OBJECT) return NULL;
    outline all;
    outline_from(&all, condition, OUTLINE_MENTIONED);
    causes found = {0};
    for (size_t i = 0; i < all.count; i++) add_members(&found, all.nodes[i]);
    if (!found.count || found.count > MOST_CAUSES) return NULL;
    word_list states = {0};
    for (size_t i = 0; i < found.count; i++) {
        const pm_value *member = pm_value_member(value, found.names[i].bytes, found.names[i].size);
        const char *state = !member                ? "absent"
                            : found.shows_value[i] ? pm_show(run, member)
                                                   : "present";
        words_add(&states, run, phrase(run, "%s is %s", pm_show_text(run, found.names[i]), state));
    }
    return words_end(&states, run, "and");
}
