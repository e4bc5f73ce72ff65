// The lenient reading, directions, loops, and operands that are no schemas.
#include "tests/documents/files.hpp"

namespace pmtest {
namespace {

using Readings = Files;

const std::string OPENAPI =
    "openapi: 3.0.3\ninfo: {title: t, version: '1'}\npaths: {}\ncomponents:\n  schemas:\n";
const char *const SUBJECT = "api.yaml#/components/schemas/S";

struct Habit {
    const char *schemas;
    std::vector<const char *> instances;
    const char *literal;
    const char *lenient;
};

const Habit HABITS[] = {
    {"    S: {type: string, nullable: true, enum: [a]}",
     {"null", R"("a")", R"("b")"},
     "IVI",
     "VVI"},
    {"    S: {nullable: true, allOf: [{$ref: '#/components/schemas/A'}]}\n    A: {type: object}",
     {"null", "{}", "1"},
     "IVI",
     "VVI"},
    {"    S: {nullable: true, $ref: '#/components/schemas/A'}\n    A: {type: object}",
     {"null", "{}", "1"},
     "IVI",
     "VVI"},
    {"    S: {nullable: true, oneOf: [{type: string}, {type: integer}]}",
     {"null", "1", "[]"},
     "IVI",
     "VVI"},
    // Two branches take null, so another for it would not help.
    {"    S: {nullable: true, oneOf: [{minLength: 1}, {maxLength: 1}]}",
     {"null", R"("")", R"("a")"},
     "IVI",
     "VVI"},
    {"    S: {x-nullable: true, type: integer, not: {enum: [null, 1]}}",
     {"null", "1", "2"},
     "IIV",
     "VIV"},
    {"    S: {$ref: '#/components/schemas/A', minLength: 2}\n    A: {type: string}",
     {R"("a")", R"("ab")"},
     "VV",
     "IV"},
    {"    S: {const: 1}", {"1", "2"}, "VV", "VI"},
    {"    S: {oneOf: [{$ref: '#/components/schemas/Cat'}, {$ref: '#/components/schemas/Dog'}],\n"
     "        discriminator: {propertyName: t, mapping: {hound: Dog}}}\n"
     "    Cat: {properties: {lives: {type: integer}}}\n    Dog: {properties: {bark: {type: "
     "string}}}",
     {R"({"t":"Cat","lives":9})", R"({"t":"Cat","lives":"x"})", R"({"t":"hound"})",
      R"({"t":"Dog"})", R"({"t":"eel"})", R"({"t":"eel","bark":1})"},
     "IVIIIV",
     "VIVVIV"},
    {"    S: {anyOf: [{$ref: '#/components/schemas/Cat'}, {$ref: '#/components/schemas/Dog'}],\n"
     "        discriminator: {propertyName: t}}\n    Cat: {required: [lives]}\n    Dog: {}",
     {R"({"t":"Cat"})", R"({"t":"Dog"})", "{}"},
     "VVV",
     "IVV"},
};

TEST_F(Readings, HabitsGetAHintAndAreReadOnRequest) {
    for (const Habit &habit : HABITS) {
        SCOPED_TRACE(habit.schemas);
        write("api.yaml", OPENAPI + habit.schemas);
        EXPECT_EQ(verdicts(load(SUBJECT), habit.instances), habit.literal);
        EXPECT_EQ(count(PM_HINT), 1U);
        EXPECT_TRUE(holds(said(), "--lenient"));
        const Schema meant = load(SUBJECT, LENIENT);
        EXPECT_EQ(verdicts(meant, habit.instances), habit.lenient);
        EXPECT_EQ(count(PM_HINT) + count(PM_WARNING), 0U) << said();
        EXPECT_TRUE(holds(said(), ": lenient: "));
        for (const char *target : {"2020-12", "draft-04"}) {
            EXPECT_EQ(verdicts(import(to(meant, target)), habit.instances), habit.lenient)
                << target;
        }
        write("out.json", to(load("api.yaml", LENIENT), "openapi-3.0"));
        EXPECT_TRUE(pm_report_exact(report.get()));
        EXPECT_EQ(verdicts(load("out.json#/components/schemas/S"), habit.instances), habit.lenient);
    }
}

TEST_F(Readings, NoHintWhereBothReadingsAgree) {
    write("api.yaml", OPENAPI + R"(    N: {type: string, nullable: true, enum: [a, null]}
    S: {oneOf: [{$ref: '#/components/schemas/A'}, {$ref: '#/components/schemas/B'}],
        discriminator: {propertyName: t}}
    A: {properties: {t: {enum: [A]}}}
    B: {properties: {t: {enum: [B]}}})");
    const std::string literal = to(load("api.yaml"), "2020-12");
    EXPECT_EQ(said(), "");
    EXPECT_EQ(to(load("api.yaml", LENIENT), "2020-12"), literal);
}

TEST_F(Readings, ALargeUnionChoosesByTagAndStaysSmall) {
    std::string branches;
    std::string components;
    for (int i = 0; i < 400; i++) {
        const std::string name = "B" + std::to_string(i);
        branches += "{$ref: '#/components/schemas/" + name + "'},";
        components += "    " + name + ": {maxProperties: " + std::to_string(i + 1) + "}\n";
    }
    write("api.yaml", OPENAPI + components + "    S: {discriminator: {propertyName: t}, oneOf: [" +
                          branches + "]}");
    const Schema schema = load(SUBJECT, LENIENT);
    EXPECT_EQ(verdicts(schema, {R"({"t":"B7"})", R"({"t":"B0","a":1})", R"({"t":"C"})"}), "VII");
    EXPECT_LT(to(schema, "2020-12").size(), 400U * 1000);
}

TEST_F(Readings, ChildrenOfAParentWithAChoiceHaveItsMembers) {
    write("api.yaml", OPENAPI + R"(    S:
      required: [method]
      oneOf: [{$ref: '#/components/schemas/Card'}, {$ref: '#/components/schemas/Cash'}]
      discriminator: {propertyName: method, mapping: {card: Card, cash: Cash}}
    Card: {allOf: [{$ref: '#/components/schemas/S'}, {required: [last4]}]}
    Cash: {allOf: [{$ref: '#/components/schemas/S'}]})");
    const std::vector<const char *> values = {R"({"method":"card","last4":"1"})",
                                              R"({"method":"card"})", R"({"method":"cash"})",
                                              R"({"last4":"1"})"};
    EXPECT_EQ(verdicts(load(SUBJECT, LENIENT), values), "VIVI");
    EXPECT_EQ(verdicts(load("api.yaml#/components/schemas/Card", LENIENT), values), "VIII");
    EXPECT_EQ(count(PM_WARNING), 0U);
    EXPECT_EQ(verdicts(load(SUBJECT), {values[0]}), "U");
}

TEST_F(Readings, AnErrorThatTheFlagWouldCureNamesIt) {
    const Habit refused[] = {
        {R"({"minimum":0,"exclusiveMinimum":true})", {"0", "1"}, "", "IV"},
        {R"({"$schema":"http://json-schema.org/draft-04/schema#","exclusiveMaximum":1})",
         {"0", "1"},
         "",
         "VI"},
        {R"({"items":[{"type":"string"}],"additionalItems":false})",
         {R"(["a"])", "[1]", R"(["a",1])"},
         "",
         "VII"},
        {R"({"properties":{"a":{"required":true},"b":{"type":"any","required":false}}})",
         {R"({"a":1,"b":[]})", R"({"b":1})"},
         "",
         "VI"},
        {R"({"$schema":"http://json-schema.org/draft-03/schema#","type":["integer",{"type":"object",
            "properties":{"a":{"required":true}}}],"divisibleBy":2,"disallow":[{"enum":[4]}],
            "extends":{"maximum":8},"dependencies":{"a":"b"}})",
         {"2", "3", "4", "10", R"({"a":1,"b":1})", R"({"a":1})", "{}", "null"},
         "",
         "VIIIVIII"},
    };
    for (const Habit &habit : refused) {
        SCOPED_TRACE(habit.schemas);
        write("s.json", habit.schemas);
        EXPECT_FALSE(load("s.json"));
        EXPECT_TRUE(holds(said(), "--lenient")) << said();
        const Schema meant = load("s.json", {.check = true, .lenient = true});
        EXPECT_EQ(verdicts(meant, habit.instances), habit.lenient) << said();
        EXPECT_EQ(verdicts(import(to(meant, "2020-12")), habit.instances), habit.lenient);
    }
}

