/* Names for the declared forms. The root chooses first, then the definitions, and then each other
 * form from its title or from the way that leads to it: the item of Pet's "tags" is PetTagsItem.
 *
 * Released names must last. So for a language that has them, forms are named twice: as release 1.0
 * did, and then again, where only a form whose words have changed takes a new name. */
#include <inttypes.h>

#include "plugins/kit/nominal/nominal.h"

enum { LONGEST_STEM = 48, SHORTEST_STEM = 16, MOST_STEPS = 16 };

typedef struct namer {
    pm_types *plan;
    pm_code_scope *reserved;
    unsigned options;     /* for words */
    const char **wanted;  /* by form: what it asked for when it was named first */
    pm_map *short_owners; /* in the native style: the one form that wants each short name */
} namer;

static pm_text hint_of(const namer *self, const pm_form *form) {
    return self->options & WORDS_FORMER ? form->former_hint : form->hint;
}

static const char *suffix(const namer *self, pm_text text) {
    return types_words(self->plan, text, PM_CODE_PASCAL, self->options);
}

static const char *identifier(const namer *self, pm_text text) {
    return types_identifier(self->plan, text, PM_CODE_PASCAL, self->options);
}

static const char *claim_free(const namer *self, const char *name) {
    if (pm_code_is_taken(self->reserved, name)) {
        name = pm_types_format(self->plan, "%.*sType", (int)strcspn(name, "_"), name);
    }
    return pm_code_claim(self->plan->scope, name);
}

static void claim(const namer *self, pm_form *form, const char *name) {
    const char **wanted = &self->wanted[form->index];
    if (*wanted && !strcmp(*wanted, name)) return;
    *wanted = name;
    form->former_name = form->name;
    form->name = claim_free(self, name);
}

/* --- The root and the definitions */

