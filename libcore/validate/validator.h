/* The inside of a validator: a unit for each node that validation can reach.
 *
 * A unit holds its node's checks twice over. The list, in which each check still knows its
 * constraint, serves for explaining. The slots, into which link.c folds the list and the in-place
 * children, serve for the verdict. */
#ifndef PM_VALIDATE_VALIDATOR_H
#define PM_VALIDATE_VALIDATOR_H

#include <pmconv/compile.h>
#include <pmconv/context.h>
#include <pmconv/report.h>
#include <pmconv/validate.h>
#include <stdatomic.h>

typedef struct check {
    struct check *next; /* cheapest first */
    const pm_constraint *constraint;
    pm_test *test;
    pm_test *explain;
    const pm_compiled *same_as;
    const void *data;
    uint8_t kinds;
    uint8_t refuses;
    int8_t cost;
} check;

typedef struct unit {
    pm_compiled compiled; /* first, so that a pm_compiled leads back here */
    const pm_node *node;
    check *checks;
    bool reads;  /* one of its keywords asks which parts were evaluated */
    bool tracks; /* it reads, or applies in place beneath a unit that does */
    bool enters; /* evaluation may enter a resource here that a dynamic reference looks for */
    bool is_ordered;
} unit;

static inline const unit *unit_of(const pm_compiled *compiled) { return (const unit *)compiled; }

enum { STACK_PER_STEP = 512 }; /* more than any bundled check takes for one level */

struct pm_validator {
    const unit *root;
    int64_t step_limit;
    size_t stack_limit; /* in bytes */
    int64_t first_fuel;
    pm_schema *schema;
    pm_arena *arena;
    /* What explaining has worked out about the schema; see pm_run_keep. */
    _Atomic(struct keepsake *) keepsakes;
    const void *kind_words[PM_MASK_ALL + 1];
};

/* As pm_run_keep, and it also takes `owned`. NULL when it could not. */
const void *validator_keep(const pm_validator *validator, const void **slot, pm_text bytes,
                           json_t *owned);
void validator_drop_keepsakes(pm_validator *validator);

/* The units of a schema, before they are compiled. */
typedef struct plan {
    unit **by_index; /* NULL for a node that is not reached */
    pm_list order;   /* each unit after those that it applies in place */
} plan;

/* Fails by failing one of the arenas. The units go into `lasting`. */
plan plan_units(const pm_node *root, pm_arena *lasting, pm_arena *scratch);

/* Fills the unit's masks and slots from its checks. */
void link_unit(pm_compiler *compiler, unit *linked);
/* NULL for a test that has none. */
pm_joiner *compiler_joiner(const pm_compiler *compiler, pm_test *test);

/* The `compile` of both kinds of reference. */
pm_status compile_reference(pm_compiler *compiler, const pm_constraint *reference);
/* The child that a reference always applies, or NULL when it has none or the scope decides. */
const pm_node *reference_fixed_target(const pm_constraint *reference);

/* Tests whose data is a `wrapped`. One enters the resource; the other notes evaluated parts. */
typedef struct wrapped {
    pm_compiled inner;
    const pm_node *resource;
} wrapped;

pm_test test_in_scope;
pm_test test_tracking;
/* The error of pm_compile_narrow. Its data is the byte that holds the allowed kinds. */
pm_test explain_kind;

#endif
