/* Giving a whole document back: a copy of the source with each schema replaced by its conversion.
 * The document's plugin then edits the rest for the target's version. */
#include "libcore/export/conversion.h"

bool can_write_whole(const pm_conversion *self) {
    const pm_document_kind *kind = self->schema->is_collection ? self->schema->kind : NULL;
    if (!kind || !self->dialect || !self->dialect->dialect.wrap) return false;
    const char *const *name = kind->rewrites;
    while (name && *name && strcmp(*name, self->options.target)) name++;
    return name && *name;
}

const pm_place *pm_conversion_place(pm_conversion *conversion, pm_text pointer) {
    pm_place *top = place_new(conversion->arena, NULL, text_of(""));
    if (!top) return NULL;
    top->source = conversion->schema->main_source;
    top->resource_uri = top->source->uri;
    return place_at_pointer(conversion->arena, top, pointer);
}

static size_t index_of(pm_text token) {
    size_t index = 0;
    for (size_t i = 0; i < token.size; i++) index = index * 10 + (size_t)(token.bytes[i] - '0');
    return index;
}

static json_t *part_of(const json_t *container, pm_text token) {
    return json_is_array(container) ? json_array_get(container, index_of(token))
                                    : json_object_getn(container, token.bytes, token.size);
}

/* Takes the value. Objects that are missing on the way are made. */
static void put(pm_conversion *self, json_t *container, pm_text pointer, json_t *value) {
    value = pm_arena_keep(self->arena, value);
    while (value && container && pointer.size) {
        pm_text token = pointer_take_token(self->arena, &pointer);
        json_t *next = part_of(container, token);
        if (pointer.size && (json_is_object(next) || json_is_array(next))) {
            container = next;
            continue;
        }
        next = pointer.size ? pm_arena_keep(self->arena, json_object()) : value;
        int failed = json_is_array(container)
                         ? json_array_set(container, index_of(token), next)
                         : json_object_setn_nocheck(container, token.bytes, token.size, next);
        container = failed ? pm_arena_keep(self->arena, NULL) : next;
    }
}

/* A part from another file takes the place of the first reference to it, and the later references
 * point there. */
static json_t *joined_part(pm_conversion *self, const crossing *reference) {
    const dialect_row *row = dialect_row_of_role(self->dialect, PM_ROLE_REFERENCE);
    json_t *from = pm_arena_keep(self->arena, pm_value_to_json(reference->from.value));
    if (!row || !from) return json_incref(from);
    if (reference->to.home == reference->from.home) {
        json_t *part = pm_arena_keep(self->arena, pm_value_to_json(reference->to.value));
        json_object_del(from, row->spelling->name);
        return json_is_object(part) && json_object_update(part, from) ? NULL : json_incref(part);
    }
    pm_buffer text = {0};
    pm_buffer_puts(&text, "#");
    place_write_fragment(&text, NULL, reference->to.home);
    json_t *spelled = json_string_nocheck(text_take(self->arena, &text));
    return json_object_set_new(from, row->spelling->name, spelled) ? NULL : json_incref(from);
}

static void join_files(pm_conversion *self, json_t *document) {
    for (size_t i = 0; i < self->schema->crossings.count; i++) {
        const crossing *reference = self->schema->crossings.items[i];
        put(self, document, place_pointer(self->arena, reference->from.home),
            joined_part(self, reference));
    }
}

/* Its text stays, where no reader takes it for a schema. */
static void set_broken_aside(pm_conversion *self, json_t *document) {
    for (size_t i = 0; i < self->schema->entries.count; i++) {
        const listed *each = self->schema->entries.items[i];
        if (!each->is_broken || !each->at.value || is_external(self, each->node)) continue;
        pm_finding finding = {PM_WARNING, PM_EFFECT_WIDENED, .code = "not-expressible",
                              .place = each->at.place};
        pm_report_add(self->report, &finding,
                      "this schema is kept under \"x-left-out\", so anything is accepted here");
        put(self, document, place_pointer(self->arena, each->at.home),
            json_pack("{so}", "x-left-out", pm_value_to_json(each->at.value)));
    }
}

static bool has_member(const pm_value *object, pm_text key) {
    return pm_value_member(object, key.bytes, key.size);
}

/* A respelled keyword is written beside the one that it came from, as `nullable` is beside `type`.
 * This puts the keys that the source has back in its order; the others keep their places. */
static void restore_order(pm_conversion *self, json_t *object, const pm_value *written) {
    json_t *before = pm_arena_keep(self->arena, pm_json_copy(object));
    if (!before) return;
    json_object_clear(object);
    const pm_member *next = written->as.members;
    pm_text key = {0};
    json_t *value = NULL;
    json_object_keylen_foreach (before, key.bytes, key.size, value) {
        while (has_member(written, key) && !json_object_getn(before, next->key, next->key_size))
            next++;
        pm_text now = has_member(written, key) ? text_of_key(next++) : key;
        if (json_object_setn_nocheck(object, now.bytes, now.size,
                                     json_object_getn(before, now.bytes, now.size)))
            pm_arena_keep(self->arena, NULL);
    }
}

static void keep_order(pm_conversion *self, json_t *value, const pm_value *written) {
    enum { MOST_KEYWORDS = 64 };
    for (size_t i = 0; written->kind == PM_ARRAY && i < written->size; i++) {
        if (i < json_array_size(value))
            keep_order(self, json_array_get(value, i), &written->as.items[i]);
    }
    if (written->kind != PM_OBJECT || !json_is_object(value)) return;
    void *at = json_object_iter(value);
    for (size_t i = 0; i < written->size; i++) {
        const pm_member *member = &written->as.members[i];
        json_t *part = json_object_getn(value, member->key, member->key_size);
        if (!part) continue;
        keep_order(self, part, &member->value);
        while (at && !text_equal((pm_text){json_object_iter_key(at), json_object_iter_key_len(at)},
                                 text_of_key(member)))
            at = json_object_iter_next(value, at);
    }
    if (!at && json_object_size(value) && written->size <= MOST_KEYWORDS)
        restore_order(self, value, written);
}

json_t *write_whole(pm_conversion *self, json_t *components, json_t *placed) {
    const pm_value *top = pm_document_root(self->schema->main_source->document);
    json_t *document = pm_arena_keep(self->arena, pm_value_to_json(top));
    pm_text pointer = text_of(self->dialect->dialect.definitions_pointer);
    if (self->options.bundle) join_files(self, document);
    if (json_object_size(components) || pm_pointer_get(top, pointer.bytes, pointer.size))
        put(self, document, pointer, json_incref(components));
    json_t *schema = NULL;
    json_object_keylen_foreach (placed, pointer.bytes, pointer.size, schema) {
        put(self, document, pointer, json_incref(schema));
    }
    keep_order(self, document, top);
    set_broken_aside(self, document);
    if (pm_schema_failed(self->schema)) return NULL;
    const pm_document_kind *kind = self->schema->kind;
    return outcome(self, kind->rewrite(self, document), kind->name) == PM_OK ? json_incref(document)
                                                                             : NULL;
}
