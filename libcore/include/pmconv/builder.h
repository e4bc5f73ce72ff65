/* Writing schemas in C, and a registry of them by name.
 *
 *     const pm_spec *user = pm_object(b);
 *     user = pm_required(user, "id", pm_positive(pm_integer(b)));
 *     user = pm_optional(user, "name", pm_max_length(pm_string(b), 100));
 *     pm_schema *schema = pm_build(b, user, report);
 *
 * A spec never changes: each function returns a new one that says one thing more, so specs can be
 * shared and extended freely. The builder owns them all, and copies text. A failure is sticky. It
 * gives NULL, which every function here accepts, and pm_build reports it.
 *
 * Use a builder and its specs from one thread at a time. Once nothing is being added, any number
 * of threads may call the functions that take a const builder. */
#ifndef PMCONV_BUILDER_H
#define PMCONV_BUILDER_H

#include <pmconv/support.h>
#include <pmconv/value.h>

PM_BEGIN_DECLS

typedef struct pm_builder pm_builder;
typedef struct pm_spec pm_spec;

/* For the functions whose only effect is their result. */
#define PM_SPEC_API PM_API __attribute__((warn_unused_result))

/* In C, these spell an array and its count: pm_any_of(b, PM_SPECS(one, another)). */
#define PM_SPECS(...) PM_COUNTED_(const pm_spec *const, __VA_ARGS__)
#define PM_STRINGS(...) PM_COUNTED_(const char *const, __VA_ARGS__)
#define PM_COUNTED_(type, ...) (type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}) / sizeof(type)

/* It keeps the context alive. */
PM_API pm_builder *pm_builder_new(pm_context *context);
PM_API void pm_builder_free(pm_builder *builder);
/* A new schema with the definitions that `root` reaches. It asserts formats, and may outlive the
 * builder. NULL on failure. */
PM_API pm_schema *pm_build(const pm_builder *builder, const pm_spec *root, pm_report *report);

/* --- Starting a spec */

PM_SPEC_API const pm_spec *pm_any(pm_builder *builder);
PM_SPEC_API const pm_spec *pm_never(pm_builder *builder);
PM_SPEC_API const pm_spec *pm_null(pm_builder *builder);
PM_SPEC_API const pm_spec *pm_boolean(pm_builder *builder);
PM_SPEC_API const pm_spec *pm_integer(pm_builder *builder);
PM_SPEC_API const pm_spec *pm_number(pm_builder *builder);
PM_SPEC_API const pm_spec *pm_string(pm_builder *builder);
PM_SPEC_API const pm_spec *pm_object(pm_builder *builder);
PM_SPEC_API const pm_spec *pm_array(const pm_spec *items);
/* An array of exactly these items. */
PM_SPEC_API const pm_spec *pm_tuple(pm_builder *builder, const pm_spec *const *items, size_t count);
/* Takes the value. */
PM_SPEC_API const pm_spec *pm_constant(pm_builder *builder, json_t *value);
/* An imported or built schema, with its messages and custom checks. It is kept alive. */
PM_SPEC_API const pm_spec *pm_embed(pm_builder *builder, const pm_schema *schema);

PM_SPEC_API const pm_spec *pm_one_of(pm_builder *builder, const pm_spec *const *specs,
                                     size_t count);
PM_SPEC_API const pm_spec *pm_any_of(pm_builder *builder, const pm_spec *const *specs,
                                     size_t count);
PM_SPEC_API const pm_spec *pm_all_of(pm_builder *builder, const pm_spec *const *specs,
                                     size_t count);
PM_SPEC_API const pm_spec *pm_not(const pm_spec *spec);
PM_SPEC_API const pm_spec *pm_nullable(const pm_spec *spec);

/* --- Constraints. A second one of a kind adds to the first. */

/* Lengths count code points. */
PM_SPEC_API const pm_spec *pm_min_length(const pm_spec *spec, size_t length);
PM_SPEC_API const pm_spec *pm_max_length(const pm_spec *spec, size_t length);
/* An ECMA-262 pattern, which may match anywhere unless it is anchored. */
PM_SPEC_API const pm_spec *pm_matching(const pm_spec *spec, const char *pattern);
/* Any format's name. "url" stands for "uri", and "datetime" for "date-time". */
PM_SPEC_API const pm_spec *pm_formatted(const pm_spec *spec, const char *format);
PM_SPEC_API const pm_spec *pm_among(const pm_spec *spec, const char *const *values, size_t count);

