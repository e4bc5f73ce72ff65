/* The specification's output formats. `basic` lists the units; `detailed` nests them as the schema
 * does, where a node with only one unit beneath it gives way to that unit. */
#include <pmconv/json.h>

#include "libcore/model/model.h"
#include "libcore/support/text.h"
#include "libcore/validate/explain.h"

/* Nesting ends here, and deeper units are listed flat, so that any JSON reader can take it. */
enum { DEEPEST_NESTING = 100 };

typedef struct writer {
    explanation *record;
    pm_list trails;
    pm_map *junctions; /* for `detailed`: a trail's address to its junction */
    pm_buffer text;
    bool failed;
} writer;

/* A child's outcome, as `detailed` sees it. */
typedef struct junction {
    size_t branches; /* its entries that lead to a unit */
    json_t *units;   /* the list that takes them, once there is one */
    size_t nesting;
} junction;

static void set(writer *out, json_t *object, const char *name, json_t *value) {
    out->failed |= json_object_set_new(object, name, value) != 0;
}

static void set_written(writer *out, json_t *object, const char *name) {
    set(out, object, name, json_stringn_nocheck(pm_buffer_text(&out->text), out->text.size));
    pm_buffer_truncate(&out->text, 0);
}

/* `end` is NULL for the root. */
static json_t *new_unit(writer *out, const trail *end) {
    const outcome *root = out->record->root;
    json_t *made = json_object();
    set(out, made, "valid", json_boolean(out->record->annotating));
    write_keyword_location(&out->text, end);
    set_written(out, made, "keywordLocation");
    pm_place_write_uri(&out->text, end ? trail_place(end) : root->unit->node->place);
    set_written(out, made, "absoluteKeywordLocation");
    write_instance_location(&out->text, end ? end->entry->site : root->site);
    set_written(out, made, "instanceLocation");
    if (!end || end->entry->child) return made;
    if (out->record->annotating) {
        set(out, made, "annotation", pm_json_copy(end->entry->expected));
    } else {
        const char *message = trail_message(out->record, end);
        if (message) pm_buffer_puts(&out->text, message);
        set_written(out, made, "error");
    }
    return made;
}

/* Returns the new unit, borrowed. NULL on failure. */
static json_t *append_unit(writer *out, json_t *units, const trail *end) {
    json_t *made = new_unit(out, end);
    out->failed |= json_array_append_new(units, made) != 0;
    return out->failed ? NULL : made;
}

static json_t *add_unit_list(writer *out, json_t *holder) {
    const char *name = out->record->annotating ? "annotations" : "errors";
    set(out, holder, name, json_array());
    return json_object_get(holder, name);
}

static junction *junction_at(writer *out, const trail *link) {
    junction *found = pm_map_get(out->junctions, &link, sizeof link);
    if (found) return found;
    found = pm_arena_alloc(out->record->arena, 1, sizeof *found);
    return pm_map_set(out->junctions, &link, sizeof link, found) ? found : NULL;
}

static void count_branches(writer *out) {
    for (size_t i = 0; i < out->trails.count; i++) {
        const trail *end = out->trails.items[i];
        for (const trail *link = end->parent; link; link = link->parent) {
            junction *passed = junction_at(out, link);
            if (!passed || passed->branches++) break;
        }
    }
}

/* The list that takes an entry's unit. Starts those of the junctions above it that are still due.
 */
static json_t *list_for(writer *out, const trail *end, junction above) {
    pm_list due = {0};
    for (const trail *link = end->parent; link; link = link->parent) {
        const junction *passed = junction_at(out, link);
        if (passed && passed->units) {
            above = *passed;
            break;
        }
        pm_list_push(&due, out->record->arena, link);
    }
    while (due.count--) {
        junction *started = junction_at(out, due.items[due.count]);
        if (!started) return NULL;
        if (started->branches > 1 && above.nesting < DEEPEST_NESTING) {
            above.units = add_unit_list(out, append_unit(out, above.units, due.items[due.count]));
            above.nesting++;
        }
        *started = above;
    }
    return above.units;
}

static json_t *write_units(explanation *record, pm_output format) {
    writer out = {.record = record, .trails = list_trails(record)};
    if (pm_arena_failed(record->arena)) return NULL;
    json_t *top = new_unit(&out, NULL);
    junction root = {.units = out.trails.count ? add_unit_list(&out, top) : NULL};
    if (format == PM_OUTPUT_DETAILED) {
        out.junctions = pm_map_new(record->arena);
        count_branches(&out);
    }
    for (size_t i = 0; i < out.trails.count && !out.failed; i++) {
        const trail *end = out.trails.items[i];
        append_unit(&out, out.junctions ? list_for(&out, end, root) : root.units, end);
    }
    out.failed |= out.text.failed || pm_arena_failed(record->arena);
    pm_buffer_release(&out.text);
    if (!out.failed) return top;
    json_decref(top);
    return NULL;
}

json_t *pm_validate_output(const pm_validator *validator, const pm_value *instance,
                           pm_output format, pm_report *report) {
    pm_verdict verdict = evaluate(validator, instance, NULL, report);
    if (verdict == PM_UNDECIDED) return NULL;
    json_t *output = NULL;
    pm_status status = PM_OK;
    if (format == PM_OUTPUT_FLAG) {
        output = json_pack("{sb}", "valid", verdict == PM_VALID);
    } else {
        explanation_room room;
        explanation record;
        explanation_start(&record, &room, verdict == PM_VALID);
        status = explain_instance(&record, validator, instance, report);
        if (status == PM_OK) output = write_units(&record, format);
        explanation_release(&record);
    }
    if (!output && status == PM_OK) pm_report_no_memory(report);
    return output;
}
