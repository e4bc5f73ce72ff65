/* Names for types, fields and variants. The root chooses first, then the definitions, and then
 * each other type from its title or from the way that leads to it. */
#include "plugins/targets/rust/model.h"

enum { LONGEST_STEM = 48, SHORTEST_STEM = 16, MOST_STEPS = 16 };

/* The prelude, and what the module imports. */
static const char taken[] =
    "AsMut AsRef BTreeMap Box Clone Copy Debug Default Deserialize DoubleEndedIterator Drop Eq Err "
    "ExactSizeIterator Extend Fn FnMut FnOnce From FromIterator Future Hash Into IntoFuture "
    "IntoIterator Iterator None Ok Option Ord PartialEq PartialOrd Result Self_ Send Serialize "
    "Sized Some String Sync ToOwned ToString TryFrom TryInto Unpin Value Vec";

/* --- Types */

static const char *claim_type(rust_module *module, const pm_code_scope *reserved,
                              const char *name) {
    if (pm_code_is_taken(reserved, name)) {
        name = rust_format(module, "%.*sType", (int)strcspn(name, "_"), name);
    }
    return pm_code_claim(module->scope, name);
}

/* A name that is a fit identifier already keeps its spelling, as "HTTPConfig" does. */
static const char *root_name(rust_module *module, const char *given) {
    size_t size = strspn(given, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
    bool is_fit = *given >= 'A' && *given <= 'Z' && !given[size] && strcmp(given, "Self");
    return is_fit ? given : rust_identifier(module, text_of(given), PM_CODE_PASCAL, false);
}

static void name_root(rust_module *module, const pm_code_scope *reserved) {
    const char *wanted = root_name(module, pm_conversion_options(module->conversion)->name);
    module->root->name = claim_type(module, reserved, wanted);
    if (!pm_code_is_taken(reserved, wanted)) return;
    pm_finding finding = {.severity = PM_WARNING, .code = "renamed"};
    finding.place = pm_node_place(module->root->definition);
    pm_report_add(pm_conversion_report(module->conversion), &finding,
                  "the module needs the name %s for something else, so the root type is %s", wanted,
                  module->root->name);
}

/* A step such as "the object among these" or "what is checked" is left out of the names below. */
static bool is_passed_over(const rust_type *type) {
    if (!type->parent) return false;
    if (!type->hint.size || (type->is_piece && type->parent->kind == RUST_CHECKED)) return true;
    bool is_kind =
        pm_same_text(type->hint, text_of("object")) || pm_same_text(type->hint, text_of("array"));
    return is_kind && type->parent->kind == RUST_UNION;
}

/* Deep inside a definition, the last steps say more than the whole way. */
static const char *stem_of(rust_module *module, const rust_type *type) {
    const rust_type *parent = type->parent;
    const char *stem = rust_suffix(module, type->hint);
    if (!*stem || strlen(parent->stem) + strlen(stem) <= LONGEST_STEM) {
        return rust_format(module, "%s%s", parent->stem, stem);
    }
    for (size_t steps = 0; parent && steps < MOST_STEPS; parent = parent->parent, steps++) {
        if (is_passed_over(parent)) continue;
        const char *before = parent->parent ? rust_suffix(module, parent->hint) : parent->stem;
        if (strlen(stem) >= SHORTEST_STEM && strlen(before) + strlen(stem) > LONGEST_STEM) break;
        stem = rust_format(module, "%s%s", before, stem);
    }
    return *stem >= 'A' ? stem : rust_format(module, "N%s", stem);
}

/* The type stands where its parent would, had that a name. */
static const rust_type *stand_in_for(const rust_type *type) {
    for (size_t steps = 0; steps < MOST_STEPS && !type->hint.size && !type->parent->is_declared;
         steps++)
        type = type->parent;
    return type;
}

static void name_nested(rust_module *module, const pm_code_scope *reserved, rust_type *type) {
    type->stem = type->parent->stem;
    if (!type->is_declared) {
        if (type->parts.count && !is_passed_over(type)) type->stem = stem_of(module, type);
        return;
    }
    const rust_type *whole = stand_in_for(type);
    pm_text title = whole->is_piece ? text_of("") : rust_short_title(whole->shape);
    const char *name = title.size ? rust_identifier(module, title, PM_CODE_PASCAL, false) : NULL;
    bool is_titled = name && !pm_code_is_taken(module->scope, name);
    if (!is_titled)
        name = rust_format(module, "%s%s", stem_of(module, type), whole->hint.size ? "" : "Value");
    type->name = claim_type(module, reserved, name);
    if (is_titled || !is_passed_over(type)) type->stem = type->name;
}

/* --- Fields, variants and accessors */

/* Labels that differ only in their signs, as "a+" and "a-" do, have those spelled. */
static void name_parts(rust_module *module, const pm_list *parts, pm_code_case style) {
    if (!parts->count) return;
    pm_arena *scratch = pm_arena_new();
    pm_code_scope *plain = pm_code_scope_new(scratch);
    pm_code_scope *shared = pm_code_scope_new(scratch);
    pm_code_scope *scope = pm_code_scope_new(scratch);
    for (size_t i = 0; i < parts->count; i++) {
        rust_part *part = parts->items[i];
        part->name = rust_identifier(module, part->label, style, false);
        if (!pm_code_reserve(plain, part->name)) pm_code_reserve(shared, part->name);
    }
    for (size_t i = 0; i < parts->count; i++) {
        rust_part *part = parts->items[i];
        if (pm_code_is_taken(shared, part->name) && !part->flattened) {
            part->name = rust_identifier(module, part->label, style, true);
        }
        const char *claimed = pm_code_claim(scope, part->name);
        if (strcmp(claimed, part->name)) part->name = rust_format(module, "%s", claimed);
    }
    if (pm_arena_failed(scratch)) pm_arena_keep(module->arena, NULL);
    pm_arena_free(scratch);
}

void rust_give_names(rust_module *module) {
    pm_code_scope *reserved = pm_code_scope_new(module->arena);
    pm_code_scope *scopes[] = {reserved, module->scope};
    for (size_t i = 0; i < 2; i++) {
        pm_code_reserve_words(scopes[i], taken);
        pm_code_support_reserve(module->support, scopes[i]);
    }
    if (module->root) name_root(module, reserved);
    for (size_t i = 0; i < module->types.count; i++) {
        rust_type *type = module->types.items[i];
        if (type->definition && !type->name) {
            pm_text name = pm_node_name(type->definition);
            type->name =
                claim_type(module, reserved, rust_identifier(module, name, PM_CODE_PASCAL, false));
        }
        type->stem = type->name;
    }
    for (size_t i = 0; i < module->types.count; i++) {
        rust_type *type = module->types.items[i];
        if (!type->definition) name_nested(module, reserved, type);
        bool is_enum = type->kind == RUST_VALUES || type->kind == RUST_UNION;
        if (is_nominal(type) && type->kind != RUST_CHECKED) {
            name_parts(module, &type->parts, is_enum ? PM_CODE_PASCAL : PM_CODE_SNAKE);
        }
        name_parts(module, &type->accessors, PM_CODE_SNAKE);
    }
}
