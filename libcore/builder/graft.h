/* Embedding one schema in another. */
#ifndef PM_BUILDER_GRAFT_H
#define PM_BUILDER_GRAFT_H

#include "libcore/builder/building.h"

/* A node of another schema, which a node of the new one is to apply. */
typedef struct embedding {
    pm_node *host;
    const attachment *attached;
} embedding;

void graft_all(pm_schema *schema, const pm_list *embeddings, pm_arena *scratch);

#endif
