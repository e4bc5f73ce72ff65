/* The forms that plugins supply for their keywords in a dialect. */
#include "libcore/export/conversion.h"
#include "libcore/host/registrar.h"

/* The meta-schema takes long to compile, so past these the values alone are checked. */
enum { MOST_THOROUGH_CHECKS = 8 };

/* Why the keywords are no schema of the dialect, or NULL. */
static const char *flaw_of(pm_conversion *self, const json_t *keywords, const char *text) {
    if (!json_is_object(keywords)) return "it is no JSON object";
    if (!self->good_exports) self->good_exports = pm_map_new(self->arena);
    if (pm_map_get(self->good_exports, text, strlen(text))) return NULL;
    pm_map_set(self->good_exports, text, strlen(text), self);
    pm_import_options options = {sizeof options, self->options.target,
                                 .unresolved = PM_UNRESOLVED_ALLOW,
                                 .check = self->export_count++ < MOST_THOROUGH_CHECKS};
    pm_report *report = pm_report_new();
    if (report) pm_schema_free(pm_import_json(self->context, keywords, &options, report));
    if (!report || report_ran_out_of_memory(report)) pm_arena_keep(self->arena, NULL);
    const char *flaw = NULL;
    for (size_t i = pm_report_count(report); i--;) {
        const pm_diagnostic *said = pm_report_at(report, i);
        if (said->severity == PM_ERROR) flaw = text_copy(self->arena, text_of(said->message)).bytes;
    }
    pm_report_free(report);
    return flaw;
}

static void refuse(pm_conversion *self, const pm_constraint *constraint, const char *flaw) {
    pthread_mutex_lock(&self->context->lock);
    const claim *blamed = registrar_claim(self->context, CLAIM_EXPORT, pm_constraint_id(constraint),
                                          self->options.target);
    pthread_mutex_unlock(&self->context->lock);
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "handler-failed",
                          .constraint = constraint};
    pm_report_add(self->report, &finding, "the export of \"%s\" in %s writes no %s schema: %s",
                  blamed->name, blamed->plugin->file.path, self->options.target, flaw);
}

void apply_export(pm_conversion *self, pm_constraint *constraint) {
    const pm_keyword_export *handler = pm_conversion_export(self, constraint);
    pm_buffer written = {0};
    if (!handler || !handler->write(constraint, &written)) {
        pm_buffer_release(&written);
        return;
    }
    const char *text = text_take(self->arena, &written);
    json_t *keywords = text ? pm_json_parse(text, strlen(text)) : NULL;
    const char *flaw = text ? flaw_of(self, keywords, text) : NULL;
    if (flaw) {
        refuse(self, constraint, flaw);
        json_decref(keywords);
    } else {
        pm_node *exported = pm_node_new(constraint->node);
        node_add_verbatim(exported, keywords);
        node_conjoin_at(constraint, exported);
    }
    pm_constraint_remove(constraint);
}
