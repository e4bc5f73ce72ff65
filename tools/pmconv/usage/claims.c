#include "tools/pmconv/usage/claims.h"

#include <string.h>

pm_list claims_of_kind(pm_arena *arena, const json_t *plugins, const char *kind) {
    pm_list found = {0};
    for (size_t i = 0; i < json_array_size(plugins); i++) {
        const json_t *claims = json_object_get(json_array_get(plugins, i), "claims");
        for (size_t j = 0; j < json_array_size(claims); j++) {
            const json_t *claim = json_array_get(claims, j);
            if (json_object_get(claim, "overriddenBy")) continue;
            if (!strcmp(json_string_value(json_object_get(claim, "kind")), kind))
                pm_list_push(&found, arena, claim);
        }
    }
    return found;
}

pm_list claimed_names(pm_arena *arena, const json_t *plugins, const char *kind, const char *trait,
                      bool has_it) {
    pm_list claims = claims_of_kind(arena, plugins, kind);
    pm_list names = {0};
    for (size_t i = 0; i < claims.count; i++) {
        if (json_is_true(json_object_get(claims.items[i], trait)) != has_it) continue;
        pm_list_push(&names, arena, json_string_value(json_object_get(claims.items[i], "name")));
    }
    return names;
}
