/* enum and const. The values are sorted by kind: strings go into a name table, the kinds without
 * any are refused by the mask, and the rest are compared in turn or, when many, by hash. */
#include "plugins/common/keyword/names.h"
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/generic/families.h"

enum { MOST_COMPARED = 12 };

typedef struct hashed_value {
    const pm_value *value;
    uint64_t hash;
} hashed_value;

typedef struct value_set {
    name_table strings;
    const name_entry *only_string;
    pm_value *others;
    size_t other_count;
    hashed_value *table; /* NULL when they are few */
    size_t table_mask;
    unsigned kinds;
    const json_t *operand;
    bool is_list;
    const void *listed; /* for pm_run_keep */
} value_set;

static bool test_only_string(const void *data, const pm_value *string, pm_run *run) {
    (void)run;
    const name_entry *only = data;
    return string->size == only->size && entry_has_text(only, string->as.text);
}

static bool test_strings(const void *data, const pm_value *string, pm_run *run) {
    (void)run;
    return names_find_string(&((const value_set *)data)->strings, string);
}

static hashed_value *find_hashed(const value_set *set, const pm_value *value, uint64_t hash) {
    for (size_t at = hash;; at++) {
        hashed_value *held = &set->table[at & set->table_mask];
        if (!held->value || (held->hash == hash && pm_value_equal(held->value, value))) return held;
    }
}

static bool is_same(const pm_value *a, const pm_value *b) {
    if (a->kind == PM_BOOLEAN) return b->kind == PM_BOOLEAN && a->as.boolean == b->as.boolean;
    bool are_small_integers = a->kind == PM_INTEGER && b->kind == PM_INTEGER &&
                              a->storage == PM_STORED_INT64 && b->storage == PM_STORED_INT64;
    return are_small_integers ? a->as.integer == b->as.integer : pm_value_equal(a, b);
}

static bool test_others(const void *data, const pm_value *value, pm_run *run) {
    (void)run;
    const value_set *set = data;
    if (set->table) return find_hashed(set, value, pm_value_hash(value))->value;
    for (size_t i = 0; i < set->other_count; i++) {
        if (is_same(value, &set->others[i])) return true;
    }
    return false;
}

static bool explain_values(const void *data, const pm_value *value, pm_run *run) {
    const value_set *set = data;
    if (set->kinds & PM_MASK(value->kind)) {
        if ((value->kind == PM_STRING ? test_strings : test_others)(set, value, run)) return true;
    }
    if (set->is_list)
        return fail_not_among(run, (pm_failure){0}, value, set->operand,
                              (const void **)&set->listed);
    return pm_fail_with(run, &(pm_failure){.says_all = true}, "expected %s, found %s",
                        pm_show_json(run, set->operand), pm_show(run, value));
}

static void free_document(void *document) { pm_document_free(document); }

static size_t value_count(const value_set *set) {
    return set->is_list ? json_array_size(set->operand) : 1;
}

static const json_t *value_at(const value_set *set, size_t index) {
    return set->is_list ? json_array_get(set->operand, index) : set->operand;
}

/* Arrays and objects are read from one copy of the operand, made for the first of them. */
static pm_status view_container(pm_compiler *compiler, const value_set *set, size_t index,
                                const pm_value **copy, pm_value *view) {
    if (!*copy) {
        pm_report *report = pm_compile_report(compiler);
        pm_document *document =
            pm_document_from_json(pm_compile_context(compiler), set->operand, report);
        if (!document) return pm_report_status(report) ? pm_report_status(report) : PM_ERROR_MEMORY;
        if (!pm_arena_defer(pm_compile_arena(compiler), free_document, document)) {
            return PM_ERROR_MEMORY;
        }
        *copy = pm_document_root(document);
    }
    *view = set->is_list ? (*copy)->as.items[index] : **copy;
    return PM_OK;
}

