/* A code target says what its language has, and prints. The kit does the rest:
 *
 *     static pm_status write_go(pm_conversion *conversion, pm_buffer *out) {
 *         static const pm_language go = {.size = sizeof go, .name = "Go", .print = print};
 *         return pm_types_write(conversion, &go, NULL, out);
 *     }
 *
 * It plans types (types.h) from the forms that the language has. What those cannot hold becomes a
 * guard (guards.h), or a loss in the report where the language runs none.
 *
 * A plan lives for one call of `print`, on one thread. A failed allocation is sticky: functions
 * then return a stand-in or "", and pm_types_write reports the failure. */
#ifndef PMCONV_KIT_LANGUAGE_H
#define PMCONV_KIT_LANGUAGE_H

#include <pmconv/kit/source.h>
#include <pmconv/kit/support.h>
#include <pmconv/plugin.h>

PM_BEGIN_DECLS

typedef struct pm_types pm_types; /* the plan of a module */
typedef struct pm_form pm_form;   /* a type */
typedef struct pm_use pm_use;     /* a form within another: a member, a variant, an item */

/* Every language has booleans, 64-bit numbers, strings, any value, nullable types, lists, maps,
 * records and enums of strings. The rest is optional, and named by these bits. */
enum {
    PM_HAS_GUARDS = 1 << 0,         /* PM_FORM_GUARDED */
    PM_HAS_TAGGED_UNIONS = 1 << 1,  /* PM_TAG_KEPT */
    PM_HAS_UNIONS = 1 << 2,         /* PM_FIRST_MATCH */
    PM_HAS_COUNTED_UNIONS = 1 << 3, /* PM_ONLY_MATCH */
    /* A variant has a name and need hold nothing, so the other taggings occur too. */
    PM_HAS_SUM_TYPES = 1 << 4,
    PM_HAS_MIXED_ENUMS = 1 << 5, /* an enum may list any JSON values */
    /* A record refuses a missing member, null for an absent one and, if closed, an unknown one. */
    PM_HAS_STRICT_RECORDS = 1 << 6,
    PM_HAS_OPEN_RECORDS = 1 << 7,    /* PM_USE_REST */
    PM_HAS_TYPED_KEYS = 1 << 8,      /* a map's key may be an enum or a guarded string */
    PM_HAS_SORTED_MAPS = 1 << 9,     /* PM_FORM_SORTED, and typed keys in a record's rest */
    PM_HAS_SIZED_INTEGERS = 1 << 10, /* of 8 to 64 bits, signed or not, chosen by the bounds */
    PM_HAS_BIG_INTEGERS = 1 << 11,   /* an integer without bounds is not cut to 64 bits */
    PM_HAS_LOWER_BOUNDS = 1 << 12,   /* PM_FORM_UNSIGNED big integers, and PM_FORM_NON_EMPTY */
    PM_HAS_VIEWS = 1 << 13,          /* pm_form_view */
    PM_HAS_VALUE_TYPES = 1 << 14,    /* types hold one another in place: PM_USE_BOXED */
    PM_HAS_UNICODE_NAMES = 1 << 15,
    PM_HAS_FORMER_NAMES = 1 << 16, /* pm_form_former_name */
    /* A union that tries its variants may have a pm_form_tag too. An object whose tag is among a
     * variant's values can then only be that variant. */
    PM_HAS_DISCRIMINATORS = 1 << 17,

    PM_READS_BIG_INTEGERS = 1 << 20, /* its JSON reader does not round them past 64 bits */
    PM_KEEPS_NUMBERS = 1 << 21,      /* no number is planned as a float */
    PM_DECLARES_FIRST = 1 << 22,     /* declarations come after those that they use */
    PM_GUARDS_FORMATS = 1 << 23,     /* a mapping's code is a PM_GUARD_FORMAT, and no type */
    PM_OMITS_CONSTANTS = 1 << 24     /* natively, a constant string or boolean has no form */
};

