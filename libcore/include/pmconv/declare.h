/* Declaring C types to a codec; see codec.h. A declaration stands at file scope, and may stand in
 * a header. Each `T` below is one identifier: a built-in type, or one declared earlier.
 *
 * Declarations own nothing. Their bodies run in pm_codec_new, on its thread, and may use `builder`,
 * `it` (an empty spec, to put rules on) and `self` (a pointer to a blank value of the type). */
#ifndef PMCONV_DECLARE_H
#define PMCONV_DECLARE_H

#include <pmconv/builder.h>

PM_BEGIN_DECLS

/* --- Built-in types: bool, int8_t to int64_t, uint8_t to uint64_t, float, double, pm_text (any
 * string; a NUL follows a decoded one), and these. */

typedef const char *pm_cstring; /* a string without U+0000 */
typedef uint32_t pm_character;  /* a string of one code point */
typedef json_t *pm_raw_json;    /* any value; a decoded one is borrowed */

typedef struct pm_decimal {
    const char *text; /* a JSON number, with as many digits as it takes */
} pm_decimal;

typedef struct pm_uuid {
    uint8_t bytes[16];
} pm_uuid;

typedef struct pm_date_time {
    int64_t seconds; /* since 1970-01-01T00:00:00Z, without leap seconds */
    uint32_t nanoseconds;
    int32_t offset_minutes; /* east of UTC */
} pm_date_time;

/* Three counts, since months and days differ in length. */
typedef struct pm_duration {
    uint64_t months;
    uint64_t days;
    uint64_t seconds;
} pm_duration;

typedef struct pm_type pm_type;

/* NOLINTBEGIN(bugprone-macro-parentheses): the parameters are type names. */

/* What pm_codec_new takes. */
#define PM_TYPE(T) PM_GETTER_(T)()
/* Lets a type be named before its declaration, for recursion. */
#define PM_DECLARE(T) static inline __attribute__((unused)) const pm_type *PM_GETTER_(T)(void)

/* --- Declarations of your own types. A body in braces follows each. */

/* An object. The body has a PM_FIELD for each member. */
#define PM_STRUCT(T) PM_WITH_BODY_(T, PM_TYPE_STRUCT_, NULL, NULL)
/* PM_FIELD(member, T), and then any of pm_field's options as designated initializers. */
#define PM_FIELD(member, ...) PM_FIELD_(member, __VA_ARGS__, )

/* A string among those that the body names, each with a PM_VALUE. */
#define PM_ENUM(T) PM_WITH_BODY_(T, PM_TYPE_ENUM_, NULL, NULL)
#define PM_VALUE(constant, name) pm_declare_case_(pm_into_, constant, name, NULL, NULL)

/* An object whose member `key` says which struct its other members are. The body has a PM_TAG, for
 * the enum or integer that says so in C, and then a PM_CASE or a bare PM_VALUE for each case. */
#define PM_UNION(T, key) PM_WITH_BODY_(T, PM_TYPE_UNION_, NULL, key)
#define PM_TAG(member) pm_declare_tag_(pm_into_, &self->member, sizeof self->member)
#define PM_CASE(constant, name, member, T)                                                         \
    pm_declare_case_(pm_into_, constant, name, PM_TYPE(T), PM_AS_(T *, &self->member))

/* In any body: a spec that every value of the type must also pass. */
#define PM_RULES(rules) pm_declare_rules_(pm_into_, rules)

/* --- Declarations that also define the type `Name`. A semicolon follows each. */

#define PM_ARRAY(Name, T)                                                                          \
    typedef struct Name {                                                                          \
        T *items;                                                                                  \
        size_t count;                                                                              \
    } Name;                                                                                        \
    PM_WRAPPER_(Name, PM_TYPE_ARRAY_, T)

/* An object with any keys, in file order. */
#define PM_MAP(Name, T)                                                                            \
    typedef struct Name {                                                                          \
        pm_text *keys;                                                                             \
        T *values;                                                                                 \
        size_t count;                                                                              \
    } Name;                                                                                        \
    PM_WRAPPER_(Name, PM_TYPE_MAP_, T)

/* A T that is held by pointer. With the second, NULL is JSON's null. */
#define PM_POINTER(Name, T)                                                                        \
    typedef T *Name;                                                                               \
    PM_WRAPPER_(Name, PM_TYPE_POINTER_, T)
