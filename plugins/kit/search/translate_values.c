/* What the keywords claim that have no subschemas. */
#include "plugins/kit/search/translate.h"

#define HUGE_COUNT (UINT64_C(1) << 62)

/* No value is as large as HUGE_COUNT, so it stands for all larger counts. */
uint64_t operand_count(const json_t *operand) {
    pm_value number;
    int64_t count = 0;
    bool fits = pm_json_as_number(operand, &number) && pm_number_to_int64(&number, &count);
    return fits && (uint64_t)count < HUGE_COUNT ? (uint64_t)count : HUGE_COUNT;
}

static unsigned kinds_of_type(const json_t *type) {
    static const char *const NAMES[] = {"null",   "boolean", "integer", "number",
                                        "string", "array",   "object"};
    static const unsigned KINDS[] = {PM_MASK(PM_NULL), PM_MASK(PM_BOOLEAN), PM_MASK_INTEGERS,
                                     PM_MASK_NUMBERS,  MASK_STRING,         MASK_ARRAY,
                                     MASK_OBJECT};
    unsigned kinds = 0;
    for (size_t i = 0; i < json_array_size(type); i++)
        kinds |= kinds_of_type(json_array_get(type, i));
    for (size_t i = 0; json_is_string(type) && i < COUNT_OF(NAMES); i++) {
        if (!strcmp(json_string_value(type), NAMES[i])) return KINDS[i];
    }
    return kinds;
}

static void say_type(translation *self) {
    add_plain(self, claim_kinds(self->search, kinds_of_type(self->operand)));
}

static void say_const(translation *self) {
    add_plain(self,
              claim_equal(self->search, &constant_of_json(self->search, self->operand)->value));
}

static claim claim_of_list(pm_search *self, const json_t *values) {
    const constant **scalars = NEW(self, const constant *, json_array_size(values));
    size_t count = 0;
    claims ways = {0};
    for (size_t i = 0; i < json_array_size(values); i++) {
        const constant *listed = constant_of_json(self, json_array_get(values, i));
        if (is_scalar(&listed->value)) scalars[count++] = listed;
        if (!is_scalar(&listed->value)) claims_add(self, &ways, claim_equal(self, &listed->value));
    }
    claims_add(self, &ways, claim_values(self, scalars, count));
    return claim_any(self, ways.items, ways.count);
}

static void say_enum(translation *self) {
    add_plain(self, claim_of_list(self->search, self->operand));
}

static void say_number(translation *self, rule_op op) {
    claim said = claim_number(self->search, op, constant_of_json(self->search, self->operand));
    add_plain(self,
              self->is_upper ? claim_for(self->search, PM_MASK_NUMBERS, negated(said)) : said);
}

static void say_at_least(translation *self) { say_number(self, RULE_AT_LEAST); }
static void say_above(translation *self) { say_number(self, RULE_ABOVE); }
static void say_multiple(translation *self) { say_number(self, RULE_MULTIPLE); }

static void say_size(translation *self) {
    add_plain(self, (self->is_upper ? claim_most_size : claim_least_size)(
                        self->search, self->kinds, operand_count(self->operand)));
}

static pm_text operand_text(const translation *self) {
    return (pm_text){json_string_value(self->operand), json_string_length(self->operand)};
}

static void say_pattern(translation *self) {
    add_plain(self, claim_pattern(self->search, operand_text(self)));
}

static void say_format(translation *self) {
    const pm_format_info *info = NULL;
    if (pm_context_format(self->search->context, operand_text(self), &info, NULL) ==
        PM_ERROR_MEMORY) {
        search_out_of_memory(self->search);
    }
    if (!info || !info->handler) return;
    unsigned kinds = info->handler->kinds ? info->handler->kinds : MASK_STRING;
    add_plain(self, claim_of_rule(self->search,
                                  &(rule){RULE_FORMAT, (uint8_t)kinds, .data = info->handler}));
}

const keyword_row VALUE_ROWS[] = {
    {"type", say_type},
    {"enum", say_enum},
    {"const", say_const},
    {"pattern", say_pattern},
    {"format", say_format},
    {"minimum", say_at_least},
    {"exclusiveMinimum", say_above},
    {"maximum", say_above, .is_upper = true},
    {"exclusiveMaximum", say_at_least, .is_upper = true},
    {"multipleOf", say_multiple},
    {"minLength", say_size, MASK_STRING},
    {"maxLength", say_size, MASK_STRING, true},
    {"minItems", say_size, MASK_ARRAY},
    {"maxItems", say_size, MASK_ARRAY, true},
    {"minProperties", say_size, MASK_OBJECT},
    {"maxProperties", say_size, MASK_OBJECT, true},
    {0},
};
