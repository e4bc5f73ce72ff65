/* JSON whose every part an arena owns. A failure is the arena's, and NULL is accepted. */
#ifndef PM_FITTING_JSON_H
#define PM_FITTING_JSON_H

#include <pmconv/json.h>
#include <string.h>

json_t *fit_object(pm_arena *arena);
json_t *fit_array(pm_arena *arena);
json_t *fit_string(pm_arena *arena, pm_text text);
json_t *fit_word(pm_arena *arena, const char *text);
json_t *fit_count(pm_arena *arena, uint64_t count);
/* Releases the buffer. */
json_t *fit_string_from(pm_arena *arena, pm_buffer *text);
/* {key: value}, and [item]. */
json_t *fit_with(pm_arena *arena, const char *key, const json_t *value);
json_t *fit_only(pm_arena *arena, const json_t *item);
void fit_put(pm_arena *arena, json_t *object, const char *key, const json_t *value);
void fit_put_at(pm_arena *arena, json_t *object, pm_text key, const json_t *value);
void fit_put_all(pm_arena *arena, json_t *object, const json_t *from);
void fit_push(pm_arena *arena, json_t *array, const json_t *item);
/* The value as compact JSON text, in a string. */
json_t *fit_spell(pm_arena *arena, const json_t *value);
/* A new arena that is freed with `owner`, unless fit_drop frees it before. */
pm_arena **fit_scratch(pm_arena *owner);
/* Frees the scratch arena, passing its failure on to `owner`, and starts another in its place. */
void fit_drop(pm_arena *owner, pm_arena **scratch);

static inline pm_text fit_text(const char *text) { return (pm_text){text, strlen(text)}; }

#endif
