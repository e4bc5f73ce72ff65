/* Zod's own formats, for the native style. */
#include "plugins/targets/zod/zod.h"

/* z.uuid() and a bare z.email() would refuse ordinary values, and z.iso.time() any offset. */
const pm_native_format ZOD_FORMATS[] = {
    {"date", "z.iso.date()", NULL},
    {"date-time", "z.iso.datetime({ offset: true })", NULL},
    {"duration", "z.iso.duration()", NULL},
    {"email", "z.email({ pattern: z.regexes.html5Email })", NULL},
    {"ipv4", "z.ipv4()", NULL},
    {"ipv6", "z.ipv6()", NULL},
    {"uri", "z.url()", NULL},
    {"uuid", "z.guid()", NULL},
    {NULL, NULL, NULL}};

static const char *between(zod_writer *writer, const char *start, const char *end) {
    return pm_types_format(writer->plan, "%.*s", (int)(end - start), start);
}

/* Each is RECEIVER.METHOD() or RECEIVER.METHOD({ KEY: VALUE }), and is laid out by those parts. */
const expr *zod_format(zod_writer *writer, const char *code) {
    pm_arena *arena = writer->arena;
    const char *open = strchr(code, '(');
    const char *dot = memrchr(code, '.', (size_t)(open - code));
    const char *colon = strchr(open, ':');
    pm_list options = {0};
    if (colon) {
        const expr *value = js_name(arena, between(writer, colon + 2, strrchr(code, ' ')));
        pm_text key = text_of(between(writer, strchr(open, ' ') + 1, colon));
        pm_list_push(&options, arena, js_property(arena, key, value));
    }
    return JS_METHOD(arena, js_name(arena, between(writer, code, dot)),
                     between(writer, dot + 1, open), colon ? js_object(arena, &options) : NULL);
}
