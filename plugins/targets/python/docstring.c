/* Titles and descriptions as docstrings, laid out as `ruff format` would. */
#include "python.h"

/* Wrapped paragraphs, with `margin` spaces before each line. */
static const char *paragraphs(module *self, size_t margin, const json_t *title,
                              const json_t *description, const json_t *deprecated) {
    const char *prefix = TEXT("%*s", (int)margin, "");
    const json_t *parts[] = {title, description};
    pm_buffer all = {0};
    for (size_t i = title && description && pm_json_equal(title, description); i < 2; i++) {
        pm_buffer part = {0};
        pm_code_write_comment(&part, prefix, parts[i]);
        add_part(&all, "\n", pm_types_keep(self->plan, &part));
    }
    if (json_is_true(deprecated)) add_part(&all, "\n", TEXT("%sDeprecated.\n", prefix));
    return pm_types_keep(self->plan, &all);
}

/* The formatter takes from the later lines whatever indentation they all have. */
static bool only_later_lines_are_indented(const char *text, size_t margin) {
    bool has_later = false;
    for (const char *at = strchr(text, '\n'); at && at[1]; at = strchr(at + 1, '\n')) {
        if (at[1] != '\n' && strspn(at + 1, " ") == margin) return false;
        has_later = true;
    }
    return has_later;
}

/* doctest would run the one, and mypy reads the other wherever a line starts with it. */
static bool is_directive(const char *line) {
    return !strncmp(line, ">>>", 3) || !strncmp(line, "# mypy:", 7);
}

bool write_docstring(module *self, size_t indent, const json_t *title, const json_t *description,
                     const json_t *deprecated) {
    /* The kit wraps at 100 columns, so a wider margin leaves room for 88 and the quotes. */
    size_t margin = indent + 100 - LINE_WIDTH + 3;
    const char *text = paragraphs(self, margin, title, description, deprecated);
    if (strlen(text) <= margin) return false;
    pm_buffer *out = &self->body;
    const char *at = text + margin;
    pm_buffer_printf(out, "%*s\"\"\"", (int)indent, "");
    if (only_later_lines_are_indented(text, margin)) {
        pm_buffer_printf(out, "\n%*s", (int)indent, "");
    } else if (*at == '"' && strncmp(at, "\"\"\"", 3)) {
        pm_buffer_puts(out, " ");
    }
    bool has_lines = false;
    for (bool starts_line = true; at[1]; at++) {
        if (starts_line && is_directive(at)) pm_buffer_puts(out, "\\\\");
        if (*at == '\\' || !strncmp(at, "\"\"\"", 3)) pm_buffer_puts(out, "\\");
        pm_buffer_append(out, at, 1);
        starts_line = *at == '\n' || (starts_line && *at == ' ');
        has_lines |= *at == '\n';
        if (*at == '\n' && at[1] == ' ') at += margin - indent;
    }
    if (has_lines) {
        pm_buffer_printf(out, "\n%*s", (int)indent, "");
    } else if (at[-1] == '"') {
        pm_buffer_puts(out, " ");
    }
    pm_buffer_puts(out, "\"\"\"\n");
    return true;
}
