/* The code for formats: from a mapping where they are asserted, and in the native style from the
 * language itself. */
#include <pmconv/kit/compose.h>

#include "plugins/kit/types/internal.h"

static void add_need(pm_types *plan, const char *need) {
    for (size_t i = 0; need && i < plan->needs.count; i++) {
        if (!strcmp(plan->needs.items[i], need)) return;
    }
    if (need) pm_list_push(&plan->needs, plan->arena, need);
}

const char *pm_types_need(const pm_types *plan, size_t index) {
    return index < plan->needs.count ? plan->needs.items[index] : NULL;
}

/* --- A wider format narrows the whole under `not`, and may do either under `oneOf` or `if`. */

enum { UPRIGHT = 1, NEGATED = 2, EITHER = 3 };

static unsigned flipped(unsigned bits) { return (bits & 1) << 1 | bits >> 1; }

static unsigned polarity_below(const pm_constraint *holder, unsigned polarity) {
    unsigned flags = pm_constraint_keyword(holder)->flags;
    bool is_counted =
        pm_has_id(holder, "contains") && pm_node_find(pm_constraint_node(holder), "maxContains");
    if (flags & PM_KEYWORD_SELECTS || is_counted) return EITHER;
    return flags & PM_KEYWORD_NEGATES ? flipped(polarity) : polarity;
}

static void spread_polarity(pm_types *plan, const pm_node *node, pm_list *queue) {
    unsigned char *known = plan->polarities;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *holder = pm_node_at(node, i);
        for (size_t j = 0; pm_constraint_applies(holder) && pm_constraint_child(holder, j); j++) {
            const pm_node *child = pm_constraint_child(holder, j);
            unsigned polarity = polarity_below(holder, known[pm_node_index(node)]);
            if (!(polarity & ~known[pm_node_index(child)])) continue;
            known[pm_node_index(child)] |= polarity;
            pm_list_push(queue, plan->arena, child);
        }
    }
}

static void find_polarities(pm_types *plan) {
    const pm_schema *schema = pm_conversion_schema(plan->conversion);
    plan->polarities = pm_arena_alloc(plan->arena, pm_schema_node_count(schema), 1);
    pm_list queue = pm_code_definitions(plan->conversion, plan->arena);
    pm_list_push(&queue, plan->arena, pm_schema_root(schema));
    if (!plan->polarities) return;
    for (size_t i = 0; i < queue.count; i++) {
        plan->polarities[pm_node_index(queue.items[i])] = UPRIGHT;
    }
    while (queue.count) spread_polarity(plan, queue.items[--queue.count], &queue);
}

static pm_effect effect_on_whole(pm_types *plan, const pm_constraint *source, pm_effect effect) {
    if (!plan->polarities) find_polarities(plan);
    size_t node = pm_node_index(pm_constraint_node(source));
    unsigned polarity = plan->polarities ? plan->polarities[node] : EITHER;
    if (polarity == UPRIGHT) return effect;
    return polarity == NEGATED ? (pm_effect)flipped(effect) : PM_EFFECT_CHANGED;
}

/* --- Code */

const char *types_format_code(pm_types *plan, const pm_constraint *format, unsigned kinds) {
    const pm_language *language = &plan->language;
    const char *target = pm_conversion_options(plan->conversion)->target;
    const pm_format_info *info = pm_code_format(plan->conversion, format, &plan->status);
    const char *code = pm_format_code(info, target, language->format_field);
    if (!code || !(pm_code_format_kinds(plan->shapes, format, info) & kinds)) return NULL;
    if (language->needs_field) add_need(plan, pm_format_code(info, target, language->needs_field));
    pm_effect effect = pm_format_effect(info, target);
    if (effect) {
        types_loss_at(plan, format, effect_on_whole(plan, format, effect),
                      pm_types_format(plan, "%s differs from the format \"%s\"", code, info->name));
    }
    return code;
}

const pm_native_format *types_find_native_format(const pm_types *plan, const pm_shape *of) {
    const json_t *format = plan->is_native ? pm_shape_annotation(of, "format") : NULL;
    const pm_native_format *each = plan->language.native_formats;
    for (; format && pm_json_is_string(format) && each && each->format; each++) {
        if (pm_same_text(pm_string_text(format), text_of(each->format))) return each;
    }
    return NULL;
}

const char *types_native_format(pm_types *plan, const pm_shape *of) {
    const pm_native_format *native = types_find_native_format(plan, of);
    if (!native) return NULL;
    add_need(plan, native->needs);
    pm_types_loss(plan, of, "format", PM_EFFECT_CHANGED,
                  pm_types_format(plan, "the format \"%s\" is read as %s, by that type's own rules",
                                  native->format, native->code));
    return native->code;
}
