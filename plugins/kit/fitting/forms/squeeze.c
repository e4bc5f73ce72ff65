/* Making the text smaller by the consumer's measures, without changing what it accepts. */
#include "plugins/kit/fitting/forms/text.h"

typedef struct repeat {
    size_t count;
    const char *name; /* once it is a definition */
} repeat;

static pm_list top_schemas(fit_draft *draft) {
    json_t *all = fit_with(draft->arena, "properties", draft->definitions);
    fit_put(draft->arena, all, "items", draft->root);
    return fit_subschemas(draft->arena, (subschema){all, draft->plan->root.name});
}

/* Turns the schema, in place, into a reference with the same annotations. */
static void refer(fit_draft *draft, json_t *schema, const char *name) {
    json_t *annotations = fit_object(draft->arena);
    json_t *bare = fit_bare(draft, schema, annotations);
    if (!json_object_get(draft->definitions, name)) {
        fit_put(draft->arena, draft->definitions, name, bare);
    }
    json_object_clear(schema);
    fit_put_all(draft->arena, schema,
                fit_annotated(draft, fit_reference(draft, name), annotations));
}

static bool counts_against_limits(const json_t *schema) {
    return json_object_size(json_object_get(schema, "properties")) ||
           json_array_size(json_object_get(schema, "enum")) > 1 ||
           json_array_size(json_object_get(schema, "anyOf")) > 1 ||
           json_is_array(json_object_get(schema, "type"));
}

/* Writes the annotations, or else the other keywords without their subschemas. */
static void write_keywords(pm_buffer *out, json_t *schema, bool are_annotations) {
    const char *keyword = NULL;
    json_t *value = NULL;
    json_object_foreach (schema, keyword, value) {
        if (fit_is_annotation(keyword) != are_annotations) continue;
        pm_buffer_printf(out, " %s ", keyword);
        if (!strcmp(keyword, "anyOf") || !strcmp(keyword, "prefixItems")) {
            pm_buffer_printf(out, "%zu", json_array_size(value));
        } else if (!strcmp(keyword, "properties")) {
            for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
                pm_string_write(out, json_object_iter_key(at), json_object_iter_key_len(at));
            }
        } else if (are_annotations || !json_is_object(value) || !strcmp(keyword, "const")) {
            pm_json_write(out, value, PM_LAYOUT_COMPACT);
        }
    }
    pm_buffer_puts(out, ";");
}

/* Gives one `repeat` to all subschemas that are written alike, and notes it under their addresses.
 * In its key each child stands by its own `repeat`, so no text is spelled once for each level. */
static const repeat *identify(fit_draft *draft, subschema at, pm_map *by_key, pm_map *repeats) {
    pm_arena *arena = draft->arena;
    pm_list children = fit_subschemas(arena, at);
    pm_buffer key = {0};
    for (size_t i = 0; i < children.count; i++) {
        const subschema *child = children.items[i];
        const repeat *inner = identify(draft, *child, by_key, repeats);
        pm_buffer_printf(&key, "%p", (const void *)inner);
        write_keywords(&key, child->schema, true);
    }
    write_keywords(&key, at.schema, false);
    if (key.failed) pm_arena_keep(arena, NULL);
    repeat *found = pm_map_get(by_key, pm_buffer_text(&key), key.size);
    if (!found && (found = pm_arena_alloc(arena, 1, sizeof *found))) {
        pm_map_set(by_key, pm_buffer_text(&key), key.size, found);
    }
    pm_map_set(repeats, &at.schema, sizeof at.schema, found);
    pm_buffer_release(&key);
    return found;
}

/* A repeat is not looked into, since its parts will be written once. */
static void count_repeats(fit_draft *draft, subschema parent, const pm_map *repeats) {
    pm_list children = fit_subschemas(draft->arena, parent);
    for (size_t i = 0; i < children.count; i++) {
        const subschema *child = children.items[i];
        repeat *found = counts_against_limits(child->schema)
                            ? pm_map_get(repeats, &child->schema, sizeof child->schema)
                            : NULL;
        if (!found || !found->count++) count_repeats(draft, *child, repeats);
    }
}

/* Such as "string or null", for what has no better name than that of its first use. */
static pm_text name_for(fit_draft *draft, const subschema *shared) {
    const json_t *types = json_object_get(shared->schema, "type");
    if (!json_is_array(types) || json_object_get(shared->schema, "enum")) return shared->name;
    pm_buffer name = {0};
    for (size_t i = 0; i < json_array_size(types); i++) {
        pm_buffer_printf(&name, "%s%s", i ? " or " : "",
                         json_string_value(json_array_get(types, i)));
    }
    return pm_string_text(fit_string_from(draft->arena, &name));
}

