/* Running patterns and format checks on constants. */
#include <pmconv/format.h>

#include "plugins/common/pattern/pattern.h"
#include "plugins/kit/shape/internal.h"

/* A match that passes its limit is slow, so only a few are allowed to. */
enum { MOST_UNDECIDED_MATCHES = 16 };

pm_shape_answer pm_term_pattern_matches(pm_shape_set *set, pm_text pattern, pm_text text) {
    if (set->undecided_matches == MOST_UNDECIDED_MATCHES) return PM_SHAPE_UNKNOWN;
    const regex *compiled = pm_map_get(set->patterns, pattern.bytes, pattern.size);
    if (!compiled) {
        compiled = pattern_new(set->arena, pm_schema_context(set->schema), pattern);
        if (!compiled) return PM_SHAPE_UNKNOWN;
        pm_map_set(set->patterns, pattern.bytes, pattern.size, compiled);
    }
    switch (pattern_match(compiled, text.bytes, text.size)) {
    case PATTERN_YES: return PM_SHAPE_YES;
    case PATTERN_NO: return PM_SHAPE_NO;
    case PATTERN_NO_MEMORY: set_fail(set); break;
    case PATTERN_PAST_HEAP:
    case PATTERN_PAST_LIMIT: set->undecided_matches++; break;
    default: break;
    }
    return PM_SHAPE_UNKNOWN;
}

static pm_shape_answer run_check(pm_shape_set *set, const pm_format *handler, const json_t *value) {
    pm_document *document = pm_document_from_json(pm_schema_context(set->schema), value, NULL);
    if (!document) return PM_SHAPE_UNKNOWN;
    bool valid = false;
    pm_status status = PM_OK;
    if (handler->try_check) {
        status = handler->try_check(pm_document_root(document), &valid);
    } else {
        valid = handler->check(pm_document_root(document));
    }
    pm_document_free(document);
    if (status != PM_OK) return PM_SHAPE_UNKNOWN;
    return valid ? PM_SHAPE_YES : PM_SHAPE_NO;
}

pm_shape_answer format_accepts(pm_shape_set *set, const pm_constraint *format,
                               const json_t *value) {
    /* An expansion is the whole check, and has been folded in. */
    if (pm_constraint_expansion(format)) return PM_SHAPE_YES;
    const pm_format_info *info = NULL;
    pm_text name = pm_string_text(pm_constraint_operand(format));
    if (pm_context_format(pm_schema_context(set->schema), name, &info, NULL) != PM_OK) {
        return PM_SHAPE_UNKNOWN;
    }
    if (!info || !info->handler) return PM_SHAPE_YES;
    unsigned kinds = info->handler->kinds ? info->handler->kinds : MASK_STRING;
    return kinds & PM_MASK(pm_json_kind(value)) ? run_check(set, info->handler, value)
                                                : PM_SHAPE_YES;
}
