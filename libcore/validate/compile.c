/* Compiling: each keyword's handler adds its checks to the unit of its node. */
#include <string.h>

#include "libcore/host/context.h"
#include "libcore/model/model.h"
#include "libcore/validate/validator.h"

enum { COST_LAST = PM_COST_HIGH + 1, COST_COUNT = COST_LAST - PM_COST_TRIVIAL + 1 };

typedef struct shared_data {
    const void *key;
    void *bytes;
} shared_data;

typedef struct joinable {
    pm_test *test;
    pm_joiner *joiner;
} joinable;

struct pm_compiler {
    pm_validator *validator;
    pm_report *report;
    pm_status status;
    pm_arena *scratch;
    plan units;
    pm_list shared; /* shared_data */
    pm_list joinables;

    unit *unit;
    const pm_constraint *constraint;
    bool *is_started; /* for each of the node's constraints */
    size_t started_capacity;
    check *last_of_cost[COST_COUNT];
};

pm_context *pm_compile_context(const pm_compiler *compiler) {
    return compiler->validator->schema->context;
}

pm_report *pm_compile_report(const pm_compiler *compiler) { return compiler->report; }

pm_arena *pm_compile_arena(const pm_compiler *compiler) { return compiler->validator->arena; }

bool pm_compile_tracks(const pm_compiler *compiler) { return compiler->unit->tracks; }

static pm_status status_of(pm_compiler *compiler) {
    bool out_of_memory =
        pm_arena_failed(compiler->validator->arena) || pm_arena_failed(compiler->scratch);
    if (compiler->status == PM_OK && out_of_memory) compiler->status = PM_ERROR_MEMORY;
    return compiler->status;
}

void *pm_compile_shared(pm_compiler *compiler, const void *key, size_t size) {
    for (size_t i = 0; i < compiler->shared.count; i++) {
        const shared_data *known = compiler->shared.items[i];
        if (known->key == key) return known->bytes;
    }
    shared_data *added = pm_arena_alloc(compiler->scratch, 1, sizeof *added);
    if (!added) return NULL;
    *added = (shared_data){key, pm_arena_alloc(compiler->validator->arena, 1, size)};
    return pm_list_push(&compiler->shared, compiler->scratch, added) ? added->bytes : NULL;
}

pm_joiner *compiler_joiner(const pm_compiler *compiler, pm_test *test) {
    for (size_t i = 0; i < compiler->joinables.count; i++) {
        const joinable *known = compiler->joinables.items[i];
        if (known->test == test) return known->joiner;
    }
    return NULL;
}

void pm_compile_joinable(pm_compiler *compiler, pm_test *test, pm_joiner *joiner) {
    if (compiler_joiner(compiler, test)) return;
    joinable *added = pm_arena_alloc(compiler->scratch, 1, sizeof *added);
    if (!added) return;
    *added = (joinable){test, joiner};
    pm_list_push(&compiler->joinables, compiler->scratch, added);
}

const pm_compiled *pm_compile_child(pm_compiler *compiler, const pm_node *child) {
    if (!child) return NULL;
    const unit *found = child->schema == compiler->validator->schema
                            ? compiler->units.by_index[child->index]
                            : NULL;
    if (found) return &found->compiled;
    compiler->status = PM_ERROR_PLUGIN;
    return &compiler->unit->compiled;
}

/* Keeps the list sorted by cost, and in the order of arrival within one cost. */
static void insert_check(pm_compiler *compiler, check *added) {
    int rank = added->cost - PM_COST_TRIVIAL;
    int before = rank;
    while (before >= 0 && !compiler->last_of_cost[before]) before--;
    check **link = before < 0 ? &compiler->unit->checks : &compiler->last_of_cost[before]->next;
    added->next = *link;
    *link = added;
    compiler->last_of_cost[rank] = added;
}

static int8_t cost_of(const pm_check *given, const pm_keyword *keyword) {
    if (keyword->flags & PM_KEYWORD_READS_EVALUATION) return COST_LAST;
    if (given->cost < PM_COST_TRIVIAL) return PM_COST_TRIVIAL;
    return (int8_t)(given->cost > PM_COST_HIGH ? PM_COST_HIGH : given->cost);
}

