/* Pairing the schemas of two API documents.
 *
 * What users send must stay accepted, so it is checked backward. What they receive must hold no
 * surprise, so it is checked forward. A component goes the ways in which the operations of both
 * documents use it, and comes first, so that a break in it is named after it. */
#include <string.h>

#include "plugins/analyses/analyses.h"

typedef struct listed {
    const pm_entry *entry;
    const pm_node *node;
    const char *operation_key;
    const char *key;
    const char *required_key; /* the same for each media type of a body */
} listed;

typedef struct document {
    const pm_schema *schema;
    pm_list entries; /* listed */
    pm_map *by_key;
    pm_map *operations; /* for each, an entry that has a place if any has */
    pm_map *required;
    pm_map *bodies;     /* for each operation, its first request body */
    pm_map *parameters; /* and the object of its parameters */
    pm_map *told;       /* those that the other document lacks, once that is said */
    uses *uses;
} document;

/* BACKWARD for what users send, FORWARD for what they receive, else zero. */
static unsigned way_of(const pm_entry *entry) {
    if (entry->direction == PM_NO_DIRECTION) return 0;
    return (entry->direction == PM_REQUEST) != !!(entry->flags & PM_ENTRY_REVERSED) ? BACKWARD
                                                                                    : FORWARD;
}

static unsigned in_mode(const comparison *self, unsigned ways) {
    if (!ways || self->ways == BOTH_WAYS) return self->ways;
    return self->ways == BACKWARD || ways == BOTH_WAYS ? ways : ways ^ BOTH_WAYS;
}

/* The names in a path's template are not sent, so /pets/{id} is /pets/{petId}, and a parameter of
 * the path goes by its position. */
static void make_keys(pm_arena *arena, listed *of) {
    static const char PATH_PARAMETER[] = "path parameter ";
    const char *role = of->entry->role ? of->entry->role : "";
    const char *parameter = strstr(role, PATH_PARAMETER);
    if (parameter) parameter += strlen(PATH_PARAMETER);
    pm_buffer key = {0};
    for (const char *at = of->entry->operation; *at;) {
        size_t size = strcspn(at, "{");
        pm_buffer_append(&key, at, size + (at[size] != 0));
        at += size + (at[size] != 0);
        size = strcspn(at, "}");
        if (parameter && *at && size == strlen(parameter) && !memcmp(at, parameter, size)) {
            role = pm_arena_printf(arena, "{%zu}", key.size);
        }
        at += size;
    }
    of->operation_key = pm_arena_copy(arena, pm_buffer_text(&key), key.size);
    if (key.failed) pm_arena_keep(arena, NULL);
    if (role)
        of->key =
            pm_arena_printf(arena, "%s\n%d %s", pm_buffer_text(&key), of->entry->direction, role);
    const char *body = of->key ? strstr(of->key, "request body") : NULL;
    of->required_key = body ? pm_arena_copy(arena, of->key, (size_t)(body - of->key)) : of->key;
    pm_buffer_release(&key);
}

static const listed *find(const pm_map *map, const char *key) {
    return key ? pm_map_get(map, key, strlen(key)) : NULL;
}

static void put(pm_map *map, const char *key, const listed *entry) {
    if (key) pm_map_set(map, key, strlen(key), entry);
}

static document read_document(pm_arena *arena, const pm_schema *schema) {
    document made = {schema,
                     .by_key = pm_map_new(arena),
                     .operations = pm_map_new(arena),
                     .required = pm_map_new(arena),
                     .bodies = pm_map_new(arena),
                     .parameters = pm_map_new(arena),
                     .told = pm_map_new(arena),
                     .uses = uses_new(arena, schema)};
    pm_node *node = NULL;
    const pm_entry *entry = NULL;
    for (size_t i = 0; (entry = pm_schema_entry(schema, i, &node)); i++) {
        listed *added = pm_arena_alloc(arena, 1, sizeof *added);
        if (pm_arena_failed(arena)) break;
        bool is_made = (entry->flags & PM_ENTRY_MADE) && node;
        if (!entry->operation && (is_made || !entry->name.bytes)) continue;
        *added = (listed){entry, node};
        if (entry->operation) make_keys(arena, added);
        if (!entry->operation)
            added->key = pm_arena_copy(arena, entry->name.bytes, entry->name.size);
        if (pm_arena_failed(arena)) break;
        if (is_made) {
            put(made.parameters, added->operation_key, added);
            continue;
        }
        const listed *first = find(made.operations, added->operation_key);
        if (entry->operation && (!first || !first->node))
            put(made.operations, added->operation_key, added);
        if (entry->flags & PM_ENTRY_REQUIRED) put(made.required, added->required_key, added);
        if (node && added->required_key != added->key && !find(made.bodies, added->operation_key))
            put(made.bodies, added->operation_key, added);
        if (find(made.by_key, added->key)) continue;
        put(made.by_key, added->key, added);
        pm_list_push(&made.entries, arena, added);
        if (node && way_of(entry)) uses_add(made.uses, node, entry->direction, way_of(entry));
    }
    return made;
}

