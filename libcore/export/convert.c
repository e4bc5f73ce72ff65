/* A conversion: copy the model, run the passes, and hand it to a target or write a dialect. */
#include "libcore/export/conversion.h"

#include "libcore/export/passes.h"
#include "libcore/host/registrar.h"

/* Passes that call each other in a circle must still end. */
enum { DEEPEST_PASS = 16 };

pm_schema *pm_conversion_schema(const pm_conversion *conversion) { return conversion->schema; }

const pm_schema *pm_conversion_source(const pm_conversion *conversion) {
    return conversion->schema->original;
}

pm_report *pm_conversion_report(const pm_conversion *conversion) { return conversion->report; }

const pm_convert_options *pm_conversion_options(const pm_conversion *conversion) {
    return &conversion->options;
}

const pm_target *pm_conversion_target(const pm_conversion *conversion) {
    return conversion->target;
}

const pm_dialect *pm_conversion_dialect(const pm_conversion *conversion) {
    return conversion->dialect ? &conversion->dialect->dialect : NULL;
}

const pm_keyword_export *pm_conversion_export(const pm_conversion *conversion,
                                              const pm_constraint *constraint) {
    pthread_mutex_lock(&conversion->context->lock);
    const claim *found = registrar_claim(conversion->context, CLAIM_EXPORT,
                                         pm_constraint_id(constraint), conversion->options.target);
    pthread_mutex_unlock(&conversion->context->lock);
    return found ? found->handler : NULL;
}

void pm_conversion_loss(pm_conversion *conversion, const pm_constraint *constraint,
                        pm_effect effect, const char *format, ...) {
    pm_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    pm_finding finding = {.severity = PM_WARNING,
                          .effect = effect,
                          .code = "not-expressible",
                          .constraint = constraint,
                          .place = constraint ? NULL : conversion->schema->root->place};
    if (message.failed) pm_report_no_memory(conversion->report);
    pm_report_add(conversion->report, &finding, "%s", pm_buffer_text(&message));
    pm_buffer_release(&message);
}

pm_status outcome(pm_conversion *self, pm_status status, const char *name) {
    if (pm_schema_failed(self->schema)) return schema_check_edits(self->schema, self->report);
    if (status == PM_ERROR_MEMORY) return pm_report_no_memory(self->report);
    if (status == PM_OK || pm_report_status(self->report) != PM_OK)
        return pm_report_status(self->report);
    pm_finding finding = {.severity = PM_ERROR, .status = status, .code = "handler-failed"};
    return pm_report_add(self->report, &finding, "\"%s\" failed", name);
}

pm_status pm_conversion_run_pass(pm_conversion *conversion, const char *name) {
    const pm_pass *pass = context_find(conversion->context, CLAIM_PASS, name, conversion->report);
    if (pm_report_status(conversion->report) != PM_OK) return pm_report_status(conversion->report);
    if (!pass) {
        return context_report_unknown(conversion->context, PM_MASK(CLAIM_PASS), "pass", name,
                                      conversion->report);
    }
    pm_status status =
        ++conversion->pass_depth > DEEPEST_PASS ? PM_ERROR_PLUGIN : pass->run(conversion);
    conversion->pass_depth--;
    return outcome(conversion, status, name);
}

pm_status run_pass_in_place(pm_schema *schema, const char *name, pm_report *report) {
    pm_conversion self = {
        .context = schema->context,
        .schema = schema,
        .arena = schema->arena,
        .report = report,
        .options = {sizeof self.options, .target = name, .name = name, .bundle = true}};
    return pm_conversion_run_pass(&self, name);
}

/* Drops what only validation needs, and lists the passes that the keywords present ask for. */
static pm_list prepare_nodes(pm_conversion *self) {
    pm_list passes = {0};
    for (size_t i = 0; i < self->schema->nodes.count; i++) {
        pm_node *node = self->schema->nodes.items[i];
        for (size_t j = pm_node_size(node); j--;) {
            const pm_keyword *keyword = pm_node_at(node, j)->keyword;
            if (!keyword) continue;
            if (keyword->flags & PM_KEYWORD_VALIDATION_ONLY)
                pm_constraint_remove(pm_node_at(node, j));
            bool is_new = keyword->pass;
            for (size_t k = 0; is_new && k < passes.count; k++) {
                is_new = strcmp(passes.items[k], keyword->pass) != 0;
            }
            if (is_new) pm_list_push(&passes, self->arena, keyword->pass);
        }
    }
    return passes;
}

