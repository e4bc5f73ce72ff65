/* The keyword families of the object plugin, one for each file. */
#ifndef PM_KEYWORDS_OBJECT_FAMILIES_H
#define PM_KEYWORDS_OBJECT_FAMILIES_H

#include "plugins/common/keyword/keyword.h"

extern const pm_keyword MEMBER_KEYWORDS[];
extern const pm_keyword NAME_KEYWORDS[];
extern const pm_keyword SIZE_KEYWORDS[];
extern const pm_keyword DEPENDENT_KEYWORDS[];

#endif
