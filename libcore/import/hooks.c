/* Running the handlers' `import` and `expand` on a node whose constraints all stand. */
#include "libcore/import/importer.h"

static const char PLACEHOLDER[] = "$subschema";

/* A keyword that hooks keep renaming is a plugin's mistake, and must still end. */
enum { MOST_RENAMES = 8, LONGEST_CHAIN_OF_FOLLOWERS = 16 };

pm_node *placeholder_child(const pm_constraint *expanding, const pm_value *value) {
    const pm_value *index = pm_value_member(value, PLACEHOLDER, sizeof PLACEHOLDER - 1);
    if (!index || index->kind != PM_INTEGER || index->storage != PM_STORED_INT64) return NULL;
    return pm_constraint_child(expanding, (size_t)index->as.integer);
}

static json_t *placeholder(const pm_constraint *constraint, size_t index, void *unused) {
    (void)constraint;
    (void)unused;
    return json_pack("{sI}", PLACEHOLDER, (json_int_t)index);
}

static pm_node *import_expansion(importer *self, pm_constraint *constraint, json_t *expansion,
                                 scope within) {
    pm_document *document = pm_document_from_json(self->context, expansion, self->report);
    resource *in_latest = pm_arena_alloc(self->arena, 1, sizeof *in_latest);
    if (!importer_keep_document(self, document) || !in_latest) {
        self->gave_up = true;
        return NULL;
    }
    const dialect_index *latest = dialects_by_name(self->context, DEFAULT_DIALECT);
    *in_latest = *within.resource;
    if (latest) in_latest->reading = (reading){.dialect = latest};
    within.resource = in_latest;
    within.expanding = constraint;
    return import_node(self, pm_document_root(document), constraint->place, within);
}

static pm_node *expand(importer *self, pm_constraint *constraint, scope within) {
    const pm_keyword *keyword = constraint->keyword;
    /* A format, say, expands alike wherever it stands. */
    bool can_share = keyword->compile && json_is_string(constraint->operand);
    void **memo =
        can_share ? importer_memo(self, keyword, text_of_json(constraint->operand)) : NULL;
    if (memo && *memo) return *memo;

    json_t *value = pm_arena_keep(self->arena, constraint_to_json(constraint, placeholder, NULL));
    json_t *expansion =
        value ? pm_arena_keep(self->arena, keyword->expand(constraint, value)) : NULL;
    if (!expansion || json_is_null(expansion)) return NULL;
    pm_node *node = import_expansion(self, constraint, expansion, within);
    if (node && keyword->compile) node->is_foreign = false;
    if (memo) *memo = node;
    return node;
}

static void run_import(importer *self, pm_constraint *constraint, const pm_value *object) {
    pm_node *node = constraint->node;
    pm_report *report = importer_report_for(self, node);
    size_t said = pm_report_count(report);
    pm_status status = constraint->keyword->import(constraint, report);
    importer_settle(self, node);
    if (status == PM_OK) return;
    if (status == PM_ERROR_MEMORY) pm_report_no_memory(self->report);
    if (pm_report_count(report) == said && pm_report_status(report) == PM_OK) {
        pm_finding finding = {
            .severity = PM_ERROR, .code = "invalid-value", .constraint = constraint};
        importer_say(self, node, finding, "the plugin for \"%.*s\" refused its value",
                     TEXT_ARGS(constraint->spelling));
    }
    /* In an unused definition this is only a warning, so what stays must be harmless. */
    pm_text name = constraint->spelling;
    const pm_value *written = pm_value_member(object, name.bytes, name.size);
    pm_constraint_disarm(constraint);
    pm_constraint_set_operand(constraint, written ? pm_value_to_json(written) : json_null());
}

static void run_imports_in_order(importer *self, pm_constraint *constraint, const pm_value *object,
                                 size_t depth) {
    for (size_t renames = 0; renames < MOST_RENAMES && !importer_stopped(self); renames++) {
        const pm_keyword *keyword = constraint ? constraint->keyword : NULL;
        if (!keyword || !keyword->import || constraint->removed) return;
        if (constraint->imported_by == keyword) return;
        constraint->imported_by = keyword;
        for (const char *const *id = keyword->follows; id && *id; id++) {
            if (depth >= LONGEST_CHAIN_OF_FOLLOWERS) break;
            run_imports_in_order(self, pm_node_find(constraint->node, *id), object, depth + 1);
        }
        /* A hook that ran just now may have taken this constraint over. */
        if (!constraint->removed && constraint->keyword == keyword)
            run_import(self, constraint, object);
    }
}

