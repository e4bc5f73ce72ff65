/* {"maxBytes": 255}: a string takes at most so many bytes in UTF-8, as a database column asks.
 *
 * No standard keyword can say that, so this one has its own check, and code for Zod, Rust and
 * Python. Any other target declares the loss.
 *
 *     cc -shared -fPIC max-bytes.c -o max-bytes.so $(pkg-config --cflags --libs pmconv) */
#include <pmconv/plugin.h>

/* The value schema has made sure that this fits. */
static unsigned limit_of(const pm_constraint *constraint) {
    return (unsigned)json_number_value(pm_constraint_operand(constraint));
}

static bool fits(const void *data, const pm_value *value, pm_run *run) {
    unsigned limit = *(const unsigned *)data;
    return value->size <= limit || pm_fail(run, "%s takes %u bytes, and at most %u fit",
                                           pm_show(run, value), value->size, limit);
}

static pm_status compile(pm_compiler *compiler, const pm_constraint *constraint) {
    unsigned *limit = pm_arena_alloc(pm_compile_arena(compiler), 1, sizeof *limit);
    if (!limit) return PM_ERROR_MEMORY;
    *limit = limit_of(constraint);
    return pm_compile_test(compiler, fits, limit);
}

/* Each target wants a boolean expression over `value`. */
static bool write_zod(const pm_constraint *constraint, pm_buffer *out) {
    pm_buffer_printf(out, "new TextEncoder().encode(value).length <= %u", limit_of(constraint));
    return true;
}

static bool write_rust(const pm_constraint *constraint, pm_buffer *out) {
    pm_buffer_printf(out, "value.as_str().is_none_or(|text| text.len() <= %u)",
                     limit_of(constraint));
    return true;
}

static bool write_python(const pm_constraint *constraint, pm_buffer *out) {
    pm_buffer_printf(out, "len(value.encode()) <= %u", limit_of(constraint));
    return true;
}

static const pm_keyword MAX_BYTES = {
    .size = sizeof(pm_keyword),
    .id = "maxBytes",
    .value_schema = "{\"type\": \"integer\", \"minimum\": 0, \"maximum\": 2147483647}",
    .kinds = PM_MASK(PM_STRING),
    .compile = compile,
};

static const pm_keyword_export FOR_ZOD = {sizeof FOR_ZOD, "maxBytes", "zod", write_zod};
static const pm_keyword_export FOR_RUST = {sizeof FOR_RUST, "maxBytes", "rust", write_rust};
static const pm_keyword_export FOR_PYTHON = {sizeof FOR_PYTHON, "maxBytes", "python", write_python};

static pm_status start(pm_registrar *registrar) {
    pm_register_keyword(registrar, &MAX_BYTES);
    pm_register_export(registrar, &FOR_ZOD);
    pm_register_export(registrar, &FOR_PYTHON);
    return pm_register_export(registrar, &FOR_RUST);
}

PM_PLUGIN("max-bytes", "1.0", start);
