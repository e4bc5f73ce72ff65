/* Writing references out can multiply a schema's size, so it is tried with less and less. */
#include <inttypes.h>

#include "plugins/kit/fitting/stores/store.h"

enum {
    COMFORTABLE_BYTES = 256 * 1024, /* further rounds of recursion are not worth more */
    BYTES_PER_SHAPE = 24,           /* at the least, on average */
    MOST_SHAPES = 150000,
    MOST_LEVELS = 80,
    DEEPEST_TEXT = 180 /* BSON nests 200 deep, and the command takes some of that */
};

void store_declare(store *self, pm_effect effect, const pm_shape *shape, const char *keyword,
                   const char *message) {
    fit_lose(&self->losses, self->arena,
             (fit_loss){effect, shape, fit_source(shape, keyword), message});
}

void store_warn_of_root(store *self, const char *message) {
    fit_lose(&self->losses, self->arena, (fit_loss){.message = message, .warning = "not-a-root"});
}

bool store_enter(store *self, const pm_shape *shape) {
    const pm_shape *canonical = pm_shape_canonical(shape);
    size_t repeats = 0;
    for (size_t i = 0; i < self->path.count; i++) repeats += self->path.items[i] == canonical;
    self->has_recursion |= repeats > 0;
    if (self->room) self->room--;
    if (!self->room || pm_arena_failed(self->arena)) return false;
    const pm_shape_view *view = pm_shape_view_of(shape);
    bool goes_on = (view->constrained & (FIT_ARRAYS | FIT_OBJECTS)) || view->refinement_count;
    const char *cause = NULL;
    if (goes_on && repeats > self->repeats) {
        cause = pm_arena_printf(self->arena,
                                "%s has no references, so recursion is checked only to depth %zu; "
                                "--set depth=N chooses that",
                                self->job->consumer, self->repeats);
    } else if (goes_on && self->level >= self->levels) {
        cause = pm_arena_printf(self->arena,
                                "to keep within the size that %s takes, only %zu levels of data "
                                "are checked",
                                self->job->consumer, self->levels);
    } else if (pm_list_push(&self->path, self->arena, canonical)) {
        self->level++;
        return true;
    }
    store_declare(self, PM_EFFECT_WIDENED, shape, NULL, cause);
    return false;
}

void store_leave(store *self) {
    self->path.count--;
    self->level--;
}

static size_t depth_of(const json_t *value) {
    size_t deepest = 0;
    for (size_t i = 0; i < json_array_size(value); i++) {
        size_t depth = depth_of(json_array_get(value, i));
        if (depth > deepest) deepest = depth;
    }
    for (void *at = json_object_iter((json_t *)value); at;
         at = json_object_iter_next((json_t *)value, at)) {
        size_t depth = depth_of(json_object_iter_value(at));
        if (depth > deepest) deepest = depth;
    }
    return deepest + 1;
}

/* Gives up the next thing. False when nothing is left. */
static bool give_way(store *next, const store *last, bool is_too_deep) {
    if (last->has_recursion && next->repeats && !next->job->has_own_depth) {
        next->repeats--;
    } else if (next->has_annotations && last->room && !is_too_deep) {
        next->has_annotations = false;
    } else {
        next->levels = next->levels > 16 ? next->levels / 2 : next->levels * 3 / 4;
    }
    return next->levels;
}

pm_status store_run(fit_job *job, void (*write_view)(store *, test *), json_t *(*write)(store *),
                    json_t **schema) {
    uint64_t limit = job->profile.limits[FIT_BYTES];
    pm_arena **scratch = fit_scratch(job->arena);
    store next = {job, NULL, write_view, job->depth, MOST_LEVELS, true};
    next.room = limit / BYTES_PER_SHAPE < MOST_SHAPES ? limit / BYTES_PER_SHAPE + 2 : MOST_SHAPES;
    for (bool has_next = scratch; has_next; fit_drop(job->arena, scratch)) {
        store self = next;
        self.arena = *scratch;
        *schema = write(&self);
        size_t bytes = self.room ? json_string_length(fit_spell(self.arena, *schema)) : SIZE_MAX;
        if (pm_arena_failed(self.arena)) return PM_ERROR_MEMORY;
        bool is_too_deep = depth_of(*schema) > DEEPEST_TEXT;
        bool is_lavish =
            self.has_recursion && self.repeats && !job->has_own_depth && bytes > COMFORTABLE_BYTES;
        if (self.room && bytes <= limit && !is_too_deep && !is_lavish) {
            if (!self.has_annotations) {
                store_declare(&self, PM_EFFECT_NONE, NULL, NULL,
                              "titles and descriptions are left out, to keep the size down");
            }
            fit_report(job, &self.losses);
            return pm_arena_failed(self.arena) ? PM_ERROR_MEMORY : PM_OK;
        }
        has_next = give_way(&next, &self, is_too_deep);
    }
    return fit_refuse(job, pm_arena_printf(job->arena,
                                           "%s takes at most %" PRIu64 " bytes, and the root's own "
                                           "members and values need more",
                                           job->consumer, limit));
}
