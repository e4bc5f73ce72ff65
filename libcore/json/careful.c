#include "libcore/json/careful.h"

#include "libcore/json/number.h"
#include "libcore/json/strings.h"
#include "libcore/support/text.h"

typedef struct parser {
    const careful_text *given;
    pm_tree *tree;
    const char *at;
    const char *end;
    const char *counted; /* how far `position` has come */
    pm_position position;
    store unescaped;
    bool warned_of_comment;
    bool warned_of_comma;
} parser;

/* Positions are asked for in order, so each byte is counted once. */
static pm_position here(parser *self) {
    self->position =
        position_after(self->position, self->counted, (size_t)(self->at - self->counted));
    self->counted = self->at;
    return self->position;
}

static bool fail_at(parser *self, pm_position at, const char *code, const char *message) {
    pm_finding finding = {PM_ERROR, .code = code, .file = self->tree->document->name,
                          .position = at};
    self->tree->status = pm_report_add(self->tree->report, &finding, "%s", message);
    return false;
}

static bool fail(parser *self, const char *message) {
    return fail_at(self, here(self), "syntax", message);
}

static bool fail_with(parser *self, pm_buffer *message) {
    if (message->failed) self->tree->status = pm_report_no_memory(self->tree->report);
    if (!message->failed) fail(self, message->bytes);
    pm_buffer_release(message);
    return false;
}

static bool expected(parser *self, const char *what) {
    const tree_level *open = tree_innermost(self->tree);
    const char *whole = self->given->is_line ? "line" : "file";
    pm_buffer message = {0};
    if (self->at < self->end) {
        pm_buffer_printf(&message, "expected %s, found ", what);
        describe_surprise(&message, self->at, self->end, !self->tree->has_root);
    } else if (open) {
        pm_buffer_printf(&message, "the %s ends inside the %s that starts at line %zu, column %zu",
                         whole, open->kind == PM_OBJECT ? "object" : "array", open->at.line,
                         open->at.column);
        if (self->given->is_line && self->given->first_line == 1 && self->tree->depth == 1 &&
            !open->count && !self->tree->has_key) {
            pm_buffer_puts(&message, "; for one value over many lines, use --input json");
        }
    } else {
        pm_buffer_printf(&message, "the %s is empty: it holds no value", whole);
    }
    return fail_with(self, &message);
}

/* For what only JSON with comments allows. One warning speaks for the whole file. */
static bool tolerate(parser *self, pm_position at, bool *warned, const char *message) {
    if (self->given->leniency == LENIENCY_REFUSE) return fail_at(self, at, "syntax", message);
    if (self->given->leniency == LENIENCY_ACCEPT || *warned) return true;
    *warned = true;
    pm_finding finding = {PM_WARNING, .code = "json-with-comments",
                          .file = self->tree->document->name, .position = at};
    self->tree->status =
        pm_report_add(self->tree->report, &finding, "%s; read as JSON with comments", message);
    return !self->tree->status;
}

static bool starts(const parser *self, const char *text) {
    return text_starts_with((pm_text){self->at, (size_t)(self->end - self->at)}, text);
}

static bool skip_space(parser *self) {
    for (;;) {
        while (self->at < self->end && *self->at && strchr(" \t\r\n", *self->at)) self->at++;
        bool is_block = starts(self, "/*");
        if (!is_block && !starts(self, "//")) return true;
        if (!tolerate(self, here(self), &self->warned_of_comment, "JSON has no comments")) {
            return false;
        }
        const char *stop = self->at + 2;
        if (is_block) {
            stop = memmem(stop, (size_t)(self->end - stop), "*/", 2);
            if (!stop) return fail(self, "the comment is never closed");
            stop += 2;
        }
        while (!is_block && stop < self->end && *stop != '\n' && *stop != '\r') stop++;
        self->at = stop;
    }
}

static bool fail_in_string(parser *self, pm_position start, string_fault fault) {
    pm_buffer message = {0};
    unsigned byte = (unsigned char)*self->at;
    if (fault == STRING_NO_MEMORY) {
        message.failed = true;
    } else if (fault == STRING_NOT_UTF8) {
        pm_buffer_puts(&message, "the string holds ");
        describe_surprise(&message, self->at, self->end, false);
        if (!message.failed) {
            fail_at(self, here(self), "encoding", message.bytes);
            pm_buffer_release(&message);
            return false;
        }
    } else if (fault == STRING_BAD_ESCAPE) {
        pm_buffer_puts(&message, self->at[1] == 'u'
                                     ? "\\u must be followed by four hexadecimal digits"
                                     : "JSON has no such escape; write \\\\ for a backslash");
    } else if (self->at >= self->end || byte == '\n' || byte == '\r') {
        return fail_at(self, start, "syntax", "the string has no closing quote on its line");
    } else {
        pm_buffer_printf(&message, "a string cannot hold a bare control character; write \\%s",
                         byte == '\t' ? "t" : "u00");
        if (byte != '\t') pm_buffer_printf(&message, "%02x", byte);
    }
    return fail_with(self, &message);
}

