/* `pmconv convert SCHEMA --to markdown`: a reference page, with a section for the root, for each
 * definition and for each object inside them.
 *
 *     cc -shared -fPIC markdown.c -o markdown.so $(pkg-config --cflags --libs pmconv) */
#include <pmconv/plugin.h>
#include <string.h>

typedef struct section {
    const pm_node *node;
    pm_text title;
    size_t number;
} section;

typedef struct page {
    pm_buffer *out;
    pm_arena *arena;
    pm_list sections;  /* it grows while it is being written, so cycles need no care */
    section **by_node; /* by pm_node_index */
} page;

static pm_text text_of(const json_t *string) {
    return (pm_text){json_string_value(string), json_string_length(string)};
}

static const json_t *operand_of(const pm_node *node, const char *id) {
    const pm_constraint *constraint = pm_node_find(node, id);
    return constraint ? pm_constraint_operand(constraint) : NULL;
}

/* The schema's text must stay text, and on one line of a table. */
static void write_text(page *p, pm_text text) {
    for (size_t i = 0; i < text.size; i++) {
        bool is_control = (unsigned char)text.bytes[i] < ' ' || text.bytes[i] == 0x7F;
        if (!is_control && strchr("\\`*_[]<>|#&~", text.bytes[i])) pm_buffer_puts(p->out, "\\");
        pm_buffer_append(p->out, is_control ? " " : &text.bytes[i], 1);
    }
}

static void write_json(page *p, const json_t *value) {
    pm_buffer text = {0};
    pm_json_write(&text, value, PM_LAYOUT_SPACED);
    write_text(p, (pm_text){text.bytes, text.size});
    p->out->failed |= text.failed;
    pm_buffer_release(&text);
}

static const section *section_for(page *p, const pm_node *node, pm_text title) {
    if (!p->by_node) return NULL;
    section **known = &p->by_node[pm_node_index(node)];
    if (!*known && (*known = pm_arena_alloc(p->arena, 1, sizeof **known))) {
        **known = (section){node, pm_node_name(node).size ? pm_node_name(node) : title,
                            p->sections.count};
        pm_list_push(&p->sections, p->arena, *known);
    }
    return *known;
}

static void write_link(page *p, const pm_node *node, pm_text title) {
    const section *target = section_for(p, node, title);
    if (!target) return;
    pm_buffer_puts(p->out, "[");
    write_text(p, target->title);
    pm_buffer_printf(p->out, "](#section-%zu)", target->number);
}

static void write_rules(page *p, const pm_node *node, pm_text title);

/* What has members of its own gets a section; the rest stands in place. */
static void write_schema(page *p, const pm_node *node, pm_text title) {
    if (pm_node_find(node, "properties")) {
        write_link(p, node, title);
    } else {
        write_rules(p, node, title);
    }
}

static void write_rule(page *p, const pm_constraint *rule, pm_text title) {
    if (pm_constraint_role(rule) != PM_ROLE_ASSERTION && pm_constraint_child(rule, 0)) {
        write_link(p, pm_constraint_child(rule, 0), title);
        return;
    }
    const json_t *operand = pm_constraint_operand(rule);
    bool is_type = !strcmp(pm_constraint_id(rule), "type");
    if (!is_type) pm_buffer_printf(p->out, "%s ", pm_constraint_id(rule));
    if (is_type && pm_json_is_string(operand)) {
        write_text(p, text_of(operand));
    } else if (operand) {
        write_json(p, operand);
    }
    for (size_t i = 0; i < pm_constraint_child_count(rule); i++) {
        pm_buffer_puts(p->out, i ? " (" : "(");
        write_text(p, pm_constraint_key(rule, i));
        if (pm_constraint_key(rule, i).bytes) pm_buffer_puts(p->out, ": ");
        write_schema(p, pm_constraint_child(rule, i), title);
        pm_buffer_puts(p->out, ")");
    }
}

