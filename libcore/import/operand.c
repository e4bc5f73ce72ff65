/* Data that was given where a schema belongs. Read as a schema, it would pass everything. */
#include "libcore/import/importer.h"
#include "libcore/json/document.h"

enum { DEEPEST_MENTION = 4 };

static const dialect_row *row_in_any_dialect(const importer *self, pm_text name) {
    const dialect_index *dialect = dialects_defining(self->context, name);
    const dialect_row *row = dialect_row_named(dialect, name);
    return row && row->standard && !(dialect->dialect.flags & PM_DIALECT_READ_ONLY) ? row : NULL;
}

bool looks_like_data(const importer *self, const pm_value *top) {
    size_t strangers = 0;
    size_t keywords = 0;
    for (size_t i = 0; top->kind == PM_OBJECT && i < top->size; i++) {
        pm_text name = text_of_key(&top->as.members[i]);
        const dialect_row *row = row_in_any_dialect(self, name);
        if (row) {
            keywords +=
                row->standard->role != PM_ROLE_ANNOTATION && row->standard->role != PM_ROLE_DIALECT;
        } else if (dialects_extension(self->context, name)) {
            keywords++;
        } else {
            strangers += !text_starts_with(name, "x-");
        }
    }
    return top->kind == PM_OBJECT && strangers >= keywords;
}

/* A meta-schema builds on a draft's, chooses vocabularies, or describes mostly keywords. */
static bool speaks_of_schemas(const importer *self, const pm_value *value, size_t depth) {
    size_t keywords = 0;
    for (size_t i = 0; value->kind >= PM_ARRAY && depth < DEEPEST_MENTION && i < value->size; i++) {
        const pm_member *member = value->kind == PM_OBJECT ? &value->as.members[i] : NULL;
        const pm_value *part = member ? &member->value : &value->as.items[i];
        const dialect_row *row = member ? row_in_any_dialect(self, text_of_key(member)) : NULL;
        pm_role role = row ? row->standard->role : PM_ROLE_UNKNOWN;
        if (role == PM_ROLE_REFERENCE && part->kind == PM_STRING &&
            dialects_by_uri(self->context, text_of_value(part)))
            return true;
        if (!depth && role == PM_ROLE_DYNAMIC_ANCHOR) return true;
        if (speaks_of_schemas(self, part, depth + 1)) return true;
        keywords += row && part->kind == PM_OBJECT;
    }
    return depth == 1 && keywords > 2 && 2 * keywords > value->size;
}

static bool is_meta_schema(const importer *self, const pm_value *top) {
    const pm_dialect *latest = pm_context_dialect(self->context, DEFAULT_DIALECT);
    const char *chooser = latest ? latest->vocabulary_keyword : NULL;
    return (chooser && pm_value_member(top, chooser, strlen(chooser))) ||
           speaks_of_schemas(self, top, 0);
}

bool refuse_data(importer *self, const pm_value *top, const pm_place *place) {
    const source *from = place->source;
    const char *in_comment = from->document->schema;
    pm_text named = in_comment && !names_dialect(top) ? text_of(in_comment) : named_dialect(top);
    if (!named.size || !self->context->dialects.count || self->is_nested) return false;
    if (dialects_by_uri(self->context, named) || is_unversioned(named) ||
        !looks_like_data(self, top))
        return false;
    const char *uri = uri_resolve(self->arena, from->uri, uri_split(named).resource);
    const retrieval *found = uri ? retrieve(self, uri, from) : NULL;
    const pm_document *its_schema = found ? found->from.document : NULL;
    /* An unknown dialect has its own error. */
    if (its_schema ? is_meta_schema(self, pm_document_root(its_schema)) : names_dialect(top))
        return false;
    pm_finding finding = {PM_ERROR, .code = "not-a-schema", .place = place};
    return pm_report_add(self->report, &finding,
                         "this is data, not a schema: it names \"%.*s\" as its own schema. Put the "
                         "schema first, or use validate --auto",
                         TEXT_ARGS(named));
}

bool checks_nothing(const pm_node *root) {
    bool has_stranger = false;
    for (size_t i = 0; i < pm_node_size(root); i++) {
        const pm_constraint *constraint = pm_node_at(root, i);
        has_stranger |=
            constraint->role == PM_ROLE_UNKNOWN && !text_starts_with(constraint->spelling, "x-");
    }
    return has_stranger && pm_node_accepts_all(root);
}
