/* Joining the keywords that hold only an operand, and annotations. Lists are collected in sets and
 * written once, at the end, so that many sources cost no more than their sum. */
#include "plugins/passes/merge/merge.h"

static void take_over(pm_constraint *present, const pm_constraint *added) {
    pm_constraint_set_keyword(present, pm_constraint_keyword(added));
    pm_constraint_set_operand(present, json_incref(pm_constraint_operand(added)));
}

/* Keywords that bound the same thing share a place in the result. */
static pm_term place_of(pm_term term) {
    if (term == PM_TERM_EXCLUSIVE_MINIMUM) return PM_TERM_MINIMUM;
    if (term == PM_TERM_EXCLUSIVE_MAXIMUM) return PM_TERM_MAXIMUM;
    return term == PM_TERM_CONST ? PM_TERM_ENUM : term;
}

/* `sign` is 1 for a lower limit and -1 for an upper one. */
static void join_limit(pm_constraint *present, const pm_constraint *added, int sign) {
    int order = pm_json_compare(pm_constraint_operand(added), pm_constraint_operand(present));
    bool is_exclusive = place_of(pm_term_of(added)) != pm_term_of(added);
    if (order * sign > 0 || (order == 0 && is_exclusive)) take_over(present, added);
}

static void join_type(fold *self, pm_constraint *present, const pm_constraint *added) {
    unsigned before = pm_term_kinds(pm_constraint_operand(present));
    unsigned kinds = before & pm_term_kinds(pm_constraint_operand(added));
    self->is_impossible |= !kinds;
    if (kinds && kinds != before) pm_constraint_set_operand(present, pm_term_type(kinds));
}

static void add_all(fold *self, pm_value_set *set, const json_t *array) {
    for (size_t i = 0; i < json_array_size(array); i++) {
        pm_value_set_add(set, self->arena, json_array_get(array, i));
    }
}

/* A new array, or NULL when memory runs out. */
static json_t *array_of(const pm_value_set *set) {
    json_t *array = json_array();
    for (size_t i = 0; i < set->values.count; i++) {
        if (json_array_append(array, set->values.items[i]) == 0) continue;
        json_decref(array);
        return NULL;
    }
    return array;
}

static void join_values(fold *self, const pm_constraint *added, bool is_first) {
    pm_value_set allowed = {0};
    const json_t *operand = pm_constraint_operand(added);
    if (pm_term_of(added) == PM_TERM_CONST) pm_value_set_add(&allowed, self->arena, operand);
    if (pm_term_of(added) == PM_TERM_ENUM) add_all(self, &allowed, operand);
    pm_value_set both = {0};
    for (size_t i = 0; i < self->values.values.count; i++) {
        const json_t *value = self->values.values.items[i];
        if (pm_value_set_has(&allowed, value)) pm_value_set_add(&both, self->arena, value);
    }
    self->values = is_first ? allowed : both;
}

static void join_dependencies(fold *self, const json_t *operand) {
    pm_text name = {0};
    json_t *names = NULL;
    if (!self->dependents) self->dependents = pm_map_new(self->arena);
    json_object_keylen_foreach ((json_t *)operand, name.bytes, name.size, names) {
        dependent *found = pm_map_get(self->dependents, name.bytes, name.size);
        if (!found) {
            found = pm_arena_alloc(self->arena, 1, sizeof *found);
            if (!found) return;
            found->name = name;
            pm_map_set(self->dependents, name.bytes, name.size, found);
            pm_list_push(&self->dependent_list, self->arena, found);
        }
        add_all(self, &found->required, names);
    }
}

static bool join_multiples(fold *self, pm_constraint *present, const pm_constraint *added) {
    json_t *common = pm_term_common_multiple(self->pass->shapes, pm_constraint_operand(present),
                                             pm_constraint_operand(added));
    if (common) pm_constraint_set_operand(present, common);
    return common != NULL;
}

bool join_operand(fold *self, const pm_constraint *added, pm_term term) {
    const json_t *operand = pm_constraint_operand(added);
    pm_constraint *present = self->joined[place_of(term)];
    if (!present) self->joined[place_of(term)] = pm_node_add_copy(self->result, added);
    if (term == PM_TERM_REQUIRED) add_all(self, &self->required, operand);
    if (term == PM_TERM_DEPENDENT_REQUIRED) join_dependencies(self, operand);
    if (place_of(term) == PM_TERM_ENUM) join_values(self, added, !present);
    if (!present) return true;
    switch (place_of(term)) {
    case PM_TERM_MINIMUM:
    case PM_TERM_MIN_LENGTH:
    case PM_TERM_MIN_ITEMS:
    case PM_TERM_MIN_PROPERTIES: join_limit(present, added, 1); break;
    case PM_TERM_MAXIMUM:
    case PM_TERM_MAX_LENGTH:
    case PM_TERM_MAX_ITEMS:
    case PM_TERM_MAX_PROPERTIES: join_limit(present, added, -1); break;
    case PM_TERM_TYPE: join_type(self, present, added); break;
    case PM_TERM_MULTIPLE_OF: return join_multiples(self, present, added);
    default:
        if (term == PM_TERM_CONST || json_is_true(operand)) take_over(present, added);
        break;
    }
    return true;
}

static void finish_enum(fold *self, pm_constraint *listing) {
    const pm_constraint *type = self->joined[PM_TERM_TYPE];
    unsigned kinds = type ? pm_term_kinds(pm_constraint_operand(type)) : PM_MASK_ALL;
    pm_value_set kept = {0};
    for (size_t i = 0; i < self->values.values.count; i++) {
        const json_t *value = self->values.values.items[i];
        if (kinds & PM_MASK(pm_json_kind(value))) pm_value_set_add(&kept, self->arena, value);
    }
    self->is_impossible |= !kept.values.count;
    if (pm_term_of(listing) == PM_TERM_ENUM) pm_constraint_set_operand(listing, array_of(&kept));
}

