/* Reading and editing nodes. */
#include <pmconv/keyword.h>

#include "libcore/host/context.h"
#include "libcore/model/model.h"
#include "libcore/support/text.h"

pm_schema *pm_node_schema(const pm_node *node) { return node ? node->schema : NULL; }

size_t pm_node_index(const pm_node *node) { return node ? node->index : 0; }

bool pm_node_is_false(const pm_node *node) { return node && node->form == NODE_FALSE; }

pm_text pm_node_name(const pm_node *node) { return node ? node->name : (pm_text){0}; }

const pm_node *pm_node_resource(const pm_node *node) { return node ? node->resource : NULL; }

bool pm_node_is_foreign(const pm_node *node) { return node && node->is_foreign; }

pm_constraint *pm_node_holder(const pm_node *node) { return node ? node->holder : NULL; }

const pm_place *pm_node_place(const pm_node *node) { return node ? node->place : NULL; }

size_t pm_node_size(const pm_node *node) { return node ? node->constraints.count : 0; }

pm_constraint *pm_node_at(const pm_node *node, size_t index) {
    return index < pm_node_size(node) ? node->constraints.items[index] : NULL;
}

bool pm_node_accepts_all(const pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        if (pm_constraint_applies(node->constraints.items[i])) return false;
    }
    return !pm_node_is_false(node);
}

pm_constraint *pm_node_find(const pm_node *node, const char *id) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        pm_constraint *constraint = node->constraints.items[i];
        const pm_keyword *keyword = constraint->keyword;
        if (keyword && keyword->id[0] == id[0] && !strcmp(keyword->id, id)) return constraint;
    }
    return NULL;
}

pm_constraint *node_find_role(const pm_node *node, pm_role role) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        pm_constraint *constraint = node->constraints.items[i];
        if (constraint->role == role) return constraint;
    }
    return NULL;
}

static void visit(pm_list *found, bool *seen, pm_arena *arena, const pm_node *node) {
    if (!node || seen[node->index]) return;
    seen[node->index] = true;
    pm_list_push(found, arena, node);
}

pm_list pm_node_reach(const pm_node *from, pm_reach reach, pm_arena *arena) {
    pm_list found = {0};
    bool *seen = from ? pm_arena_alloc(arena, from->schema->nodes.count, sizeof *seen) : NULL;
    if (!seen) return found;
    visit(&found, seen, arena, from);
    for (size_t next = 0; next < found.count; next++) {
        const pm_node *node = found.items[next];
        for (size_t i = 0; i < node->constraints.count; i++) {
            const pm_constraint *constraint = node->constraints.items[i];
            if (reach == PM_REACH_APPLIED && !pm_constraint_applies(constraint)) continue;
            /* What a foreign document defines but the schema does not use is never resolved. */
            if (constraint->role == PM_ROLE_DEFINITIONS && node->is_foreign) continue;
            for (size_t j = 0; j < constraint->child_count; j++) {
                visit(&found, seen, arena, constraint->children[j].node);
            }
            visit(&found, seen, arena, constraint->expansion);
        }
    }
    return found;
}

pm_node *node_new(pm_schema *schema, const pm_place *place) {
    pm_node *node = pm_arena_alloc(schema->arena, 1, sizeof *node);
    if (!node) return NULL;
    *node = (pm_node){.schema = schema, .index = schema->nodes.count, .place = place};
    return pm_list_push(&schema->nodes, schema->arena, node) ? node : NULL;
}

pm_node *pm_node_new(const pm_node *origin) {
    pm_node *node = origin ? node_new(origin->schema, origin->place) : NULL;
    if (node) node->resource = origin->resource;
    return node;
}

pm_node *pm_node_new_boolean(const pm_node *origin, bool value) {
    pm_node *node = pm_node_new(origin);
    pm_node_set_boolean(node, value);
    return node;
}

bool role_belongs_to_one_node(pm_role role) {
    return role == PM_ROLE_DEFINITIONS || role == PM_ROLE_IDENTIFIER || role == PM_ROLE_ANCHOR ||
           role == PM_ROLE_DYNAMIC_ANCHOR || role == PM_ROLE_DIALECT;
}

pm_node *pm_node_clone(const pm_node *node) {
    pm_node *clone = pm_node_new(node);
    if (!clone) return NULL;
    clone->form = node->form;
    for (size_t i = 0; i < node->constraints.count; i++) {
        const pm_constraint *constraint = node->constraints.items[i];
        if (!role_belongs_to_one_node(constraint->role)) pm_node_add_copy(clone, constraint);
    }
    return clone;
}

void pm_node_set_boolean(pm_node *node, bool value) {
    if (!node) return;
    for (size_t i = 0; i < node->constraints.count; i++) pm_node_at(node, i)->removed = true;
    node->constraints.count = 0;
    node->form = value ? NODE_TRUE : NODE_FALSE;
}

void pm_node_set_name(pm_node *node, pm_text name) {
    if (node) node->name = name.bytes ? text_copy(node->schema->arena, name) : name;
}

