#include "tools/pmconv/commands/validate/naming.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "tools/pmconv/files/location.h"
#include "tools/pmconv/output/text.h"

static const char MEMBER[] = "$schema";
static const char POINTER[] = "/$schema";

static const pm_value *schema_member(const pm_value *root) {
    const pm_value *member = pm_value_member(root, MEMBER, strlen(MEMBER));
    return member && member->kind == PM_STRING ? member : NULL;
}

naming find_naming(const pm_input *input, const pm_document *instance) {
    naming found = {0};
    const char *comment = pm_input_schema(input, &found.at);
    const pm_value *member = schema_member(pm_document_root(instance));
    if (comment) found.reference = text_of(comment);
    if (!comment && member) found.reference = (pm_text){member->as.text, member->size};
    return found;
}

bool mentions_schema_member(pm_input *input) {
    /* Past the end, lines are empty. */
    enum { MOST_EMPTY_LINES = 100 };
    size_t line = pm_input_splits(input) ? pm_input_line(input) : 1;
    for (size_t empty = 0; empty < MOST_EMPTY_LINES; line++) {
        pm_text text = pm_input_line_text(input, line);
        if (memmem(text.bytes, text.size, MEMBER, strlen(MEMBER))) return true;
        empty = text.size ? 0 : empty + 1;
    }
    return false;
}

static void release_schema(void *data) {
    named_schema *schema = data;
    pm_validator_free(schema->validator);
    pm_report_free(schema->report);
}

/* Data chooses the path, and a device or a pipe could block for ever. */
static bool is_special_file(pm_arena *arena, const char *location) {
    const char *path = pm_arena_copy(arena, location, strcspn(location, "#"));
    if (path && !strncmp(path, "file://", strlen("file://"))) {
        path = uri_decode(arena, path + strlen("file://"));
    }
    struct stat status;
    return path && !stat(path, &status) && !S_ISREG(status.st_mode);
}

static named_schema *load(schema_shelf *self, const char *location) {
    named_schema *loaded = pm_arena_alloc(self->arena, 1, sizeof *loaded);
    if (!loaded || !pm_arena_defer(self->arena, release_schema, loaded)) return NULL;
    loaded->location = pm_arena_printf(self->arena, "%s", location);
    loaded->report = pm_report_new();
    if (!loaded->location || !loaded->report) return NULL;
    if (is_special_file(self->arena, location)) {
        pm_finding finding = {PM_ERROR, .code = "unreadable", .file = location};
        pm_report_add(loaded->report, &finding, "a schema must be an ordinary file");
        return loaded;
    }
    pm_schema *schema = pm_import(self->context, location, &self->options, loaded->report);
    if (schema) loaded->validator = pm_validator_new(schema, loaded->report);
    pm_schema_free(schema);
    return loaded;
}

/* One spelling for each file: its real path, from the working directory where it is below that. */
static const char *usual_spelling(pm_arena *arena, const char *location) {
    if (has_scheme(location)) return location;
    size_t size = strcspn(location, "#");
    const char *path = pm_arena_copy(arena, location, size);
    struct stat status;
    if (!path) return NULL;
    if (stat(path, &status)) path = uri_decode(arena, path);
    const char *name = strrchr(path, '/');
    char real[PATH_MAX];
    /* A link to the schema itself stays, since references lead on from where it stands. */
    const char *folder = name ? pm_arena_copy(arena, path, (size_t)(name + 1 - path)) : NULL;
    if (!folder || !realpath(folder, real)) return location;
    path = pm_arena_printf(arena, "%s%s%s", real[1] ? real : "", name, location + size);
    const char *here = absolute_path(arena, ".");
    const char *below = path && !strncmp(path, here, strlen(here)) ? path + strlen(here) : NULL;
    return below && *below != '-' && !has_scheme(below) ? below : path;
}

static named_schema *find(const schema_shelf *self, const char *location) {
    return pm_map_get(self->by_location, location, strlen(location));
}

static named_schema *find_or_load(schema_shelf *self, pm_arena *scratch, const char *location) {
    named_schema *found = find(self, location);
    const char *usual = found ? NULL : usual_spelling(scratch, location);
    if (!usual || pm_arena_failed(scratch)) return found;
    if (!(found = find(self, usual)) && !(found = load(self, usual))) return NULL;
    pm_map_set(self->by_location, usual, strlen(usual), found);
    pm_map_set(self->by_location, location, strlen(location), found);
    return pm_arena_failed(self->arena) ? NULL : found;
}

named_schema *shelf_get(schema_shelf *self, const char *file, pm_text reference) {
    pm_arena *scratch = pm_arena_new();
    const char *location = pm_arena_copy(scratch, reference.bytes, reference.size);
    if (location && file) location = location_beside(scratch, file, location);
    named_schema *found = NULL;
    if (location && !pm_arena_failed(scratch)) {
        pthread_mutex_lock(&self->lock);
        found = find_or_load(self, scratch, location);
        pthread_mutex_unlock(&self->lock);
    }
    pm_arena_free(scratch);
    return found;
}

bool is_about_schema_member(const pm_document *instance, const pm_error *error) {
    pm_position at = pm_document_locate(instance, POINTER, strlen(POINTER), error->part);
    return at.line == error->position.line && at.column == error->position.column &&
           strcmp(error->path, "$");
}

/* False when the schema knows the member, and finds fault with its value. */
static bool is_merely_unknown(const pm_error *error) {
    return error->part == PM_AT_KEY || !strcmp(error->code, "additionalProperties") ||
           !strcmp(error->code, "unevaluatedProperties") ||
           strstr(error->keyword_location.bytes, "/additionalProperties/");
}

bool spare_schema_member(const pm_validator *validator, const pm_value *root, pm_value *without,
                         pm_buffer *members) {
    const pm_value *member = schema_member(root);
    if (!member || pm_validator_test(validator, root, NULL) != PM_INVALID) return false;
    pm_result *result = pm_validate_value(validator, root, NULL);
    size_t faults = 0;
    size_t excuses = 0;
    for (size_t i = 0; i < pm_result_count(result); i++) {
        const pm_error *error = pm_result_at(result, i);
        if (strcmp(error->instance_location.bytes, POINTER)) continue;
        ++*(is_merely_unknown(error) ? &excuses : &faults);
    }
    bool may_spare = result && !faults;
    pm_result_free(result);
    for (size_t i = 0; may_spare && i < root->size; i++) {
        const pm_member *each = &root->as.members[i];
        if (&each->value != member) pm_buffer_append(members, (const char *)each, sizeof *each);
    }
    *without = *root;
    without->size--;
    without->as.members = (const void *)members->bytes;
    return may_spare && !members->failed &&
           (excuses || pm_validator_test(validator, without, NULL) == PM_VALID);
}
