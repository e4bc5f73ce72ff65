/* `--from mongodb`: a collection's validator as a 2020-12 schema for its documents in relaxed
 * Extended JSON, which is what mongoexport writes. */
#include "plugins/consumers/mongodb_reader.h"

void reading_put(reading *self, json_t *object, const char *key, json_t *value) {
    if (json_object_set_new_nocheck(object, key, value)) self->failed = true;
}

void reading_push(reading *self, json_t *array, json_t *item) {
    if (json_array_append_new(array, item)) self->failed = true;
}

void reading_tell(reading *self, pm_severity severity, pm_effect effect, const char *message) {
    pm_finding finding = {.severity = severity,
                          .effect = effect,
                          .code = severity == PM_ERROR ? "bad-validator" : "not-expressible",
                          .file = pm_document_name(self->source),
                          .position = pm_document_locate(self->source, pm_buffer_text(&self->at),
                                                         self->at.size, PM_AT_KEY)};
    pm_status status = pm_report_add(self->report, &finding, "%s", message);
    if (status != PM_OK) self->status = status;
}

size_t reading_enter(reading *self, pm_text key) {
    size_t size = self->at.size;
    pm_pointer_append(&self->at, key.bytes, key.size);
    return size;
}

size_t reading_enter_index(reading *self, size_t index) {
    size_t size = self->at.size;
    pm_buffer_printf(&self->at, "/%zu", index);
    return size;
}

void reading_also(reading *self, json_t *schema, json_t *more) {
    bool clashes = false;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (more, key, value) {
        clashes |= json_object_get(schema, key) || !strcmp(key, "properties");
    }
    if (clashes && json_object_size(schema)) {
        if (!json_object_get(schema, "allOf")) reading_put(self, schema, "allOf", json_array());
        reading_push(self, json_object_get(schema, "allOf"), more);
    } else if (json_object_update_new(schema, more)) {
        self->failed = true;
    }
}

static void read_query(reading *self, const json_t *query, json_t *into) {
    pm_text key = {0};
    const json_t *value = NULL;
    json_object_keylen_foreach ((json_t *)query, key.bytes, key.size, value) {
        size_t outside = reading_enter(self, key);
        if (!strcmp(key.bytes, "$jsonSchema")) {
            reading_also(self, into, read_schema(self, value));
        } else if (!strcmp(key.bytes, "$and") && json_is_array(value)) {
            for (size_t i = 0; i < json_array_size(value); i++) {
                size_t list = reading_enter_index(self, i);
                read_query(self, json_array_get(value, i), into);
                pm_buffer_truncate(&self->at, list);
            }
        } else {
            reading_tell(self, PM_WARNING, PM_EFFECT_WIDENED,
                         "only $jsonSchema is read, so this part of the query is not checked");
        }
        pm_buffer_truncate(&self->at, outside);
    }
}

/* Goes down from what getCollectionInfos() returns, or createCollection() takes. */
static const json_t *find_validator(reading *self, const json_t *top) {
    static const char *const wrappers[] = {"options", "validator"};
    if (json_array_size(top) == 1) {
        reading_enter_index(self, 0);
        top = json_array_get(top, 0);
    }
    for (size_t i = 0; i < 2 && json_is_object(top); i++) {
        if (!json_is_object(json_object_get(top, wrappers[i]))) continue;
        reading_enter(self, (pm_text){wrappers[i], strlen(wrappers[i])});
        top = json_object_get(top, wrappers[i]);
    }
    return top;
}

static pm_status derive(pm_context *context, const pm_document *source, json_t **schema,
                        pm_report *report) {
    reading self = {.source = source,
                    .report = report,
                    .room = pm_context_limit(context, PM_LIMIT_SCHEMA_DEPTH)};
    json_t *top = pm_value_to_json(pm_document_root(source));
    const json_t *validator = find_validator(&self, top);
    json_t *result = json_object();
    bool is_query = json_object_get(validator, "$jsonSchema") ||
                    json_object_get(validator, "$and") ||
                    (self.at.size > 2 && json_object_size(validator));
    if (!top || !result) {
        self.failed = true;
    } else if (is_query) {
        read_query(&self, validator, result);
    } else if (!self.at.size && json_is_object(validator)) {
        reading_also(&self, result, read_schema(&self, validator));
    } else {
        reading_tell(&self, PM_ERROR, PM_EFFECT_NONE,
                     "expected {\"$jsonSchema\": ...}, or the options or the description of one "
                     "collection that has a validator");
    }
    if (self.definitions) reading_put(&self, result, "$defs", self.definitions);
    if (self.failed || self.at.failed) self.status = pm_report_no_memory(report);
    if (self.status == PM_OK) *schema = json_incref(result);
    json_decref(result);
    json_decref(top);
    pm_buffer_release(&self.at);
    return self.status;
}

static pm_status start(pm_registrar *registrar) {
    static const pm_reader reader = {.size = sizeof reader, .name = "mongodb", .derive = derive};
    return pm_register_reader(registrar, &reader);
}

PM_PLUGIN("mongodb-reader", PM_VERSION, start);
