/* Decoding: validate, then copy into one arena, which the result carries just before itself.
 *
 * The copy runs for an invalid instance too, to add the errors that only it can find. It passes
 * over what does not fit its layout in silence, since the validator has spoken of that. */
#include <pmconv/model.h>
#include <pmconv/report.h>

#include "libcore/codec/layout.h"
#include "libcore/codec/scalar.h"
#include "libcore/support/text.h"

typedef union header {
    pm_arena *arena;
    max_align_t alignment;
} header;

typedef struct decoding {
    pm_arena *arena;
    bool is_valid;
    pm_report *report;
    mistakes mistakes;
} decoding;

typedef bool decoder(decoding *run, const layout *as, const pm_value *value, char *to,
                     const trail *at);

static decoder decode;

static bool misfit(decoding *run, const trail *at) {
    /* This is news only where the plugin that would have said it is not loaded. */
    if (run->is_valid) mistakes_add(&run->mistakes, at, "type", MISFIT);
    return false;
}

static bool decode_scalar(decoding *run, const layout *as, const pm_value *value, char *to,
                          const trail *at) {
    const scalar *how = scalar_of(as->kind);
    if (!(how->kinds & PM_MASK(value->kind))) return misfit(run, at);
    const char *reason = how->read(value, to, as->size, run->arena);
    if (reason == MISFIT) return misfit(run, at);
    if (reason) mistakes_add(&run->mistakes, at, "representation", reason);
    return !reason;
}

static bool decode_field(decoding *run, const part *field, const pm_value *value, char *to,
                         const trail *at) {
    if (field->present_flag != NO_FLAG) *(bool *)(to + field->present_flag) = true;
    if (value->kind != PM_NULL || !field->is_nullable) {
        trail next = {.parent = at, .key = field->name};
        return decode(run, field->layout, value, to + field->offset, &next);
    }
    if (field->null_flag != NO_FLAG) *(bool *)(to + field->null_flag) = true;
    return true;
}

static bool decode_struct(decoding *run, const layout *as, const pm_value *value, char *to,
                          const trail *at) {
    if (value->kind != PM_OBJECT) return misfit(run, at);
    bool decoded = true;
    size_t required = 0;
    for (size_t i = 0; i < value->size; i++) {
        const pm_member *member = &value->as.members[i];
        const part *field = find_part(as, text_of_key(member), member->key_hash);
        if (!field) continue;
        required += !field->is_optional;
        decoded &= decode_field(run, field, &member->value, to, at);
    }
    return required == as->required_count ? decoded : misfit(run, at);
}

/* An enum, or a union. */
static bool decode_choice(decoding *run, const layout *as, const pm_value *value, char *to,
                          const trail *at) {
    const pm_value *tag = value;
    if (as->kind == PM_TYPE_UNION_)
        tag = pm_value_member(value, as->tag_key.bytes, as->tag_key.size);
    if (!tag || tag->kind != PM_STRING) return misfit(run, at);
    const part *choice = find_part(as, text_of_value(tag), pm_key_hash(tag->as.text, tag->size));
    if (!choice) return misfit(run, at);
    store_integer(to + as->tag_offset, as->tag_size, choice->constant);
    return !choice->layout || decode_struct(run, choice->layout, value, to + choice->offset, at);
}

static bool decode_array(decoding *run, const layout *as, const pm_value *value, char *to,
                         const trail *at) {
    const layout *item = as->inner;
    if (value->kind != PM_ARRAY) return misfit(run, at);
    any_array array = {pm_arena_alloc(run->arena, value->size, item->size), value->size};
    bool decoded = array.items != NULL;
    for (size_t i = 0; array.items && i < array.count; i++) {
        trail next = {.parent = at, .index = i};
        decoded &= decode(run, item, &value->as.items[i], array.items + i * item->size, &next);
    }
    memcpy(to, &array, sizeof array);
    return decoded;
}

