// The compile ABI, as a plugin from outside uses it.
#include "tests/validate/validation.hpp"

using namespace pmtest;

namespace {

bool is_short(const void *, const pm_value *value, pm_run *run) {
    return value->size < 3 || pm_fail(run, "%s is too long", pm_show(run, value));
}

bool is_empty(const void *, const pm_value *value, pm_run *) { return value->size == 0; }

bool gives_up(const void *, const pm_value *, pm_run *run) {
    return pm_halt(run, PM_ERROR_IO, "the register is closed");
}

bool applies_to_last(const void *node, const pm_value *array, pm_run *run) {
    if (!array->size) return true;
    pm_mark_evaluated(run, array, array->size - 1);
    return pm_apply(static_cast<const pm_compiled *>(node), &array->as.items[array->size - 1], run);
}

bool applies_to_size(const void *node, const pm_value *array, pm_run *run) {
    const pm_value size = {.kind = PM_INTEGER, .as = {.integer = array->size}};
    return pm_apply(static_cast<const pm_compiled *>(node), &size, run);
}

template <pm_test *test> pm_status compile(pm_compiler *compiler, const pm_constraint *constraint) {
    return pm_compile_test(compiler, test,
                           pm_compile_child(compiler, pm_constraint_child(constraint, 0)));
}

pm_status narrow_to_containers(pm_compiler *compiler, const pm_constraint *) {
    return pm_compile_narrow(compiler, PM_MASK(PM_ARRAY) | PM_MASK(PM_OBJECT));
}

pm_status refuse_to_compile(pm_compiler *, const pm_constraint *) { return PM_ERROR_PLUGIN; }

pm_status ignore(pm_compiler *, const pm_constraint *) { return PM_OK; }

pm_status set_message(pm_constraint *constraint, pm_report *) {
    const pm_node *node = pm_constraint_node(constraint);
    pm_constraint_set_message(pm_node_at(node, 0),
                              json_string_value(pm_constraint_operand(constraint)));
    return PM_OK;
}

// Allows as many items as the validator has `counted` keywords.
pm_status compile_counted(pm_compiler *compiler, const pm_constraint *) {
    static const char KEY = 0;
    auto *count = static_cast<size_t *>(pm_compile_shared(compiler, &KEY, sizeof(size_t)));
    if (!count) return PM_ERROR_MEMORY;
    ++*count;
    const auto fits = [](const void *most, const pm_value *value, pm_run *) {
        return value->size <= *static_cast<const size_t *>(most);
    };
    return pm_compile_test(compiler, fits, count);
}

constexpr size_t SIZE = sizeof(pm_keyword);
constexpr unsigned ARRAYS = PM_MASK(PM_ARRAY);
const pm_keyword KEYWORDS[] = {
    {.size = SIZE, .id = "short", .kinds = PM_MASK(PM_STRING), .compile = compile<is_short>},
    {.size = SIZE, .id = "empty", .kinds = ARRAYS, .compile = compile<is_empty>},
    {.size = SIZE, .id = "registered", .compile = compile<gives_up>},
    {.size = SIZE, .id = "container", .compile = narrow_to_containers},
    {.size = SIZE, .id = "broken", .compile = refuse_to_compile},
    {.size = SIZE, .id = "counted", .kinds = ARRAYS, .compile = compile_counted},
    {.size = SIZE, .id = "message", .role = PM_ROLE_ANNOTATION, .import = set_message},
    {.size = SIZE,
     .id = "last",
     .subschemas = PM_SUBSCHEMAS_ONE,
     .kinds = ARRAYS,
     .compile = compile<applies_to_last>},
    {.size = SIZE,
     .id = "size",
     .subschemas = PM_SUBSCHEMAS_ONE,
     .kinds = ARRAYS,
     .compile = compile<applies_to_size>},
    // These two replace bundled handlers, with ones that refuse nothing.
    {.size = SIZE, .id = "required", .compile = ignore},
    {.size = SIZE, .id = "const", .compile = ignore},
};

pm_status start(pm_registrar *registrar) {
    pm_status status = PM_OK;
    for (const pm_keyword &keyword : KEYWORDS) status = pm_register_keyword(registrar, &keyword);
    return status;
}

class OutsideKeyword : public testing::Test {
  protected:
    void SetUp() override {
        static const pm_plugin PLUGIN = {PM_ABI_VERSION, "outside", "1", start};
        ASSERT_EQ(pm_context_add_plugin(context.get(), &PLUGIN, nullptr), PM_OK);
        ASSERT_EQ(pm_context_load(context.get(), nullptr), PM_OK);
    }

