#include "libcore/host/audit.h"

#include "libcore/host/dialects.h"
#include "libcore/host/registrar.h"
#include "libcore/host/report.h"
#include "libcore/support/text.h"

static pm_finding hint_on(const claim *flawed) {
    return (pm_finding){PM_HINT, .code = "bad-plugin", .file = flawed->plugin->file.path};
}

static const char *refuse_every_value(const json_t *operand) {
    (void)operand;
    return "checked by its plugin, whose value_schema is malformed";
}

static void compile_text(pm_context *context, const char *text, pm_report *found) {
    pm_document *document =
        pm_document_read(context, "value_schema.json", text, strlen(text), NULL, found);
    json_t *value = document ? pm_value_to_json(pm_document_root(document)) : NULL;
    if (document && !value) pm_report_no_memory(found);
    pm_schema *schema = value ? pm_import_json(context, value, NULL, found) : NULL;
    pm_validator_free(pm_validator_new(schema, found));
    pm_schema_free(schema);
    json_decref(value);
    pm_document_free(document);
}

static pm_status audit_keyword(pm_context *context, const claim *claimed, pm_report *report) {
    pm_keyword *keyword = claimed->handler;
    const char *text = keyword->value_schema;
    pm_report *found = pm_report_new();
    /* It may use its own keyword. */
    keyword->value_schema = NULL;
    if (found) compile_text(context, text, found);
    pm_status status = !found || report_ran_out_of_memory(found) ? PM_ERROR_MEMORY : PM_OK;
    const pm_diagnostic *error = NULL;
    for (size_t i = pm_report_count(found); status == PM_OK && i--;) {
        if (pm_report_at(found, i)->severity == PM_ERROR) error = pm_report_at(found, i);
    }
    if (error && pm_report_status(found) == PM_ERROR_INPUT) {
        if (!keyword->check_value) keyword->check_value = refuse_every_value;
        pm_finding finding = hint_on(claimed);
        status = pm_report_add(report, &finding, "the value_schema of \"%s\" is malformed: %s",
                               keyword->id, error->message);
    } else {
        keyword->value_schema = text;
    }
    pm_report_free(found);
    return status == PM_OK ? PM_OK : pm_report_no_memory(report);
}

pm_status audit_keywords(pm_context *context, pm_report *report) {
    const pm_list *claims = &context->tables[CLAIM_KEYWORD].claims;
    pm_status status = PM_OK;
    for (size_t i = 0; i < claims->count && status == PM_OK; i++) {
        const claim *claimed = claims->items[i];
        const pm_keyword *keyword = claimed->handler;
        if (claimed->overridden_by || !keyword->value_schema) continue;
        /* Such a schema serves only the meta-schemas of the dialects that list the keyword. */
        if (keyword->check_value && keyword->flags & PM_KEYWORD_STANDARD) continue;
        if (dialects_by_name(context, DEFAULT_DIALECT))
            status = audit_keyword(context, claimed, report);
    }
    return status;
}

static pm_status report_stray(claim *stray, const char *what, const char *name, const char *meant,
                              pm_report *report) {
    pm_finding finding = hint_on(stray);
    stray->was_audited = true;
    return pm_report_add(
        report, &finding,
        "the export of \"%s\" for \"%s\" has no effect: no %s is named \"%s\"%s%s%s", stray->name,
        stray->target, what, name, meant ? "; did you mean \"" : "", meant ? meant : "",
        meant ? "\"?" : "");
}

static bool is_known_keyword(const pm_context *context, const char *id) {
    if (registrar_claim(context, CLAIM_KEYWORD, id, NULL)) return true;
    const pm_list *dialects = dialects_all(context);
    for (size_t i = 0; i < dialects->count; i++) {
        if (pm_dialect_spelling(dialects->items[i], id)) return true;
    }
    return false;
}

static pm_status audit_export(pm_context *context, claim *made, pm_report *report) {
    if (!is_known_keyword(context, made->name)) {
        const char *meant = claims_nearest(context, CLAIM_KEYWORD, made->name);
        return report_stray(made, "keyword", made->name, meant, report);
    }
    if (registrar_claim(context, CLAIM_DIALECT, made->target, NULL) ||
        registrar_claim(context, CLAIM_TARGET, made->target, NULL)) {
        return PM_OK;
    }
    /* A conversion to a dialect never loads the targets, so a slip in its name cannot wait. */
    const char *meant = claims_nearest(context, CLAIM_DIALECT, made->target);
    if (!meant && !context->tables[CLAIM_TARGET].is_complete) return PM_OK;
    if (!meant) meant = claims_nearest(context, CLAIM_TARGET, made->target);
    return report_stray(made, "target or dialect", made->target, meant, report);
}

pm_status audit_exports(pm_context *context, pm_report *report) {
    const pm_list *claims = &context->tables[CLAIM_EXPORT].claims;
    /* With a plugin disabled, what it would have provided is missing on purpose. */
    for (size_t i = 0; i < claims->count && !context->disabled.count; i++) {
        claim *made = claims->items[i];
        if (!made->was_audited && audit_export(context, made, report)) return PM_ERROR_MEMORY;
    }
    return pm_arena_failed(context->arena) ? pm_report_no_memory(report) : PM_OK;
}