static void share_repeats(fit_draft *draft, subschema parent, const pm_map *repeats) {
    pm_list children = fit_subschemas(draft->arena, parent);
    for (size_t i = 0; i < children.count; i++) {
        const subschema *child = children.items[i];
        repeat *found = pm_map_get(repeats, &child->schema, sizeof child->schema);
        if (!found || !found->name) share_repeats(draft, *child, repeats);
        if (!found || found->count < 2) continue;
        if (!found->name) found->name = fit_definition_name(draft, name_for(draft, child));
        refer(draft, child->schema, found->name);
    }
}

void fit_share(fit_draft *draft) {
    pm_list tops = top_schemas(draft);
    pm_map *repeats = pm_map_new(draft->arena);
    pm_map *by_key = pm_map_new(draft->arena);
    for (size_t i = 0; i < tops.count; i++) {
        identify(draft, *(subschema *)tops.items[i], by_key, repeats);
        count_repeats(draft, *(subschema *)tops.items[i], repeats);
    }
    for (size_t i = 0; i < tops.count; i++) {
        share_repeats(draft, *(subschema *)tops.items[i], repeats);
    }
}

static bool lift(fit_draft *draft, subschema at, uint64_t level) {
    level += fit_has_type(at.schema, "object");
    bool is_too_deep = level > draft->plan->job->profile.limits[FIT_LEVELS];
    bool has_lifted = is_too_deep;
    pm_list children = fit_subschemas(draft->arena, at);
    for (size_t i = 0; i < children.count; i++) {
        has_lifted |= lift(draft, *(subschema *)children.items[i], is_too_deep ? 1 : level);
    }
    if (is_too_deep) refer(draft, at.schema, fit_definition_name(draft, at.name));
    return has_lifted;
}

bool fit_lift(fit_draft *draft) {
    pm_list tops = top_schemas(draft);
    bool has_lifted = false;
    for (size_t i = 0; i < tops.count; i++)
        has_lifted |= lift(draft, *(subschema *)tops.items[i], 0);
    return has_lifted;
}

static size_t count_strings(const json_t *schema) {
    const json_t *values = json_object_get(schema, "enum");
    for (size_t i = 0; i < json_array_size(values); i++) {
        const json_t *value = json_array_get(values, i);
        if (!pm_json_is_string(value) && !json_is_null(value)) return 0;
    }
    return json_array_size(values);
}

static void write_as_pattern(fit_draft *draft, json_t *schema) {
    const json_t *values = json_object_get(schema, "enum");
    pm_buffer pattern = {0};
    for (size_t i = 0; i < json_array_size(values); i++) {
        if (json_is_null(json_array_get(values, i))) continue;
        pm_buffer_puts(&pattern, pattern.size ? "|" : "^(?:");
        fit_write_literal(&pattern, draft->plan->job->profile.regex.syntax,
                          pm_string_text(json_array_get(values, i)));
    }
    pm_buffer_puts(&pattern, draft->plan->job->profile.regex.syntax == FIT_PCRE ? ")\\z" : ")$");
    json_object_del(schema, "enum");
    fit_put(draft->arena, schema, "pattern", fit_string_from(draft->arena, &pattern));
}

void fit_enums_to_patterns(fit_draft *draft) {
    const uint64_t *limits = draft->plan->job->profile.limits;
    pm_list all = top_schemas(draft);
    size_t longest = 0;
    for (size_t i = 0; i < all.count; i++) {
        const subschema *each = all.items[i];
        pm_list children = fit_subschemas(draft->arena, *each);
        for (size_t j = 0; j < children.count; j++)
            pm_list_push(&all, draft->arena, children.items[j]);
        if (count_strings(each->schema) > longest) longest = count_strings(each->schema);
    }
    /* Each round takes those of more than half the length of the last. */
    for (; longest > 1; longest /= 2) {
        fit_sizes sizes = fit_measure(draft);
        if (sizes.of[FIT_ENUM_VALUES] <= limits[FIT_ENUM_VALUES] &&
            sizes.of[FIT_CHARACTERS] <= limits[FIT_CHARACTERS] &&
            sizes.of[FIT_LARGE_ENUM_CHARACTERS] <= limits[FIT_LARGE_ENUM_CHARACTERS]) {
            return;
        }
        for (size_t i = 0; i < all.count; i++) {
            json_t *schema = ((subschema *)all.items[i])->schema;
            if (count_strings(schema) > longest / 2) write_as_pattern(draft, schema);
        }
    }
}
