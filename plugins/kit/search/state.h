/* The state of a search, with its memory and its budget.
 *
 * Everything lives in one arena, so a failed allocation jumps straight back to the public function
 * that was called (see search_guarded), and no function here returns NULL for want of memory. */
#ifndef PM_SEARCH_STATE_H
#define PM_SEARCH_STATE_H

#include <pmconv/kit/search.h>
#include <pmconv/plugin.h>
#include <setjmp.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])
#define NEW(self, type, count) ((type *)search_alloc(self, count, sizeof(type)))
#define SCRATCH(self, type, count) ((type *)scratch_alloc(self, count, sizeof(type)))

/* A set of items that the caller hashes and compares. Start from all zeros. */
typedef struct table {
    struct table_entry *entries;
    size_t count;
    size_t capacity;
} table;

typedef struct scratch_mark {
    struct scratch_block *block;
    size_t used;
} scratch_mark;

enum { KEPT_VALIDATORS = 3 };

struct pm_search {
    pm_context *context;
    pm_arena *arena;
    jmp_buf *escape;
    bool has_failed;
    scratch_mark scratch;
    pm_buffer text; /* for any function to use, until it calls another */

    int64_t limit;       /* for each question of this call */
    int64_t steps;       /* what is left for this question */
    int64_t spare_steps; /* what is left for all the questions of this call */
    int64_t charged;     /* `steps` when the work between questions was last charged */
    size_t bytes;
    size_t nesting; /* of the recursions that the schema's depth does not bound */
    uint64_t epoch; /* a source of stamps */

    table constants;
    table large_objects;
    pm_list rules;
    table rule_set;
    size_t open_links;
    pm_map *patterns;
    pm_map *code_sets;

    table surveyed; /* nodes */
    table site_set;
    pm_list sites;
    size_t sites_done;
    table dynamic_resources;
    table scopes;
    pm_map *declarations;
    /* The last few that were used, the latest first. Each may take megabytes. */
    struct {
        const pm_node *node;
        pm_validator *validator;
    } validators[KEPT_VALIDATORS];

    pm_report *report; /* for the validators */

    struct solver *solver;
    uint64_t random;
};

/* Runs `work` with a fresh budget. False, with an error in the report, when memory ran out. */
bool search_guarded(pm_search *self, void (*work)(pm_search *, void *), void *data,
                    pm_report *report);
void search_renew_budget(pm_search *self);
/* How many steps the next question may take. None, once the search holds too much memory. */
int64_t search_steps_for(pm_search *self, int64_t wanted);
_Noreturn void search_out_of_memory(pm_search *self);

/* Zeroed, and counted against the budget. */
void *search_alloc(pm_search *self, size_t count, size_t size);
void search_push(pm_search *self, pm_list *list, const void *item);
void search_set(pm_search *self, pm_map *map, const void *key, size_t size, const void *value);
pm_map *search_map(pm_search *self);
const char *search_printf(pm_search *self, const char *format, ...) PM_PRINTF(2, 3);
/* Takes a new value, and keeps it for as long as the search. */
json_t *search_keep(pm_search *self, json_t *value);
/* A report of the search's own. */
pm_report *search_report(pm_search *self);
/* `self->text`, emptied. */
pm_buffer *text_begin(pm_search *self);
/* What was written to it. */
pm_text text_end(pm_search *self);

void scratch_start(pm_search *self);
/* Zeroed memory that lasts until `self->scratch` is set back to an earlier value. */
void *scratch_alloc(pm_search *self, size_t count, size_t size);

/* False once the question's budget is used up. */
static inline bool spend(pm_search *self, size_t steps) {
    self->steps -= (int64_t)steps;
    return self->steps > 0;
}

static inline uint64_t mix(uint64_t hash, uint64_t more) {
    hash = (hash ^ (hash >> 31)) * UINT64_C(0x9E3779B97F4A7C15) + 1;
    hash = ((hash ^ (hash >> 29)) + more) * UINT64_C(0xBF58476D1CE4E5B9);
    return (hash ^ (hash >> 32)) * UINT64_C(0x94D049BB133111EB);
}

typedef bool table_same(const void *item, const void *key);

/* Without `same`, equal hashes are enough: for hashes that are the key itself. */
void *table_find(const table *set, uint64_t hash, table_same *same, const void *key);
void table_add(pm_search *self, table *set, uint64_t hash, const void *item);
void table_clear(table *set);

static inline pm_text text_of(const char *text) { return (pm_text){text, strlen(text)}; }

#endif
