/* Comparing only some definitions or operations. */
#include <string.h>

#include "plugins/analyses/analyses.h"

static bool is_named(pm_text text, const char *name) {
    return text.bytes && text.size == strlen(name) && !memcmp(text.bytes, name, text.size);
}

static bool answers_to(const pm_entry *entry, const char *name) {
    /* What a plugin has put together outside an operation is paired as a definition. */
    bool is_listed = entry->operation || !(entry->flags & PM_ENTRY_MADE);
    return (is_listed && is_named(entry->name, name)) ||
           (entry->operation && !strcmp(entry->operation, name)) ||
           (entry->operation_id && !strcmp(entry->operation_id, name));
}

static const char *name_at(const comparison *self, size_t index) {
    const char *name = json_string_value(json_array_get(self->only, index));
    return name ? name : "";
}

bool is_selected(const comparison *self, const pm_entry *entry) {
    for (size_t i = 0; i < json_array_size(self->only); i++) {
        if (answers_to(entry, name_at(self, i))) return true;
    }
    return !json_array_size(self->only);
}

static bool has_entry(const pm_schema *document, const char *name) {
    pm_node *node = NULL;
    const pm_entry *entry = NULL;
    for (size_t i = 0; (entry = pm_schema_entry(document, i, &node)); i++) {
        if (answers_to(entry, name)) return true;
    }
    return false;
}

static const pm_node *find_definition(const pm_schema *schema, const char *name) {
    const pm_node *root = pm_schema_root(schema);
    for (size_t i = 0; i < pm_node_size(root); i++) {
        const pm_constraint *all = pm_node_at(root, i);
        if (pm_constraint_role(all) != PM_ROLE_DEFINITIONS) continue;
        for (size_t j = 0; j < pm_constraint_child_count(all); j++) {
            if (is_named(pm_constraint_key(all, j), name)) return pm_constraint_child(all, j);
        }
    }
    return NULL;
}

/* Beside a document, a plain schema without that definition stands for it whole. */
static void pair_definitions(comparison *self, const char *name) {
    node_pair pair = {.ways = self->ways, .name = name};
    for (size_t side = 0; side < 2; side++) {
        const pm_schema *schema = self->schemas[side];
        pair.nodes[side] = find_definition(schema, name);
        if (!pair.nodes[side] && !pm_schema_is_collection(schema) &&
            pm_schema_is_collection(self->schemas[!side])) {
            pair.nodes[side] = pm_schema_root(schema);
        }
        if (pair.nodes[side]) continue;
        pm_finding finding = {PM_ERROR, .code = "unknown-name",
                              .place = pm_node_place(pm_schema_root(schema))};
        pm_report_add(self->report, &finding, "no definition or operation is named \"%s\"", name);
    }
    if (pair.nodes[0] && pair.nodes[1]) add_pair(self, pair);
}

void pair_selected(comparison *self) {
    const pm_schema *const *both = self->schemas;
    bool are_documents = pm_schema_is_collection(both[0]) && pm_schema_is_collection(both[1]);
    if (are_documents) pair_documents(self);
    for (size_t i = 0; i < json_array_size(self->only); i++) {
        const char *name = name_at(self, i);
        if (!are_documents || !(has_entry(both[0], name) || has_entry(both[1], name)))
            pair_definitions(self, name);
    }
}
