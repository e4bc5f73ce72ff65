/* The keyword families of the generic plugin, one for each file. */
#ifndef PM_KEYWORDS_GENERIC_FAMILIES_H
#define PM_KEYWORDS_GENERIC_FAMILIES_H

#include "plugins/common/keyword/keyword.h"

extern const pm_keyword TYPE_KEYWORDS[];
extern const pm_keyword VALUE_KEYWORDS[];

#endif
