/* Folding: reading a flattened shape into the draft of its view. This file has the keywords that
 * concern every type, and the slots of numbers and strings. */
#include "plugins/kit/shape/internal.h"

static const pm_shape_number open_number;
static const pm_shape_string open_string = {.length = {0, PM_SHAPE_UNBOUNDED}};

pm_shape_view open_view(const pm_shape_set *set, unsigned kinds) {
    return (pm_shape_view){.kinds = kinds,
                           .number = &open_number,
                           .string = &open_string,
                           .array = &set->open_array,
                           .object = &set->open_object};
}

void fold_open_slots(pm_shape_set *set) {
    pm_shape_range open = {0, PM_SHAPE_UNBOUNDED};
    set->open_array = (pm_shape_array){.length = open, .rest = set->any};
    set->open_object = (pm_shape_object){.size = open, .rest = set->any, .names = set->any};
    draft *empty = pm_arena_alloc(set->arena, 1, sizeof *empty);
    if (!empty) return;
    empty->view = open_view(set, 0);
    set->never->draft = empty;
    set->never->view = &empty->view;
}

const pm_constraint *fold_next(const folding *fold, pm_term term, size_t *at) {
    while (*at < fold->flat->part_count) {
        const part *atom = &fold->flat->parts[(*at)++];
        if (atom->form == PART_CONSTRAINT && atom->term == term) return atom->subject;
    }
    return NULL;
}

size_t fold_count(const folding *fold, pm_term term) {
    size_t count = 0;
    for (size_t at = 0; fold_next(fold, term, &at);) count++;
    return count;
}

pm_shape_range fold_range(const folding *fold, pm_term min, pm_term max) {
    pm_shape_range range = {0, PM_SHAPE_UNBOUNDED};
    const pm_constraint *found = NULL;
    for (size_t at = 0; (found = fold_next(fold, min, &at));) {
        uint64_t count = pm_term_count(pm_constraint_operand(found));
        if (count > range.min) range.min = count;
    }
    for (size_t at = 0; (found = fold_next(fold, max, &at));) {
        uint64_t count = pm_term_count(pm_constraint_operand(found));
        if (count < range.max) range.max = count;
    }
    return range;
}

const pm_shape **fold_refine(folding *fold, pm_shape_rule rule, const pm_constraint *source,
                             size_t branch_count) {
    pm_arena *arena = fold->set->arena;
    pm_shape_refinement *added = pm_arena_alloc(arena, 1, sizeof *added);
    const pm_shape **branches = pm_arena_alloc(arena, branch_count, sizeof *branches);
    if (pm_arena_failed(arena)) return NULL;
    *added = (pm_shape_refinement){rule, source, branches, branch_count};
    pm_list_push(&fold->refinements, arena, added);
    return branches;
}

/* Keeps those of the values so far that this `enum` or `const` allows too. */
static void fold_values(folding *fold, const part *atom) {
    pm_arena *arena = fold->set->arena;
    const json_t *operand = pm_constraint_operand(atom->subject);
    pm_value_set allowed = {0};
    if (atom->term == PM_TERM_CONST) pm_value_set_add(&allowed, arena, operand);
    for (size_t i = 0; atom->term == PM_TERM_ENUM && i < json_array_size(operand); i++) {
        pm_value_set_add(&allowed, arena, json_array_get(operand, i));
    }
    draft *out = fold->draft;
    pm_value_set both = {0};
    for (size_t i = 0; i < out->values.values.count; i++) {
        const json_t *value = out->values.values.items[i];
        if (pm_value_set_has(&allowed, value)) pm_value_set_add(&both, arena, value);
    }
    out->values = out->view.listed ? both : allowed;
    out->view.listed = true;
    out->view.values = (const json_t *const *)out->values.values.items;
    out->view.value_count = out->values.values.count;
    unsigned kinds = 0;
    for (size_t i = 0; i < out->view.value_count; i++) {
        kinds |= pm_term_kinds_of_value(out->view.values[i]);
    }
    out->view.kinds &= kinds;
}