static json_t *dependencies_of(const fold *self) {
    json_t *object = json_object();
    for (size_t i = 0; i < self->dependent_list.count; i++) {
        const dependent *each = self->dependent_list.items[i];
        json_t *names = array_of(&each->required);
        if (!json_object_setn_new_nocheck(object, each->name.bytes, each->name.size, names))
            continue;
        json_decref(object);
        return NULL;
    }
    return object;
}

void finish_values(fold *self) {
    pm_constraint *const *joined = self->joined;
    if (joined[PM_TERM_ENUM]) finish_enum(self, joined[PM_TERM_ENUM]);
    if (joined[PM_TERM_REQUIRED]) {
        pm_constraint_set_operand(joined[PM_TERM_REQUIRED], array_of(&self->required));
    }
    if (joined[PM_TERM_DEPENDENT_REQUIRED]) {
        pm_constraint_set_operand(joined[PM_TERM_DEPENDENT_REQUIRED], dependencies_of(self));
    }
}

/* An unknown keyword has only its spelling, which is kept apart from the ids. */
static pm_map *index_for(const fold *self, const pm_constraint *constraint, pm_text *key) {
    const char *id = pm_constraint_id(constraint);
    *key = *id ? (pm_text){id, strlen(id)} : pm_constraint_spelling(constraint);
    return *id ? self->by_id : self->by_spelling;
}

pm_constraint *find_alike(fold *self, const pm_constraint *added) {
    pm_text key;
    if (!self->by_id) self->by_id = pm_map_new(self->arena);
    if (!self->by_spelling) self->by_spelling = pm_map_new(self->arena);
    for (; self->indexed < pm_node_size(self->result); self->indexed++) {
        pm_constraint *each = pm_node_at(self->result, self->indexed);
        pm_map *index = index_for(self, each, &key);
        if (!pm_map_get(index, key.bytes, key.size)) pm_map_set(index, key.bytes, key.size, each);
    }
    const pm_map *index = index_for(self, added, &key);
    return pm_map_get(index, key.bytes, key.size);
}

/* Equal operands need no joining; others need the keyword's own `merge`. */
static bool join_by_handler(pm_constraint *present, const pm_constraint *added) {
    const pm_keyword *keyword = pm_constraint_keyword(added);
    const json_t *a = pm_constraint_operand(present);
    const json_t *b = pm_constraint_operand(added);
    bool is_plain = a && b && !pm_constraint_child_count(present) &&
                    !pm_constraint_child_count(added) &&
                    pm_constraint_keyword(present) == keyword &&
                    pm_constraint_role(present) == pm_constraint_role(added) &&
                    pm_constraint_data(present) == pm_constraint_data(added);
    if (!is_plain || pm_json_equal(a, b)) return is_plain;
    /* An expansion was made from the old operand. */
    if (!keyword || !keyword->merge || pm_constraint_expansion(present)) return false;
    json_t *both = keyword->merge(a, b);
    if (both) pm_constraint_set_operand(present, both);
    return both != NULL;
}

bool join_other(fold *self, const pm_constraint *added) {
    pm_constraint *present = find_alike(self, added);
    if (present) return join_by_handler(present, added);
    pm_node_add_copy(self->result, added);
    return true;
}

static json_t *paragraphs(const json_t *a, const json_t *b) {
    pm_buffer text = {0};
    pm_buffer_append(&text, json_string_value(a), json_string_length(a));
    pm_buffer_puts(&text, "\n\n");
    pm_buffer_append(&text, json_string_value(b), json_string_length(b));
    json_t *both = text.failed ? NULL : json_stringn_nocheck(text.bytes, text.size);
    pm_buffer_release(&text);
    return both;
}

/* Prose is set one after the other, and examples are pooled. */
static bool join_by_adding(fold *self, pm_constraint *present, const pm_constraint *added) {
    const char *id = pm_constraint_id(added);
    const json_t *a = pm_constraint_operand(present);
    const json_t *b = pm_constraint_operand(added);
    if (!spend(self->pass, json_array_size(a) + json_string_length(a) / 64)) return false;
    if ((!strcmp(id, "description") || !strcmp(id, "$comment")) && pm_json_is_string(a) &&
        pm_json_is_string(b)) {
        pm_constraint_set_operand(present, paragraphs(a, b));
        return true;
    }
    if (strcmp(id, "examples") || !json_is_array(a) || !json_is_array(b)) return false;
    pm_value_set examples = {0};
    add_all(self, &examples, a);
    add_all(self, &examples, b);
    pm_constraint_set_operand(present, array_of(&examples));
    return true;
}

static bool stays_with_definition(const pm_constraint *annotation) {
    const pm_keyword *keyword = pm_constraint_keyword(annotation);
    return keyword && keyword->flags & PM_KEYWORD_NOT_INHERITED;
}

bool join_annotation(fold *self, const pm_constraint *added, const source *from) {
    if (from->is_inherited && stays_with_definition(added)) return true;
    pm_constraint *present = find_alike(self, added);
    if (!present) {
        pm_node_add_copy(self->result, added);
        return true;
    }
    /* A definition keeps its own annotations, so those nearer by may replace them. */
    return from->is_borrowed || join_by_handler(present, added) ||
           join_by_adding(self, present, added);
}
