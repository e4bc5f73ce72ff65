/* Reading the command line. It takes two steps, because the command may stand after its options
 * and decides what "--output" means. */
#include <getopt.h>
#include <string.h>
#include <sys/stat.h>

#include "tools/pmconv/output/text.h"
#include "tools/pmconv/usage/options.h"

enum { OPERAND = 1, FIRST_LONG_OPTION = 256, MOST_NAMES = 64, MOST_EXAMPLES = 100000 };

static bool refuse_unknown_option(const arguments *self, const char *word, pm_buffer *complaint) {
    const char *name = pair_split(self->arena, word).name;
    pm_text names[OPTION_COUNT];
    for (size_t id = 0; id < OPTION_COUNT; id++) {
        const char *spelling = pm_arena_printf(self->arena, "--%s", OPTIONS[id].name);
        names[id] = text_of(spelling ? spelling : "");
    }
    pm_buffer_printf(complaint, "unknown option \"%s\"", name ? name : word);
    suggest(complaint, name ? name : word, names, OPTION_COUNT);
    return false;
}

/* getopt_long takes abbreviations, which a later option would break, so they are refused. */
static bool is_spelled_out(const char *word, option_id id) {
    return strcspn(word + 2, "=") == strlen(OPTIONS[id].name);
}

static option_id option_of(int code) {
    if (code >= FIRST_LONG_OPTION) return (option_id)(code - FIRST_LONG_OPTION);
    size_t id = 0;
    while (id < OPTION_COUNT && (!code || OPTIONS[id].letter != code)) id++;
    return (option_id)id;
}

static bool collect(arguments *self, int count, char **words, pm_buffer *complaint) {
    struct option long_options[OPTION_COUNT + 1] = {0};
    char letters[2 * OPTION_COUNT + 3] = "-:";
    for (int id = 0; id < OPTION_COUNT; id++) {
        const option_row *row = &OPTIONS[id];
        long_options[id] = (struct option){
            row->name, row->argument ? required_argument : no_argument, 0, FIRST_LONG_OPTION + id};
        if (row->letter) letters[strlen(letters)] = row->letter;
        if (row->letter && row->argument) letters[strlen(letters)] = ':';
    }
    for (;;) {
        const char *word = words[optind];
        int code = getopt_long(count, words, letters, long_options, NULL);
        if (code == -1) break;
        if (code == OPERAND) {
            pm_list_push(&self->operands, self->arena, optarg);
            continue;
        }
        bool is_misused = code == '?' || code == ':';
        option_id id = option_of(is_misused ? optopt : code);
        if (id == OPTION_COUNT || (word[1] == '-' && !is_spelled_out(word, id))) {
            return refuse_unknown_option(self, word, complaint);
        }
        if (is_misused) {
            pm_buffer_printf(complaint, "--%s %s", OPTIONS[id].name,
                             code == ':' ? "needs a value" : "takes no value");
            return false;
        }
        pm_list_push(&self->values[id], self->arena, OPTIONS[id].argument ? optarg : "");
    }
    while (optind < count) pm_list_push(&self->operands, self->arena, words[optind++]);
    return true;
}

static const char *take_operand(arguments *self) {
    if (!self->operands.count) return NULL;
    self->operands.count--;
    return *self->operands.items++;
}

static bool choose_command(arguments *self, pm_buffer *complaint) {
    const char *name = take_operand(self);
    if (name && !strcmp(name, "help")) {
        pm_list_push(&self->values[OPTION_HELP], self->arena, "");
        name = take_operand(self);
    }
    if (!name) return true;
    pm_text names[MOST_NAMES];
    size_t count = 0;
    for (; COMMANDS[count].name; count++) {
        names[count] = text_of(COMMANDS[count].name);
        if (!strcmp(COMMANDS[count].name, name)) self->command = &COMMANDS[count];
    }
    if (self->command) return true;
    pm_buffer_printf(complaint, "unknown command \"%s\"", name);
    suggest(complaint, name, names, count);
    return false;
}

static bool check_choice(const option_row *row, const char *value, pm_buffer *complaint) {
    pm_text choices[MOST_NAMES];
    size_t count = 0;
    for (const char *at = row->argument; *at; count++) {
        size_t size = strcspn(at, "|");
        if (strlen(value) == size && !memcmp(value, at, size)) return true;
        choices[count] = (pm_text){at, size};
        at += size + (at[size] == '|');
    }
    pm_buffer_printf(complaint, "--%s takes %s, not \"%s\"", row->name, row->argument, value);
    if (!suggest(complaint, value, choices, count) && row == &OPTIONS[OPTION_SYNTAX]) {
        pm_buffer_puts(complaint, "; use -o for the file");
    }
    return false;
}

