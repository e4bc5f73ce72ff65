/* Reporting what the model lacks: unresolved references and unhandled keywords. Each accepts
 * anything where it stands, and what that does to the whole depends on what stands above it. */
#include "libcore/import/importer.h"

/* Spelling suggestions search a whole object, so only the first few references get one. */
enum { MOST_SUGGESTIONS = 20 };

static const char *cause_of(importer *self, const reference *entry, bool suggests) {
    pm_text fragment = uri_split(entry->text).fragment;
    if (entry->resource && text_starts_with(fragment, "/")) {
        pm_text nearest =
            suggests ? nearest_to_pointer(self, entry->resource, fragment) : (pm_text){0};
        if (!nearest.bytes) return "nothing stands at that pointer";
        return pm_arena_printf(self->arena,
                               "nothing stands at that pointer; did you mean \"%.*s\"?",
                               TEXT_ARGS(nearest));
    }
    if (entry->resource) return "no schema has that anchor";
    if (!entry->uri) return "it is no URI reference";
    return entry->attempt && entry->attempt->advice ? entry->attempt->advice
                                                    : "its document could not be imported";
}

static pm_finding finding_for(importer *self, const reference *entry, pm_effect effect) {
    const pm_constraint *constraint = entry->constraint;
    pm_finding finding = {
        .severity = PM_WARNING, .code = "unresolved-reference", .constraint = constraint};
    node_state *state = importer_state(self, constraint->node);
    bool is_elsewhere = !entry->resource && entry->uri;
    if (!pm_constraint_applies(constraint)) return finding;
    if (self->options.unresolved == PM_UNRESOLVED_KEEP && is_elsewhere) {
        finding.severity = PM_NOTE;
    } else if (self->options.unresolved == PM_UNRESOLVED_ALLOW) {
        finding.effect = state->usage >= OPTIONAL ? effect : PM_EFFECT_NONE;
    } else if (state->usage == APPLIED || self->options.check) {
        finding.severity = PM_ERROR;
    } else {
        state->is_faulty = true;
    }
    return finding;
}

static void report_unresolved(importer *self, const reference *entry, pm_effect effect,
                              size_t index) {
    pm_finding finding = finding_for(self, entry, effect);
    const char *cause = cause_of(self, entry, index < MOST_SUGGESTIONS);
    const pm_report *of_reading = entry->attempt ? entry->attempt->report : NULL;
    pm_status failure = entry->resource ? PM_OK : pm_report_status(of_reading);
    finding.status = failure;
    pm_report_add(self->report, &finding, "cannot resolve \"%.*s\": %s", TEXT_ARGS(entry->text),
                  cause ? cause : "");
    for (size_t i = 0; failure != PM_OK && i < pm_report_count(of_reading); i++) {
        report_repeat(self->report, of_reading, i,
                      finding.severity == PM_ERROR ? PM_ERROR : PM_WARNING);
    }
}

static void report_unhandled(importer *self, const pm_constraint *constraint, pm_effect effect) {
    const node_state *state = importer_state(self, constraint->node);
    const dialect_index *dialect = state->resource->reading.dialect;
    if (state->usage == UNUSED) return;
    /* Without a handler for references, nothing hides their siblings. */
    if (dialect && (dialect->dialect.flags & PM_DIALECT_REFERENCE_HIDES_SIBLINGS) &&
        !dialect_row_of_role(dialect, PM_ROLE_REFERENCE)) {
        effect = PM_EFFECT_CHANGED;
    }
    pm_finding finding = {.severity = PM_WARNING,
                          .effect = effect,
                          .code = "unhandled-keyword",
                          .constraint = constraint};
    pm_report_add(self->report, &finding,
                  "no loaded plugin handles \"%.*s\", so it is not enforced",
                  TEXT_ARGS(constraint->spelling));
}

void report_gaps(importer *self) {
    if (!self->unresolved.count && !self->unhandled.count) return;
    const unsigned char *effects = pm_schema_effects(self->schema, self->arena);
    for (size_t i = 0; effects && i < self->unresolved.count; i++) {
        const reference *entry = self->unresolved.items[i];
        report_unresolved(self, entry, effects[entry->constraint->node->index], i);
    }
    for (size_t i = 0; effects && i < self->unhandled.count; i++) {
        const pm_constraint *constraint = self->unhandled.items[i];
        report_unhandled(self, constraint, effects[constraint->node->index]);
    }
}
