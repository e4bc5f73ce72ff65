/* Classes, enums and aliases. A class's annotations are read when it is first used, so it may
 * mention anything. An alias is evaluated at once, so what it mentions is written before it, and
 * only a cycle of aliases needs quotes. */
#include "python.h"

/* Pydantic copies a plain alias to each use, and shares one that is a TypeAliasType. */
enum { HEAVIEST_PLAIN_ALIAS = 4000, LONGEST_WAIT = 64 };

static bool write_form_docstring(module *self, const pm_form *form, size_t indent) {
    return write_docstring(self, indent, pm_form_annotation(form, "title"),
                           pm_form_annotation(form, "description"),
                           pm_form_annotation(form, "deprecated"));
}

static bool write_use_docstring(module *self, const pm_use *use) {
    return write_docstring(self, INDENT, pm_use_annotation(use, "title"),
                           pm_use_annotation(use, "description"),
                           pm_use_annotation(use, "deprecated"));
}

/* --- Fields */

typedef struct field {
    const pm_use *use; /* NULL for a line that is no member */
    const char *name, *annotation, *value;
} field;

static bool has_alias(const pm_use *member) {
    pm_text key = pm_use_key(member);
    return key.size != strlen(pm_use_name(member)) ||
           memcmp(key.bytes, pm_use_name(member), key.size);
}

static const char *spell_default(module *self, const pm_use *member) {
    const json_t *value = pm_use_default(member);
    const pm_form *form = pm_form_resolve(pm_use_form(member));
    if (pm_form_kind_of(form) == PM_FORM_GUARDED) form = pm_form_part(form, 0);
    pm_form_kind kind = pm_form_kind_of(form);
    bool is_literal = pm_json_is_string(value) || json_is_boolean(value) || json_is_integer(value);
    if (kind == PM_FORM_NUMBER ||
        (is_literal && (kind <= PM_FORM_STRING || (kind == PM_FORM_ENUM && !enum_base(form))))) {
        return value_literal(self, value);
    }
    bool has_class = enum_base(form) && self->states[pm_form_index(form)].progress == PRINTED;
    for (size_t i = 0; has_class && pm_form_use(form, i); i++) {
        const pm_use *listed = pm_form_use(form, i);
        if (pm_json_equal(pm_use_value(listed, 0), value))
            return TEXT("%s.%s", pm_form_name(form), pm_use_name(listed));
    }
    return TEXT("Field(default=%s, validate_default=True)", value_literal(self, value));
}

static field spell_field(module *self, const pm_use *member) {
    const pm_form *form = pm_use_form(member);
    spelling type = spell_parts(self, form);
    const char *value = pm_use_is(member, PM_USE_OPTIONAL) ? "None" : NULL;
    if (pm_use_is(member, PM_USE_FILLED)) {
        value = spell_default(self, member);
    } else if (pm_use_is(member, PM_USE_CONSTANT) && strstr(type.base, "Literal[")) {
        value = "IMPLIED";
    } else if (value && !holds_none(form) && pm_use_is(member, PM_USE_NULL_IS_ABSENT)) {
        /* Field's constraints pass over None, and a rule would not. */
        if (*type.markers) type = (spelling){annotated(self, type), "", ""};
        type.base = TEXT("%s | None", type.base);
    } else if (value && !holds_none(form)) {
        type.base = TEXT("Omittable[%s]", type.base);
    }
    if (has_alias(member)) {
        const char *alias = TEXT("alias=%s", string_literal(self, pm_use_key(member)));
        type.arguments = join(self, alias, ", ", type.arguments);
    }
    return (field){member, pm_use_name(member), annotated(self, type), value};
}

/* --- Classes */

static void add_field(module *self, pm_list *fields, field added) {
    pm_arena *arena = pm_types_arena(self->plan);
    field *kept = pm_arena_alloc(arena, 1, sizeof *kept);
    if (kept && pm_list_push(fields, arena, kept)) *kept = added;
}

static void mark_extra(module *self, const pm_form *form, size_t depth) {
    form_state *state = &self->states[pm_form_index(form)];
    if (state->is_extra || depth > LONGEST_WAIT) return;
    state->is_extra = true;
    for (size_t i = 0; !record_of(form) && pm_form_part(form, i); i++)
        mark_extra(self, pm_form_part(form, i), depth + 1);
}

static void write_body(module *self, const pm_form *form, const pm_list *fields) {
    bool wants_gap = write_form_docstring(self, form, INDENT);
    if (!wants_gap && !fields->count) pm_buffer_puts(&self->body, "    pass\n");
    for (size_t i = 0; i < fields->count; i++) {
        const field *each = fields->items[i];
        if (wants_gap || (i && !each->use)) pm_buffer_puts(&self->body, "\n");
        write_assignment(self, INDENT, each->name, each->annotation, each->value);
        wants_gap = each->use && write_use_docstring(self, each->use);
    }
}

