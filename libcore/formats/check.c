/* The checks in a mapping: named patterns, and finding mistakes before a schema uses the format. */
#include "libcore/formats/reading.h"
#include "libcore/host/report.h"
#include "libcore/model/model.h"
#include "libcore/support/text.h"

enum { LONGEST_PATTERN = 1 << 16 };

/* No ECMA-262 pattern holds this outside a class. */
static const char CALL[] = "(?&";

static void write_out_string(reading *r, json_t *string) {
    const char *at = json_string_value(string);
    const char *end = at + json_string_length(string);
    pm_buffer out = {0};
    for (const char *call = NULL; (call = memmem(at, (size_t)(end - at), CALL, strlen(CALL)));) {
        pm_text name = {call + strlen(CALL), strcspn(call + strlen(CALL), ")")};
        if (name.bytes[name.size] != ')') break;
        const char *body = json_string_value(json_object_getn(r->patterns, name.bytes, name.size));
        if (!body || out.size > LONGEST_PATTERN) {
            reading_fail(r, PM_AT_VALUE,
                         body ? "with \"%.*s\" written out, this is longer than 64 KiB"
                              : "no pattern named \"%.*s\" stands earlier under \"patterns\"",
                         TEXT_ARGS(name));
            pm_buffer_release(&out);
            break;
        }
        pm_buffer_append(&out, at, (size_t)(call - at));
        at = name.bytes + name.size + 1;
        bool needs_group = strchr(body, '|') || (*at && strchr("*+?{", *at));
        pm_buffer_printf(&out, needs_group ? "(?:%s)" : "%s", body);
    }
    if (out.size) pm_buffer_append(&out, at, (size_t)(end - at));
    r->out_of_memory |=
        out.failed || (out.size && json_string_setn_nocheck(string, out.bytes, out.size));
    pm_buffer_release(&out);
}

void write_out_patterns(reading *r, const char *key, json_t *value) {
    (void)key;
    if (pm_json_is_string(value)) write_out_string(r, value);
    reading_each(r, value, write_out_patterns);
}

/* Reports what the import said of a place in the check, at that place in the file. */
static void relay(reading *r, const pm_diagnostic *found) {
    bool is_misspelt = !strcmp(found->code, "unknown-keyword");
    if (found->severity != PM_ERROR && !is_misspelt) return;
    size_t outer = r->pointer.size;
    const char *fragment = found->location ? strchr(found->location, '#') : NULL;
    if (fragment) pm_buffer_puts(&r->pointer, fragment + 1);
    reading_fail(r, is_misspelt ? PM_AT_KEY : PM_AT_VALUE, "%s", found->message);
    pm_buffer_truncate(&r->pointer, outer);
}

static void examine_constraint(reading *r, const pm_constraint *constraint) {
    pm_role role = pm_constraint_role(constraint);
    if (role != PM_ROLE_ASSERTION && role != PM_ROLE_ANNOTATION && role != PM_ROLE_UNKNOWN &&
        role != PM_ROLE_UNHANDLED) {
        size_t outer = r->pointer.size;
        place_write_pointer(&r->pointer, NULL, pm_constraint_place(constraint));
        reading_fail(r, PM_AT_KEY,
                     "a check is copied into other schemas, so it cannot use \"%.*s\"",
                     TEXT_ARGS(pm_constraint_spelling(constraint)));
        pm_buffer_truncate(&r->pointer, outer);
    } else if (!strcmp(pm_constraint_id(constraint), "format")) {
        r->out_of_memory |= json_array_append(r->uses, pm_constraint_operand(constraint)) != 0;
    }
}

static void examine_schema(reading *r, const pm_schema *schema) {
    pm_arena *arena = pm_arena_new();
    pm_list nodes = pm_node_reach(pm_schema_root(schema), PM_REACH_ALL, arena);
    for (size_t i = 0; i < nodes.count; i++) {
        for (size_t k = 0; k < pm_node_size(nodes.items[i]); k++) {
            examine_constraint(r, pm_node_at(nodes.items[i], k));
        }
    }
    r->out_of_memory |= pm_arena_failed(arena);
    pm_arena_free(arena);
}

/* Formats only annotate in this import, so it does not come back to the table being built. */
void examine_check(reading *r, const json_t *check) {
    if (r->out_of_memory || json_is_boolean(check)) return;
    if (!pm_context_dialect(r->context, "2020-12")) return;
    pm_report *findings = pm_report_new();
    pm_schema *schema = findings ? pm_import_json(r->context, check, NULL, findings) : NULL;
    if (!findings || report_ran_out_of_memory(findings)) {
        r->out_of_memory = true;
    } else {
        for (size_t i = 0; i < pm_report_count(findings); i++) relay(r, pm_report_at(findings, i));
    }
    if (schema) examine_schema(r, schema);
    pm_schema_free(schema);
    pm_report_free(findings);
}
