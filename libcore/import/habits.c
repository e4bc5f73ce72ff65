/* Keywords that authors write outside the dialect that has them: `const` in draft-04, or a boolean
 * `exclusiveMinimum` in 2020-12. The lenient reading borrows the row of the dialect that takes the
 * value, so the core needs to know none of them. */
#include "libcore/import/importer.h"

static bool takes(importer *self, pm_node *node, const dialect_row *row, const pm_value *value) {
    pm_constraint trial = {.node = node, .place = node->place};
    if (!row->keyword) return false;
    pm_constraint_set_keyword(&trial, row->keyword);
    return trial.keyword && !read_operand(self, &trial, row->standard, value).expected;
}

static bool asserts(const dialect_row *row) {
    unsigned annotating =
        PM_SPELLING_RESERVED | PM_SPELLING_ANNOTATES | PM_SPELLING_ASSERTS_ON_REQUEST;
    return row->keyword && row->keyword->role == PM_ROLE_ASSERTION &&
           !(row->spelling->flags & annotating);
}

const dialect_row *habit_row(importer *self, pm_node *node, const pm_member *member,
                             const dialect_row *own) {
    pm_text name = text_of_key(member);
    const dialect_row *latest = dialects_default_row(self->context, name);
    if (latest && latest != own && asserts(latest) && takes(self, node, latest, &member->value))
        return latest;
    for (size_t i = 0; i < self->context->dialects.count; i++) {
        const dialect_index *other = self->context->dialects.items[i];
        const dialect_row *row =
            dialect_traits(other, name) & SPELLING_IS_HABIT ? dialect_row_named(other, name) : NULL;
        if (row && row != own && (row->spelling->flags & PM_SPELLING_HABIT) &&
            takes(self, node, row, &member->value))
            return row;
    }
    return NULL;
}

void tell_of_habit(importer *self, const pm_constraint *constraint, const pm_value *value,
                   bool is_hidden) {
    pm_finding finding = {.code = "lenient", .constraint = constraint};
    if (self->options.lenient) {
        importer_say(self, constraint->node, finding, "\"%.*s\" is read as %s",
                     TEXT_ARGS(constraint->spelling),
                     is_hidden ? "applying beside the reference"
                               : "in the dialect that has this form");
    } else if (value->kind != PM_BOOLEAN || value->as.boolean) {
        finding.severity = PM_HINT;
        importer_say(self, constraint->node, finding, "--lenient would enforce %s",
                     is_hidden ? "the keywords beside a reference"
                               : "keywords from another dialect, such as this one");
    }
}

void note_habits_outside(importer *self) {
    const char *main_uri = self->schema->main_source->uri;
    for (size_t i = 0; self->options.lenient && i < pm_report_count(self->report); i++) {
        const pm_diagnostic *said = pm_report_at(self->report, i);
        if (strcmp(said->code, "lenient") || !said->location || !said->file) continue;
        if (text_equal(uri_split(text_of(said->location)).resource, text_of(main_uri))) continue;
        self->schema->habit_outside = text_copy(self->schema->arena, text_of(said->file)).bytes;
        return;
    }
}
