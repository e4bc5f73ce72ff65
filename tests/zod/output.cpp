// The text of generated modules, and their reports. None of this needs Node.
#include <regex>

#include "tests/zod/generating.hpp"

using namespace pmtest;

namespace {

testing::AssertionResult holds(const std::string &text, const std::string &part) {
    if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "no " << part << " in\n" << text.substr(0, 2000);
}

const char *const TARGETS[] = {"zod", "typescript"};

TEST(Golden, ModulesAreUnchanged) {
    for (const std::string name : {"golden/order", "golden/menu"}) {
        const std::string schema = fixture(name + ".json");
        const Module zod = generate(schema, {.name = nullptr});
        EXPECT_EQ(zod.code, fixture(name + ".zod.ts"));
        EXPECT_EQ(zod.said(), "");
        EXPECT_EQ(generate(schema, {"typescript", nullptr}).code, fixture(name + ".types.ts"));
    }
}

TEST(Golden, NativeModulesAreUnchanged) {
    const std::string schema = fixture("golden/pet.json");
    EXPECT_EQ(generate(schema, {.name = nullptr, .native = true}).code,
              fixture("golden/pet.zod.ts"));
    EXPECT_EQ(generate(schema, {.target = "typescript", .name = nullptr, .native = true}).code,
              fixture("golden/pet.types.ts"));
}

TEST(Native, DeclaresEachDepartureInItsDirection) {
    const struct {
        const char *target, *schema, *said;
        pm_effect effect;
    } rows[] = {
        {"zod", R"({"type": "integer"})", "past 2^53", PM_EFFECT_NARROWED},
        {"zod", R"({"not": {"type": "integer", "minimum": 1}})", "past 2^53", PM_EFFECT_CHANGED},
        {"zod", R"({"type": "string", "format": "date"})", "z.iso.date()", PM_EFFECT_CHANGED},
        {"zod", R"({"type": "object", "properties": {"a": {}}})", "drops them", PM_EFFECT_NONE},
        {"zod", R"({"properties": {"a": {}}, "additionalProperties": true})", "require an object",
         PM_EFFECT_NARROWED},
        {"zod", R"({"additionalProperties": {"type": "null"}})", "__proto__", PM_EFFECT_WIDENED},
        {"zod", R"({"type": "number", "oneOf": [{"minimum": 1}, {"enum": [1]}]})",
         "several branches", PM_EFFECT_WIDENED},
        {"typescript", R"({"type": "object", "properties": {"a": {}}})", "no index signature",
         PM_EFFECT_NARROWED},
    };
    for (const auto &row : rows) {
        const Module made = generate(row.schema, {.target = row.target, .native = true});
        ASSERT_EQ(pm_report_count(made.report.get()), 1U) << row.schema << made.said();
        EXPECT_TRUE(holds(made.said(), row.said));
        EXPECT_EQ(pm_report_at(made.report.get(), 0)->effect, row.effect) << row.schema;
    }
}

TEST(Native, TakesMembersFromTheExamplesOfAnApi) {
    const char *const documents[] = {
        R"({"openapi": "3.1.0", "paths": {"/a": {"get": {"responses": {"200": {"content": {"application/json": {
            "schema": {"$ref": "#/components/schemas/A"}, "example": {"id": "", "wrong": 1},
            "examples": {"one": {"$ref": "#/components/examples/One"}}}}}}}}},
            "components": {"examples": {"One": {"value": {"id": 1, "url": ""}}},
            "schemas": {"A": {"type": "object", "properties": {"id": {"const": 1}}}}}})",
        R"({"swagger": "2.0", "paths": {"/a": {"get": {"responses": {"200": {
            "schema": {"type": "object", "properties": {"id": {"enum": [1]}}},
            "examples": {"application/json": {"url": ""}}}}}}}})"};
    for (const char *document : documents) {
        EXPECT_TRUE(
            holds(generate(document, {.target = "typescript", .native = true}).code,
                  "id?: 1;\n  /** Only an example has this member. */\n  url?: unknown;\n}"));
        EXPECT_FALSE(holds(generate(document, {"typescript"}).code, "url"));
    }
}

TEST(Zod, WritesTheImportOfAMapping) {
    const Module made = generate(R"({"type": "string", "format": "price"})",
                                 {.assert_formats = true, .context = extended_context()});
    EXPECT_TRUE(holds(made.code, "from \"zod\";\nimport { price } from \"./price.js\";\n"));
    ASSERT_EQ(pm_report_count(made.report.get()), 1U);
    EXPECT_EQ(pm_report_at(made.report.get(), 0)->effect, PM_EFFECT_NARROWED);
}

std::string without_spaces(std::string text) {
    std::erase_if(text, [](char each) { return each == ' ' || each == '\n'; });
    return text;
}

