/* The target's settings, which docs/generate/rust.md describes. */
#include "plugins/targets/rust/rust.h"

const char *const RUST_SETTINGS[] = {"derive", "replace", "integers", "numbers", "style", NULL};

static void refuse(rust_settings *settings, const char *setting, const char *given,
                   const char *expected) {
    pm_finding finding = {.severity = PM_ERROR, .code = "bad-setting"};
    settings->status =
        pm_report_add(pm_conversion_report(settings->conversion), &finding,
                      "the setting \"%s\" is \"%s\", and must be %s", setting, given, expected);
}

/* Enough for a path with generic arguments, and too little to end an item or start a comment. */
static bool is_path(const char *text, const char *signs) {
    for (const char *at = text; *at; at++) {
        bool is_letter = (*at | 0x20) >= 'a' && (*at | 0x20) <= 'z';
        if (!is_letter && !strchr("0123456789_:", *at) && !strchr(signs, *at)) return false;
    }
    return *text != '\0';
}

static void read_derive(rust_settings *settings, const char *given) {
    if (!is_path(given, ""))
        refuse(settings, "derive", given, "a path, such as schemars::JsonSchema");
    for (size_t i = 0; i < settings->derives.count; i++) {
        if (!strcmp(settings->derives.items[i], given)) return;
    }
    pm_list_push(&settings->derives, settings->arena, given);
}

static void read_replace(rust_settings *settings, const char *given) {
    const char *sign = strrchr(given, '=');
    if (!sign || !is_path(sign + 1, "<>, ()[];")) {
        refuse(settings, "replace", given, "DEFINITION=TYPE, such as Money=crate::Money");
        return;
    }
    pm_text name = {given, (size_t)(sign - given)};
    const pm_node *root = pm_schema_root(pm_conversion_schema(settings->conversion));
    pm_list nodes = pm_node_reach(root, PM_REACH_ALL, settings->arena);
    pm_finding finding = {.severity = PM_NOTE, .effect = PM_EFFECT_CHANGED, .code = "replaced"};
    for (size_t i = 0; i < nodes.count && !finding.place; i++) {
        pm_text own = pm_node_name(nodes.items[i]);
        if (own.bytes && pm_same_text(own, name)) finding.place = pm_node_place(nodes.items[i]);
    }
    if (pm_arena_failed(settings->arena)) return;
    if (!finding.place) {
        refuse(settings, "replace", given, "about a definition that the schema has");
        return;
    }
    pm_map_set(settings->replacements, name.bytes, name.size, sign + 1);
    pm_report_add(pm_conversion_report(settings->conversion), &finding,
                  "this definition now accepts what %s does", sign + 1);
}

static void read_integers(rust_settings *settings, const char *given) {
    settings->has_machine_integers = !strcmp(given, "64-bit");
    if (!settings->has_machine_integers && strcmp(given, "exact")) {
        refuse(settings, "integers", given, "\"exact\" or \"64-bit\"");
    }
}

static void read_numbers(rust_settings *settings, const char *given) {
    settings->has_json_numbers = !strcmp(given, "json");
    if (!settings->has_json_numbers && strcmp(given, "f64")) {
        refuse(settings, "numbers", given, "\"f64\" or \"json\"");
    }
}

void rust_read_settings(rust_settings *settings) {
    static void (*const readers[])(rust_settings *, const char *) = {read_derive, read_replace,
                                                                     read_integers, read_numbers};
    const json_t *all = pm_conversion_options(settings->conversion)->settings;
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++) {
        const json_t *given = json_object_get(all, RUST_SETTINGS[i]);
        for (size_t j = 0; j < json_array_size(given) && settings->status == PM_OK; j++) {
            const char *text = json_string_value(json_array_get(given, j));
            readers[i](settings, text ? text : "");
        }
    }
}
