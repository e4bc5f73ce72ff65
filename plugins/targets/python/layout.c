/* Breaks statements into lines that `ruff format` leaves alone. What fits stays on one line. Else
 * an expression in brackets is parted at its weakest operators, and one without any opens its own
 * brackets, from left to right:
 *
 *     tags: Annotated[list[A | B], Field(min_length=1)]      tags: Annotated[
 *                                                                list[A | B],
 *                                                                Field(min_length=1),
 *                                                            ]
 *
 * A comma after the last item tells the formatter to keep one item on each line. */
#include "python.h"

typedef struct page {
    pm_buffer *out;
    size_t column;
} page;

/* From the weakest to the strongest. */
static const char *const OPERATORS[][9] = {
    {" for "},
    {", "},
    {" if ", " else "},
    {" or "},
    {" and "},
    {" == ", " != ", " <= ", " >= ", " < ", " > ", " not in ", " in ", " is "},
    {" | "}};
enum { FOR, COMMA, CONDITION, OR, AND, LEVEL_COUNT = sizeof OPERATORS / sizeof *OPERATORS };

/* --- Reading the code */

const char *after_string(const char *at) {
    char quote = *at;
    for (at++; *at && *at != quote; at++) at += at[0] == '\\' && at[1];
    return at + (*at == quote);
}

static bool opens(char c) { return c == '(' || c == '[' || c == '{'; }
static const char *end_of(pm_text code) { return code.bytes + code.size; }
static pm_text between(const char *start, const char *end) {
    return (pm_text){start, (size_t)(end - start)};
}

/* Moves past one character, one string, or brackets with all that is in them. */
static const char *step(const char *at, const char *end) {
    size_t depth = 0;
    do {
        depth += opens(*at);
        depth -= depth && (*at == ')' || *at == ']' || *at == '}');
        at = *at == '"' || *at == '\'' ? after_string(at) : at + 1;
    } while (depth && at < end);
    return at < end ? at : end;
}

/* The first operator of that level outside brackets, or NULL bytes. */
static pm_text find_operator(pm_text code, size_t level) {
    for (const char *at = code.bytes; at < end_of(code); at = step(at, end_of(code))) {
        for (size_t i = 0; (*at == ' ' || *at == ',') && i < 9 && OPERATORS[level][i]; i++) {
            size_t size = strlen(OPERATORS[level][i]);
            if (at + size <= end_of(code) && !memcmp(at, OPERATORS[level][i], size))
                return (pm_text){at, size};
        }
    }
    return (pm_text){0};
}

static size_t weakest_level(pm_text code, size_t level) {
    while (level < LEVEL_COUNT && !find_operator(code, level).bytes) level++;
    return level;
}

const char *weakest_logic(const char *code) {
    size_t level = weakest_level(text_of(code), CONDITION);
    return level <= AND ? OPERATORS[level][0] : NULL;
}

/* The first bracket that has something in it, or the end. */
static const char *find_bracket(pm_text code) {
    const char *at = code.bytes;
    while (at < end_of(code) && !(opens(*at) && step(at, end_of(code)) > at + 2))
        at = step(at, end_of(code));
    return at;
}

/* The columns up to the first place where a line could end. `after` follows the code. */
static size_t unbroken_width(pm_text code, size_t after) {
    const char *bracket = find_bracket(code);
    return width_of(between(code.bytes, bracket)) + (bracket < end_of(code) ? 1 : after);
}

/* --- Writing it */

static void put(page *on, pm_text code) {
    pm_buffer_append(on->out, code.bytes, code.size);
    on->column += width_of(code);
}

static void new_line(page *on, size_t indent) {
    pm_buffer_printf(on->out, "\n%*s", (int)indent, "");
    on->column = indent;
}

static bool fits(const page *on, pm_text code, size_t after) {
    return on->column + width_of(code) + after <= LINE_WIDTH;
}

static void put_expression(page *on, pm_text code, size_t indent, size_t after, size_t level);

static void put_block(page *on, pm_text code, size_t indent) {
    new_line(on, indent + INDENT);
    put_expression(on, code, indent + INDENT, 0, FOR);
    new_line(on, indent);
}

static void put_operand(page *on, pm_text code, size_t indent, size_t after) {
    for (const char *open; (open = find_bracket(code)) < end_of(code);) {
        pm_text group = between(open, step(open, end_of(code)));
        put(on, between(code.bytes, open));
        code = between(end_of(group), end_of(code));
        if (fits(on, group, unbroken_width(code, after))) {
            put(on, group);
            continue;
        }
        put(on, (pm_text){open, 1});
        put_block(on, (pm_text){open + 1, group.size - 2}, indent);
        put(on, (pm_text){end_of(group) - 1, 1});
    }
    put(on, code);
}

