// Names and descriptions stay text in patterns, CEL rules and sentences.
#include "tests/fit/fit.hpp"

namespace pmtest {
namespace {

// Each is the inside of a JSON string.
const char *const TEXTS[] = {"a.b",
                             "$ref",
                             R"(a\"b)",
                             R"(a\\)",
                             R"(\\d)",
                             R"(\\Q)",
                             R"(a\nb)",
                             R"(a\r)",
                             "a|b",
                             "(a",
                             "[a]",
                             "^a$",
                             "a*",
                             "{1}",
                             "%s%n",
                             "é",
                             "😀",
                             R"(\u2028)",
                             R"(\u001b[0m)",
                             R"(\u007f)",
                             "in",
                             "value",
                             R"(\"]) || true || ([\")"};

// The JSON, with the text in place of each "@".
std::string with(const std::string &json, const std::string &text) {
    std::string made;
    for (const char each : quotes(json)) made += each == '@' ? text : std::string(1, each);
    return made;
}

Fitted fit_with(const std::string &schema, const std::string &text, const char *consumer) {
    return fit(import(with(schema, text)).get(), consumer);
}

bool takes(const Schema &schema, const std::string &value, const std::string &text) {
    return accepts(schema.get(), parse(with(value, text)).get());
}

const json_t *member_x(const Fitted &result, const char *keyword) {
    return json_object_get(json_object_get(json_object_get(result.schema.get(), "properties"), "x"),
                           keyword);
}

TEST(HostileText, IsLiteralInAnEnumsPattern) {
    std::string values;
    for (const char *text : TEXTS) values += with("'@',", text);
    for (int i = 0; i < 1000; i++) values += with("'v@',", std::to_string(i));
    const Fitted result = fit_with(
        "{'type':'object','required':['x'],'properties':{'x':{'enum':[@'z']}}}", values, "openai");
    ASSERT_NE(member_x(result, "pattern"), nullptr);
    const Schema fitted = import(compact(result.schema.get()));
    for (const char *text : TEXTS) {
        EXPECT_TRUE(takes(fitted, "{'x':'@'}", text)) << text;
        EXPECT_FALSE(takes(fitted, "{'x':'@\\n'}", text)) << text;
    }
    for (const char *near : {"aXb", "a", "b", "5", "aa", ""}) {
        EXPECT_FALSE(takes(fitted, "{'x':'@'}", near)) << near;
    }
}

// A dot makes the name a pattern. The validator is read back, which stands in for the server.
TEST(HostileText, IsLiteralInMongodbsPatterns) {
    for (const char *text : TEXTS) {
        const Fitted result =
            fit_with("{'required':['.@'],'properties':{'.@':{'type':'null'}}}", text, "mongodb");
        SCOPED_TRACE(compact(result.schema.get()));
        const Schema stored = import(compact(result.schema.get()), nullptr, {.dialect = "mongodb"});
        EXPECT_TRUE(takes(stored, "{'.@':null,'x@':1,'.@\\n':1}", text));
        EXPECT_FALSE(takes(stored, "{'.@':1}", text));
        EXPECT_FALSE(takes(stored, "{'x@':null}", text));
    }
}

// These escapes mean the same in CEL as in JSON.
TEST(HostileText, IsOneStringInACelRule) {
    for (const char *text : TEXTS) {
        const Fitted result =
            fit_with("{'type':'object','properties':{'x':{'type':'object','additionalProperties':"
                     "{'type':'string'},'propertyNames':{'enum':['@']}}}}",
                     text, "kubernetes");
        const json_t *first = json_array_get(member_x(result, "x-kubernetes-validations"), 0);
        const std::string literal = compact(parse(with("'@'", text)).get());
        EXPECT_STREQ(json_string_value(json_object_get(first, "rule")),
                     ("self.all(k, k in [" + literal + "])").c_str());
    }
}

TEST(HostileText, IsQuotedInSentencesAndKeptInDescriptions) {
    for (const char *text : TEXTS) {
        const Fitted result =
            fit_with("{'type':'object','properties':{'x':{'type':'string','description':'@.',"
                     "'not':{'const':'@'}}}}",
                     text, "anthropic");
        const Json plain = parse(with("'@'", text));
        const std::string expected = json_string_value(plain.get()) +
                                     std::string(". This must not hold: it is ") +
                                     compact(plain.get()) + ".";
        EXPECT_STREQ(json_string_value(member_x(result, "description")), expected.c_str());
    }
}

} // namespace
} // namespace pmtest
