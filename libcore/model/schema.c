/* A schema's life: creation, sharing, and the copy that a conversion edits. */
#include <pmconv/pmconv.h>

#include <stdlib.h>

#include "libcore/model/model.h"

pm_schema *schema_new(pm_context *context) {
    pm_arena *arena = pm_arena_new();
    pm_schema *schema = pm_arena_alloc(arena, 1, sizeof *schema);
    if (!schema) {
        pm_arena_free(arena);
        return NULL;
    }
    atomic_init(&schema->references, 1);
    schema->context = pm_context_ref(context);
    schema->arena = arena;
    return schema;
}

pm_schema *pm_schema_ref(const pm_schema *schema) {
    pm_schema *shared = (pm_schema *)schema;
    if (shared) atomic_fetch_add(&shared->references, 1);
    return shared;
}

void pm_schema_free(pm_schema *schema) {
    if (!schema || atomic_fetch_sub(&schema->references, 1) != 1) return;
    pm_context *context = schema->context;
    pm_schema *original = schema->original;
    pm_arena_free(schema->arena);
    pm_schema_free(original);
    pm_context_free(context);
}

pm_node *schema_counterpart(const pm_schema *schema, const pm_node *node) {
    return node ? schema->nodes.items[node->index] : NULL;
}

static void copy_constraints(pm_schema *copy, const pm_node *from) {
    pm_node *node = schema_counterpart(copy, from);
    node->resource = schema_counterpart(copy, from->resource);
    for (size_t i = 0; i < from->constraints.count; i++) {
        pm_constraint *constraint = pm_node_add_copy(node, from->constraints.items[i]);
        if (!constraint) return;
        constraint->expansion = schema_counterpart(copy, constraint->expansion);
        constraint->written_for = schema_counterpart(copy, constraint->written_for);
        for (size_t j = 0; j < constraint->child_count; j++) {
            constraint->children[j].node = schema_counterpart(copy, constraint->children[j].node);
        }
    }
}

pm_schema *schema_copy(const pm_schema *original) {
    pm_schema *copy = schema_new(original->context);
    if (!copy) return NULL;
    copy->original = pm_schema_ref(original);
    copy->main_source = original->main_source;
    copy->nodes_by_value = original->nodes_by_value;
    copy->kind = original->kind;
    copy->entries = original->entries;
    copy->crossings = original->crossings;
    copy->direction = original->direction;
    copy->is_collection = original->is_collection;
    copy->leaves_out_parts = original->leaves_out_parts;
    copy->asserts_formats = original->asserts_formats;
    copy->is_lenient = original->is_lenient;
    for (size_t i = 0; i < original->nodes.count; i++) {
        const pm_node *from = original->nodes.items[i];
        pm_node *node = node_new(copy, from->place);
        if (!node) break;
        node->form = from->form;
        node->is_foreign = from->is_foreign;
        node->is_written = from->is_written;
        node->name = from->name;
    }
    for (size_t i = 0; i < original->nodes.count && !pm_schema_failed(copy); i++) {
        copy_constraints(copy, original->nodes.items[i]);
    }
    if (pm_schema_failed(copy)) {
        pm_schema_free(copy);
        return NULL;
    }
    copy->root = schema_counterpart(copy, original->root);
    return copy;
}

pm_status schema_check_edits(const pm_schema *schema, pm_report *report) {
    if (pm_arena_failed(schema->arena)) return pm_report_no_memory(report);
    if (!schema->missing_id) return PM_OK;
    pm_finding finding = {.severity = PM_ERROR,
                          .status = PM_ERROR_PLUGIN,
                          .code = "missing-handler",
                          .place = pm_node_place(schema->root)};
    return pm_report_add(report, &finding,
                         "the result needs \"%s\", which no loaded plugin handles",
                         schema->missing_id);
}

pm_context *pm_schema_context(const pm_schema *schema) { return schema ? schema->context : NULL; }

pm_node *pm_schema_root(const pm_schema *schema) { return schema ? schema->root : NULL; }

size_t pm_schema_node_count(const pm_schema *schema) { return schema ? schema->nodes.count : 0; }

pm_arena *pm_schema_arena(const pm_schema *schema) { return schema ? schema->arena : NULL; }

bool pm_schema_is_collection(const pm_schema *schema) { return schema && schema->is_collection; }

const pm_entry *pm_schema_entry(const pm_schema *schema, size_t index, pm_node **node) {
    const listed *found = pm_schema_is_collection(schema) && index < schema->entries.count
                              ? schema->entries.items[index]
                              : NULL;
    *node = found && !found->is_broken ? schema_counterpart(schema, found->node) : NULL;
    return found ? &found->entry : NULL;
}

pm_direction pm_schema_direction(const pm_schema *schema) {
    return schema ? schema->direction : PM_NO_DIRECTION;
}

bool pm_schema_asserts_formats(const pm_schema *schema) {
    return schema && schema->asserts_formats;
}

bool pm_schema_is_lenient(const pm_schema *schema) { return schema && schema->is_lenient; }

bool pm_schema_is_checked(const pm_schema *schema) { return schema && schema->is_checked; }

bool pm_schema_failed(const pm_schema *schema) {
    return !schema || schema->missing_id || pm_arena_failed(schema->arena);
}

void pm_schema_set_root(pm_schema *schema, pm_node *root) {
    if (schema && root) schema->root = root;
}

pm_node *pm_schema_node_at(const pm_schema *schema, const char *pointer, size_t size) {
    if (!schema) return NULL;
    const pm_value *top = pm_document_root(schema->main_source->document);
    const pm_value *value = pm_pointer_get(top, pointer, size);
    return schema_counterpart(schema, pm_map_get(schema->nodes_by_value, &value, sizeof value));
}
