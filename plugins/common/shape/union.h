#include <pmconv/kit/union.h>

#include "plugins/common/shape/old_names.h"
