/* Reading a mapping. Each object of the file has a table of its members, and the reader keeps a
 * pointer to where it is, so that every mistake has a line and a column. */
#include "libcore/formats/reading.h"
#include "libcore/support/text.h"

typedef struct field {
    const char *key;
    member_reader *read;
} field;

enum { MOST_FIELDS = 8 };

pm_finding reading_finding(const reading *r, pm_severity severity, pm_part part) {
    pm_position at =
        pm_document_locate(r->result->document, pm_buffer_text(&r->pointer), r->pointer.size, part);
    return (pm_finding){severity, .code = "bad-mapping", .file = r->result->file.path,
                        .position = at};
}

void reading_fail(reading *r, pm_part part, const char *format, ...) {
    pm_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    pm_finding finding = reading_finding(r, PM_ERROR, part);
    pm_report_add(r->report, &finding, "%s", pm_buffer_text(&message));
    r->out_of_memory |= message.failed || r->pointer.failed;
    pm_buffer_release(&message);
}

static void read_member(reading *r, pm_text key, json_t *value, member_reader *read) {
    size_t outer = r->pointer.size;
    pm_pointer_append(&r->pointer, key.bytes, key.size);
    read(r, key.bytes, value);
    pm_buffer_truncate(&r->pointer, outer);
}

void reading_each(reading *r, json_t *container, member_reader *read) {
    size_t outer = r->pointer.size;
    for (size_t i = 0; i < json_array_size(container); i++) {
        pm_buffer_printf(&r->pointer, "/%zu", i);
        read(r, NULL, json_array_get(container, i));
        pm_buffer_truncate(&r->pointer, outer);
    }
    pm_text key;
    json_t *value = NULL;
    json_object_keylen_foreach (container, key.bytes, key.size, value) {
        read_member(r, key, value, read);
    }
}

static bool expect(reading *r, bool holds, const char *what) {
    if (!holds) reading_fail(r, PM_AT_VALUE, "this must be %s", what);
    return holds;
}

static bool is_plain_text(pm_text text) { return text.size && strlen(text.bytes) == text.size; }

static bool expect_text(reading *r, const json_t *value) {
    return expect(r, pm_json_is_string(value) && is_plain_text(text_of_json(value)),
                  "a string that is not empty and holds no NUL");
}

/* An object whose keys are names. */
static bool expect_object(reading *r, json_t *value) {
    pm_text key;
    json_t *member = NULL;
    bool has_names = true;
    json_object_keylen_foreach (value, key.bytes, key.size, member) has_names &= is_plain_text(key);
    return expect(r, json_is_object(value), "an object") &&
           expect(r, has_names, "an object whose keys are not empty and hold no NUL");
}

static void report_stranger(reading *r, const char *key, const field *fields) {
    pm_text keys[MOST_FIELDS];
    size_t count = 0;
    for (; fields[count].key; count++) keys[count] = text_of(fields[count].key);
    size_t nearest = pm_nearest_word(text_of(key), keys, count);
    size_t outer = r->pointer.size;
    pm_pointer_append(&r->pointer, key, strlen(key));
    if (nearest < count) {
        reading_fail(r, PM_AT_KEY, "unknown member \"%s\"; did you mean \"%s\"?", key,
                     fields[nearest].key);
    } else {
        reading_fail(r, PM_AT_KEY, "unknown member \"%s\"", key);
    }
    pm_buffer_truncate(&r->pointer, outer);
}

/* Reads the members in the table's order. */
static void read_fields(reading *r, json_t *object, const field *fields) {
    if (!expect_object(r, object)) return;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (object, key, value) {
        const field *known = fields;
        while (known->key && strcmp(known->key, key)) known++;
        if (!known->key) report_stranger(r, key, fields);
    }
    for (; fields->key; fields++) {
        value = json_object_get(object, fields->key);
        if (value) read_member(r, text_of(fields->key), value, fields->read);
    }
}

static void read_text(reading *r, const char *key, json_t *value) {
    (void)key;
    expect_text(r, value);
}

static void read_aliases(reading *r, const char *key, json_t *value) {
    (void)key;
    if (expect(r, json_is_array(value), "an array")) reading_each(r, value, read_text);
}

int mapping_effect(const char *word) {
    static const char *const WORDS[] = {"none", "widened", "narrowed", "changed"};
    for (int effect = PM_EFFECT_NONE; effect <= PM_EFFECT_CHANGED; effect++) {
        if (!strcmp(word, WORDS[effect])) return effect;
    }
    return -1;
}

/* A target's fields are its own affair, except for "effect". */
static void read_code_field(reading *r, const char *key, json_t *value) {
    if (!expect_text(r, value) || strcmp(key, "effect")) return;
    expect(r, mapping_effect(json_string_value(value)) >= 0,
           "\"none\", \"widened\", \"narrowed\" or \"changed\"");
}

