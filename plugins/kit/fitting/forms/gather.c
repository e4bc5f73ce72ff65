/* An object whose conditions were not split is closed all the same, so it must first take in the
 * members that only those conditions declare:
 *
 *     {properties: {kind}, if: {kind is "file"}, then: {properties: {path}}}
 *
 * has the members `kind` and `path`. */
#include "plugins/kit/fitting/forms/form.h"

enum { MOST_BRANCHES = 2000 };

typedef struct gatherer {
    fit_plan *plan;
    const pm_shape *object;
    pm_list members;
    pm_map *by_name;
    pm_list branches;
    pm_map *seen;
} gatherer;

/* True the first time for a pair. */
static bool is_new(gatherer *self, const void *owner, const pm_shape *shape) {
    const void *key[] = {owner, pm_shape_canonical(shape)};
    return !pm_map_get(self->seen, key, sizeof key) &&
           pm_map_set(self->seen, key, sizeof key, self);
}

static bool is_vague(const pm_shape *shape) {
    const pm_shape_view *view = pm_shape_view_of(shape);
    return (view->kinds & FIT_OBJECTS) && !view->constrained && !view->listed &&
           !view->refinement_count;
}

/* `value` is NULL for a member that is only named. */
static void add_member(gatherer *self, pm_text name, const pm_shape *value) {
    pm_arena *arena = self->plan->arena;
    const pm_shape_object *own = pm_shape_view_of(self->object)->object;
    const pm_shape *allowed = pm_shape_of_member(self->object, name, NULL);
    if (!allowed || pm_shape_is_empty(allowed)) return;
    if (value) value = pm_shape_intersect(value, allowed);
    if (value && (pm_shape_is_empty(value) || is_vague(value))) value = NULL;
    for (size_t i = 0; i < own->member_count; i++) {
        if (pm_same_text(own->members[i].name, name) && !(value && is_vague(allowed))) return;
    }
    gathered *member = pm_map_get(self->by_name, name.bytes, name.size);
    if (!member && (member = pm_arena_alloc(arena, 1, sizeof *member))) {
        member->name = name;
        pm_map_set(self->by_name, name.bytes, name.size, member);
        pm_list_push(&self->members, arena, member);
    }
    if (member && value && is_new(self, member, value)) pm_list_push(&member->shapes, arena, value);
}

static void add_branch(gatherer *self, const pm_shape *branch) {
    if (self->branches.count < MOST_BRANCHES && is_new(self, NULL, branch)) {
        pm_list_push(&self->branches, self->plan->arena, branch);
    }
}

static void add_members(gatherer *self, const pm_shape *branch, bool only_names) {
    const pm_shape_object *object = pm_shape_view_of(branch)->object;
    for (size_t i = 0; i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        if (pm_shape_is_empty(member->value)) continue;
        add_member(self, member->name, only_names ? NULL : member->value);
    }
}

static void look_into(gatherer *self, const pm_shape_view *view) {
    for (size_t i = 0; i < view->refinement_count; i++) {
        const pm_shape_refinement *each = &view->refinements[i];
        bool has_test = each->rule == PM_SHAPE_CONDITION;
        if (has_test) add_members(self, each->branches[0], true);
        for (size_t j = has_test; each->rule != PM_SHAPE_NOT && j < each->branch_count; j++) {
            add_branch(self, each->branches[j]);
        }
    }
    for (size_t i = 0; i < view->object->dependency_count; i++) {
        const pm_shape_dependency *each = &view->object->dependencies[i];
        for (size_t j = 0; j < each->required_count; j++) add_member(self, each->required[j], NULL);
        add_branch(self, each->whole);
    }
}

pm_list fit_gather(fit_plan *plan, const pm_shape *object) {
    const pm_shape_view *view = pm_shape_view_of(object);
    if (!view->refinement_count && !view->object->dependency_count) return (pm_list){0};
    gatherer self = {plan, object, .by_name = pm_map_new(plan->arena),
                     .seen = pm_map_new(plan->arena)};
    look_into(&self, view);
    for (size_t i = 0; i < self.branches.count; i++) {
        add_members(&self, self.branches.items[i], false);
        look_into(&self, pm_shape_view_of(self.branches.items[i]));
    }
    for (size_t i = 0; i < self.members.count; i++) {
        gathered *member = self.members.items[i];
        if (member->shapes.count) continue;
        pm_list_push(&member->shapes, plan->arena, pm_shape_of_member(object, member->name, NULL));
    }
    return self.members;
}
