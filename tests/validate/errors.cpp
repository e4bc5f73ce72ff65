// Errors as data: their wording, their places, and the choice among a union's branches.
#include "tests/validate/validation.hpp"

using namespace pmtest;

namespace {

struct Case {
    const char *schema;
    const char *instance;
    const char *errors;
};

template <size_t count> void expect_errors(const Case (&cases)[count]) {
    for (const Case &each : cases) {
        EXPECT_EQ(Compiled(each.schema).errors(each.instance), each.errors) << each.schema;
    }
}

TEST(Errors, SayWhatWasExpectedAndFound) {
    expect_errors({
        {R"({"minimum": 18})", "15", "$: minimum: 15 is less than the minimum of 18"},
        {R"({"exclusiveMaximum": 1})", "1",
         "$: exclusiveMaximum: 1 is too large; it must be less than 1"},
        {R"({"multipleOf": 0.1})", "0.25", "$: multipleOf: 0.25 is not a multiple of 0.1"},
        {R"({"type": ["null", "array", "string"]})", "{}",
         "$: type: expected a string, an array or null, found an object"},
        {R"({"type": "integer"})", R"("80")",
         R"($: type: expected an integer, found the string "80"; remove the quotes)"},
        {R"({"type": "string"})", "1.5",
         "$: type: expected a string, found the number 1.5; put it in quotes"},
        {R"({"const": {"a": [1]}})", "[2]", R"($: const: expected {"a": [1]}, found [2])"},
        {R"({"maxLength": 1})", R"("éé")", "$: maxLength: expected at most 1 character, found 2"},
        {R"({"pattern": "^a"})", R"("b")", R"($: pattern: "b" does not match the pattern "^a")"},
        {R"({"minItems": 2})", "[]", "$: minItems: expected at least 2 items, found 0"},
        {R"({"prefixItems": [true], "items": false})", "[1, 2, 3]",
         "$[1]: items: expected at most 1 item, found 3"},
        {R"({"uniqueItems": true})", "[1, 2, 1]",
         "$[2]: uniqueItems: 1 repeats item [0]; the items must be unique"},
        {R"({"contains": {"type": "integer", "minimum": 3}})", "[1]",
         "$: contains: expected at least 1 item that is an integer with minimum 3, found 0"},
        {R"({"contains": {"const": 1}, "maxContains": 1})", "[1, 1]",
         "$: maxContains: expected at most 1 item that is 1, found 2"},
        {R"({"dependentRequired": {"a": ["b"]}})", R"({"a": 1})",
         R"($: dependentRequired: missing property "b", which "a" requires)"},
        {R"({"propertyNames": {"maxLength": 1}})", R"({"ab": 1})",
         "$.ab: maxLength: property name: expected at most 1 character, found 2"},
        {R"({"properties": {"a": false}})", R"({"a": 1})",
         R"($.a: false: property "a" is not allowed)"},
        {R"({"not": {"required": ["a", "b"]}})", R"({"a": 1, "b": 2})",
         R"($: not: "a" and "b" cannot be used together)"},
        {R"({"not": {"anyOf": [{"required": ["a"]}, {"required": ["b"]}]}})", R"({"b": 2})",
         R"($.b: not: property "b" is not allowed here)"},
        {R"({"not": {"enum": [1, 2]}})", "2",
         "$: not: 2 is not allowed here; the value must not be 1 or 2"},
        {R"({"not": {"properties": {"a": {"const": 1}, "b": {"minimum": 3}}}})", R"({"a": 1})",
         R"($: not: {"a": 1} is not allowed here; the value must not be an object with "a": 1, )"
         "among other things"},
        {R"({"anyOf": [{"enum": ["off", "warn"]}, {"type": "array"}]})", "1",
         R"($: enum: expected "off" or "warn", or an array, found 1)"},
        {R"({"not": {"type": "null"}})", "null", "$: not: null is not allowed here"},
        {R"({"properties": {"a": {"not": {}}}})", R"({"a": 1})",
         R"($.a: not: property "a" is not allowed)"},
        {"false", "1", "$: false: nothing is allowed here"},
    });
}

TEST(Errors, SayWhyAConditionalSchemaApplies) {
    const char *const remote = R"({"if": {"properties": {"kind": {"const": "remote"}}},
        "then": {"required": ["url"]}, "else": {"properties": {"url": false,
        "paths": {"items": {"type": "string"}}}}})";
    expect_errors({
        {remote, R"({"kind": "remote"})",
         R"($: required: missing required property "url" (since "kind" is "remote"))"},
        {remote, "{}", R"($: required: missing required property "url" (since "kind" is absent))"},
        {remote, R"({"kind": 1, "url": 2, "paths": [null]})",
         "$.url: false: property \"url\" is not allowed (since \"kind\" is 1)\n"
         "$.paths[0]: type: expected a string, found null"},
        {R"({"if": {"not": {"required": ["a"]}}, "else": {"maxProperties": 0}})", R"({"a": 1})",
         R"($: maxProperties: expected at most 0 properties, found 1 (since "a" is present))"},
        {R"({"dependentSchemas": {"a": {"required": ["b"]}}, "required": ["c"]})", R"({"a": 1})",
         "$: required: missing required property \"c\"\n"
         "$: required: missing required property \"b\" (since \"a\" is present)"},
    });
}

