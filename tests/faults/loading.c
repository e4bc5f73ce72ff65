/* A new context, and all that it loads or works out on first use. */
#include <string.h>

#include "tests/faults/allocator.h"
#include "tests/faults/faults.h"

typedef bool first_use(pm_context *fresh, pm_buffer *out, pm_report *report);

static first_use *use;

static bool noted(pm_status status, pm_report *report) {
    if (status == PM_ERROR_MEMORY) pm_report_no_memory(report);
    return status == PM_OK;
}

static bool use_each_kind(pm_context *fresh, pm_buffer *out, pm_report *report) {
    allocator_spare(true);
    bool described = record_json(pm_context_describe(fresh, report), out, report);
    allocator_spare(false);
    return described;
}

static bool loading(pm_buffer *out, pm_report *report) {
    pm_context *fresh = pm_context_new();
    bool loaded = noted(fresh ? PM_OK : PM_ERROR_MEMORY, report) &&
                  noted(pm_context_add_plugin_dir(fresh, DATA "missing"), report) &&
                  noted(pm_context_add_installed_plugin_dir(fresh), report) &&
                  noted(pm_context_disable_plugin(fresh, "metadata"), report) &&
                  pm_context_load(fresh, report) == PM_OK && use_each_kind(fresh, out, report);
    pm_context_free(fresh);
    return loaded;
}

static bool describing(pm_context *fresh, pm_buffer *out, pm_report *report) {
    return record_json(pm_context_describe(fresh, report), out, report);
}

static bool import_text(pm_context *fresh, const char *name, const char *text, bool check,
                        pm_buffer *out, pm_report *report) {
    pm_import_options options = {sizeof options, .assert_formats = true, .check = check};
    return record_schema(pm_import_text(fresh, name, text, strlen(text), &options, report), out,
                         report);
}

static bool mapping(pm_context *fresh, pm_buffer *out, pm_report *report) {
    static const char MAPPING[] =
        "{\"version\":1,\"patterns\":{\"s\":\"[A-Z]{2}\"},\"formats\":{\"code\":{\"aliases\":"
        "[\"c\"],\"check\":{\"format\":\"uuid\",\"pattern\":\"^(?&s)\"},\"dialects\":{\"2020-12\":"
        "\"d\"},\"targets\":{\"zod\":{\"expression\":\"z.string()\"}}}}}";
    return !pm_context_add_formats(fresh, "a.formats.json", MAPPING, strlen(MAPPING), report) &&
           import_text(fresh, "a.yaml", "format: c", false, out, report);
}

static bool registering(pm_context *fresh, pm_buffer *out, pm_report *report) {
    static const char TEXT[] = "{\"allOf\":[{\"$ref\":\"https://example.com/tree\"},"
                               "{\"$ref\":\"https://example.com/mapped/part.yaml\"}]}";
    return noted(pm_context_map(fresh, "https://example.com/mapped/", DATA), report) &&
           !pm_context_add_schemas(fresh, DATA "dynamic.json", report) &&
           import_text(fresh, "a.json", TEXT, false, out, report);
}

static bool checking(pm_context *fresh, pm_buffer *out, pm_report *report) {
    static const char TEXT[] = "{\"$schema\":\"http://json-schema.org/draft-04/schema#\"}";
    return import_text(fresh, "a.json", TEXT, true, out, report);
}

/* A context that ran out of memory may stay so, but must never go on with less than it had. */
static bool using_a_new_context(pm_buffer *out, pm_report *report) {
    allocator_spare(true);
    pm_context *fresh = pm_context_new_default(NULL);
    allocator_spare(false);
    bool succeeded = use(fresh, out, report);
    if (!succeeded && use != mapping) {
        allocator_spare(true);
        pm_buffer_truncate(out, 0);
        succeeded = use(fresh, out, NULL);
        allocator_spare(false);
    }
    pm_context_free(fresh);
    return succeeded;
}

void try_loading(void) {
    static const struct {
        const char *name;
        first_use *use;
    } USES[] = {{"describing", describing},
                {"mappings", mapping},
                {"registered schemas", registering},
                {"meta-schema", checking}};
    json_decref(pm_context_describe(context, NULL));
    try_each(loading, SUCCEEDS, "loading plugins");
    for (size_t i = 0; i < COUNT_OF(USES); i++) {
        use = USES[i].use;
        try_each(using_a_new_context, SUCCEEDS, "first use: %s", USES[i].name);
    }
}
