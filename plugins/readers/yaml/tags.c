/* A node's type, from its tag or else from its text. */
#include "plugins/readers/yaml/document.h"

static bool fits(const node *part, node_type wanted) {
    if (is_collection(part)) return part->type == wanted;
    node_type found = scalar_type(part->text, part->is_legacy);
    return wanted == TYPE_STRING || wanted == found ||
           (wanted == TYPE_FLOAT &&
            (found == TYPE_NOT_FINITE || (found == TYPE_INTEGER && !scalar_has_radix(part->text))));
}

static bool is_cloudformation_tag(pm_text written) {
    static const char *const NAMES[] = {
        "!And",    "!Base64",    "!Cidr",   "!Condition",    "!Contains",  "!EachMemberEquals",
        "!Equals", "!FindInMap", "!GetAZs", "!EachMemberIn", "!GetAtt",    "!If",
        "!Join",   "!Length",    "!Not",    "!ImportValue",  "!Or",        "!Ref",
        "!RefAll", "!Select",    "!Split",  "!ToJsonString", "!Transform", "!ValueOfAll",
        "!Sub",    "!ValueOf"};
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        if (text_is(written, NAMES[i])) return true;
    }
    return false;
}

static void warn_of_tag(document *self, const node *part, pm_text written) {
    const char *advice = "";
    if (text_is(written, "!reference") && self->tags != TAGS_GITLAB) {
        advice = "; use --yaml-tags gitlab";
    }
    if (is_cloudformation_tag(written)) advice = "; use --yaml-tags cloudformation";
    pm_finding warning = cursor_warning(self->in, part->at, "unknown-tag");
    pm_report_add(self->in->report, &warning,
                  "the tag %.*s is unknown, so the value is read without it%s",
                  shown_size(written.size), written.bytes, advice);
}

static bool apply_tag(document *self, node *part, const tag *given) {
    static const struct {
        const char *name;
        node_type type;
    } TAGS[] = {
        {"null", TYPE_NULL},        {"bool", TYPE_BOOLEAN}, {"int", TYPE_INTEGER},
        {"float", TYPE_FLOAT},      {"str", TYPE_STRING},   {"seq", TYPE_SEQUENCE},
        {"map", TYPE_MAPPING},      {"merge", TYPE_MERGE},  {"binary", TYPE_STRING},
        {"timestamp", TYPE_STRING},
    };
    part->is_untagged = false;
    if (text_is(given->written, "!")) {
        if (!is_collection(part)) part->type = TYPE_STRING;
        return true;
    }
    for (size_t i = 0; i < sizeof TAGS / sizeof *TAGS; i++) {
        if (strcmp(given->standard_name, TAGS[i].name)) continue;
        if (!fits(part, TAGS[i].type)) {
            return cursor_error(self->in, part->at, "syntax", "the value does not fit its tag !!%s",
                                TAGS[i].name);
        }
        bool is_finite = scalar_type(part->text, part->is_legacy) != TYPE_NOT_FINITE;
        part->type = TAGS[i].type == TYPE_FLOAT && !is_finite ? TYPE_NOT_FINITE : TAGS[i].type;
        return true;
    }
    part->is_reference = self->tags == TAGS_GITLAB && part->type == TYPE_SEQUENCE &&
                         text_is(given->written, "!reference");
    if (!part->is_reference) warn_of_tag(self, part, given->written);
    return true;
}

static bool place_string(document *self, const char *start, const char *end, pm_position at) {
    node string = {TYPE_STRING, .at = at, .text = {start, (size_t)(end - start)}};
    return compose_node(self, &string, (pm_text){0});
}

/* `!GetAtt a.b.c` is short for ["a", "b.c"]. */
static bool place_attribute(document *self, pm_text text, const char *dot, pm_position at) {
    return compose_node(self, &(node){TYPE_SEQUENCE, .at = at}, (pm_text){0}) &&
           place_string(self, text.bytes, dot, at) &&
           place_string(self, dot + 1, text.bytes + text.size, at) && compose_close(self);
}

/* `!Sub x` is short for {"Fn::Sub": x}. */
static bool place_function(document *self, const node *part, const properties *given) {
    pm_text written = given->tag.written;
    char key[32] = "Fn::";
    size_t size = text_is(written, "!Ref") || text_is(written, "!Condition") ? 0 : strlen(key);
    memcpy(key + size, written.bytes + 1, written.size - 1);
    if (!compose_node(self, &(node){TYPE_MAPPING, .at = part->at}, given->anchor) ||
        !place_string(self, key, key + size + written.size - 1, part->at)) {
        return false;
    }
    if (is_collection(part)) {
        if (!compose_node(self, part, (pm_text){0})) return false;
        compose_close_together(self);
        return true;
    }
    pm_text text = part->text;
    const char *dot = text_is(written, "!GetAtt") ? memchr(text.bytes, '.', text.size) : NULL;
    return (dot ? place_attribute(self, text, dot, part->at)
                : place_string(self, text.bytes, text.bytes + text.size, part->at)) &&
           compose_close(self);
}

static bool place_node(document *self, node *part, properties *given) {
    if (!given->at.line) return compose_node(self, part, (pm_text){0});
    properties taken = *given;
    *given = (properties){0};
    part->at = taken.at;
    if (self->tags == TAGS_CLOUDFORMATION && is_cloudformation_tag(taken.tag.written)) {
        return place_function(self, part, &taken);
    }
    return (!taken.tag.written.size || apply_tag(self, part, &taken.tag)) &&
           compose_node(self, part, taken.anchor);
}

bool place_scalar(document *self, pm_text text, bool is_plain, pm_position at, properties *given) {
    node part = {is_plain ? scalar_type(text, self->is_legacy) : TYPE_STRING,
                 .is_legacy = self->is_legacy, .is_untagged = is_plain, .at = at, .text = text};
    return place_node(self, &part, given);
}

bool place_collection(document *self, node_type type, pm_position at, properties *given) {
    return place_node(self, &(node){type, .at = at, .text = {"", 0}}, given);
}
