#include <pmconv/kit/compose.h>

#include "plugins/common/shape/old_names.h"
