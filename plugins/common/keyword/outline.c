/* Outlines: a bounded walk over the children that apply in place. */
#include "plugins/common/keyword/outline.h"

#include <string.h>

bool is_standard(const pm_constraint *constraint, const char *id) {
    const pm_keyword *keyword = pm_constraint_keyword(constraint);
    return keyword && keyword->id[0] == id[0] && !strcmp(keyword->id, id) &&
           keyword->flags & PM_KEYWORD_STANDARD && pm_constraint_applies(constraint);
}

const pm_constraint *find_standard(const pm_node *node, const char *id) {
    const pm_constraint *found = pm_node_find(node, id);
    return is_standard(found, id) ? found : NULL;
}

static bool leads_on(const pm_constraint *constraint, outline_reach reach) {
    pm_role role = pm_constraint_role(constraint);
    if (role == PM_ROLE_REFERENCE || role == PM_ROLE_DYNAMIC_REFERENCE) {
        return reach != OUTLINE_CERTAIN || pm_constraint_child_count(constraint) == 1;
    }
    if (role != PM_ROLE_ASSERTION) return false;
    if (reach == OUTLINE_CERTAIN) return is_standard(constraint, "allOf");
    unsigned flags = pm_constraint_keyword(constraint)->flags;
    if (reach == OUTLINE_POSSIBLE && flags & PM_KEYWORD_NEGATES) return false;
    return flags & PM_KEYWORD_IN_PLACE;
}

static void add_children(outline *found, const pm_constraint *constraint) {
    size_t count = pm_constraint_child_count(constraint);
    for (size_t i = 0; i < count && i < OUTLINE_SIZE && found->count < OUTLINE_SIZE; i++) {
        const pm_node *child = pm_constraint_child(constraint, i);
        size_t at = 0;
        while (at < found->count && found->nodes[at] != child) at++;
        if (at == found->count) found->nodes[found->count++] = child;
    }
}

void outline_from(outline *found, const pm_node *start, outline_reach reach) {
    found->nodes[0] = start;
    found->count = 1;
    for (size_t next = 0; next < found->count; next++) {
        const pm_node *node = found->nodes[next];
        for (size_t i = 0, size = pm_node_size(node); i < size; i++) {
            const pm_constraint *constraint = pm_node_at(node, i);
            if (leads_on(constraint, reach)) add_children(found, constraint);
        }
    }
}

const pm_constraint *find_certain(const pm_node *node, const char *id) {
    outline all;
    outline_from(&all, node, OUTLINE_CERTAIN);
    const pm_constraint *found = NULL;
    for (size_t i = 0; i < all.count && !found; i++) found = find_standard(all.nodes[i], id);
    return found;
}

pm_text *declared_names(const pm_node *node, pm_arena *arena, size_t *count) {
    outline all;
    outline_from(&all, node, OUTLINE_POSSIBLE);
    size_t total = 0;
    for (size_t i = 0; i < all.count; i++) {
        total += pm_constraint_child_count(find_standard(all.nodes[i], "properties"));
    }
    pm_text *names = pm_arena_alloc(arena, total, sizeof *names);
    *count = 0;
    for (size_t i = 0; names && i < all.count; i++) {
        const pm_constraint *properties = find_standard(all.nodes[i], "properties");
        for (size_t j = 0; j < pm_constraint_child_count(properties); j++) {
            names[(*count)++] = pm_constraint_key(properties, j);
        }
    }
    return names;
}