    std::string errors(const char *schema, const char *instance) const {
        return Compiled(schema, context.get()).errors(instance);
    }

    Context context = unloaded_context();
};

TEST_F(OutsideKeyword, SeesOnlyItsKindsAndGivesItsOwnError) {
    EXPECT_EQ(errors(R"({"items": {"short": true}})", R"(["ab", [1, 2, 3], "abc"])"),
              R"($[2]: short: "abc" is too long)");
}

TEST_F(OutsideKeyword, GetsAPlainErrorWhenItGivesNone) {
    EXPECT_EQ(errors(R"({"empty": true})", "[1]"), R"($: empty: [1] does not satisfy "empty")");
}

TEST_F(OutsideKeyword, NarrowsTheMask) {
    EXPECT_EQ(errors(R"({"container": true})", "null"),
              "$: type: expected an array or an object, found null");
}

TEST_F(OutsideKeyword, AppliesSubschemasToParts) {
    const char *schema = R"({"last": {"maximum": 1}, "unevaluatedItems": {"type": "null"}})";
    EXPECT_EQ(errors(schema, "[null, 1]"), "");
    EXPECT_EQ(errors(schema, "[null, 2]"), "$[1]: maximum: 2 is greater than the maximum of 1");
}

TEST_F(OutsideKeyword, AppliesSubschemasToValuesOfItsOwn) {
    EXPECT_EQ(errors(R"({"size": {"minimum": 1}})", "[0]"), "");
    EXPECT_EQ(errors(R"({"size": {"minimum": 1}})", "[]"),
              R"($: size: [] does not satisfy "size")");
}

TEST_F(OutsideKeyword, SharesDataWithinOneValidator) {
    const char *schema = R"({"counted": true, "items": {"counted": true}})";
    EXPECT_EQ(errors(schema, "[1, 2]"), "");
    EXPECT_NE(errors(schema, "[1, 2, 3]"), "");
}

TEST_F(OutsideKeyword, CanEndTheRunWithoutAVerdictEvenUnderNot) {
    const Compiled compiled(R"({"not": {"registered": true}})", context.get());
    EXPECT_EQ(compiled.test("1"), PM_UNDECIDED);
    EXPECT_EQ(pm_report_status(compiled.report.get()), PM_ERROR_IO);
}

TEST_F(OutsideKeyword, IsNamedWhenItCannotCompile) {
    const Report report(pm_report_new());
    const Schema schema = import(R"({"broken": 1})", nullptr, {}, context.get());
    EXPECT_EQ(pm_validator_new(schema.get(), report.get()), nullptr);
    EXPECT_NE(messages(report.get()).find("\"broken\" could not compile"), std::string::npos);
}

TEST_F(OutsideKeyword, MayReplaceOneThatBundledPluginsRead) {
    EXPECT_EQ(errors(R"({"properties": {"a": true}, "required": ["a"]})", "{}"), "");
    EXPECT_EQ(errors(R"({"anyOf": [{"properties": {"t": {"const": "a"}}},
                                   {"properties": {"t": {"const": "b"}}}]})",
                     R"({"t": "c"})"),
              "");
}

TEST_F(OutsideKeyword, AConstraintsOwnMessageReplacesItsErrors) {
    EXPECT_EQ(errors(R"({"minimum": 1, "message": "100% too low"})", "0"),
              "$: minimum: 100% too low");
    EXPECT_EQ(errors(R"({"allOf": [{"minimum": 1}, {"minimum": 2}], "message": "no"})", "0"),
              "$: allOf: no");
}

} // namespace
