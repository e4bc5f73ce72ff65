#include "tools/pmconv/files/catalog.h"

#include <strings.h>

#include "tools/pmconv/files/glob.h"
#include "tools/pmconv/files/location.h"
#include "tools/pmconv/output/text.h"

typedef struct entry {
    const char *schema;
    pm_list globs;
    pm_list exceptions; /* the patterns that start with ! */
} entry;

typedef struct loading {
    session *session;
    pm_arena *arena;
    const char *location;
    bool is_url;
    const pm_document *document;
    size_t index;
} loading;

static bool refuse(const loading *self, const char *member, const char *cause) {
    const char *pointer = pm_arena_printf(self->arena, "/schemas/%zu/%s", self->index, member);
    pm_finding finding = {PM_ERROR, .code = "bad-catalog", .file = self->location};
    if (pointer) {
        finding.position =
            pm_document_locate(self->document, pointer, strlen(pointer), PM_AT_VALUE);
    }
    pm_report_add(self->session->report, &finding, "%s", cause);
    return false;
}

static const char *text_or_null(pm_arena *arena, const pm_value *value) {
    bool is_text = value && value->kind == PM_STRING && value->size;
    return is_text ? pm_arena_copy(arena, value->as.text, value->size) : NULL;
}

/* The catalog's own folder, or for a URL the working directory, as a pattern. */
static const char *anchor(const loading *self, const char *pattern) {
    const char *folder = absolute_path(self->arena, self->is_url ? "." : self->location);
    pm_buffer whole = {0};
    for (const char *at = folder, *end = strrchr(folder, '/'); end && at < end; at++) {
        pm_buffer_printf(&whole, "%s%c", strchr("*?[\\{!", *at) ? "\\" : "", *at);
    }
    const char *anchored = pm_arena_printf(self->arena, "%s/%s", pm_buffer_text(&whole), pattern);
    if (whole.failed) pm_arena_keep(self->arena, NULL);
    pm_buffer_release(&whole);
    return anchored;
}

static bool add_pattern(const loading *self, entry *to, const pm_value *given) {
    const char *pattern = text_or_null(self->arena, given);
    if (!pattern) return refuse(self, "fileMatch", "\"fileMatch\" must hold only file patterns");
    bool is_exception = pattern[0] == '!' && pattern[1] != '(';
    pattern += is_exception;
    bool is_anchored = *pattern == '/' || !strncmp(pattern, "./", 2);
    if (globs_add(is_exception ? &to->exceptions : &to->globs, self->arena,
                  is_anchored ? anchor(self, pattern) : pattern, is_anchored))
        return true;
    return !pm_arena_failed(self->arena) &&
           refuse(self, "fileMatch", "a pattern has too many choices in braces");
}

static bool add_entry(const loading *self, catalog *to, const pm_value *given) {
    const pm_value *patterns = pm_value_member(given, "fileMatch", strlen("fileMatch"));
    const char *url = text_or_null(self->arena, pm_value_member(given, "url", strlen("url")));
    if (!url) return refuse(self, "url", "an entry needs the \"url\" of its schema");
    if (!patterns) return true;
    if (patterns->kind != PM_ARRAY) {
        return refuse(self, "fileMatch", "\"fileMatch\" must be a list of file patterns");
    }
    entry *added = pm_arena_alloc(self->arena, 1, sizeof *added);
    if (!added) return false;
    added->schema = location_beside(self->arena, self->location, url);
    if (self->is_url && !strncasecmp(added->schema, "file:", strlen("file:"))) {
        return refuse(self, "url", "a fetched catalog cannot name local files");
    }
    for (size_t i = 0; i < patterns->size; i++) {
        if (!add_pattern(self, added, &patterns->as.items[i])) return false;
    }
    return pm_list_push(&to->entries, self->arena, added);
}

/* The file that the longest prefix of --map gives a URL, or NULL. */
static const char *mapped_file(const arguments *given, const char *url) {
    const char *path = NULL;
    for (size_t i = 0, longest = 0; i < given->values[OPTION_MAP].count; i++) {
        pair mapping = pair_split(given->arena, given->values[OPTION_MAP].items[i]);
        size_t size = mapping.name ? strlen(mapping.name) : 0;
        if (size <= longest || strncmp(url, mapping.name, size)) continue;
        const char *rest = uri_decode(given->arena, url + size + (url[size] == '/'));
        path = pm_arena_printf(given->arena, "%s%s%s", mapping.value, *rest ? "/" : "", rest);
        longest = size;
    }
    return path;
}

static void load_one(catalog *self, session *owner, const char *location) {
    loading run = {owner, owner->given.arena, location, strstr(location, "://")};
    pm_read_options options = session_file_options(owner);
    const char *path = run.is_url ? mapped_file(&owner->given, location) : location;
    pm_document *document =
        path ? pm_document_load(owner->context, path, &options, owner->report)
             : pm_document_fetch(owner->context, location, &options, owner->report);
    if (!document) return;
    run.document = document;
    const pm_value *entries =
        pm_value_member(pm_document_root(document), "schemas", strlen("schemas"));
    if (!entries || entries->kind != PM_ARRAY) {
        refuse(&run, "",
               "a catalog needs \"schemas\": a list of {\"fileMatch\": [...], \"url\": ...}");
    } else {
        while (run.index < entries->size && add_entry(&run, self, &entries->as.items[run.index])) {
            run.index++;
        }
    }
    pm_document_free(document);
}

void catalog_load(catalog *self, session *owner) {
    const pm_list *locations = &owner->given.values[OPTION_CATALOG];
    for (size_t i = 0; i < locations->count; i++) load_one(self, owner, locations->items[i]);
    if (pm_arena_failed(owner->given.arena)) pm_report_no_memory(owner->report);
}

const char *catalog_find(const catalog *self, const pm_list *path) {
    for (size_t i = 0; i < self->entries.count; i++) {
        const entry *each = self->entries.items[i];
        if (globs_match(&each->globs, path, 0) && !globs_match(&each->exceptions, path, 0)) {
            return each->schema;
        }
    }
    return NULL;
}

bool catalog_names_hidden(const catalog *self, const char *name) {
    for (size_t i = 0; i < self->entries.count; i++) {
        if (globs_name_hidden(&((const entry *)self->entries.items[i])->globs, name)) return true;
    }
    return false;
}
