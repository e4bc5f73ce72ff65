/* Running declarations into layouts. Types go through a queue, so recursive ones need no care. */
#include "libcore/codec/layout.h"

#include <stdalign.h>

#include "libcore/builder/spec.h"
#include "libcore/codec/scalar.h"
#include "libcore/support/text.h"

struct pm_declaration_ {
    pm_builder *builder;
    pm_arena *arena;
    pm_map *by_type;
    pm_list layouts;
    layout *current;
    const char *self;
};

static void refuse(pm_declaration_ *into, const char *name, const char *reason) {
    builder_fail(into->builder, "bad-declaration", "%s%s%s %s", into->current->type->name,
                 *name ? "." : "", name, reason);
}

static layout *layout_of(pm_declaration_ *into, const pm_type *type) {
    layout *found = pm_map_get(into->by_type, &type, sizeof type);
    if (found) return found;
    found = pm_arena_alloc(into->arena, 1, sizeof *found);
    if (!found) return NULL;
    *found = (layout){
        .kind = type->kind, .size = type->value_size, .type = type, .rules = pm_any(into->builder)};
    if (type->kind == PM_TYPE_ENUM_) found->tag_size = found->size;
    if (type->tag_key) found->tag_key = text_of(type->tag_key);
    pm_map_set(into->by_type, &type, sizeof type, found);
    pm_list_push(&into->layouts, into->arena, found);
    return found;
}

static size_t offset_of(pm_declaration_ *into, const char *name, const void *member) {
    if (!member) return NO_FLAG;
    size_t offset = (uintptr_t)member - (uintptr_t)into->self;
    if (offset >= into->current->size) refuse(into, name, "has a flag that is not in `self`");
    return offset;
}

static part *add_part(pm_declaration_ *into, const char *name) {
    part *added = pm_arena_alloc(into->arena, 1, sizeof *added);
    if (!added || !builder_copy(into->builder, name)) return NULL;
    added->name = text_copy(into->arena, text_of(name));
    added->hash = pm_key_hash(name, strlen(name));
    return pm_list_push(&into->current->parts, into->arena, added) ? added : NULL;
}

/* Whether the value starts with a pointer, whose NULL can stand for absent or null. */
static bool can_be_empty(const pm_type *type) {
    while (type->kind == PM_TYPE_REFINED_) type = type->inner();
    pm_type_kind_ kind = type->kind;
    return kind == PM_TYPE_TEXT_ || kind == PM_TYPE_CSTRING_ || kind == PM_TYPE_DECIMAL_ ||
           kind == PM_TYPE_RAW_JSON_ || kind == PM_TYPE_POINTER_ || kind == PM_TYPE_NULLABLE_;
}

void pm_declare_field_(pm_declaration_ *into, const char *name, const pm_type *type,
                       const void *member, const pm_field *options) {
    if (into->current->kind != PM_TYPE_STRUCT_) refuse(into, name, "is a field outside a struct");
    bool lacks_flag =
        (options->optional && !options->present) || (options->nullable && !options->is_null);
    if (lacks_flag && !can_be_empty(type)) {
        refuse(into, name, "cannot be NULL, so it needs a flag: give .present or .is_null");
    }
    part *field = add_part(into, options->key ? options->key : name);
    if (!field) return;
    field->layout = layout_of(into, type);
    field->offset = offset_of(into, name, member);
    field->is_optional = options->optional || options->present;
    field->is_nullable = options->nullable || options->is_null;
    field->present_flag = offset_of(into, name, options->present);
    field->null_flag = offset_of(into, name, options->is_null);
    field->rules = options->rules ? options->rules : pm_any(into->builder);
    into->current->required_count += !field->is_optional;
}

void pm_declare_tag_(pm_declaration_ *into, const void *member, size_t size) {
    if (into->current->kind != PM_TYPE_UNION_) refuse(into, "", "has a tag, but is no union");
    into->current->tag_offset = offset_of(into, "", member);
    into->current->tag_size = size;
}

void pm_declare_case_(pm_declaration_ *into, int64_t constant, const char *name,
                      const pm_type *type, const void *member) {
    size_t width = into->current->tag_size;
    part *added = add_part(into, name);
    if (!added) return;
    if (width != 1 && width != 2 && width != 4 && width != 8) {
        refuse(into, name, "needs an enum or an integer before it: PM_ENUM or PM_TAG");
        return;
    }
    added->constant = (uint64_t)constant & unsigned_maximum(width);
    if (constant < 0 ? constant < signed_minimum(width) : added->constant != (uint64_t)constant) {
        refuse(into, name, "has a constant that its type cannot hold");
    }
    if (!type) return;
    if (into->current->kind != PM_TYPE_UNION_ || type->kind != PM_TYPE_STRUCT_) {
        refuse(into, name, "must be a struct in a union");
    }
    added->layout = layout_of(into, type);
    added->offset = offset_of(into, name, member);
}

void pm_declare_rules_(pm_declaration_ *into, const pm_spec *rules) {
    into->current->rules = spec_join(into->current->rules, rules);
}

static const part **slot_for(const layout *in, pm_text name, uint32_t hash) {
    for (size_t at = hash;; at++) {
        const part **slot = &in->slots[at & in->slot_mask];
        if (!*slot || ((*slot)->hash == hash && text_equal((*slot)->name, name))) return slot;
    }
}

const part *find_part(const layout *in, pm_text name, uint32_t hash) {
    return *slot_for(in, name, hash);
}

static void index_parts(pm_declaration_ *into, layout *in) {
    size_t capacity = 1;
    while (capacity <= in->parts.count * 2) capacity *= 2;
    in->slots = pm_arena_alloc(into->arena, capacity, sizeof *in->slots);
    in->slot_mask = capacity - 1;
    for (size_t i = 0; i < in->parts.count && !pm_arena_failed(into->arena); i++) {
        const part *next = in->parts.items[i];
        const part **slot = slot_for(in, next->name, next->hash);
        if (*slot) refuse(into, next->name.bytes, "is declared twice");
        *slot = next;
    }
}

static void run_declaration(pm_declaration_ *into, layout *next) {
    const pm_type *type = next->type;
    into->current = next;
    if (type->alignment > alignof(max_align_t)) refuse(into, "", "is aligned beyond max_align_t");
    if (type->inner) next->inner = layout_of(into, type->inner());
    if (!type->body) return;
    char *self = pm_arena_alloc(into->builder->arena, 1, next->size);
    if (!self) return;
    into->self = self;
    type->body(into, into->builder, pm_any(into->builder), self);
    if (next->kind == PM_TYPE_UNION_ || next->kind == PM_TYPE_ENUM_) {
        if (!next->parts.count && !pm_arena_failed(into->arena)) refuse(into, "", "has no cases");
    }
    index_parts(into, next);
}

pm_list lay_out(pm_builder *builder, pm_arena *arena, const pm_type *type) {
    pm_declaration_ into = {.builder = builder, .arena = arena, .by_type = pm_map_new(arena)};
    layout_of(&into, type);
    for (size_t i = 0; i < into.layouts.count; i++) {
        if (pm_arena_failed(arena) || builder_status(builder, NULL) != PM_OK) break;
        run_declaration(&into, into.layouts.items[i]);
    }
    return into.layouts;
}