#define PM_NULLABLE(Name, T)                                                                       \
    typedef T *Name;                                                                               \
    PM_WRAPPER_(Name, PM_TYPE_NULLABLE_, T)

/* A T with rules. */
#define PM_REFINED(Name, T, rules)                                                                 \
    typedef T Name;                                                                                \
    PM_WITH_BODY_(Name, PM_TYPE_REFINED_, PM_GETTER_(T), NULL) { PM_RULES(rules); }                \
    PM_DECLARE(Name)

/* --- A type of your own that travels as a Wire. A semicolon follows.
 *
 *     bool from_wire(const Wire *wire, T *value, pm_arena *arena, pm_buffer *why);
 *     bool to_wire(const T *value, Wire *wire, pm_arena *arena, pm_buffer *why);
 *
 * Each fills a zeroed result, or returns false and may write the reason to `why`. The arena, and
 * all that a decoded `wire` points to, last as long as the result is needed. They run on any
 * thread, and on several at once. */
#define PM_MAPPED(T, Wire, from_wire, to_wire)                                                     \
    PM_CONVERTER_(pm_from_wire_of_##T, Wire, T, from_wire)                                         \
    PM_CONVERTER_(pm_to_wire_of_##T, T, Wire, to_wire)                                             \
    PM_DEFINE_(T, PM_TYPE_MAPPED_, PM_GETTER_(Wire), NULL, NULL, pm_from_wire_of_##T,              \
               pm_to_wire_of_##T)                                                                  \
    PM_DECLARE(T)

/* The options of a field. A pointer, a string, a decimal or raw JSON is NULL when it is absent or
 * null, so `optional` and `nullable` are enough; any other type needs a flag instead. */
typedef struct pm_field {
    size_t size;
    const char *key;      /* default: the member's name */
    bool optional;        /* left out of `required` */
    bool *present;        /* the same, with a flag in `self` */
    bool nullable;        /* `anyOf` with null */
    bool *is_null;        /* the same, with a flag in `self` */
    const pm_spec *rules; /* what a value other than that null must also pass */
} pm_field;

/* --- What the macros are made of. Do not use the rest of this file yourself. */

typedef enum pm_type_kind_ {
    PM_TYPE_BOOL_,
    PM_TYPE_SIGNED_,
    PM_TYPE_UNSIGNED_,
    PM_TYPE_FLOAT_,
    PM_TYPE_DOUBLE_,
    PM_TYPE_DECIMAL_,
    PM_TYPE_TEXT_,
    PM_TYPE_CSTRING_,
    PM_TYPE_CHARACTER_,
    PM_TYPE_UUID_,
    PM_TYPE_DATE_TIME_,
    PM_TYPE_DURATION_,
    PM_TYPE_RAW_JSON_,
    PM_TYPE_STRUCT_,
    PM_TYPE_ENUM_,
    PM_TYPE_UNION_,
    PM_TYPE_ARRAY_,
    PM_TYPE_MAP_,
    PM_TYPE_POINTER_,
    PM_TYPE_NULLABLE_,
    PM_TYPE_REFINED_,
    PM_TYPE_MAPPED_
} pm_type_kind_;

typedef struct pm_declaration_ pm_declaration_;
typedef bool pm_converter_(const void *from, void *to, pm_arena *arena, pm_buffer *why);

struct pm_type {
    size_t size;
    pm_type_kind_ kind;
    const char *name;
    size_t value_size;
    size_t alignment;
    const pm_type *(*inner)(void);
    const char *tag_key;
    void (*body)(pm_declaration_ *into, pm_builder *builder, const pm_spec *it, void *self);
    pm_converter_ *from_wire;
    pm_converter_ *to_wire;
};

PM_API void pm_declare_field_(pm_declaration_ *into, const char *name, const pm_type *type,
                              const void *member, const pm_field *options);
PM_API void pm_declare_tag_(pm_declaration_ *into, const void *member, size_t size);
PM_API void pm_declare_case_(pm_declaration_ *into, int64_t constant, const char *name,
                             const pm_type *type, const void *member);
PM_API void pm_declare_rules_(pm_declaration_ *into, const pm_spec *rules);

/* The value, which fails to compile unless it has that type. */
#ifdef __cplusplus
#define PM_AS_(type, value) static_cast<type>(value)
#else
#define PM_AS_(type, value) _Generic(value, type : value)
#endif

/* Two steps, because `bool` may be a macro. */
#define PM_GETTER_(T) PM_PASTE_(pm_type_of_, T)
#define PM_PASTE_(a, b) a##b
#define PM_MAYBE_UNUSED_ __attribute__((unused))

#define PM_DEFINE_(T, kind, inner, key, body, from_wire, to_wire)                                  \
    PM_DECLARE(T) {                                                                                \
        static const pm_type pm_type_ = {sizeof pm_type_, kind, #T,   sizeof(T), __alignof__(T),   \
                                         inner,           key,  body, from_wire, to_wire};         \
        return &pm_type_;                                                                          \
    }

#define PM_SCALAR_(T, kind) PM_DEFINE_(T, kind, NULL, NULL, NULL, NULL, NULL) PM_DECLARE(T)

#define PM_WRAPPER_(Name, kind, T)                                                                 \
    PM_DEFINE_(Name, kind, PM_GETTER_(T), NULL, NULL, NULL, NULL) PM_DECLARE(Name)

#define PM_BODY_(T)                                                                                \
    static void pm_body_of_##T(pm_declaration_ *pm_into_ PM_MAYBE_UNUSED_,                         \
                               pm_builder *builder PM_MAYBE_UNUSED_,                               \
                               const pm_spec *it PM_MAYBE_UNUSED_, T *self PM_MAYBE_UNUSED_)

#define PM_WITH_BODY_(T, kind, inner, key)                                                         \
    PM_BODY_(T);                                                                                   \
    static void pm_run_body_of_##T(pm_declaration_ *pm_into_, pm_builder *builder,                 \
                                   const pm_spec *it, void *self) {                                \
        pm_body_of_##T(pm_into_, builder, it, (T *)self);                                          \
    }                                                                                              \
    PM_DEFINE_(T, kind, inner, key, pm_run_body_of_##T, NULL, NULL)                                \
    PM_BODY_(T)

#define PM_CONVERTER_(name, From, To, function)                                                    \
    static bool name(const void *pm_from_, void *pm_to_, pm_arena *pm_arena_,                      \
                     pm_buffer *pm_why_) {                                                         \
        return PM_AS_(bool (*)(From const *, To *, pm_arena *, pm_buffer *),                       \
                      &function)((From const *)pm_from_, (To *)pm_to_, pm_arena_, pm_why_);        \
    }

/* Options that are left out mean their defaults, which some compilers would warn about. */
#define PM_FIELD_(member, T, ...)                                                                  \
    do {                                                                                           \
        _Pragma("GCC diagnostic push")                                                             \
            _Pragma("GCC diagnostic ignored \"-Wmissing-field-initializers\"")                     \
                const pm_field pm_field_ = {.size = sizeof pm_field_, __VA_ARGS__};                \
        _Pragma("GCC diagnostic pop") pm_declare_field_(pm_into_, #member, PM_TYPE(T),             \
                                                        PM_AS_(T *, &self->member), &pm_field_);   \
    } while (0)
/* NOLINTEND(bugprone-macro-parentheses) */

PM_SCALAR_(bool, PM_TYPE_BOOL_);
PM_SCALAR_(int8_t, PM_TYPE_SIGNED_);
PM_SCALAR_(int16_t, PM_TYPE_SIGNED_);
PM_SCALAR_(int32_t, PM_TYPE_SIGNED_);
PM_SCALAR_(int64_t, PM_TYPE_SIGNED_);
PM_SCALAR_(uint8_t, PM_TYPE_UNSIGNED_);
PM_SCALAR_(uint16_t, PM_TYPE_UNSIGNED_);
PM_SCALAR_(uint32_t, PM_TYPE_UNSIGNED_);
PM_SCALAR_(uint64_t, PM_TYPE_UNSIGNED_);
PM_SCALAR_(float, PM_TYPE_FLOAT_);
PM_SCALAR_(double, PM_TYPE_DOUBLE_);
PM_SCALAR_(pm_decimal, PM_TYPE_DECIMAL_);
PM_SCALAR_(pm_text, PM_TYPE_TEXT_);
PM_SCALAR_(pm_cstring, PM_TYPE_CSTRING_);
PM_SCALAR_(pm_character, PM_TYPE_CHARACTER_);
PM_SCALAR_(pm_uuid, PM_TYPE_UUID_);
PM_SCALAR_(pm_date_time, PM_TYPE_DATE_TIME_);
PM_SCALAR_(pm_duration, PM_TYPE_DURATION_);
PM_SCALAR_(pm_raw_json, PM_TYPE_RAW_JSON_);

PM_END_DECLS

#endif
