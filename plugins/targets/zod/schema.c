/* Whole schemas: references, unions, checks and annotations around the primitive phase. */
#include "plugins/targets/zod/zod.h"

enum { LONGEST_ALIAS_CHAIN = 32 };

static const expr *schema_of(zod_writer *writer, const pm_form *of);

static bool is_ahead(const zod_writer *writer, const pm_form *of) {
    return pm_form_name(of) && pm_form_position(of) >= writer->position;
}

const expr *zod_bare(zod_writer *writer, const pm_form *of) {
    if (!pm_form_name(of)) return schema_of(writer, of);
    const expr *name = js_name(writer->arena, pm_form_name(of));
    zod_notes *notes = &writer->notes[pm_form_index(of)];
    writer->lazy_paths += is_ahead(writer, of) ? 1 : notes->lazy_paths;
    if (!is_ahead(writer, of)) return name;
    notes->is_used_early = true;
    return ZOD(writer, "lazy", js_arrow(writer->arena, "()", name));
}

/* --- Annotations */

typedef struct annotated {
    const pm_form *form;
    const pm_use *use; /* NULL at a declaration */
    bool has_default;  /* in the schema already */
} annotated;

static const expr *annotate(zod_writer *writer, const expr *schema, annotated place) {
    static const char *const ids[] = {"title",      "description", "default",  "examples",
                                      "deprecated", "readOnly",    "writeOnly"};
    pm_list entries = {0};
    const expr *description = NULL;
    for (size_t i = 0; i < sizeof ids / sizeof *ids; i++) {
        const json_t *said = pm_form_annotation_at(place.form, place.use, ids[i]);
        bool is_default = !strcmp(ids[i], "default");
        bool is_blank = json_is_false(said) || (json_is_string(said) && !json_string_length(said));
        if (!said || (is_default ? place.has_default : is_blank)) continue;
        const expr *value = js_value(writer->arena, said);
        if (!strcmp(ids[i], "description")) description = value;
        pm_list_push(&entries, writer->arena, js_property(writer->arena, text_of(ids[i]), value));
    }
    if (!entries.count) return schema;
    if (entries.count == 1 && description) {
        return JS_METHOD(writer->arena, schema, "describe", description);
    }
    return JS_METHOD(writer->arena, schema, "meta", js_object(writer->arena, &entries));
}

const expr *zod_use(zod_writer *writer, const pm_use *use) {
    return annotate(writer, zod_bare(writer, pm_use_form(use)),
                    (annotated){.form = pm_use_form(use), .use = use});
}

const expr *zod_declared(zod_writer *writer, const pm_form *of) {
    return annotate(writer, schema_of(writer, of), (annotated){.form = of});
}

/* A default that its own schema refuses is not filled in. */
static const json_t *default_of(const zod_writer *writer, const pm_use *use) {
    if (!pm_use_shape(use)) return NULL;
    const json_t *value =
        writer->fills_defaults ? pm_shape_annotation(pm_use_shape(use), "default") : NULL;
    return value && pm_shape_accepts(pm_use_shape(use), value) == PM_SHAPE_YES ? value : NULL;
}

const expr *zod_part(zod_writer *writer, const pm_use *use, bool takes_default) {
    const expr *schema = zod_bare(writer, pm_use_form(use));
    const json_t *value =
        takes_default && pm_use_is(use, PM_USE_OPTIONAL) ? default_of(writer, use) : NULL;
    if (value) {
        /* A prefault is parsed, which fills in the defaults within it. */
        const char *method = json_is_array(value) || json_is_object(value) ? "prefault" : "default";
        schema = JS_METHOD(writer->arena, schema, method, js_value(writer->arena, value));
    } else if (pm_use_is(use, PM_USE_OPTIONAL)) {
        schema = JS_METHOD(writer->arena, schema, "optional", NULL);
    }
    return annotate(writer, schema,
                    (annotated){.form = pm_use_form(use), .use = use, .has_default = value});
}

/* --- Unions */

/* The form behind other names for it, when Zod can look into that; else NULL. */
static const pm_form *visible(const zod_writer *writer, const pm_form *of) {
    for (unsigned step = 0; step < LONGEST_ALIAS_CHAIN; step++) {
        if (is_ahead(writer, of) || zod_is_annotated(writer, of)) break;
        if (pm_form_kind_of(of) != PM_FORM_UNION || pm_form_part_count(of) != 1) return of;
        of = pm_form_part(of, 0);
    }
    return NULL;
}

static bool shows_tag(const zod_writer *writer, const pm_form *option, pm_text tag) {
    const pm_form *object = visible(writer, option);
    if (!object || pm_form_kind_of(object) != PM_FORM_RECORD || pm_form_mapping_at(object, 0))
        return false;
    for (size_t i = 0; i < pm_form_part_count(object); i++) {
        if (!pm_same_text(pm_use_key(pm_form_use(object, i)), tag)) continue;
        const pm_form *values = visible(writer, pm_form_part(object, i));
        return values && pm_form_kind_of(values) == PM_FORM_ENUM;
    }
    return false;
}

