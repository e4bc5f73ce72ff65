/* Writing the index of a plugin directory, in the form that index.c gives. */
#include "libcore/host/dialects.h"
#include "libcore/host/index.h"
#include "libcore/host/report.h"
#include "libcore/support/text.h"

static void put(pm_buffer *out, const char *field) {
    pm_buffer_append(out, field, strlen(field) + 1);
}

static void put_number(pm_buffer *out, size_t number) {
    pm_buffer_printf(out, "%zu", number);
    put(out, "");
}

/* A dialect's hooks for documents are tried on every schema. */
static bool can_wait(const loaded_plugin *plugin) {
    for (size_t i = 0; i < plugin->claims.count; i++) {
        const claim *made = plugin->claims.items[i];
        const pm_dialect *dialect = made->kind == CLAIM_DIALECT ? made->handler : NULL;
        if (dialect ? dialect->recognises || dialect->refuses : made->kind != CLAIM_KEYWORD)
            return false;
    }
    return *plugin->name && !plugin->reads_context;
}

static void write_claim(pm_buffer *out, const pm_context *context, const claim *made) {
    put(out, CLAIM_KIND_NAMES[made->kind]);
    put(out, made->name);
    if (made->kind == CLAIM_KEYWORD) {
        put_number(out, ((const pm_keyword *)made->handler)->role);
        put_number(out, made->is_extension);
        return;
    }
    const dialect_index *index = dialects_by_name(context, made->name);
    put(out, index->dialect.uri);
    for (const char *const *uri = index->dialect.other_uris; uri && *uri; uri++) put(out, *uri);
    put(out, "");
    put(out, index->dialect.conjunction ? index->dialect.conjunction : "");
    put_number(out, dialect_weight(index));
    for (size_t i = 0; i < index->rows.count; i++) {
        const char *name = ((const dialect_row *)index->rows.items[i])->spelling->name;
        unsigned traits = name ? dialect_traits(index, text_of(name)) : 0;
        if (traits) pm_buffer_printf(out, "%u%s%c", traits, name, 0);
    }
    put(out, "");
}

static void write_plugin(pm_buffer *out, const pm_context *context, const loaded_plugin *plugin) {
    bool waits = can_wait(plugin);
    put(out, "plugin");
    put(out, strrchr(plugin->file.path, '/') + 1);
    index_write_stamp(out, plugin->file.path);
    put(out, "");
    put(out, waits ? plugin->name : "");
    put(out, plugin->version);
    for (size_t i = 0; waits && i < plugin->claims.count; i++) {
        write_claim(out, context, plugin->claims.items[i]);
    }
}

pm_status pm_plugin_index(const char *directory, pm_buffer *out, pm_report *report) {
    pm_context *context = pm_context_new();
    pm_report *found = pm_report_new();
    pm_status status = PM_ERROR_MEMORY;
    if (context && found && pm_context_add_plugin_dir(context, directory) == PM_OK) {
        status = pm_context_load(context, found);
    }
    /* What a plugin's loading has to say would not be said while it waits. */
    for (size_t i = 0; i < pm_report_count(found) && status == PM_OK; i++) {
        pm_finding finding = {PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "plugin-not-loaded",
                              .file = pm_report_at(found, i)->file};
        status = pm_report_add(report, &finding, "%s", pm_report_at(found, i)->message);
    }
    if (pm_report_status(found) != PM_OK) report_merge(report, found);
    pm_buffer fields = {0};
    put(&fields, PM_VERSION);
    for (size_t i = 0; status == PM_OK && i < context->plugins.count; i++) {
        write_plugin(&fields, context, context->plugins.items[i]);
    }
    if (status == PM_OK && !fields.failed) {
        put_number(out, pm_key_hash(fields.bytes, fields.size));
        pm_buffer_append(out, fields.bytes, fields.size);
    }
    if (status == PM_ERROR_MEMORY || fields.failed || out->failed)
        status = pm_report_no_memory(report);
    pm_buffer_release(&fields);
    pm_report_free(found);
    pm_context_free(context);
    return status;
}
