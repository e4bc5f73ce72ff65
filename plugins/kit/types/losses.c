/* Where the code differs from the schema. Losses are gathered by message and reported at the end,
 * since a large API has thousands of one kind. */
#include "plugins/kit/types/internal.h"

/* Readers stop near 128 levels, and a value may be written inside a list. */
enum { DEEPEST_LITERAL = 120 };

typedef struct loss {
    const char *message;
    pm_effect effect;
    pm_list places; /* of pm_finding */
    pm_map *seen;
} loss;

static loss *loss_with(pm_types *plan, const char *message) {
    loss *found = pm_map_get(plan->losses_by_message, message, strlen(message));
    if (found) return found;
    found = pm_arena_alloc(plan->arena, 1, sizeof *found);
    if (!found || !pm_list_push(&plan->losses, plan->arena, found)) return NULL;
    *found = (loss){pm_types_format(plan, "%s", message), .seen = pm_map_new(plan->arena)};
    pm_map_set(plan->losses_by_message, message, strlen(message), found);
    return found;
}

static void add_loss(pm_types *plan, pm_finding finding, const char *message) {
    loss *kind = loss_with(plan, message);
    const void *place = finding.constraint ? (const void *)finding.constraint : finding.place;
    if (!kind || pm_map_get(kind->seen, &place, sizeof place)) return;
    pm_finding *kept = pm_arena_alloc(plan->arena, 1, sizeof *kept);
    if (!kept || !pm_list_push(&kind->places, plan->arena, kept)) return;
    *kept = finding;
    kept->code = "not-expressible";
    kind->effect |= finding.effect;
    pm_map_set(kind->seen, &place, sizeof place, kept);
}

void types_loss_at(pm_types *plan, const pm_constraint *source, pm_effect effect,
                   const char *message) {
    add_loss(plan, (pm_finding){.effect = effect, .constraint = source}, message);
}

const pm_constraint *types_source(const pm_shape *of, const char *keywords) {
    const pm_constraint *source = NULL;
    while (!source && keywords && *keywords) {
        char id[64] = "";
        size_t size = strcspn(keywords, " ");
        memcpy(id, keywords, size < sizeof id ? size : 0);
        source = pm_shape_source(of, id, 0);
        keywords += size + (keywords[size] == ' ');
    }
    return source;
}

void pm_types_loss(pm_types *plan, const pm_shape *of, const char *keywords, pm_effect effect,
                   const char *message) {
    if (!of) of = pm_shape_any(plan->shapes);
    pm_finding finding = {.effect = effect, .constraint = types_source(of, keywords)};
    if (!finding.constraint) finding.place = pm_node_place(pm_shape_origin(of));
    add_loss(plan, finding, message);
}

void types_report_losses(pm_types *plan) {
    pm_report *report = pm_conversion_report(plan->conversion);
    for (size_t i = 0; i < plan->losses.count; i++) {
        const loss *kind = plan->losses.items[i];
        size_t others = kind->places.count - 1;
        pm_finding first = *(const pm_finding *)kind->places.items[0];
        first.severity = PM_WARNING;
        first.effect = kind->effect;
        if (others) {
            pm_report_add(report, &first, "%s (here and in %zu more place%s, listed in the report)",
                          kind->message, others, others > 1 ? "s" : "");
        } else {
            pm_report_add(report, &first, "%s", kind->message);
        }
        for (size_t j = 1; j < kind->places.count; j++) {
            pm_report_add(report, kind->places.items[j], "%s", kind->message);
        }
    }
}

/* --- Values that a JSON reader changes or refuses */

typedef enum fidelity { HELD, ROUNDED, UNREADABLE } fidelity;

static fidelity text_fidelity(pm_text text) {
    for (size_t i = 0; i + 1 < text.size; i++) {
        bool is_surrogate =
            (unsigned char)text.bytes[i] == 0xED && (unsigned char)text.bytes[i + 1] >= 0xA0;
        if (is_surrogate) return UNREADABLE;
    }
    return HELD;
}

static int compare_with(pm_types *plan, const json_t *number, const char *spelling) {
    const json_t *other = pm_arena_keep(plan->arena, pm_json_number(spelling, strlen(spelling)));
    return other ? pm_json_compare(number, other) : 0;
}

static fidelity number_fidelity(pm_types *plan, const json_t *number) {
    bool is_integer = pm_json_kind(number) == PM_INTEGER;
    if (json_is_number(number) || (is_integer && has_feature(plan, PM_READS_BIG_INTEGERS)))
        return HELD;
    if (compare_with(plan, number, "1.7976931348623157e308") > 0 ||
        compare_with(plan, number, "-1.7976931348623157e308") < 0) {
        return UNREADABLE;
    }
    bool is_u64 = is_integer && compare_with(plan, number, "0") > 0 &&
                  compare_with(plan, number, "18446744073709551615") <= 0;
    return is_u64 ? HELD : ROUNDED;
}

static fidelity worse(fidelity a, fidelity b) { return a > b ? a : b; }

static fidelity fidelity_of(pm_types *plan, const json_t *value, unsigned depth) {
    if (pm_json_is_number(value)) return number_fidelity(plan, value);
    if (pm_json_is_string(value)) return text_fidelity(pm_string_text(value));
    if (depth > DEEPEST_LITERAL) return UNREADABLE;
    fidelity worst = HELD;
    for (size_t i = 0; i < json_array_size(value); i++) {
        worst = worse(worst, fidelity_of(plan, json_array_get(value, i), depth + 1));
    }
    pm_text key;
    json_t *member = NULL;
    json_object_keylen_foreach ((json_t *)value, key.bytes, key.size, member) {
        worst = worse(worst, worse(text_fidelity(key), fidelity_of(plan, member, depth + 1)));
    }
    return worst;
}

bool types_read_exactly(pm_types *plan, const json_t *value) {
    return fidelity_of(plan, value, 0) == HELD;
}

bool types_can_read(pm_types *plan, const json_t *value, const pm_shape *of) {
    fidelity held = fidelity_of(plan, value, 0);
    if (held == HELD) return true;
    const char *what = held == ROUNDED ? "tell a number here from its neighbours; values are "
                                         "compared after rounding"
                                       : "read a value that is given here";
    pm_types_loss(plan, of, "const enum exclusiveMaximum exclusiveMinimum maximum minimum",
                  PM_EFFECT_CHANGED,
                  pm_types_format(plan, "%s cannot %s", plan->language.reader, what));
    return held != UNREADABLE;
}
