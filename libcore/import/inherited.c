/* A document that names no dialect takes its referrer's. When a conversion leaves it outside, the
 * result hands it another one, so import notes what in it could then mean something else. */
#include "libcore/import/importer.h"

inheritance *inheritance_for(importer *self, const resource *referrer, const pm_value *top) {
    const source *from = referrer->place->source;
    if (names_dialect(top) || !referrer->reading.dialect || !(from->is_main || from->inherited)) {
        return NULL;
    }
    inheritance *made = pm_arena_alloc(self->schema->arena, 1, sizeof *made);
    if (made) made->dialect = referrer->reading.dialect;
    return made;
}

void note_inherited_keyword(importer *self, const pm_constraint *constraint, bool is_restated) {
    inheritance *inherited = constraint->node->place->source->inherited;
    void **slot = inherited ? importer_memo(self, inherited, constraint->spelling) : NULL;
    if (!slot) return;
    if (!*slot && (*slot = pm_arena_alloc(self->schema->arena, 1, sizeof(inherited_keyword)))) {
        if (!inherited->keywords.count) {
            pm_list_push(&self->schema->inheritances, self->schema->arena, inherited);
        }
        pm_list_push(&inherited->keywords, self->schema->arena, *slot);
    }
    inherited_keyword *noted = *slot;
    if (!noted) return;
    if (!noted->example || (is_restated && !noted->is_restated)) noted->example = constraint;
    noted->is_restated |= is_restated;
    bool could_apply =
        pm_constraint_applies(constraint) ||
        (!constraint->keyword && dialect_row_named(inherited->dialect, constraint->spelling));
    const pm_constraint *hiding =
        could_apply ? node_find_role(constraint->node, PM_ROLE_REFERENCE) : NULL;
    if (hiding && hiding != constraint) inherited->beside_reference = constraint;
}
