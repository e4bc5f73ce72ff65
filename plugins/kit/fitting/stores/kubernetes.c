/* The structure of a Kubernetes schema. */
#include "plugins/kit/fitting/stores/kubernetes.h"

enum { MOST_LEAVES = 400, DEEPEST_SPLIT = 16, MOST_COMPARED = 12 };

typedef struct joining {
    store *store;
    site *site;
    setting where;
    pm_list leaves;
    bool are_apart; /* the leaves' union is the shapes' union */
} joining;

static void add_leaves(joining *self, const pm_shape *shape, size_t depth) {
    const pm_shape_view *view = pm_shape_view_of(shape);
    for (size_t i = 0; i < view->refinement_count && depth < DEEPEST_SPLIT; i++) {
        const pm_shape_refinement *each = &view->refinements[i];
        bool is_choice = each->rule == PM_SHAPE_ANY_OF || each->rule == PM_SHAPE_ONE_OF ||
                         (each->rule == PM_SHAPE_CONDITION && !view->constrained);
        if (!is_choice || self->leaves.count + each->branch_count > MOST_LEAVES) continue;
        const pm_shape_union *split = pm_shape_split(shape, each);
        if (!split) continue;
        self->are_apart &= !split->exactly_one;
        /* Once a branch has members, further unions would only multiply them. */
        size_t next = view->object->member_count ? depth + DEEPEST_SPLIT / 2 : depth + 1;
        for (size_t j = 0; j < split->count; j++) add_leaves(self, split->branches[j], next);
        return;
    }
    if (view->kinds) pm_list_push(&self->leaves, self->store->arena, shape);
}

/* The shapes without those that add nothing. `shape` is NULL for one that is not known. */
static void add_distinct(store *self, pm_list *shapes, const pm_shape *shape) {
    if (!shape) shape = pm_shape_any(self->job->shapes);
    if (pm_shape_is_empty(shape)) return;
    for (size_t i = 0; i < shapes->count; i++) {
        const pm_shape *other = shapes->items[i];
        if (pm_shape_canonical(other) == pm_shape_canonical(shape) || pm_shape_is_any(other))
            return;
        if (shapes->count < MOST_COMPARED && pm_shape_subsumes(other, shape)) return;
    }
    size_t kept = 0;
    for (size_t i = 0; i < shapes->count; i++) {
        bool is_covered = pm_shape_is_any(shape) || (shapes->count < MOST_COMPARED &&
                                                     pm_shape_subsumes(shape, shapes->items[i]));
        if (!is_covered) shapes->items[kept++] = shapes->items[i];
    }
    shapes->count = kept;
    pm_list_push(shapes, self->arena, shape);
}

static void attach_member(store *self, site *object, pm_text name, site *value) {
    site_member *member = pm_arena_alloc(self->arena, 1, sizeof *member);
    if (!member || !value) return;
    *member = (site_member){name, value};
    pm_list_push(&object->members, self->arena, member);
    if (!object->by_name) object->by_name = pm_map_new(self->arena);
    pm_map_set(object->by_name, name.bytes, name.size, value);
    if (!json_object_get(object->schema, "properties")) {
        fit_put(self->arena, object->schema, "properties", fit_object(self->arena));
    }
    fit_put_at(self->arena, json_object_get(object->schema, "properties"), name, value->schema);
}

static site *open_site(store *self) {
    site *made = pm_arena_alloc(self->arena, 1, sizeof *made);
    if (!made) return NULL;
    *made = (site){.schema = fit_with(self->arena, PRESERVES, json_true()), .kinds = PM_MASK_ALL};
    fit_put(self->arena, made->schema, "nullable", json_true());
    return made;
}

site *kubernetes_member(store *self, site *object, pm_text name) {
    if (!pm_map_get(object->by_name, name.bytes, name.size) && !object->is_closed) {
        attach_member(self, object, name, open_site(self));
    }
    return pm_map_get(object->by_name, name.bytes, name.size);
}

site *kubernetes_items(store *self, site *array) {
    if (!array->items && (array->items = open_site(self))) {
        fit_put(self->arena, array->schema, "items", array->items->schema);
    }
    return array->items;
}

static bool is_plain_default(const json_t *value) {
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (!is_plain_default(json_array_get(value, i))) return false;
    }
    return value && !json_is_object(value) && !json_is_null(value) &&
           (!pm_json_is_number(value) || json_is_number(value));
}

