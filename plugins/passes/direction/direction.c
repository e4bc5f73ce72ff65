/* The pass "direction": a request need not have `readOnly` members, nor a response `writeOnly`
 * ones.
 *
 *     {"allOf": [{"properties": {"id": {"readOnly": true}}}, {"required": ["id", "name"]}]}
 *
 * requires only "name" in a request. One node can be met in several ways: in a request and in a
 * response, or as a part of two `allOf`s of which only one says that "id" is read-only. Each way is
 * a *use*. A use changes when it drops a name, or leads to a use that changes. One use of each node
 * keeps the node, and any other that changes gets a copy, such as PetInput beside Pet. */
#include <string.h>

#include "plugins/passes/direction/members.h"

enum { USES_PER_CHARGE = 64 };

typedef struct use {
    pm_node *node;
    pm_direction way;
    json_t *excused;  /* the names that only the schemas around it say are absent */
    pm_list children; /* use, in the order of the node's children that apply */
    pm_list users;
    struct use *next; /* of the same node */
    bool is_changed;
    pm_node *result;
} use;

typedef struct uses_of_node {
    use *first;
    use *keeper;
    size_t count;   /* of those with excused names */
    bool is_pinned; /* something holds the node itself for its keeper: it is a root or a definition
                     */
} uses_of_node;

typedef struct direction_pass {
    pm_schema *schema;
    members members;
    pm_arena *arena;
    uses_of_node *by_node;
    pm_list uses;
    size_t excused_count;
} direction_pass;

static bool is_same_set(const json_t *a, const json_t *b) {
    return a && b ? json_equal(a, b) : a == b;
}

static use *find_use(const direction_pass *self, const pm_node *node, pm_direction way,
                     const json_t *excused) {
    use *found = self->by_node[pm_node_index(node)].first;
    while (found && !(found->way == way && is_same_set(found->excused, excused)))
        found = found->next;
    return found;
}

static use *use_of(direction_pass *self, pm_node *node, pm_direction way, json_t *excused) {
    use *found = find_use(self, node, way, excused);
    if (found || !(found = pm_arena_alloc(self->arena, 1, sizeof *found))) return found;
    uses_of_node *all = &self->by_node[pm_node_index(node)];
    *found = (use){node, way, excused, .next = all->first};
    all->first = found;
    /* Finding a use takes as many steps as its node has, so many of one node count for more. */
    self->excused_count += excused ? 1 + all->count++ / USES_PER_CHARGE : 0;
    pm_list_push(&self->uses, self->arena, found);
    return found;
}

static void pin(direction_pass *self, pm_node *node, pm_direction way) {
    uses_of_node *all = &self->by_node[pm_node_index(node)];
    if (!node || all->is_pinned) return;
    all->keeper = use_of(self, node, way, NULL);
    all->is_pinned = all->keeper;
}

static bool is_absent(direction_pass *self, const use *of, pm_text name) {
    return json_object_getn(of->excused, name.bytes, name.size) ||
           json_object_getn(absent_members(&self->members, of->node, of->way), name.bytes,
                            name.size);
}

static json_t *excused_below(direction_pass *self, const use *of, const pm_node *child) {
    if (!of->excused && !absent_members(&self->members, of->node, of->way)) return NULL;
    const json_t *said_there = absent_members(&self->members, child, of->way);
    json_t *required = required_members(&self->members, child);
    json_t *excused = NULL;
    pm_text name = {0};
    json_t *present = NULL;
    json_object_keylen_foreach (required, name.bytes, name.size, present) {
        if (!is_absent(self, of, name) || json_object_getn(said_there, name.bytes, name.size))
            continue;
        if (!excused) excused = pm_arena_keep(self->arena, json_object());
        if (json_object_setn_nocheck(excused, name.bytes, name.size, present))
            pm_arena_keep(self->arena, NULL);
    }
    return excused;
}

/* The names that the use still requires, or NULL when those are all of them. */
static json_t *still_required(direction_pass *self, const use *of, const pm_constraint *required) {
    const json_t *names = pm_constraint_operand(required);
    if (strcmp(pm_constraint_id(required), "required")) return NULL;
    if (!of->excused && !absent_members(&self->members, of->node, of->way)) return NULL;
    json_t *kept = pm_arena_keep(self->arena, json_array());
    for (size_t i = 0; i < json_array_size(names); i++) {
        json_t *name = json_array_get(names, i);
        if (is_absent(self, of, (pm_text){json_string_value(name), json_string_length(name)}))
            continue;
        if (json_array_append(kept, name)) pm_arena_keep(self->arena, NULL);
    }
    return json_array_size(kept) < json_array_size(names) ? kept : NULL;
}

static bool only_tests(const pm_constraint *constraint) {
    return (pm_constraint_keyword(constraint)->flags & PM_KEYWORD_NEGATES) ||
           !strcmp(pm_constraint_id(constraint), "if");
}

static void explore(direction_pass *self, use *of) {
    for (size_t i = 0; i < pm_node_size(of->node); i++) {
        const pm_constraint *constraint = pm_node_at(of->node, i);
        bool defines =
            pm_constraint_role(constraint) == PM_ROLE_DEFINITIONS && !pm_node_is_foreign(of->node);
        of->is_changed |= still_required(self, of, constraint) != NULL;
        for (size_t j = 0; j < pm_constraint_child_count(constraint); j++) {
            pm_node *child = pm_constraint_child(constraint, j);
            if (defines) pin(self, child, pm_schema_direction(self->schema));
            if (!pm_constraint_applies(constraint)) continue;
            use *below = use_of(self, child, only_tests(constraint) ? PM_NO_DIRECTION : of->way,
                                shares_members(constraint) ? excused_below(self, of, child) : NULL);
            if (!below) return;
            pm_list_push(&of->children, self->arena, below);
            pm_list_push(&below->users, self->arena, of);
        }
    }
}

