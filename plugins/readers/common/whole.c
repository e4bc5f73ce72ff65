#include "plugins/readers/common/whole.h"

#include <stdlib.h>

typedef struct whole {
    pm_context *context;
    pm_source *source;
    whole_parser *parse; /* NULL once it has run */
} whole;

void *whole_open(pm_context *context, pm_source *source, whole_parser *parse) {
    whole *self = malloc(sizeof *self);
    if (self) *self = (whole){context, source, parse};
    return self;
}

pm_step whole_next(void *state, pm_tree *tree, pm_report *report) {
    whole *self = state;
    if (!self->parse) return PM_STEP_END;
    cursor in = {.context = self->context,
                 .file = pm_source_name(self->source),
                 .report = report,
                 .step = PM_STEP_INSTANCE};
    pm_text text = pm_source_peek(self->source, SIZE_MAX);
    cursor_start_line(&in, text.bytes, 1);
    self->parse(&in, text.bytes + text.size, self->source, tree);
    self->parse = NULL;
    return in.step;
}

void whole_close(void *state) { free(state); }
