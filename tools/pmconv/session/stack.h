/* Threads with a stack that fits the limits on depth. Some systems' default is only 128 KiB. */
#ifndef PMCONV_TOOL_STACK_H
#define PMCONV_TOOL_STACK_H

#include <pmconv/context.h>
#include <pthread.h>

bool start_thread(pthread_t *thread, const pm_context *context, void *(*run)(void *), void *data);

#endif
