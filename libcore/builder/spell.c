/* Spelling specs as a 2020-12 document. Definitions go through a queue, so only nesting recurses,
 * and the schema-depth limit bounds that. */
#include <pmconv/context.h>
#include <pmconv/json.h>

#include "libcore/builder/conjoin.h"
#include "libcore/builder/spell.h"
#include "libcore/support/text.h"
#include "libcore/support/uri.h"

/* A spec above this weight becomes a definition when it is repeated. Otherwise sixty specs that
 * each use the one before twice would never finish. */
enum { HEAVY_WEIGHT = 512 };

static json_t *spell(building *run, const pm_spec *spec);

void reach_definition(building *run, const definition *reached) {
    if (pm_map_get(run->reached, reached->name.bytes, reached->name.size)) return;
    pm_map_set(run->reached, reached->name.bytes, reached->name.size, reached);
    pm_list_push(&run->pending, run->arena, reached);
}

static json_t *reference_to(building *run, const definition *target) {
    if (target->spec == run->root) return building_keep(run, json_string("#"));
    reach_definition(run, target);
    pm_buffer pointer = {0};
    pm_buffer uri = {0};
    pm_pointer_append(&pointer, target->name.bytes, target->name.size);
    pm_buffer_puts(&uri, "#/$defs");
    uri_encode(&uri, text_of_buffer(&pointer));
    json_t *reference = pointer.failed || uri.failed ? NULL : json_string(uri.bytes);
    pm_buffer_release(&pointer);
    pm_buffer_release(&uri);
    return building_keep(run, reference);
}

static void spell_keyword(building *run, json_t *object, const char *keyword, json_t *value,
                          const pm_spec *step) {
    /* The object's own `allOf` also gathers other steps, which the message is not for. */
    if (step->message && step->keyword && !strcmp(step->keyword, "allOf"))
        object = new_conjunct(run, object);
    json_t *holder = conjoin(run, object, keyword, value, step);
    if (step->message) attach_later(run, holder, (attachment){.step = step, .keyword = keyword});
}

static void spell_reference(building *run, json_t *object, const pm_spec *step) {
    const definition *target = builder_find(run->builder, step->name);
    if (target) {
        spell_keyword(run, object, "$ref", reference_to(run, target), step);
    } else {
        building_fail(run, PM_ERROR_INPUT, "undefined-name", "the name \"%.*s\" is not defined",
                      TEXT_ARGS(step->name));
    }
}

static void name_repeated_spec(building *run, definition *shared) {
    for (size_t number = run->pending.count + 1; !shared->name.bytes; number++) {
        const char *name = pm_arena_printf(run->arena, "Shared%zu", number);
        if (!name) return;
        bool is_taken = builder_find(run->builder, text_of(name)) ||
                        pm_map_get(run->reached, name, strlen(name));
        if (!is_taken) shared->name = text_of(name);
    }
}

static json_t *spell_child(building *run, const pm_spec *spec) {
    if (spec->weight <= HEAVY_WEIGHT) return spell(run, spec);
    definition *shared = pm_map_get(run->heavy, &spec, sizeof spec);
    if (!shared) {
        shared = pm_arena_alloc(run->arena, 1, sizeof *shared);
        if (!shared || !pm_map_set(run->heavy, &spec, sizeof spec, shared)) return NULL;
        shared->spec = spec;
        return spell(run, spec);
    }
    name_repeated_spec(run, shared);
    if (!shared->name.bytes) return NULL;
    json_t *object = building_keep(run, json_object());
    building_set(run, object, text_of("$ref"), reference_to(run, shared));
    return object;
}

static json_t *spell_children(building *run, const pm_spec *step) {
    json_t *list = building_keep(run, json_array());
    for (size_t i = 0; i < step->child_count; i++) {
        building_append(run, list, spell_child(run, step->children[i]));
    }
    return list;
}

/* All the fields of a spec, so that they share one `properties` and one `required`. */
static void spell_fields(building *run, json_t *object, const pm_list *steps) {
    json_t *required = building_keep(run, json_array());
    pm_map *listed = pm_map_new(run->arena);
    for (size_t i = 0; i < steps->count; i++) {
        const pm_spec *step = steps->items[i];
        if (step->kind != STEP_FIELD) continue;
        pm_text name = step->name;
        conjoin_member(run, object, "properties", name, spell_child(run, step->children[0]));
        if (!step->is_required || pm_map_get(listed, name.bytes, name.size)) continue;
        pm_map_set(listed, name.bytes, name.size, step);
        /* A message is for a whole keyword, so a field that has one needs a list of its own. */
        json_t *list = step->message ? building_keep(run, json_array()) : required;
        building_append(run, list, building_keep(run, json_stringn_nocheck(name.bytes, name.size)));
        if (step->message) spell_keyword(run, new_conjunct(run, object), "required", list, step);
    }
    if (json_array_size(required)) conjoin(run, object, "required", required, NULL);
}

