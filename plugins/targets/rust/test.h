/* Boolean Rust expressions, which simplify as they are built and break into lines when long. */
#ifndef PM_RUST_TEST_H
#define PM_RUST_TEST_H

#include "plugins/targets/rust/model.h"

enum { LINE_WIDTH = 100 };

typedef struct test {
    enum { TEST_ATOM, TEST_ALL, TEST_ANY, TEST_CALL } kind;
    const char *text;     /* on one line */
    const char *negation; /* of an atom */
    size_t joint;         /* where both of those may break before a method, or 0 */
    const char *function; /* an atom is this function of one variable, or NULL */
    const char *opener;   /* of a call */
    const char *closer;
    pm_list operands;
} test;

extern const test TEST_TRUE, TEST_FALSE;

/* An expression that binds more tightly than `!` does. */
const test *test_atom(rust_module *module, const char *text);
const test *test_pair(rust_module *module, const char *text, const char *negation);
/* `sign` is "==", "<", "<=", ">" or ">=". */
const test *test_compare(rust_module *module, const char *left, const char *sign,
                         const char *right);
const test *test_function(rust_module *module, const char *function, const char *argument);
const test *test_call(rust_module *module, const char *opener, pm_list operands,
                      const char *closer);
const test *test_not(rust_module *module, const test *of);
const test *test_all(rust_module *module, const pm_list *operands);
const test *test_any(rust_module *module, const pm_list *operands);
const test *test_and(rust_module *module, const test *a, const test *b);
const test *test_or(rust_module *module, const test *a, const test *b);
/* The test as a closure over `variable`. */
const char *test_closure(rust_module *module, const char *variable, const test *body);
/* The same as an argument of test_call. */
const test *test_as_closure(rust_module *module, const char *variable, const test *body);
/* A test of what an `Option` holds. `None` passes unless it `is_required`. */
const test *test_within(rust_module *module, const char *option, const char *variable,
                        const test *body, bool is_required);

/* The columns that text takes, without its marks. */
size_t text_width(const char *text);
/* Writes it from the column `indent`, without a line break after it. */
void test_write(pm_buffer *out, const test *of, int indent);

#endif