TEST(Errors, SuggestTheNearestSpelling) {
    expect_errors({
        {R"({"enum": ["debug", "warning", "error"]})", R"("warnign")",
         R"($: enum: expected one of "debug", "warning" or "error", found "warnign"; )"
         R"(did you mean "warning"?)"},
        {R"({"properties": {"name": true, "age": true}, "additionalProperties": false})",
         R"({"nmae": 1, "zzz": 2})",
         "$.nmae: additionalProperties: unknown property \"nmae\"; did you mean \"name\"?\n"
         "$.zzz: additionalProperties: unknown property \"zzz\"; expected \"name\" or \"age\""},
        {R"({"properties": {"name": true}, "required": ["name"]})", R"({"Name": 1})",
         R"($: required: missing required property "name"; is "Name" a misspelling of it?)"},
        {R"({"allOf": [{"properties": {"color": true}}], "unevaluatedProperties": false})",
         R"({"colour": 1})",
         R"($.colour: unevaluatedProperties: unknown property "colour"; did you mean "color"?)"},
    });
}

TEST(Errors, ComeOnceForEachMistakeInFileOrder) {
    expect_errors({
        {R"({"allOf": [{"properties": {"z": {"const": 0}}}, {"properties": {"a": {"const": 0}}}],
             "required": ["m"]})",
         R"({"a": 1, "z": 2})",
         "$: required: missing required property \"m\"\n"
         "$.a: const: expected 0, found 1\n$.z: const: expected 0, found 2"},
        {R"({"type": "integer", "minimum": 5})", "2.5",
         "$: type: expected an integer, found 2.5\n$: minimum: 2.5 is less than the minimum of 5"},
        {R"({"type": "string", "enum": ["a", "b"]})", "1",
         R"($: enum: expected "a" or "b", found 1)"},
        {R"({"allOf": [{"items": {"type": "string"}}, {"items": {"enum": ["a", "b"]}},
             {"items": {"const": "a"}}]})",
         "[1]", R"($[0]: enum: expected "a" or "b", found 1)"},
        {R"({"required": ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j"]})", R"({"b": 1})",
         R"($: required: missing 9 required properties: "a", "c", "d", "e", "f", "g", "h", "i" )"
         R"(and "j")"},
        {R"({"allOf": [{"minimum": 2}, {"minimum": 2}]})", "1",
         "$: minimum: 1 is less than the minimum of 2"},
        {R"({"properties": {"name": true}, "required": ["name"], "additionalProperties": false})",
         R"({"nmae": 1})",
         R"($.nmae: additionalProperties: unknown property "nmae"; did you mean "name"?)"},
        {R"({"allOf": [{"properties": {"a": {"const": 0}, "b": true}}],
             "unevaluatedProperties": false})",
         R"({"a": 1, "b": 1})", "$.a: const: expected 0, found 1"},
    });
}

const char *const SHAPES = R"({"oneOf": [
    {"type": "string"},
    {"type": "object", "properties": {"kind": {"const": "circle"}, "radius": {"type": "number"}},
     "required": ["kind", "radius"]},
    {"type": "object", "properties": {"kind": {"const": "square"}, "side": {"type": "number"}},
     "required": ["kind", "side"]}]})";

TEST(UnionErrors, AreThoseOfTheBranchThatWasMeant) {
    expect_errors({
        {R"({"anyOf": [{"type": "null"}, {"type": "array", "minItems": 1}]})", "[]",
         "$: minItems: expected at least 1 item, found 0"},
        {SHAPES, R"({"kind": "square", "radius": 1})",
         R"($: required: missing required property "side")"},
        {SHAPES, R"({"radius": 1})", R"($: required: missing required property "kind")"},
        {R"({"anyOf": [{"required": ["x"]}, {"properties": {"a": {"const": 0, "minimum": 0},
             "b": {"type": "null"}}}]})",
         R"({"a": 0, "b": []})", "$.b: type: expected null, found an array"},
        {R"({"anyOf": [{"items": {"type": "string"}}, {"items": {"type": "object",
             "required": ["a"]}}]})",
         "[{}]", R"($[0]: required: missing required property "a")"},
        {R"({"$schema": "https://spec.openapis.org/oas/3.1/dialect/base",
             "oneOf": [{"$ref": "#/$defs/Cat"}, {"$ref": "#/$defs/Dog"}],
             "discriminator": {"propertyName": "pet"},
             "$defs": {"Cat": {"required": ["purr"]}, "Dog": {"required": ["bark"]}}})",
         R"({"pet": "Dog"})", R"($: required: missing required property "bark")"},
    });
}

