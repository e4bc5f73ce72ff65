#include <pmconv/kit/spots.h>

#include "plugins/common/shape/old_names.h"
