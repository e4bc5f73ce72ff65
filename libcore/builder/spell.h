/* Spelling specs as JSON. */
#ifndef PM_BUILDER_SPELL_H
#define PM_BUILDER_SPELL_H

#include "libcore/builder/building.h"

/* The document for the root, if there is one, and for the pending definitions. */
json_t *spell_document(building *run);
void reach_definition(building *run, const definition *reached);

#endif
