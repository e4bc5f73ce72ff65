/* The reader "plan": derives the schema of a program's output from its plan. */
#include "plugins/readers/plan/plan.h"

static const setting SETTINGS[] = {
    {"$schema", A_STRING, false},           {"version", PM_MASK_NUMBERS, true},
    {"output", A_STRING | AN_OBJECT, true}, {"describe", AN_OBJECT, false},
    {"transforms", AN_ARRAY, false},        {0},
};

/* This comes before any other check, since another version may have other members. */
static bool check_version(derivation *plan, const site *top) {
    static const pm_value ONE = {.kind = PM_INTEGER, .as.integer = 1};
    site version = site_member(top, "version");
    if (!version.value) return true;
    if (!expect_kinds(plan, &version, PM_MASK_NUMBERS)) return false;
    return pm_number_compare(version.value, &ONE) == 0 ||
           FAIL_AT(plan, &version, "plan-version", "this pmconv reads only plans of version 1");
}

static json_t *read_plan(derivation *plan) {
    site top = {.value = pm_document_root(plan->source)};
    site output = site_member(&top, "output");
    site descriptions = site_member(&top, "describe");
    site transforms = site_member(&top, "transforms");
    if (!check_version(plan, &top) || !expect_settings(plan, &top, SETTINGS)) return NULL;

    outline *root = read_spec(plan, &output);
    pm_list *described = describe_before(plan, root, &descriptions);
    for (size_t i = 0; transforms.value && i < transforms.value->size && !plan_failed(plan); i++) {
        site transform = site_part(&transforms, i);
        apply_transform(plan, root, &transform);
    }
    describe_after(plan, root, &descriptions, described);
    return write_result(plan, root);
}

static pm_status derive(pm_context *context, const pm_document *source, json_t **schema,
                        pm_report *report) {
    derivation plan = {
        .context = context, .source = source, .report = report, .arena = pm_arena_new()};
    *schema = json_incref(read_plan(&plan));
    if (!*schema && plan.status == PM_OK) plan.status = pm_report_no_memory(report);
    pm_arena_free(plan.arena);
    return plan.status;
}

static pm_status start(pm_registrar *registrar) {
    static const pm_reader READER = {.size = sizeof READER, .name = "plan", .derive = derive};
    return pm_register_reader(registrar, &READER);
}

PM_PLUGIN("plan", PM_VERSION, start);
