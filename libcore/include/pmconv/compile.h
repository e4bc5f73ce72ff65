/* What a keyword's `compile` uses to add checks, and what those checks use as they run.
 *
 *     static bool is_short(const void *data, const pm_value *value, pm_run *run) {
 *         return value->size < 8 || pm_fail(run, "%s is too long", pm_show(run, value));
 *     }
 *     static pm_status compile(pm_compiler *compiler, const pm_constraint *constraint) {
 *         return pm_compile_test(compiler, is_short, NULL);
 *     }
 *
 * Evaluation first runs for the verdict alone. When errors or annotations are wanted, it runs
 * again, explaining, over the nodes that have some. Checks run on any thread and on several at
 * once, so they must not change their data. A compiler or a run lasts only for the call. */
#ifndef PMCONV_COMPILE_H
#define PMCONV_COMPILE_H

#include <pmconv/keyword.h>
#include <pmconv/value.h>

PM_BEGIN_DECLS

/* The start of an evaluation's state. It shows for the inline functions below; leave it to them. */
typedef struct pm_run {
    int64_t fuel;      /* when it runs out, the core looks at the limits */
    uint8_t shortcuts; /* the kinds for which a node's mask may answer */
    bool explaining;
    const pm_value *tracked; /* the value whose evaluated parts are being noted */
    uint64_t *evaluated;     /* a bit for each of them */
} pm_run;

typedef bool pm_test(const void *data, const pm_value *value, pm_run *run);

typedef struct pm_slot {
    pm_test *test;
    const void *data;
} pm_slot;

/* A compiled node: two PM_MASKs, and what decides for each kind. */
typedef struct pm_compiled {
    uint8_t accepts; /* the kinds that pass without a check */
    uint8_t refuses; /* the kinds that cannot pass */
    pm_slot slots[PM_KIND_COUNT];
} pm_compiled;

/* --- Compiling. A failure here or in the arena is sticky; return the last status. */

/* A node runs its cheaper checks first. Of those that refuse a kind outright, one explains. */
typedef enum pm_cost {
    PM_COST_TRIVIAL = -2, /* a comparison */
    PM_COST_LOW = -1,     /* a look-up or a short scan */
    PM_COST_NORMAL = 0,
    PM_COST_HIGH = 1 /* several subschemas on the whole value */
} pm_cost;

/* A check for the constraint being compiled. The verdict comes from `refuses` and from `test` or
 * `same_as`. With neither, it is left to a sibling whose test speaks for both. */
typedef struct pm_check {
    size_t size;
    unsigned kinds;   /* the PM_MASK of the values that it sees; default: the keyword's */
    unsigned refuses; /* those of them that fail without a test */
    pm_cost cost;
    pm_test *test;
    const pm_compiled *same_as; /* a child that applies in place; it costs no call */
    pm_test *explain;           /* runs in their stead when explaining; may be NULL */
    const void *data;           /* must last as long as the validator */
} pm_check;

PM_API pm_status pm_compile_check(pm_compiler *compiler, const pm_check *check);
/* The short way: a test for the keyword's kinds. */
PM_API pm_status pm_compile_test(pm_compiler *compiler, pm_test *test, const void *data);
/* Refuses every kind outside the PM_MASK, with an error that names the ones inside. */
PM_API pm_status pm_compile_narrow(pm_compiler *compiler, unsigned kinds);
/* The compiled form of a node that validation can reach; NULL for NULL. A child that applies in
 * place is finished. Another may be filled in later, so keep only its address. */
PM_API const pm_compiled *pm_compile_child(pm_compiler *compiler, const pm_node *child);
/* True when a keyword may ask which parts this node evaluated, so checks must note them. */
PM_API bool pm_compile_tracks(const pm_compiler *compiler);

/* Returns one test that means all of `tests`, or zeros to leave them apart. */
typedef pm_slot pm_joiner(pm_compiler *compiler, const pm_slot *tests, size_t count);
/* Where a node and its conjuncts have several tests with one joiner, that may make one of them. */
PM_API void pm_compile_joinable(pm_compiler *compiler, pm_test *test, pm_joiner *joiner);

PM_API pm_context *pm_compile_context(const pm_compiler *compiler);
PM_API pm_report *pm_compile_report(const pm_compiler *compiler);
/* Lives as long as the validator, and so does the schema with its operands. */
PM_API pm_arena *pm_compile_arena(const pm_compiler *compiler);
/* `size` bytes of that arena, zeroed at first, and the same for each call with this key. A plugin
 * passes the address of one of its statics. NULL on failure. */
PM_API void *pm_compile_shared(pm_compiler *compiler, const void *key, size_t size);

/* --- Running */

PM_API bool pm_apply_slowly(const pm_compiled *node, const pm_value *value, pm_run *run);

/* Applies a child to the value, or to one of its items or members' values. The child's errors
 * become the check's. Once a limit is passed this is false, and the verdict is thrown away. */
static inline bool pm_apply(const pm_compiled *node, const pm_value *value, pm_run *run) {
    if (node->accepts & run->shortcuts & PM_MASK(value->kind)) return true;
    run->fuel -= 1 + (value->size >> 2);
    if (__builtin_expect(run->fuel < 0, 0)) return pm_apply_slowly(node, value, run);
    const pm_slot *slot = &node->slots[value->kind];
    return slot->test(slot->data, value, run);
}

