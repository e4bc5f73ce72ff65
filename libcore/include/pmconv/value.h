/* Instances: immutable JSON values that a pm_document owns. Any thread may read them.
 *
 * The layout is public because validation reads it inline. */
#ifndef PMCONV_VALUE_H
#define PMCONV_VALUE_H

#include <pmconv/base.h>

PM_BEGIN_DECLS

/* Numbers come in three kinds, so that `type` is one test against a mask. */
typedef enum pm_kind {
    PM_NULL,
    PM_BOOLEAN,
    PM_INTEGER,  /* written without a fraction or an exponent */
    PM_WHOLE,    /* an integer written otherwise: 1.0, 1e3 */
    PM_FRACTION, /* every other number */
    PM_STRING,
    PM_ARRAY,
    PM_OBJECT,
    PM_KIND_COUNT
} pm_kind;

#define PM_MASK(kind) (1U << (kind))
#define PM_MASK_INTEGERS (PM_MASK(PM_INTEGER) | PM_MASK(PM_WHOLE))
#define PM_MASK_NUMBERS (PM_MASK_INTEGERS | PM_MASK(PM_FRACTION))
#define PM_MASK_ALL 0xFFU

/* Which member of `as` holds a number. */
typedef enum pm_storage {
    PM_STORED_INT64,
    PM_STORED_DOUBLE, /* only when the double's shortest decimal form is the exact value */
    PM_STORED_TEXT    /* the JSON spelling, in `text` and `size` */
} pm_storage;

/* This many readable bytes, of any content, follow every string and key. */
#define PM_TEXT_PADDING 32

typedef struct pm_member pm_member;

typedef struct pm_value {
    uint8_t kind;    /* a pm_kind */
    uint8_t storage; /* a pm_storage, for numbers */
    uint16_t reserved;
    uint32_t size; /* bytes, items or members */
    union {
        bool boolean;
        int64_t integer;
        double real;
        const char *text; /* UTF-8, not NUL-terminated; a lone surrogate takes three bytes */
        const struct pm_value *items;
        const pm_member *members; /* in file order, with no key twice */
    } as;
} pm_value;

struct pm_member {
    const char *key;
    uint32_t key_size;
    uint32_t key_hash; /* pm_key_hash of the key */
    pm_value value;
};

/* The quick hash that members carry. Different keys may share one. Needs no padding. */
PM_API uint32_t pm_key_hash(const char *key, size_t size);
/* NULL when `object` is NULL, is no object or lacks the member. */
PM_API const pm_value *pm_value_member(const pm_value *object, const char *key, size_t size);
/* JSON equality: 1.0 equals 1, and the order of members does not matter. */
PM_API bool pm_value_equal(const pm_value *a, const pm_value *b);
/* Equal values hash alike. Covers the whole value, with a seed chosen for each process. */
PM_API uint64_t pm_value_hash(const pm_value *value);
/* Compares two numbers exactly: below, at or above zero. */
PM_API int pm_number_compare(const pm_value *a, const pm_value *b);
/* Also for 4.0 and 4e3. False for a fraction, and out of range. */
PM_API bool pm_number_to_int64(const pm_value *number, int64_t *out);
/* The nearest double to a number, which may be infinite. */
PM_API double pm_number_to_double(const pm_value *number);
/* A new jansson value, or NULL when memory runs out. */
PM_API json_t *pm_value_to_json(const pm_value *value);

PM_END_DECLS

#endif