TEST(Manual, EachRowShowsWhatIsGenerated) {
    // A row of the table of styles has the code of both.
    const std::regex row(R"(^\| `([^`]+)` \| `([^`]+)` \|(?: `([^`]+)` \|$)?)");
    for (const std::string target : TARGETS) {
        std::istringstream page(read_file(source_dir() + "/docs/generate/" + target + ".md"));
        int rows = 0;
        std::smatch cells;
        for (std::string line; std::getline(page, line);) {
            if (!std::regex_search(line, cells, row)) continue;
            for (const bool native : {false, true}) {
                const std::string shown =
                    std::regex_replace(cells.str(native ? 3 : 2), std::regex(R"(\\\|)"), "|");
                if (shown.empty()) continue;
                const Module made =
                    generate(cells[1], {.target = target.c_str(), .native = native});
                EXPECT_TRUE(holds(without_spaces(made.code), without_spaces(shown)));
            }
            rows++;
        }
        EXPECT_GT(rows, 0) << target;
    }
}

TEST(Zod, UsesNativeMethodsAndNoHelpers) {
    const char *const rows[][2] = {
        {"false", "z.never()"},
        {R"({"type": ["string", "null"], "minLength": 1})", "z.string().min(1).nullable()"},
        {R"({"type": "integer", "minimum": 0, "exclusiveMaximum": 9})", "z.int().min(0).lt(9)"},
        {R"({"type": ["string", "boolean"]})", "z.union([z.string(), z.boolean()])"},
        {R"({"enum": ["a", "b"]})", R"(z.enum(["a", "b"]))"},
        {R"({"type": "string", "format": "uuid"})", "z.string()"},
        {R"({"allOf": [{"type": "object", "required": ["a"]}, {"properties": {"a": {"const": 1}}}]})",
         "z.looseObject({ a: z.literal(1) })"},
    };
    for (const auto &[schema, expression] : rows) {
        const std::string code = generate(schema).code;
        EXPECT_TRUE(holds(code, std::string("export const Root = ") + expression + ";\n"));
        EXPECT_FALSE(holds(code, "function")) << code;
    }
}

TEST(Zod, AsksForTheOldestVersionThatGivesItsVerdicts) {
    const char *const rows[][2] = {
        {R"({"type": "object"})", R"(requireZod("4.1.13");)"},
        {R"({"type": "number", "oneOf": [{"minimum": 1}, {"maximum": 2}]})",
         R"(requireZod("4.2");)"},
        {R"({"type": "object", "required": ["a"]})", R"(requireZod("4.4");)"},
        {R"({"type": "array", "prefixItems": [{"const": 1}]})", R"(requireZod("4.4");)"},
        {R"({"type": "string", "maxLength": 1})", R"(requireZod("4.5");)"},
        {R"({"additionalProperties": false})", R"(requireZod("4.0", { except: "4.4" });)"},
    };
    for (const auto &[schema, call] : rows) EXPECT_TRUE(holds(generate(schema).code, call));
}

TEST(Zod, DeclaresWhatJavaScriptCannotHold) {
    for (const char *schema :
         {R"({"const": 9007199254740993})", R"({"enum": [[1e400]]})",
          R"({"multipleOf": 0.10000000000000000001})", R"({"minimum": 0.10000000000000000001})",
          R"({"maximum": 100000000000000000001})"}) {
        const Module made = generate(schema);
        EXPECT_FALSE(made.exact()) << schema;
        EXPECT_TRUE(holds(made.said(), "JavaScript cannot tell"));
    }
}

TEST(Zod, AcceptsTheGreatestIntegerOf64Bits) {
    const Module made = generate(R"({"type": "number", "maximum": 9223372036854775807})");
    EXPECT_TRUE(holds(made.code, "z.number().max(9223372036854775808)"));
    EXPECT_TRUE(holds(made.said(), "rounded-bound"));
    EXPECT_TRUE(made.exact());
}

TEST(Zod, RefusesAnUnknownChoiceOfDefaults) {
    const Module made = generate("{}", {.defaults = "all"});
    EXPECT_EQ(made.code, "");
    EXPECT_TRUE(holds(made.said(), R"("annotate" or "fill")"));
}

TEST(Zod, WidensAroundAKeywordWithoutCode) {
    const Module made =
        generate(R"({"type": "integer", "not": {"odd": true}})", {.context = extended_context()});
    EXPECT_TRUE(holds(made.code, "export const Root = integer();"));
    ASSERT_EQ(pm_report_count(made.report.get()), 1U);
    EXPECT_EQ(pm_report_at(made.report.get(), 0)->effect, PM_EFFECT_WIDENED);
}