static void write_model(module *self, const pm_form *form, const pm_form *record) {
    pm_list fields = {0};
    const char *bases = pm_form_is(record, PM_FORM_CLOSED) ? "JsonModel, extra=\"forbid\""
                                                           : "JsonModel, extra=\"ignore\"";
    bool may_write_null = false; /* for an absent member whose field's name is an extra's */
    const pm_use *use = NULL;
    for (size_t i = 0; (use = pm_form_use(record, i)); i++) {
        if (!pm_use_is(use, PM_USE_REST)) {
            add_field(self, &fields, spell_field(self, use));
            may_write_null |= pm_use_is(use, PM_USE_OPTIONAL) && has_alias(use) &&
                              holds_none(pm_use_form(use)) && !pm_types_are_native(self->plan);
            continue;
        }
        bases = "JsonModel";
        const pm_form *extra = pm_form_part(pm_form_resolve(pm_use_form(use)), 1);
        const char *type = spell(self, extra);
        mark_extra(self, extra, 0);
        if (strcmp(type, "Any")) {
            add_field(self, &fields,
                      (field){NULL, "__pydantic_extra__", TEXT("dict[str, %s]", type),
                              "Field(init=False)"});
        }
        if (may_write_null)
            add_field(self, &fields, (field){NULL, "_absence", NULL, "_absence_kept()"});
    }
    pm_buffer listed = {0};
    for (size_t i = 0; form != record && pm_form_guard(form, i); i++)
        add_rule(self, &listed, form, i);
    const char *rules = pm_types_keep(self->plan, &listed);
    if (*rules)
        add_field(self, &fields, (field){NULL, "_rules", NULL, TEXT("_checked_by(%s)", rules)});
    write_class(self, pm_form_name(form), bases);
    write_body(self, form, &fields);
}

static void write_enum(module *self, const pm_form *form) {
    pm_list fields = {0};
    const pm_use *use = NULL;
    for (size_t i = 0; (use = pm_form_use(form, i)); i++) {
        add_field(self, &fields,
                  (field){use, pm_use_name(use), NULL, value_literal(self, pm_use_value(use, 0))});
    }
    bool is_strict = refuses_floats(self, form) && pm_form_kinds(form) & PM_MASK_NUMBERS;
    write_class(self, pm_form_name(form), is_strict ? "StrictIntEnum" : enum_base(form));
    write_body(self, form, &fields);
}

/* --- Aliases, and the order */

static void write_alias(module *self, const pm_form *form) {
    const char *name = pm_form_name(form);
    const char *type = spell_definition(self, form);
    size_t weight = self->weight + strlen(type);
    start_statement(self, false);
    if (self->looks_ahead || weight > HEAVIEST_PLAIN_ALIAS) {
        write_lazy_alias(self, name, type);
    } else {
        self->states[pm_form_index(form)].weight = weight;
        write_assignment(self, 0, name, "TypeAlias", type);
    }
    write_form_docstring(self, form, 0);
}

static void declare(module *self, const pm_form *form, size_t waiting);

static void declare_parts(module *self, const pm_form *form, size_t waiting) {
    const pm_form *part = NULL;
    for (size_t i = 0; (part = pm_form_part(form, i)); i++) {
        if (pm_form_name(part)) declare(self, part, waiting);
        if (!pm_form_name(part)) declare_parts(self, part, waiting);
    }
}

static void declare(module *self, const pm_form *form, size_t waiting) {
    form_state *state = &self->states[pm_form_index(form)];
    if (state->progress != WAITING || waiting > LONGEST_WAIT) return;
    state->progress = STARTED;
    bool is_alias = !record_of(form) && !enum_base(form);
    if (is_alias) declare_parts(self, form, waiting + 1);
    self->owner = pm_form_name(form);
    self->looks_ahead = false;
    self->weight = self->height = 0;
    if (is_alias) write_alias(self, form);
    if (record_of(form)) write_model(self, form, record_of(form));
    if (enum_base(form)) write_enum(self, form);
    state->progress = PRINTED;
    state->height = self->height + 1;
}

/* Pydantic takes about 15 of Python's 1,000 frames for each model in a chain, and a cycle that it
 * enters elsewhere than we did can make a longer chain. */
static void make_room(module *self, size_t height) {
    enum { HIGHEST_UNAIDED = 40, HIGHEST = 600, FRAMES_EACH = 40, MOST_FRAMES = 10000 };
    if (height <= HIGHEST_UNAIDED) return;
    if (height > HIGHEST) {
        pm_types_loss(self->plan, NULL, NULL, PM_EFFECT_NARROWED,
                      "types refer to one another in a chain of over 600, and Pydantic may raise "
                      "RecursionError at their first use");
    }
    size_t frames = height < MOST_FRAMES / FRAMES_EACH ? height * FRAMES_EACH : MOST_FRAMES;
    start_statement(self, false);
    mention(self, "sys");
    pm_buffer_printf(&self->body,
                     "# Pydantic recurses along these models' long chains of references.\n"
                     "sys.setrecursionlimit(max(sys.getrecursionlimit(), %zu))\n",
                     frames);
}

static void build_extras(module *self) {
    const char *comment = "# Pydantic 2.12 dumps a model as an extra member only if it is built.\n";
    const pm_form *form = NULL;
    for (size_t i = 0; (form = pm_types_declaration(self->plan, i)); i++) {
        if (!record_of(form) || !self->states[pm_form_index(form)].is_extra) continue;
        if (*comment) start_statement(self, false);
        pm_buffer_printf(&self->body, "%s%s.model_rebuild()\n", comment, pm_form_name(form));
        comment = "";
    }
}

void write_declarations(module *self) {
    size_t height = 0;
    const pm_form *form = NULL;
    for (size_t i = 0; (form = pm_types_declaration(self->plan, i)); i++) {
        declare(self, form, 0);
        size_t own = self->states[pm_form_index(form)].height;
        if (own > height) height = own;
    }
    make_room(self, height);
    build_extras(self);
}