pm_status pm_compile_check(pm_compiler *compiler, const pm_check *sized) {
    pm_check given;
    pm_status copied = copy_options(&given, sizeof given, sized, pm_compile_report(compiler));
    if (copied != PM_OK) return copied;
    const pm_keyword *keyword = compiler->constraint->keyword;
    unsigned kinds = given.kinds ? given.kinds : keyword->kinds ? keyword->kinds : PM_MASK_ALL;
    check *added = pm_arena_alloc(compiler->validator->arena, 1, sizeof *added);
    if (added) {
        *added = (check){.constraint = compiler->constraint,
                         .test = given.test,
                         .explain = given.explain,
                         .same_as = given.same_as,
                         .data = given.data,
                         .kinds = (uint8_t)kinds,
                         .refuses = (uint8_t)(given.refuses & kinds),
                         .cost = cost_of(&given, keyword)};
        insert_check(compiler, added);
    }
    return status_of(compiler);
}

pm_status pm_compile_test(pm_compiler *compiler, pm_test *test, const void *data) {
    return pm_compile_check(compiler, &(pm_check){sizeof(pm_check), .test = test, .data = data});
}

pm_status pm_compile_narrow(pm_compiler *compiler, unsigned kinds) {
    unsigned refused = ~kinds & PM_MASK_ALL;
    uint8_t *allowed = refused ? pm_arena_alloc(compiler->validator->arena, 1, 1) : NULL;
    if (!allowed) return status_of(compiler);
    *allowed = (uint8_t)kinds;
    return pm_compile_check(compiler, &(pm_check){sizeof(pm_check), .kinds = refused,
                                                  .refuses = refused, .cost = PM_COST_LOW,
                                                  .explain = explain_kind, .data = allowed});
}

static void run_handler(pm_compiler *compiler, const pm_constraint *constraint) {
    if (status_of(compiler) != PM_OK) return;
    compiler->constraint = constraint;
    pm_status status =
        constraint->role == PM_ROLE_REFERENCE || constraint->role == PM_ROLE_DYNAMIC_REFERENCE
            ? compile_reference(compiler, constraint)
            : constraint->keyword->compile(compiler, constraint);
    if (compiler->status == PM_OK) compiler->status = status;
}

static bool has_handler(const pm_constraint *constraint) {
    switch (constraint->role) {
    case PM_ROLE_REFERENCE:
    case PM_ROLE_DYNAMIC_REFERENCE: return true;
    case PM_ROLE_ASSERTION:
    case PM_ROLE_ANNOTATION:
        return constraint->keyword->compile && constraint->keyword->role == constraint->role;
    default: return false;
    }
}

/* Each level of the recursion is one link in a chain of `follows`. */
static void compile_constraint(pm_compiler *compiler, size_t index) {
    const pm_list *constraints = &compiler->unit->node->constraints;
    const pm_constraint *constraint = constraints->items[index];
    if (compiler->is_started[index] || !has_handler(constraint)) return;
    compiler->is_started[index] = true;
    for (const char *const *id = constraint->keyword->follows; id && *id; id++) {
        if (!strcmp(*id, constraint->keyword->id)) continue;
        for (size_t i = 0; i < constraints->count; i++) {
            if (!compiler->is_started[i] && !strcmp(pm_constraint_id(constraints->items[i]), *id)) {
                compile_constraint(compiler, i);
            }
        }
    }
    run_handler(compiler, constraint);
}

static void compile_unit(pm_compiler *compiler, unit *compiled) {
    size_t count = compiled->node->constraints.count;
    if (count >= compiler->started_capacity) {
        compiler->started_capacity = 2 * count + 1;
        compiler->is_started = pm_arena_alloc(compiler->scratch, compiler->started_capacity, 1);
    }
    if (!compiler->is_started) return;
    memset(compiler->is_started, 0, count);
    memset(compiler->last_of_cost, 0, sizeof compiler->last_of_cost);
    compiler->unit = compiled;
    for (size_t i = 0; i < count; i++) compile_constraint(compiler, i);
    if (status_of(compiler) == PM_OK) link_unit(compiler, compiled);
}

