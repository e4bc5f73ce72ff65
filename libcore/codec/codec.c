/* Making a codec: lay out the type, build its schema, and compile that. */
#include <pmconv/report.h>
#include <pmconv/schema.h>

#include "libcore/builder/spec.h"
#include "libcore/codec/layout.h"

static void release_validator(void *validator) { pm_validator_free(validator); }

static pm_schema *build_layout(pm_builder *builder, layout *of, pm_report *report) {
    const pm_spec *spec =
        is_named(of) ? pm_lookup(builder, of->type->name) : spec_of_layout(builder, of);
    return pm_build(builder, spec, report);
}

/* Decoding goes on after an error to find the rest, and these then keep a conversion from being
 * given a wire value that breaks its rules. */
static bool compile_wires(pm_builder *builder, pm_codec *codec, const pm_list *layouts,
                          pm_report *report) {
    for (size_t i = 0; i < layouts->count; i++) {
        layout *mapped = layouts->items[i];
        if (mapped->kind != PM_TYPE_MAPPED_) continue;
        pm_schema *wire = build_layout(builder, mapped->inner, report);
        mapped->wire_validator = wire ? pm_validator_new(wire, report) : NULL;
        pm_schema_free(wire);
        if (!mapped->wire_validator) return false;
        if (!pm_arena_defer(codec->arena, release_validator, mapped->wire_validator)) return false;
    }
    return true;
}

static bool assemble(pm_builder *builder, pm_codec *codec, const pm_type *type, pm_report *report) {
    if (!type) builder_fail(builder, "bad-argument", "pm_codec_new was given no type");
    pm_list layouts = type ? lay_out(builder, codec->arena, type) : (pm_list){0};
    if (builder_status(builder, report) != PM_OK) return false;
    if (!layouts.count || pm_arena_failed(codec->arena)) return false;
    define_layouts(builder, &layouts);
    codec->root = layouts.items[0];
    codec->schema = build_layout(builder, layouts.items[0], report);
    codec->validator = codec->schema ? pm_validator_new(codec->schema, report) : NULL;
    return codec->validator && compile_wires(builder, codec, &layouts, report);
}

pm_codec *pm_codec_new(pm_builder *builder, const pm_type *type, pm_report *report) {
    if (builder_status(builder, report) != PM_OK) return NULL;
    pm_arena *arena = pm_arena_new();
    pm_codec *codec = pm_arena_alloc(arena, 1, sizeof *codec);
    if (codec) codec->arena = arena;
    if (codec && assemble(builder, codec, type, report)) return codec;
    if (pm_arena_failed(arena)) pm_report_no_memory(report);
    if (!codec) pm_arena_free(arena);
    pm_codec_free(codec);
    return NULL;
}

void pm_codec_free(pm_codec *codec) {
    if (!codec) return;
    pm_validator_free(codec->validator);
    pm_schema_free(codec->schema);
    pm_arena_free(codec->arena);
}

const pm_schema *pm_codec_schema(const pm_codec *codec) { return codec ? codec->schema : NULL; }