/* The server fills a default in before it validates, so one is kept only where no test can tell. */
static void add_default(store *self, const pm_shape *shape, site *member) {
    const json_t *value = pm_shape_annotation(shape, "default");
    if (member && fit_takes(self->job, "default") && is_plain_default(value) &&
        pm_shape_accepts(shape, value) == PM_SHAPE_YES) {
        fit_put(self->arena, member->schema, "default", value);
    }
}

static void join_member(joining *self, const pm_list *objects, const pm_shape_member *member) {
    site *object = self->site;
    if (pm_map_get(object->by_name, member->name.bytes, member->name.size)) return;
    pm_list shapes = {0};
    for (size_t i = 0; i < objects->count; i++) {
        const pm_shape *value = objects->count == 1
                                    ? member->value
                                    : pm_shape_of_member(objects->items[i], member->name, NULL);
        add_distinct(self->store, &shapes, value);
    }
    for (size_t i = 0; i < shapes.count; i++) {
        if (!kubernetes_reserves(object, member->name, shapes.items[i])) continue;
        site *bare = kubernetes_reserve(self->store, object, member->name, shapes.items[i]);
        attach_member(self->store, object, member->name, bare);
        return;
    }
    if (!shapes.count) return;
    setting inside = {.is_member = true,
                      .is_repeated = self->where.is_repeated,
                      .is_watched = self->where.is_watched};
    site *value = kubernetes_site(self->store, &shapes, inside);
    if (!inside.is_watched && !member->required) add_default(self->store, member->value, value);
    attach_member(self->store, object, member->name, value);
}

static void join_objects(joining *self, const pm_list *objects, bool is_typed) {
    store *writer = self->store;
    site *object = self->site;
    pm_list others = {0};
    bool has_names = false;
    for (size_t i = 0; i < objects->count; i++) {
        const pm_shape_object *rules = pm_shape_view_of(objects->items[i])->object;
        if (kubernetes_has_rest(rules)) add_distinct(writer, &others, rules->rest);
        for (size_t j = 0; j < rules->pattern_count; j++) {
            add_distinct(writer, &others, rules->patterns[j].value);
        }
        for (size_t j = 0; j < rules->member_count; j++) has_names |= rules->members[j].declared;
    }
    if (!has_names && others.count && !pm_shape_is_any(others.items[0]) && !object->is_root) {
        setting inside = {
            .is_member = true, .is_repeated = true, .is_watched = self->where.is_watched};
        object->others = kubernetes_site(writer, &others, inside);
        if (!object->others) return;
        fit_put(writer->arena, object->schema, "additionalProperties", object->others->schema);
        object->has_cel_type &= object->others->has_cel_type;
        if (object->has_cel_type && objects->count == 1 && !self->where.is_repeated) {
            kubernetes_check_keys(writer, object, pm_shape_view_of(objects->items[0])->object);
        }
        return;
    }
    object->is_closed = is_typed && !others.count && !self->where.cannot_prune &&
                        !(object->is_root && kubernetes_misuses_root(objects));
    if (!object->is_closed) fit_put(writer->arena, object->schema, PRESERVES, json_true());
    for (size_t i = 0; i < objects->count; i++) {
        const pm_shape_object *rules = pm_shape_view_of(objects->items[i])->object;
        for (size_t j = 0; j < rules->member_count; j++)
            join_member(self, objects, &rules->members[j]);
    }
}

static void join_arrays(joining *self, const pm_list *arrays, bool is_typed) {
    store *writer = self->store;
    site *array = self->site;
    pm_list shapes = {0};
    bool is_unique = is_typed && arrays->count;
    for (size_t i = 0; i < arrays->count; i++) {
        const pm_shape_array *rules = pm_shape_view_of(arrays->items[i])->array;
        for (size_t j = 0; j < rules->position_count; j++) {
            add_distinct(writer, &shapes, rules->positions[j]);
        }
        add_distinct(writer, &shapes, rules->rest);
        is_unique &= rules->unique;
    }
    if (!shapes.count) add_distinct(writer, &shapes, NULL);
    if (!is_typed && shapes.count && pm_shape_is_any(shapes.items[0])) return;
    setting inside = {.is_repeated = true,
                      .cannot_prune = !is_typed || self->where.cannot_prune,
                      .is_watched = self->where.is_watched};
    site *items = array->items = kubernetes_site(writer, &shapes, inside);
    if (!items) return;
    fit_put(writer->arena, array->schema, "items", items->schema);
    array->has_cel_type &= items->has_cel_type;
    array->is_set = is_unique && !json_object_get(items->schema, "nullable") && !items->is_set;
    if (!array->is_set) return;
    fit_put(writer->arena, array->schema, "x-kubernetes-list-type", fit_word(writer->arena, "set"));
    if (items->kinds != FIT_OBJECTS) return;
    fit_put(writer->arena, items->schema, "x-kubernetes-map-type",
            fit_word(writer->arena, "atomic"));
}

