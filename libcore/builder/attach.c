/* Attaching to the imported model what JSON could not carry. Spelling notes each such step under
 * its JSON object; a walk over the finished document then finds the object's node. */
#include <pmconv/compile.h>
#include <pmconv/json.h>

#include "libcore/builder/attach.h"
#include "libcore/builder/graft.h"
#include "libcore/model/model.h"
#include "libcore/support/text.h"

typedef struct custom_check {
    pm_keyword keyword;
    const char *code;
    pm_predicate *predicate;
    void *data;
} custom_check;

static bool run_custom_check(const void *data, const pm_value *value, pm_run *run) {
    const custom_check *check = data;
    pm_buffer why = {0};
    bool passed = check->predicate(value, check->data, &why);
    if (!passed && pm_explaining(run)) {
        pm_failure failure = {.code = check->code};
        if (why.failed) {
            pm_halt(run, PM_ERROR_MEMORY, "out of memory");
        } else if (why.size) {
            pm_fail_with(run, &failure, "%s", why.bytes);
        } else {
            pm_fail_with(run, &failure, "%s fails the check \"%s\"", pm_show(run, value),
                         check->code);
        }
    }
    pm_buffer_release(&why);
    return passed;
}

static pm_status compile_custom_check(pm_compiler *compiler, const pm_constraint *constraint) {
    pm_check check = {.size = sizeof check,
                      .cost = PM_COST_HIGH,
                      .test = run_custom_check,
                      .data = pm_constraint_data(constraint)};
    return pm_compile_check(compiler, &check);
}

static void attach_custom_check(pm_node *node, const attachment *attached) {
    const pm_spec *step = attached->step;
    pm_arena *arena = pm_schema_arena(pm_node_schema(node));
    custom_check *check = pm_arena_alloc(arena, 1, sizeof *check);
    /* Without the prefix, a user's code might be taken for the keyword of that name. */
    const char *id = pm_arena_printf(arena, "custom-check:%s", step->name.bytes);
    if (!check || !id) return;
    *check = (custom_check){.keyword = {.size = sizeof(pm_keyword),
                                        .id = id,
                                        .kinds = attached->kinds,
                                        .compile = compile_custom_check},
                            .code = text_copy(arena, step->name).bytes,
                            .predicate = step->predicate,
                            .data = step->data};
    json_t *operand = json_stringn_nocheck(step->name.bytes, step->name.size);
    pm_constraint_set_message(node_add_own(node, &check->keyword, operand, check), step->message);
}

/* Places outlast the hooks that rename a keyword or replace it with its expansion. */
static bool stems_from(const pm_place *place, const pm_node *node, const char *keyword) {
    while (place && place->parent != node->place) place = place->parent;
    return place && text_equal(place->token, text_of(keyword));
}

static void attach_to_expansions(const pm_constraint *conjunction, const attachment *attached) {
    for (size_t i = 0; i < conjunction->child_count; i++) {
        const pm_node *conjunct = pm_constraint_child(conjunction, i);
        if (!stems_from(conjunct->place, conjunction->node, attached->keyword)) continue;
        for (size_t j = 0; j < pm_node_size(conjunct); j++) {
            pm_constraint_set_message(pm_node_at(conjunct, j), attached->step->message);
        }
    }
}

static void attach_message(pm_node *node, const attachment *attached) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        pm_constraint *constraint = pm_node_at(node, i);
        if (!strcmp(pm_constraint_id(constraint), "allOf") && strcmp(attached->keyword, "allOf")) {
            attach_to_expansions(constraint, attached);
        } else if (stems_from(constraint->place, node, attached->keyword)) {
            pm_constraint_set_message(constraint, attached->step->message);
        }
    }
}

typedef struct walk {
    building *run;
    pm_schema *schema;
    pm_buffer pointer;
    pm_list embeddings;
} walk;

static void attach_here(walk *at, const pm_list *attachments) {
    building *run = at->run;
    const char *pointer = pm_buffer_text(&at->pointer);
    pm_node *node = pm_schema_node_at(at->schema, pointer, at->pointer.size);
    if (!node) {
        building_fail(run, PM_ERROR_INPUT, "bad-argument",
                      "the spec at \"%s\" stands under a keyword that takes no subschema", pointer);
        return;
    }
    for (size_t i = 0; i < attachments->count; i++) {
        const attachment *attached = attachments->items[i];
        if (attached->keyword) {
            attach_message(node, attached);
        } else if (attached->step->kind == STEP_CUSTOM) {
            attach_custom_check(node, attached);
        } else {
            embedding *added = pm_arena_alloc(run->arena, 1, sizeof *added);
            if (!added) return;
            *added = (embedding){node, attached};
            pm_list_push(&at->embeddings, run->arena, added);
        }
    }
}

/* The document has been imported, so the limits bound its depth. */
static void visit(walk *at, json_t *value) {
    if (at->pointer.failed) return;
    const pm_list *attachments = attachments_of(at->run, value);
    if (attachments) attach_here(at, attachments);
    size_t size = at->pointer.size;
    for (size_t i = 0; i < json_array_size(value); i++) {
        pm_buffer_printf(&at->pointer, "/%zu", i);
        visit(at, json_array_get(value, i));
        pm_buffer_truncate(&at->pointer, size);
    }
    pm_text key = {0};
    json_t *member = NULL;
    json_object_keylen_foreach (value, key.bytes, key.size, member) {
        pm_pointer_append(&at->pointer, key.bytes, key.size);
        visit(at, member);
        pm_buffer_truncate(&at->pointer, size);
    }
}

void attach_all(building *run, json_t *document, pm_schema *schema) {
    walk at = {.run = run, .schema = schema};
    visit(&at, document);
    text_take(run->arena, &at.pointer);
    graft_all(schema, &at.embeddings, run->arena);
}
