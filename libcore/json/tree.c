#include "libcore/json/tree.h"

#include <pmconv/context.h>
#include <pmconv/json.h>
#include <stdlib.h>

#include "libcore/json/key_hash.h"
#include "libcore/json/number.h"
#include "libcore/json/scan.h"
#include "libcore/support/text.h"

enum { FEW_MEMBERS = 16, LONGEST_SHOWN_KEY = 60 };

static bool fail(pm_tree *tree, pm_status status) {
    tree->status = status;
    return false;
}

static bool no_memory(pm_tree *tree) { return fail(tree, pm_report_no_memory(tree->report)); }

static pm_finding finding_at(const pm_tree *tree, pm_status status, const char *code,
                             pm_position at) {
    return (pm_finding){status ? PM_ERROR : PM_WARNING, .status = status, .code = code,
                        .file = tree->document->name, .position = at};
}

static bool misused(pm_tree *tree, const char *how, pm_position at) {
    pm_finding finding = finding_at(tree, PM_ERROR_PLUGIN, "broken-reader", at);
    return fail(tree, pm_report_add(tree->report, &finding, "the reader gave %s", how));
}

const tree_part *tree_innermost(const pm_tree *tree) {
    return tree->depth ? &tree->parts[tree->open] : NULL;
}

static bool wants_key(const pm_tree *tree) {
    return tree->depth && tree_innermost(tree)->member.value.kind == PM_OBJECT && !tree->has_key;
}

static tree_part *push(pm_tree *tree, pm_position at) {
    if (tree->count == tree->capacity) {
        size_t capacity = tree->capacity + tree->capacity / 2 + 16;
        tree_part *parts = realloc(tree->parts, capacity * sizeof *parts);
        if (!parts) {
            no_memory(tree);
            return NULL;
        }
        tree->parts = parts;
        tree->capacity = capacity;
    }
    tree->parts[tree->count] = (tree_part){.place.key = at};
    return &tree->parts[tree->count++];
}

static bool add(pm_tree *tree, pm_value value, pm_position at) {
    if (tree->status) return false;
    if (wants_key(tree) || (tree->count && !tree->depth)) {
        return misused(tree, "a value where none can stand", at);
    }
    tree_part *part = tree->has_key ? &tree->parts[tree->count - 1] : push(tree, at);
    if (!part) return false;
    tree->has_key = false;
    part->member.value = value;
    part->place.value = at;
    return true;
}

static const char *keep(pm_tree *tree, pm_text text, pm_position at) {
    if (tree->status) return NULL;
    if (!utf8_is_text(text.bytes, text.size) || text.size > UINT32_MAX) {
        pm_finding finding = finding_at(tree, PM_ERROR_INPUT, "encoding", at);
        fail(tree, pm_report_add(tree->report, &finding, "the string is not UTF-8"));
        return NULL;
    }
    const char *copy = store_copy(&tree->document->memory, text.bytes, text.size);
    if (!copy) no_memory(tree);
    return copy;
}

bool pm_tree_null(pm_tree *tree, pm_position at) { return add(tree, (pm_value){PM_NULL}, at); }

bool pm_tree_boolean(pm_tree *tree, bool value, pm_position at) {
    return add(tree, (pm_value){PM_BOOLEAN, .as.boolean = value}, at);
}

bool pm_tree_number(pm_tree *tree, pm_text spelling, pm_position at) {
    if (tree->status) return false;
    size_t longest = pm_context_limit(tree->context, PM_LIMIT_NUMBER_DIGITS);
    pm_finding finding = finding_at(tree, PM_ERROR_LIMIT, "limit", at);
    if (spelling.size > longest) {
        return fail(tree, pm_report_add(tree->report, &finding,
                                        "the number is more than %zu digits long (limit %s)",
                                        longest, pm_limit_name(PM_LIMIT_NUMBER_DIGITS)));
    }
    pm_value number;
    const char *stop = spelling.bytes;
    number_fault fault = number_read(&stop, spelling.bytes + spelling.size, &number);
    if (fault == NUMBER_HUGE_EXPONENT) {
        return fail(tree, pm_report_add(tree->report, &finding,
                                        "the exponent is past the limit of %d digits",
                                        MOST_EXPONENT_DIGITS));
    }
    if (fault || stop != spelling.bytes + spelling.size) {
        return misused(tree, "a number that JSON does not spell so", at);
    }
    if (number.storage == PM_STORED_TEXT) number.as.text = keep(tree, spelling, at);
    return add(tree, number, at);
}

bool pm_tree_string(pm_tree *tree, pm_text text, pm_position at) {
    const char *copy = keep(tree, text, at);
    return add(tree, (pm_value){PM_STRING, .size = (uint32_t)text.size, .as.text = copy}, at);
}