static const char *name_of(comparison *self, const listed *of) {
    if (!of->entry->operation) return of->key;
    return of->entry->role
               ? pm_arena_printf(self->arena, "%s %s", of->entry->operation, of->entry->role)
               : of->entry->operation;
}

typedef struct remark {
    json_t *list;
    unsigned way;
    const char *code;
    const char *name;
    const char *text;
    const pm_node *node; /* in the document at `side`; may be NULL */
    size_t side;
    const listed *lost; /* a schema that the other document lacks, or NULL */
} remark;

/* A value that had its schema in the one document, and has none in the other. */
static bool add_witness(comparison *self, json_t *change, const listed *lost) {
    json_t *values = pm_arena_keep(self->arena, json_array());
    pm_report *report = values ? pm_report_new() : NULL;
    if (report)
        pm_search_examples(self->search, lost->node, 1, 0, PM_SEARCH_MINIMAL, values, report);
    bool failed = !report || pm_report_status(report) == PM_ERROR_MEMORY;
    pm_report_free(report);
    if (failed) return false;
    return !json_array_size(values) ||
           (!json_object_set_new(change, "schema", json_string_nocheck(name_of(self, lost))) &&
            !json_object_set(change, "witness", json_array_get(values, 0)));
}

static void add_remark(comparison *self, remark said) {
    pm_report *locator = pm_report_new();
    pm_finding place = {
        .place = pm_node_place(said.node ? said.node : pm_schema_root(self->schemas[said.side]))};
    bool failed = !locator || !said.name || pm_report_add(locator, &place, "-") != PM_OK;
    const pm_diagnostic *at = pm_report_at(locator, 0);
    json_t *made =
        failed
            ? NULL
            : json_pack(
                  "{ss ss so so}", "direction", said.way == FORWARD ? "forward" : "backward",
                  "code", said.code, "message",
                  json_string_nocheck(pm_arena_printf(self->arena, "%s: %s", said.name, said.text)),
                  "schema", json_string_nocheck(said.name));
    if (made && at->location && at->file) {
        failed |=
            json_object_set_new(made, said.side ? "new" : "old", json_string_nocheck(at->location));
        failed |= json_object_set_new(made, said.side ? "newAt" : "oldAt",
                                      json_pack("{so sI sI}", "file", json_string_nocheck(at->file),
                                                "line", (json_int_t)at->position.line, "column",
                                                (json_int_t)at->position.column));
    }
    if (made && said.lost) failed |= !add_witness(self, made, said.lost);
    if (json_array_append_new(said.list, made) || failed) pm_arena_keep(self->arena, NULL);
    pm_report_free(locator);
}

static bool is_required(const document *in, const listed *of) {
    return find(in->required, of->required_key);
}

/* Users of the other document omit what this one requires them to send. Or the API used to promise
 * a value, such as a header, and no longer does. */
static void remark_on_required(comparison *self, const document *both, size_t side,
                               const listed *of) {
    unsigned way = way_of(of->entry);
    unsigned broken = side ? BACKWARD : FORWARD;
    if (!way || find(both[side].required, of->required_key) != of || is_required(&both[!side], of))
        return;
    if (!(in_mode(self, way) & broken) || (way == FORWARD && !find(both[!side].by_key, of->key)))
        return;
    add_remark(self,
               (remark){self->changes, broken, "required", name_of(self, of),
                        side ? "it is now required" : "it is no longer required", of->node, side});
}

/* Nobody is broken by an error or a header that is no longer sent. Of a component that operations
 * use, they tell whether anybody is, unless they are not compared. */
