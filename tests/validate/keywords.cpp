// The verdicts of each keyword plugin, and what is left of them when the plugin is not loaded.
#include <vector>

#include "tests/validate/validation.hpp"

using namespace pmtest;

namespace {

// `valid` and `invalid` are JSON arrays of instances.
struct Case {
    const char *schema;
    const char *valid;
    const char *invalid;
};

struct Plugin {
    const char *name;
    std::vector<Case> cases; // the first must refuse nothing without the plugin
};

const Plugin PLUGINS[] = {
    {"string",
     {{R"({"minLength": 2, "maxLength": 3})", R"(["ab", "😀😀😀", "a\u0000", 1])",
       R"(["", "😀", "abcd", "éééé"])"},
      {R"({"maxLength": 1e30, "minLength": 1.0})", R"(["a"])", R"([""])"},
      {R"({"pattern": "^a+$"})", R"(["aa", null])", R"(["", "aa\n", "a\u0000"])"}}},
    {"numeric",
     {{R"({"minimum": 1, "exclusiveMaximum": 3})", R"([1, 1.0, 2.9999999999999999999, "x"])",
       "[0.99999999999999999999, 3, 3.0, 1e400, -1e400]"},
      {R"({"minimum": 2, "exclusiveMinimum": 2, "maximum": 5, "exclusiveMaximum": 9})", "[2.1, 5]",
       "[2, 5.5]"},
      {R"({"exclusiveMinimum": 2, "minimum": 2})", "[3]", "[2]"},
      {R"({"maximum": 9007199254740992})", "[9007199254740992]", "[9007199254740993]"},
      {R"({"maximum": 18446744073709551615})", "[1, 18446744073709551615]",
       "[18446744073709551616, 1e20]"},
      {R"({"multipleOf": 0.01})", "[0, 0.07, -19.99, 3, 1e300, 1e999999999999, 12345678901234.56]",
       "[0.075, 1e-300, 0.30000000000000004, 1234567890123.456]"},
      {R"({"multipleOf": 300})", "[-600, 9e2, 3e40]", "[150, 300.5, 1e40, -9223372036854775808]"},
      {R"({"multipleOf": 340282366920938463463374607431768211457})",
       "[0, 680564733841876926926749214863536422914]",
       "[1, 680564733841876926926749214863536422915, 1e500]"},
      {R"({"multipleOf": 1267650600228229401496703205376})", "[1e100, 1e5000]", "[1e99]"}}},
    {"generic",
     {{R"({"type": "integer"})", "[1, 1.0, 1e30]", R"([1.5, "1", null, true, [], {}])"},
      {R"({"type": ["null", "number"]})", "[null, 0.5]", "[false]"},
      {R"({"enum": [null, true, 2, "", "a\u0000b", [1], {"a": 1, "b": 2}]})",
       R"([null, true, 2.0, "", "a\u0000b", [1.0], {"b": 2, "a": 1}])",
       R"([false, 1, 2.5, "a", "a\u0000c", [], {"a": 1}])"},
      {R"({"enum": [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 1e30, [0]]})",
       "[13.0, 1000000000000000000000000000000, [0]]", "[14, [1]]"},
      {R"({"const": "0123456789abcdef0123456789abcdef!"})",
       R"(["0123456789abcdef0123456789abcdef!"])",
       R"(["0123456789abcdef0123456789abcdef?", "0123456789abcdef"])"},
      {R"({"const": false})", "[false]", "[0, true, null]"},
      {R"({"enum": []})", "[]", "[null]"}}},
    {"object",
     {{R"({"properties": {"a": false, "b": true}, "required": ["b", "c"]})",
       R"([{"c": 1, "b": 2, "d": 3}, []])", R"([{}, {"b": 1, "d": 2}, {"b": 1, "c": 2, "a": 3}])"},
      {R"({"required": ["a"], "additionalProperties": false})", "[1]", R"([{}, {"a": 1}])"},
      {R"({"properties": {"xa": {"minimum": 1}}, "patternProperties": {"^x": {"maximum": 2},
           "b$": true}, "additionalProperties": {"type": "null"}})",
       R"([{"xa": 1, "xb": 0, "b": 9, "c": null}])", R"([{"xa": 3}, {"xa": 0}, {"c": 1}])"},
      {R"({"additionalProperties": {"type": "null"}})", R"([{"a": null}])", R"([{"a": 1}])"},
      {R"({"properties": {"a\u0000b": false, "": false}})", R"([{"a": 1, "a\u0000c": 1}])",
       R"([{"a\u0000b": 1}, {"": 1}])"},
      {R"({"propertyNames": {"maxLength": 1}, "minProperties": 1, "maxProperties": 2})",
       R"([{"a": 1}])", R"([{}, {"ab": 1}, {"a": 1, "b": 1, "c": 1}])"},
      {R"({"dependentRequired": {"a": ["b"]}, "dependentSchemas": {"c": {"required": ["a"]}}})",
       R"([{"b": 1}, {"a": 1, "b": 1, "c": 1}])", R"([{"a": 1}, {"c": 1}])"}}},
    {"array",
     {{R"({"prefixItems": [true, true], "items": false, "minItems": 1})", "[[1], [1, 2], {}]",
       "[[], [1, 2, 3]]"},
      {R"({"items": {"type": ["null", "integer"], "minimum": 1}, "maxItems": 3})", "[[null, 1]]",
       R"([[null, 0], [1, null, "x"], [1, 1, 1, 1]])"},
      {R"({"contains": {"const": 1}, "minContains": 2, "maxContains": 3})", "[[1, 0, 1]]",
       "[[], [1], [1, 1, 1, 1]]"},
      {R"({"contains": false, "minContains": 0})", "[[], [1]]", "[]"},
      {R"({"uniqueItems": true})", R"([[0, false, "0", [0], {"0": 0}], ["ab", "ba"]])",
       R"([[1, 1.0], ["a", "b", "a"], [{"a": 1, "b": 2}, {"b": 2, "a": 1}]])"}}},
    {"combinators",
     {{R"({"allOf": [{"minimum": 1}, {"maximum": 2}], "not": {"const": 2}})", "[1]", "[0, 2, 3]"},
      {R"({"anyOf": [{"type": "string"}, {"minimum": 5, "type": "number"}, {"const": 1}]})",
       R"(["", 5, 1])", "[2, null]"},
      {R"({"oneOf": [{"type": "integer"}, {"minimum": 5}]})", R"([1, 5.5, "x"])", "[5, 1.5]"},
      {R"({"oneOf": [true, true, false]})", "[]", "[1, {}]"},
      {R"({"oneOf": [{"properties": {"t": {"enum": ["a", "a", "b"]}}},
                     {"properties": {"t": {"const": "b"}}, "required": ["t"]},
                     {"properties": {"t": {"enum": ["c", 1]}}, "required": ["t"]},
                     {"required": ["u"]}]})",
       R"([{"t": "a"}, {"t": "c"}, {"t": 1}, {}, {"t": "z", "u": 0}])",
       R"([{"t": "b"}, {"t": "z"}, {"t": "a", "u": 0}, {"u": 0}, {"t": null}])"},
      {R"({"anyOf": [{"properties": {"t": {"const": "a"}}, "required": ["a"]},
                     {"oneOf": [{"properties": {"t": {"const": "b"}}}, {"required": ["c"]}]},
                     {"properties": {"t": {"const": "d"}}, "required": ["d"]}]})",
       R"([{"t": "a", "a": 0}, {"t": "b"}, {"t": "a", "c": 0}])", R"([{"t": "a"}, {"t": "d"}])"}}},
    {"conditionals",
     {{R"({"if": {"minimum": 5}, "then": {"multipleOf": 5}, "else": {"const": 1}})",
       "[10, 1, null]", "[6, 2]"},
      {R"({"if": {"type": "string"}, "then": {"minLength": 1}, "else": false})", R"(["a"])",
       R"(["", 1])"},
      {R"({"then": false, "else": false})", "[1]", "[]"}}},
    {"references",
     {{R"({"type": ["array", "null"], "items": {"$ref": "#"}})", "[[[null], []]]", "[[[1]]]"},
      {R"({"$ref": "#a", "maximum": 2, "$defs": {"a": {"$anchor": "a", "minimum": 1}}})", "[1]",
       "[0, 3]"},
      {R"({"$id": "https://example.com/root",
           "properties": {"n": {"$ref": "numbers"}, "any": {"$ref": "list"}},
           "$defs": {
             "list": {"$id": "list", "items": {"$dynamicRef": "#item"},
                      "$defs": {"item": {"$dynamicAnchor": "item"}}},
             "numbers": {"$id": "numbers", "$ref": "list",
                         "$defs": {"item": {"$dynamicAnchor": "item", "type": "number"}}}}})",
       R"([{"n": [1], "any": ["x"]}])", R"([{"any": [], "n": ["x"]}])"}}},
    {"unevaluated",
     {{R"({"allOf": [{"properties": {"a": true}}], "unevaluatedProperties": false})",
       R"([{"a": {"b": 1}}])", R"([{"a": 1, "b": 1}])"},
      {R"({"anyOf": [true, {"properties": {"a": true, "b": {"const": 1}}}],
           "unevaluatedProperties": false})",
       R"([{"a": 0, "b": 1}])", R"([{"a": 0, "b": 2}])"},
      {R"({"if": {"properties": {"a": {"const": 1}}}, "unevaluatedProperties": false})",
       R"([{"a": 1}])", R"([{"a": 2}])"},
      {R"({"properties": {"a": true}, "allOf": [{"unevaluatedProperties": false}]})", "[{}]",
       R"([{"a": 1}])"},
      {R"({"allOf": [{"unevaluatedItems": true}], "unevaluatedItems": false})", "[[1]]", "[]"},
      {R"({"prefixItems": [true], "contains": {"const": 1}, "unevaluatedItems": {"const": 2}})",
       "[[0, 1, 2, 1]]", "[[0, 1, 3]]"},
      {R"({"$schema": "https://json-schema.org/draft/2019-09/schema", "contains": true,
           "unevaluatedItems": false})",
       "[]", "[[1]]"}}},
    {"metadata",
     {{R"({"title": "t", "description": "d", "default": 1, "examples": [2], "deprecated": true,
           "readOnly": true, "writeOnly": true, "$comment": "c", "$defName": "N"})",
       "[null]", "[]"}}},
};

