/* Saying what changed. The words always go from the old schema to the new: a keyword that only the
 * target has is new when the target is the new schema, and is gone when it is the old one. */
#include "plugins/kit/search/changes.h"

enum { MOST_LISTED = 5 };

typedef struct wording {
    pm_search *search;
    bool is_forward;
    const fault *fault;
    const pm_value *value;
    const pm_constraint *own;    /* the target's keyword */
    const pm_constraint *theirs; /* the source's that stands for it, or NULL */
} wording;

static const struct {
    const char *id;
    const char *noun;
    const char *relative; /* says much the same */
} NOUNS[] = {
    {"minimum", "minimum", "exclusiveMinimum"},
    {"maximum", "maximum", "exclusiveMaximum"},
    {"exclusiveMinimum", "exclusive minimum", "minimum"},
    {"exclusiveMaximum", "exclusive maximum", "maximum"},
    {"minLength", "minimum length"},
    {"maxLength", "maximum length"},
    {"minItems", "minimum number of items"},
    {"maxItems", "maximum number of items"},
    {"minProperties", "minimum number of members"},
    {"maxProperties", "maximum number of members"},
    {"minContains", "minimum number of matching items"},
    {"maxContains", "maximum number of matching items"},
    {"multipleOf", "step"},
    {"pattern", "pattern"},
    {"format", "format"},
    {"type", "type"},
    {"enum", NULL, "const"},
    {"const", NULL, "enum"},
    {"anyOf", NULL, "oneOf"},
    {"oneOf", NULL, "anyOf"},
};

static size_t row_of(const pm_constraint *keyword) {
    size_t row = 0;
    while (row < COUNT_OF(NOUNS) && !is_keyword(keyword, NOUNS[row].id)) row++;
    return row;
}

static const char *noun_of(const pm_constraint *keyword) {
    return row_of(keyword) < COUNT_OF(NOUNS) ? NOUNS[row_of(keyword)].noun : NULL;
}

static const pm_constraint *find_keyword(const pm_list *sites, const char *id) {
    for (size_t i = sites->count; id && i--;) {
        const pm_constraint *found = pm_node_find(((const site *)sites->items[i])->node, id);
        if (found && pm_constraint_applies(found)) return found;
    }
    return NULL;
}

static const char *either(const wording *self, const char *backward, const char *forward) {
    return self->is_forward ? forward : backward;
}

static const char *show_operand(const wording *self, const pm_constraint *of) {
    return value_show(self->search,
                      &constant_of_json(self->search, pm_constraint_operand(of))->value);
}

static const char *word_operands(const wording *self) {
    pm_search *search = self->search;
    if (!self->theirs) {
        return search_printf(search, "the %s %s is %s", noun_of(self->own),
                             show_operand(self, self->own), either(self, "new", "gone"));
    }
    const pm_constraint *was = self->is_forward ? self->own : self->theirs;
    const pm_constraint *now = self->is_forward ? self->theirs : self->own;
    const json_t *operands[] = {pm_constraint_operand(was), pm_constraint_operand(now)};
    if (row_of(was) != row_of(now)) {
        return search_printf(search, "the %s %s became the %s %s", noun_of(was),
                             show_operand(self, was), noun_of(now), show_operand(self, now));
    }
    bool has_order = pm_json_is_number(operands[0]) && !is_keyword(was, "multipleOf");
    const char *verb = !has_order                                      ? "changed"
                       : pm_json_compare(operands[0], operands[1]) < 0 ? "rose"
                                                                       : "fell";
    return search_printf(search, "the %s %s from %s to %s", noun_of(was), verb,
                         show_operand(self, was), show_operand(self, now));
}

static const char *kind_in_words(const pm_value *value) {
    static const char *const NAMES[] = {"null",       "a boolean", "an integer", "an integer",
                                        "a fraction", "a string",  "an array",   "an object"};
    return NAMES[value->kind];
}

static const char *word_verdict(const wording *self, const char *what, bool is_plural) {
    return search_printf(self->search, "%s %s %s allowed", what, is_plural ? "are" : "is",
                         either(self, "no longer", "newly"));
}