TEST(TypeScript, ListsEachLossAndWarnsOnce) {
    const Module made =
        generate(R"({"type": "string", "minLength": 1, "pattern": "a"})", {"typescript"});
    EXPECT_TRUE(holds(made.code, " * @minLength 1\n * @pattern a\n"));
    std::string found;
    for (size_t i = 0; i < pm_report_count(made.report.get()); i++) {
        const pm_diagnostic *entry = pm_report_at(made.report.get(), i);
        EXPECT_EQ(entry->effect, PM_EFFECT_WIDENED);
        found += std::string(entry->severity == PM_NOTE ? entry->keyword : entry->code) + " ";
    }
    EXPECT_EQ(found, "minLength pattern types-accept-more ");
}

TEST(TypeScript, KeepsAListInADescription) {
    const std::string long_word(70, 'w');
    const Module made =
        generate(R"({"description": "Kinds:\n- a\n- )" + long_word + R"( more"})", {"typescript"});
    EXPECT_TRUE(holds(made.code, " * Kinds:\n * - a\n * - " + long_word + "\n *   more\n"));
}

TEST(TypeScript, IsExactWhenTypesSayItAll) {
    const Module made =
        generate(R"({"type": "array", "items": {"enum": ["a", null]}})", {"typescript"});
    EXPECT_TRUE(holds(made.code, R"(export type Root = ("a" | null)[];)"));
    EXPECT_EQ(made.said(), "");
}

TEST(Names, TheRootIsExportedAsItWasAskedFor) {
    const char *const rows[][2] = {{"order line", "export type OrderLine ="},
                                   {"config", "export type config ="},
                                   {"3d", "export type Schema3d ="},
                                   {"Object", "{ ObjectSchema as Object };"}};
    for (const char *target : TARGETS) {
        for (const auto &[name, line] : rows)
            EXPECT_TRUE(holds(generate("{}", {target, name}).code, line));
    }
}

TEST(Names, ADefaultNameStartsWithACapital) {
    for (const char *target : TARGETS)
        EXPECT_TRUE(holds(generate(R"({"title": "gate"})", {target, nullptr}).code, "type Gate ="));
}

TEST(Names, ARootThatRefersToItsNamesakeIsWrittenOnce) {
    for (const char *target : TARGETS) {
        const Module made =
            generate(R"({"$ref": "#/$defs/Root", "$defs": {"Root": {"type": "null"}}})", {target});
        EXPECT_TRUE(holds(made.code, "export type Root ="));
        EXPECT_FALSE(holds(made.code, "Root2")) << made.code;
    }
}

TEST(Names, AComponentInAnotherFileKeepsThatFilesNameToo) {
    const std::string document =
        R"({"openapi": "3.1.0", "components": {"schemas": {"Item": {"$ref": "file://)" +
        source_dir() + R"(/tests/zod/golden/order.json#/$defs/line"}}}})";
    const Context context(pm_context_new_default(nullptr));
    pm_context_allow(context.get(), PM_ALLOW_FILES);
    for (const char *target : TARGETS) {
        const Module made = generate(document, {.target = target, .context = context.get()});
        EXPECT_TRUE(holds(made.code, "{ Item as Line };")) << made.said();
    }
}

TEST(Names, TheReportMapsEachPlaceToItsType) {
    for (const char *target : TARGETS) {
        const Module made = generate(R"({"properties": {"a": {"$ref": "#/$defs/a~1b"}}, "$defs": {
            "a/b": {"type": "null"}, "same": {"$ref": "#/$defs/a~1b"}}})",
                                     {target, "Object"});
        const Json report(pm_report_to_json(made.report.get()));
        EXPECT_TRUE(json_equal(
            json_object_get(report.get(), "names"),
            parse(R"({"": "ObjectSchema", "/$defs/a~1b": "AB", "/$defs/same": "Same"})").get()));
    }
}

TEST(Size, DefinitionsThatDoubleStayLinear) {
    for (const std::string keyword : {"allOf", "anyOf", "oneOf", "prefixItems"}) {
        std::ostringstream schema;
        schema << R"({"$ref": "#/$defs/0", "$defs": {"60": {"type": "string"})";
        for (int i = 0; i < 60; i++) {
            const std::string next = R"({"$ref": "#/$defs/)" + std::to_string(i + 1) + "\"}";
            schema << ",\"" << i << "\": {\"" << keyword << "\": [" << next << "," << next << "]}";
        }
        for (const char *target : TARGETS) {
            const Module made = generate(schema.str() + "}}", {target});
            EXPECT_TRUE(holds(made.code, "export type Root")) << made.said();
            EXPECT_LT(made.code.size(), 100000U) << keyword;
        }
    }
}

} // namespace
