/* Unions, and the discriminators of those that have a tag. */
#include "python.h"

enum { DEEPEST_VARIANT = 4, MANY_MODELS = 4 };
/* Python's compiler recurses along `A | B | C`, and gives up near 3,000. */
enum { MOST_OPERANDS = 1000 };

/* --- Variants */

typedef struct variants {
    pm_list forms;
    size_t model_count;
    bool has_none;
} variants;

static bool is_plain_union(const pm_form *form) {
    return pm_form_kind_of(form) == PM_FORM_NULLABLE ||
           (pm_form_kind_of(form) == PM_FORM_UNION && !pm_form_tag(form).bytes);
}

/* Python has no unions within unions, so those without a name or a tag are taken apart. */
static void gather(module *self, const pm_form *form, variants *found) {
    found->has_none |= pm_form_kind_of(form) == PM_FORM_NULLABLE;
    const pm_form *part = NULL;
    for (size_t i = 0; (part = pm_form_part(form, i)); i++) {
        while (!pm_form_name(part) && pm_form_kind_of(part) == PM_FORM_ALIAS)
            part = pm_form_part(part, 0);
        if (pm_form_kind_of(pm_form_resolve(part)) == PM_FORM_NULL) {
            found->has_none = true;
        } else if (!pm_form_name(part) && is_plain_union(part)) {
            gather(self, part, found);
        } else {
            found->model_count += record_of(pm_form_resolve(part)) != NULL;
            pm_list_push(&found->forms, pm_types_arena(self->plan), part);
        }
    }
}

/* Each type once, with one Literal for all the strings. */
static const char *spell_variants(module *self, const variants *found) {
    pm_code_scope *seen = pm_code_scope_new(pm_types_arena(self->plan));
    pm_buffer parts = {0};
    pm_buffer strings = {0};
    bool is_long = found->forms.count > MOST_OPERANDS;
    const char *between = is_long ? ", " : " | ";
    for (size_t i = 0; i < found->forms.count; i++) {
        const pm_form *form = found->forms.items[i];
        const char *type = spell(self, form);
        if (pm_form_name(form) || pm_form_kind_of(form) != PM_FORM_ENUM || *type != 'L') {
            if (pm_code_reserve(seen, type)) add_part(&parts, between, type);
            continue;
        }
        for (size_t j = 0; pm_form_use(form, j); j++) {
            const char *value = value_literal(self, pm_use_value(pm_form_use(form, j), 0));
            if (pm_code_reserve(seen, value)) add_part(&strings, ", ", value);
        }
    }
    const char *listed = pm_types_keep(self->plan, &strings);
    if (found->has_none) add_part(&parts, between, "None");
    const char *others = pm_types_keep(self->plan, &parts);
    if (is_long && *others) others = TEXT("typing.Union[%s]", others);
    return join(self, *listed ? TEXT("Literal[%s]", listed) : "", " | ", others);
}

/* --- Tags */

static const pm_use *member_with_key(const pm_form *record, pm_text key) {
    const pm_use *member = NULL;
    for (size_t i = 0; record && (member = pm_form_use(record, i)); i++) {
        pm_text own = pm_use_key(member);
        if (own.bytes && own.size == key.size && !memcmp(own.bytes, key.bytes, key.size)) break;
    }
    return member;
}

/* The name of the field for the tag, if each model that the form may hold has the same; or NULL. */
static const char *tag_field(const pm_form *form, pm_text tag, size_t depth) {
    form = pm_form_resolve(form);
    const pm_use *member = member_with_key(record_of(form), tag);
    if (member) return pm_use_name(member);
    bool has_variants =
        pm_form_kind_of(form) == PM_FORM_UNION || pm_form_kind_of(form) == PM_FORM_GUARDED;
    const char *common = NULL;
    for (size_t i = 0; has_variants && depth < DEEPEST_VARIANT && pm_form_part(form, i); i++) {
        const char *name = tag_field(pm_form_part(form, i), tag, depth + 1);
        if (!name || (common && strcmp(common, name))) return NULL;
        common = name;
    }
    return common;
}

/* Pydantic's own discriminator reads the tags from Literal fields, and would take the field's name
 * for the tag's in JSON. */
static bool suits_pydantic(const pm_form *form, const char *name) {
    pm_text tag = pm_form_tag(form);
    if (strlen(name) != tag.size || memcmp(name, tag.bytes, tag.size)) return false;
    for (size_t i = 0; pm_form_part(form, i); i++) {
        const pm_use *member = member_with_key(record_of(pm_form_part(form, i)), tag);
        const pm_form *values = member ? pm_use_form(member) : NULL;
        if (!values || pm_form_kind_of(values) != PM_FORM_ENUM || pm_form_name(values))
            return false;
    }
    return true;
}

static const char *variants_by_tag(module *self, const pm_form *form) {
    pm_buffer entries = {0};
    const pm_use *variant = NULL;
    for (size_t i = 0; (variant = pm_form_use(form, i)); i++) {
        const char *type = spell(self, pm_use_form(variant));
        for (size_t j = 0; pm_use_value(variant, j); j++) {
            add_part(&entries, ", ", value_literal(self, pm_use_value(variant, j)));
            add_part(&entries, ": ", type);
        }
    }
    return pm_types_keep(self->plan, &entries);
}

/* A tag that is named like an attribute of every model would find that attribute. */
static bool is_attribute(module *self, pm_text tag, const char *field) {
    static const char hidden[] = " _abc_impl _absence _calculate_keys _copy_and_set_values "
                                 "_get_value _iter _rules _setattr_handler ";
    bool is_special =
        tag.size > 4 && !memcmp(tag.bytes, "__", 2) && !memcmp(tag.bytes + tag.size - 2, "__", 2);
    return is_special || field[strlen(field) - 1] == '_' ||
           strstr(hidden, TEXT(" %.*s ", (int)tag.size, tag.bytes));
}

/* The variants under PM_TAG_KEPT are disjoint, so they are right without a discriminator too. */
const char *spell_union(module *self, const pm_form *form) {
    variants found = {0};
    gather(self, form, &found);
    const char *all = spell_variants(self, &found);
    if (!is_plain_union(form) && pm_form_tagging(form) != PM_TAG_KEPT) {
        return TEXT("Annotated[%s, Chosen(%s, {%s})]", all, string_literal(self, pm_form_tag(form)),
                    variants_by_tag(self, form));
    }
    const char *name = is_plain_union(form) ? NULL : tag_field(form, pm_form_tag(form), 0);
    if (!name || !*name || is_attribute(self, pm_form_tag(form), name))
        return found.model_count < MANY_MODELS ? all : TEXT("Annotated[%s, PARSED_ONCE]", all);
    if (suits_pydantic(form, name))
        return TEXT("Annotated[%s, Field(discriminator=\"%s\")]", all, name);
    return TEXT("Annotated[%s, Tagged(%s, \"%s\", {%s})]", all,
                string_literal(self, pm_form_tag(form)), name, variants_by_tag(self, form));
}
