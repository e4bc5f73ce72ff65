/* From the finished model to text. Items are written one at a time, with marks such as USE
 * that say what each needs. The marks are read and removed when the module is put together. */
#ifndef PM_RUST_WRITE_H
#define PM_RUST_WRITE_H

#include "plugins/targets/rust/test.h"

/* Stands before the name of something deprecated, which an item has to be allowed to use. */
#define DEPRECATED "\002"
/* The same for a number that clippy would take for a careless spelling of another. */
#define LITERAL "\003"

#define SERDE USE "Serialize, " USE "Deserialize, "

/* A function or a pattern that checks call. It is written only if the text comes to name it. */
typedef struct rust_helper {
    const char *name;
    const char *owner;     /* the name of the type that first asked for it */
    const pm_shape *shape; /* that a function tests, or NULL */
    const char *source;    /* of a pattern, or NULL */
    const test *body;      /* of any other function */
    const char *parameter;
} rust_helper;

typedef struct rust_writer {
    rust_module *module;
    pm_buffer item; /* being written */
    pm_buffer body;
    const char *owner;
    pm_map *helpers;  /* by name */
    pm_map *subjects; /* the same, by what they test */
} rust_writer;

/* --- items.c */

/* Appends a line to the item. */
void write_line(rust_writer *writer, const char *format, ...) PM_PRINTF(2, 3);
/* Moves the item into the module. */
void write_end(rust_writer *writer);
/* The whole module, with what it needs. */
void write_module(rust_module *module, pm_buffer *out);

/* --- spelling.c */

const char *spell_type(rust_module *module, const rust_type *type);
/* What a type is made of, whether or not it has a name. */
const char *spell_form(rust_module *module, const rust_type *type);
/* With its `Box`, but not the `Option` of a member that may be absent. */
const char *spell_part(rust_module *module, const rust_part *part);
const char *spell_name(rust_module *module, const rust_part *part);
const char *spell_string(rust_module *module, pm_text text);
const char *spell_json(rust_module *module, const json_t *value);
/* A literal of the type f64. */
const char *spell_float(rust_module *module, const json_t *number);
/* The annotations of a type or of a part are said by this shape, or by none. */
const pm_shape *annotations_of_type(const rust_type *type);
const json_t *annotation_of_part(const rust_part *part, const char *id);
bool is_deprecated_type(const rust_type *type);
/* False for a character that is invisible, or that rustc refuses in comments and strings. */
bool is_printable(uint32_t character);

/* --- comments.c */

/* Documentation from users' text. Either may be NULL. */
void write_comment(pm_buffer *out, const json_t *title, const json_t *description, int indent);

/* --- write_type.c, write_enum.c, write_checked.c and write_default.c */

void write_type(rust_writer *writer, const rust_type *type);
/* Its comment and derives. `extra` is more of those, each followed by ", ". */
void write_heading(rust_writer *writer, const rust_type *type, const char *extra);
void write_part_heading(rust_writer *writer, const rust_part *part);
/* Opens `impl TryFrom<from>` and its function, whose parameter is `value`. */
void write_try_from(rust_writer *writer, const rust_type *type, const char *from);
/* Closes a function and its `impl`. */
void write_end_impl(rust_writer *writer);

void write_values(rust_writer *writer, const rust_type *type);
void write_union(rust_writer *writer, const rust_type *type);
void write_checked(rust_writer *writer, const rust_type *type);

/* The type's `default`, when the type is known to accept it; else NULL. */
const json_t *default_of_type(rust_module *module, const rust_type *type);
bool derives_default(rust_module *module, const rust_type *type);
void write_default(rust_writer *writer, const rust_type *type);
void write_default_accessors(rust_writer *writer, const rust_type *type);

#endif