bool pm_tree_open(pm_tree *tree, pm_kind kind, pm_position at) {
    if (tree->status) return false;
    if (kind != PM_ARRAY && kind != PM_OBJECT) return misused(tree, "no container to open", at);
    size_t deepest = pm_context_limit(tree->context, PM_LIMIT_DATA_DEPTH);
    if (tree->depth >= deepest) {
        return fail(tree, report_too_deep(tree->report, tree->document->name, at, deepest));
    }
    if (!add(tree, (pm_value){.kind = kind}, at)) return false;
    tree->parts[tree->count - 1].parent = tree->open;
    tree->open = tree->count - 1;
    tree->depth++;
    return true;
}

bool pm_tree_key(pm_tree *tree, pm_text key, pm_position at) {
    const char *copy = keep(tree, key, at);
    if (!copy) return false;
    if (!wants_key(tree)) return misused(tree, "a key where none can stand", at);
    tree_part *part = push(tree, at);
    if (!part) return false;
    part->member = (pm_member){copy, (uint32_t)key.size, key_hash_padded(copy, key.size), {0}};
    tree->has_key = true;
    return true;
}

static void warn_of_repeat(pm_tree *tree, const tree_part *earlier, const tree_part *later) {
    pm_text key = text_of_key(&later->member);
    pm_buffer shown = {0};
    bool is_cut = key.size > LONGEST_SHOWN_KEY;
    if (is_cut) key.size = utf8_valid_size(key.bytes, LONGEST_SHOWN_KEY);
    pm_string_write(&shown, key.bytes, key.size);
    pm_finding finding = finding_at(tree, PM_OK, "duplicate-key", later->place.key);
    if (shown.failed ||
        pm_report_add(tree->report, &finding,
                      "the key %s%s is also at line %zu, column %zu; this later value is used",
                      shown.bytes, is_cut ? "..." : "", earlier->place.key.line,
                      earlier->place.key.column)) {
        no_memory(tree);
    }
    pm_buffer_release(&shown);
}

static tree_part *find_earlier(tree_part *parts, size_t index, const pm_map *seen) {
    pm_text key = text_of_key(&parts[index].member);
    if (seen) return pm_map_get(seen, key.bytes, key.size);
    for (size_t i = 0; i < index; i++) {
        if (parts[i].member.key && text_equal(key, text_of_key(&parts[i].member))) return &parts[i];
    }
    return NULL;
}

/* Returns how many members are left. */
static size_t drop_repeated_keys(pm_tree *tree, tree_part *parts, size_t count) {
    pm_arena *arena = count > FEW_MEMBERS ? pm_arena_new() : NULL;
    pm_map *seen = arena ? pm_map_new(arena) : NULL;
    if (count > FEW_MEMBERS && !seen) no_memory(tree);
    for (size_t i = 0; i < count && !tree->status; i++) {
        tree_part *earlier = find_earlier(parts, i, seen);
        if (earlier) warn_of_repeat(tree, earlier, &parts[i]);
        if (earlier) earlier->member.key = NULL;
        const pm_member *member = &parts[i].member;
        if (seen && !pm_map_set(seen, member->key, member->key_size, &parts[i])) no_memory(tree);
    }
    pm_arena_free(arena);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (parts[i].member.key) parts[kept++] = parts[i];
    }
    return kept;
}

bool pm_tree_close(pm_tree *tree) {
    if (tree->status) return false;
    if (!tree->depth || tree->has_key) return misused(tree, "an end too early", (pm_position){0});
    tree_part *container = &tree->parts[tree->open];
    tree_part *parts = container + 1;
    size_t count = tree->count - tree->open - 1;
    bool is_object = container->member.value.kind == PM_OBJECT;
    if (is_object) count = drop_repeated_keys(tree, parts, count);
    tree->count = tree->open + 1;
    tree->open = container->parent;
    tree->depth--;
    if (!count || tree->status) return !tree->status;

    store *memory = &tree->document->memory;
    void *values = store_take(memory, count * (is_object ? sizeof(pm_member) : sizeof(pm_value)));
    spot *spots = store_take(memory, count * sizeof *spots);
    if (!values || !spots) return no_memory(tree);
    for (size_t i = 0; i < count; i++) {
        spots[i] = parts[i].place;
        if (is_object) {
            ((pm_member *)values)[i] = parts[i].member;
        } else {
            ((pm_value *)values)[i] = parts[i].member.value;
        }
    }
    container->member.value.size = (uint32_t)count;
    container->member.value.as.items = values;
    container->place.parts = spots;
    return true;
}

bool tree_finish(pm_tree *tree) {
    pm_document *document = tree->document;
    if (!tree->status && tree->count && !tree->depth) {
        document->root = tree->parts[0].member.value;
        document->spots = store_copy(&document->memory, &tree->parts[0].place, sizeof(spot));
        if (!document->spots) no_memory(tree);
    }
    free(tree->parts);
    return document->spots != NULL;
}
