/* The layout of errors and warnings. */
#include "tools/pmconv/output/message.h"

#include <stdlib.h>
#include <unistd.h>

#include "tools/pmconv/output/text.h"

#define BOLD "\033[1m"
#define RED "\033[1;31m"
#define YELLOW "\033[1;33m"
#define CYAN "\033[1;36m"
#define PLAIN "\033[0m"

static const struct {
    const char *name;
    const char *github_name;
    const char *color;
    const char *marker;
} SEVERITIES[] = {[PM_NOTE] = {"note", "notice", CYAN, CYAN "^" PLAIN},
                  [PM_WARNING] = {"warning", "warning", YELLOW, YELLOW "^" PLAIN},
                  [PM_ERROR] = {"error", "error", RED, RED "^" PLAIN},
                  [PM_HINT] = {"hint", "notice", CYAN, CYAN "^" PLAIN}};

style style_of_stream(int descriptor, const char *when) {
    style how = {.is_terminal = isatty(descriptor)};
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    how.is_dumb = terminal && !strcmp(terminal, "dumb");
    how.has_color = how.is_terminal && !how.is_dumb && !(no_color && *no_color);
    if (when && strcmp(when, "auto")) how.has_color = !strcmp(when, "always");
    return how;
}

message message_of_diagnostic(const pm_diagnostic *diagnostic) {
    return (message){.severity = diagnostic->is_hint ? PM_HINT : diagnostic->severity,
                     .file = diagnostic->file ? diagnostic->file : diagnostic->location,
                     .position = diagnostic->position,
                     .text = diagnostic->message,
                     .code = diagnostic->code};
}

static void write_annotation(pm_buffer *out, const message *said) {
    pm_buffer_printf(out, "::%s ", SEVERITIES[said->severity].github_name);
    if (said->file) {
        /* GitHub matches the name against paths from the repository's top. */
        pm_buffer_puts(out, "file=");
        write_for_github(out, said->file + (strncmp(said->file, "./", 2) ? 0 : 2), true);
        if (said->position.line) pm_buffer_printf(out, ",line=%zu", said->position.line);
        if (said->position.column) pm_buffer_printf(out, ",col=%zu", said->position.column);
        pm_buffer_puts(out, ",");
    }
    pm_buffer_puts(out, "title=");
    write_for_github(out, said->code ? said->code : "pmconv", true);
    pm_buffer_puts(out, "::");
    if (said->path) {
        write_for_github(out, said->path, false);
        pm_buffer_puts(out, ": ");
    }
    write_for_github(out, said->text, false);
}

static void write_line(pm_buffer *out, const message *said, bool has_color) {
    if (has_color) pm_buffer_puts(out, BOLD);
    write_escaped(out, text_of(said->file ? said->file : "pmconv"));
    pm_position at = said->file ? said->position : (pm_position){0};
    const char *severity = SEVERITIES[said->severity].name;
    if (at.line && at.column && !has_color) {
        pm_buffer_printf(out, ":%zu:%zu: %s: ", at.line, at.column, severity);
    } else {
        if (at.line) pm_buffer_printf(out, ":%zu", at.line);
        if (at.line && at.column) pm_buffer_printf(out, ":%zu", at.column);
        pm_buffer_printf(out, ": %s%s:%s ", has_color ? SEVERITIES[said->severity].color : "",
                         severity, has_color ? PLAIN : "");
    }
    if (said->path) {
        write_escaped(out, text_of(said->path));
        pm_buffer_puts(out, ": ");
    }
    write_escaped(out, text_of(said->text));
}

void write_message(pm_buffer *out, const message *said, style how) {
    if (how.is_github) write_annotation(out, said);
    if (!how.is_github) write_line(out, said, how.has_color);
    if (said->repeats) {
        pm_buffer_printf(out, " (and in %zu more place%s)", said->repeats, plural(said->repeats));
    }
    pm_buffer_puts(out, "\n");
    if (how.is_terminal && !how.is_github && said->source_line.size && said->position.column) {
        write_excerpt(out, said->source_line, said->position,
                      how.has_color ? SEVERITIES[said->severity].marker : "^");
    }
}
