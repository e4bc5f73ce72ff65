#include "libcore/json/tree.h"

#include <pmconv/context.h>

#include "libcore/json/number.h"
#include "libcore/json/scan.h"
#include "libcore/support/text.h"

/* A longer string seldom comes twice. */
enum { LONGEST_WORD = 32 };

static bool fail(pm_tree *tree, pm_status status) {
    tree->status = status;
    return false;
}

bool tree_no_memory(pm_tree *tree) { return fail(tree, pm_report_no_memory(tree->report)); }

static pm_finding finding_at(const pm_tree *tree, pm_status status, const char *code,
                             pm_position at) {
    return (pm_finding){PM_ERROR, .status = status, .code = code, .file = tree->document->name,
                        .position = at};
}

static bool misused(pm_tree *tree, const char *how, pm_position at) {
    pm_finding finding = finding_at(tree, PM_ERROR_PLUGIN, "broken-reader", at);
    return fail(tree, pm_report_add(tree->report, &finding, "the reader gave %s", how));
}

tree_level *tree_innermost(const pm_tree *tree) {
    return tree->depth ? (tree_level *)(void *)tree->levels.bytes + tree->depth - 1 : NULL;
}

static bool wants_key(const pm_tree *tree) {
    return tree->depth && tree_innermost(tree)->kind == PM_OBJECT && !tree->has_key;
}

static bool has_memory(pm_tree *tree) {
    return !(tree->levels.failed || tree->parts.failed || tree->spots.failed) ||
           tree_no_memory(tree);
}

/* A member ends in its value, so this serves objects and arrays alike. */
static pm_value *last_value(const pm_tree *tree) {
    return tree->depth ? (pm_value *)(void *)(tree->parts.bytes + tree->parts.size) - 1
                       : &tree->document->root;
}

static bool add(pm_tree *tree, pm_value value, pm_position at) {
    if (tree->status) return false;
    tree_level *open = tree_innermost(tree);
    if (open ? wants_key(tree) : tree->has_root) {
        return misused(tree, "a value where none can stand", at);
    }
    if (open) {
        if (!tree->has_key) pm_buffer_append(&tree->parts, (const char *)&value, sizeof value);
        spot_pack(&tree->spots, &open->line, at);
        open->count++;
    } else {
        tree->document->root_spot = (spot){at, at};
    }
    if (!has_memory(tree)) return false;
    *last_value(tree) = value;
    tree->has_root = true;
    tree->has_key = false;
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
    if (!copy) tree_no_memory(tree);
    return copy;
}

static const char *keep_once(pm_tree *tree, pm_text text, uint32_t hash, pm_position at) {
    pm_text *recent = &tree->recent[hash % RECENT_TEXTS];
    if (tree->status) return NULL;
    if (!recent->bytes || !text_equal(*recent, text)) {
        *recent = (pm_text){keep(tree, text, at), text.size};
    }
    return recent->bytes;
}

bool pm_tree_advise(pm_tree *tree, pm_position at, const char *advice) {
    pm_text text = {advice, strlen(advice) + 1};
    const char *kept = keep_once(tree, text, pm_key_hash(text.bytes, text.size), at);
    return kept && (document_add_advice(tree->document, at, kept) || tree_no_memory(tree));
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
    const char *copy = text.size > LONGEST_WORD
                           ? keep(tree, text, at)
                           : keep_once(tree, text, pm_key_hash(text.bytes, text.size), at);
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
    tree_level opened = {kind, at, .parts_start = tree->parts.size,
                         .spots_start = tree->spots.size};
    pm_buffer_append(&tree->levels, (const char *)&opened, sizeof opened);
    tree->depth += !tree->levels.failed;
    return has_memory(tree);
}

bool pm_tree_key(pm_tree *tree, pm_text key, pm_position at) {
    uint32_t hash = pm_key_hash(key.bytes, key.size);
    pm_member member = {keep_once(tree, key, hash, at), (uint32_t)key.size, hash, {0}};
    if (!member.key) return false;
    if (!wants_key(tree)) return misused(tree, "a key where none can stand", at);
    pm_buffer_append(&tree->parts, (const char *)&member, sizeof member);
    spot_pack(&tree->spots, &tree_innermost(tree)->line, at);
    tree->has_key = true;
    return has_memory(tree);
}

/* Moves the container's parts into the document, with their spots after them. */
static const void *keep_parts(pm_tree *tree, const tree_level *closed) {
    size_t parts_size = tree->parts.size - closed->parts_start;
    size_t spots_size = tree->spots.size - closed->spots_start;
    char *kept = store_take(&tree->document->memory, parts_size + spots_size);
    if (!kept) return NULL;
    memcpy(kept, tree->parts.bytes + closed->parts_start, parts_size);
    memcpy(kept + parts_size, tree->spots.bytes + closed->spots_start, spots_size);
    pm_buffer_truncate(&tree->parts, closed->parts_start);
    pm_buffer_truncate(&tree->spots, closed->spots_start);
    return kept;
}

bool pm_tree_close(pm_tree *tree) {
    if (tree->status) return false;
    if (!tree->depth || tree->has_key) return misused(tree, "an end too early", (pm_position){0});
    const tree_level *closed = tree_innermost(tree);
    if (closed->kind == PM_OBJECT && closed->count > 1) tree_drop_repeated_keys(tree);
    if (tree->status) return false;
    size_t count = closed->count;
    const void *parts = count ? keep_parts(tree, closed) : NULL;
    if (count && !parts) return tree_no_memory(tree);
    pm_buffer_truncate(&tree->levels, --tree->depth * sizeof *closed);
    last_value(tree)->size = (uint32_t)count;
    last_value(tree)->as.items = parts;
    return true;
}

bool tree_finish(pm_tree *tree) {
    pm_buffer_release(&tree->levels);
    pm_buffer_release(&tree->parts);
    pm_buffer_release(&tree->spots);
    return tree->document->has_spots = !tree->status && tree->has_root && !tree->depth;
}