pm_constraint *node_insert(pm_node *node, size_t index, const pm_place *place) {
    if (!node) return NULL;
    pm_list *list = &node->constraints;
    pm_constraint *constraint = pm_arena_alloc(node->schema->arena, 1, sizeof *constraint);
    if (!constraint || !pm_list_push(list, node->schema->arena, constraint)) return NULL;
    memmove(list->items + index + 1, list->items + index,
            (list->count - 1 - index) * sizeof(void *));
    list->items[index] = constraint;
    *constraint = (pm_constraint){.node = node, .role = PM_ROLE_UNKNOWN, .place = place};
    node->form = NODE_LIST;
    return constraint;
}

void node_add_verbatim(pm_node *node, json_t *keywords) {
    pm_text name = {0};
    json_t *value = NULL;
    keywords = pm_arena_keep(node ? node->schema->arena : NULL, keywords);
    json_object_keylen_foreach (keywords, name.bytes, name.size, value) {
        pm_constraint *constraint = node_insert(node, pm_node_size(node), pm_node_place(node));
        if (!constraint) return;
        constraint->role = PM_ROLE_UNHANDLED;
        constraint->spelling = name;
        constraint->operand = value;
    }
}

static pm_constraint *insert_keyword(pm_node *node, size_t index, const pm_place *place,
                                     const pm_keyword *keyword, json_t *operand) {
    pm_constraint *constraint = keyword ? node_insert(node, index, place) : NULL;
    if (constraint) constraint->spelling = text_of(keyword->id);
    pm_constraint_set_keyword(constraint, keyword);
    pm_constraint_set_operand(constraint, operand);
    return constraint;
}

const pm_keyword *node_keyword(const pm_node *node, const char *id) {
    if (!node) return NULL;
    const pm_keyword *keyword = pm_context_keyword(node->schema->context, id);
    if (!keyword) node->schema->missing_id = pm_arena_copy(node->schema->arena, id, strlen(id));
    return keyword;
}

pm_constraint *pm_node_add(pm_node *node, const char *id, json_t *operand) {
    return insert_keyword(node, pm_node_size(node), pm_node_place(node), node_keyword(node, id),
                          operand);
}

pm_constraint *node_add_own(pm_node *node, const pm_keyword *keyword, json_t *operand, void *data) {
    pm_constraint *constraint =
        insert_keyword(node, pm_node_size(node), pm_node_place(node), keyword, operand);
    if (constraint) constraint->data = data;
    return constraint;
}

pm_constraint *pm_constraint_add_sibling(pm_constraint *sibling, const char *id, json_t *operand) {
    if (!sibling) {
        json_decref(operand);
        return NULL;
    }
    size_t after = constraint_position(sibling) + !sibling->removed;
    return insert_keyword(sibling->node, after, sibling->place, node_keyword(sibling->node, id),
                          operand);
}

static pm_constraint *insert_copy(pm_node *node, size_t index, const pm_constraint *constraint) {
    pm_constraint *copy = constraint ? node_insert(node, index, constraint->place) : NULL;
    if (!copy) return NULL;
    *copy = *constraint;
    copy->node = node;
    copy->removed = false;
    copy->children = NULL;
    copy->child_count = copy->child_capacity = 0;
    for (size_t i = 0; i < constraint->child_count; i++) {
        constraint_push_child(copy, constraint->children[i].key, constraint->children[i].node);
    }
    return copy;
}

pm_constraint *pm_node_add_copy(pm_node *node, const pm_constraint *constraint) {
    return insert_copy(node, pm_node_size(node), constraint);
}

bool constraint_follows(const pm_constraint *later, const pm_constraint *earlier) {
    const char *const *ids = later->keyword ? later->keyword->follows : NULL;
    for (; ids && *ids; ids++) {
        if (!strcmp(*ids, pm_constraint_id(earlier))) return true;
    }
    return false;
}

/* Whether the constraints of `extra` mean the same when they stand on `node`. */
static bool can_stand_beside(const pm_node *extra, const pm_node *node) {
    for (size_t i = 0; i < pm_node_size(extra); i++) {
        const pm_constraint *added = pm_node_at(extra, i);
        if (added->child_count || role_belongs_to_one_node(added->role)) return false;
        for (size_t j = 0; j < pm_node_size(node); j++) {
            const pm_constraint *present = pm_node_at(node, j);
            if (constraint_follows(added, present) || constraint_follows(present, added))
                return false;
        }
    }
    return !pm_node_is_false(extra);
}

void node_conjoin_at(pm_constraint *position, pm_node *extra) {
    if (!position) return;
    const char *id = context_conjunction(position->node->schema->context);
    pm_constraint *all = pm_node_find(position->node, id);
    pm_constraint_add_child(all ? all : pm_constraint_add_sibling(position, id, NULL), extra);
}

void pm_constraint_conjoin(pm_constraint *sibling, pm_node *extra) {
    if (!sibling || !extra) return;
    if (!can_stand_beside(extra, sibling->node)) {
        node_conjoin_at(sibling, extra);
        return;
    }
    size_t after = constraint_position(sibling) + !sibling->removed;
    for (size_t i = 0; i < pm_node_size(extra); i++) {
        if (!insert_copy(sibling->node, after + i, pm_node_at(extra, i))) return;
    }
}
