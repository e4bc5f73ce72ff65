/* The transforms that rearrange one value: indexBy, groupBy and nest. */
#include "plugins/readers/plan/transform.h"

const setting INDEX_BY[] = {
    {"at", A_STRING, true}, {"key", A_STRING, true}, {"$defName", A_STRING, false}, {0}};

void index_by(derivation *plan, outline *root, const site *options) {
    site at = site_member(options, "at");
    site key = site_member(options, "key");
    pm_list arrays = select_arrays(plan, root, &at);
    for (size_t i = 0; i < arrays.count; i++) {
        outline *array = arrays.items[i];
        rows_of(plan, array, &at, &key);
        array->kind = OUTLINE_RECORD;
        named(array->items, read_naming(plan, options));
    }
}

const setting GROUP_BY[] = {{"at", A_STRING, true},
                            {"key", A_STRING, true},
                            {"format", A_STRING, false},
                            {"$defName", A_STRING, false},
                            {0}};

static outline *group_entry(derivation *plan, const pm_list *rows, pm_text key, outline *group) {
    pm_list keys = {0};
    for (size_t i = 0; i < rows->count; i++) {
        const field *found = field_find(rows->items[i], key);
        pm_list_push(&keys, plan->arena, outline_copy(plan, found->value));
        if (!found->is_required) pm_list_push(&keys, plan->arena, outline_scalar(plan, "null"));
    }
    outline *entry = outline_new(plan, OUTLINE_OBJECT);
    field_put(plan, entry, (field){{"key", 3}, outline_union(plan, &keys), true});
    field_put(plan, entry, (field){{"items", 5}, group, true});
    return entry;
}

void group_by(derivation *plan, outline *root, const site *options) {
    static const char *const FORMATS[] = {"record", "entries", NULL};
    site at = site_member(options, "at");
    site key = site_member(options, "key");
    site format = site_member(options, "format");
    bool gives_entries = format.value && expect_word(plan, &format, FORMATS) == 1;
    naming name = read_naming(plan, options);
    pm_list arrays = select_arrays(plan, root, &at);
    for (size_t i = 0; i < arrays.count; i++) {
        outline *array = arrays.items[i];
        pm_list rows = rows_of(plan, array, &at, &key);
        outline *group = outline_around(plan, OUTLINE_ARRAY, array->items);
        if (gives_entries) {
            array->items = named(group_entry(plan, &rows, site_text(&key), group), name);
        } else {
            named(array->items, name);
            array->kind = OUTLINE_RECORD;
            array->items = group;
        }
    }
}

const setting NEST[] = {{"at", A_STRING, false},
                        {"as", A_STRING, true},
                        {"fields", AN_ARRAY, true},
                        {"$defName", A_STRING, false},
                        {0}};

static outline *take_fields(derivation *plan, outline *row, const site *fields) {
    outline *taken = outline_new(plan, OUTLINE_OBJECT);
    for (size_t i = 0; i < fields->value->size && !plan_failed(plan); i++) {
        site name = site_part(fields, i);
        if (!expect_kinds(plan, &name, A_STRING)) break;
        field *moved = field_find(row, site_text(&name));
        if (moved) {
            field_put(plan, taken, *moved);
            moved->value = NULL;
        } else {
            field_fail_missing(plan, site_position(plan, &name, PM_AT_VALUE), row,
                               site_text(&name));
        }
    }
    return taken;
}

void nest(derivation *plan, outline *root, const site *options) {
    site at = site_member(options, "at");
    site as = site_member(options, "as");
    site fields = site_member(options, "fields");
    naming name = read_naming(plan, options);
    pm_list tables = select_tables(plan, root, &at);
    for (size_t i = 0; i < tables.count; i++) {
        pm_list rows = rows_of(plan, tables.items[i], &at, NULL);
        for (size_t j = 0; j < rows.count; j++) {
            outline *nested = named(take_fields(plan, rows.items[j], &fields), name);
            field_put(plan, rows.items[j], (field){site_text(&as), nested, true});
        }
    }
}
