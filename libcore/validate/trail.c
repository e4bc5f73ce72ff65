/* Reading an explanation: the way to each of its entries, and the spelling of their locations.
 * Trails and spots link upwards and can be very long, so nothing here recurses. */
#include <pmconv/json.h>
#include <stdlib.h>

#include "libcore/model/model.h"
#include "libcore/support/text.h"
#include "libcore/validate/explain.h"
#include "libcore/validate/path.h"

enum { LONGEST_KEY_IN_PATH = 80 };

/* Two keywords that say the same of one place have found the same mistake. */
static bool is_repeat(pm_map *seen, const entry *error, pm_buffer *key) {
    pm_buffer_truncate(key, 0);
    pm_buffer_append(key, (const char *)&error->spot, sizeof error->spot);
    pm_buffer_puts(key, error->message);
    if (key->failed) return false;
    bool was_seen = pm_map_get(seen, key->bytes, key->size);
    pm_map_set(seen, key->bytes, key->size, error);
    return was_seen;
}

static void drop_outranked(pm_list *trails, pm_arena *arena) {
    pm_map *speakers = pm_map_new(arena);
    for (size_t i = trails->count; i-- > 0;) {
        const entry *error = ((const trail *)trails->items[i])->entry;
        if (error->says_all) pm_map_set(speakers, &error->spot, sizeof error->spot, error);
    }
    size_t kept = 0;
    for (size_t i = 0; i < trails->count; i++) {
        const entry *error = ((const trail *)trails->items[i])->entry;
        const entry *speaker = pm_map_get(speakers, &error->spot, sizeof error->spot);
        if (!speaker || speaker == error) trails->items[kept++] = trails->items[i];
    }
    trails->count = kept;
}

pm_list list_trails(explanation *record) {
    pm_list found = {0};
    pm_map *seen = pm_map_new(record->arena);
    pm_buffer key = {0};
    size_t walk = ++record->walks;
    trail at = {NULL, record->root, record->root->first};
    while (at.entry || at.parent) {
        if (!at.entry) {
            at = *at.parent;
            at.entry = at.entry->next;
            continue;
        }
        trail *kept = pm_arena_alloc(record->arena, 1, sizeof *kept);
        if (!kept) break;
        *kept = at;
        outcome *child = at.entry->child;
        if (child && child->visit != walk) {
            child->visit = walk;
            at = (trail){kept, child, child->first};
            continue;
        }
        if (!child && (record->annotating || !is_repeat(seen, at.entry, &key))) {
            pm_list_push(&found, record->arena, kept);
        }
        at.entry = at.entry->next;
    }
    text_take(record->arena, &key);
    if (!record->annotating) drop_outranked(&found, record->arena);
    return found;
}

void write_message(pm_buffer *out, const trail *end) {
    const entry *error = end->entry;
    pm_buffer_puts(out, error->message);
    if (pm_constraint_message(error->constraint)) return;
    for (const trail *link = end->parent; link; link = link->parent) {
        if (link->entry->spot->depth + 1 < error->spot->depth) return;
        if (!link->entry->message) continue;
        pm_buffer_printf(out, " (since %s)", link->entry->message);
        return;
    }
}

const pm_place *trail_place(const trail *end) {
    if (end->entry->child) return end->entry->child->unit->node->place;
    return end->entry->constraint ? end->entry->constraint->place : end->holder->unit->node->place;
}

static bool is_within(const pm_place *place, const pm_place *ancestor) {
    while (place && place != ancestor) place = place->parent;
    return place && ancestor;
}

static void write_keyword_step(pm_buffer *out, const trail *end) {
    const pm_place *from = end->holder->unit->node->place;
    const pm_constraint *constraint = end->entry->constraint;
    const pm_place *to = trail_place(end);
    if (!constraint) return;
    /* A reference's target is not beneath it, and neither is a child that nodes share. */
    if (constraint_refers(constraint) || !is_within(to, from)) to = constraint->place;
    if (is_within(to, from)) {
        place_write_pointer(out, from, to);
    } else {
        pm_pointer_append(out, constraint->spelling.bytes, constraint->spelling.size);
    }
}

void write_keyword_location(pm_buffer *out, const trail *end) {
    size_t count = 0;
    for (const trail *at = end; at; at = at->parent) count++;
    const trail **steps = malloc((count + 1) * sizeof *steps);
    out->failed |= !steps;
    if (!steps) return;
    count = 0;
    for (const trail *at = end; at; at = at->parent) steps[count++] = at;
    while (count) write_keyword_step(out, steps[--count]);
    free(steps);
}

typedef void step_writer(pm_buffer *out, const pm_value *whole, size_t index);

static void write_spot(pm_buffer *out, const spot *where, step_writer *write_step) {
    const spot **steps = malloc((where->depth + 1) * sizeof *steps);
    out->failed |= !steps;
    if (!steps) return;
    size_t count = 0;
    for (const spot *at = where; at->parent; at = at->parent) steps[count++] = at;
    while (count--) write_step(out, steps[count]->parent->value, steps[count]->index);
    free(steps);
}

static void write_pointer_step(pm_buffer *out, const pm_value *whole, size_t index) {
    if (whole->kind == PM_ARRAY) {
        pm_buffer_printf(out, "/%zu", index);
    } else {
        pm_pointer_append(out, whole->as.members[index].key, whole->as.members[index].key_size);
    }
}

static bool is_plain_name(pm_text name) {
    for (size_t i = 0; i < name.size; i++) {
        char letter = (char)(name.bytes[i] | ' ');
        bool may_start =
            (letter >= 'a' && letter <= 'z') || name.bytes[i] == '_' || name.bytes[i] == '$';
        bool may_follow = (name.bytes[i] >= '0' && name.bytes[i] <= '9') || name.bytes[i] == '-';
        if (!may_start && !(i && may_follow)) return false;
    }
    return name.size && name.size <= LONGEST_KEY_IN_PATH;
}

void write_path_key(pm_buffer *out, pm_text name) {
    if (is_plain_name(name)) {
        pm_buffer_printf(out, ".%.*s", TEXT_ARGS(name));
        return;
    }
    pm_buffer_puts(out, "[");
    write_quoted(out, name, LONGEST_KEY_IN_PATH);
    pm_buffer_puts(out, "]");
}

static void write_path_step(pm_buffer *out, const pm_value *whole, size_t index) {
    if (whole->kind == PM_ARRAY) {
        pm_buffer_printf(out, "[%zu]", index);
    } else {
        write_path_key(out, text_of_key(&whole->as.members[index]));
    }
}

void write_instance_location(pm_buffer *out, const spot *where) {
    write_spot(out, where, write_pointer_step);
}

void write_instance_path(pm_buffer *out, const spot *where) {
    pm_buffer_puts(out, "$");
    write_spot(out, where, write_path_step);
}
