/* What the kit's planners share of names, support code and the rewrites before planning. */
#ifndef PM_KIT_CODE_CODE_H
#define PM_KIT_CODE_CODE_H

#include <pmconv/kit/source.h>
#include <pmconv/kit/support.h>

#endif
