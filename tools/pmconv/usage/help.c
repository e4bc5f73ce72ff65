/* The text of --help, from the tables and the plugins. The completions read it, so they depend on
 * the headings "Commands:" and "Names:", and on the layout of the lines that start with "-". */
#include "tools/pmconv/usage/help.h"

#include "tools/pmconv/output/text.h"
#include "tools/pmconv/usage/claims.h"

enum { HELP_COLUMN = 28, NAMES_COLUMN = 12, LINE_WIDTH = 96 };

typedef enum group { OWN_OPTIONS, SCHEMA_OPTIONS, COMMON_OPTIONS } group;

static group group_of(const option_row *row) {
    if (row->commands == EVERY_COMMAND) return COMMON_OPTIONS;
    return row->commands == READS_SCHEMA ? SCHEMA_OPTIONS : OWN_OPTIONS;
}

static void write_options(pm_buffer *out, const char *heading, const command *topic, group wanted) {
    for (const option_row *row = OPTIONS; row < OPTIONS + OPTION_COUNT; row++) {
        if (!(row->commands & topic->bit) || group_of(row) != wanted) continue;
        if (heading) pm_buffer_printf(out, "\n%s\n", heading);
        heading = NULL;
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

/* --- The names that options take */

typedef struct offer {
    pm_arena *arena;
    const json_t *plugins;
    pm_list names;
} offer;

static void add_name(offer *self, const char *name) {
    for (size_t i = 0; i < self->names.count; i++) {
        if (!strcmp(self->names.items[i], name)) return;
    }
    pm_list_push(&self->names, self->arena, name);
}

static void add_claimed(offer *self, const char *kind, const char *trait, bool has_it) {
    pm_list names = claimed_names(self->arena, self->plugins, kind, trait, has_it);
    for (size_t i = 0; i < names.count; i++) add_name(self, names.items[i]);
}

static void add_settings(offer *self, bool is_for_consumers) {
    if (!is_for_consumers) add_name(self, "outside");
    pm_list targets = claims_of_kind(self->arena, self->plugins, "target");
    for (size_t i = 0; i < targets.count; i++) {
        if (is_for_consumers && !json_object_get(targets.items[i], "oneSchema")) continue;
        const json_t *settings = json_object_get(targets.items[i], "settings");
        for (size_t j = 0; j < json_array_size(settings); j++) {
            add_name(self, json_string_value(json_array_get(settings, j)));
        }
    }
}

static void list_names(offer *self, option_id id, unsigned command_bit) {
    switch (id) {
    case OPTION_TO:
        add_claimed(self, "dialect", "readOnly", false);
        add_claimed(self, "target", "oneSchema", false);
        add_claimed(self, "target", "oneSchema", true);
        break;
    case OPTION_CONSUMER: add_claimed(self, "target", "oneSchema", true); break;
    case OPTION_PASS: add_claimed(self, "pass", NULL, false); break;
    case OPTION_SET: add_settings(self, command_bit == RESHAPE); break;
    case OPTION_INPUT:
        add_name(self, "json");
        add_name(self, "jsonc");
        add_name(self, "jsonl");
        add_claimed(self, "reader", "derives", false);
        break;
    case OPTION_FROM:
        add_claimed(self, "dialect", NULL, false);
        add_claimed(self, "reader", "derives", true);
        break;
    case OPTION_LIMIT:
        for (pm_limit limit = 0; pm_limit_name(limit); limit++)
            add_name(self, pm_limit_name(limit));
        break;
    default: break;
    }
}

static void write_offer(pm_buffer *out, const char *option, const pm_list *names) {
    size_t line_start = out->size;
    pm_buffer_printf(out, "  --%-*s", NAMES_COLUMN - 4, option);
    for (size_t i = 0; i < names->count; i++) {
        pm_text name = text_of(names->items[i]);
        bool is_full = i && out->size - line_start + name.size + 1 > LINE_WIDTH;
        if (is_full) line_start = out->size + 1;
        if (is_full) pm_buffer_printf(out, "\n%*s", NAMES_COLUMN, "");
        if (i && !is_full) pm_buffer_puts(out, " ");
        write_escaped(out, name);
    }
    pm_buffer_puts(out, "\n");
}

/* What goes wrong while loading is left for `pmconv plugins` to tell; help is given anyway. */
static json_t *describe_plugins(const arguments *given) {
    pm_context *context = pm_context_new();
    bool is_loaded = context && choose_plugins(context, given) && !pm_context_load(context, NULL);
    json_t *plugins = is_loaded ? pm_context_describe(context, NULL) : NULL;
    pm_context_free(context);
    return plugins;
}

/* Without a command, only the targets and the dialects. */
static void write_names(pm_buffer *out, const arguments *given) {
    unsigned bit = given->command ? given->command->bit : 0;
    json_t *plugins = describe_plugins(given);
    pm_buffer_puts(out, "\nNames:\n");
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (bit ? !(OPTIONS[id].commands & bit) : id != OPTION_TO && id != OPTION_FROM) continue;
        offer made = {given->arena, plugins};
        list_names(&made, id, bit);
        if (made.names.count) write_offer(out, OPTIONS[id].name, &made.names);
    }
    json_decref(plugins);
}

/* --- The pages */

static void write_overview(pm_buffer *out, const arguments *given) {
    pm_buffer_puts(out,
                   "Usage: pmconv COMMAND [OPTION]... OPERAND...\n"
                   "Check data against JSON Schemas, and convert and compare them.\n\nCommands:\n");
    for (const command *row = COMMANDS; row->name; row++) {
        pm_buffer_printf(out, "  %-10s%s\n", row->name, row->summary);
    }
    pm_buffer_puts(out, "\nExamples:\n"
                        "  pmconv validate order.schema.json orders.jsonl\n"
                        "  pmconv convert order.schema.json --to zod -o order.ts\n");
    write_names(out, given);
    pm_buffer_puts(out, "\nSee \"pmconv COMMAND --help\" for the options, or \"man pmconv\".\n");
}

static void write_command(pm_buffer *out, const arguments *given) {
    const command *topic = given->command;
    pm_buffer_printf(out, "Usage: pmconv %s [OPTION]...%s%s\n", topic->name,
                     *topic->operands ? " " : "", topic->operands);
    if (topic->other_form)
        pm_buffer_printf(out, "   or: pmconv %s [OPTION]... %s\n", topic->name, topic->other_form);
    pm_buffer_printf(out, "%s.\n\nExamples:\n%s", topic->summary, topic->examples);
    write_options(out, "Options:", topic, OWN_OPTIONS);
    write_options(out, "Reading schemas:", topic, SCHEMA_OPTIONS);
    write_options(out, "Options of every command:", topic, COMMON_OPTIONS);
    write_names(out, given);
    pm_buffer_puts(out, "\n");
    if (topic->bit & READS_SCHEMA & ~TEST) {
        pm_buffer_puts(
            out,
            "\"-\" is standard input. A schema may end in a fragment, such as #/$defs/User.\n");
    }
    pm_buffer_printf(out, "Exit status: 0 done, 1 %s, 2 the job could not be done.\n",
                     topic->refusal);
}

void write_usage(pm_buffer *out, const arguments *given) {
    (given->command ? write_command : write_overview)(out, given);
}
