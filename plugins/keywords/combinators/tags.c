/* Finding the members that a branch holds to a few constants, through references, conjunctions and
 * nested unions. Each search has a fixed budget, so compiling stays linear however much the
 * branches share; one that runs out finds nothing, which is always safe. */
#include "plugins/common/keyword/outline.h"
#include "plugins/keywords/combinators/union.h"

enum { SEARCH_BUDGET = 2000, NODE_COST = 8, DEEPEST_UNION = 3, BRANCHES_SAMPLED = 3 };

typedef struct search {
    pm_text name;
    tag_values *found;
    long budget;
} search;

/* The `const` or `enum` that a value must meet, or NULL. */
static const pm_constraint *find_constants(const pm_node *node) {
    outline all;
    outline_from(&all, node, OUTLINE_CERTAIN);
    for (size_t i = 0; i < all.count; i++) {
        const pm_constraint *found = find_standard(all.nodes[i], "const");
        if (found || (found = find_standard(all.nodes[i], "enum"))) return found;
    }
    return NULL;
}

static bool add_constants(const pm_node *node, tag_values *found) {
    const pm_constraint *constants = find_constants(node);
    if (!constants) return false;
    const json_t *operand = pm_constraint_operand(constants);
    bool is_list = is_standard(constants, "enum");
    size_t count = is_list ? json_array_size(operand) : 1;
    if (count > MOST_TAG_VALUES - found->count) return false;
    for (size_t i = 0; i < count; i++) {
        found->values[found->count++] = is_list ? json_array_get(operand, i) : operand;
    }
    return true;
}

static bool search_properties(search *state, const pm_constraint *properties) {
    size_t count = pm_constraint_child_count(properties);
    for (size_t i = 0; i < count && state->budget-- > 0; i++) {
        if (is_same_text(pm_constraint_key(properties, i), state->name)) {
            return add_constants(pm_constraint_child(properties, i), state->found);
        }
    }
    return false;
}

static const pm_constraint *find_union(const pm_node *node) {
    const pm_constraint *found = find_standard(node, "oneOf");
    return found ? found : find_standard(node, "anyOf");
}

static bool search_node(search *state, const pm_node *node, size_t depth);

static bool search_union(search *state, const pm_constraint *branches, size_t depth) {
    size_t count_before = state->found->count;
    for (size_t i = 0; i < pm_constraint_child_count(branches); i++) {
        if (search_node(state, pm_constraint_child(branches, i), depth + 1)) continue;
        state->found->count = count_before;
        return false;
    }
    return branches;
}

static bool search_node(search *state, const pm_node *node, size_t depth) {
    if (state->budget <= 0 || depth > DEEPEST_UNION) return false;
    outline all;
    outline_from(&all, node, OUTLINE_CERTAIN);
    state->budget -= (long)all.count * NODE_COST;
    for (size_t i = 0; i < all.count; i++) {
        if (search_properties(state, find_standard(all.nodes[i], "properties"))) return true;
    }
    for (size_t i = 0; i < all.count; i++) {
        if (search_union(state, find_union(all.nodes[i]), depth)) return true;
    }
    return false;
}

bool find_tag_values(const pm_node *node, pm_text name, tag_values *found) {
    found->count = 0;
    return search_node(&(search){name, found, SEARCH_BUDGET}, node, 0);
}

static void add_name(tag_names *found, pm_text name) {
    for (size_t i = 0; i < found->count; i++) {
        if (is_same_text(found->names[i], name)) return;
    }
    if (found->count < MOST_TAG_NAMES) found->names[found->count++] = name;
}

/* Takes the members with one constant, or else those with several. */
static void sample_node(const pm_node *node, size_t depth, bool single, tag_names *found,
                        long *budget) {
    outline all;
    outline_from(&all, node, OUTLINE_CERTAIN);
    for (size_t i = 0; i < all.count && (*budget -= NODE_COST) > 0; i++) {
        const pm_constraint *properties = find_standard(all.nodes[i], "properties");
        size_t count = pm_constraint_child_count(properties);
        for (size_t j = 0; j < count && (*budget -= NODE_COST) > 0; j++) {
            const pm_constraint *constants = find_constants(pm_constraint_child(properties, j));
            if (constants && single == (json_array_size(pm_constraint_operand(constants)) <= 1)) {
                add_name(found, pm_constraint_key(properties, j));
            }
        }
        const pm_node *nested = pm_constraint_child(find_union(all.nodes[i]), 0);
        if (nested && depth < DEEPEST_UNION) sample_node(nested, depth + 1, single, found, budget);
    }
}

static void sample_branches(const union_rule *rule, bool single, tag_names *found) {
    size_t sampled = 0;
    for (size_t i = 0; i < rule->count && sampled < BRANCHES_SAMPLED; i++) {
        if (rule->branches[i]->refuses & MASK_OBJECT) continue;
        long budget = SEARCH_BUDGET;
        sample_node(pm_constraint_child(rule->constraint, i), 0, single, found, &budget);
        sampled++;
    }
}

void find_tag_names(const union_rule *rule, tag_names *found) {
    found->count = 0;
    sample_branches(rule, true, found);
    if (found->count < 2) sample_branches(rule, false, found);
}
