/* The text of --help, from the tables and the plugins. */
#include "tools/pmconv/usage/help.h"

#include "tools/pmconv/output/text.h"

enum { HELP_COLUMN = 28, LINE_WIDTH = 100 };

static void write_options(pm_buffer *out, const char *heading, unsigned command_bit, bool shared) {
    pm_buffer_printf(out, "\n%s\n", heading);
    for (const option_row *row = OPTIONS; row < OPTIONS + OPTION_COUNT; row++) {
        if (!(row->commands & command_bit) || (row->commands == EVERY_COMMAND) != shared) continue;
        size_t start = out->size;
        pm_buffer_puts(out, "  ");
        if (row->letter) pm_buffer_printf(out, "-%c, ", row->letter);
        pm_buffer_printf(out, "--%s", row->name);
        if (row->argument) pm_buffer_printf(out, " %s", row->argument);
        int width = (int)(out->size - start);
        bool fits = width + 2 <= HELP_COLUMN;
        pm_buffer_printf(out, "%s%*s%s\n", fits ? "" : "\n", HELP_COLUMN - (fits ? width : 0), "",
                         row->help);
    }
}

/* What goes wrong while loading is left for `pmconv plugins` to tell; help is given anyway. */
static json_t *describe_plugins(const arguments *given) {
    pm_context *context = pm_context_new();
    bool is_loaded = context && choose_plugins(context, given) && !pm_context_load(context, NULL);
    json_t *plugins = is_loaded ? pm_context_describe(context, NULL) : NULL;
    pm_context_free(context);
    return plugins;
}

static void write_names(pm_buffer *out, const char *heading, const json_t *plugins,
                        const char *kind, bool is_read_only) {
    size_t line_start = out->size;
    const char *separator = heading;
    for (size_t i = 0; i < json_array_size(plugins); i++) {
        const json_t *claims = json_object_get(json_array_get(plugins, i), "claims");
        for (size_t j = 0; j < json_array_size(claims); j++) {
            const json_t *claim = json_array_get(claims, j);
            if (json_object_get(claim, "overriddenBy") ||
                json_is_true(json_object_get(claim, "readOnly")) != is_read_only ||
                strcmp(json_string_value(json_object_get(claim, "kind")), kind)) {
                continue;
            }
            pm_text name = text_of(json_string_value(json_object_get(claim, "name")));
            pm_buffer_puts(out, separator);
            bool is_full = out->size - line_start + name.size + 2 > LINE_WIDTH;
            if (is_full) line_start = out->size + 1;
            pm_buffer_puts(out, is_full ? "\n  " : " ");
            write_escaped(out, name);
            separator = ",";
        }
    }
    if (separator != heading) pm_buffer_puts(out, ".\n");
}

static void write_plugin_names(pm_buffer *out, const arguments *given) {
    json_t *plugins = describe_plugins(given);
    pm_buffer_puts(out, "\n");
    write_names(out, "Dialects:", plugins, "dialect", false);
    write_names(out, "Dialects that are only read:", plugins, "dialect", true);
    write_names(out, "Other targets:", plugins, "target", false);
    json_decref(plugins);
}

static void write_overview(pm_buffer *out, const arguments *given) {
    pm_buffer_puts(out, "Usage: pmconv COMMAND [OPTION]... OPERAND...\n"
                        "Convert JSON Schemas, and validate data against them.\n\nCommands:\n");
    for (const command *row = COMMANDS; row->name; row++) {
        pm_buffer_printf(out, "  %-10s%s\n", row->name, row->summary);
    }
    pm_buffer_puts(out, "\nExamples:\n"
                        "  pmconv validate user.json users.jsonl\n"
                        "  pmconv convert user.json --to zod -o user.ts\n");
    write_plugin_names(out, given);
    pm_buffer_puts(out, "\nSee \"pmconv COMMAND --help\" for the options, or \"man pmconv\".\n");
}

void write_usage(pm_buffer *out, const arguments *given) {
    const command *topic = given->command;
    if (!topic) {
        write_overview(out, given);
        return;
    }
    pm_buffer_printf(out, "Usage: pmconv %s [OPTION]...%s%s\n%s.\n\nExamples:\n%s", topic->name,
                     *topic->operands ? " " : "", topic->operands, topic->summary, topic->examples);
    write_options(out, "Options:", topic->bit, false);
    write_options(out, "Options of every command:", topic->bit, true);
    write_plugin_names(out, given);
    pm_buffer_puts(out,
                   "\"-\" is standard input. SCHEMA may end in a fragment, such as #/$defs/User.\n"
                   "Exit status: 0 done, 1 something is invalid, 2 the job could not be done.\n");
}
