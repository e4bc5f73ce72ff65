#include "libcore/builder/building.h"

#include "libcore/support/text.h"

void building_fail(building *run, pm_status status, const char *code, const char *format, ...) {
    pm_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    const char *text = text_take(run->arena, &message);
    if (pm_arena_failed(run->arena)) return;
    pm_finding finding = {.severity = PM_ERROR, .status = status, .code = code};
    run->status = pm_report_add(run->report, &finding, "%s", text);
}

json_t *building_keep(building *run, json_t *value) { return pm_arena_keep(run->arena, value); }

void building_set(building *run, json_t *object, pm_text key, json_t *value) {
    if (json_object_setn_nocheck(object, key.bytes, key.size, value)) building_keep(run, NULL);
}

void building_append(building *run, json_t *array, json_t *value) {
    if (json_array_append(array, value)) building_keep(run, NULL);
}

pm_list *attachments_of(const building *run, const json_t *object) {
    return pm_map_get(run->attachments, &object, sizeof object);
}

void attach_later(building *run, const json_t *object, attachment added) {
    pm_list *list = attachments_of(run, object);
    if (!list) list = pm_arena_alloc(run->arena, 1, sizeof *list);
    attachment *kept = pm_arena_alloc(run->arena, 1, sizeof *kept);
    if (!list || !kept) return;
    *kept = added;
    pm_list_push(list, run->arena, kept);
    pm_map_set(run->attachments, &object, sizeof object, list);
}
