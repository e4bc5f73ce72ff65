/* Documents that stay outside the result and name no dialect: they will be read in the target's. */
#include "libcore/export/conversion.h"

static bool is_inert(const dialect_row *row) {
    return !row || !row->keyword ||
           (row->spelling->flags & (PM_SPELLING_RESERVED | PM_SPELLING_ANNOTATES)) ||
           row->keyword->role == PM_ROLE_ANNOTATION || row->keyword->role == PM_ROLE_DEFINITIONS;
}

static bool reads_alike(const inherited_keyword *keyword, const dialect_index *before,
                        const dialect_index *after) {
    pm_text name = keyword->example->spelling;
    const dialect_row *was = dialect_row_named(before, name);
    const dialect_row *will_be = dialect_row_named(after, name);
    if (is_inert(was) || is_inert(will_be)) return is_inert(was) && is_inert(will_be);
    return !strcmp(was->keyword->id, will_be->keyword->id) ||
           (!keyword->is_restated && !will_be->spelling->value_schema &&
            !(will_be->keyword != will_be->standard && will_be->keyword->value_schema));
}

static const pm_constraint *first_difference(const inheritance *inherited,
                                             const dialect_index *after) {
    const dialect_index *before = inherited->dialect;
    unsigned changed = before->dialect.flags ^ after->dialect.flags;
    if ((changed & PM_DIALECT_REFERENCE_HIDES_SIBLINGS) && inherited->beside_reference) {
        return inherited->beside_reference;
    }
    for (size_t i = 0; i < inherited->keywords.count; i++) {
        const inherited_keyword *keyword = inherited->keywords.items[i];
        if (!reads_alike(keyword, before, after)) return keyword->example;
    }
    return NULL;
}

void warn_of_outside_documents(pm_conversion *self) {
    if (self->options.bundle || !self->dialect) return;
    const pm_list *inheritances = &self->schema->original->inheritances;
    for (size_t i = 0; i < inheritances->count; i++) {
        const inheritance *inherited = inheritances->items[i];
        const pm_constraint *differing = first_difference(inherited, self->dialect);
        if (!differing) continue;
        pm_conversion_loss(self, differing, PM_EFFECT_CHANGED,
                           "this file names no dialect, so the result has it read as %s, not %s, "
                           "where \"%.*s\" means something else; give it a $schema, convert it "
                           "too, or use --bundle",
                           self->options.target, inherited->dialect->dialect.name,
                           TEXT_ARGS(differing->spelling));
    }
}
