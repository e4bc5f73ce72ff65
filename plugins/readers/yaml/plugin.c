/* The YAML readers: an instance for each document of a stream. */
#include <stdlib.h>

#include "plugins/readers/yaml/parser.h"
#include "plugins/readers/yaml/splitter.h"
#include "plugins/readers/yaml/write.h"

typedef struct reader {
    pm_context *context;
    splitter splitter;
    bool is_legacy;
    bool skips_empty;
    bool knows_tags;
    tag_set tags;
    bool has_started;
    bool has_ended;
} reader;

static void *open_stream(pm_context *context, pm_source *source) {
    reader *self = calloc(1, sizeof *self);
    if (!self) return NULL;
    const pm_read_options *options = pm_source_options(source);
    *self = (reader){context, {source}, .skips_empty = options->skip_empty};
    if (options->tags && !strcmp(options->tags, "gitlab")) self->tags = TAGS_GITLAB;
    if (options->tags && !strcmp(options->tags, "cloudformation")) self->tags = TAGS_CLOUDFORMATION;
    self->knows_tags = self->tags || !options->tags;
    return self;
}

static void *open_legacy_stream(pm_context *context, pm_source *source) {
    reader *self = open_stream(context, source);
    if (self) self->is_legacy = true;
    return self;
}

/* Most HTML is one long plain string to YAML. */
static bool is_web_page(const char *text) {
    static const char *const STARTS[] = {"<!DOCTYPE ", "<!doctype ", "<html", "<HTML"};
    for (size_t i = 0; i < sizeof STARTS / sizeof *STARTS; i++) {
        if (!strncmp(text, STARTS[i], strlen(STARTS[i]))) return true;
    }
    return false;
}

static bool read_empty(cursor *in, pm_tree *tree, size_t line) {
    static const char ADVICE[] = "this YAML document is empty, so it is null; to pass over such "
                                 "documents, use --skip-empty";
    return cursor_accepted(in, pm_tree_advise(tree, (pm_position){line, 1}, ADVICE) &&
                                   pm_tree_null(tree, (pm_position){line, 1}));
}

static bool parse_piece(parser *p, const piece *next) {
    cursor *in = p->in;
    if (next->after_the_end.line) {
        return cursor_error(in, next->after_the_end, "syntax", "only a comment can follow \"...\"");
    }
    if (is_web_page(in->at)) {
        return cursor_fail(in, "found HTML; this looks like a web page, such as an error page, "
                               "saved in place of the file");
    }
    if (!p->document->arena) return cursor_no_memory(in);
    if (!check_characters(p) || !parse_directives(p)) return false;
    return next->is_empty ? read_empty(in, p->document->tree, in->line) : parse_root(p);
}

static void read_piece(const reader *self, cursor *in, pm_tree *tree, const piece *next) {
    pm_text text = next->text;
    document current = {in, tree, self->is_legacy, self->tags, .arena = pm_arena_new()};
    /* A merge key may also be spelled with escapes, after its tag. */
    current.may_merge =
        memmem(text.bytes, text.size, "<<", 2) || memchr(text.bytes, '!', text.size);
    parser p = {in, &current, text.bytes, text.bytes + text.size};
    cursor_start_line(in, text.bytes, next->first_line);
    parse_piece(&p, next);
    pm_buffer_release(&p.held.text);
    pm_buffer_release(&current.number);
    pm_buffer_release(&current.keys);
    pm_arena_free(current.scratch);
    pm_arena_free(current.arena);
}

static pm_step next_document(void *state, pm_tree *tree, pm_report *report) {
    reader *self = state;
    if (self->has_ended) return PM_STEP_END;
    cursor in = {.context = self->context,
                 .file = pm_source_name(self->splitter.source),
                 .report = report,
                 .step = PM_STEP_INSTANCE};
    if (!self->knows_tags) {
        self->has_ended = true;
        pm_finding error = {PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "unknown-name"};
        pm_report_add(report, &error, "the sets of YAML tags are gitlab and cloudformation");
        return PM_STEP_FAILED;
    }
    piece next;
    do {
        self->has_ended = !splitter_next(&self->splitter, &next);
    } while (!self->has_ended && next.is_empty && self->skips_empty);

    if (self->splitter.next_schema.failed) {
        self->has_ended = !cursor_no_memory(&in);
    } else if (!self->has_ended) {
        read_piece(self, &in, tree, &next);
    } else if (self->has_started || self->skips_empty) {
        return PM_STEP_END;
    } else {
        read_empty(&in, tree, 1);
    }
    self->has_started = true;
    return in.step;
}

static void close_stream(void *state) {
    reader *self = state;
    pm_buffer_release(&self->splitter.next_schema);
    free(self);
}

static pm_status start(pm_registrar *registrar) {
    static const char *const EXTENSIONS[] = {"yaml", "yml", NULL};
    pm_reader yaml = {sizeof yaml,
                      "yaml",
                      EXTENSIONS,
                      .open = open_stream,
                      .next = next_document,
                      .close = close_stream,
                      .write = write_yaml};
    pm_reader legacy = yaml;
    legacy.name = "yaml-1.1";
    legacy.extensions = NULL;
    legacy.open = open_legacy_stream;
    pm_status status = pm_register_reader(registrar, &yaml);
    return status ? status : pm_register_reader(registrar, &legacy);
}

PM_PLUGIN("yaml", PM_VERSION, start);
