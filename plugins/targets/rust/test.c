#include "plugins/targets/rust/test.h"

/* Looking for repeated operands takes the square of their number. */
enum { MOST_COMPARED = 64 };

const test TEST_TRUE = {.text = "true", .negation = "false"};
const test TEST_FALSE = {.text = "false", .negation = "true"};

static const test *keep(pm_types *plan, test made) {
    test *kept = pm_arena_alloc(pm_types_arena(plan), 1, sizeof *kept);
    if (kept) *kept = made;
    return kept ? kept : &TEST_TRUE;
}

const test *test_pair(pm_types *plan, const char *text, const char *negation) {
    return keep(plan, (test){.text = text, .negation = negation});
}

const test *test_atom(pm_types *plan, const char *text) {
    return test_pair(plan, text, pm_types_format(plan, "!%s", text));
}

const test *test_compare(pm_types *plan, const char *left, const char *sign, const char *right) {
    const char *opposite = *sign == '='   ? "!="
                           : *sign == '<' ? sign[1] ? ">" : ">="
                           : sign[1]      ? "<"
                                          : "<=";
    return test_pair(plan, pm_types_format(plan, "%s %s %s", left, sign, right),
                     pm_types_format(plan, "%s %s %s", left, opposite, right));
}

const test *test_function(pm_types *plan, const char *function, const char *argument) {
    test made = *test_atom(plan, pm_types_format(plan, "%s(%s)", function, argument));
    made.function = function;
    return keep(plan, made);
}

static bool is_chain(const test *of) { return of->kind == TEST_ALL || of->kind == TEST_ANY; }

static const test *compound(pm_types *plan, test made) {
    const char *between = made.kind == TEST_ALL ? " && " : made.kind == TEST_ANY ? " || " : ", ";
    pm_buffer text = {0};
    pm_buffer_puts(&text, made.opener);
    for (size_t i = 0; i < made.operands.count; i++) {
        const test *operand = made.operands.items[i];
        pm_buffer_puts(&text, i ? between : "");
        pm_buffer_printf(&text, is_chain(&made) && is_chain(operand) ? "(%s)" : "%s",
                         operand->text);
    }
    pm_buffer_puts(&text, made.closer);
    made.text = pm_types_keep(plan, &text);
    return keep(plan, made);
}

const test *test_call(pm_types *plan, const char *opener, pm_list operands, const char *closer) {
    return compound(plan,
                    (test){TEST_CALL, .opener = opener, .closer = closer, .operands = operands});
}

/* False when the operand's negation is there, which settles the chain. */
static bool add_operand(pm_types *plan, pm_list *operands, const test *added) {
    for (size_t i = 0; i < operands->count && i < MOST_COMPARED; i++) {
        const test *known = operands->items[i];
        if (!strcmp(known->text, added->text)) return true;
        if (added->negation && !strcmp(known->text, added->negation)) return false;
    }
    pm_list_push(operands, pm_types_arena(plan), added);
    return true;
}

static const test *chain(pm_types *plan, bool is_all, const test *const *operands, size_t count) {
    const test *neutral = is_all ? &TEST_TRUE : &TEST_FALSE;
    const test *settled = is_all ? &TEST_FALSE : &TEST_TRUE;
    test made = {is_all ? TEST_ALL : TEST_ANY, .opener = "", .closer = ""};
    for (size_t i = 0; i < count; i++) {
        const test *operand = operands[i];
        if (operand == settled) return settled;
        if (operand == neutral) continue;
        bool joins = operand->kind == made.kind;
        for (size_t j = 0; j < (joins ? operand->operands.count : 1); j++) {
            if (!add_operand(plan, &made.operands, joins ? operand->operands.items[j] : operand))
                return settled;
        }
    }
    if (made.operands.count < 2) return made.operands.count ? made.operands.items[0] : neutral;
    return compound(plan, made);
}

const test *test_all(pm_types *plan, const pm_list *operands) {
    return chain(plan, true, (const test *const *)operands->items, operands->count);
}

const test *test_any(pm_types *plan, const pm_list *operands) {
    return chain(plan, false, (const test *const *)operands->items, operands->count);
}

const test *test_not(pm_types *plan, const test *of) {
    if (of == &TEST_TRUE || of == &TEST_FALSE) return of == &TEST_TRUE ? &TEST_FALSE : &TEST_TRUE;
    if (of->kind == TEST_ATOM) {
        return keep(plan, (test){.text = of->negation, .negation = of->text});
    }
    if (of->kind == TEST_CALL) {
        const char *opener =
            *of->opener == '!' ? of->opener + 1 : pm_types_format(plan, "!%s", of->opener);
        return test_call(plan, opener, of->operands, of->closer);
    }
    pm_list negated = {0};
    for (size_t i = 0; i < of->operands.count; i++) {
        pm_list_push(&negated, pm_types_arena(plan), test_not(plan, of->operands.items[i]));
    }
    return of->kind == TEST_ALL ? test_any(plan, &negated) : test_all(plan, &negated);
}

const char *test_closure(pm_types *plan, const char *variable, const test *body) {
    if (body->function) return body->function;
    bool is_constant = body == &TEST_TRUE || body == &TEST_FALSE;
    return pm_types_format(plan, "|%s| %s", is_constant ? "_" : variable, body->text);
}

const test *test_as_closure(pm_types *plan, const char *variable, const test *body) {
    if (body->kind == TEST_ATOM) return test_pair(plan, test_closure(plan, variable, body), "");
    test made = *body;
    made.opener = pm_types_format(plan, "|%s| %s", variable, body->opener);
    return compound(plan, made);
}

/* --- Lines */

size_t text_width(const char *text) {
    size_t width = 0;
    for (; *text; text++) width += (unsigned char)*text >= ' ' && (*text & 0xC0) != 0x80;
    return width;
}

/* `taken` columns of the line are spoken for, before and after it. */
static void write_at(pm_buffer *out, const test *of, int indent, size_t taken) {
    int deeper = indent + 4;
    bool fits = taken + text_width(of->text) <= LINE_WIDTH;
    if (fits || of->kind == TEST_ATOM) {
        pm_buffer_puts(out, of->text);
        return;
    }
    size_t opener = strlen(of->opener);
    bool is_padded = of->kind == TEST_CALL && *of->closer == ' ' && opener;
    pm_buffer_append(out, of->opener, opener - is_padded);
    for (size_t i = 0; i < of->operands.count; i++) {
        const test *operand = of->operands.items[i];
        bool is_bracketed = is_chain(of) && is_chain(operand);
        const char *sign = of->kind == TEST_CALL ? "" : of->kind == TEST_ALL ? "&& " : "|| ";
        bool breaks = i || of->kind == TEST_CALL;
        if (breaks) pm_buffer_printf(out, "\n%*s%s", deeper, "", sign);
        pm_buffer_puts(out, is_bracketed ? "(" : "");
        write_at(out, operand, breaks || is_bracketed ? deeper : indent, (size_t)deeper + 6);
        pm_buffer_puts(out, is_bracketed ? ")" : of->kind == TEST_CALL ? "," : "");
    }
    if (of->kind == TEST_CALL) pm_buffer_printf(out, "\n%*s%s", indent, "", of->closer + is_padded);
}

void test_write(pm_buffer *out, const test *of, int indent) {
    write_at(out, of, indent, (size_t)indent + 1);
}
