/* The passes "downgrade" and "static-references". */
#include "plugins/passes/downgrade/downgrade.h"

#include <pmconv/kit/rewrite.h>

static const struct {
    const char *id;
    keyword_rewrite *rewrite;
    bool always; /* also where the dialect has the keyword */
} REWRITES[] = {
    {"minContains", rewrite_contains_counts, false},
    {"maxContains", rewrite_contains_counts, false},
    {"contains", rewrite_contains, false},
    {"prefixItems", rewrite_prefix_items, false},
    {"propertyNames", rewrite_property_names, false},
    {"patternProperties", rewrite_pattern_properties, false},
    {"dependentRequired", rewrite_dependent_required, false},
    {"dependentSchemas", rewrite_dependent_schemas, false},
    {"if", rewrite_if, false},
    {"then", rewrite_if, false},
    {"else", rewrite_if, false},
    {"const", rewrite_const, false},
    {"required", rewrite_repeated_names, true},
    {"example", rewrite_example, false},
    {"examples", rewrite_examples, false},
    {"format", rewrite_format, true},
    {"contentEncoding", rewrite_content, true},
    {"contentMediaType", rewrite_content, true},
};

enum { REWRITE_COUNT = sizeof REWRITES / sizeof *REWRITES };

/* A rewrite may use keywords that others must then restate, so each goes over all the nodes in
 * turn, and uses only those that come later in the table. */
static void rewrite_keywords(const downgrade *self) {
    const pm_schema *schema = pm_conversion_schema(self->conversion);
    pm_list nodes = {0};
    size_t listed_at = 0;
    for (size_t i = 0; i < REWRITE_COUNT && !pm_schema_failed(schema); i++) {
        if (!REWRITES[i].always && can_write(self, REWRITES[i].id)) continue;
        if (listed_at != pm_schema_node_count(schema))
            nodes = pm_rewrite_written_nodes(self->conversion);
        listed_at = pm_schema_node_count(schema);
        for (size_t j = 0; j < nodes.count; j++) {
            for (size_t k = pm_node_size(nodes.items[j]); k--;) {
                pm_constraint *constraint = pm_node_at(nodes.items[j], k);
                if (pm_has_id(constraint, REWRITES[i].id)) REWRITES[i].rewrite(self, constraint);
            }
        }
    }
}

static bool has_export(const downgrade *self, const pm_constraint *constraint) {
    const pm_keyword_export *handler = pm_conversion_export(self->conversion, constraint);
    pm_buffer text = {0};
    bool is_written = handler && handler->write(constraint, &text);
    pm_buffer_release(&text);
    return is_written;
}

static bool supports(const pm_constraint *constraint, void *data, pm_buffer *reason) {
    const downgrade *self = data;
    const pm_keyword *keyword = pm_constraint_keyword(constraint);
    const pm_spelling *row = pm_dialect_spelling(self->dialect, keyword->id);
    if (row && !(row->flags & (PM_SPELLING_ANNOTATES | PM_SPELLING_ASSERTS_ON_REQUEST)))
        return true;
    if (has_export(self, constraint)) return true;
    if (row || (keyword->flags & PM_KEYWORD_STANDARD))
        return asserts_alike(self, constraint, reason);
    const pm_context *context = pm_schema_context(pm_conversion_schema(self->conversion));
    if (keyword == pm_context_keyword(context, keyword->id)) {
        pm_buffer_printf(reason, "\"%s\" is not allowed in %s, so no reader checks it", keyword->id,
                         self->target);
    } else {
        pm_buffer_printf(reason, "the check \"%s\" is code, which %s cannot hold", keyword->id,
                         self->target);
    }
    return false;
}

static bool can_carry(const downgrade *self, const pm_constraint *constraint) {
    if (pm_constraint_role(constraint) != PM_ROLE_ASSERTION) return false;
    const pm_keyword *keyword = pm_constraint_keyword(constraint);
    const pm_context *context = pm_schema_context(pm_conversion_schema(self->conversion));
    if ((keyword->flags & PM_KEYWORD_STANDARD) || can_write(self, keyword->id)) return false;
    if (keyword != pm_context_keyword(context, keyword->id) || has_export(self, constraint))
        return false;
    return !(self->dialect->flags & PM_DIALECT_ONLY_EXTENSIONS) || !strncmp(keyword->id, "x-", 2);
}

/* A plugin's keyword stays where it is, so a reader with the plugin gets the source's verdicts. */
static void carry_plugin_keywords(const downgrade *self) {
    static const char *const outcomes[] = {[PM_EFFECT_WIDENED] = "accepts more",
                                           [PM_EFFECT_NARROWED] = "accepts less",
                                           [PM_EFFECT_CHANGED] = "may accept more or less"};
    pm_list nodes = pm_rewrite_written_nodes(self->conversion);
    const unsigned char *effects = NULL;
    for (size_t i = 0; i < nodes.count; i++) {
        for (size_t j = 0; j < pm_node_size(nodes.items[i]); j++) {
            pm_constraint *constraint = pm_node_at(nodes.items[i], j);
            if (!can_carry(self, constraint)) continue;
            if (!effects)
                effects = pm_schema_effects(pm_conversion_schema(self->conversion), self->arena);
            if (!effects) return;
            pm_effect effect = effects[pm_node_index(nodes.items[i])];
            pm_conversion_loss(self->conversion, constraint, effect,
                               "\"%s\" is no keyword of %s, so only a reader with its plugin "
                               "checks it; any other %s",
                               pm_constraint_id(constraint), self->target, outcomes[effect]);
            pm_constraint_mute(constraint);
        }
    }
}

static pm_status run_downgrade(pm_conversion *conversion) {
    downgrade self = {conversion, pm_conversion_dialect(conversion),
                      pm_conversion_options(conversion)->target,
                      pm_schema_arena(pm_conversion_schema(conversion))};
    if (!self.dialect) return PM_OK;
    /* An expansion may use keywords that the dialect lacks, so it goes in first. */
    pm_rewrite_expansions(conversion, supports, &self);
    pm_status status = adapt_dynamic_references(&self);
    if (status != PM_OK) return status;
    adapt_evaluation(&self);
    rewrite_keywords(&self);
    carry_plugin_keywords(&self);
    return pm_rewrite_unsupported(conversion, supports, &self);
}

static pm_status start(pm_registrar *registrar) {
    static const pm_pass passes[] = {
        {sizeof(pm_pass), "downgrade", "restate the keywords that the target dialect lacks",
         run_downgrade},
        {sizeof(pm_pass), "static-references",
         "copy schemas for each scope of their dynamic references", make_references_static},
    };
    pm_register_pass(registrar, &passes[0]);
    return pm_register_pass(registrar, &passes[1]);
}

PM_PLUGIN("downgrade", PM_VERSION, start);
