/* The small parts of the text: annotations, references and choices. */
#include "plugins/kit/code/code.h"
#include "plugins/kit/fitting/forms/text.h"

enum { LONGEST_DEFAULT = 100, LONGEST_NAME = 60 };

static const char *const ANNOTATIONS[] = {"title", "description", "default", NULL};

const char *fit_definition_name(fit_draft *draft, pm_text wanted) {
    pm_buffer name = {0};
    pm_code_write_words(&name, wanted, PM_CODE_PASCAL);
    if (name.size > LONGEST_NAME) pm_buffer_truncate(&name, LONGEST_NAME);
    if (name.failed) pm_arena_keep(draft->arena, NULL);
    const char *claimed = pm_code_claim(draft->names, name.size ? name.bytes : "Value");
    pm_buffer_release(&name);
    return claimed;
}

json_t *fit_reference(fit_draft *draft, const char *name) {
    const char *pointer = pm_arena_printf(draft->arena, "#/$defs/%s", name);
    return fit_with(draft->arena, "$ref", fit_word(draft->arena, pointer));
}

bool fit_is_annotation(const char *keyword) {
    const char *const *known = ANNOTATIONS;
    while (*known && strcmp(*known, keyword) != 0) known++;
    return *known;
}

json_t *fit_bare(fit_draft *draft, const json_t *schema, json_t *annotations) {
    json_t *bare = fit_object(draft->arena);
    fit_put_all(draft->arena, bare, schema);
    for (const char *const *key = ANNOTATIONS; *key; key++) {
        const json_t *value = json_object_get(schema, *key);
        if (value && annotations) fit_put(draft->arena, annotations, *key, value);
        json_object_del(bare, *key);
    }
    return bare;
}

static void add_text(pm_buffer *out, pm_text text) {
    bool is_repeat = out->size >= text.size && pm_same_text((pm_text){out->bytes, text.size}, text);
    if (!text.size || is_repeat) return;
    if (out->size) pm_buffer_puts(out, strchr(".!?:\n", out->bytes[out->size - 1]) ? " " : ". ");
    pm_buffer_append(out, text.bytes, text.size);
}

static void add_description(pm_arena *arena, json_t *to, const json_t *more) {
    if (!more) return;
    pm_buffer text = {0};
    add_text(&text, pm_string_text(json_object_get(to, "description")));
    add_text(&text, pm_string_text(more));
    fit_put(arena, to, "description", fit_string_from(arena, &text));
}

static bool has_annotations(const json_t *schema) {
    const char *const *key = ANNOTATIONS;
    while (*key && !json_object_get(schema, *key)) key++;
    return *key;
}

static json_t *in_order(pm_arena *arena, const json_t *bare, const json_t *annotations) {
    const json_t *type = json_object_get(bare, "type");
    json_t *result = type ? fit_with(arena, "type", type) : fit_object(arena);
    fit_put_all(arena, result, annotations);
    fit_put_all(arena, result, bare);
    return result;
}

json_t *fit_annotated(fit_draft *draft, const json_t *schema, const json_t *annotations) {
    pm_arena *arena = draft->arena;
    if (!json_object_size(annotations) && !has_annotations(schema))
        return in_order(arena, schema, NULL);
    json_t *all = fit_object(arena);
    json_t *inner = fit_object(arena);
    json_t *bare = fit_bare(draft, schema, inner);
    fit_put_all(arena, all, annotations);
    add_description(arena, all, json_object_get(inner, "description"));
    /* json_object_update_missing would hide a failed allocation. */
    for (const char *const *key = ANNOTATIONS; *key; key++) {
        const json_t *own = json_object_get(inner, *key);
        if (own && !json_object_get(all, *key)) fit_put(arena, all, *key, own);
    }
    for (const char *const *key = ANNOTATIONS; *key && json_object_get(bare, "$ref"); key++) {
        if (!json_object_get(all, *key)) continue;
        if (fit_lists(draft->plan->job->profile.beside_reference, *key)) continue;
        bare = fit_with(arena, "anyOf", fit_only(arena, bare));
    }
    return in_order(arena, bare, all);
}

/* Generators give each member its own name as a title. */
static bool restates(const json_t *title, pm_text name) {
    pm_buffer words[2] = {0};
    pm_code_write_words(&words[0], pm_string_text(title), PM_CODE_PASCAL);
    pm_code_write_words(&words[1], name, PM_CODE_PASCAL);
    bool is_same = words[0].size && !strcasecmp(words[0].bytes, pm_buffer_text(&words[1]));
    pm_buffer_release(&words[0]);
    pm_buffer_release(&words[1]);
    return is_same;
}

/* Whether the value is its own reply. */
static bool travels_plainly(const fit_plan *plan, const form *of, const json_t *value) {
    if (plan_is_open(plan)) return true;
    for (size_t i = 0; of->kind == FORM_UNION && i < of->slots.count; i++) {
        if (travels_plainly(plan, slot_at(of, i)->value, value)) return true;
    }
    if (of->kind == FORM_LIST) return json_is_array(value) && !json_array_size(value);
    bool is_scalar = of->kind == FORM_SCALAR || (of->kind == FORM_LITERALS && !of->is_spelled);
    return is_scalar && (of->kinds & PM_MASK(pm_json_kind(value)));
}

