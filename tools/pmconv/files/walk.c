/* Walking folders in an order that no locale or file system changes. */
#include "tools/pmconv/files/walk.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "tools/pmconv/files/glob.h"
#include "tools/pmconv/files/ignore.h"
#include "tools/pmconv/output/text.h"

/* What a walk left out that its user may have meant it to take. */
typedef struct passed_over {
    const char *first;
    size_t count;
} passed_over;

typedef struct walker {
    session *session;
    pm_arena *arena;
    const catalog *catalog; /* for --auto */
    struct stat left_out;
    pm_list includes;
    pm_list excludes;
    file_list *files;
    passed_over other_syntax;
    passed_over hidden;

    pm_list rules; /* of .gitignore files */
    pm_list names; /* of the absolute path of the entry at hand */
    size_t operand_depth;
    size_t working_depth; /* of the working directory, when the operand is below it */
} walker;

/* A pattern with a slash may start at the operand or at the working directory. */
static bool is_chosen(const walker *self, const glob *pattern) {
    return glob_matches(pattern, &self->names, self->operand_depth) ||
           glob_matches(pattern, &self->names, self->working_depth);
}

static bool is_excluded(const walker *self) {
    for (size_t i = 0; i < self->excludes.count; i++) {
        if (is_chosen(self, self->excludes.items[i])) return true;
    }
    return false;
}

/* One that ends in `*` stands for the files that we can read, not for a README among them. */
static bool is_included(const walker *self, bool is_readable) {
    for (size_t i = 0; i < self->includes.count; i++) {
        const glob *pattern = self->includes.items[i];
        if ((is_readable || pattern->tail.size) && is_chosen(self, pattern)) return true;
    }
    return false;
}

static bool pass_over(passed_over *kind, const char *path) {
    if (!kind->count++) kind->first = path;
    return false;
}

static bool is_wanted(walker *self, const char *path, const char *name, bool has_schema) {
    pm_context *context = self->session->context;
    bool is_readable = has_schema || pm_context_file_syntax(context, name);
    if (self->includes.count) return is_included(self, is_readable);
    if (!is_readable || self->catalog) return is_readable;
    return pm_context_reads_file(context, name) || pass_over(&self->other_syntax, path);
}

static bool may_enter_hidden(walker *self, const char *path, const char *name, bool is_a_folder) {
    const catalog *known = self->catalog;
    if (!strcmp(name, ".git")) return false;
    if (globs_name_hidden(&self->includes, name)) return true;
    if (!known) return false;
    return !is_a_folder || catalog_names_hidden(known, name) || pass_over(&self->hidden, path);
}

static void add_file(walker *self, const char *path, const char *schema) {
    pm_list_push(&self->files->paths, self->arena, path);
    if (self->catalog) pm_list_push(&self->files->schemas, self->arena, schema);
}

static const char *schema_of(const walker *self, const pm_list *names) {
    return self->catalog ? catalog_find(self->catalog, names) : NULL;
}

static void walk(walker *self, const char *folder);

static void visit(walker *self, const char *path, const char *name) {
    struct stat status;
    bool exists = !lstat(path, &status);
    bool is_closed = !exists && errno == EACCES;
    bool is_a_folder = exists && S_ISDIR(status.st_mode);
    if (is_excluded(self) || is_ignored(&self->rules, &self->names, is_a_folder)) return;
    if (*name == '.' && !may_enter_hidden(self, path, name, is_a_folder)) return;
    if (is_closed) {
        add_file(self, path, NULL);
        return;
    }
    /* A broken link is listed, so that it is reported. A pipe would block. */
    if (exists && S_ISLNK(status.st_mode)) exists = !stat(path, &status);
    if (exists && status.st_dev == self->left_out.st_dev &&
        status.st_ino == self->left_out.st_ino) {
        return;
    }
    if (is_a_folder) {
        walk(self, path);
    } else if (!exists || S_ISREG(status.st_mode)) {
        const char *schema = schema_of(self, &self->names);
        if (is_wanted(self, path, name, schema)) add_file(self, path, schema);
    }
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Returns an errno value, or zero. */
static int list_names(pm_arena *arena, const char *folder, pm_list *names) {
    DIR *stream = opendir(folder);
    if (!stream) return errno;
    for (const struct dirent *entry = NULL; errno = 0, (entry = readdir(stream));) {
        if (!strcmp(entry->d_name, ".") || !strcmp(entry->d_name, "..")) continue;
        const char *name = pm_arena_printf(arena, "%s", entry->d_name);
        if (name) pm_list_push(names, arena, name);
    }
    int error = errno;
    closedir(stream);
    if (names->count) qsort((void *)names->items, names->count, sizeof *names->items, by_name);
    return error;
}

static void walk(walker *self, const char *folder) {
    pm_list names = {0};
    int error = list_names(self->arena, folder, &names);
    if (error) {
        complain(self->session, folder, "cannot read the folder: %s", strerror(error));
        self->files->unreadable_folders++;
    }
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    size_t rule_count = self->rules.count;
    if (self->catalog) {
        ignore_read(&self->rules, self->arena,
                    pm_arena_printf(self->arena, "%s/.gitignore", folder), self->names.count);
    }
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        const char *path = pm_arena_printf(self->arena, "%s%s%s", folder, slash, name);
        if (!path || !pm_list_push(&self->names, self->arena, name)) break;
        visit(self, path, name);
        self->names.count--;
    }
    self->rules.count = rule_count;
}

