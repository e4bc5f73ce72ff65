/* Running a command with as much stack as its limits on depth call for. */
#include "tools/pmconv/session/stack.h"

#include <signal.h>

#include "tools/pmconv/session/session.h"

/* With its default limits the library fits in half of this. Use grows in step with each limit. */
static const size_t STACK_AT_DEFAULTS = 1024 * 1024;

static size_t stack_needed(const pm_context *context) {
    static const pm_limit depths[] = {PM_LIMIT_DATA_DEPTH, PM_LIMIT_SCHEMA_DEPTH,
                                      PM_LIMIT_EVALUATION_STACK};
    size_t factor = 1;
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        size_t raised = pm_context_limit(context, depths[i]) / pm_context_limit(NULL, depths[i]);
        if (raised > factor) factor = raised;
    }
    size_t most = SIZE_MAX / 2 / STACK_AT_DEFAULTS;
    return (factor < most ? factor : most) * STACK_AT_DEFAULTS;
}

bool start_thread(pthread_t *thread, const pm_context *context, void *(*run)(void *), void *data) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes)) return false;
    bool is_started = !pthread_attr_setstacksize(&attributes, stack_needed(context)) &&
                      !pthread_create(thread, &attributes, run, data);
    pthread_attr_destroy(&attributes);
    return is_started;
}

typedef struct call {
    session *session;
    exit_status (*run)(session *self);
    exit_status status;
} call;

static void *make_call(void *data) {
    call *self = data;
    self->status = self->run(self->session);
    return NULL;
}

/* Signals go to the other thread meanwhile, which knows when to hold them back. */
static void wait_for(pthread_t thread) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    pthread_join(thread, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

exit_status run_with_enough_stack(session *self, exit_status (*run)(session *self)) {
    size_t needed = stack_needed(self->context);
    if (needed == STACK_AT_DEFAULTS) return run(self);
    call made = {self, run, EXIT_TROUBLE};
    pthread_t thread;
    if (!start_thread(&thread, self->context, make_call, &made)) {
        return complain(self, NULL, "the limits on depth need %zu MiB of stack; lower them",
                        needed / 1024 / 1024);
    }
    wait_for(thread);
    return made.status;
}
