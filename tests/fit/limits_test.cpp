// What happens past a consumer's limits on size.
#include "tests/fit/fit.hpp"
#include "tests/support/numbered.hpp"

namespace pmtest {
namespace {

std::string closed(const std::string &members) {
    return "{'type':'object','additionalProperties':false,'properties':{" + members + "}}";
}

size_t occurrences(const Fitted &result, const std::string &part) {
    const std::string text = compact(result.schema.get());
    size_t count = 0;
    for (size_t at = 0; (at = text.find(quotes(part), at)) != std::string::npos; at++) count++;
    return count;
}

TEST(Limits, TradesOnlyAsManyOptionalMembersAsItMust) {
    const Fitted result = fit(closed(numbered(27, "'m@':{'const':@}")), "anthropic");
    EXPECT_EQ(occurrences(result, "'null'"), 3U);
    EXPECT_EQ(result.messages, "");
}

TEST(Limits, SharesOneUnionAmongEqualMembers) {
    const Fitted result = fit(closed(numbered(60, "'m@':{'type':'string'}")), "anthropic");
    EXPECT_EQ(occurrences(result, "#/$defs/StringOrNull"), 60U);
    EXPECT_EQ(result.effects, EXACT);
}

TEST(Limits, RefusesNamingTheLimitAndTheLargestParts) {
    const Fitted result = fit(closed("'big':" + closed(numbered(45, "'m@':{'const':@}")) +
                                     ",'small':" + closed("'a':{'type':'null'}")),
                              "anthropic");
    EXPECT_EQ(result.schema, nullptr);
    EXPECT_EQ(result.messages,
              "1:1: consumer-limit: anthropic takes at most 24 optional members, and this schema "
              "needs 48, too many to trade for its 16 unions; the largest parts are \"big\" (45), "
              "\"small\" (1)\n");
}

TEST(Limits, WritesLongEnumsAsPatterns) {
    const Fitted result = fit(closed("'m':{'enum':[" + numbered(1200, "'v.@'") + "]}"), "openai");
    EXPECT_EQ(occurrences(result, "'pattern':'^(?:v\\\\.0|v\\\\.1|"), 1U);
    EXPECT_EQ(result.effects, EXACT);
}

TEST(Limits, LeavesOutPatternsThatAreTooLongForMongodb) {
    const std::string words = numbered(6000, "word@");
    for (const std::string &schema :
         {"{'type':'object','properties':{'a':{'pattern':'" + words + "'}}}",
          "{'type':'object','propertyNames':{'enum':[" + numbered(6000, "'word@'") + "]}}"}) {
        const Fitted result = fit(schema, "mongodb");
        EXPECT_EQ(occurrences(result, "word1"), 0U);
        EXPECT_EQ(result.effects, WIDER);
    }
}

TEST(Limits, MovesDeepObjectsIntoDefinitions) {
    std::string schema = "{'type':'null'}";
    for (int i = 0; i < 25; i++) schema = closed(schema.insert(0, "'inner':"));
    const Fitted result = fit(schema, "openai");
    EXPECT_EQ(json_object_size(json_object_get(result.schema.get(), "$defs")), 2U);
    EXPECT_EQ(result.effects, EXACT);
}

TEST(Limits, CutsWhatWouldExplodeWithoutReferences) {
    std::string definitions = "'d40':{'type':'string'}";
    for (int i = 0; i < 40; i++) {
        const std::string member = "'m@':{'$ref':'#/$defs/d" + std::to_string(i + 1) + "'}";
        definitions += ",'d" + std::to_string(i) + "':" + closed(numbered(2, member));
    }
    const Fitted result = fit("{'$ref':'#/$defs/d0','$defs':{" + definitions + "}}", "kubernetes");
    EXPECT_LT(compact(result.schema.get()).size(), 1400000U);
    EXPECT_NE(result.messages.find("levels of data are checked"), std::string::npos);
    EXPECT_EQ(result.effects, WIDER);
}

} // namespace
} // namespace pmtest
