/* AsyncAPI 2 and 3: the components' schemas, and the payload and headers of each message. */
#include "plugins/documents/api/api.h"

/* Sets the dialect that a `schemaFormat` names. False, with a warning, for Avro and the like. */
static bool read_format(walk *self, pm_cursor owner, pm_entry *entry) {
    const char *format = string_at(self, owner, "schemaFormat");
    if (!format || strstr(format, "vnd.aai.asyncapi")) return true;
    if (strstr(format, "vnd.oai.openapi"))
        entry->dialect = strstr(format, "=3.0") ? "openapi-3.0" : "openapi-3.1";
    static const char *const drafts[] = {"draft-04", "draft-06", "draft-07", "2019-09", "2020-12"};
    for (size_t i = 0; strstr(format, "application/schema+") && i < sizeof drafts / sizeof *drafts;
         i++) {
        if (strstr(format, drafts[i])) entry->dialect = drafts[i];
    }
    if (entry->dialect) return true;
    pm_finding finding = {PM_WARNING, .code = "left-out", .place = owner.place};
    pm_report_add(pm_listing_report(self->listing), &finding,
                  "a schema of the format \"%s\" is no JSON Schema, so it is left out", format);
    return false;
}

/* Version 3 may wrap a schema, to say its format. */
static pm_cursor unwrapped(walk *self, pm_cursor schema, pm_entry *entry) {
    if (!value_member(schema.value, "schemaFormat") || !value_member(schema.value, "schema"))
        return schema;
    entry->wrapper = schema.value;
    return read_format(self, schema, entry) ? pm_listing_member(self->listing, schema, "schema")
                                            : (pm_cursor){0};
}

static void list_part(walk *self, pm_cursor message, const char *member, site at) {
    pm_cursor schema = pm_listing_member(self->listing, message, member);
    if (!schema.value || (!strcmp(member, "payload") && !read_format(self, message, &at.entry)))
        return;
    at.entry.role = spaced(self, at.entry.role, member);
    schema = unwrapped(self, schema, &at.entry);
    list_schema(self, schema, at.entry, with_words(self, at.name, member));
}

static void list_message(walk *self, pm_cursor message, const char *key, site at) {
    const char *name = string_at(self, message, "messageId");
    if (!name) name = *key ? key : string_at(self, message, "name");
    if (name) at.name = with_words(self, "", name);
    at.entry.role = spaced(self, spaced(self, at.entry.role, "message"), name ? name : "");
    list_part(self, message, "payload", at);
    list_part(self, message, "headers", at);
}

/* A map or a list of messages. One that is referred to goes by its key where it is defined. */
static void list_messages(walk *self, pm_cursor messages, site at) {
    for (size_t i = 0; i < count_of(messages); i++) {
        const char *reference =
            string_at(self, pm_listing_part(self->listing, messages, i), "$ref");
        const char *key = key_at(self, messages, i);
        if (!*key && reference && strrchr(reference, '/')) key = strrchr(reference, '/') + 1;
        list_message(self, resolved_part(self, messages, i), key, at);
    }
}

static site operation_site(walk *self, const char *label, const char *id, bool is_received) {
    site at = new_site();
    at.entry.operation = label;
    at.entry.operation_id = id;
    at.name = with_words(self, "", id ? id : label);
    at.entry.direction = is_received ? PM_REQUEST : PM_RESPONSE;
    pm_listing_add_made(self->listing, NULL, &at.entry);
    return at;
}

static void list_parameter_schemas(walk *self, pm_cursor owner, const char *role) {
    pm_cursor parameters = resolved_member(self, owner, "parameters");
    for (size_t i = 0; i < count_of(parameters); i++) {
        site at = new_site();
        at.entry.role = spaced(self, spaced(self, role, "parameter"), key_at(self, parameters, i));
        list_schema(self,
                    pm_listing_member(self->listing, resolved_part(self, parameters, i), "schema"),
                    at.entry, "");
    }
}

/* In version 2 the operations stand in the channel, and are named for what its users do. */
static void list_channels(walk *self, pm_cursor channels) {
    static const char *const actions[] = {"publish", "subscribe"};
    for (size_t i = 0; i < count_of(channels); i++) {
        pm_cursor channel = resolved_part(self, channels, i);
        site around = new_site();
        around.entry.role = spaced(self, "channel", key_at(self, channels, i));
        list_parameter_schemas(self, channel, around.entry.role);
        list_messages(self, resolved_member(self, channel, "messages"), around);
        for (size_t j = 0; j < 2; j++) {
            pm_cursor operation = resolved_member(self, channel, actions[j]);
            if (!operation.value) continue;
            site at = operation_site(self, spaced(self, actions[j], key_at(self, channels, i)),
                                     string_at(self, operation, "operationId"), !j);
            pm_cursor message = resolved_member(self, operation, "message");
            list_messages(self, pm_listing_member(self->listing, message, "oneOf"), at);
            list_message(self, message, "", at);
        }
    }
}

static void list_operations(walk *self, pm_cursor operations) {
    for (size_t i = 0; i < count_of(operations); i++) {
        pm_cursor operation = resolved_part(self, operations, i);
        const char *action = string_at(self, operation, "action");
        const char *id = key_at(self, operations, i);
        site at = operation_site(self, id, id, action && !strcmp(action, "receive"));
        pm_cursor messages = pm_listing_member(self->listing, operation, "messages");
        if (!messages.value)
            messages =
                resolved_member(self, resolved_member(self, operation, "channel"), "messages");
        list_messages(self, messages, at);
    }
}

static pm_text recognises(const pm_value *top) {
    return stated_version(top, "asyncapi") ? text_of("asyncapi") : (pm_text){0};
}

static void list(pm_listing *listing, pm_cursor top) {
    walk self = walk_new(listing, "#/components/schemas/");
    pm_cursor components = resolved_member(&self, top, "components");
    pm_cursor schemas = resolved_member(&self, components, "schemas");
    for (size_t i = 0; i < count_of(schemas) && schemas.value->kind == PM_OBJECT; i++) {
        pm_entry entry = {sizeof entry};
        pm_cursor schema = unwrapped(&self, pm_listing_part(listing, schemas, i), &entry);
        list_component(&self, schema, key_at(&self, schemas, i), entry);
    }
    list_messages(&self, resolved_member(&self, components, "messages"), new_site());
    list_parameter_schemas(&self, components, "");
    list_channels(&self, resolved_member(&self, top, "channels"));
    list_operations(&self, resolved_member(&self, top, "operations"));
    list_channels(&self, resolved_member(&self, components, "channels"));
}

const pm_document_kind asyncapi_kind = {sizeof asyncapi_kind, "asyncapi", recognises, list};
