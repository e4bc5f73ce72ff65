/* The commands. usage/table.c gives each its operands and options. */
#ifndef PMCONV_TOOL_COMMANDS_H
#define PMCONV_TOOL_COMMANDS_H

#include "tools/pmconv/session/session.h"

exit_status run_convert(session *self);
exit_status run_validate(session *self);
exit_status run_check(session *self);
exit_status run_diff(session *self);
exit_status run_example(session *self);
exit_status run_reshape(session *self);
exit_status run_test(session *self);
exit_status run_plugins(session *self);

#endif
