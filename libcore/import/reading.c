/* Choosing the dialect and vocabularies in which a resource is read. */
#include "libcore/import/importer.h"

/* The one keyword that must be read before any dialect is known. */
static const char DIALECT_KEYWORD[] = "$schema";
/* Once meant "the latest draft", so it tells nothing. */
static const char UNVERSIONED_URI[] = "://json-schema.org/schema";

enum { LONGEST_CHAIN_OF_META_SCHEMAS = 8 };

static const pm_value *dialect_member(const pm_value *value) {
    const pm_value *named = pm_value_member(value, DIALECT_KEYWORD, sizeof DIALECT_KEYWORD - 1);
    return named && named->kind == PM_STRING ? named : NULL;
}

bool names_dialect(const pm_value *value) { return dialect_member(value); }

pm_text named_dialect(const pm_value *value) {
    return names_dialect(value) ? text_of_value(dialect_member(value)) : text_of("");
}

static bool has_vocabulary(const dialect_index *dialect, pm_text uri) {
    for (size_t i = 0; i < dialect->rows.count; i++) {
        const char *known = ((const dialect_row *)dialect->rows.items[i])->spelling->vocabulary;
        if (known && text_equal(uri, text_of(known))) return true;
    }
    return false;
}

/* The first vocabulary that is required but that the dialect lacks, or NULL. */
static const pm_member *lacking_vocabulary(const dialect_index *dialect, const pm_value *chosen) {
    for (size_t i = 0; i < chosen->size; i++) {
        const pm_member *member = &chosen->as.members[i];
        bool is_required = member->value.kind == PM_BOOLEAN && member->value.as.boolean;
        if (is_required && !has_vocabulary(dialect, text_of_key(member))) return member;
    }
    return NULL;
}

static bool apply_vocabularies(importer *self, const pm_value *meta_schema, const pm_place *place,
                               reading *how) {
    const char *keyword = how->dialect->dialect.vocabulary_keyword;
    const pm_value *chosen =
        keyword ? pm_value_member(meta_schema, keyword, strlen(keyword)) : NULL;
    how->vocabularies = chosen && chosen->kind == PM_OBJECT ? chosen : NULL;
    const pm_member *lacking = how->vocabularies ? lacking_vocabulary(how->dialect, chosen) : NULL;
    if (!lacking) return true;
    for (size_t i = 0; i < self->context->dialects.count; i++) {
        how->dialect = dialects_all(self->context)->items[i];
        if (!lacking_vocabulary(how->dialect, chosen)) return true;
    }
    pm_finding finding = {.severity = PM_ERROR, .code = "unknown-vocabulary", .place = place};
    pm_report_add(self->report, &finding,
                  "the meta-schema requires the vocabulary %.*s, which no plugin provides",
                  TEXT_ARGS(text_of_key(lacking)));
    return false;
}

static bool refuse_dialect(importer *self, pm_text uri, const pm_place *place,
                           const retrieval *attempt) {
    pm_buffer known = {0};
    for (size_t i = 0; i < self->context->dialects.count; i++) {
        const dialect_index *index = dialects_all(self->context)->items[i];
        if (index->dialect.flags & PM_DIALECT_READ_ONLY) continue;
        pm_buffer_printf(&known, "%s%s", known.size ? ", " : "", index->dialect.name);
    }
    const source *from = place->source;
    bool is_data = from->is_main && looks_like_data(self, pm_document_root(from->document));
    pm_finding finding = {.severity = PM_ERROR, .code = "unknown-dialect", .place = place};
    pm_report_add(self->report, &finding,
                  "unknown dialect \"%.*s\": it is none of %s; supply a custom meta-schema with "
                  "--resolve, --map or --http%s",
                  TEXT_ARGS(uri), pm_buffer_text(&known),
                  is_data ? ". If this file is data, use validate --auto" : "");
    if (attempt) report_merge(self->report, attempt->report);
    pm_buffer_release(&known);
    return false;
}

