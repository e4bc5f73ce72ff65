// Data between the two shapes: by example, on random schemas, and through the command.
#include "tests/fit/fit.hpp"
#include "tests/program/program.hpp"
#include "tests/support/random_cases.hpp"

namespace pmtest {
namespace {

// The value that comes of it, or else each error as "path code".
std::string moved(const char *consumer, const char *schema, const char *value, bool back) {
    const Json values = parse(quotes("[" + std::string(value) + "]"));
    const Json results =
        Consumer(consumer).reshape(import(quotes(schema)).get(), values.get(), back);
    const json_t *result = json_array_get(results.get(), 0);
    std::string text = compact(json_object_get(result, "value"));
    const json_t *errors = json_object_get(result, "errors");
    for (size_t i = 0; i < json_array_size(errors); i++) {
        const json_t *error = json_array_get(errors, i);
        text += std::string(i ? ", " : "") + json_string_value(json_object_get(error, "path")) +
                " " + json_string_value(json_object_get(error, "code"));
    }
    return text;
}

struct Move {
    const char *consumer;
    const char *schema;
    const char *from;
    const char *to;
};

const char OPTIONAL[] = "{'type':'object','properties':{'a':{'type':['string','null']}}}";
const char MAP[] = "{'type':'object','additionalProperties':{'type':'integer','minimum':0}}";
const char TUPLE[] = "{'type':'array','prefixItems':[{'type':'string'},{'type':'integer'}],"
                     "'items':{'type':'boolean'}}";
const char MAP_OR_LIST[] = "{'type':['object','array'],'items':{'type':'integer'},"
                           "'additionalProperties':{'type':'integer'}}";
// Both branches would read {"a": null}.
const char RIVALS[] = "{'anyOf':[{'type':'object','properties':{'a':{'type':'string'}}},"
                      "{'type':'object','properties':{'a':{'type':'null'}},'required':['a']}]}";

const Move ROUND_TRIPS[] = {
    {"openai", OPTIONAL, "{}", "{'a':null}"},
    {"openai", OPTIONAL, "{'a':null}", "{'a':{'set_to_null':true}}"},
    {"anthropic", OPTIONAL, "{'a':null}", "{'a':null}"},
    {"openai extras=keep", OPTIONAL, "{'b':{'c':[1]}}",
     "{'a':null,'additional_properties':[{'key':'b','value':{'entries':[{'key':'c','value':[1]}]}}]"
     "}"},
    {"anthropic extras=keep", OPTIONAL, "{'b':'1'}",
     "{'additional_properties':[{'key':'b','value':'\\'1\\''}]}"},
    {"openai", "{'type':'object','properties':{'a':{'const':1}},'additionalProperties':true}",
     "{'b':2}", "{'a':null,'additional_properties':[{'key':'b','value':2}]}"},
    {"openai", MAP, "{'':12345678901234567890123}",
     "{'value':[{'key':'','value':12345678901234567890123}]}"},
    {"openai", TUPLE, "['a']", "{'item1':'a','item2':null,'rest':[]}"},
    {"anthropic", TUPLE, "['a',1,true]", "{'item1':'a','item2':1,'rest':[true]}"},
    {"openai", MAP_OR_LIST, "[]", "{'value':[]}"},
    {"openai", MAP_OR_LIST, "{}", "{'value':{'entries':[]}}"},
    {"openai", RIVALS, "{}", "{'value':{'a':null}}"},
    {"openai", RIVALS, "{'a':null}", "{'value':{'option':{'a':null}}}"},
    {"openai", "{'enum':['[]',[]]}", "[]", "{'value':{'json':'[]'}}"},
    {"gemini", MAP, "{'a':1}", "{'a':1}"},
    {"mcp", TUPLE, "['a']", "{'value':['a']}"},
    {"kubernetes under=spec", MAP, "{'a':1}", "{'spec':{'a':1}}"},
};

TEST(Reshape, GoesThereAndBack) {
    for (const Move &each : ROUND_TRIPS) {
        EXPECT_EQ(moved(each.consumer, each.schema, each.from, false), quotes(each.to));
        EXPECT_EQ(moved(each.consumer, each.schema, each.to, true), quotes(each.from));
    }
}

const Move REPLIES[] = {
    {"openai", MAP, "{'value':[{'key':'a','value':1},{'key':'b/','value':-1}]}",
     "$.value[1].value minimum"},
    {"openai", MAP, "{'value':[{'key':'a','value':1},{'key':'a','value':2},3]}",
     "$.value[1] repeated-key, $.value[2] entry"},
    {"openai", MAP, "{'a':1}", "$ type"},
    {"openai", TUPLE, "{'item1':null,'item2':1,'rest':[]}", "$ gap"},
    {"openai", TUPLE, "{'item1':'a','item2':1,'rest':[0]}", "$.rest[0] type"},
    {"openai extras=keep", OPTIONAL, "{'a':null,'additional_properties':[{'key':'a','value':'x'}]}",
     "$.additional_properties[0] repeated-key"},
    {"openai", "{'type':'object','properties':{'a':{'type':['string','null'],'default':null}}}",
     "{'a':null}", "{}"},
    {"anthropic", "true", "{'value':'no JSON'}", "'no JSON'"},
    {"mcp", TUPLE, "{'value':[1]}", "$.value[0] type"},
};

TEST(Reshape, ExplainsRepliesInTheirOwnTerms) {
    for (const Move &each : REPLIES) {
        EXPECT_EQ(moved(each.consumer, each.schema, each.from, true), quotes(each.to)) << each.from;
    }
    EXPECT_EQ(moved("openai", OPTIONAL, "{'b c':1}", false), "$[\"b c\"] no-place");
    EXPECT_EQ(moved("openai", OPTIONAL, "{'a':1}", false), "$.a type");
}

// The rules that the two strict vendors share.
void expect_closed(const json_t *schema, bool requires_all) {
    for (const char *keyword : {"allOf", "oneOf", "not", "if", "prefixItems", "uniqueItems"}) {
        EXPECT_EQ(json_object_get(schema, keyword), nullptr) << keyword;
    }
    EXPECT_TRUE(json_object_get(schema, "type") || json_object_get(schema, "anyOf") ||
                json_object_get(schema, "$ref"));
    const json_t *members = json_object_get(schema, "properties");
    EXPECT_EQ(json_object_get(schema, "additionalProperties"), members ? json_false() : nullptr);
    if (requires_all) {
        EXPECT_EQ(json_array_size(json_object_get(schema, "required")), json_object_size(members));
    }
    for (const char *keyword : {"properties", "$defs"}) {
        const char *name = nullptr;
        json_t *part = nullptr;
        json_object_foreach (json_object_get(schema, keyword), name, part) {
            expect_closed(part, requires_all);
        }
    }
    const json_t *branches = json_object_get(schema, "anyOf");
    for (size_t i = 0; i < json_array_size(branches); i++) {
        expect_closed(json_array_get(branches, i), requires_all);
    }
    if (const json_t *items = json_object_get(schema, "items")) expect_closed(items, requires_all);
}

Json instances_of(const RandomCase &given) {
    Json values(json_array());
    for (const std::string &text : given.instances) {
        json_array_append_new(values.get(), parse(text).release());
    }
    return values;
}

// Returns how many instances went there and back.
size_t expect_round_trips(const RandomCase &given, const pm_schema *source,
                          const std::string &name) {
    const Consumer consumer(name);
    const Fitted result = fit(source, name);
    if (!result.schema) {
        EXPECT_NE(result.messages.find("consumer-limit"), std::string::npos) << result.messages;
        return 0;
    }
    if (name != "gemini" && name != "mcp") expect_closed(result.schema.get(), name[0] == 'o');
    const Schema output = import(compact(result.schema.get()));
    const Json values = instances_of(given);
    const Json there = consumer.reshape(source, values.get(), false);
    const Json replies(json_array());
    std::vector<const json_t *> originals;
    for (size_t i = 0; i < json_array_size(values.get()); i++) {
        const json_t *value = json_array_get(values.get(), i);
        json_t *reply = json_object_get(json_array_get(there.get(), i), "value");
        const bool is_valid = accepts(source, value);
        EXPECT_TRUE(reply ? is_valid && accepts(output.get(), reply)
                          : !is_valid || (result.effects & PM_EFFECT_NARROWED))
            << compact(value) << " as " << compact(reply);
        if (reply) json_array_append(replies.get(), reply);
        if (reply) originals.push_back(value);
    }
    const Json back = consumer.reshape(source, replies.get(), true);
    for (size_t i = 0; i < originals.size(); i++) {
        const json_t *value = json_object_get(json_array_get(back.get(), i), "value");
        EXPECT_TRUE(value && pm_json_equal(value, originals[i]))
            << compact(originals[i]) << " came back as " << compact(value);
    }
    return originals.size();
}

TEST(Reshape, KeepsRandomDataThereAndBack) {
    size_t count = 0;
    for (uint64_t seed = 0; seed < 200 && !HasFailure(); seed++) {
        const RandomCase given = random_case(seed);
        const Schema source = import_case(given);
        for (const char *name :
             {"openai", "openai extras=keep", "anthropic extras=keep", "gemini", "mcp"}) {
            SCOPED_TRACE(std::string(name) + " " + given.schema);
            count += expect_round_trips(given, source.get(), name);
        }
    }
    EXPECT_GT(count, 2000U);
}

// The validator is read back, which stands in for the server. stores.py asks the real one.
TEST(Stores, MongodbOnlyWidensOnRandomSchemas) {
    size_t exact = 0;
    for (uint64_t seed = 0; seed < 200 && !HasFailure(); seed++) {
        const RandomCase given = random_case(seed);
        const Schema source = import_case(given);
        const Fitted result = fit(source.get(), "mongodb");
        SCOPED_TRACE(given.schema + "\n" + compact(result.schema.get()));
        const Report report(pm_report_new());
        const Schema stored =
            import(compact(result.schema.get()), report.get(), {.dialect = "mongodb"});
        ASSERT_NE(stored, nullptr) << messages(report.get());
        EXPECT_FALSE(result.effects & PM_EFFECT_NARROWED);
        exact += !result.effects;
        const std::string before = verdicts(source.get(), given.instances);
        const std::string after = verdicts(stored.get(), given.instances);
        for (size_t i = 0; i < before.size(); i++) {
            EXPECT_TRUE(before[i] == after[i] || (result.effects && after[i] == 'y'))
                << given.instances[i];
        }
    }
    EXPECT_GT(exact, 100U);
}

class ReshapeCommand : public Program {};

TEST_F(ReshapeCommand, PrintsValuesAndErrors) {
    write("replies.jsonl",
          "{\"name\": \"Ann\", \"age\": null}\n{\"name\": null, \"age\": 15}\n{\n");
    expect({
        {"pmconv reshape user.json ann.json --to openai", 0, "{\"name\": \"Ann\", \"age\": null}\n",
         ""},
        {"pmconv reshape user.json replies.jsonl --to openai --back", 1, "{\"name\": \"Ann\"}\n",
         "replies.jsonl:2:23: error: $.age: ...\nreplies.jsonl:3:...: error: ...\n"},
        {"pmconv reshape user.json - --input jsonl --to openai --back --output json <replies.jsonl",
         1,
         "{\"file\": \"-\", \"line\": 1, \"valid\": true, \"value\": {\"name\": \"Ann\"}}\n"
         "{...\"valid\": false, \"errors\": [{\"instanceLocation\": \"/age\", ...\"line\": 2}]}\n"
         "{...\"valid\": false, \"errors\": [{...\"line\": 3, ...}]}\n",
         ""},
        {"yes '{}' | head -n 9000 >many.jsonl; pmconv reshape user.json many.jsonl --to openai | "
         "wc -l",
         0, "9000\n", ""},
        {"pmconv reshape user.json ann.json", 2, "", "...needs --to..."},
        {"pmconv reshape user.json ann.json --to zod", 2, "", "...only a consumer..."},
        {"pmconv reshape user.json gone.json --to openai", 2, "", "gone.json: error: ..."},
        {"pmconv convert user.json --to openai --set extras=all", 2, "",
         "...\"extras\" must be..."},
        {"pmconv convert user.json --to openai --set depth=-1", 2, "", "...\"depth\" must be..."},
        {"pmconv convert user.json --to openai --set under=spec", 2, "",
         "...no setting \"under\"..."},
    });
}

TEST_F(ReshapeCommand, TakesProfilesFromPluginDirectories) {
    const std::string heading = R"({"version": 1, "source": "a test", "date": "2026-01-01", )";
    write("mine/openai.consumer.json", heading + R"("limits": {"properties": 1}})");
    write("mine/broken.consumer.json", heading + "\n\"objects\": \"shut\"}");
    write("mine/later.consumer.json", R"({"version": 2, "more": 1})");
    write("mine/typo.consumer.json", heading + R"("limit": {}})");
    write("mine/idle.consumer.json", heading + R"("method": "whole", "limits": {}})");
    write("mine/bare.consumer.json", R"({"source": "a test", "date": "2026-01-01"})");
    write("tree.json", R"({"type": "object", "properties": {"next": {"$ref": "#"}}})");
    expect({
        {"pmconv convert user.json --to openai --plugin-dir mine", 2, "",
         "...openai takes at most 1 properties, and this schema needs 2..."},
        {"pmconv convert user.json --to broken --plugin-dir mine", 2, "",
         "...broken.consumer.json:2:12: error: $.objects: ..."},
        {"pmconv convert user.json --to later --plugin-dir mine", 2, "",
         "...later.consumer.json: error: this profile needs a later pmconv, since this one reads "
         "version 1\n"},
        {"pmconv convert user.json --to typo --plugin-dir mine", 2, "", "...\"limit\"..."},
        {"pmconv convert user.json --to idle --plugin-dir mine", 2, "", "...\"limits\"..."},
        {"pmconv convert user.json --to bare --plugin-dir mine", 2, "", "...\"version\"..."},
        {"pmconv convert user.json --to mcp --plugin-dir mine", 0, "{...}\n", ""},
        {"cp \"$SOURCE\"/docs/examples/profiles/llama-cpp.consumer.json mine\n"
         "pmconv convert tree.json --to llama-cpp --plugin-dir mine --quiet | tr -d ' \\n'",
         0,
         quotes("{'type':'object','properties':{'next':{'type':'object','properties':{},"
                "'additionalProperties':false}},'additionalProperties':false}"),
         ""},
        {"echo '{\"next\": {\"next\": {}}}' |\n"
         "pmconv reshape tree.json - --to llama-cpp --plugin-dir mine",
         1, "", "...$.next.next: the schema for llama-cpp has no place..."},
    });
}

} // namespace
} // namespace pmtest