static void put_expression(page *on, pm_text code, size_t indent, size_t after, size_t level) {
    level = weakest_level(code, level);
    if (level == LEVEL_COUNT) {
        put_operand(on, code, indent, after);
    } else if (level != COMMA && fits(on, code, after)) {
        put(on, code);
    } else if (level == FOR) {
        const char *loop = find_operator(code, FOR).bytes;
        put_expression(on, between(code.bytes, loop), indent, 0, CONDITION);
        new_line(on, indent);
        put_operand(on, between(loop + 1, end_of(code)), indent, after);
    } else {
        for (pm_text sign; (sign = find_operator(code, level)).bytes;) {
            put_expression(on, between(code.bytes, sign.bytes), indent, level == COMMA, level + 1);
            if (level == COMMA) put(on, text_of(","));
            new_line(on, indent);
            if (level != COMMA) put(on, between(sign.bytes + 1, end_of(sign)));
            code = between(end_of(sign), end_of(code));
        }
        put_expression(on, code, indent, after + (level == COMMA), level + 1);
        if (level == COMMA) put(on, text_of(","));
    }
}

/* Outside brackets, operators need parentheses to be parted. A name gets them if it then fits. */
static void put_outermost(page *on, pm_text code, size_t indent, size_t after) {
    bool has_operators = weakest_level(code, CONDITION) < LEVEL_COUNT;
    bool starts_well = on->column + unbroken_width(code, after) <= LINE_WIDTH;
    bool is_helped = !after && !starts_well && on->column < LINE_WIDTH &&
                     indent + INDENT + width_of(code) <= LINE_WIDTH;
    if (fits(on, code, after) || !(has_operators || is_helped)) {
        put_operand(on, code, indent, after);
        return;
    }
    put(on, text_of("("));
    put_block(on, code, indent);
    put(on, text_of(")"));
}

/* --- Statements */

void start_statement(module *self, bool is_spaced) {
    if (self->body.size) pm_buffer_puts(&self->body, is_spaced || self->is_spaced ? "\n\n" : "\n");
    self->is_spaced = is_spaced;
}

void write_assignment(module *self, size_t indent, const char *target, const char *annotation,
                      const char *value) {
    page on = {&self->body, 0};
    put(&on, text_of(TEXT("%*s%s%s", (int)indent, "", target, annotation ? ": " : "")));
    if (annotation) {
        mention(self, annotation);
        put_outermost(&on, text_of(annotation), indent, value ? strlen(" = (") : 0);
    }
    if (value) {
        mention(self, value);
        put(&on, text_of(" = "));
        put_outermost(&on, text_of(value), indent, 0);
    }
    pm_buffer_puts(on.out, "\n");
}

void write_lazy_alias(module *self, const char *name, const char *type) {
    const char *quoted = string_literal(self, text_of(type));
    mention(self, TEXT("TypeAliasType, %s", type));
    if (INDENT + strlen(quoted) < LINE_WIDTH || strstr(type, "\"\"\"")) {
        write_assignment(self, 0, name, NULL, TEXT("TypeAliasType(\"%s\", %s)", name, quoted));
        return;
    }
    page on = {&self->body, INDENT + strlen("r\"\"\"")};
    pm_buffer_printf(on.out, "%s = TypeAliasType(\n    \"%s\",\n    %s\"\"\"", name, name,
                     strchr(type, '\\') ? "r" : "");
    put_outermost(&on, text_of(type), INDENT, strlen("\"\"\","));
    pm_buffer_puts(on.out, "\"\"\",\n)\n");
}

void write_class(module *self, const char *name, const char *bases) {
    page on = {&self->body, 0};
    start_statement(self, true);
    mention(self, bases);
    put_operand(&on, text_of(TEXT("class %s(%s):", name, bases)), 0, 0);
    pm_buffer_puts(on.out, "\n");
}

void write_predicate(module *self, const char *name, const char *parameters, const char *result) {
    page on = {&self->body, 0};
    start_statement(self, true);
    mention(self, TEXT("Any, %s", result));
    const char *head = TEXT("def %s(%s) -> bool:", name, parameters);
    if (!fits(&on, text_of(head), 0) && !strchr(parameters, ','))
        head = TEXT("def %s(\n    %s,\n) -> bool:", name, parameters);
    if (strchr(head, '\n')) put(&on, text_of(head));
    if (!strchr(head, '\n')) put_operand(&on, text_of(head), 0, 0);
    new_line(&on, INDENT);
    put(&on, text_of("return "));
    /* Around one operator the formatter has rules of its own, which a call sets aside. */
    pm_text code = text_of(result);
    size_t level = weakest_level(code, CONDITION);
    if (level < LEVEL_COUNT && !fits(&on, code, 0) &&
        !find_operator(between(end_of(find_operator(code, level)), end_of(code)), level).bytes) {
        code = text_of(TEXT("bool(%s)", result));
    }
    put_outermost(&on, code, INDENT, 0);
    pm_buffer_puts(on.out, "\n");
}