static void read_code(reading *r, const char *key, json_t *value) {
    (void)key;
    r->result->names_targets = true;
    if (expect_object(r, value)) reading_each(r, value, read_code_field);
}

static void read_targets(reading *r, const char *key, json_t *value) {
    (void)key;
    if (expect_object(r, value)) reading_each(r, value, read_code);
}

static void read_name(reading *r, const char *key, json_t *value) {
    examine_dialect_name(r, key);
    expect_text(r, value);
}

static void read_names(reading *r, const char *key, json_t *value) {
    (void)key;
    if (expect_object(r, value)) reading_each(r, value, read_name);
}

static void read_check(reading *r, const char *key, json_t *value) {
    if (!expect(r, json_is_object(value) || json_is_boolean(value), "a schema")) return;
    write_out_patterns(r, key, value);
    examine_check(r, value);
}

static void read_approximation(reading *r, const char *key, json_t *value) {
    if (!expect_text(r, value)) return;
    write_out_patterns(r, key, value);
    json_t *check = json_pack("{sO}", "pattern", value);
    r->out_of_memory |= !check;
    if (check) examine_check(r, check);
    json_decref(check);
}

static void read_entry(reading *r, const char *key, json_t *value) {
    static const field FIELDS[MOST_FIELDS] = {
        {"description", read_text}, {"aliases", read_aliases},
        {"check", read_check},      {"approximation", read_approximation},
        {"dialects", read_names},   {"targets", read_targets},
    };
    r->uses = json_array();
    if (json_object_set_new_nocheck(r->result->uses, key, r->uses)) {
        r->out_of_memory = true;
    } else {
        read_fields(r, value, FIELDS);
    }
}

static void read_formats(reading *r, const char *key, json_t *value) {
    (void)key;
    r->result->formats = value;
    if (expect_object(r, value)) reading_each(r, value, read_entry);
}

static void read_pattern(reading *r, const char *key, json_t *value) {
    if (!expect_text(r, value)) return;
    write_out_patterns(r, key, value);
    r->out_of_memory |= json_object_set_nocheck(r->patterns, key, value) != 0;
}

static void read_patterns(reading *r, const char *key, json_t *value) {
    (void)key;
    if (expect_object(r, value)) reading_each(r, value, read_pattern);
}

static bool is_our_version(const json_t *version) {
    return json_is_number(version) && json_number_value(version) == MAPPING_VERSION;
}

static void read_version(reading *r, const char *key, json_t *value) {
    if (is_our_version(value)) return;
    reading_fail(r, PM_AT_VALUE, "this pmconv reads mappings of %s %d", key, MAPPING_VERSION);
}

static void read_root(reading *r, json_t *root) {
    static const field FIELDS[MOST_FIELDS] = {
        {"$schema", read_text},      {"version", read_version}, {"description", read_text},
        {"patterns", read_patterns}, {"formats", read_formats},
    };
    json_t *version = json_object_get(root, "version");
    /* What else another version holds is no mistake. */
    if (version && !is_our_version(version)) {
        read_member(r, text_of("version"), version, read_version);
        return;
    }
    read_fields(r, root, FIELDS);
    if (json_is_object(root)) {
        expect(r, version && r->result->formats, "an object with \"version\" and \"formats\"");
    }
}

static void release_document(void *document) { pm_document_free(document); }

mapping *mapping_read(pm_context *context, pm_document *document, ranked_path file,
                      pm_report *report) {
    pm_arena *arena = context->arena;
    reading r = {.context = context, .report = report};
    json_t *root = NULL;
    if (pm_arena_defer(arena, release_document, document) &&
        (r.result = pm_arena_alloc(arena, 1, sizeof *r.result))) {
        *r.result = (mapping){.file = file, .document = document};
        r.result->uses = pm_arena_keep(arena, json_object());
        r.patterns = pm_arena_keep(arena, json_object());
        root = pm_arena_keep(arena, pm_value_to_json(pm_document_root(document)));
    }
    if (root && !pm_arena_failed(arena)) read_root(&r, root);
    if (r.out_of_memory || r.pointer.failed || pm_arena_failed(arena)) pm_report_no_memory(report);
    pm_buffer_release(&r.pointer);
    return pm_report_status(report) == PM_OK ? r.result : NULL;
}

pm_status mapping_blame_check(const mapping *source, const char *format, const char *message,
                              pm_report *report) {
    reading r = {.result = (mapping *)source, .report = report};
    pm_buffer_puts(&r.pointer, "/formats");
    pm_pointer_append(&r.pointer, format, strlen(format));
    pm_buffer_puts(&r.pointer, "/check");
    reading_fail(&r, PM_AT_VALUE, "%s", message);
    pm_buffer_release(&r.pointer);
    return r.out_of_memory ? pm_report_no_memory(report) : PM_ERROR_INPUT;
}
