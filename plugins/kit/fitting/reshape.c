/* The analysis "reshape". A value is validated in the source's shape: before it goes, or once it is
 * back. The errors of a reply then name places in the reply, which is all that its author saw. */
#include <pmconv/kit/fitting.h>
#include <stdlib.h>

#include "plugins/kit/fitting/forms/move.h"

typedef struct reshaper {
    fit_job job;
    fit_plan plan;
    const form *root;
    form as_it_is;
    form wrapper;
    slot content;
    void *slots[1];
    pm_validator *validator;
} reshaper;

static pm_status choose_root(reshaper *self) {
    fit_job *job = &self->job;
    json_t *schema = NULL;
    bool wraps = job->profile.method == FIT_WHOLE && fit_whole_wraps(job);
    self->plan.job = job;
    if (job->profile.method == FIT_SUBSET) {
        pm_status status = fit_find_plan(job, &self->plan, &schema);
        if (status != PM_OK) return status;
        self->root = self->plan.root.value;
        if (!plan_is_open(&self->plan)) return PM_OK;
        wraps = self->root->kind == FORM_BOX;
    }
    wraps |= job->under != NULL;
    self->as_it_is = (form){FORM_ANY, .shape = pm_shape_any(job->shapes), .kinds = PM_MASK_ALL};
    self->content = (slot){SLOT_CONTENT, &self->as_it_is,
                           .name = fit_text(job->under ? job->under : FIT_WRAPPER)};
    self->slots[0] = &self->content;
    self->wrapper = (form){FORM_BOX, .slots = {self->slots, 1, 1}};
    self->root = wraps ? &self->wrapper : &self->as_it_is;
    return PM_OK;
}

static bool is_plain_name(pm_text name) {
    bool is_plain = name.size && !(name.bytes[0] >= '0' && name.bytes[0] <= '9');
    for (size_t i = 0; is_plain && i < name.size; i++) {
        char letter = (char)(name.bytes[i] | ' ');
        is_plain = (letter >= 'a' && letter <= 'z') || name.bytes[i] == '_' ||
                   (name.bytes[i] >= '0' && name.bytes[i] <= '9');
    }
    return is_plain;
}

/* Reads the token after the slash at `*at`. */
static void read_token(pm_text pointer, size_t *at, pm_buffer *token) {
    pm_buffer_truncate(token, 0);
    while (++*at < pointer.size && pointer.bytes[*at] != '/') {
        const char *byte = &pointer.bytes[*at];
        if (*byte == '~') byte = pointer.bytes[++*at] == '1' ? "/" : "~";
        pm_buffer_append(token, byte, 1);
    }
}

/* Gives the error a path for people, and ends its pointer where the value does. */
static void add_path(pm_arena *arena, json_t *error, const json_t *value) {
    pm_text pointer = pm_string_text(json_object_get(error, "instanceLocation"));
    pm_buffer path = {0};
    pm_buffer token = {0};
    pm_buffer_puts(&path, "$");
    size_t end = 0;
    for (size_t at = 0; at < pointer.size; end = at) {
        read_token(pointer, &at, &token);
        pm_text name = {pm_buffer_text(&token), token.size};
        bool is_index = json_is_array(value);
        value = is_index ? json_array_get(value, strtoul(name.bytes, NULL, 10))
                         : json_object_getn(value, name.bytes, name.size);
        if (!value) break;
        if (is_index || is_plain_name(name)) {
            pm_buffer_printf(&path, is_index ? "[%s]" : ".%s", name.bytes);
        } else {
            pm_buffer_puts(&path, "[");
            pm_string_write(&path, name.bytes, name.size);
            pm_buffer_puts(&path, "]");
        }
    }
    path.failed |= token.failed;
    pm_buffer_release(&token);
    fit_put(arena, error, "instanceLocation", fit_string(arena, (pm_text){pointer.bytes, end}));
    fit_put(arena, error, "path", fit_string_from(arena, &path));
}

static void move_to_reply(mover *moving, json_t *error) {
    pm_text pointer = pm_string_text(json_object_get(error, "instanceLocation"));
    for (size_t size = pointer.size + 1; size--;) {
        if (size < pointer.size && pointer.bytes[size] != '/') continue;
        const json_t *origin = pm_map_get(moving->origins, pointer.bytes, size);
        if (!origin) continue;
        pm_buffer place = {0};
        pm_buffer_append(&place, json_string_value(origin), json_string_length(origin));
        pm_buffer_append(&place, pointer.bytes + size, pointer.size - size);
        fit_put(moving->arena, error, "instanceLocation", fit_string_from(moving->arena, &place));
        return;
    }
}

/* False when there is no verdict. */
static bool validate(const reshaper *self, mover *moving, const json_t *value) {
    pm_result *result =
        pm_validate_json(self->validator, value, pm_conversion_report(self->job.conversion));
    if (result && !pm_result_valid(result)) {
        moving->errors = pm_arena_keep(moving->arena, pm_result_to_json(result));
    }
    bool has_verdict = result;
    pm_result_free(result);
    return has_verdict;
}