TEST_F(Readings, ADirectionExcusesMembersAcrossAllOf) {
    write("s.json", R"({"properties":{
        "marked":{"allOf":[{"properties":{"id":{"$ref":"#/$defs/Id"},"key":{"writeOnly":true}}},{"$ref":"#/$defs/Needs"}]},
        "plain":{"$ref":"#/$defs/Needs"},
        "tested":{"properties":{"id":{"readOnly":true}},"not":{"required":["id"]}}},
      "$defs":{"Id":{"readOnly":true},"Needs":{"required":["id","key"]}}})");
    const std::vector<const char *> values = {R"({"marked":{"key":1}})", R"({"marked":{"id":1}})",
                                              R"({"plain":{"key":1}})",  R"({"plain":{"id":1}})",
                                              R"({"tested":{}})",        R"({"tested":{"id":1}})"};
    EXPECT_EQ(verdicts(load("s.json"), values), "IIIIVI");
    EXPECT_EQ(verdicts(load("s.json", REQUEST), values), "VIIIVI");
    EXPECT_EQ(verdicts(load("s.json", RESPONSE), values), "IVIIVI");
    EXPECT_EQ(verdicts(import(to(load("s.json", REQUEST), "draft-07")), values), "VIIIVI");
}

TEST_F(Readings, ADirectionReachesThroughRecursionAndNullable) {
    write("api.yaml",
          OPENAPI + R"(    S: {allOf: [{$ref: '#/components/schemas/Base'}], required: [id],
        properties: {next: {$ref: '#/components/schemas/S'}}}
    Base: {nullable: true, allOf: [{type: object, properties: {id: {readOnly: true}}}]})");
    EXPECT_EQ(verdicts(load(SUBJECT, {.direction = PM_REQUEST, .lenient = true}),
                       {R"({"next":{"next":{}}})", R"({"next":1})"}),
              "VI");
}

