/* Objects that have a key twice. */
#include <pmconv/json.h>

#include "libcore/json/scan.h"
#include "libcore/json/tree.h"
#include "libcore/support/text.h"

enum { FEW_MEMBERS = 32, LONGEST_SHOWN_KEY = 60 };

static bool may_repeat(const pm_member *members, size_t count) {
    if (count > FEW_MEMBERS) return true;
    for (size_t later = 1; later < count; later++) {
        for (size_t i = 0; i < later; i++) {
            if (members[i].key_hash == members[later].key_hash) return true;
        }
    }
    return false;
}

static void warn_of_repeat(pm_tree *tree, pm_text key, pm_position earlier, pm_position later) {
    pm_buffer shown = {0};
    bool is_cut = key.size > LONGEST_SHOWN_KEY;
    if (is_cut) key.size = utf8_valid_size(key.bytes, LONGEST_SHOWN_KEY);
    pm_string_write(&shown, key.bytes, key.size);
    pm_finding finding = {PM_WARNING, .code = "duplicate-key", .file = tree->document->name,
                          .position = later};
    if (shown.failed ||
        pm_report_add(tree->report, &finding,
                      "the key %s%s is also at line %zu, column %zu; this later value is used",
                      shown.bytes, is_cut ? "..." : "", earlier.line, earlier.column)) {
        tree_no_memory(tree);
    }
    pm_buffer_release(&shown);
}

static spot *unpack_spots(const pm_tree *tree, const tree_level *object, pm_arena *arena) {
    spot *spots = pm_arena_alloc(arena, object->count, sizeof *spots);
    spot_reader reader = {tree->spots.bytes + object->spots_start, true};
    for (size_t i = 0; spots && i < object->count; i++) spots[i] = spot_next(&reader);
    return spots;
}

/* Takes out the members that have lost their key. */
static void close_gaps(pm_tree *tree, tree_level *object, pm_member *members, const spot *spots) {
    size_t kept = 0;
    object->line = 0;
    pm_buffer_truncate(&tree->spots, object->spots_start);
    for (size_t i = 0; i < object->count; i++) {
        if (!members[i].key) continue;
        members[kept++] = members[i];
        spot_pack(&tree->spots, &object->line, spots[i].key);
        spot_pack(&tree->spots, &object->line, spots[i].value);
    }
    object->count = kept;
    pm_buffer_truncate(&tree->parts, object->parts_start + kept * sizeof *members);
}

void tree_drop_repeated_keys(pm_tree *tree) {
    tree_level *object = tree_innermost(tree);
    pm_member *members = (void *)(tree->parts.bytes + object->parts_start);
    if (!may_repeat(members, object->count)) return;
    pm_arena *arena = pm_arena_new();
    pm_map *seen = pm_map_new(arena);
    const spot *spots = NULL;
    for (size_t i = 0; i < object->count && !pm_arena_failed(arena) && !tree->status; i++) {
        pm_text key = text_of_key(&members[i]);
        pm_member *earlier = pm_map_get(seen, key.bytes, key.size);
        pm_map_set(seen, key.bytes, key.size, &members[i]);
        if (!earlier || !(spots || (spots = unpack_spots(tree, object, arena)))) continue;
        warn_of_repeat(tree, key, spots[earlier - members].key, spots[i].key);
        earlier->key = NULL;
    }
    if (spots) close_gaps(tree, object, members, spots);
    if (pm_arena_failed(arena) || tree->spots.failed) tree_no_memory(tree);
    pm_arena_free(arena);
}