static void fold_union(folding *fold, pm_shape_rule rule, const pm_constraint *source) {
    size_t count = pm_constraint_child_count(source);
    const pm_shape **branches = fold_refine(fold, rule, source, count);
    for (size_t i = 0; branches && i < count; i++) {
        branches[i] = pm_shape_of(fold->set, pm_constraint_child(source, i));
    }
}

static void fold_condition(folding *fold, const pm_constraint *source) {
    static const pm_term terms[] = {PM_TERM_IF, PM_TERM_THEN, PM_TERM_ELSE};
    const pm_shape **branches = fold_refine(fold, PM_SHAPE_CONDITION, source, 3);
    for (size_t i = 0; branches && i < 3; i++) {
        const pm_constraint *holder = pm_term_find(pm_constraint_node(source), terms[i]);
        branches[i] = pm_shape_of(fold->set, pm_constraint_child(holder, 0));
    }
}

static void fold_format(folding *fold, const pm_constraint *format) {
    for (size_t i = 0; i < fold->formats.count; i++) {
        const json_t *name = pm_constraint_operand(fold->formats.items[i]);
        if (pm_json_equal(name, pm_constraint_operand(format))) return;
    }
    pm_list_push(&fold->formats, fold->set->arena, format);
}

static void fold_part(folding *fold, const part *atom) {
    const pm_constraint *source = atom->source;
    if (atom->form == PART_COMPLEMENT) fold_negation(fold, atom->subject, source);
    if (atom->form == PART_APART) {
        const pm_shape **branches = fold_refine(fold, PM_SHAPE_ALSO, source, 1);
        if (branches) branches[0] = atom->subject;
    }
    switch (atom->term) {
    case PM_TERM_ENUM:
    case PM_TERM_CONST: fold_values(fold, atom); break;
    case PM_TERM_FORMAT: fold_format(fold, source); break;
    case PM_TERM_ANY_OF: fold_union(fold, PM_SHAPE_ANY_OF, source); break;
    case PM_TERM_ONE_OF: fold_union(fold, PM_SHAPE_ONE_OF, source); break;
    case PM_TERM_IF: fold_condition(fold, source); break;
    case PM_TERM_NOT:
        fold_negation(fold, pm_shape_of(fold->set, pm_constraint_child(source, 0)), source);
        break;
    case PM_TERM_OTHER: fold_refine(fold, PM_SHAPE_OTHER, source, 0); break;
    default: break;
    }
}

static pm_shape_bound fold_bound(const folding *fold, pm_term term, pm_term exclusive, int sign) {
    pm_shape_bound bound = {0};
    for (size_t i = 0; i < fold->flat->part_count; i++) {
        const part *atom = &fold->flat->parts[i];
        if (atom->term != term && atom->term != exclusive) continue;
        pm_shape_bound added = {pm_constraint_operand(atom->subject), atom->term == exclusive};
        bound = tighter_bound(bound, added, sign);
    }
    return bound;
}

static pm_list fold_multiples(folding *fold) {
    pm_arena *arena = fold->set->arena;
    pm_list multiples = {0};
    const pm_constraint *found = NULL;
    for (size_t at = 0; (found = fold_next(fold, PM_TERM_MULTIPLE_OF, &at));) {
        const json_t *divisor = pm_constraint_operand(found);
        void **last = multiples.count ? &multiples.items[multiples.count - 1] : NULL;
        json_t *common = last ? pm_term_common_multiple(fold->set, *last, divisor) : NULL;
        if (common && !pm_arena_keep(arena, common)) break;
        if (common) *last = common;
        if (!common) pm_list_push(&multiples, arena, divisor);
    }
    return multiples;
}

