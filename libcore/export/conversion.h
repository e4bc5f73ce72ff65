/* The state of one conversion, and the steps that write a dialect.
 *
 * Everything is settled on the model first: what each keyword is called, and where each node
 * stands. Writing then only copies it out, and spells each reference from where its ends landed. */
#ifndef PM_EXPORT_CONVERSION_H
#define PM_EXPORT_CONVERSION_H

#include "libcore/host/dialects.h"
#include "libcore/host/report.h"
#include "libcore/model/model.h"
#include "libcore/support/text.h"
#include "libcore/support/uri.h"

/* What the writer knows of a node. */
typedef struct standing {
    size_t last_walk;
    size_t holders; /* the constraints that hold it, as opposed to referring to it */
    bool is_referred;
    bool is_defined;
    size_t depth;
    const pm_place *output;  /* NULL until it is placed */
    const pm_node *resource; /* the root of its resource in the output */
} standing;

struct pm_conversion {
    pm_context *context;
    pm_schema *schema;
    pm_arena *arena; /* the schema's */
    pm_report *report;
    pm_convert_options options;
    const pm_target *target;      /* NULL for a dialect */
    const dialect_index *dialect; /* NULL for a target, and when no dialect is loaded */
    bool converts_outside;        /* other documents are being converted too */
    bool relinks_outside;         /* the same, and the caller respells the references to them */
    bool writes_whole;            /* the source is a document that is given back */
    size_t pass_depth;
    pm_map *type_names; /* by node */

    pm_list standings; /* by node index */
    standing spare_standing;
    size_t walk_count;
    pm_map *definition_names;
    pm_map *good_exports; /* their texts */
    size_t export_count;
};

/* --- convert.c */

/* The status after a handler has run, with a diagnostic even when the handler gave none. */
pm_status outcome(pm_conversion *self, pm_status status, const char *name);
/* Takes the steps that come before a target writes. */
pm_status prepare_for_analysis(pm_conversion *self, const char *name);

/* --- entries.c, only.c */

/* With `places_all`, the root also holds the entries that are no definitions. */
pm_status prepare_entries(pm_conversion *self, bool places_all);
/* What holds those entries under their pointers, or NULL. */
pm_constraint *placed_entries(const pm_node *root);
/* Once a target has written: reports the type of each entry. */
void name_entries(pm_conversion *self);
pm_status keep_only_selected(pm_conversion *conversion);

/* --- whole.c */

bool can_write_whole(const pm_conversion *self);
/* A new document, or NULL. `placed` maps pointers to schemas. */
json_t *write_whole(pm_conversion *self, json_t *components, json_t *placed);

/* --- unclaimed.c */

void attach_unclaimed_references(pm_conversion *self);
json_t *write_unclaimed(pm_conversion *self, const pm_constraint *unknown);

/* --- survey.c */

/* Never NULL; after a failed allocation it is a scratch one. */
standing *standing_of(pm_conversion *self, const pm_node *node);
/* True for a node that stays in its own document. */
bool is_external(const pm_conversion *self, const pm_node *node);
/* Lists the nodes to be written and counts their holders. `edit` may be NULL; it runs on each node
 * before its children are looked at. */
pm_list survey(pm_conversion *self, void (*edit)(pm_conversion *self, pm_node *node));
/* True for a node so small that a copy reads better than a reference. */
bool is_cheap_to_repeat(const pm_node *node);
/* True for a node that cannot simply be written where it is held. */
bool needs_definition(pm_conversion *self, const pm_node *node);

/* --- root.c */

/* Sets the id, title and description of the options. */
void set_root_metadata(pm_conversion *self);
const char *default_root_name(pm_conversion *self);
void name_dialect(pm_conversion *self);

/* --- flatten.c */

/* Makes the schema one resource, when its nodes cannot all stay in their own. */
pm_status flatten_if_needed(pm_conversion *self);

/* --- outside.c */

/* The settings of a dialect, ending in NULL. */
extern const char *const DIALECT_SETTINGS[];

pm_status read_dialect_settings(pm_conversion *self);
void warn_of_outside_documents(pm_conversion *self);
/* Where a fragment of another document will be once that is converted. The same text if it stays.
 */
pm_text pointer_after_conversion(pm_conversion *self, const pm_constraint *reference,
                                 pm_text fragment);

/* --- settle.c, exports.c */

/* Writes a keyword in the form that a plugin supplies for this dialect, if one does. */
void apply_export(pm_conversion *self, pm_constraint *constraint);
/* Gives each constraint a name that is unique on its node and means the same in the dialect. */
void settle_node(pm_conversion *self, pm_node *node);

/* --- arrange.c, names.c */

/* Appends the keyword that has a role in the dialect. The operand is taken. */
pm_constraint *add_of_role(pm_conversion *self, pm_node *node, pm_role role, json_t *operand);
/* Gives each node one place in the output. Returns the node to write: the root, or for a dialect
 * that wraps its schemas, one that holds them all. */
pm_node *arrange(pm_conversion *conversion);
/* False when the name is taken. */
bool reserve_definition_name(pm_conversion *self, pm_text name);
/* A name for a definition that no other has. */
pm_text claim_definition_name(pm_conversion *self, const pm_node *node);

/* --- references.c, write.c */

/* The new text of a reference that was written as `written`. `target` may be NULL. */
json_t *spell_reference(pm_conversion *conversion, const pm_constraint *constraint, json_t *written,
                        const pm_node *target);
/* A new document, or NULL. */
json_t *write_dialect(pm_conversion *self);

#endif
