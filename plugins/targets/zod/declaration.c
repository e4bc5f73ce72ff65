/* The constant and the type of a named form.
 *
 * TypeScript cannot infer a type from a constant that refers to itself, so a recursive form has its
 * type written out, and one that is used early or ends a long stretch is annotated with it.
 *
 * In a declaration file it spells an inferred type whole, with those of the constants within, and
 * gives up at a million characters. It does refer to an interface by name, so the parts of a type
 * that would come near that get one: `interface PetSchema extends PetInferred {}`. */
#include "plugins/targets/zod/zod.h"

enum { MANY_LAZY_PATHS = 32, NAME_LENGTH = 40, SHORT_TYPE = 2000, LONGEST_TYPE = 700000 };

static zod_notes *notes_of(const zod_writer *writer, const pm_form *of) {
    return &writer->notes[pm_form_index(of)];
}

/* --- Inferred types that are too long */

/* With `shortens`, the long types of the constants within get names first. */
static size_t inferred_length(zod_writer *writer, const pm_form *of, bool shortens) {
    size_t length = NAME_LENGTH;
    const pm_shape_view *view = pm_form_shape_view(of);
    for (size_t i = 0; pm_form_kind_of(of) == PM_FORM_ENUM && i < view->value_count; i++)
        length += 2 * json_string_length(view->values[i]) + 8;
    for (size_t i = 0; i < pm_form_use_count(of); i++) {
        const pm_form *part = pm_form_part(of, i);
        zod_notes *notes = notes_of(writer, part);
        length += pm_use_key(pm_form_use(of, i)).size;
        if (!pm_form_name(part)) {
            length += inferred_length(writer, part, shortens);
            continue;
        }
        if (pm_form_position(part) >= writer->position) notes->type_length = NAME_LENGTH;
        if (shortens && notes->type_length > SHORT_TYPE) {
            notes->names_inferred_type = true;
            notes->type_length = NAME_LENGTH;
        }
        length += notes->type_length;
    }
    return length;
}

void zod_limit_inferred_types(zod_writer *writer) {
    const pm_form *each = NULL;
    for (writer->position = 0; (each = pm_types_declaration(writer->plan, writer->position));
         writer->position++) {
        zod_notes *notes = notes_of(writer, each);
        size_t length = pm_form_is(each, PM_FORM_STATED) ? 0 : inferred_length(writer, each, false);
        if (notes->type_length) continue; /* it is used early */
        if (length > LONGEST_TYPE) length = inferred_length(writer, each, true);
        notes->is_too_long = length > LONGEST_TYPE;
        notes->type_length = length && !notes->is_too_long ? length : NAME_LENGTH;
    }
}

/* --- Constants */

/* Zod's first parse takes time in step with this count, which can be exponential. */
static void note_lazy_paths(zod_writer *writer, const pm_form *of) {
    bool is_tangled = writer->lazy_paths >= MANY_LAZY_PATHS;
    notes_of(writer, of)->lazy_paths = is_tangled ? 0 : writer->lazy_paths;
    writer->lazy_paths = 0;
    if (is_tangled)
        pm_list_push(&writer->tangled, writer->arena, js_name(writer->arena, pm_form_name(of)));
}

#define TEXT(writer, ...) pm_doc_text((writer)->arena, pm_types_format((writer)->plan, __VA_ARGS__))

static const pm_doc *assignment(zod_writer *writer, const pm_doc *left, const expr *value) {
    return PM_DOC(writer->arena, js_assignment(writer->arena, left, value), TEXT(writer, ";"),
                  pm_doc_hard_line);
}

