/* The keywords that combine schemas. */
#include "plugins/keywords/combinators/families.h"

static pm_status start(pm_registrar *registrar) {
    register_family(registrar, LOGIC_KEYWORDS);
    return register_family(registrar, UNION_KEYWORDS);
}

PM_PLUGIN("combinators", PM_VERSION, start);
