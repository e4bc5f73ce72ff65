/* From the kit's plan to Rust. Types are declared plainly, and a macro of the support code
 * completes each with its reader, so that a module is short to read and quick to compile.
 *
 * Items are written one at a time, with marks that say what each needs. Users' text never holds a
 * mark, so what a module needs can be read off the text that it ends up with. */
#ifndef PM_RUST_H
#define PM_RUST_H

#include <pmconv/kit/guards.h>
#include <pmconv/kit/term.h>

#include "plugins/targets/rust/test.h"

/* Stands before a name that has to be imported, or taken from the support code. */
#define USE "\001"
/* Before the name of something deprecated, which an item has to be allowed to use. */
#define DEPRECATED "\002"
/* After a number that clippy would take for a careless spelling of another. */
#define LITERAL "\003"
/* Before a name from the module `wire`, where a macro supplies the path; and with the path. */
#define OF_WIRE "\004"
#define WIRE "wire::" OF_WIRE
/* In an item that rustfmt would lay out in another way. */
#define UNFORMATTED "\005"

enum rust_trait {
    RUST_COPY = 1,
    RUST_EQ = 2, /* with Hash */
    RUST_ORD = 4,
    RUST_EXACT = 8,     /* no part is another's type, so it accepts all that its shape does */
    RUST_FAITHFUL = 16, /* values that differ as JSON differ in it too, and no others */
    RUST_ALL_TRAITS = 31
};

typedef struct rust_settings {
    pm_conversion *conversion;
    pm_arena *arena;
    pm_status status;
    pm_list derives;
    pm_map *replacements;
    bool has_machine_integers;
    bool has_json_numbers;
} rust_settings;

typedef struct rust_writer {
    pm_types *plan;
    pm_arena *arena;
    const rust_settings *settings;
    bool is_native;
    unsigned char *traits; /* by form */
    pm_code_support *wire;
    pm_text wire_imports;
    pm_map *ranges; /* of the Unicode properties that are written out */
    pm_buffer item; /* being written */
    pm_buffer body;
    bool writes_helpers;
    bool has_lost_text;
} rust_writer;

/* Formatted text that lives as long as the plan. */
#define say(writer, ...) pm_types_format((writer)->plan, __VA_ARGS__)

static inline const char *keep(rust_writer *writer, pm_buffer *text) {
    return pm_types_keep(writer->plan, text);
}

static inline pm_text text_of(const char *text) { return (pm_text){text, strlen(text)}; }

static inline bool is_kind(const pm_form *form, pm_form_kind kind) {
    return form && pm_form_kind_of(form) == kind;
}

static inline bool has_trait(const rust_writer *writer, const pm_form *form, unsigned trait) {
    return writer->traits[pm_form_index(form)] & trait;
}

/* --- settings.c */

extern const char *const RUST_SETTINGS[];
void rust_read_settings(rust_settings *settings);

/* --- traits.c */

void find_traits(rust_writer *writer);
bool is_string_enum(const pm_form *form);
/* It is declared as a struct around what it stands for, where an alias would not do. */
bool is_wrapper(const rust_writer *writer, const pm_form *form);
/* What stands behind aliases, but not behind wrappers. */
const pm_form *resolved(const rust_writer *writer, const pm_form *form);
/* It is spelled with a machine integer, which by itself refuses 1.0. */
bool needs_whole(const rust_writer *writer, const pm_form *form);

/* --- spelling.c and literals.c */

const char *spell_type(rust_writer *writer, const pm_form *form);
/* What a type is made of, whether or not it has a name. */
const char *spell_form(rust_writer *writer, const pm_form *form);
/* The same without any alias, to tell whether two types are one. NULL when that is not known. */
const char *spell_identity(rust_writer *writer, const pm_form *form);
/* It is a map of strings to any values. */
bool is_plain_object(rust_writer *writer, const pm_form *form);
/* With its `Box`, but not the `Option` of a member that may be absent. */
const char *spell_use(rust_writer *writer, const pm_use *use);
const char *spell_name(rust_writer *writer, const pm_use *use);
/* The `wire::Reader` of a use, or "" where its type reads itself; the second puts " as " first. */
const char *spell_reader(rust_writer *writer, const pm_use *use);
const char *spell_as_reader(rust_writer *writer, const pm_use *use);
/* The reader of what a wrapper holds, in that second way. */
const char *spell_as_inner_reader(rust_writer *writer, const pm_form *form);
const char *spell_string(rust_writer *writer, pm_text text);
const char *spell_json(rust_writer *writer, const json_t *value);
/* A literal of the type f64. */
const char *spell_float(rust_writer *writer, const json_t *number);

