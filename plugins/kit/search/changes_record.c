/* From a fault at a visit to a change: a whole witness, the path, and the places in both schemas.
 */
#include "plugins/kit/search/changes.h"

/* What a whole value meets when the value at the visit meets the claim. */
static claim claim_on_whole(pm_search *self, const visit *at, claim of) {
    for (; at; at = at->parent) {
        of = ALL(self, at->source, at->condition,
                 at->parent ? CLAIM_TRUE : at->pair->declared.claim, of);
        if (at->move == INTO_MEMBER) of = claim_has_member(self, at->name, of);
        if (at->move == INTO_ITEM) of = claim_has_item(self, at->index, of);
    }
    return of;
}

/* The visits from the pair down to this one, last first. */
static pm_list way_to(pm_search *self, const visit *at) {
    pm_list way = {0};
    for (; at; at = at->parent) search_push(self, &way, at);
    return way;
}

typedef struct landing {
    const pm_value *value;
    pm_list sources;     /* the source's sites that apply to it */
    const site *nearest; /* the first of them, or of those of the nearest value that has any */
} landing;

/* Without a whole value, it follows only what applies always. */
static landing follow_source(pm_search *self, const visit *at, const pm_value *whole) {
    landing here = {whole, .nearest = at->pair->source};
    add_applying(self, at->pair->source, whole, &here.sources);
    for (pm_list way = way_to(self, at); way.count;) {
        const visit *next = way.items[--way.count];
        if (next->move == STAY) continue;
        if (whole)
            here.value = next->name ? value_member(here.value, next->name)
                                    : value_part(here.value, next->index);
        pm_list children = sites_of_part(self, &here.sources, next->name, next->index);
        here.sources = (pm_list){0};
        for (size_t i = 0; i < children.count; i++)
            add_applying(self, children.items[i], here.value, &here.sources);
        if (children.count) here.nearest = children.items[0];
    }
    return here;
}

static bool is_plain_name(pm_text name) {
    for (size_t i = 0; i < name.size; i++) {
        char c = name.bytes[i];
        bool is_letter = c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        if (!is_letter && !(i && c >= '0' && c <= '9')) return false;
    }
    return name.size;
}

static const char *path_of(pm_search *self, const visit *at) {
    pm_list way = way_to(self, at);
    pm_buffer *out = text_begin(self);
    pm_buffer_puts(out, "$");
    while (way.count) {
        const visit *next = way.items[--way.count];
        if (next->move == INTO_ITEM) pm_buffer_printf(out, "[%zu]", next->index);
        if (next->move != INTO_MEMBER) continue;
        pm_text name = text_of_constant(next->name);
        pm_buffer_puts(out, is_plain_name(name) ? "." : "[");
        (is_plain_name(name) ? pm_buffer_append : pm_string_write)(out, name.bytes, name.size);
        if (!is_plain_name(name)) pm_buffer_puts(out, "]");
    }
    return search_printf(self, "%s", text_end(self).bytes);
}

static change start_change(comparison *self, visit *at, const clause *about,
                           const landing *source) {
    change made = {at, .path = path_of(self->search, at)};
    made.places[0].place = pm_node_place(source->nearest->node);
    if (about && about->kind != CLAUSE_MEMBER) made.places[1].constraint = about->constraint;
    if (!made.places[1].constraint)
        made.places[1].place = pm_node_place((about ? about->child : at->target)->node);
    return made;
}

/* One that is reached in several ways is listed once, and counts as reached in each. */
static void list_change(comparison *self, change made, const constant *name) {
    pm_search *search = self->search;
    const void *key[] = {pm_constraint_place(made.places[0].constraint),
                         made.places[0].place,
                         pm_constraint_place(made.places[1].constraint),
                         made.places[1].place,
                         name,
                         constant_of_text(search, text_of(made.message))};
    change *known = pm_map_get(self->listed, key, sizeof key);
    if (known) {
        search_push(search, &known->visit->askers, made.visit);
        return;
    }
    known = NEW(search, change, 1);
    *known = made;
    /* A visit of its own, so that other changes at the same one do not share its askers. */
    known->visit = NEW(search, visit, 1);
    known->visit->pair = made.visit->pair;
    search_push(search, &known->visit->askers, made.visit);
    search_set(search, self->listed, key, sizeof key, known);
    search_push(search, &self->changes, known);
}

void record_doubt(comparison *self, visit *at, const clause *about, const char *cause) {
    landing source = follow_source(self->search, at, NULL);
    change made = start_change(self, at, about, &source);
    made.code = "undecided";
    made.message = cause;
    if (about) {
        pm_text keyword = pm_constraint_spelling(about->constraint);
        made.message = search_printf(self->search, "\"%.*s\" is undecided: %s", (int)keyword.size,
                                     keyword.bytes, cause);
    }
    list_change(self, made, NULL);
}

