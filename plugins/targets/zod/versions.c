/* Zod 4 has corrected several of its verdicts since 4.0. A module that rests on a correction says
 * so when it loads, and any other runs on every Zod 4. */
#include "plugins/targets/zod/zod.h"

enum { MOST_OPTIONS_SEARCHED = 256 };

static bool search_for_unknown(const pm_form *of, size_t *budget) {
    if (!*budget || pm_form_kind_of(of) == PM_FORM_ANY) return true;
    --*budget;
    for (size_t i = 0; pm_form_kind_of(of) == PM_FORM_UNION && i < pm_form_part_count(of); i++) {
        if (search_for_unknown(pm_form_part(of, i), budget)) return true;
    }
    return false;
}

bool zod_may_accept_undefined(const pm_form *of) {
    return search_for_unknown(of, &(size_t){MOST_OPTIONS_SEARCHED});
}

void zod_needs(zod_writer *writer, zod_release release) {
    if (release > writer->oldest) writer->oldest = release;
}

const expr *zod_version_check(zod_writer *writer) {
    static const char *const versions[] = {[ZOD_ANY] = "4.0",
                                           [ZOD_RECORD_OF_ANY_KEYS] = "4.1.13",
                                           [ZOD_XOR] = "4.2",
                                           [ZOD_MISSING_IS_NOT_UNDEFINED] = "4.4",
                                           [ZOD_CODE_POINTS] = "4.5"};
    pm_arena *arena = writer->arena;
    zod_release oldest = writer->oldest;
    /* Only 4.4 lets a key named "__proto__" into a strict object. */
    if (writer->has_strict_object && oldest == ZOD_MISSING_IS_NOT_UNDEFINED)
        oldest = ZOD_CODE_POINTS;
    pm_list exception = {0};
    if (writer->has_strict_object && oldest < ZOD_CODE_POINTS) {
        const expr *version = js_string(arena, text_of("4.4"));
        pm_list_push(&exception, arena, js_property(arena, text_of("except"), version));
    }
    if (oldest == ZOD_ANY && !exception.count) return NULL;
    return HELPER(writer, "requireZod", js_string(arena, text_of(versions[oldest])),
                  exception.count ? js_object(arena, &exception) : NULL);
}
