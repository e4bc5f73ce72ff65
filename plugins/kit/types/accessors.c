/* What a printer reads of a finished plan. */
#include "plugins/kit/types/internal.h"

static const void *item_of(const pm_list *list, size_t index) {
    return index < list->count ? list->items[index] : NULL;
}

const pm_form *pm_types_declaration(const pm_types *plan, size_t index) {
    return item_of(&plan->declarations, index);
}

size_t pm_types_form_count(const pm_types *plan) { return plan->forms.count; }

const pm_form *pm_types_form(const pm_types *plan, size_t index) {
    return item_of(&plan->forms, index);
}

/* --- Forms */

pm_form_kind pm_form_kind_of(const pm_form *form) { return form->kind; }
bool pm_form_is(const pm_form *form, unsigned flags) { return form->flags & flags; }
const char *pm_form_name(const pm_form *form) { return form->name; }
const char *pm_form_former_name(const pm_form *form) {
    return form->former_name ? form->former_name : form->other_name;
}
size_t pm_form_index(const pm_form *form) { return form->index; }
size_t pm_form_position(const pm_form *form) { return form->position; }
size_t pm_form_use_count(const pm_form *form) { return form->uses.count; }
const pm_use *pm_form_use(const pm_form *form, size_t index) { return item_of(&form->uses, index); }
const pm_form *pm_form_resolve(const pm_form *form) {
    return form->resolved ? form->resolved : form;
}
const pm_form *pm_form_parent(const pm_form *form) { return form->parent; }
const pm_shape *pm_form_shape(const pm_form *form) { return form->shape; }
unsigned pm_form_kinds(const pm_form *form) { return form->kinds; }
unsigned pm_form_bits(const pm_form *form) { return form->bits; }
const char *pm_form_code(const pm_form *form) { return form->code; }
pm_tagging pm_form_tagging(const pm_form *form) { return form->tagging; }
pm_text pm_form_tag(const pm_form *form) { return form->tag; }
pm_text pm_form_content(const pm_form *form) { return form->content; }
const pm_use *pm_form_view(const pm_form *form, size_t index) {
    return item_of(&form->views, index);
}

const pm_form *pm_form_part(const pm_form *form, size_t index) {
    return index < form->uses.count ? use_at(form, index)->form : NULL;
}

size_t pm_form_length(const pm_form *form) {
    return form->kind == PM_FORM_ARRAY ? (size_t)form->view->array->length.min : 0;
}

/* --- Uses */

const pm_form *pm_use_form(const pm_use *use) { return use->form; }
bool pm_use_is(const pm_use *use, unsigned flags) { return use->flags & flags; }
const char *pm_use_name(const pm_use *use) { return use->name; }
const char *pm_use_former_name(const pm_use *use) { return use->former_name; }
pm_text pm_use_key(const pm_use *use) { return use->key; }
size_t pm_use_position(const pm_use *use) { return use->position; }
const pm_shape *pm_use_shape(const pm_use *use) { return use->written; }

const json_t *pm_use_value(const pm_use *use, size_t index) {
    return index < use->value_count ? use->values[index] : NULL;
}

/* --- Annotations */

static const json_t *annotation_of(pm_types *plan, const pm_shape *of, const char *id,
                                   const char *name) {
    const json_t *value = of ? pm_shape_own_annotation(of, id) : NULL;
    if (!value || strcmp(id, "title")) return value;
    if (!pm_json_is_string(value)) return NULL;
    if (!name) return value;
    const char *words = types_words(plan, pm_string_text(value), PM_CODE_PASCAL, 0);
    return strcmp(words, types_words(plan, text_of(name), PM_CODE_PASCAL, 0)) ? value : NULL;
}

/* What is said of a nullable form without a name also holds for the form within it. */
static const pm_shape *annotated_shape(const pm_form *form) {
    if (form->is_unannotated) return NULL;
    while (form->is_piece && form->parent->kind == PM_FORM_NULLABLE && !form->parent->is_declared) {
        form = form->parent;
    }
    return form->is_piece ? NULL : form->shape;
}

const json_t *pm_form_annotation(const pm_form *form, const char *id) {
    /* Only a definition is deprecated as a whole. Else that is said of the member that holds it. */
    if (!form->definition && !strcmp(id, "deprecated")) return NULL;
    return annotation_of(form->plan, annotated_shape(form), id, form->name);
}

const json_t *pm_use_annotation(const pm_use *use, const char *id) {
    const pm_node *node = use->written ? pm_shape_node(use->written) : NULL;
    bool is_definition = use->form && node && node == use->form->definition;
    return is_definition ? NULL : annotation_of(use->plan, use->written, id, use->name);
}

static const json_t *if_accepted(const pm_form *form, const pm_shape *of, const json_t *value) {
    if (!value || !(PM_MASK(pm_json_kind(value)) & form->kinds)) return NULL;
    bool is_accepted =
        types_read_exactly(form->plan, value) && pm_shape_accepts(of, value) == PM_SHAPE_YES;
    return is_accepted ? value : NULL;
}

const json_t *pm_form_default(const pm_form *form) {
    const pm_shape *of = annotated_shape(form);
    return of ? if_accepted(form, of, pm_shape_own_annotation(of, "default")) : NULL;
}

const json_t *pm_use_default(const pm_use *use) {
    if (!use->written || !use->form) return NULL;
    return if_accepted(use->form, use->written, pm_shape_annotation(use->written, "default"));
}
