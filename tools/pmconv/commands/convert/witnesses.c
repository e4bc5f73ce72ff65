/* Witnesses of losses: the result of a conversion is read back and compared with its source. */
#include <pmconv/dialect.h>
#include <string.h>

#include "tools/pmconv/commands/convert/convert.h"
#include "tools/pmconv/output/progress.h"

/* The losses as the analysis takes them. */
static json_t *list_losses(const pm_report *report) {
    static const char *const EFFECTS[] = {"none", "widened", "narrowed", "changed"};
    json_t *losses = json_array();
    for (size_t i = 0; i < pm_report_count(report); i++) {
        const pm_diagnostic *loss = pm_report_at(report, i);
        if (loss->effect == PM_EFFECT_NONE) continue;
        if (!json_array_append_new(losses,
                                   json_pack("{sI ss ss*}", "index", (json_int_t)i, "effect",
                                             EFFECTS[loss->effect], "location", loss->location)))
            continue;
        json_decref(losses);
        return NULL;
    }
    return losses;
}

static pm_schema *read_back(session *self, const pm_schema *source, const char *dialect,
                            const pm_buffer *converted) {
    /* References that stayed outside are relative to where the source is. */
    pm_buffer base = {0};
    pm_place_write_uri(&base, pm_node_place(pm_schema_root(source)));
    pm_buffer_truncate(&base, strcspn(pm_buffer_text(&base), "#"));
    pm_import_options options = session_import_options(self);
    options = (pm_import_options){sizeof options, dialect, base.size ? base.bytes : NULL,
                                  .assert_formats = options.assert_formats};
    pm_schema *result = pm_import_text(self->context, "result.json", pm_buffer_text(converted),
                                       converted->size, &options, NULL);
    pm_buffer_release(&base);
    return result;
}

/* A witness is a bonus, so whatever goes wrong here only leaves it out. */
void find_witnesses_of_losses(session *self, const pm_schema *source, const pm_buffer *converted) {
    const char *target = option_value(&self->given, OPTION_TO);
    if (!target) target = "2020-12";
    if (!option_value(&self->given, OPTION_REPORT) || !source ||
        pm_report_status(self->report) != PM_OK || pm_report_exact(self->report) ||
        !pm_context_dialect(self->context, target)) {
        return;
    }
    progress_say("looking for witnesses of the losses");
    json_t *question = json_pack("{so}", "losses", list_losses(self->report));
    pm_schema *result = question ? read_back(self, source, target, converted) : NULL;
    json_t *answer = result ? pm_analyse("losses", (const pm_schema *[]){source, result}, 2, NULL,
                                         question, NULL)
                            : NULL;
    const json_t *changes = json_object_get(answer, "changes");
    for (size_t i = 0; i < json_array_size(changes); i++) {
        const json_t *witness = json_object_get(json_array_get(changes, i), "witness");
        const json_t *index =
            json_object_get(json_array_get(json_object_get(question, "losses"), i), "index");
        if (witness)
            pm_report_set_witness(self->report, (size_t)json_integer_value(index), witness);
    }
    json_decref(answer);
    json_decref(question);
    pm_schema_free(result);
}
