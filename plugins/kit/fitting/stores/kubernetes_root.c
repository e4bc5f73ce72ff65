/* The root of a CRD is an object that is never null and no map, and three of its members belong to
 * the API server. */
#include "plugins/kit/fitting/stores/kubernetes.h"

static bool is_named(pm_text name, const char *word) { return pm_same_text(name, fit_text(word)); }

/* It allows no schema for `metadata`, and only strings for the other two. */
bool kubernetes_reserves(const site *object, pm_text name, const pm_shape *value) {
    if (!object->is_root) return false;
    bool is_header = is_named(name, "apiVersion") || is_named(name, "kind");
    return is_named(name, "metadata") ||
           (is_header && value && pm_shape_kinds(value) != FIT_STRINGS);
}

static bool is_bare_metadata(pm_text name, const pm_shape *value) {
    const pm_shape_view *view = pm_shape_view_of(value);
    return is_named(name, "metadata") && view->kinds == FIT_OBJECTS && !view->constrained;
}

bool kubernetes_misuses_root(const pm_list *objects) {
    const site root = {.is_root = true};
    for (size_t i = 0; i < objects->count; i++) {
        const pm_shape_object *rules = pm_shape_view_of(objects->items[i])->object;
        for (size_t j = 0; j < rules->member_count; j++) {
            const pm_shape_member *each = &rules->members[j];
            if (pm_shape_is_empty(each->value) || is_bare_metadata(each->name, each->value))
                continue;
            if (kubernetes_reserves(&root, each->name, each->value)) return true;
        }
    }
    return false;
}

site *kubernetes_reserve(store *self, const site *root, pm_text name, const pm_shape *value) {
    store_declare(self, PM_EFFECT_NARROWED, value, NULL,
                  is_named(name, "metadata")
                      ? "kubernetes prunes from a resource's \"metadata\" all but its own fields; "
                        "--set under=spec avoids that"
                      : "a resource's \"apiVersion\" and \"kind\" are strings of kubernetes' own; "
                        "--set under=spec avoids that");
    site *bare = root->is_closed ? pm_arena_alloc(self->arena, 1, sizeof *bare) : NULL;
    if (bare) bare->schema = fit_with(self->arena, "type", fit_word(self->arena, "object"));
    return bare;
}

static json_t *write_under(store *self, const pm_list *shapes) {
    pm_arena *arena = self->arena;
    const char *name = self->job->under;
    const site *content = kubernetes_site(self, shapes, (setting){.is_member = true});
    json_t *root = fit_with(arena, "type", fit_word(arena, "object"));
    fit_put(arena, root, "properties", fit_with(arena, name, content ? content->schema : NULL));
    fit_put(arena, root, "required", fit_only(arena, fit_word(arena, name)));
    return root;
}

static json_t *write_root(store *self) {
    const pm_shape *shape = self->job->root;
    unsigned kinds = pm_shape_kinds(shape);
    const pm_shape_object *rules = pm_shape_view_of(shape)->object;
    bool is_map = !rules->member_count && !pm_shape_is_any(rules->rest) &&
                  (rules->pattern_count || !pm_shape_is_empty(rules->rest));
    pm_list shapes = {0};
    pm_list_push(&shapes, self->arena, shape);
    if (self->job->under) return write_under(self, &shapes);
    if (!(kinds & FIT_OBJECTS)) {
        store_warn_of_root(
            self, "a resource is an object, so this schema can serve only for a member of one; "
                  "--set under=spec makes it that");
        const site *member = kubernetes_site(self, &shapes, (setting){.is_member = true});
        return member ? member->schema : NULL;
    }
    if (kinds != FIT_OBJECTS && shapes.count) {
        store_declare(self, PM_EFFECT_NARROWED, shape, "type",
                      "a resource is always an object; --set under=spec keeps the other types");
        shapes.items[0] =
            (void *)pm_shape_intersect(shape, pm_shape_of_kinds(self->job->shapes, FIT_OBJECTS));
    }
    if (is_map) {
        store_declare(self, PM_EFFECT_NONE, shape, NULL,
                      "the root of a resource cannot be a map; --set under=spec keeps its checks");
    }
    site *root = kubernetes_site(self, &shapes, (setting){.is_root = true});
    return root ? root->schema : NULL;
}

static json_t *write_schema(store *self) {
    json_t *schema = write_root(self);
    kubernetes_hint_at_range(self);
    return schema;
}

pm_status fit_kubernetes(fit_job *job, json_t **schema) {
    return store_run(job, kubernetes_write_view, write_schema, schema);
}
