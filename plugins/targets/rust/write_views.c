/* Other ways to see a checked value: its items by position, and the branches of a union that stayed
 * a check, each as a method, and together as an enum to match on. */
#include "plugins/targets/rust/rust.h"

static const char *view_body(rust_writer *writer, const pm_use *view) {
    size_t index = pm_use_position(view) - 1;
    if (!pm_use_position(view)) return USE "view_as(&self.0)";
    if (pm_use_is(view, PM_USE_REST)) return say(writer, USE "items_from(&self.0, %zu)", index);
    return index ? say(writer, USE "view_as(self.0.get(%zu)?)", index)
                 : USE "view_as(self.0.first()?)";
}

static void write_view(rust_writer *writer, const pm_use *view) {
    const char *result = say(writer, pm_use_is(view, PM_USE_REST) ? "Vec<%s>" : "Option<%s>",
                             spell_use(writer, view));
    write_use_heading(writer, view, 4);
    write_method(writer, pm_use_name(view), result, view_body(writer, view));
    if (!pm_use_former_name(view)) return;
    write_line(writer, "\n    #[doc(hidden)]");
    write_method(writer, pm_use_former_name(view), result, view_body(writer, view));
}

/* --- Branches */

static size_t required_count(const pm_use *view) {
    const pm_shape_object *object = pm_shape_view_of(pm_form_shape(pm_use_form(view)))->object;
    size_t count = 0;
    for (size_t i = 0; i < object->member_count; i++) count += object->members[i].required;
    return count;
}

/* Those that require most come first, so that a request is not taken for a notification. */
static pm_list branches_of(rust_writer *writer, const pm_form *form) {
    pm_list branches = {0};
    const pm_use *view = NULL;
    for (size_t i = 0; (view = pm_form_view(form, i)); i++) {
        if (pm_use_position(view) || !pm_list_push(&branches, writer->arena, view)) continue;
        size_t at = branches.count - 1;
        for (size_t count = required_count(view);
             at && required_count(branches.items[at - 1]) < count; at--) {
            branches.items[at] = branches.items[at - 1];
        }
        branches.items[at] = (void *)view;
    }
    return branches;
}

static void write_branch_enum(rust_writer *writer, const pm_form *form, const pm_list *branches) {
    const char *name =
        pm_code_claim(pm_types_scope(writer->plan), say(writer, "%sBranch", pm_form_name(form)));
    pm_code_scope *variants = pm_code_scope_new(writer->arena);
    pm_list entries = {0};
    write_line(writer, "/// What [`%s::branch`] finds.", pm_form_name(form));
    write_line(writer, "#[derive(Debug, Clone, PartialEq)]\n#[allow(clippy::large_enum_variant)]");
    write_fitted(writer, say(writer, "pub enum %s {", name), NULL);
    for (size_t i = 0; i < branches->count; i++) {
        const pm_use *view = branches->items[i];
        pm_text words = text_of(pm_use_name(view) + strlen("as"));
        const char *variant =
            pm_code_claim(variants, pm_types_identifier(writer->plan, words, PM_CODE_PASCAL));
        write_fitted(writer, say(writer, "    %s(%s),", variant, spell_use(writer, view)), NULL);
        pm_list_push(&entries, writer->arena, variant);
    }
    write_line(writer, "}");
    write_end(writer);
    write_list(writer, 0, say(writer, USE "branches! { %s => %s { ", pm_form_name(form), name),
               &entries, " } }");
    write_end(writer);
}

/* A value of any branch is a value of the whole. */
static bool is_only_any_of(rust_writer *writer, const pm_form *form) {
    const pm_shape_view *view = pm_shape_view_of(pm_form_shape(form));
    const pm_form *held = resolved(writer, pm_form_part(form, 0));
    bool is_json = is_kind(held, PM_FORM_ANY) || is_plain_object(writer, held);
    return is_json && !view->constrained && !view->format_count && view->refinement_count == 1 &&
           view->refinements->rule == PM_SHAPE_ANY_OF;
}

static void write_conversions(rust_writer *writer, const pm_form *form, const pm_list *branches) {
    pm_code_scope *seen = pm_code_scope_new(writer->arena);
    const char *held = spell_identity(writer, pm_form_part(form, 0));
    if (!held) return;
    pm_code_reserve(seen, held);
    pm_code_reserve(seen, pm_form_name(form));
    pm_code_reserve(seen, USE "Value");
    pm_list types = {0};
    for (size_t i = 0; i < branches->count; i++) {
        const pm_form *branch = pm_use_form(branches->items[i]);
        if (pm_code_reserve(seen, spell_identity(writer, branch)))
            pm_list_push(&types, writer->arena, spell_type(writer, branch));
    }
    if (!types.count) return;
    write_list(writer, 0,
               say(writer, USE "branches_%s! { %s { ",
                   is_only_any_of(writer, form) ? "from" : "try_from", pm_form_name(form)),
               &types, " } }");
    write_end(writer);
}

void write_views(rust_writer *writer, const pm_form *form) {
    if (!pm_form_view(form, 0)) return;
    for (size_t i = 0; pm_form_view(form, i); i++) {
        write_fitted(writer, i ? "" : say(writer, "impl %s {", spell_type(writer, form)), NULL);
        write_view(writer, pm_form_view(form, i));
    }
    write_line(writer, "}");
    write_end(writer);
    pm_list branches = branches_of(writer, form);
    if (branches.count > 1) write_branch_enum(writer, form, &branches);
    write_conversions(writer, form, &branches);
}