TEST(UnionErrors, ListTheChoicesWhenNoneStandsOut) {
    expect_errors({
        {SHAPES, "1", "$: type: expected a string or an object, found 1"},
        {SHAPES, R"({"kind": "cirlce", "radius": 1})",
         R"($.kind: enum: expected "circle" or "square", found "cirlce"; did you mean "circle"?)"},
        {R"({"anyOf": [{"const": "a"}, {"enum": ["b", "a", "c"]}]})", R"("x")",
         R"($: enum: expected one of "a", "b" or "c", found "x")"},
        {R"({"anyOf": [{"const": "a"}, {"const": 1}]})", "null",
         R"($: enum: expected "a" or 1, found null)"},
        {R"({"oneOf": [{"required": ["url"]}, {"required": ["path"]}]})", "{}",
         R"($: oneOf: missing a required property: add "url" or "path")"},
        {R"({"anyOf": [{"maximum": 0}, {"minimum": 9}]})", "5",
         "$: anyOf: no choice matches; fix one of these: (1) 5 is greater than the maximum of 0; "
         "(2) 5 is less than the minimum of 9"},
        {R"({"anyOf": [{"required": ["a", "b"]}, {"required": ["c", "d"]}]})", "{}",
         R"($: anyOf: no choice matches; fix one of these: (1) missing "a" and "b"; )"
         R"((2) missing "c" and "d")"},
        {R"({"anyOf": [{"items": {"maximum": 0}}, {"items": {"minimum": 9}}]})", "[5]",
         "$[0]: anyOf: no choice matches; fix one of these: (1) 5 is greater than the maximum of "
         "0; (2) 5 is less than the minimum of 9"},
        {R"({"oneOf": [{"required": ["a"]}, {"required": ["b"]}]})", R"({"a": 1, "b": 2})",
         R"($: oneOf: exactly one choice may match, but 2 do: oneOf/0 (an object with "a") and )"
         R"(oneOf/1 (an object with "b"); keep only one of "a" and "b")"},
        {R"({"oneOf": [{"properties": {"v": {"const": 1}}}, {"properties": {"v": {"const": 2}}}]})",
         "{}",
         R"($: oneOf: exactly one choice may match, but 2 do: oneOf/0 (an object with "v": 1) and )"
         R"(oneOf/1 (an object with "v": 2); add "v" to choose one)"},
        {R"({"oneOf": [{"type": "integer"}, false, {"title": "Any"}]})", "1",
         "$: oneOf: exactly one choice may match, but 2 do: oneOf/0 (an integer) and "
         "oneOf/2 (valid as \"Any\")"},
    });
}

TEST(Errors, CutLongValuesAndEscapeControls) {
    const Compiled compiled(R"({"additionalProperties": {"const": 0}})");
    EXPECT_EQ(compiled.errors(R"({"a\nb": "\u001b[2J\u009b\u202e\u0000"})"),
              R"($["a\nb"]: const: expected 0, found "\u001b[2J\u009b\u202e\u0000")");
    EXPECT_EQ(compiled.errors("{\"a\": \"" + std::string(59, 'x') + "éé\"}"),
              "$.a: const: expected 0, found \"" + std::string(59, 'x') + "é...\"");
    const std::string numbers = joined(1000, [](const std::string &n) { return n; });
    EXPECT_LT(compiled.errors("{\"a\": [" + numbers + "]}").size(), 120U);
    EXPECT_LT(Compiled("{\"enum\": [" + numbers + "]}").errors("-1").size(), 220U);
}

TEST(Errors, CarryTheirPlacesAndOutliveTheValidator) {
    Result result;
    {
        const Compiled compiled(R"({"$id": "https://example.com/s", "additionalProperties": false,
            "properties": {"a/b": {"items": {"$ref": "#/$defs/age"}}},
            "$defs": {"age": {"minimum": 18}}})");
        result = compiled.validate("{\"a/b\": [20,\n  15],\n \"z\": 0}");
    }
    const Json errors(pm_result_to_json(result.get()));
    ASSERT_EQ(json_array_size(errors.get()), 2U);
    EXPECT_EQ(compact(json_array_get(errors.get(), 0)),
              R"({"instanceLocation":"/a~1b/1","keywordLocation":"/properties/a~1b/items/$ref/)"
              R"(minimum","absoluteKeywordLocation":"https://example.com/s#/$defs/age/minimum",)"
              R"("code":"minimum","error":"15 is less than the minimum of 18","expected":18,)"
              R"("got":15,"line":2,"column":3})");
    const pm_error *unknown = pm_result_at(result.get(), 1);
    EXPECT_EQ(unknown->part, PM_AT_KEY);
    EXPECT_EQ(unknown->position.line, 3U);
    EXPECT_EQ(unknown->position.column, 2U);
    EXPECT_EQ(pm_result_at(result.get(), 2), nullptr);
}

