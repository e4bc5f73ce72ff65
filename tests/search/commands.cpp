// diff, example and check --lint, as people use them.
#include "tests/program/program.hpp"

namespace pmtest {
namespace {

using Analyses = Program;

TEST_F(Analyses, Diff) {
    write("v1/a.json", "{\"properties\": {\n\"age\": {\"minimum\": 0}}}");
    write("v2/a.json", "{\"properties\": {\n\n\"age\": {\"minimum\": 18}}}");
    write("wider.json",
          R"({"properties": {"age": {"minimum": 0}, "\u001b[2J": {"type": "null"}}})");
    const std::string broken =
        "v2/a.json:3:9: error: $.age: the minimum rose from 0 to 18\n"
        "  was: v1/a.json:2:9\n  only the old schema accepts: {\"age\": 0}\n";
    expect({
        {"pmconv diff v1/a.json v2/a.json", 1, broken + "1 breaking change\n"},
        {"pmconv diff v1/a.json v2/a.json --mode forward", 0, "proved forward compatible\n"},
        {"pmconv diff - v1/a.json --mode full --output json <v1/a.json", 0,
         "{\"compatible\": true, \"changes\": []}\n"},
        {"pmconv diff v2/a.json v1/a.json --mode full --output json", 1,
         R"({"compatible": false, "changes": [{"direction": "forward", "code": "minimum", "message": "$.age: the minimum fell from 18 to 0", "path": "$.age", "old": "file://...v2/a.json#/properties/age/minimum", "oldAt": {"file": "v2/a.json", "line": 3, "column": 9}, ..."witness": {"age": 0}}]})"
         "\n"},
        {"pmconv diff v1/a.json v2/a.json --output github", 1,
         "::error file=v2/a.json,line=3,col=9,title=minimum::$.age: the minimum rose from 0 to "
         "18%0A  was: ...\n1 breaking change\n"},
        {"pmconv diff v1/a.json wider.json", 1,
         "...the member \"\\u001b[2J\" is newly declared...--declared-only...1 breaking change\n"},
        {"pmconv diff v1/a.json wider.json --declared-only -q", 0},
        {"pmconv diff v1/a.json v2/a.json --limit search-steps=3", 2,
         "v2/a.json:...: warning: $: ...search-steps\n...undecided\n"},
        {"pmconv diff v1/a.json absent.json", 2, "", "absent.json: error: ...\n"},
        {"pmconv diff v1 v2/a.json", 2, "",
         "v2/a.json: error: this is no folder, and the other is one\n"},
        {"echo {} >v1/gone.json; echo {} >v2/new.json; for v in v1 v2; do echo '{\"items\": "
         "{\"$ref\": \"a.json\"}}' >$v/0.json; done; pmconv diff v1 v2/",
         1,
         broken + "v1/gone.json: error: gone.json: the schema was removed\n  only the old schema "
                  "accepts: ...\n2 breaking changes\n"},
    });
}

TEST_F(Analyses, DiffOfApis) {
    write("api.yaml", R"(openapi: 3.1.0
info: {title: Pets, version: "1"}
paths:
  /pets/{id}:
    put:
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: dry, in: query, required: false, schema: {type: boolean}}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Edit"}}}
      responses:
        "200": {description: "", content: {application/json: {schema: {$ref: "#/components/schemas/Pet"}}}}
        "404": {description: "", content: {application/json: {schema: {type: object}}}}
    delete: {responses: {"204": {description: ""}}}
components:
  schemas:
    Edit: {properties: {name: {maxLength: 10}}}
    Pet: {properties: {age: {maximum: 30}}}
)");
    const auto after = [](const std::string &edit) {
        return "sed '" + edit + "' api.yaml >new.yaml; pmconv diff api.yaml new.yaml";
    };
    const std::string proved = "proved backward compatible\n";
    expect({
        {after("s/maxLength: 10/maxLength: 11/; s/maximum: 30/maximum: 29/"), 0, proved},
        {after("s/{id}/{petId}/; s/name: id/name: petId/"), 0, proved},
        {after("s/maxLength: 10/maxLength: 2/"), 1,
         "new.yaml:17:...: error: Edit: $.name: the maximum length fell from 10 to 2\n  was: ...\n "
         " in: PUT /pets/{id}\n  only the old schema accepts: {\"name\": \"aaa\"}\n1 breaking "
         "change\n"},
        {after("s/maximum: 30/maximum: 31/"), 1,
         "...Pet: $.age: the maximum rose from 30 to 31\n...only the new schema accepts: {\"age\": "
         "31}\n1 breaking change\n"},
        {after("s/maximum: 30/maximum: 31/") + " --mode forward", 0, "proved forward compatible\n"},
        {after("/delete:/d"), 1,
         "...DELETE /pets/{id}: the operation was removed\n1 breaking change\n"},
        {after("s/required: false/required: true/"), 1,
         "...PUT /pets/{id} query parameter dry: it is now required\n1 breaking change\n"},
        {after("/404/d"), 0,
         "...note: PUT /pets/{id} response 404 application/json: it was removed\n" + proved},
        {after("s/{type: boolean}/{type: 7}/"), 2,
         "...query parameter dry: a schema could not be read...\n1 undecided\n", "..."},
        {after("s/Edit/Change/"), 0, "...note: Edit: it was removed\n" + proved},
        {"pmconv diff api.yaml user.json", 2, "",
         "api.yaml:1:1: error: this document holds many schemas, and the other is one...\n"},
        {"pmconv example api.yaml", 2, "", "...name one with --only...\n"},
    });
}

TEST_F(Analyses, DiffOfPartsOfApis) {
    write("api.yaml", R"(openapi: 3.1.0
info: {title: Users, version: "1"}
paths:
  /users:
    get:
      operationId: getUser
      parameters:
        - {name: q, in: query, schema: {type: integer}}
        - {name: h, in: header, schema: {type: string}}
      responses:
        "200": {description: "", content: {application/json: {schema: {$ref: "#/components/schemas/User"}}}}
components:
  schemas:
    User: {required: [id, pw], properties: {id: {type: integer}, pw: {writeOnly: true}}}
)");
    const auto after = [](const std::string &edit, const std::string &options) {
        return "sed '" + edit + "' api.yaml >new.yaml; pmconv diff api.yaml new.yaml " + options;
    };
    const std::string proved = "...proved backward compatible\n";
    const std::string rename = "s|s/User|s/Person|; s/ User:/ Person:/";
    expect({
        // Responses reach User only through its variant without the password.
        {after("s/\\[id, pw/[pw/", "--only User"), 1, "...User: ...\n1 breaking change\n"},
        {after("s/\\[id, pw/[pw/", ""), 1, "...User: ...\n1 breaking change\n"},
        {after("s/\\[id, pw/[id, pw, age/", ""), 0, proved},
        {after("s/\\[id, pw/[id/", "--only User"), 0, proved},
        {after(rename, ""), 0, proved},
        {after(rename, "--only User"), 1, "...User: it was removed...1 breaking change\n"},
        {after("s/{$ref[^}]*}/{}/; s/id: {type: integer/id: {type: string/", "--only User"), 1,
         "...User: $.id: ...breaking change..."},
        {after("/name: h/d", "--only GetUserParameters"), 1,
         "...header parameter h: it was removed...1 breaking change\n"},
        {after("s|/users|/people|", "--only GetUserParameters"), 1,
         "...the operation was removed\n1 breaking change\n"},
        {after("s/\\[id, pw/[pw/", "--only GetUserParameters"), 0, proved},
        {R"(mkdir a b; for v in a b; do echo "{\"pattern\": \"^$v\"}" >$v/s.json; done;
            pmconv diff a b --mode full)",
         1, "...2 breaking changes\n"},
    });
}

TEST_F(Analyses, Example) {
    write(
        "s.json",
        R"({"type": "object", "required": ["id", "at", "size"], "additionalProperties": false, "properties": {)"
        R"("id": {"type": "string", "examples": [7, "x1"]}, "at": {"type": "string", "format": "date"}, "size": {"default": 3}}})");
    expect({
        {"pmconv example s.json", 0,
         R"({"id": "x1", "at": "202...-...", "size": 3})"
         "\n"},
        {"pmconv example s.json --minimal", 0,
         R"({"id": "", "at": "", "size": 0})"
         "\n"},
        {"pmconv example s.json --count 40 | sort -u | pmconv validate s.json - --input jsonl", 0,
         "40 valid, 0 invalid, 0 unreadable\n"},
        {"pmconv example s.json --count 20 --invalid >bad.jsonl; pmconv validate s.json bad.jsonl "
         ">said; grep -c error said; tail -n 1 said",
         0, "20\n0 valid, 20 invalid, 0 unreadable\n"},
        {"for s in 5 5 6; do pmconv example s.json --count 9 --seed $s | cksum; done | uniq | wc "
         "-l",
         0, "2\n"},
        {"echo '{\"type\": \"boolean\"}' | pmconv example - --count 3 | sort", 0, "false\ntrue\n",
         "...found only 2 different values\n"},
        {"echo '{\"type\": \"null\", \"const\": 1}' | pmconv example -", 1, "",
         "...the schema accepts no value...\n"},
        {"echo '{\"minLength\": 0}' | pmconv example - --invalid", 1, "",
         "...the schema accepts every value\n"},
        {"echo '{\"type\": \"array\", \"minItems\": 1e12}' | pmconv example -", 2, "",
         "...could not rule one out: a value would be too large to show\n"},
        {"pmconv example s.json --count 0", 2, "",
         "pmconv: error: --count takes a whole number...\n"},
    });
}

TEST_F(Analyses, Lint) {
    const auto lint = [](const std::string &schema) {
        return "echo '" + schema + "' >s.json; pmconv check --lint s.json";
    };
    expect({
        {lint(R"({"items": {"type": "integer", "title": "n", "minimum": 1.2, "maximum": 1.8}})"), 0,
         ONE_VALID,
         "s.json:1:11: warning: this schema accepts nothing, because of \"type\", \"minimum\", "
         "\"maximum\"\n"},
        {"pmconv check --strict s.json", 0, ONE_VALID},
        {"pmconv check --strict --lint -q s.json", 1},
        {lint(R"({"oneOf": [{"type": "integer"}, {"type": "number"}]})"), 0, ONE_VALID,
         "...branch 0 of \"oneOf\" can never be chosen: all that it accepts also matches another "
         "branch\n...branches 0 and 1 of \"oneOf\" both accept 0, so it is refused\n"},
        {lint(R"({"type": "string", "anyOf": [{"type": "null"}, true]})"), 0, ONE_VALID,
         "...branch 0 of \"anyOf\" can never be chosen: the keywords beside it refuse all that it "
         "accepts\n"},
        {lint(R"({"enum": [1], "if": {"const": 2}, "then": {"minimum": 2}})"), 0, ONE_VALID,
         "...\"then\" can never apply: no value here meets \"if\"\n"},
        {lint(R"({"type": "string", "enum": ["a", null], "default": "b", "examples": ["a", "c"]})"),
         0, ONE_VALID,
         "...the listed value null is refused by its own schema: ...the default \"b\" is "
         "refused...the example \"c\" is refused...\n"},
        {lint(
             R"({"oneOf": [{"required": ["a"]}, {"required": ["b"]}], "properties": {"c": false, "d": {"not": {}}}})"),
         0, ONE_VALID},
    });
}

TEST_F(Analyses, ALossHasAWitnessInTheReport) {
    write(
        "s.json",
        R"({"properties": {"a": {"contains": {"const": 1}, "minContains": 2}, "b": {"contains": {"const": 2}, "maxContains": 1}}})");
    expect(
        {{"pmconv convert s.json --to draft-07 -q -o out.json --report - | tr -d ' \\n'", 0,
          R"(..."keyword":"minContains"..."witness":{"a":[1,0]}..."keyword":"maxContains"..."witness":{"b":[2,2]}...)"}});
}

} // namespace
} // namespace pmtest
