/* Phrases that the errors and annotations of several keywords share. Call these only while
 * explaining. The texts last for the run; a failed allocation fails the run and gives "". */
#ifndef PM_COMMON_KEYWORD_WORDING_H
#define PM_COMMON_KEYWORD_WORDING_H

#include <pmconv/plugin.h>

static inline const char *or_nothing(const char *text) { return text ? text : ""; }

#define phrase(run, ...) or_nothing(pm_arena_printf(pm_run_arena(run), __VA_ARGS__))

/* Returns `made`. NULL, from an allocation that failed, fails the run. */
json_t *checked(pm_run *run, json_t *made);
json_t *name_to_json(pm_run *run, pm_text name);
/* Takes `item`. */
void append_checked(pm_run *run, json_t *array, json_t *item);

/* "1 item", "2 items". */
const char *counted(pm_run *run, size_t count, const char *one, const char *many);

/* Builds "a, b or c", or "a, b or 7 more" when the items are many. Start from all zeros. */
typedef struct word_list {
    const char *joined; /* all but the last */
    const char *last;
    size_t left_out;
} word_list;

/* False when the list is full, so that further items need only be counted in `left_out`. */
bool words_have_room(const word_list *list);
void words_add(word_list *list, pm_run *run, const char *item);
const char *words_end(const word_list *list, pm_run *run, const char *conjunction);

/* The items of a JSON array as such a list. */
const char *list_values(pm_run *run, const json_t *values, const char *conjunction);
/* '; did you mean "name"?', or "" when no candidate is close. */
const char *suggest_name(pm_run *run, pm_text word, const pm_text *candidates, size_t count);
/* Fails with a list of the values that would do, and the nearest spelling among them. Where they
 * are the same each time, `slot` is one for pm_run_keep; else NULL. */
bool fail_not_among(pm_run *run, pm_failure failure, const pm_value *found, const json_t *values,
                    const void **slot);

/* Fails because the value has too few or too many of something. */
bool fail_count(pm_run *run, const pm_constraint *constraint, size_t found, const char *one,
                const char *many);
/* Fails for a member that no keyword allows. `advice` ends the message. */
bool fail_unknown_member(pm_run *run, const pm_member *member, const char *advice);
/* Keeps those of the names that the object lacks, and returns how many. */
size_t keep_absent_names(pm_run *run, const pm_value *object, pm_text *names, size_t count);

typedef struct member_index {
    const pm_value *object;
    pm_map *by_name; /* NULL for a small one */
} member_index;

member_index index_members(pm_run *run, pm_arena *arena, const pm_value *object);
const pm_member *member_named(member_index index, pm_text name);

/* Adds to an annotation that lists members. Start from NULL, and end with annotate_list. */
void note_member(pm_run *run, json_t **list, const pm_member *member);
void annotate_list(pm_run *run, json_t *list);

#endif
