#include <pmconv/kit/names.h>

#include "plugins/common/shape/old_names.h"
