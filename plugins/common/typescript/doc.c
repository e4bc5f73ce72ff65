/* Wadler's layout algorithm, with Prettier's additions: forced breaks and a choice of layouts. */
#include "plugins/common/typescript/doc.h"

#include <string.h>

typedef enum doc_kind { TEXT, IF_BROKEN, LINE, CONCAT, INDENT, GROUP, CHOICE, HANGING } doc_kind;

struct doc {
    doc_kind kind;
    bool breaks;
    size_t width;
    const char *text;
    const doc *const *parts;
    size_t count;
};

const doc *const doc_empty = &(const doc){.kind = TEXT, .text = ""};
const doc *const doc_line = &(const doc){.kind = LINE, .width = 1, .text = " "};
const doc *const doc_soft_line = &(const doc){.kind = LINE, .text = ""};
const doc *const doc_hard_line = &(const doc){.kind = LINE, .breaks = true, .text = ""};

const char *keep_text(pm_arena *arena, pm_buffer *buffer) {
    if (buffer->failed) pm_arena_keep(arena, NULL);
    const char *text = pm_arena_copy(arena, pm_buffer_text(buffer), buffer->size);
    pm_buffer_release(buffer);
    return text ? text : "";
}

static const doc *keep(pm_arena *arena, doc made) {
    doc *kept = pm_arena_alloc(arena, 1, sizeof *kept);
    if (!kept) return doc_empty;
    *kept = made;
    return kept;
}

static size_t columns_of(const char *text) {
    size_t columns = 0;
    for (; *text; text++) columns += ((unsigned char)*text & 0xC0) != 0x80;
    return columns;
}

const doc *doc_text(pm_arena *arena, const char *text) {
    if (!text) return doc_empty;
    return keep(arena, (doc){.kind = TEXT, .width = columns_of(text), .text = text});
}

const doc *doc_take(pm_arena *arena, pm_buffer *buffer) {
    return doc_text(arena, keep_text(arena, buffer));
}

const doc *doc_if_broken(pm_arena *arena, const char *text) {
    return keep(arena, (doc){.kind = IF_BROKEN, .text = text});
}

static const doc *compose(pm_arena *arena, doc made, const doc *const *parts, size_t count) {
    const doc **copy = count ? pm_arena_alloc(arena, count, sizeof *copy) : NULL;
    if (!copy) return doc_empty;
    memcpy(copy, parts, count * sizeof *copy);
    for (size_t i = 0; i < (made.kind == CHOICE ? 1 : count); i++) {
        made.breaks |= parts[i]->breaks;
        made.width += parts[i]->width;
    }
    made.parts = copy;
    made.count = count;
    return keep(arena, made);
}

const doc *doc_concat(pm_arena *arena, const doc *const *parts, size_t count) {
    return compose(arena, (doc){.kind = CONCAT}, parts, count);
}

const doc *doc_join(pm_arena *arena, const doc *separator, const pm_list *parts) {
    if (parts->count < 2) return parts->count ? parts->items[0] : doc_empty;
    const doc **all = pm_arena_alloc(arena, 2 * parts->count, sizeof *all);
    if (!all) return doc_empty;
    for (size_t i = 0; i < parts->count; i++) {
        all[2 * i] = parts->items[i];
        all[2 * i + 1] = separator;
    }
    return doc_concat(arena, all, 2 * parts->count - 1);
}

const doc *doc_indent(pm_arena *arena, const doc *inner) {
    return compose(arena, (doc){.kind = INDENT}, &inner, 1);
}

const doc *doc_group(pm_arena *arena, const doc *inner) {
    return compose(arena, (doc){.kind = GROUP}, &inner, 1);
}

const doc *doc_broken_group(pm_arena *arena, const doc *inner) {
    return compose(arena, (doc){.kind = GROUP, .breaks = true}, &inner, 1);
}

const doc *doc_choice(pm_arena *arena, const doc *const *layouts, size_t count) {
    return compose(arena, (doc){.kind = CHOICE}, layouts, count);
}

const doc *doc_hanging(pm_arena *arena, const doc *inner) {
    return compose(arena, (doc){.kind = HANGING}, &inner, 1);
}

const doc *doc_bracket(pm_arena *arena, const char *open, const doc *line, const doc *inner,
                       const char *close) {
    return DOC(arena, doc_text(arena, open), doc_indent(arena, DOC(arena, line, inner)), line,
               doc_text(arena, close));
}

bool doc_breaks(const doc *of) { return of->breaks; }

size_t doc_width(const doc *of) { return of->width; }

/* --- Printing */

/* What follows the doc being printed: the later parts of each doc around it. */
typedef struct sequel {
    const doc *of;
    size_t next;
    bool broken;
    const struct sequel *outer;
} sequel;

typedef struct printer {
    pm_buffer *out;
    size_t column;
} printer;

/* Adds to `*column` up to the first break. True once the line has ended or overflowed. */
static bool measure(const doc *of, bool broken, size_t *column) {
    if (of->kind == LINE && (broken || of->breaks)) return true;
    if (of->kind == IF_BROKEN && broken) *column += strlen(of->text);
    if (!of->count || (!broken && !of->breaks)) {
        *column += of->width;
        return *column > DOC_COLUMNS;
    }
    if (of->kind == CHOICE) return measure(of->parts[broken ? of->count - 1 : 0], broken, column);
    broken |= of->kind == GROUP && of->breaks;
    for (size_t i = 0; i < of->count; i++) {
        if (measure(of->parts[i], broken, column)) return true;
    }
    return false;
}

static bool fits(const doc *of, size_t column, const sequel *rest) {
    bool ended = measure(of, false, &column);
    for (; rest && !ended; rest = rest->outer) {
        for (size_t i = rest->next; i < rest->of->count && !ended; i++) {
            ended = measure(rest->of->parts[i], rest->broken, &column);
        }
    }
    return column <= DOC_COLUMNS;
}

static void start_line(printer *to, size_t indent) {
    size_t size = to->out->size;
    while (size && to->out->bytes[size - 1] == ' ') size--;
    pm_buffer_truncate(to->out, size);
    pm_buffer_printf(to->out, "\n%*s", (int)indent, "");
    to->column = indent;
}

static void print(printer *to, const doc *of, size_t indent, bool broken, const sequel *rest) {
    if (of->kind == LINE && (broken || of->breaks)) {
        start_line(to, indent);
    } else if (of->kind == CHOICE) {
        size_t chosen = 0;
        while (chosen + 1 < of->count && !fits(of->parts[chosen], to->column, rest)) chosen++;
        print(to, of->parts[chosen], indent, chosen + 1 == of->count, rest);
    } else if (of->kind == HANGING) {
        bool hangs = broken && !fits(doc_empty, to->column, &(sequel){of, 0, true, rest});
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

void doc_print(pm_buffer *out, const doc *of) { print(&(printer){out, 0}, of, 0, true, NULL); }
