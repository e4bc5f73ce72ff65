// What each consumer is given, and what the report says of it.
#include "tests/fit/fit.hpp"

namespace pmtest {
namespace {

struct Case {
    const char *consumer;
    const char *source;
    const char *expected;
    unsigned effects;
};

// Each case is the required member "x" of a closed root.
const Case MEMBERS[] = {
    {"openai", "{'type':'string','title':'X','description':'A name','maxLength':9}",
     "{'type':'string','description':'A name','maxLength':9}", EXACT},
    {"openai", "{'anyOf':[{'enum':['a','b']},{'type':'null'}]}",
     "{'type':['string','null'],'enum':['a','b',null]}", EXACT},
    {"openai", "{'oneOf':[{'const':1,'description':'One'},{'const':2,'title':'Two'}]}",
     "{'type':'integer','description':'1: One. 2: Two.','enum':[1,2]}", EXACT},
    {"openai", "{'allOf':[{'type':'integer','minimum':1},{'minimum':3,'maximum':1e308}]}",
     "{'type':'integer','minimum':3}", WIDER},
    {"openai",
     "{'type':'object','properties':{'b':{'type':'integer','default':3},'a':{'type':'null'}},"
     "'required':['a']}",
     "{'type':'object','properties':{'b':{'type':['integer','null'],'description':"
     "'Null for the default, 3.'},'a':{'type':'null'}},'required':['b','a'],"
     "'additionalProperties':false}",
     NARROWER},
    {"openai", "{'type':'object','additionalProperties':{'type':'boolean'},'maxProperties':2}",
     "{'type':'array','items':{'type':'object','properties':{'key':{'type':'string'},'value':"
     "{'type':'boolean'}},'required':['key','value'],'additionalProperties':false},'maxItems':2}",
     WIDER},
    {"openai", "{'type':'string','pattern':'^(?!x)[\\\\w-.]+$'}",
     "{'type':'string','description':'Must match the regular expression /^(?!x)[\\\\w-.]+$/.',"
     "'pattern':'^[\\\\-.0-9A-Z_a-z]+$'}",
     WIDER},
    {"openai", "{'type':'string','format':'date'}", "{'type':'string','format':'date'}", NARROWER},
    {"openai", "{'type':'string','format':'date-time','maxLength':19}",
     "{'type':'string','description':'Format: date-time.','maxLength':19}", EXACT},
    {"openai", "{'type':'number','multipleOf':0.123456789}",
     "{'type':'number','description':'A multiple of 0.123456789.'}", WIDER},
    {"openai", "{'type':'string','not':{'enum':['a','b']}}",
     "{'type':'string','description':'This must not hold: it is \\'a\\' or \\'b\\'.'}", WIDER},
    {"anthropic", "{'type':'integer','description':'Age','exclusiveMinimum':0,'maximum':99}",
     "{'type':'integer','description':'Age. Greater than 0. At most 99.'}", WIDER},
    {"anthropic", "{'type':'array','items':{},'minItems':2,'uniqueItems':true}",
     "{'type':'array','description':'At least 2 items. No two items may be equal.','items':"
     "{'type':'string','description':'Any JSON value, written as JSON text.'},'minItems':1}",
     WIDER},
    {"anthropic",
     "{'type':'object','properties':{'a':{'type':'null'},'b':{'type':'null'}},"
     "'additionalProperties':false,'oneOf':[{'required':['a']},{'required':['b']}]}",
     "{'anyOf':[{'type':'object','properties':{'a':{'type':'null'}},'required':['a'],"
     "'additionalProperties':false},{'type':'object','properties':{'b':{'type':'null'}},"
     "'required':['b'],'additionalProperties':false}]}",
     EXACT},
    {"anthropic",
     "{'type':'object','properties':{'a':{'type':'null'}},'dependentRequired':{'a':['b']}}",
     "{'type':'object','description':'If \\'a\\' is given, \\'b\\' must be too.','properties':"
     "{'a':{'type':'null'},'b':{'type':'string','description':"
     "'Any JSON value, written as JSON text.'}},'additionalProperties':false}",
     WIDER | NARROWER},
    {"gemini", "{'type':'integer','exclusiveMinimum':0.5,'exclusiveMaximum':9}",
     "{'type':'integer','minimum':1,'maximum':8}", EXACT},
    {"gemini", "{'const':true}", "{'type':'boolean','description':'Must be true.'}", WIDER},
    {"gemini", "{'properties':{'a':{'const':'v'}}}",
     "{'properties':{'a':{'type':'string','enum':['v']}}}", EXACT},
    {"gemini", "{'type':'array','prefixItems':[{'type':'string'}],'items':false}",
     "{'type':'array','prefixItems':[{'type':'string'}],'maxItems':1}", EXACT},
    {"gemini depth=0", "{'type':'array','items':{'$ref':'#/properties/x'}}",
     "{'type':'array','items':{'type':'array','description':'The same structure as above.'}}",
     WIDER},
    {"gemini", "{'items':{'type':'null'},'not':{'maxLength':1}}",
     "{'description':'This must not hold: it has at most 1 character.','items':{'type':'null'}}",
     WIDER},
    {"mcp", "true", "{}", EXACT},
    {"mongodb", "{'type':['integer','null'],'exclusiveMinimum':0}",
     "{'bsonType':['number','null'],'minimum':0,'exclusiveMinimum':true,'multipleOf':1}", EXACT},
    {"mongodb integers=bson", "{'type':'integer'}", "{'bsonType':['int','long']}",
     WIDER | NARROWER},
    {"mongodb", "{'pattern':'^\\\\u0041.(?=b)$'}",
     "{'pattern':'^A[^\\\\n\\\\r\\\\x{2028}\\\\x{2029}](?=b)\\\\z'}", EXACT},
    {"mongodb", "{'pattern':'^(ab|c){1,900}$'}", "{'pattern':'^(ab|c){1,900}\\\\z'}", EXACT},
    {"mongodb", "{'pattern':'^(ab|c){1,9000}$'}", "{'pattern':'^(ab|c)+\\\\z'}", WIDER},
    {"mongodb", "{'not':{'pattern':'(a)\\\\1'}}", "{}", WIDER},
    {"mongodb", "{'properties':{'a.b':{'type':'null'}}}",
     "{'patternProperties':{'^a\\\\.b\\\\z':{'bsonType':'null'}}}", EXACT},
    {"mongodb", "{'contains':{'const':1}}",
     "{'not':{'bsonType':'array','items':{'not':{'enum':[1]}}}}", EXACT},
    {"mongodb depth=1", "{'type':'array','items':{'$ref':'#/properties/x'}}",
     "{'bsonType':'array','items':{'bsonType':'array','items':{'bsonType':'array'}}}", WIDER},
    {"kubernetes", "{'type':['integer','string'],'minimum':0.5}",
     "{'x-kubernetes-int-or-string':true,'minimum':1}", EXACT},
    {"kubernetes", "{'enum':['on',null]}",
     "{'type':'string','nullable':true,'allOf':[{'enum':['on',null]}]}", EXACT},
    {"kubernetes", "{'type':'number','exclusiveMaximum':0.5,'multipleOf':0.01}",
     "{'type':'number','maximum':0.5}", WIDER},
    {"kubernetes", "{'type':'object','properties':{'a':{'type':'boolean','default':true}}}",
     "{'type':'object','x-kubernetes-preserve-unknown-fields':true,'properties':"
     "{'a':{'type':'boolean','default':true}}}",
     EXACT},
    {"kubernetes",
     "{'type':'object','properties':{'a':{'type':'boolean','default':true}},'required':['a'],"
     "'additionalProperties':false}",
     "{'type':'object','properties':{'a':{'type':'boolean'}},'required':['a']}", EXACT},
    {"kubernetes", "{'type':'array','items':{'type':'string'},'uniqueItems':true}",
     "{'type':'array','items':{'type':'string'},'x-kubernetes-list-type':'set'}", EXACT},
    {"kubernetes",
     "{'type':'object','patternProperties':{'^\\\\d$':{'type':'string'}},"
     "'additionalProperties':false}",
     "{'type':'object','additionalProperties':{'type':'string'},'x-kubernetes-validations':"
     "[{'rule':'self.all(k, k.matches(\\'^\\\\\\\\d$\\'))'}]}",
     EXACT},
    {"kubernetes", "{'const':9007199254740992}", "{'type':'number','enum':[9007199254740992]}",
     EXACT},
    {"kubernetes", "{'enum':[1,9007199254740992]}", "{'type':'number','enum':[1,9007199254740992]}",
     WIDER},
    {"kubernetes", "{'type':'integer','maximum':18446744073709551615}", "{'type':'integer'}",
     WIDER | NARROWER},
    {"kubernetes", "{'type':'number','multipleOf':2,'minimum':9007199254740992}",
     "{'type':'integer','minimum':9007199254740992,'multipleOf':2}", NARROWER},
    {"kubernetes", "{'type':'string','pattern':'^(a{100}){20}$'}",
     "{'type':'string','pattern':'^(a{50,}){20}$'}", WIDER},
};

TEST(Fitting, WritesMembers) {
    for (const Case &each : MEMBERS) {
        SCOPED_TRACE(std::string(each.consumer) + " " + each.source);
        const Fitted result = fit("{'type':'object','additionalProperties':false,'required':['x'],"
                                  "'properties':{'x':" +
                                      std::string(each.source) + "}}",
                                  each.consumer);
        const json_t *inner = json_object_get(result.schema.get(), "$jsonSchema");
        const json_t *members = json_object_get(inner ? inner : result.schema.get(), "properties");
        EXPECT_EQ(compact(json_object_get(members, "x")), quotes(each.expected));
        EXPECT_EQ(result.effects, each.effects) << result.messages;
    }
}

const Case ROOTS[] = {
    {"openai", "{'type':'boolean'}",
     "{'type':'object','properties':{'value':{'type':'boolean'}},'required':['value'],"
     "'additionalProperties':false}",
     EXACT},
    {"openai", "{'type':'object','properties':{}}",
     "{'type':'object','properties':{},'required':[],'additionalProperties':false}", NARROWER},
    {"openai", "false",
     "{'type':'object','properties':{},'required':[],'additionalProperties':false}", WIDER},
    {"openai", "{'type':'object','properties':{'next':{'$ref':'#'}},'additionalProperties':false}",
     "{'type':'object','properties':{'next':{'anyOf':[{'$ref':'#'},{'type':'null'}]}},"
     "'required':['next'],'additionalProperties':false}",
     EXACT},
    {"anthropic depth=1",
     "{'type':'object','properties':{'next':{'$ref':'#'}},'additionalProperties':false}",
     "{'type':'object','properties':{'next':{'type':'object','properties':{},"
     "'additionalProperties':false}},'additionalProperties':false}",
     NARROWER},
    {"gemini", "{'type':'object','properties':{'next':{'$ref':'#'}}}",
     "{'type':'object','properties':{'next':{'$ref':'#'}}}", EXACT},
    {"mcp", "{'type':'array','items':{'$ref':'#'}}",
     "{'type':'object','properties':{'value':{'type':'array','items':{'$ref':"
     "'#/properties/value'}}},'required':['value'],'additionalProperties':false}",
     EXACT},
    {"mongodb", "{'type':'object','additionalProperties':false}",
     "{'$jsonSchema':{'bsonType':'object','properties':{'_id':{}},'additionalProperties':false}}",
     EXACT},
    {"kubernetes", "{'type':['object','null'],'additionalProperties':{'type':'string'}}",
     "{'type':'object','x-kubernetes-preserve-unknown-fields':true}", WIDER | NARROWER},
    {"kubernetes under=spec", "{'type':'object','additionalProperties':{'type':'string'}}",
     "{'type':'object','properties':{'spec':{'type':'object','additionalProperties':"
     "{'type':'string'}}},'required':['spec']}",
     EXACT},
    {"kubernetes",
     "{'type':'object','properties':{'metadata':{'type':'object'}},'additionalProperties':false}",
     "{'type':'object','properties':{'metadata':{'type':'object'}}}", NARROWER},
};

TEST(Fitting, WritesRoots) {
    for (const Case &each : ROOTS) {
        SCOPED_TRACE(std::string(each.consumer) + " " + each.source);
        const Fitted result = fit(each.source, each.consumer);
        EXPECT_EQ(compact(result.schema.get()), quotes(each.expected));
        EXPECT_EQ(result.effects, each.effects) << result.messages;
    }
}

TEST(Fitting, HintsOnceAtWhatStoresDoWithDoubles) {
    const Fitted open = fit("{'type':'object','properties':{'a':{'type':'integer'},"
                            "'b':{'type':'integer','minimum':0}}}",
                            "kubernetes");
    EXPECT_EQ(open.effects, EXACT);
    EXPECT_NE(open.messages.find("from 2^53 on"), std::string::npos);
    EXPECT_EQ(std::count(open.messages.begin(), open.messages.end(), '\n'), 1);
    const Fitted bounded =
        fit("{'type':'integer','minimum':0,'maximum':9007199254740991}", "kubernetes under=spec");
    EXPECT_EQ(bounded.messages, "");
    const Fitted mixed = fit("{'enum':[1,true]}", "kubernetes under=spec");
    EXPECT_NE(mixed.messages.find("to a billionth"), std::string::npos);
    EXPECT_NE(fit("{'type':'integer'}", "mongodb").messages.find("15 digits"), std::string::npos);
}

const std::pair<const char *, const char *> VALIDATORS[] = {
    {"{'$jsonSchema':{'bsonType':['int','null'],'minimum':{'$numberInt':'1'},"
     "'exclusiveMinimum':true}}",
     "{'type':['null','integer'],'exclusiveMinimum':1,'minimum':-2147483648,'maximum':2147483647}"},
    {"[{'name':'c','options':{'validator':{'$and':[{'$jsonSchema':{'items':[{}],"
     "'additionalItems':false}},{'a':{'$gt':1}}]}}}]",
     "{'prefixItems':[{}],'items':false}"},
    {"{'validator':{'$jsonSchema':{'required':['a.b'],'pattern':'\\\\A\\\\x{41}\\\\z'}}}",
     "{'required':[],'pattern':'^\\\\u{41}$','allOf':[{'properties':{'a':{'required':['b'],"
     "'type':'object'}},'required':['a']}]}"},
    {"{'pattern':'\\\\x9'}", "{}"},
    {"{'patternProperties':{'(?i)a':{}},'additionalProperties':false}", "{'patternProperties':{}}"},
};

TEST(FromMongodb, ReadsValidators) {
    for (const auto &[validator, expected] : VALIDATORS) {
        const Report report(pm_report_new());
        const Schema schema = import(quotes(validator), report.get(), {.dialect = "mongodb"});
        const Json written = parse(convert(schema.get(), {}));
        json_object_del(written.get(), "$schema");
        EXPECT_EQ(compact(written.get()), quotes(expected));
        EXPECT_FALSE(pm_report_exact(report.get())) << validator;
    }
}

TEST(FromMongodb, KeepsBsonTypesThereAndBack) {
    const std::string validator =
        quotes("{'$jsonSchema':{'bsonType':'object','properties':{'_id':{'bsonType':'objectId'},"
               "'at':{'bsonType':'date'}},'additionalProperties':false}}");
    const Schema schema = import(validator, nullptr, {.dialect = "mongodb"});
    EXPECT_TRUE(
        accepts(schema.get(), parse(quotes("{'at':{'$date':'2020-01-02T03:04:05Z'}}")).get()));
    EXPECT_FALSE(accepts(schema.get(), parse(quotes("{'_id':{'$oid':'12'}}")).get()));
    EXPECT_EQ(compact(fit(schema.get(), "mongodb").schema.get()), validator);
}

} // namespace
} // namespace pmtest
