/* Descriptions: keywords and a name for the value at a path.
 *
 * A path is first tried on what the specs build, so that a description follows its value through
 * the transforms. One that leads nowhere there must lead into what the transforms made. Names are
 * given last of all, since a transform may change what an array's items are. */
#include "plugins/readers/plan/plan.h"

static const setting SETTINGS[] = {
    {"description", A_STRING, false},
    {"title", A_STRING, false},
    {"examples", AN_ARRAY, false},
    {"deprecated", PM_MASK(PM_BOOLEAN), false},
    {"format", A_STRING, false},
    {"pattern", A_STRING, false},
    {"minimum", PM_MASK_NUMBERS, false},
    {"maximum", PM_MASK_NUMBERS, false},
    {"minLength", PM_MASK_NUMBERS, false},
    {"maxLength", PM_MASK_NUMBERS, false},
    {"enum", AN_ARRAY, false},
    {"$defName", A_STRING, false},
    {0},
};

naming read_naming(derivation *plan, const site *object) {
    site name = site_member(object, "$defName");
    if (!name.value) return (naming){0};
    if (!name.value->size) FAIL_AT(plan, &name, "bad-plan", "a name cannot be empty");
    return (naming){site_text(&name), site_position(plan, &name, PM_AT_VALUE)};
}

static json_t *schema_of_keyword(derivation *plan, const site *member, json_t *value) {
    json_t *schema = pm_arena_keep(plan->arena, json_object());
    bool failed = json_object_setn(schema, member->key.bytes, member->key.size, value);
    return failed ? pm_arena_keep(plan->arena, NULL) : schema;
}

/* Import would find a wrong value too, but could not say where in the plan it stands. */
static void check_value(derivation *plan, const site *member, json_t *value) {
    json_t *schema = schema_of_keyword(plan, member, value);
    pm_report *found = pm_report_new();
    if (!found || !schema) {
        pm_arena_keep(plan->arena, NULL);
    } else {
        pm_schema_free(pm_import_json(plan->context, schema, NULL, found));
    }
    if (pm_report_status(found) == PM_ERROR_MEMORY) pm_arena_keep(plan->arena, NULL);
    for (size_t i = 0; i < pm_report_count(found); i++) {
        const pm_diagnostic *entry = pm_report_at(found, i);
        if (entry->severity == PM_ERROR) FAIL_AT(plan, member, "bad-plan", "%s", entry->message);
    }
    pm_report_free(found);
}

/* The kinds of value that a keyword says anything about. */
static unsigned kinds_concerned(pm_text keyword) {
    if (text_is(keyword, "minimum") || text_is(keyword, "maximum")) return PM_MASK_NUMBERS;
    bool is_length = text_is(keyword, "minLength") || text_is(keyword, "maxLength");
    return is_length || text_is(keyword, "pattern") ? A_STRING : PM_MASK_ALL;
}

/* The defaults of the extracts that a value can come from. */
static void list_defaults(derivation *plan, const outline *shape, pm_list *defaults) {
    const json_t *own = json_object_get(shape->keywords, "default");
    if (own) pm_list_push(defaults, plan->arena, own);
    if (shape->kind != OUTLINE_UNION || !plan_descend(plan)) return;
    for (size_t i = 0; i < shape->parts.count; i++) {
        list_defaults(plan, shape->parts.items[i], defaults);
    }
    plan->depth--;
}

static bool refuses(derivation *plan, const site *member, json_t *value, const json_t *instance) {
    static const pm_import_options OPTIONS = {.size = sizeof OPTIONS, .assert_formats = true};
    json_t *keyword = schema_of_keyword(plan, member, value);
    pm_report *found = pm_report_new();
    pm_schema *schema =
        keyword && found ? pm_import_json(plan->context, keyword, &OPTIONS, found) : NULL;
    pm_validator *validator = pm_validator_new(schema, found);
    pm_result *result = validator ? pm_validate_json(validator, instance, found) : NULL;
    bool is_refused = pm_result_count(result);
    if (!found || pm_report_status(found) == PM_ERROR_MEMORY) pm_arena_keep(plan->arena, NULL);
    pm_result_free(result);
    pm_validator_free(validator);
    pm_schema_free(schema);
    pm_report_free(found);
    return is_refused;
}

