/* The types of objects. TypeScript wants an index signature to cover every member that its key
 * fits, named ones too, so a signature is the union of all that such members may be. */
#include "plugins/common/typescript/literal.h"
#include "plugins/common/typescript/types.h"

enum { MOST_SPELLED_PATTERNS = 16 };

const doc *type_member(pm_arena *arena, pm_text name, const char *separator, type value) {
    pm_buffer key = {0};
    js_write_key(&key, name);
    pm_buffer_puts(&key, separator);
    return DOC(arena, doc_take(arena, &key), value.layout);
}

type type_braces(pm_arena *arena, const pm_list *members, bool breaks) {
    if (!members->count) return type_word(arena, "Record<string, never>");
    const doc *inner = doc_join(arena, DOC(arena, doc_text(arena, ";"), doc_line), members);
    inner = doc_bracket(arena, "{", doc_line, DOC(arena, inner, doc_if_broken(arena, ";")), "}");
    const doc *layout = breaks ? doc_broken_group(arena, inner) : doc_group(arena, inner);
    return (type){.layout = layout, .level = TYPE_OPERAND, .is_object = true};
}

bool type_is_inherited(pm_text name) { return js_is_inherited(name) && name.bytes[0] != '_'; }

/* The text that a pattern such as `^x-` asks names to start with. Empty for other patterns. */
static pm_text prefix_of(pm_text pattern) {
    if (!pattern.size || pattern.bytes[0] != '^') return (pm_text){0};
    pm_text prefix = {pattern.bytes + 1, pattern.size - 1};
    if (prefix.size > 2 && !memcmp(prefix.bytes + prefix.size - 2, ".*", 2)) prefix.size -= 2;
    for (size_t i = 0; i < prefix.size; i++) {
        char c = prefix.bytes[i];
        bool is_word = c != '$' && js_is_word((pm_text){(char[]){'_', c}, 2});
        if (!is_word && (!c || !strchr("-@#:/", c))) return (pm_text){0};
    }
    return prefix;
}

static bool starts_with(pm_text text, pm_text prefix) {
    return text.size >= prefix.size && pm_same_text((pm_text){text.bytes, prefix.size}, prefix);
}

bool type_spells_patterns(const form *object) {
    if (object->patterns.count > MOST_SPELLED_PATTERNS) return false;
    for (size_t i = 0; i < object->patterns.count; i++) {
        pm_text prefix = prefix_of(object->patterns.at[i].name);
        if (!prefix.size) return false;
        for (size_t j = 0; j < object->patterns.count; j++) {
            if (j != i && starts_with(prefix_of(object->patterns.at[j].name), prefix)) return false;
        }
        for (size_t j = 0; j < object->parts.count; j++) {
            if (starts_with(object->parts.at[j].name, prefix)) return false;
        }
    }
    return true;
}

bool type_spells_names(const form *object) {
    if (!object->names.form || !form_is_enum(object->names.form)) return false;
    const pm_shape_view *names = form_resolve(object->names.form)->view;
    for (size_t i = 0; i < names->value_count; i++) {
        if (type_is_inherited(pm_string_text(names->values[i]))) return false;
    }
    return form_is_record(object) && !object->patterns.count;
}

/* A literal that lacks `toString` still has the inherited one, and must not be refused for it. */
static type member_type(const type_printer *printer, const form_use *member) {
    pm_arena *arena = printer->plan->arena;
    type own = type_of_use(printer, member->form);
    if (member->required) return own;
    own = type_of_optional(printer, own);
    if (!type_is_inherited(member->name)) return own;
    const char *inherited =
        pm_arena_printf(arena, "Object[\"%.*s\"]", (int)member->name.size, member->name.bytes);
    pm_list options = {0};
    type_add_option(arena, &options, own);
    type_add_option(arena, &options, type_word(arena, inherited));
    return type_union(arena, &options);
}

static const doc *signature(pm_arena *arena, const char *key, type value) {
    return DOC(arena, doc_text(arena, "[key: "), doc_text(arena, key), doc_text(arena, "]: "),
               value.layout);
}

/* `named` holds the types of the named members. */
static void add_signatures(const type_printer *printer, const form *of, const pm_list *named,
                           pm_list *lines) {
    pm_arena *arena = printer->plan->arena;
    bool is_closed = form_is_never(of->rest.form);
    bool is_open = form_is_open(of->rest.form);
    bool spells_patterns = printer->plan->types_only && type_spells_patterns(of);
    /* Zod infers nothing from a check of the patterns. */
    is_open |= !printer->plan->types_only && of->patterns.count && !form_is_record(of);

    pm_list others = {0};
    for (size_t i = 0; i < of->patterns.count && (spells_patterns || !is_open); i++) {
        type value = type_of_use(printer, of->patterns.at[i].form);
        type_add_option(arena, &others, value);
        if (!spells_patterns) continue;
        pm_text prefix = prefix_of(of->patterns.at[i].name);
        const char *key = pm_arena_printf(arena, "`%.*s${string}`", (int)prefix.size, prefix.bytes);
        pm_list_push(lines, arena, signature(arena, key, value));
    }
    if (is_open) {
        /* In an intersection the base decides whether other members are allowed. */
        if (of->base && of->parts.count) return;
        pm_list_push(lines, arena, signature(arena, "string", type_word(arena, "unknown")));
    } else if (!is_closed || (of->patterns.count && !spells_patterns)) {
        type_add_option(arena, &others, type_of_use(printer, of->rest.form));
        for (size_t i = 0; i < named->count; i++) pm_list_push(&others, arena, named->items[i]);
        pm_list_push(lines, arena, signature(arena, "string", type_union(arena, &others)));
    }
}

static type mapped_type(const type_printer *printer, const form *of) {
    pm_arena *arena = printer->plan->arena;
    const doc *key = doc_bracket(arena, "[key in ", doc_empty,
                                 type_of_use(printer, of->names.form).layout, "]?: ");
    pm_list lines = {0};
    pm_list_push(&lines, arena, DOC(arena, key, type_of_use(printer, of->rest.form).layout));
    return type_braces(arena, &lines, false);
}

type type_of_object(const type_printer *printer, const form *of) {
    pm_arena *arena = printer->plan->arena;
    if (type_spells_names(of)) return mapped_type(printer, of);
    pm_list lines = {0};
    pm_list named = {0};
    bool has_optional = false;
    for (size_t i = 0; i < of->parts.count; i++) {
        const form_use *member = &of->parts.at[i];
        type value = member_type(printer, member);
        const doc *comment = printer->comment ? printer->comment(printer->plan, member) : NULL;
        const doc *line = type_member(arena, member->name, member->required ? ": " : "?: ", value);
        pm_list_push(&lines, arena, comment ? DOC(arena, comment, line) : line);
        type_add_option(arena, &named, value);
        has_optional |= !member->required;
    }
    if (has_optional) type_add_option(arena, &named, type_word(arena, "undefined"));
    add_signatures(printer, of, &named, &lines);
    bool is_brief = !of->parts.count || (!of->name && (of->base || lines.count == 1));
    if (!of->parts.count && lines.count == 1 && form_is_open(of->rest.form)) {
        return type_word(arena, "Record<string, unknown>");
    }
    return type_braces(arena, &lines, !is_brief);
}
