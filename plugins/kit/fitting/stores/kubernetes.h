/* Kubernetes wants a *structural* schema, in two layers.
 *
 * The structure gives each member and item one type, and decides what is pruned. It is the join of
 * all that may stand there: a member that any branch allows is kept. The tests go on top of it, and
 * may use `anyOf` and `not`, but no `type` and no `additionalProperties`. So
 *
 *     {oneOf: [{properties: {a: string}, required: [a], closed}, {the same with b}]}
 *
 * has the structure {a: string, b: string}, and the test "a and no b, or b and no a". A test leaves
 * out what the structure at its site has checked. */
#ifndef PM_FITTING_KUBERNETES_H
#define PM_FITTING_KUBERNETES_H

#include "plugins/kit/fitting/stores/store.h"

#define PRESERVES "x-kubernetes-preserve-unknown-fields"

typedef struct site site;

typedef struct site_member {
    pm_text name;
    site *site;
} site_member;

struct site {
    pm_list shapes; /* valid data here is in one of them; empty where the schema was cut */
    json_t *schema;
    unsigned kinds; /* that the structure lets through */
    pm_list members;
    pm_map *by_name;
    site *others; /* of a map */
    site *items;
    bool is_root;
    bool is_closed; /* other members are pruned */
    bool is_set;
    bool has_cel_type;
    const pm_shape_object *keys_checked; /* a rule checks this object's names */
};

/* Where a site stands. */
typedef struct setting {
    bool is_root;
    bool is_member;
    bool is_repeated;  /* in a list or a map */
    bool cannot_prune; /* in a list that has no type */
    bool is_watched;   /* a test above would see a default that is filled in */
} setting;

/* NULL when memory runs out. */
site *kubernetes_site(store *self, const pm_list *shapes, setting where);
/* The site of a member, which is added to an open object. NULL where it would be pruned. */
site *kubernetes_member(store *self, site *object, pm_text name);
/* The site of the items, which is added if need be. */
site *kubernetes_items(store *self, site *array);
/* Whether the API server has rules of its own for that member, which the value breaks. */
bool kubernetes_reserves(const site *object, pm_text name, const pm_shape *value);

/* Declares what that costs, and returns what the structure may say of the member, or NULL. */
site *kubernetes_reserve(store *self, const site *root, pm_text name, const pm_shape *value);
/* Whether one of the objects has data of its own under such a name. The root then stays open, so
 * that the schema prunes nothing more when it is put under a member. */
bool kubernetes_misuses_root(const pm_list *objects);

/* Adds the tests of the shapes, whose unions have been split into `leaves`. */
void kubernetes_add_tests(store *self, site *at, const pm_list *leaves, bool are_apart);
void kubernetes_write_view(store *self, test *into);
/* A test that refuses the values of those kinds, null aside. */
json_t *kubernetes_refusing(store *self, unsigned kinds);
/* The test for values of one kind, which others pass. */
json_t *kubernetes_only_for(store *self, const test *in, unsigned kind, const json_t *check);
/* The test of a member or an item. Sets `*takes_null` when it lets a null pass that it should not.
 */
json_t *kubernetes_part(store *self, const pm_shape *shape, way towards, site *at,
                        bool *takes_null);
bool kubernetes_implies(const site *at, const pm_shape *shape);
/* False when a pattern is known to match every name. `^.*$` does not: a name may have two lines. */
bool kubernetes_has_rest(const pm_shape_object *rules);
void kubernetes_number(store *self, test *into);
/* Declares that large integers are refused, where the shape lets one reach such a test. */
void kubernetes_check_range(store *self, const test *in);
void kubernetes_hint_at_range(store *self);
/* Whether a double of that size could stand for two integers. The server calls it no integer. */
bool kubernetes_is_unsafe(const json_t *number);
void kubernetes_object(store *self, test *into);
/* Adds a CEL rule for the names of a map, where one can say it and is cheap enough. */
void kubernetes_check_keys(store *self, site *map, const pm_shape_object *rules);

#endif