static bool decode_map(decoding *run, const layout *as, const pm_value *value, char *to,
                       const trail *at) {
    const layout *item = as->inner;
    if (value->kind != PM_OBJECT) return misfit(run, at);
    any_map map = {pm_arena_alloc(run->arena, value->size, sizeof *map.keys),
                   pm_arena_alloc(run->arena, value->size, item->size), value->size};
    if (!map.keys || !map.values) return false;
    bool decoded = true;
    for (size_t i = 0; i < map.count; i++) {
        const pm_member *member = &value->as.members[i];
        trail next = {.parent = at, .key = text_of_key(member)};
        map.keys[i] = text_copy(run->arena, next.key);
        decoded &= decode(run, item, &member->value, map.values + i * item->size, &next);
    }
    memcpy(to, &map, sizeof map);
    return decoded;
}

static bool decode_pointer(decoding *run, const layout *as, const pm_value *value, char *to,
                           const trail *at) {
    if (as->kind == PM_TYPE_NULLABLE_ && value->kind == PM_NULL) return true;
    char *target = pm_arena_alloc(run->arena, 1, as->inner->size);
    memcpy(to, &target, sizeof target);
    return target && decode(run, as->inner, value, target, at);
}

static bool decode_mapped(decoding *run, const layout *as, const pm_value *value, char *to,
                          const trail *at) {
    char *wire = pm_arena_alloc(run->arena, 1, as->inner->size);
    if (!wire || !decode(run, as->inner, value, wire, at) || pm_arena_failed(run->arena))
        return false;
    if (!run->is_valid && pm_validator_test(as->wire_validator, value, run->report) != PM_VALID) {
        return false;
    }
    return convert_mapped(as->type->from_wire, wire, to, run->arena, &run->mistakes, at);
}

static bool decode_refined(decoding *run, const layout *as, const pm_value *value, char *to,
                           const trail *at) {
    return decode(run, as->inner, value, to, at);
}

/* The recursion is as deep as the data-depth limit. A table keeps the steps from being inlined into
 * one large frame. */
static bool decode(decoding *run, const layout *as, const pm_value *value, char *to,
                   const trail *at) {
    static decoder *const STEPS[] = {
        [PM_TYPE_STRUCT_] = decode_struct,    [PM_TYPE_ENUM_] = decode_choice,
        [PM_TYPE_UNION_] = decode_choice,     [PM_TYPE_ARRAY_] = decode_array,
        [PM_TYPE_MAP_] = decode_map,          [PM_TYPE_POINTER_] = decode_pointer,
        [PM_TYPE_NULLABLE_] = decode_pointer, [PM_TYPE_REFINED_] = decode_refined,
        [PM_TYPE_MAPPED_] = decode_mapped,
    };
    return (STEPS[as->kind] ? STEPS[as->kind] : decode_scalar)(run, as, value, to, at);
}

static void *refuse_missing(pm_report *report, const char *what) {
    pm_report_add(report, &(pm_finding){.severity = PM_ERROR, .code = "bad-argument"},
                  "there is no %s to decode with", what);
    return NULL;
}

void *pm_decode_document(const pm_codec *codec, const pm_document *document, pm_report *report) {
    if (!codec || !document) return refuse_missing(report, codec ? "document" : "codec");
    decoding run = {.arena = pm_arena_new(), .report = report, .mistakes.document = document};
    header *block = pm_arena_alloc(run.arena, 1, sizeof *block + codec->root->size);
    pm_verdict verdict =
        block ? mistakes_validate(&run.mistakes, codec->validator, document, report) : PM_UNDECIDED;
    bool decoded = false;
    if (verdict != PM_UNDECIDED) {
        block->arena = run.arena;
        run.is_valid = verdict == PM_VALID;
        decoded = decode(&run, codec->root, pm_document_root(document), (char *)(block + 1), NULL);
    }
    run.mistakes.out_of_memory |= pm_arena_failed(run.arena);
    if (mistakes_report(&run.mistakes, report) == PM_OK && run.is_valid && decoded)
        return block + 1;
    pm_arena_free(run.arena);
    return NULL;
}

void *pm_decode(const pm_codec *codec, const char *text, size_t size, pm_report *report) {
    if (!codec) return refuse_missing(report, "codec");
    pm_read_options options = {.size = sizeof options, .syntax = "json"};
    pm_document *document =
        pm_document_read(pm_schema_context(codec->schema), NULL, text, size, &options, report);
    void *value = document ? pm_decode_document(codec, document, report) : NULL;
    pm_document_free(document);
    return value;
}

void pm_decoded_free(void *value) {
    if (value) pm_arena_free(((header *)value - 1)->arena);
}
