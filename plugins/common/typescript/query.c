/* Questions that the printers ask of a finished plan. */
#include "plugins/common/typescript/form.h"

enum { LONGEST_ALIAS_CHAIN = 32 };

const form *form_resolve(const form *of) {
    for (unsigned step = 0; step < LONGEST_ALIAS_CHAIN; step++) {
        if (of->kind != FORM_UNION || of->parts.count != 1 || of->checks.count) break;
        of = of->parts.at->form;
    }
    return of;
}

const json_t *form_use_annotation(const form_use *use, const char *id) {
    if (!use->written || use->written == (use->form->definition ? use->form->shape : NULL)) {
        return NULL;
    }
    return use->form->definition ? pm_shape_own_annotation(use->written, id)
                                 : pm_shape_annotation(use->written, id);
}

const json_t *form_annotation(const form *of, const char *id) {
    return of->definition ? pm_shape_own_annotation(of->shape, id) : NULL;
}

bool form_is_open(const form *of) {
    of = form_resolve(of);
    return of->kind == FORM_UNKNOWN && !of->checks.count;
}

bool form_is_never(const form *of) { return form_resolve(of)->kind == FORM_NEVER; }

bool form_is_enum(const form *of) {
    of = form_resolve(of);
    return of->kind == FORM_VALUES && of->view->kinds == KINDS_STRING;
}

bool form_is_record(const form *of) {
    if (of->kind != FORM_OBJECT || of->parts.count) return false;
    if (!of->patterns.count) return !form_is_never(of->rest.form);
    return of->patterns.count == 1 && form_is_never(of->rest.form);
}

unsigned keyword_kinds(const pm_constraint *constraint) {
    const pm_keyword *keyword = pm_constraint_keyword(constraint);
    return keyword && keyword->kinds ? keyword->kinds : PM_MASK_ALL;
}
