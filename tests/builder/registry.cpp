// Names and references, and mixing built schemas with imported ones.
#include <thread>

#include "tests/builder/built.hpp"

using namespace built;

namespace {

using RegistryTest = Building;

TEST_F(RegistryTest, ExportsOneSchemaWithWhatItReachesOrEverything) {
    pm_define(b, "User", pm_required(pm_object(b), "id", pm_ref(b, "UserId")));
    pm_define(b, "UserId", pm_positive(pm_integer(b)));
    pm_define(b, "Unused", pm_null(b));
    const std::string user =
        R"("type":"object","properties":{"id":{"$ref":"#/$defs/UserId"}},"required":["id"])";
    const std::string id = R"("UserId":{"type":"integer","exclusiveMinimum":0})";

    EXPECT_TRUE(same_json(exported(build(pm_lookup(b, "User")).get()),
                          "{" + user + R"(,"$defs":{)" + id + "}}"));
    Schema all(pm_build_definitions(b, report.get()));
    EXPECT_TRUE(same_json(exported(all.get()), R"({"$defs":{"User":{)" + user + "}," + id +
                                                   R"(,"Unused":{"type":"null"}}})"));
    EXPECT_TRUE(has(convert(all.get(), {.target = "draft-07"}), "#/definitions/UserId"));
    EXPECT_EQ(pm_lookup(b, "user"), nullptr);
}

TEST_F(RegistryTest, ReferencesMayBeRecursive) {
    pm_define(b, "Tree", pm_optional(pm_object(b), "forest", pm_ref(b, "Forest")));
    pm_define(b, "Forest", pm_array(pm_ref(b, "Tree")));
    for (Spec root :
         {pm_lookup(b, "Tree"), pm_ref(b, "Tree"), pm_title(pm_lookup(b, "Tree"), "T")}) {
        EXPECT_EQ(errors(build(root).get(), R"({"forest":[{"forest":[{},1]}]})"),
                  Lines{"$.forest[0].forest[1] type"});
    }
}

TEST_F(RegistryTest, AnyTextIsAName) {
    for (const char *name : {"", "a/b~c", "100% #1", "ünï", "\"\n"}) {
        pm_define(b, name, pm_message(pm_null(b), "null only"));
        EXPECT_EQ(errors(build(pm_ref(b, name)).get(), "1", true), Lines{"$: null only"}) << name;
    }
}

TEST_F(RegistryTest, ADuplicateNameIsAnError) {
    EXPECT_EQ(pm_define(b, "A", pm_null(b)), PM_OK);
    EXPECT_EQ(pm_define(b, "A", pm_string(b)), PM_ERROR_INPUT);
    EXPECT_TRUE(has(refusal(pm_any(b)), R"(duplicate-name: the name "A" is defined twice)"));
}

TEST_F(RegistryTest, OneCallListsTheUndefinedNames) {
    Spec root = of(pm_tuple, b, {pm_ref(b, "C"), pm_ref(b, "A"), pm_ref(b, "B"), pm_ref(b, "C")});
    pm_define(b, "A", pm_null(b));
    EXPECT_TRUE(same_json(Json(pm_undefined_names(b)), R"(["C","B"])"));
    EXPECT_EQ(refusal(root), "0:0: undefined-name: the name \"C\" is not defined\n"
                             "0:0: undefined-name: the name \"B\" is not defined\n");
    pm_define(b, "B", pm_any(b));
    pm_define(b, "C", pm_any(b));
    EXPECT_TRUE(same_json(Json(pm_undefined_names(b)), "[]"));
    EXPECT_TRUE(accepts(build(root).get(), "[1,null,2,3]"));
}

TEST_F(RegistryTest, ALongChainOfNamesNeedsNoStack) {
    for (int i = 0; i < 10000; i++) {
        std::string next = std::to_string(i + 1);
        pm_define(b, std::to_string(i).c_str(), pm_array(pm_ref(b, next.c_str())));
    }
    pm_define(b, "10000", pm_null(b));
    Schema chain = build(pm_ref(b, "0"));
    EXPECT_FALSE(accepts(build(pm_embed(b, chain.get())).get(), "[[[1]]]"));
}

TEST_F(RegistryTest, ImportsDefinitionsOfEachDraft) {
    const char *const documents[] = {
        R"({"$defs":{"Count":{"type":"integer","exclusiveMinimum":0,"vendorRule":1},
                     "List":{"items":{"$ref":"#/$defs/Count"}}}})",
        R"({"$schema":"http://json-schema.org/draft-04/schema#",
            "definitions":{"Count":{"type":"integer","minimum":0,"exclusiveMinimum":true,
                                    "vendorRule":1},
                           "List":{"items":{"$ref":"#/definitions/Count"}}}})",
        R"({"openapi":"3.0.3","info":{"title":"t","version":"1"},"paths":{},"components":{"schemas":{
            "Count":{"type":"integer","minimum":0,"exclusiveMinimum":true,"vendorRule":1},
            "List":{"items":{"$ref":"#/components/schemas/Count"}}}}})",
    };
    for (const char *document : documents) {
        SCOPED_TRACE(document);
        start_over();
        Report warnings(pm_report_new());
        EXPECT_EQ(pm_define_all(b, import(document, warnings.get()).get()), PM_OK);
        EXPECT_TRUE(has(messages(warnings.get()), "vendorRule"));

        Schema schema = build(pm_required(pm_object(b), "list", pm_ref(b, "List")));
        EXPECT_EQ(errors(schema.get(), R"({"list":[1,0]})").size(), 1U);
        Json all = exported(Schema(pm_build_definitions(b, report.get())).get());
        EXPECT_TRUE(same_json(all, R"({"$defs":{
            "Count":{"type":"integer","exclusiveMinimum":0,"vendorRule":1},
            "List":{"items":{"$ref":"#/$defs/Count"}}}})"));
        EXPECT_NE(pm_define(b, "List", pm_any(b)), PM_OK);
    }
}

