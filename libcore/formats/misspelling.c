/* Warnings for the names in a mapping that nothing will read. They are no mistakes, since a mapping
 * may serve a dialect or a target that is not installed. */
#include "libcore/formats/reading.h"
#include "libcore/host/registrar.h"
#include "libcore/support/text.h"

static void warn(reading *r, const char *what, const char *name, const char *meant) {
    pm_finding finding = reading_finding(r, PM_WARNING, PM_AT_KEY);
    pm_report_add(r->report, &finding, "unknown %s \"%s\" has no effect%s%s%s", what, name,
                  meant ? "; did you mean \"" : "", meant ? meant : "", meant ? "\"?" : "");
}

static void examine_claimed_name(reading *r, claim_kind kind, const char *name) {
    if (registrar_claim(r->context, kind, name, NULL)) return;
    const char *meant = claims_nearest(r->context, kind, name);
    if (meant) warn(r, CLAIM_KIND_NAMES[kind], name, meant);
}

void examine_dialect_name(reading *r, const char *name) {
    examine_claimed_name(r, CLAIM_DIALECT, name);
}

static void examine_field(reading *r, const char *name, json_t *value) {
    (void)value;
    size_t count = 0;
    while (r->fields[count]) count++;
    pm_text *words = pm_arena_alloc(r->context->arena, count + 1, sizeof *words);
    if (!words) return;
    for (size_t i = 0; i <= count; i++) {
        words[i] = text_of(i < count ? r->fields[i] : "effect");
        if (!strcmp(words[i].bytes, name)) return;
    }
    size_t nearest = pm_nearest_word(text_of(name), words, count + 1);
    warn(r, "field", name, nearest <= count ? words[nearest].bytes : NULL);
}

static void examine_target(reading *r, const char *name, json_t *code) {
    examine_claimed_name(r, CLAIM_TARGET, name);
    const claim *found = registrar_claim(r->context, CLAIM_TARGET, name, NULL);
    r->fields = found ? ((const pm_target *)found->handler)->format_fields : NULL;
    if (r->fields) reading_each(r, code, examine_field);
}

static void examine_entry(reading *r, const char *name, json_t *entry) {
    (void)name;
    pm_buffer_puts(&r->pointer, "/targets");
    reading_each(r, json_object_get(entry, "targets"), examine_target);
}

void mapping_examine_targets(pm_context *context, const mapping *source, pm_report *report) {
    reading r = {.context = context, .result = (mapping *)source, .report = report};
    pm_buffer_puts(&r.pointer, "/formats");
    reading_each(&r, source->formats, examine_entry);
    if (r.pointer.failed || pm_arena_failed(context->arena)) pm_report_no_memory(report);
    pm_buffer_release(&r.pointer);
}