/* A default is an output too. Returns the keyword's value for this outline, borrowed. */
static json_t *admit_defaults(derivation *plan, const outline *shape, const site *member,
                              json_t *value) {
    pm_list defaults = {0};
    list_defaults(plan, shape, &defaults);
    for (size_t i = 0; i < defaults.count && plan_spend(plan, member->value->size); i++) {
        if (!refuses(plan, member, value, defaults.items[i])) continue;
        if (json_is_null((json_t *)defaults.items[i]) && text_is(member->key, "enum")) {
            value = pm_arena_keep(plan->arena, pm_json_copy(value));
            if (json_array_append(value, json_null())) pm_arena_keep(plan->arena, NULL);
            continue;
        }
        pm_buffer shown = {0};
        pm_json_write(&shown, defaults.items[i], PM_LAYOUT_COMPACT);
        if (shown.failed) pm_arena_keep(plan->arena, NULL);
        plan_warn(plan, member, "%s refuses this value's own default, %.80s",
                  quoted(plan, member->key), pm_buffer_text(&shown));
        pm_buffer_release(&shown);
    }
    return value;
}

static void add_keyword(derivation *plan, const pm_list *targets, const site *member) {
    json_t *value = pm_arena_keep(plan->arena, pm_value_to_json(member->value));
    unsigned kinds = 0;
    for (size_t i = 0; i < targets->count; i++) {
        json_t *admitting = admit_defaults(plan, targets->items[i], member, value);
        outline_set(plan, targets->items[i], member->key, json_incref(admitting));
        kinds |= outline_kinds(plan, targets->items[i]);
    }
    unsigned concerned = kinds_concerned(member->key);
    if (concerned == A_STRING) check_value(plan, member, value);
    if (concerned != PM_MASK_ALL && !(kinds & concerned)) {
        plan_warn(plan, member, "%s says nothing about %s", quoted(plan, member->key),
                  outline_noun(targets->items[0]));
    }
}

static void add_keywords(derivation *plan, const pm_list *targets, const site *description) {
    for (size_t i = 0; targets->count && i < description->value->size; i++) {
        site member = site_part(description, i);
        if (!text_is(member.key, "$defName")) add_keyword(plan, targets, &member);
    }
}

static void add_name(const pm_list *targets, naming name) {
    for (size_t i = 0; name.name.bytes && i < targets->count; i++) {
        outline *named = targets->items[i];
        if (named->kind == OUTLINE_ARRAY) named = named->items;
        if (!named->name.name.bytes) named->name = name;
    }
}

pm_list *describe_before(derivation *plan, outline *root, const site *descriptions) {
    size_t count = descriptions->value ? descriptions->value->size : 0;
    pm_list *targets = pm_arena_alloc(plan->arena, count, sizeof *targets);
    for (size_t i = 0; targets && i < count && !plan_failed(plan); i++) {
        site description = site_part(descriptions, i);
        if (!expect_settings(plan, &description, SETTINGS)) break;
        targets[i] = follow_path(plan, root, description.key, NULL);
        add_keywords(plan, &targets[i], &description);
    }
    return targets;
}

void describe_after(derivation *plan, outline *root, const site *descriptions, pm_list *targets) {
    size_t count = descriptions->value ? descriptions->value->size : 0;
    for (size_t i = 0; i < count && !plan_failed(plan); i++) {
        site description = site_part(descriptions, i);
        if (!targets[i].count) {
            pm_position position = site_position(plan, &description, PM_AT_KEY);
            targets[i] = follow_path(plan, root, description.key, &position);
            add_keywords(plan, &targets[i], &description);
        }
        add_name(&targets[i], read_naming(plan, &description));
    }
}
