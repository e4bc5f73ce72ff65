// What holds for every command: the shared options, and the answers to mistakes.
#include "tests/program/program.hpp"

namespace pmtest {
namespace {

// Each command that reads a schema, with that in $S.
const std::pair<std::string, std::string> COMMANDS[] = {
    {"validate", "pmconv validate $S data.json"},
    {"check", "pmconv check $S"},
    {"convert", "pmconv convert $S --to zod"},
    {"reshape", "pmconv reshape $S data.json --to mcp"},
    {"diff", "pmconv diff open.json $S"},
    {"example", "pmconv example $S --minimal"}};

class EveryCommand : public Program {
  protected:
    void SetUp() override {
        Program::SetUp();
        write("data.json", R"({"a": "x"})");
        write("open.json", R"({"type": "object"})");
    }

    void expect_of_each(const std::string &schema, const Row &row, const std::string &but = "") {
        for (const auto &[name, line] : COMMANDS) {
            if (but.find(name) != std::string::npos) continue;
            std::ostringstream script;
            script << "S='" << schema << "'; " << line << " " << row.command;
            expect({{script.str(), row.status, row.out, row.err}});
        }
    }
};

TEST_F(EveryCommand, HeedsTheSharedOptions) {
    struct Case {
        const char *option;
        const char *schema;
        std::string but;
    };
    // With the option the job can be done, and comes out differently.
    const Case cases[] = {
        {"--lenient", R"({"properties": {"a": {"type": "any"}}})"},
        {"--from draft-04", R"({"minimum": 0, "exclusiveMinimum": true})"},
        {"--map https://example.com/=lib", R"({"$ref": "https://example.com/part.json"})"},
        {"--resolve lib", R"({"$ref": "https://example.com/part.json"})"},
        {"--allow-unresolved", R"({"$ref": "absent.json"})", "diff"},
        {"--encoding latin1", "{\"title\": \"\xE9\"}"},
        {"--direction request",
         R"({"type": "object", "required": ["b"], "properties": {"b": {"readOnly": true}}})",
         "check"},
        {"--formats assert",
         R"({"required": ["b"], "type": "object", "properties": {"a": {"format": "date"}, "b": {"type": "string", "format": "date"}}})",
         "check"},
        {"--only A", R"({"$ref": "#/$defs/absent", "$defs": {"A": {"type": "object"}}})",
         "convert diff"},
        {"--strict", R"({"vendor": 1})"},
        {"--quiet", R"({"vendor": 1})"},
        {"--color always", R"({"vendor": 1})"},
        {"--disable-plugin numeric", R"({"minimum": 1})"},
        {"--report -", "{}"}};
    write("lib/part.json", R"({"$id": "https://example.com/part.json"})");
    for (const auto &[option, schema, but] : cases) {
        write("s.json", schema);
        for (const auto &[name, line] : COMMANDS) {
            if (but.find(name) != std::string::npos) continue;
            const Outcome without = run("S=s.json; " + line);
            const Outcome with = run("S=s.json; " + line + " " + option);
            EXPECT_LT(with.status, 2) << name << " " << option << "\n" << with.err;
            EXPECT_NE(with.out + with.err, without.out + without.err) << name << " " << option;
        }
    }
}

TEST_F(EveryCommand, AnswersMistakesAlike) {
    write("broken.json", "{");
    write("odd.json", R"({"vendor": 1})");
    write("deep.json", R"({"items": {"items": {}}})");
    write("s.yaml", "type: object\n");
    write("s.toml", "type = 'object'\n");
    write("defs.json", R"({"$defs": {"A": {"type": "object"}}, "type": "null"})");
    for (const char *schema : {"s.yaml", "s.toml", "defs.json#/$defs/A", "-"}) {
        expect_of_each(schema, {"<s.yaml", 0, "...\n", ""});
    }
    expect_of_each("absent.json",
                   {"-q", 2, "", "absent.json: error: cannot read it: No such...\n"});
    expect_of_each("broken.json", {"-q", 2, "", "broken.json:1:2: error: the file ends...\n"});
    expect_of_each("defs.json#/b", {"-q", 2, "", "defs.json: error: no schema stands at...\n"});
    expect_of_each("defs.json", {"-q --only B", 2, "", "...error: no ... is named \"B\"..."});
    expect_of_each("deep.json", {"-q --limit schema-depth=1", 2, "", "...schema-depth..."});
    expect_of_each("broken.json", {"-q --report -", 2, "{...\"code\": \"syntax\"...}\n", "..."});
    expect_of_each("odd.json", {"-q --strict", 1, "", ""});
    expect_of_each("s.yaml",
                   {">/dev/full", 2, "",
                    "pmconv: error: cannot write to standard output: No space left on device\n"});
    expect_of_each(
        "s.yaml",
        {"--write-index .", 2, "",
         "pmconv: error: ... has no option --write-index; it is for plugins (see ...)\n"});
    expect_of_each("s.yaml",
                   {"--exclude x", 0, "...", "pmconv: hint: --exclude chooses among...\n"},
                   "example");
    // The reader of this pipe has gone before the command starts.
    for (const auto &[name, line] : COMMANDS) {
        expect({{"rm -f p; mkfifo p; exec 3<>p 4>p 3<&-; S=s.yaml; " + line + " >&4", 2, "", ""}});
    }
}

TEST_F(EveryCommand, WritesAProductOnlyOnSuccess) {
    write("odd.json", R"({"vendor": 1, "type": "object"})");
    const std::string verdicts = "validate check diff";
    expect_of_each("odd.json", {"-q -o out --strict; echo $?; test -e out", 1, "1\n", ""},
                   verdicts);
    expect_of_each("odd.json", {"-q -o out && test -s out && rm out", 0, "", ""}, verdicts);
    expect({{"pmconv reshape user.json users.jsonl --to mcp -q -o out; echo $?; test -e out", 1,
             "1\n", ""},
            {"pmconv example user.json --count 3 --output yaml | pmconv validate user.json - "
             "--input yaml",
             0, "3 valid, 0 invalid, 0 unreadable\n", ""},
            {"pmconv convert user.json --to zod --output json", 2, "", "...takes no --output\n"},
            {"pmconv convert user.json -o u.yaml", 0, "", "u.yaml: hint: ...--output yaml...\n"},
            {"pmconv convert user.json -o u.py", 0, "", "u.py: hint: ...--to python...\n"}});
}

TEST_F(EveryCommand, ChoosesAmongTheFilesOfAFolder) {
    write("s/good.json", "{}");
    write("s/bad.json", "{");
    write("cases/good.json", R"([{"schema": {}, "tests": [{"data": 1, "valid": true}]}])");
    write("cases/bad.json", "{");
    for (const std::string words : {"validate open.json s", "check s", "convert s -o out",
                                    "reshape open.json s --to mcp", "diff s s", "test cases"}) {
        expect({{"! pmconv -q " + words, 0, "...", "..."},
                {"pmconv -q --exclude 'b*' " + words, 0, "...", ""},
                {"pmconv -q --include 'g*' " + words, 0, "...", ""},
                {"pmconv -q --include none " + words, 2, "",
                 "pmconv: error: found nothing to ...\n"}});
    }
}

TEST_F(EveryCommand, ReadsDataAlike) {
    write("tagged.yaml", "a: !Ref b\n---\n# nothing\n");
    write("loop.json", R"({"type": "object", "allOf": [{"$ref": "#"}]})");
    write("mixed.jsonl", "1\n{}\n{\n2\n");
    for (const std::string command : {"pmconv validate ", "pmconv reshape --to mcp "}) {
        expect({{command +
                     "open.json tagged.yaml --yaml-tags cloudformation --skip-empty --output json",
                 0,
                 R"({"file": "tagged.yaml", "line": 1, "valid": true, ...})"
                 "\n",
                 ""},
                {command + "loop.json mixed.jsonl --output json | cut -d , -f 2,3", 2,
                 " \"line\": 1, \"valid\": false\n \"line\": 2, \"valid\": null\n \"line\": 3, "
                 "\"valid\": false\n \"line\": 4, \"valid\": false\n",
                 "...mixed.jsonl:2: error: this value enters the loop...\n"},
                {command + "user.json users.jsonl mixed.jsonl -q >/dev/null", 1, "", ""},
                {R"(for i in {1..12}; do echo '{"a": 1, "a": 2}'; done >twice.jsonl; )" + command +
                     "open.json twice.jsonl --report r.json 2>&1 | grep -c warning; grep -c "
                     "duplicate-key r.json",
                 0, "11\n12\n", ""}});
    }
    for (const std::string form : {"text", "json", "flag", "basic"}) {
        expect({{"for q in '' -q; do echo 1 | pmconv validate loop.json - $q --output " + form +
                     " &>/dev/null; echo -n $?; done",
                 0, "11", ""}});
    }
    expect({{R"(mkfifo in out; pmconv reshape user.json - --input jsonl --to mcp <in >out &
                exec 3>in 4<out
                for age in 20 30; do echo "{\"age\": $age}" >&3; read -t 20 -r -u 4 && echo -n "$REPLY"; done
                exec 3>&-; wait $!)",
             0, R"({"age": 20}{"age": 30})", ""}});
}

TEST_F(EveryCommand, TakesAPartOfADocumentByItsName) {
    const std::string only = " shop.yaml --lenient --only ";
    write("new.json", R"({"name": "Rex"})");
    write("pet.json", R"({"type": "object", "required": ["id"]})");
    expect(
        {{"cp \"$SOURCE/docs/examples/shop.yaml\" .", 0, "", ""},
         {"pmconv validate" + only + "CreatePetRequest new.json", 0, ONE_VALID, ""},
         {"pmconv validate" + only + "Pet new.json", 1, "...required property \"id\"...", ""},
         {"pmconv convert" + only + "CreatePetParameters --to mcp", 0,
          "{\n  \"type\": \"object\",...\"dry\"...", ""},
         {"pmconv convert - --only Pet --to gemini -q <shop.yaml", 0, "...\"size\"...", ""},
         {"mkdir s; cp user.json pet.json s; pmconv convert s --only pet --to mcp", 0,
          "...\"required\": [\"id\"]...", ""},
         {"pmconv reshape" + only + "CreatePetRequest new.json --to mcp", 0,
          "{\"name\": \"Rex\"}\n", ""},
         {"pmconv example" + only + "createPet", 2, "",
          "shop.yaml: error: ...its schemas: CreatePetRequest, CreatePetParameters, "
          "CreatePetResponse\n"},
         {"pmconv example" + only + "Pte", 2, "", "...did you mean \"Pet\"?\n"},
         {"pmconv example" + only + "A --only B", 2, "", "...give --only once..."},
         {"pmconv convert" + only + "A --only B --to mcp", 2, "", "...give --only once\n"},
         {"pmconv validate --auto . --only A", 2, "", "pmconv: error: --only needs a SCHEMA\n"},
         {"pmconv diff s s --only A", 2, "", "pmconv: error: --only is for two files...\n"},
         {"sed 's/boolean/string/' shop.yaml >next.yaml; pmconv diff" + only + "Pet next.yaml", 0,
          "proved backward compatible\n", ""},
         {"pmconv diff" + only + "createPet next.yaml", 1, "...parameter dry...1 breaking change\n",
          ""},
         {"pmconv diff" + only + "CreatePetParameters next.yaml", 1,
          "...parameter dry...1 breaking change\n", ""},
         {"pmconv diff" + only + "Pet pet.json", 0, "proved backward compatible\n", ""},
         {"pmconv diff" + only + "Pet pet.json --mode forward -q", 1, "", ""},
         {"sed 's|/pets|/cats|' shop.yaml | pmconv diff" + only + "'POST /pets' - --output json", 1,
          R"(..."code": "removed", ..."schema": "POST /pets request body application/json", ..."witness": {"name": ""}}]})"
          "\n",
          ""},
         {"sed '/parameters:/d; /dry/d' shop.yaml | pmconv diff --lenient shop.yaml -", 1,
          "...parameter dry: it was removed\n  only the old schema accepts: ...\n1 breaking "
          "change\n",
          ""}});
}

TEST_F(EveryCommand, FollowsIdsWithinEachVersionOfAFolder) {
    for (const std::string version : {"1", "2"}) {
        write(version + "/a.json", R"({"not": {"$ref": "https://example.com/b"}})");
        write(version + "/b.json",
              R"({"$id": "https://example.com/b", "maximum": )" + version + "}");
    }
    for (const std::string more : {"", " --resolve 2"}) {
        expect({{"pmconv diff 1 2" + more, 1,
                 "2/...only the old schema accepts: 2\n1 breaking change\n", ""}});
    }
}

TEST_F(EveryCommand, TakesOddNamesOfFoldersLiterally) {
    write("a{b,c}/catalog.json",
          R"({"schemas": [{"fileMatch": ["./x/*.json"], "url": "s.json"}]})");
    write("a{b,c}/s.json", "true");
    write("a{b,c}/.gitignore", "x/!(a).json\n");
    write("a{b,c}/x/b.json", "1");
    write("a{b,c}/x/!(a).json", "1");
    expect({{"cd a{*; pmconv validate --catalog catalog.json x --output json; mkdir .git\n"
             "pmconv validate --catalog catalog.json x",
             0, "...!(a)...b.json...\n" + std::string(ONE_VALID), ""}});
}

TEST_F(EveryCommand, ReadsACatalogThroughAMap) {
    write("site/catalog.json", R"({"schemas": [{"fileMatch": ["data.json"], "url": "s.json"}]})");
    write("site/s.json", "false");
    expect({{"pmconv validate data.json --catalog https://example.com/a/catalog.json --map "
             "https://example.com/=none --map https://example.com/a/=site",
             1, std::string("...") + ONE_INVALID, ""}});
}

} // namespace
} // namespace pmtest
