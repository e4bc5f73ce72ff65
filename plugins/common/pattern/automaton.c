/* The subset construction, one transition at a time.
 *
 * A state is the set of instructions that wait for a character, wait for the end, or have matched.
 * The ends of the pattern's ranges cut the code points into columns, and a state has a transition
 * for each. Once the rest of the subject cannot matter, the transition leads to a verdict. */
#include "plugins/common/pattern/automaton.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "plugins/common/pattern/program.h"

enum {
    MOST_COLUMNS = 255,
    MEMORY_BUDGET = 2 << 20, /* bytes of states */
    WORK_BUDGET = 20000000,  /* instructions visited */
    /* The column of every byte past ASCII. It stays empty, which sends them to be decoded. */
    UNDECODED = 0
};

typedef struct state {
    const uint32_t *threads;
    uint32_t thread_count;
    bool is_verdict;
    bool accepts; /* when the subject ends here */
    _Atomic(struct state *) next[];
} state;

struct automaton {
    uint8_t column_of_byte[256];
    state *start;
    uint32_t column_count;
    uint32_t first_of_column[MOST_COLUMNS + 1];

    pthread_mutex_t lock; /* guards the rest */
    pm_arena *arena;
    program program;
    pm_map *states; /* by their threads */
    state *verdicts[2];
    size_t memory;
    size_t work;

    /* The set being gathered. An instruction was visited when its stamp is the current one. */
    uint32_t *threads;
    uint32_t thread_count;
    uint32_t *pending;
    uint32_t *stamps;
    uint32_t stamp;
    uint32_t live;    /* a bit for each part with a thread */
    uint32_t matched; /* and for each that has matched */
};

typedef enum position { IN_MIDDLE = 0, AT_START = 1, AT_END = 2 } position;

static uint32_t column_of(const automaton *m, uint32_t code) {
    uint32_t low = UNDECODED + 1;
    for (uint32_t high = m->column_count; high - low > 1;) {
        uint32_t middle = (low + high) / 2;
        *(m->first_of_column[middle] <= code ? &low : &high) = middle;
    }
    return low;
}

static bool cut_at(automaton *m, uint32_t code) {
    uint32_t column = column_of(m, code);
    if (m->first_of_column[column] == code) return true;
    if (m->column_count == MOST_COLUMNS) return false;
    uint32_t *after = &m->first_of_column[column + 1];
    memmove(after + 1, after, (m->column_count++ - column - 1) * sizeof *after);
    *after = code;
    return true;
}

static bool cut_columns(automaton *m) {
    m->column_count = UNDECODED + 2;
    for (uint32_t pc = 0; pc < m->program.size; pc++) {
        const charset *set = m->program.code[pc].set;
        for (uint32_t i = 0; set && i < set->count; i++) {
            if (!cut_at(m, set->ranges[i].first) || !cut_at(m, set->ranges[i].last + 1))
                return false;
        }
    }
    for (uint32_t code = 0, column = UNDECODED + 1; code < 0x80; code++) {
        if (column + 1 < m->column_count && m->first_of_column[column + 1] == code) column++;
        m->column_of_byte[code] = (uint8_t)column;
    }
    return true;
}

static void begin_set(automaton *m) {
    m->stamp++;
    m->thread_count = m->live = m->matched = 0;
}

/* Adds the threads that `pc` leads to without reading a character. */
static void gather(automaton *m, uint32_t pc, unsigned where) {
    size_t count = 0;
    for (m->pending[count++] = pc; count; m->work++) {
        pc = m->pending[--count];
        if (m->stamps[pc] == m->stamp) continue;
        m->stamps[pc] = m->stamp;
        const instruction *step = &m->program.code[pc];
        if (step->op == OP_SPLIT || step->op == OP_JUMP) m->pending[count++] = step->target;
        if (step->op == OP_SPLIT || (step->op == OP_START && (where & AT_START)) ||
            (step->op == OP_END && (where & AT_END))) {
            m->pending[count++] = pc + 1;
        } else if (step->op != OP_JUMP && step->op != OP_START) {
            m->threads[m->thread_count++] = pc;
            m->live |= 1U << step->part;
            m->matched |= (uint32_t)(step->op == OP_MATCH) << step->part;
        }
    }
}

/* A match may begin at any position. An anchored part dies at once anywhere but the start. */
static void gather_entries(automaton *m, unsigned where) {
    for (uint32_t i = 0; i < m->program.part_count; i++) gather(m, m->program.entries[i], where);
}

static state *new_state(automaton *m) {
    size_t size = sizeof(state) + m->column_count * sizeof(state *);
    m->memory += size;
    return pm_arena_alloc(m->arena, 1, size);
}

static state *verdict(automaton *m, bool accepts) {
    if (!m->verdicts[accepts] && (m->verdicts[accepts] = new_state(m))) {
        m->verdicts[accepts]->is_verdict = true;
        m->verdicts[accepts]->accepts = accepts;
    }
    return m->verdicts[accepts];
}

