/* The transforms that bring in items from elsewhere in the output: lookup and joinBy. */
#include "plugins/readers/plan/transform.h"

/* A copy of the items at `from`, as they are before the transform changes anything. */
static outline *copy_source(derivation *plan, outline *root, const site *options) {
    site from = site_member(options, "from");
    site key = site_member(options, "foreignKey");
    unsigned kinds = 1U << OUTLINE_ARRAY | 1U << OUTLINE_RECORD;
    pm_list tables = select_at(plan, root, &from, kinds, "an array of objects");
    pm_list items = {0};
    for (size_t i = 0; i < tables.count; i++) {
        rows_of(plan, tables.items[i], &from, &key);
        pm_list_push(&items, plan->arena, outline_copy(plan, item_of(tables.items[i])));
    }
    return outline_union(plan, &items);
}

static bool is_required_in_all(const pm_list *rows, pm_text name) {
    for (size_t i = 0; i < rows->count; i++) {
        const field *found = field_find(rows->items[i], name);
        if (!found || !found->is_required) return false;
    }
    return true;
}

/* One object with every field that the source's items can have, required where all have it. */
static outline *fields_of_any(derivation *plan, outline *source) {
    outline *all = outline_new(plan, OUTLINE_OBJECT);
    pm_list rows = outline_choices(plan, source);
    for (size_t i = 0; i < rows.count && !plan_failed(plan); i++) {
        const outline *row = rows.items[i];
        for (size_t j = 0; j < row->parts.count; j++) {
            field part = *(const field *)row->parts.items[j];
            const field *earlier = field_find(all, part.name);
            if (earlier) part.value = outline_either(plan, earlier->value, part.value);
            part.is_required =
                earlier ? earlier->is_required : is_required_in_all(&rows, part.name);
            field_put(plan, all, part);
        }
    }
    return plan_failed(plan) ? NULL : all;
}

/* Puts the source's fields on a row. One that may not arrive leaves what the row had. */
static void spread(derivation *plan, outline *row, const outline *source, bool always_matches) {
    for (size_t i = 0; source && i < source->parts.count; i++) {
        field part = *(const field *)source->parts.items[i];
        const field *own = field_find(row, part.name);
        part.value = outline_copy(plan, part.value);
        part.is_required &= always_matches;
        if (own && !part.is_required) {
            part.value = outline_either(plan, own->value, part.value);
            part.is_required = own->is_required;
        }
        field_put(plan, row, part);
    }
}

const setting LOOKUP[] = {{"at", A_STRING, true},           {"from", A_STRING, true},
                          {"localKey", A_STRING, true},     {"foreignKey", A_STRING, true},
                          {"cardinality", A_STRING, false}, {"as", A_STRING, false},
                          {"$defName", A_STRING, false},    {0}};

typedef enum cardinality { ONE, MANY, MERGE } cardinality;

static cardinality read_cardinality(derivation *plan, const site *options) {
    static const char *const WORDS[] = {"one", "many", "merge", NULL};
    site given = site_member(options, "cardinality");
    site as = site_member(options, "as");
    site name = site_member(options, "$defName");
    int how = given.value ? expect_word(plan, &given, WORDS) : ONE;
    if (how != MERGE && !as.value) FAIL_AT(plan, options, "bad-plan", "\"as\" is missing");
    if (how == MERGE && as.value) plan_warn(plan, &as, "a merge adds no field of its own");
    if (how == MERGE && name.value) plan_warn(plan, &name, "a merge makes nothing to name");
    return how < 0 ? ONE : (cardinality)how;
}

void lookup(derivation *plan, outline *root, const site *options) {
    site at = site_member(options, "at");
    site as = site_member(options, "as");
    site key = site_member(options, "localKey");
    cardinality how = read_cardinality(plan, options);
    naming name = read_naming(plan, options);
    pm_list tables = select_tables(plan, root, &at);
    outline *source = copy_source(plan, root, options);
    if (how == MERGE) source = fields_of_any(plan, source);
    for (size_t i = 0; i < tables.count; i++) {
        pm_list rows = rows_of(plan, tables.items[i], &at, &key);
        for (size_t j = 0; j < rows.count; j++) {
            if (how == MERGE) {
                spread(plan, rows.items[j], source, false);
                continue;
            }
            outline *item = named(outline_copy(plan, source), name);
            outline *found = how == MANY ? outline_around(plan, OUTLINE_ARRAY, item)
                                         : outline_either(plan, item, outline_scalar(plan, "null"));
            field_put(plan, rows.items[j], (field){site_text(&as), found, true});
        }
    }
}

const setting JOIN_BY[] = {{"at", A_STRING, true},        {"from", A_STRING, true},
                           {"localKey", A_STRING, true},  {"foreignKey", A_STRING, true},
                           {"$defName", A_STRING, false}, {0}};

void join_by(derivation *plan, outline *root, const site *options) {
    site at = site_member(options, "at");
    site key = site_member(options, "localKey");
    pm_list arrays = select_arrays(plan, root, &at);
    const outline *source = fields_of_any(plan, copy_source(plan, root, options));
    for (size_t i = 0; i < arrays.count; i++) {
        pm_list rows = rows_of(plan, arrays.items[i], &at, &key);
        for (size_t j = 0; j < rows.count; j++) spread(plan, rows.items[j], source, true);
        named(item_of(arrays.items[i]), read_naming(plan, options));
    }
}
