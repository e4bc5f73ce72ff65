/* Shared phrases. */
#include "plugins/common/keyword/wording.h"

#include <string.h>

#include "plugins/common/keyword/keyword.h"

enum { LONGEST_LIST = 150, MOST_STRAGGLERS = 3, MOST_CANDIDATES = 5000, FEW_MEMBERS = 24 };

static void halt_for_memory(pm_run *run) { pm_halt(run, PM_ERROR_MEMORY, "out of memory"); }

json_t *checked(pm_run *run, json_t *made) {
    if (!made) halt_for_memory(run);
    return made;
}

json_t *name_to_json(pm_run *run, pm_text name) {
    return checked(run, json_stringn_nocheck(name.bytes, name.size));
}

void append_checked(pm_run *run, json_t *array, json_t *item) {
    if (json_array_append_new(array, item)) halt_for_memory(run);
}

const char *counted(pm_run *run, size_t count, const char *one, const char *many) {
    return phrase(run, "%zu %s", count, count == 1 ? one : many);
}

bool words_have_room(const word_list *list) {
    return !list->joined || strlen(list->joined) + strlen(list->last) < LONGEST_LIST;
}

static const char *all_words(const word_list *list, pm_run *run, const char *before_last) {
    return list->joined ? phrase(run, "%s%s%s", list->joined, before_last, list->last) : list->last;
}

void words_add(word_list *list, pm_run *run, const char *item) {
    if (words_have_room(list)) {
        *list = (word_list){all_words(list, run, ", "), item, 0};
    } else {
        list->left_out++;
    }
}

const char *words_end(const word_list *list, pm_run *run, const char *conjunction) {
    if (!list->last) return "";
    if (!list->left_out) return all_words(list, run, phrase(run, " %s ", conjunction));
    return phrase(run, "%s %s %zu more", all_words(list, run, ", "), conjunction, list->left_out);
}

const char *list_values(pm_run *run, const json_t *values, const char *conjunction) {
    word_list list = {0};
    size_t listed = 0;
    while (listed < json_array_size(values) && words_have_room(&list)) {
        words_add(&list, run, pm_show_json(run, json_array_get(values, listed++)));
    }
    list.left_out = json_array_size(values) - listed;
    /* "or 2 more" would take almost as much room as they do. */
    while (list.left_out && list.left_out <= MOST_STRAGGLERS) {
        list = (word_list){all_words(&list, run, ", "),
                           pm_show_json(run, json_array_get(values, listed++)), list.left_out - 1};
    }
    return words_end(&list, run, conjunction);
}

const char *suggest_name(pm_run *run, pm_text word, const pm_text *candidates, size_t count) {
    pm_charge(run, count * 10);
    size_t nearest = pm_nearest_word(word, candidates, count);
    if (nearest >= count) return "";
    return phrase(run, "; did you mean %s?", pm_show_text(run, candidates[nearest]));
}

static const char *suggest_value(pm_run *run, const pm_value *found, const json_t *values) {
    size_t size = json_array_size(values);
    if (found->kind != PM_STRING || size > MOST_CANDIDATES) return "";
    pm_text *strings = pm_arena_alloc(pm_run_arena(run), size, sizeof *strings);
    size_t count = 0;
    for (size_t i = 0; strings && i < size; i++) {
        const json_t *value = json_array_get(values, i);
        if (pm_json_is_string(value)) strings[count++] = operand_text(value);
    }
    return suggest_name(run, (pm_text){found->as.text, found->size}, strings, count);
}

bool fail_not_among(pm_run *run, pm_failure failure, const pm_value *found, const json_t *values,
                    const void **slot) {
    size_t count = json_array_size(values);
    if (!count) {
        json_decref(failure.expected);
        return pm_fail_kind(run, 0);
    }
    failure.says_all = true;
    const char *listed = slot ? pm_run_kept(slot) : NULL;
    if (!listed) {
        listed = list_values(run, values, "or");
        if (slot) pm_run_keep(run, slot, listed, strlen(listed) + 1);
    }
    return pm_fail_with(run, &failure, "expected %s%s, found %s%s", count > 2 ? "one of " : "",
                        listed, pm_show(run, found),
                        count > 1 ? suggest_value(run, found, values) : "");
}

bool fail_count(pm_run *run, const pm_constraint *constraint, size_t found, const char *one,
                const char *many) {
    size_t bound = operand_count(constraint);
    pm_failure failure = {.got = checked(run, json_integer((json_int_t)found))};
    return pm_fail_with(
        run, &failure, "expected at %s %s %s, found %zu", found < bound ? "least" : "most",
        pm_show_json(run, pm_constraint_operand(constraint)), bound == 1 ? one : many, found);
}

bool fail_unknown_member(pm_run *run, const pm_member *member, const char *advice) {
    pm_failure failure = {.part = &member->value, .at_key = true, .says_all = true};
    return pm_fail_with(run, &failure, "unknown property %s%s",
                        pm_show_text(run, member_name(member)), advice);
}

member_index index_members(pm_run *run, pm_arena *arena, const pm_value *object) {
    member_index index = {object, object->size > FEW_MEMBERS ? pm_map_new(arena) : NULL};
    for (size_t i = 0; index.by_name && i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        pm_map_set(index.by_name, member->key, member->key_size, member);
    }
    pm_charge(run, (size_t)object->size * 4);
    return index;
}

const pm_member *member_named(member_index index, pm_text name) {
    if (index.object->size > FEW_MEMBERS) return pm_map_get(index.by_name, name.bytes, name.size);
    for (size_t i = 0; i < index.object->size; i++) {
        const pm_member *member = &index.object->as.members[i];
        if (is_same_text(member_name(member), name)) return member;
    }
    return NULL;
}

size_t keep_absent_names(pm_run *run, const pm_value *object, pm_text *names, size_t count) {
    member_index members = index_members(run, pm_run_arena(run), object);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (!member_named(members, names[i])) names[kept++] = names[i];
    }
    pm_charge(run, count);
    return kept;
}

void note_member(pm_run *run, json_t **list, const pm_member *member) {
    if (!pm_annotating(run)) return;
    if (!*list) *list = json_array();
    append_checked(run, *list, name_to_json(run, member_name(member)));
}

void annotate_list(pm_run *run, json_t *list) {
    if (list) pm_annotate(run, list);
}
