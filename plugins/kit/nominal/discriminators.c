/* The lenient reading of a discriminator bars each branch from the tags of the others:
 *
 *     oneOf: [Cat and petType is not "dog", Dog and petType is not "cat"]
 *
 * Planned like that, each variant would be a copy of its definition. So the union takes over the
 * bars: its variants are Cat and Dog themselves, "cat" and "dog" each name one, and an object with
 * any other tag is tried on both, as before. */
#include "plugins/kit/nominal/nominal.h"

enum { MOST_PAIRS = 200000 };

/* --- Finding a bar */

/* The node's one constraint that applies, beside `other`, if it has that id; else NULL. */
static const pm_constraint *only(const pm_node *node, const char *id, const pm_constraint *other) {
    const pm_constraint *found = pm_node_find(node, id);
    for (size_t i = 0; found && i < pm_node_size(node); i++) {
        const pm_constraint *each = pm_node_at(node, i);
        if (each != found && each != other && pm_constraint_applies(each)) return NULL;
    }
    return found;
}

static const pm_node *only_child(const pm_constraint *constraint) {
    return pm_constraint_child_count(constraint) == 1 ? pm_constraint_child(constraint, 0) : NULL;
}

/* The list in {"not": {"enum": ...}}, which may be the last branch of an `anyOf`; or NULL. */
static const json_t *barred_values(const pm_node *allowed) {
    const pm_constraint *either = only(allowed, "anyOf", NULL);
    if (either) allowed = pm_constraint_child(either, pm_constraint_child_count(either) - 1);
    const pm_constraint *list = only(only_child(only(allowed, "not", NULL)), "enum", NULL);
    return list ? pm_constraint_operand(list) : NULL;
}

bar bar_of(pm_types *plan, const pm_shape *written) {
    if (!has_feature(plan, PM_HAS_DISCRIMINATORS) ||
        !pm_schema_is_lenient(pm_conversion_schema(plan->conversion)))
        return (bar){0};
    const pm_node *node = pm_shape_node(written);
    const pm_constraint *reference = pm_node_find(node, "$ref");
    const pm_constraint *members =
        only(only_child(only(node, "allOf", reference)), "properties", NULL);
    const json_t *values = barred_values(only_child(members));
    if (!values || !only_child(reference)) return (bar){0};
    return (bar){pm_constraint_key(members, 0), values,
                 pm_shape_of(plan->shapes, only_child(reference))};
}

/* --- Giving each tag to a variant */

static bool may_have_tag(const pm_shape *of, pm_text member, const json_t *tag) {
    if (!(pm_shape_kinds(of) & KINDS_OBJECT)) return false;
    const pm_shape *value = pm_shape_of_member(of, member, NULL);
    return !value || pm_shape_accepts(value, tag) != PM_SHAPE_NO;
}

/* The one branch that may have the tag. If none may, one that refuses it even without its bar. */
static branch *owner_of(const branch_list *branches, pm_text member, const json_t *tag) {
    branch *owner = NULL;
    branch *refuser = NULL;
    for (size_t i = 0; i < branches->each.count; i++) {
        branch *each = branch_at(branches, i);
        const pm_shape *unbarred = each->unbarred ? each->unbarred : each->whole;
        if (may_have_tag(each->whole, member, tag)) {
            if (owner) return NULL;
            owner = each;
        } else if (!refuser && pm_shape_kinds(unbarred) == KINDS_OBJECT &&
                   !may_have_tag(unbarred, member, tag)) {
            refuser = each;
        }
    }
    return owner ? owner : refuser;
}

/* The member that all the bars are about; NULL bytes if there is none. */
static pm_text find_tags(pm_types *plan, const branch_list *branches, pm_value_set *tags) {
    pm_text member = {0};
    for (size_t i = 0; i < branches->each.count; i++) {
        const branch *each = branch_at(branches, i);
        if (!each->unbarred) continue;
        if (member.bytes && !pm_same_text(member, each->bar.member)) return (pm_text){0};
        member = each->bar.member;
        for (size_t j = 0; j < json_array_size(each->bar.values); j++) {
            const json_t *tag = json_array_get(each->bar.values, j);
            if (!pm_json_is_string(tag) || !types_read_exactly(plan, tag)) return (pm_text){0};
            pm_value_set_add(tags, plan->arena, tag);
        }
        if (tags->values.count * branches->each.count > MOST_PAIRS) return (pm_text){0};
    }
    return member;
}

bool branches_lift_bars(pm_types *plan, branch_list *branches) {
    pm_value_set tags = {0};
    pm_text member = find_tags(plan, branches, &tags);
    size_t count = member.bytes ? tags.values.count : 0;
    branch **owners = count ? pm_arena_alloc(plan->arena, count, sizeof *owners) : NULL;
    if (!owners) return false;
    for (size_t i = 0; i < count; i++) {
        owners[i] = owner_of(branches, member, tags.values.items[i]);
        if (!owners[i]) return false;
    }
    for (size_t i = 0; i < count; i++) {
        pm_list_push(&owners[i]->tags, plan->arena, tags.values.items[i]);
    }
    for (size_t i = 0; i < branches->each.count; i++) {
        branch *each = branch_at(branches, i);
        if (each->unbarred) each->whole = each->unbarred;
        if (each->unbarred) each->written = each->bar.target;
    }
    branches->tag = member;
    return true;
}
