/* The text of --help. */
#ifndef PMCONV_TOOL_HELP_H
#define PMCONV_TOOL_HELP_H

#include "tools/pmconv/session/session.h"

/* For the command that was given, or for all. It names what the chosen plugins can write. */
void write_usage(pm_buffer *out, const arguments *given);

#endif