static void take_operand(walker *self, const char *operand) {
    if (!self->catalog && !is_folder(operand)) {
        add_file(self, operand, NULL);
        return;
    }
    const char *absolute = absolute_path(self->arena, operand);
    self->names = path_split(self->arena, absolute);
    if (!is_folder(operand)) {
        add_file(self, operand, schema_of(self, &self->names));
        return;
    }
    const char *here = absolute_path(self->arena, ".");
    self->operand_depth = self->names.count;
    self->working_depth = strncmp(absolute, here, strlen(here))
                              ? self->operand_depth
                              : path_split(self->arena, here).count;
    self->rules.count = 0;
    if (self->catalog) ignore_read_above(&self->rules, self->arena, &self->names);
    walk(self, operand);
}

static void add_patterns(walker *self, option_id id, pm_list *globs) {
    const pm_list *patterns = &self->session->given.values[id];
    for (size_t i = 0; i < patterns->count; i++) {
        const char *pattern = patterns->items[i];
        const char *slash = strchr(pattern, '/');
        if (id == OPTION_INCLUDE && pattern[strlen(pattern) - 1] == '/') {
            pattern = pm_arena_printf(self->arena, "%s**", pattern);
        }
        if (globs_add(globs, self->arena, pattern, slash && slash[1])) continue;
        if (pm_arena_failed(self->arena)) return;
        complain(self->session, NULL, "--%s has too many choices in braces", OPTIONS[id].name);
        self->files->unreadable_folders++;
    }
}

static void give_hint(const walker *self, passed_over kind, const char *advice) {
    if (!kind.count || self->session->is_quiet) return;
    print_message(self->session,
                  &(message){PM_HINT, kind.first, .text = advice, .repeats = kind.count - 1});
}

static bool list(session *self, pm_list operands, const char *left_out, const catalog *known,
                 file_list *files) {
    walker run = {self, self->given.arena, known, .files = files};
    if (left_out) (void)stat(left_out, &run.left_out);
    add_patterns(&run, OPTION_INCLUDE, &run.includes);
    add_patterns(&run, OPTION_EXCLUDE, &run.excludes);
    for (size_t i = 0; i < operands.count; i++) take_operand(&run, operands.items[i]);
    /* TOML files that stand among schemas are seldom schemas. */
    if (self->given.command->bit & (VALIDATE | CONVERT | RESHAPE)) {
        give_hint(&run, run.other_syntax,
                  "passed over; a folder's TOML and JSON5 files count only with a pattern such as "
                  "--include '*.toml'");
    }
    give_hint(&run, run.hidden,
              "passed over; a hidden folder counts only as an operand, or where a pattern of a "
              "catalog or of --include names it");
    return !pm_arena_failed(run.arena);
}

bool list_files(session *self, pm_list operands, const char *left_out, file_list *files) {
    return list(self, operands, left_out, NULL, files);
}

bool list_project_files(session *self, const catalog *known, file_list *files) {
    return list(self, self->given.operands, NULL, known, files);
}

void tell_of_idle_patterns(const session *self) {
    const arguments *given = &self->given;
    option_id id = option_value(given, OPTION_INCLUDE) ? OPTION_INCLUDE : OPTION_EXCLUDE;
    if (!option_value(given, id)) return;
    for (size_t i = 0; i < given->operands.count; i++) {
        if (is_folder(given->operands.items[i])) return;
    }
    remark(self, PM_HINT, NULL, "--%s chooses among the files of a folder, and no operand is one",
           OPTIONS[id].name);
}
