/* The errors and annotations of the keywords in members.c, one keyword at a time.
 *
 * A misspelled name makes one member unknown and another missing. That is one mistake, so it gets
 * one error: at the unknown name where the object is closed, else on the object. */
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/object/members.h"

/* Looking for a near spelling costs a pass over all names, so only the first few get one. */
enum { MOST_SUGGESTIONS = 16, MOST_NAMES_LISTED = 12, MOST_MISSING_APART = 8 };

typedef struct name_list {
    pm_text *names;
    size_t count;
} name_list;

static bool matches(const member_pattern *rule, const pm_member *member, pm_run *run) {
    return pattern_test(rule->pattern, member->key, member->key_size, run);
}

static bool is_additional(const member_rules *rules, const pm_member *member, pm_run *run) {
    const name_entry *entry = names_find_key(&rules->names, member);
    if (entry && entry->value) return false;
    for (size_t i = 0; i < rules->pattern_count; i++) {
        if (matches(&rules->patterns[i], member, run)) return false;
    }
    return true;
}

bool explain_properties(const void *data, const pm_value *object, pm_run *run) {
    const member_rules *rules = data;
    json_t *evaluated = NULL;
    bool is_annotating = pm_annotating(run);
    bool passes = true;
    for (size_t i = 0; i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        const name_entry *entry = names_find_key(&rules->names, member);
        if (!entry || !entry->value) continue;
        pm_mark_evaluated(run, object, i);
        if (is_annotating) note_member(run, &evaluated, member);
        passes &= pm_apply(entry->value, &member->value, run);
    }
    annotate_list(run, evaluated);
    return passes;
}

bool explain_pattern_properties(const void *data, const pm_value *object, pm_run *run) {
    const member_rules *rules = data;
    json_t *evaluated = NULL;
    bool passes = true;
    for (size_t i = 0; i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        bool is_matched = false;
        for (size_t j = 0; j < rules->pattern_count; j++) {
            if (!matches(&rules->patterns[j], member, run)) continue;
            is_matched = true;
            passes &= pm_apply(rules->patterns[j].node, &member->value, run);
        }
        if (!is_matched) continue;
        pm_mark_evaluated(run, object, i);
        note_member(run, &evaluated, member);
    }
    annotate_list(run, evaluated);
    return passes;
}

/* The declared names that the object could still take. */
static name_list absent_names(const member_rules *rules, const pm_value *object, pm_run *run) {
    size_t declared = pm_constraint_child_count(rules->properties);
    name_list absent = {pm_arena_alloc(pm_run_arena(run), declared, sizeof(pm_text)), 0};
    for (size_t i = 0; absent.names && i < declared; i++) {
        if (pm_node_is_false(pm_constraint_child(rules->properties, i))) continue;
        absent.names[absent.count++] = pm_constraint_key(rules->properties, i);
    }
    absent.count = keep_absent_names(run, object, absent.names, absent.count);
    return absent;
}

static const char *list_keys(const pm_constraint *constraint, const char *conjunction,
                             pm_run *run) {
    word_list list = {0};
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        if (pm_node_is_false(pm_constraint_child(constraint, i))) continue;
        words_add(&list, run, pm_show_text(run, pm_constraint_key(constraint, i)));
    }
    return words_end(&list, run, conjunction);
}

static const char *say_what_is_allowed(const member_rules *rules, pm_run *run) {
    size_t declared = pm_constraint_child_count(rules->properties);
    if (declared > MOST_NAMES_LISTED || rules->pattern_count > MOST_NAMES_LISTED) return "";
    const char *names = list_keys(rules->properties, "or", run);
    const char *patterns = list_keys(rules->pattern_properties, "or", run);
    if (!*names && !*patterns) return "; this object takes none";
    return phrase(run, "; expected %s%s%s%s", names, *names && *patterns ? ", or " : "",
                  *patterns ? "a name that matches " : "", patterns);
}

