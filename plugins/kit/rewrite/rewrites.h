/* The rewrites that only the kit's own parts use. */
#ifndef PM_KIT_REWRITES_H
#define PM_KIT_REWRITES_H

#include <pmconv/kit/compose.h>
#include <pmconv/kit/rewrite.h>

#endif