static void run_expand(importer *self, pm_constraint *constraint, scope within) {
    const pm_keyword *keyword = constraint->keyword;
    if (constraint->removed || constraint->role != PM_ROLE_ASSERTION || !keyword->expand) return;
    pm_node *expansion = expand(self, constraint, within);
    if (keyword->compile) {
        constraint->expansion = expansion;
    } else {
        pm_constraint_conjoin(constraint, expansion);
        pm_constraint_remove(constraint);
    }
}

static treatment treatment_of(const pm_constraint *constraint) {
    if (constraint->removed ||
        !text_equal(constraint->spelling, text_of(constraint->keyword->id))) {
        return TREATED_NORMALIZED;
    }
    if (pm_constraint_applies(constraint)) return TREATED_ENFORCED;
    return constraint->role == PM_ROLE_ANNOTATION ? TREATED_ANNOTATION : TREATED_NORMALIZED;
}

static bool has_hooks(const pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_keyword *keyword = pm_node_at(node, i)->keyword;
        if (keyword && (keyword->import || keyword->expand)) return true;
    }
    return false;
}

/* Hooks edit the node's list, so each round goes over a copy of it. */
static pm_list snapshot(importer *self, const pm_node *node) {
    pm_list copy = {pm_arena_alloc(self->arena, pm_node_size(node), sizeof(void *)), 0, 0};
    for (; copy.items && copy.count < pm_node_size(node); copy.count++) {
        copy.items[copy.count] = pm_node_at(node, copy.count);
    }
    return copy;
}

void run_hooks(importer *self, pm_node *node, const pm_value *value, scope within) {
    pm_list written = node->constraints;
    if (has_hooks(node)) {
        written = snapshot(self, node);
        for (size_t i = 0; i < written.count; i++) {
            run_imports_in_order(self, written.items[i], value, 0);
        }
        pm_list restated = snapshot(self, node);
        for (size_t i = 0; i < restated.count && !importer_stopped(self); i++) {
            run_expand(self, restated.items[i], within);
        }
    }
    for (size_t i = 0; i < written.count && !within.expanding; i++) {
        const pm_constraint *constraint = written.items[i];
        treatment how = constraint->keyword ? treatment_of(constraint) : TREATED_FALLBACK;
        note_inherited_keyword(self, constraint, how == TREATED_NORMALIZED);
        if (constraint->keyword) report_keyword(self->report, constraint->spelling, how);
    }
}

static void link_node(importer *self, const pm_node *node, bool followers) {
    pm_list constraints = {0};
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_keyword *keyword = pm_node_at(node, i)->keyword;
        if (keyword && keyword->link && followers == (keyword->follows != NULL))
            pm_list_push(&constraints, self->arena, pm_node_at(node, i));
    }
    for (size_t i = 0; i < constraints.count && !importer_stopped(self); i++) {
        pm_constraint *constraint = constraints.items[i];
        pm_status status =
            constraint->removed ? PM_OK : constraint->keyword->link(constraint, self->report);
        if (status == PM_ERROR_MEMORY) pm_report_no_memory(self->report);
        pm_finding finding = {PM_ERROR, .code = "invalid-value", .constraint = constraint};
        if (status != PM_OK && pm_report_status(self->report) == PM_OK)
            pm_report_add(self->report, &finding, "the plugin for \"%.*s\" refused it",
                          TEXT_ARGS(constraint->spelling));
    }
}

void run_link_hooks(importer *self) {
    size_t imported = pm_schema_node_count(self->schema);
    for (int followers = 0; followers <= 1; followers++) {
        /* A hook of the first round may have moved a constraint to a node that it made. */
        size_t count = pm_schema_node_count(self->schema);
        for (size_t i = 0; i < count; i++) {
            const pm_node *node = self->schema->nodes.items[i];
            if (i >= imported || importer_state(self, node)->usage != UNUSED)
                link_node(self, node, followers);
        }
    }
}
