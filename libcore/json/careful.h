/* The parser for whatever the fast one gives up on. It keeps positions, reads comments, trailing
 * commas and repeated keys, and says what is wrong. */
#ifndef PM_JSON_CAREFUL_H
#define PM_JSON_CAREFUL_H

#include "libcore/json/tree.h"

/* What becomes of comments and trailing commas. */
typedef enum leniency { LENIENCY_REFUSE, LENIENCY_WARN, LENIENCY_ACCEPT } leniency;

typedef struct careful_text {
    pm_text text; /* padded; a control character follows it */
    size_t first_line;
    leniency leniency;
    bool is_line; /* of JSON Lines */
} careful_text;

/* Fills the tree, or sets its status. */
void careful_parse(const careful_text *given, pm_tree *tree);

/* Says, in the words of a message, what a reader would see at `at`. */
void describe_surprise(pm_buffer *out, const char *at, const char *end, bool is_first);

#endif
