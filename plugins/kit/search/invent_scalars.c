/* The schema's own suggestions, and believable strings and numbers. */
#include "plugins/kit/search/examples.h"

enum { MOST_TRIES = 8, LONGEST_PADDED = 200 };

const json_t *annotation_of(const pm_list *sites, const char *id) {
    for (size_t i = 0; i < sites->count; i++) {
        const pm_constraint *found = pm_node_find(((const site *)sites->items[i])->node, id);
        if (found) return pm_constraint_operand(found);
    }
    return NULL;
}

static bool is_allowed(inventor *self, const occasion *wanted, const pm_value *value) {
    return value && holds(self->search, wanted->claim, value) != NO;
}

/* One of the values in a JSON array, or the lone value. */
static const pm_value *choose_from(inventor *self, const occasion *wanted, const json_t *values,
                                   bool is_list) {
    size_t count = is_list ? json_array_size(values) : values != NULL;
    size_t first = count && self->round ? random_below(self->search, count) : 0;
    for (size_t i = 0; i < count; i++) {
        const json_t *listed = is_list ? json_array_get(values, (first + i) % count) : values;
        const pm_value *value = &constant_of_json(self->search, listed)->value;
        /* An empty default shows nothing. */
        bool is_empty = value->kind == PM_NULL || (value->kind >= PM_STRING && !value->size);
        if (!is_empty && is_allowed(self, wanted, value)) return value;
    }
    return NULL;
}

const pm_value *suggested_value(inventor *self, const occasion *wanted) {
    const pm_value *value = NULL;
    if (!self->round || random_below(self->search, 2)) {
        value = choose_from(self, wanted, annotation_of(&wanted->sites, "examples"), true);
        if (!value)
            value = choose_from(self, wanted, annotation_of(&wanted->sites, "example"), false);
        if (!value)
            value = choose_from(self, wanted, annotation_of(&wanted->sites, "default"), false);
    }
    return value ? value : choose_from(self, wanted, annotation_of(&wanted->sites, "enum"), true);
}

/* The sample, cut or repeated to a length that the sites allow. */
static const pm_value *fit_length(pm_search *self, const pm_list *sites, const pm_value *sample) {
    json_int_t least = json_integer_value(annotation_of(sites, "minLength"));
    const json_t *most = annotation_of(sites, "maxLength");
    json_int_t length = sample->size < least ? least : sample->size;
    if (json_is_integer(most) && json_integer_value(most) < length)
        length = json_integer_value(most);
    if (length == sample->size || length > LONGEST_PADDED) return sample;
    pm_buffer *out = text_begin(self);
    for (json_int_t i = 0; i < length; i++)
        pm_buffer_append(out, &sample->as.text[i % sample->size], 1);
    return value_of_text(self, text_end(self));
}

static const pm_value *invent_string(inventor *self, const occasion *wanted) {
    static const char *const DESCRIBING[] = {"format", "contentEncoding", "contentMediaType"};
    pm_search *search = self->search;
    const pm_value *value = NULL;
    for (size_t i = 0; i < COUNT_OF(DESCRIBING); i++) {
        value = sample_of_format(search,
                                 json_string_value(annotation_of(&wanted->sites, DESCRIBING[i])));
        if (is_allowed(self, wanted, value)) return value;
    }
    const json_t *source = annotation_of(&wanted->sites, "pattern");
    for (size_t i = 0; i < (source ? 2 : 1); i++) {
        value = fit_length(search, &wanted->sites, sample_of_name(search, i ? NULL : wanted->name));
        /* After many rounds the few samples are used up. */
        if (self->spread || (self->round > MOST_TRIES && !wanted->depth)) {
            size_t number = self->spread ? random_below(search, self->spread) : self->round;
            const pm_value *numbered =
                value_of_text(search, text_of(search_printf(search, "%.*s%zu", (int)value->size,
                                                            value->as.text, number)));
            if (is_allowed(self, wanted, numbered)) return numbered;
        }
        if (is_allowed(self, wanted, value)) return value;
    }
    for (size_t i = 0; source && i < MOST_TRIES; i++) {
        value = sample_of_pattern(search,
                                  search_pattern_of(search, (pm_text){json_string_value(source),
                                                                      json_string_length(source)}));
        if (is_allowed(self, wanted, value)) return value;
    }
    return NULL;
}

static bool read_bound(const pm_list *sites, const char *id, const char *other_id, double *bound) {
    const json_t *operand =
        annotation_of(sites, id) ? annotation_of(sites, id) : annotation_of(sites, other_id);
    pm_value number;
    if (!operand || !pm_json_as_number(operand, &number)) return false;
    *bound = pm_number_to_double(&number);
    return *bound > -1e12 && *bound < 1e12;
}

static const pm_value *invent_number(inventor *self, const occasion *wanted, unsigned kinds) {
    pm_search *search = self->search;
    const pm_value *value =
        sample_number(search, wanted->name, kinds == PM_MASK_INTEGERS || random_below(search, 2));
    if (!self->spread && is_allowed(self, wanted, value)) return value;
    double least = 0;
    double most = 0;
    bool has_least = read_bound(&wanted->sites, "minimum", "exclusiveMinimum", &least);
    bool has_most = read_bound(&wanted->sites, "maximum", "exclusiveMaximum", &most);
    size_t span = self->spread ? self->spread : 100;
    if (!has_least) least = has_most ? most - (double)span : 0;
    if (!has_most || most > least + 10 * (double)span) most = least + (double)span;
    /* The solver finds the first number from a point within the bounds. */
    long long hundredths =
        (long long)(100 * least +
                    (most - least) * (double)random_below(search, span) * (100 / (double)span));
    const char *point = most - least > 3 ? search_printf(search, "%lld", hundredths / 100)
                                         : search_printf(search, "%llde-2", hundredths);
    claim from = claim_number(search, RULE_AT_LEAST,
                              constant_of(search, value_of_number(search, text_of(point))));
    value = &rule_of(search, from)->operand->value;
    if ((PM_MASK(value->kind) & kinds) && is_allowed(self, wanted, value)) return value;
    return solve(search, ALL(search, wanted->claim, from, claim_kinds(search, kinds))).value;
}

const pm_value *invent_scalar(inventor *self, const occasion *wanted, unsigned kinds) {
    if (kinds == MASK_STRING) return invent_string(self, wanted);
    if (kinds & PM_MASK_NUMBERS) return invent_number(self, wanted, kinds);
    const pm_value *value = kinds == PM_MASK(PM_BOOLEAN)
                                ? value_of_boolean(self->search, random_below(self->search, 2))
                                : NULL;
    return is_allowed(self, wanted, value) ? value : NULL;
}
