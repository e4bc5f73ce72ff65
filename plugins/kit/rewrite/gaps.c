#include "plugins/kit/rewrite/gaps.h"

bool is_gap(const gaps *self, const pm_constraint *constraint) {
    return self->count && pm_map_get(self->constraints, &constraint, sizeof constraint);
}

bool is_inexact(const gaps *self, const pm_node *node) {
    return node && pm_node_index(node) < self->node_count && self->is_inexact[pm_node_index(node)];
}

bool has_inexact_child(const gaps *self, const pm_constraint *constraint) {
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        if (is_inexact(self, pm_constraint_child(constraint, i))) return true;
    }
    return false;
}

void retire(const pm_conversion *conversion, pm_constraint *constraint) {
    const pm_dialect *dialect = pm_conversion_dialect(conversion);
    const pm_keyword *keyword = pm_constraint_keyword(constraint);
    const pm_context *context = pm_schema_context(pm_conversion_schema(conversion));
    bool is_registered = keyword == pm_context_keyword(context, keyword->id);
    bool is_extension = !(keyword->flags & PM_KEYWORD_STANDARD);
    /* Those that the dialect knows only annotate there. */
    bool only_annotates =
        !strncmp(keyword->id, "content", strlen("content")) || pm_has_id(constraint, "format");
    if (dialect && is_registered && (is_extension || only_annotates)) {
        pm_constraint_mute(constraint);
    } else {
        pm_constraint_remove(constraint);
    }
}

static void add_gap(gaps *self, const pm_constraint *constraint, const char *reason) {
    if (!constraint || is_gap(self, constraint)) return;
    pm_map_set(self->constraints, &constraint, sizeof constraint, constraint);
    self->count++;
    pm_text name = pm_constraint_spelling(constraint);
    if (reason[0]) {
        pm_conversion_loss(self->conversion, constraint, PM_EFFECT_WIDENED, "%s", reason);
    } else {
        pm_conversion_loss(self->conversion, constraint, PM_EFFECT_WIDENED,
                           "%s cannot say \"%.*s\", so it is not checked",
                           pm_conversion_options(self->conversion)->target, (int)name.size,
                           name.bytes);
    }
}

static bool is_unresolved(const pm_conversion *conversion, const pm_constraint *constraint) {
    pm_role role = pm_constraint_role(constraint);
    bool is_reference = role == PM_ROLE_REFERENCE || role == PM_ROLE_DYNAMIC_REFERENCE;
    /* A dialect can leave it for its reader to resolve. */
    return is_reference && !pm_constraint_child_count(constraint) &&
           !pm_conversion_dialect(conversion);
}

static bool follows(const pm_constraint *later, const char *id) {
    for (const char *const *at = pm_constraint_keyword(later)->follows; at && *at; at++) {
        if (!strcmp(*at, id)) return true;
    }
    return false;
}

/* `additionalProperties` without `properties` would refuse more, not less. */
static void add_followers(gaps *self, const pm_constraint *gap) {
    const pm_node *node = pm_constraint_node(gap);
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *sibling = pm_node_at(node, i);
        if (!pm_constraint_applies(sibling) || !follows(sibling, pm_constraint_id(gap))) continue;
        add_gap(
            self, sibling,
            "this depends on a keyword beside it that the target cannot say, so it is not checked");
    }
}

void pm_rewrite_expansions(pm_conversion *conversion, pm_rewrite_supports *supports, void *data) {
    pm_list nodes = pm_rewrite_written_nodes(conversion);
    for (size_t i = 0; i < nodes.count; i++) {
        pm_node *node = nodes.items[i];
        /* What goes in is looked at in its turn, since it may have an expansion too. */
        for (size_t j = 0; j < pm_node_size(node) && !pm_schema_failed(pm_node_schema(node));) {
            pm_constraint *constraint = pm_node_at(node, j);
            pm_buffer reason = {0};
            bool expands =
                pm_constraint_expansion(constraint) && !supports(constraint, data, &reason);
            pm_buffer_release(&reason);
            j += !expands;
            if (!expands) continue;
            pm_constraint_conjoin(constraint, pm_constraint_expansion(constraint));
            retire(conversion, constraint);
        }
    }
}