/* A keyword without `type` leaves the other types open, and a helper holds those. */
static const expr *one_type_constrained(zod_writer *writer, const pm_form *of) {
    static const char *const others[] = {[PM_FORM_NUMBER] = "nonNumber",
                                         [PM_FORM_STRING] = "nonString",
                                         [PM_FORM_LIST] = "nonArray",
                                         [PM_FORM_RECORD] = "nonObject"};
    const pm_form *constrained = NULL;
    if (!pm_form_is(of, PM_FORM_BY_TYPE) || pm_form_kinds(of) != PM_MASK_ALL) return NULL;
    for (size_t i = 0; i < pm_form_part_count(of); i++) {
        const pm_form *option = pm_form_part(of, i);
        if (!(pm_form_kinds(option) & pm_form_shape_view(of)->constrained) &&
            !pm_form_mapping_at(option, 0))
            continue;
        if (constrained) return NULL;
        constrained = option;
    }
    if (!constrained || !others[pm_form_kind_of(constrained)]) return NULL;
    const expr *rest = HELPER(writer, others[pm_form_kind_of(constrained)], NULL);
    return JS_METHOD(writer->arena, zod_bare(writer, constrained), "or", rest);
}

typedef struct options {
    pm_list uses;
    bool nullable;
} options;

/* Takes in the options of the unions within, which say nothing more. */
static void gather(zod_writer *writer, const pm_form *of, options *found) {
    for (size_t i = 0; i < pm_form_part_count(of); i++) {
        const pm_use *use = pm_form_use(of, i);
        const pm_form *option = pm_use_form(use);
        bool is_plain = !pm_form_one_of(of) && !pm_form_name(option) &&
                        !pm_form_check_at(option, 0) && !pm_form_is(option, PM_FORM_HIDES_MEMBERS);
        if (is_plain && pm_form_kind_of(option) == PM_FORM_NULL && pm_form_part_count(of) > 1) {
            found->nullable = true;
        } else if (is_plain && pm_form_kind_of(option) == PM_FORM_UNION &&
                   !pm_form_one_of(option) && !pm_form_tag(option).bytes &&
                   pm_form_kinds(option) != PM_MASK_ALL && !pm_form_tag(of).bytes &&
                   !pm_form_annotation_at(option, use, "description")) {
            gather(writer, option, found);
        } else {
            pm_list_push(&found->uses, writer->arena, use);
        }
    }
}

static const expr *union_of(zod_writer *writer, const pm_form *of) {
    pm_arena *arena = writer->arena;
    const expr *schema = one_type_constrained(writer, of);
    if (schema) return schema;
    options found = {0};
    gather(writer, of, &found);
    pm_list schemas = {0};
    bool is_tagged = pm_form_tag(of).bytes && !pm_same_text(pm_form_tag(of), text_of("__proto__"));
    for (size_t i = 0; i < found.uses.count; i++) {
        const pm_use *use = found.uses.items[i];
        is_tagged = is_tagged && shows_tag(writer, pm_use_form(use), pm_form_tag(of));
        pm_list_push(&schemas, arena, zod_use(writer, use));
    }
    if (!schemas.count) return ZOD(writer, "null", NULL);
    if (schemas.count == 1) {
        schema = schemas.items[0];
    } else if (is_tagged) {
        schema = ZOD(writer, "discriminatedUnion", js_string(arena, pm_form_tag(of)),
                     js_array(arena, &schemas));
    } else {
        if (pm_form_one_of(of)) zod_needs(writer, ZOD_XOR);
        schema = ZOD(writer, pm_form_one_of(of) ? "xor" : "union", js_array(arena, &schemas));
    }
    return found.nullable ? JS_METHOD(arena, schema, "nullable", NULL) : schema;
}

/* --- Whole forms */

static const expr *primitive_of(zod_writer *writer, const pm_form *of, pm_list *checks) {
    switch (pm_form_kind_of(of)) {
    case PM_FORM_ANY: return ZOD(writer, "unknown", NULL);
    case PM_FORM_NEVER: return ZOD(writer, "never", NULL);
    case PM_FORM_NULL: return ZOD(writer, "null", NULL);
    case PM_FORM_BOOLEAN: return ZOD(writer, "boolean", NULL);
    case PM_FORM_NUMBER: return zod_number(writer, of, checks);
    case PM_FORM_STRING: return zod_string(writer, of);
    case PM_FORM_LIST: return zod_array(writer, of, checks);
    case PM_FORM_RECORD: return zod_object(writer, of, checks);
    case PM_FORM_ENUM: return zod_values(writer, of);
    default: return union_of(writer, of);
    }
}

static const expr *schema_of(zod_writer *writer, const pm_form *of) {
    pm_arena *arena = writer->arena;
    pm_list checks = {0};
    const expr *schema = primitive_of(writer, of, &checks);
    for (size_t i = 0; pm_form_check_at(of, i); i++) {
        pm_list_push(&checks, arena, zod_check(writer, of, pm_form_check_at(of, i)));
    }
    if (pm_form_is(of, PM_FORM_HIDES_MEMBERS))
        pm_list_push(&checks, arena, HELPER(writer, "keepMembers", NULL));
    /* The last mapping gives the output. Any others only have to accept the input. */
    const expr *mapped = NULL;
    for (size_t i = 0; pm_form_mapping_at(of, i); i++) {
        if (mapped) pm_list_push(&checks, arena, HELPER(writer, "also", mapped));
        mapped = js_name(arena, pm_form_mapping_at(of, i)->name);
    }
    if (checks.count) {
        schema = js_apply(arena, schema, "check", (const expr *const *)checks.items, checks.count);
    }
    if (!mapped) return schema;
    bool is_bare = pm_form_kind_of(of) == PM_FORM_STRING &&
                   !(pm_form_shape_view(of)->constrained & pm_form_kinds(of)) && !checks.count;
    return is_bare ? mapped : JS_METHOD(arena, schema, "pipe", mapped);
}
