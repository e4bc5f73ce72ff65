/* Names for the declared forms. The root chooses first, then the definitions, then the rest. */
#include "plugins/common/typescript/form.h"
#include "plugins/common/typescript/literal.h"

enum { LONGEST_STEM = 100, MOST_HINTS = 3, LONGEST_WAY = 30 };

/* The language's words, and the globals that generated code or its readers rely on. */
static const char RESERVED[] =
    "any arguments as asserts async await bigint boolean break case catch class const continue "
    "debugger declare default delete do else enum eval export exports extends false finally for "
    "function globalThis if implements import in infer instanceof interface intrinsic keyof let "
    "module never new null number object package private protected public readonly require "
    "return static string super switch symbol this throw true try type typeof undefined unique "
    "unknown var void while with yield z __esModule __proto__ "
    "Array BigInt Boolean Date Error Function Infinity JSON Map Math NaN Number Object Omit "
    "Partial Pick Promise PropertyKey Readonly Record RegExp Required Set String Symbol";

static void reserve_words_of(module *plan, const char *code) {
    while (code && *code) {
        size_t size = 0;
        while (js_is_word((pm_text){(char[]){'_', code[size]}, 2})) size++;
        if (size) pm_code_reserve(plan->foreign_names, pm_arena_copy(plan->arena, code, size));
        code += size ? size : 1;
    }
}

static void write_words(pm_buffer *out, pm_text text, pm_code_case style) {
    if (text.size > LONGEST_STEM) text.size = LONGEST_STEM;
    pm_code_write_words(out, text, style);
}

/* Takes the buffer's words, and makes them start as an identifier must. */
static const char *identifier(module *plan, pm_buffer *words, const char *prefix) {
    const char *name = keep_text(plan->arena, words);
    if (!js_is_word(text_of(name))) name = pm_arena_printf(plan->arena, "%s%s", prefix, name);
    return name ? name : "";
}

static const char *type_name(module *plan, pm_text text) {
    pm_buffer words = {0};
    if (js_is_word(text) && text.bytes[0] >= 'A' && text.bytes[0] <= 'Z') {
        pm_buffer_append(&words, text.bytes, text.size);
    } else {
        write_words(&words, text, PM_CODE_PASCAL);
    }
    return identifier(plan, &words, "Schema");
}

/* A name that is not the module's to give gains a word, and one that is taken a number. */
static const char *claim(module *plan, const char *name) {
    while (name && pm_code_is_taken(plan->foreign_names, name)) {
        name = pm_arena_printf(plan->arena, "%sSchema", name);
    }
    return pm_code_claim(plan->names, name);
}

const char *module_constant_name(module *plan, const char *stem, const char *suffix) {
    pm_buffer words = {0};
    write_words(&words, text_of(stem), PM_CODE_CAMEL);
    write_words(&words, text_of(suffix), PM_CODE_PASCAL);
    return claim(plan, identifier(plan, &words, "_"));
}

/* A root that only refers to a definition of the same name is that definition. */
static void yield_to_namesake(module *plan, const char *name) {
    form *root = plan->root;
    if (root->kind != FORM_UNION || root->parts.count != 1 || root->checks.count) return;
    form *target = root->parts.at->form;
    if (root->use_count || !target->definition) return;
    if (strcmp(type_name(plan, pm_node_name(target->definition)), name)) return;
    root->declared = false;
    plan->declarations.count--;
    plan->root = target;
}

static void name_root(module *plan) {
    const char *asked = pm_conversion_options(plan->conversion)->name;
    const char *name = js_is_word(text_of(asked)) ? asked : type_name(plan, text_of(asked));
    yield_to_namesake(plan, name);
    plan->root->name = claim(plan, name);
    if (strcmp(plan->root->name, name) && pm_code_reserve(plan->names, name)) plan->alias = name;
}

/* The definition that it stands in, and the last steps of the way from there. */
static const char *part_name(module *plan, const form *of) {
    pm_text hints[MOST_HINTS];
    size_t count = 0;
    size_t size = 0;
    for (const form *at = of; at != of->owner && count < MOST_HINTS; at = at->parent) {
        size += at->hint.size;
        if (count && size > LONGEST_WAY) break;
        if (at->hint.size) hints[count++] = at->hint;
    }
    pm_buffer words = {0};
    pm_buffer_printf(&words, "%.*s", LONGEST_STEM, of->owner->name ? of->owner->name : "");
    while (count) write_words(&words, hints[--count], PM_CODE_PASCAL);
    return identifier(plan, &words, "Schema");
}

static void reserve_foreign_code(module *plan) {
    for (size_t i = 0; i < plan->mappings.count; i++) {
        const form_mapping *mapping = plan->mappings.items[i];
        reserve_words_of(plan, mapping->code);
        reserve_words_of(plan, mapping->import);
    }
    for (size_t i = 0; i < plan->forms.count; i++) {
        const form *each = plan->forms.items[i];
        for (size_t j = 0; j < each->checks.count; j++) {
            const form_check *check = each->checks.items[j];
            if (check->rule != PM_SHAPE_OTHER) continue;
            reserve_words_of(plan,
                             pm_code_of_keyword(plan->conversion, check->source, plan->arena));
        }
    }
}

/* A part counts where its type is that of the node alone, and not of one place that uses it. */
static void report_names(const module *plan) {
    for (size_t i = 0; i < plan->forms.count; i++) {
        const form *each = plan->forms.items[i];
        bool is_slot = each->parent && each->parent->shape == each->shape;
        if (!each->name || each->base || each->context != PM_MASK_ALL || is_slot) continue;
        pm_conversion_name(plan->conversion, pm_shape_node(each->shape), each->name);
    }
    if (!plan->root) return;
    pm_conversion_name(plan->conversion, pm_schema_root(pm_conversion_schema(plan->conversion)),
                       plan->alias ? plan->alias : plan->root->name);
}

void plan_names(module *plan) {
    pm_code_reserve_words(plan->foreign_names, RESERVED);
    reserve_foreign_code(plan);
    if (plan->root) name_root(plan);
    for (size_t i = 0; i < plan->forms.count; i++) {
        form *each = plan->forms.items[i];
        if (!each->declared || !each->definition || each->name) continue;
        each->name = claim(plan, type_name(plan, pm_node_name(each->definition)));
    }
    for (size_t i = 0; i < plan->forms.count; i++) {
        form *each = plan->forms.items[i];
        if (each->declared && !each->name) each->name = claim(plan, part_name(plan, each));
    }
    report_names(plan);
}