/* A long double carries a double unchanged, and on 64-bit Linux any 64-bit integer. For more
 * digits, use pm_with and pm_json_number. */
PM_SPEC_API const pm_spec *pm_minimum(const pm_spec *spec, long double bound);
PM_SPEC_API const pm_spec *pm_maximum(const pm_spec *spec, long double bound);
PM_SPEC_API const pm_spec *pm_above(const pm_spec *spec, long double bound);
PM_SPEC_API const pm_spec *pm_below(const pm_spec *spec, long double bound);
PM_SPEC_API const pm_spec *pm_multiple_of(const pm_spec *spec, long double divisor);
PM_SPEC_API const pm_spec *pm_positive(const pm_spec *spec);
PM_SPEC_API const pm_spec *pm_non_negative(const pm_spec *spec);
PM_SPEC_API const pm_spec *pm_negative(const pm_spec *spec);

PM_SPEC_API const pm_spec *pm_required(const pm_spec *spec, const char *name, const pm_spec *value);
PM_SPEC_API const pm_spec *pm_optional(const pm_spec *spec, const char *name, const pm_spec *value);
/* Members that no field names are allowed, unless one of these validates or denies them. */
PM_SPEC_API const pm_spec *pm_others(const pm_spec *spec, const pm_spec *value);
PM_SPEC_API const pm_spec *pm_closed(const pm_spec *spec);

PM_SPEC_API const pm_spec *pm_min_items(const pm_spec *spec, size_t count);
PM_SPEC_API const pm_spec *pm_max_items(const pm_spec *spec, size_t count);
PM_SPEC_API const pm_spec *pm_unique(const pm_spec *spec);

/* Adds a conditional. Give pm_any for a branch that asks nothing. */
PM_SPEC_API const pm_spec *pm_when(const pm_spec *spec, const pm_spec *condition,
                                   const pm_spec *then, const pm_spec *otherwise);

/* A later annotation replaces an earlier one. */
PM_SPEC_API const pm_spec *pm_title(const pm_spec *spec, const char *title);
PM_SPEC_API const pm_spec *pm_description(const pm_spec *spec, const char *description);

/* Any keyword of 2020-12 or of a plugin. The first takes `value`; the second is for a keyword
 * whose value is one subschema. */
PM_SPEC_API const pm_spec *pm_with(const pm_spec *spec, const char *keyword, json_t *value);
PM_SPEC_API const pm_spec *pm_with_spec(const pm_spec *spec, const char *keyword,
                                        const pm_spec *value);

/* Returns whether the value is good; if not, it may write the reason to `why`. It sees only values
 * of the spec's type, on any thread and on several at once, and may see one twice. */
typedef bool pm_predicate(const pm_value *value, void *data, pm_buffer *why);

/* A check written in C, whose errors have `code`. `data` must outlive the schema and its
 * validators. No target can say it, so each conversion warns that it was left out. */
PM_SPEC_API const pm_spec *pm_custom(const pm_spec *spec, const char *code, pm_predicate *predicate,
                                     void *data);

/* The error message of the constraint that was added last; after pm_required, for a missing field.
 */
PM_SPEC_API const pm_spec *pm_message(const pm_spec *spec, const char *message);

/* --- The registry */

/* A name that is taken is an error. Like any other it is sticky, so the status may be ignored. */
PM_API pm_status pm_define(pm_builder *builder, const char *name, const pm_spec *spec);
/* Defines each name in the `$defs`, `definitions` or OpenAPI components of a schema. */
PM_API pm_status pm_define_all(pm_builder *builder, const pm_schema *schema);
/* A reference to a name, which may be defined later. */
PM_SPEC_API const pm_spec *pm_ref(pm_builder *builder, const char *name);
/* NULL when the name is not defined. */
PM_SPEC_API const pm_spec *pm_lookup(const pm_builder *builder, const char *name);
/* A new array of the names that were given to pm_ref and are not defined. NULL on failure. */
PM_API json_t *pm_undefined_names(const pm_builder *builder);
/* A new schema that holds every definition. NULL on failure. */
PM_API pm_schema *pm_build_definitions(const pm_builder *builder, pm_report *report);

PM_END_DECLS

#endif
