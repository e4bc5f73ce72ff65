// The specification's output formats and annotations.
#include "tests/validate/validation.hpp"

using namespace pmtest;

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

} // namespace
