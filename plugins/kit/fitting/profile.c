/* Reading a profile. The published schema finds the mistakes, so what follows it need not. */
#include "plugins/kit/fitting/fit.h"

static const unsigned char PROFILE_SCHEMA[] = {
#include "plugins/kit/fitting/profile-schema.inc"
};

enum { PROFILE_VERSION = 1, DEFAULT_DEPTH = 2 };

static const char *const LIMIT_NAMES[FIT_SIZE_COUNT] = {
    "properties",          "levels",          "enumValues", "characters",
    "largeEnumCharacters", "optionalMembers", "unions",     "bytes"};

bool fit_lists(const json_t *words, const char *word) {
    for (size_t i = 0; i < json_array_size(words); i++) {
        if (pm_same_text(pm_string_text(json_array_get(words, i)), fit_text(word))) return true;
    }
    return false;
}

/* The index of the member's value among the words, of which the first is the default. */
static unsigned choice(const json_t *object, const char *name, const char *const *words) {
    const char *given = json_string_value(json_object_get(object, name));
    for (unsigned i = 0; given && words[i]; i++) {
        if (!strcmp(given, words[i])) return i;
    }
    return 0;
}

#define CHOICE(object, name, ...) choice(object, name, (const char *const[]){__VA_ARGS__, NULL})

static uint64_t count_or(const json_t *object, const char *name, uint64_t otherwise) {
    const json_t *given = json_object_get(object, name);
    return pm_json_is_number(given) ? pm_term_count(given) : otherwise;
}

static void take_rules(fit_job *job, const json_t *rules) {
    const json_t *references = json_object_get(rules, "references");
    const json_t *patterns = json_object_get(rules, "patterns");
    const json_t *literals = json_object_get(rules, "literals");
    const json_t *largest_number = json_object_get(rules, "largestNumber");
    job->profile = (fit_profile){
        .method = CHOICE(rules, "method", "subset", "whole", "mongodb", "kubernetes"),
        .needs_object_root = CHOICE(rules, "root", "any", "object"),
        .objects = CHOICE(rules, "objects", "open", "closed", "all-required"),
        .keywords = json_object_get(rules, "keywords"),
        .formats = json_object_get(rules, "formats"),
        .beside_reference = json_object_get(references, "beside"),
        .literals = literals ? pm_term_kinds(literals) : PM_MASK_ALL & ~(FIT_ARRAYS | FIT_OBJECTS),
        .recursion = CHOICE(references, "recursion", "none", "optional", "any"),
        .regex = {.syntax = CHOICE(patterns, "syntax", "ecma-262", "pcre2", "re2"),
                  .has_lookaround = json_is_true(json_object_get(patterns, "lookaround")),
                  .has_boundaries = json_is_true(json_object_get(patterns, "wordBoundaries")),
                  .largest_count = count_or(patterns, "largestCount", UINT64_MAX)},
        .largest_min_items = count_or(rules, "largestMinItems", UINT64_MAX),
        .largest_number = pm_json_is_number(largest_number) ? largest_number : NULL};
    if (!fit_takes(job, "$ref")) job->profile.recursion = FIT_NO_CYCLES;
    for (size_t i = 0; i < FIT_SIZE_COUNT; i++) {
        job->profile.limits[i] =
            count_or(json_object_get(rules, "limits"), LIMIT_NAMES[i], UINT64_MAX);
    }
    job->depth = count_or(references, "depth", DEFAULT_DEPTH);
}

static pm_status check_profile(pm_context *context, const pm_document *profile, pm_report *report) {
    /* What is said of our own schema, as when a keyword's plugin is off, is not for the user. */
    pm_report *own = pm_report_new();
    pm_schema *schema =
        own ? pm_import_text(context, "profile schema", (const char *)PROFILE_SCHEMA,
                             sizeof PROFILE_SCHEMA - 1, NULL, own)
            : NULL;
    pm_validator *validator = schema ? pm_validator_new(schema, own) : NULL;
    pm_result *result = validator ? pm_validate(validator, profile, own) : NULL;
    pm_finding finding = {PM_ERROR, .code = "bad-profile", .file = pm_document_name(profile)};
    pm_status status = PM_OK;
    if (!own || pm_report_status(own) == PM_ERROR_MEMORY) {
        status = pm_report_no_memory(report);
    } else if (!result) {
        status = pm_report_add(report, &finding, "the profile cannot be checked: %s",
                               pm_report_at(own, pm_report_count(own) - 1)->message);
    }
    for (size_t i = 0; result && i < pm_result_count(result); i++) {
        const pm_error *error = pm_result_at(result, i);
        finding.position = error->position;
        status = pm_report_add(report, &finding, "%s: %s", error->path, error->message);
    }
    pm_result_free(result);
    pm_validator_free(validator);
    pm_schema_free(schema);
    pm_report_free(own);
    return status;
}

/* The members of a later version are no mistakes, so they are not listed. */
static pm_status refuse_later_version(const pm_document *profile, pm_report *report) {
    pm_finding finding = {PM_ERROR, .code = "bad-profile", .file = pm_document_name(profile)};
    return pm_report_add(report, &finding,
                         "this profile needs a later pmconv, since this one reads version %d",
                         PROFILE_VERSION);
}

pm_status fit_read_profile(fit_job *job, const char *path) {
    pm_context *context = pm_schema_context(pm_conversion_schema(job->conversion));
    pm_report *report = pm_conversion_report(job->conversion);
    pm_document *profile = pm_document_load(context, path, NULL, report);
    if (!profile) return pm_report_status(report);
    const json_t *rules = pm_arena_keep(job->arena, pm_value_to_json(pm_document_root(profile)));
    pm_status status = json_number_value(json_object_get(rules, "version")) > PROFILE_VERSION
                           ? refuse_later_version(profile, report)
                           : check_profile(context, profile, report);
    if (status == PM_OK && rules) take_rules(job, rules);
    pm_document_free(profile);
    return rules ? status : PM_ERROR_MEMORY;
}
