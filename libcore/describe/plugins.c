/* The loaded plugins and their claims, as JSON. */
#include "libcore/describe/mappings.h"
#include "libcore/host/dialects.h"

/* Each of these returns non-zero when memory ran out. */
static int set_text(json_t *object, const char *key, const char *text) {
    return text ? json_object_set_new(object, key, json_string_nocheck(text)) : 0;
}

static int add_text(json_t *array, const char *text, bool wanted) {
    return wanted ? json_array_append_new(array, json_string_nocheck(text)) : 0;
}

static int set_phases(json_t *object, const pm_keyword *keyword) {
    json_t *phases = json_array();
    int failed = add_text(phases, "import", true);
    failed |= add_text(phases, "expand", keyword->expand);
    failed |= add_text(phases, "compile", keyword->compile);
    failed |= add_text(phases, "merge", keyword->merge);
    return failed | json_object_set_new(object, "phases", phases);
}

/* The spelling of each keyword that the dialect reads, and the id that it stands for. */
static int set_keywords(json_t *object, const dialect_index *dialect) {
    json_t *keywords = json_object();
    int failed = 0;
    for (size_t i = 0; dialect && i < dialect->rows.count; i++) {
        const pm_spelling *spelling = ((const dialect_row *)dialect->rows.items[i])->spelling;
        if (spelling->name && !(spelling->flags & PM_SPELLING_RESERVED)) {
            failed |= set_text(keywords, spelling->name, spelling->id);
        }
    }
    return failed | json_object_set_new(object, "keywords", keywords);
}

static int describe_target(json_t *object, const pm_target *target) {
    int failed = set_text(object, "summary", target->summary);
    json_t *settings = json_array();
    for (const char *const *name = target->settings; name && *name; name++) {
        failed |= add_text(settings, *name, true);
    }
    failed |= json_object_set_new(object, "settings", settings);
    if (target->takes_one_schema) failed |= json_object_set_new(object, "oneSchema", json_true());
    return failed;
}

static const char *overridden_file(const pm_context *context, const claim *winner) {
    const pm_list *claims = &context->tables[winner->kind].claims;
    for (size_t i = 0; i < claims->count; i++) {
        const claim *other = claims->items[i];
        if (other->overridden_by == winner) return other->plugin->file.path;
    }
    return NULL;
}

static int add_claim(json_t *claims, const pm_context *context, const claim *entry) {
    json_t *object = json_object();
    const void *handler = entry->handler;
    int failed = set_text(object, "kind", CLAIM_KIND_NAMES[entry->kind]);
    failed |= set_text(object, "name", entry->name);
    failed |= set_text(object, "target", entry->target);
    if (entry->kind == CLAIM_KEYWORD) failed |= set_phases(object, handler);
    if (entry->kind == CLAIM_TARGET) {
        failed |= describe_target(object, handler);
    }
    if (entry->kind == CLAIM_READER && ((const pm_reader *)handler)->derive) {
        failed |= json_object_set_new(object, "derives", json_true());
    }
    if (entry->kind == CLAIM_PASS) {
        failed |= set_text(object, "summary", ((const pm_pass *)handler)->summary);
    }
    if (entry->kind == CLAIM_DIALECT && !entry->overridden_by) {
        failed |= set_text(object, "uri", ((const pm_dialect *)handler)->uri);
        if (((const pm_dialect *)handler)->flags & PM_DIALECT_READ_ONLY)
            failed |= json_object_set_new(object, "readOnly", json_true());
        failed |= set_keywords(object, dialects_by_name(context, entry->name));
    }
    failed |= set_text(object, "overrides", overridden_file(context, entry));
    if (entry->overridden_by) {
        failed |= set_text(object, "overriddenBy", entry->overridden_by->plugin->file.path);
    }
    return failed | json_array_append_new(claims, object);
}

static int add_plugin(json_t *plugins, const pm_context *context, const loaded_plugin *plugin) {
    json_t *object = json_object();
    json_t *claims = json_array();
    int failed = set_text(object, "name", plugin->name);
    failed |= set_text(object, "version", plugin->version);
    failed |= set_text(object, "file", plugin->file.path);
    for (size_t i = 0; i < plugin->claims.count; i++) {
        failed |= add_claim(claims, context, plugin->claims.items[i]);
    }
    failed |= json_object_set_new(object, "claims", claims);
    return failed | json_array_append_new(plugins, object);
}

json_t *pm_context_describe(pm_context *context, pm_report *report) {
    pthread_mutex_lock(&context->lock);
    pm_status status = PM_OK;
    for (size_t kind = 0; kind < CLAIM_KIND_COUNT && status == PM_OK; kind++) {
        status = context_load_subfolder(context, (claim_kind)kind, report);
    }
    for (size_t i = 0; i < context->plugins.count; i++) {
        context_open(context, context->plugins.items[i]);
    }
    dialects_all(context);
    if (status == PM_OK) status = context_late_status(context, report);
    json_t *plugins = json_array();
    int failed = !plugins;
    for (size_t i = 0; i < context->plugins.count; i++) {
        failed |= add_plugin(plugins, context, context->plugins.items[i]);
    }
    if (!failed && status == PM_OK) status = describe_mappings(context, plugins, report);
    pthread_mutex_unlock(&context->lock);
    if (failed) status = pm_report_no_memory(report);
    if (status == PM_OK) return plugins;
    json_decref(plugins);
    return NULL;
}
