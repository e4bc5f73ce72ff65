/* Inputs whose name belongs to no reader: telling their syntax, or that we cannot read it. */
#include "libcore/json/input.h"
#include "libcore/support/text.h"

/* Extensions that leave no doubt. Those such as .conf and .txt may stand on JSON or YAML. */
static const char *other_syntax(const char *extension) {
    static const char *const KNOWN[][2] = {
        {"CSV", " csv tsv "},
        {"CUE", " cue "},
        {"HCL", " hcl tf tfvars "},
        {"HTML", " htm html "},
        {"Hjson", " hjson "},
        {"INI", " ini editorconfig "},
        {"JSON5", " json5 "},
        {"Java properties", " properties "},
        {"JavaScript", " cjs js mjs "},
        {"Jsonnet", " jsonnet libsonnet "},
        {"KDL", " kdl "},
        {"Markdown", " markdown md mdx "},
        {"Python", " py "},
        {"RON", " ron "},
        {"TOML", " toml "},
        {"TypeScript", " ts "},
        {"XML", " plist svg xml xsd "},
        {"YAML", " yaml yml "},
        {"a shell script", " bash sh "},
        {"a spreadsheet", " ods xls xlsx "},
        {"environment variables", " env "},
        {"reStructuredText", " rst "},
    };
    size_t size = strlen(extension);
    for (size_t i = 0; size && i < sizeof KNOWN / sizeof *KNOWN; i++) {
        for (const char *at = KNOWN[i][1]; at[1]; at = strchr(at + 1, ' ')) {
            if (!strncmp(at + 1, extension, size) && at[1 + size] == ' ') return KNOWN[i][0];
        }
    }
    return NULL;
}

/* The end of a URL says little of what the server sends. */
bool refuse_by_name(const char *name, const char *extension, pm_report *report) {
    const char *syntax = other_syntax(extension);
    if (!syntax || (strstr(name, "://") && strncmp(name, "file:", 5))) return false;
    pm_finding finding = {PM_ERROR, .status = PM_ERROR_PLUGIN, .code = "unknown-syntax",
                          .file = name};
    return pm_report_add(report, &finding,
                         "no plugin reads %s (.%s); if the file holds another syntax, rename it or "
                         "name that with --input",
                         syntax, extension);
}

/* What the instance would be to YAML, where that shows another syntax. Else NULL. */
static const char *accident_of(const pm_value *root, pm_text line) {
    while (line.size && *line.bytes == ' ') line = (pm_text){line.bytes + 1, line.size - 1};
    if (root->kind == PM_NULL) return !line.size || *line.bytes == '#' ? "only comments" : NULL;
    if (text_starts_with(line, "--- ") || strchr("\"'|>!&{", *line.bytes)) return NULL;
    if (root->kind == PM_STRING) return "only one string";
    /* As from `title = "a: b"`. */
    const pm_member *first = root->kind == PM_OBJECT && root->size ? root->as.members : NULL;
    return first && memchr(first->key, '=', first->key_size) ? "a key with = in it" : NULL;
}

void input_refuse_plain_text(pm_input *input, pm_report *report) {
    const pm_document *document = input->document;
    const char *accident = accident_of(&document->root, pm_input_line_text(input, input->line));
    if (!accident) return;
    pm_finding finding = {PM_ERROR, .code = "unknown-syntax", .file = input->source.name,
                          .position = document->root_spot.value};
    pm_report_add(report, &finding,
                  "this is no JSON, and as YAML it would be %s; name its syntax with --input",
                  accident);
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

bool input_guess_is_yaml(pm_input *input, bool wants_one) {
    pm_source *source = &input->source;
    size_t start = skip_space(source, 0);
    size_t end = end_of_line(source, start);
    if (looks_like_yaml(source->text.bytes + start)) return true;
    if (wants_one || skip_space(source, end) == source->text.size) return false;
    const char *text = source->text.bytes;
    pm_document *document = input->document;
    input->is_lines = quick_parse(&input->quick, text + start, text + end, true, &document->memory,
                                  &document->root) == text + end &&
                      text[skip_space(source, end)] != '/';
    if (input->is_lines) input->leniency = LENIENCY_REFUSE;
    return false;
}