static pm_status run_passes(pm_conversion *self) {
    pm_list passes = prepare_nodes(self);
    for (const char *const *name = self->options.passes; name && *name; name++) {
        pm_list_push(&passes, self->arena, *name);
    }
    pm_status status = outcome(self, PM_OK, "");
    for (size_t i = 0; i < passes.count && status == PM_OK; i++) {
        status = pm_conversion_run_pass(self, passes.items[i]);
    }
    return status;
}

static pm_status check_settings(pm_conversion *self, const char *const *known) {
    const char *name = NULL;
    const json_t *values = NULL;
    json_object_foreach ((json_t *)self->options.settings, name, values) {
        pm_buffer choices = {0};
        bool is_known = false;
        for (const char *const *at = known; at && *at; at++) {
            is_known |= !strcmp(*at, name);
            pm_buffer_printf(&choices, "%s%s", at == known ? "; it has: " : ", ", *at);
        }
        const char *advice = text_take(self->arena, &choices);
        if (is_known) continue;
        pm_finding finding = {.severity = PM_ERROR, .code = "unknown-name"};
        return pm_report_add(self->report, &finding, "the target %s has no setting \"%s\"%s",
                             self->options.target, name, advice ? advice : "");
    }
    return PM_OK;
}

/* Finds the dialect or the target. With no dialect loaded, the default one is a plain copy. */
static pm_status choose_target(pm_conversion *self) {
    if (!self->options.target) self->options.target = DEFAULT_DIALECT;
    const char *name = self->options.target;
    self->dialect = dialects_by_name(self->context, name);
    if (self->dialect && (self->dialect->dialect.flags & PM_DIALECT_READ_ONLY)) {
        pm_finding finding = {.severity = PM_ERROR, .code = "unknown-name"};
        return pm_report_add(self->report, &finding, "%s can be read, but is no target", name);
    }
    if (self->dialect || (!self->context->dialects.count && !strcmp(name, DEFAULT_DIALECT))) {
        pm_status status = check_settings(self, DIALECT_SETTINGS);
        return status == PM_OK ? read_dialect_settings(self) : status;
    }
    self->target = context_find(self->context, CLAIM_TARGET, name, self->report);
    if (pm_report_status(self->report) != PM_OK) return pm_report_status(self->report);
    if (!self->target) {
        return context_report_unknown(self->context, PM_MASK(CLAIM_DIALECT) | PM_MASK(CLAIM_TARGET),
                                      "target", name, self->report);
    }
    self->options.bundle = true;
    return check_settings(self, self->target->settings);
}

static void tell_of_collection(pm_conversion *self) {
    const pm_constraint *schemas = node_find_role(self->schema->root, PM_ROLE_DEFINITIONS);
    pm_finding finding = {
        .severity = PM_WARNING, .code = "left-out", .place = self->schema->root->place};
    if (!pm_constraint_child_count(schemas)) {
        pm_report_add(self->report, &finding, "the document holds no schemas to convert");
    } else if (self->schema->leaves_out_parts) {
        pm_text pointer = place_pointer(self->arena, schemas->place);
        pm_report_add(
            self->report, &finding,
            "only the schemas under %s are converted; the rest of the document is left out",
            pointer.bytes ? pointer.bytes : "");
    } else if (self->schema->kind && self->dialect && self->dialect->dialect.wrap) {
        pm_report_add(self->report, &finding,
                      "only the schemas are converted; the rest of the document is left out");
    }
}

/* Generated code cannot stop without a verdict, as validation does. */
static void leave_out_loops(pm_conversion *self) {
    pm_list nodes = pm_node_reach(self->schema->root, PM_REACH_ALL, self->arena);
    for (size_t i = 0; i < nodes.count; i++) {
        for (size_t j = pm_node_size(nodes.items[i]); j--;) {
            pm_constraint *reference = pm_node_at(nodes.items[i], j);
            if (!reference->closes_loop) continue;
            pm_conversion_loss(self, reference, PM_EFFECT_WIDENED,
                               "this reference closes a loop, so %s leaves it out, and gives a "
                               "verdict where the schema has none",
                               self->options.target);
            pm_constraint_remove(reference);
        }
    }
}