static pm_status add_others(pm_compiler *compiler, value_set *set, size_t count) {
    set->others = pm_arena_alloc(pm_compile_arena(compiler), count, sizeof *set->others);
    pm_status status = set->others ? PM_OK : PM_ERROR_MEMORY;
    const pm_value *copy = NULL;
    for (size_t i = 0; status == PM_OK && i < value_count(set); i++) {
        const json_t *value = value_at(set, i);
        if (pm_json_is_string(value)) continue;
        pm_value *view = &set->others[set->other_count++];
        if (json_is_array(value) || json_is_object(value)) {
            status = view_container(compiler, set, i, &copy, view);
        } else if (!pm_json_as_number(value, view)) {
            *view = (pm_value){.kind = pm_json_kind(value), .as.boolean = json_is_true(value)};
        }
        set->kinds |=
            PM_MASK(view->kind) & PM_MASK_INTEGERS ? PM_MASK_INTEGERS : PM_MASK(view->kind);
    }
    return status;
}

static pm_status hash_others(value_set *set, pm_arena *arena) {
    size_t capacity = 1;
    while (capacity < set->other_count * 2) capacity *= 2;
    set->table = pm_arena_alloc(arena, capacity, sizeof *set->table);
    if (!set->table) return PM_ERROR_MEMORY;
    set->table_mask = capacity - 1;
    for (size_t i = 0; i < set->other_count; i++) {
        uint64_t hash = pm_value_hash(&set->others[i]);
        *find_hashed(set, &set->others[i], hash) = (hashed_value){&set->others[i], hash};
    }
    return PM_OK;
}

static pm_status add_strings(value_set *set, pm_arena *arena, size_t count) {
    if (!names_start(&set->strings, arena, count)) return PM_ERROR_MEMORY;
    set->kinds |= MASK_STRING;
    for (size_t i = 0; i < value_count(set); i++) {
        const json_t *value = value_at(set, i);
        if (!pm_json_is_string(value)) continue;
        const name_entry *added = names_add_string(&set->strings, arena, operand_text(value));
        if (count == 1) set->only_string = added;
    }
    return PM_OK;
}

static pm_status fill_set(pm_compiler *compiler, value_set *set) {
    pm_arena *arena = pm_compile_arena(compiler);
    size_t strings = 0;
    for (size_t i = 0; i < value_count(set); i++) strings += pm_json_is_string(value_at(set, i));
    size_t others = value_count(set) - strings;
    pm_status status = strings ? add_strings(set, arena, strings) : PM_OK;
    if (status == PM_OK && others) status = add_others(compiler, set, others);
    return status == PM_OK && others > MOST_COMPARED ? hash_others(set, arena) : status;
}

static pm_status compile_values(pm_compiler *compiler, const json_t *operand, bool is_list) {
    value_set *set = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *set);
    if (!set) return PM_ERROR_MEMORY;
    *set = (value_set){.operand = operand, .is_list = is_list};
    pm_status status = fill_set(compiler, set);
    if (status != PM_OK) return status;

    unsigned tested = PM_MASK_ALL & ~(set->kinds & PM_MASK(PM_NULL));
    if (set->only_string) {
        ADD_CHECK(compiler, .kinds = MASK_STRING, .cost = PM_COST_TRIVIAL, .test = test_only_string,
                  .explain = explain_nothing, .data = set->only_string);
    }
    if (set->kinds & MASK_STRING) {
        ADD_CHECK(compiler, .kinds = MASK_STRING, .cost = PM_COST_TRIVIAL,
                  .test = set->only_string ? NULL : test_strings, .explain = explain_values,
                  .data = set);
        tested &= ~MASK_STRING;
    }
    return ADD_CHECK(compiler, .kinds = tested, .refuses = ~set->kinds, .cost = PM_COST_TRIVIAL,
                     .test = test_others, .explain = explain_values, .data = set);
}

static pm_status compile_enum(pm_compiler *compiler, const pm_constraint *constraint) {
    return compile_values(compiler, pm_constraint_operand(constraint), true);
}

static pm_status compile_const(pm_compiler *compiler, const pm_constraint *constraint) {
    return compile_values(compiler, pm_constraint_operand(constraint), false);
}

const pm_keyword VALUE_KEYWORDS[] = {
    {STANDARD("enum", 0), TAKES_ARRAY, .compile = compile_enum},
    {STANDARD("const", 0), TAKES_ANYTHING, .compile = compile_const},
    {0},
};
