/* The keywords for strings. */
#include "plugins/keywords/string/families.h"

static pm_status start(pm_registrar *registrar) {
    register_family(registrar, LENGTH_KEYWORDS);
    return register_family(registrar, PATTERN_KEYWORDS);
}

PM_PLUGIN("string", PM_VERSION, start);
