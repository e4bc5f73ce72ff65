/* What a conversion sets on the root. The options name the two annotations. */
#include "libcore/export/conversion.h"

static const char TITLE[] = TITLE_KEYWORD;
static const char DESCRIPTION[] = "description";

/* `false` has no room for keywords, so it moves into a conjunction. */
static pm_node *root_with_room(pm_conversion *self) {
    pm_node *root = self->schema->root;
    if (!pm_node_is_false(root)) return root;
    pm_node *around = pm_node_new(root);
    pm_constraint_add_child(pm_node_add(around, context_conjunction(self->context), NULL), root);
    pm_schema_set_root(self->schema, around);
    return around;
}

static bool stands_first(const pm_constraint *constraint) {
    return constraint->role == PM_ROLE_DIALECT || constraint->role == PM_ROLE_IDENTIFIER ||
           !strcmp(pm_constraint_id(constraint), TITLE);
}

/* Replaces the keyword's value, or adds it after the first `most` of those that head a schema. */
static void set_keyword(pm_node *root, const char *id, const char *text, size_t most) {
    pm_constraint *constraint = pm_node_find(root, id);
    const pm_keyword *keyword = node_keyword(root, id);
    if (!constraint && keyword) {
        size_t index = 0;
        while (index < most && index < pm_node_size(root) &&
               stands_first(pm_node_at(root, index)) &&
               (most > 1 || pm_node_at(root, index)->role == PM_ROLE_DIALECT)) {
            index++;
        }
        constraint = node_insert(root, index, root->place);
        pm_constraint_set_keyword(constraint, keyword);
        if (constraint) constraint->spelling = text_of(keyword->id);
    }
    pm_constraint_set_operand(constraint, json_string_nocheck(text));
}

static void set_id(pm_conversion *self, const char *id) {
    const dialect_index *latest = dialects_by_name(self->context, DEFAULT_DIALECT);
    const dialect_row *row =
        dialect_row_of_role(latest ? latest : self->dialect, PM_ROLE_IDENTIFIER);
    uri_parts parts = uri_split(text_of(id));
    pm_finding finding = {.severity = PM_ERROR, .code = "usage"};
    if (!row) {
        pm_report_add(self->report, &finding, "no loaded plugin handles ids");
    } else if (parts.fragment.size || !parts.resource.size ||
               !uri_resolve(self->arena, self->schema->main_source->uri, parts.resource)) {
        pm_report_add(self->report, &finding, "the id \"%s\" must be a URI without a fragment", id);
    } else {
        set_keyword(root_with_room(self), row->standard->id, id, 1);
    }
}

void set_root_metadata(pm_conversion *self) {
    const pm_convert_options *options = &self->options;
    if (options->id) set_id(self, options->id);
    if (options->title) set_keyword(root_with_room(self), TITLE, options->title, 2);
    if (options->description)
        set_keyword(root_with_room(self), DESCRIPTION, options->description, 3);
}

const char *default_root_name(pm_conversion *self) {
    const pm_node *root = self->schema->root;
    pm_text name = text_of_json(pm_constraint_operand(pm_node_find(root, TITLE)));
    /* A schema picked by fragment is known by its key. */
    if (root->name.size) name = root->name;
    if (!name.size) name = uri_stem(self->arena, self->schema->main_source->uri);
    char *copy = pm_arena_copy(self->arena, name.bytes, name.size);
    if (!copy || !*copy) return "Root";
    /* Targets keep the spelling of a name that they are given, and types start with a capital. */
    if (!self->dialect && *copy >= 'a' && *copy <= 'z') *copy = (char)(*copy - 'a' + 'A');
    return copy;
}

void name_dialect(pm_conversion *self) {
    const dialect_row *row = dialect_row_of_role(self->dialect, PM_ROLE_DIALECT);
    const pm_dialect *dialect = pm_conversion_dialect(self);
    pm_node *root = self->schema->root;
    if (!row || dialect->wrap) return;
    if (root->form != NODE_LIST && !dialect->false_schema) return;
    if (pm_node_is_false(root)) {
        node_add_verbatim(root,
                          pm_json_parse(dialect->false_schema, strlen(dialect->false_schema)));
    }
    set_keyword(root, row->standard->id, dialect->uri, 0);
}
