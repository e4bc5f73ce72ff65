/* Choosing how to match a pattern, on its first use.
 *
 * `^[...]{m,n}$` is a scan with a table. Most other patterns run on the automaton. PCRE2 gets the
 * rest, and the subjects for which the automaton has no more room. Each of these is built without
 * a lock and then published, so two threads may both build one; the slower throws its own away. */
#include <pmconv/context.h>
#include <pmconv/json.h>
#include <stdatomic.h>

#include "plugins/common/pattern/automaton.h"
#include "plugins/common/pattern/backtracker.h"
#include "plugins/common/pattern/parser.h"
#include "plugins/common/pattern/translate.h"

typedef struct class_run {
    const term *repeat;
    bool has_byte[256]; /* false past ASCII */
} class_run;

typedef struct matcher {
    const class_run *run;
    automaton *machine;
    _Atomic(backtracker *) engines[2]; /* the second is for subjects with lone surrogates */
    pattern_tree tree;                 /* without a root when the source is wrong */
    pm_arena *arena;
} matcher;

struct regex {
    _Atomic(matcher *) matcher;
    pm_text source;
    size_t step_limit;
};

static const class_run *class_run_new(pm_arena *arena, const pattern_tree *tree) {
    if (!pattern_is_class_run(tree)) return NULL;
    const term *repeat = tree_sequence(tree)->next;
    class_run *run = pm_arena_alloc(arena, 1, sizeof *run);
    if (!run) return NULL;
    run->repeat = repeat;
    for (uint32_t c = 0; c < 0x80; c++) run->has_byte[c] = charset_has(&repeat->first->set, c);
    return run;
}

static pattern_answer class_run_match(const class_run *run, const char *subject, size_t size) {
    size_t length = 0;
    while (length < size && run->has_byte[(unsigned char)subject[length]]) length++;
    for (const char *at = subject + length, *end = subject + size; at < end; length++) {
        if (!charset_has(&run->repeat->first->set, utf8_take(&at, end))) return PATTERN_NO;
    }
    return length >= run->repeat->least && length <= run->repeat->most ? PATTERN_YES : PATTERN_NO;
}

static void matcher_free(matcher *made) {
    if (!made) return;
    backtracker_free(made->engines[0]);
    backtracker_free(made->engines[1]);
    pm_arena_free(made->arena);
}

static matcher *matcher_new(pm_text source) {
    pm_arena *arena = pm_arena_new();
    matcher *made = pm_arena_alloc(arena, 1, sizeof *made);
    pattern_tree tree;
    if (made && pattern_parse(arena, source, &tree) == PM_OK) {
        made->tree = tree;
        made->run = class_run_new(arena, &tree);
        if (!made->run) made->machine = automaton_new(arena, &tree);
    }
    if (!made || pm_arena_failed(arena)) {
        pm_arena_free(arena);
        return NULL;
    }
    made->arena = arena;
    return made;
}

/* A pattern looks constant to its users. Its matcher is a cache. */
static __attribute__((noinline)) matcher *prepare(const regex *pattern) {
    matcher *made = matcher_new(pattern->source);
    matcher *earlier = NULL;
    if (!made || atomic_compare_exchange_strong(&((regex *)pattern)->matcher, &earlier, made)) {
        return made;
    }
    matcher_free(made);
    return earlier;
}

static backtracker *engine_for(const regex *pattern, matcher *ready, bool has_stand_ins) {
    backtracker *engine = atomic_load(&ready->engines[has_stand_ins]);
    if (engine) return engine;
    backtracker *made = backtracker_new(&ready->tree, pattern->step_limit, has_stand_ins);
    if (!made || atomic_compare_exchange_strong(&ready->engines[has_stand_ins], &engine, made)) {
        return made;
    }
    backtracker_free(made);
    return engine;
}

static bool has_surrogate(const char *at, const char *end) {
    for (; (at = memchr(at, 0xED, (size_t)(end - at))) && at + 1 < end; at++) {
        if ((unsigned char)at[1] >= 0xA0) return true;
    }
    return false;
}

/* False when the subject also holds the stand-ins themselves. */
static bool write_stand_ins(pm_buffer *out, const char *at, const char *end) {
    while (at < end) {
        char bytes[4];
        uint32_t code = utf8_take(&at, end);
        if (is_surrogate(code - STAND_IN_DISTANCE)) return false;
        code += is_surrogate(code) ? STAND_IN_DISTANCE : 0;
        pm_buffer_append(out, bytes, utf8_put(bytes, code));
    }
    return true;
}