static int by_value(const void *a, const void *b) {
    return (int)*(const uint32_t *)a - (int)*(const uint32_t *)b;
}

static state *add_state(automaton *m, unsigned where) {
    size_t size = m->thread_count * sizeof *m->threads;
    state *added = new_state(m);
    uint32_t *threads = pm_arena_alloc(m->arena, m->thread_count, sizeof *threads);
    if (!added || !threads) return NULL;
    m->memory += 2 * size;
    added->threads = memcpy(threads, m->threads, size);
    added->thread_count = m->thread_count;
    begin_set(m);
    for (uint32_t i = 0; i < added->thread_count; i++) gather(m, threads[i], where | AT_END);
    added->accepts = m->matched == m->program.required;
    /* The start is not shared, since `$^` can match there alone. */
    return where == AT_START || pm_map_set(m->states, threads, size, added) ? added : NULL;
}

/* The state for the gathered set. NULL when memory runs out. */
static state *settle(automaton *m, unsigned where) {
    uint32_t required = m->program.required;
    if ((required & ~m->live) || (m->matched & ~required)) return verdict(m, false);
    if (m->matched == required && m->live == required) return verdict(m, true);
    qsort(m->threads, m->thread_count, sizeof *m->threads, by_value);
    state *known = pm_map_get(m->states, m->threads, m->thread_count * sizeof *m->threads);
    return known ? known : add_state(m, where);
}

static state *follow(automaton *m, const state *from, uint32_t code) {
    begin_set(m);
    for (uint32_t i = 0; i < from->thread_count; i++) {
        uint32_t pc = from->threads[i];
        const instruction *step = &m->program.code[pc];
        if (step->op == OP_MATCH) gather(m, pc, IN_MIDDLE);
        if (step->op == OP_SET && charset_has(step->set, code)) gather(m, pc + 1, IN_MIDDLE);
    }
    m->work += from->thread_count;
    gather_entries(m, IN_MIDDLE);
    return settle(m, IN_MIDDLE);
}

/* NULL, with the reason in `failure`, when the transition cannot be added. */
static state *transition(automaton *m, state *from, uint32_t code, pattern_answer *failure) {
    _Atomic(state *) *slot = &from->next[column_of(m, code)];
    state *to = atomic_load_explicit(slot, memory_order_acquire);
    if (to) return to;
    pthread_mutex_lock(&m->lock);
    bool has_room = m->memory < MEMORY_BUDGET && m->work < WORK_BUDGET;
    to = has_room ? follow(m, from, code) : NULL;
    if (to) atomic_store_explicit(slot, to, memory_order_release);
    pthread_mutex_unlock(&m->lock);
    *failure = has_room ? PATTERN_NO_MEMORY : PATTERN_CANNOT_RUN;
    return to;
}

static __attribute__((noinline)) pattern_answer match_slowly(automaton *m, state *current,
                                                             const char *at, const char *end) {
    while (at < end && !current->is_verdict) {
        uint8_t column = m->column_of_byte[(unsigned char)*at];
        state *next = atomic_load_explicit(&current->next[column], memory_order_acquire);
        pattern_answer failure = PATTERN_CANNOT_RUN;
        if (next) {
            at++;
        } else if (!(next = transition(m, current, utf8_take(&at, end), &failure))) {
            return failure;
        }
        current = next;
    }
    return current->accepts ? PATTERN_YES : PATTERN_NO;
}

/* A verdict has no transitions, so one test in the loop catches all that is unusual. */
pattern_answer automaton_match(automaton *machine, const char *subject, size_t size) {
    state *current = machine->start;
    for (size_t i = 0; i < size; i++) {
        uint8_t column = machine->column_of_byte[(unsigned char)subject[i]];
        state *next = atomic_load_explicit(&current->next[column], memory_order_acquire);
        if (!next) {
            if (current->is_verdict) break;
            return match_slowly(machine, current, subject + i, subject + size);
        }
        current = next;
    }
    return current->accepts ? PATTERN_YES : PATTERN_NO;
}

static void destroy_lock(void *lock) { pthread_mutex_destroy(lock); }

automaton *automaton_new(pm_arena *arena, const pattern_tree *tree) {
    automaton *m = pm_arena_alloc(arena, 1, sizeof *m);
    if (!m || !program_build(&m->program, arena, tree) || !cut_columns(m)) return NULL;
    if (pthread_mutex_init(&m->lock, NULL)) return NULL;
    pm_arena_defer(arena, destroy_lock, &m->lock);
    m->arena = arena;
    m->states = pm_map_new(arena);
    m->threads = pm_arena_alloc(arena, m->program.size, sizeof *m->threads);
    m->stamps = pm_arena_alloc(arena, m->program.size, sizeof *m->stamps);
    m->pending = pm_arena_alloc(arena, m->program.size + 1, sizeof *m->pending);
    if (pm_arena_failed(arena)) return NULL;
    begin_set(m);
    gather_entries(m, AT_START);
    m->start = settle(m, AT_START);
    return m->start ? m : NULL;
}