TEST_F(RegistryTest, AnImportedSchemaValidatesAndRoundTrips) {
    const char *source = R"({"type":"object","required":["count"],
                             "properties":{"count":{"type":"integer","minimum":0}}})";
    Schema schema = build(pm_embed(b, import(source, report.get()).get()));
    EXPECT_EQ(messages(report.get()), "");
    EXPECT_TRUE(accepts(schema.get(), R"({"count":5})"));
    EXPECT_FALSE(accepts(schema.get(), R"({"count":-5})"));
    EXPECT_TRUE(same_json(exported(schema.get()), source));
}

// Each source is embedded twice beside a definition of ours that has the same name as one of its.
TEST_F(RegistryTest, AnEmbeddedSchemaMeansWhatItMeantAlone) {
    const char *const cases[][3] = {
        {R"({"type":"array","items":{"$ref":"#"}})", "[[[]]]", "[[1]]"},
        {R"({"$ref":"#/$defs/A","$defs":{"A":{"type":"string"}}})", R"("x")", "null"},
        {R"({"$id":"https://example.com/s","items":{"$ref":"t#a"},
             "$defs":{"t":{"$id":"t","$defs":{"x":{"$anchor":"a","type":"string"}}}}})",
         R"(["x"])", "[1]"},
        {R"({"$schema":"http://json-schema.org/draft-07/schema#","items":[{"type":"null"}],
             "additionalItems":false})",
         "[null]", "[null,null]"},
        {R"({"$id":"https://example.com/strings","$ref":"list",
             "$defs":{"item":{"$dynamicAnchor":"item","type":"string"},
                      "list":{"$id":"list","items":{"$dynamicRef":"#item"},
                              "$defs":{"item":{"$dynamicAnchor":"item"}}}}})",
         R"(["x"])", "[1]"},
        {R"({"format":"email","type":"string"})", R"("only annotated")", "1"},
        {R"({"allOf":[{"properties":{"a":true}}],"unevaluatedProperties":false})", R"({"a":1})",
         R"({"b":1})"},
    };
    pm_define(b, "A", pm_null(b));
    for (const auto &[source, good, bad] : cases) {
        SCOPED_TRACE(source);
        Spec embedded = pm_embed(b, import(source).get());
        Schema schema = build(of(pm_tuple, b, {embedded, pm_title(embedded, "t"), pm_ref(b, "A")}));
        Report losses(pm_report_new());
        std::string text = convert(schema.get(), {}, losses.get());
        Schema again = import(text, losses.get());
        EXPECT_TRUE(pm_report_exact(losses.get())) << messages(losses.get()) << text;
        auto tuple = [](const char *first, const char *second) {
            return std::string("[") + first + "," + second + ",null]";
        };
        for (const pm_schema *each : {schema.get(), again.get()}) {
            EXPECT_TRUE(accepts(each, tuple(good, good))) << text;
            EXPECT_FALSE(accepts(each, tuple(bad, good))) << text;
            EXPECT_FALSE(accepts(each, tuple(good, bad))) << text;
        }
    }
}

TEST_F(RegistryTest, AnEmbeddedRootDoesNotTakeOnItsHostsConstraints) {
    Spec lists = pm_embed(b, import(R"({"type":"array","items":{"$ref":"#"}})").get());
    Schema schema = build(pm_min_items(lists, 1));
    EXPECT_TRUE(accepts(schema.get(), "[[]]"));
    EXPECT_FALSE(accepts(schema.get(), "[]"));
    EXPECT_FALSE(accepts(build(pm_embed(b, import("false").get())).get(), "1"));
}

bool is_empty(const pm_value *value, void *, pm_buffer *) { return value->size == 0; }

TEST_F(RegistryTest, EmbeddingKeepsMessagesChecksAndSourceLocations) {
    Schema inner = build(pm_message(pm_custom(pm_string(b), "empty", is_empty, nullptr), "hush"));
    start_over();
    Spec imported = pm_embed(b, import(R"({"minimum":3})").get());
    Schema outer = build(of(pm_tuple, b, {pm_embed(b, inner.get()), imported}));
    inner.reset();
    start_over();

    EXPECT_EQ(errors(outer.get(), R"(["x",3])", true), Lines{"$[0]: hush"});
    Result result = validate(outer.get(), R"(["",2])");
    ASSERT_EQ(pm_result_count(result.get()), 1U);
    EXPECT_TRUE(
        has(pm_result_at(result.get(), 0)->absolute_keyword_location, "schema.json#/minimum"));
    exported(outer.get(), report.get());
    EXPECT_FALSE(pm_report_exact(report.get()));
}

TEST_F(RegistryTest, ManyThreadsUseAFinishedRegistry) {
    pm_define_all(b, import(R"({"$defs":{"Name":{"pattern":"^a"}}})").get());
    pm_define(b, "Names", pm_unique(pm_array(pm_ref(b, "Name"))));
    Schema shared = build(pm_lookup(b, "Names"));
    std::vector<std::jthread> threads;
    threads.reserve(4);
    for (int i = 0; i < 4; i++) {
        threads.emplace_back([&] {
            for (int round = 0; round < 20; round++) {
                Schema own(pm_build(b, pm_lookup(b, "Names"), nullptr));
                EXPECT_TRUE(accepts(own.get(), R"(["a","ab"])"));
                EXPECT_FALSE(accepts(shared.get(), R"(["a","b"])"));
            }
        });
    }
}

} // namespace
