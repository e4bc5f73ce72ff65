#include <pmconv/kit/source.h>

#include "plugins/common/shape/old_names.h"
