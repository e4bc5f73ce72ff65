/* Boolean Rust expressions, which simplify as they are built and break into lines when long. */
#ifndef PM_RUST_TEST_H
#define PM_RUST_TEST_H

#include <pmconv/kit/language.h>
#include <string.h>

enum { LINE_WIDTH = 100 };

typedef struct test {
    enum { TEST_ATOM, TEST_ALL, TEST_ANY, TEST_CALL } kind;
    const char *text;     /* on one line */
    const char *negation; /* of an atom */
    const char *function; /* an atom is this function of one variable, or NULL */
    const char *opener;   /* of a call */
    const char *closer;
    pm_list operands;
} test;

extern const test TEST_TRUE, TEST_FALSE;

/* An expression that binds more tightly than `!` does. */
const test *test_atom(pm_types *plan, const char *text);
const test *test_pair(pm_types *plan, const char *text, const char *negation);
/* `sign` is "==", "<", "<=", ">" or ">=". */
const test *test_compare(pm_types *plan, const char *left, const char *sign, const char *right);
const test *test_function(pm_types *plan, const char *function, const char *argument);
const test *test_call(pm_types *plan, const char *opener, pm_list operands, const char *closer);
const test *test_not(pm_types *plan, const test *of);
const test *test_all(pm_types *plan, const pm_list *operands);
const test *test_any(pm_types *plan, const pm_list *operands);
/* The test as a closure over `variable`. */
const char *test_closure(pm_types *plan, const char *variable, const test *body);
/* The same as an argument of test_call. */
const test *test_as_closure(pm_types *plan, const char *variable, const test *body);

/* The columns that text takes, without its marks. */
size_t text_width(const char *text);
/* Writes it from the column `indent`, without a line break after it. */
void test_write(pm_buffer *out, const test *of, int indent);

#endif
