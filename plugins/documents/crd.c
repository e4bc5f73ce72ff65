/* Kubernetes CustomResourceDefinitions: one, a List, or a file of several. Each version's schema
 * is a component, and the root picks among them as a cluster does:
 *
 *     if "kind" is "Kiln" then (if "apiVersion" is "example.test/v1" then that schema)
 *
 * A resource that none of them defines is refused, since it could not be checked. */
#include <pmconv/plugin.h>
#include <string.h>

/* The values that a member may have, and what each then requires. */
typedef struct selector {
    pm_node *node;
    const char *member;
    json_t *values;
    pm_constraint *cases;
} selector;

typedef struct cluster {
    pm_listing *listing;
    pm_arena *arena;
    selector kinds;
    pm_map *versions; /* a kind to its selector */
} cluster;

static const pm_value *member_of(const pm_value *object, const char *name) {
    return pm_value_member(object, name, strlen(name));
}

static bool member_is(const pm_value *object, const char *name, const char *text) {
    const pm_value *value = member_of(object, name);
    return value && value->kind == PM_STRING && value->size == strlen(text) &&
           !memcmp(value->as.text, text, value->size);
}

static bool is_definition(const pm_value *value) {
    return member_is(value, "kind", "CustomResourceDefinition") && member_of(value, "apiVersion");
}

static const pm_value *items_of(const pm_value *top) {
    const pm_value *items = member_of(top, "apiVersion") ? member_of(top, "items") : top;
    return items && items->kind == PM_ARRAY ? items : NULL;
}

static pm_text recognises(const pm_value *top) {
    static const char dialect[] = "kubernetes-crd";
    const pm_value *items = items_of(top);
    bool has_one = is_definition(top);
    for (size_t i = 0; items && i < items->size; i++) has_one |= is_definition(&items->as.items[i]);
    return (pm_text){has_one ? dialect : NULL, sizeof dialect - 1};
}

static pm_node *with_member(const pm_node *origin, const char *name, const char *id,
                            json_t *operand) {
    pm_node *node = pm_node_new(origin);
    pm_node *value = pm_node_new(origin);
    pm_node_add(value, id, operand);
    pm_constraint_add_named_child(pm_node_add(node, "properties", NULL),
                                  (pm_text){name, strlen(name)}, value);
    pm_node_add(node, "required", json_pack("[s]", name));
    return node;
}

static selector selector_on(cluster *self, pm_node *node, const char *member) {
    selector made = {node, member, pm_arena_keep(self->arena, json_array()),
                     pm_node_add(node, "allOf", NULL)};
    pm_constraint_add_child(made.cases,
                            with_member(node, member, "enum", json_incref(made.values)));
    return made;
}

static void add_case(cluster *self, const selector *of, const char *value, pm_node *then) {
    if (json_array_append_new(of->values, json_string_nocheck(value)))
        pm_arena_keep(self->arena, NULL);
    pm_node *condition = with_member(of->node, of->member, "const", json_string_nocheck(value));
    pm_node_add(condition, "type", json_string("object"));
    pm_node *branch = pm_node_new(of->node);
    pm_constraint_add_child(pm_node_add(branch, "if", NULL), condition);
    pm_constraint_add_child(pm_node_add(branch, "then", NULL), then);
    pm_constraint_add_child(of->cases, branch);
}

static void add_resource(cluster *self, const char *kind, const char *api_version,
                         pm_node *schema) {
    pm_node *root = pm_listing_root(self->listing);
    if (!self->kinds.node) {
        pm_node_add(root, "type", json_string("object"));
        self->kinds = selector_on(self, root, "kind");
    }
    selector *versions = pm_map_get(self->versions, kind, strlen(kind));
    if (!versions) {
        if (!(versions = pm_arena_alloc(self->arena, 1, sizeof *versions))) return;
        *versions = selector_on(self, pm_node_new(root), "apiVersion");
        pm_map_set(self->versions, kind, strlen(kind), versions);
        add_case(self, &self->kinds, kind, versions->node);
    }
    add_case(self, versions, api_version, schema);
}

static const char *string_at(cluster *self, const pm_value *object, const char *name) {
    const pm_value *value = member_of(object, name);
    return value && value->kind == PM_STRING
               ? pm_arena_copy(self->arena, value->as.text, value->size)
               : NULL;
}

static pm_cursor schema_in(cluster *self, pm_cursor owner, const char *member) {
    return pm_listing_member(self->listing, pm_listing_member(self->listing, owner, member),
                             "openAPIV3Schema");
}

static bool is_false(const pm_value *flag) {
    return flag && flag->kind == PM_BOOLEAN && !flag->as.boolean;
}

/* Before Kubernetes 1.16, the schema and one version could stand in `spec` itself. */
static void list_version(cluster *self, pm_cursor spec, pm_cursor version, const char *name) {
    const char *group = string_at(self, spec.value, "group");
    const char *kind = string_at(self, member_of(spec.value, "names"), "kind");
    pm_cursor schema = schema_in(self, version, "schema");
    if (!schema.value) schema = schema_in(self, spec, "validation");
    if (!group || !kind || !name || !schema.value) {
        pm_finding finding = {PM_WARNING, .code = "left-out",
                              .place = version.value ? version.place : spec.place};
        pm_report_add(
            pm_listing_report(self->listing), &finding,
            "this lacks a group, a kind, a version's name or a schema, so it is left out");
        return;
    }
    /* The stored version has the kind's own name, as in Kiln beside KilnV1beta1. */
    char *type = pm_arena_printf(self->arena, "%s%s", kind,
                                 is_false(member_of(version.value, "storage")) ? name : "");
    const char *api_version = pm_arena_printf(self->arena, "%s/%s", group, name);
    if (!type || !api_version) return;
    if (type[strlen(kind)] == 'v') type[strlen(kind)] = 'V';
    pm_entry entry = {sizeof entry, {type, strlen(type)}, .flags = PM_ENTRY_COMPONENT};
    pm_node *node = pm_listing_add(self->listing, schema, &entry);
    if (node && !is_false(member_of(version.value, "served")))
        add_resource(self, kind, api_version, node);
}

static void list_definition(cluster *self, pm_cursor definition) {
    if (!is_definition(definition.value)) return;
    pm_cursor spec = pm_listing_member(self->listing, definition, "spec");
    pm_cursor versions = pm_listing_member(self->listing, spec, "versions");
    size_t count = versions.value && versions.value->kind == PM_ARRAY ? versions.value->size : 0;
    for (size_t i = 0; i < count; i++) {
        pm_cursor version = pm_listing_part(self->listing, versions, i);
        list_version(self, spec, version, string_at(self, version.value, "name"));
    }
    if (!count)
        list_version(self, spec.value ? spec : definition, (pm_cursor){0},
                     string_at(self, spec.value, "version"));
}

static void list(pm_listing *listing, pm_cursor top) {
    cluster self = {listing, pm_listing_arena(listing)};
    self.versions = pm_map_new(self.arena);
    list_definition(&self, top);
    pm_cursor items = top.value->kind == PM_ARRAY ? top : pm_listing_member(listing, top, "items");
    for (size_t i = 0; items_of(top.value) && i < items_of(top.value)->size; i++) {
        list_definition(&self, pm_listing_part(listing, items, i));
    }
}

static pm_status start(pm_registrar *registrar) {
    static const pm_document_kind kind = {sizeof kind, "kubernetes-crd", recognises, list};
    return pm_register_document(registrar, &kind);
}

PM_PLUGIN("crd-documents", PM_VERSION, start);
