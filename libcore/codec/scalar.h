/* The built-in types of codecs: for each, its spec and its two directions. */
#ifndef PM_CODEC_SCALAR_H
#define PM_CODEC_SCALAR_H

#include <pmconv/declare.h>

/* The reason that a `read` gives for a value that the schema refuses too. */
extern const char MISFIT[];

/* `size` is that of the C type. Both directions return NULL, or why the value will not do. A failed
 * allocation shows in the arena or the buffer. */
typedef struct scalar {
    unsigned kinds; /* the PM_MASK of the values that `read` may be given */
    const pm_spec *(*spec)(pm_builder *builder, size_t size);
    const char *(*read)(const pm_value *value, void *to, size_t size, pm_arena *arena);
    const char *(*write)(pm_buffer *out, const void *from, size_t size);
} scalar;

extern const scalar SIGNED_SCALAR, UNSIGNED_SCALAR, FLOAT_SCALAR, DOUBLE_SCALAR, DECIMAL_SCALAR;
extern const scalar TEXT_SCALAR, CSTRING_SCALAR, CHARACTER_SCALAR, UUID_SCALAR;
extern const scalar DATE_TIME_SCALAR, DURATION_SCALAR;

const scalar *scalar_of(pm_type_kind_ kind);
/* Appends a JSON string, or says why it cannot. */
const char *write_checked_string(pm_buffer *out, pm_text text);

/* Integers of 1, 2, 4 or 8 bytes. */
static inline uint64_t unsigned_maximum(size_t size) { return UINT64_MAX >> (64 - 8 * size); }
static inline int64_t signed_maximum(size_t size) { return (int64_t)(unsigned_maximum(size) / 2); }
static inline int64_t signed_minimum(size_t size) { return -signed_maximum(size) - 1; }
uint64_t load_integer(const void *from, size_t size);
void store_integer(void *to, size_t size, uint64_t bits);

#endif
