/* Names for the declared forms. The root chooses first, then the definitions, then their parts,
 * and last the schemas of an API's operations with theirs.
 *
 * Release 1.0 dropped letters outside ASCII, and cut long names in mid-word. Names are first given
 * in that way, so that each is still there, and then corrected: `Größe` is also exported as `GrE`.
 */
#include "plugins/kit/typescript/types.h"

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

static pm_code_scope *foreign_names(const pm_types *plan) {
    return ((const typescript_planner *)plan->planner)->foreign_names;
}

static void reserve_words_of(pm_types *plan, const char *code) {
    while (code && *code) {
        size_t size = 0;
        while (pm_js_is_word((pm_text){(char[]){'_', code[size]}, 2})) size++;
        if (size) pm_code_reserve(foreign_names(plan), pm_arena_copy(plan->arena, code, size));
        code += size ? size : 1;
    }
}

typedef enum spelling { FORMER, CORRECTED } spelling;

static bool is_ascii(const char *text) {
    while (*text && !(*text & 0x80)) text++;
    return !*text;
}

static void write_words(pm_types *plan, pm_buffer *out, pm_text text, spelling how) {
    const char *words = how == CORRECTED ? types_words(plan, text, PM_CODE_PASCAL, 0) : NULL;
    if (words && (text.size > LONGEST_STEM || !is_ascii(words))) {
        pm_buffer_puts(out, words);
        return;
    }
    if (text.size > LONGEST_STEM) text.size = LONGEST_STEM;
    pm_code_write_words(out, text, PM_CODE_PASCAL);
}

/* Takes the buffer's words, and makes them start as an identifier must. */
static const char *identifier(pm_types *plan, pm_buffer *words, const char *prefix) {
    const char *name = pm_types_keep(plan, words);
    bool needs_prefix = !*name || (*name >= '0' && *name <= '9');
    return needs_prefix ? pm_types_format(plan, "%s%s", prefix, name) : name;
}

static const char *type_name(pm_types *plan, pm_text text, spelling how) {
    pm_buffer words = {0};
    if (pm_js_is_word(text) && text.bytes[0] >= 'A' && text.bytes[0] <= 'Z') {
        pm_buffer_append(&words, text.bytes, text.size);
    } else {
        write_words(plan, &words, text, how);
    }
    return identifier(plan, &words, "Schema");
}

/* A name that is not the module's to give gains a word, and one that is taken a number. */
static const char *claim(pm_types *plan, const char *name) {
    while (name && pm_code_is_taken(foreign_names(plan), name)) {
        name = pm_arena_printf(plan->arena, "%sSchema", name);
    }
    return pm_code_claim(plan->scope, name);
}

const char *pm_typescript_constant(pm_types *plan, const char *stem, const char *suffix) {
    pm_buffer words = {0};
    pm_code_write_words(&words, text_of(stem), PM_CODE_CAMEL);
    pm_code_write_words(&words, text_of(suffix), PM_CODE_PASCAL);
    return claim(plan, identifier(plan, &words, "_"));
}

/* The definition that it stands in, and the last steps of the way from there. */
static const char *part_name(pm_types *plan, const pm_form *of, spelling how) {
    const pm_form *owner = of;
    while (owner->parent) owner = owner->parent;
    pm_text hints[MOST_HINTS];
    size_t count = 0;
    size_t size = 0;
    for (const pm_form *at = of; at != owner && count < MOST_HINTS; at = at->parent) {
        size += at->hint.size;
        if (count && size > LONGEST_WAY) break;
        if (at->hint.size) hints[count++] = at->hint;
    }
    pm_buffer words = {0};
    const char *other_name = how == FORMER ? owner->other_name : NULL;
    if (other_name || owner->name) pm_buffer_puts(&words, other_name ? other_name : owner->name);
    if (how == FORMER && words.size > LONGEST_STEM) pm_buffer_truncate(&words, LONGEST_STEM);
    while (count) write_words(plan, &words, hints[--count], how);
    return identifier(plan, &words, "Schema");
}

static const char *wanted_name(pm_types *plan, const pm_form *of, spelling how) {
    if (!of->definition) return part_name(plan, of, how);
    if (of != plan->root) return type_name(plan, pm_node_name(of->definition), how);
    const char *asked = pm_conversion_options(plan->conversion)->name;
    return pm_js_is_word(text_of(asked)) ? asked : type_name(plan, text_of(asked), how);
}

