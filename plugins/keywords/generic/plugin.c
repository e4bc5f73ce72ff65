/* The keywords for values of any kind. */
#include "plugins/keywords/generic/families.h"

static pm_status start(pm_registrar *registrar) {
    register_family(registrar, TYPE_KEYWORDS);
    return register_family(registrar, VALUE_KEYWORDS);
}

PM_PLUGIN("generic", PM_VERSION, start);
