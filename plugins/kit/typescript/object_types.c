/* The types of objects. TypeScript wants an index signature to cover every member that its key
 * fits, named ones too, so a signature is the union of all that such members may be. */
#include "plugins/kit/typescript/types.h"

enum { MOST_SPELLED_PATTERNS = 16 };

const pm_doc *type_member(pm_arena *arena, pm_text name, const char *separator, type value) {
    pm_buffer key = {0};
    pm_js_write_key(&key, name);
    pm_buffer_puts(&key, separator);
    return PM_DOC(arena, pm_doc_take(arena, &key), value.layout);
}

type type_braces(pm_arena *arena, const pm_list *members, bool breaks) {
    if (!members->count) return type_word(arena, "Record<string, never>");
    const pm_doc *inner =
        pm_doc_join(arena, PM_DOC(arena, pm_doc_text(arena, ";"), pm_doc_line), members);
    inner = pm_doc_bracket(arena, "{", pm_doc_line,
                           PM_DOC(arena, inner, pm_doc_if_broken(arena, ";")), "}");
    const pm_doc *layout = breaks ? pm_doc_broken_group(arena, inner) : pm_doc_group(arena, inner);
    return (type){.layout = layout, .level = TYPE_OPERAND, .is_object = true};
}

bool pm_typescript_inherits(pm_text name) {
    return pm_js_is_inherited(name) && name.bytes[0] != '_';
}

/* The text that a pattern such as `^x-` asks names to start with. Empty for other patterns. */
static pm_text prefix_of(pm_text pattern) {
    if (!pattern.size || pattern.bytes[0] != '^') return (pm_text){0};
    pm_text prefix = {pattern.bytes + 1, pattern.size - 1};
    if (prefix.size > 2 && !memcmp(prefix.bytes + prefix.size - 2, ".*", 2)) prefix.size -= 2;
    for (size_t i = 0; i < prefix.size; i++) {
        char c = prefix.bytes[i];
        bool is_word = c != '$' && pm_js_is_word((pm_text){(char[]){'_', c}, 2});
        if (!is_word && (!c || !strchr("-@#:/", c))) return (pm_text){0};
    }
    return prefix;
}

static bool starts_with(pm_text text, pm_text prefix) {
    return text.size >= prefix.size && pm_same_text((pm_text){text.bytes, prefix.size}, prefix);
}

bool pm_typescript_spells_patterns(const pm_form *object) {
    if (pm_form_pattern_count(object) > MOST_SPELLED_PATTERNS) return false;
    for (size_t i = 0; i < pm_form_pattern_count(object); i++) {
        pm_text prefix = prefix_of(pm_form_pattern_at(object, i));
        if (!prefix.size) return false;
        for (size_t j = 0; j < pm_form_pattern_count(object); j++) {
            if (j != i && starts_with(prefix_of(pm_form_pattern_at(object, j)), prefix))
                return false;
        }
        for (size_t j = 0; j < pm_form_part_count(object); j++) {
            if (starts_with(pm_use_key(pm_form_use(object, j)), prefix)) return false;
        }
    }
    return true;
}

bool pm_typescript_spells_names(const pm_form *object) {
    if (!pm_form_in(object, PM_IN_NAMES) ||
        !pm_form_is(pm_form_in(object, PM_IN_NAMES), PM_FORM_LISTS_STRINGS))
        return false;
    const pm_shape_view *names = pm_form_resolve(pm_form_in(object, PM_IN_NAMES))->view;
    for (size_t i = 0; i < names->value_count; i++) {
        if (pm_typescript_inherits(pm_string_text(names->values[i]))) return false;
    }
    return pm_form_is(object, PM_FORM_IS_MAP) && !pm_form_pattern_count(object);
}

bool pm_typescript_is_readonly(const pm_use *member) {
    return member->plan->is_native && member->written &&
           json_is_true(pm_shape_annotation(member->written, "readOnly"));
}

/* A literal that lacks `toString` still has the inherited one, and must not be refused for it. */
static type member_type(const type_printer *printer, const pm_use *member) {
    pm_arena *arena = printer->plan->arena;
    type own = type_of_use(printer, member->form);
    if (!pm_use_is(member, PM_USE_OPTIONAL)) return own;
    own = type_of_optional(printer, own);
    if (!pm_typescript_inherits(member->key)) return own;
    const char *inherited =
        pm_arena_printf(arena, "Object[\"%.*s\"]", (int)member->key.size, member->key.bytes);
    pm_list options = {0};
    type_add_option(arena, &options, own);
    type_add_option(arena, &options, type_word(arena, inherited));
    return type_union(arena, &options);
}

