/* Guards simplify as they are built. No step reorders operands, since an earlier one may be what
 * makes a later one safe. */
#include "plugins/kit/guards/guard.h"

/* Looking for repeated operands takes the square of their number. */
enum { MOST_COMPARED = 64, VALUES_IN_A_LEAF = 4 };

const pm_guard GUARD_TRUE = {PM_GUARD_TRUE};
const pm_guard GUARD_FALSE = {PM_GUARD_FALSE};

static void describe(pm_buffer *out, const pm_guard *guard) {
    const uint64_t head[] = {guard->kind,      guard->kinds,          guard->range.min,
                             guard->range.max, guard->operands.count, guard->text.size};
    pm_buffer_append(out, (const char *)head, sizeof head);
    pm_buffer_append(out, guard->text.bytes, guard->text.size);
    pm_buffer_append(out, (const char *)guard->operands.items,
                     guard->operands.count * sizeof *guard->operands.items);
    if (guard->kind == PM_GUARD_CALL)
        pm_buffer_printf(out, "%zu", pm_shape_index(pm_shape_canonical(guard->shape)));
    for (size_t i = 0; i < guard->values.count; i++) {
        pm_json_write(out, guard->values.items[i], PM_LAYOUT_COMPACT);
        pm_buffer_puts(out, ",");
    }
}

const pm_guard *guard_of(subject on, pm_guard made) {
    pm_types *plan = on.plan;
    pm_buffer key = {0};
    describe(&key, &made);
    if (key.failed) pm_arena_keep(plan->arena, NULL);
    pm_guard *kept = pm_map_get(plan->guards, pm_buffer_text(&key), key.size);
    if (!kept && (kept = pm_arena_alloc(plan->arena, 1, sizeof *kept))) {
        *kept = made;
        kept->owner = on.owner;
        kept->weight = (made.kind > PM_GUARD_IF) + made.values.count / VALUES_IN_A_LEAF;
        for (size_t i = 0; i < made.operands.count; i++) {
            kept->weight += ((const pm_guard *)made.operands.items[i])->weight;
        }
        pm_map_set(plan->guards, pm_buffer_text(&key), key.size, kept);
    }
    pm_buffer_release(&key);
    return pm_arena_failed(plan->arena) ? &GUARD_TRUE : kept;
}

const pm_guard *guard_around(subject on, pm_guard made, const pm_guard *first,
                             const pm_guard *second) {
    pm_list_push(&made.operands, on.plan->arena, first);
    if (second) pm_list_push(&made.operands, on.plan->arena, second);
    return guard_of(on, made);
}

static bool negates(const pm_guard *a, const pm_guard *b) {
    return a->kind == PM_GUARD_NOT && a->operands.items[0] == b;
}

/* False when the operand's negation is there, which settles the chain. */
static bool add_operand(subject on, pm_list *operands, const pm_guard *added) {
    for (size_t i = 0; i < operands->count && i < MOST_COMPARED; i++) {
        const pm_guard *known = operands->items[i];
        if (known == added) return true;
        if (negates(known, added) || negates(added, known)) return false;
    }
    pm_list_push(operands, on.plan->arena, added);
    return true;
}

static const pm_guard *chain(subject on, pm_guard_kind kind, const pm_guard *const *operands,
                             size_t count) {
    const pm_guard *neutral = kind == PM_GUARD_ALL ? &GUARD_TRUE : &GUARD_FALSE;
    const pm_guard *settled = kind == PM_GUARD_ALL ? &GUARD_FALSE : &GUARD_TRUE;
    pm_guard made = {kind};
    for (size_t i = 0; i < count; i++) {
        const pm_guard *operand = operands[i];
        if (operand == settled) return settled;
        if (operand == neutral) continue;
        bool joins = operand->kind == kind;
        for (size_t j = 0; j < (joins ? operand->operands.count : 1); j++) {
            if (!add_operand(on, &made.operands, joins ? operand->operands.items[j] : operand))
                return settled;
        }
    }
    if (made.operands.count < 2) return made.operands.count ? made.operands.items[0] : neutral;
    return guard_of(on, made);
}

const pm_guard *guard_all(subject on, const pm_list *operands) {
    return chain(on, PM_GUARD_ALL, (const pm_guard *const *)operands->items, operands->count);
}

const pm_guard *guard_any(subject on, const pm_list *operands) {
    return chain(on, PM_GUARD_ANY, (const pm_guard *const *)operands->items, operands->count);
}

const pm_guard *guard_and(subject on, const pm_guard *a, const pm_guard *b) {
    return chain(on, PM_GUARD_ALL, (const pm_guard *const[]){a, b}, 2);
}

const pm_guard *guard_or(subject on, const pm_guard *a, const pm_guard *b) {
    return chain(on, PM_GUARD_ANY, (const pm_guard *const[]){a, b}, 2);
}

const pm_guard *guard_not(subject on, const pm_guard *of) {
    if (of == &GUARD_TRUE || of == &GUARD_FALSE)
        return of == &GUARD_TRUE ? &GUARD_FALSE : &GUARD_TRUE;
    if (of->kind == PM_GUARD_NOT) return of->operands.items[0];
    if (of->kind != PM_GUARD_ALL && of->kind != PM_GUARD_ANY)
        return guard_around(on, (pm_guard){PM_GUARD_NOT}, of, NULL);
    pm_list negated = {0};
    for (size_t i = 0; i < of->operands.count; i++) {
        pm_list_push(&negated, on.plan->arena, guard_not(on, of->operands.items[i]));
    }
    return of->kind == PM_GUARD_ALL ? guard_any(on, &negated) : guard_all(on, &negated);
}

static const pm_guard *one_of_kinds(subject on, unsigned kinds) {
    pm_list guards = {0};
    for (size_t i = 0; i < JSON_TYPE_COUNT; i++) {
        unsigned wanted = kinds & JSON_TYPES[i].kinds;
        if (!wanted) continue;
        const pm_guard *is_kind = guard_of(on, (pm_guard){PM_GUARD_IS, JSON_TYPES[i].kinds});
        if (wanted != (JSON_TYPES[i].kinds & on.kinds)) {
            const pm_guard *is_whole = guard_of(on, (pm_guard){PM_GUARD_IS, PM_MASK_INTEGERS});
            is_kind = wanted & PM_MASK_INTEGERS ? is_whole
                                                : guard_and(on, is_kind, guard_not(on, is_whole));
        }
        pm_list_push(&guards, on.plan->arena, is_kind);
    }
    return guard_any(on, &guards);
}

const pm_guard *guard_kinds(subject on, unsigned kinds) {
    unsigned allowed = on.kinds & kinds;
    unsigned refused = on.kinds & ~kinds;
    if (!allowed || !refused) return allowed ? &GUARD_TRUE : &GUARD_FALSE;
    bool are_fewer = __builtin_popcount(refused) < __builtin_popcount(allowed);
    return are_fewer ? guard_not(on, one_of_kinds(on, refused)) : one_of_kinds(on, allowed);
}