/* Returns the default when it can be a keyword. */
static const json_t *tell_default(fit_draft *draft, const slot *use, pm_buffer *text) {
    const fit_plan *plan = draft->plan;
    const json_t *fallback = use->notes.fallback;
    if (!fallback) return NULL;
    if (fit_takes(plan->job, "default") && !use->is_null_when_absent &&
        travels_plainly(plan, use->value, fallback)) {
        return fallback;
    }
    pm_buffer sentence = {0};
    pm_buffer_puts(&sentence, use->is_null_when_absent ? "Null for the default, " : "Default: ");
    pm_json_write(&sentence, fallback, PM_LAYOUT_SPACED);
    pm_buffer_puts(&sentence, ".");
    pm_text said = pm_string_text(fit_string_from(draft->arena, &sentence));
    if (said.size <= LONGEST_DEFAULT && !json_is_null(fallback)) add_text(text, said);
    return NULL;
}

json_t *fit_annotations(fit_draft *draft, const slot *use, bool is_inline) {
    const fit_job *job = draft->plan->job;
    const form *of = use->value;
    json_t *annotations = fit_object(draft->arena);
    const json_t *title = use->notes.title;
    bool is_named = use->role == SLOT_MEMBER && restates(title, use->name);
    if (title && fit_takes(job, "title") && !is_named &&
        (is_inline || !restates(title, of->name))) {
        fit_put(draft->arena, annotations, "title", title);
    }
    pm_buffer text = {0};
    add_text(&text, pm_string_text(use->notes.description));
    if (is_inline || use->notes.inherited != of->description) {
        add_text(&text, pm_string_text(use->notes.inherited));
    }
    for (size_t i = 0; is_inline && i < of->words.count; i++) {
        add_text(&text, fit_text(of->words.items[i]));
    }
    const json_t *fallback = tell_default(draft, use, &text);
    const char *marking =
        fit_marks_null(use)
            ? pm_arena_printf(draft->arena, "Null leaves it out, and {\"%s\": true} makes it null.",
                              draft->plan->null_marker.bytes)
            : NULL;
    if (marking) add_text(&text, fit_text(marking));
    const json_t *description = fit_string_from(draft->arena, &text);
    if (json_string_length(description) && fit_takes(job, "description")) {
        fit_put(draft->arena, annotations, "description", description);
    }
    if (fallback) fit_put(draft->arena, annotations, "default", fallback);
    return annotations;
}

static const json_t *literals_of(pm_arena *arena, const json_t *schema) {
    const json_t *constant = json_object_get(schema, "const");
    return constant ? fit_only(arena, constant) : json_object_get(schema, "enum");
}

/* Scalars of different types need no `anyOf`, since each keyword speaks of one type. An enum can
 * take in only a null. NULL when they cannot be joined. */
static json_t *as_one(fit_draft *draft, const json_t *alternatives) {
    pm_arena *arena = draft->arena;
    json_t *joined = fit_with(arena, "type", json_null());
    json_t *types = fit_array(arena);
    const json_t *literals = NULL;
    unsigned kinds = 0;
    size_t others = 0;
    for (size_t i = 0; i < json_array_size(alternatives); i++) {
        const json_t *each = json_array_get(alternatives, i);
        json_t *type = json_object_get(each, "type");
        unsigned own = type ? pm_term_kinds(type) : PM_MASK_ALL;
        if (own & (kinds | FIT_ARRAYS | FIT_OBJECTS)) return NULL;
        kinds |= own;
        others += own != FIT_NULLS;
        if (literals_of(arena, each)) literals = literals_of(arena, each);
        if (!json_is_array(type)) fit_push(arena, types, type);
        for (size_t j = 0; j < json_array_size(type); j++) {
            fit_push(arena, types, json_array_get(type, j));
        }
        add_description(arena, joined, json_object_get(each, "description"));
        fit_put_all(arena, joined, fit_bare(draft, each, NULL));
    }
    if (literals && (others > 1 || !(draft->plan->job->profile.literals & FIT_NULLS))) return NULL;
    fit_put(arena, joined, "type", types);
    if (!literals) return joined;
    json_t *values = fit_array(arena);
    for (size_t i = 0; i < json_array_size(literals); i++) {
        fit_push(arena, values, json_array_get(literals, i));
    }
    fit_push(arena, values, json_null());
    json_object_del(joined, "const");
    fit_put(arena, joined, "enum", values);
    return joined;
}

json_t *fit_either(fit_draft *draft, const json_t *alternatives) {
    if (json_array_size(alternatives) == 1) return json_array_get(alternatives, 0);
    json_t *joined = as_one(draft, alternatives);
    if (joined) return joined;
    json_t *flat = fit_array(draft->arena);
    for (size_t i = 0; i < json_array_size(alternatives); i++) {
        const json_t *each = json_array_get(alternatives, i);
        const json_t *inner = json_object_size(each) == 1 ? json_object_get(each, "anyOf") : NULL;
        if (!inner) fit_push(draft->arena, flat, each);
        for (size_t j = 0; j < json_array_size(inner); j++) {
            fit_push(draft->arena, flat, json_array_get(inner, j));
        }
    }
    return fit_with(draft->arena, "anyOf", flat);
}
