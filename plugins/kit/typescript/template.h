/* What a template literal type can say of a pattern: its fixed text, with gaps between. */
#ifndef PM_KIT_TYPESCRIPT_TEMPLATE_H
#define PM_KIT_TYPESCRIPT_TEMPLATE_H

#include <pmconv/support.h>

/* The spellings of a few types, one of which holds each string that the pattern matches. The list
 * is empty where they would say no more than `string`. */
pm_list pattern_templates(pm_arena *arena, pm_text pattern);

#endif