static void fold_number(folding *fold) {
    pm_shape_view *view = &fold->draft->view;
    pm_list multiples = fold_multiples(fold);
    pm_shape_number number = {fold_bound(fold, PM_TERM_MINIMUM, PM_TERM_EXCLUSIVE_MINIMUM, 1),
                              fold_bound(fold, PM_TERM_MAXIMUM, PM_TERM_EXCLUSIVE_MAXIMUM, -1),
                              (const json_t *const *)multiples.items, multiples.count};
    for (size_t i = 0; i < multiples.count; i++) {
        if (pm_json_kind(number.multiples[i]) != PM_FRACTION) view->kinds &= ~PM_MASK(PM_FRACTION);
    }
    if (multiples.count == 1 && json_integer_value(number.multiples[0]) == 1) {
        number.multiple_count = 0;
    }
    if (!number.min.value && !number.max.value && !number.multiple_count) return;
    pm_shape_number *slot = pm_arena_alloc(fold->set->arena, 1, sizeof *slot);
    if (!slot) return;
    *slot = number;
    view->number = slot;
    view->constrained |= PM_MASK_NUMBERS;
}

static void fold_string(folding *fold) {
    pm_arena *arena = fold->set->arena;
    pm_shape_range length = fold_range(fold, PM_TERM_MIN_LENGTH, PM_TERM_MAX_LENGTH);
    pm_value_set distinct = {0};
    const pm_constraint *found = NULL;
    for (size_t at = 0; (found = fold_next(fold, PM_TERM_PATTERN, &at));) {
        pm_value_set_add(&distinct, arena, pm_constraint_operand(found));
    }
    size_t count = distinct.values.count;
    if (range_is_open(length) && !count) return;
    pm_shape_string *slot = pm_arena_alloc(arena, 1, sizeof *slot);
    pm_text *patterns = pm_arena_alloc(arena, count, sizeof *patterns);
    if (pm_arena_failed(arena)) return;
    for (size_t i = 0; i < count; i++) patterns[i] = pm_string_text(distinct.values.items[i]);
    *slot = (pm_shape_string){length, patterns, count};
    fold->draft->view.string = slot;
    fold->draft->view.constrained |= MASK_STRING;
}

static void fold_all(folding *fold) {
    pm_shape_view *view = &fold->draft->view;
    const pm_constraint *type = NULL;
    for (size_t at = 0; (type = fold_next(fold, PM_TERM_TYPE, &at));) {
        view->kinds &= pm_term_kinds(pm_constraint_operand(type));
    }
    for (size_t i = 0; i < fold->flat->part_count; i++) fold_part(fold, &fold->flat->parts[i]);
    if (view->kinds & PM_MASK_NUMBERS) fold_number(fold);
    if (view->kinds & MASK_STRING) fold_string(fold);
    if (view->kinds & MASK_ARRAY) fold_array(fold);
    if (view->kinds & MASK_OBJECT) fold_object(fold);
    view->constrained &= view->kinds;
    view->formats = (const pm_constraint *const *)fold->formats.items;
    view->format_count = fold->formats.count;

    size_t count = fold->refinements.count;
    pm_shape_refinement *refinements = pm_arena_alloc(fold->set->arena, count, sizeof *refinements);
    for (size_t i = 0; refinements && i < count; i++) {
        refinements[view->refinement_count++] = *(pm_shape_refinement *)fold->refinements.items[i];
    }
    view->refinements = refinements;
}

const draft *draft_of(const pm_shape *of) {
    pm_shape_set *set = of->set;
    pm_shape *flat = flatten(of);
    if (flat->draft) return flat->draft;
    folding fold = {
        .set = set, .flat = flat, .draft = pm_arena_alloc(set->arena, 1, sizeof(draft))};
    if (fold.draft) {
        fold.draft->view = open_view(set, flat->kinds);
        set->fold_depth++;
        fold_all(&fold);
        set->fold_depth--;
    }
    flat->draft = pm_arena_failed(set->arena) ? set->never->draft : fold.draft;
    return flat->draft;
}
