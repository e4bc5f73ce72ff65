/* The inside of a codec.
 *
 * A declaration is run once, into a graph of layouts: where each part of a C value lies, and how it
 * is written. The same graph is spelled as builder specs, which gives the schema. Decoding and
 * encoding walk the layouts and leave every rule to that schema's validator, so the codec and its
 * exported schema cannot disagree. */
#ifndef PM_CODEC_LAYOUT_H
#define PM_CODEC_LAYOUT_H

#include <pmconv/codec.h>
#include <pmconv/validate.h>

#define NO_FLAG SIZE_MAX

typedef struct layout layout;

/* A field of a struct, a value of an enum or a case of a union. */
typedef struct part {
    pm_text name;
    uint32_t hash;  /* pm_key_hash of the name */
    layout *layout; /* NULL for a value, and for a case without data */
    size_t offset;
    uint64_t constant; /* cut to the width of the enum or tag */
    bool is_optional;
    bool is_nullable;
    size_t present_flag; /* offsets, or NO_FLAG */
    size_t null_flag;
    const pm_spec *rules;
} part;

struct layout {
    pm_type_kind_ kind;
    size_t size;
    const pm_type *type;
    layout *inner;
    pm_list parts;
    const part **slots; /* the parts, open-addressed by hash */
    size_t slot_mask;
    size_t required_count;
    pm_text tag_key;
    size_t tag_offset; /* an enum is all tag */
    size_t tag_size;
    pm_validator *wire_validator; /* of a mapped type */
    /* These belong to the builder, and serve only while the codec is being made. */
    const pm_spec *rules;
    const pm_spec *spec;
    bool is_being_spelled;
};

struct pm_codec {
    pm_arena *arena;
    const layout *root;
    pm_schema *schema;
    pm_validator *validator;
};

/* As PM_ARRAY and PM_MAP lay them out. */
typedef struct any_array {
    char *items;
    size_t count;
} any_array;

typedef struct any_map {
    pm_text *keys;
    char *values;
    size_t count;
} any_map;

/* Lists the layouts of `type` and all it reaches, that of `type` first. A wrong declaration fails
 * the builder. */
pm_list lay_out(pm_builder *builder, pm_arena *arena, const pm_type *type);
const part *find_part(const layout *in, pm_text name, uint32_t hash);

/* Defines the named types among the layouts. */
void define_layouts(pm_builder *builder, const pm_list *layouts);
/* What stands where a value of the type is used; for a named type, a reference. */
const pm_spec *spec_of_layout(pm_builder *builder, layout *of);
bool is_named(const layout *of);

/* The way down to a value, kept on the stack and spelled only for an error. */
typedef struct trail {
    const struct trail *parent;
    pm_text key; /* NULL bytes for an item */
    size_t index;
} trail;

/* The errors of one decoding or encoding. Start from all zeros and a document, if there is one. */
typedef struct mistakes {
    const pm_document *document;
    pm_arena *arena;
    pm_list found;
    bool out_of_memory;
} mistakes;

void mistakes_add(mistakes *all, const trail *at, const char *code, const char *reason);
/* Adds the validator's errors. When it has no verdict, `report` says why. */
pm_verdict mistakes_validate(mistakes *all, const pm_validator *validator,
                             const pm_document *instance, pm_report *report);
/* Reports them in file order and releases them. PM_OK when there are none. */
pm_status mistakes_report(mistakes *all, pm_report *report);

/* Runs one direction of a mapped type. A refusal is added to the mistakes. */
bool convert_mapped(pm_converter_ *convert, const void *from, void *to, pm_arena *arena,
                    mistakes *all, const trail *at);

#endif
