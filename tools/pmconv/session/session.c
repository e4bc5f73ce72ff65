/* Setting up the context from the options. */
#include "tools/pmconv/session/session.h"

#include <pmconv/index.h>
#include <unistd.h>

#include "tools/pmconv/output/progress.h"
#include "tools/pmconv/output/text.h"

enum { MOST_LIMITS = 64 };

static exit_status refuse_limit(const session *self, const char *name) {
    pm_text names[MOST_LIMITS];
    size_t count = 0;
    for (; count < MOST_LIMITS && pm_limit_name((pm_limit)count); count++) {
        names[count] = text_of(pm_limit_name((pm_limit)count));
    }
    pm_buffer advice = {0};
    if (!suggest(&advice, name, names, count)) {
        for (size_t i = 0; i < count; i++) {
            pm_buffer_printf(&advice, "%s%s", i ? ", " : "; there are: ", names[i].bytes);
        }
    }
    complain(self, NULL, "unknown limit \"%s\"%s", name, pm_buffer_text(&advice));
    pm_buffer_release(&advice);
    return EXIT_TROUBLE;
}

static exit_status set_limit(session *self, const char *word) {
    pair setting = pair_split(self->given.arena, word);
    if (!setting.name) return complain_of_memory();
    pm_limit limit = 0;
    while (pm_limit_name(limit) && strcmp(pm_limit_name(limit), setting.name)) limit++;
    if (!pm_limit_name(limit)) return refuse_limit(self, setting.name);
    size_t value = 0;
    if (!parse_count(setting.value, &value)) {
        return complain(self, NULL, "the limit %s takes a whole number, not \"%s\"", setting.name,
                        setting.value);
    }
    pm_context_set_limit(self->context, limit, value);
    return EXIT_DONE;
}

bool choose_plugins(pm_context *context, const arguments *given) {
    const pm_list *values = given->values;
    bool failed = false;
    pm_context_use_index(context);
    for (size_t i = 0; i < values[OPTION_PLUGIN_DIR].count; i++) {
        failed |= pm_context_add_plugin_dir(context, values[OPTION_PLUGIN_DIR].items[i]) != PM_OK;
    }
    if (!values[OPTION_NO_DEFAULT_PLUGINS].count) {
        failed |= pm_context_add_user_plugin_dirs(context) != PM_OK;
        failed |= pm_context_add_installed_plugin_dir(context) != PM_OK;
    }
    for (size_t i = 0; i < values[OPTION_DISABLE_PLUGIN].count; i++) {
        const char *name = values[OPTION_DISABLE_PLUGIN].items[i];
        failed |= pm_context_disable_plugin(context, name) != PM_OK;
    }
    return !failed;
}

/* These calls fail only when memory runs out. */
static bool choose_sources(session *self) {
    const pm_list *values = self->given.values;
    pm_context *context = self->context;
    bool failed = !choose_plugins(context, &self->given);
    for (size_t i = 0; i < values[OPTION_MAP].count; i++) {
        pair mapping = pair_split(self->given.arena, values[OPTION_MAP].items[i]);
        failed |= !mapping.name || pm_context_map(context, mapping.name, mapping.value) != PM_OK;
    }
    pm_context_allow(context, PM_ALLOW_FILES | (values[OPTION_HTTP].count ? PM_ALLOW_NETWORK : 0));
    return !failed;
}

static exit_status load_and_run(session *self) {
    pm_status status = pm_context_load(self->context, self->report);
    const pm_list *paths = &self->given.values[OPTION_RESOLVE];
    for (size_t i = 0; i < paths->count && status == PM_OK; i++) {
        status = pm_context_add_schemas(self->context, paths->items[i], self->report);
    }
    if (show_report(self)) return EXIT_TROUBLE;
    return apply_strict(self) ? EXIT_INVALID : self->given.command->run(self);
}

static void start_progress(const session *self) {
    const arguments *given = &self->given;
    bool reads_input = count_standard_inputs(given);
    if (!self->err.is_terminal || self->err.is_dumb || self->is_quiet) return;
    if (option_value(given, OPTION_BENCHMARK) || (reads_input && isatty(STDIN_FILENO))) return;
    progress_start();
    /* Until its first bytes come, whatever feeds a pipe may be asking for a password. */
    if (!reads_input) progress_say("reading");
}

exit_status session_run(session *self) {
    self->context = pm_context_new();
    self->report = pm_report_new();
    if (!self->context || !self->report || !choose_sources(self)) return complain_of_memory();
    const pm_list *limits = &self->given.values[OPTION_LIMIT];
    for (size_t i = 0; i < limits->count; i++) {
        if (set_limit(self, limits->items[i])) return worst(EXIT_TROUBLE, write_report(self));
    }
    start_progress(self);
    exit_status status = run_with_enough_stack(self, load_and_run);
    status = worst(status, write_report(self));
    progress_stop();
    return status;
}

pm_import_options session_import_options(const session *self) {
    bool allows_gaps = option_value(&self->given, OPTION_ALLOW_UNRESOLVED);
    pm_direction direction = option_is(&self->given, OPTION_DIRECTION, "request") ? PM_REQUEST
                             : option_is(&self->given, OPTION_DIRECTION, "response")
                                 ? PM_RESPONSE
                                 : PM_NO_DIRECTION;
    return (pm_import_options){.size = sizeof(pm_import_options),
                               .dialect = option_value(&self->given, OPTION_FROM),
                               .encoding = option_value(&self->given, OPTION_ENCODING),
                               .assert_formats = option_is(&self->given, OPTION_FORMATS, "assert"),
                               .unresolved = allows_gaps ? PM_UNRESOLVED_ALLOW : PM_UNRESOLVED_FAIL,
                               .lenient = option_value(&self->given, OPTION_LENIENT),
                               .direction = direction,
                               .root = option_value(&self->given, OPTION_ROOT)};
}

pm_read_options session_file_options(const session *self) {
    return (pm_read_options){.size = sizeof(pm_read_options),
                             .encoding = option_value(&self->given, OPTION_ENCODING)};
}

pm_read_options session_data_options(const session *self, const char *path) {
    pm_read_options reading = session_file_options(self);
    reading.syntax = option_value(&self->given, OPTION_INPUT);
    reading.tags = option_value(&self->given, OPTION_YAML_TAGS);
    reading.skip_empty = option_value(&self->given, OPTION_SKIP_EMPTY);
    /* A version of YAML says nothing of the other files of a project. */
    if (option_is(&self->given, OPTION_INPUT, "yaml-1.1")) {
        const char *own = pm_context_file_syntax(self->context, path);
        if (own && strcmp(own, "yaml")) reading.syntax = NULL;
    }
    return reading;
}
