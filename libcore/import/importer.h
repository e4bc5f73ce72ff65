/* The state of one import.
 *
 * Each document is walked once, whole, which makes its nodes and finds its ids and anchors. A work
 * queue then follows references from the root, and only what it reaches counts: a fault in an
 * unused part of another document is held back and never reported. */
#ifndef PM_IMPORT_IMPORTER_H
#define PM_IMPORT_IMPORTER_H

#include "libcore/host/dialects.h"
#include "libcore/host/report.h"
#include "libcore/model/model.h"
#include "libcore/support/text.h"
#include "libcore/support/uri.h"

/* How a resource's keywords are read. */
typedef struct reading {
    const dialect_index *dialect; /* NULL when no dialect is loaded */
    const pm_value *vocabularies; /* a custom meta-schema's choice, else NULL */
    const char *meta_uri;         /* of a custom meta-schema, else NULL */
} reading;

typedef struct resource {
    const char *uri;
    const pm_value *value;
    const pm_place *place;
    pm_node *root;
    reading reading;
    const dialect_index *container; /* the dialect that recognised a collection, if one did */
    pm_map *anchors;
    pm_map *dynamic_anchors;
    bool has_id;
    bool is_collection;
    bool is_used;
} resource;

/* What a subschema inherits from the schemas around it. */
typedef struct scope {
    resource *resource;
    size_t depth;
    bool holds_back_faults;
    const pm_constraint *expanding; /* set inside the result of a keyword's `expand` */
    pm_constraint *holder;
    const char *const *ignored; /* members of this one object that are no keywords */
} scope;

typedef enum usage {
    UNUSED,
    DORMANT,  /* written by conversions, but never applied: an unused definition, say */
    OPTIONAL, /* applied by an entry of a collection that a fault only leaves out */
    APPLIED
} usage;

typedef struct node_state {
    resource *resource;
    usage usage;
    bool holds_back_faults;
    bool is_faulty; /* a warning told of what would be an error if it were applied */
} node_state;

typedef struct importer {
    pm_context *context;
    pm_schema *schema;
    pm_import_options options;
    pm_report *report;
    pm_arena *arena; /* for what ends with the import */
    bool is_nested;  /* imports a schema that checks another import */
    bool gave_up;    /* a limit was passed */

    pm_list states; /* node_state, by node index */
    node_state spare_state;
    pm_list all_resources;   /* resource */
    pm_map *resources;       /* by URI */
    pm_map *dynamic_anchors; /* a name to the pm_list of its nodes */
    pm_map *retrievals;      /* a URI to its retrieval */
    pm_map *followed;        /* a value that refers to a part of a collection, to its pm_cursor */
    pm_map *memos;           /* see importer_memo */
    size_t document_count;
    pm_text fragment; /* of the main document, decoded */

    pm_report *held_back;
    pm_list held_back_nodes; /* the node of each diagnostic there */
    pm_list queue;
    pm_list unresolved; /* reference */
    pm_list dynamic_references;
    pm_list unhandled; /* pm_constraint */
} importer;

/* --- importer.c */

bool importer_stopped(const importer *self);
/* Never NULL; after a failed allocation it is a scratch state. */
node_state *importer_state(importer *self, const pm_node *node);
/* The report for a diagnostic about a node. Call importer_settle after adding to it. */
pm_report *importer_report_for(importer *self, const pm_node *node);
void importer_settle(importer *self, const pm_node *node);
/* Adds a diagnostic about a node, now or once the node proves to be used. */
void importer_say(importer *self, const pm_node *node, pm_finding finding, const char *format, ...)
    PM_PRINTF(4, 5);
void importer_release_held_back(importer *self);
/* A slot, NULL at first, for a result that depends only on `owner` and `key`. NULL on failure. */
void **importer_memo(importer *self, const void *owner, pm_text key);

/* --- documents.c */

