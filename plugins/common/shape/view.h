#include <pmconv/kit/view.h>

#include "plugins/common/shape/old_names.h"