static const char *word_values(const wording *self) {
    pm_search *search = self->search;
    if (!self->theirs) {
        return search_printf(search, "the value is %s limited to %s",
                             either(self, "now", "no longer"), show_operand(self, self->own));
    }
    const json_t *listed = pm_constraint_operand(self->theirs);
    const char *text = value_show(search, self->value);
    size_t count = 1;
    for (size_t i = 0; is_keyword(self->theirs, "enum") && i < json_array_size(listed); i++) {
        const pm_value *value = &constant_of_json(search, json_array_get(listed, i))->value;
        if (pm_value_equal(value, self->value) || holds(search, self->fault->claim, value) != YES)
            continue;
        if (++count <= MOST_LISTED)
            text = search_printf(search, "%s, %s", text, value_show(search, value));
    }
    if (count > MOST_LISTED)
        text = search_printf(search, "%s and %zu more", text, count - MOST_LISTED);
    return word_verdict(self, text, count > 1);
}

static const site *declaring_site(const pm_list *sources, const constant *name) {
    for (size_t i = 0; i < sources->count; i++) {
        const site *of = sources->items[i];
        for (size_t j = 0; j < of->clauses.count; j++) {
            const clause *part = clause_at(of, j);
            if (part->kind == CLAUSE_MEMBER && part->name == name) return part->child;
        }
    }
    return NULL;
}

static const char *word_member(const wording *self, const pm_list *sources, change *out) {
    pm_search *search = self->search;
    const fault *wrong = self->fault;
    const char *member =
        search_printf(search, "the member %s", value_show(search, &wrong->name->value));
    const site *declared = declaring_site(sources, wrong->name);
    if (declared) out->places[0] = (pm_finding){.place = pm_node_place(declared->node)};
    if (wrong->code) {
        return search_printf(search,
                             "%s is %s, and %s data may use that name for something else; "
                             "--declared-only assumes that it does not",
                             member, either(self, "newly declared", "no longer declared"),
                             either(self, "old", "new"));
    }
    if (wrong->clause->kind == CLAUSE_REQUIRED) {
        return search_printf(search, "%s is %s required%s", member,
                             either(self, "now", "no longer"),
                             is_keyword(self->own, "required") ? "" : " along with another");
    }
    if (declared || wrong->clause->kind == CLAUSE_MEMBER) return word_verdict(self, member, false);
    return word_verdict(
        self, search_printf(search, "members such as %s", value_show(search, &wrong->name->value)),
        true);
}

static const char *word_choice(const wording *self, change *out) {
    pm_search *search = self->search;
    const char *shown = is_scalar(self->value)
                            ? value_show(search, self->value)
                            : search_printf(search, "%s like this", kind_in_words(self->value));
    if (!self->fault->code) return word_verdict(self, shown, false);
    out->code = "oneOf-overlap";
    return search_printf(search, "%s %s more than one branch of \"oneOf\"", shown,
                         either(self, "now matches", "used to match"));
}

static const char *word_clause(const wording *self, const pm_list *sources, change *out) {
    pm_search *search = self->search;
    if (self->fault->name) return word_member(self, sources, out);
    if (self->fault->clause->kind == CLAUSE_BRANCHES) return word_choice(self, out);
    if (is_keyword(self->own, "enum") || is_keyword(self->own, "const")) return word_values(self);
    if (is_keyword(self->own, "type") && !self->theirs) {
        return search_printf(search, "the type is %s limited to %s",
                             either(self, "now", "no longer"), show_operand(self, self->own));
    }
    if (is_keyword(self->own, "uniqueItems")) return word_verdict(self, "equal items", true);
    if (noun_of(self->own)) return word_operands(self);
    pm_text keyword = pm_constraint_spelling(self->own);
    return search_printf(search, "\"%.*s\" %s %s", (int)keyword.size, keyword.bytes,
                         either(self, "now refuses", "no longer refuses"),
                         value_show(search, self->value));
}

void word_change(comparison *self, const fault *wrong, const pm_list *sources,
                 const pm_value *value, change *out) {
    wording words = {self->search, self->is_forward, wrong, value};
    if (!wrong->clause) {
        out->code = "false";
        out->message = word_verdict(&words, "a value here", false);
        return;
    }
    words.own = wrong->clause->constraint;
    words.theirs = find_keyword(sources, pm_constraint_id(words.own));
    size_t row = row_of(words.own);
    if (!words.theirs && row < COUNT_OF(NOUNS))
        words.theirs = find_keyword(sources, NOUNS[row].relative);
    if (words.theirs) out->places[0] = (pm_finding){.constraint = words.theirs};
    out->code = wrong->code ? wrong->code : pm_constraint_id(words.own);
    out->message = word_clause(&words, sources, out);
}
