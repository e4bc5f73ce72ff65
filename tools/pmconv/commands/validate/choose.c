/* Choosing each instance's schema under --auto. Any thread may do this. */
#include "tools/pmconv/commands/validate/validate.h"
#include "tools/pmconv/output/text.h"

static bool count_unnamed(batch *into, pm_report **report) {
    into->counts.unnamed += !into->file.is_counted_unnamed;
    into->file.is_counted_unnamed = true;
    if (!pm_report_count(*report)) return false;
    pm_report_free(*report);
    *report = pm_report_new();
    into->results.failed |= !*report;
    return false;
}

/* Editors read `$schema=none` as a wish not to check the file. */
static bool declines(naming named) {
    return named.at.line && !strcmp(named.reference.bytes, "none");
}

static void refuse_schema(const named_schema *schema, naming named, const pm_input *input,
                          const pm_document *instance, const batch *into, pm_report *report) {
    static const char MEMBER[] = "/$schema";
    pm_finding finding = {PM_ERROR, .code = "unusable-schema", .file = into->file.path,
                          .position = named.at};
    if (!named.reference.size) finding.position = (pm_position){pm_input_line(input)};
    if (!finding.position.line) {
        finding.position = pm_document_locate(instance, MEMBER, strlen(MEMBER), PM_AT_VALUE);
    }
    pm_report_add(report, &finding, "not checked, since its schema %s cannot be used",
                  schema->location);
}

bool choose_schema(const validation *self, pm_input *input, pm_step step,
                   const pm_document *instance, batch *into, pm_report **report,
                   const named_schema **chosen) {
    if (step == PM_STEP_END) return true;
    if (step == PM_STEP_FAILED && pm_report_status(*report) != PM_ERROR_LIMIT) return true;
    naming named = find_naming(input, instance);
    const char *listed = into->file.catalog_schema;
    bool is_named = named.reference.size || listed || (!instance && mentions_schema_member(input));
    if (!is_named || declines(named)) return count_unnamed(into, report);
    if (!instance) return true;

    named_schema *schema = named.reference.size
                               ? shelf_get(self->shelf, into->file.path, named.reference)
                               : shelf_get(self->shelf, NULL, text_of(listed));
    if (!schema) return pm_report_no_memory(*report);
    if (schema != into->last_schema) {
        notice *added = add_notice(into, (message){0}, true);
        if (added) added->schema = schema;
        into->last_schema = schema;
    }
    if (schema->validator) *chosen = schema;
    if (!schema->validator) refuse_schema(schema, named, input, instance, into, *report);
    return true;
}
