/* What becomes of a schema's patterns at import: errors, warnings, and translation. */
#include <pmconv/json.h>
#include <pmconv/model.h>

#include "plugins/common/pattern/backtracker.h"
#include "plugins/common/pattern/parser.h"
#include "plugins/common/pattern/program.h"

typedef struct importing {
    const pm_constraint *constraint;
    const pm_schema *schema;
    pm_report *report;
    pm_text source;
    pm_buffer shown[2];
} importing;

/* Most patterns have nothing that another language would read otherwise. */
static bool may_be_foreign(pm_text source) {
    for (size_t i = 0; i + 1 < source.size; i++) {
        char next = source.bytes[i + 1];
        switch (source.bytes[i]) {
        case '\\':
            if (is_one_of(next, "AZzQRHhaepPxUk")) return true;
            i++;
            break;
        case '[':
        case '^':
            if (next == ':' || next == ']') return true;
            break;
        case '&':
        case '-':
            if (next == '[') return true;
            break;
        case '{':
            if (next == ',') return true;
            break;
        default: break;
        }
    }
    return false;
}

static pm_status say(importing *self, pm_severity severity, const char *code, const char *what) {
    pm_finding finding = {severity, .code = code, .constraint = self->constraint};
    return pm_report_add(self->report, &finding, "the pattern %s %s",
                         pattern_quote(&self->shown[0], self->source), what ? what : "");
}

/* PCRE2 is asked only for `check`, since it would slow each start. */
static pm_status warn_unless_it_runs(importing *self, pm_text source) {
    if (!pm_schema_is_checked(self->schema)) return PM_OK;
    pm_arena *arena = pm_arena_new();
    pattern_tree tree;
    program unused;
    pm_status status = pattern_parse(arena, source, &tree);
    if (status == PM_OK && !pattern_is_class_run(&tree) && !program_build(&unused, arena, &tree)) {
        backtracker *engine = backtracker_new(&tree, 1, false);
        if (!engine) status = PM_ERROR_MEMORY;
        if (engine && *backtracker_refusal(engine)) {
            status =
                say(self, PM_WARNING, "pattern-cannot-run",
                    pm_arena_printf(arena, "can be converted, but validation cannot run it: %s",
                                    backtracker_refusal(engine)));
        }
        backtracker_free(engine);
    }
    if (pm_arena_failed(arena)) status = PM_ERROR_MEMORY;
    pm_arena_free(arena);
    return status;
}

static pm_status refuse(importing *self, pm_status status, pattern_error error, bool has_cure) {
    pm_finding finding = {PM_ERROR, .status = status, .code = "bad-pattern",
                          .constraint = self->constraint};
    return pm_report_add(self->report, &finding, "bad pattern %s at character %zu: %s%s",
                         pattern_quote(&self->shown[0], self->source), error.offset + 1,
                         error.cause, has_cure ? "; --lenient reads it as other languages do" : "");
}

static pm_status tell_of_form(importing *self, pm_text form, const pm_buffer *meant,
                              bool has_cure) {
    pm_buffer what = {0};
    if (meant->size) {
        pm_buffer_printf(&what, "is read as %s",
                         pattern_quote(&self->shown[1], (pm_text){meant->bytes, meant->size}));
    } else {
        pm_buffer_printf(&what,
                         "has %s, which in ECMA-262 is plain characters, not what it is in other "
                         "languages%s",
                         pattern_quote(&self->shown[1], form),
                         has_cure ? "; --lenient reads it as they do" : "");
    }
    pm_status status = what.failed ? PM_ERROR_MEMORY
                                   : say(self, meant->size ? PM_NOTE : PM_WARNING,
                                         meant->size ? "lenient" : "foreign-pattern", what.bytes);
    pm_buffer_release(&what);
    return status;
}

/* Leaves in `meant` the pattern to use in its place, if any. */
static pm_status examine(importing *self, pm_buffer *meant) {
    pattern_error error;
    pm_status status = pattern_check(self->source, PATTERN_LENIENT, &error);
    pm_text form = {0};
    pm_status restated = status == PM_ERROR_INPUT || (!status && may_be_foreign(self->source))
                             ? pattern_restate(meant, self->source, &form)
                             : PM_ERROR_INPUT;
    if (status == PM_ERROR_MEMORY || restated == PM_ERROR_MEMORY) return PM_ERROR_MEMORY;
    if (!restated && !meant->size) pm_buffer_puts(meant, "(?:)");
    if (!pm_schema_is_lenient(self->schema)) pm_buffer_truncate(meant, 0);
    if (status && !meant->size) return refuse(self, status, error, !restated);
    if (form.size && (status = tell_of_form(self, form, meant, !restated))) return status;
    return warn_unless_it_runs(self,
                               meant->size ? (pm_text){meant->bytes, meant->size} : self->source);
}

static pm_status import_one(const pm_constraint *constraint, pm_text source, pm_buffer *meant,
                            pm_report *report) {
    importing self = {constraint, pm_node_schema(pm_constraint_node(constraint)), report, source};
    pm_status status = examine(&self, meant);
    if (status == PM_ERROR_MEMORY || meant->failed || self.shown[0].failed ||
        self.shown[1].failed) {
        status = pm_report_no_memory(report);
    }
    pm_buffer_release(&self.shown[0]);
    pm_buffer_release(&self.shown[1]);
    return status;
}

static bool has_key(const pm_constraint *constraint, const pm_buffer *key) {
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        pm_text other = pm_constraint_key(constraint, i);
        if (other.size == key->size && !memcmp(other.bytes, key->bytes, key->size)) return true;
    }
    return false;
}

/* The child moves to the end, under a key that no other has. */
static void rekey(pm_constraint *constraint, size_t index, pm_buffer *key) {
    pm_node *child = pm_constraint_child(constraint, index);
    pm_constraint_remove_child(constraint, index);
    while (!key->failed && has_key(constraint, key)) pm_buffer_puts(key, "(?:)");
    pm_constraint_add_named_child(constraint, (pm_text){key->bytes, key->size}, child);
}

pm_status pattern_import(pm_constraint *constraint, pm_report *report) {
    const json_t *operand = pm_constraint_operand(constraint);
    pm_buffer meant = {0};
    pm_status status = PM_OK;
    if (json_is_string(operand)) {
        pm_text source = {json_string_value(operand), json_string_length(operand)};
        status = import_one(constraint, source, &meant, report);
        if (!status && meant.size) {
            pm_constraint_set_operand(constraint, json_stringn_nocheck(meant.bytes, meant.size));
        }
    }
    for (size_t left = pm_constraint_child_count(constraint), i = 0; left; left--) {
        pm_buffer_truncate(&meant, 0);
        pm_status checked =
            import_one(constraint, pm_constraint_key(constraint, i), &meant, report);
        if (!checked && meant.size) rekey(constraint, i, &meant);
        i += checked || !meant.size;
        if (!status) status = meant.failed ? pm_report_no_memory(report) : checked;
    }
    pm_buffer_release(&meant);
    return status;
}
