/* What the handlers of the standard keywords have in common. */
#ifndef PM_COMMON_KEYWORD_H
#define PM_COMMON_KEYWORD_H

#include <pmconv/plugin.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define MASK_STRING PM_MASK(PM_STRING)
#define MASK_ARRAY PM_MASK(PM_ARRAY)
#define MASK_OBJECT PM_MASK(PM_OBJECT)

/* Keeps the code that builds a message out of the test that calls it. */
#define COLD __attribute__((cold, noinline))

/* The first fields of a standard keyword, with any further flags. */
#define STANDARD(name, more_flags)                                                                 \
    .size = sizeof(pm_keyword), .id = (name), .flags = PM_KEYWORD_STANDARD | (more_flags)
#define FOLLOWS(...) .follows = ((const char *const[]){__VA_ARGS__, NULL})

/* The fields that describe a kind of value. */
#define TAKES_STRING .value_schema = "{\"type\": \"string\"}", .check_value = expect_string
#define TAKES_BOOLEAN .value_schema = "{\"type\": \"boolean\"}", .check_value = expect_boolean
#define TAKES_ARRAY .value_schema = "{\"type\": \"array\"}", .check_value = expect_array
#define TAKES_ANYTHING .check_value = expect_anything
#define TAKES_COUNT                                                                                \
    .value_schema = "{\"type\": \"integer\", \"minimum\": 0}", .check_value = expect_count

#define ADD_CHECK(compiler, ...)                                                                   \
    pm_compile_check((compiler), &(pm_check){.size = sizeof(pm_check), __VA_ARGS__})

/* A family is an array of keywords that ends in a row of zeros. */
pm_status register_family(pm_registrar *registrar, const pm_keyword *family);

const char *expect_string(const json_t *operand);
const char *expect_boolean(const json_t *operand);
const char *expect_array(const json_t *operand);
const char *expect_count(const json_t *operand);
const char *expect_anything(const json_t *operand);

json_t *merge_larger(const json_t *a, const json_t *b);
json_t *merge_smaller(const json_t *a, const json_t *b);

static inline pm_text operand_text(const json_t *string) {
    return (pm_text){json_string_value(string), json_string_length(string)};
}

static inline pm_text member_name(const pm_member *member) {
    return (pm_text){member->key, member->key_size};
}

static inline bool is_same_text(pm_text a, pm_text b) {
    return a.size == b.size && !memcmp(a.bytes, b.bytes, a.size);
}

/* The operand of a keyword that takes a count. One past what any value can reach is SIZE_MAX. */
size_t operand_count(const pm_constraint *constraint);
/* The node's first constraint with that id that applies, or NULL. */
const pm_constraint *sibling_of(const pm_constraint *constraint, const char *id);
/* The compiled first child. NULL for NULL. */
const pm_compiled *compile_only_child(pm_compiler *compiler, const pm_constraint *constraint);
/* All compiled children, in the validator's arena. NULL on failure. */
const pm_compiled **compile_children(pm_compiler *compiler, const pm_constraint *constraint);

/* Keywords that are tested as one keep their data together. This is that data for the constraint's
 * node: zeroed, with `*is_new` set, for the first of them. NULL on failure. */
void *fused_data(pm_compiler *compiler, const pm_constraint *constraint, const void *family,
                 size_t size, bool *is_new);

/* The `compile` of an annotation keyword that the output must leave out. */
pm_status compile_nothing(pm_compiler *compiler, const pm_constraint *constraint);
/* The `explain` of a check that serves only the verdict. */
pm_test explain_nothing;

/* pm_apply for a test that never runs while explaining. */
static inline bool apply_quickly(const pm_compiled *node, const pm_value *value, pm_run *run) {
    if (__builtin_expect(node->accepts >> value->kind & 1, 1)) return true;
    run->fuel -= 1 + (value->size >> 2);
    if (__builtin_expect(run->fuel < 0, 0)) return pm_apply_slowly(node, value, run);
    const pm_slot *slot = &node->slots[value->kind];
    return slot->test(slot->data, value, run);
}

#endif
