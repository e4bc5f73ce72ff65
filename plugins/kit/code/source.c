/* What a generator asks of the schema and of the plugins before it plans any code. */
#include <pmconv/kit/term.h>

#include "plugins/common/pattern/pattern.h"
#include "plugins/kit/code/code.h"
#include "plugins/kit/rewrite/rewrites.h"

static pm_list all_nodes(const pm_conversion *conversion, pm_arena *arena) {
    return pm_node_reach(pm_schema_root(pm_conversion_schema(conversion)), PM_REACH_ALL, arena);
}

pm_list pm_code_definitions(const pm_conversion *conversion, pm_arena *arena) {
    pm_list nodes = all_nodes(conversion, arena);
    size_t count = 0;
    for (size_t i = 1; i < nodes.count; i++) {
        pm_node *node = nodes.items[i];
        if (pm_node_name(node).bytes && !pm_node_is_foreign(node)) nodes.items[count++] = node;
    }
    nodes.count = count;
    return nodes;
}

const char *pm_code_of_keyword(const pm_conversion *conversion, const pm_constraint *constraint,
                               pm_arena *arena) {
    const pm_keyword_export *export = pm_conversion_export(conversion, constraint);
    pm_buffer code = {0};
    bool is_written = export && export->write(constraint, &code);
    const char *kept = is_written ? pm_arena_copy(arena, pm_buffer_text(&code), code.size) : NULL;
    if (code.failed) pm_arena_keep(arena, NULL);
    pm_buffer_release(&code);
    return kept;
}

const pm_format_info *pm_code_format(const pm_conversion *conversion, const pm_constraint *format,
                                     pm_status *status) {
    const pm_format_info *info = NULL;
    pm_status found = pm_context_format(pm_schema_context(pm_conversion_schema(conversion)),
                                        pm_string_text(pm_constraint_operand(format)), &info,
                                        pm_conversion_report(conversion));
    if (found != PM_OK) *status = found;
    return info;
}

unsigned pm_code_format_kinds(pm_shape_set *shapes, const pm_constraint *format,
                              const pm_format_info *info) {
    if (info->handler && info->handler->kinds) return info->handler->kinds;
    const pm_node *check = pm_constraint_expansion(format);
    const pm_shape_view *view = check ? pm_shape_view_of(pm_shape_of(shapes, check)) : NULL;
    return view && view->constrained ? view->constrained : PM_MASK(PM_STRING);
}

pm_status pm_code_rewrite(pm_conversion *conversion, pm_rewrite_supports *supports, void *data) {
    pm_status status = pm_conversion_run_pass(conversion, "static-references");
    if (status == PM_OK) status = pm_rewrite_unevaluated(conversion);
    return status == PM_OK ? pm_rewrite_unsupported(conversion, supports, data) : status;
}

typedef struct checker {
    pm_conversion *conversion;
    pm_arena *arena;
    const char *language;
    const char *field;
    pm_status status;
} checker;

/* The format, when the constraint is one that generated code has no way to check; else NULL. */
static const pm_format_info *unchecked_format(checker *self, const pm_constraint *constraint) {
    if (pm_term_of(constraint) != PM_TERM_FORMAT || pm_constraint_expansion(constraint))
        return NULL;
    const pm_format_info *info = pm_code_format(self->conversion, constraint, &self->status);
    const char *target = pm_conversion_options(self->conversion)->target;
    return info && info->handler && !pm_format_code(info, target, self->field) ? info : NULL;
}

static bool can_check(const pm_constraint *constraint, void *data, pm_buffer *reason) {
    checker *self = data;
    if (pm_term_of(constraint) == PM_TERM_OTHER) {
        return pm_code_of_keyword(self->conversion, constraint, self->arena);
    }
    const pm_format_info *info = unchecked_format(self, constraint);
    if (!info) return true;
    pm_buffer_printf(reason, "no mapping gives %s an exact check for \"%s\"", self->language,
                     info->name);
    return false;
}

/* An approximation changes no verdict, so it is added beside the format, and outlasts it. */
static void add_approximations(checker *self) {
    pm_list nodes = all_nodes(self->conversion, self->arena);
    for (size_t i = 0; i < nodes.count; i++) {
        for (size_t j = 0; j < pm_node_size(nodes.items[i]); j++) {
            pm_constraint *format = pm_node_at(nodes.items[i], j);
            const pm_format_info *info = unchecked_format(self, format);
            if (!info || !info->approximation) continue;
            pm_constraint_add_sibling(format, "pattern", json_string(info->approximation));
        }
    }
}

pm_status pm_code_rewrite_for_checks(pm_conversion *conversion, pm_arena *arena,
                                     const char *language, const char *field) {
    checker self = {conversion, arena, language, field, PM_OK};
    add_approximations(&self);
    pm_status status = self.status == PM_OK ? pm_code_rewrite(conversion, can_check, &self) : PM_OK;
    return status == PM_OK ? self.status : status;
}

void pm_code_write_pattern(pm_buffer *out, pm_text pattern) {
    out->failed |= pattern_write_strict(out, pattern) == PM_ERROR_MEMORY;
}