static bool read_string(parser *self, bool (*add)(pm_tree *, pm_text, pm_position)) {
    pm_position start = here(self);
    pm_text text = {0};
    self->at++;
    store_empty(&self->unescaped);
    string_fault fault = string_read(&self->at, &self->unescaped, &text);
    return fault ? fail_in_string(self, start, fault) : add(self->tree, text, start);
}

static bool read_number(parser *self) {
    pm_position start = here(self);
    const char *first = self->at;
    pm_value number;
    number_fault fault = number_read(&self->at, self->end, &number);
    if (fault == NUMBER_LEADING_ZERO) {
        return fail_at(self, start, "syntax", "a number cannot start with 0; quote it or drop it");
    }
    if (fault == NUMBER_LACKS_DIGIT) {
        return self->at < self->end ? expected(self, "a digit") : fail(self, "expected a digit");
    }
    return pm_tree_number(self->tree, (pm_text){first, (size_t)(self->at - first)}, start);
}

static bool take(parser *self, const char *text) {
    bool is_there = starts(self, text);
    if (is_there) self->at += strlen(text);
    return is_there;
}

/* A container is only opened. */
static bool read_value(parser *self) {
    pm_position at = here(self);
    if (starts(self, "\"")) return read_string(self, pm_tree_string);
    if (take(self, "{")) return pm_tree_open(self->tree, PM_OBJECT, at);
    if (take(self, "[")) return pm_tree_open(self->tree, PM_ARRAY, at);
    if (take(self, "true")) return pm_tree_boolean(self->tree, true, at);
    if (take(self, "false")) return pm_tree_boolean(self->tree, false, at);
    if (take(self, "null")) return pm_tree_null(self->tree, at);
    bool is_digit = self->at < self->end && *self->at >= '0' && *self->at <= '9';
    if (is_digit || (starts(self, "-") && !starts(self, "--"))) return read_number(self);
    return expected(self, "a value");
}

static bool read_key(parser *self) {
    if (!starts(self, "\"")) return expected(self, "a key in double quotes");
    if (!read_string(self, pm_tree_key) || !skip_space(self)) return false;
    return take(self, ":") ? skip_space(self) : expected(self, "\":\" after the key");
}

/* Reads the next part of the innermost container, or its end. */
static bool read_part(parser *self) {
    pm_tree *tree = self->tree;
    bool is_object = tree_innermost(tree)->kind == PM_OBJECT;
    const char *closer = is_object ? "}" : "]";
    if (take(self, closer)) return pm_tree_close(tree);
    if (tree_innermost(tree)->count) {
        pm_position comma = here(self);
        if (!take(self, ","))
            return expected(self, is_object ? "\",\" or \"}\"" : "\",\" or \"]\"");
        if (!skip_space(self)) return false;
        if (starts(self, closer)) {
            return tolerate(self, comma, &self->warned_of_comma, "JSON has no trailing commas");
        }
    }
    return (!is_object || read_key(self)) && read_value(self);
}

static void refuse_the_rest(parser *self, size_t last_line) {
    bool is_value = *self->at && strchr("{[\"-0123456789tfn", *self->at);
    if (is_value && here(self).line > last_line &&
        last_line == self->tree->document->root_spot.value.line) {
        fail(self, "a second value starts here; if this is JSON Lines, name the file .jsonl or "
                   "use --input jsonl");
    } else if (is_value && self->at[-1] == '\r') {
        fail(self, "a second value follows a bare carriage return; end lines with a newline");
    } else {
        expected(self, self->given->is_line ? "the end of the line" : "the end of the file");
    }
}

void careful_parse(const careful_text *given, pm_tree *tree) {
    parser self = {given, tree, given->text.bytes, given->text.bytes + given->text.size,
                   .position = {given->first_line, 1}};
    /* Joining files leaves their byte-order marks at the starts of lines. */
    take(&self, "\xEF\xBB\xBF");
    self.counted = self.at;
    bool is_fine = skip_space(&self) && read_value(&self);
    while (is_fine && tree->depth) is_fine = skip_space(&self) && read_part(&self);
    size_t last_line = here(&self).line;
    if (is_fine && skip_space(&self) && self.at < self.end) refuse_the_rest(&self, last_line);
    store_release(&self.unescaped);
}
