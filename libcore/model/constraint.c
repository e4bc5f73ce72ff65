/* Reading and editing constraints. */
#include "libcore/host/context.h"
#include "libcore/model/model.h"
#include "libcore/support/text.h"

static pm_arena *arena_of(const pm_constraint *constraint) {
    return constraint->node->schema->arena;
}

pm_node *pm_constraint_node(const pm_constraint *constraint) {
    return constraint ? constraint->node : NULL;
}

const char *pm_constraint_id(const pm_constraint *constraint) {
    return constraint && constraint->keyword ? constraint->keyword->id : "";
}

pm_text pm_constraint_spelling(const pm_constraint *constraint) {
    return constraint ? constraint->spelling : text_of("");
}

pm_role pm_constraint_role(const pm_constraint *constraint) {
    return constraint ? constraint->role : PM_ROLE_UNKNOWN;
}

bool pm_constraint_applies(const pm_constraint *constraint) {
    pm_role role = pm_constraint_role(constraint);
    return role == PM_ROLE_ASSERTION || role == PM_ROLE_REFERENCE ||
           role == PM_ROLE_DYNAMIC_REFERENCE;
}

bool constraint_refers(const pm_constraint *constraint) {
    return constraint->role == PM_ROLE_REFERENCE || constraint->role == PM_ROLE_DYNAMIC_REFERENCE ||
           constraint->hides_references ||
           (constraint->keyword && constraint->keyword->references_in);
}

const pm_keyword *pm_constraint_keyword(const pm_constraint *constraint) {
    return constraint ? constraint->keyword : NULL;
}

json_t *pm_constraint_operand(const pm_constraint *constraint) {
    return constraint ? constraint->operand : NULL;
}

size_t pm_constraint_child_count(const pm_constraint *constraint) {
    return constraint ? constraint->child_count : 0;
}

pm_node *pm_constraint_child(const pm_constraint *constraint, size_t index) {
    return index < pm_constraint_child_count(constraint) ? constraint->children[index].node : NULL;
}

pm_text pm_constraint_key(const pm_constraint *constraint, size_t index) {
    return index < pm_constraint_child_count(constraint) ? constraint->children[index].key
                                                         : (pm_text){0};
}

pm_node *pm_constraint_expansion(const pm_constraint *constraint) {
    return constraint ? constraint->expansion : NULL;
}

const char *pm_constraint_message(const pm_constraint *constraint) {
    return constraint ? constraint->message : NULL;
}

void *pm_constraint_data(const pm_constraint *constraint) {
    return constraint ? constraint->data : NULL;
}

const pm_place *pm_constraint_place(const pm_constraint *constraint) {
    return constraint ? constraint->place : NULL;
}

/* The end of the list for one that was removed. */
size_t constraint_position(const pm_constraint *constraint) {
    const pm_list *list = &constraint->node->constraints;
    size_t index = 0;
    while (index < list->count && list->items[index] != constraint) index++;
    return index;
}

void pm_constraint_remove(pm_constraint *constraint) {
    if (!constraint || constraint->removed) return;
    pm_list *list = &constraint->node->constraints;
    size_t index = constraint_position(constraint);
    list->count--;
    memmove(list->items + index, list->items + index + 1, (list->count - index) * sizeof(void *));
    constraint->removed = true;
}

void pm_constraint_set_keyword(pm_constraint *constraint, const pm_keyword *keyword) {
    if (!constraint || !keyword) return;
    if (keyword->size < sizeof *keyword) {
        pm_keyword *whole = pm_arena_alloc(arena_of(constraint), 1, sizeof *whole);
        if (!whole) return;
        copy_sized(whole, sizeof *whole, keyword);
        keyword = whole;
    }
    constraint->keyword = keyword;
    constraint->role = keyword->role;
}

void pm_constraint_rename(pm_constraint *constraint, const char *id) {
    pm_constraint_set_keyword(constraint, node_keyword(pm_constraint_node(constraint), id));
}

void pm_constraint_set_operand(pm_constraint *constraint, json_t *operand) {
    if (!constraint) {
        json_decref(operand);
        return;
    }
    const pm_keyword *keyword = constraint->keyword;
    bool is_optional = keyword && keyword->subschemas != PM_SUBSCHEMAS_NONE &&
                       keyword->subschemas != PM_SUBSCHEMAS_MIXED_MAP;
    /* Elsewhere NULL is a value that could not be allocated, and fails the arena. */
    constraint->operand =
        operand || !is_optional ? pm_arena_keep(arena_of(constraint), operand) : NULL;
}

void pm_constraint_set_message(pm_constraint *constraint, const char *message) {
    if (!constraint) return;
    constraint->message = message ? text_copy(arena_of(constraint), text_of(message)).bytes : NULL;
}

void pm_constraint_disarm(pm_constraint *constraint) {
    if (!constraint) return;
    constraint->keyword = NULL;
    constraint->role = PM_ROLE_UNKNOWN;
    constraint->child_count = 0;
    constraint->expansion = NULL;
}

void pm_constraint_mute(pm_constraint *constraint) {
    if (!constraint) return;
    constraint->role = PM_ROLE_ANNOTATION;
    constraint->expansion = NULL;
}

void constraint_push_child(pm_constraint *constraint, pm_text key, pm_node *node) {
    if (!constraint || !node) return;
    if (constraint->child_count == constraint->child_capacity) {
        size_t capacity = constraint->child_capacity ? constraint->child_capacity * 4 : 1;
        edge *children = pm_arena_alloc(arena_of(constraint), capacity, sizeof *children);
        if (!children) return;
        for (size_t i = 0; i < constraint->child_count; i++) children[i] = constraint->children[i];
        constraint->children = children;
        constraint->child_capacity = capacity;
    }
    constraint->children[constraint->child_count++] = (edge){node, key};
}

void pm_constraint_add_child(pm_constraint *constraint, pm_node *child) {
    constraint_push_child(constraint, (pm_text){0}, child);
}

void pm_constraint_add_named_child(pm_constraint *constraint, pm_text key, pm_node *child) {
    if (constraint) constraint_push_child(constraint, text_copy(arena_of(constraint), key), child);
}

void pm_constraint_set_child(pm_constraint *constraint, size_t index, pm_node *child) {
    if (child && index < pm_constraint_child_count(constraint)) {
        constraint->children[index].node = child;
    }
}

void pm_constraint_remove_child(pm_constraint *constraint, size_t index) {
    if (index >= pm_constraint_child_count(constraint)) return;
    constraint->child_count--;
    memmove(constraint->children + index, constraint->children + index + 1,
            (constraint->child_count - index) * sizeof(edge));
}
