#include <pmconv/kit/compose.h>
#include <pmconv/kit/rewrite.h>

#include "plugins/common/shape/old_names.h"