static void give_name(pm_types *plan, pm_form *of, spelling how) {
    const char *wanted = wanted_name(plan, of, how);
    if (of->stem && !strcmp(of->stem, wanted)) return;
    of->stem = wanted;
    of->former_name = of->name;
    of->name = claim(plan, wanted);
    /* The root is exported under the name that was asked for, even if the module needs that. */
    if (of == plan->root && !of->former_name && pm_code_reserve(plan->scope, wanted))
        of->former_name = wanted;
}

/* A form that has no other name takes its lost one for good. */
static void give_lost_names(pm_types *plan) {
    for (size_t i = 0; i < plan->renamed.count; i++) {
        pm_form *form = plan->renamed.items[i];
        pm_text lost = form->lost_name;
        if (!form->name && pm_same_text(lost, pm_node_name(form->definition))) {
            give_name(plan, form, FORMER);
        } else {
            form->other_name = claim(plan, type_name(plan, lost, FORMER));
        }
    }
}

static void give_names(pm_types *plan, spelling how) {
    if (plan->root) give_name(plan, plan->root, how);
    for (int turn = 0; turn < 4; turn++) {
        if (turn == 1 && how == FORMER) give_lost_names(plan);
        for (size_t i = 0; i < plan->forms.count; i++) {
            pm_form *each = form_at(plan, i);
            int own_turn = 2 * structure_of(each)->serves_operations + !each->definition;
            if (each->is_declared && own_turn == turn) give_name(plan, each, how);
        }
    }
}

/* A root that only refers to a definition of the same name is that definition. */
static void yield_to_namesake(pm_types *plan, spelling how) {
    pm_form *root = plan->root;
    if (!root || root->kind != PM_FORM_UNION || root->uses.count != 1) return;
    pm_form *target = use_at(root, 0)->form;
    if (structure_of(root)->checks.count || structure_of(root)->use_count || !target->definition)
        return;
    if (strcmp(wanted_name(plan, target, how), wanted_name(plan, root, how))) return;
    root->is_declared = false;
    plan->declarations.count--;
    plan->root = target;
}

static void reserve_foreign_code(pm_types *plan) {
    const pm_form_mapping *mapping = NULL;
    for (size_t i = 0; (mapping = pm_types_mapping_at(plan, i)); i++)
        reserve_words_of(plan, mapping->code);
    for (size_t i = 0; i < plan->needs.count; i++) reserve_words_of(plan, plan->needs.items[i]);
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_form *each = plan->forms.items[i];
        for (size_t j = 0; j < structure_of(each)->checks.count; j++) {
            const pm_form_check *check = structure_of(each)->checks.items[j];
            if (check->rule != PM_SHAPE_OTHER) continue;
            reserve_words_of(plan,
                             pm_code_of_keyword(plan->conversion, check->source, plan->arena));
        }
    }
}

/* A part counts where its type is that of the node alone, and not of one place that uses it. */
static void report_parts(pm_types *plan) {
    for (size_t i = 0; i < plan->forms.count; i++) {
        const pm_form *part = form_at(plan, i);
        const structure *of = structure_of(part);
        if (part->name && !part->definition && !part->is_piece && !of->base &&
            of->context == PM_MASK_ALL)
            pm_conversion_name(plan->conversion, pm_shape_node(part->shape), part->name);
    }
}

void typescript_name_forms(pm_types *plan) {
    ((typescript_planner *)plan->planner)->foreign_names = pm_code_scope_new(plan->arena);
    pm_code_support_reserve(plan->support, foreign_names(plan));
    pm_code_reserve_words(foreign_names(plan), RESERVED);
    pm_code_reserve_words(foreign_names(plan), plan->language.reserved);
    reserve_foreign_code(plan);
    yield_to_namesake(plan, plan->is_native ? CORRECTED : FORMER);
    if (!plan->is_native) give_names(plan, FORMER);
    give_names(plan, CORRECTED);
    report_parts(plan);
    pm_form_mapping *mapping = NULL;
    for (size_t i = 0;
         has_guards(plan) && (mapping = (pm_form_mapping *)pm_types_mapping_at(plan, i)); i++)
        mapping->name = pm_typescript_constant(plan, mapping->format, "format");
}