// Keys with escapes, and items after containers, are the ones that the quick way cannot find.
TEST(Errors, ToldOneByOneAreTheSameAndStandWhereTheDocumentSays) {
    const Compiled all(R"({"type":["object","array"],"minProperties":9,"minItems":99,
        "propertyNames":{"maxLength":0},"additionalProperties":{"$ref":"#"},"items":{"$ref":"#"}})");
    const Document data = all.read(R"( { "é" : [ 1 , "a,b" , null,"" , -2.5e3, "\n", true ,
        { } , [ [ ] , { "k\u0041" : 1, "b":"x" } , { "c"
        : 2 } ], 7, [)" + joined(40, [](const std::string &i) { return i; }) +
                                   R"(]], "\"": [0] })");
    const Result result(pm_validate(all.validator.get(), data.get(), nullptr));
    const auto line_of = [](const pm_error *error, pm_position at) {
        return std::to_string(at.line) + ":" + std::to_string(at.column) + " " + error->path + " " +
               error->code + " " + error->message + "\n";
    };
    std::string expected;
    for (size_t i = 0; i < pm_result_count(result.get()); i++) {
        const pm_error *error = pm_result_at(result.get(), i);
        const pm_text pointer = error->instance_location;
        expected += line_of(
            error, pm_document_locate(data.get(), pointer.bytes, pointer.size, error->part));
    }
    std::string told;
    const auto listen = [](const pm_error *error, const pm_value *, void *to) {
        *static_cast<std::string *>(to) += decltype(line_of)()(error, error->position);
    };
    EXPECT_EQ(pm_validate_each(all.validator.get(), data.get(), listen, &told, nullptr),
              PM_INVALID);
    EXPECT_EQ(pm_result_count(result.get()), 66U);
    EXPECT_EQ(told, expected);
}

TEST(Errors, AreTheSameWhenTheSchemaHasBeenLookedAtBefore) {
    const Compiled shapes(R"({"oneOf":[
        {"properties":{"kind":{"const":"a"},"size":{"enum":[1,2]}},"required":["size"]},
        {"properties":{"kind":{"const":"b"},"name":{"type":"string"}},"required":["name"]}]})");
    for (const char *text : {R"({"kind":"c"})", R"({"size":3})", R"({"kind":"b","name":1})"}) {
        const std::string first = shapes.errors(text);
        EXPECT_NE(first, "");
        EXPECT_EQ(shapes.errors(text), first);
    }
}

TEST(Errors, FollowTheSpellingOfOlderDrafts) {
    const Compiled compiled(R"({"$schema": "http://json-schema.org/draft-04/schema#",
        "items": [{"type": "integer"}]})");
    const Result result = compiled.validate("[1.0]");
    ASSERT_EQ(pm_result_count(result.get()), 1U);
    EXPECT_EQ(text_of(pm_result_at(result.get(), 0)->keyword_location), "/items/0/type");
    EXPECT_STREQ(pm_result_at(result.get(), 0)->code, "type");
}

TEST(Errors, ComeFromJanssonValuesToo) {
    const Compiled compiled(R"({"items": {"type": "null"}})");
    const auto check = [&](const char *text) {
        return Result(pm_validate_json(compiled.validator.get(), parse(text).get(), nullptr));
    };
    EXPECT_TRUE(pm_result_valid(check("[null]").get()));
    const Result result = check("[null, 1]");
    ASSERT_EQ(pm_result_count(result.get()), 1U);
    EXPECT_STREQ(pm_result_at(result.get(), 0)->path, "$[1]");
    EXPECT_EQ(pm_result_at(result.get(), 0)->position.line, 0U);
}

TEST(Errors, MissingArgumentsGiveNoVerdict) {
    const Report report(pm_report_new());
    EXPECT_EQ(pm_validator_new(nullptr, nullptr), nullptr);
    EXPECT_EQ(pm_validator_test(nullptr, nullptr, report.get()), PM_UNDECIDED);
    EXPECT_EQ(pm_report_status(report.get()), PM_ERROR_INPUT);
    EXPECT_FALSE(pm_result_valid(pm_validate_json(nullptr, json_null(), nullptr)));
}

} // namespace
