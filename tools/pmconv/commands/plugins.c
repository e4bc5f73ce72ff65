/* pmconv plugins */
#include <pmconv/index.h>

#include "tools/pmconv/commands/commands.h"
#include "tools/pmconv/output/text.h"

static void write_member(pm_buffer *out, const char *before, const json_t *object, const char *key,
                         const char *after) {
    const char *value = json_string_value(json_object_get(object, key));
    if (!value) return;
    pm_buffer_puts(out, before);
    write_escaped(out, text_of(value));
    pm_buffer_puts(out, after);
}

static void write_claim(pm_buffer *out, const json_t *claim) {
    write_member(out, "  ", claim, "kind", "");
    write_member(out, " ", claim, "name", "");
    write_member(out, " for ", claim, "target", "");
    size_t index = 0;
    const json_t *phase = NULL;
    json_array_foreach (json_object_get(claim, "phases"), index, phase) {
        pm_buffer_printf(out, "%s%s", index ? ", " : ": ", json_string_value(phase));
    }
    write_member(out, ": ", claim, "summary", "");
    write_member(out, ": ", claim, "uri", "");
    if (json_object_get(claim, "readOnly")) pm_buffer_puts(out, " (only read)");
    write_member(out, " (overrides ", claim, "overrides", ")");
    write_member(out, " (overridden by ", claim, "overriddenBy", ")");
    pm_buffer_puts(out, "\n");
}

static void write_plugin(pm_buffer *out, const json_t *plugin) {
    write_member(out, "", plugin, "name", "");
    write_member(out, " ", plugin, "version", "");
    write_member(out, "  ", plugin, "file", "");
    pm_buffer_puts(out, "\n");
    size_t index = 0;
    const json_t *claim = NULL;
    json_array_foreach (json_object_get(plugin, "claims"), index, claim) write_claim(out, claim);
}

static exit_status write_index(session *self, const char *directory) {
    const char *path = pm_arena_printf(self->given.arena, "%s/plugins.index", directory);
    if (!path) return complain_of_memory();
    pm_buffer index = {0};
    pm_plugin_index(directory, &index, self->report);
    exit_status status = show_report(self) ? EXIT_TROUBLE : deliver(self, path, &index);
    pm_buffer_release(&index);
    return status;
}

exit_status run_plugins(session *self) {
    const char *indexed = option_value(&self->given, OPTION_WRITE_INDEX);
    if (indexed) {
        static const option_id OF_THE_LIST[] = {OPTION_LISTING, OPTION_COUNT};
        return refuse_options(self, OF_THE_LIST, "is for the list, not for --write-index")
                   ? EXIT_TROUBLE
                   : write_index(self, indexed);
    }
    json_t *plugins = pm_context_describe(self->context, self->report);
    exit_status status = show_report(self) ? EXIT_TROUBLE : apply_strict(self);
    pm_buffer text = {0};
    if (plugins && option_is(&self->given, OPTION_LISTING, "json")) {
        pm_json_write(&text, plugins, PM_LAYOUT_INDENTED);
        pm_buffer_puts(&text, "\n");
    } else {
        size_t index = 0;
        const json_t *plugin = NULL;
        json_array_foreach (plugins, index, plugin) write_plugin(&text, plugin);
    }
    json_decref(plugins);
    return worst(status, deliver(self, NULL, &text));
}