static void name_root(const namer *self) {
    pm_types *plan = self->plan;
    const char *given = pm_conversion_options(plan->conversion)->name;
    size_t size = strspn(given, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
    const char *wanted = identifier(self, text_of(given));
    /* A name that is a fit identifier already keeps its spelling, as "HTTPConfig" does. */
    if (*given >= 'A' && *given <= 'Z' && !given[size] && !strchr(wanted, '_')) wanted = given;
    claim(self, plan->root, wanted);
    if (!pm_code_is_taken(self->reserved, wanted)) return;
    pm_finding finding = {.severity = PM_WARNING, .code = "renamed"};
    finding.place = pm_node_place(plan->root->definition);
    pm_report_add(pm_conversion_report(plan->conversion), &finding,
                  "the module needs the name %s for something else, so the root type is %s", wanted,
                  plan->root->name);
}

/* The parts of such a definition were named after its lost name too. */
static void give_lost_names(const namer *self) {
    for (size_t i = 0; i < self->plan->renamed.count; i++) {
        pm_form *form = self->plan->renamed.items[i];
        bool has_it = form->name && pm_same_text(form->lost_name, pm_node_name(form->definition)) &&
                      !form->is_component;
        if (!has_it)
            form->stem = form->other_name = claim_free(self, identifier(self, form->lost_name));
    }
}

/* --- The way to a form */

/* A step such as "the object among these" or "what is guarded" is left out of the names below. */
static bool is_passed_over(const namer *self, const pm_form *form) {
    if (!form->parent) return false;
    pm_text hint = hint_of(self, form);
    if (!hint.size || (form->is_piece && form->parent->kind == PM_FORM_GUARDED)) return true;
    bool is_kind = pm_same_text(hint, text_of("object")) || pm_same_text(hint, text_of("array"));
    return is_kind && form->parent->kind == PM_FORM_UNION;
}

/* Deep inside a definition, the last steps say more than the whole way. */
static const char *stem_of(const namer *self, const pm_form *form) {
    const pm_form *parent = form->parent;
    const char *stem = suffix(self, hint_of(self, form));
    if (!*stem || strlen(parent->stem) + strlen(stem) <= LONGEST_STEM) {
        return pm_types_format(self->plan, "%s%s", parent->stem, stem);
    }
    for (size_t steps = 0; parent && steps < MOST_STEPS; parent = parent->parent, steps++) {
        if (is_passed_over(self, parent)) continue;
        const char *before = parent->parent ? suffix(self, hint_of(self, parent)) : parent->stem;
        if (strlen(stem) >= SHORTEST_STEM && strlen(before) + strlen(stem) > LONGEST_STEM) break;
        stem = pm_types_format(self->plan, "%s%s", before, stem);
    }
    return *stem >= '0' && *stem <= '9' ? pm_types_format(self->plan, "N%s", stem) : stem;
}

/* The form stands where its parent would, had that a name. */
static const pm_form *stand_in_for(const pm_form *form) {
    for (size_t steps = 0; steps < MOST_STEPS && !form->hint.size && !form->parent->is_declared;
         steps++)
        form = form->parent;
    return form;
}

/* --- Short names, in the native style */

/* "StringMax5000", for a rule about length that several places share. */
static const char *name_of_rule(pm_types *plan, const pm_form *form) {
    const pm_guard *only = form->rules.count == 1 ? pm_form_guard(form, 0) : NULL;
    if (!only || pm_guard_kind_of(only) != PM_GUARD_COUNT || pm_guard_kinds(only) != KINDS_STRING)
        return NULL;
    pm_shape_range range = pm_guard_range(only);
    if (range.max == PM_SHAPE_UNBOUNDED)
        return pm_types_format(plan, "StringMin%" PRIu64, range.min);
    if (!range.min) return pm_types_format(plan, "StringMax%" PRIu64, range.max);
    if (range.min == range.max) return pm_types_format(plan, "StringOf%" PRIu64, range.max);
    return pm_types_format(plan, "String%" PRIu64 "To%" PRIu64, range.min, range.max);
}

/* The last part of a name like "io.k8s.api.core.v1.Pod", or of the way to a member. Or NULL. */
static const char *short_name(const namer *self, const pm_form *form) {
    if (form->definition) {
        pm_text name = pm_node_name(form->definition);
        size_t dots = 0;
        size_t start = 0;
        for (size_t i = 0; i + 1 < name.size; i++) {
            if (name.bytes[i] != '.') continue;
            dots++;
            start = i + 1;
        }
        bool is_qualified = dots > 1 && name.bytes[start] >= 'A' && name.bytes[start] <= 'Z';
        return is_qualified ? identifier(self, (pm_text){name.bytes + start, name.size - start})
                            : NULL;
    }
    const char *name = form->is_shared ? name_of_rule(self->plan, form) : NULL;
    if (name) return name;
    const pm_form *whole = stand_in_for(form);
    bool is_member = !whole->is_piece && whole->parent->kind == PM_FORM_RECORD;
    return is_member ? identifier(self, whole->hint) : NULL;
}

static void find_short_owners(namer *self) {
    pm_types *plan = self->plan;
    self->short_owners = pm_map_new(plan->arena);
    for (size_t i = 0; i < plan->forms.count; i++) {
        const pm_form *form = form_at(plan, i);
        const char *name = form->is_declared ? short_name(self, form) : NULL;
        if (!name && form->definition) name = identifier(self, pm_node_name(form->definition));
        if (!name) continue;
        bool is_contested = pm_map_get(self->short_owners, name, strlen(name));
        pm_map_set(self->short_owners, name, strlen(name),
                   is_contested ? (const void *)self : form);
    }
}

static const char *free_short_name(const namer *self, const pm_form *form) {
    const char *name = self->short_owners ? short_name(self, form) : NULL;
    bool is_free = name && pm_map_get(self->short_owners, name, strlen(name)) == form &&
                   !pm_code_is_taken(self->plan->scope, name);
    return is_free ? name : NULL;
}

/* --- All forms */

static void name_nested(const namer *self, pm_form *form) {
    form->stem = form->parent->stem;
    if (!form->is_declared) {
        if (form->uses.count && !is_passed_over(self, form)) form->stem = stem_of(self, form);
        return;
    }
    const pm_form *whole = stand_in_for(form);
    pm_text title =
        whole->is_piece || form->is_shared ? text_of("") : types_short_title(whole->shape);
    const char *name = title.size ? identifier(self, title) : NULL;
    const char *before = self->wanted[form->index];
    bool is_own =
        name && ((before && !strcmp(before, name)) || !pm_code_is_taken(self->plan->scope, name));
    if (!is_own) name = free_short_name(self, form);
    is_own = name != NULL;
    if (!is_own) {
        name = pm_types_format(self->plan, "%s%s", stem_of(self, form),
                               whole->hint.size ? "" : "Value");
    }
    claim(self, form, name);
    if (is_own || !is_passed_over(self, form)) form->stem = form->name;
}

static bool is_in_turn(const namer *self, const pm_form *form) {
    return has_former_names(form) || !(self->options & WORDS_FORMER);
}

static void name_forms(const namer *self) {
    pm_types *plan = self->plan;
    if (plan->root && is_in_turn(self, plan->root)) name_root(self);
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_form *form = form_at(plan, i);
        if (form->definition && form != plan->root && is_in_turn(self, form)) {
            const char *name = free_short_name(self, form);
            claim(self, form, name ? name : identifier(self, pm_node_name(form->definition)));
        }
        form->stem = form->name;
    }
    if (self->options & WORDS_FORMER) give_lost_names(self);
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_form *form = form_at(plan, i);
        if (!form->definition && is_in_turn(self, form)) name_nested(self, form);
    }
}

void nominal_name(pm_types *plan) {
    namer self = {plan, pm_code_scope_new(plan->arena)};
    self.wanted = pm_arena_alloc(plan->arena, plan->forms.count + 1, sizeof *self.wanted);
    if (!self.wanted) return;
    pm_code_reserve_words(self.reserved, plan->language.reserved);
    pm_code_reserve_words(plan->scope, plan->language.reserved);
    pm_code_support_reserve(plan->support, self.reserved);
    pm_code_support_reserve(plan->support, plan->scope);
    if (plan->is_native) find_short_owners(&self);
    self.options = WORDS_FORMER;
    name_forms(&self);
    self.options = 0;
    name_forms(&self);
}
