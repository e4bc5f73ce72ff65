/* The text of --help, from the tables. */
#include "tools/pmconv/options.h"

enum { HELP_COLUMN = 28 };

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

static void write_overview(pm_buffer *out) {
    pm_buffer_puts(out, "Usage: pmconv COMMAND [OPTION]... OPERAND...\n"
                        "Convert JSON Schemas, and validate data against them.\n\nCommands:\n");
    for (const command *row = COMMANDS; row->name; row++) {
        pm_buffer_printf(out, "  %-10s%s\n", row->name, row->summary);
    }
    pm_buffer_puts(out, "\nExamples:\n"
                        "  pmconv validate user.json users.jsonl\n"
                        "  pmconv convert user.json --to zod -o user.ts\n"
                        "\nSee \"pmconv COMMAND --help\" for the options, or \"man pmconv\".\n");
}

void write_help(pm_buffer *out, const command *topic) {
    if (!topic) {
        write_overview(out);
        return;
    }
    pm_buffer_printf(out, "Usage: pmconv %s [OPTION]...%s%s\n%s.\n\nExamples:\n%s", topic->name,
                     *topic->operands ? " " : "", topic->operands, topic->summary, topic->examples);
    write_options(out, "Options:", topic->bit, false);
    write_options(out, "Options of every command:", topic->bit, true);
    pm_buffer_puts(
        out,
        "\nDialects: draft-04, draft-06, draft-07, 2019-09, 2020-12, openapi-3.0, openapi-3.1.\n"
        "\"-\" is standard input. SCHEMA may end in a fragment, such as #/$defs/User.\n"
        "Exit status: 0 done, 1 something is invalid, 2 the job could not be done.\n");
}
