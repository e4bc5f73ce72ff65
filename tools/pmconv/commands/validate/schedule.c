/* Spreading batches over threads, and publishing them in input order.
 *
 * Every thread runs the same loop: take the next piece of input with a ticket, judge it, hand it
 * in. Whoever hands in the oldest ticket publishes it, and those after it that are done. Tickets
 * index a ring, which bounds memory however slow the reader of our output is. */
#include <pthread.h>
#include <stdlib.h>

#include "tools/pmconv/commands/validate/validate.h"
#include "tools/pmconv/session/stack.h"

enum { SLOTS_FOR_EACH_JOB = 8, LINES_AT_ONCE = 16 * 1024 };

typedef struct slot {
    batch work;
    bool is_done;
} slot;

typedef struct schedule {
    const validation *task;

    pthread_mutex_t feeding; /* guards this group, and is taken before the other */
    size_t next_file;
    pm_input *lines; /* the file that is being handed out in runs */
    size_t next_ticket;
    pthread_t *helpers;
    size_t helper_count;

    pthread_mutex_t ordering; /* guards this group, apart from the batch that a thread is filling */
    pthread_cond_t advanced;
    size_t oldest_ticket;
    slot *slots;
    size_t slot_count;
    publisher *out;
} schedule;

typedef struct worker {
    size_t ticket;
    batch work;
    pm_report *report;
    pm_input *file; /* a whole file to judge */
    pm_input *run;  /* kept between tickets, so that its memory is used again */
    bool has_run;
} worker;

static void *work(void *shared);

static bool wait_for_slot(schedule *self) {
    pthread_mutex_lock(&self->ordering);
    while (self->next_ticket - self->oldest_ticket == self->slot_count) {
        pthread_cond_wait(&self->advanced, &self->ordering);
    }
    bool goes_on = !self->out->has_failed;
    pthread_mutex_unlock(&self->ordering);
    return goes_on;
}

/* Runs cost a copy. They pay when there are threads, or when results should follow a slow pipe. */
static bool is_worth_splitting(const validation *task, const pm_input *input, const origin *file) {
    /* A file without a schema must be counted once. */
    if (task->shelf && !file->catalog_schema) return false;
    return pm_input_splits(input) && (task->jobs > 1 || !is_ordinary_file(file->path));
}

static origin origin_at(const file_list *files, size_t index) {
    return (origin){files->paths.items[index],
                    files->schemas.count ? files->schemas.items[index] : NULL};
}

static void open_next_file(schedule *self, worker *to) {
    const validation *task = self->task;
    to->work.file = origin_at(&task->files, self->next_file++);
    const char *path = to->work.file.path;
    pm_read_options reading = session_data_options(task->session, path);
    pm_input *input = pm_input_open(task->session->context, path, &reading, to->report);
    judge_step(task, input, input ? PM_STEP_INSTANCE : PM_STEP_FAILED, &to->work, &to->report);
    *(input && is_worth_splitting(task, input, &to->work.file) ? &self->lines : &to->file) = input;
}

static void feed(schedule *self, worker *to) {
    to->has_run = false;
    if (!self->lines) open_next_file(self, to);
    if (!self->lines || !to->report) return;
    to->work.file = origin_at(&self->task->files, self->next_file - 1);
    pm_step step = pm_input_split(self->lines, &to->run, to->report);
    to->has_run = step == PM_STEP_INSTANCE;
    if (to->has_run) return;
    judge_step(self->task, self->lines, step, &to->work, &to->report);
    pm_input_free(self->lines);
    self->lines = NULL;
}

/* Threads start as work turns up, so one small file costs none. If one cannot, the others do. */
static void add_helper(schedule *self, const worker *busy) {
    bool has_more =
        self->next_file < self->task->files.paths.count || (busy->has_run && busy->ticket > 0);
    if (has_more && self->helper_count + 1 < self->task->jobs) {
        self->helper_count += start_thread(&self->helpers[self->helper_count],
                                           self->task->session->context, work, self);
    }
}

