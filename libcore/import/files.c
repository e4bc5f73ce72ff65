/* Importing a set of files as one collection. All are walked before any reference is followed, so
 * that a schema which several of them use is one node. */
#include "libcore/import/importer.h"

static pm_text name_of_file(importer *self, const resource *file) {
    const json_t *title = pm_constraint_operand(pm_node_find(file->root, TITLE_KEYWORD));
    return json_string_length(title) ? text_of_json(title)
                                     : uri_stem(self->arena, file->place->source->uri);
}

/* A file that only holds definitions needs no type of its own. */
static void add_file(importer *self, pm_node *root, const resource *file) {
    const pm_constraint *definitions = node_find_role(file->root, PM_ROLE_DEFINITIONS);
    if (!file->is_collection && !(definitions && pm_node_accepts_all(file->root))) {
        add_component(self, root, file->root, name_of_file(self, file));
        return;
    }
    for (size_t i = 0; i < pm_constraint_child_count(definitions); i++) {
        add_component(self, root, definitions->children[i].node, definitions->children[i].key);
    }
}

static pm_node *import_empty_top(importer *self) {
    pm_document *empty = pm_document_from_json(
        self->context, pm_arena_keep(self->arena, json_object()), self->report);
    if (!importer_keep_document(self, empty)) return NULL;
    const char *uri = uri_of_path(self->arena, "schemas");
    source from = {.document = empty, .uri = uri ? uri : "memory:/schemas", .is_main = true};
    reading how = {.dialect = dialects_by_name(self->context, DEFAULT_DIALECT)};
    resource *top = import_document(self, from, how, false);
    return top ? new_collection_root(self, top) : NULL;
}

static void import_all(importer *self, const char *const *paths) {
    pm_list files = {0};
    for (; *paths && !importer_stopped(self); paths++) {
        const resource *file = import_main_file(self, *paths, text_of(""));
        if (file) pm_list_push(&files, self->arena, file);
    }
    pm_node *root = importer_stopped(self) ? NULL : import_empty_top(self);
    if (!root) return;
    for (size_t i = 0; i < files.count; i++) add_file(self, root, files.items[i]);
    self->schema->root = root;
    self->schema->is_collection = true;
    self->schema->kind = NULL;
    self->schema->leaves_out_parts = false;
    if (self->options.root) choose_named_root(self);
    if (self->schema->root) importer_finish(self);
}

pm_schema *pm_import_files(pm_context *context, const char *const *paths,
                           const pm_import_options *options, pm_report *report) {
    importer self;
    if (importer_begin(&self, context, options)) import_all(&self, paths);
    return importer_end(&self, report);
}
