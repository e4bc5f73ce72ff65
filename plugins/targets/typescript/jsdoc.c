/* JSDoc: the author's words, then a tag for each annotation and for what the type cannot say. */
#include "plugins/targets/typescript/unsaid.h"

enum { TEXT_COLUMNS = 72, LONGEST_FORMAT_TAG = 120 };

typedef struct comment {
    pm_types *plan;
    const pm_form *of;
    const pm_use *use; /* NULL at a declaration */
    pm_list prose;     /* lines, fit for a comment */
    pm_list tags;
} comment;

static const json_t *annotation(const comment *state, const char *id) {
    return pm_form_annotation_at(state->of, state->use, id);
}

/* Where a long line of prose ends: at its last space that fits. Indented text stays as it is. */
static size_t wrapped_size(pm_text line) {
    if (line.size <= TEXT_COLUMNS || line.bytes[0] == ' ' || line.bytes[0] == '|') return line.size;
    size_t end = 0;
    for (size_t i = 1; i + 1 < line.size && (i <= TEXT_COLUMNS || !end); i++) {
        if (line.bytes[i] == ' ' && pm_js_is_word((pm_text){line.bytes + i + 1, 1})) end = i;
    }
    return end ? end : line.size;
}

static void add_line(comment *state, const char *indentation, pm_text line) {
    pm_buffer text = {0};
    pm_buffer_puts(&text, indentation);
    size_t written = 0;
    bool is_in_code = false;
    for (size_t i = 0; i < line.size; i++) {
        is_in_code ^= line.bytes[i] == '`';
        if (line.bytes[i] != '@' || is_in_code || (i && !strchr(" *", line.bytes[i - 1]))) continue;
        /* It would be read as a tag, or as an order to the compiler. */
        pm_js_write_comment(&text, (pm_text){line.bytes + written, i - written});
        pm_buffer_puts(&text, "\\");
        written = i;
    }
    if (line.size) pm_js_write_comment(&text, (pm_text){line.bytes + written, line.size - written});
    pm_list_push(&state->prose, pm_types_arena(state->plan),
                 pm_doc_keep_text(pm_types_arena(state->plan), &text));
}

static bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

static pm_text trim_end(pm_text text) {
    while (text.size && is_space(text.bytes[text.size - 1])) text.size--;
    return text;
}

static void add_paragraph(comment *state, const json_t *said) {
    pm_text text = trim_end(pm_string_text(said));
    if (text.size && state->prose.count) add_line(state, "", (pm_text){0});
    for (size_t start = 0; start < text.size;) {
        const char *end = memchr(text.bytes + start, '\n', text.size - start);
        pm_text line = {text.bytes + start,
                        end ? (size_t)(end - text.bytes) - start : text.size - start};
        start += line.size + 1;
        line = trim_end(line);
        bool is_item = line.size > 2 && strchr("-*", line.bytes[0]) && line.bytes[1] == ' ';
        const char *indentation = "";
        for (size_t size; (size = wrapped_size(line)) < line.size;) {
            add_line(state, indentation, trim_end((pm_text){line.bytes, size}));
            indentation = is_item ? "  " : "";
            line = (pm_text){line.bytes + size + 1, line.size - size - 1};
        }
        add_line(state, indentation, line);
    }
}

static void add_tag(comment *state, const char *name, pm_text value) {
    pm_buffer tag = {0};
    pm_buffer_printf(&tag, "@%s%s", name, value.size ? " " : "");
    pm_js_write_comment(&tag, value);
    pm_list_push(&state->tags, pm_types_arena(state->plan),
                 pm_doc_keep_text(pm_types_arena(state->plan), &tag));
}

static void add_value(comment *state, const char *name, const json_t *value) {
    if (!value) return;
    pm_buffer text = {0};
    pm_json_write(&text, value, PM_LAYOUT_SPACED);
    add_tag(state, name, text_of(pm_doc_keep_text(pm_types_arena(state->plan), &text)));
}

