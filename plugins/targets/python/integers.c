/* Draft-04 and OpenAPI 3.0 know an integer by how it is written, so there 1.0 is none. Pydantic can
 * tell the two apart. A conversion's model has lost that rule, and the imported one still has it.
 */
#include <pmconv/kit/view.h>

#include "python.h"

static bool asks_for_integer(const pm_constraint *type) {
    unsigned kinds = pm_term_kinds(pm_constraint_operand(type));
    return kinds & PM_MASK_INTEGERS && !(kinds & PM_MASK(PM_FRACTION));
}

static bool checks_spelling(const pm_node *node) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_keyword *keyword = pm_constraint_keyword(pm_node_at(node, i));
        if (keyword && keyword->flags & PM_KEYWORD_VALIDATION_ONLY &&
            keyword->kinds == PM_MASK(PM_WHOLE))
            return true;
    }
    return false;
}

void read_integer_spelling(module *self) {
    pm_types *plan = self->plan;
    if (pm_types_are_native(plan)) return;
    const pm_node *root = pm_schema_root(pm_conversion_source(pm_types_conversion(plan)));
    pm_list nodes = pm_node_reach(root, PM_REACH_ALL, pm_types_arena(plan));
    bool by_spelling = false;
    bool by_value = false;
    for (size_t i = 0; i < nodes.count; i++) {
        const pm_constraint *type = pm_term_find(nodes.items[i], PM_TERM_TYPE);
        if (type && asks_for_integer(type)) {
            *(checks_spelling(nodes.items[i]) ? &by_spelling : &by_value) = true;
        } else if (pm_term_find(nodes.items[i], PM_TERM_MULTIPLE_OF)) {
            self->divides_other_numbers = true;
        }
    }
    if (by_spelling && by_value) {
        pm_types_loss(plan, NULL, NULL, PM_EFFECT_CHANGED,
                      "1.0 is taken for an integer throughout, though it is none in some of this "
                      "schema's dialects");
    }
    self->integers_as_written = by_spelling && !by_value;
}

/* A whole divisor also leads to such a test, and goes by the value in every dialect. */
const char *integer_test(module *self) {
    if (!self->integers_as_written) return "_whole";
    if (!self->divides_other_numbers) return "_written_whole";
    pm_types_loss(self->plan, NULL, NULL, PM_EFFECT_CHANGED,
                  "a rule takes 1.0 for an integer, though it is none in this schema's dialect");
    return "_whole";
}

bool refuses_floats(const module *self, const pm_form *form) {
    const pm_shape *shape = pm_form_shape(form);
    const pm_constraint *type = NULL;
    for (size_t i = 0; self->integers_as_written && (type = pm_shape_source(shape, "type", i));
         i++) {
        if (asks_for_integer(type)) return true;
    }
    return false;
}