/* The type of a string with a format, in the native style, whether or not formats are asserted. */
typedef struct pm_native_format {
    const char *format;
    const char *code;
    const char *needs; /* for pm_types_need; may be NULL */
} pm_native_format;

/* Only `size`, `name` and `print` must be given. */
typedef struct pm_language {
    size_t size;
    const char *name;   /* in messages: "Rust" */
    const char *reader; /* what parses its JSON, in messages: "serde_json"; default: the name */
    unsigned features;
    void (*print)(pm_types *plan, pm_buffer *out);

    size_t longest_tuple; /* PM_FORM_TUPLE */
    size_t longest_array; /* PM_FORM_ARRAY */
    /* Whether a form has to be declared under a name; it may ask the form's kind and uses. Default:
     * records, sorted maps, enums, unions and guarded forms. Definitions always are, and so is
     * what would mention itself, repeat at length, or nest past `deepest_inline` (default 3). */
    bool (*declares)(const pm_form *form);
    size_t deepest_inline;

    const char *keywords;      /* parted by spaces; an identifier that is one gains a "_" */
    const char *reserved;      /* the same, for names that the module's scope has already */
    pm_code_case member_case;  /* each defaults to PM_CODE_PASCAL */
    pm_code_case variant_case; /* also of an enum's values */
    /* May give a member, variant or view another identifier, before it is made unique. */
    const char *(*respell)(pm_types *plan, const pm_form *owner, const char *identifier);

    const char *support; /* source text, as in support.h; its names are reserved */
    const char *const *introducers;

    /* The fields of this target's entry in a format mapping that give the code (default "type")
     * and what that needs, such as an import. */
    const char *format_field;
    const char *needs_field;
    const pm_native_format *native_formats; /* ends in one that is all zeros */
    const pm_map *replacements; /* from a definition's name to code that stands for it */
} pm_language;

/* Plans the conversion's types, calls `print`, and fills the report with the losses and the types'
 * names. It reads the setting "style", if the target lists that among its settings. */
PM_API pm_status pm_types_write(pm_conversion *conversion, const pm_language *language, void *data,
                                pm_buffer *out);

/* --- For `print` */

PM_API void *pm_types_data(const pm_types *plan);
PM_API pm_conversion *pm_types_conversion(const pm_types *plan);
/* To fail as if memory ran out, call pm_arena_keep(arena, NULL). */
PM_API pm_arena *pm_types_arena(const pm_types *plan);
PM_API pm_shape_set *pm_types_shapes(const pm_types *plan);
PM_API pm_code_support *pm_types_support(const pm_types *plan);
/* The module's names. Claim from it whatever else you declare. */
PM_API pm_code_scope *pm_types_scope(const pm_types *plan);
/* The style is "native": types are as a programmer would write them, and departures are losses. */
PM_API bool pm_types_are_native(const pm_types *plan);

/* Text that lives as long as the plan. `keep` empties the buffer. */
PM_API const char *pm_types_format(pm_types *plan, const char *format, ...) PM_PRINTF(2, 3);
PM_API const char *pm_types_keep(pm_types *plan, pm_buffer *text);
/* A valid identifier that is no keyword, from any text. It is not claimed. */
PM_API const char *pm_types_identifier(pm_types *plan, pm_text text, pm_code_case style);

/* What the formats' code needs, each once, by index; then NULL. It grows as guards are read. */
PM_API const char *pm_types_need(const pm_types *plan, size_t index);

/* Declares that the code differs from the schema. The place is the first constraint of `of` with
 * one of the `keywords`, which are parted by spaces; else `of` itself, or the root for NULL. Losses
 * with one message are shown as one warning with a count, and the report lists each. */
PM_API void pm_types_loss(pm_types *plan, const pm_shape *of, const char *keywords,
                          pm_effect effect, const char *message);

PM_END_DECLS

#endif
