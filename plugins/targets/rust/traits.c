/* Which traits each type can derive. A type that lacks one passes that on to its users. */
#include "plugins/targets/rust/model.h"

static unsigned own_traits(const rust_type *type) {
    unsigned traits = RUST_ALL_TRAITS;
    if (type->kind == RUST_PLAIN) return type->plain->traits;
    if (type->kind == RUST_VEC || type->kind == RUST_MAP) traits &= ~RUST_COPY;
    for (size_t i = 0; i < type->parts.count; i++) {
        if (part_at(type, i)->boxed) traits &= ~RUST_COPY;
    }
    /* JSON has an order only for numbers and strings, and maps need one for their keys. */
    bool is_ordered =
        type->kind == RUST_ALIAS || type->kind == RUST_CHECKED || rust_is_string_enum(type);
    return is_ordered ? traits : traits & ~RUST_ORD;
}

void rust_find_traits(rust_module *module) {
    pm_list *users = pm_arena_alloc(module->arena, module->types.count + 1, sizeof *users);
    pm_list changed = {0};
    for (size_t i = 0; users && i < module->types.count; i++) {
        rust_type *type = module->types.items[i];
        type->traits = own_traits(type);
        pm_list_push(&changed, module->arena, type);
        for (size_t j = 0; j < type->parts.count; j++) {
            const rust_type *part = part_at(type, j)->type;
            if (part) pm_list_push(&users[part->index], module->arena, type);
        }
    }
    while (changed.count) {
        const rust_type *type = changed.items[--changed.count];
        for (size_t i = 0; i < users[type->index].count; i++) {
            rust_type *user = users[type->index].items[i];
            if (!(user->traits & ~type->traits)) continue;
            user->traits &= type->traits;
            pm_list_push(&changed, module->arena, user);
        }
    }
}
