/* Telling an encoding from the text, and keeping the characters of syntax whatever it is. */
#ifndef PM_JSON_ENCODING_H
#define PM_JSON_ENCODING_H

#include <iconv.h>
#include <pmconv/base.h>

/* UTF-16 or UTF-32, by the byte-order mark or else by the zeros around a first character that is
 * ASCII. NULL for any other text. */
const char *encoding_shown(pm_text text, bool *has_mark);

/* Shift_JIS has a yen sign where ASCII has the backslash, and other encodings displace other
 * punctuation. Those bytes are syntax to every program that reads the file. */
typedef struct displaced_syntax {
    size_t count;
    struct displaced {
        char decoded[4]; /* ends in a NUL */
        char byte;
    } items[32];
} displaced_syntax;

/* For a decoder that has not been used yet. */
void displaced_find(displaced_syntax *self, iconv_t decoder);
/* Puts the punctuation back into decoded text, and returns its new size. */
size_t displaced_restore(const displaced_syntax *self, char *text, size_t size);

#endif