static bool watches_parts(const pm_shape *shape) {
    const pm_shape_view *view = pm_shape_view_of(shape);
    return view->listed || view->refinement_count || view->object->dependency_count ||
           view->object->size.min || view->object->size.max != PM_SHAPE_UNBOUNDED ||
           view->array->unique || view->array->contains_count || view->array->position_count;
}

/* Returns whether it is a `type`. */
static bool write_type(joining *self, unsigned kinds, bool takes_null) {
    pm_arena *arena = self->store->arena;
    site *at = self->site;
    bool is_typed = kinds == PM_MASK_INTEGERS;
    for (size_t i = 0; i < FIT_TYPE_COUNT; i++) is_typed |= kinds == FIT_TYPES[i];
    at->has_cel_type = is_typed || kinds == (PM_MASK_INTEGERS | FIT_STRINGS);
    at->kinds = at->has_cel_type ? kinds : PM_MASK_ALL & ~FIT_NULLS;
    if (is_typed) {
        fit_put(arena, at->schema, "type", pm_arena_keep(arena, pm_term_type(kinds)));
    } else {
        fit_put(arena, at->schema, at->has_cel_type ? "x-kubernetes-int-or-string" : PRESERVES,
                json_true());
    }
    if (takes_null) fit_put(arena, at->schema, "nullable", json_true());
    /* Without a type, only pruning stands in the way of a null, and items are not pruned. */
    if (takes_null || (!at->has_cel_type && !self->where.is_member && !at->is_root)) {
        at->kinds |= FIT_NULLS;
    }
    return is_typed;
}

static bool lists_unsafe_number(const pm_shape *shape) {
    const pm_shape_view *view = pm_shape_view_of(shape);
    for (size_t i = 0; i < view->value_count; i++) {
        if (kubernetes_is_unsafe(view->values[i])) return true;
    }
    return false;
}

static void join(joining *self, const pm_list *shapes, bool is_cut) {
    store *writer = self->store;
    pm_list objects = {0};
    pm_list arrays = {0};
    unsigned kinds = 0;
    bool takes_null = false;
    for (size_t i = 0; i < shapes->count; i++) {
        const pm_shape *shape = shapes->items[i];
        takes_null |= pm_shape_accepts(shape, json_null()) != PM_SHAPE_NO;
        self->where.is_watched |= shapes->count > 1 || watches_parts(shape);
        if (is_cut) shape = pm_shape_of_kinds(writer->job->shapes, pm_shape_kinds(shape));
        add_leaves(self, shape, 0);
    }
    for (size_t i = 0; i < self->leaves.count; i++) {
        unsigned own = pm_shape_kinds(self->leaves.items[i]);
        if (own & FIT_OBJECTS) pm_list_push(&objects, writer->arena, self->leaves.items[i]);
        if (own & FIT_ARRAYS) pm_list_push(&arrays, writer->arena, self->leaves.items[i]);
        kinds |= own & ~FIT_NULLS;
        /* As an integer, it would pass in one spelling only. */
        if (lists_unsafe_number(self->leaves.items[i])) kinds |= PM_MASK_NUMBERS;
    }
    bool is_typed = write_type(self, kinds, takes_null);
    if (shapes->count)
        self->site->schema = store_annotated(writer, shapes->items[0], self->site->schema);
    if (objects.count) join_objects(self, &objects, is_typed);
    if (arrays.count) join_arrays(self, &arrays, is_typed);
}

site *kubernetes_site(store *self, const pm_list *shapes, setting where) {
    site *made = pm_arena_alloc(self->arena, 1, sizeof *made);
    if (!made || !shapes->count || !self->room) return open_site(self);
    *made = (site){.schema = fit_object(self->arena), .is_root = where.is_root};
    size_t level = self->level;
    size_t entered = 0;
    /* Each of them may be the one that recurs, but together they are one level. */
    for (; entered < shapes->count && store_enter(self, shapes->items[entered]); entered++) {
        self->level = level;
    }
    bool is_cut = entered < shapes->count;
    joining joiner = {self, made, where, .are_apart = true};
    self->level = level + 1;
    join(&joiner, shapes, is_cut);
    if (!is_cut) made->shapes = *shapes;
    if (!is_cut) kubernetes_add_tests(self, made, &joiner.leaves, joiner.are_apart);
    self->path.count -= entered;
    self->level = level;
    return made;
}
