/* Small questions about types and values, which planning and writing both ask. */
#include "plugins/targets/rust/model.h"

#include <stdlib.h>

/* serde_json stops at 128 levels, and a value may be written inside a list. */
enum { DEEPEST_LITERAL = 120 };

const rust_plain RUST_VALUE = {USE "Value", RUST_EXACT | RUST_EQ, .size = 32};
const rust_plain RUST_NEVER = {USE "Never", RUST_ALL_TRAITS, .size = 0};
const rust_plain RUST_NULL = {USE "Null", RUST_COPY | RUST_EXACT | RUST_EQ, .size = 0};
const rust_plain RUST_BOOL = {"bool", RUST_COPY | RUST_EXACT | RUST_EQ, .size = 1};
const rust_plain RUST_STRING = {"String", RUST_EXACT | RUST_EQ | RUST_ORD, .size = 24};
const rust_plain RUST_NON_EMPTY = {USE "NonEmptyString", RUST_EXACT | RUST_EQ | RUST_ORD,
                                   .size = 24};
const rust_plain RUST_FLOAT = {"f64", RUST_EXACT | RUST_COPY, .size = 8};
const rust_plain RUST_NUMBER = {"serde_json::Number", RUST_EXACT | RUST_EQ, .size = 16};
const rust_plain RUST_INTEGER = {USE "Integer", RUST_EXACT | RUST_EQ, .size = 16};
const rust_plain RUST_NATURAL = {USE "Natural", RUST_EXACT | RUST_EQ, .size = 16};

const char *rust_keep(rust_module *module, pm_buffer *text) {
    const char *kept = pm_arena_copy(module->arena, pm_buffer_text(text), text->size);
    if (text->failed) pm_arena_keep(module->arena, NULL);
    pm_buffer_release(text);
    return kept ? kept : "";
}

const char *rust_format(rust_module *module, const char *format, ...) {
    pm_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return rust_keep(module, &text);
}

bool rust_is_list(const pm_shape_view *view) {
    return view->listed && !view->constrained && !view->refinement_count && !view->format_count;
}

bool rust_needs_whole(const rust_type *type) {
    if (type->kind == RUST_PLAIN) return type->plain->greatest > 0;
    for (size_t i = 0; i < type->parts.count; i++) {
        const rust_type *part = part_at(type, i)->type;
        if (!part->is_declared && rust_needs_whole(part)) return true;
    }
    return false;
}

bool rust_is_string_enum(const rust_type *type) {
    for (size_t i = 0; type->kind == RUST_VALUES && i < type->parts.count; i++) {
        if (!pm_json_is_string(part_at(type, i)->values[0])) return false;
    }
    return type->kind == RUST_VALUES;
}

void rust_loss(rust_module *module, const pm_shape *of, const char *const *ids, pm_effect effect,
               const char *message) {
    pm_finding finding = {.severity = PM_WARNING, .effect = effect, .code = "not-expressible"};
    for (; *ids && !finding.constraint; ids++) finding.constraint = pm_shape_source(of, *ids, 0);
    if (finding.constraint) {
        pm_conversion_loss(module->conversion, finding.constraint, effect, "%s", message);
        return;
    }
    finding.place = pm_node_place(pm_shape_origin(of));
    pm_report_add(pm_conversion_report(module->conversion), &finding, "%s", message);
}

typedef enum fidelity { HELD, ROUNDED, UNREADABLE } fidelity;

static fidelity text_fidelity(pm_text text) {
    for (size_t i = 0; i + 1 < text.size; i++) {
        bool is_surrogate =
            (unsigned char)text.bytes[i] == 0xED && (unsigned char)text.bytes[i + 1] >= 0xA0;
        if (is_surrogate) return UNREADABLE;
    }
    return HELD;
}

static int compare_with(rust_module *module, const json_t *number, const char *spelling) {
    const json_t *other = pm_arena_keep(module->arena, pm_json_number(spelling, strlen(spelling)));
    return other ? pm_json_compare(number, other) : 0;
}

static fidelity number_fidelity(rust_module *module, const json_t *number) {
    if (json_is_number(number)) return HELD;
    if (compare_with(module, number, "1.7976931348623157e308") > 0 ||
        compare_with(module, number, "-1.7976931348623157e308") < 0) {
        return UNREADABLE;
    }
    bool is_u64 = pm_json_kind(number) == PM_INTEGER && compare_with(module, number, "0") > 0 &&
                  compare_with(module, number, "18446744073709551615") <= 0;
    return is_u64 ? HELD : ROUNDED;
}

static fidelity worse(fidelity a, fidelity b) { return a > b ? a : b; }

static fidelity fidelity_of(rust_module *module, const json_t *value, unsigned depth) {
    if (pm_json_is_number(value)) return number_fidelity(module, value);
    if (pm_json_is_string(value)) return text_fidelity(pm_string_text(value));
    if (depth > DEEPEST_LITERAL) return UNREADABLE;
    fidelity worst = HELD;
    for (size_t i = 0; i < json_array_size(value); i++) {
        worst = worse(worst, fidelity_of(module, json_array_get(value, i), depth + 1));
    }
    pm_text key;
    json_t *member = NULL;
    json_object_keylen_foreach ((json_t *)value, key.bytes, key.size, member) {
        worst = worse(worst, worse(text_fidelity(key), fidelity_of(module, member, depth + 1)));
    }
    return worst;
}

bool rust_holds(rust_module *module, const json_t *value, const pm_shape *of) {
    static const char *const ids[] = {
        "const", "enum", "exclusiveMaximum", "exclusiveMinimum", "maximum", "minimum", NULL};
    fidelity held = fidelity_of(module, value, 0);
    if (!of) return held == HELD;
    if (held != HELD) {
        rust_loss(module, of, ids, PM_EFFECT_CHANGED,
                  held == ROUNDED ? "serde_json cannot tell a number here from its neighbours; "
                                    "values are compared after rounding"
                                  : "serde_json cannot read a value that is given here");
    }
    return held != UNREADABLE;
}