void expect_verdicts(const Compiled &compiled, const char *instances, pm_verdict expected) {
    const Document all = compiled.read(instances);
    const pm_value *list = pm_document_root(all.get());
    for (size_t i = 0; i < list->size; i++) {
        SCOPED_TRACE("item " + std::to_string(i) + " of " + instances);
        const pm_value *instance = &list->as.items[i];
        EXPECT_EQ(pm_validator_test(compiled.validator.get(), instance, nullptr), expected);
        const Result result(pm_validate_value(compiled.validator.get(), instance, nullptr));
        EXPECT_EQ(pm_result_count(result.get()) == 0, expected == PM_VALID);
        // The code "schema" would mean that no keyword's explanation agrees with the verdict.
        if (const pm_error *first = pm_result_at(result.get(), 0)) {
            EXPECT_STRNE(first->code, "schema");
        }
    }
}

class KeywordPlugin : public testing::TestWithParam<Plugin> {};

TEST_P(KeywordPlugin, GivesItsVerdicts) {
    for (const Case &each : GetParam().cases) {
        SCOPED_TRACE(each.schema);
        const Compiled compiled(each.schema);
        expect_verdicts(compiled, each.valid, PM_VALID);
        expect_verdicts(compiled, each.invalid, PM_INVALID);
    }
}