/* NULL when there is no verdict. */
static json_t *move_back(const reshaper *self, mover *moving, const json_t *reply) {
    json_t *value = fit_decode(moving, self->root, reply);
    if (json_array_size(moving->errors)) return json_null();
    if (!value || !validate(self, moving, value)) return NULL;
    if (!json_array_size(moving->errors)) return value;
    moving->origins = pm_map_new(moving->arena);
    fit_decode(moving, self->root, reply);
    for (size_t i = 0; i < json_array_size(moving->errors); i++) {
        move_to_reply(moving, json_array_get(moving->errors, i));
    }
    return value;
}

static json_t *move_there(const reshaper *self, mover *moving, const json_t *value) {
    if (!validate(self, moving, value)) return NULL;
    json_t *reply = json_array_size(moving->errors) ? NULL : fit_encode(moving, self->root, value);
    return reply ? reply : json_null();
}

static pm_status add_result(const reshaper *self, const json_t *given, bool is_back,
                            json_t *results) {
    pm_arena *arena = pm_arena_new();
    if (!arena) return PM_ERROR_MEMORY;
    mover moving = {&self->plan, arena, pm_map_new(arena), fit_array(arena)};
    const json_t *made = (is_back ? move_back : move_there)(self, &moving, given);
    bool is_valid = !json_array_size(moving.errors);
    for (size_t i = 0; i < json_array_size(moving.errors); i++) {
        add_path(arena, json_array_get(moving.errors, i), given);
    }
    json_t *result = fit_with(arena, "valid", json_boolean(is_valid));
    if (made)
        fit_put(arena, result, is_valid ? "value" : "errors", is_valid ? made : moving.errors);
    fit_push(arena, results, result);
    bool failed = pm_arena_failed(arena) || moving.given.failed || moving.made.failed;
    pm_buffer_release(&moving.given);
    pm_buffer_release(&moving.made);
    pm_arena_free(arena);
    if (failed) return PM_ERROR_MEMORY;
    return made ? PM_OK : pm_report_status(pm_conversion_report(self->job.conversion));
}

/* The walks are recursive, so a value must be within the limit that a reader would have applied. */
static bool is_too_deep(const json_t *value, size_t room) {
    if (!json_is_array(value) && !json_is_object(value)) return false;
    if (!room) return true;
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (is_too_deep(json_array_get(value, i), room - 1)) return true;
    }
    for (void *at = json_object_iter((json_t *)value); at;
         at = json_object_iter_next((json_t *)value, at)) {
        if (is_too_deep(json_object_iter_value(at), room - 1)) return true;
    }
    return false;
}

static pm_status check_question(pm_conversion *conversion, const json_t *values) {
    pm_report *report = pm_conversion_report(conversion);
    pm_finding finding = {.severity = PM_ERROR, .code = "usage"};
    if (!json_is_array(values)) {
        return pm_report_add(report, &finding, "the question needs \"values\", an array");
    }
    size_t most =
        pm_context_limit(pm_schema_context(pm_conversion_schema(conversion)), PM_LIMIT_DATA_DEPTH);
    if (most == SIZE_MAX || !is_too_deep(values, most + 1)) return PM_OK;
    finding = (pm_finding){PM_ERROR, .status = PM_ERROR_LIMIT, .code = "limit"};
    return pm_report_add(report, &finding,
                         "a value is nested deeper than the limit data-depth, %zu", most);
}

pm_status pm_fit_reshape(pm_conversion *conversion, const json_t *question, json_t **answer) {
    const json_t *values = json_object_get(question, "values");
    bool is_back = json_is_true(json_object_get(question, "back"));
    pm_report *report = pm_conversion_report(conversion);
    reshaper self = {0};
    pm_status status = fit_begin(&self.job, conversion);
    if (status == PM_OK) status = check_question(conversion, values);
    if (status == PM_OK) status = fit_make_shapes(&self.job);
    if (status == PM_OK) status = choose_root(&self);
    if (status != PM_OK) return fit_finish(&self.job, status);
    self.validator = pm_validator_new(pm_conversion_source(conversion), report);
    if (!self.validator) return fit_finish(&self.job, pm_report_status(report));

    json_t *results = fit_array(self.job.arena);
    for (size_t i = 0; status == PM_OK && i < json_array_size(values); i++) {
        status = add_result(&self, json_array_get(values, i), is_back, results);
    }
    /* A copy, since the results share parts with the question and with the schema. */
    if (status == PM_OK && results) {
        *answer = pm_json_copy(fit_with(self.job.arena, "results", results));
    }
    pm_validator_free(self.validator);
    return fit_finish(&self.job, status);
}
