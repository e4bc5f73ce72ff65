/* The rewrites that only the kit's own parts use. */
#ifndef PM_KIT_REWRITES_H
#define PM_KIT_REWRITES_H

#include <pmconv/kit/compose.h>
#include <pmconv/kit/rewrite.h>

/* The reason, for a mark of pm_rewrite_give_up_on; else NULL. */
const char *pm_rewrite_reason_for_giving_up(const pm_constraint *constraint);
/* pm_rewrite_unevaluated_parts for both keywords. */
pm_status pm_rewrite_unevaluated(pm_conversion *conversion);

#endif
