/* Objects for MongoDB. It reads the name "a.b" as a path, so such a member is reached by a pattern.
 * And it gives each document an `_id`, which a schema that does not declare it must not count. */
#include <inttypes.h>

#include "plugins/kit/fitting/stores/mongodb.h"

enum { DEEPEST_NAME_TEST = 8 };

static const char ID[] = "_id";

const char *mongodb_extended_type(const pm_shape_view *view) {
    static const char *const types[][2] = {
        {"$oid", "objectId"},          {"$date", "date"},           {"$binary", "binData"},
        {"$numberDecimal", "decimal"}, {"$timestamp", "timestamp"}, {"$regularExpression", "regex"},
        {"$code", "javascript"},       {"$minKey", "minKey"},       {"$maxKey", "maxKey"}};
    const pm_shape_object *object = view->object;
    if (!(view->kinds & FIT_OBJECTS) || object->member_count != 1 || !object->members[0].required ||
        !pm_shape_is_empty(object->rest)) {
        return NULL;
    }
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (pm_same_text(object->members[0].name, fit_text(types[i][0]))) return types[i][1];
    }
    return NULL;
}

static bool is_plain(pm_text name) {
    return name.size && !memchr(name.bytes, '.', name.size) && !memchr(name.bytes, 0, name.size);
}

static pm_text pattern_of_name(store *self, pm_text name) {
    pm_buffer pattern = {0};
    pm_buffer_puts(&pattern, "^");
    fit_write_literal(&pattern, FIT_PCRE, name);
    pm_buffer_puts(&pattern, "\\z");
    return pm_string_text(fit_string_from(self->arena, &pattern));
}

/* The keywords that say which members an object has, while they are being put together. */
typedef struct members {
    json_t *named;
    json_t *patterned;
} members;

static members new_members(store *self) {
    return (members){fit_object(self->arena), fit_object(self->arena)};
}

/* Names are matched as bytes unless the pattern asks for more. */
static void add_patterned(store *self, members to, const char *pattern, const json_t *schema) {
    static const char *const marks[] = {"\\x{", "[^", "\\p", "\\P", "\\S", "\\D", "\\W"};
    bool needs_unicode = false;
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        needs_unicode |= strstr(pattern, marks[i]) != NULL;
    }
    const char *text = pm_arena_printf(self->arena, "%s%s", needs_unicode ? "(*UTF)" : "", pattern);
    /* Two spellings can come to one. */
    while (text && json_object_get(to.patterned, text)) {
        text = pm_arena_printf(self->arena, "%s(?:)", text);
    }
    if (text) fit_put(self->arena, to.patterned, text, schema);
}

static void add_named(store *self, members to, pm_text name, const json_t *schema) {
    if (is_plain(name)) fit_put_at(self->arena, to.named, name, schema);
    if (!is_plain(name)) fit_put_at(self->arena, to.patterned, pattern_of_name(self, name), schema);
}

/* `rest` is NULL where it is open. */
static json_t *with_rest(store *self, members all, const json_t *rest) {
    json_t *schema = fit_object(self->arena);
    if (json_object_size(all.named)) fit_put(self->arena, schema, "properties", all.named);
    if (json_object_size(all.patterned)) {
        fit_put(self->arena, schema, "patternProperties", all.patterned);
    }
    if (json_object_size(rest)) {
        fit_put(self->arena, schema, "additionalProperties",
                store_is_false(rest) ? json_false() : rest);
    }
    return schema;
}

static json_t *lacking(store *self, pm_text name) {
    members all = new_members(self);
    add_named(self, all, name, store_false(self));
    return with_rest(self, all, NULL);
}

static void require(store *self, json_t *schema, pm_text name) {
    if (!is_plain(name)) {
        json_t *without = lacking(self, name);
        fit_put(self->arena, without, "bsonType", fit_word(self->arena, "object"));
        store_also(self, schema, store_not(self, without));
        return;
    }
    if (!json_object_get(schema, "required")) {
        fit_put(self->arena, schema, "required", fit_array(self->arena));
    }
    fit_push(self->arena, json_object_get(schema, "required"), fit_string(self->arena, name));
}

static bool leaves_id_to_store(const test *in) {
    const pm_shape_object *rules = pm_shape_view_of(in->shape)->object;
    for (size_t i = 0; i < rules->member_count; i++) {
        if (pm_same_text(rules->members[i].name, fit_text(ID))) return false;
    }
    return in->site;
}

