/* The keyword families of the numeric plugin, one for each file. */
#ifndef PM_KEYWORDS_NUMERIC_FAMILIES_H
#define PM_KEYWORDS_NUMERIC_FAMILIES_H

#include "plugins/common/keyword/keyword.h"

extern const pm_keyword BOUND_KEYWORDS[];
extern const pm_keyword MULTIPLE_KEYWORDS[];

#endif
