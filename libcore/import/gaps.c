/* Reporting what the model lacks: unresolved references and unhandled keywords. Each accepts
 * anything where it stands, and what that does to the whole depends on what stands above it. */
#include "libcore/import/importer.h"

/* Spelling suggestions search a whole object, so only the first few references get one. */
enum { MOST_SUGGESTIONS = 20 };

static unsigned flipped(unsigned effect) { return (effect & 1U) << 1 | (effect & 2U) >> 1; }

/* A sibling that reads the keyword may count its matches, as `maxContains` does. */
static bool is_selecting(const pm_constraint *constraint) {
    for (size_t i = 0; i < pm_node_size(constraint->node); i++) {
        const pm_constraint *sibling = pm_node_at(constraint->node, i);
        if (sibling->child_count || !pm_constraint_applies(sibling)) continue;
        if (constraint_follows(sibling, constraint) || constraint_follows(constraint, sibling)) {
            return true;
        }
    }
    return constraint->keyword->flags & PM_KEYWORD_SELECTS;
}

/* For each node, the pm_effect on the root of letting that node accept more. */
static unsigned char *effects_of_widening(importer *self) {
    unsigned char *effects = pm_arena_alloc(self->arena, pm_schema_node_count(self->schema), 1);
    pm_list queue = {0};
    bool reads_evaluation = false;
    if (!effects) return NULL;
    effects[self->schema->root->index] = PM_EFFECT_WIDENED;
    pm_list_push(&queue, self->arena, self->schema->root);
    for (size_t next = 0; next < queue.count; next++) {
        const pm_node *node = queue.items[next];
        for (size_t i = 0; i < pm_node_size(node); i++) {
            const pm_constraint *constraint = pm_node_at(node, i);
            if (!pm_constraint_applies(constraint)) continue;
            unsigned flags = constraint->keyword->flags;
            reads_evaluation |= (flags & PM_KEYWORD_READS_EVALUATION) != 0;
            unsigned effect = effects[node->index];
            if (flags & PM_KEYWORD_NEGATES) effect = flipped(effect);
            if (constraint->child_count && is_selecting(constraint)) effect = PM_EFFECT_CHANGED;
            for (size_t j = 0; j < constraint->child_count; j++) {
                pm_node *child = constraint->children[j].node;
                if ((effects[child->index] | effect) == effects[child->index]) continue;
                effects[child->index] |= (unsigned char)effect;
                pm_list_push(&queue, self->arena, child);
            }
        }
    }
    /* What is missing evaluates nothing, which makes such a keyword stricter. */
    if (reads_evaluation) memset(effects, PM_EFFECT_CHANGED, pm_schema_node_count(self->schema));
    return effects;
}

static pm_effect effect_at(const unsigned char *effects, const pm_node *node) {
    return effects[node->index] ? (pm_effect)effects[node->index] : PM_EFFECT_WIDENED;
}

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
    bool is_applied = importer_state(self, constraint->node)->usage == APPLIED;
    bool is_elsewhere = !entry->resource && entry->uri;
    if (!pm_constraint_applies(constraint)) return finding;
    if (self->options.unresolved == PM_UNRESOLVED_KEEP && is_elsewhere) {
        finding.severity = PM_NOTE;
    } else if (self->options.unresolved == PM_UNRESOLVED_ALLOW) {
        finding.effect = is_applied ? effect : PM_EFFECT_NONE;
    } else if (is_applied || self->options.check) {
        finding.severity = PM_ERROR;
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
    const unsigned char *effects = effects_of_widening(self);
    for (size_t i = 0; effects && i < self->unresolved.count; i++) {
        const reference *entry = self->unresolved.items[i];
        report_unresolved(self, entry, effect_at(effects, entry->constraint->node), i);
    }
    for (size_t i = 0; effects && i < self->unhandled.count; i++) {
        const pm_constraint *constraint = self->unhandled.items[i];
        report_unhandled(self, constraint, effect_at(effects, constraint->node));
    }
}
