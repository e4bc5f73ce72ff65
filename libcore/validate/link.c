/* Linking: folds a unit's checks into one function for each kind of value.
 *
 * A child that applies in place is finished by now, so its functions are taken over, and neither a
 * reference nor a conjunction costs a call. */
#include "libcore/model/model.h"
#include "libcore/validate/validator.h"

/* A longer sequence is called rather than copied, which keeps linking linear and steps counted. */
enum { LONGEST_COPIED = 8, MOST_JOINED = 32 };

typedef struct sequence {
    size_t count;
    pm_slot steps[];
} sequence;

static bool test_constant(const void *passes, const pm_value *value, pm_run *run) {
    (void)value;
    (void)run;
    return passes;
}

static bool test_node(const void *node, const pm_value *value, pm_run *run) {
    return pm_apply(node, value, run);
}

static bool test_sequence(const void *data, const pm_value *value, pm_run *run) {
    const sequence *all = data;
    const pm_slot *step = all->steps;
    for (const pm_slot *last = step + all->count - 1; step < last; step++) {
        if (!step->test(step->data, value, run)) return false;
    }
    return step->test(step->data, value, run);
}

/* What one check adds to the slot of a kind that is not refused. Its test may be NULL. */
static pm_slot slot_of(const check *linked, pm_kind kind) {
    if (!(linked->kinds & PM_MASK(kind))) return (pm_slot){0};
    const pm_compiled *child = linked->same_as;
    if (!child) return (pm_slot){linked->test, linked->data};
    if (child->accepts & PM_MASK(kind)) return (pm_slot){0};
    /* Only a cycle leaves an in-place child unfinished. */
    return child->slots[kind].test ? child->slots[kind] : (pm_slot){test_node, child};
}

static const sequence *as_sequence(pm_slot slot) {
    return slot.test == test_sequence ? slot.data : NULL;
}

static void add_step(sequence *all, pm_slot step) {
    for (size_t i = 0; i < all->count && i < LONGEST_COPIED; i++) {
        if (all->steps[i].test == step.test && all->steps[i].data == step.data) return;
    }
    all->steps[all->count++] = step;
}

/* Offers the first joiner among the steps all those that are its own. */
static void offer_to_joiner(pm_compiler *compiler, sequence *all) {
    pm_joiner *joiner = NULL;
    pm_slot offered[MOST_JOINED];
    size_t count = 0;
    for (size_t i = 0; i < all->count && count < MOST_JOINED; i++) {
        pm_joiner *own = compiler_joiner(compiler, all->steps[i].test);
        if (!joiner) joiner = own;
        if (own && own == joiner) offered[count++] = all->steps[i];
    }
    pm_slot joined = count > 1 ? joiner(compiler, offered, count) : (pm_slot){0};
    if (!joined.test) return;
    size_t kept = 0;
    for (size_t i = 0, seen = 0; i < all->count; i++) {
        bool was_offered = seen < count && compiler_joiner(compiler, all->steps[i].test) == joiner;
        if (!was_offered || !seen) all->steps[kept++] = was_offered ? joined : all->steps[i];
        seen += was_offered;
    }
    all->count = kept;
}

static pm_slot join_steps(pm_compiler *compiler, const unit *linked, pm_kind kind, size_t room) {
    sequence *all =
        pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *all + room * sizeof(pm_slot));
    if (!all) return (pm_slot){0};
    for (const check *each = linked->checks; each; each = each->next) {
        pm_slot slot = slot_of(each, kind);
        const sequence *inner = as_sequence(slot);
        if (inner && inner->count <= LONGEST_COPIED) {
            for (size_t i = 0; i < inner->count; i++) add_step(all, inner->steps[i]);
        } else if (slot.test) {
            add_step(all, inner ? (pm_slot){test_node, each->same_as} : slot);
        }
    }
    offer_to_joiner(compiler, all);
    return all->count == 1 ? all->steps[0] : (pm_slot){test_sequence, all};
}

/* The test is NULL when the kind has nothing to pass. */
static pm_slot link_kind(pm_compiler *compiler, const unit *linked, pm_kind kind) {
    pm_slot only = {0};
    size_t count = 0;
    size_t room = 0;
    for (const check *each = linked->checks; each; each = each->next) {
        pm_slot slot = slot_of(each, kind);
        if (!slot.test) continue;
        const sequence *inner = as_sequence(slot);
        room += inner && inner->count <= LONGEST_COPIED ? inner->count : 1;
        only = slot;
        count++;
    }
    return count > 1 ? join_steps(compiler, linked, kind, room) : only;
}

static void wrap(unit *linked, unsigned kinds, pm_test *wrapper, pm_arena *arena) {
    pm_compiled *compiled = &linked->compiled;
    kinds &= ~(unsigned)(compiled->accepts | compiled->refuses);
    wrapped *data = kinds ? pm_arena_alloc(arena, 1, sizeof *data) : NULL;
    if (!data) return;
    *data = (wrapped){*compiled, linked->node->resource};
    for (pm_kind kind = 0; kind < PM_KIND_COUNT; kind++) {
        if (kinds & PM_MASK(kind)) compiled->slots[kind] = (pm_slot){wrapper, data};
    }
}

void link_unit(pm_compiler *compiler, unit *linked) {
    pm_arena *arena = pm_compile_arena(compiler);
    pm_compiled result = {.refuses = pm_node_is_false(linked->node) ? PM_MASK_ALL : 0};
    unsigned read_kinds = 0;
    for (const check *each = linked->checks; each; each = each->next) {
        result.refuses |=
            each->refuses | (each->same_as ? each->same_as->refuses & each->kinds : 0);
        if (each->constraint->keyword->flags & PM_KEYWORD_READS_EVALUATION) {
            read_kinds |= each->kinds;
        }
    }
    for (pm_kind kind = 0; kind < PM_KIND_COUNT; kind++) {
        bool is_refused = result.refuses & PM_MASK(kind);
        pm_slot slot =
            is_refused ? (pm_slot){test_constant, NULL} : link_kind(compiler, linked, kind);
        if (!slot.test) {
            slot = (pm_slot){test_constant, linked};
            result.accepts |= PM_MASK(kind);
        }
        result.slots[kind] = slot;
    }
    linked->compiled = result;
    wrap(linked, read_kinds & (PM_MASK(PM_ARRAY) | PM_MASK(PM_OBJECT)), test_tracking, arena);
    if (linked->enters) wrap(linked, PM_MASK_ALL, test_in_scope, arena);
}