TEST_P(KeywordPlugin, IsTheOnlySourceOfThem) {
    const Context context = unloaded_context();
    pm_context_disable_plugin(context.get(), GetParam().name);
    ASSERT_EQ(pm_context_load(context.get(), nullptr), PM_OK);
    const Case &first = GetParam().cases.front();
    const Compiled compiled(first.schema, context.get());
    EXPECT_GT(pm_report_count(compiled.report.get()), 0U);
    expect_verdicts(compiled, first.invalid, PM_VALID);
}

INSTANTIATE_TEST_SUITE_P(Bundled, KeywordPlugin, testing::ValuesIn(PLUGINS),
                         [](const auto &plugin) { return plugin.param.name; });

TEST(Members, OfConjunctsAreTestedAsOne) {
    const Compiled both(R"({"properties":{"a":{"minimum":1}},"allOf":[{"required":["a"]},
        {"properties":{"a":{"maximum":2},"self":{"$ref":"#"}},"required":["a","b"]},
        {"properties":{"self":{"required":["c"]}}}]})");
    for (const char *text : {R"({"a":1,"b":0})", R"({"a":2,"b":0,"self":{"a":1,"b":0,"c":0}})"})
        EXPECT_EQ(both.test(text), PM_VALID) << text;
    for (const char *text :
         {R"({"a":0,"b":0})", R"({"a":3,"b":0})", R"({"a":1,"c":0})",
          R"({"a":1,"b":0,"self":{"a":1,"b":0}})", R"({"a":1,"b":0,"self":{"c":0}})"})
        EXPECT_EQ(both.test(text), PM_INVALID) << text;
}

