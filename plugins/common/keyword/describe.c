/* Describing a schema in a few words: by its constants, its name, or its most telling keywords. */
#include <string.h>

#include "plugins/common/keyword/keyword.h"
#include "plugins/common/keyword/outline.h"
#include "plugins/common/keyword/wording.h"

static const char *describe_constants(pm_run *run, const pm_node *node) {
    const json_t *constant = pm_constraint_operand(find_certain(node, "const"));
    if (constant) return pm_show_json(run, constant);
    const json_t *values = pm_constraint_operand(find_certain(node, "enum"));
    return json_array_size(values) ? list_values(run, values, "or") : NULL;
}

/* That of the node, or of the definition that it refers to. */
static const char *describe_name(pm_run *run, const pm_node *node) {
    const pm_node *target = pm_constraint_child(pm_node_find(node, "$ref"), 0);
    pm_text name = operand_text(pm_constraint_operand(pm_node_find(node, "title")));
    if (!name.size && target) name = pm_node_name(target);
    return name.size ? phrase(run, "valid as %s", pm_show_text(run, name)) : NULL;
}

static const char *describe_type(pm_run *run, const json_t *type) {
    word_list names = {0};
    for (size_t i = 0; i < (json_is_array(type) ? json_array_size(type) : 1); i++) {
        const char *name = json_string_value(json_is_array(type) ? json_array_get(type, i) : type);
        if (!name) return NULL;
        const char *article = !strcmp(name, "null") ? "" : strchr("aio", *name) ? "an " : "a ";
        words_add(&names, run, phrase(run, "%s%s", article, name));
    }
    return words_end(&names, run, "or");
}

/* '"kind": "circle"' for each of the first few members that are held to constants. */
static void add_constant_members(pm_run *run, const pm_constraint *properties, word_list *members) {
    for (size_t i = 0; i < pm_constraint_child_count(properties) && i < OUTLINE_SIZE; i++) {
        const char *constants = describe_constants(run, pm_constraint_child(properties, i));
        if (!constants) continue;
        const char *name = pm_show_text(run, pm_constraint_key(properties, i));
        words_add(members, run, phrase(run, "%s: %s", name, constants));
    }
}

static const char *describe_members(pm_run *run, const pm_node *node) {
    word_list members = {0};
    add_constant_members(run, find_certain(node, "properties"), &members);
    const json_t *required = pm_constraint_operand(find_certain(node, "required"));
    if (!members.last && !json_array_size(required)) return NULL;
    return phrase(run, "an object with %s",
                  members.last ? words_end(&members, run, "and")
                               : list_values(run, required, "and"));
}

static const char *const LIMIT_IDS[] = {
    "pattern",          "format",        "minLength",        "maxLength",  "minimum",
    "exclusiveMinimum", "maximum",       "exclusiveMaximum", "multipleOf", "minItems",
    "maxItems",         "minProperties", "maxProperties",    NULL};

static const char *describe_limits(pm_run *run, const pm_node *node) {
    word_list limits = {0};
    for (size_t i = 0; LIMIT_IDS[i]; i++) {
        const json_t *operand = pm_constraint_operand(find_certain(node, LIMIT_IDS[i]));
        if (operand)
            words_add(&limits, run, phrase(run, "%s %s", LIMIT_IDS[i], pm_show_json(run, operand)));
    }
    const char *type = describe_type(run, pm_constraint_operand(find_certain(node, "type")));
    if (!limits.last) return type;
    return phrase(run, "%s with %s", type ? type : "a value", words_end(&limits, run, "and"));
}

static bool is_one_of(const pm_constraint *constraint, const char *const *ids) {
    while (*ids && !is_standard(constraint, *ids)) ids++;
    return *ids;
}

/* A description that leaves something out would claim too much, so it says that it does. */
static const char *qualified(pm_run *run, const char *text, const pm_node *node,
                             const char *const *said) {
    static const char *const PASSED_OVER[] = {"type", "allOf", "$ref", NULL};
    outline all;
    outline_from(&all, node, OUTLINE_CERTAIN);
    bool is_whole = true;
    for (size_t i = 0; i < all.count; i++) {
        for (size_t j = 0; j < pm_node_size(all.nodes[i]); j++) {
            const pm_constraint *each = pm_node_at(all.nodes[i], j);
            is_whole &= !pm_constraint_applies(each) || is_one_of(each, PASSED_OVER) ||
                        is_one_of(each, said);
        }
    }
    return !text || is_whole ? text : phrase(run, "%s, among other things", text);
}

static bool lists_only_constants(pm_run *run, const pm_node *node) {
    const pm_constraint *properties = find_certain(node, "properties");
    size_t count = pm_constraint_child_count(properties);
    const json_t *required = pm_constraint_operand(find_certain(node, "required"));
    for (size_t i = 0; i < count; i++) {
        if (i == OUTLINE_SIZE || !describe_constants(run, pm_constraint_child(properties, i)))
            return false;
    }
    return json_array_size(required) <= count;
}

const char *describe_node(pm_run *run, const pm_node *node, const char *otherwise) {
    static const char *const MEMBER_IDS[] = {"properties", "required", NULL};
    const char *text = describe_constants(run, node);
    if (!text) text = describe_name(run, node);
    if (text) return text;
    text = describe_members(run, node);
    if (text) return qualified(run, text, node, MEMBER_IDS + !lists_only_constants(run, node));
    text = qualified(run, describe_limits(run, node), node, LIMIT_IDS);
    return text ? text : otherwise;
}
