#include <pmconv/kit/support.h>

#include "plugins/common/shape/old_names.h"
