/* Names for members, variants and views, each unique within its form. */
#include "plugins/kit/nominal/nominal.h"

typedef struct naming {
    const pm_form *owner;
    const pm_list *uses;
    pm_code_case style;
    bool are_members; /* no language can give one a second name */
    pm_arena *scratch;
    pm_code_scope *scope;
    const char **wanted; /* by use: what it asked for when it was named first */
} naming;

static const char *spell(const naming *self, const pm_use *use, unsigned options) {
    pm_types *plan = self->owner->plan;
    pm_text label = options & WORDS_FORMER ? use->former_label : use->label;
    const char *name = types_identifier(plan, label, self->style, options);
    return plan->language.respell ? plan->language.respell(plan, self->owner, name) : name;
}

/* Release 1.0 only took the accents off Latin-1, and lost or numbered other letters. */
static bool has_other_letters(pm_text text) {
    for (size_t i = 0; i < text.size; i++) {
        if ((unsigned char)text.bytes[i] > 0xC3) return true;
    }
    return false;
}

/* A member has no second name, and that of a variant with a payload cannot stand in a pattern. So
 * these keep a released name unless it was plainly wrong: it misled, lost letters, or ended within
 * a word. */
static bool keeps_name(const naming *self, const pm_use *use, const char *former,
                       const char *name) {
    if (!strcmp(former, name)) return true;
    if (has_other_letters(use->label)) return false;
    if (self->are_members) return true;
    if (self->uses != &self->owner->uses || !use->form) return false;
    if (strcmp(types_words(use->plan, use->label, self->style, WORDS_FORMER),
               types_words(use->plan, use->former_label, self->style, WORDS_FORMER)) != 0)
        return false;
    size_t size = strlen(use->name);
    return use->label.size <= LONGEST_FORMER ||
           (!strncmp(use->name, name, size) && name[size] >= 'A' && name[size] <= 'Z');
}

/* Labels that differ only in their signs, as "a+" and "a-" do, have those spelled. */
static void give_names(const naming *self, unsigned options) {
    pm_code_scope *plain = pm_code_scope_new(self->scratch);
    pm_code_scope *shared = pm_code_scope_new(self->scratch);
    const char **names = pm_arena_alloc(self->scratch, self->uses->count, sizeof *names);
    for (size_t i = 0; names && i < self->uses->count; i++) {
        names[i] = spell(self, self->uses->items[i], options);
        if (!pm_code_reserve(plain, names[i])) pm_code_reserve(shared, names[i]);
    }
    for (size_t i = 0; names && i < self->uses->count; i++) {
        pm_use *use = self->uses->items[i];
        const char *name = names[i];
        if (pm_code_is_taken(shared, name) && !(use->flags & PM_USE_REST && self->are_members))
            name = spell(self, use, options | WORDS_SIGNS);
        if (self->wanted[i] && keeps_name(self, use, self->wanted[i], name)) continue;
        self->wanted[i] = name;
        use->former_name = use->name;
        const char *claimed = pm_code_claim(self->scope, name);
        use->name = strcmp(claimed, name) ? pm_types_format(use->plan, "%s", claimed) : name;
    }
}

static void name_uses(naming self) {
    pm_types *plan = self.owner->plan;
    if (!self.uses->count) return;
    self.scratch = pm_arena_new();
    self.scope = pm_code_scope_new(self.scratch);
    self.wanted = pm_arena_alloc(self.scratch, self.uses->count, sizeof *self.wanted);
    if (self.wanted && has_former_names(self.owner)) give_names(&self, WORDS_FORMER);
    if (self.wanted) give_names(&self, 0);
    if (pm_arena_failed(self.scratch)) pm_arena_keep(plan->arena, NULL);
    pm_arena_free(self.scratch);
}

void nominal_name_uses(pm_types *plan) {
    const pm_language *language = &plan->language;
    for (size_t i = 0; i < plan->forms.count; i++) {
        const pm_form *form = form_at(plan, i);
        if (form->is_unused) continue;
        if (form->kind == PM_FORM_ENUM || form->kind == PM_FORM_UNION)
            name_uses((naming){form, &form->uses, language->variant_case});
        if (form->kind == PM_FORM_RECORD || form->kind == PM_FORM_SORTED)
            name_uses((naming){form, &form->uses, language->member_case, .are_members = true});
        name_uses((naming){form, &form->views, language->member_case});
    }
}
