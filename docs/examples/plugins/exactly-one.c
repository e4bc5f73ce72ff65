/* {"exactlyOne": ["card", "invoice"]}: an object has one of these members and no other of them.
 *
 * The keyword only restates itself in standard ones, so validation and every target get it.
 *
 *     cc -shared -fPIC exactly-one.c -o exactly-one.so $(pkg-config --cflags --libs pmconv) */
#include <pmconv/plugin.h>

static json_t *expand(const pm_constraint *constraint, const json_t *names) {
    (void)constraint;
    json_t *choices = json_array();
    int failed = 0;
    for (size_t i = 0; i < json_array_size(names); i++) {
        json_t *choice = json_pack("{s:[O]}", "required", json_array_get(names, i));
        failed |= json_array_append_new(choices, choice);
    }
    /* What is no object passes every `required`, so it needs a way around the `oneOf`. */
    json_t *schema =
        failed ? NULL
               : json_pack("{s:{s:s}, s:{s:O}}", "if", "type", "object", "then", "oneOf", choices);
    json_decref(choices);
    return schema;
}

static const pm_keyword EXACTLY_ONE = {
    .size = sizeof(pm_keyword),
    .id = "exactlyOne",
    .value_schema = "{\"type\": \"array\", \"items\": {\"type\": \"string\"}, \"minItems\": 1}",
    .expand = expand,
};

static pm_status start(pm_registrar *registrar) {
    return pm_register_keyword(registrar, &EXACTLY_ONE);
}

PM_PLUGIN("exactly-one", "1.0", start);
