/* Encoding: write the text, then read it back and validate it, so that what a codec writes always
 * passes its schema. */
#include <pmconv/context.h>
#include <pmconv/json.h>
#include <pmconv/model.h>
#include <pmconv/report.h>

#include "libcore/codec/layout.h"
#include "libcore/codec/scalar.h"
#include "libcore/host/report.h"
#include "libcore/support/text.h"

typedef struct encoding {
    pm_buffer text;
    pm_arena *arena;
    size_t room; /* how many more levels may open; it ends a cycle of pointers */
    bool is_too_deep;
    mistakes mistakes;
} encoding;

typedef void encoder(encoding *run, const layout *as, const char *from, const trail *at);

static encoder encode;

static void refuse(encoding *run, const trail *at, const char *reason) {
    if (reason) mistakes_add(&run->mistakes, at, "representation", reason);
}

static const char *load_pointer(const char *from) {
    const char *pointer = NULL;
    memcpy(&pointer, from, sizeof pointer);
    return pointer;
}

static bool open_level(encoding *run, const char *bracket) {
    run->is_too_deep |= !run->room;
    if (run->is_too_deep || run->text.failed) return false;
    run->room--;
    pm_buffer_puts(&run->text, bracket);
    return true;
}

/* Each part ends in a comma, and the bracket replaces the last. */
static void close_level(encoding *run, const char *bracket) {
    pm_buffer *text = &run->text;
    if (text->size && text->bytes[text->size - 1] == ',') pm_buffer_truncate(text, text->size - 1);
    pm_buffer_puts(text, bracket);
    run->room++;
}

/* A NULL layout writes null. */
static void encode_part(encoding *run, const layout *as, const char *from, const trail *at) {
    if (at->key.bytes) {
        refuse(run, at, write_checked_string(&run->text, at->key));
        pm_buffer_puts(&run->text, ":");
    }
    if (as) encode(run, as, from, at);
    pm_buffer_puts(&run->text, as ? "," : "null,");
}

static bool is_null(const part *field, const char *from) {
    if (field->null_flag != NO_FLAG) return *(const bool *)(from + field->null_flag);
    return field->is_nullable && !load_pointer(from + field->offset);
}

static bool is_absent(const part *field, const char *from) {
    if (field->present_flag != NO_FLAG) return !*(const bool *)(from + field->present_flag);
    if (!field->is_optional || load_pointer(from + field->offset)) return false;
    return field->null_flag == NO_FLAG || !is_null(field, from);
}

static void encode_fields(encoding *run, const layout *as, const char *from, const trail *at) {
    for (size_t i = 0; i < as->parts.count; i++) {
        const part *field = as->parts.items[i];
        if (is_absent(field, from)) continue;
        encode_part(run, is_null(field, from) ? NULL : field->layout, from + field->offset,
                    &(trail){.parent = at, .key = field->name});
    }
}

static void encode_struct(encoding *run, const layout *as, const char *from, const trail *at) {
    if (!open_level(run, "{")) return;
    encode_fields(run, as, from, at);
    close_level(run, "}");
}

static const part *chosen_part(const layout *as, const char *from) {
    uint64_t constant = load_integer(from + as->tag_offset, as->tag_size);
    for (size_t i = 0; i < as->parts.count; i++) {
        const part *choice = as->parts.items[i];
        if (choice->constant == constant) return choice;
    }
    return NULL;
}

/* An enum, or a union. */
static void encode_choice(encoding *run, const layout *as, const char *from, const trail *at) {
    const part *choice = chosen_part(as, from);
    if (!choice) {
        refuse(run, at, "the constant is none of those declared");
    } else if (as->kind == PM_TYPE_ENUM_) {
        pm_string_write(&run->text, choice->name.bytes, choice->name.size);
    } else if (open_level(run, "{")) {
        pm_string_write(&run->text, as->tag_key.bytes, as->tag_key.size);
        pm_buffer_puts(&run->text, ":");
        pm_string_write(&run->text, choice->name.bytes, choice->name.size);
        pm_buffer_puts(&run->text, ",");
        if (choice->layout) encode_fields(run, choice->layout, from + choice->offset, at);
        close_level(run, "}");
    }
}

static void encode_array(encoding *run, const layout *as, const char *from, const trail *at) {
    const layout *item = as->inner;
    any_array array;
    memcpy(&array, from, sizeof array);
    if (array.count && !array.items) {
        refuse(run, at, "the array has a count, but its items are NULL");
    } else if (open_level(run, "[")) {
        for (size_t i = 0; i < array.count; i++) {
            encode_part(run, item, array.items + i * item->size,
                        &(trail){.parent = at, .index = i});
        }
        close_level(run, "]");
    }
}

static void encode_map(encoding *run, const layout *as, const char *from, const trail *at) {
    const layout *item = as->inner;
    any_map map;
    memcpy(&map, from, sizeof map);
    if (map.count && (!map.keys || !map.values)) {
        refuse(run, at, "the map has a count, but its keys or values are NULL");
    } else if (open_level(run, "{")) {
        pm_map *seen = pm_map_new(run->arena);
        for (size_t i = 0; i < map.count; i++) {
            trail next = {.parent = at, .key = map.keys[i].bytes ? map.keys[i] : text_of("")};
            if (pm_map_get(seen, next.key.bytes, next.key.size)) {
                refuse(run, &next, "the key stands twice");
            }
            pm_map_set(seen, next.key.bytes, next.key.size, from);
            encode_part(run, item, map.values + i * item->size, &next);
        }
        close_level(run, "}");
    }
}

