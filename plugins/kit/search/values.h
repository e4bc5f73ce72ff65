/* The values that a search makes. They never change, and last as long as it does. */
#ifndef PM_SEARCH_VALUES_H
#define PM_SEARCH_VALUES_H

#include "plugins/kit/search/state.h"

#define MASK_STRING PM_MASK(PM_STRING)
#define MASK_ARRAY PM_MASK(PM_ARRAY)
#define MASK_OBJECT PM_MASK(PM_OBJECT)

/* The most items, members or characters that one value of a witness may have. */
enum { MOST_PARTS = 1 << 17, MOST_CHARACTERS = 1 << 25 };

/* Equal values have one constant, so pointers can be compared. */
typedef struct constant {
    pm_value value;
    size_t id; /* counts up in the order of making */
    /* For status.c, when it is a member's name. */
    uint64_t stamp;
    size_t limit;    /* where on the trail the fact is that leaves it the fewest values */
    size_t presence; /* one more than where it is said to be there, or zero */
} constant;

const constant *constant_of(pm_search *self, const pm_value *value);
/* NULL when nobody has made it. */
const constant *constant_find(const pm_search *self, const pm_value *value);
const constant *constant_of_text(pm_search *self, pm_text text);
const constant *constant_of_json(pm_search *self, const json_t *value);
const constant *name_of_member(pm_search *self, const pm_member *member);

static inline pm_text text_of_constant(const constant *string) {
    return (pm_text){string->value.as.text, string->value.size};
}

/* 1 and 1.0 are one value, so both kinds of integer go together. */
static inline unsigned kinds_like(const pm_value *value) {
    unsigned own = PM_MASK(value->kind);
    return own & PM_MASK_INTEGERS ? PM_MASK_INTEGERS : own;
}

static inline bool is_scalar(const pm_value *value) { return value->kind < PM_ARRAY; }

const pm_value *value_of_integer(pm_search *self, int64_t number);
const pm_value *value_of_boolean(pm_search *self, bool truth);
/* From its JSON spelling. */
const pm_value *value_of_number(pm_search *self, pm_text spelling);
const pm_value *value_of_text(pm_search *self, pm_text text);
/* An array or object that the caller fills in before anything reads it. */
pm_value *value_new(pm_search *self, pm_kind kind, size_t size);
void value_set_item(pm_value *array, size_t index, const pm_value *item);
void value_set_member(pm_value *object, size_t index, const constant *name, const pm_value *value);

/* The item, or the member's value, at that index. */
const pm_value *value_part(const pm_value *whole, size_t index);
/* A copy with another part at that index, or without it for NULL. At the index after the last, the
 * part is added, in an object under `name`. */
const pm_value *value_with(pm_search *self, const pm_value *whole, size_t index,
                           const constant *name, const pm_value *part);
/* The member's index, or the object's size. */
size_t value_index_of(const pm_value *object, const constant *name);
const pm_value *value_member(const pm_value *object, const constant *name);
/* How many values and characters it holds, counted no further than `most`. */
size_t value_weight(const pm_value *value, size_t most);
/* JSON text for a message, cut when long. */
const char *value_show(pm_search *self, const pm_value *value);

#endif