void record_fault(comparison *self, const fault *wrong) {
    pm_search *search = self->search;
    const schema_pair *pair = wrong->visit->pair;
    outcome witness = find_witness(search, claim_on_whole(search, wrong->visit, wrong->claim),
                                   pair->source->node, pair->target->node);
    if (witness.exists == MAYBE) record_doubt(self, wrong->visit, wrong->clause, witness.cause);
    if (witness.exists != YES) return;
    landing source = follow_source(search, wrong->visit, witness.value);
    change made = start_change(self, wrong->visit, wrong->clause, &source);
    made.witness = witness.value;
    word_change(self, wrong, &source.sources, source.value, &made);
    list_change(self, made, wrong->name);
}

bool source_declares(comparison *self, visit *at, claim of, const constant *name) {
    pm_search *search = self->search;
    landing source = follow_source(search, at, solve(search, claim_on_whole(search, at, of)).value);
    for (size_t i = 0; i < source.sources.count; i++) {
        const site *applying = source.sources.items[i];
        for (size_t j = 0; j < applying->clauses.count; j++) {
            const clause *part = clause_at(applying, j);
            if (part->name == name) return true;
            if (is_keyword(part->constraint, "patternProperties") &&
                holds(search, part->condition, &name->value) != NO)
                return true;
        }
    }
    return false;
}

static void release_result(void *result) { pm_result_free(result); }

bool record_pair(comparison *self, schema_pair *pair, bool tells_doubt) {
    pm_search *search = self->search;
    claim wanted =
        ALL(search, pair->source->claim, pair->declared.claim, negated(pair->target->claim));
    outcome witness = find_witness(search, wanted, pair->source->node, pair->target->node);
    if (witness.exists == MAYBE && tells_doubt)
        record_doubt(self, pair->visit, NULL, witness.cause);
    if (witness.exists != YES) return witness.exists == NO;
    pm_result *result =
        pm_validate_value(validator_of(search, pair->target->node), witness.value, NULL);
    if (!result || !pm_arena_defer(search->arena, release_result, result))
        search_out_of_memory(search);
    const pm_error *error = pm_result_at(result, 0);
    change made = start_change(self, pair->visit, NULL, &(landing){.nearest = pair->source});
    made.code = error->code;
    made.path = error->path;
    made.message = search_printf(search, "the %s schema refuses this: %s",
                                 self->is_forward ? "old" : "new", error->message);
    made.witness = witness.value;
    list_change(self, made, NULL);
    return false;
}

static void set_member(pm_search *self, json_t *object, const char *name, json_t *value) {
    if (json_object_set_new_nocheck(object, name, value)) search_out_of_memory(self);
}

/* A report works out where a place is. */
static void set_place(comparison *self, json_t *object, const char *side, pm_finding place) {
    pm_search *search = self->search;
    if (!self->locator) self->locator = search_report(search);
    size_t index = pm_report_count(self->locator);
    place.severity = PM_NOTE;
    if (pm_report_add(self->locator, &place, "%zu", index) != PM_OK) search_out_of_memory(search);
    const pm_diagnostic *located = pm_report_at(self->locator, index);
    if (!located->location) return;
    set_member(search, object, side, json_string_nocheck(located->location));
    json_t *at = search_keep(search, json_object());
    if (located->file) set_member(search, at, "file", json_string_nocheck(located->file));
    if (located->position.line) {
        set_member(search, at, "line", json_integer((json_int_t)located->position.line));
        set_member(search, at, "column", json_integer((json_int_t)located->position.column));
    }
    const char *name = search_printf(search, "%sAt", side);
    set_member(search, object, name, json_incref(at));
}

json_t *change_to_json(comparison *self, const change *of) {
    pm_search *search = self->search;
    json_t *object = search_keep(search, json_object());
    set_member(search, object, "direction", json_string(self->is_forward ? "forward" : "backward"));
    set_member(search, object, "code", json_string_nocheck(of->code));
    set_member(search, object, "message",
               json_string_nocheck(search_printf(search, "%s: %s", of->path, of->message)));
    set_member(search, object, "path", json_string_nocheck(of->path));
    set_place(self, object, "old", of->places[self->is_forward]);
    set_place(self, object, "new", of->places[!self->is_forward]);
    if (of->witness) set_member(search, object, "witness", pm_value_to_json(of->witness));
    return object;
}
