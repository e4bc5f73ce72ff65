/* The ways into an import, and its steps in order. */
#include <sys/stat.h>

#include "libcore/export/passes.h"
#include "libcore/import/importer.h"
#include "libcore/json/document.h"

static const char IN_MEMORY_URI[] = "memory:/schema";

/* The importer keeps its own report, so that the caller's earlier errors do not count. */
bool importer_begin(importer *self, pm_context *context, const pm_import_options *options) {
    *self = (importer){.context = context, .arena = pm_arena_new()};
    self->schema = schema_new(context);
    self->report = pm_report_new();
    self->held_back = pm_report_new();
    self->resources = pm_map_new(self->arena);
    self->dynamic_anchors = pm_map_new(self->arena);
    self->retrievals = pm_map_new(self->arena);
    self->followed = pm_map_new(self->arena);
    self->memos = pm_map_new(self->arena);
    if (!self->schema || !self->report || !self->held_back) return false;
    if (copy_options(&self->options, sizeof self->options, options, self->report)) return false;
    if (self->options.places_only_errors) report_place_only_errors(self->report);
    self->schema->nodes_by_value = pm_map_new(self->schema->arena);
    self->schema->asserts_formats = self->options.assert_formats;
    self->schema->direction = self->options.direction;
    self->schema->is_checked = self->options.check;
    self->schema->is_lenient = self->options.lenient;
    return !importer_stopped(self);
}

pm_schema *importer_end(importer *self, pm_report *report) {
    pm_status status = context_late_status(self->context, report);
    if (status == PM_OK) status = report_merge(report, self->report);
    if (!self->report || !self->held_back || !self->schema || pm_arena_failed(self->arena)) {
        status = pm_report_no_memory(report);
    } else if (pm_schema_failed(self->schema)) {
        status = schema_check_edits(self->schema, report);
    }
    pm_arena_free(self->arena);
    pm_report_free(self->report);
    pm_report_free(self->held_back);
    if (status == PM_OK && self->schema && self->schema->root) return self->schema;
    pm_schema_free(self->schema);
    return NULL;
}

/* Replaces a source that is no schema with the schema that a reader derives from it. */
static bool derive(importer *self, const pm_reader *reader, source *from) {
    json_t *derived = NULL;
    pm_status status = reader->derive(self->context, from->document, &derived, self->report);
    if (status != PM_OK && pm_report_status(self->report) == PM_OK) {
        pm_finding finding = {
            .severity = PM_ERROR, .status = status, .file = pm_document_name(from->document)};
        pm_report_add(self->report, &finding, "the reader \"%s\" failed", reader->name);
    }
    from->document =
        status == PM_OK ? pm_document_from_json(self->context, derived, self->report) : NULL;
    json_decref(derived);
    return importer_keep_document(self, from->document);
}

static bool choose_default_reading(importer *self, source *from, reading *how) {
    const char *name = self->options.dialect ? self->options.dialect : DEFAULT_DIALECT;
    const pm_list *loaded = &self->context->dialects;
    /* The dialect that a schema names replaces the default, whose plugin can then stay closed. */
    const pm_value *top = pm_document_root(from->document);
    if (!self->options.dialect && names_dialect(top))
        how->dialect = dialects_by_uri(self->context, named_dialect(top));
    if (!how->dialect) how->dialect = dialects_by_name(self->context, name);
    if (how->dialect || !loaded->count) return true;

    how->dialect = dialects_by_name(self->context, DEFAULT_DIALECT);
    const pm_reader *reader = context_find(self->context, CLAIM_READER, name, self->report);
    if (reader && reader->derive) return derive(self, reader, from);
    /* A schema that names its dialect does not need the default one. */
    if (!self->options.dialect && names_dialect(pm_document_root(from->document))) {
        how->dialect = dialects_all(self->context)->items[0];
        return true;
    }
    context_report_unknown(self->context, PM_MASK(CLAIM_DIALECT) | PM_MASK(CLAIM_READER), "dialect",
                           name, self->report);
    return false;
}

static void choose_root(importer *self, resource *top, pm_text fragment) {
    self->schema->root = find_fragment(self, top, fragment);
    self->schema->is_collection = top->is_collection && self->schema->root == top->root;
    if (self->schema->root || importer_stopped(self)) return;
    pm_text nearest = nearest_to_pointer(self, top, fragment);
    pm_finding finding = {.severity = PM_ERROR,
                          .code = "unknown-fragment",
                          .file = pm_document_name(top->place->source->document)};
    pm_report_add(self->report, &finding, "no schema stands at \"#%.*s\"%s%.*s%s",
                  TEXT_ARGS(fragment), nearest.bytes ? "; did you mean \"" : "", (int)nearest.size,
                  nearest.bytes ? nearest.bytes : "", nearest.bytes ? "\"?" : "");
}

void importer_finish(importer *self) {
    resolve_references(self);
    if (importer_stopped(self)) return;
    importer_release_held_back(self);
    report_gaps(self);
    leave_out_broken_entries(self);
    self->schema->checks_nothing = checks_nothing(self->schema->root);
    run_link_hooks(self);
    note_habits_outside(self);
    cut_loops(self);
    if (self->options.check) check_against_meta_schemas(self);
    if (self->schema->direction && !importer_stopped(self) &&
        pm_report_status(self->report) == PM_OK)
        run_pass_in_place(self->schema, DIRECTION_PASS, self->report);
}

