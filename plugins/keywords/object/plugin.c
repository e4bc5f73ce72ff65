/* The keywords for objects. */
#include "plugins/keywords/object/families.h"

static pm_status start(pm_registrar *registrar) {
    register_family(registrar, MEMBER_KEYWORDS);
    register_family(registrar, NAME_KEYWORDS);
    register_family(registrar, SIZE_KEYWORDS);
    return register_family(registrar, DEPENDENT_KEYWORDS);
}

PM_PLUGIN("object", PM_VERSION, start);
