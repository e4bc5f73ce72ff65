/* `format`. What each format means is in the context's table, which only an asserted one opens. */
#include "plugins/keywords/formats/formats.h"

static pm_status look_up(const pm_constraint *constraint, const pm_format_info **info,
                         pm_report *report) {
    *info = NULL;
    if (!pm_constraint_applies(constraint)) return PM_OK;
    pm_context *context = pm_schema_context(pm_node_schema(pm_constraint_node(constraint)));
    return pm_context_format(context, operand_text(constraint), info, report);
}

static pm_status import(pm_constraint *constraint, pm_report *report) {
    if (!pm_constraint_applies(constraint)) return PM_OK;
    const pm_format_info *info = NULL;
    pm_status status = look_up(constraint, &info, report);
    if (status != PM_OK || (info && (info->handler || info->schema))) return status;
    pm_buffer name = {0};
    pm_json_write(&name, pm_constraint_operand(constraint), PM_LAYOUT_COMPACT);
    pm_finding finding = {
        .severity = PM_WARNING, .code = "unknown-format", .constraint = constraint};
    status = name.failed ? pm_report_no_memory(report)
                         : pm_report_add(report, &finding,
                                         "no plugin or mapping checks the format %s, so it accepts "
                                         "any value",
                                         name.bytes);
    pm_buffer_release(&name);
    return status;
}

static json_t *expand(const pm_constraint *constraint, const json_t *value) {
    (void)value;
    const pm_format_info *info = NULL;
    if (look_up(constraint, &info, NULL) == PM_ERROR_MEMORY) return NULL;
    return info && info->schema ? pm_json_copy(info->schema) : json_null();
}

static bool passes_handler(const void *data, const pm_value *value, pm_run *run) {
    const pm_format *format = data;
    if (!format->try_check) return format->check(value);
    bool valid = false;
    pm_status status = format->try_check(value, &valid);
    if (status == PM_OK) return valid;
    const char *cause = status == PM_ERROR_MEMORY  ? "out of memory"
                        : status == PM_ERROR_LIMIT ? "the value is past one of its limits"
                                                   : "its check failed";
    return pm_halt(run, status, "cannot check the format \"%s\": %s", format->name, cause);
}

static pm_status compile(pm_compiler *compiler, const pm_constraint *constraint) {
    const pm_format_info *info = NULL;
    pm_status status = look_up(constraint, &info, pm_compile_report(compiler));
    if (status != PM_OK) return status;
    named_check check = {0};
    if (info && info->handler) {
        check = (named_check){passes_handler, info->handler, info->handler->kinds};
    }
    return compile_named(compiler, constraint, check);
}

const pm_keyword FORMAT_KEYWORD = {
    .size = sizeof(pm_keyword),
    .id = "format",
    .value_schema = "{\"type\": \"string\"}",
    .flags = PM_KEYWORD_STANDARD,
    .check_value = expect_string,
    .import = import,
    .expand = expand,
    .compile = compile,
};
