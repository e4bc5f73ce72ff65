/* The command line, as one table that the parser and the help both read. */
#ifndef PMCONV_TOOL_OPTIONS_H
#define PMCONV_TOOL_OPTIONS_H

#include <pmconv/pmconv.h>

/* In rising order of gravity, so the worst of several is the greatest. */
typedef enum exit_status { EXIT_DONE, EXIT_INVALID, EXIT_TROUBLE } exit_status;

static inline exit_status worst(exit_status a, exit_status b) { return a > b ? a : b; }

#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])

/* The commands, as bits. */
enum {
    CONVERT = 1,
    VALIDATE = 2,
    CHECK = 4,
    PLUGINS = 8,
    DIFF = 16,
    EXAMPLE = 32,
    RESHAPE = 64,
    TEST = 128,
    EVERY_COMMAND = 255,
    READS_SCHEMA = EVERY_COMMAND & ~PLUGINS,
    READS_DATA = VALIDATE | RESHAPE,
    READS_FOLDER = READS_SCHEMA & ~EXAMPLE,
    CONVERTS = CONVERT | RESHAPE
};

/* Where commands mean different things by one name, it has an id for each meaning. */
typedef enum option_id {
    OPTION_TO,
    OPTION_CONSUMER,
    OPTION_OUT,
    OPTION_NAME,
    OPTION_BUNDLE,
    OPTION_ONLY,
    OPTION_COMPARED,
    OPTION_ROOT,
    OPTION_MERGE,
    OPTION_DEDUPE,
    OPTION_PASS,
    OPTION_SET,
    OPTION_ID,
    OPTION_TITLE,
    OPTION_DESCRIPTION,
    OPTION_BACK,
    OPTION_MODE,
    OPTION_DECLARED_ONLY,
    OPTION_LINT,
    OPTION_EXAMPLES,
    OPTION_SEED,
    OPTION_MINIMAL,
    OPTION_INVALID,
    OPTION_AUTO,
    OPTION_CATALOG,
    OPTION_INCLUDE,
    OPTION_EXCLUDE,
    OPTION_INPUT,
    OPTION_YAML_TAGS,
    OPTION_SKIP_EMPTY,
    OPTION_RESULTS,
    OPTION_FINDINGS,
    OPTION_LISTING,
    OPTION_WRITE_INDEX,
    OPTION_SYNTAX,
    OPTION_JOBS,
    OPTION_BENCHMARK,
    OPTION_ALLOW_UNRESOLVED,
    OPTION_LENIENT,
    OPTION_DIRECTION,
    OPTION_FROM,
    OPTION_MAP,
    OPTION_RESOLVE,
    OPTION_HTTP,
    OPTION_FORMATS,
    OPTION_ENCODING,
    OPTION_STRICT,
    OPTION_REPORT,
    OPTION_LIMIT,
    OPTION_PLUGIN_DIR,
    OPTION_DISABLE_PLUGIN,
    OPTION_NO_DEFAULT_PLUGINS,
    OPTION_QUIET,
    OPTION_COLOR,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} option_id;

typedef struct option_row {
    const char *name;
    /* NULL for a flag. With "|" it lists the choices, and with "=" it asks for a pair. */
    const char *argument;
    const char *help;
    unsigned commands;
    char letter;
    unsigned tolerated; /* commands that take it to no effect, since scripts may give it */
} option_row;

extern const option_row OPTIONS[OPTION_COUNT];

typedef struct session session;

typedef struct command {
    const char *name;
    unsigned bit;
    exit_status (*run)(session *self);
    const char *operands;
    const char *other_form; /* of the command line, or NULL */
    size_t least_operands;
    size_t most_operands;
    const char *summary;
    const char *examples;
    const char *refusal; /* what the status 1 means */
} command;

/* Ends in a row of zeros. */
extern const command COMMANDS[];

typedef struct arguments {
    pm_arena *arena;
    const command *command; /* NULL for a bare --help or --version */
    pm_list operands;
    pm_list values[OPTION_COUNT]; /* one string for each time that an option was given */
} arguments;

/* False with the reason in `complaint`. `self->arena` must be set. */
bool arguments_parse(arguments *self, int count, char **words, pm_buffer *complaint);
/* The last value given, or NULL. */
const char *option_value(const arguments *self, option_id id);
bool option_is(const arguments *self, option_id id, const char *value);
/* For an option that the parser has checked to be a number. */
size_t option_number(const arguments *self, option_id id, size_t otherwise);
pm_list operands_from(const arguments *self, size_t first);
size_t count_standard_inputs(const arguments *self);

/* Splits NAME=VALUE at the first "=". `name` is NULL when memory runs out. */
typedef struct pair {
    const char *name;
    const char *value;
} pair;

pair pair_split(pm_arena *arena, const char *word);
/* Reads decimal digits and nothing else. */
bool parse_count(const char *word, size_t *count);
/* Appends the nearest of `names` to `word` as a question, and says whether there was one. */
bool suggest(pm_buffer *out, const char *word, const pm_text *names, size_t count);

#endif
