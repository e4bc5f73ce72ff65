/* What the stores have in common: `allOf`, `anyOf`, `oneOf` and `not`, and a few assertions. */
#include "plugins/kit/fitting/stores/store.h"

enum { DEEPEST_TEST = 160 };

json_t *store_false(store *self) { return fit_with(self->arena, "not", fit_object(self->arena)); }

bool store_is_false(const json_t *schema) {
    const json_t *negated = json_object_get(schema, "not");
    return negated && !json_object_size(negated);
}

json_t *store_not(store *self, const json_t *schema) {
    if (store_is_false(schema)) return fit_object(self->arena);
    json_t *negated = json_object_size(schema) == 1 ? json_object_get(schema, "not") : NULL;
    return negated ? negated : fit_with(self->arena, "not", schema);
}

static bool has_any(const json_t *schema, const char *const *keywords) {
    while (*keywords && !json_object_get(schema, *keywords)) keywords++;
    return *keywords;
}

/* Whether the keywords of the two would replace or read one another in one object. */
static bool would_clash(const json_t *a, const json_t *b) {
    static const char *const families[][4] = {
        {"properties", "patternProperties", "additionalProperties"},
        {"items", "additionalItems"},
        {"minimum", "exclusiveMinimum"},
        {"maximum", "exclusiveMaximum"}};
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        if (has_any(a, families[i]) && has_any(b, families[i])) return true;
    }
    const char *keyword = NULL;
    const json_t *value = NULL;
    json_object_foreach ((json_t *)b, keyword, value) {
        if (json_object_get(a, keyword)) return true;
    }
    return false;
}

void store_also(store *self, json_t *schema, const json_t *more) {
    if (store_is_false(schema)) return;
    if (store_is_false(more)) json_object_clear(schema);
    if (!would_clash(schema, more)) {
        fit_put_all(self->arena, schema, more);
        return;
    }
    if (!json_object_get(schema, "allOf"))
        fit_put(self->arena, schema, "allOf", fit_array(self->arena));
    fit_push(self->arena, json_object_get(schema, "allOf"), more);
}

static const json_t *sole(const json_t *schema, const char *keyword) {
    return json_object_size(schema) == 1 ? json_object_get(schema, keyword) : NULL;
}

json_t *store_any_of(store *self, const json_t *alternatives) {
    pm_arena *arena = self->arena;
    pm_value_set kept = {0};
    pm_value_set values = {0};
    for (size_t i = 0; i < json_array_size(alternatives); i++) {
        const json_t *each = json_array_get(alternatives, i);
        const json_t *listed = sole(each, "enum");
        if (!json_object_size(each)) return fit_object(arena);
        for (size_t j = 0; j < json_array_size(listed); j++) {
            pm_value_set_add(&values, arena, json_array_get(listed, j));
        }
        if (!listed && !store_is_false(each)) pm_value_set_add(&kept, arena, each);
    }
    json_t *all = fit_array(arena);
    json_t *listed = fit_array(arena);
    for (size_t i = 0; i < values.values.count; i++)
        fit_push(arena, listed, values.values.items[i]);
    if (values.values.count) fit_push(arena, all, fit_with(arena, "enum", listed));
    for (size_t i = 0; i < kept.values.count; i++) fit_push(arena, all, kept.values.items[i]);
    if (json_array_size(all) > 1) return fit_with(arena, "anyOf", all);
    return json_array_size(all) ? json_array_get(all, 0) : store_false(self);
}

json_t *store_either(store *self, const json_t *a, const json_t *b) {
    json_t *both = fit_only(self->arena, a);
    fit_push(self->arena, both, b);
    return store_any_of(self, both);
}

static void add_gap(store *self, test *in, const pm_constraint *source, const char *keyword) {
    pm_text name = source ? pm_constraint_spelling(source) : fit_text(keyword);
    if (!name.size) name = fit_text(keyword);
    const char *message = pm_arena_printf(self->arena, "%s cannot check all of this \"%.*s\"",
                                          self->job->consumer, (int)name.size, name.bytes);
    fit_lose(&self->losses, self->arena, (fit_loss){PM_EFFECT_WIDENED, in->shape, source, message});
    if (in->way == NARROW) store_also(self, in->schema, store_false(self));
}

void store_gap(store *self, test *in, const char *keyword) {
    add_gap(self, in, fit_source(in->shape, keyword), keyword);
}

static json_t *branches_of(store *self, const test *in, const pm_shape_refinement *choice,
                           way towards) {
    json_t *branches = fit_array(self->arena);
    for (size_t i = 0; i < choice->branch_count; i++) {
        fit_push(self->arena, branches, store_test(self, choice->branches[i], towards, in->site));
    }
    return branches;
}

/* Matches can be counted only where each branch is exact. */
static void add_one_of(store *self, test *into, const pm_shape_refinement *choice) {
    size_t losses = self->losses.count;
    json_t *branches = branches_of(self, into, choice, into->way);
    if (self->losses.count == losses) {
        store_also(self, into->schema, fit_with(self->arena, "oneOf", branches));
        return;
    }
    store_also(self, into->schema, store_any_of(self, branches));
    const pm_shape_union *split = pm_shape_split(into->shape, choice);
    if (!split || !split->disjoint) add_gap(self, into, choice->source, "oneOf");
}

/* "Not the test, or then", and "the test, or else". */
static void add_condition(store *self, test *into, const pm_shape *const *branches) {
    for (size_t i = 1; i <= 2; i++) {
        json_t *outcome = store_test(self, branches[i], into->way, into->site);
        if (!json_object_size(outcome)) continue;
        json_t *escape =
            store_test(self, branches[0], i == 1 ? opposite(into->way) : into->way, into->site);
        store_also(self, into->schema,
                   store_either(self, i == 1 ? store_not(self, escape) : escape, outcome));
    }
}

static void add_refinement(store *self, test *into, const pm_shape_refinement *each) {
    json_t *more = NULL;
    switch (each->rule) {
    case PM_SHAPE_ANY_OF:
    case PM_SHAPE_ALSO: more = store_any_of(self, branches_of(self, into, each, into->way)); break;
    case PM_SHAPE_NOT:
        more =
            store_not(self, store_test(self, each->branches[0], opposite(into->way), into->site));
        break;
    case PM_SHAPE_ONE_OF: add_one_of(self, into, each); break;
    case PM_SHAPE_CONDITION: add_condition(self, into, each->branches); break;
    case PM_SHAPE_OTHER: add_gap(self, into, each->source, "keyword"); break;
    }
    if (more) store_also(self, into->schema, more);
}

json_t *store_test(store *self, const pm_shape *shape, way towards, void *site) {
    test made = {shape, towards, site, fit_object(self->arena)};
    const pm_shape_view *view = pm_shape_view_of(shape);
    if (self->room) self->room--;
    if (!self->room || pm_arena_failed(self->arena)) return made.schema;
    if (!view->kinds) return store_false(self);
    if (self->depth == DEEPEST_TEST) {
        store_gap(self, &made, "schema");
        return made.schema;
    }
    self->depth++;
    self->write_view(self, &made);
    for (size_t i = 0; i < view->refinement_count && !store_is_false(made.schema); i++) {
        add_refinement(self, &made, &view->refinements[i]);
    }
    self->depth--;
    return store_is_false(made.schema) ? store_false(self) : made.schema;
}
