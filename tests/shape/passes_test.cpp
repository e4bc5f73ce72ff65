// What --merge, --dedupe and $defName write.
#include "tests/support/library.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

namespace pmtest {
namespace {

// The tables use single quotes, to stay readable.
std::string json_text(std::string text) {
    std::replace(text.begin(), text.end(), '\'', '"');
    return text;
}

Json after(const char *pass, const std::string &schema, pm_report *report = nullptr,
           const char *target = "2020-12") {
    const char *passes[] = {pass, nullptr};
    Json output = parse(
        convert(import(json_text(schema)).get(), {.target = target, .passes = passes}, report));
    json_object_del(output.get(), "$schema");
    return output;
}

struct Row {
    const char *topic;
    std::string before;
    std::string expected; // empty when nothing changes
};

// A second run must find nothing more to do.
void check(const char *pass, const std::vector<Row> &rows) {
    for (const Row &row : rows) {
        const Json output = after(pass, row.before);
        const Json expected = parse(json_text(row.expected.empty() ? row.before : row.expected));
        EXPECT_TRUE(output && expected && pm_json_equal(output.get(), expected.get()))
            << row.topic << ": " << compact(output.get());
        EXPECT_EQ(compact(after(pass, compact(output.get())).get()), compact(output.get()))
            << row.topic;
    }
}

TEST(Merge, JoinsScalars) {
    check(
        "merge",
        {
            {"integer with number", "{'allOf':[{'type':['number','null']},{'type':'integer'}]}",
             "{'type':'integer'}"},
            {"bounds", "{'minimum':1,'maxLength':5,'allOf':[{'exclusiveMinimum':1,'maxLength':3}]}",
             "{'exclusiveMinimum':1,'maxLength':3}"},
            {"multiples", "{'allOf':[{'multipleOf':4},{'multipleOf':6},{'multipleOf':0.5}]}",
             "{'multipleOf':12}"},
            {"decimal multiples", "{'allOf':[{'multipleOf':0.04},{'multipleOf':0.1}]}",
             "{'multipleOf':0.2}"},
            {"enums", "{'allOf':[{'enum':[1,2,'a',3]},{'enum':['a',3.0,2]},{'type':'integer'}]}",
             "{'enum':[2,3],'type':'integer'}"},
            {"enum with const", "{'allOf':[{'enum':[1,2]},{'const':2}]}", "{'const':2}"},
            {"one pattern twice", "{'allOf':[{'pattern':'a'},{'pattern':'a'}]}", "{'pattern':'a'}"},
            {"two patterns", "{'allOf':[{'type':'string','pattern':'a'},{'pattern':'b'}]}",
             "{'type':'string','allOf':[{'pattern':'a'},{'pattern':'b'}]}"},
            {"negations", "{'allOf':[{'not':{'const':1}},{'not':{'const':2}}]}",
             "{'not':{'anyOf':[{'const':1},{'const':2}]}}"},
            {"two conditionals",
             "{'allOf':[{'if':{'const':1},'then':false},{'if':{'const':2},'else':false}]}", ""},
            {"a stray then", "{'if':{'const':1},'allOf':[{'then':false}]}", ""},
            {"a clash", "{'title':'T','allOf':[{'type':'string'},{'type':'null'}]}",
             "{'title':'T','not':{}}"},
        });
}

TEST(Merge, JoinsObjects) {
    check("merge",
          {
              {"one property in two members",
               "{'allOf':[{'properties':{'a':{'minimum':1}},'required':['a']},{'properties':{'a':{'"
               "maximum':2}},'required':['b','a']}]}",
               "{'properties':{'a':{'minimum':1,'maximum':2}},'required':['a','b']}"},
              {"a closed member beside an open one",
               "{'allOf':[{'properties':{'a':{'const':1}},'additionalProperties':false},{'"
               "properties':{'b':{'const':2}}}]}",
               "{'properties':{'a':{'const':1},'b':false},'additionalProperties':false}"},
              {"a clash in an optional property",
               "{'allOf':[{'properties':{'a':{'type':'null'}}},{'properties':{'a':{'type':'string'}"
               "}}]}",
               "{'properties':{'a':false}}"},
              {"a pattern takes in additionalProperties",
               "{'allOf':[{'patternProperties':{'^x':{'minimum':1}}},{'properties':{'a':{}},'"
               "additionalProperties':{'maximum':2}}]}",
               "{'patternProperties':{'^x':{'minimum':1,'maximum':2}},'properties':{'a':{}},'"
               "additionalProperties':{'maximum':2}}"},
              {"but not when it matches an exempt name",
               "{'patternProperties':{'^a':{'minimum':1}},'allOf':[{'properties':{'a':{}},'"
               "additionalProperties':false}]}",
               ""},
              {"patterns that cannot overlap",
               "{'patternProperties':{'^x-':{}},'allOf':[{'patternProperties':{'^y-':{}},'"
               "additionalProperties':false}]}",
               "{'patternProperties':{'^x-':false,'^y-':{}},'additionalProperties':false}"},
              {"patterns that may overlap",
               "{'patternProperties':{'^xa?':{}},'allOf':[{'patternProperties':{'^xb':{}},'"
               "additionalProperties':false}]}",
               ""},
              {"dependencies",
               "{'allOf':[{'dependentRequired':{'a':['b']}},{'dependentRequired':{'a':['c'],'b':['"
               "a']}}]}",
               "{'dependentRequired':{'a':['b','c'],'b':['a']}}"},
              {"unevaluated above",
               "{'allOf':[{'properties':{'a':{}}}],'unevaluatedProperties':false}",
               "{'properties':{'a':{}},'unevaluatedProperties':false}"},
              {"unevaluated in a member",
               "{'properties':{'a':{}},'allOf':[{'unevaluatedProperties':false}]}", ""},
              {"unevaluated in the only member that evaluates",
               "{'required':['a'],'allOf':[{'properties':{'a':{}},'unevaluatedProperties':false}]}",
               "{'required':['a'],'properties':{'a':{}},'unevaluatedProperties':false}"},
          });
}

TEST(Merge, JoinsArrays) {
    check("merge",
          {
              {"tuples of two lengths",
               "{'allOf':[{'prefixItems':[{'const':0}],'items':{'minimum':1}},{'prefixItems':[true,"
               "{'maximum':2}]}]}",
               "{'prefixItems':[{'const':0},{'maximum':2,'minimum':1}],'items':{'minimum':1}}"},
              {"two contains",
               "{'allOf':[{'contains':{'const':1},'minContains':2},{'contains':{'const':2}}]}", ""},
          });
}

TEST(Merge, FollowsReferences) {
    const std::string base = "'$defs':{'A':{'title':'A','properties':{'a':{'type':'null'}}}}}";
    check("merge",
          {
              {"a base", "{'allOf':[{'$ref':'#/$defs/A'},{'required':['a']}]," + base,
               "{'properties':{'a':{'type':'null'}},'required':['a']," + base},
              {"a lone reference", "{'description':'d','allOf':[{'$ref':'#/$defs/A'}]," + base,
               "{'description':'d','$ref':'#/$defs/A'," + base},
              {"annotations",
               "{'description':'a','allOf':[{'description':'b','examples':[1],'title':'x'},{'"
               "examples':[2],'title':'y','x-v':1}]}",
               "{'description':'a\\n\\nb','examples':[1,2],'title':'x','x-v':1,'allOf':[{'title':'"
               "y'}]}"},
          });
}

TEST(Merge, EndsOnRecursion) {
    const std::string output = compact(
        after("merge",
              "{'allOf':[{'$ref':'#/$defs/A'},{'$ref':'#/$defs/B'}],'$defs':{"
              "'A':{'properties':{'next':{'$ref':'#/$defs/A'}}},"
              "'B':{'properties':{'next':{'allOf':[{'$ref':'#/$defs/B'},{'maxProperties':1}]}}}}}")
            .get());
    EXPECT_NE(output.find("maxProperties"), std::string::npos);
    EXPECT_EQ(output.find("allOf"), std::string::npos) << output;
}

TEST(Merge, MovesDefinitionsUpWhileTheirNamesAreFree) {
    check("merge",
          {{"two lists", "{'allOf':[{'$defs':{'a':true}},{'$defs':{'b':false}}]}",
            "{'$defs':{'a':true,'b':false}}"},
           {"one name twice", "{'$defs':{'a':true},'allOf':[{'$defs':{'a':false}}]}", ""}});
}

TEST(Merge, KeepsTheOrderOfKeys) {
    EXPECT_EQ(
        compact(after("merge",
                      "{'title':'T','allOf':[{'type':'string'},{'minLength':1}],'default':'a'}")
                    .get()),
        json_text("{'title':'T','type':'string','minLength':1,'default':'a'}"));
}

TEST(Merge, FoldsSiblingsOfAReferenceWhereTheTargetWouldNeedAllOf) {
    const Json output =
        after("merge", "{'items':{'$ref':'#/$defs/A','minimum':1},'$defs':{'A':{'maximum':2}}}",
              nullptr, "draft-07");
    EXPECT_EQ(compact(json_object_get(output.get(), "items")),
              json_text("{'maximum':2,'minimum':1}"));
}

TEST(Merge, StopsAtItsBudgetAndStaysExact) {
    std::string text = "{'$ref':'#/$defs/0','$defs':{'2000':{}";
    for (int i = 0; i < 2000; i++) {
        const std::string name = std::to_string(i);
        text += ",'" + name + "':{'allOf':[{'$ref':'#/$defs/" + std::to_string(i + 1);
        text += "'},{'required':['" + name + "']}]}";
    }
    const Report report(pm_report_new());
    EXPECT_TRUE(after("merge", text + "}}", report.get()));
    EXPECT_TRUE(pm_report_exact(report.get()));
    EXPECT_NE(messages(report.get()).find("merge-budget"), std::string::npos);
}

const std::string point = "{'properties':{'x':{'type':'number'},'y':{'type':'number'}}}";

std::string to(const std::string &name) { return "{'$ref':'#/$defs/" + name + "'}"; }

TEST(Dedupe, MovesWhatIsRepeated) {
    const std::string line = "{'properties':{'from':" + point + ",'n':{}}}";
    check(
        "dedupe",
        {
            {"key order",
             "{'properties':{'home':" + point +
                 ",'work':{'properties':{'y':{'type':'number'},'x':{'type':'number'}}}}}",
             "{'properties':{'home':" + to("Home") + ",'work':" + to("Home") +
                 "},'$defs':{'Home':" + point + "}}"},
            {"trivial schemas",
             "{'properties':{'a':{'type':'string','minLength':1},'b':{'type':'string','minLength':"
             "1}}}",
             ""},
            {"different annotations",
             "{'prefixItems':[{'enum':[1,2,3,4],'title':'a'},{'enum':[1,2,3,4],'title':'b'}]}", ""},
            {"an existing definition", "{'items':" + point + ",'$defs':{'p':" + point + "}}",
             "{'items':" + to("p") + ",'$defs':{'p':" + point + "}}"},
            {"two equal definitions", "{'$defs':{'p':" + point + ",'q':" + point + "}}",
             "{'$defs':{'p':" + point + ",'q':" + to("p") + "}}"},
            {"repeated only with its parent", "{'properties':{'a':" + line + ",'b':" + line + "}}",
             "{'properties':{'a':" + to("A") + ",'b':" + to("A") + "},'$defs':{'A':" + line + "}}"},
            {"one definition in another",
             "{'properties':{'a':" + line + ",'b':" + line + ",'c':" + point + "}}",
             "{'properties':{'a':" + to("A") + ",'b':" + to("A") + ",'c':" + to("C") +
                 "},'$defs':{'A':{'properties':{'from':" + to("C") + ",'n':{}}},'C':" + point +
                 "}}"},
            {"a reference into a repeat",
             "{'properties':{'a':" + point + ",'b':" + point +
                 ",'c':{'$ref':'#/properties/b/properties/x'}}}",
             "{'properties':{'a':" + to("A") + ",'b':" + to("A") + ",'c':" + to("A/properties/x") +
                 "},'$defs':{'A':" + point + "}}"},
        });
}

std::string definition_names(const std::string &schema) {
    const Json output = after("dedupe", schema);
    json_t *definitions = json_object_get(output.get(), "$defs");
    std::string names;
    for (void *at = json_object_iter(definitions); at;
         at = json_object_iter_next(definitions, at)) {
        names += (names.empty() ? "" : " ") + std::string(json_object_iter_key(at));
    }
    return names;
}

TEST(Dedupe, NamesDefinitions) {
    for (const auto &[key, name] :
         std::vector<std::pair<std::string, std::string>>{{"addresses", "Address"},
                                                          {"batteries", "Battery"},
                                                          {"line_items", "LineItem"},
                                                          {"statuses", "Status"},
                                                          {"boxes", "Box"},
                                                          {"children", "Child"},
                                                          {"responses", "Response"},
                                                          {"data", "Data"},
                                                          {"--", "XY"}}) {
        std::string schema = "{'properties':{'" + key + "':{'items':";
        schema.append(point).append("}},'not':").append(point).append("}");
        EXPECT_EQ(definition_names(schema), name);
    }
    EXPECT_EQ(definition_names("{'properties':{'lists':{'items':" + point +
                               "},'billing-address':" + point + "}}"),
              "BillingAddress");
    EXPECT_EQ(definition_names("{'prefixItems':[{'enum':[1,2,3,4]},{'enum':[1,2,3,4]},{'enum':[5,6,"
                               "7,8]},{'enum':[5,6,7,8]}]}"),
              "Schema1 Schema2");
    EXPECT_EQ(
        definition_names("{'properties':{'a':" + point + ",'b':" + point + "},'$defs':{'A':true}}"),
        "A A2");
}

TEST(DefName, MovesASubschemaWithoutDedupe) {
    check(
        nullptr,
        {
            {"one use", "{'not':{'$defName':'N','const':1}}",
             "{'not':" + to("N") + ",'$defs':{'N':{'const':1}}}"},
            {"an array", "{'type':'array','$defName':'N','items':{'const':1}}",
             "{'type':'array','items':" + to("N") + ",'$defs':{'N':{'const':1}}}"},
            {"equal schemas", "{'anyOf':[{'$defName':'N','const':1},{'const':1.0,'$defName':'N'}]}",
             "{'anyOf':[" + to("N") + "," + to("N") + "],'$defs':{'N':{'const':1}}}"},
            {"an equal definition", "{'not':{'$defName':'N','const':1},'$defs':{'N':{'const':1}}}",
             "{'not':" + to("N") + ",'$defs':{'N':{'const':1}}}"},
            {"its own name", "{'$defs':{'N':{'$defName':'N','const':1}}}",
             "{'$defs':{'N':{'const':1}}}"},
            {"another name", "{'$defs':{'M':{'$defName':'N','const':1}}}",
             "{'$defs':{'M':" + to("N") + ",'N':{'const':1}}}"},
            {"two names", "{'$defName':'M','items':{'$defName':'N','const':1}}",
             "{'items':" + to("M") + ",'$defs':{'M':" + to("N") + ",'N':{'const':1}}}"},
        });
}

TEST(DefName, AClashNamesBothPlaces) {
    const Report report(pm_report_new());
    EXPECT_FALSE(after(nullptr,
                       "{'anyOf':[{'$defName':'N','const':1},\n{'$defName':'N','const':2}]}",
                       report.get()));
    ASSERT_EQ(pm_report_count(report.get()), 1U);
    const pm_diagnostic &clash = *pm_report_at(report.get(), 0);
    EXPECT_STREQ(clash.code, "name-clash");
    EXPECT_EQ(clash.position.line, 2U);
    EXPECT_NE(std::string(clash.message).find("#/anyOf/0/$defName"), std::string::npos)
        << clash.message;
}

} // namespace
} // namespace pmtest
