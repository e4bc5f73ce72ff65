/* Putting a constraint's operand and children back together as one JSON value. */
#include <pmconv/json.h>

#include "libcore/model/model.h"

bool constraint_is_list(const pm_constraint *constraint) {
    pm_subschemas layout =
        constraint->keyword ? constraint->keyword->subschemas : PM_SUBSCHEMAS_NONE;
    return layout == PM_SUBSCHEMAS_LIST ||
           (layout == PM_SUBSCHEMAS_ONE_OR_LIST && json_is_true(constraint->operand));
}

json_t *constraint_to_json(const pm_constraint *constraint, child_writer *write_child, void *data) {
    pm_subschemas layout =
        constraint->keyword ? constraint->keyword->subschemas : PM_SUBSCHEMAS_NONE;
    if (layout == PM_SUBSCHEMAS_NONE) return json_incref(constraint->operand);
    bool is_list = constraint_is_list(constraint);
    if (!is_list && layout != PM_SUBSCHEMAS_MAP && layout != PM_SUBSCHEMAS_MIXED_MAP) {
        return constraint->child_count ? write_child(constraint, 0, data) : json_true();
    }
    json_t *value = layout == PM_SUBSCHEMAS_MIXED_MAP ? pm_json_copy(constraint->operand)
                    : is_list                         ? json_array()
                                                      : json_object();
    for (size_t i = 0; value && i < constraint->child_count; i++) {
        json_t *child = write_child(constraint, i, data);
        pm_text key = constraint->children[i].key;
        if (is_list ? json_array_append_new(value, child)
                    : json_object_setn_new_nocheck(value, key.bytes, key.size, child)) {
            json_decref(value);
            return NULL;
        }
    }
    return value;
}
