/* Forms as Zod schemas. A native method is used only where it means what the keyword means. The
 * rest are calls of the helpers in helpers.ts, which a module holds only if it uses them. */
#ifndef PM_ZOD_H
#define PM_ZOD_H

#include <pmconv/kit/term.h>

#include "plugins/targets/zod/expression.h"

/* The releases of Zod 4 that verdicts rest on, oldest first, each named for what it brought. */
typedef enum zod_release {
    ZOD_ANY,
    ZOD_RECORD_OF_ANY_KEYS, /* "constructor" among them */
    ZOD_XOR,
    ZOD_MISSING_IS_NOT_UNDEFINED,
    ZOD_CODE_POINTS
} zod_release;

/* What is noted of a declared form while the module is written. */
typedef struct zod_notes {
    bool is_used_early;
    bool is_too_long; /* to be inferred, so its type is stated */
    bool names_inferred_type;
    size_t type_length; /* of its inferred type in a declaration file, roughly */
    size_t lazy_paths;  /* the ways that lead from it to an early use */
} zod_notes;

typedef struct zod_writer {
    pm_types *plan;
    pm_arena *arena;
    const expr *z;
    bool fills_defaults;
    size_t position;   /* of the declaration being written */
    size_t lazy_paths; /* in that declaration so far */
    pm_list tangled;   /* exprs: the names of the declarations with many such paths */
    pm_list constants; /* docs, for long regular expressions */
    pm_map *patterns;  /* the names of those, by pattern */
    pm_code_support *helpers;
    zod_notes *notes; /* by pm_form_index */
    zod_release oldest;
    bool has_strict_object;
} zod_writer;

static inline pm_text text_of(const char *text) { return (pm_text){text, strlen(text)}; }

/* Its constant states its type, so Zod's types cannot look into it. */
static inline bool zod_is_annotated(const zod_writer *writer, const pm_form *of) {
    const zod_notes *notes = &writer->notes[pm_form_index(of)];
    return notes->is_used_early || notes->is_too_long || pm_form_is(of, PM_FORM_STATED);
}

/* A function of Zod's. */
#define ZOD(writer, name, ...) JS_METHOD((writer)->arena, (writer)->z, name, __VA_ARGS__)
/* A function of ours. */
#define HELPER(writer, name, ...)                                                                  \
    JS_CALL((writer)->arena, pm_code_support_need((writer)->helpers, name), __VA_ARGS__)

/* --- schema.c */

/* What a named form is declared as. */
const expr *zod_declared(zod_writer *writer, const pm_form *of);
/* The form's name, or the form itself. */
const expr *zod_bare(zod_writer *writer, const pm_form *of);
/* The same, with the annotations of this place. */
const expr *zod_use(zod_writer *writer, const pm_use *use);
/* The same for a member or a position, which may be optional. */
const expr *zod_part(zod_writer *writer, const pm_use *use, bool takes_default);

/* --- The primitive phase, in scalars.c and containers.c. Each adds what it needs to `checks`. */

const expr *zod_number(zod_writer *writer, const pm_form *of, pm_list *checks);
const expr *zod_string(zod_writer *writer, const pm_form *of);
/* Whether its values, but for null, are a z.enum() of strings. */
bool zod_is_string_enum(const pm_form *of);
const expr *zod_values(zod_writer *writer, const pm_form *of);
const expr *zod_array(zod_writer *writer, const pm_form *of, pm_list *checks);
const expr *zod_object(zod_writer *writer, const pm_form *of, pm_list *checks);
/* The `min` and `max` of a helper, without those that are its defaults. NULL when both are. */
const expr *zod_range(zod_writer *writer, pm_shape_range range, uint64_t default_min);
/* Adds `.min()` and `.max()`, or `.length()`. */
const expr *zod_lengths(zod_writer *writer, const expr *schema, pm_shape_range length);

/* --- checks.c */

/* A refinement, as an argument of `.check()`. */
const expr *zod_check(zod_writer *writer, const pm_form *of, const pm_form_check *check);

/* --- formats.c */

extern const pm_native_format ZOD_FORMATS[];
/* The schema for the code of one of them. */
const expr *zod_format(zod_writer *writer, const char *code);

/* --- declaration.c */

/* Chooses the constants whose inferred types get a name, before any is declared. */
void zod_limit_inferred_types(zod_writer *writer);
/* The statements for a form with a name. */
const pm_doc *zod_declaration(zod_writer *writer, const pm_form *of);

/* --- versions.c */

void zod_needs(zod_writer *writer, zod_release release);
bool zod_may_accept_undefined(const pm_form *of);
/* The call that stops the module on a Zod that is too old for it, or NULL when none is. */
const expr *zod_version_check(zod_writer *writer);

#endif
