/* Builds schemas in C, registers them by name, validates against one, and exports it.
 *
 *     cc registry.c $(pkg-config --cflags --libs pmconv) && ./a.out */
#include <pmconv/pmconv.h>

#include <stdio.h>
#include <string.h>

static bool is_unreserved(const pm_value *name, void *reserved, pm_buffer *why) {
    if (name->size != strlen(reserved) || memcmp(name->as.text, reserved, name->size)) return true;
    pm_buffer_printf(why, "the name \"%s\" is reserved", (const char *)reserved);
    return false;
}

static void define_types(pm_builder *b) {
    static char reserved[] = "root";

    /* A name may be used before it is defined, and within its own definition. */
    const pm_spec *team = pm_object(b);
    team = pm_required(team, "name", pm_custom(pm_string(b), "reserved", is_unreserved, reserved));
    team = pm_required(team, "members", pm_min_items(pm_array(pm_ref(b, "User")), 1));
    team = pm_optional(team, "subteams", pm_array(pm_ref(b, "Team")));
    pm_define(b, "Team", pm_closed(team));

    const pm_spec *user = pm_object(b);
    user = pm_required(user, "id", pm_message(pm_positive(pm_integer(b)), "ids start at 1"));
    user = pm_required(user, "email", pm_formatted(pm_string(b), "email"));
    user = pm_optional(user, "role", pm_among(pm_string(b), PM_STRINGS("admin", "member")));
    pm_define(b, "User", user);
}

static void validate(const pm_schema *schema, pm_report *report) {
    json_t *team = json_pack("{ss s[{si ss}]}", "name", "root", "members", "id", 0, "email", "ada");
    pm_validator *validator = pm_validator_new(schema, report);
    pm_result *result = validator && team ? pm_validate_json(validator, team, report) : NULL;
    for (size_t i = 0; i < pm_result_count(result); i++) {
        printf("%s: %s\n", pm_result_at(result, i)->path, pm_result_at(result, i)->message);
    }
    pm_result_free(result);
    pm_validator_free(validator);
    json_decref(team);
}

static void export_schema(const pm_schema *schema, pm_report *report) {
    pm_buffer text = {0};
    if (pm_convert(schema, NULL, &text, report) == PM_OK) printf("%s", pm_buffer_text(&text));
    pm_buffer_release(&text);
}

int main(void) {
    pm_report *report = pm_report_new();
    pm_context *context = pm_context_new_default(report);
    pm_builder *b = pm_builder_new(context);

    define_types(b);
    pm_schema *team = pm_build(b, pm_lookup(b, "Team"), report);
    if (team) {
        validate(team, report);
        export_schema(team, report);
    }

    /* JSON Schema cannot say what is_unreserved checks, so a warning names the place. */
    for (size_t i = 0; i < pm_report_count(report); i++) {
        const pm_diagnostic *found = pm_report_at(report, i);
        printf("%s: %s\n", found->location ? found->location : found->code, found->message);
    }
    bool succeeded = team && pm_report_status(report) == PM_OK;

    pm_schema_free(team);
    pm_builder_free(b);
    pm_context_free(context);
    pm_report_free(report);
    return succeeded ? 0 : 1;
}