static void spell_conditional(building *run, json_t *object, const pm_spec *step) {
    static const char *const KEYWORDS[] = {"if", "then", "else"};
    for (size_t i = 0; i < 3; i++) {
        if (json_object_get(object, KEYWORDS[i])) object = new_conjunct(run, object);
    }
    for (size_t i = 0; i < 3; i++) {
        const pm_spec *part = step->children[i];
        if (i > 0 && part->kind == STEP_START) continue;
        spell_keyword(run, object, KEYWORDS[i], spell_child(run, part), step);
    }
}

/* These would change what the builder's own references mean. */
static bool is_reserved(const building *run, const pm_spec *spec, const char *keyword) {
    if (!strcmp(keyword, "$id")) return spec != run->root || run->depth > 1;
    return !strcmp(keyword, "$schema") || !strcmp(keyword, "$defs");
}

static bool is_one_plain_step(const pm_spec *spec) {
    return spec->previous && !spec->previous->previous && !spec->message;
}

static void spell_step(building *run, json_t *object, const pm_spec *spec, const pm_spec *step) {
    if (step->keyword && is_reserved(run, spec, step->keyword)) {
        building_fail(run, PM_ERROR_INPUT, "reserved-keyword",
                      "a spec cannot set \"%s\" here; use pm_define or pm_embed", step->keyword);
        return;
    }
    switch (step->kind) {
    case STEP_NEVER: spell_keyword(run, object, "not", json_true(), step); break;
    case STEP_OPERAND:
        /* A copy, so that threads which build at once share no reference count. */
        spell_keyword(run, object, step->keyword, building_keep(run, pm_json_copy(step->operand)),
                      step);
        break;
    case STEP_SUBSCHEMA:
        spell_keyword(run, object, step->keyword, spell_child(run, step->children[0]), step);
        break;
    case STEP_SUBSCHEMAS:
        spell_keyword(run, object, step->keyword, spell_children(run, step), step);
        break;
    case STEP_CONDITIONAL: spell_conditional(run, object, step); break;
    case STEP_REFERENCE: spell_reference(run, object, step); break;
    case STEP_EMBEDDED:
    case STEP_CUSTOM: {
        bool is_alone = run->depth == 1 && is_one_plain_step(spec);
        attach_later(run, object, (attachment){step, NULL, spec->kinds, is_alone});
        break;
    }
    case STEP_START:
    case STEP_FIELD: break;
    }
}

static json_t *spell(building *run, const pm_spec *spec) {
    if (spec->kind == STEP_NEVER && is_one_plain_step(spec)) return json_false();
    if (pm_arena_failed(run->arena)) return NULL;
    size_t limit = pm_context_limit(run->builder->context, PM_LIMIT_SCHEMA_DEPTH);
    if (run->depth >= limit) {
        building_fail(run, PM_ERROR_LIMIT, "limit", "specs nest deeper than the limit %s of %zu",
                      pm_limit_name(PM_LIMIT_SCHEMA_DEPTH), limit);
        return json_true();
    }
    run->depth++;
    json_t *object = building_keep(run, json_object());
    pm_list steps = spec_steps(spec, run->arena);
    bool has_fields = false;
    for (size_t i = 0; i < steps.count; i++) {
        const pm_spec *step = steps.items[i];
        if (step->kind == STEP_FIELD && !has_fields) spell_fields(run, object, &steps);
        has_fields |= step->kind == STEP_FIELD;
        spell_step(run, object, spec, step);
    }
    run->depth--;
    return object;
}

json_t *spell_document(building *run) {
    json_t *document = run->root ? spell(run, run->root) : building_keep(run, json_object());
    if (run->root && !run->pending.count) return document;
    json_t *definitions = building_keep(run, json_object());
    for (size_t i = 0; i < run->pending.count; i++) {
        const definition *next = run->pending.items[i];
        building_set(run, definitions, next->name, spell(run, next->spec));
    }
    building_set(run, document, text_of("$defs"), definitions);
    return document;
}
