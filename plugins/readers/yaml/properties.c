/* Anchors, aliases and tags, and the directives that tags depend on. */
#include "plugins/readers/yaml/parser.h"

static const char STANDARD_PREFIX[] = "tag:yaml.org,2002:";

static pm_text take_name(cursor *in) {
    const char *start = in->at;
    while (!ends_word(*in->at) && !is_flow_indicator(*in->at)) in->at++;
    return (pm_text){start, (size_t)(in->at - start)};
}

static pm_text take_word(cursor *in) {
    cursor_skip_blanks(in);
    const char *start = in->at;
    while (!ends_word(*in->at)) in->at++;
    return (pm_text){start, (size_t)(in->at - start)};
}

bool scan_alias(parser *p) {
    p->in->at++;
    pm_text name = take_name(p->in);
    if (!name.size) {
        return cursor_error(p->in, p->held.at, "syntax",
                            "* starts an alias; a value that starts with it needs quotes");
    }
    /* A name may hold a colon, but in `*key: value` older readers end it there. */
    const char *colon = memchr(name.bytes, ':', name.size);
    if (colon && colon > name.bytes && !pm_map_get(p->document->anchors, name.bytes, name.size)) {
        name.size = (size_t)(colon - name.bytes);
        p->in->at = colon;
    }
    pm_buffer_append(&p->held.text, name.bytes, name.size);
    return true;
}

/* The size of the `!`, `!!` or `!name!` that starts a tag. */
static size_t handle_size(pm_text written) {
    size_t size = 1;
    for (; size < written.size; size++) {
        char c = written.bytes[size];
        if (!is_letter(c) && !is_digit(c) && c != '-' && c != '_') break;
    }
    return size < written.size && written.bytes[size] == '!' ? size + 1 : 1;
}

/* Sets the tag's standard name, if it has one. */
static void expand(tag *self, pm_text prefix, pm_text suffix) {
    char whole[sizeof STANDARD_PREFIX + sizeof self->standard_name - 1] = "";
    size_t size = 0;
    for (size_t i = 0; i < prefix.size + suffix.size; i++) {
        const char *at = i < prefix.size ? prefix.bytes + i : suffix.bytes + (i - prefix.size);
        uint32_t byte = (unsigned char)*at;
        if (*at == '%' && read_hex(at + 1, 2, &byte)) i += 2;
        if (size == sizeof whole - 1) return;
        whole[size++] = (char)byte;
    }
    if (strncmp(whole, STANDARD_PREFIX, sizeof STANDARD_PREFIX - 1)) return;
    memcpy(self->standard_name, whole + sizeof STANDARD_PREFIX - 1, sizeof self->standard_name);
}

static bool scan_tag(parser *p, tag *out, pm_position at) {
    cursor *in = p->in;
    const char *start = in->at;
    if (cursor_take(in, "!<")) {
        in->at += strcspn(in->at, "> \t\r\n");
        expand(out, (pm_text){"", 0}, (pm_text){start + 2, (size_t)(in->at - start) - 2});
        if (!cursor_take(in, ">")) return cursor_expected(in, "\">\" at the end of the tag");
        out->written = (pm_text){start, (size_t)(in->at - start)};
        return true;
    }
    out->written = take_name(in);
    size_t size = handle_size(out->written);
    pm_text suffix = {start + size, out->written.size - size};
    const pm_text *prefix = pm_map_get(p->tag_prefixes, start, size);
    if (size > 1 && !suffix.size) return cursor_expected(in, "the name of a tag");
    if (!prefix && size > 2) {
        return cursor_error(in, at, "syntax", "no %%TAG directive declares %.*s", shown_size(size),
                            start);
    }
    if (prefix) expand(out, *prefix, suffix);
    if (!prefix && size == 2) {
        expand(out, (pm_text){STANDARD_PREFIX, sizeof STANDARD_PREFIX - 1}, suffix);
    }
    return true;
}

bool join_properties(parser *p, properties *to, properties *from) {
    if (!from->at.line) return true;
    if ((to->anchor.size && from->anchor.size) ||
        (to->tag.written.size && from->tag.written.size)) {
        return cursor_error(p->in, from->at.line >= to->at.line ? from->at : to->at, "syntax",
                            "a value can have only one anchor and one tag");
    }
    if (from->anchor.size) to->anchor = from->anchor;
    if (from->tag.written.size) to->tag = from->tag;
    if (!to->at.line || from->at.line < to->at.line) to->at = from->at;
    *from = (properties){0};
    return true;
}