// These share their size and their ends, and so their place in a small table.
TEST(Members, AndStringsThatDifferInOneByteAreToldApart) {
    for (size_t size = 3; size < 50; size++) {
        const auto name = [&](size_t at, char letter) {
            return '"' + std::string(size, 'x').replace(at, 1, 1, letter) + '"';
        };
        const std::string names = joined(12, [&](const std::string &i) {
            return name(size - 2, static_cast<char>('a' + std::stoi(i)));
        });
        const Compiled listed("{\"enum\":[" + names + "]}");
        for (char letter = 'a'; letter < 'n'; letter++)
            ASSERT_EQ(listed.test(name(size - 2, letter)), letter < 'm' ? PM_VALID : PM_INVALID);
        const Compiled one("{\"const\":" + name(0, 'x') + "}");
        for (size_t at = 0; at < size; at++) ASSERT_EQ(one.test(name(at, 'y')), PM_INVALID);
    }
}

TEST(Validators, StartAtAnyNode) {
    const Compiled whole(R"({"type":"null","$defs":{"a":{"$id":"a","$ref":"b","$defs":{
        "item":{"$dynamicAnchor":"i","type":"string"}}},"b":{"$id":"b","items":{"$dynamicRef":"#i"},
        "$defs":{"item":{"$dynamicAnchor":"i"}}}},"properties":{"a":{"$ref":"a"}}})");
    const Validator part(
        pm_validator_new_at(pm_schema_node_at(whole.schema.get(), "/$defs/a", 8), nullptr));
    const auto verdict = [&](const char *text) {
        return pm_validator_test(part.get(), pm_document_root(whole.read(text).get()), nullptr);
    };
    EXPECT_EQ(verdict(R"(["x"])"), PM_VALID);
    EXPECT_EQ(verdict("[1]"), PM_INVALID);
}

// The quick parser must give each of these up to the careful one, which warns.
TEST(Members, ThatRepeatAreFoundAroundAnyNesting) {
    for (const size_t between : {0, 5, 127, 128, 300}) {
        const std::string text =
            R"({"a":1,"b":{"a":{"a":[{"a":0}]}},)" +
            joined(between + 1, [](const std::string &i) { return '"' + i + "\":{}"; });
        for (const std::string &last :
             {std::string("a"), std::to_string(between), std::string("c")}) {
            const std::string whole = std::string(text).append(",\"").append(last).append("\":2}");
            const Report report(pm_report_new());
            pm_document_free(pm_document_read(shared_context(), "a.json", whole.data(),
                                              whole.size(), nullptr, report.get()));
            EXPECT_EQ(pm_report_count(report.get()), last == "c" ? 0U : 1U) << between << last;
        }
    }
}

TEST(KeywordValues, WrongOnesAreRefusedAtImport) {
    for (const char *schema :
         {R"({"minLength": -1})", R"({"maxItems": 1.5})", R"({"minimum": "1"})",
          R"({"multipleOf": 0})", R"({"type": "text"})", R"({"type": []})", R"({"enum": 1})",
          R"({"type": "string\u0000"})", R"({"required": [1]})", R"({"pattern": "("})",
          R"({"patternProperties": {"[": true}})", R"({"dependentRequired": {"a": "b"}})",
          R"({"uniqueItems": 1})", R"({"$ref": 1})"}) {
        EXPECT_FALSE(import(schema)) << schema;
    }
}

TEST(KeywordValues, MergeIntoOneThatMeansBoth) {
    const struct {
        const char *id, *a, *b, *merged;
    } cases[] = {
        {"minimum", "1", "2.5", "2.5"},
        {"maxLength", "1", "2", "1"},
        {"uniqueItems", "false", "true", "true"},
        {"required", R"(["a", "b"])", R"(["c", "a"])", R"(["a","b","c"])"},
        {"type", R"("number")", R"(["integer", "null"])", R"("integer")"},
        {"type", R"(["null", "string", "array"])", R"(["null", "string", "object"])",
         R"(["string","null"])"},
        {"type", R"("string")", R"("null")", ""},
    };
    for (const auto &each : cases) {
        const pm_keyword *keyword = pm_context_keyword(shared_context(), each.id);
        const Json merged(keyword->merge(parse(each.a).get(), parse(each.b).get()));
        EXPECT_EQ(compact(merged.get()), each.merged) << each.id;
    }
}

} // namespace
