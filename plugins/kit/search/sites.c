/* Making sites. A child that applies in place is translated at once. One that applies to a member
 * or an item waits its turn behind a link, so a recursive schema needs no special case. */
#include "plugins/kit/search/site.h"

enum { DEEPEST_IN_PLACE = 200, MOST_SCOPES = 256 };

/* The resources that evaluation has entered and a dynamic reference can come to. */
typedef struct scope {
    const struct scope *outer;
    const pm_node *resource;
    bool is_lost; /* there were too many to tell apart */
} scope;

static const scope LOST_SCOPE = {.is_lost = true};

static bool is_same_scope(const void *a, const void *b) {
    return ((const scope *)a)->outer == ((const scope *)b)->outer &&
           ((const scope *)a)->resource == ((const scope *)b)->resource;
}

static const scope *enter(pm_search *self, const scope *outer, const pm_node *node) {
    scope model = {outer, pm_node_resource(node)};
    if (outer == &LOST_SCOPE ||
        !table_find(&self->dynamic_resources, (uintptr_t)model.resource, NULL, NULL))
        return outer;
    for (const scope *entered = outer; entered; entered = entered->outer) {
        if (entered->resource == model.resource) return outer;
    }
    uint64_t hash = mix((uintptr_t)outer, (uintptr_t)model.resource);
    scope *made = table_find(&self->scopes, hash, is_same_scope, &model);
    if (made) return made;
    if (self->scopes.count >= MOST_SCOPES) return &LOST_SCOPE;
    made = NEW(self, scope, 1);
    *made = model;
    table_add(self, &self->scopes, hash, made);
    return made;
}

const pm_node *dynamic_target(const site *from, const pm_constraint *reference) {
    size_t count = pm_constraint_child_count(reference);
    if (count > 1 && from->scope == &LOST_SCOPE) return NULL;
    const pm_node *target = pm_constraint_child(reference, 0);
    for (const scope *entered = from->scope; entered; entered = entered->outer) {
        for (size_t i = 1; i < count; i++) {
            const pm_node *candidate = pm_constraint_child(reference, i);
            if (pm_node_resource(candidate) == entered->resource) target = candidate;
        }
    }
    return target;
}

static bool is_same_site(const void *a, const void *b) {
    return ((const site *)a)->node == ((const site *)b)->node &&
           ((const site *)a)->scope == ((const site *)b)->scope;
}

static site *site_within(pm_search *self, const scope *outer, const pm_node *node) {
    site model = {node, enter(self, outer, node)};
    uint64_t hash = mix((uintptr_t)node, (uintptr_t)model.scope);
    site *made = table_find(&self->site_set, hash, is_same_site, &model);
    if (made) return made;
    made = NEW(self, site, 1);
    *made = model;
    table_add(self, &self->site_set, hash, made);
    search_push(self, &self->sites, made);
    return made;
}

static void note_dynamic_resources(pm_search *self, const pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *reference = pm_node_at(node, i);
        if (pm_constraint_role(reference) != PM_ROLE_DYNAMIC_REFERENCE) continue;
        for (size_t j = 1; j < pm_constraint_child_count(reference); j++) {
            const pm_node *resource = pm_node_resource(pm_constraint_child(reference, j));
            if (table_find(&self->dynamic_resources, (uintptr_t)resource, NULL, NULL)) continue;
            table_add(self, &self->dynamic_resources, (uintptr_t)resource, resource);
        }
    }
}

/* Looks once at each node that can be reached from this one. */
static void survey(pm_search *self, const pm_node *from) {
    pm_list pending = {0};
    search_push(self, &pending, from);
    while (pending.count) {
        const pm_node *node = pending.items[--pending.count];
        if (table_find(&self->surveyed, (uintptr_t)node, NULL, NULL)) continue;
        table_add(self, &self->surveyed, (uintptr_t)node, node);
        note_dynamic_resources(self, node);
        for (size_t i = 0; i < pm_node_size(node); i++) {
            const pm_constraint *constraint = pm_node_at(node, i);
            if (!pm_constraint_applies(constraint)) continue;
            for (size_t j = 0; j < pm_constraint_child_count(constraint); j++) {
                search_push(self, &pending, pm_constraint_child(constraint, j));
            }
        }
    }
}

site *site_of(pm_search *self, const pm_node *node) {
    survey(self, node);
    return site_within(self, enter(self, NULL, pm_schema_root(pm_node_schema(node))), node);
}

static void translate_now(pm_search *self, site *of) {
    if (of->progress != SITE_WAITING || self->nesting > DEEPEST_IN_PLACE) return;
    of->progress = SITE_UNDER_WAY;
    self->nesting++;
    translate_site(self, of);
    self->nesting--;
    of->progress = SITE_DONE;
    if (of->link) link_fill(self, of->link, of->claim);
}

site *site_in_place(pm_search *self, const site *parent, const pm_node *child) {
    site *made = site_within(self, parent->scope, child);
    translate_now(self, made);
    return made;
}

claim claim_in_place(pm_search *self, const site *of) {
    return of->progress == SITE_DONE ? of->claim : claim_unknown(self);
}

site *site_below(pm_search *self, const site *parent, const pm_node *child) {
    site *made = site_within(self, parent->scope, child);
    bool is_leaf = true;
    for (size_t i = 0; is_leaf && i < pm_node_size(child); i++) {
        const pm_constraint *constraint = pm_node_at(child, i);
        is_leaf = !pm_constraint_child_count(constraint) && !pm_constraint_expansion(constraint);
    }
    if (is_leaf) translate_now(self, made);
    return made;
}

claim claim_below(pm_search *self, site *of) {
    if (of->progress == SITE_DONE) return of->claim;
    if (!of->link) of->link = claim_link(self);
    return of->link;
}

void sites_finish(pm_search *self) {
    while (self->sites_done < self->sites.count)
        translate_now(self, self->sites.items[self->sites_done++]);
    search_renew_budget(self);
    if (!self->open_links) return;
    scratch_mark mark = self->scratch;
    const claim *twins = claims_join_twins(self);
    for (size_t i = 0; i < self->sites.count; i++) {
        site *of = self->sites.items[i];
        of->claim = twin_of(twins, of->claim);
        for (size_t j = 0; j < of->clauses.count; j++) {
            clause *part = of->clauses.items[j];
            part->claim = twin_of(twins, part->claim);
            part->condition = twin_of(twins, part->condition);
        }
    }
    self->scratch = mark;
    search_renew_budget(self);
}