TEST_F(Readings, AnotherFileIsNotLeftBehindInSilence) {
    write(
        "other.json",
        R"({"required":["id"],"properties":{"id":{"readOnly":true,"x-nullable":true,"type":"string"}}})");
    write("s.json", R"({"items":{"$ref":"other.json"}})");
    write("out.json", to(load("s.json", REQUEST), "2020-12"));
    EXPECT_EQ(verdicts(load("out.json"), {"[{}]", R"([{"id":1}])"}), "VI");
    EXPECT_NE(to(load("s.json", LENIENT), "2020-12"), "");
    EXPECT_FALSE(pm_report_exact(report.get()));
    EXPECT_NE(to(load("s.json", LENIENT), "2020-12", {.bundle = true}), "");
    EXPECT_TRUE(pm_report_exact(report.get()));
}

TEST_F(Readings, ALoopCostsOnlyTheValuesThatEnterIt) {
    write("s.json", R"({"required":["name"],"properties":{"rare":{"$ref":"#/$defs/Loop"}},
                       "$defs":{"Loop":{"allOf":[{"$ref":"#/$defs/Loop"},{"type":"object"}]}}})");
    const std::vector<const char *> values = {R"({"name":1})", "{}", R"({"name":1,"rare":{}})"};
    const Schema schema = load("s.json");
    EXPECT_EQ(verdicts(schema, values), "VIU");
    EXPECT_EQ(count(PM_WARNING), 1U);
    const std::string older = to(schema, "draft-07");
    EXPECT_EQ(at(older, "/definitions/Loop/allOf/0/$ref"), R"("#/definitions/Loop")");
    EXPECT_TRUE(pm_report_exact(report.get()));
    EXPECT_NE(to(schema, "zod"), "");
    EXPECT_FALSE(pm_report_exact(report.get()));
    EXPECT_FALSE(load("s.json", {.check = true}));
}

