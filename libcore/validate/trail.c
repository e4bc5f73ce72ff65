/* Reading an explanation: the way to each of its entries, and the spelling of their locations.
 * Trails and sites link upwards and can be very long, so nothing here recurses. */
#include <pmconv/json.h>
#include <stdlib.h>

#include "libcore/model/model.h"
#include "libcore/support/text.h"
#include "libcore/validate/explain.h"
#include "libcore/validate/path.h"

enum { LONGEST_KEY_IN_PATH = 80, FEW_STEPS = 32 };

/* Two keywords that say the same of one place have found the same mistake. A site holds its first
 * error, and `later` the others. */
static bool is_repeat(explanation *record, pm_map **later, const entry *error) {
    site *where = (site *)error->site;
    if (!where->listed) where->listed = error;
    if (where->listed == error) return false;
    if (!strcmp(where->listed->message, error->message)) return true;
    pm_buffer *key = scratch_start(record);
    pm_buffer_append(key, (const char *)&where, sizeof(site *));
    pm_buffer_puts(key, error->message);
    if (key->failed) return pm_arena_keep(record->arena, NULL);
    if (!*later) *later = pm_map_new(record->arena);
    bool was_seen = pm_map_get(*later, key->bytes, key->size);
    pm_map_set(*later, key->bytes, key->size, error);
    return was_seen;
}

static void drop_outranked(pm_list *trails) {
    for (size_t i = trails->count; i-- > 0;) {
        const entry *error = ((const trail *)trails->items[i])->entry;
        if (error->says_all) ((site *)error->site)->speaker = error;
    }
    size_t kept = 0;
    for (size_t i = 0; i < trails->count; i++) {
        const entry *error = ((const trail *)trails->items[i])->entry;
        const entry *speaker = error->site->speaker;
        if (!speaker || speaker == error) trails->items[kept++] = trails->items[i];
    }
    trails->count = kept;
}

pm_list list_trails(explanation *record) {
    pm_list found = {0};
    pm_map *later = NULL;
    size_t walk = ++record->walks;
    trail at = {NULL, record->root, record->root->first};
    while (at.entry || at.parent) {
        if (!at.entry) {
            at = *at.parent;
            at.entry = at.entry->next;
            continue;
        }
        trail *kept = arena_take(record->arena, sizeof *kept);
        if (!kept) break;
        *kept = at;
        outcome *child = at.entry->child;
        if (child && child->visit != walk) {
            child->visit = walk;
            at = (trail){kept, child, child->first};
            continue;
        }
        if (!child && (record->annotating || !is_repeat(record, &later, at.entry))) {
            pm_list_push(&found, record->arena, kept);
        }
        at.entry = at.entry->next;
    }
    if (!record->annotating) drop_outranked(&found);
    return found;
}

const char *trail_message(explanation *record, const trail *end) {
    const entry *error = end->entry;
    if (pm_constraint_message(error->constraint)) return error->message;
    for (const trail *link = end->parent; link; link = link->parent) {
        if (link->entry->site->depth + 1 < error->site->depth) break;
        if (!link->entry->message) continue;
        return pm_arena_printf(record->arena, "%s (since %s)", error->message,
                               link->entry->message);
    }
    return error->message;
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

static void write_site(pm_buffer *out, const site *where, step_writer *write_step) {
    const site *few[FEW_STEPS];
    const site **steps = where->depth <= FEW_STEPS ? few : malloc(where->depth * sizeof *steps);
    out->failed |= !steps;
    if (!steps) return;
    size_t count = 0;
    for (const site *at = where; at->parent; at = at->parent) steps[count++] = at;
    while (count--) write_step(out, steps[count]->parent->value, steps[count]->index);
    if (steps != few) free(steps);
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
        pm_buffer_append(out, ".", 1);
        pm_buffer_append(out, name.bytes, name.size);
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

void write_instance_location(pm_buffer *out, const site *where) {
    write_site(out, where, write_pointer_step);
}

void write_instance_path(pm_buffer *out, const site *where) {
    pm_buffer_puts(out, "$");
    write_site(out, where, write_path_step);
}
