/* A plugin for the tests of loading. It has the keyword KEYWORD, which refuses every string, and a
 * macro chooses what is wrong with it. */
#include <pmconv/plugin.h>
#include <stdlib.h>

#ifndef KEYWORD
#define KEYWORD "noStrings"
#endif

int provided_elsewhere(void);

static bool refuse(const void *data, const pm_value *value, pm_run *run) {
    (void)data;
    (void)value;
#ifdef CALLS_ELSEWHERE
    provided_elsewhere();
#endif
    return pm_fail(run, "the specimen refuses it");
}

static pm_status compile(pm_compiler *compiler, const pm_constraint *constraint) {
    (void)constraint;
    return pm_compile_test(compiler, refuse, NULL);
}

static const pm_keyword HANDLER = {
#ifdef OLDER_STRUCT
    /* It ends after `compile`. To read past that is to find a pass that does not exist. */
    .size = offsetof(pm_keyword, merge),
    .pass = "beyond-the-end",
#else
    .size = sizeof(pm_keyword),
#endif
    .id = KEYWORD,
    .kinds = PM_MASK(PM_STRING),
    .compile = compile,
};

#ifdef READER
static void *open_nothing(pm_context *context, pm_source *source) {
    (void)context, (void)source;
    return malloc(1);
}

static pm_step read_nothing(void *state, pm_tree *tree, pm_report *report) {
    (void)state, (void)tree, (void)report;
    return PM_STEP_END;
}
#endif

static pm_status start(pm_registrar *registrar) {
    pm_status status = pm_register_keyword(registrar, &HANDLER);
#if defined(START_FAILS)
    status = PM_ERROR_PLUGIN;
#elif defined(READER)
    static const char *const extensions[] = {"toml", NULL};
    pm_register_reader(registrar,
                       &(pm_reader){sizeof(pm_reader), READER, extensions, .open = open_nothing,
                                    .next = read_nothing, .close = free});
#elif defined(BAD_HANDLER)
    pm_register_format(registrar, &(pm_format){.size = sizeof(pm_format), .name = "checkless"});
#endif
    return status;
}

#if defined(NEWER_ABI)
PM_API const pm_plugin pm_plugin_descriptor = {PM_ABI_VERSION + 1, "specimen", "1.0", start};
#elif defined(NO_DESCRIPTOR)
PM_API const pm_plugin misnamed_descriptor = {PM_ABI_VERSION, "specimen", "1.0", start};
#else
PM_PLUGIN("specimen", "1.0", start);
#endif
