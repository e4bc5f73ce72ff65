/* U+0085, U+2028 and U+2029 are ordinary characters in YAML 1.2, but line breaks to libyaml, which
 * would fold them. So it is shown unassigned characters of the same length in their place. */
#ifndef PM_YAML_BREAKS_H
#define PM_YAML_BREAKS_H

#include <pmconv/base.h>

/* Puts the stand-ins into a document's text, and tells whether there was any need. Where the text
 * already has a stand-in, sets `*clash` to the first such place. */
bool hide_breaks(char *text, size_t size, const char **clash);
/* Takes them out of a scalar. */
void restore_breaks(char *text, size_t size);

#endif
