/* The rules that carry guards, and the functions and patterns that those call. */
#include "python.h"

/* A longer lambda might have to be broken, which formatters do in different ways. */
enum { LONGEST_LAMBDA = 56 };

/* For the type checker: a match is no bool, and a comparison with Any may be none. */
static const char *as_bool(module *self, const char *code) {
    bool is_sure = !strstr(code, ".search(") &&
                   (!strncmp(code, "isinstance(", 11) || !strncmp(code, "not ", 4) ||
                    !strncmp(code, "all(", 4) || *code == '"' ||
                    (*code == '_' && strncmp(code, "_exact(", 7)));
    return is_sure && !strstr(code, " else ") ? code : TEXT("bool(%s)", code);
}

static const char *function_for(module *self, const char *code, bool is_for_members) {
    size_t name_size = strcspn(code, " (");
    if (!is_for_members && *code == '_' && !strcmp(code + name_size, "(value)") &&
        !memchr(code, '.', name_size) &&
        pm_code_is_taken(pm_types_scope(self->plan), TEXT("%.*s", (int)name_size, code))) {
        return TEXT("%.*s", (int)name_size, code);
    }
    const char *lambda = TEXT("lambda %s: %s", is_for_members ? "key, member" : "value", code);
    if (!is_for_members && strlen(lambda) <= LONGEST_LAMBDA) return lambda;
    const char *name = pm_map_get(self->checks, lambda, strlen(lambda));
    if (name) return name;
    const char *words = pm_types_identifier(self->plan, text_of(self->owner), PM_CODE_SNAKE);
    name = pm_code_claim(pm_types_scope(self->plan), TEXT("_check_%s", words));
    pm_map_set(self->checks, lambda, strlen(lambda), name);
    write_predicate(self, name, is_for_members ? "key: str, member: Any" : "value: Any",
                    as_bool(self, code));
    return name;
}

void add_rule(module *self, pm_buffer *rules, const pm_form *form, size_t index) {
    const pm_guard *guard = pm_form_guard(form, index);
    pm_guard_kind kind = pm_guard_kind_of(guard);
    bool is_for_members = kind == PM_GUARD_MEMBERS || kind == PM_GUARD_NAMES;
    const char *code = is_for_members ? spell_member_test(self, guard) : spell_test(self, guard);
    const char *demand = string_literal(self, text_of(pm_form_demand(form, index)));
    const char *holds = function_for(self, code, is_for_members);
    add_part(rules, ", ",
             TEXT("%s(%s, %s)", is_for_members ? "MemberRule" : "Rule", demand, holds));
}

void write_helpers(module *self) {
    const pm_guard *helper = NULL;
    for (size_t i = 0; (helper = pm_types_helper(self->plan, i)); i++) {
        const char *name = helper_name(self, helper);
        if (pm_guard_kind_of(helper) == PM_GUARD_PATTERN) {
            start_statement(self, false);
            write_assignment(self, 0, name, NULL, compiled_pattern(self, helper));
        } else if (pm_guard_kind_of(helper) == PM_GUARD_KEYWORD) {
            /* Another's code is not ours to break into lines. */
            const char *code = pm_guard_text(helper).bytes;
            start_statement(self, true);
            mention(self, TEXT("Any, %s", code));
            pm_buffer_printf(&self->body, "def %s(value: Any) -> bool:\n    return bool(%s)\n",
                             name, code);
        } else {
            const char *code = spell_test(self, pm_guard_operand(helper, 0));
            write_predicate(self, name, "value: Any", as_bool(self, code));
        }
    }
}
