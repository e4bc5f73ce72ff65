/* The keyword families of the array plugin, one for each file. */
#ifndef PM_KEYWORDS_ARRAY_FAMILIES_H
#define PM_KEYWORDS_ARRAY_FAMILIES_H

#include "plugins/common/keyword/keyword.h"

extern const pm_keyword ITEM_KEYWORDS[];
extern const pm_keyword CONTAINS_KEYWORDS[];
extern const pm_keyword UNIQUE_KEYWORDS[];

#endif
