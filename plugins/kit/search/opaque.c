/* Keywords that have no expansion. Their meaning is unknown, but equal uses mean the same.
 *
 * One may read its siblings, so those of a node make one rule together, along with the keywords
 * that they say they follow. */
#include "plugins/kit/search/site.h"

/* Writes all that the constraint's meaning can depend on, and lists its children. */
static void describe(const pm_constraint *constraint, pm_buffer *out) {
    const json_t *operand = pm_constraint_operand(constraint);
    pm_buffer_printf(out, "%s %p %p %zu ", pm_constraint_id(constraint),
                     (const void *)pm_constraint_keyword(constraint),
                     pm_constraint_data(constraint), pm_constraint_child_count(constraint));
    if (operand) pm_json_write(out, operand, PM_LAYOUT_COMPACT);
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        pm_text key = pm_constraint_key(constraint, i);
        if (key.bytes) pm_string_write(out, key.bytes, key.size);
    }
    pm_buffer_puts(out, ";");
}

void add_unknown_keywords(pm_search *self, site *of, const pm_list *constraints) {
    pm_list read = {0};
    rule said = {RULE_OPAQUE};
    for (size_t i = 0; i < constraints->count; i++) {
        const pm_keyword *keyword = pm_constraint_keyword(constraints->items[i]);
        said.kinds |= (uint8_t)(keyword->kinds ? keyword->kinds : PM_MASK_ALL);
        if (keyword->flags & PM_KEYWORD_READS_EVALUATION) said.number = ++self->epoch;
        search_push(self, &read, constraints->items[i]);
        for (const char *const *id = keyword->follows; id && *id; id++) {
            const pm_constraint *sibling = pm_node_find(of->node, *id);
            if (sibling && pm_constraint_keyword(sibling)) search_push(self, &read, sibling);
        }
    }
    /* The search does not tell 1 from 1.0. */
    if (said.kinds & PM_MASK_INTEGERS) said.kinds |= PM_MASK_INTEGERS;
    claims children = {0};
    for (size_t i = 0; i < read.count; i++) {
        for (size_t j = 0; j < pm_constraint_child_count(read.items[i]); j++) {
            claims_add(
                self, &children,
                claim_below(self, site_below(self, of, pm_constraint_child(read.items[i], j))));
        }
    }
    pm_buffer *out = text_begin(self);
    for (size_t i = 0; i < read.count; i++) describe(read.items[i], out);
    said.operand = constant_of_text(self, text_end(self));
    said.parts = children.items;
    said.count = (uint32_t)children.count;
    add_clause(
        self, of,
        (clause){CLAUSE_UNKNOWN, claim_of_rule(self, &said), .constraint = constraints->items[0]});
}
