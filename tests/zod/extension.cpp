// What a plugin's author would add for these targets.
#include "tests/zod/generating.hpp"

namespace {

bool write_test(const pm_constraint *constraint, pm_buffer *out) {
    pm_buffer_puts(out, "value.startsWith(");
    pm_json_write(out, pm_constraint_operand(constraint), PM_LAYOUT_COMPACT);
    pm_buffer_puts(out, ")");
    return true;
}

bool write_type(const pm_constraint *constraint, pm_buffer *out) {
    pm_buffer_puts(out, "`${");
    pm_json_write(out, pm_constraint_operand(constraint), PM_LAYOUT_COMPACT);
    pm_buffer_puts(out, "}${string}`");
    return true;
}

pm_status start(pm_registrar *registrar) {
    static const pm_keyword starts = {
        .size = sizeof starts, .id = "startsWith", .kinds = PM_MASK(PM_STRING)};
    static const pm_keyword odd = {.size = sizeof odd, .id = "odd"};
    static const pm_keyword_export test = {sizeof test, "startsWith", "zod", write_test};
    static const pm_keyword_export type = {sizeof type, "startsWith", "typescript", write_type};
    pm_register_keyword(registrar, &starts);
    pm_register_keyword(registrar, &odd);
    pm_register_export(registrar, &test);
    return pm_register_export(registrar, &type);
}

} // namespace

pm_context *pmtest::extended_context() {
    static const Context context = [] {
        static const pm_plugin plugin = {PM_ABI_VERSION, "extension", "1", start};
        const std::string mapping = R"json({"version": 1, "formats": {
            "price": {"check": {"pattern": "^[0-9]"}, "targets": {
                "zod": {"expression": "price()", "import": "import { price } from \"./price.js\";", "effect": "narrowed"}}},
            "ticket": {
            "check": {"pattern": "^T-"},
            "targets": {
                "zod": {"expression": "z.string().brand<\"Ticket\">()"},
                "typescript": {"type": "Ticket", "import": "import type { Ticket } from \"./ticket.js\";"}
            }}}})json";
        Context made(pm_context_new());
        EXPECT_EQ(pm_context_add_plugin(made.get(), &plugin, nullptr), PM_OK);
        EXPECT_EQ(pm_context_add_installed_plugin_dir(made.get()), PM_OK);
        EXPECT_EQ(pm_context_load(made.get(), nullptr), PM_OK);
        EXPECT_EQ(
            pm_context_add_formats(made.get(), "ticket", mapping.data(), mapping.size(), nullptr),
            PM_OK);
        return made;
    }();
    return context.get();
}
