/* Wadler's layout algorithm, with Prettier's additions: forced breaks and a choice of layouts. */
#include <pmconv/kit/typescript.h>

#include <string.h>

#include "plugins/common/pattern/utf8.h"

enum { COLUMNS = 80 };

typedef enum doc_kind { TEXT, IF_BROKEN, LINE, CONCAT, INDENT, GROUP, CHOICE, HANGING } doc_kind;

struct pm_doc {
    doc_kind kind;
    bool breaks;
    size_t width;
    const char *text;
    const pm_doc *const *parts;
    size_t count;
};

const pm_doc *const pm_doc_empty = &(const pm_doc){.kind = TEXT, .text = ""};
const pm_doc *const pm_doc_line = &(const pm_doc){.kind = LINE, .width = 1, .text = " "};
const pm_doc *const pm_doc_soft_line = &(const pm_doc){.kind = LINE, .text = ""};
const pm_doc *const pm_doc_hard_line = &(const pm_doc){.kind = LINE, .breaks = true, .text = ""};

const char *pm_doc_keep_text(pm_arena *arena, pm_buffer *buffer) {
    if (buffer->failed) pm_arena_keep(arena, NULL);
    const char *text = pm_arena_copy(arena, pm_buffer_text(buffer), buffer->size);
    pm_buffer_release(buffer);
    return text ? text : "";
}

static const pm_doc *keep(pm_arena *arena, pm_doc made) {
    pm_doc *kept = pm_arena_alloc(arena, 1, sizeof *kept);
    if (!kept) return pm_doc_empty;
    *kept = made;
    return kept;
}

/* The common blocks of Chinese, Japanese and Korean, whose characters take two columns. */
static bool is_wide(uint32_t code) {
    return (code >= 0x2E80 && code <= 0xA4CF) || (code >= 0xAC00 && code <= 0xD7A3) ||
           (code >= 0xFF01 && code <= 0xFF60);
}

static size_t columns_of(const char *text) {
    size_t columns = 0;
    for (const char *end = text + strlen(text); text < end;)
        columns += 1 + is_wide(utf8_take(&text, end));
    return columns;
}

const pm_doc *pm_doc_text(pm_arena *arena, const char *text) {
    if (!text) return pm_doc_empty;
    return keep(arena, (pm_doc){.kind = TEXT, .width = columns_of(text), .text = text});
}

const pm_doc *pm_doc_take(pm_arena *arena, pm_buffer *buffer) {
    return pm_doc_text(arena, pm_doc_keep_text(arena, buffer));
}

const pm_doc *pm_doc_if_broken(pm_arena *arena, const char *text) {
    return keep(arena, (pm_doc){.kind = IF_BROKEN, .text = text});
}

static const pm_doc *compose(pm_arena *arena, pm_doc made, const pm_doc *const *parts,
                             size_t count) {
    const pm_doc **copy = count ? pm_arena_alloc(arena, count, sizeof *copy) : NULL;
    if (!copy) return pm_doc_empty;
    memcpy(copy, parts, count * sizeof *copy);
    for (size_t i = 0; i < (made.kind == CHOICE ? 1 : count); i++) {
        made.breaks |= parts[i]->breaks;
        made.width += parts[i]->width;
    }
    made.parts = copy;
    made.count = count;
    return keep(arena, made);
}

const pm_doc *pm_doc_concat(pm_arena *arena, const pm_doc *const *parts, size_t count) {
    return compose(arena, (pm_doc){.kind = CONCAT}, parts, count);
}

const pm_doc *pm_doc_join(pm_arena *arena, const pm_doc *separator, const pm_list *parts) {
    if (parts->count < 2) return parts->count ? parts->items[0] : pm_doc_empty;
    const pm_doc **all = pm_arena_alloc(arena, 2 * parts->count, sizeof *all);
    if (!all) return pm_doc_empty;
    for (size_t i = 0; i < parts->count; i++) {
        all[2 * i] = parts->items[i];
        all[2 * i + 1] = separator;
    }
    return pm_doc_concat(arena, all, 2 * parts->count - 1);
}

const pm_doc *pm_doc_indent(pm_arena *arena, const pm_doc *inner) {
    return compose(arena, (pm_doc){.kind = INDENT}, &inner, 1);
}

const pm_doc *pm_doc_group(pm_arena *arena, const pm_doc *inner) {
    return compose(arena, (pm_doc){.kind = GROUP}, &inner, 1);
}

