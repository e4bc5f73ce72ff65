#include <pmconv/kit/term.h>

#include "plugins/common/shape/old_names.h"
