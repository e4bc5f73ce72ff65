/* The `rust` target: a module of serde types that hold exactly the schema's values. */
#include "plugins/targets/rust/rust.h"

#define CHRONO "chrono = { version = \"0.4\", features = [\"serde\"] }"

static const char support_source[] = {
#include "plugins/targets/rust/support.rs.inc"
};

static const char wire_source[] = {
#include "plugins/targets/rust/wire.rs.inc"
};

static const char *const INTRODUCERS[] = {"fn",    "struct", "enum", "macro_rules",
                                          "trait", "mod",    "type", NULL};

static const pm_native_format NATIVE_FORMATS[] = {
    {"uuid", "uuid::Uuid", "uuid = { version = \"1\", features = [\"serde\"] }"},
    {"date-time", "chrono::DateTime<chrono::Utc>", CHRONO},
    {"date", "chrono::NaiveDate", CHRONO},
    {"ipv4", "std::net::Ipv4Addr", NULL},
    {"ipv6", "std::net::Ipv6Addr", NULL},
    {0}};

static const char KEYWORDS[] =
    "abstract as async await become box break const continue crate do dyn else enum extern false "
    "final fn for gen if impl in let loop macro match mod move mut override priv pub ref return "
    "self Self static struct super trait true try type typeof unsafe unsized use virtual where "
    "while yield";

/* The prelude, what the module imports, and what release 1.0 declared. */
static const char RESERVED[] =
    "AsMut AsRef BTreeMap Box Clone Copy Debug Default Deserialize DoubleEndedIterator Drop Eq Err "
    "ExactSizeIterator Extend Fn FnMut FnOnce From FromIterator Future Hash Into IntoFuture "
    "IntoIterator Iterator None Ok Option Ord PartialEq PartialOrd Result Self_ Send Serialize "
    "Sized Some String Sync ToOwned ToString TryFrom TryInto Unpin Value Vec ObjectOnly";

static void print(pm_types *plan, pm_buffer *out) {
    rust_writer writer = {plan, pm_types_arena(plan), pm_types_data(plan),
                          pm_types_are_native(plan)};
    writer.wire = pm_code_support_new(writer.arena, wire_source, INTRODUCERS);
    writer.wire_imports =
        (pm_text){wire_source, (size_t)(strstr(wire_source, "\n\n") - wire_source) + 1};
    find_traits(&writer);
    if (!pm_arena_failed(writer.arena)) write_module(&writer, out);
    if (writer.has_lost_text) {
        pm_types_loss(plan, NULL, NULL, PM_EFFECT_CHANGED,
                      "a name holds half of a surrogate pair, which a Rust string cannot");
    }
}

static pm_status write_rust(pm_conversion *conversion, pm_buffer *out) {
    rust_settings settings = {.conversion = conversion, .arena = pm_arena_new()};
    if (!settings.arena) return pm_report_no_memory(pm_conversion_report(conversion));
    settings.replacements = pm_map_new(settings.arena);
    rust_read_settings(&settings);
    pm_language rust = {
        .size = sizeof rust,
        .name = "Rust",
        .reader = "serde_json",
        .features = PM_HAS_GUARDS | PM_HAS_TAGGED_UNIONS | PM_HAS_UNIONS | PM_HAS_COUNTED_UNIONS |
                    PM_HAS_SUM_TYPES | PM_HAS_MIXED_ENUMS | PM_HAS_STRICT_RECORDS |
                    PM_HAS_OPEN_RECORDS | PM_HAS_TYPED_KEYS | PM_HAS_SORTED_MAPS |
                    PM_HAS_SIZED_INTEGERS | PM_HAS_LOWER_BOUNDS | PM_HAS_VIEWS |
                    PM_HAS_VALUE_TYPES | PM_HAS_UNICODE_NAMES | PM_HAS_FORMER_NAMES |
                    PM_HAS_DISCRIMINATORS | PM_OMITS_CONSTANTS,
        .print = print,
        /* The longest for which the standard library and serde implement their traits. */
        .longest_tuple = 12,
        .longest_array = 32,
        .keywords = KEYWORDS,
        .reserved = RESERVED,
        .member_case = PM_CODE_SNAKE,
        .support = support_source,
        .introducers = INTRODUCERS,
        .needs_field = "crate",
        .native_formats = NATIVE_FORMATS,
        .replacements = settings.replacements};
    if (!settings.has_machine_integers) rust.features |= PM_HAS_BIG_INTEGERS;
    if (settings.has_json_numbers) rust.features |= PM_KEEPS_NUMBERS;
    pm_status status = settings.status;
    if (status == PM_OK && pm_arena_failed(settings.arena))
        status = pm_report_no_memory(pm_conversion_report(conversion));
    if (status == PM_OK) status = pm_types_write(conversion, &rust, &settings, out);
    pm_arena_free(settings.arena);
    return status;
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
