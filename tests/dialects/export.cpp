// What each dialect's output looks like. That verdicts are kept is tested in tests/shape.
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>

#include "tests/support/library.hpp"

using namespace pmtest;

namespace {

// The rows use single quotes, to stay readable.
std::string as_json(std::string text) {
    std::replace(text.begin(), text.end(), '\'', '"');
    return text;
}

struct Row {
    const char *from, *to, *source, *expected;
    bool is_exact = true;
};

// The output without `$schema`, or the components of an OpenAPI document.
std::string converted(const Row &row, pm_report *report, pm_convert_options options = {}) {
    options.target = row.to;
    const Schema schema = import(as_json(row.source), report,
                                 {.dialect = row.from, .unresolved = PM_UNRESOLVED_KEEP});
    const Json output = parse(convert(schema.get(), options, report));
    json_object_del(output.get(), "$schema");
    json_t *components = json_object_get(json_object_get(output.get(), "components"), "schemas");
    return compact(components ? components : output.get());
}

void expect(std::initializer_list<Row> rows) {
    for (const Row &row : rows) {
        const Report report(pm_report_new());
        EXPECT_EQ(converted(row, report.get(), {.name = "R"}),
                  compact(parse(as_json(row.expected)).get()))
            << row.source << "\n"
            << messages(report.get());
        EXPECT_EQ(pm_report_exact(report.get()), row.is_exact) << row.source;
    }
}

const char *const LATEST = "2020-12";

TEST(Upgrade, RenamesKeywordsInPlace) {
    expect({
        {"draft-04", LATEST,
         "{'id':'urn:a','minimum':1,'exclusiveMinimum':true,'title':'t','maximum':2,'"
         "exclusiveMaximum':false}",
         "{'$id':'urn:a','exclusiveMinimum':1,'title':'t','maximum':2}"},
        {"draft-07", LATEST, "{'items':[{'type':'null'}],'additionalItems':{'$ref':'#/items/0'}}",
         "{'prefixItems':[{'type':'null'}],'items':{'$ref':'#/prefixItems/0'}}"},
        {"draft-07", LATEST,
         "{'dependencies':{'a':['b'],'c':{'not':{'$ref':'#/definitions/"
         "a~1b%25'}}},'definitions':{'a/b%':false}}",
         "{'dependentSchemas':{'c':{'not':{'$ref':'#/$defs/a~1b%25'}}},"
         "'dependentRequired':{'a':['b']},'$defs':{'a/b%':false}}"},
        {"draft-06", LATEST, "{'items':{'$ref':'#x'},'definitions':{'a':{'$id':'#x'}}}",
         "{'items':{'$ref':'#x'},'$defs':{'a':{'$anchor':'x'}}}"},
        {"2019-09", LATEST, "{'$recursiveAnchor':true,'items':{'$recursiveRef':'#'}}",
         "{'$dynamicAnchor':'node','items':{'$dynamicRef':'#node'}}"},
        {LATEST, LATEST, "{'maximum':18446744073709551616,'multipleOf':0.1,'vendor':{'a':1.0}}",
         "{'maximum':18446744073709551616,'multipleOf':0.1,'vendor':{'a':1.0}}"},
    });
}

TEST(Upgrade, KeepsIdleKeywordsIdle) {
    expect({
        {"draft-04", LATEST, "{'const':1}", "{'x-const':1}"},
        {"draft-07", LATEST, "{'items':{'$ref':'#','minimum':1,'title':'t'}}",
         "{'items':{'$ref':'#','x-minimum':1,'title':'t'}}"},
        {LATEST, "draft-07", "{'additionalItems':false,'prefixItems':[true]}",
         "{'x-additionalItems':false,'items':[true]}"},
        {LATEST, "openapi-3.0", "{'type':'string','nullable':true}",
         "{'R':{'type':'string','x-nullable':true}}"},
    });
}

TEST(Downgrade, RewritesExactly) {
    expect({
        {LATEST, "draft-07", "{'items':{'$ref':'#/$defs/a','minimum':1},'$defs':{'a':true}}",
         "{'items':{'allOf':[{'$ref':'#/definitions/a'}],'minimum':1},'definitions':{'a':true}}"},
        {LATEST, "draft-07",
         "{'allOf':[{'properties':{'a':{'type':'null'}}}],'unevaluatedProperties':false}",
         "{'allOf':[{'properties':{'a':{'type':'null'}}}],'properties':{'a':true},'"
         "additionalProperties':false}"},
        {LATEST, "draft-07", "{'prefixItems':[true],'unevaluatedItems':false}",
         "{'items':[true],'additionalItems':false}"},
        {LATEST, "draft-07", "{'contains':{'const':1},'minContains':0,'maxContains':0}",
         "{'allOf':[{'items':{'not':{'const':1}}}]}"},
        {LATEST, "draft-06", "{'if':{'minimum':1},'then':{'maximum':2}}",
         "{'anyOf':[{'not':{'minimum':1}},{'maximum':2}]}"},
        {LATEST, "draft-04",
         "{'const':1,'exclusiveMaximum':2,'items':false,'minItems':1.0,'required':[]}",
         "{'enum':[1],'maximum':2,'exclusiveMaximum':true,'items':{'not':{}},'minItems':1}"},
        {LATEST, "draft-04", "{'contains':{'minimum':1}}",
         "{'not':{'type':'array','items':{'not':{'minimum':1}}}}"},
        {LATEST, "draft-04", "{'propertyNames':{'pattern':'^a'}}",
         "{'allOf':[{'patternProperties':{'^a':{}},'additionalProperties':false}]}"},
        {LATEST, "draft-04", "false", "{'not':{}}"},
    });
}

TEST(Downgrade, WidensWhatItCannotSay) {
    expect({
        {LATEST, "draft-07", "{'contains':{'const':1},'minContains':2}",
         "{'contains':{'const':1},'minItems':2}", false},
        {LATEST, "openapi-3.0",
         "{'prefixItems':[{'type':'string'},{'type':'number'}],'items':false}",
         "{'R':{'items':{'anyOf':[{'type':'string'},{'type':'number'}]},'maxItems':2}}", false},
    });
}

TEST(OpenApi, WritesComponents) {
    expect({
        {LATEST, "openapi-3.0",
         "{'type':['array','null'],'examples':[[]],'$defs':{'a b':{'$ref':'#'}}}",
         "{'R':{'type':'array','nullable':true,'items':{},'example':[]},'a_b':{'$ref':'#/"
         "components/schemas/R'}}"},
        {LATEST, "openapi-3.0", "{'type':['string','number','null']}",
         "{'R':{'anyOf':[{'type':'string','nullable':true},{'type':'number'}]}}"},
        {LATEST, "openapi-3.0", "{'type':'null'}", "{'R':{'enum':[null]}}"},
        {LATEST, "openapi-3.1", "{'items':{'$ref':'#a'},'$defs':{'A':{'$anchor':'a'}}}",
         "{'R':{'items':{'$ref':'#/components/schemas/A'}},'A':{}}"},
    });
}

TEST(OpenApi, ReadsWholeDocuments) {
    expect({
        {LATEST, LATEST,
         "{'openapi':'3.0.3','components':{'schemas':{'A':{'type':'string','nullable':true,'"
         "example':'a','x-a':1},"
         "'B':{'nullable':true,'discriminator':{'propertyName':'k','mapping':{'a':'A'}}}}}}",
         "{'$defs':{'A':{'type':['string','null'],'examples':['a'],'x-a':1},"
         "'B':{'discriminator':{'propertyName':'k','mapping':{'a':'#/$defs/A'}}}}}"},
        {LATEST, LATEST,
         "{'openapi':'3.1.0','jsonSchemaDialect':'http://json-schema.org/draft-07/schema#',"
         "'components':{'schemas':{'A':{'items':[true]}}}}",
         "{'$defs':{'A':{'prefixItems':[true]}}}"},
    });
}

TEST(OpenApi, KeepsTheHeadingOfADocument) {
    const Schema schema = import(as_json("{'openapi':'3.0.3','info':{'title':'Pets','version':'7'},"
                                         "'components':{'schemas':{'A':{}}}}"));
    const Json output = parse(convert(schema.get(), {.target = "openapi-3.1"}));
    EXPECT_EQ(compact(json_object_get(output.get(), "info")),
              as_json("{'title':'Pets','version':'7'}"));
}

TEST(References, ToOtherDocumentsStayUnlessBundled) {
    const Row row{LATEST, "draft-07", "{'items':{'$ref':'other.json#/a'}}", ""};
    EXPECT_EQ(converted(row, nullptr), as_json(row.source));
    const Row meta{LATEST, "draft-07",
                   "{'$ref':'http://json-schema.org/draft-04/schema#/definitions/stringArray'}",
                   ""};
    EXPECT_NE(converted(meta, nullptr, {.bundle = true}).find("#/definitions/stringArray\""),
              std::string::npos);
    EXPECT_EQ(converted(meta, nullptr, {.bundle = true}).find("draft-04"), std::string::npos);
}

TEST(EnumNames, AreKnownAndFollowTheirValues) {
    const char *const passes[] = {"merge", nullptr};
    for (const auto &[source, expected] : {
             std::pair{
                 "{'allOf':[{'enum':[0,1,2],'x-enum-varnames':['A','B','C']},{'enum':[2,1]}]}",
                 "{'enum':[1,2],'x-enum-varnames':['B','C']}"},
             std::pair{"{'enum':[2,0],'allOf':[{'enum':[0,1,2],'x-enumNames':['A','B']}]}",
                       "{'enum':[2,0],'x-enumNames':[]}"},
             std::pair{"{'enum':[0],'x-enumNames':{'0':'A'}}",
                       "{'enum':[0],'x-enumNames':{'0':'A'}}"},
         }) {
        const Report report(pm_report_new());
        EXPECT_EQ(converted({"draft-07", LATEST, source}, report.get(), {.passes = passes}),
                  as_json(expected));
        EXPECT_EQ(messages(report.get()), "");
    }
}

TEST(Options, PlaceOnlyErrors) {
    const Report report(pm_report_new());
    import(as_json("{'odd':1,'minimum':'x'}"), report.get(), {.places_only_errors = true});
    const std::string said = messages(report.get());
    EXPECT_EQ(said.find("0:0: unknown-keyword"), 0U) << said;
    EXPECT_NE(said.find("\n1:20: "), std::string::npos) << said;
}

TEST(Options, SetTheRoot) {
    const Row row{LATEST, "draft-04", "{'type':'null','title':'old'}", ""};
    EXPECT_EQ(converted(row, nullptr, {.id = "urn:a", .title = "T", .description = "D"}),
              as_json("{'id':'urn:a','description':'D','type':'null','title':'T'}"));
    const Report report(pm_report_new());
    EXPECT_EQ(converted(row, report.get(), {.id = "urn:a#b"}), "");
    EXPECT_NE(messages(report.get()).find("without a fragment"), std::string::npos);
}

TEST(Options, ADialectCanBeHadAsAValue) {
    const Schema schema = import(as_json("{'const':[1]}"));
    const pm_convert_options options{.size = sizeof options, .target = "draft-07"};
    const Json first(pm_convert_to_json(schema.get(), &options, nullptr));
    json_array_clear(json_object_get(first.get(), "const"));
    const Json second(pm_convert_to_json(schema.get(), &options, nullptr));
    EXPECT_EQ(compact(json_object_get(second.get(), "const")), "[1]");
    const pm_convert_options text{.size = sizeof text, .target = "zod"};
    EXPECT_EQ(pm_convert_to_json(schema.get(), &text, nullptr), nullptr);
}

TEST(Manual, StatesEachLimit) {
    std::string page;
    std::getline(std::ifstream(source_dir() + "/docs/limits.md"), page, '\0');
    std::erase(page, ',');
    for (int i = 0; pm_limit_name(static_cast<pm_limit>(i)); i++) {
        const auto limit = static_cast<pm_limit>(i);
        const std::string row = std::string("| `") + pm_limit_name(limit) + "` | " +
                                std::to_string(pm_context_limit(nullptr, limit)) + " |";
        EXPECT_NE(page.find(row), std::string::npos) << row;
    }
}

TEST(Manual, TheKeywordTableIsCurrent) {
    const std::string command = "'" + build_dir() + "/tools/keyword-table' | cmp - '" +
                                source_dir() + "/docs/convert/keywords.md'";
    EXPECT_EQ(std::system(command.c_str()), 0) << "run: make keyword-table";
}

} // namespace
