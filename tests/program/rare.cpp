// Rewrites and refusals that random schemas seldom reach.
#include "tests/program/program.hpp"

namespace pmtest {

TEST_F(Program, KeepsVerdictsThroughRareRewrites) {
    const struct {
        const char *options, *schema, *instances, *summary;
    } cases[] = {
        {"--to draft-07", R"({"contains": {"const": 1}, "minContains": 2, "maxItems": 3})",
         "[1, 0, 1]\n[0, 1, 1]\n5\n[1, 0, 0]\n[]", "3 valid, 2 invalid"},
        {"--to draft-04", R"({"contains": {"const": 1}, "maxContains": 1, "maxItems": 3})",
         "[0, 1]\n[1, 0, 1]\n[0]", "1 valid, 2 invalid"},
        {"--to openapi-3.0", R"({"patternProperties": {"^(a|b\\.)$": {"type": "string"}}})",
         R"({"a": "", "bx": 1})"
         "\n"
         R"({"b.": 1})",
         "1 valid, 1 invalid"},
        {"--to draft-07",
         R"({"anyOf": [{"patternProperties": {"^a": {"const": 1}}}, {"properties": {"ab": {"const": 2}}}],)"
         R"( "patternProperties": {"^x": true}, "unevaluatedProperties": false})",
         R"({"ac": 1, "x": 0})"
         "\n"
         R"({"ab": 2})"
         "\n"
         R"({"ab": 2, "ac": 1})",
         "2 valid, 1 invalid"},
        {"--merge --formats assert",
         R"({"allOf": [{"enum": ["ex.com", "-", 1]}, {"format": "idn-hostname"}]})",
         "\"ex.com\"\n1\n\"-\"", "2 valid, 1 invalid"}};
    for (const auto &each : cases) {
        write("source.json", each.schema);
        write("data.jsonl", each.instances);
        const bool is_api = std::string(each.options).ends_with("3.0");
        const std::string summary = std::string("...") + each.summary + "...";
        expect({{std::string("pmconv convert source.json --strict --name A -o result.json ") +
                     each.options,
                 0, "", ""},
                {"pmconv validate --formats assert source.json data.jsonl", 1, summary, ""},
                {std::string("pmconv validate --formats assert result.json") +
                     (is_api ? "#/components/schemas/A" : "") + " data.jsonl",
                 1, summary, ""}});
    }
}

TEST_F(Program, NamesWhatIsWrongWithAKeywordsValue) {
    const std::pair<const char *, const char *> cases[] = {
        {R"({"allOf": [1]})", R"(each member of "allOf" must be a schema)"},
        {R"({"allOf": {"description": "much too long to be quoted in a message"}})",
         "not an object"},
        {R"({"properties": []})", "an object whose members are schemas"},
        {R"({"xml": {"wrapped": "yes"}})", R"("xml" must be an object of "name")"},
        {R"({"externalDocs": {"description": "a"}})", R"(must be an object with "url")"}};
    for (const auto &[schema, cause] : cases) {
        write("wrong.json", schema);
        expect({{"pmconv check --strict --from openapi-3.1 wrong.json 2>&1", 1,
                 std::string("...") + cause + "...", ""}});
    }
    write("right.json",
          R"({"xml": {"name": "a", "wrapped": true, "x-a": 1}, "externalDocs": {"url": "a"}})");
    expect({{"pmconv check --strict --from openapi-3.1 right.json", 0, ONE_VALID, ""}});
}

TEST_F(Program, GivesABundleNoFragmentForAnId) {
    write("tree.json", R"({"$anchor": "tree", "items": {"$ref": "#tree"}})");
    expect({{"pmconv convert tree.json --to draft-07 | grep -c '#tree'", 0, "2\n", ""},
            {"pmconv convert tree.json --to draft-07 --bundle | grep -v '$schema' | tr -d ' \\n'",
             0, R"({"items":{"$ref":"#"}})", ""}});
}

TEST_F(Program, FindsASiblingOfASchemaWithAWebId) {
    write("main.json", R"({"$id": "https://example.com/main.json", "$ref": "part.json"})");
    write("part.json", R"({"$id": "https://example.com/part.json", "type": "null"})");
    expect({{"pmconv validate main.json ann.json", 1, "...expected null...", ""}});
    write("part.json", R"({"$id": "https://example.org/other.json"})");
    expect(
        {{"pmconv validate main.json ann.json", 0, ONE_VALID, "...hint: ...part.json is used..."}});
}

} // namespace pmtest
