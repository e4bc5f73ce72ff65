// Importing: dialects, references between documents, meta-schemas, and what is said of bad schemas.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

#include "tests/support/library.hpp"

using namespace pmtest;

namespace {

bool accepts(const Schema &schema, const std::string &instance) {
    const Owned<pm_validator, pm_validator_free> validator(pm_validator_new(schema.get(), nullptr));
    const Document document(
        pm_document_read(nullptr, "a.json", instance.data(), instance.size(), nullptr, nullptr));
    EXPECT_TRUE(validator);
    return validator && pm_validator_test(validator.get(), pm_document_root(document.get()),
                                          nullptr) == PM_VALID;
}

std::string said(const std::string &schema, pm_import_options options = {}) {
    const Report report(pm_report_new());
    const bool imported = import(schema, report.get(), options) != nullptr;
    return (imported ? "" : "refused ") + messages(report.get());
}

TEST(Import, NamesThePlaceAndCauseOfEachFault) {
    const std::pair<const char *, const char *> cases[] = {
        {"[]", "refused 1:1: invalid-schema: a schema must be an object or a boolean"},
        {R"({"minLength": -1})", "refused 1:15: invalid-value: \"minLength\" must be"},
        {R"({"properties": {"a": 1}})",
         "refused 1:22: invalid-value: each member of \"properties\""},
        {R"({"anyOf": []})",
         "refused 1:11: invalid-value: \"anyOf\" must be an array of at least one"},
        {R"({"pattern": "("})", "refused 1:2: bad-pattern"},
        {R"({"$ref": "#/$defs/itme", "$defs": {"item": {}}})",
         "refused 1:2: unresolved-reference: cannot resolve \"#/$defs/itme\": nothing stands at "
         "that pointer; did you mean \"item\"?"},
        {R"({"$ref": "https://example.com/a"})",
         "refused 1:2: unresolved-reference: cannot resolve \"https://example.com/a\": supply "
         "https://example.com/a with --resolve or --map, or allow fetching with --http"},
        {R"({"$schema": "urn:other"})", "refused 1:13: unknown-dialect"},
        {R"({"allOf": [{"$ref": "#"}]})", "1:13: reference-cycle"},
        {R"({"requried": []})", "1:2: unknown-keyword: unknown keyword \"requried\" has no effect; "
                                "did you mean \"required\"?"},
        {R"({"title": 1})", "1:11: invalid-value"},
        {R"({"$defs": {"unused": {"$ref": "#/none"}}})", "1:23: unresolved-reference"},
        {R"({"$schema": "http://json-schema.org/schema#"})", "1:13: unversioned-dialect"},
    };
    for (const auto &[schema, expected] : cases)
        EXPECT_EQ(said(schema).find(expected), 0U) << said(schema);
}

TEST(Import, RecognisesEachSpellingOfADialect) {
    for (const std::string scheme : {"http", "https"}) {
        for (const std::string end : {"", "#"}) {
            std::string text = R"({"type": "integer", "$schema": ")";
            text.append(scheme)
                .append("://json-schema.org/draft-04/schema")
                .append(end)
                .append("\"}");
            EXPECT_TRUE(accepts(import(text), "1"));
            EXPECT_FALSE(accepts(import(text), "1.0"));
        }
    }
    EXPECT_TRUE(accepts(import(R"({"type": "integer"})"), "1.0"));
}

TEST(Import, FollowsAPointerIntoAnUnknownKeyword) {
    const Schema schema =
        import(R"({"$ref": "#/parts/a%20b/0", "parts": {"a b": [{"minimum": 1}]}})");
    EXPECT_TRUE(accepts(schema, "1"));
    EXPECT_FALSE(accepts(schema, "0"));
}

TEST(Import, AnAllowedGapHasTheEffectOfItsPlace) {
    const std::pair<const char *, pm_effect> cases[] = {
        {R"({"items": {"$ref": "urn:a"}})", PM_EFFECT_WIDENED},
        {R"({"not": {"$ref": "urn:a"}})", PM_EFFECT_NARROWED},
        {R"({"oneOf": [{"$ref": "urn:a"}, true]})", PM_EFFECT_CHANGED},
    };
    for (const auto &[schema, effect] : cases) {
        const Report report(pm_report_new());
        ASSERT_TRUE(import(schema, report.get(), {.unresolved = PM_UNRESOLVED_ALLOW}));
        EXPECT_EQ(pm_report_at(report.get(), 0)->effect, effect) << schema;
    }
}

TEST(Import, RefusesNestingPastItsLimit) {
    std::string schema;
    for (int i = 0; i < 300; i++) schema += R"({"not":)";
    schema += "true" + std::string(300, '}');
    EXPECT_NE(said(schema).find("limit schema-depth"), std::string::npos);
}

TEST(Check, HoldsASchemaToItsOwnMetaSchema) {
    EXPECT_EQ(said(R"({"required": []})", {.dialect = "draft-07", .check = true}), "");
    EXPECT_EQ(
        said(R"({"required": []})", {.dialect = "draft-04", .check = true}).find("refused 1:14"),
        0U);
    EXPECT_EQ(said(R"({"items": true})", {.dialect = "draft-04", .check = true}).find("refused"),
              0U);
    EXPECT_EQ(said(R"({"a": 1})", {.dialect = "openapi-3.0", .check = true}).find("refused"), 0U);
    EXPECT_EQ(said(R"({"$defs": {"a": {"$ref": "#/b"}}})", {.check = true}).find("refused"), 0U);
}

TEST(MetaSchemas, AcceptThemselvesAndServeTheirPointers) {
    for (const char *name : {"draft-04", "draft-06", "draft-07", "2019-09", "2020-12"}) {
        const Schema meta(pm_import(
            shared_context(), pm_context_dialect(shared_context(), name)->uri, nullptr, nullptr));
        EXPECT_TRUE(accepts(meta, convert(meta.get(), {.target = name}))) << name;
        EXPECT_FALSE(accepts(meta, R"({"properties": {"a": {"type": "text"}}})")) << name;
    }
    const Schema count = import(
        R"({"$ref": "https://json-schema.org/draft/2020-12/meta/validation#/$defs/nonNegativeInteger"})");
    EXPECT_TRUE(accepts(count, "0"));
    EXPECT_FALSE(accepts(count, "-1"));
}

class Files : public testing::Test {
  protected:
    void SetUp() override {
        std::string name = testing::TempDir() + "pmconv-XXXXXX";
        ASSERT_NE(mkdtemp(name.data()), nullptr);
        folder = name + "/";
    }
    void TearDown() override { std::filesystem::remove_all(folder); }
    void write(const std::string &name, const char *text) const {
        std::ofstream(folder + name) << text;
    }
    Schema load(const std::string &name) const {
        return Schema(pm_import(context.get(), (folder + name).c_str(), nullptr, report.get()));
    }

    std::string folder;
    Context context{pm_context_new_default(nullptr)};
    Report report{pm_report_new()};
};

TEST_F(Files, AreFollowedOnlyWhenAllowedAndTakeTheReferrersDialect) {
    write("a.json",
          R"({"$schema": "http://json-schema.org/draft-07/schema#", "$ref": "b%20c.yaml"})");
    write("b c.yaml", "items: [false]");
    EXPECT_FALSE(load("a.json"));
    pm_context_allow(context.get(), PM_ALLOW_FILES);
    EXPECT_FALSE(accepts(load("a.json"), "[1]"));
    EXPECT_TRUE(accepts(load("a.json"), "[]"));
}

TEST_F(Files, ThatStayOutsideAndWouldBeReadOtherwiseAreALoss) {
    const struct {
        const char *other, *target;
        bool is_exact;
    } cases[] = {
        {R"({"items": {"type": "string"}, "definitions": {}, "vendor": 1})", "2020-12", true},
        {R"({"items": [{}], "type": "array", "$comment": ""})", "draft-04", true},
        {R"({"items": [{}]})", "2020-12", false},
        {R"({"const": 1})", "draft-04", false},
        {R"({"exclusiveMinimum": 1})", "draft-04", false},
        {R"({"prefixItems": [false]})", "2020-12", false},
        {R"({"items": {"$ref": "#", "minItems": 1}})", "2019-09", false},
        {R"({"$schema": "http://json-schema.org/draft-07/schema#", "const": 1})", "draft-04", true},
    };
    write("a.json", R"({"$schema": "http://json-schema.org/draft-07/schema#", "$ref": "b.json"})");
    pm_context_allow(context.get(), PM_ALLOW_FILES);
    for (const auto &each : cases) {
        write("b.json", each.other);
        for (const bool bundle : {false, true}) {
            const Report losses(pm_report_new());
            convert(load("a.json").get(), {.target = each.target, .bundle = bundle}, losses.get());
            EXPECT_EQ(pm_report_exact(losses.get()), bundle || each.is_exact) << each.other;
        }
    }
}

TEST_F(Files, AreFoundByPrefixOrId) {
    write("a.json", R"({"allOf": [{"$ref": "https://example.com/s/b"}, {"$ref": "urn:c"}]})");
    write("b.json", R"({"minimum": 1})");
    write("c.json", R"({"$id": "urn:c", "maximum": 2})");
    write("out.json", R"({"$ref": "https://example.com/s/..%2Fb.json"})");
    pm_context_map(context.get(), "https://example.com/s/", folder.c_str());
    pm_context_add_schemas(context.get(), folder.c_str(), report.get());
    const Schema schema = load("a.json");
    EXPECT_TRUE(accepts(schema, "1"));
    EXPECT_FALSE(accepts(schema, "0"));
    EXPECT_FALSE(accepts(schema, "3"));
    EXPECT_FALSE(load("out.json"));
    pm_context_set_limit(context.get(), PM_LIMIT_DOCUMENTS, 1);
    EXPECT_FALSE(load("a.json"));
    EXPECT_NE(messages(report.get()).find("limit documents"), std::string::npos);
}

TEST_F(Files, AFragmentPicksOneSchema) {
    write("a.json", R"({"$defs": {"good": {"minimum": 1}, "bad": {"minimum": "x"}}})");
    EXPECT_FALSE(accepts(load("a.json#/$defs/good"), "0"));
    EXPECT_FALSE(load("a.json#/$defs/goad"));
    EXPECT_NE(messages(report.get()).find("did you mean \"good\""), std::string::npos);
}

TEST_F(Files, AMetaSchemaChoosesVocabularies) {
    write("few.json",
          R"({"$id": "urn:few", "$schema": "https://json-schema.org/draft/2020-12/schema",
        "$vocabulary": {"https://json-schema.org/draft/2020-12/vocab/applicator": true, "urn:v": false}})");
    write("odd.json", R"({"$id": "urn:odd", "$vocabulary": {"urn:v": true}})");
    write("a.json", R"({"$schema": "urn:few", "minimum": 1, "items": false})");
    write("b.json", R"({"$schema": "urn:odd"})");
    pm_context_add_schemas(context.get(), folder.c_str(), report.get());
    EXPECT_TRUE(accepts(load("a.json"), "0"));
    EXPECT_FALSE(accepts(load("a.json"), "[1]"));
    EXPECT_FALSE(load("b.json"));
    EXPECT_NE(messages(report.get()).find("requires the vocabulary urn:v"), std::string::npos);
}

} // namespace
