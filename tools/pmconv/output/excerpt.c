/* A source line with a marker under one of its characters. */
#include <locale.h>
#include <pthread.h>
#include <wchar.h>

#include "tools/pmconv/output/message.h"
#include "tools/pmconv/output/text.h"

/* In characters. A minified file is one line, and only the part around the marker helps. */
enum { MOST_BEFORE_MARKER = 40, MOST_SHOWN = 64, TAB_WIDTH = 4 };

/* Widths come from a fixed locale, so that the user's cannot change the output. */
static locale_t unicode_locale;

static void open_unicode_locale(void) { unicode_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", 0); }

static int width_of(uint32_t code) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (code < 0x80 || pthread_once(&once, open_unicode_locale) || !unicode_locale) return 1;
    locale_t previous = uselocale(unicode_locale);
    int width = wcwidth((wchar_t)code);
    uselocale(previous);
    return width < 0 ? 1 : width;
}

/* Returns how many cells the character takes. */
static int write_character(pm_buffer *out, const char *bytes, character c) {
    size_t start = out->size;
    if (c.code == '\t') pm_buffer_printf(out, "%*s", TAB_WIDTH, "");
    if (c.code != '\t') write_escaped(out, (pm_text){bytes, c.size});
    return is_printable(c) ? width_of(c.code) : (int)(out->size - start);
}

void write_excerpt(pm_buffer *out, pm_text line, pm_position position, const char *marker) {
    size_t first = position.column > MOST_SHOWN ? position.column - MOST_BEFORE_MARKER : 1;
    size_t start = out->size;
    pm_buffer_printf(out, "%5zu ", position.line);
    int gutter = (int)(out->size - start);
    pm_buffer_puts(out, first > 1 ? "| ..." : "| ");
    int indent = first > 1 ? 3 : 0;
    for (size_t column = 1; line.size && column < first + MOST_SHOWN + 4; column++) {
        character c = first_character(line);
        int width = column >= first ? write_character(out, line.bytes, c) : 0;
        if (column < position.column) indent += width;
        line = (pm_text){line.bytes + c.size, line.size - c.size};
    }
    pm_buffer_printf(out, "%s\n%*s| %*s%s\n", line.size ? "..." : "", gutter, "", indent, "",
                     marker);
}