static bool check_value(option_id id, const char *value, pm_buffer *complaint) {
    const option_row *row = &OPTIONS[id];
    if (!row->argument) return true;
    if (strchr(row->argument, '|')) return check_choice(row, value, complaint);
    const char *wanted = NULL;
    size_t count = 0;
    if (id == OPTION_JOBS || id == OPTION_BENCHMARK) {
        if (!parse_count(value, &count) || !count) wanted = "a whole number above zero";
    } else if (id == OPTION_EXAMPLES) {
        if (!parse_count(value, &count) || !count || count > MOST_EXAMPLES)
            wanted = "a whole number from 1 to 100000";
    } else if (id == OPTION_SEED) {
        if (!parse_count(value, &count)) wanted = "a whole number";
    } else if (strchr(row->argument, '=')) {
        if (*value == '=' || !strchr(value, '=')) wanted = row->argument;
    } else if (!*value && strcmp(row->argument, "TEXT")) {
        wanted = row->argument;
    }
    if (wanted) pm_buffer_printf(complaint, "--%s takes %s, not \"%s\"", row->name, wanted, value);
    return !wanted;
}

static void write_commands(pm_buffer *out, unsigned bits, const char *conjunction) {
    for (const command *row = COMMANDS; row->name; row++) {
        if (!(bits & row->bit)) continue;
        bits &= ~row->bit;
        pm_buffer_puts(out, row->name);
        if (bits & (bits - 1))
            pm_buffer_puts(out, ", ");
        else if (bits)
            pm_buffer_printf(out, " %s ", conjunction);
    }
}

/* Moves the values of an option to the row of that name which the command has. */
static bool assign(arguments *self, option_id id, pm_buffer *complaint) {
    for (size_t other = id; other < OPTION_COUNT; other++) {
        if (!((OPTIONS[other].commands | OPTIONS[other].tolerated) & self->command->bit)) continue;
        if (strcmp(OPTIONS[other].name, OPTIONS[id].name)) continue;
        pm_list values = self->values[id];
        self->values[id] = (pm_list){0};
        self->values[other] = values;
        return true;
    }
    pm_buffer_printf(complaint, "%s has no option --%s", self->command->name, OPTIONS[id].name);
    unsigned takers = 0;
    for (size_t other = id; other < OPTION_COUNT; other++) {
        if (!strcmp(OPTIONS[other].name, OPTIONS[id].name)) takers |= OPTIONS[other].commands;
    }
    pm_buffer_puts(complaint, "; it is for ");
    write_commands(complaint, takers, "and");
    return false;
}

static bool check_operands(const arguments *self, pm_buffer *complaint) {
    const command *chosen = self->command;
    const pm_list *operands = &self->operands;
    if (operands->count < chosen->least_operands) {
        pm_buffer_printf(complaint, "%s needs %s, where \"-\" is standard input", chosen->name,
                         chosen->operands);
    } else if (operands->count > chosen->most_operands) {
        pm_buffer_printf(complaint, "unexpected operand \"%s\"",
                         (const char *)operands->items[chosen->most_operands]);
    } else if (count_standard_inputs(self) > 1) {
        pm_buffer_puts(complaint, "standard input can be read only once");
    } else {
        return true;
    }
    return false;
}

static bool check_needs(const arguments *self, pm_buffer *complaint) {
    if (self->command->bit == RESHAPE && !option_value(self, OPTION_CONSUMER)) {
        pm_buffer_puts(complaint, "reshape needs --to, with a consumer such as openai");
    } else if (self->values[OPTION_ROOT].count > 1) {
        pm_buffer_printf(complaint, "%s takes one schema, so give --only once",
                         self->command->name);
    } else {
        return true;
    }
    return false;
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    if (!strcmp(a, "-") || !strcmp(b, "-")) return false;
    if (stat(a, &first) || stat(b, &second)) return !strcmp(a, b);
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static bool check_outputs(const arguments *self, pm_buffer *complaint) {
    const char *out = option_value(self, OPTION_OUT);
    const char *report = option_value(self, OPTION_REPORT);
    bool has_default_target = self->command->bit == CONVERT && !option_value(self, OPTION_TO);
    const char *extension = out && has_default_target ? strrchr(out, '.') : NULL;
    if (extension && (!strcmp(extension, ".ts") || !strcmp(extension, ".rs"))) {
        pm_buffer_printf(complaint, "name the target for %s with --to; the default is JSON Schema",
                         out);
        return false;
    }
    for (size_t i = 0; report && i <= self->operands.count; i++) {
        const char *other = i < self->operands.count ? self->operands.items[i] : out;
        if (!other || !is_same_file(report, other)) continue;
        pm_buffer_printf(complaint, "--report would replace %s", other);
        return false;
    }
    return true;
}

bool arguments_parse(arguments *self, int count, char **words, pm_buffer *complaint) {
    bool collected = collect(self, count, words, complaint);
    /* After a fault the command is still wanted, to point at its help. */
    pm_buffer second_complaint = {0};
    bool chosen = choose_command(self, collected ? complaint : &second_complaint);
    pm_buffer_release(&second_complaint);
    if (!collected || !chosen) return false;
    if (option_value(self, OPTION_HELP) || option_value(self, OPTION_VERSION)) return true;
    if (!self->command) {
        pm_buffer_puts(complaint, "name a command: ");
        write_commands(complaint, EVERY_COMMAND, "or");
        return false;
    }
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (self->values[id].count && !assign(self, id, complaint)) return false;
        for (size_t i = 0; i < self->values[id].count; i++) {
            if (!check_value(id, self->values[id].items[i], complaint)) return false;
        }
    }
    return check_operands(self, complaint) && check_needs(self, complaint) &&
           check_outputs(self, complaint);
}
