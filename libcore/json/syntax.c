/* Choosing how to read an input: as asked, else by its name, else by how its text starts. */
#include "libcore/host/context.h"
#include "libcore/json/input.h"
#include "libcore/support/text.h"

enum { LONGEST_EXTENSION = 16 };

typedef struct json_syntax {
    const char *name;
    bool is_lines;
    leniency when_asked;
    leniency when_named;
} json_syntax;

static const json_syntax JSON_SYNTAXES[] = {{"json", false, LENIENCY_REFUSE, LENIENCY_WARN},
                                            {"jsonc", false, LENIENCY_ACCEPT, LENIENCY_ACCEPT},
                                            {"jsonl", true, LENIENCY_REFUSE, LENIENCY_REFUSE},
                                            {"ndjson", true, LENIENCY_REFUSE, LENIENCY_REFUSE},
                                            {0}};

static const json_syntax *find_json_syntax(const char *name) {
    const json_syntax *syntax = JSON_SYNTAXES;
    while (syntax->name && strcmp(syntax->name, name)) syntax++;
    return syntax->name ? syntax : NULL;
}

/* In lower case; empty when there is none. */
static void extension_of(const char *name, char extension[LONGEST_EXTENSION]) {
    size_t end = !name ? 0 : strstr(name, "://") ? strcspn(name, "?#") : strlen(name);
    size_t start = end;
    while (start && name[start - 1] != '.' && name[start - 1] != '/') start--;
    size_t size = 0;
    if (start && name[start - 1] == '.' && end - start < LONGEST_EXTENSION) size = end - start;
    for (size_t i = 0; i < size; i++) {
        char letter = name[start + i];
        extension[i] = (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
    }
    extension[size] = '\0';
}

static const pm_reader *if_syntax(const pm_reader *reader) {
    return reader && reader->open && reader->next ? reader : NULL;
}

static const pm_reader *reader_of(pm_context *context, const char *extension, pm_report *report) {
    return context && *extension ? if_syntax(context_reader_for(context, extension, report)) : NULL;
}

/* Text must not be read as JSON just because its own reader could not be loaded. */
static bool readers_loaded(pm_context *context, pm_report *report) {
    if (!context) return true;
    pthread_mutex_lock(&context->lock);
    pm_status status = context_load_subfolder(context, CLAIM_READER, report);
    pthread_mutex_unlock(&context->lock);
    return status == PM_OK;
}

bool pm_context_reads_file(pm_context *context, const char *name) {
    char extension[LONGEST_EXTENSION];
    extension_of(name, extension);
    return find_json_syntax(extension) || reader_of(context, extension, NULL);
}

/* The offset of the first byte from `at` on that is not white space, or the text's size. */
static size_t skip_space(pm_source *source, size_t at) {
    do {
        at += strspn(source->text.bytes + at, " \t\r\n");
    } while (at == source->text.size && source_fill(source));
    return at;
}

static size_t end_of_line(pm_source *source, size_t at) {
    do {
        at += strcspn(source->text.bytes + at, "\n");
    } while (at == source->text.size && source_fill(source));
    return at;
}

/* None of these can start JSON: a directive, a comment, a marker, an item, or a bare key. */
static bool looks_like_yaml(const char *line) {
    if (!strncmp(line, "%YAML", 5) || !strncmp(line, "---", 3) || !strncmp(line, "- ", 2)) {
        return true;
    }
    size_t size = strspn(line, "$_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (size) size += strcspn(line + size, ": \n");
    return line[0] == '#' || (size && line[size] == ':' && strchr(" \r\n", line[size + 1]));
}

static void guess_from_text(pm_input *input, bool wants_one, pm_report *report) {
    pm_source *source = &input->source;
    size_t start = skip_space(source, 0);
    size_t end = end_of_line(source, start);
    if (looks_like_yaml(source->text.bytes + start)) {
        input->reader = reader_of(input->context, "yaml", report);
    } else if (!wants_one && skip_space(source, end) < source->text.size) {
        const char *text = source->text.bytes;
        pm_document *document = input->document;
        input->is_lines = quick_parse(&input->quick, text + start, text + end, true,
                                      &document->memory, &document->root) == text + end &&
                          text[skip_space(source, end)] != '/';
        if (input->is_lines) input->leniency = LENIENCY_REFUSE;
    }
}

bool input_choose_syntax(pm_input *input, const char *syntax, bool wants_one, pm_report *report) {
    char extension[LONGEST_EXTENSION];
    extension_of(input->source.name, extension);
    const json_syntax *json = find_json_syntax(syntax ? syntax : extension);
    input->leniency = LENIENCY_WARN;
    if (json) {
        input->is_lines = json->is_lines && !wants_one;
        input->leniency = syntax ? json->when_asked : json->when_named;
        return true;
    }
    if (!readers_loaded(input->context, report)) return false;
    if (!syntax) {
        input->reader = reader_of(input->context, extension, report);
        if (!input->reader) guess_from_text(input, wants_one, report);
        return true;
    }
    if (input->context) {
        input->reader = if_syntax(context_find(input->context, CLAIM_READER, syntax, report));
        if (!input->reader) input->reader = reader_of(input->context, syntax, report);
    }
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "unknown-name"};
    return input->reader ||
           !pm_report_add(report, &finding,
                          "unknown syntax \"%s\": it is not json, jsonc or jsonl, and no plugin "
                          "reads it",
                          syntax);
}
