/* The `rust` target: a module of serde types that hold exactly the schema's values. */
#include "plugins/targets/rust/plan.h"
#include "plugins/targets/rust/write.h"

static const char support_source[] = {
#include "plugins/targets/rust/support.rs.inc"
};

static const char KEYWORDS[] =
    "abstract as async await become box break const continue crate do dyn else enum extern false "
    "final fn for gen if impl in let loop macro match mod move mut override priv pub ref return "
    "self Self static struct super trait true try type typeof unsafe unsized use virtual where "
    "while yield";

/* The prelude, and what the module imports. */
static const char RESERVED[] =
    "AsMut AsRef BTreeMap Box Clone Copy Debug Default Deserialize DoubleEndedIterator Drop Eq Err "
    "ExactSizeIterator Extend Fn FnMut FnOnce From FromIterator Future Hash Into IntoFuture "
    "IntoIterator Iterator None Ok Option Ord PartialEq PartialOrd Result Self_ Send Serialize "
    "Sized Some String Sync ToOwned ToString TryFrom TryInto Unpin Value Vec";

static void print(pm_types *plan, pm_buffer *out) {
    rust_module *module = pm_types_data(plan);
    module->plan = plan;
    module->scope = pm_types_scope(plan);
    module->support = pm_types_support(plan);
    rust_lower(module);
    if (!pm_arena_failed(module->arena)) rust_find_traits(module);
    if (!pm_arena_failed(module->arena)) write_module(module, out);
    if (module->has_lost_text) {
        pm_types_loss(plan, NULL, NULL, PM_EFFECT_CHANGED,
                      "a name holds half of a surrogate pair, which a Rust string cannot");
    }
    out->failed |= pm_arena_failed(module->arena);
}

static pm_status write_rust(pm_conversion *conversion, pm_buffer *out) {
    static const char *const introducers[] = {"fn", "struct", "enum", "macro_rules", NULL};
    rust_module module = {.conversion = conversion, .arena = pm_arena_new()};
    if (!module.arena) return pm_report_no_memory(pm_conversion_report(conversion));
    module.known = pm_map_new(module.arena);
    module.replacements = pm_map_new(module.arena);
    rust_read_settings(&module);
    pm_language rust = {
        .size = sizeof rust,
        .name = "Rust",
        .reader = "serde_json",
        .features = PM_HAS_GUARDS | PM_HAS_TAGGED_UNIONS | PM_HAS_UNIONS | PM_HAS_COUNTED_UNIONS |
                    PM_HAS_SUM_TYPES | PM_HAS_MIXED_ENUMS | PM_HAS_STRICT_RECORDS |
                    PM_HAS_OPEN_RECORDS | PM_HAS_TYPED_KEYS | PM_HAS_SORTED_MAPS |
                    PM_HAS_SIZED_INTEGERS | PM_HAS_LOWER_BOUNDS | PM_HAS_VIEWS |
                    PM_HAS_VALUE_TYPES | PM_HAS_UNICODE_NAMES | PM_HAS_FORMER_NAMES,
        .print = print,
        /* The longest for which the standard library and serde implement their traits. */
        .longest_tuple = 12,
        .longest_array = 32,
        .keywords = KEYWORDS,
        .reserved = RESERVED,
        .member_case = PM_CODE_SNAKE,
        .support = support_source,
        .introducers = introducers,
        .needs_field = "crate",
        .replacements = module.replacements};
    if (!module.has_machine_integers) rust.features |= PM_HAS_BIG_INTEGERS;
    if (module.has_json_numbers) rust.features |= PM_KEEPS_NUMBERS;
    pm_status status = module.status;
    if (status == PM_OK) status = pm_types_write(conversion, &rust, &module, out);
    pm_arena_free(module.arena);
    return status == PM_OK ? module.status : status;
}

static pm_status start(pm_registrar *registrar) {
    static const char *const format_fields[] = {"type", "crate", NULL};
    static const pm_target target = {.size = sizeof target,
                                     .name = "rust",
                                     .summary = "Rust types for serde",
                                     .write = write_rust,
                                     .settings = RUST_SETTINGS,
                                     .format_fields = format_fields};
    return pm_register_target(registrar, &target);
}

PM_PLUGIN("rust", PM_VERSION, start);