static void mark_changed(direction_pass *self, pm_list *queue, use *changed) {
    if (!changed->is_changed) pm_list_push(queue, self->arena, changed);
    changed->is_changed = true;
}

static void spread_changes(direction_pass *self) {
    pm_list queue = {0};
    for (size_t i = 0; i < self->uses.count; i++) {
        if (((use *)self->uses.items[i])->is_changed)
            pm_list_push(&queue, self->arena, self->uses.items[i]);
    }
    for (size_t next = 0; next < queue.count; next++) {
        const use *changed = queue.items[next];
        const uses_of_node *all = &self->by_node[pm_node_index(changed->node)];
        for (size_t i = 0; i < changed->users.count; i++)
            mark_changed(self, &queue, changed->users.items[i]);
        /* The node itself will be edited, so its other uses need copies. */
        for (use *other = all->first; all->keeper == changed && other; other = other->next)
            mark_changed(self, &queue, other);
    }
}

static void choose_result(direction_pass *self, use *of) {
    static const char *const suffixes[] = {
        [PM_NO_DIRECTION] = "Whole", [PM_REQUEST] = "Input", [PM_RESPONSE] = "Output"};
    uses_of_node *all = &self->by_node[pm_node_index(of->node)];
    for (use *other = all->first; !all->keeper && other; other = other->next) {
        if (!other->is_changed) all->keeper = other;
    }
    if (!all->keeper) all->keeper = of;
    /* Another document may stay outside a result, where an edit would be lost. */
    bool keeps_node = all->keeper == of && (all->is_pinned || !pm_node_is_foreign(of->node));
    of->result = !of->is_changed || keeps_node ? of->node : pm_node_clone(of->node);
    pm_text name = pm_node_name(of->node);
    if (of->result == of->node || !name.bytes || of->excused) return;
    const char *variant = pm_arena_printf(self->arena, "%.*s%s", (int)name.size, name.bytes,
                                          all->keeper == of ? "" : suffixes[of->way]);
    if (variant) pm_node_set_name(of->result, (pm_text){variant, strlen(variant)});
}

static void edit(direction_pass *self, const use *of) {
    size_t next = 0;
    for (size_t i = 0; i < pm_node_size(of->result);) {
        pm_constraint *constraint = pm_node_at(of->result, i);
        bool maps_tags = pm_constraint_role(constraint) == PM_ROLE_ANNOTATION &&
                         pm_constraint_keyword(constraint)->references_in;
        for (size_t j = 0; j < pm_constraint_child_count(constraint); j++) {
            const use *below =
                pm_constraint_applies(constraint) ? of->children.items[next++]
                : maps_tags ? find_use(self, pm_constraint_child(constraint, j), of->way, NULL)
                            : NULL;
            if (below) pm_constraint_set_child(constraint, j, below->result);
        }
        json_t *names = still_required(self, of, constraint);
        if (names) pm_constraint_set_operand(constraint, json_incref(names));
        if (names && !json_array_size(names)) pm_constraint_remove(constraint);
        i += !names || json_array_size(names);
    }
}

static pm_status find_uses(direction_pass *self, pm_conversion *conversion) {
    pm_direction usual = pm_schema_direction(self->schema);
    size_t limit = pm_context_limit(pm_schema_context(self->schema), PM_LIMIT_REWRITE_NODES);
    pm_node *node = NULL;
    const pm_entry *entry = NULL;
    pin(self, pm_schema_root(self->schema), usual);
    for (size_t i = 0; (entry = pm_schema_entry(self->schema, i, &node)); i++) {
        pin(self, node, entry->direction ? entry->direction : usual);
    }
    for (size_t next = 0; next < self->uses.count && self->excused_count <= limit; next++)
        explore(self, self->uses.items[next]);
    if (self->excused_count <= limit) return PM_OK;
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_LIMIT, .code = "limit",
                          .place = pm_node_place(pm_schema_root(self->schema))};
    return pm_report_add(pm_conversion_report(conversion), &finding,
                         "the direction needs more than %zu copies of schemas (limit %s)", limit,
                         pm_limit_name(PM_LIMIT_REWRITE_NODES));
}

static pm_status run_direction(pm_conversion *conversion) {
    direction_pass self = {pm_conversion_schema(conversion), .arena = pm_arena_new()};
    self.members = (members){self.arena, pm_map_new(self.arena)};
    self.by_node =
        pm_arena_alloc(self.arena, pm_schema_node_count(self.schema), sizeof *self.by_node);
    pm_status status = self.by_node ? find_uses(&self, conversion) : PM_ERROR_MEMORY;
    if (status == PM_OK && !pm_arena_failed(self.arena)) {
        spread_changes(&self);
        for (size_t i = 0; i < self.uses.count; i++) choose_result(&self, self.uses.items[i]);
        for (size_t i = 0; i < self.uses.count && !pm_schema_failed(self.schema); i++) {
            if (((use *)self.uses.items[i])->is_changed) edit(&self, self.uses.items[i]);
        }
    }
    if (pm_arena_failed(self.arena)) status = PM_ERROR_MEMORY;
    pm_arena_free(self.arena);
    return status;
}

static pm_status start(pm_registrar *registrar) {
    static const pm_pass pass = {sizeof pass, "direction",
                                 "require only the members that travel in a schema's direction",
                                 run_direction};
    return pm_register_pass(registrar, &pass);
}

PM_PLUGIN("direction", PM_VERSION, start);
