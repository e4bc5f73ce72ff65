/* The errors of a decoding or an encoding: the validator's and the codec's own, in one order. */
#include <pmconv/json.h>

#include <stdlib.h>

#include "libcore/codec/layout.h"
#include "libcore/host/report.h"
#include "libcore/support/text.h"
#include "libcore/support/uri.h"
#include "libcore/validate/path.h"

typedef struct mistake {
    pm_diagnostic diagnostic;
    size_t order; /* of finding */
} mistake;

/* The arena is made for the first mistake, so that good data pays nothing. */
static pm_arena *arena_of(mistakes *all) {
    if (!all->arena && !all->out_of_memory) all->arena = pm_arena_new();
    all->out_of_memory |= !all->arena;
    return all->arena;
}

static void add(mistakes *all, const pm_error *error) {
    pm_arena *arena = arena_of(all);
    mistake *added = pm_arena_alloc(arena, 1, sizeof *added);
    if (!added) return;
    pm_buffer location = {0};
    pm_buffer_puts(&location, "#");
    uri_encode(&location, error->instance_location);
    added->diagnostic =
        (pm_diagnostic){.severity = PM_ERROR,
                        .code = text_copy(arena, text_of(error->code)).bytes,
                        .message = pm_arena_printf(arena, "%s: %s", error->path, error->message),
                        .location = text_take(arena, &location),
                        .file = all->document ? pm_document_name(all->document) : NULL,
                        .position = all->document ? error->position : (pm_position){0}};
    added->order = all->found.count;
    pm_list_push(&all->found, arena, added);
}

static void spell_trail(const trail *at, pm_buffer *pointer, pm_buffer *path) {
    if (!at) {
        pm_buffer_puts(path, "$");
        return;
    }
    spell_trail(at->parent, pointer, path);
    if (at->key.bytes) {
        pm_pointer_append(pointer, at->key.bytes, at->key.size);
        write_path_key(path, at->key);
    } else {
        pm_buffer_printf(pointer, "/%zu", at->index);
        pm_buffer_printf(path, "[%zu]", at->index);
    }
}

void mistakes_add(mistakes *all, const trail *at, const char *code, const char *reason) {
    pm_buffer pointer = {0};
    pm_buffer path = {0};
    spell_trail(at, &pointer, &path);
    pm_error error = {.code = code,
                      .message = reason,
                      .path = pm_buffer_text(&path),
                      .instance_location = text_of_buffer(&pointer)};
    if (all->document) {
        error.position =
            pm_document_locate(all->document, pm_buffer_text(&pointer), pointer.size, PM_AT_VALUE);
    }
    add(all, &error);
    all->out_of_memory |= pointer.failed || path.failed;
    pm_buffer_release(&pointer);
    pm_buffer_release(&path);
}

pm_verdict mistakes_validate(mistakes *all, const pm_validator *validator,
                             const pm_document *instance, pm_report *report) {
    pm_verdict verdict = pm_validator_test(validator, pm_document_root(instance), report);
    if (verdict != PM_INVALID) return verdict;
    pm_result *result = pm_validate(validator, instance, report);
    if (!result) return PM_UNDECIDED;
    for (size_t i = 0; i < pm_result_count(result); i++) add(all, pm_result_at(result, i));
    pm_result_free(result);
    return PM_INVALID;
}

bool convert_mapped(pm_converter_ *convert, const void *from, void *to, pm_arena *arena,
                    mistakes *all, const trail *at) {
    pm_buffer why = {0};
    bool converted = convert(from, to, arena, &why);
    if (!converted && !why.failed && !pm_arena_failed(arena)) {
        mistakes_add(all, at, "conversion", why.size ? why.bytes : "the value cannot be converted");
    }
    all->out_of_memory |= !converted && why.failed;
    pm_buffer_release(&why);
    return converted && !pm_arena_failed(arena);
}

static int compare_sizes(size_t a, size_t b) { return (a > b) - (a < b); }

static int in_file_order(const void *left, const void *right) {
    const mistake *a = *(void *const *)left;
    const mistake *b = *(void *const *)right;
    int order = compare_sizes(a->diagnostic.position.line, b->diagnostic.position.line);
    if (!order) order = compare_sizes(a->diagnostic.position.column, b->diagnostic.position.column);
    return order ? order : compare_sizes(a->order, b->order);
}

pm_status mistakes_report(mistakes *all, pm_report *report) {
    pm_status status = PM_OK;
    if (all->out_of_memory || (all->arena && pm_arena_failed(all->arena))) {
        status = pm_report_no_memory(report);
    } else if (all->found.count) {
        qsort(all->found.items, all->found.count, sizeof *all->found.items, in_file_order);
        for (size_t i = 0; i < all->found.count && status != PM_ERROR_MEMORY; i++) {
            const mistake *next = all->found.items[i];
            status = report_add_diagnostic(report, &next->diagnostic, PM_ERROR_INPUT);
        }
    }
    pm_arena_free(all->arena);
    return status;
}