static void allow_id(store *self, const test *in, members all) {
    if (!leaves_id_to_store(in)) return;
    fit_put(self->arena, all.named, ID, fit_object(self->arena));
    self->has_allowed_id = true;
}

/* False when MongoDB has no pattern of just that meaning. */
static bool add_pattern(store *self, const test *in, members to, pm_text source,
                        const json_t *schema) {
    fit_pattern pattern = fit_translate(self->arena, &self->job->profile.regex, source);
    if (!pattern.is_exact || !pattern.text) return false;
    const char *text = json_string_value(pattern.text);
    if (leaves_id_to_store(in) &&
        pm_term_pattern_matches(self->job->shapes, source, fit_text(ID)) != PM_SHAPE_NO) {
        text = pm_arena_printf(self->arena, "^(?!_id\\z)[\\s\\S]*?(?:%s)", text);
    }
    if (text) add_patterned(self, to, text, schema);
    return true;
}

static void write_members(store *self, test *into, const pm_shape_object *rules) {
    members all = new_members(self);
    bool knows_rest = true;
    if (!pm_shape_is_any(rules->rest)) allow_id(self, into, all);
    for (size_t i = 0; i < rules->member_count; i++) {
        const pm_shape_member *member = &rules->members[i];
        if (member->required) require(self, into->schema, member->name);
        if (!member->declared && pm_shape_is_any(member->value) && pm_shape_is_any(rules->rest))
            continue;
        add_named(self, all, member->name, mongodb_part(self, member->value, into->way));
    }
    for (size_t i = 0; i < rules->pattern_count; i++) {
        knows_rest &= add_pattern(self, into, all, rules->patterns[i].pattern,
                                  mongodb_part(self, rules->patterns[i].value, into->way));
    }
    if (!knows_rest) store_gap(self, into, "patternProperties");
    bool has_rest = knows_rest && !pm_shape_is_any(rules->rest);
    store_also(self, into->schema,
               with_rest(self, all, has_rest ? mongodb_part(self, rules->rest, into->way) : NULL));
}

static void write_remainder(store *self, test *into, const pm_shape_object *rules,
                            const pm_shape_remainder *remainder) {
    members all = new_members(self);
    allow_id(self, into, all);
    for (size_t i = 0; i < rules->member_count; i++) {
        add_named(self, all, rules->members[i].name, fit_object(self->arena));
    }
    for (size_t i = 0; i < remainder->except_count; i++) {
        if (add_pattern(self, into, all, remainder->except[i], fit_object(self->arena))) continue;
        store_gap(self, into, "additionalProperties");
        return;
    }
    store_also(self, into->schema,
               with_rest(self, all, mongodb_part(self, remainder->value, into->way)));
}

/* Appends lookaheads that hold at the start of just those names that the shape accepts. */
static bool write_name_test(store *self, pm_buffer *out, uint64_t *compiled, const pm_shape *names,
                            size_t depth) {
    const pm_shape_view *view = pm_shape_view_of(names);
    pm_shape_range length = view->string->length;
    uint64_t largest = self->job->profile.regex.largest_count;
    bool is_exact = depth < DEEPEST_NAME_TEST && !view->format_count && length.min <= largest &&
                    (length.max <= largest || length.max == PM_SHAPE_UNBOUNDED);
    if (!(view->kinds & FIT_STRINGS)) pm_buffer_puts(out, "(?!)");
    if (view->listed) pm_buffer_puts(out, "(?=(?:(?!)");
    for (size_t i = 0; i < view->value_count; i++) {
        if (!pm_json_is_string(view->values[i])) continue;
        pm_buffer_puts(out, "|");
        fit_write_literal(out, FIT_PCRE, pm_string_text(view->values[i]));
    }
    if (view->listed) pm_buffer_puts(out, ")\\z)");
    if (length.min) pm_buffer_printf(out, "(?=[\\s\\S]{%" PRIu64 "})", length.min);
    if (length.max <= largest) pm_buffer_printf(out, "(?=[\\s\\S]{0,%" PRIu64 "}\\z)", length.max);
    for (size_t i = 0; i < view->string->pattern_count; i++) {
        fit_pattern pattern =
            fit_translate(self->arena, &self->job->profile.regex, view->string->patterns[i]);
        if (!pattern.is_exact || !pattern.text) return false;
        *compiled += pattern.compiled;
        pm_buffer_printf(out, "(?=[\\s\\S]*?(?:%s))", json_string_value(pattern.text));
    }
    for (size_t i = 0; is_exact && i < view->refinement_count; i++) {
        const pm_shape_refinement *each = &view->refinements[i];
        const pm_shape_union *split =
            each->rule == PM_SHAPE_ONE_OF ? pm_shape_split(names, each) : NULL;
        is_exact = each->rule == PM_SHAPE_NOT || each->rule == PM_SHAPE_ANY_OF ||
                   (split && split->disjoint);
        for (size_t j = 0; is_exact && j < each->branch_count; j++) {
            pm_buffer_puts(out, j ? "|" : each->rule == PM_SHAPE_NOT ? "(?!" : "(?:");
            is_exact = write_name_test(self, out, compiled, each->branches[j], depth + 1);
        }
        pm_buffer_puts(out, ")");
    }
    return is_exact;
}