static const pm_doc *with_named_type(zod_writer *writer, const char *name, const expr *schema) {
    pm_types *plan = writer->plan;
    const char *inner = pm_typescript_constant(plan, name, "schema");
    const char *inferred =
        pm_code_claim(pm_types_scope(plan), pm_types_format(plan, "%sInferred", name));
    const char *named =
        pm_code_claim(pm_types_scope(plan), pm_types_format(plan, "%sSchema", name));
    return PM_DOC(writer->arena, assignment(writer, TEXT(writer, "const %s =", inner), schema),
                  TEXT(writer, "type %s = typeof %s;", inferred, inner), pm_doc_hard_line,
                  TEXT(writer, "export interface %s extends %s {}", named, inferred),
                  pm_doc_hard_line,
                  assignment(writer, TEXT(writer, "export const %s: %s =", name, named),
                             js_name(writer->arena, inner)));
}

/* An enum that is too long to infer keeps its methods, such as `options`. */
static const char *stated_type(zod_writer *writer, const pm_form *of) {
    bool is_enum = zod_is_string_enum(of) && pm_form_kinds(of) == PM_MASK(PM_STRING) &&
                   !pm_form_mapping_at(of, 0) && !pm_typescript_value_names(of);
    return is_enum ? pm_types_format(writer->plan, "z.ZodEnum<{ [K in %s]: K }>", pm_form_name(of))
                   : pm_types_format(writer->plan, "z.ZodType<%s>", pm_form_name(of));
}

static const pm_doc *constant_of(zod_writer *writer, const pm_form *of) {
    const char *name = pm_form_name(of);
    writer->position = pm_form_position(of);
    const expr *schema = zod_declared(writer, of);
    note_lazy_paths(writer, of);
    if (zod_is_annotated(writer, of)) {
        const char *type = stated_type(writer, of);
        return assignment(writer, TEXT(writer, "export const %s: %s =", name, type), schema);
    }
    if (notes_of(writer, of)->names_inferred_type) return with_named_type(writer, name, schema);
    return assignment(writer, TEXT(writer, "export const %s =", name), schema);
}

/* --- Types */

/* Zod infers no `readonly` for a single member. */
static bool has_readonly_member(const pm_form *of) {
    for (size_t i = 0; i < pm_form_use_count(of); i++) {
        const pm_use *use = pm_form_use(of, i);
        bool is_member = pm_form_kind_of(of) == PM_FORM_RECORD && use == pm_form_use(of, i);
        if (is_member && pm_typescript_is_readonly(use)) return true;
        if (!pm_form_name(pm_use_form(use)) && has_readonly_member(pm_use_form(use))) return true;
    }
    return false;
}

static const char *mapped_type(pm_types *plan, const pm_form_mapping *mapping) {
    return pm_types_format(plan, "z.infer<typeof %s>", mapping->name);
}

static const pm_doc *type_of(zod_writer *writer, const pm_form *of) {
    static const pm_typescript_hooks hooks = {.size = sizeof hooks, .mapped = mapped_type};
    bool shows_readonly =
        pm_types_are_native(writer->plan) && !writer->fills_defaults && has_readonly_member(of);
    if (pm_form_is(of, PM_FORM_RECURSIVE) || zod_is_annotated(writer, of) || shows_readonly)
        return pm_typescript_declaration(of, &hooks);
    pm_arena *arena = writer->arena;
    const pm_doc *argument = TEXT(writer, "typeof %s", pm_form_name(of));
    return PM_DOC(
        arena, TEXT(writer, "export type %s = ", pm_form_name(of)),
        pm_doc_group(arena, pm_doc_bracket(arena, "z.infer<", pm_doc_soft_line, argument, ">;")));
}

const pm_doc *zod_declaration(zod_writer *writer, const pm_form *of) {
    pm_types *plan = writer->plan;
    const pm_doc *constant = constant_of(writer, of);
    const pm_doc *both = PM_DOC(writer->arena, constant, type_of(writer, of));
    /* The native style has these names in z.enum(), where the exact style has the values' own. */
    if (pm_types_are_native(plan) || !pm_typescript_value_names(of)) return both;
    const char *name =
        pm_code_claim(pm_types_scope(plan), pm_types_format(plan, "%sEnum", pm_form_name(of)));
    return PM_DOC(writer->arena, both, pm_doc_hard_line, pm_typescript_value_constant(of, name));
}
