/* Keeping only some definitions or operations, and what they need. The result is a collection. */
#include "libcore/export/conversion.h"

typedef struct selection {
    pm_conversion *conversion;
    pm_map *is_used; /* each name that was asked for, to a bool */
    pm_list offered; /* pm_text: what could have been asked for */
    pm_node *chosen; /* holds the selected nodes, as the start of a walk */
    pm_constraint *holder;
} selection;

static bool is_asked_for(selection *self, pm_text name) {
    pm_arena *arena = self->conversion->arena;
    pm_text *kept = name.bytes ? pm_arena_alloc(arena, 1, sizeof *kept) : NULL;
    if (!kept) return false;
    *kept = name;
    pm_list_push(&self->offered, arena, kept);
    bool *is_used = pm_map_get(self->is_used, name.bytes, name.size);
    if (is_used) *is_used = true;
    return is_used;
}

static pm_text text_or_none(const char *text) { return text ? text_of(text) : (pm_text){0}; }

static pm_list select_entries(selection *self) {
    pm_schema *schema = self->conversion->schema;
    pm_list kept = {0};
    for (size_t i = 0; schema->is_collection && i < schema->entries.count; i++) {
        const listed *each = schema->entries.items[i];
        bool is_selected = is_asked_for(self, each->entry.name);
        is_selected |= is_asked_for(self, text_or_none(each->entry.operation));
        is_selected |= is_asked_for(self, text_or_none(each->entry.operation_id));
        if (is_selected && !each->is_broken)
            pm_constraint_add_child(self->holder, schema_counterpart(schema, each->node));
        if (is_selected || (each->entry.flags & PM_ENTRY_COMPONENT))
            pm_list_push(&kept, schema->arena, each);
    }
    return kept;
}

static pm_status refuse_unknown_names(const selection *self) {
    pm_conversion *conversion = self->conversion;
    pm_text *words = pm_arena_alloc(conversion->arena, self->offered.count + 1, sizeof *words);
    for (size_t i = 0; words && i < self->offered.count; i++)
        words[i] = *(pm_text *)self->offered.items[i];
    for (const char *const *name = conversion->options.only; words && *name; name++) {
        const bool *is_used = pm_map_get(self->is_used, *name, strlen(*name));
        if (!is_used || *is_used) continue;
        pm_text nearest = words[pm_nearest_word(text_of(*name), words, self->offered.count)];
        pm_finding finding = {PM_ERROR, .code = "unknown-name",
                              .file = pm_document_name(conversion->schema->main_source->document)};
        pm_report_add(conversion->report, &finding,
                      "no definition or operation is named \"%s\"%s%.*s%s", *name,
                      nearest.bytes ? "; did you mean \"" : "", (int)nearest.size,
                      nearest.bytes ? nearest.bytes : "", nearest.bytes ? "\"?" : "");
    }
    return pm_report_status(conversion->report);
}

/* The old root stays only if something refers to it, so the new one takes its identity. */
static void replace_root(pm_conversion *self, const bool *is_needed) {
    pm_node *old = self->schema->root;
    pm_node *root = pm_node_new(old);
    for (size_t i = 0; i < pm_node_size(old);) {
        pm_constraint *constraint = pm_node_at(old, i);
        pm_role role = constraint->role;
        bool moves =
            role == PM_ROLE_DEFINITIONS || role == PM_ROLE_DIALECT || role == PM_ROLE_IDENTIFIER;
        pm_constraint *moved = moves ? pm_node_add_copy(root, constraint) : NULL;
        if (moves) pm_constraint_remove(constraint);
        i += !moves;
        if (!moved || role != PM_ROLE_DEFINITIONS) continue;
        moved->child_count = 0;
        for (size_t j = 0; j < constraint->child_count; j++) {
            const edge *each = &constraint->children[j];
            if (is_needed[each->node->index]) constraint_push_child(moved, each->key, each->node);
        }
    }
    if (!old->name.bytes) old->name = text_of(self->options.name);
    pm_schema_set_root(self->schema, root);
}

pm_status keep_only_selected(pm_conversion *conversion) {
    pm_schema *schema = conversion->schema;
    selection self = {conversion, pm_map_new(conversion->arena),
                      .chosen = pm_node_new(schema->root)};
    self.holder = add_of_role(conversion, self.chosen, PM_ROLE_DEFINITIONS, NULL);
    for (const char *const *name = conversion->options.only; *name; name++) {
        pm_map_set(self.is_used, *name, strlen(*name),
                   pm_arena_alloc(conversion->arena, 1, sizeof(bool)));
    }
    pm_list entries = select_entries(&self);
    pm_list hidden = {0};
    for (size_t i = 0; i < pm_node_size(schema->root); i++) {
        pm_constraint *all = pm_node_at(schema->root, i);
        if (all->role != PM_ROLE_DEFINITIONS) continue;
        pm_list_push(&hidden, conversion->arena, all);
        for (size_t j = 0; j < all->child_count; j++) {
            if (is_asked_for(&self, all->children[j].key))
                pm_constraint_add_child(self.holder, all->children[j].node);
        }
    }
    if (pm_schema_failed(schema)) return outcome(conversion, PM_OK, "");
    if (refuse_unknown_names(&self) != PM_OK) return PM_ERROR_INPUT;

    /* A reference to the root must not bring in all that it defines. */
    bool *is_needed = pm_arena_alloc(conversion->arena, pm_schema_node_count(schema), 1);
    for (size_t i = 0; i < hidden.count; i++) pm_constraint_remove(hidden.items[i]);
    pm_list needed = pm_node_reach(self.chosen, PM_REACH_ALL, conversion->arena);
    if (!is_needed) return outcome(conversion, PM_OK, "");
    for (size_t i = 0; i < needed.count; i++) is_needed[pm_node_index(needed.items[i])] = true;
    for (size_t i = 0; i < hidden.count; i++) pm_node_add_copy(schema->root, hidden.items[i]);

    schema->entries = (pm_list){0};
    for (size_t i = 0; i < entries.count; i++) {
        const listed *each = entries.items[i];
        if (!each->node || each->is_broken || is_needed[each->node->index])
            pm_list_push(&schema->entries, schema->arena, each);
    }
    replace_root(conversion, is_needed);
    schema->is_collection = true;
    return outcome(conversion, PM_OK, "");
}
