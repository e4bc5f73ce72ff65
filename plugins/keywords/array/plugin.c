/* The keywords for arrays. */
#include "plugins/keywords/array/families.h"

static pm_status start(pm_registrar *registrar) {
    register_family(registrar, ITEM_KEYWORDS);
    register_family(registrar, CONTAINS_KEYWORDS);
    return register_family(registrar, UNIQUE_KEYWORDS);
}

PM_PLUGIN("array", PM_VERSION, start);