static pm_status prepare(pm_conversion *self, bool places_all) {
    set_root_metadata(self);
    if (!self->options.name) self->options.name = default_root_name(self);
    return prepare_entries(self, places_all);
}

pm_status prepare_for_analysis(pm_conversion *self, const char *name) {
    pm_status status = self->options.target ? choose_target(self) : PM_OK;
    if (status != PM_OK) return status;
    if (!self->options.target) self->options.target = name;
    self->options.bundle = true;
    status = prepare(self, true);
    return status == PM_OK ? run_passes(self) : status;
}

/* Leaves the result in `text` for a target, and in `document` for a dialect. */
static pm_status run(pm_conversion *self, pm_buffer *text, json_t **document) {
    pm_status status = choose_target(self);
    if (status != PM_OK) return status;
    const pm_target *target = self->target;
    if (target && !text) {
        pm_finding finding = {.severity = PM_ERROR, .code = "usage"};
        return pm_report_add(self->report, &finding, "the target %s writes text, not JSON",
                             target->name);
    }
    self->writes_whole = can_write_whole(self);
    status = prepare(self, false);
    if (status != PM_OK) return status;
    if (self->schema->is_collection && !self->writes_whole) tell_of_collection(self);
    if (target) leave_out_loops(self);
    status = run_passes(self);
    if (status != PM_OK) return status;
    if (target) {
        status = target->write(self, text);
        name_entries(self);
        return outcome(self, status, target->name);
    }
    *document = write_dialect(self);
    status = outcome(self, PM_OK, "");
    return status == PM_OK && !*document ? pm_report_no_memory(self->report) : status;
}

/* The conversion keeps its own report, so that the caller's earlier errors do not count. */
static pm_status convert(const pm_schema *schema, const pm_convert_options *options,
                         pm_buffer *text, json_t **document, pm_report *report) {
    if (!schema) {
        pm_finding finding = {.severity = PM_ERROR, .code = "usage"};
        pm_status earlier = pm_report_status(report);
        return earlier ? earlier : pm_report_add(report, &finding, "there is no schema to convert");
    }
    pm_conversion self = {
        .context = schema->context, .schema = schema_copy(schema), .report = pm_report_new()};
    self.arena = pm_schema_arena(self.schema);
    pm_status status = self.schema && self.report ? PM_OK : PM_ERROR_MEMORY;
    if (!status) status = copy_options(&self.options, sizeof self.options, options, self.report);
    if (!status) status = run(&self, text, document);
    if (context_late_status(self.context, NULL)) status = context_late_status(self.context, report);
    if (report_merge(report, self.report) == PM_ERROR_MEMORY || status == PM_ERROR_MEMORY) {
        status = pm_report_no_memory(report);
    }
    pm_schema_free(self.schema);
    pm_report_free(self.report);
    return status;
}

pm_status pm_convert(const pm_schema *schema, const pm_convert_options *options, pm_buffer *out,
                     pm_report *report) {
    pm_buffer text = {0};
    json_t *document = NULL;
    pm_status status = convert(schema, options, &text, &document, report);
    if (status == PM_OK && document) {
        pm_json_write(&text, document, PM_LAYOUT_INDENTED);
        pm_buffer_puts(&text, "\n");
    }
    if (status == PM_OK && !text.failed) pm_buffer_append(out, text.bytes, text.size);
    if (status == PM_OK && (text.failed || out->failed)) status = pm_report_no_memory(report);
    json_decref(document);
    pm_buffer_release(&text);
    return status;
}

json_t *pm_convert_to_json(const pm_schema *schema, const pm_convert_options *options,
                           pm_report *report) {
    json_t *document = NULL;
    pm_status status = convert(schema, options, NULL, &document, report);
    /* The document shares operands with the schema, and the caller may change it. */
    json_t *copy = status == PM_OK ? pm_json_copy(document) : NULL;
    if (status == PM_OK && !copy) pm_report_no_memory(report);
    json_decref(document);
    return copy;
}
