/* The `python` target: a module of Pydantic models that accept exactly the schema's values. */
#include "python.h"

static const char SUPPORT[] = {
#include "plugins/targets/python/support.py.inc"
};

/* Python's own, and then what a field would hide: the names that annotations use, and the
 * attributes of a model and of its class. */
static const char KEYWORDS[] =
    "False None True and as assert async await break class continue def del elif else except "
    "finally for from global if import in is lambda nonlocal not or pass raise return try while "
    "with yield "
    "dict list str tuple "
    "construct copy from_orm json model_computed_fields model_config model_construct model_copy "
    "model_dump model_dump_json model_extra model_fields model_fields_set model_json_schema "
    "model_parametrized_name model_post_init model_rebuild model_validate model_validate_json "
    "model_validate_strings mro parse_file parse_obj parse_raw register schema schema_json "
    "update_forward_refs validate";

/* What a module imports by name, or uses of the built-ins. */
static const char RESERVED[] =
    "Annotated Any False_ Field IntEnum Literal None_ StrEnum StrictBool StrictInt "
    "True_ TypeAlias TypeAliasType UUID ValueError";

static bool is_imported(const pm_types *plan, const char *name) {
    size_t size = strlen(name);
    const char *need = NULL;
    for (size_t i = 0; size && (need = pm_types_need(plan, i)); i++) {
        for (const char *at = need; (at = strstr(at, name)); at++) {
            if (at > need && at[-1] == ' ' && strchr(".,", at[size])) return true;
        }
    }
    return false;
}

/* A field would hide from the annotations a mapping's module, as `uuid` might, or a type whose
 * script has no capitals. */
static const char *respell(pm_types *plan, const pm_form *owner, const char *identifier) {
    bool hides =
        pm_form_kind_of(owner) == PM_FORM_RECORD &&
        (pm_code_is_taken(pm_types_scope(plan), identifier) || is_imported(plan, identifier));
    return hides ? pm_types_format(plan, "%s_", identifier) : identifier;
}

/* A guarded record is one class, under the guarded form's name. The native style asks before the
 * record is PM_FORM_HELD, and so learns that the guards cost no wrapper and can stay. */
static bool declares(const pm_form *form) {
    if (pm_form_kind_of(form) == PM_FORM_RECORD) return !pm_form_is(form, PM_FORM_HELD);
    return pm_form_kind_of(form) == PM_FORM_GUARDED &&
           pm_form_kind_of(pm_form_part(form, 0)) == PM_FORM_RECORD &&
           pm_form_is(pm_form_part(form, 0), PM_FORM_HELD);
}

static void print(pm_types *plan, pm_buffer *out) {
    pm_arena *arena = pm_types_arena(plan);
    module self = {plan, .words = pm_map_new(arena), .checks = pm_map_new(arena)};
    self.states = pm_arena_alloc(arena, pm_types_form_count(plan) + 1, sizeof *self.states);
    if (pm_arena_failed(arena)) return;
    read_integer_spelling(&self);
    write_declarations(&self);
    write_helpers(&self);
    write_module(&self, out);
    out->failed |= self.body.failed;
    pm_buffer_release(&self.body);
}

static pm_status write_python(pm_conversion *conversion, pm_buffer *out) {
    static const char *const introducers[] = {"def", "class", "type", "constant", NULL};
    static const pm_native_format formats[] = {
        {"date-time", "JsonDateTime"}, {"date", "JsonDate"}, {"uuid", "UUID"}, {0}};
    static const pm_language python = {
        .size = sizeof python,
        .name = "Python",
        .reader = "Pydantic",
        .features = PM_HAS_GUARDS | PM_HAS_TAGGED_UNIONS | PM_HAS_UNIONS | PM_HAS_MIXED_ENUMS |
                    PM_HAS_STRICT_RECORDS | PM_HAS_OPEN_RECORDS | PM_HAS_TYPED_KEYS |
                    PM_HAS_BIG_INTEGERS | PM_HAS_UNICODE_NAMES | PM_READS_BIG_INTEGERS |
                    PM_DECLARES_FIRST | PM_HAS_DISCRIMINATORS,
        .print = print,
        .longest_tuple = 32,
        .declares = declares,
        .deepest_inline = 4,
        .keywords = KEYWORDS,
        .reserved = RESERVED,
        .member_case = PM_CODE_SNAKE,
        .variant_case = PM_CODE_UPPER_SNAKE,
        .respell = respell,
        .support = SUPPORT,
        .introducers = introducers,
        .needs_field = "import",
        .native_formats = formats};
    return pm_types_write(conversion, &python, NULL, out);
}

static pm_status start(pm_registrar *registrar) {
    static const char *const settings[] = {"style", NULL};
    static const char *const format_fields[] = {"type", "import", NULL};
    static const pm_target target = {.size = sizeof target,
                                     .name = "python",
                                     .summary = "Python models for Pydantic 2",
                                     .write = write_python,
                                     .settings = settings,
                                     .format_fields = format_fields};
    return pm_register_target(registrar, &target);
}

PM_PLUGIN("python", PM_VERSION, start);
