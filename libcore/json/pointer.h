/* Walking JSON Pointers. */
#ifndef PM_JSON_POINTER_H
#define PM_JSON_POINTER_H

#include <pmconv/value.h>

/* Takes the first token, still escaped, off a pointer. False when there is none. */
bool pointer_next(pm_text *pointer, pm_text *token);
/* The index of the item or member that a token names, or SIZE_MAX. */
size_t pointer_find(const pm_value *container, pm_text token);

static inline const pm_value *part_at(const pm_value *container, size_t index) {
    return container->kind == PM_ARRAY ? &container->as.items[index]
                                       : &container->as.members[index].value;
}

#endif
