#include <pmconv/kit/shape.h>

#include "plugins/common/shape/old_names.h"
