/* Taking one named schema of a document as the root. */
#include "libcore/import/importer.h"

typedef struct choice {
    importer *importer;
    pm_list offered; /* pm_text: what could have been asked for */
} choice;

static bool is_asked_for(choice *self, pm_text name) {
    pm_arena *arena = self->importer->arena;
    pm_text *kept = name.bytes ? pm_arena_alloc(arena, 1, sizeof *kept) : NULL;
    if (!kept) return false;
    *kept = name;
    pm_list_push(&self->offered, arena, kept);
    return text_equal(name, text_of(self->importer->options.root));
}

static pm_node *find_definition(choice *self, const pm_node *root) {
    for (size_t i = 0; i < pm_node_size(root); i++) {
        const pm_constraint *all = pm_node_at(root, i);
        for (size_t j = 0; all->role == PM_ROLE_DEFINITIONS && j < all->child_count; j++) {
            if (is_asked_for(self, all->children[j].key)) return all->children[j].node;
        }
    }
    return NULL;
}

static const listed *find_entry(choice *self) {
    const pm_list *entries = &self->importer->schema->entries;
    for (size_t i = 0; i < entries->count; i++) {
        const listed *each = entries->items[i];
        if (each->node && is_asked_for(self, each->entry.name)) return each;
    }
    return NULL;
}

static bool is_in_operation(const pm_entry *entry, const char *name) {
    return (entry->operation && !strcmp(entry->operation, name)) ||
           (entry->operation_id && !strcmp(entry->operation_id, name));
}

/* One that only refers to a component has no name of its own, and goes by the reference's end. */
static pm_text name_to_offer(const listed *of) {
    if (of->entry.name.bytes || !of->node) return of->entry.name;
    const json_t *operand = pm_constraint_operand(node_find_role(of->node, PM_ROLE_REFERENCE));
    const char *slash = json_is_string(operand) ? strrchr(json_string_value(operand), '/') : NULL;
    return slash ? text_of(slash + 1) : (pm_text){0};
}

static bool explain_operation(importer *self, pm_buffer *out) {
    pm_map *offered = pm_map_new(self->arena);
    const char *separator = ": ";
    for (size_t i = 0; i < self->schema->entries.count; i++) {
        const listed *each = self->schema->entries.items[i];
        if (!is_in_operation(&each->entry, self->options.root)) continue;
        if (!out->size)
            pm_buffer_printf(out, "\"%s\" is an operation; name one of its schemas",
                             self->options.root);
        pm_text name = name_to_offer(each);
        if (!name.bytes || pm_map_get(offered, name.bytes, name.size)) continue;
        pm_map_set(offered, name.bytes, name.size, each);
        pm_buffer_printf(out, "%s%.*s", separator, TEXT_ARGS(name));
        separator = ", ";
    }
    return out->size;
}

static void explain_absence(const choice *self, pm_buffer *out) {
    const char *name = self->importer->options.root;
    pm_buffer_printf(out, "no schema is named \"%s\"", name);
    pm_text *words = pm_arena_alloc(self->importer->arena, self->offered.count + 1, sizeof *words);
    if (!words) return;
    for (size_t i = 0; i < self->offered.count; i++) words[i] = *(pm_text *)self->offered.items[i];
    pm_text nearest = words[pm_nearest_word(text_of(name), words, self->offered.count)];
    if (nearest.bytes) pm_buffer_printf(out, "; did you mean \"%.*s\"?", TEXT_ARGS(nearest));
}

static void refuse(const choice *self) {
    importer *owner = self->importer;
    pm_buffer cause = {0};
    if (!explain_operation(owner, &cause)) explain_absence(self, &cause);
    pm_finding finding = {PM_ERROR, .code = "unknown-name",
                          .file = pm_document_name(owner->schema->main_source->document)};
    if (cause.failed) pm_report_no_memory(owner->report);
    pm_report_add(owner->report, &finding, "%s", pm_buffer_text(&cause));
    pm_buffer_release(&cause);
}

void choose_named_root(importer *self) {
    pm_schema *schema = self->schema;
    choice made = {self};
    schema->root = find_definition(&made, schema->root);
    const listed *chosen = schema->root ? NULL : find_entry(&made);
    if (chosen) {
        schema->root = (pm_node *)chosen->node;
        schema->root->name = chosen->entry.name;
        if (chosen->entry.direction) schema->direction = chosen->entry.direction;
    }
    if (!schema->root) refuse(&made);
    schema->is_collection = false;
    schema->entries = (pm_list){0};
}
