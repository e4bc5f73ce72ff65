// A whole project's files: walking folders, --auto, and converting folders.
#include "tests/program/program.hpp"

namespace pmtest {

namespace {

const char *const PORT =
    R"({"properties": {"port": {"type": "integer"}}, "additionalProperties": false})";
const std::string FILES = " --output json | cut -d'\"' -f4 | xargs";

} // namespace

TEST_F(Program, ReadsTomlOnlyWhereItIsAskedFor) {
    write("port.json", PORT);
    write("data/port.toml", "# settings\nport = \"eighty\"\n");
    write("data/a.json", "{}");
    write("data/old/b.json5", "{port: 1}");
    write("data/README.md", "# Data\n");
    const std::string validate = "pmconv validate port.json ";
    expect({{validate + "data/port.toml", 1, "data/port.toml:2:8: error: $.port: ...", ""},
            {validate + "data/port.toml --disable-plugin toml", 2, "...",
             "...no plugin reads TOML..."},
            {validate + "data/README.md", 2, ONE_UNREADABLE,
             "data/README.md: error: no plugin reads..."},
            {validate + "data --strict", 0, ONE_VALID,
             "data/old/b.json5: hint: ...--include...1 more place)\n"},
            {validate + "data --include '*.{json5,toml}'" + FILES, 1,
             "data/old/b.json5 data/port.toml\n", ""},
            {validate + "data --include '**' --exclude old --exclude data/*.toml" + FILES, 0,
             "data/a.json\n", ""},
            {validate + "data --include 'old/*'" + FILES, 0, "data/old/b.json5\n", ""}});
}

TEST_F(Program, NamesTheOptionThatWouldCureAnError) {
    write(
        "object.json",
        R"({"type": "object", "properties": {"become": {"const": true}, "mode": {"const": 420}}})");
    write("rendered.yaml", "---\n# Source: job.yaml\n\n---\n# Source: map.yaml\nkind: Map\n---\n");
    write("play.yaml", "become: yes\nmode: 0644\nother: no\n");
    write("empty.yaml", "");
    const std::string validate = "pmconv validate object.json ";
    expect({{validate + "rendered.yaml", 1, "rendered.yaml:1:1: error: ...1 valid, 2 invalid...",
             "rendered.yaml:1:1: hint: ...--skip-empty (and in 1 more place)\n"},
            {validate + "rendered.yaml empty.yaml --skip-empty", 0, ONE_VALID, ""},
            {validate + "empty.yaml", 1, std::string("...") + ONE_INVALID, "...--skip-empty\n"},
            {validate + "play.yaml", 1, "...",
             "play.yaml:1:9: hint: yes, no...--input yaml-1.1\nplay.yaml:2:7: hint: ...octal...\n"},
            {validate + "play.yaml --input yaml-1.1", 0, ONE_VALID, ""},
            {"echo 'become: !reference [a]\na: true' >ci.yml; " + validate +
                 "ci.yml --yaml-tags gitlab",
             0, ONE_VALID, ""},
            {"echo '{}' >any.json; pmconv validate any.json play.yaml", 0, ONE_VALID, ""}});
}

TEST_F(Program, FilesNameTheirSchemas) {
    write("p/app.schema.json", PORT);
    write("p/app.json", R"({"$schema": "./app.schema.json", "port": "x"})");
    write("p/app.yaml", "# yaml-language-server: $schema=./app.schema.json\nport: x\n");
    write("p/in/app.toml", "#:schema ../app.schema.json\nport = 'x'\n");
    write("p/good.json", R"({"$schema": "app.schema.json", "port": 1})");
    write("p/template.yaml", "a: {{ b }}\n");
    write("broken.json", "{\n\"$schema\": \"p/app.schema.json\" \"port\": 1}");
    write("two.yaml",
          "$schema: p/app.schema.json\n\n# yaml-language-server: $schema=user.json\n---\nage: 1\n");
    write("far.json", R"({"$schema": "nowhere.json"})");
    write("strict.json", R"({"properties": {"$schema": {"const": "other"}}, "tpye": 1})");
    write("held.json", R"({"$schema": "strict.json"})");
    expect({{"pmconv validate --auto p", 1,
             "p/app.json:1:42: error: $.port: expected an integer...\np/app.yaml:2:7: error: "
             "$.port: ...\n"
             "p/in/app.toml:2:8: error: $.port: ...\n1 valid, 3 invalid, 0 unreadable, 2 without a "
             "schema\n",
             ""},
            {"pmconv validate p/app.json --output json | grep -o instanceLocation.....", 1,
             "instanceLocation\": \"/\n", ""},
            {"pmconv validate p/good.json --output flag", 0, "{\"valid\": true}\n", ""},
            {"pmconv validate broken.json", 1,
             std::string("broken.json:2:32: error: ...") + ONE_UNREADABLE, ""},
            {"pmconv validate two.yaml", 1,
             "two.yaml:5:6: error: $.age: ...\n1 valid, 1 invalid...", ""},
            {"pmconv validate far.json", 2, "...1 undecided\n",
             "nowhere.json: error: ...\nfar.json:1:13: error: not checked..."},
            {"pmconv validate --auto held.json ./held.json 2>&1 | grep -c tpye", 1, "1\n", ""},
            {"pmconv validate held.json -q", 1, "", ""},
            {"pmconv validate --auto ann.json users.jsonl", 2, "",
             "...nothing was checked: ...2 files..."}});
}

TEST_F(Program, ACatalogAndGitignoreChooseTheFiles) {
    write("r/.git/info/exclude", "local.yml\n");
    write("r/.gitignore", "# note\nbuild/\n/top.yml\n*.gen.yml\n!keep.gen.yml\n");
    write("r/src/.gitignore", "deep/**/x.yml\n");
    write("r/meta/port.json", PORT);
    write("r/meta/catalog.json", R"({"schemas": [{"url": "none.json"},
        {"fileMatch": ["**/.github/workflows/!(skip).yml", ".apprc", "src/**/*.yml", "!no.yml", "{top,local}.yml"],
         "url": "port.json"}]})");
    for (const char *name :
         {".github/workflows/ci.yml", ".github/workflows/skip.yml", ".cache/top.yml", ".apprc",
          "top.yml", "local.yml", "src/top.yml", "src/no.yml", "src/build/a.yml", "src/a.gen.yml",
          "src/keep.gen.yml", "src/deep/er/x.yml"}) {
        write(std::string("r/") + name, "port: 1\n");
    }
    write("bad.json", R"({"schemas": [{"url": "a", "fileMatch": "b"}]})");
    expect({{"cd r; pmconv validate --catalog meta/catalog.json ." + FILES, 0,
             "./.apprc ./.github/workflows/ci.yml ./src/keep.gen.yml ./src/top.yml\n",
             "./.cache: hint: passed over..."},
            {"cd r/src; pmconv validate --catalog ../meta/catalog.json . a.gen.yml" + FILES, 0,
             "./keep.gen.yml ./top.yml a.gen.yml\n", ""},
            {"pmconv validate r/meta/port.json r/src/build", 0, ONE_VALID, ""},
            {"pmconv validate --catalog bad.json r", 2, "",
             "bad.json:1:40: error: \"fileMatch\" must..."},
            {"pmconv validate --catalog ann.json r", 2, "", "...a catalog needs \"schemas\"..."}});
}

