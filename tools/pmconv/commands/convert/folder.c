/* pmconv convert FOLDER: into a folder with the same layout, or into one file. */
#include <pmconv/dialect.h>

#include "tools/pmconv/commands/convert/links.h"
#include "tools/pmconv/files/location.h"
#include "tools/pmconv/files/walk.h"
#include "tools/pmconv/output/progress.h"
#include "tools/pmconv/output/text.h"
#include "tools/pmconv/output/write.h"

static bool means_folder(const char *out) {
    if (!out || !strcmp(out, "-")) return false;
    const char *name = strrchr(out, '/') ? strrchr(out, '/') + 1 : out;
    return is_folder(out) || (!strchr(name, '.') && strncmp(out, "/dev/", strlen("/dev/")));
}

/* The file that makes a folder a module. */
static const char *module_file(const char *target) {
    static const char *const FILES[][2] = {{"python", "__init__.py"},
                                           {"rust", "mod.rs"},
                                           {"typescript", "index.ts"},
                                           {"zod", "index.ts"}};
    for (size_t i = 0; target && i < COUNT_OF(FILES); i++) {
        if (!strcmp(target, FILES[i][0])) return FILES[i][1];
    }
    return NULL;
}

static const char *with_extension(pm_arena *arena, const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    size_t size = dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path);
    const char *renamed = pm_arena_printf(arena, "%.*s.%s", (int)size, path, extension);
    return renamed ? renamed : "";
}

/* YAML stays YAML, and all else becomes JSON, unless --output says otherwise. */
static schema_file *plan_file(session *self, const char *path, const char *out) {
    pm_arena *arena = self->given.arena;
    schema_file *file = pm_arena_alloc(arena, 1, sizeof *file);
    if (!file) return NULL;
    const char *own = pm_context_file_syntax(self->context, path);
    const char *asked = option_value(&self->given, OPTION_SYNTAX);
    bool is_yaml = own && !strcmp(own, "yaml");
    file->syntax = asked ? asked : is_yaml ? "yaml" : "json";
    bool keeps_name = is_yaml == !strcmp(file->syntax, "yaml") && (!own || strcmp(own, "toml"));
    const char *new_path = keeps_name ? path : with_extension(arena, path, file->syntax);
    const char *below = new_path + strlen(self->given.operands.items[0]);
    if (pm_arena_failed(arena)) return NULL;
    file->path = path;
    file->out_path = pm_arena_printf(arena, "%s%s%s", out, out[strlen(out) - 1] == '/' ? "" : "/",
                                     below + (*below == '/'));
    file->uri = uri_of_path(arena, path);
    file->new_uri = uri_of_path(arena, new_path);
    return file->out_path ? file : NULL;
}

static exit_status plan_files(session *self, const pm_list *paths, const char *out,
                              pm_list *files) {
    pm_arena *arena = self->given.arena;
    pm_map *by_out_path = pm_map_new(arena);
    for (size_t i = 0; i < paths->count; i++) {
        schema_file *file = plan_file(self, paths->items[i], out);
        if (!file) break;
        const schema_file *twin = pm_map_get(by_out_path, file->out_path, strlen(file->out_path));
        if (twin) {
            return complain(self, file->path, "this and %s would both be written to %s", twin->path,
                            file->out_path);
        }
        pm_map_set(by_out_path, file->out_path, strlen(file->out_path), file);
        file->source = read_schema_json(self, arena, file->path);
        pm_list_push(files, arena, file);
    }
    return pm_arena_failed(arena) ? complain_of_memory() : EXIT_DONE;
}

static exit_status write_files(session *self, const pm_list *files) {
    pm_arena *arena = self->given.arena;
    new_file *written = pm_arena_alloc(arena, files->count, sizeof *written);
    for (size_t i = 0; written && i < files->count && !pm_report_status(self->report); i++) {
        const schema_file *file = files->items[i];
        pm_buffer text = {0};
        pm_context_write(self->context, file->syntax, file->output, &text, self->report);
        written[i] = (new_file){
            file->out_path, {pm_arena_copy(arena, pm_buffer_text(&text), text.size), text.size}};
        pm_buffer_release(&text);
    }
    if (pm_arena_failed(arena)) return complain_of_memory();
    progress_say("writing %zu file%s", files->count, plural(files->count));
    exit_status status = approve_output(self);
    const char *failed = NULL;
    int error = status ? 0 : replace_files(written, files->count, &failed);
    return error ? complain(self, failed, "cannot write: %s", strerror(error)) : status;
}

/* So that they can refer to each other by their ids. A fault in one is told when it is imported. */
static void register_files(session *self, const pm_list *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        pm_context_add_schemas(self->context, paths->items[i], NULL);
    }
}

exit_status convert_folder(session *self, pm_convert_options options) {
    pm_arena *arena = self->given.arena;
    const char *out = option_value(&self->given, OPTION_OUT);
    file_list found = {0};
    if (!list_files(self, self->given.operands, out, &found)) return complain_of_memory();
    if (found.unreadable_folders) return EXIT_TROUBLE;
    if (!found.paths.count) return complain(self, NULL, "found nothing to convert");
    register_files(self, &found.paths);

    const char *module = means_folder(out) ? module_file(options.target) : NULL;
    if (module || !means_folder(out)) {
        if (module) out = pm_arena_printf(arena, "%s/%s", out, module);
        if (!pm_list_push(&found.paths, arena, NULL) || pm_arena_failed(arena)) {
            return complain_of_memory();
        }
        options.bundle = true;
        return convert_to_file(self, &options, (const char *const *)found.paths.items, out);
    }
    static const option_id OF_A_ROOT[] = {OPTION_NAME,        OPTION_ID,   OPTION_TITLE,
                                          OPTION_DESCRIPTION, OPTION_ONLY, OPTION_COUNT};
    pm_list files = {0};
    if (refuse_options(self, OF_A_ROOT, "is for one result, not for a folder of them") ||
        plan_files(self, &found.paths, out, &files)) {
        return EXIT_TROUBLE;
    }
    if (options.bundle || (options.target && !pm_context_dialect(self->context, options.target))) {
        convert_each(self, &files, &options);
    } else {
        convert_linked(self, &files, options);
    }
    return write_files(self, &files);
}
