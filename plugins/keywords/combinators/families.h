/* The keyword families of the combinators plugin, one for each file. */
#ifndef PM_KEYWORDS_COMBINATORS_FAMILIES_H
#define PM_KEYWORDS_COMBINATORS_FAMILIES_H

#include "plugins/common/keyword/keyword.h"

extern const pm_keyword LOGIC_KEYWORDS[];
extern const pm_keyword UNION_KEYWORDS[];

#endif
