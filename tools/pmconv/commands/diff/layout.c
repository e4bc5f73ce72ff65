/* What `pmconv diff` prints. */
#include "tools/pmconv/commands/diff/diff.h"
#include "tools/pmconv/output/text.h"

enum { LONGEST_WITNESS = 2000, MOST_OPERATIONS = 3 };

static const char *text_at(const json_t *object, const char *name) {
    return json_string_value(json_object_get(object, name));
}

static pm_position position_of(const json_t *place) {
    return (pm_position){(size_t)json_integer_value(json_object_get(place, "line")),
                         (size_t)json_integer_value(json_object_get(place, "column"))};
}

/* Each detail is a line of its own. */
static void write_details(pm_buffer *out, const json_t *change, const json_t *old) {
    if (text_at(old, "file")) {
        pm_buffer_puts(out, "  was: ");
        write_escaped(out, text_of(text_at(old, "file")));
        if (position_of(old).line)
            pm_buffer_printf(out, ":%zu:%zu", position_of(old).line, position_of(old).column);
        pm_buffer_puts(out, "\n");
    }
    const json_t *operations = json_object_get(change, "operations");
    for (size_t i = 0, count = json_array_size(operations); i < count && i < MOST_OPERATIONS; i++) {
        pm_buffer_puts(out, i ? ", " : "  in: ");
        write_escaped(out, text_of(json_string_value(json_array_get(operations, i))));
        if (i + 1 == MOST_OPERATIONS && count > MOST_OPERATIONS)
            pm_buffer_printf(out, " and %zu more", count - MOST_OPERATIONS);
        if (i + 1 == count || i + 1 == MOST_OPERATIONS) pm_buffer_puts(out, "\n");
    }
    if (!json_object_get(change, "witness")) return;
    pm_buffer witness = {0};
    pm_json_write(&witness, json_object_get(change, "witness"), PM_LAYOUT_SPACED);
    pm_buffer_printf(out, "  only the %s schema accepts: ",
                     strcmp(text_at(change, "direction"), "forward") ? "old" : "new");
    if (witness.size > LONGEST_WITNESS) {
        pm_buffer_printf(out, "a value of %zu bytes, which --output json shows", witness.size);
    } else {
        write_escaped(out, (pm_text){pm_buffer_text(&witness), witness.size});
    }
    pm_buffer_puts(out, "\n");
    out->failed |= witness.failed;
    pm_buffer_release(&witness);
}

static void write_changes(pm_buffer *out, const json_t *changes, bool are_notes, style how) {
    for (size_t i = 0; i < json_array_size(changes); i++) {
        const json_t *change = json_array_get(changes, i);
        const json_t *old = json_object_get(change, "oldAt");
        const json_t *place =
            json_object_get(change, "newAt") ? json_object_get(change, "newAt") : old;
        message said = {.file = text_at(place, "file"),
                        .position = position_of(place),
                        .text = text_at(change, "message"),
                        .code = text_at(change, "code")};
        said.severity = are_notes                        ? PM_NOTE
                        : strcmp(said.code, "undecided") ? PM_ERROR
                                                         : PM_WARNING;
        pm_buffer details = {0};
        write_details(&details, change, place == old ? NULL : old);
        /* An annotation is one message, which may have several lines. */
        pm_buffer whole = {0};
        if (how.is_github && details.size) {
            pm_buffer_printf(&whole, "%s\n%.*s", said.text, (int)details.size - 1, details.bytes);
            said.text = pm_buffer_text(&whole);
        }
        write_message(out, &said, how);
        if (!how.is_github) pm_buffer_append(out, details.bytes, details.size);
        out->failed |= details.failed || whole.failed;
        pm_buffer_release(&details);
        pm_buffer_release(&whole);
    }
}

/* A file's name, and so a message, need not be UTF-8. */
static void write_record(pm_buffer *out, const json_t *record) {
    const char *name = NULL;
    json_t *member = NULL;
    const char *separator = "{";
    json_object_foreach ((json_t *)record, name, member) {
        pm_buffer_printf(out, "%s\"%s\": ", separator, name);
        separator = ", ";
        if (!strcmp(name, "witness") || !(json_is_string(member) || json_is_object(member))) {
            pm_json_write(out, member, PM_LAYOUT_SPACED);
        } else if (json_is_string(member)) {
            write_json_string(out, json_string_value(member));
        } else {
            write_record(out, member);
        }
    }
    pm_buffer_puts(out, json_object_size(record) ? "}" : "{}");
}

static void write_changes_as_json(pm_buffer *out, const json_t *changes) {
    pm_buffer_puts(out, "[");
    for (size_t i = 0; i < json_array_size(changes); i++) {
        if (i) pm_buffer_puts(out, ", ");
        write_record(out, json_array_get(changes, i));
    }
    pm_buffer_puts(out, "]");
}

static void write_summary(pm_buffer *out, const session *self, size_t breaks, size_t doubts) {
    const char *mode = mode_of(self);
    if (!breaks && !doubts)
        pm_buffer_printf(out, "proved %s compatible", strcmp(mode, "full") ? mode : "fully");
    if (breaks)
        pm_buffer_printf(out, "%zu breaking change%s%s", breaks, plural(breaks),
                         doubts ? ", " : "");
    if (doubts) pm_buffer_printf(out, "%zu undecided", doubts);
    pm_buffer_puts(out, "\n");
}

exit_status show_findings(session *self, const findings *all) {
    size_t doubts = 0;
    for (size_t i = 0; i < json_array_size(all->changes); i++) {
        doubts +=
            !strcmp(json_string_value(json_object_get(json_array_get(all->changes, i), "code")),
                    "undecided");
    }
    size_t breaks = json_array_size(all->changes) - doubts;
    bool is_open = doubts || all->is_incomplete;
    pm_buffer out = {0};
    if (option_is(&self->given, OPTION_FINDINGS, "json")) {
        pm_buffer_printf(&out, "{\"compatible\": %s, \"changes\": ",
                         breaks    ? "false"
                         : is_open ? "null"
                                   : "true");
        write_changes_as_json(&out, all->changes);
        if (json_array_size(all->notes)) {
            pm_buffer_puts(&out, ", \"notes\": ");
            write_changes_as_json(&out, all->notes);
        }
        pm_buffer_puts(&out, "}\n");
    } else {
        write_changes(&out, all->changes, false, self->out);
        write_changes(&out, all->notes, true, self->out);
        if (!self->is_quiet && deliver(self, NULL, &out)) return EXIT_TROUBLE;
        print_annotation_totals(self);
        if (breaks || doubts || !all->is_incomplete) write_summary(&out, self, breaks, doubts);
    }
    if (self->is_quiet) pm_buffer_release(&out);
    if (deliver(self, NULL, &out) || all->is_incomplete) return EXIT_TROUBLE;
    return breaks ? EXIT_INVALID : doubts ? EXIT_TROUBLE : apply_strict(self);
}