/* --- patterns.c */

/* The pattern as a literal that regress can compile. */
const char *spell_pattern(rust_writer *writer, const pm_guard *pattern);

/* --- alphabets.c */

void write_alphabets(rust_writer *writer);

/* --- comments.c */

/* Documentation from users' text. Either may be NULL. */
void write_comment(pm_buffer *out, const json_t *title, const json_t *description, int indent);

/* --- items.c */

/* Appends a line to the item. */
void write_line(rust_writer *writer, const char *format, ...) PM_PRINTF(2, 3);
/* A line of code outside a macro. The second form is for when it is too long for one line. */
void write_fitted(rust_writer *writer, const char *line, const char *broken);
/* `opener`, the strings with commas between them, and `closer`: on one line, or filling several. */
void write_list(rust_writer *writer, int indent, const char *opener, const pm_list *items,
                const char *closer);
/* Moves the item into the module. */
void write_end(rust_writer *writer);
/* The whole module, with what it needs. */
void write_module(rust_writer *writer, pm_buffer *out);

/* --- write_*.c */

void write_type(rust_writer *writer, const pm_form *form);
/* Its comment and derives. `extra` is more of those, each followed by ", ". */
void write_heading(rust_writer *writer, const pm_form *form, const char *extra);
void write_use_heading(rust_writer *writer, const pm_use *use, int indent);
/* `pub struct Name(held);` */
void write_newtype(rust_writer *writer, const pm_form *form, const char *held);
/* A method of `self` whose body is one expression. */
void write_method(rust_writer *writer, const char *name, const char *result, const char *body);

void write_struct(rust_writer *writer, const pm_form *form);
void write_sorted(rust_writer *writer, const pm_form *form);
void write_values(rust_writer *writer, const pm_form *form);
void write_union(rust_writer *writer, const pm_form *form);
/* The macro that reads a union. */
void write_reading(rust_writer *writer, const pm_form *form);
const char *spell_tag(rust_writer *writer, const pm_use *variant, size_t index);
/* It has no payload. `null` in a union without a tag needs none. */
bool is_unit(const pm_form *form, const pm_use *variant);
void write_checked(rust_writer *writer, const pm_form *form);
void write_views(rust_writer *writer, const pm_form *form);

/* The type's `default`, when the type is known to accept it; else NULL. */
const json_t *default_of_type(const rust_writer *writer, const pm_form *form);
bool derives_default(const rust_writer *writer, const pm_form *form);
bool writes_default(const rust_writer *writer, const pm_form *form);
void write_default(rust_writer *writer, const pm_form *form);
/* A value of the schema's as an expression of the use's type. */
const char *spell_value(rust_writer *writer, const pm_use *use, const json_t *value);
/* `new`, a setter for each optional member, and methods for their defaults. */
void write_methods(rust_writer *writer, const pm_form *form);

/* --- guards.c and numbers.c */

/* What a test reads: JSON, a `&str`, or the Rust value of a form. */
typedef struct subject {
    const char *place;
    const char *borrowed;
    const pm_form *typed;
    bool is_text;
} subject;

/* Whether the guard can be tested on the form's Rust value, with the verdict that it has on the
 * input. */
bool can_test_typed(rust_writer *writer, const pm_guard *guard, const pm_form *form);
const test *test_guard(rust_writer *writer, const pm_guard *guard, subject on);
const test *test_number(rust_writer *writer, const pm_guard *guard, subject on);
void write_helper(rust_writer *writer, const pm_guard *helper);

#endif
