/* The inside of an input. */
#ifndef PM_JSON_INPUT_H
#define PM_JSON_INPUT_H

#include "libcore/json/careful.h"
#include "libcore/json/quick.h"
#include "libcore/json/source.h"

struct pm_input {
    pm_context *context;
    pm_source source;
    pm_document *document; /* used again for each instance */
    size_t line;           /* of the last instance */
    pm_text instance_text; /* of JSON, or of one line */
    bool finished;
    bool holds_something;

    /* The syntax: a reader's, JSON Lines, or else one JSON value. */
    const pm_reader *reader;
    void *reader_state;
    bool is_reader_guessed;
    bool is_lines;
    leniency leniency;

    size_t whole_lines_end; /* in the window */
    size_t shown_line;      /* the line that was last asked for, and its offset */
    size_t shown_offset;
    quick_parser quick;
};

/* `name` is copied. NULL on failure. */
pm_input *input_new(pm_context *context, const char *name, pm_report *report);
/* Sets the syntax of an opened source. With `wants_one`, JSON Lines is read as JSON. */
bool input_choose_syntax(pm_input *input, const char *syntax, bool wants_one, pm_report *report);
/* Reports a name whose extension belongs to a syntax that is not JSON. True when it did. */
bool refuse_by_name(const char *name, const char *extension, pm_report *report);
/* Looks at how the text starts. When that is JSON Lines, it sets the syntax. */
bool input_guess_is_yaml(pm_input *input, bool wants_one);
/* Almost any text is one string to YAML. Reports a guessed reader's instance that is no more. */
void input_refuse_plain_text(pm_input *input, pm_report *report);
/* Opens a file, or with `path` NULL the text. */
pm_input *input_open(pm_input *input, const char *path, pm_text text,
                     const pm_read_options *options, bool wants_one, pm_report *report);
/* Reads the text with the careful parser. */
pm_step input_parse_carefully(pm_input *input, size_t first_line, pm_report *report);
/* Reports the source's fault, once; the window starts on `line`. */
pm_step input_stop(pm_input *input, size_t line, pm_report *report);
pm_step input_report_unfinished(const pm_input *input, pm_report *report);
/* Gives the document the schema that its reader has found named. False when memory runs out. */
bool input_keep_schema(pm_input *input, pm_report *report);
pm_step input_next_line(pm_input *input, pm_report *report);

#endif