static void examine(gaps *self, pm_node *node, pm_rewrite_supports *supports, void *data) {
    for (size_t i = 0; i < pm_node_size(node) && !pm_arena_failed(self->arena); i++) {
        pm_constraint *constraint = pm_node_at(node, i);
        if (!pm_constraint_applies(constraint)) continue;
        pm_buffer reason = {0};
        if (pm_rewrite_reason_for_giving_up(constraint)) {
            add_gap(self, constraint, pm_rewrite_reason_for_giving_up(constraint));
        } else if (is_unresolved(self->conversion, constraint)) {
            add_gap(self, constraint, "the reference is unresolved, so it accepts anything");
        } else if (!supports(constraint, data, &reason)) {
            if (reason.failed) pm_arena_keep(self->arena, NULL);
            add_gap(self, constraint, pm_buffer_text(&reason));
            add_followers(self, constraint);
        }
        pm_buffer_release(&reason);
    }
}

static bool has_gap(const gaps *self, const pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        if (is_gap(self, pm_node_at(node, i))) return true;
    }
    return false;
}

static void spread_inexactness(gaps *self) {
    pm_list *users = pm_arena_alloc(self->arena, self->node_count, sizeof *users);
    pm_list queue = {0};
    for (size_t i = 0; users && i < self->nodes.count; i++) {
        const pm_node *node = self->nodes.items[i];
        for (size_t j = 0; j < pm_node_size(node); j++) {
            const pm_constraint *constraint = pm_node_at(node, j);
            for (size_t k = 0;
                 pm_constraint_applies(constraint) && k < pm_constraint_child_count(constraint);
                 k++) {
                pm_list_push(&users[pm_node_index(pm_constraint_child(constraint, k))], self->arena,
                             node);
            }
        }
        self->is_inexact[pm_node_index(node)] = has_gap(self, node);
        if (has_gap(self, node)) pm_list_push(&queue, self->arena, node);
    }
    for (size_t next = 0; next < queue.count; next++) {
        const pm_list *of_next = &users[pm_node_index(queue.items[next])];
        for (size_t i = 0; i < of_next->count; i++) {
            if (is_inexact(self, of_next->items[i])) continue;
            self->is_inexact[pm_node_index(of_next->items[i])] = true;
            pm_list_push(&queue, self->arena, of_next->items[i]);
        }
    }
}

static bool is_inexact_in_place(const gaps *self, const pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        if (!pm_constraint_applies(constraint)) continue;
        if (is_gap(self, constraint)) return true;
        if ((pm_applies_in_place(constraint) || pm_has_id(constraint, "contains")) &&
            has_inexact_child(self, constraint))
            return true;
    }
    return false;
}

/* These cannot be made wider by making their subschemas so. Their nodes are inexact already. */
static void add_dependent_gaps(gaps *self, const pm_node *node) {
    static const char reason[] =
        "this depends on a subschema that the target cannot say exactly, so it is not checked";
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *constraint = pm_node_at(node, i);
        if (!pm_constraint_applies(constraint)) continue;
        unsigned flags = pm_constraint_keyword(constraint)->flags;
        bool selects_otherwise = (flags & PM_KEYWORD_SELECTS) && !pm_has_id(constraint, "oneOf") &&
                                 !pm_has_id(constraint, "if");
        if ((selects_otherwise && has_inexact_child(self, constraint)) ||
            ((flags & PM_KEYWORD_READS_EVALUATION) && is_inexact_in_place(self, node)) ||
            (pm_has_id(constraint, "maxContains") &&
             has_inexact_child(self, pm_node_find(node, "contains")))) {
            add_gap(self, constraint, reason);
        }
    }
}

gaps find_gaps(pm_conversion *conversion, pm_rewrite_supports *supports, void *data) {
    const pm_schema *schema = pm_conversion_schema(conversion);
    pm_rewrite_expansions(conversion, supports, data);
    gaps self = {.conversion = conversion,
                 .arena = pm_schema_arena(schema),
                 .nodes = pm_rewrite_written_nodes(conversion)};
    self.constraints = pm_map_new(self.arena);
    for (size_t i = 0; i < self.nodes.count; i++)
        examine(&self, self.nodes.items[i], supports, data);
    if (!self.count) return self;
    self.is_inexact = pm_arena_alloc(self.arena, pm_schema_node_count(schema), sizeof(bool));
    if (!self.is_inexact) return self;
    self.node_count = pm_schema_node_count(schema);
    spread_inexactness(&self);
    for (size_t i = 0; i < self.nodes.count; i++) {
        if (is_inexact(&self, self.nodes.items[i])) add_dependent_gaps(&self, self.nodes.items[i]);
    }
    return self;
}
