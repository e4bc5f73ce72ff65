/* The keyword families of the string plugin, one for each file. */
#ifndef PM_KEYWORDS_STRING_FAMILIES_H
#define PM_KEYWORDS_STRING_FAMILIES_H

#include "plugins/common/keyword/keyword.h"

extern const pm_keyword LENGTH_KEYWORDS[];
extern const pm_keyword PATTERN_KEYWORDS[];

#endif
