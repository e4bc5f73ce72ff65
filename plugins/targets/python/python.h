/* The `python` target prints the kit's plan of types as Pydantic models. Types and guards are first
 * spelled as expressions on one line, and layout.c then breaks those as `ruff format` would.
 *
 * Each `const char *` lives as long as the plan, and is "" after a failed allocation. */
#ifndef PMCONV_PYTHON_H
#define PMCONV_PYTHON_H

#include <pmconv/kit/guards.h>
#include <pmconv/kit/term.h>
#include <string.h>

enum { INDENT = 4, LINE_WIDTH = 88 };

typedef enum progress { WAITING, STARTED, PRINTED } progress;

typedef struct form_state {
    progress progress;
    bool is_extra; /* it can stand among a model's extra members */
    size_t weight; /* of an alias: the size of its text with the aliases in it spelled out */
    size_t height; /* of the longest chain of declarations that it is known to start */
} form_state;

typedef struct module {
    pm_types *plan;
    pm_buffer body;
    bool is_spaced;     /* the last statement wants two blank lines after it */
    pm_map *words;      /* the names that the code mentions */
    pm_map *checks;     /* from a guard's expression to the function that was written for it */
    form_state *states; /* by form */
    bool integers_as_written, divides_other_numbers;

    /* Of the declaration that is being spelled. */
    const char *owner;
    size_t weight, height;
    bool looks_ahead; /* it mentions one that is not written yet */
} module;

#define TEXT(...) pm_types_format(self->plan, __VA_ARGS__)

static inline pm_text text_of(const char *text) { return (pm_text){text, strlen(text)}; }

/* "a" and "b" give "a, b". Either may be empty. */
static inline const char *join(module *self, const char *a, const char *between, const char *b) {
    return !*a ? b : !*b ? a : TEXT("%s%s%s", a, between, b);
}

static inline void add_part(pm_buffer *parts, const char *between, const char *part) {
    if (*part) pm_buffer_printf(parts, "%s%s", parts->size ? between : "", part);
}

/* --- literal.c */

size_t width_of(pm_text code);
const char *string_literal(module *self, pm_text text);
const char *value_literal(module *self, const json_t *value);
/* A number as JSON spells it. */
const char *number_text(module *self, const json_t *number);
/* A float holds the integers around it, so Python compares with it as JSON does. */
bool is_modest(const json_t *number);

/* --- docstring.c */

/* Appends a docstring, if there is anything to say, and returns whether there was. */
bool write_docstring(module *self, size_t indent, const json_t *title, const json_t *description,
                     const json_t *deprecated);

/* --- integers.c */

/* Finds whether 1.0 is no integer anywhere in the schema. Declares it when its dialects disagree.
 */
void read_integer_spelling(module *self);
/* The name of the function that tells an integer in a rule. */
const char *integer_test(module *self);
/* Whether the form's numbers must be written without a fraction or an exponent. */
bool refuses_floats(const module *self, const pm_form *form);

/* --- layout.c */

/* The end of the string literal at `at`. */
const char *after_string(const char *at);
/* " if ", " or " or " and ", whichever binds least outside brackets; or NULL. */
const char *weakest_logic(const char *code);
/* Starts a statement of the module with the blank lines that it needs. */
void start_statement(module *self, bool is_spaced);
/* `target: annotation = value`, where either of the last two may be NULL. */
void write_assignment(module *self, size_t indent, const char *target, const char *annotation,
                      const char *value);
/* A TypeAliasType, whose type stands in quotes until it is needed. */
void write_lazy_alias(module *self, const char *name, const char *type);
void write_class(module *self, const char *name, const char *bases);
void write_predicate(module *self, const char *name, const char *parameters, const char *result);

/* --- imports.c */

/* Notes the names in the code, so that they are imported or taken from the support code. */
void mention(module *self, const char *code);
/* Appends the imports, the support code and the body. */
void write_module(module *self, pm_buffer *out);

/* --- pattern.c */

/* A literal for Field(pattern=...), or NULL where Pydantic's engine cannot run the pattern. */
const char *field_pattern(module *self, const pm_guard *pattern);
/* An expression that compiles it. */
const char *compiled_pattern(module *self, const pm_guard *pattern);

/* --- guard.c */

/* An expression in `value`; or, for one member of a MEMBERS or NAMES guard, in `key` and `member`.
 */
const char *spell_test(module *self, const pm_guard *guard);
const char *spell_member_test(module *self, const pm_guard *guard);
const char *helper_name(module *self, const pm_guard *helper);

/* --- rule.c */

/* Adds `Rule(...)` for a guarded form's guard to a list. It may write a function to the body. */
void add_rule(module *self, pm_buffer *rules, const pm_form *form, size_t index);
void write_helpers(module *self);

/* --- spell.c and union.c */

/* `Annotated[base, Field(arguments), markers]`, in parts so that a member can add its alias. */
typedef struct spelling {
    const char *base, *arguments, *markers;
} spelling;

const char *annotated(module *self, spelling parts);
/* By its name, if it has one. */
spelling spell_parts(module *self, const pm_form *form);
const char *spell(module *self, const pm_form *form);
/* What a form's name stands for. */
const char *spell_definition(module *self, const pm_form *form);
const char *spell_union(module *self, const pm_form *form);
/* Whether its Python type has None among its values. */
bool holds_none(const pm_form *form);
/* The record that a form is declared as a class for, which may be the form itself; or NULL. */
const pm_form *record_of(const pm_form *form);
/* The base of the enum class that a form is declared as, or NULL. */
const char *enum_base(const pm_form *form);

/* --- declare.c */

void write_declarations(module *self);

#endif