static void encode_pointer(encoding *run, const layout *as, const char *from, const trail *at) {
    if (load_pointer(from)) {
        encode(run, as->inner, load_pointer(from), at);
    } else if (as->kind == PM_TYPE_NULLABLE_) {
        pm_buffer_puts(&run->text, "null");
    } else {
        refuse(run, at, "the pointer is NULL");
    }
}

static void encode_mapped(encoding *run, const layout *as, const char *from, const trail *at) {
    char *wire = pm_arena_alloc(run->arena, 1, as->inner->size);
    if (wire && convert_mapped(as->type->to_wire, from, wire, run->arena, &run->mistakes, at)) {
        encode(run, as->inner, wire, at);
    }
}

/* Jansson lets values nest without bound, and even hold one another. */
static bool fits_in(json_t *value, size_t room) {
    if (!json_is_array(value) && !json_is_object(value)) return true;
    bool fits = room > 0;
    for (size_t i = 0; fits && i < json_array_size(value); i++) {
        fits = fits_in(json_array_get(value, i), room - 1);
    }
    for (void *at = json_object_iter(value); fits && at; at = json_object_iter_next(value, at)) {
        fits = fits_in(json_object_iter_value(at), room - 1);
    }
    return fits;
}

static void encode_scalar(encoding *run, const layout *as, const char *from, const trail *at) {
    if (as->kind == PM_TYPE_RAW_JSON_ && !run->is_too_deep) {
        run->is_too_deep = !fits_in(*(const pm_raw_json *)from, run->room);
    }
    if (!run->is_too_deep) refuse(run, at, scalar_of(as->kind)->write(&run->text, from, as->size));
}

static void encode_refined(encoding *run, const layout *as, const char *from, const trail *at) {
    encode(run, as->inner, from, at);
}

/* The recursion is as deep as the data-depth limit. A table keeps the steps from being inlined into
 * one large frame. */
static void encode(encoding *run, const layout *as, const char *from, const trail *at) {
    static encoder *const STEPS[] = {
        [PM_TYPE_STRUCT_] = encode_struct,    [PM_TYPE_ENUM_] = encode_choice,
        [PM_TYPE_UNION_] = encode_choice,     [PM_TYPE_ARRAY_] = encode_array,
        [PM_TYPE_MAP_] = encode_map,          [PM_TYPE_POINTER_] = encode_pointer,
        [PM_TYPE_NULLABLE_] = encode_pointer, [PM_TYPE_REFINED_] = encode_refined,
        [PM_TYPE_MAPPED_] = encode_mapped,
    };
    (STEPS[as->kind] ? STEPS[as->kind] : encode_scalar)(run, as, from, at);
}

static pm_status check_text(const pm_codec *codec, const pm_buffer *text, pm_report *report) {
    /* The status is wanted even by a caller who has no report, or one with earlier errors. */
    pm_report *found = pm_report_new();
    if (!found) return pm_report_no_memory(report);
    pm_read_options options = {.size = sizeof options, .syntax = "json"};
    pm_document *written = pm_document_read(pm_schema_context(codec->schema), NULL, text->bytes,
                                            text->size, &options, found);
    mistakes broken_rules = {0};
    if (written) mistakes_validate(&broken_rules, codec->validator, written, found);
    mistakes_report(&broken_rules, found);
    pm_status status = report_merge(report, found);
    pm_document_free(written);
    pm_report_free(found);
    return status;
}

pm_status pm_encode(const pm_codec *codec, const void *value, pm_buffer *out, pm_report *report) {
    pm_finding finding = {.severity = PM_ERROR, .code = "bad-argument"};
    if (!codec || !value) {
        return pm_report_add(report, &finding, "there is no %s to encode",
                             codec ? "value" : "codec");
    }
    size_t limit = pm_context_limit(pm_schema_context(codec->schema), PM_LIMIT_DATA_DEPTH);
    encoding run = {.arena = pm_arena_new(), .room = limit};
    encode(&run, codec->root, value, NULL);
    run.mistakes.out_of_memory |= run.text.failed || pm_arena_failed(run.arena);
    pm_status status = mistakes_report(&run.mistakes, report);
    if (run.is_too_deep) {
        finding = (pm_finding){.severity = PM_ERROR, .status = PM_ERROR_LIMIT, .code = "limit"};
        status = pm_report_add(report, &finding, "the value nests deeper than the limit %s of %zu",
                               pm_limit_name(PM_LIMIT_DATA_DEPTH), limit);
    }
    if (status == PM_OK) status = check_text(codec, &run.text, report);
    if (status == PM_OK) pm_buffer_append(out, run.text.bytes, run.text.size);
    if (status == PM_OK && out->failed) status = pm_report_no_memory(report);
    pm_buffer_release(&run.text);
    pm_arena_free(run.arena);
    return status;
}
