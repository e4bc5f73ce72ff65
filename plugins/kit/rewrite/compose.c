#include "plugins/kit/rewrite/rewrites.h"

pm_node *pm_compose_with(const pm_node *at, const char *id, json_t *operand) {
    pm_node *node = pm_node_new(at);
    pm_node_add(node, id, operand);
    return node;
}

pm_node *pm_compose_around(const pm_node *at, const char *id, pm_node *child) {
    pm_node *node = pm_node_new(at);
    pm_constraint_add_child(pm_node_add(node, id, NULL), child);
    return node;
}

pm_node *pm_compose_not(pm_node *child) {
    if (pm_node_is_false(child)) return pm_node_new_boolean(child, true);
    if (child && !pm_node_size(child)) return pm_node_new_boolean(child, false);
    return pm_compose_around(child, "not", child);
}

static pm_node *combine(const pm_node *at, const char *id, const pm_list *children, bool neutral) {
    pm_list kept = {0};
    for (size_t i = 0; i < children->count; i++) {
        pm_node *child = children->items[i];
        bool is_neutral =
            neutral ? !pm_node_size(child) && !pm_node_is_false(child) : pm_node_is_false(child);
        if (!is_neutral) pm_list_push(&kept, pm_arena_of(at), child);
    }
    if (kept.count < 2) return kept.count ? kept.items[0] : pm_node_new_boolean(at, neutral);
    pm_node *node = pm_node_new(at);
    pm_constraint *joined = pm_node_add(node, id, NULL);
    for (size_t i = 0; i < kept.count; i++) pm_constraint_add_child(joined, kept.items[i]);
    return node;
}

pm_node *pm_compose_all_of(const pm_node *at, const pm_list *children) {
    return combine(at, "allOf", children, true);
}

pm_node *pm_compose_any_of(const pm_node *at, const pm_list *children) {
    return combine(at, "anyOf", children, false);
}

pm_node *pm_compose_both(pm_node *a, pm_node *b) {
    return pm_compose_all_of(a, &(pm_list){(void *[]){a, b}, 2, 2});
}

pm_node *pm_compose_either(pm_node *a, pm_node *b) {
    return pm_compose_any_of(a, &(pm_list){(void *[]){a, b}, 2, 2});
}

pm_node *pm_compose_having(const pm_node *at, pm_text name) {
    pm_node *node = pm_compose_with(at, "type", json_string("object"));
    pm_node_add(node, "required", json_pack("[o]", json_stringn_nocheck(name.bytes, name.size)));
    return node;
}

pm_node *pm_compose_refusing(const pm_node *at, unsigned kinds) {
    static const struct {
        unsigned kinds;
        const char *name;
    } types[] = {{PM_MASK(PM_OBJECT), "object"},   {PM_MASK(PM_ARRAY), "array"},
                 {PM_MASK(PM_STRING), "string"},   {PM_MASK_NUMBERS, "number"},
                 {PM_MASK(PM_BOOLEAN), "boolean"}, {PM_MASK(PM_NULL), "null"}};
    if (!kinds || kinds == PM_MASK_ALL) return pm_node_new_boolean(at, false);
    pm_list refused = {0};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (!(kinds & types[i].kinds)) continue;
        pm_list_push(&refused, pm_arena_of(at),
                     pm_compose_with(at, "type", json_string(types[i].name)));
    }
    return pm_compose_not(pm_compose_any_of(at, &refused));
}

/* A lone `anyOf` or `not` reads no sibling, so it can stand on any node that lacks one. */
static bool is_free_on(const pm_node *node, const pm_node *extra) {
    const pm_constraint *only = pm_node_size(extra) == 1 ? pm_node_at(extra, 0) : NULL;
    if (pm_has_id(only, "allOf")) return true;
    return (pm_has_id(only, "anyOf") || pm_has_id(only, "not")) &&
           !pm_node_find(node, pm_constraint_id(only));
}

void pm_rewrite_conjoin(pm_constraint *beside, pm_node *extra) {
    if (!is_free_on(pm_constraint_node(beside), extra)) {
        pm_constraint_conjoin(beside, extra);
        return;
    }
    const pm_constraint *only = pm_node_at(extra, 0);
    pm_constraint *to =
        pm_has_id(only, "allOf") ? pm_node_find(pm_constraint_node(beside), "allOf") : NULL;
    if (!to) to = pm_constraint_add_sibling(beside, pm_constraint_id(only), NULL);
    for (size_t i = 0; i < pm_constraint_child_count(only); i++) {
        pm_constraint_add_child(to, pm_constraint_child(only, i));
    }
}

void pm_rewrite_replace(pm_constraint *constraint, pm_node *with) {
    pm_rewrite_conjoin(constraint, with);
    pm_constraint_remove(constraint);
}

static const char MARK[] = "not-expressible";

void pm_rewrite_give_up_on(pm_constraint *constraint, unsigned kinds, const char *reason) {
    pm_keyword *mark = pm_arena_alloc(pm_arena_of(pm_constraint_node(constraint)), 1, sizeof *mark);
    if (!mark) return;
    *mark = (pm_keyword){
        .size = sizeof *mark, .id = MARK, .flags = PM_KEYWORD_STANDARD, .kinds = kinds};
    pm_constraint_disarm(constraint);
    pm_constraint_set_keyword(constraint, mark);
    pm_constraint_set_operand(constraint, json_string_nocheck(reason));
}

const char *pm_rewrite_reason_for_giving_up(const pm_constraint *constraint) {
    return pm_has_id(constraint, MARK) ? json_string_value(pm_constraint_operand(constraint))
                                       : NULL;
}

bool pm_rewrite_stays_outside(const pm_conversion *conversion, const pm_node *node) {
    return pm_node_is_foreign(node) && !pm_conversion_options(conversion)->bundle;
}

pm_list pm_rewrite_written_nodes(const pm_conversion *conversion) {
    const pm_schema *schema = pm_conversion_schema(conversion);
    pm_list nodes = pm_node_reach(pm_schema_root(schema), PM_REACH_ALL, pm_schema_arena(schema));
    size_t count = 0;
    for (size_t i = 0; i < nodes.count; i++) {
        if (!pm_rewrite_stays_outside(conversion, nodes.items[i]))
            nodes.items[count++] = nodes.items[i];
    }
    nodes.count = count;
    return nodes;
}