static void write_rules(page *p, const pm_node *node, pm_text title) {
    size_t written = 0;
    for (size_t i = 0; i < pm_node_size(node); i++) {
        const pm_constraint *rule = pm_node_at(node, i);
        const char *id = pm_constraint_id(rule);
        bool is_shown =
            pm_constraint_applies(rule) || !strcmp(id, "default") || !strcmp(id, "format");
        if (!is_shown || !strcmp(id, "properties")) continue;
        if (written++) pm_buffer_puts(p->out, ", ");
        write_rule(p, rule, title);
    }
    if (!written) pm_buffer_puts(p->out, pm_node_is_false(node) ? "not allowed" : "any value");
}

static void write_members(page *p, const pm_constraint *properties) {
    pm_buffer_puts(p->out, "\n| Member | Rules | Description |\n|---|---|---|\n");
    for (size_t i = 0; i < pm_constraint_child_count(properties); i++) {
        const pm_node *member = pm_constraint_child(properties, i);
        pm_buffer_puts(p->out, "| ");
        write_text(p, pm_constraint_key(properties, i));
        pm_buffer_puts(p->out, " | ");
        write_schema(p, member, pm_constraint_key(properties, i));
        pm_buffer_puts(p->out, " | ");
        write_text(p, text_of(operand_of(member, "description")));
        pm_buffer_puts(p->out, " |\n");
    }
}

/* An API document is no schema itself, and only holds definitions. */
static void write_contents(page *p) {
    for (size_t i = 1; i < p->sections.count; i++) {
        const section *s = p->sections.items[i];
        pm_buffer_puts(p->out, "- ");
        write_link(p, s->node, s->title);
        pm_buffer_puts(p->out, "\n");
    }
}

static void write_section(page *p, const section *s) {
    pm_buffer_printf(p->out, "%s <a id=\"section-%zu\"></a>", s->number ? "\n##" : "#", s->number);
    write_text(p, s->title);
    pm_buffer_puts(p->out, "\n\n");
    const json_t *description = operand_of(s->node, "description");
    if (description) {
        write_text(p, text_of(description));
        pm_buffer_puts(p->out, "\n\n");
    }
    if (!s->number && pm_schema_is_collection(pm_node_schema(s->node))) {
        write_contents(p);
        return;
    }
    pm_buffer_puts(p->out, "Rules: ");
    write_rules(p, s->node, s->title);
    pm_buffer_puts(p->out, "\n");
    const pm_constraint *properties = pm_node_find(s->node, "properties");
    if (properties) write_members(p, properties);
}

static pm_status write_page(pm_conversion *conversion, pm_buffer *out) {
    pm_status status = pm_conversion_run_pass(conversion, "static-references");
    if (status != PM_OK) return status;
    const pm_schema *schema = pm_conversion_schema(conversion);
    const char *name = pm_conversion_options(conversion)->name;
    page p = {.out = out, .arena = pm_arena_new()};
    p.by_node = pm_arena_alloc(p.arena, pm_schema_node_count(schema), sizeof *p.by_node);
    section_for(&p, pm_schema_root(schema), (pm_text){name, strlen(name)});
    pm_list nodes = pm_node_reach(pm_schema_root(schema), PM_REACH_ALL, p.arena);
    for (size_t i = 0; i < nodes.count; i++) {
        const pm_node *node = nodes.items[i];
        if (pm_node_name(node).bytes && !pm_node_is_foreign(node))
            section_for(&p, node, pm_node_name(node));
    }
    for (size_t i = 0; i < p.sections.count; i++) write_section(&p, p.sections.items[i]);
    bool failed = pm_arena_failed(p.arena) || out->failed;
    pm_arena_free(p.arena);
    return failed ? pm_report_no_memory(pm_conversion_report(conversion)) : PM_OK;
}

static const pm_target MARKDOWN = {
    .size = sizeof(pm_target),
    .name = "markdown",
    .summary = "a reference page in Markdown",
    .write = write_page,
};

static pm_status start(pm_registrar *registrar) { return pm_register_target(registrar, &MARKDOWN); }

PM_PLUGIN("markdown", "1.0", start);
