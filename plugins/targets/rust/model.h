/* The kit's plan in Rust's terms: each form, with the traits that it can derive.
 *
 * A failed allocation is sticky. Functions then return a spare object or "", never NULL. */
#ifndef PM_RUST_MODEL_H
#define PM_RUST_MODEL_H

#include <pmconv/kit/guards.h>
#include <pmconv/kit/source.h>
#include <pmconv/kit/support.h>
#include <pmconv/kit/term.h>
#include <pmconv/plugin.h>

#include "plugins/common/pattern/utf8.h"

#define KINDS_NULL PM_MASK(PM_NULL)
#define KINDS_BOOLEAN PM_MASK(PM_BOOLEAN)
#define KINDS_STRING PM_MASK(PM_STRING)
#define KINDS_ARRAY PM_MASK(PM_ARRAY)
#define KINDS_OBJECT PM_MASK(PM_OBJECT)

/* Stands in text before a name that has to be imported or declared. Users' text never holds it, so
 * what a module needs can be read off the text that it ends up with. */
#define USE "\001"

typedef enum rust_kind {
    /* These are spelled out where they are used, unless they have a name. */
    RUST_PLAIN, /* a type that exists already */
    RUST_ALIAS,
    RUST_OPTION,
    RUST_VEC,
    RUST_ARRAY,
    RUST_TUPLE,
    RUST_MAP, /* the key, then the value */
    /* These are always declared. */
    RUST_STRUCT,
    RUST_SORTED, /* a map for each pattern, then one for other members if they are allowed */
    RUST_VALUES, /* an enum of constants */
    RUST_UNION,
    RUST_CHECKED /* a newtype around its one part */
} rust_kind;

typedef enum rust_tagging {
    RUST_FIRST_MATCH,
    RUST_ONLY_MATCH,
    RUST_EXTERNAL,
    RUST_ADJACENT,
    RUST_INTERNAL,
    RUST_KEPT_TAG /* a tag selects the variant, and stays in its struct */
} rust_tagging;

enum rust_trait {
    RUST_COPY = 1,
    RUST_EQ = 2, /* with Hash */
    RUST_ORD = 4,
    RUST_EXACT = 8, /* no part is a user's type, so it accepts what its shape does */
    RUST_ALL_TRAITS = 15
};

typedef struct rust_plain {
    const char *path;
    unsigned traits;
    size_t size;
    int64_t least; /* these two are for machine integers, and else zero */
    uint64_t greatest;
} rust_plain;

extern const rust_plain RUST_VALUE, RUST_NEVER, RUST_NULL, RUST_BOOL, RUST_STRING, RUST_NON_EMPTY,
    RUST_FLOAT, RUST_NUMBER, RUST_INTEGER, RUST_NATURAL;

typedef struct rust_type rust_type;

/* A field, a variant, an accessor or a type's argument. */
typedef struct rust_part {
    rust_type *type;         /* NULL for a variant that holds nothing */
    const pm_shape *written; /* for the annotations of this place, or NULL */
    pm_text key;             /* a member's name or a pattern */
    pm_text label;           /* the words of its name */
    const char *name;
    const json_t *const *values; /* that a variant stands for, or that select it */
    size_t value_count;
    size_t position; /* of the item that an accessor reads, from 1; or 0 for the whole */
    bool optional;
    bool flattened; /* a field for the other members, or an accessor for the items from there on */
    bool boxed;
    size_t size;
} rust_part;

struct rust_type {
    rust_kind kind;
    const pm_shape *shape;
    const pm_shape_view *view; /* NULL until it is planned */
    unsigned kinds;            /* of the values that it holds */
    pm_list parts;
    const rust_plain *plain;

    rust_tagging tagging;
    pm_text tag;
    pm_text content;

    /* For a checked type */
    pm_list accessors;
    bool checks_refinements;
    bool checks_everything; /* its part guarantees nothing, so the JSON is checked */
    /* A key also matches `own_pattern`, and none of the others. */
    const pm_shape_pattern *own_pattern;
    const pm_shape_pattern *other_patterns;
    size_t other_pattern_count;

    /* Where it came from */
    const pm_node *definition;
    rust_type *parent;
    pm_text hint;          /* what to add to the parent's name */
    bool is_piece;         /* of its parent, which has the shape's annotations */
    bool stays_whole;      /* its unions are checked, not split */
    unsigned combinations; /* how many overlaps lie above it */

    /* The finishing steps */
    bool is_declared;
    bool is_wrapper; /* declared as a transparent struct, where an alias would not do */
    bool is_recursive;
    bool is_replaced;
    rust_type *resolved; /* what stands behind aliases */
    rust_type *core;     /* and behind `Option` */
    unsigned traits;
    size_t size; /* in bytes, roughly */
    const char *name;
    const char *stem; /* of the names of the types within it */
    size_t index;
};

typedef struct rust_module {
    pm_types *plan;
    pm_conversion *conversion;
    pm_arena *arena;
    pm_status status;
    pm_shape_set *shapes;
    pm_list types; /* parents before children */
    pm_map *known;
    rust_type *root;
    pm_code_support *support;
    pm_code_scope *scope;
    pm_list crates;  /* that formats' types need */
    pm_list derives; /* that the user adds */
    pm_map *replacements;
    bool has_machine_integers;
    bool has_json_numbers;
    bool has_lost_text;
    rust_type spare_type;
    rust_part spare_part;
} rust_module;

static inline pm_text text_of(const char *text) { return (pm_text){text, strlen(text)}; }

static inline uint32_t next_character(pm_text text, size_t *at) {
    const char *next = text.bytes + *at;
    uint32_t character = utf8_take(&next, text.bytes + text.size);
    *at = (size_t)(next - text.bytes);
    return character;
}

static inline rust_part *part_at(const rust_type *type, size_t index) {
    return type->parts.items[index];
}

static inline bool is_nominal(const rust_type *type) { return type->kind >= RUST_STRUCT; }

/* --- model.c */

const char *rust_format(rust_module *module, const char *format, ...) PM_PRINTF(2, 3);
/* Moves the buffer's text into the arena. */
const char *rust_keep(rust_module *module, pm_buffer *text);
/* It is spelled with a machine integer, which by itself refuses 1.0. */
bool rust_needs_whole(const rust_type *type);
/* Its values are listed, and nothing else is left to check. */
bool rust_is_list(const pm_shape_view *view);
bool rust_is_string_enum(const rust_type *type);
/* False for a value that serde_json cannot read. Declares the loss, if `of` is given. */
bool rust_holds(rust_module *module, const json_t *value, const pm_shape *of);
/* A loss at the first constraint of `of` with one of the ids, which end in NULL. */
void rust_loss(rust_module *module, const pm_shape *of, const char *const *ids, pm_effect effect,
               const char *message);

/* --- lower.c and traits.c */

void rust_lower(rust_module *module);
void rust_find_traits(rust_module *module);
static inline size_t rust_size_of(const rust_part *part) { return part->size; }

static inline const char *rust_identifier(rust_module *module, pm_text text, pm_code_case style) {
    return pm_types_identifier(module->plan, text, style);
}

static inline const char *rust_suffix(rust_module *module, pm_text text) {
    return rust_identifier(module, text, PM_CODE_PASCAL);
}

#endif