bool scan_properties(parser *p, bool in_flow) {
    cursor *in = p->in;
    while (*in->at == '&' || *in->at == '!') {
        properties found = {.at = cursor_position(in)};
        if (cursor_take(in, "&")) {
            found.anchor = take_name(in);
            if (!found.anchor.size) {
                return cursor_error(in, found.at, "syntax",
                                    "& starts an anchor; a value that starts with it needs quotes");
            }
        } else if (!scan_tag(p, &found.tag, found.at)) {
            return false;
        }
        if (!ends_word(*in->at) && !(in_flow && is_one_of(*in->at, ",]}"))) {
            return cursor_expected(in, "a space after the anchor or the tag");
        }
        cursor_skip_blanks(in);
        if (!join_properties(p, &p->own, &found)) return false;
    }
    return true;
}

static bool parse_version(parser *p, pm_position at) {
    cursor *in = p->in;
    cursor_skip_blanks(in);
    if (!cursor_take(in, "1.") || !is_digit(*in->at)) {
        return cursor_expected(in, "the version 1.1 or 1.2");
    }
    const char *minor = in->at;
    while (is_digit(*in->at)) in->at++;
    bool is_single = in->at == minor + 1;
    pm_finding warning = cursor_warning(in, at, "yaml-version");
    if (is_single && *minor < '2') {
        if (p->document->is_legacy) return true;
        pm_report_add(in->report, &warning,
                      "the document asks for YAML 1.1 but is read as 1.2, where yes, no, on and "
                      "off are strings and 010 is ten; use --input yaml-1.1");
        return true;
    }
    p->document->is_legacy = false;
    if (!is_single || *minor > '2') {
        pm_report_add(in->report, &warning, "the document asks for a later YAML; read as 1.2");
    }
    return true;
}

static bool parse_tag_directive(parser *p, pm_position at) {
    pm_arena *arena = p->document->arena;
    pm_text handle = take_word(p->in);
    pm_text *prefix = pm_arena_alloc(arena, 1, sizeof *prefix);
    if (!p->tag_prefixes) p->tag_prefixes = pm_map_new(arena);
    if (pm_arena_failed(arena)) return cursor_no_memory(p->in);
    *prefix = take_word(p->in);
    if (*handle.bytes != '!' || handle_size(handle) != handle.size || !prefix->size) {
        return cursor_error(p->in, at, "syntax", "%%TAG takes a handle such as !e!, and a prefix");
    }
    if (pm_map_get(p->tag_prefixes, handle.bytes, handle.size)) {
        return cursor_error(p->in, at, "syntax", "this handle has been declared before");
    }
    return pm_map_set(p->tag_prefixes, handle.bytes, handle.size, prefix) ||
           cursor_no_memory(p->in);
}

static bool parse_directive(parser *p, bool *has_version) {
    cursor *in = p->in;
    pm_position at = cursor_position(in);
    pm_text name = take_word(in);
    if (text_is(name, "%YAML")) {
        if (*has_version) return cursor_error(in, at, "syntax", "the version is given twice");
        *has_version = true;
        if (!parse_version(p, at)) return false;
    } else if (text_is(name, "%TAG")) {
        if (!parse_tag_directive(p, at)) return false;
    } else {
        pm_finding warning = cursor_warning(in, at, "unknown-directive");
        pm_report_add(in->report, &warning, "the directive %.*s is unknown, and is passed over",
                      shown_size(name.size), name.bytes);
        skip_line(p);
    }
    cursor_skip_blanks(in);
    return ends_word(*in->at) || *in->at == '#' || cursor_expected(in, "the end of the directive");
}

bool parse_directives(parser *p) {
    cursor *in = p->in;
    bool has_directive = false;
    bool has_version = false;
    do {
        /* Files that were joined may each bring a byte-order mark. */
        if (cursor_take(in, "\xEF\xBB\xBF")) cursor_start_line(in, in->at, in->line);
        if (*in->at == '%') {
            has_directive = true;
            if (!parse_directive(p, &has_version)) return false;
        } else if (!strncmp(in->at, "---", 3) && ends_word(in->at[3])) {
            in->at += 3;
            return true;
        }
        cursor_skip_blanks(in);
        if (*in->at == '#') skip_line(p);
    } while (take_break(p));
    if (has_directive) return cursor_expected(in, "\"---\" after the directives");
    cursor_start_line(in, in->line_start, in->line);
    return true;
}
