/* Matching with PCRE2.
 *
 * The interpreter has the last word, because it counts its steps closely. Machine code is made
 * once a pattern has been used enough to repay it, and gets a short try at short subjects. */
#include "plugins/common/pattern/backtracker.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "plugins/common/pattern/translate.h"

enum {
    USES_BEFORE_JIT = 200,
    LONGEST_JIT_SUBJECT = 1024,
    QUICK_STEPS = 10000,
    HEAP_LIMIT_KIB = 256 * 1024,
    BYTES_SCANNED_PER_STEP = 16
};

/* What one match needs to itself. */
typedef struct workspace {
    pcre2_match_data *data;
    pcre2_match_context *context;
    size_t position; /* at the last callout */
    size_t bytes_left;
    size_t origins[DEEPEST_LOOK_BEHIND]; /* where each open look-behind must end */
} workspace;

struct backtracker {
    pcre2_code *code; /* NULL when it cannot run */
    _Atomic(pcre2_code *) machine_code;
    _Atomic(workspace *) spare;
    atomic_uint uses;
    uint32_t step_limit;
    char refusal[160];
};

static int charge_scan(workspace *space, size_t position) {
    size_t scanned = position > space->position ? position - space->position : 0;
    if (scanned > space->bytes_left) return PCRE2_ERROR_MATCHLIMIT;
    space->bytes_left -= scanned;
    space->position = position;
    return 0;
}

/* Zero goes on, and one fails here. */
static int take_callout(pcre2_callout_block *callout, void *data) {
    workspace *space = data;
    uint32_t number = callout->callout_number;
    if (!number) return charge_scan(space, callout->current_position);
    size_t *origin = &space->origins[(number - 1) / 2];
    if (number % 2) *origin = callout->current_position;
    return *origin != callout->current_position;
}

static void workspace_free(workspace *space) {
    if (!space) return;
    pcre2_match_data_free(space->data);
    pcre2_match_context_free(space->context);
    free(space);
}

static workspace *workspace_new(void) {
    workspace *space = calloc(1, sizeof *space);
    if (!space) return NULL;
    space->data = pcre2_match_data_create(1, NULL);
    space->context = pcre2_match_context_create(NULL);
    if (!space->data || !space->context) {
        workspace_free(space);
        return NULL;
    }
    pcre2_set_callout(space->context, take_callout, space);
    pcre2_set_heap_limit(space->context, HEAP_LIMIT_KIB);
    return space;
}

/* False when memory runs out. Repeats are not made possessive, which would hide their steps. */
static bool compile(backtracker *engine, const pm_buffer *translation) {
    pcre2_compile_context *context = pcre2_compile_context_create(NULL);
    if (!context) return false;
    pcre2_set_compile_extra_options(context, PCRE2_EXTRA_ALLOW_SURROGATE_ESCAPES);
    pcre2_set_parens_nest_limit(context, 4 * DEEPEST_GROUP + 6);
    int error = 0;
    size_t offset = 0;
    engine->code = pcre2_compile((PCRE2_SPTR)translation->bytes, translation->size,
                                 PCRE2_UTF | PCRE2_MATCH_UNSET_BACKREF | PCRE2_NO_AUTO_POSSESS |
                                     PCRE2_NO_START_OPTIMIZE | PCRE2_ANCHORED,
                                 &error, &offset, context);
    pcre2_compile_context_free(context);
    if (engine->code) return true;
    pcre2_get_error_message(error, (PCRE2_UCHAR *)engine->refusal, sizeof engine->refusal);
    return error != PCRE2_ERROR_HEAP_FAILED;
}

backtracker *backtracker_new(const pattern_tree *tree, size_t step_limit, bool has_stand_ins) {
    backtracker *engine = calloc(1, sizeof *engine);
    if (!engine) return NULL;
    engine->step_limit = step_limit < UINT32_MAX ? (uint32_t)step_limit : UINT32_MAX;
    pm_buffer translation = {0};
    const char *refusal = pattern_translate(&translation, tree, has_stand_ins);
    if (refusal) snprintf(engine->refusal, sizeof engine->refusal, "%s", refusal);
    bool made = !translation.failed && (refusal || compile(engine, &translation));
    pm_buffer_release(&translation);
    if (made) return engine;
    free(engine);
    return NULL;
}

void backtracker_free(backtracker *engine) {
    if (!engine) return;
    pcre2_code_free(engine->code);
    pcre2_code_free(engine->machine_code);
    workspace_free(engine->spare);
    free(engine);
}

const char *backtracker_refusal(const backtracker *engine) { return engine->refusal; }

/* The JIT changes the code that it is given, so it gets a copy that no other thread sees yet. */
static const pcre2_code *machine_code(backtracker *engine) {
    if (atomic_load_explicit(&engine->uses, memory_order_relaxed) < USES_BEFORE_JIT &&
        atomic_fetch_add(&engine->uses, 1) == USES_BEFORE_JIT - 1) {
        pcre2_code *copy = pcre2_code_copy(engine->code);
        if (copy && !pcre2_jit_compile(copy, PCRE2_JIT_COMPLETE)) {
            atomic_store(&engine->machine_code, copy);
        } else {
            pcre2_code_free(copy);
        }
    }
    return atomic_load(&engine->machine_code);
}

/* Subjects were checked when they were read, and have lost their surrogates since. */
static int run(const pcre2_code *code, workspace *space, pm_text subject, uint32_t steps) {
    space->position = 0;
    space->bytes_left = (size_t)steps * BYTES_SCANNED_PER_STEP;
    pcre2_set_match_limit(space->context, steps);
    return pcre2_match(code, (PCRE2_SPTR)subject.bytes, subject.size, 0, PCRE2_NO_UTF_CHECK,
                       space->data, space->context);
}

/* PCRE2 does not tell how many steps a match took, but growing allowances show it roughly. */
static int interpret(const backtracker *engine, workspace *space, pm_text subject, size_t *steps) {
    for (uint64_t allowed = QUICK_STEPS + subject.size * 4; allowed < engine->step_limit;
         allowed *= 8) {
        int result = run(engine->code, space, subject, (uint32_t)allowed);
        if (result != PCRE2_ERROR_MATCHLIMIT) return result;
        *steps += allowed;
    }
    return run(engine->code, space, subject, engine->step_limit);
}

pattern_answer backtracker_match(backtracker *engine, const char *subject, size_t size,
                                 size_t *steps) {
    if (!engine->code) return PATTERN_CANNOT_RUN;
    workspace *space = atomic_exchange(&engine->spare, NULL);
    if (!space && !(space = workspace_new())) return PATTERN_NO_MEMORY;

    pm_text text = {size ? subject : "", size};
    bool is_short = size <= LONGEST_JIT_SUBJECT;
    const pcre2_code *fast =
        is_short && engine->step_limit >= QUICK_STEPS ? machine_code(engine) : NULL;
    int result = fast ? run(fast, space, text, QUICK_STEPS) : PCRE2_ERROR_MATCHLIMIT;
    if (result < PCRE2_ERROR_NOMATCH) result = interpret(engine, space, text, steps);

    /* After a long subject the workspace may hold much memory. */
    workspace_free(is_short ? atomic_exchange(&engine->spare, space) : space);
    if (result >= PCRE2_ERROR_NOMATCH) return result >= 0 ? PATTERN_YES : PATTERN_NO;
    if (result == PCRE2_ERROR_HEAPLIMIT) return PATTERN_PAST_HEAP;
    return result == PCRE2_ERROR_NOMEMORY ? PATTERN_NO_MEMORY : PATTERN_PAST_LIMIT;
}