static bool is_harmless_to_lose(const comparison *self, const document *in, const listed *of) {
    if (!of->operation_key) return !json_array_size(self->only) && uses_has(in->uses, of->node);
    if (way_of(of->entry) != FORWARD || (of->entry->flags & PM_ENTRY_REQUIRED)) return false;
    const char *status = of->entry->role ? strstr(of->entry->role, "response ") : NULL;
    return status && (status[strlen("response ")] != '2' || strstr(status, " header "));
}

/* An operation is chosen by the name that either document gives it. */
static bool is_wanted(const comparison *self, const document *both, const listed *of) {
    bool wanted = is_selected(self, of->entry);
    for (size_t side = 0; side < 2 && !wanted; side++) {
        const listed *twin = find(both[side].by_key, of->key);
        const listed *operation = find(both[side].operations, of->operation_key);
        bool is_parameter = of->entry->role && strstr(of->entry->role, "parameter ");
        const listed *group = is_parameter ? find(both[side].parameters, of->operation_key) : NULL;
        pm_entry nameless = operation ? *operation->entry : (pm_entry){0};
        nameless.name = (pm_text){0};
        wanted = (twin && is_selected(self, twin->entry)) || is_selected(self, &nameless) ||
                 (group && is_selected(self, group->entry));
    }
    return wanted;
}

/* What the document at `side` has, and the other lacks. */
static void remark_on(comparison *self, const document *both, size_t side, const listed *of) {
    unsigned mode = side ? FORWARD : BACKWARD;
    remark said = {self->changes,
                   mode,
                   side ? "added" : "removed",
                   name_of(self, of),
                   side ? "it was added" : "it was removed",
                   of->node,
                   side};
    if (of->operation_key && !find(both[!side].operations, of->operation_key)) {
        const listed *first = find(both[side].operations, of->operation_key);
        if (first != of && is_wanted(self, both, first)) return;
        if (find(both[side].told, of->operation_key)) return;
        put(both[side].told, of->operation_key, of);
        said.name = of->entry->operation;
        said.text = side ? "the operation was added" : "the operation was removed";
        said.lost = find(both[side].bodies, of->operation_key);
    } else {
        remark_on_required(self, both, side, of);
        if (!of->node || find(both[!side].by_key, of->key)) return;
        if (is_harmless_to_lose(self, &both[side], of)) said.list = self->notes;
        if (said.list == self->changes) said.lost = of;
    }
    if (self->ways & mode) add_remark(self, said);
}

/* One that is asked for by name goes as it was used, since its operations are not compared. */
static void pair_component(comparison *self, const document *both, const listed *old,
                           const listed *new) {
    bool is_asked_for = json_array_size(self->only);
    bool is_paired = false;
    for (pm_direction direction = PM_REQUEST; direction <= PM_RESPONSE; direction++) {
        use before = uses_find(both[0].uses, old->node, direction);
        use after = uses_find(both[1].uses, new->node, direction);
        unsigned ways = is_asked_for ? before.ways : before.ways & after.ways;
        if (!ways) continue;
        add_pair(self, (node_pair){{before.node, after.node}, in_mode(self, ways), old->key});
        is_paired = true;
    }
    if (!is_paired && (is_asked_for || !uses_has(both[0].uses, old->node)))
        add_pair(self, (node_pair){{old->node, new->node}, self->ways, old->key});
}

void pair_documents(comparison *self) {
    document both[] = {read_document(self->arena, self->schemas[0]),
                       read_document(self->arena, self->schemas[1])};
    if (pm_arena_failed(self->arena)) return;
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < both[side].entries.count; i++) {
            const listed *each = both[side].entries.items[i];
            if (is_wanted(self, both, each)) remark_on(self, both, side, each);
        }
    }
    for (size_t i = 0; i < both[0].entries.count; i++) {
        const listed *old = both[0].entries.items[i];
        const listed *new = find(both[1].by_key, old->key);
        if (!new || !is_wanted(self, both, old)) continue;
        if (!old->node || !new->node) {
            bool is_operation = old->entry->role && !*old->entry->role && old->operation_key;
            if (!is_operation)
                add_remark(self, (remark){self->changes, BACKWARD, "undecided", name_of(self, old),
                                          "a schema could not be read, so it was not compared",
                                          new->node, 1});
            continue;
        }
        if (!old->operation_key && !way_of(old->entry)) {
            pair_component(self, both, old, new);
            continue;
        }
        add_pair(self, (node_pair){{old->node, new->node},
                                   in_mode(self, way_of(old->entry)),
                                   name_of(self, old),
                                   old->entry->operation});
    }
}
