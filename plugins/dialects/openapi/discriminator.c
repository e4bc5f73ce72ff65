/* A discriminator as authors mean it: its tag chooses the branch. By the letter it only annotates.
 *
 * The lenient reading bars each branch from the tags of the others. A tag that names a branch then
 * leaves only that one, and any other value meets the union as it was written:
 *
 *     oneOf: [Cat, Dog]  becomes  oneOf: [Cat and petType is not "Dog", Dog and petType is not
 * "Cat"]
 *
 * A branch that lists its own tags already stays as it is. */
#include "plugins/dialects/openapi/openapi.h"

enum { LONGEST_CHAIN = 16, MOST_TAGS_TO_LIST = 16, MOST_PAIRS_TO_TRY = 100000 };

typedef struct choice {
    pm_constraint *branches;
    pm_constraint *discriminator;
    pm_node *parent;
    pm_arena *arena;
    pm_text member;
    json_t *tags;    /* each tag to the index of its branch */
    pm_node *no_tag; /* accepts what is none of them; made when first needed */
} choice;

/* What the node only refers to, or NULL. */
static const pm_node *referent(const pm_node *node) {
    const pm_constraint *reference = pm_node_find(node, "$ref");
    for (size_t i = 0; reference && i < pm_node_size(node); i++) {
        if (pm_node_at(node, i) != reference && pm_constraint_applies(pm_node_at(node, i)))
            return NULL;
    }
    return pm_constraint_child(reference, 0);
}

static const pm_node *end_of_references(const pm_node *node) {
    for (size_t i = 0; i < LONGEST_CHAIN && referent(node); i++) node = referent(node);
    return node;
}

static const pm_node *named_by(const pm_node *branch) {
    return pm_constraint_child(pm_node_find(branch, "$ref"), 0);
}

static void add_tag(choice *self, pm_text tag, size_t branch) {
    if (!json_object_getn(self->tags, tag.bytes, tag.size) &&
        json_object_setn_new_nocheck(self->tags, tag.bytes, tag.size,
                                     json_integer((json_int_t)branch)))
        pm_arena_keep(self->arena, NULL);
}

/* A name counts only where the mapping does not use it. */
static void find_tags(choice *self) {
    const json_t *mapping = json_object_get(pm_constraint_operand(self->discriminator), "mapping");
    pm_map *branch_of = pm_map_new(self->arena);
    size_t count = pm_constraint_child_count(self->branches);
    size_t *indices = pm_arena_alloc(self->arena, count, sizeof *indices);
    for (size_t i = count; indices && i--;) {
        const pm_node *target = end_of_references(named_by(pm_constraint_child(self->branches, i)));
        indices[i] = i;
        if (target) pm_map_set(branch_of, &target, sizeof target, &indices[i]);
    }
    for (size_t i = 0; i < pm_constraint_child_count(self->discriminator); i++) {
        const pm_node *target = end_of_references(pm_constraint_child(self->discriminator, i));
        const size_t *branch = pm_map_get(branch_of, &target, sizeof target);
        if (branch) add_tag(self, pm_constraint_key(self->discriminator, i), *branch);
    }
    for (size_t i = 0; i < count; i++) {
        pm_text name = pm_node_name(named_by(pm_constraint_child(self->branches, i)));
        if (name.bytes && !json_object_getn(mapping, name.bytes, name.size)) add_tag(self, name, i);
    }
}

/* With `own`, the branch's tags. Else the others' that it might accept, or a few more than are
 * listed. */
static json_t *tags_for(choice *self, size_t branch, bool own) {
    json_t *found = pm_arena_keep(self->arena, json_array());
    size_t pairs = json_object_size(self->tags) * pm_constraint_child_count(self->branches);
    pm_text tag = {0};
    json_t *index = NULL;
    json_object_keylen_foreach (self->tags, tag.bytes, tag.size, index) {
        if (((size_t)json_integer_value(index) == branch) != own) continue;
        if (!own && json_array_size(found) > MOST_TAGS_TO_LIST) break;
        json_t *value = json_stringn_nocheck(tag.bytes, tag.size);
        bool counts = own || pairs > MOST_PAIRS_TO_TRY ||
                      (value && may_take_tag(pm_constraint_child(self->branches, branch),
                                             self->member, value));
        if (!value || (counts && json_array_append(found, value))) pm_arena_keep(self->arena, NULL);
        json_decref(value);
    }
    return found;
}

static pm_node *around(const choice *self, const char *id, pm_node *child) {
    pm_node *node = pm_node_new(self->parent);
    pm_constraint_add_child(pm_node_add(node, id, NULL), child);
    return node;
}

static pm_node *one_of_values(const choice *self, json_t *values) {
    pm_node *node = pm_node_new(self->parent);
    pm_node_add(node, "enum", json_incref(values));
    return node;
}

/* For a large union, so that its size stays linear: one of the branch's own tags, or none at all.
 */
static pm_node *own_or_no_tag(choice *self, size_t branch) {
    if (!self->no_tag) {
        json_t *all = pm_arena_keep(self->arena, json_array());
        pm_text tag = {0};
        json_t *index = NULL;
        json_object_keylen_foreach (self->tags, tag.bytes, tag.size, index) {
            if (json_array_append_new(all, json_stringn_nocheck(tag.bytes, tag.size)))
                pm_arena_keep(self->arena, NULL);
        }
        self->no_tag = around(self, "not", one_of_values(self, all));
    }
    json_t *own = tags_for(self, branch, true);
    if (!json_array_size(own)) return self->no_tag;
    pm_node *either = around(self, "anyOf", one_of_values(self, own));
    pm_constraint_add_child(pm_node_at(either, 0), self->no_tag);
    return either;
}

