// The specification's output formats and annotations, also against the official suite.
#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/validate/validation.hpp"

using namespace pmtest;
namespace fs = std::filesystem;

namespace {

std::string member(const json_t *object, const char *name) {
    const char *text = json_string_value(json_object_get(object, name));
    return text ? text : "";
}

// "keyword@instance", then "=annotation" or the units beneath in brackets.
std::string sketch(const json_t *unit) {
    std::string text = member(unit, "keywordLocation") + "@" + member(unit, "instanceLocation");
    if (const json_t *annotation = json_object_get(unit, "annotation")) {
        text += "=" + compact(annotation);
    }
    const bool valid = json_is_true(json_object_get(unit, "valid"));
    const json_t *units = json_object_get(unit, valid ? "annotations" : "errors");
    for (size_t i = 0; i < json_array_size(units); i++) {
        text += (i ? " " : "[") + sketch(json_array_get(units, i));
    }
    return units ? text + "]" : text;
}

TEST(Output, FlagIsTheVerdictAlone) {
    const Compiled compiled(R"({"type": "null", "title": "t"})");
    EXPECT_EQ(compact(compiled.output("null", PM_OUTPUT_FLAG).get()), R"({"valid":true})");
    EXPECT_EQ(compact(compiled.output("1", PM_OUTPUT_FLAG).get()), R"({"valid":false})");
}

TEST(Output, BasicListsErrorsAndDetailedNestsThem) {
    const Compiled compiled(R"({"minItems": 3, "items": {"$ref": "#/$defs/p"},
        "$defs": {"p": {"required": ["x"], "properties": {"y": {"type": "null"}}}}})");
    const char *instance = R"([{"x": 0}, {"y": 1}])";
    EXPECT_EQ(sketch(compiled.output(instance, PM_OUTPUT_BASIC).get()),
              "@[/minItems@ /items/$ref/required@/1 /items/$ref/properties/y/type@/1/y]");
    EXPECT_EQ(sketch(compiled.output(instance, PM_OUTPUT_DETAILED).get()),
              "@[/minItems@ /items/$ref@/1[/items/$ref/required@/1 "
              "/items/$ref/properties/y/type@/1/y]]");
}

TEST(Output, AnnotationsComeFromWhatPassed) {
    const struct {
        const char *schema, *instance, *units;
    } cases[] = {
        {R"({"title": "t", "$comment": "c", "x-a": 1})", "0", R"(@[/title@="t" /x-a@=1])"},
        {R"({"anyOf": [{"default": 1}, {"default": 2, "type": "null"}, {"default": 3}]})", "0",
         "@[/anyOf/0/default@=1 /anyOf/2/default@=3]"},
        {R"({"not": {"not": {"default": 1}}})", "0", "@"},
        {R"({"properties": {"a": {"default": 1}}, "unevaluatedProperties": true})",
         R"({"a": 0, "b": 0})",
         R"(@[/properties/a/default@/a=1 /properties@=["a"] /unevaluatedProperties@=["b"]])"},
        {R"({"prefixItems": [true], "items": true, "contains": {"const": 1}})", "[0, 1]",
         "@[/prefixItems@=0 /items@=true /contains@=[1]]"},
    };
    for (const auto &each : cases) {
        EXPECT_EQ(sketch(Compiled(each.schema).output(each.instance, PM_OUTPUT_BASIC).get()),
                  each.units);
    }
}

class OfficialSuite : public testing::Test {
  protected:
    void SetUp() override {
        const char *set = std::getenv("PMCONV_SHARED_DIR");
        folder = fs::path(set ? set : source_dir() + "/../shared") / "corpus" / "suite";
        if (!fs::exists(folder)) GTEST_SKIP() << "the official suite is not at " << folder;
    }

    static Json load(const fs::path &file) {
        std::stringstream text;
        text << std::ifstream(file).rdbuf();
        return parse(text.str());
    }

    template <typename Visit> static void each(const json_t *list, Visit visit) {
        for (size_t i = 0; i < json_array_size(list); i++) visit(json_array_get(list, i));
    }

    fs::path folder;
    size_t checked = 0;
};

TEST_F(OfficialSuite, OutputTests) {
    for (const auto &draft : fs::directory_iterator(folder / "output-tests")) {
        const fs::path output_schema = draft.path() / "output-schema.json";
        const Context context(pm_context_new_default(nullptr));
        ASSERT_EQ(pm_context_add_schemas(context.get(), output_schema.c_str(), nullptr), PM_OK);
        const Compiled well_formed(compact(load(output_schema).get()), context.get());
        const auto check_group = [&](const json_t *group) {
            const Compiled compiled(compact(json_object_get(group, "schema")));
            each(json_object_get(group, "tests"), [&](const json_t *test) {
                const std::string data = compact(json_object_get(test, "data"));
                const json_t *wanted = json_object_get(json_object_get(test, "output"), "basic");
                const std::string basic = compact(compiled.output(data, PM_OUTPUT_BASIC).get());
                EXPECT_EQ(Compiled(compact(wanted), context.get()).errors(basic), "") << basic;
                const Json detailed = compiled.output(data, PM_OUTPUT_DETAILED);
                EXPECT_EQ(well_formed.errors(compact(detailed.get())), "");
                checked++;
            });
        };
        for (const auto &file : fs::directory_iterator(draft.path() / "content")) {
            each(load(file).get(), check_group);
        }
    }
    EXPECT_GE(checked, 8U);
}

// The suite names a schema by its pointer from the top of the document.
std::string schema_of(const json_t *unit, const json_t *schema) {
    const std::string uri = member(unit, "absoluteKeywordLocation");
    const size_t hash = uri.find('#');
    std::string pointer = uri.substr(hash + 1, uri.rfind('/') - hash - 1);
    const char *name = nullptr;
    json_t *definition = nullptr;
    json_object_foreach (json_object_get(schema, "$defs"), name, definition) {
        const std::string id = member(definition, "$id");
        if (!id.empty() && uri.substr(0, hash).ends_with("/" + id)) {
            pointer.insert(0, std::string("/$defs/") + name);
        }
    }
    return "#" + pointer;
}

TEST_F(OfficialSuite, Annotations) {
    const auto check_case = [&](const json_t *group) {
        if (member(group, "compatibility") == "9999") return; // for a draft that is not out
        SCOPED_TRACE(member(group, "description"));
        const json_t *schema = json_object_get(group, "schema");
        const Compiled compiled(compact(schema));
        each(json_object_get(group, "tests"), [&](const json_t *test) {
            const Json output =
                compiled.output(compact(json_object_get(test, "instance")), PM_OUTPUT_BASIC);
            each(json_object_get(test, "assertions"), [&](const json_t *assertion) {
                const Json found(json_object());
                each(json_object_get(output.get(), "annotations"), [&](const json_t *unit) {
                    if (member(unit, "instanceLocation") == member(assertion, "location") &&
                        member(unit, "keywordLocation")
                            .ends_with("/" + member(assertion, "keyword"))) {
                        json_object_set(found.get(), schema_of(unit, schema).c_str(),
                                        json_object_get(unit, "annotation"));
                    }
                });
                EXPECT_TRUE(pm_json_equal(found.get(), json_object_get(assertion, "expected")))
                    << compact(assertion) << " but found " << compact(found.get());
                checked++;
            });
        });
    };
    for (const auto &file : fs::directory_iterator(folder / "annotations")) {
        each(json_object_get(load(file).get(), "suite"), check_case);
    }
    EXPECT_GE(checked, 50U);
}

} // namespace
