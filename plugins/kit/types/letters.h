#ifndef PM_KIT_TYPES_LETTERS_H
#define PM_KIT_TYPES_LETTERS_H

#include <pmconv/base.h>

enum { SHARP_S = 0xDF };

/* A vowel sign counts only after a letter. */
bool is_letter(uint32_t code, bool follows_letter);
bool letter_is_capital(uint32_t code);
bool letter_is_small(uint32_t code);
/* Each returns the code itself when it has no such form. */
uint32_t letter_raised(uint32_t code);
uint32_t letter_lowered(uint32_t code);
/* Alone, these could be taken for Latin letters. A Greek letter's name, the Latin letter that a
 * Cyrillic one looks like, or NULL. */
const char *letter_as_symbol(uint32_t code);

#endif
