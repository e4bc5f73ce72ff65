/* Sizes, counted in the text as written: no vendor says how it counts. */
#include <inttypes.h>

#include "plugins/kit/fitting/forms/text.h"

enum { LARGE_ENUM = 250, PARTS_NAMED = 3 };

static const char *const UNITS[FIT_SIZE_COUNT] = {"properties",
                                                  "levels of objects",
                                                  "enum values",
                                                  "characters in names and literals",
                                                  "characters in one large enum",
                                                  "optional members",
                                                  "unions",
                                                  "bytes"};

static void add_subschema(pm_arena *arena, pm_list *list, json_t *schema, pm_text name) {
    subschema *added = json_is_object(schema) ? pm_arena_alloc(arena, 1, sizeof *added) : NULL;
    if (!added) return;
    *added = (subschema){schema, name};
    pm_list_push(list, arena, added);
}

static void add_named(pm_arena *arena, pm_list *list, json_t *schemas) {
    pm_text name = {0};
    json_t *schema = NULL;
    json_object_keylen_foreach (schemas, name.bytes, name.size, schema) {
        add_subschema(arena, list, schema, name);
    }
}

pm_list fit_subschemas(pm_arena *arena, subschema parent) {
    static const char *const keywords[] = {"anyOf", "prefixItems", "items", "additionalProperties"};
    pm_list list = {0};
    add_named(arena, &list, json_object_get(parent.schema, "properties"));
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        json_t *held = json_object_get(parent.schema, keywords[i]);
        add_subschema(arena, &list, held, parent.name);
        for (size_t j = 0; j < json_array_size(held); j++) {
            add_subschema(arena, &list, json_array_get(held, j), parent.name);
        }
    }
    return list;
}

bool fit_has_type(const json_t *schema, const char *type) {
    const json_t *types = json_object_get(schema, "type");
    return json_is_string(types) ? !strcmp(json_string_value(types), type) : fit_lists(types, type);
}

static size_t characters_of(pm_arena *arena, const json_t *literal) {
    if (!literal) return 0;
    return json_string_length(pm_json_is_string(literal) ? literal : fit_spell(arena, literal));
}

static void raise_to(uint64_t *size, uint64_t least) {
    if (*size < least) *size = least;
}

static void measure_enum(pm_arena *arena, const json_t *values, fit_sizes *sizes) {
    uint64_t characters = 0;
    for (size_t i = 0; i < json_array_size(values); i++) {
        characters += characters_of(arena, json_array_get(values, i));
    }
    sizes->of[FIT_ENUM_VALUES] += json_array_size(values);
    sizes->of[FIT_CHARACTERS] += characters;
    if (json_array_size(values) > LARGE_ENUM) {
        raise_to(&sizes->of[FIT_LARGE_ENUM_CHARACTERS], characters);
    }
}

static void measure(pm_arena *arena, json_t *schema, size_t level, fit_sizes *sizes) {
    json_t *members = json_object_get(schema, "properties");
    pm_text name = {0};
    const json_t *member = NULL;
    json_object_keylen_foreach (members, name.bytes, name.size, member) {
        sizes->of[FIT_CHARACTERS] += name.size;
    }
    sizes->of[FIT_PROPERTIES] += json_object_size(members);
    sizes->of[FIT_OPTIONAL_MEMBERS] +=
        json_object_size(members) - json_array_size(json_object_get(schema, "required"));
    sizes->of[FIT_UNIONS] +=
        json_object_get(schema, "anyOf") || json_is_array(json_object_get(schema, "type"));
    sizes->of[FIT_CHARACTERS] += characters_of(arena, json_object_get(schema, "const"));
    measure_enum(arena, json_object_get(schema, "enum"), sizes);
    level += fit_has_type(schema, "object");
    raise_to(&sizes->of[FIT_LEVELS], level);
    pm_list children = fit_subschemas(arena, (subschema){schema});
    for (size_t i = 0; i < children.count; i++) {
        measure(arena, ((subschema *)children.items[i])->schema, level, sizes);
    }
}

static void measure_part(const fit_draft *draft, const subschema *part, fit_sizes *sizes) {
    measure(draft->arena, part->schema, 0, sizes);
    sizes->of[FIT_CHARACTERS] += part->name.size;
    if (draft->plan->job->profile.limits[FIT_BYTES] == UINT64_MAX) return;
    sizes->of[FIT_BYTES] +=
        characters_of(draft->arena, part->schema) + part->name.size + strlen(",\"$defs\":{\"\":}");
}

fit_sizes fit_measure(const fit_draft *draft) {
    fit_sizes sizes = {0};
    pm_list parts = {0};
    add_subschema(draft->arena, &parts, draft->root, (pm_text){0});
    add_named(draft->arena, &parts, draft->definitions);
    for (size_t i = 0; i < parts.count; i++) measure_part(draft, parts.items[i], &sizes);
    return sizes;
}

fit_size fit_excess(const fit_draft *draft, const fit_sizes *sizes) {
    fit_size size = 0;
    while (size < FIT_SIZE_COUNT && sizes->of[size] <= draft->plan->job->profile.limits[size])
        size++;
    return size;
}

/* The root's members and the definitions. */
static void tell_largest(const fit_draft *draft, fit_size size, pm_buffer *out) {
    pm_list parts = fit_subschemas(draft->arena, (subschema){draft->root, fit_text("the root")});
    size_t members = parts.count;
    add_named(draft->arena, &parts, draft->definitions);
    fit_sizes *sizes = pm_arena_alloc(draft->arena, parts.count, sizeof *sizes);
    for (size_t i = 0; sizes && i < parts.count; i++)
        measure_part(draft, parts.items[i], &sizes[i]);
    for (size_t rank = 0; sizes && parts.count && rank < PARTS_NAMED; rank++) {
        size_t best = 0;
        for (size_t i = 1; i < parts.count; i++) {
            if (sizes[i].of[size] > sizes[best].of[size]) best = i;
        }
        if (!sizes[best].of[size]) return;
        pm_text name = ((const subschema *)parts.items[best])->name;
        pm_buffer_printf(out, "%s%s", rank ? ", " : "; the largest parts are ",
                         best < members ? "" : "the definition ");
        pm_string_write(out, name.bytes, name.size);
        pm_buffer_printf(out, " (%" PRIu64 ")", sizes[best].of[size]);
        sizes[best].of[size] = 0;
    }
}

const char *fit_tell_excess(const fit_draft *draft, const fit_sizes *sizes) {
    const fit_job *job = draft->plan->job;
    fit_size size = fit_excess(draft, sizes);
    if (size == FIT_SIZE_COUNT) return NULL;
    pm_buffer text = {0};
    pm_buffer_printf(&text, "%s takes at most %" PRIu64 " %s, and this schema needs %" PRIu64,
                     job->consumer, job->profile.limits[size], UNITS[size], sizes->of[size]);
    if (size == FIT_OPTIONAL_MEMBERS && job->profile.limits[FIT_UNIONS] != UINT64_MAX) {
        pm_buffer_printf(&text, ", too many to trade for its %" PRIu64 " unions",
                         job->profile.limits[FIT_UNIONS]);
    }
    tell_largest(draft, size, &text);
    return json_string_value(fit_string_from(job->arena, &text));
}
