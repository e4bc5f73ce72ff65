/* Which plugins a run uses. */
#ifndef PMCONV_TOOL_PLUGINS_H
#define PMCONV_TOOL_PLUGINS_H

#include "tools/pmconv/session.h"

/* Sets up the directories and the disabled plugins. False when memory runs out. */
bool choose_plugins(pm_context *context, const arguments *given);

#endif