static bool take(schedule *self, worker *to) {
    pthread_mutex_lock(&self->feeding);
    bool has_work = self->lines || self->next_file < self->task->files.paths.count;
    has_work = has_work && wait_for_slot(self);
    if (has_work) {
        to->ticket = self->next_ticket++;
        feed(self, to);
        add_helper(self, to);
    }
    pthread_mutex_unlock(&self->feeding);
    return has_work;
}

/* Publishes the part that is done if it is this worker's turn, and waits for that when it must. */
static bool publish_early(schedule *self, worker *from) {
    pthread_mutex_lock(&self->ordering);
    while (batch_is_full(&from->work) && self->oldest_ticket != from->ticket) {
        pthread_cond_wait(&self->advanced, &self->ordering);
    }
    if (self->oldest_ticket == from->ticket) publish(self->out, &from->work);
    bool goes_on = !self->out->has_failed;
    pthread_mutex_unlock(&self->ordering);
    return goes_on;
}

static void hand_in(schedule *self, worker *from) {
    pthread_mutex_lock(&self->ordering);
    slot *own = &self->slots[from->ticket % self->slot_count];
    batch emptied = own->work;
    *own = (slot){from->work, true};
    from->work = emptied;
    for (slot *next = NULL;
         (next = &self->slots[self->oldest_ticket % self->slot_count])->is_done;) {
        publish(self->out, &next->work);
        next->is_done = false;
        self->oldest_ticket++;
    }
    pthread_cond_broadcast(&self->advanced);
    pthread_mutex_unlock(&self->ordering);
}

static void judge_all(schedule *self, worker *own) {
    pm_input *input = own->has_run ? own->run : own->file;
    if (!input || !own->report) return;
    /* YAML documents may come from a slow pipe, and their results should not wait. */
    size_t at_once = own->has_run || pm_input_splits(input) ? LINES_AT_ONCE : 1;
    while (judge_some(self->task, input, at_once, &own->work, &own->report)) {
        if (!publish_early(self, own)) return;
    }
}

static void *work(void *shared) {
    schedule *self = shared;
    worker own = {.report = pm_report_new()};
    while (own.report && take(self, &own)) {
        judge_all(self, &own);
        pm_input_free(own.file);
        own.file = NULL;
        hand_in(self, &own);
    }
    pm_input_free(own.run);
    pm_report_free(own.report);
    batch_release(&own.work);
    return NULL;
}

static void join_helpers(schedule *self) {
    for (size_t i = 0;; i++) {
        pthread_mutex_lock(&self->feeding);
        bool exists = i < self->helper_count;
        pthread_mutex_unlock(&self->feeding);
        if (!exists) return;
        pthread_join(self->helpers[i], NULL);
    }
}

void validate_files(const validation *self, publisher *out) {
    schedule plan = {.task = self,
                     .feeding = PTHREAD_MUTEX_INITIALIZER,
                     .ordering = PTHREAD_MUTEX_INITIALIZER,
                     .advanced = PTHREAD_COND_INITIALIZER,
                     .slot_count = self->jobs * SLOTS_FOR_EACH_JOB,
                     .out = out};
    plan.helpers = calloc(self->jobs, sizeof *plan.helpers);
    plan.slots = calloc(plan.slot_count, sizeof *plan.slots);
    if (plan.helpers && plan.slots) work(&plan);
    join_helpers(&plan);
    bool is_unfinished = plan.lines || plan.next_file < self->files.paths.count;
    if (is_unfinished && !out->has_failed) out->has_failed = complain_of_memory();
    pm_input_free(plan.lines);
    for (size_t i = 0; plan.slots && i < plan.slot_count; i++) batch_release(&plan.slots[i].work);
    free(plan.slots);
    free(plan.helpers);
}
