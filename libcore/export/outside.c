/* Documents that stay outside the result. One that names no dialect will be read in the target's,
 * and one that is converted too has its definitions under another keyword. */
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
    if (self->options.bundle || !self->dialect || self->converts_outside || self->relinks_outside)
        return;
    const char *habitual = self->schema->original->habit_outside;
    if (habitual) {
        pm_conversion_loss(self, NULL, PM_EFFECT_CHANGED,
                           "%s was read leniently, but stays as it is written; use --bundle, or "
                           "convert its folder",
                           habitual);
    }
    const pm_list *inheritances = &self->schema->original->inheritances;
    for (size_t i = 0; i < inheritances->count; i++) {
        const inheritance *inherited = inheritances->items[i];
        const pm_constraint *differing = first_difference(inherited, self->dialect);
        if (!differing) continue;
        pm_conversion_loss(self, differing, PM_EFFECT_CHANGED,
                           "this file names no dialect, so the result has it read as %s, not %s, "
                           "where \"%.*s\" means something else; give it a $schema, use "
                           "--bundle, or convert it too with --set outside=converted",
                           self->options.target, inherited->dialect->dialect.name,
                           TEXT_ARGS(differing->spelling));
    }
}

const char *const DIALECT_SETTINGS[] = {"outside", NULL};

pm_status read_dialect_settings(pm_conversion *self) {
    const json_t *given = json_object_get(self->options.settings, *DIALECT_SETTINGS);
    const char *choice = json_string_value(json_array_get(given, json_array_size(given) - 1));
    if (!choice || !strcmp(choice, "unchanged")) return PM_OK;
    self->relinks_outside = !strcmp(choice, "relinked");
    if (self->relinks_outside) return PM_OK;
    pm_finding finding = {.severity = PM_ERROR, .code = "usage"};
    if (strcmp(choice, "converted")) {
        return pm_report_add(
            self->report, &finding,
            "the setting \"outside\" must be \"unchanged\", \"converted\" or \"relinked\"");
    }
    if (!dialect_row_of_role(self->dialect, PM_ROLE_DEFINITIONS) || self->dialect->dialect.wrap) {
        return pm_report_add(self->report, &finding,
                             "in %s, references to converted files cannot be kept; use --bundle",
                             self->options.target);
    }
    self->converts_outside = true;
    return PM_OK;
}

pm_text pointer_after_conversion(pm_conversion *self, const pm_constraint *reference,
                                 pm_text fragment) {
    if (fragment.size < 2 || *fragment.bytes != '/') return fragment;
    const char *end = fragment.bytes + fragment.size;
    const char *name = memchr(fragment.bytes + 1, '/', fragment.size - 1);
    pm_text keyword = {fragment.bytes + 1, (size_t)((name ? name : end) - fragment.bytes - 1)};
    const dialect_row *row = dialect_row_named(self->dialect, uri_decode(self->arena, keyword));
    bool is_defined = name && row && row->keyword && row->keyword->role == PM_ROLE_DEFINITIONS;
    if (!is_defined || memchr(name + 1, '/', (size_t)(end - name - 1))) {
        pm_conversion_loss(self, reference, PM_EFFECT_CHANGED,
                           "converting the other document may move what this points at; make that "
                           "a definition, or use --bundle");
    }
    if (!is_defined) return fragment;
    const char *moved =
        pm_arena_printf(self->arena, "/%s%.*s",
                        dialect_row_of_role(self->dialect, PM_ROLE_DEFINITIONS)->spelling->name,
                        (int)(end - name), name);
    return moved ? text_of(moved) : fragment;
}