TEST_F(Readings, DataIsNoSchema) {
    write("app.schema.json", R"({"properties":{"port":{"type":"integer"}}})");
    write("app.json", R"({"$schema":"./app.schema.json","port":1})");
    write("app.yaml", "# yaml-language-server: $schema=./app.schema.json\nport: 1\n");
    for (const char *data : {"app.json", "app.yaml"}) {
        EXPECT_FALSE(load(data));
        EXPECT_TRUE(holds(said(), "--auto")) << said();
    }
    write("house.json", R"({"allOf":[{"$ref":"http://json-schema.org/draft-07/schema#"}]})");
    write("s.json", R"({"$schema":"./house.json","owner":"a","team":"b","type":"string"})");
    EXPECT_EQ(verdicts(load("s.json"), {"1"}), "I");
}

TEST_F(Readings, SaysWhenNothingIsChecked) {
    write("s.json", R"({"name":"a","description":"b"})");
    const Schema schema = load("s.json");
    pm_validator_free(pm_validator_new(schema.get(), report.get()));
    EXPECT_TRUE(holds(said(), "nothing was checked"));
}

TEST_F(Readings, TheFileBesideIsUsedThoughItsIdDiffers) {
    write("child.json", R"({"$id":"https://schemas.example.test/child","type":"string"})");
    write("parent.json", R"({"$id":"https://schemas.example.test/parent","$ref":"./child.json"})");
    EXPECT_EQ(verdicts(load("parent.json"), {"1", R"("a")"}), "IV");
    EXPECT_EQ(count(PM_HINT), 1U);
}

TEST_F(Readings, AReferenceInAnUnknownKeywordFollowsItsTarget) {
    write("s.json",
          R"({"x-last":[{"$ref":"#/$defs/E"},{"$ref":"#/nowhere"}],"$defs":{"E":{"const":1}}})");
    EXPECT_EQ(at(to(load("s.json"), "draft-07"), "/x-last"),
              R"([{"$ref":"#/definitions/E"},{"$ref":"#/nowhere"}])");
}

bool is_never(const void *, const pm_value *, pm_run *) { return false; }

pm_status register_keywords(pm_registrar *registrar) {
    static const pm_keyword never = {.size = sizeof never,
                                     .id = "never",
                                     .compile = [](pm_compiler *compiler, const pm_constraint *) {
                                         return pm_compile_test(compiler, is_never, nullptr);
                                     }};
    static const pm_keyword_export wrong = {sizeof wrong, "never", "draft-07",
                                            [](const pm_constraint *, pm_buffer *out) {
                                                pm_buffer_puts(out, R"({"minimum":"low"})");
                                                return true;
                                            }};
    pm_register_keyword(registrar, &never);
    return pm_register_export(registrar, &wrong);
}

TEST_F(Readings, APluginsKeywordIsCarriedUnderNotAndAWrongExportIsBlamed) {
    static const pm_plugin plugin = {PM_ABI_VERSION, "never", "1", register_keywords};
    const Context own(pm_context_new());
    context = own.get();
    ASSERT_EQ(pm_context_add_plugin(context, &plugin, nullptr), PM_OK);
    pm_context_add_installed_plugin_dir(context);
    ASSERT_EQ(pm_context_load(context, nullptr), PM_OK);
    write("s.json", R"({"not":{"never":true}})");
    EXPECT_EQ(at(to(load("s.json"), "2020-12"), "/not"), R"({"never":true})");
    EXPECT_EQ(pm_report_at(report.get(), 0)->effect, PM_EFFECT_NARROWED);
    EXPECT_EQ(to(load("s.json"), "draft-07"), "");
    EXPECT_TRUE(holds(said(), "in (built in) writes no draft-07 schema")) << said();
}

} // namespace
} // namespace pmtest