static __attribute__((noinline)) pattern_answer
backtrack(const regex *pattern, matcher *ready, const char *subject, size_t size, pm_run *run) {
    if (!ready->tree.root) return PATTERN_CANNOT_RUN;
    bool has_stand_ins = has_surrogate(subject, subject + size);
    backtracker *engine = engine_for(pattern, ready, has_stand_ins);
    if (!engine) return PATTERN_NO_MEMORY;
    size_t steps = 0;
    pattern_answer answer = PATTERN_CANNOT_RUN;
    pm_buffer copy = {0};
    if (!has_stand_ins) {
        answer = backtracker_match(engine, subject, size, &steps);
    } else if (write_stand_ins(&copy, subject, subject + size)) {
        answer = copy.failed ? PATTERN_NO_MEMORY
                             : backtracker_match(engine, copy.bytes, copy.size, &steps);
    }
    pm_buffer_release(&copy);
    /* Many subjects that each stay just under the limit must not add up to a hang. */
    if (run) pm_charge(run, steps);
    return answer;
}

static inline pattern_answer match(const regex *pattern, const char *subject, size_t size,
                                   pm_run *run) {
    matcher *ready = atomic_load_explicit(&pattern->matcher, memory_order_acquire);
    if (!ready && !(ready = prepare(pattern))) return PATTERN_NO_MEMORY;
    if (ready->run) return class_run_match(ready->run, subject, size);
    pattern_answer answer =
        ready->machine ? automaton_match(ready->machine, subject, size) : PATTERN_CANNOT_RUN;
    return answer == PATTERN_CANNOT_RUN ? backtrack(pattern, ready, subject, size, run) : answer;
}

pattern_answer pattern_match(const regex *pattern, const char *subject, size_t size) {
    return match(pattern, size ? subject : "", size, NULL);
}

static void release(void *pattern) { matcher_free(((regex *)pattern)->matcher); }

const regex *pattern_new(pm_arena *arena, const pm_context *context, pm_text source) {
    regex *pattern = pm_arena_alloc(arena, 1, sizeof *pattern);
    const char *copy = pm_arena_copy(arena, source.bytes, source.size);
    if (!pattern || !copy) return NULL;
    pattern->source = (pm_text){copy, source.size};
    pattern->step_limit = pm_context_limit(context, PM_LIMIT_PATTERN_STEPS);
    return pm_arena_defer(arena, release, pattern) ? pattern : NULL;
}

const regex *pattern_compile(pm_compiler *compiler, pm_text source) {
    static const char KEY;
    pm_arena *arena = pm_compile_arena(compiler);
    pm_map **known = pm_compile_shared(compiler, &KEY, sizeof *known);
    if (!known || (!*known && !(*known = pm_map_new(arena)))) return NULL;
    const regex *pattern = pm_map_get(*known, source.bytes, source.size);
    if (pattern) return pattern;
    pattern = pattern_new(arena, pm_compile_context(compiler), source);
    return pattern && pm_map_set(*known, source.bytes, source.size, pattern) ? pattern : NULL;
}

const char *pattern_quote(pm_buffer *out, pm_text source) {
    enum { LONGEST_SHOWN = 120 };
    size_t size = source.size < LONGEST_SHOWN ? source.size : LONGEST_SHOWN;
    while (size && size < source.size && (source.bytes[size] & 0xC0) == 0x80) size--;
    pm_buffer_truncate(out, 0);
    pm_string_write(out, source.bytes, size);
    if (size < source.size) pm_buffer_puts(out, "...");
    return pm_buffer_text(out);
}

static const char *refusal_of(const matcher *ready) {
    if (!ready->tree.root) return "it is malformed";
    for (size_t i = 0; i < 2; i++) {
        const backtracker *engine = ready->engines[i];
        if (engine && *backtracker_refusal(engine)) return backtracker_refusal(engine);
    }
    return "the string has both lone surrogates and characters from U+10F000 to U+10F7FF";
}

static __attribute__((cold)) bool halt(const regex *pattern, pattern_answer answer, pm_run *run) {
    if (answer == PATTERN_NO_MEMORY) return pm_halt(run, PM_ERROR_MEMORY, "out of memory");
    pm_buffer shown = {0};
    if (answer == PATTERN_PAST_LIMIT) {
        pm_halt(run, PM_ERROR_LIMIT, "matching the pattern %s passes the limit %s (%zu)",
                pattern_quote(&shown, pattern->source), pm_limit_name(PM_LIMIT_PATTERN_STEPS),
                pattern->step_limit);
    } else if (answer == PATTERN_PAST_HEAP) {
        pm_halt(run, PM_ERROR_LIMIT,
                "matching the pattern %s passes the limit on memory for backtracking",
                pattern_quote(&shown, pattern->source));
    } else {
        pm_halt(run, PM_ERROR_LIMIT, "PCRE2 cannot run the pattern %s: %s",
                pattern_quote(&shown, pattern->source), refusal_of(pattern->matcher));
    }
    pm_buffer_release(&shown);
    return false;
}

bool pattern_test(const regex *pattern, const char *subject, size_t size, pm_run *run) {
    pattern_answer answer = match(pattern, subject, size, run);
    return answer <= PATTERN_YES ? answer == PATTERN_YES : halt(pattern, answer, run);
}