bool is_unversioned(pm_text uri) {
    pm_text rest = uri_split(uri).resource;
    size_t size = sizeof UNVERSIONED_URI - 1;
    return rest.size > size && !memcmp(rest.bytes + rest.size - size, UNVERSIONED_URI, size);
}

static bool read_as(importer *self, const dialect_index *dialect, const pm_place *place,
                    reading *how) {
    *how = (reading){.dialect = dialect};
    if (self->options.lenient || !(dialect->dialect.flags & PM_DIALECT_LENIENT_ONLY)) return true;
    pm_finding finding = {.severity = PM_ERROR, .code = "unknown-dialect", .place = place};
    pm_report_add(self->report, &finding, "%s is read only with --lenient", dialect->dialect.name);
    return false;
}

static bool follow_meta_schemas(importer *self, pm_text uri, const pm_place *place, reading *how,
                                size_t depth) {
    const dialect_index *known = dialects_by_uri(self->context, uri);
    if (known) return read_as(self, known, place, how);
    const char *absolute = uri_resolve(self->arena, place->source->uri, uri_split(uri).resource);
    const retrieval *meta = absolute ? retrieve(self, absolute, place->source) : NULL;
    if (!meta || !meta->from.document || depth > LONGEST_CHAIN_OF_META_SCHEMAS) {
        return refuse_dialect(self, uri, place, meta);
    }
    const pm_value *top = pm_document_root(meta->from.document);
    const pm_value *its_own = dialect_member(top);
    bool describes_itself = !its_own || text_equal(text_of_value(its_own), uri);
    if (!describes_itself &&
        !follow_meta_schemas(self, text_of_value(its_own), place, how, depth + 1)) {
        return false;
    }
    how->meta_uri = absolute;
    return apply_vocabularies(self, top, place, how);
}

bool find_reading(importer *self, pm_text uri, const pm_place *place, reading *how) {
    if (!how->dialect) return true;
    if (!is_unversioned(uri)) return follow_meta_schemas(self, uri, place, how, 0);
    pm_finding finding = {.severity = PM_WARNING, .code = "unversioned-dialect", .place = place};
    pm_report_add(self->report, &finding, "\"%.*s\" names no draft; read as %s (see --from)",
                  TEXT_ARGS(uri), how->dialect->dialect.name);
    return true;
}

bool find_named_reading(importer *self, pm_text uri, const pm_place *place, reading *how) {
    const char *name = text_copy(self->arena, uri).bytes;
    const dialect_index *named = name ? dialects_by_name(self->context, name) : NULL;
    return named ? read_as(self, named, place, how) : find_reading(self, uri, place, how);
}

bool choose_reading(importer *self, const pm_value *value, const pm_place *place, reading *how) {
    const pm_value *named = dialect_member(value);
    if (!named) return true;
    place = place_new(self->schema->arena, place, text_of(DIALECT_KEYWORD));
    return place && find_reading(self, text_of_value(named), place, how);
}

/* Ids, references and definitions are in force whatever a meta-schema chooses. */
static bool is_in_force(const reading *how, const dialect_row *row) {
    const char *vocabulary = row->spelling->vocabulary;
    return !vocabulary || (row->standard && row->standard->role > PM_ROLE_ANNOTATION) ||
           pm_value_member(how->vocabularies, vocabulary, strlen(vocabulary));
}

const dialect_row *reading_row(const reading *how, pm_text name) {
    const dialect_row *row = dialect_row_named(how->dialect, name);
    if (row && (row->spelling->flags & PM_SPELLING_RESERVED)) return NULL;
    if (!how->vocabularies) return row;
    /* Where two vocabularies define a name, the table lists the stricter one last. */
    const dialect_row *chosen = NULL;
    for (; row; row = row->next) {
        if (is_in_force(how, row)) chosen = row;
    }
    return chosen;
}