/* Goes into the parts that have no comment of their own. `path` leads from the commented type. */
static void add_unsaid(comment *state, const pm_form *of, const char *path) {
    pm_arena *arena = pm_types_arena(state->plan);
    pm_list found = unsaid_of(state->plan, of);
    for (size_t i = 0; i < found.count; i++) {
        const char *tag = ((const unsaid *)found.items[i])->tag;
        if (!tag || (pm_form_shape_view(of)->format_count && strlen(tag) > LONGEST_FORMAT_TAG))
            continue;
        const char *line = pm_arena_printf(arena, "@%s%s", path, tag);
        if (line) pm_list_push(&state->tags, arena, line);
    }
    bool has_own_comments = !pm_form_is(of, PM_FORM_BY_TYPE) && pm_form_part_count(of) > 1;
    for (size_t i = 0;
         pm_form_kind_of(of) == PM_FORM_UNION && !has_own_comments && i < pm_form_part_count(of);
         i++) {
        if (!pm_form_name(pm_form_part(of, i))) add_unsaid(state, pm_form_part(of, i), path);
    }
    if (!pm_form_in(of, PM_IN_REST) || pm_form_name(pm_form_in(of, PM_IN_REST))) return;
    const char *word = pm_form_kind_of(of) == PM_FORM_LIST ? "items" : "values";
    const char *inner = pm_arena_printf(arena, "%s%s ", path, word);
    if (inner) add_unsaid(state, pm_form_in(of, PM_IN_REST), inner);
}

static void add_annotations(comment *state) {
    static const char *const flags[][2] = {
        {"deprecated", "deprecated"}, {"readOnly", "readonly"}, {"writeOnly", "writeOnly"}};
    const json_t *format = annotation(state, "format");
    if (json_is_string(format)) add_tag(state, "format", pm_string_text(format));
    add_value(state, "default", annotation(state, "default"));
    const json_t *examples = annotation(state, "examples");
    for (size_t i = 0; i < json_array_size(examples); i++) {
        add_value(state, "example", json_array_get(examples, i));
    }
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
        if (json_is_true(annotation(state, flags[i][0]))) add_tag(state, flags[i][1], (pm_text){0});
    }
}

static const pm_doc *lay_out(comment *state) {
    pm_arena *arena = pm_types_arena(state->plan);
    pm_list *lines = &state->prose;
    if (lines->count && state->tags.count) pm_list_push(lines, arena, "");
    for (size_t i = 0; i < state->tags.count; i++) pm_list_push(lines, arena, state->tags.items[i]);
    if (!lines->count) return NULL;
    if (lines->count == 1) {
        const char *only = pm_arena_printf(arena, "/** %s */", (const char *)lines->items[0]);
        return PM_DOC(arena, pm_doc_text(arena, only), pm_doc_hard_line);
    }
    const pm_doc *margin = PM_DOC(arena, pm_doc_hard_line, pm_doc_text(arena, " * "));
    for (size_t i = 0; i < lines->count; i++) {
        lines->items[i] = (void *)pm_doc_text(arena, lines->items[i]);
    }
    return PM_DOC(arena, pm_doc_text(arena, "/**"), margin, pm_doc_join(arena, margin, lines),
                  pm_doc_hard_line, pm_doc_text(arena, " */"), pm_doc_hard_line);
}

static const pm_doc *jsdoc_of(comment *state) {
    const json_t *title = annotation(state, "title");
    const json_t *description = annotation(state, "description");
    if (json_is_string(title) && !json_equal(title, description)) add_paragraph(state, title);
    if (json_is_string(description)) add_paragraph(state, description);
    if (!state->use || !pm_form_name(state->of)) add_unsaid(state, state->of, "");
    add_annotations(state);
    return lay_out(state);
}

const pm_doc *jsdoc_of_use(pm_types *plan, const pm_use *use) {
    pm_arena *arena = pm_types_arena(plan);
    if (pm_use_is(use, PM_USE_ONLY_SHOWN))
        return PM_DOC(arena, pm_doc_text(arena, "/** Only an example has this member. */"),
                      pm_doc_hard_line);
    return jsdoc_of(&(comment){.plan = plan, .of = pm_use_form(use), .use = use});
}

const pm_doc *jsdoc_of_declaration(pm_types *plan, const pm_form *of) {
    return jsdoc_of(&(comment){.plan = plan, .of = of});
}
