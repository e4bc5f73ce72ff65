/* Choosing a transform, and the outlines that it works on. */
#include "plugins/readers/plan/transform.h"

pm_list select_at(derivation *plan, outline *root, const site *at, unsigned kinds,
                  const char *wanted) {
    pm_position position = site_position(plan, at, PM_AT_VALUE);
    pm_list reached = follow_path(plan, root, site_text(at), &position);
    pm_list selected = {0};
    const outline *wrong = NULL;
    for (size_t i = 0; i < reached.count; i++) {
        pm_list choices = outline_choices(plan, reached.items[i]);
        for (size_t j = 0; j < choices.count; j++) {
            outline *choice = choices.items[j];
            if (kinds & 1U << choice->kind) {
                pm_list_push(&selected, plan->arena, choice);
            } else if (outline_kinds(plan, choice) != PM_MASK(PM_NULL)) {
                wrong = choice;
            }
        }
    }
    if (!wrong && !selected.count && reached.count) wrong = reached.items[0];
    if (wrong) {
        plan_fail(plan, position, "plan-kind", "%s needs %s, but this is %s",
                  quoted(plan, at->parent->key), wanted, outline_noun(wrong));
    }
    return plan_failed(plan) ? (pm_list){0} : selected;
}

pm_list select_arrays(derivation *plan, outline *root, const site *at) {
    return select_at(plan, root, at, 1U << OUTLINE_ARRAY, "an array of objects");
}

pm_list select_tables(derivation *plan, outline *root, const site *at) {
    unsigned kinds = 1U << OUTLINE_ARRAY | 1U << OUTLINE_RECORD | 1U << OUTLINE_OBJECT;
    return select_at(plan, root, at, kinds, "an object, or an array of them");
}

outline *item_of(outline *table) { return table->items ? table->items : table; }

pm_list rows_of(derivation *plan, outline *table, const site *at, const site *key) {
    pm_list rows = outline_choices(plan, item_of(table));
    for (size_t i = 0; i < rows.count; i++) {
        const outline *row = rows.items[i];
        if (row->kind != OUTLINE_OBJECT) {
            FAIL_AT(plan, at, "plan-kind", "%s needs objects, but an item here can be %s",
                    quoted(plan, at->parent->key), outline_noun(row));
        } else if (key && !field_find(row, site_text(key))) {
            field_fail_missing(plan, site_position(plan, key, PM_AT_VALUE), row, site_text(key));
        } else if (key && outline_kinds(plan, field_find(row, site_text(key))->value) &
                              (AN_ARRAY | AN_OBJECT)) {
            FAIL_AT(plan, key, "plan-kind", "the key %s can be an array or an object",
                    quoted(plan, site_text(key)));
        }
    }
    return plan_failed(plan) ? (pm_list){0} : rows;
}

outline *named(outline *shape, naming name) {
    if (shape && name.name.bytes) shape->name = name;
    return shape;
}

void apply_transform(derivation *plan, outline *root, const site *transform) {
    static const setting NAMES[] = {{"lookup", AN_OBJECT, false},  {"indexBy", AN_OBJECT, false},
                                    {"groupBy", AN_OBJECT, false}, {"nest", AN_OBJECT, false},
                                    {"joinBy", AN_OBJECT, false},  {0}};
    static const struct {
        const setting *settings;
        transformer *apply;
    } TRANSFORMS[] = {{LOOKUP, lookup},
                      {INDEX_BY, index_by},
                      {GROUP_BY, group_by},
                      {NEST, nest},
                      {JOIN_BY, join_by}};
    if (!expect_settings(plan, transform, NAMES)) return;
    if (transform->value->size != 1) {
        FAIL_AT(plan, transform, "bad-plan",
                "a transform is exactly one of lookup, indexBy, groupBy, nest and joinBy");
        return;
    }
    site options = site_part(transform, 0);
    for (size_t i = 0; NAMES[i].name; i++) {
        if (text_is(options.key, NAMES[i].name) &&
            expect_settings(plan, &options, TRANSFORMS[i].settings)) {
            TRANSFORMS[i].apply(plan, root, &options);
        }
    }
}
