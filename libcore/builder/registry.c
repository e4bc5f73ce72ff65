/* The names that a builder defines, and those that its specs refer to. */
#include <pmconv/model.h>

#include "libcore/builder/spec.h"
#include "libcore/support/text.h"

const definition *builder_find(const pm_builder *builder, pm_text name) {
    return pm_map_get(builder->definitions_by_name, name.bytes, name.size);
}

static void define(pm_builder *builder, pm_text name, const pm_spec *spec) {
    if (!builder_owns(builder, spec)) return;
    if (builder_find(builder, name)) {
        builder_fail(builder, "duplicate-name", "the name \"%.*s\" is defined twice",
                     TEXT_ARGS(name));
        return;
    }
    definition *added = pm_arena_alloc(builder->arena, 1, sizeof *added);
    if (!added) return;
    *added = (definition){name, spec};
    pm_map_set(builder->definitions_by_name, name.bytes, name.size, added);
    pm_list_push(&builder->definitions, builder->arena, added);
}

pm_status pm_define(pm_builder *builder, const char *name, const pm_spec *spec) {
    name = builder_copy(builder, name);
    if (name) define(builder, text_of(name), spec);
    return builder_status(builder, NULL);
}

pm_status pm_define_all(pm_builder *builder, const pm_schema *schema) {
    if (!builder) return builder_status(builder, NULL);
    if (!schema) builder_fail(builder, "bad-argument", "pm_define_all was given NULL");
    const pm_node *root = pm_schema_root(schema);
    for (size_t i = 0; i < pm_node_size(root); i++) {
        const pm_constraint *holder = pm_node_at(root, i);
        if (pm_constraint_role(holder) != PM_ROLE_DEFINITIONS) continue;
        for (size_t j = 0; j < pm_constraint_child_count(holder); j++) {
            /* The name is the schema's, which the embedding keeps alive. */
            define(builder, pm_constraint_key(holder, j),
                   builder_embed(builder, pm_constraint_child(holder, j)));
        }
    }
    return builder_status(builder, NULL);
}

const pm_spec *pm_ref(pm_builder *builder, const char *name) {
    name = builder_copy(builder, name);
    if (!name) return NULL;
    const pm_spec *reference = pm_map_get(builder->references_by_name, name, strlen(name));
    if (reference) return reference;
    reference =
        spec_extend(pm_any(builder), (pm_spec){.kind = STEP_REFERENCE, .name = text_of(name)});
    if (!reference) return NULL;
    pm_map_set(builder->references_by_name, name, strlen(name), reference);
    pm_list_push(&builder->references, builder->arena, reference);
    return reference;
}

const pm_spec *pm_lookup(const pm_builder *builder, const char *name) {
    const definition *found = builder && name ? builder_find(builder, text_of(name)) : NULL;
    return found ? found->spec : NULL;
}

json_t *pm_undefined_names(const pm_builder *builder) {
    json_t *names = builder_status(builder, NULL) == PM_OK ? json_array() : NULL;
    for (size_t i = 0; names && i < builder->references.count; i++) {
        pm_text name = ((const pm_spec *)builder->references.items[i])->name;
        if (builder_find(builder, name)) continue;
        if (json_array_append_new(names, json_stringn_nocheck(name.bytes, name.size)) == 0)
            continue;
        json_decref(names);
        names = NULL;
    }
    return names;
}