/* Walks a document that the schema owns. Returns the resource at its top, or NULL. */
resource *import_document(importer *self, source from, reading how, bool holds_back_faults);
/* Enters a resource under a URI. False when another has it. */
bool register_resource(importer *self, const char *uri, resource *entry);
resource *new_resource(importer *self, const char *uri, const pm_value *value, reading how);

/* A copy of the resource that reads its keywords in another way. NULL on failure. */
resource *view_of_resource(importer *self, const resource *of, reading how);

/* --- listing.c, collections.c */

/* Makes the top of a collection a node that holds its components, which `list` finds. */
void import_collection(importer *self, scope within, void (*list)(pm_listing *, pm_cursor));
/* Lists the schemas under the `definitions_pointer` of the listing's dialect. */
void list_definitions(pm_listing *listing, pm_cursor top);
/* Makes a node with nothing on it the root of a collection. */
pm_node *new_collection_root(importer *self, resource *top);
void add_component(importer *self, pm_node *root, pm_node *node, pm_text name);
/* The document plugin that recognises the value, or NULL. */
const pm_document_kind *recognising_kind(importer *self, const pm_value *top, pm_text *dialect);
/* Marks the entries that reach a fault, and says so. */
void leave_out_broken_entries(importer *self);

/* --- named.c */

/* Replaces the root with the schema that `options.root` names, or with NULL and an error. */
void choose_named_root(importer *self);

/* --- operand.c */

/* True, with an error, for data that was given in place of a schema. */
bool refuse_data(importer *self, const pm_value *top, const pm_place *place);
bool looks_like_data(const importer *self, const pm_value *top);
bool checks_nothing(const pm_node *root);

/* --- habits.c */

/* The row of another dialect in which authors mean this member, or NULL. */
const dialect_row *habit_row(importer *self, pm_node *node, const pm_member *member,
                             const dialect_row *own);
/* A note under the lenient reading, and else a hint. */
void tell_of_habit(importer *self, const pm_constraint *constraint, const pm_value *value,
                   bool is_hidden);

/* Notes another document in which the lenient reading made a difference. */
void note_habits_outside(importer *self);

/* --- retrieve.c */

typedef struct retrieval {
    source from;        /* its document is NULL when it could not be had */
    pm_report *report;  /* of reading it */
    const char *advice; /* when it was not found */
} retrieval;

/* Finds and reads the document at a URI, once. The schema owns it. NULL when memory runs out. */
const retrieval *retrieve(importer *self, const char *uri, const source *referrer);
/* Makes the schema own a document. */
bool importer_keep_document(importer *self, pm_document *document);

/* --- reading.c */

bool names_dialect(const pm_value *value);
/* Its `$schema`, or empty text. */
pm_text named_dialect(const pm_value *value);
/* True for the URI that once meant "the latest draft". */
bool is_unversioned(pm_text uri);
/* Applies the `$schema` of `value`, if it has one. False, with an error, when it is unknown. */
bool choose_reading(importer *self, const pm_value *value, const pm_place *place, reading *how);
/* `uri` may also be a dialect's name. */
bool find_named_reading(importer *self, pm_text uri, const pm_place *place, reading *how);
bool find_reading(importer *self, pm_text uri, const pm_place *place, reading *how);
/* The row that gives a name its meaning, or NULL. */
const dialect_row *reading_row(const reading *how, pm_text name);

/* --- inherited.c */

/* NULL unless the document at `top` takes the main one's dialect through `referrer`. */
inheritance *inheritance_for(importer *self, const resource *referrer, const pm_value *top);
void note_inherited_keyword(importer *self, const pm_constraint *constraint, bool is_restated);

/* --- walk.c */

pm_node *import_node(importer *self, const pm_value *value, const pm_place *place, scope within);
const pm_place *place_below(importer *self, const pm_place *parent, pm_text token, scope within);

/* --- members.c */

/* Adds the constraint for one member of a schema object. */
void import_member(importer *self, pm_node *node, const pm_member *member, scope within,
                   bool is_hidden);