static bool refuse_additional(const member_rules *rules, const pm_value *object, pm_run *run) {
    name_list absent = {0};
    const char *allowed = "";
    size_t refused = 0;
    for (size_t i = 0; i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        if (!is_additional(rules, member, run)) continue;
        if (!refused) {
            absent = absent_names(rules, object, run);
            allowed = say_what_is_allowed(rules, run);
        }
        size_t candidates = refused++ < MOST_SUGGESTIONS ? absent.count : 0;
        const char *suggestion = suggest_name(run, member_name(member), absent.names, candidates);
        pm_mark_evaluated(run, object, i);
        fail_unknown_member(run, member, *suggestion ? suggestion : allowed);
    }
    return !refused;
}

bool explain_additional(const void *data, const pm_value *object, pm_run *run) {
    const member_rules *rules = data;
    if (rules->is_closed) return refuse_additional(rules, object, run);
    json_t *evaluated = NULL;
    bool passes = true;
    for (size_t i = 0; rules->additional && i < object->size; i++) {
        const pm_member *member = &object->as.members[i];
        if (!is_additional(rules, member, run)) continue;
        pm_mark_evaluated(run, object, i);
        note_member(run, &evaluated, member);
        passes &= pm_apply(rules->additional, &member->value, run);
    }
    annotate_list(run, evaluated);
    return passes;
}

/* Maps each absent name to the undeclared member that looks like a misspelling of it. */
static const pm_map *find_misspellings(const member_rules *rules, const pm_value *object,
                                       pm_run *run) {
    pm_map *misspellings = pm_map_new(pm_run_arena(run));
    name_list absent = {0};
    size_t tried = 0;
    for (size_t i = 0; i < object->size && tried < MOST_SUGGESTIONS; i++) {
        const pm_member *member = &object->as.members[i];
        if (!is_additional(rules, member, run)) continue;
        if (!tried++) absent = absent_names(rules, object, run);
        pm_charge(run, absent.count * 10);
        size_t nearest = pm_nearest_word(member_name(member), absent.names, absent.count);
        if (nearest == absent.count) continue;
        pm_map_set(misspellings, absent.names[nearest].bytes, absent.names[nearest].size, member);
    }
    return misspellings;
}

static bool fail_for_each(const member_rules *rules, name_list missing, const pm_value *object,
                          pm_run *run) {
    const pm_map *misspellings = find_misspellings(rules, object, run);
    bool passes = true;
    for (size_t i = 0; i < missing.count; i++) {
        pm_text name = missing.names[i];
        const pm_member *misspelled = pm_map_get(misspellings, name.bytes, name.size);
        if (misspelled && rules->is_closed) continue;
        const char *hint = misspelled ? phrase(run, "; is %s a misspelling of it?",
                                               pm_show_text(run, member_name(misspelled)))
                                      : "";
        passes = pm_fail_with(run, &(pm_failure){.expected = name_to_json(run, name)},
                              "missing required property %s%s", pm_show_text(run, name), hint);
    }
    return passes;
}

/* An object that lacks this much is the wrong object, which is one mistake. */
static bool fail_for_all(name_list missing, pm_run *run) {
    json_t *names = checked(run, json_array());
    for (size_t i = 0; i < missing.count; i++) {
        append_checked(run, names, name_to_json(run, missing.names[i]));
    }
    return pm_fail_with(run, &(pm_failure){.expected = names},
                        "missing %zu required properties: %s", missing.count,
                        list_values(run, names, "and"));
}

static bool has_all_required(const member_rules *rules, const pm_value *object) {
    size_t missing = rules->required_count;
    for (size_t i = 0; missing && i < object->size; i++) {
        const name_entry *entry = names_find_key(&rules->names, &object->as.members[i]);
        if (entry) missing -= entry->count;
    }
    return !missing;
}

bool explain_required(const void *data, const pm_value *object, pm_run *run) {
    const requirement *required = data;
    if (pm_annotating(run) || has_all_required(required->rules, object)) return true;
    const json_t *names = pm_constraint_operand(required->constraint);
    size_t count = json_array_size(names);
    name_list missing = {pm_arena_alloc(pm_run_arena(run), count, sizeof(pm_text)), 0};
    if (!missing.names) return true;
    for (size_t i = 0; i < count; i++) missing.names[i] = operand_text(json_array_get(names, i));
    missing.count = keep_absent_names(run, object, missing.names, count);
    if (missing.count > MOST_MISSING_APART) return fail_for_all(missing, run);
    return !missing.count || fail_for_each(required->rules, missing, object, run);
}