/* The schema owns the document already. */
static resource *import_main(importer *self, source from, pm_text fragment) {
    reading how = {0};
    from.is_main = true;
    if (!from.uri) from.uri = IN_MEMORY_URI;
    self->fragment = uri_decode(self->arena, fragment);
    if (!choose_default_reading(self, &from, &how)) return NULL;
    return import_document(self, from, how, fragment.size || self->options.root);
}

static void finish_at(importer *self, resource *top, pm_text fragment) {
    if (top && !importer_stopped(self)) choose_root(self, top, fragment);
    if (self->schema->root && self->options.root) choose_named_root(self);
    if (self->schema->root) importer_finish(self);
}

static resource *import_main_document(importer *self, pm_document *document, const char *path,
                                      pm_text fragment) {
    const char *uri = path ? uri_of_path(self->arena, path) : NULL;
    if (self->options.base_uri) {
        pm_text base = uri_split(text_of(self->options.base_uri)).resource;
        uri = uri_resolve(self->arena, uri ? uri : IN_MEMORY_URI, base);
    }
    if (!importer_keep_document(self, document)) return NULL;
    return import_main(self, (source){.document = document, .uri = uri}, fragment);
}

static void run_on_document(importer *self, pm_document *document, const char *name) {
    finish_at(self, import_main_document(self, document, name, text_of("")), text_of(""));
}

resource *import_main_file(importer *self, const char *path, pm_text fragment) {
    pm_read_options options = {.size = sizeof options, .encoding = self->options.encoding};
    bool is_several = false;
    pm_document *document =
        document_load_all(self->context, path, &options, &is_several, self->report);
    pm_text unused = {0};
    if (document && is_several && !recognising_kind(self, pm_document_root(document), &unused)) {
        pm_finding finding = {PM_ERROR, .code = "syntax", .file = pm_document_name(document),
                              .position = pm_document_locate(document, "/1", 2, PM_AT_VALUE)};
        pm_report_add(self->report, &finding, "a second document starts here; expected one");
        pm_document_free(document);
        return NULL;
    }
    return import_main_document(self, document, strcmp(path, "-") ? path : "schema", fragment);
}

static void run_on_uri(importer *self, const char *location) {
    uri_parts parts = uri_split(text_of(location));
    const char *uri = uri_resolve(self->arena, IN_MEMORY_URI, parts.resource);
    const retrieval *found = uri ? retrieve(self, uri, NULL) : NULL;
    if (found) report_merge(self->report, found->report);
    if (found && found->from.document) {
        finish_at(self, import_main(self, found->from, parts.fragment), parts.fragment);
    } else if (pm_report_status(self->report) == PM_OK) {
        pm_finding finding = {
            .severity = PM_ERROR, .status = PM_ERROR_IO, .code = "unreadable", .file = location};
        pm_report_add(self->report, &finding, "%s",
                      found && found->advice ? found->advice : "this is no URI");
    }
}

static bool exists(const char *path) {
    struct stat status;
    return path && !stat(path, &status);
}

static void run_on_path(importer *self, const char *location) {
    /* A folder's or file's own name may hold a "#". */
    const char *hash = exists(location) ? NULL : strrchr(location, '#');
    pm_text name = hash ? (pm_text){location, (size_t)(hash - location)} : text_of(location);
    const char *path = text_copy(self->arena, name).bytes;
    pm_text fragment = text_of(hash ? hash + 1 : "");
    if (path) finish_at(self, import_main_file(self, path, fragment), fragment);
}

pm_schema *pm_import(pm_context *context, const char *location, const pm_import_options *options,
                     pm_report *report) {
    importer self;
    if (importer_begin(&self, context, options)) {
        pm_text scheme = uri_scheme(location);
        bool is_uri = scheme.size && !exists(location) &&
                      (!strncmp(location + scheme.size, "://", 3) || !strncmp(location, "urn:", 4));
        (is_uri ? run_on_uri : run_on_path)(&self, location);
    }
    return importer_end(&self, report);
}

static void run_on_text(importer *self, const char *name, pm_text text) {
    pm_read_options options = {.size = sizeof options, .encoding = self->options.encoding};
    pm_document *document =
        pm_document_read(self->context, name, text.bytes, text.size, &options, self->report);
    run_on_document(self, document, name);
}

pm_schema *pm_import_text(pm_context *context, const char *name, const char *text, size_t size,
                          const pm_import_options *options, pm_report *report) {
    importer self;
    if (importer_begin(&self, context, options)) run_on_text(&self, name, (pm_text){text, size});
    return importer_end(&self, report);
}

pm_schema *pm_import_json(pm_context *context, const json_t *schema,
                          const pm_import_options *options, pm_report *report) {
    importer self;
    if (importer_begin(&self, context, options)) {
        run_on_document(&self, pm_document_from_json(context, schema, self.report), NULL);
    }
    return importer_end(&self, report);
}

pm_schema *import_nested(const importer *outer, const char *text, const char *uri,
                         pm_report *report) {
    importer self;
    pm_import_options options = {.size = sizeof options, .assert_formats = text != NULL};
    if (importer_begin(&self, outer->context, &options)) {
        self.is_nested = true;
        if (text) run_on_text(&self, "value schema", text_of(text));
        if (!text) run_on_uri(&self, uri);
    }
    return importer_end(&self, report);
}
