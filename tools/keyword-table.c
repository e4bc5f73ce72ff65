/* Prints the table of keywords from the plugins that are loaded, so it cannot drift from them. */
#include <pmconv/plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const DIALECTS[] = {"draft-04", "draft-06",    "draft-07",   "2019-09",
                                       "2020-12",  "openapi-3.0", "openapi-3.1"};

enum { DIALECT_COUNT = sizeof DIALECTS / sizeof *DIALECTS };

static const char INTRODUCTION[] =
    "# Keywords by dialect\n\n"
    "`make keyword-table` writes this page from the bundled plugins.\n\n"
    "| mark | meaning |\n|---|---|\n"
    "| yes | Read, enforced and written. |\n"
    "| note | An annotation: read and written, and never refuses a value. |\n"
    "| ask | An annotation, unless `--formats assert` is given. |\n"
    "| read | Understood there, but written in the dialect's own way. |\n"
    "| (blank) | Unknown there: a warning on reading, and [rewritten](dialects.md) on writing. "
    "|\n\n";

static const char *mark_of(const pm_context *context, const pm_dialect *dialect, const char *name) {
    const pm_spelling *row = dialect->spellings;
    while (row->id && (!row->name || strcmp(row->name, name))) row++;
    const pm_keyword *keyword = row->id ? pm_context_keyword(context, row->id) : NULL;
    if (!keyword || (row->flags & PM_SPELLING_RESERVED)) return "";
    if (row->flags & (PM_SPELLING_READ_ONLY | PM_SPELLING_UNOFFICIAL)) return "read";
    if (row->flags & PM_SPELLING_ASSERTS_ON_REQUEST) return "ask";
    bool annotates = keyword->role == PM_ROLE_ANNOTATION || (row->flags & PM_SPELLING_ANNOTATES);
    return annotates ? "note" : "yes";
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool write_table(pm_buffer *out, const pm_context *context, pm_arena *arena) {
    const pm_dialect *dialects[DIALECT_COUNT];
    pm_list names = {0};
    pm_buffer_puts(out, "| keyword |");
    for (size_t i = 0; i < DIALECT_COUNT; i++) {
        if (!(dialects[i] = pm_context_dialect(context, DIALECTS[i]))) return false;
        pm_buffer_printf(out, " %s |", DIALECTS[i]);
        for (const pm_spelling *row = dialects[i]->spellings; row->id; row++) {
            if (row->name) pm_list_push(&names, arena, row->name);
        }
    }
    if (!names.count) return false;
    qsort(names.items, names.count, sizeof *names.items, compare_names);
    pm_buffer_puts(out, "\n|---|");
    for (size_t i = 0; i < DIALECT_COUNT; i++) pm_buffer_puts(out, "---|");
    for (size_t n = 0; n < names.count; n++) {
        if (n && !strcmp(names.items[n], names.items[n - 1])) continue;
        pm_buffer_printf(out, "\n| `%s` |", (const char *)names.items[n]);
        for (size_t i = 0; i < DIALECT_COUNT; i++) {
            pm_buffer_printf(out, " %s |", mark_of(context, dialects[i], names.items[n]));
        }
    }
    return !out->failed && !pm_arena_failed(arena);
}

int main(void) {
    pm_context *context = pm_context_new_default(NULL);
    pm_arena *arena = pm_arena_new();
    pm_buffer page = {0};
    pm_buffer_puts(&page, INTRODUCTION);
    bool is_written = context && write_table(&page, context, arena) && puts(page.bytes) != EOF;
    if (!is_written) (void)fputs("keyword-table: the bundled dialects did not load\n", stderr);
    pm_buffer_release(&page);
    pm_arena_free(arena);
    pm_context_free(context);
    return !is_written;
}