TEST_F(Program, SaysWhenGithubWouldHideAnnotations) {
    const std::string validate = "yes '{\"age\": 1, \"age\": 1}' | head -$n >a,b.jsonl; "
                                 "pmconv validate user.json a,b.jsonl --output github";
    expect({{"n=10; " + validate + " 2>&1 | grep -c ::notice", 1, "0\n", ""},
            {"n=12; " + validate, 1,
             "...line=10,col=19,title=minimum::$.age...line=11,col=19,title=minimum::a,b.jsonl:11:"
             "19: $.age..."
             "::notice title=pmconv::GitHub shows only 10 of these 12 errors...12 warnings...",
             "...::a,b.jsonl:12:12: the key..."}});
}

TEST_F(Program, ConvertsAFolderToADialect) {
    write("in/common.yaml",
          "definitions:\n  Stamp: {required: [at]}\n  Pair: {items: [{type: string}]}\n");
    write("in/ids/a.json", R"({"$id": "https://example.com/a", "items": [{"minimum": 3}]})");
    write("in/sub/ship.json",
          R"({"properties": {"made": {"$ref": "../common.yaml#/definitions/Stamp"},
        "first": {"$ref": "../common.yaml#/definitions/Pair/items/0"},
        "size": {"$ref": "https://example.com/a#/items/0"}, "default": {"$ref": "../common.yaml"}},
        "default": {"$ref": "../common.yaml#/definitions/data"}})");
    write("in/out.json", R"({"$ref": "../user.json"})");
    write("ship.json", R"({"made": {}, "first": 1, "size": 2})");
    const std::string convert = "pmconv convert in --from draft-07 --strict ";
    const std::string references = " && grep -rho '\"[^\"]*\\(common\\|user\\|com/a#\\)[^\"]*\"' ";
    expect(
        {{convert + "-o new/deep" + references + "new/deep/sub new/deep/out.json", 0,
          "\"../common.yaml#/$defs/Stamp\"\n\"../common.yaml#/$defs/Pair/prefixItems/0\"\n"
          "\"https://example.com/a#/prefixItems/0\"\n\"../common.yaml\"\n"
          "\"../common.yaml#/definitions/data\"\n\"../../user.json\"\n",
          ""},
         {"cat new/deep/common.yaml", 0,
          "$schema: https://json-schema.org/draft/2020-12/schema\n$defs:\n  Stamp:\n    "
          "required:\n      - at\n"
          "  Pair:\n    prefixItems:\n      - type: string\n",
          ""},
         {"pmconv validate new/deep/sub/ship.json ship.json --resolve new/deep/ids | grep -c error",
          1, "3\n", ""},
         {convert +
              "-o json --output json --merge --dedupe && pmconv check json --resolve json/ids",
          0, "4 valid...", ""},
         {convert + "-o api --to openapi-3.1 --exclude out.json" + references + "api/sub", 0,
          "\"../common.yaml#/components/schemas/Stamp\"\n...", ""},
         {"mkdir -p stuck/sub/ship.json; " + convert + "-o stuck; find stuck | xargs", 0,
          "stuck stuck/sub stuck/sub/ship.json\n", "stuck/sub/ship.json: error: cannot write..."},
         {"echo '{\"type\": 1}' >in/z.json; " + convert + "-o none; test ! -e none", 0, "",
          "in/z.json:1:..."}});
}

