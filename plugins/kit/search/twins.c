/* Joining rules that say the same although they recur.
 *
 * Two copies of {"items": {"$ref": "#"}} become two cycles of rules, which making each rule once
 * cannot join, since neither is finished before the other. So rules are first told apart by what
 * they say themselves, then by the classes of their parts, until a round tells no more of them
 * apart. Those that are still alike are twins. A round looks only at the users of the rules that
 * the last one moved, so a long chain is not gone through once for each of its links. */
#include "plugins/kit/search/claim.h"

#include <stdlib.h>

/* Past this the rules stay apart, which only costs the search more work. */
enum { MOST_WORK = 20000000, MORE_WORK_PER_RULE = 200 };

/* That a rule is a part of another. */
typedef struct use {
    struct use *next;
    uint32_t user; /* an index */
    uint32_t role; /* whether it is negated there, and its place if that matters */
} use;

typedef struct entry {
    uint64_t sum; /* a hash of the rule, with the classes of its parts */
    use *uses;
    uint32_t class_id;
    bool is_touched;
} entry;

typedef struct touched {
    uint64_t sum;
    uint32_t class_id;
    uint32_t index;
} touched;

typedef struct partition {
    entry *entries;  /* by the index of a rule */
    uint32_t *sizes; /* by class */
    uint32_t class_count;
    uint32_t *next_round; /* the rules whose sums have changed */
    size_t next_count;
    size_t work;
} partition;

claim claim_link(pm_search *self) {
    self->open_links++;
    return claim_of_rule(self,
                         &(rule){RULE_LINK, 0, PM_MASK_ALL, PM_MASK_ALL, .number = ++self->epoch});
}

void link_fill(pm_search *self, claim link, claim target) {
    rule *filled = rule_of(self, link);
    filled->parts = NEW(self, claim, 1);
    filled->parts[0] = target;
    filled->count = 1;
}

static claim past_links(const pm_search *self, claim of) {
    while (rule_of(self, of)->op == RULE_LINK) of = rule_of(self, of)->parts[0] ^ (of & 1U);
    return of;
}

static void touch(partition *self, uint32_t index) {
    if (!self->entries[index].is_touched) self->next_round[self->next_count++] = index;
    self->entries[index].is_touched = true;
}

/* All rules start in one class. */
static partition start_partition(pm_search *self) {
    size_t count = self->rules.count;
    partition made = {SCRATCH(self, entry, count), SCRATCH(self, uint32_t, count), 1,
                      SCRATCH(self, uint32_t, count)};
    for (uint32_t i = 0; i < count; i++) {
        const rule *of = self->rules.items[i];
        if (of->op == RULE_LINK) continue;
        made.sizes[0]++;
        made.entries[i].sum = rule_own_hash(of);
        touch(&made, i);
        use *uses = of->parts ? SCRATCH(self, use, of->count) : NULL;
        for (uint32_t j = 0; uses && j < of->count; j++) {
            entry *part = &made.entries[of->parts[j] / 2];
            uses[j] = (use){part->uses, i, (is_connective(of) ? 0 : 2 * j) + (of->parts[j] & 1U)};
            part->uses = &uses[j];
            made.entries[i].sum += mix(0, uses[j].role);
        }
    }
    return made;
}

static void split_off(partition *self, const touched *rules, size_t count) {
    uint32_t old = rules->class_id;
    uint32_t fresh = self->class_count++;
    self->sizes[old] -= (uint32_t)count;
    self->sizes[fresh] = (uint32_t)count;
    for (const touched *each = rules; each < rules + count; each++) {
        self->entries[each->index].class_id = fresh;
        for (const use *at = self->entries[each->index].uses; at; at = at->next, self->work++) {
            self->entries[at->user].sum += mix(fresh, at->role) - mix(old, at->role);
            touch(self, at->user);
        }
    }
}

static size_t count_alike(const touched *first, const touched *end) {
    const touched *at = first;
    while (at < end && at->sum == first->sum) at++;
    return (size_t)(at - first);
}

