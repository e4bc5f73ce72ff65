/* Claims: what schemas say, in a small logic that is closed under negation.
 *
 *     {"required": ["a"], "maxLength": 3}
 *         is  not (object and member "a" is false)  and  not (string and size >= 4)
 *
 * A claim is a rule or its negation. Equal rules are made once, so most of what two versions of a
 * schema have in common cancels by comparing numbers. */
#ifndef PM_SEARCH_CLAIM_H
#define PM_SEARCH_CLAIM_H

#include "plugins/kit/search/values.h"

/* Twice the index of a rule, plus one for its negation. */
typedef uint32_t claim;

enum { CLAIM_TRUE, CLAIM_FALSE };

typedef enum truth { NO, YES, MAYBE } truth;

/* From RULE_AT_LEAST on, a rule holds for every value outside its `kinds`. */
typedef enum rule_op {
    RULE_ALL,
    RULE_ONE,      /* exactly one of the parts */
    RULE_LINK,     /* its part, which is filled in later so that schemas can be recursive */
    RULE_KINDS,    /* the value is of `kinds` */
    RULE_VALUES,   /* it is one of `values`, which are scalars */
    RULE_AT_LEAST, /* than `operand`, as are the next two */
    RULE_ABOVE,
    RULE_MULTIPLE,
    RULE_SIZE,    /* at least `number` characters, items or members */
    RULE_PATTERN, /* `data` is a search_pattern */
    RULE_FORMAT,  /* `data` is a pm_format */
    RULE_ITEM,    /* the item at `index`, if there is one, meets the part */
    RULE_COUNT,   /* at least `number` of the items from `index` on meet the part */
    RULE_UNIQUE,
    RULE_MEMBER,  /* the member named `operand`, if there is one, meets the part */
    RULE_MEMBERS, /* each member whose name meets the second part meets the first */
    RULE_OPAQUE,  /* nothing is known of it, but that it equals itself */
    RULE_STEP     /* the rest of a string leads from the step in `data` to a match */
} rule_op;

typedef struct rule {
    uint8_t op;
    uint8_t kinds;
    uint8_t may_hold; /* PM_MASKs: outside of them it is known to fail, and to hold */
    uint8_t may_fail;
    uint32_t count; /* of parts or values */
    claim *parts;
    const constant **values; /* by id */
    const constant *operand;
    const void *data;
    uint64_t number;
    uint32_t index;

    uint32_t depth; /* of RULE_ALL and RULE_ONE within each other */
    claim own;
    uint32_t fact;     /* one more than its place on the solver's trail, or zero */
    uint32_t failures; /* how often a choice among its parts led nowhere */
    struct goal *goals[2];
    /* What was last worked out: on a value, and from the solver's facts. */
    const pm_value *tested;
    uint8_t verdict;
    uint8_t status;
    uint64_t stamp;
    uint64_t because;
} rule;

typedef struct claims {
    claim *items;
    size_t count;
    size_t capacity;
} claims;

static inline claim negated(claim of) { return of ^ 1U; }
static inline bool is_negated(claim of) { return of & 1U; }
static inline claim claim_if(bool holds, claim of) { return holds ? of : negated(of); }
static inline rule *rule_of(const pm_search *self, claim of) { return self->rules.items[of / 2]; }
static inline bool is_connective(const rule *of) { return of->op <= RULE_ONE; }
static inline truth truth_if(bool holds, truth of) {
    return holds || of == MAYBE ? of : (truth)!of;
}

/* A PM_MASK with the kind of every value that meets it. */
static inline unsigned kinds_of_claim(const pm_search *self, claim of) {
    return is_negated(of) ? rule_of(self, of)->may_fail : rule_of(self, of)->may_hold;
}

void claims_start(pm_search *self);
void claims_add(pm_search *self, claims *list, claim item);
void claims_sort(claim *items, size_t count);

/* The one rule that equals the model, whose parts and values are copied. */
claim claim_of_rule(pm_search *self, const rule *model);
uint64_t rule_hash(const rule *of);
/* The same without the parts. */
uint64_t rule_own_hash(const rule *of);
bool rule_equal(const void *a, const void *b);

claim claim_all(pm_search *self, const claim *parts, size_t count);
claim claim_any(pm_search *self, const claim *parts, size_t count);
claim claim_one(pm_search *self, const claim *parts, size_t count);

#define CLAIM_LIST(...) (const claim[]){__VA_ARGS__}, COUNT_OF(((const claim[]){__VA_ARGS__}))
#define ALL(self, ...) claim_all(self, CLAIM_LIST(__VA_ARGS__))
#define ANY(self, ...) claim_any(self, CLAIM_LIST(__VA_ARGS__))

/* --- atoms.c */

claim claim_kinds(pm_search *self, unsigned kinds);
/* The claim for values of those kinds, and true for the others. */
claim claim_for(pm_search *self, unsigned kinds, claim of);
/* Sorts the scalars in place. */
claim claim_values(pm_search *self, const constant **scalars, size_t count);
claim claim_equal(pm_search *self, const pm_value *value);
claim claim_number(pm_search *self, rule_op op, const constant *operand);
claim claim_least_size(pm_search *self, unsigned kinds, uint64_t size);
claim claim_most_size(pm_search *self, unsigned kinds, uint64_t size);
claim claim_pattern(pm_search *self, pm_text source);
claim claim_item(pm_search *self, size_t index, claim item);
claim claim_count(pm_search *self, size_t from, claim item, uint64_t least);
claim claim_items(pm_search *self, size_t from, claim item);
claim claim_member(pm_search *self, const constant *name, claim value);
claim claim_members(pm_search *self, claim names, claim value);
/* The value is an object with such a member, or an array with such an item. */
claim claim_has_member(pm_search *self, const constant *name, claim value);
claim claim_has_item(pm_search *self, size_t index, claim item);
/* One that equals no other. */
claim claim_unknown(pm_search *self);

/* --- twins.c */

claim claim_link(pm_search *self);
void link_fill(pm_search *self, claim link, claim target);
/* Once every link is filled: joins the rules that say the same, however deep they recur. Returns,
 * by the index of each rule, the claim to use for it from now on, in scratch memory. */
const claim *claims_join_twins(pm_search *self);

static inline claim twin_of(const claim *twins, claim of) { return twins[of / 2] ^ (of & 1U); }

/* --- evaluate.c */

/* The value has to be one that the search owns. */
truth holds(pm_search *self, claim of, const pm_value *value);
/* What a claim that holds for an object or array asks of one of its parts, along the alternatives
 * that this value takes. `is_named` is set when it speaks of that member by name; it may be NULL.
 */
claim claim_on_part(pm_search *self, claim of, const pm_value *whole, size_t index, bool *is_named);

#endif