const pm_doc *pm_doc_broken_group(pm_arena *arena, const pm_doc *inner) {
    return compose(arena, (pm_doc){.kind = GROUP, .breaks = true}, &inner, 1);
}

const pm_doc *pm_doc_choice(pm_arena *arena, const pm_doc *const *layouts, size_t count) {
    return compose(arena, (pm_doc){.kind = CHOICE}, layouts, count);
}

const pm_doc *pm_doc_hanging(pm_arena *arena, const pm_doc *inner) {
    return compose(arena, (pm_doc){.kind = HANGING}, &inner, 1);
}

const pm_doc *pm_doc_bracket(pm_arena *arena, const char *open, const pm_doc *line,
                             const pm_doc *inner, const char *close) {
    return PM_DOC(arena, pm_doc_text(arena, open), pm_doc_indent(arena, PM_DOC(arena, line, inner)),
                  line, pm_doc_text(arena, close));
}

bool pm_doc_breaks(const pm_doc *of) { return of->breaks; }

size_t pm_doc_width(const pm_doc *of) { return of->width; }

/* --- Printing */

/* What follows the doc being printed: the later parts of each doc around it. */
typedef struct sequel {
    const pm_doc *of;
    size_t next;
    bool broken;
    const struct sequel *outer;
} sequel;

typedef struct printer {
    pm_buffer *out;
    size_t column;
} printer;

/* Adds to `*column` up to the first break. True once the line has ended or overflowed. */
static bool measure(const pm_doc *of, bool broken, size_t *column) {
    if (of->kind == LINE && (broken || of->breaks)) return true;
    if (of->kind == IF_BROKEN && broken) *column += strlen(of->text);
    if (!of->count || (!broken && !of->breaks)) {
        *column += of->width;
        return *column > COLUMNS;
    }
    if (of->kind == CHOICE) return measure(of->parts[broken ? of->count - 1 : 0], broken, column);
    broken |= of->kind == GROUP && of->breaks;
    for (size_t i = 0; i < of->count; i++) {
        if (measure(of->parts[i], broken, column)) return true;
    }
    return false;
}

static bool fits(const pm_doc *of, size_t column, const sequel *rest) {
    bool ended = measure(of, false, &column);
    for (; rest && !ended; rest = rest->outer) {
        for (size_t i = rest->next; i < rest->of->count && !ended; i++) {
            ended = measure(rest->of->parts[i], rest->broken, &column);
        }
    }
    return column <= COLUMNS;
}

static void start_line(printer *to, size_t indent) {
    size_t size = to->out->size;
    while (size && to->out->bytes[size - 1] == ' ') size--;
    pm_buffer_truncate(to->out, size);
    pm_buffer_printf(to->out, "\n%*s", (int)indent, "");
    to->column = indent;
}

static void print(printer *to, const pm_doc *of, size_t indent, bool broken, const sequel *rest) {
    if (of->kind == LINE && (broken || of->breaks)) {
        start_line(to, indent);
    } else if (of->kind == CHOICE) {
        size_t chosen = 0;
        while (chosen + 1 < of->count && !fits(of->parts[chosen], to->column, rest)) chosen++;
        print(to, of->parts[chosen], indent, chosen + 1 == of->count, rest);
    } else if (of->kind == HANGING) {
        bool hangs = broken && !fits(pm_doc_empty, to->column, &(sequel){of, 0, true, rest});
        if (hangs) start_line(to, indent + 2);
        print(to, *of->parts, indent + (hangs ? 2 : 0), broken, rest);
    } else if (of->count) {
        if (of->kind == GROUP) broken = of->breaks || (broken && !fits(of, to->column, rest));
        for (size_t i = 0; i < of->count; i++) {
            sequel next = {of, i + 1, broken, rest};
            print(to, of->parts[i], indent + (of->kind == INDENT ? 2 : 0), broken, &next);
        }
    } else if (of->kind != IF_BROKEN || broken) {
        pm_buffer_puts(to->out, of->text);
        to->column += of->kind == IF_BROKEN ? strlen(of->text) : of->width;
    }
}

void pm_typescript_print(pm_buffer *out, const pm_doc *statement) {
    pm_buffer_puts(out, "\n");
    print(&(printer){out, 0}, statement, 0, true, NULL);
    pm_buffer_puts(out, "\n");
}
