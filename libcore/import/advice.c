/* What the author of an unknown keyword or a wrong value may have meant. */
#include "libcore/import/importer.h"

static pm_text nearest_keyword(const pm_context *context, const dialect_index *dialect,
                               pm_text name) {
    enum { MOST_CANDIDATES = 128 };
    pm_text names[MOST_CANDIDATES + 1] = {0};
    size_t count = 0;
    for (size_t i = 0; i < dialect->rows.count && count < MOST_CANDIDATES; i++) {
        const pm_spelling *row = ((const dialect_row *)dialect->rows.items[i])->spelling;
        if (row->name && !(row->flags & PM_SPELLING_RESERVED)) names[count++] = text_of(row->name);
    }
    for (size_t i = 0; i < context->extension_keywords.count && count < MOST_CANDIDATES; i++) {
        names[count++] = text_of(pm_context_extension_keyword(context, i)->id);
    }
    pm_text nearest = names[pm_nearest_word(name, names, count)];
    /* A vendor's prefix, as in "x-type" and "tsType", is no slip. */
    return name.size < nearest.size + 2 ? nearest : (pm_text){0};
}

/* Ends the warning about an unknown keyword. One schema repeats the same few names. */
const char *advice_on_keyword(importer *self, const dialect_index *dialect, pm_text name) {
    void **memo = importer_memo(self, dialect, name);
    if (!memo || *memo) return memo ? *memo : "";
    const dialect_index *other = dialects_defining(self->context, name);
    const dialect_row *own = dialect_row_named(dialect, name);
    pm_text nearest = nearest_keyword(self->context, dialect, name);
    const char *advice = "";
    if (own && !(own->spelling->flags & PM_SPELLING_RESERVED)) {
        advice = "; the meta-schema leaves out its vocabulary";
    } else if (other) {
        advice = pm_arena_printf(self->arena, " in %s, though %s has it", dialect->dialect.name,
                                 other->dialect.name);
    } else if (nearest.bytes) {
        advice = pm_arena_printf(self->arena, "; did you mean \"%s\"?", nearest.bytes);
    }
    *memo = (void *)advice;
    return advice ? advice : "";
}

/* Ends the error about a wrong value, which may be right in the draft that the author meant. */
const char *advice_on_dialect(importer *self, const pm_constraint *constraint,
                              const pm_value *value, const resource *within) {
    const dialect_index *first = dialects_defining(self->context, constraint->spelling);
    const dialect_row *row = dialect_row_named(first, constraint->spelling);
    if (self->options.dialect ||
        names_dialect(pm_document_root(self->schema->main_source->document)) ||
        within->is_collection || !row || !row->keyword || row->keyword == row->standard) {
        return "";
    }
    bool fits = value->kind == PM_ARRAY ? row->keyword->subschemas == PM_SUBSCHEMAS_ONE_OR_LIST
                                        : value->kind == PM_BOOLEAN;
    return fits ? "; the schema names no dialect, so if it is an older one, say which with --from"
                : "";
}
