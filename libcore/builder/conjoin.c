/* Adding a keyword to a JSON object that may already have it, so that both apply.
 *
 * The general way is a new member of `allOf`. That will not do for a keyword that works with its
 * siblings, which would be left behind. Its subschemas are joined where they stand, unless it has
 * none, lists them by position, or selects by them. */
#include <pmconv/json.h>
#include <pmconv/keyword.h>

#include "libcore/builder/conjoin.h"
#include "libcore/host/context.h"
#include "libcore/support/text.h"

typedef enum joining {
    JOIN_APART,    /* in a member of `allOf` */
    JOIN_LISTS,    /* one list after the other */
    JOIN_MEMBERS,  /* member by member */
    JOIN_SCHEMAS,  /* one subschema that means both */
    JOIN_REPLACES, /* the later one wins */
    JOIN_REFUSED
} joining;

static joining joining_of(const pm_context *context, const pm_keyword *handler) {
    if (!handler) return JOIN_APART;
    if (!strcmp(handler->id, context_conjunction(context))) return JOIN_LISTS;
    if (handler->flags & PM_KEYWORD_WITH_SIBLINGS) {
        if (handler->flags & PM_KEYWORD_SELECTS) return JOIN_REFUSED;
        if (handler->subschemas == PM_SUBSCHEMAS_MAP) return JOIN_MEMBERS;
        return handler->subschemas == PM_SUBSCHEMAS_ONE ? JOIN_SCHEMAS : JOIN_REFUSED;
    }
    if (handler->role == PM_ROLE_ANNOTATION) return JOIN_REPLACES;
    bool reads_siblings = handler->follows && !(handler->flags & PM_KEYWORD_STANDARD);
    return reads_siblings ? JOIN_REFUSED : JOIN_APART;
}

/* The object's own list or map for a keyword. A user's value is never edited, but copied in. */
static json_t *container(building *run, json_t *object, const char *keyword, json_t *make(void)) {
    json_t *held = json_object_get(object, keyword);
    if (held) return held;
    held = building_keep(run, make());
    building_set(run, object, text_of(keyword), held);
    return held;
}

json_t *new_conjunct(building *run, json_t *object) {
    json_t *conjunct = building_keep(run, json_object());
    building_append(run, container(run, object, "allOf", json_array), conjunct);
    return conjunct;
}

static json_t *both_schemas(building *run, json_t *earlier, json_t *later) {
    if (!earlier) return later;
    if (json_is_false(earlier) || json_is_false(later)) return json_false();
    json_t *both = building_keep(run, json_object());
    building_append(run, container(run, both, "allOf", json_array), earlier);
    building_append(run, container(run, both, "allOf", json_array), later);
    return both;
}

void conjoin_member(building *run, json_t *object, const char *keyword, pm_text name,
                    json_t *value) {
    json_t *members = container(run, object, keyword, json_object);
    json_t *earlier = json_object_getn(members, name.bytes, name.size);
    building_set(run, members, name, both_schemas(run, earlier, value));
}

static void conjoin_parts(building *run, json_t *object, const char *keyword, json_t *value,
                          joining how) {
    bool is_list = how == JOIN_LISTS;
    if (is_list ? !json_array_size(value) : !json_is_object(value)) {
        building_fail(run, PM_ERROR_INPUT, "bad-argument", "\"%s\" needs %s of schemas", keyword,
                      is_list ? "a non-empty array" : "an object");
        return;
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        building_append(run, container(run, object, keyword, json_array), json_array_get(value, i));
    }
    pm_text name = {0};
    json_t *member = NULL;
    json_object_keylen_foreach (value, name.bytes, name.size, member) {
        conjoin_member(run, object, keyword, name, member);
    }
}

static bool has_message(const building *run, const json_t *object, const char *keyword) {
    const pm_list *list = attachments_of(run, object);
    for (size_t i = 0; list && i < list->count; i++) {
        const attachment *attached = list->items[i];
        if (attached->keyword && !strcmp(attached->keyword, keyword)) return true;
    }
    return false;
}

/* Whether a handler may be given the value, which import has not yet checked. */
static bool is_sound(const pm_keyword *handler, const json_t *value) {
    return handler->check_value && !handler->check_value(value);
}

/* One operand that means both, or NULL. */
static json_t *merged(building *run, const pm_keyword *handler, json_t *earlier, json_t *later) {
    if (!handler || handler->subschemas != PM_SUBSCHEMAS_NONE) return NULL;
    if (pm_json_equal(earlier, later)) return earlier;
    if (!handler->merge || !is_sound(handler, earlier) || !is_sound(handler, later)) return NULL;
    json_t *both = handler->merge(earlier, later);
    return both ? building_keep(run, both) : NULL;
}

json_t *conjoin(building *run, json_t *object, const char *keyword, json_t *value,
                const pm_spec *step) {
    const pm_keyword *handler = pm_context_keyword(run->builder->context, keyword);
    joining how = joining_of(run->builder->context, handler);
    json_t *earlier = json_object_get(object, keyword);
    if (!value) return NULL;
    if (how == JOIN_LISTS || how == JOIN_MEMBERS) {
        conjoin_parts(run, object, keyword, value, how);
        return object;
    }
    if (earlier && how == JOIN_REFUSED) {
        building_fail(run, PM_ERROR_INPUT, "bad-argument",
                      "\"%s\" works with its siblings, so a spec can set it only once; use "
                      "pm_all_of",
                      keyword);
    } else if (earlier && how == JOIN_SCHEMAS) {
        value = both_schemas(run, earlier, value);
    } else if (earlier && how == JOIN_APART) {
        bool keeps_messages = !(step && step->message) && !has_message(run, object, keyword);
        json_t *both = keeps_messages ? merged(run, handler, earlier, value) : NULL;
        if (both) value = both;
        if (!both) object = new_conjunct(run, object);
    }
    building_set(run, object, text_of(keyword), value);
    return object;
}
