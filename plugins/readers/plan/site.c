/* Reading a plan's members, and saying where it is wrong. */
#include <string.h>

#include "plugins/readers/plan/plan.h"

enum { LONGEST_QUOTE = 80, MOST_SETTINGS = 16, STEPS_PER_NODE = 10 };

site site_member(const site *object, const char *name) {
    return (site){.parent = object,
                  .value = pm_value_member(object->value, name, strlen(name)),
                  .key = {name, strlen(name)}};
}

site site_part(const site *container, size_t index) {
    if (container->value->kind == PM_ARRAY) {
        return (site){
            .parent = container, .value = &container->value->as.items[index], .index = index};
    }
    const pm_member *member = &container->value->as.members[index];
    return (site){
        .parent = container, .value = &member->value, .key = {member->key, member->key_size}};
}

pm_text site_text(const site *string) {
    return string->value ? (pm_text){string->value->as.text, string->value->size} : (pm_text){0};
}

bool text_is(pm_text text, const char *word) {
    return text.size == strlen(word) && (!text.size || !memcmp(text.bytes, word, text.size));
}

static void write_pointer(pm_buffer *pointer, const site *at) {
    if (!at->parent) return;
    write_pointer(pointer, at->parent);
    if (at->key.bytes) {
        pm_pointer_append(pointer, at->key.bytes, at->key.size);
    } else {
        pm_buffer_printf(pointer, "/%zu", at->index);
    }
}

/* Moves the text into the arena. Never NULL. */
static const char *keep_text(derivation *plan, pm_buffer *text) {
    if (text->failed) pm_arena_keep(plan->arena, NULL);
    const char *kept = pm_arena_copy(plan->arena, text->bytes, text->size);
    pm_buffer_release(text);
    return kept ? kept : "";
}

pm_position site_position(derivation *plan, const site *at, pm_part part) {
    pm_buffer pointer = {0};
    write_pointer(&pointer, at);
    pm_position position =
        pm_document_locate(plan->source, pm_buffer_text(&pointer), pointer.size, part);
    keep_text(plan, &pointer);
    return position;
}

const char *quoted(derivation *plan, pm_text text) {
    size_t size = text.size < LONGEST_QUOTE ? text.size : LONGEST_QUOTE;
    while (size < text.size && (text.bytes[size] & 0xC0) == 0x80) size++;
    pm_buffer out = {0};
    pm_string_write(&out, text.bytes, size);
    if (size < text.size) pm_buffer_puts(&out, "...");
    return keep_text(plan, &out);
}

const char *suggestion(derivation *plan, pm_text word, const pm_text *candidates, size_t count) {
    size_t nearest = pm_nearest_word(word, candidates, count);
    pm_buffer out = {0};
    if (nearest < count) {
        pm_buffer_printf(&out, "; did you mean %s?", quoted(plan, candidates[nearest]));
    }
    return keep_text(plan, &out);
}

bool plan_failed(const derivation *plan) {
    return plan->status != PM_OK || pm_arena_failed(plan->arena);
}

PM_PRINTF(3, 0)
static void report(derivation *plan, pm_finding finding, const char *format, va_list arguments) {
    pm_buffer message = {0};
    pm_buffer_vprintf(&message, format, arguments);
    const char *text = keep_text(plan, &message);
    finding.file = pm_document_name(plan->source);
    if (!plan_failed(plan)) plan->status = pm_report_add(plan->report, &finding, "%s", text);
}

bool plan_fail(derivation *plan, pm_position position, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(plan, (pm_finding){.severity = PM_ERROR, .code = code, .position = position}, format,
           arguments);
    va_end(arguments);
    return false;
}

void plan_warn(derivation *plan, const site *at, const char *format, ...) {
    pm_finding finding = {.severity = PM_WARNING,
                          .code = "plan-no-effect",
                          .position = site_position(plan, at, PM_AT_KEY)};
    va_list arguments;
    va_start(arguments, format);
    report(plan, finding, format, arguments);
    va_end(arguments);
}

bool plan_refuse(derivation *plan, pm_limit limit) {
    if (plan_failed(plan)) return false;
    pm_finding finding = {.severity = PM_ERROR,
                          .status = PM_ERROR_LIMIT,
                          .code = "limit",
                          .file = pm_document_name(plan->source)};
    plan->status =
        pm_report_add(plan->report, &finding, "the plan's output passes the limit %s of %zu",
                      pm_limit_name(limit), pm_context_limit(plan->context, limit));
    return false;
}

bool plan_spend(derivation *plan, size_t steps) {
    plan->steps += steps;
    size_t budget = pm_context_limit(plan->context, PM_LIMIT_REWRITE_NODES);
    if (plan->steps / STEPS_PER_NODE > budget) return plan_refuse(plan, PM_LIMIT_REWRITE_NODES);
    return !plan_failed(plan);
}

bool plan_descend(derivation *plan) {
    if (!plan_spend(plan, 1)) return false;
    if (plan->depth >= pm_context_limit(plan->context, PM_LIMIT_SCHEMA_DEPTH)) {
        return plan_refuse(plan, PM_LIMIT_SCHEMA_DEPTH);
    }
    plan->depth++;
    return true;
}

static const char *noun_of(unsigned kinds) {
    if (kinds == (A_STRING | AN_OBJECT)) return "a type's name or an object";
    if (kinds == PM_MASK_INTEGERS) return "an integer";
    if (kinds & PM_MASK_NUMBERS) return "a number";
    if (kinds & A_STRING) return "a string";
    if (kinds & AN_ARRAY) return "an array";
    if (kinds & AN_OBJECT) return "an object";
    return kinds & PM_MASK(PM_BOOLEAN) ? "a boolean" : "null";
}

bool expect_kinds(derivation *plan, const site *at, unsigned kinds) {
    if (kinds & PM_MASK(at->value->kind)) return true;
    return FAIL_AT(plan, at, "bad-plan", "expected %s, but this is %s", noun_of(kinds),
                   noun_of(PM_MASK(at->value->kind)));
}

static bool expect_setting(derivation *plan, const site *member, const setting *settings) {
    pm_text names[MOST_SETTINGS];
    size_t count = 0;
    for (; settings[count].name; count++) {
        const setting *known = &settings[count];
        if (text_is(member->key, known->name)) return expect_kinds(plan, member, known->kinds);
        names[count] = (pm_text){known->name, strlen(known->name)};
    }
    return plan_fail(plan, site_position(plan, member, PM_AT_KEY), "bad-plan",
                     "%s has no meaning here%s", quoted(plan, member->key),
                     suggestion(plan, member->key, names, count));
}

bool expect_settings(derivation *plan, const site *object, const setting *settings) {
    if (!expect_kinds(plan, object, AN_OBJECT)) return false;
    for (size_t i = 0; i < object->value->size; i++) {
        site member = site_part(object, i);
        if (!expect_setting(plan, &member, settings)) return false;
    }
    for (; settings->name; settings++) {
        if (settings->is_required && !site_member(object, settings->name).value) {
            return FAIL_AT(plan, object, "bad-plan", "\"%s\" is missing", settings->name);
        }
    }
    return !plan_failed(plan);
}

int expect_word(derivation *plan, const site *string, const char *const *words) {
    pm_buffer list = {0};
    for (int i = 0; words[i]; i++) {
        if (text_is(site_text(string), words[i])) return i;
    }
    for (int i = 0; words[i]; i++) {
        pm_buffer_printf(&list, "%s%s", i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
    }
    FAIL_AT(plan, string, "bad-plan", "expected %s, but this is %s", keep_text(plan, &list),
            quoted(plan, site_text(string)));
    return -1;
}