PM_API bool pm_try_slowly(const pm_compiled *node, const pm_value *value, pm_run *run);

/* The same for a child that is allowed to fail: a failure leaves no errors and no other trace. */
static inline bool pm_try(const pm_compiled *node, const pm_value *value, pm_run *run) {
    if (run->explaining || run->tracked == value) return pm_try_slowly(node, value, run);
    return pm_apply(node, value, run);
}

/* Applies a child to the name of one of the value's members. */
PM_API bool pm_apply_to_key(const pm_compiled *node, const pm_member *member, pm_run *run);

/* Notes that the item or member at `index` was evaluated. */
static inline void pm_mark_evaluated(pm_run *run, const pm_value *value, size_t index) {
    if (run->tracked == value) run->evaluated[index / 64] |= UINT64_C(1) << (index % 64);
}

/* For keywords with PM_KEYWORD_READS_EVALUATION, whose checks run last. */
static inline bool pm_was_evaluated(const pm_run *run, size_t index) {
    return (run->evaluated[index / 64] >> (index % 64)) & 1U;
}

/* Counts work towards the step limit, where it is far more than one pass over the value's parts. */
static inline void pm_charge(pm_run *run, size_t steps) { run->fuel -= (int64_t)steps; }

/* Ends the evaluation without a verdict, as for PM_ERROR_LIMIT or PM_ERROR_MEMORY. Returns false.
 */
PM_API bool pm_halt(pm_run *run, pm_status status, const char *format, ...) PM_PRINTF(3, 4);

/* --- Explaining. At other times these do nothing. */

/* A check that applies children should then go on after a failure, so that all errors are found. */
static inline bool pm_explaining(const pm_run *run) { return run->explaining; }

/* Adds an error about the value, and returns false. A check that fails without any gets a plain
 * one. The constraint's own message, if it has one, replaces the text. */
PM_API bool pm_fail(pm_run *run, const char *format, ...) PM_PRINTF(2, 3);

/* The details of an error; zero means the default. */
typedef struct pm_failure {
    const char *code;     /* default: the keyword's id */
    const pm_value *part; /* an item or a member's value; default: the value itself */
    bool at_key;          /* the fault is in the name of that member */
    json_t *expected;     /* taken; default: the operand */
    json_t *got;          /* taken; default: the value, unless it is an array or an object */
    bool says_all;        /* it says all that matters there, so other errors are left out */
    const void *reserved[2];
} pm_failure;

PM_API bool pm_fail_with(pm_run *run, const pm_failure *failure, const char *format, ...)
    PM_PRINTF(3, 4);

/* The error of pm_compile_narrow, with the code "type". With no kinds, that of `false`. */
PM_API bool pm_fail_kind(pm_run *run, unsigned allowed);

/* Says why the check applies the children that it applies next: "kind" is "circle". Their errors
 * in the value and its direct parts end with that. `cause` must last for the run, or be NULL. */
PM_API void pm_because(pm_run *run, const char *cause);

/* JSON text for a message, cut when long. It lasts for the run, and is never NULL. */
PM_API const char *pm_show(pm_run *run, const pm_value *value);
PM_API const char *pm_show_json(pm_run *run, const json_t *value);
PM_API const char *pm_show_text(pm_run *run, pm_text text);
/* A PM_MASK in words: "a string or null". */
PM_API const char *pm_show_kinds(pm_run *run, unsigned kinds);
/* Scratch memory for the run, whose failure is the run's. NULL unless explaining. */
PM_API pm_arena *pm_run_arena(pm_run *run);

/* For what a check works out about its schema only when it has to explain. `slot` is a pointer in
 * the check's data, NULL at first. This copies `bytes`, which may point into the schema, to where
 * pm_run_kept finds them in any later run. Returns the copy, or else `bytes`. */
PM_API const void *pm_run_keep(pm_run *run, const void **slot, const void *bytes, size_t size);

static inline const void *pm_run_kept(const void *const *slot) {
    return __atomic_load_n(slot, __ATOMIC_ACQUIRE);
}

/* A keyword that chooses among its children can see their errors before it keeps any. */
typedef struct pm_trial pm_trial;

/* One of a trial's errors. All of it lasts for the run. */
typedef struct pm_fault {
    const char *code;
    const char *message;
    const json_t *expected; /* may be NULL */
    const pm_value *value;  /* where it is */
    size_t depth;           /* how far below the tried value that is */
    size_t part;            /* when below: the index of the item or member that holds it */
    bool at_key;
} pm_fault;

/* Applies a child in place, and sets its errors aside. NULL when there are none to see. */
PM_API const pm_trial *pm_trial_run(const pm_compiled *node, pm_run *run);
/* Fills `faults` with as many as fit, outer keywords first, and returns how many. */
PM_API size_t pm_trial_faults(const pm_trial *trial, pm_run *run, pm_fault *faults,
                              size_t capacity);
/* Counts the parts that it evaluated as evaluated, and with `errors` makes those the check's. */
PM_API void pm_trial_keep(const pm_trial *trial, pm_run *run, bool errors);

/* True when the run collects annotations. An annotation keyword without `compile` gives its
 * operand for the values of its kinds. */
PM_API bool pm_annotating(const pm_run *run);
/* Takes the annotation. */
PM_API void pm_annotate(pm_run *run, json_t *annotation);

PM_END_DECLS

#endif
