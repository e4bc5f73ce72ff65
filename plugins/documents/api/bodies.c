/* The schemas of requests and responses. A JSON body gets a type; another only on request. */
#include "plugins/documents/api/api.h"

enum { DEEPEST_ENCODING = 4 };

static void list_headers(walk *self, pm_cursor owner, site at) {
    pm_cursor headers = resolved_member(self, owner, "headers");
    const char *role = spaced(self, at.entry.role, "header");
    for (size_t i = 0; i < count_of(headers); i++) {
        at.entry.role = spaced(self, role, key_at(self, headers, i));
        list_parameter(self, resolved_part(self, headers, i), at);
    }
}

void follow_each(walk *self, pm_cursor owner, const char *member) {
    pm_cursor examples =
        self->is_swagger ? (pm_cursor){0} : pm_listing_member(self->listing, owner, member);
    for (size_t i = 0; i < count_of(examples); i++) resolved_part(self, examples, i);
}

/* The parts of a multipart body may have headers, and parts of their own. */
static void list_encodings(walk *self, pm_cursor owner, site at, size_t depth) {
    static const char *const members[] = {"encoding", "prefixEncoding", "itemEncoding"};
    const char *role = at.entry.role;
    for (size_t i = 0; i < 3 && depth < DEEPEST_ENCODING; i++) {
        pm_cursor all = pm_listing_member(self->listing, owner, members[i]);
        bool is_one = !strcmp(members[i], "itemEncoding");
        for (size_t j = 0; j < (is_one ? all.value != NULL : count_of(all)); j++) {
            pm_cursor part = is_one ? all : pm_listing_part(self->listing, all, j);
            at.entry.role =
                spaced(self, spaced(self, role, "part"), is_one ? "" : key_at(self, all, j));
            if (self->depth++ < DEEPEST_ENCODING) list_headers(self, part, at);
            self->depth--;
            list_encodings(self, part, at, depth + 1);
        }
    }
}

/* Swagger has a value for each media type, where OpenAPI has Example Objects. */
static site with_examples(walk *self, pm_cursor owner, site at) {
    pm_list found = {0};
    const pm_value *only = value_member(owner.value, "example");
    if (only) pm_list_push(&found, self->arena, only);
    pm_cursor all = pm_listing_member(self->listing, owner, "examples");
    for (size_t i = 0; i < count_of(all); i++) {
        const pm_value *value = pm_listing_part(self->listing, all, i).value;
        if (!self->is_swagger) {
            const pm_value *example = resolved_part(self, all, i).value;
            value = value_member(example, value_member(example, "value") ? "value" : "dataValue");
        }
        if (value) pm_list_push(&found, self->arena, value);
    }
    at.entry.examples = (const pm_value *const *)found.items;
    at.entry.example_count = found.count;
    return at;
}

static pm_node *list_body(walk *self, pm_cursor schema, site at, bool is_main) {
    return list_schema(self, schema, at.entry, is_main || !is_alias(self, schema) ? at.name : "");
}

pm_node *list_media(walk *self, pm_cursor media, site at, bool is_main) {
    pm_cursor schema = pm_listing_member(self->listing, media, "schema");
    pm_node *whole = list_body(self, schema, with_examples(self, media, at), is_main);
    list_encodings(self, media, at, 0);
    at.entry.role = spaced(self, at.entry.role, "item");
    if (*at.name) at.name = with_words(self, at.name, "item");
    list_body(self, pm_listing_member(self->listing, media, "itemSchema"), at, is_main);
    return whole;
}

static bool is_json(const char *type) { return strstr(type, "json") || !strcmp(type, "*/*"); }

/* The plain name goes to the first JSON type, and the others add their subtype to it. */
static void list_content(walk *self, pm_cursor owner, site at, bool is_main) {
    pm_cursor content = pm_listing_member(self->listing, owner, "content");
    size_t first = 0;
    while (first < count_of(content) && !is_json(key_at(self, content, first))) first++;
    if (first == count_of(content)) first = 0;
    for (size_t i = 0; i < count_of(content); i++) {
        const char *type = key_at(self, content, i);
        site below = at;
        below.entry.role = spaced(self, at.entry.role, type);
        if (!is_json(type)) below.entry.flags |= PM_ENTRY_ON_REQUEST;
        if (i != first)
            below.name = with_words(self, at.name, strchr(type, '/') ? strchr(type, '/') : type);
        list_media(self, resolved_part(self, content, i), below, is_main && i == first);
    }
}

static const char *ending_in(walk *self, const char *name, const char *end) {
    size_t size = strlen(name);
    return size >= strlen(end) && !strcmp(name + size - strlen(end), end)
               ? name
               : with_words(self, name, end);
}

void list_request_body(walk *self, pm_cursor body, site at, bool is_main) {
    const pm_value *required = value_member(body.value, "required");
    if (required && required->kind == PM_BOOLEAN && required->as.boolean)
        at.entry.flags |= PM_ENTRY_REQUIRED;
    at.entry.direction = PM_REQUEST;
    at.entry.role = spaced(self, at.entry.role, "request body");
    at.name = at.entry.operation ? with_words(self, at.name, "Request")
                                 : ending_in(self, at.name, "Request");
    if (self->is_swagger)
        list_body(self, pm_listing_member(self->listing, body, "schema"), at, is_main);
    list_content(self, body, at, is_main);
}

void list_response(walk *self, pm_cursor response, site at, bool is_main) {
    at.entry.direction = PM_RESPONSE;
    at.name = at.entry.operation ? with_words(self, at.name, "Response")
                                 : ending_in(self, at.name, "Response");
    pm_cursor schema = pm_listing_member(self->listing, response, "schema");
    if (self->is_swagger) list_body(self, schema, with_examples(self, response, at), is_main);
    list_content(self, response, at, is_main);
    list_headers(self, response, at);
    follow_each(self, response, "links");
}

/* The plain name goes to the first success, and the others add their status to it. */
void list_responses(walk *self, pm_cursor responses, site at) {
    size_t first = 0;
    while (first < count_of(responses) && *key_at(self, responses, first) != '2') first++;
    if (count_of(responses) == 1 && !strcmp(key_at(self, responses, 0), "default")) first = 0;
    for (size_t i = 0; i < count_of(responses); i++) {
        const char *status = key_at(self, responses, i);
        if (!strncmp(status, "x-", 2)) continue;
        site below = at;
        below.entry.role = spaced(self, spaced(self, at.entry.role, "response"), status);
        if (i != first) below.name = with_words(self, at.name, status);
        list_response(self, resolved_part(self, responses, i), below, i == first);
    }
}
