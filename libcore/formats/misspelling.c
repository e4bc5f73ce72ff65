/* Warnings for the names in a mapping that nothing will read. They are no mistakes, since a mapping
 * may serve a dialect or a target that is not installed. */
#include "libcore/formats/reading.h"
#include "libcore/host/registrar.h"
#include "libcore/support/text.h"

enum { MOST_WORDS = 3 };

/* The targets and fields that the published schema of mappings describes. */
static const char *const TARGETS[MOST_WORDS] = {"rust", "zod", "typescript"};
static const char *const FIELDS[MOST_WORDS][MOST_WORDS] = {
    {"effect", "type", "crate"}, {"effect", "expression"}, {"effect", "type", "import"}};

static size_t index_of(const char *const *words, const char *word) {
    for (size_t i = 0; i < MOST_WORDS && words[i]; i++) {
        if (!strcmp(words[i], word)) return i;
    }
    return MOST_WORDS;
}

static const char *nearest_of(const char *const *words, const char *word) {
    pm_text texts[MOST_WORDS];
    size_t count = 0;
    for (; count < MOST_WORDS && words[count]; count++) texts[count] = text_of(words[count]);
    size_t nearest = pm_nearest_word(text_of(word), texts, count);
    return nearest < count ? words[nearest] : NULL;
}

static void warn(reading *r, const char *what, const char *name, const char *meant) {
    pm_finding finding = reading_finding(r, PM_WARNING, PM_AT_KEY);
    pm_report_add(r->report, &finding, "unknown %s \"%s\" has no effect%s%s%s", what, name,
                  meant ? "; did you mean \"" : "", meant ? meant : "", meant ? "\"?" : "");
}

void examine_dialect_name(reading *r, const char *name) {
    if (registrar_claim(r->context, CLAIM_DIALECT, name, NULL)) return;
    const pm_list *claims = &r->context->tables[CLAIM_DIALECT].claims;
    pm_text *names = pm_arena_alloc(r->context->arena, claims->count, sizeof *names);
    if (!names) return;
    for (size_t i = 0; i < claims->count; i++) {
        names[i] = text_of(((const claim *)claims->items[i])->name);
    }
    size_t nearest = pm_nearest_word(text_of(name), names, claims->count);
    if (nearest < claims->count) warn(r, "dialect", name, names[nearest].bytes);
}

void examine_target_name(reading *r, const char *name) {
    const char *meant = index_of(TARGETS, name) < MOST_WORDS ? NULL : nearest_of(TARGETS, name);
    if (!meant || context_load_subfolder(r->context, CLAIM_TARGET, NULL) != PM_OK) return;
    if (!registrar_claim(r->context, CLAIM_TARGET, name, NULL)) warn(r, "target", name, meant);
}

void examine_field_name(reading *r, const char *target, const char *name) {
    size_t known = index_of(TARGETS, target);
    if (known < MOST_WORDS && index_of(FIELDS[known], name) == MOST_WORDS) {
        warn(r, "field", name, nearest_of(FIELDS[known], name));
    }
}