static void bar_from(choice *self, size_t branch, json_t *others) {
    pm_node *allowed = json_array_size(others) > MOST_TAGS_TO_LIST
                           ? own_or_no_tag(self, branch)
                           : around(self, "not", one_of_values(self, others));
    pm_node *barring = pm_node_new(self->parent);
    pm_constraint_add_named_child(pm_node_add(barring, "properties", NULL), self->member, allowed);
    /* A reference may point at the branch as it was written. */
    pm_node *barred = pm_node_clone(pm_constraint_child(self->branches, branch));
    pm_constraint *all = pm_node_find(barred, "allOf");
    pm_constraint_add_child(all ? all : pm_node_add(barred, "allOf", NULL), barring);
    pm_constraint_set_child(self->branches, branch, barred);
}

/* Lists the references by which a branch extends the parent. */
static void find_ways_back(const choice *self, const pm_node *branch, pm_list *found,
                           pm_map *seen) {
    pm_list parts = {0};
    pm_list_push(&parts, self->arena, branch);
    for (size_t next = 0; next < parts.count; next++) {
        for (size_t i = 0; i < pm_node_size(parts.items[next]); i++) {
            const pm_constraint *constraint = pm_node_at(parts.items[next], i);
            bool is_reference = is_id(constraint, "$ref");
            for (size_t j = 0; (is_reference || is_id(constraint, "allOf")) &&
                               j < pm_constraint_child_count(constraint);
                 j++) {
                const pm_node *child = pm_constraint_child(constraint, j);
                if (is_reference && end_of_references(child) == self->parent) {
                    pm_list_push(found, self->arena, constraint);
                } else if (!pm_map_get(seen, &child, sizeof child) &&
                           pm_map_set(seen, &child, sizeof child, child)) {
                    pm_list_push(&parts, self->arena, child);
                }
            }
        }
    }
}

/* The children mean the parent's own members, not its choice among them. So those move to a base,
 * which parent and children extend. */
static void split_off_base(const choice *self, const pm_list *ways_back) {
    pm_node *base = pm_node_new(self->parent);
    for (size_t i = 0; base && i < pm_node_size(self->parent);) {
        pm_constraint *constraint = pm_node_at(self->parent, i);
        bool sees_branches =
            pm_constraint_applies(constraint) &&
            (pm_constraint_keyword(constraint)->flags & PM_KEYWORD_READS_EVALUATION);
        bool moves =
            pm_constraint_applies(constraint) && constraint != self->branches && !sees_branches;
        if (moves) pm_node_add_copy(base, constraint);
        if (moves) pm_constraint_remove(constraint);
        i += !moves;
    }
    pm_text name = pm_node_name(self->parent);
    const char *base_name =
        name.bytes ? pm_arena_printf(self->arena, "%.*sBase", (int)name.size, name.bytes) : NULL;
    if (base_name) pm_node_set_name(base, (pm_text){base_name, strlen(base_name)});
    for (size_t i = 0; i < ways_back->count; i++)
        pm_constraint_set_child(ways_back->items[i], 0, base);
    pm_node *extending = pm_node_new(self->parent);
    pm_node_add_copy(extending, ways_back->items[0]);
    pm_constraint_add_child(pm_constraint_add_sibling(self->branches, "allOf", NULL), extending);
}

/* Returns whether the lenient reading differs. */
static bool choose_by_tag(choice *self, bool edits) {
    pm_list ways_back = {0};
    pm_map *seen = pm_map_new(self->arena);
    size_t count = pm_constraint_child_count(self->branches);
    for (size_t i = 0; i < count; i++)
        find_ways_back(self, pm_constraint_child(self->branches, i), &ways_back, seen);
    find_tags(self);
    if (ways_back.count && edits) split_off_base(self, &ways_back);
    bool differs = ways_back.count;
    for (size_t i = 0; i < count && (edits || !differs); i++) {
        json_t *others = tags_for(self, i, false);
        differs |= json_array_size(others) > 0;
        if (json_array_size(others) && edits) bar_from(self, i, others);
    }
    return differs;
}

pm_status link_discriminator(pm_constraint *discriminator, pm_report *report) {
    pm_node *parent = pm_constraint_node(discriminator);
    pm_constraint *branches = pm_node_find(parent, "oneOf");
    if (!branches) branches = pm_node_find(parent, "anyOf");
    if (!branches) return PM_OK;
    const json_t *member = json_object_get(pm_constraint_operand(discriminator), "propertyName");
    choice self = {branches,
                   discriminator,
                   parent,
                   pm_arena_new(),
                   {json_string_value(member), json_string_length(member)}};
    self.tags = pm_arena_keep(self.arena, json_object());
    bool is_lenient = pm_schema_is_lenient(pm_node_schema(parent));
    pm_finding finding = {is_lenient ? PM_NOTE : PM_HINT, .code = "lenient",
                          .constraint = discriminator};
    if (self.tags && choose_by_tag(&self, is_lenient)) {
        pm_report_add(
            report, &finding, "%s",
            is_lenient
                ? "the tag chooses the branch"
                : "by the letter, a discriminator chooses no branch; with --lenient it would");
    }
    bool failed = pm_arena_failed(self.arena);
    pm_arena_free(self.arena);
    return failed ? PM_ERROR_MEMORY : PM_OK;
}