/* The rules that were not touched keep the class. If there are none, the largest group does. */
static void split_class(partition *self, const touched *first, const touched *end) {
    bool is_whole = self->sizes[first->class_id] == (size_t)(end - first);
    const touched *staying = NULL;
    for (size_t largest = 0, size = 0, i = 0; is_whole && first + i < end; i += size) {
        size = count_alike(first + i, end);
        if (size > largest) staying = first + i;
        if (size > largest) largest = size;
    }
    for (size_t size = 0; first < end; first += size) {
        size = count_alike(first, end);
        if (first != staying) split_off(self, first, size);
    }
}

static int compare_touched(const void *left, const void *right) {
    const touched *a = left;
    const touched *b = right;
    if (a->class_id != b->class_id) return a->class_id < b->class_id ? -1 : 1;
    return (a->sum > b->sum) - (a->sum < b->sum);
}

static void run_round(partition *self, touched *round) {
    size_t count = self->next_count;
    for (size_t i = 0; i < count; i++) {
        entry *each = &self->entries[self->next_round[i]];
        each->is_touched = false;
        round[i] = (touched){each->sum, each->class_id, self->next_round[i]};
    }
    self->next_count = 0;
    self->work += 8 * count;
    qsort(round, count, sizeof *round, compare_touched);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && round[end].class_id == round[first].class_id) end++;
        split_class(self, round + first, round + end);
    }
}

static void rename_parts(const rule *of, const claim *twins, claim *into) {
    for (size_t i = 0; i < of->count; i++) into[i] = twin_of(twins, of->parts[i]);
    if (is_connective(of)) claims_sort(into, of->count);
}

/* Classes are told by hashes, and a proof must not rest on their luck. */
static bool are_true_twins(pm_search *self, const claim *twins) {
    bool are_equal = true;
    for (size_t i = 0; are_equal && i < self->rules.count; i++) {
        const rule *of = self->rules.items[i];
        if (of->op == RULE_LINK || twins[i] == of->own) continue;
        scratch_mark mark = self->scratch;
        rule pair[2] = {*of, *rule_of(self, twins[i])};
        for (size_t j = 0; j < 2 && pair[j].parts; j++) {
            claim *parts = SCRATCH(self, claim, pair[j].count);
            rename_parts(&pair[j], twins, parts);
            pair[j].parts = parts;
        }
        are_equal = rule_equal(&pair[0], &pair[1]);
        self->scratch = mark;
    }
    return are_equal;
}

static bool find_twins(pm_search *self, claim *twins) {
    size_t count = self->rules.count;
    partition classes = start_partition(self);
    touched *round = SCRATCH(self, touched, count);
    while (classes.next_count) {
        if (classes.work > MOST_WORK + MORE_WORK_PER_RULE * count) return false;
        run_round(&classes, round);
    }
    const rule **firsts = SCRATCH(self, const rule *, classes.class_count);
    for (size_t i = 0; i < count; i++) {
        const rule *of = self->rules.items[i];
        if (of->op == RULE_LINK) continue;
        const rule **first = &firsts[classes.entries[i].class_id];
        if (!*first) *first = of;
        twins[i] = (*first)->own;
    }
    return are_true_twins(self, twins);
}

const claim *claims_join_twins(pm_search *self) {
    size_t count = self->rules.count;
    for (size_t i = 0; i < count; i++) {
        rule *of = self->rules.items[i];
        for (size_t j = 0; of->parts && j < of->count; j++)
            of->parts[j] = past_links(self, of->parts[j]);
    }
    claim *twins = SCRATCH(self, claim, count);
    if (!find_twins(self, twins)) {
        for (size_t i = 0; i < count; i++) twins[i] = (claim)(2 * i);
    }
    table_clear(&self->rule_set);
    for (size_t i = 0; i < count; i++) {
        rule *of = self->rules.items[i];
        if (of->op == RULE_LINK) {
            twins[i] = twin_of(twins, of->parts[0]);
            continue;
        }
        if (of->parts) rename_parts(of, twins, of->parts);
        if (twins[i] == of->own) table_add(self, &self->rule_set, rule_hash(of), of);
    }
    self->open_links = 0;
    return twins;
}
