/* The keywords for numbers. */
#include "plugins/keywords/numeric/families.h"

static pm_status start(pm_registrar *registrar) {
    register_family(registrar, BOUND_KEYWORDS);
    return register_family(registrar, MULTIPLE_KEYWORDS);
}

PM_PLUGIN("numeric", PM_VERSION, start);
