/* A builder's life, its sticky failure, and the chains of steps that specs are. */
#include "libcore/builder/spec.h"

#include <pmconv/context.h>
#include <pmconv/keyword.h>
#include <pmconv/report.h>
#include <pmconv/schema.h>

#include "libcore/support/text.h"

pm_builder *pm_builder_new(pm_context *context) {
    pm_arena *arena = context ? pm_arena_new() : NULL;
    pm_builder *builder = pm_arena_alloc(arena, 1, sizeof *builder);
    pm_spec *start = pm_arena_alloc(arena, 1, sizeof *start);
    if (builder && start) {
        *start = (pm_spec){.builder = builder, .kinds = PM_MASK_ALL};
        *builder = (pm_builder){.arena = arena,
                                .start = start,
                                .definitions_by_name = pm_map_new(arena),
                                .references_by_name = pm_map_new(arena),
                                .codec_types = pm_map_new(arena)};
    }
    if (!builder || pm_arena_failed(arena)) {
        pm_arena_free(arena);
        return NULL;
    }
    builder->context = pm_context_ref(context);
    return builder;
}

void pm_builder_free(pm_builder *builder) {
    if (!builder) return;
    pm_context *context = builder->context;
    pm_arena_free(builder->arena);
    pm_context_free(context);
}

const pm_spec *builder_fail(pm_builder *builder, const char *code, const char *format, ...) {
    if (builder_status(builder, NULL) != PM_OK) return NULL;
    pm_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    builder->error = text_take(builder->arena, &message);
    builder->error_code = code;
    return NULL;
}

pm_status builder_status(const pm_builder *builder, pm_report *report) {
    if (builder && builder->error) {
        pm_finding finding = {.severity = PM_ERROR, .code = builder->error_code};
        return pm_report_add(report, &finding, "%s", builder->error);
    }
    if (builder && !pm_arena_failed(builder->arena)) return PM_OK;
    /* Without a builder, the report may already say why there was no context to make one from. */
    if (!builder && pm_report_status(report) != PM_OK) return pm_report_status(report);
    return pm_report_no_memory(report);
}

const char *builder_copy(pm_builder *builder, const char *text) {
    if (!text) builder_fail(builder, "bad-argument", "the builder was given NULL for a string");
    return builder && text ? text_copy(builder->arena, text_of(text)).bytes : NULL;
}

bool builder_owns(pm_builder *builder, const pm_spec *spec) {
    if (spec && spec->builder == builder) return true;
    builder_fail(builder, "bad-argument", "the builder was given %s",
                 spec ? "a spec of another builder" : "NULL for a spec");
    return false;
}

static size_t add_weights(size_t a, size_t b) { return a > SIZE_MAX - b ? SIZE_MAX : a + b; }

const pm_spec *spec_extend(const pm_spec *spec, pm_spec step) {
    if (!spec) return NULL;
    pm_builder *builder = spec->builder;
    pm_spec *extended = pm_arena_alloc(builder->arena, 1, sizeof *extended);
    const pm_spec **children = pm_arena_alloc(builder->arena, step.child_count, sizeof *children);
    if (!extended || !children || builder_status(builder, NULL) != PM_OK) return NULL;

    size_t operand_size = json_array_size(step.operand) + json_object_size(step.operand);
    step.weight = add_weights(spec->weight, 1 + operand_size);
    for (size_t i = 0; i < step.child_count; i++) {
        children[i] = step.children ? step.children[i] : NULL;
        if (children[i]) step.weight = add_weights(step.weight, children[i]->weight);
        if (!builder_owns(builder, children[i])) return NULL;
    }
    step.builder = builder;
    step.previous = spec;
    step.children = children;
    /* A spec whose types contradict each other accepts nothing, so either will do. */
    step.kinds = step.kinds & spec->kinds ? step.kinds & spec->kinds : spec->kinds;
    *extended = step;
    return extended;
}

pm_list spec_steps(const pm_spec *spec, pm_arena *arena) {
    pm_list steps = {0};
    for (; spec->previous; spec = spec->previous) pm_list_push(&steps, arena, spec);
    for (size_t i = 0; i < steps.count / 2; i++) {
        void *later = steps.items[i];
        steps.items[i] = steps.items[steps.count - 1 - i];
        steps.items[steps.count - 1 - i] = later;
    }
    return steps;
}

const pm_spec *spec_join(const pm_spec *spec, const pm_spec *more) {
    if (!spec || !builder_owns(spec->builder, more)) return NULL;
    pm_list steps = spec_steps(more, spec->builder->arena);
    for (size_t i = 0; i < steps.count; i++) spec = spec_extend(spec, *(pm_spec *)steps.items[i]);
    return spec;
}

static const pm_spec *with_message(const pm_spec *spec, const char *message) {
    pm_spec step = *spec;
    /* The items of an array or a tuple keep their own errors. */
    if (!spec->continues || !spec->child_count) step.message = message;
    return spec_extend(spec->continues ? with_message(spec->previous, message) : spec->previous,
                       step);
}

static bool can_refuse(const pm_spec *step) {
    if (step->kind == STEP_FIELD) return step->is_required;
    if (!step->keyword) return step->kind != STEP_START;
    const pm_keyword *handler = pm_context_keyword(step->builder->context, step->keyword);
    return !handler || handler->role != PM_ROLE_ANNOTATION || handler->import;
}

const pm_spec *pm_message(const pm_spec *spec, const char *message) {
    if (!spec) return NULL;
    if (!can_refuse(spec)) {
        return builder_fail(
            spec->builder, "bad-argument",
            "a message needs a constraint just before it, not an annotation or an optional field");
    }
    return with_message(spec, builder_copy(spec->builder, message));
}

static void release_schema(void *schema) { pm_schema_free(schema); }

const pm_spec *builder_embed(pm_builder *builder, const pm_node *node) {
    pm_arena_defer(builder->arena, release_schema, pm_schema_ref(pm_node_schema(node)));
    return spec_extend(builder->start, (pm_spec){.kind = STEP_EMBEDDED, .node = node});
}
