/* Consumers that take all of 2020-12, such as MCP. The schema must stand alone, and its root must
 * say "type": "object" and have no boolean as the schema of a member. */
#include <pmconv/kit/compose.h>

#include "plugins/kit/fitting/fit.h"

bool fit_whole_wraps(const fit_job *job) {
    return job->profile.needs_object_root && pm_shape_kinds(job->root) != FIT_OBJECTS;
}

static bool belongs_to_document(const pm_constraint *constraint) {
    pm_role role = pm_constraint_role(constraint);
    return role == PM_ROLE_DEFINITIONS || role == PM_ROLE_DIALECT || role == PM_ROLE_IDENTIFIER;
}

/* The model is wrapped, not the text, so that the export spells the references anew. */
static void wrap_root(pm_schema *schema) {
    pm_node *content = pm_schema_root(schema);
    pm_node *wrapper = pm_compose_with(content, "type", json_string("object"));
    pm_constraint_add_named_child(pm_node_add(wrapper, "properties", NULL), fit_text(FIT_WRAPPER),
                                  content);
    pm_node_add(wrapper, "required", json_pack("[s]", FIT_WRAPPER));
    pm_constraint_add_child(pm_node_add(wrapper, "additionalProperties", NULL),
                            pm_node_new_boolean(content, false));
    for (size_t i = pm_node_size(content); i--;) {
        pm_constraint *constraint = pm_node_at(content, i);
        if (!belongs_to_document(constraint)) continue;
        pm_node_add_copy(wrapper, constraint);
        pm_constraint_remove(constraint);
    }
    pm_schema_set_root(schema, wrapper);
}

static void spell_out_booleans(pm_arena *arena, json_t *members) {
    pm_text name = {0};
    const json_t *member = NULL;
    json_object_keylen_foreach (members, name.bytes, name.size, member) {
        if (!json_is_boolean(member)) continue;
        json_t *anything = fit_object(arena);
        fit_put_at(arena, members, name,
                   json_is_true(member) ? anything : fit_with(arena, "not", anything));
    }
}

/* Clients show `properties`, so a root that only refers to a definition would look empty. */
static void take_in_reference(pm_node *root) {
    pm_constraint *reference = pm_term_find(root, PM_TERM_REFERENCE);
    for (size_t i = 0; reference && i < pm_node_size(root); i++) {
        if (pm_constraint_applies(pm_node_at(root, i)) && pm_node_at(root, i) != reference) return;
    }
    const pm_node *target = pm_constraint_child(reference, 0);
    if (!target || !pm_node_find(target, "properties")) return;
    pm_constraint_remove(reference);
    for (size_t i = 0; i < pm_node_size(target); i++) {
        const pm_constraint *constraint = pm_node_at(target, i);
        bool is_new_note = pm_constraint_role(constraint) == PM_ROLE_ANNOTATION &&
                           !pm_node_find(root, pm_constraint_id(constraint));
        if (pm_constraint_applies(constraint) || is_new_note) pm_node_add_copy(root, constraint);
    }
}

static void advise(const fit_job *job, bool wraps, const json_t *schema) {
    const char *advice = NULL;
    if (wraps) {
        advice = "the root need not be an object, so it is the member \"" FIT_WRAPPER
                 "\" of one; \"pmconv reshape --back\" takes it out";
    } else if (json_object_get(schema, "anyOf") || json_object_get(schema, "oneOf") ||
               json_object_get(schema, "allOf")) {
        advice = "some clients refuse a tool whose root has anyOf, oneOf or allOf";
    }
    pm_list hints = {0};
    fit_lose(&hints, job->arena, (fit_loss){.message = advice});
    fit_report(job, &hints);
}

pm_status fit_whole(fit_job *job, json_t **schema) {
    pm_schema *model = pm_conversion_schema(job->conversion);
    pm_report *report = pm_conversion_report(job->conversion);
    bool wraps = fit_whole_wraps(job);
    if (wraps) wrap_root(model);
    if (!wraps) take_in_reference(pm_schema_root(model));
    if (pm_schema_failed(model)) return PM_ERROR_MEMORY;
    pm_convert_options options = {.size = sizeof options, .target = "2020-12", .bundle = true};
    json_t *written = pm_convert_to_json(model, &options, report);
    if (!written) return pm_report_status(report);
    written = pm_arena_keep(job->arena, written);

    /* 2020-12 is the default, and some clients stumble over its name. */
    json_object_del(written, "$schema");
    *schema = written;
    if (!job->profile.needs_object_root) return PM_OK;
    *schema = fit_with(job->arena, "type", fit_word(job->arena, "object"));
    json_object_del(written, "type");
    fit_put_all(job->arena, *schema, written);
    spell_out_booleans(job->arena, json_object_get(*schema, "properties"));
    advise(job, wraps, *schema);
    return PM_OK;
}
