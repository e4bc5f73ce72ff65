/* Writes a set of code points in PCRE2's syntax. */
#include <string.h>

#include "plugins/common/pattern/translate.h"

static void write_set(pm_buffer *out, const charset *set) {
    if (!set->count && !set->properties) {
        pm_buffer_printf(out, "[%s\\x{0}-\\x{10FFFF}]", set->negated ? "" : "^");
        return;
    }
    pm_buffer_puts(out, set->negated ? "[^" : "[");
    for (size_t i = 0; i < set->count; i++) {
        const code_range *range = &set->ranges[i];
        pm_buffer_printf(out, "\\x{%X}", range->first);
        if (range->last != range->first) pm_buffer_printf(out, "-\\x{%X}", range->last);
    }
    for (const property_item *item = set->properties; item; item = item->next) {
        pm_buffer_puts(out, item->spelling);
    }
    pm_buffer_puts(out, "]");
}

/* The stand-ins for the surrogates in the set. In their properties the two differ only as Co and
 * Cs. The NUL keeps the class from being empty, and is no stand-in. */
static void write_stand_ins(pm_buffer *out, const charset *set) {
    pm_buffer_puts(out, set->negated ? "[^\\x{0}" : "[\\x{0}");
    for (size_t i = 0; i < set->count; i++) {
        const code_range *range = &set->ranges[i];
        uint32_t first = range->first > 0xD800 ? range->first : 0xD800;
        uint32_t last = range->last < 0xDFFF ? range->last : 0xDFFF;
        if (first > last) continue;
        pm_buffer_printf(out, "\\x{%X}-\\x{%X}", first + STAND_IN_DISTANCE,
                         last + STAND_IN_DISTANCE);
    }
    for (const property_item *item = set->properties; item; item = item->next) {
        const char *name = item->spelling + 2;
        pm_buffer_printf(out, "%.2s%s", item->spelling,
                         !strcmp(name, "{Cs}")   ? "{Co}"
                         : !strcmp(name, "{Co}") ? "{Cs}"
                                                 : name);
    }
    pm_buffer_puts(out, "]");
}

void translate_set(pm_buffer *out, const charset *set, bool has_stand_ins) {
    if (!has_stand_ins) {
        write_set(out, set);
        return;
    }
    pm_buffer_puts(out, "(?(?=[\\x{10F000}-\\x{10F7FF}])");
    write_stand_ins(out, set);
    pm_buffer_puts(out, "|");
    write_set(out, set);
    pm_buffer_puts(out, ")");
}
