/* The fast parser. It reads clean JSON, keeps no positions and explains nothing: on anything else
 * it gives up, and the careful parser reads the same text. */
#ifndef PM_JSON_QUICK_H
#define PM_JSON_QUICK_H

#include "libcore/json/store.h"

enum { KEY_STAMP_COUNT = 1024 };

/* Start from all zeros but for the limits. It is used again for each document. */
typedef struct quick_parser {
    size_t deepest;
    size_t longest_number;
    pm_value *stack; /* the parts of the containers that are open */
    size_t capacity;
    uint32_t stamp; /* of the latest container */
    uint32_t key_stamps[KEY_STAMP_COUNT];
} quick_parser;

/* Reads one value from padded text that has a NUL at `end`. Returns where the white space after it
 * stops, or NULL on giving up. With `one_line`, a newline is not white space. */
const char *quick_parse(quick_parser *self, const char *at, const char *end, bool one_line,
                        store *memory, pm_value *root);
void quick_release(quick_parser *self);

#endif