static const pm_doc *signature(pm_arena *arena, const char *key, type value) {
    return PM_DOC(arena, pm_doc_text(arena, "[key: "), pm_doc_text(arena, key),
                  pm_doc_text(arena, "]: "), value.layout);
}

/* `named` holds the types of the named members. */
static void add_signatures(const type_printer *printer, const pm_form *of, const pm_list *named,
                           pm_list *lines) {
    pm_arena *arena = printer->plan->arena;
    bool is_closed = pm_form_is(of, PM_FORM_CLOSED);
    bool is_open = pm_form_is(of, PM_FORM_OPEN);
    bool spells_patterns = !has_guards(printer->plan) && pm_typescript_spells_patterns(of);
    /* Zod infers nothing from a check of the patterns. */
    is_open |=
        has_guards(printer->plan) && pm_form_pattern_count(of) && !pm_form_is(of, PM_FORM_IS_MAP);

    pm_list others = {0};
    for (size_t i = 0; i < pm_form_pattern_count(of) && (spells_patterns || !is_open); i++) {
        type value = type_of_use(printer, pm_use_form(pm_form_use_in(of, PM_IN_PATTERNS, i)));
        type_add_option(arena, &others, value);
        if (!spells_patterns) continue;
        pm_text prefix = prefix_of(pm_form_pattern_at(of, i));
        const char *key = pm_arena_printf(arena, "`%.*s${string}`", (int)prefix.size, prefix.bytes);
        pm_list_push(lines, arena, signature(arena, key, value));
    }
    if (is_open) {
        /* In an intersection the base decides whether other members are allowed. */
        if (structure_of(of)->base && pm_form_part_count(of)) return;
        if (pm_form_is(of, PM_FORM_LISTS_ALL)) return;
        pm_list_push(lines, arena, signature(arena, "string", type_word(arena, "unknown")));
    } else if (!is_closed || (pm_form_pattern_count(of) && !spells_patterns)) {
        type_add_option(arena, &others, type_of_use(printer, pm_form_in(of, PM_IN_REST)));
        for (size_t i = 0; i < named->count; i++) pm_list_push(&others, arena, named->items[i]);
        pm_list_push(lines, arena, signature(arena, "string", type_union(arena, &others)));
    }
}

static type mapped_type(const type_printer *printer, const pm_form *of) {
    pm_arena *arena = printer->plan->arena;
    const pm_doc *key =
        pm_doc_bracket(arena, "[key in ", pm_doc_empty,
                       type_of_use(printer, pm_form_in(of, PM_IN_NAMES)).layout, "]?: ");
    pm_list lines = {0};
    pm_list_push(&lines, arena,
                 PM_DOC(arena, key, type_of_use(printer, pm_form_in(of, PM_IN_REST)).layout));
    return type_braces(arena, &lines, false);
}

type type_of_object(const type_printer *printer, const pm_form *of) {
    pm_arena *arena = printer->plan->arena;
    if (pm_typescript_spells_names(of)) return mapped_type(printer, of);
    pm_list lines = {0};
    pm_list named = {0};
    bool has_optional = false;
    for (size_t i = 0; i < pm_form_part_count(of); i++) {
        const pm_use *member = pm_form_use(of, i);
        type value = member_type(printer, member);
        const pm_doc *comment =
            printer->hooks.comment ? printer->hooks.comment(printer->plan, member) : NULL;
        const pm_doc *line = type_member(arena, member->key,
                                         pm_use_is(member, PM_USE_OPTIONAL) ? "?: " : ": ", value);
        if (pm_typescript_is_readonly(member))
            line = PM_DOC(arena, pm_doc_text(arena, "readonly "), line);
        pm_list_push(&lines, arena, comment ? PM_DOC(arena, comment, line) : line);
        type_add_option(arena, &named, value);
        has_optional |= pm_use_is(member, PM_USE_OPTIONAL);
    }
    if (has_optional) type_add_option(arena, &named, type_word(arena, "undefined"));
    add_signatures(printer, of, &named, &lines);
    bool is_brief =
        !pm_form_part_count(of) || (!of->name && (structure_of(of)->base || lines.count == 1));
    if (!pm_form_part_count(of) && lines.count == 1 && pm_form_is(of, PM_FORM_OPEN)) {
        return type_word(arena, "Record<string, unknown>");
    }
    return type_braces(arena, &lines, !is_brief);
}