/* A handler that failed need not have said why. */
static void report_failure(const pm_compiler *compiler, size_t known_before) {
    if (compiler->status == PM_ERROR_MEMORY) {
        pm_report_no_memory(compiler->report);
    } else if (pm_report_count(compiler->report) == known_before) {
        pm_finding finding = {.severity = PM_ERROR,
                              .status = compiler->status,
                              .code = "not-compiled",
                              .constraint = compiler->constraint};
        pm_report_add(compiler->report, &finding, "the handler of \"%s\" could not compile it",
                      pm_constraint_id(compiler->constraint));
    }
}

static bool compile_all(pm_validator *validator, const pm_node *root, pm_report *report) {
    size_t known_before = pm_report_count(report);
    pm_compiler compiler = {.validator = validator, .report = report, .scratch = pm_arena_new()};
    compiler.units = plan_units(root, validator->arena, compiler.scratch);
    for (size_t i = 0; i < compiler.units.order.count && status_of(&compiler) == PM_OK; i++) {
        compile_unit(&compiler, compiler.units.order.items[i]);
    }
    if (status_of(&compiler) == PM_OK && compiler.units.by_index) {
        validator->root = compiler.units.by_index[root->index];
    } else {
        report_failure(&compiler, known_before);
    }
    pm_arena_free(compiler.scratch);
    return validator->root;
}

static size_t bounded_limit(const pm_schema *schema, pm_limit limit, size_t largest) {
    size_t value = pm_context_limit(schema->context, limit);
    return value < largest ? value : largest;
}

/* Its top asserts nothing, so every instance would pass. */
static void refuse_collection(const pm_schema *schema, pm_report *report) {
    const pm_node *first = pm_constraint_child(pm_node_at(schema->root, 0), 0);
    pm_buffer example = {0};
    if (first) {
        pm_buffer_puts(&example, ", as in \"#");
        place_write_fragment(&example, NULL, first->place);
        pm_buffer_puts(&example, "\"");
    }
    pm_finding finding = {PM_ERROR, .code = "no-root", .place = schema->root->place};
    pm_report_add(
        report, &finding,
        "this document is no schema itself; name one in it with --only, or with a fragment%s",
        pm_buffer_text(&example));
    if (example.failed) pm_report_no_memory(report);
    pm_buffer_release(&example);
}

pm_validator *pm_validator_new(const pm_schema *schema, pm_report *report) {
    if (!schema) return NULL;
    if (!schema->root) {
        pm_report_add(report, &(pm_finding){.severity = PM_ERROR, .code = "not-compiled"},
                      "the schema has no root to validate against");
        return NULL;
    }
    if (schema->is_collection && pm_node_accepts_all(schema->root)) {
        refuse_collection(schema, report);
        return NULL;
    }
    pm_finding idle = {PM_WARNING, .code = "nothing-checked", .place = schema->root->place};
    if (schema->checks_nothing &&
        pm_report_add(
            report, &idle,
            "nothing was checked: no member of this schema is a keyword that can refuse a value")) {
        return NULL;
    }
    return pm_validator_new_at(schema->root, report);
}

pm_validator *pm_validator_new_at(const pm_node *node, pm_report *report) {
    if (!node) return NULL;
    const pm_schema *schema = node->schema;
    pm_arena *arena = pm_arena_new();
    pm_validator *validator = pm_arena_alloc(arena, 1, sizeof *validator);
    if (!validator) {
        pm_arena_free(arena);
        pm_report_no_memory(report);
        return NULL;
    }
    *validator = (pm_validator){
        .step_limit = (int64_t)bounded_limit(schema, PM_LIMIT_EVALUATION_STEPS, SIZE_MAX / 8),
        .stack_limit = bounded_limit(schema, PM_LIMIT_EVALUATION_STACK, SIZE_MAX / 4096) * 1024,
        .schema = pm_schema_ref(schema),
        .arena = arena};
    int64_t portion = (int64_t)(validator->stack_limit / STACK_PER_STEP);
    validator->first_fuel = portion < validator->step_limit ? portion : validator->step_limit;
    if (compile_all(validator, node, report) && !context_late_status(schema->context, report))
        return validator;
    pm_validator_free(validator);
    return NULL;
}

void pm_validator_free(pm_validator *validator) {
    if (!validator) return;
    /* The arena may call into plugins as it goes, and the schema keeps those loaded. */
    pm_schema *schema = validator->schema;
    validator_drop_keepsakes(validator);
    pm_arena_free(validator->arena);
    pm_schema_free(schema);
}