TEST_F(Program, ConvertsAFolderToOneModule) {
    write("in/common.yaml",
          "$defs:\n  Stamp: {type: object, required: [at], properties: {at: {type: string}}}\n");
    for (const char *name : {"in/dock.yaml", "in/ship.yaml"}) {
        write(name, "type: object\nproperties:\n  made: {$ref: 'common.yaml#/$defs/Stamp'}\n");
    }
    expect({{"pmconv convert in --to typescript -o a.ts && grep -oE '(type|interface) \\w+|: "
             "Stamp' a.ts | sed 's/.* //' | sort | xargs",
             0, "Dock Ship Stamp Stamp Stamp\n", ""},
            {"pmconv convert in --to typescript -o src/types && cmp a.ts src/types/index.ts", 0, "",
             ""},
            {"pmconv convert in --to rust | grep -c 'pub struct Stamp'", 0, "1\n", ""},
            {"pmconv convert in --to rust --output yaml", 2, "",
             "...rust is not written as JSON..."}});
}

TEST_F(Program, ReadsOtherLanguagesPatternsOnlyWhenLenient) {
    write("foreign.json", R"({"properties": {"code": {"pattern": "\\A[0-9]{4}\\z"}},
        "patternProperties": {"^[[:upper:]]$": false, "^[A-Z]$": true}})");
    write("flag.json", R"x({"pattern": "(?i)^a$"})x");
    write("behind.json",
          R"x({"anyOf": [{"pattern": "(?<=a+)b"}, {"pattern": "(?<!\\.(git|lock))$"}]})x");
    write("data.jsonl", "{\"code\": \"1234\"}\n{\"A\": 1}\n");
    expect({{"pmconv validate foreign.json data.jsonl", 1, "data.jsonl:1:...1 valid, 1 invalid...",
             "...warning: the pattern ...--lenient...warning: the pattern ...[:upper:]..."},
            {"pmconv validate foreign.json data.jsonl --lenient", 1,
             "data.jsonl:2:...1 valid, 1 invalid...", ""},
            {"pmconv check flag.json", 1, "...bad pattern...--lenient...", ""},
            {"pmconv convert flag.json --lenient --strict", 0, "...\"(?:^[Aa]$)\"...", ""},
            {"pmconv check behind.json", 0, ONE_VALID,
             "behind.json:1:13: warning: the pattern \"(?<=a+)b\" can be converted, but validation "
             "cannot "
             "run it: a look-behind has no bound on its length\n"}});
}

} // namespace pmtest
