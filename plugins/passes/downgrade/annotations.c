/* Examples, formats and content keywords, which dialects spell or enforce differently. */
#include "plugins/passes/downgrade/downgrade.h"

void rewrite_example(const downgrade *self, pm_constraint *example) {
    if (!can_write(self, "examples") || pm_node_find(pm_constraint_node(example), "examples"))
        return;
    pm_constraint_rename(example, "examples");
    pm_constraint_set_operand(example, json_pack("[O]", pm_constraint_operand(example)));
}

/* Further examples stay, as an extension. */
void rewrite_examples(const downgrade *self, pm_constraint *examples) {
    json_t *values = pm_constraint_operand(examples);
    if (!can_write(self, "example") || !json_array_size(values)) return;
    if (pm_node_find(pm_constraint_node(examples), "example")) return;
    pm_constraint_add_sibling(examples, "example", json_incref(json_array_get(values, 0)));
    if (json_array_size(values) == 1) pm_constraint_remove(examples);
}

static const pm_format_info *format_of(const downgrade *self, const pm_constraint *format) {
    const json_t *name = pm_constraint_operand(format);
    const pm_format_info *info = NULL;
    pm_context_format(pm_schema_context(pm_conversion_schema(self->conversion)),
                      (pm_text){json_string_value(name), json_string_length(name)}, &info,
                      pm_conversion_report(self->conversion));
    return info;
}

void rewrite_format(const downgrade *self, pm_constraint *format) {
    const pm_format_info *info = format_of(self, format);
    const char *spelling = info ? pm_format_spelling(info, self->target) : NULL;
    if (spelling) pm_constraint_set_operand(format, json_string_nocheck(spelling));
}

static bool would_assert(const downgrade *self, const pm_constraint *constraint) {
    const pm_spelling *row = pm_dialect_spelling(self->dialect, pm_constraint_id(constraint));
    return row && (row->flags & PM_SPELLING_ASSERTS_ON_REQUEST) &&
           pm_schema_asserts_formats(pm_conversion_schema(self->conversion));
}

/* One that only annotates in its source must not start to assert. */
void rewrite_content(const downgrade *self, pm_constraint *content) {
    if (!pm_constraint_applies(content) && would_assert(self, content))
        pm_constraint_disarm(content);
}

static bool dialect_defines(const downgrade *self, const char *format) {
    for (const char *const *known = self->dialect->formats; format && known && *known; known++) {
        if (!strcmp(*known, format)) return true;
    }
    return false;
}

bool asserts_alike(const downgrade *self, const pm_constraint *constraint, pm_buffer *reason) {
    if (!pm_has_id(constraint, "format")) return would_assert(self, constraint);
    const char *name = json_string_value(pm_constraint_operand(constraint));
    const pm_format_info *info = format_of(self, constraint);
    if (!info || (!info->handler && !info->schema)) return true;
    const char *spelling = pm_format_spelling(info, self->target);
    if (!would_assert(self, constraint)) {
        pm_buffer_printf(
            reason,
            "the source's meta-schema asserts the format \"%s\", but in %s it only annotates", name,
            self->target);
        return false;
    }
    pm_buffer_printf(reason, "%s does not define the format \"%s\", and its check is no schema",
                     self->target, name);
    return dialect_defines(self, spelling ? spelling : name);
}
