/* Whole schemas: references, unions, checks and annotations around the primitive phase. */
#include "plugins/targets/zod/zod.h"

enum { LONGEST_ALIAS_CHAIN = 32 };

static const expr *schema_of(zod_writer *writer, const form *of);

static bool is_ahead(const zod_writer *writer, const form *of) {
    return of->name && of->position >= writer->position;
}

const expr *zod_bare(zod_writer *writer, form *of) {
    if (!of->name) return schema_of(writer, of);
    const expr *name = js_name(writer->arena, of->name);
    writer->lazy_paths += is_ahead(writer, of) ? 1 : of->lazy_paths;
    if (!is_ahead(writer, of)) return name;
    of->is_annotated = true;
    return ZOD(writer, "lazy", js_arrow(writer->arena, "()", name));
}

/* --- Annotations */

typedef struct annotated {
    const form *declared; /* or */
    const form_use *use;
    bool has_default; /* in the schema already */
} annotated;

static const expr *annotate(zod_writer *writer, const expr *schema, annotated place) {
    static const char *const ids[] = {"title",      "description", "default",  "examples",
                                      "deprecated", "readOnly",    "writeOnly"};
    pm_list entries = {0};
    const expr *description = NULL;
    for (size_t i = 0; i < sizeof ids / sizeof *ids; i++) {
        const json_t *said = place.use ? form_use_annotation(place.use, ids[i])
                                       : form_annotation(place.declared, ids[i]);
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

const expr *zod_use(zod_writer *writer, const form_use *use) {
    return annotate(writer, zod_bare(writer, use->form), (annotated){.use = use});
}

const expr *zod_declared(zod_writer *writer, const form *of) {
    return annotate(writer, schema_of(writer, of), (annotated){.declared = of});
}

/* A default that its own schema refuses is not filled in. */
static const json_t *default_of(const zod_writer *writer, const form_use *use) {
    const json_t *value =
        writer->fills_defaults ? pm_shape_annotation(use->written, "default") : NULL;
    return value && pm_shape_accepts(use->written, value) == PM_SHAPE_YES ? value : NULL;
}

const expr *zod_part(zod_writer *writer, const form_use *use, bool takes_default) {
    const expr *schema = zod_bare(writer, use->form);
    const json_t *value = takes_default && !use->required ? default_of(writer, use) : NULL;
    if (value) {
        /* A prefault is parsed, which fills in the defaults within it. */
        const char *method = json_is_array(value) || json_is_object(value) ? "prefault" : "default";
        schema = JS_METHOD(writer->arena, schema, method, js_value(writer->arena, value));
    } else if (!use->required) {
        schema = JS_METHOD(writer->arena, schema, "optional", NULL);
    }
    return annotate(writer, schema, (annotated){.use = use, .has_default = value});
}

/* --- Unions */

/* The form behind other names for it, when Zod can look into that; else NULL. */
static const form *visible(const zod_writer *writer, const form *of) {
    for (unsigned step = 0; step < LONGEST_ALIAS_CHAIN; step++) {
        if (is_ahead(writer, of) || of->is_annotated) break;
        if (of->kind != FORM_UNION || of->parts.count != 1) return of;
        of = of->parts.at->form;
    }
    return NULL;
}

static bool shows_tag(const zod_writer *writer, const form *option, pm_text tag) {
    const form *object = visible(writer, option);
    if (!object || object->kind != FORM_OBJECT || object->mappings.count) return false;
    for (size_t i = 0; i < object->parts.count; i++) {
        if (!pm_same_text(object->parts.at[i].name, tag)) continue;
        const form *values = visible(writer, object->parts.at[i].form);
        return values && values->kind == FORM_VALUES;
    }
    return false;
}

/* A keyword without `type` leaves the other types open, and a helper holds those. */
static const expr *one_type_constrained(zod_writer *writer, const form *of) {
    static const char *const others[] = {[FORM_NUMBER] = "nonNumber",
                                         [FORM_STRING] = "nonString",
                                         [FORM_ARRAY] = "nonArray",
                                         [FORM_OBJECT] = "nonObject"};
    form *constrained = NULL;
    if (!of->by_type || of->kinds != PM_MASK_ALL) return NULL;
    for (size_t i = 0; i < of->parts.count; i++) {
        form *option = of->parts.at[i].form;
        if (!(option->kinds & of->view->constrained) && !option->mappings.count) continue;
        if (constrained) return NULL;
        constrained = option;
    }
    if (!constrained || !others[constrained->kind]) return NULL;
    const expr *rest = HELPER(writer, others[constrained->kind], NULL);
    return JS_METHOD(writer->arena, zod_bare(writer, constrained), "or", rest);
}

typedef struct options {
    pm_list uses;
    bool nullable;
} options;

/* Takes in the options of the unions within, which say nothing more. */
static void gather(zod_writer *writer, const form *of, options *found) {
    for (size_t i = 0; i < of->parts.count; i++) {
        const form_use *use = &of->parts.at[i];
        const form *option = use->form;
        bool is_plain = !of->exactly_one && !option->name && !option->checks.count;
        if (is_plain && option->kind == FORM_NULL && of->parts.count > 1) {
            found->nullable = true;
        } else if (is_plain && option->kind == FORM_UNION && !option->exactly_one &&
                   !option->tag.bytes && option->kinds != PM_MASK_ALL && !of->tag.bytes &&
                   !form_use_annotation(use, "description")) {
            gather(writer, option, found);
        } else {
            pm_list_push(&found->uses, writer->arena, use);
        }
    }
}

static const expr *union_of(zod_writer *writer, const form *of) {
    pm_arena *arena = writer->arena;
    const expr *schema = one_type_constrained(writer, of);
    if (schema) return schema;
    options found = {0};
    gather(writer, of, &found);
    pm_list schemas = {0};
    bool is_tagged = of->tag.bytes && !pm_same_text(of->tag, text_of("__proto__"));
    for (size_t i = 0; i < found.uses.count; i++) {
        const form_use *use = found.uses.items[i];
        is_tagged = is_tagged && shows_tag(writer, use->form, of->tag);
        pm_list_push(&schemas, arena, zod_use(writer, use));
    }
    if (!schemas.count) return ZOD(writer, "null", NULL);
    if (schemas.count == 1) {
        schema = schemas.items[0];
    } else if (is_tagged) {
        schema =
            ZOD(writer, "discriminatedUnion", js_string(arena, of->tag), js_array(arena, &schemas));
    } else {
        if (of->exactly_one) zod_needs(writer, ZOD_XOR);
        schema = ZOD(writer, of->exactly_one ? "xor" : "union", js_array(arena, &schemas));
    }
    return found.nullable ? JS_METHOD(arena, schema, "nullable", NULL) : schema;
}

/* --- Whole forms */

static const expr *primitive_of(zod_writer *writer, const form *of, pm_list *checks) {
    switch (of->kind) {
    case FORM_UNKNOWN: return ZOD(writer, "unknown", NULL);
    case FORM_NEVER: return ZOD(writer, "never", NULL);
    case FORM_NULL: return ZOD(writer, "null", NULL);
    case FORM_BOOLEAN: return ZOD(writer, "boolean", NULL);
    case FORM_NUMBER: return zod_number(writer, of, checks);
    case FORM_STRING: return zod_string(writer, of);
    case FORM_ARRAY: return zod_array(writer, of, checks);
    case FORM_OBJECT: return zod_object(writer, of, checks);
    case FORM_VALUES: return zod_values(writer, of);
    default: return union_of(writer, of);
    }
}

static const expr *schema_of(zod_writer *writer, const form *of) {
    pm_arena *arena = writer->arena;
    pm_list checks = {0};
    const expr *schema = primitive_of(writer, of, &checks);
    for (size_t i = 0; i < of->checks.count; i++) {
        pm_list_push(&checks, arena, zod_check(writer, of, of->checks.items[i]));
    }
    /* The last mapping gives the output. Any others only have to accept the input. */
    const expr *mapped = NULL;
    for (size_t i = 0; i < of->mappings.count; i++) {
        if (mapped) pm_list_push(&checks, arena, HELPER(writer, "also", mapped));
        mapped = js_name(arena, ((const form_mapping *)of->mappings.items[i])->name);
    }
    if (checks.count) {
        schema = js_apply(arena, schema, "check", (const expr *const *)checks.items, checks.count);
    }
    if (!mapped) return schema;
    bool is_bare = of->kind == FORM_STRING && !(of->view->constrained & of->kinds) && !checks.count;
    return is_bare ? mapped : JS_METHOD(arena, schema, "pipe", mapped);
}