/* --- advice.c. Each returns the end of a message, which may be empty. */

const char *advice_on_keyword(importer *self, const dialect_index *dialect, pm_text name);
const char *advice_on_dialect(importer *self, const pm_constraint *constraint,
                              const pm_value *value, const resource *within);

/* --- identify.c */

/* Starts a new resource when the object has an id. */
void enter_identified(importer *self, pm_node *node, const pm_value *value, scope *within);
/* Enters the node's anchors, and drops an id or anchor that an earlier node has. */
void register_names(importer *self, pm_node *node, scope within);
/* The id at the top of a document, in any dialect, or empty text. */
pm_text declared_id(const pm_context *context, const pm_value *value);
/* The member that hides the others in an older draft, or NULL. */
const pm_member *hiding_reference(const reading *how, const pm_value *object);

/* --- values.c */

typedef struct flaw {
    const char *expected; /* NULL when the value is good */
    const pm_value *found;
    const pm_place *place;
} flaw;

/* Checks the value of a keyword that has a handler, and sets the operand. */
flaw read_operand(importer *self, pm_constraint *constraint, const pm_keyword *standard,
                  const pm_value *value);
/* A few words for a message. */
const char *describe_value(importer *self, const pm_value *value);

/* --- hooks.c */

/* Runs `import` and `expand` on each constraint, and records how each keyword was treated. */
void run_hooks(importer *self, pm_node *node, const pm_value *value, scope within);
/* Runs `link` on the constraints of each node that is used. */
void run_link_hooks(importer *self);
/* The child that a placeholder in an expansion stands for, or NULL. */
pm_node *placeholder_child(const pm_constraint *expanding, const pm_value *value);

/* --- resolve.c, dynamic.c, pointer.c */

/* Follows references from the root until nothing new is reached. */
void resolve_references(importer *self);
void mark_used(importer *self, pm_node *node, usage how);
/* Marks the anchors that dynamic references can come to. */
void mark_dynamic_candidates(importer *self);
void link_dynamic_references(importer *self);
/* The document at an absolute URI, imported now if need be. NULL with `*advice` set. */
resource *find_resource(importer *self, const char *uri, const resource *referrer,
                        const char **advice);
/* The value at a decoded pointer, without a home. */
pm_cursor find_value(importer *self, const resource *within, pm_text pointer);
/* The node that a fragment names, imported now if need be, or NULL. */
pm_node *find_fragment(importer *self, resource *within, pm_text fragment);
/* The member name that a pointer which leads nowhere most likely meant, or empty text. */
pm_text nearest_to_pointer(importer *self, const resource *within, pm_text fragment);

/* --- cycles.c, gaps.c */

void cut_loops(importer *self);
/* Reports unresolved references and unhandled keywords, each with its effect on the whole. */
void report_gaps(importer *self);

typedef struct reference {
    pm_constraint *constraint;
    pm_text text;
    pm_text key;        /* among an annotation's references */
    const char *uri;    /* of the resource; NULL when it is malformed */
    resource *resource; /* NULL while that is unknown */
    const retrieval *attempt;
} reference;

/* --- check.c */

/* What is wrong with a value by a keyword's value schema, or NULL. */
const char *check_by_value_schema(importer *self, const pm_keyword *keyword, const pm_value *value);
void check_against_meta_schemas(importer *self);

/* --- import.c */

/* Each public function stands between these two. */
bool importer_begin(importer *self, pm_context *context, const pm_import_options *options);
pm_schema *importer_end(importer *self, pm_report *report);
/* Reads and walks a file whose faults all count. NULL on failure. */
resource *import_main_file(importer *self, const char *path, pm_text fragment);
/* The steps that follow once the root is known. */
void importer_finish(importer *self);
/* Imports a schema for checking another: JSON text, or else the one at `uri`. */
pm_schema *import_nested(const importer *outer, const char *text, const char *uri,
                         pm_report *report);

#endif
