/* All that the kit's own parts may ask of shapes. */
#ifndef PM_KIT_SHAPES_H
#define PM_KIT_SHAPES_H

#include <pmconv/kit/term.h>

#endif