static void write_names(store *self, test *into, const pm_shape *names) {
    const pm_shape_view *view = pm_shape_view_of(names);
    const pm_shape_string *string = view->string;
    members all = new_members(self);
    allow_id(self, into, all);
    bool is_exact = false;
    if (string->pattern_count == 1 && !string->length.min && !view->listed && !view->format_count &&
        string->length.max == PM_SHAPE_UNBOUNDED && !view->refinement_count) {
        is_exact = add_pattern(self, into, all, string->patterns[0], fit_object(self->arena));
    } else {
        pm_buffer pattern = {0};
        pm_buffer_puts(&pattern, "^");
        uint64_t compiled = 0;
        is_exact = write_name_test(self, &pattern, &compiled, names, 0);
        is_exact &= fit_pcre_takes(pattern.size, compiled + 3 * (uint64_t)pattern.size);
        const char *text = json_string_value(fit_string_from(self->arena, &pattern));
        if (text) add_patterned(self, all, text, fit_object(self->arena));
    }
    if (is_exact) store_also(self, into->schema, with_rest(self, all, store_false(self)));
    if (!is_exact) store_gap(self, into, "propertyNames");
}

/* Makes `then` apply to an object that has the member. */
static void depend(store *self, test *into, pm_text name, const json_t *then) {
    if (!is_plain(name)) {
        store_also(self, into->schema, store_either(self, lacking(self, name), then));
        return;
    }
    const json_t *names = json_object_size(then) == 1 ? json_object_get(then, "required") : NULL;
    json_t *all = json_object_get(into->schema, "dependencies");
    bool has_room = all && !json_object_getn(all, name.bytes, name.size);
    if (!has_room) all = fit_object(self->arena);
    fit_put_at(self->arena, all, name, names ? names : then);
    if (!has_room) store_also(self, into->schema, fit_with(self->arena, "dependencies", all));
}

static void write_size(store *self, test *into, pm_shape_range size) {
    if (!leaves_id_to_store(into)) {
        store_range(self, into->schema, size, "minProperties", "maxProperties");
        return;
    }
    if (!size.min && size.max == PM_SHAPE_UNBOUNDED) return;
    pm_shape_range more = {size.min + (size.min > 0), size.max + (size.max != PM_SHAPE_UNBOUNDED)};
    json_t *with_id = fit_object(self->arena);
    json_t *without = lacking(self, fit_text(ID));
    require(self, with_id, fit_text(ID));
    store_range(self, with_id, more, "minProperties", "maxProperties");
    store_range(self, without, size, "minProperties", "maxProperties");
    store_also(self, into->schema, store_either(self, with_id, without));
}

void mongodb_object(store *self, test *into) {
    const pm_shape_object *rules = pm_shape_view_of(into->shape)->object;
    write_members(self, into, rules);
    write_size(self, into, rules->size);
    for (size_t i = 0; i < rules->remainder_count; i++) {
        write_remainder(self, into, rules, &rules->remainders[i]);
    }
    if (!pm_shape_is_any(rules->names)) write_names(self, into, rules->names);
    for (size_t i = 0; i < rules->dependency_count; i++) {
        const pm_shape_dependency *each = &rules->dependencies[i];
        json_t *then = fit_object(self->arena);
        for (size_t j = 0; j < each->required_count; j++) require(self, then, each->required[j]);
        store_also(self, then, store_test(self, each->whole, into->way, into->site));
        if (json_object_size(then)) depend(self, into, each->name, then);
    }
}
