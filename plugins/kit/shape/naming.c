/* What a shape keeps from the nodes it was made from: places, references and annotations. */
#include "plugins/kit/shape/internal.h"

/* Long chains of references must not cost their length for each link. */
enum { NEARBY_NODES = 64 };

typedef struct nearby {
    const pm_node *nodes[NEARBY_NODES];
    bool is_target[NEARBY_NODES]; /* reached through a reference */
    size_t count;
} nearby;

const pm_node *pm_shape_node(const pm_shape *of) {
    bool is_one = of->part_count == 1 && of->parts[0].form == PART_NODE && of->kinds == PM_MASK_ALL;
    return is_one ? of->parts[0].subject : NULL;
}

const pm_node *pm_shape_origin(const pm_shape *of) {
    for (size_t i = 0; i < of->part_count; i++) {
        if (of->parts[i].form == PART_NODE) return of->parts[i].subject;
    }
    const pm_constraint *source = of->part_count ? of->parts[0].source : NULL;
    return source ? pm_constraint_node(source) : pm_schema_root(of->set->schema);
}

static void add_nearby(pm_shape_set *set, nearby *found, const pm_node *node, bool is_target) {
    if (found->count == NEARBY_NODES || !set_first_visit(set, node)) return;
    found->is_target[found->count] = is_target;
    found->nodes[found->count++] = node;
}

/* The shape's nodes and those that they apply in place, nearest first. */
static void find_nearby(const pm_shape *of, bool passes_targets, nearby *found) {
    pm_shape_set *set = of->set;
    set->visit++;
    found->count = 0;
    for (size_t i = 0; i < of->part_count; i++) {
        const pm_node *node = of->parts[i].subject;
        if (of->parts[i].form != PART_NODE) continue;
        add_nearby(set, found, node, !pm_shape_node(of) && pm_node_name(node).bytes);
    }
    for (size_t next = 0; next < found->count; next++) {
        if (found->is_target[next] && !passes_targets) continue;
        for (size_t i = 0; i < pm_node_size(found->nodes[next]); i++) {
            const pm_constraint *link = pm_node_at(found->nodes[next], i);
            pm_term term = pm_term_of(link);
            if (term != PM_TERM_REFERENCE && term != PM_TERM_ALL_OF) continue;
            for (size_t j = 0; j < pm_constraint_child_count(link) && j < NEARBY_NODES; j++) {
                add_nearby(set, found, pm_constraint_child(link, j), term == PM_TERM_REFERENCE);
            }
        }
    }
}

bool declares_more(const pm_shape *a, const pm_shape *b) {
    const pm_shape_object *object = draft_of(a)->view.object;
    const draft *other = draft_of(b);
    for (size_t i = 0; other->view.kinds & MASK_OBJECT && i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        if (member->declared && !draft_member(other, member->name)) return true;
    }
    return false;
}

static bool restates(const pm_shape *of, const pm_shape *target) {
    return flatten(of) == flatten(target) ||
           (!declares_more(of, target) && pm_shape_subsumes(of, target));
}

const pm_shape *pm_shape_reference(const pm_shape *of) {
    if (of->knows_reference) return of->reference;
    nearby found;
    find_nearby(of, false, &found);
    const pm_shape *reference = NULL;
    for (size_t i = 0; !reference && i < found.count; i++) {
        const pm_shape *target = found.is_target[i] ? pm_shape_of(of->set, found.nodes[i]) : NULL;
        if (target && restates(of, target)) reference = target;
    }
    ((pm_shape *)of)->knows_reference = true;
    ((pm_shape *)of)->reference = reference;
    return reference;
}

static const json_t *find_annotation(const pm_shape *of, const char *id, bool passes_targets) {
    nearby found;
    find_nearby(of, passes_targets, &found);
    for (size_t i = 0; i < found.count; i++) {
        const pm_constraint *annotation = pm_node_find(found.nodes[i], id);
        if (annotation && (passes_targets || !found.is_target[i])) {
            return pm_constraint_operand(annotation);
        }
    }
    return NULL;
}

const json_t *pm_shape_annotation(const pm_shape *of, const char *id) {
    return find_annotation(of, id, true);
}

const json_t *pm_shape_own_annotation(const pm_shape *of, const char *id) {
    return find_annotation(of, id, false);
}
