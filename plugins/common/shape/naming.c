/* What a shape keeps from the nodes it was made from: places, references and annotations. */
#include "plugins/common/shape/internal.h"

/* Long chains of references must not cost their length for each link. */
enum { NEARBY_NODES = 64 };

typedef struct nearby {
    const pm_node *nodes[NEARBY_NODES];
    bool is_target[NEARBY_NODES]; /* reached through a reference */
    size_t count;
} nearby;

const pm_node *shape_node(const shape *of) {
    bool is_one = of->part_count == 1 && of->parts[0].form == PART_NODE && of->kinds == PM_MASK_ALL;
    return is_one ? of->parts[0].subject : NULL;
}

const pm_node *shape_origin(const shape *of) {
    for (size_t i = 0; i < of->part_count; i++) {
        if (of->parts[i].form == PART_NODE) return of->parts[i].subject;
    }
    const pm_constraint *source = of->part_count ? of->parts[0].source : NULL;
    return source ? pm_constraint_node(source) : pm_schema_root(of->set->schema);
}

static void add_nearby(shape_set *set, nearby *found, const pm_node *node, bool is_target) {
    if (found->count == NEARBY_NODES || !set_first_visit(set, node)) return;
    found->is_target[found->count] = is_target;
    found->nodes[found->count++] = node;
}

/* The shape's nodes and those that they apply in place, nearest first. */
static void find_nearby(const shape *of, bool passes_targets, nearby *found) {
    shape_set *set = of->set;
    set->visit++;
    found->count = 0;
    for (size_t i = 0; i < of->part_count; i++) {
        const pm_node *node = of->parts[i].subject;
        if (of->parts[i].form != PART_NODE) continue;
        add_nearby(set, found, node, !shape_node(of) && pm_node_name(node).bytes);
    }
    for (size_t next = 0; next < found->count; next++) {
        if (found->is_target[next] && !passes_targets) continue;
        for (size_t i = 0; i < pm_node_size(found->nodes[next]); i++) {
            const pm_constraint *link = pm_node_at(found->nodes[next], i);
            shape_term term = term_of(link);
            if (term != TERM_REFERENCE && term != TERM_ALL_OF) continue;
            for (size_t j = 0; j < pm_constraint_child_count(link) && j < NEARBY_NODES; j++) {
                add_nearby(set, found, pm_constraint_child(link, j), term == TERM_REFERENCE);
            }
        }
    }
}

bool declares_more(const shape *a, const shape *b) {
    const shape_object *object = draft_of(a)->view.object;
    const draft *other = draft_of(b);
    for (size_t i = 0; other->view.kinds & MASK_OBJECT && i < object->member_count; i++) {
        const shape_member *member = &object->members[i];
        if (member->declared && !draft_member(other, member->name)) return true;
    }
    return false;
}

static bool restates(const shape *of, const shape *target) {
    return flatten(of) == flatten(target) ||
           (!declares_more(of, target) && shape_subsumes(of, target));
}

const shape *shape_reference(const shape *of) {
    if (of->knows_reference) return of->reference;
    nearby found;
    find_nearby(of, false, &found);
    const shape *reference = NULL;
    for (size_t i = 0; !reference && i < found.count; i++) {
        const shape *target = found.is_target[i] ? shape_of(of->set, found.nodes[i]) : NULL;
        if (target && restates(of, target)) reference = target;
    }
    ((shape *)of)->knows_reference = true;
    ((shape *)of)->reference = reference;
    return reference;
}

static const json_t *find_annotation(const shape *of, const char *id, bool passes_targets) {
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

const json_t *shape_annotation(const shape *of, const char *id) {
    return find_annotation(of, id, true);
}

const json_t *shape_own_annotation(const shape *of, const char *id) {
    return find_annotation(of, id, false);
}
