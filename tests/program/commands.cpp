// Usage, convert, check and plugins.
#include "tests/program/program.hpp"

namespace pmtest {

TEST_F(Program, RefusesWrongUsage) {
    const std::pair<const char *, const char *> cases[] = {
        {"", "name a command"},
        {"valdate", R"(unknown command "valdate"; did you mean "validate"?)"},
        {"check --stric user.json", R"(unknown option "--stric"; did you mean "--strict"?)"},
        {"check --qiuet=1 user.json", R"(unknown option "--qiuet"; did you mean "--quiet"?)"},
        {"check -x user.json", R"(unknown option "-x")"},
        {"convert user.json --to", "--to needs a value"},
        {"convert user.json -o", "--out needs a value"},
        {"convert user.json --bundle=no", "--bundle takes no value"},
        {"convert user.json --output x", R"(--output takes json|yaml, not "x"; use -o)"},
        {"convert user.json --to draft-7", R"(unknown target "draft-7"; did you mean "draft-07"?)"},
        {"convert user.json --from 2020", R"(unknown dialect "2020")"},
        {"convert user.json --pass nothing", R"(unknown pass "nothing")"},
        {"convert user.json --set a=b", R"(the target 2020-12 has no setting "a")"},
        {"convert user.json ann.json", R"(unexpected operand "ann.json")"},
        {"convert user.json -o user.ts", "name the target for user.ts with --to"},
        {"validate user.json ann.json --report ./ann.json", "--report would replace ann.json"},
        {"convert user.json -o a --report a", "--report would replace a"},
        {"reshape user.json ann.json", "reshape needs --to"},
        {"example user.json --seed x", "--seed takes a whole number"},
        {"validate", "validate needs SCHEMA DATA"},
        {"validate - -", "standard input can be read only once"},
        {"validate user.json ann.json --output jsno", R"(--output takes ...did you mean "json"?)"},
        {"validate user.json ann.json --jobs 0", "--jobs takes a whole number above zero"},
        {"validate user.json ann.json -j 99999999999999999999", "--jobs takes a whole number"},
        {"plugins --output github", "--output takes text|json,"},
        {"check user.json --map nothing", "--map takes PREFIX=DIR"},
        {"check user.json --limit data-dept=1", R"(unknown limit ...did you mean "data-depth"?)"},
        {"check user.json --limit x=1", R"(unknown limit "x"; there are: data-depth, )"},
        {"check user.json --limit documents=-1", "the limit documents takes a whole number"},
        {"$'\\e[2J'", R"(unknown command "\u001b[2J")"}};
    for (const auto &[words, complaint] : cases) {
        expect({{std::string("pmconv ") + words, 2, "",
                 std::string("pmconv: error: ") + complaint + "..."}});
    }
}

TEST_F(Program, TakesOptionsAnywhere) {
    expect({{"pmconv --output=flag -j2 validate user.json ann.json", 0, "{\"valid\": true}\n", ""},
            {"POSIXLY_CORRECT=1 pmconv validate user.json ann.json -q", 0, "", ""},
            {"cp ann.json ./--help; pmconv validate user.json -- --help", 0, ONE_VALID, ""},
            {"pmconv --version", 0, "pmconv " PM_VERSION "\n", ""},
            {"pmconv --help", 0, "Usage: ...validate...check...convert...plugins...", ""},
            {"pmconv help check", 0, "Usage: pmconv check...Examples:\n  pmconv check ...", ""}});
}

TEST_F(Program, Converts) {
    write("old.json", R"({"$schema": "http://json-schema.org/draft-04/schema#", "minimum": 1,)"
                      R"( "exclusiveMinimum": true})");
    write("outer.json", R"({"items": {"$ref": "https://example.com/inner.json"}})");
    write("lib/inner.json", R"({"$id": "https://example.com/inner.json", "maxLength": 7})");
    write("defs.yaml", "$defs:\n  small: {maximum: 3}\n");
    expect(
        {{"pmconv convert old.json", 0, "{...2020-12...\"exclusiveMinimum\": 1\n}\n", ""},
         {"pmconv convert - --to draft-07 <old.json", 0, "{...draft-07...}\n", ""},
         {"pmconv convert old.json --id urn:a --title T --description D | grep -cE "
          "'urn:a|\"[TD]\"'",
          0, "3\n", ""},
         {"pmconv convert old.json --to openapi-3.1 --name Size", 0, "...\"Size\": {...", ""},
         {"pmconv convert 'defs.yaml#/$defs/small'", 0, "...\n  \"maximum\": 3\n}\n", ""},
         {"pmconv convert outer.json", 0, "...\"$ref\": \"https://example.com/inner.json\"...", ""},
         {"pmconv convert outer.json --bundle", 2, "",
          "outer.json:1:...example.com/inner.json...--resolve..."},
         {"pmconv convert outer.json --to typescript", 2, "", "...--resolve..."},
         {"pmconv convert outer.json --bundle --allow-unresolved", 0, "{...", "...warning..."},
         {"pmconv convert outer.json --bundle --resolve lib", 0, "...\"maxLength\": 7...", ""},
         {"pmconv convert outer.json --bundle --map https://example.com/=lib", 0,
          "...\"maxLength\": 7...", ""},
         {R"(echo '{"allOf": [{"minimum": 1}, {"minimum": 2}]}' | pmconv convert - --merge)", 0,
          "...schema\",\n  \"minimum\": 2\n}\n", ""}});
}

TEST_F(Program, FoldsWarningsAndReportsThemAll) {
    write("odd.json", R"({"vendor": 1, "items": {"vendor": 2, "not": {"vendor": 3}}})");
    expect({{"pmconv convert odd.json --report r.json", 0, "...\"vendor\": 3...",
             "odd.json:1:2: warning: ...\"vendor\"... (and in 2 more places)\n"},
            {"grep -c unknown-keyword r.json", 0, "3\n", ""},
            {"pmconv convert odd.json --quiet", 0, "{...}\n", ""},
            {"pmconv convert odd.json --strict --report s.json", 1, "",
             "...pmconv: error: 3 warnings, and --strict allows none\n"},
            {"cmp r.json s.json", 0, "", ""},
            {"pmconv convert odd.json --strict --quiet", 1, "", ""},
            {"pmconv convert absent.json --report - -q", 2, "{\n  \"exact\": false...unreadable...",
             "absent.json: error: ...No such file or directory\n"}});
}

TEST_F(Program, Checks) {
    write("schemas/a.json", R"({"minLength": -1})");
    write("schemas/b.yaml", "pattern: '('\n");
    write("schemas/c.json", R"({"$ref": "#/$defs/absent"})");
    write("schemas/d.json", R"({"requried": ["a"]})");
    write("broken.json", "{");
    expect(
        {{"pmconv check user.json", 0, ONE_VALID, ""},
         {"pmconv check schemas", 1,
          "schemas/a.json:1:15: error: ...\nschemas/b.yaml:1:...error: ...\n"
          "schemas/c.json:1:...error: ...\n1 valid, 3 invalid, 0 unreadable\n",
          "schemas/d.json:1:2: warning: ...did you mean \"required\"?\n...nothing was checked..."},
         {"pmconv check -q schemas", 1, "", ""},
         {"pmconv check -q --strict schemas/d.json", 1, "", ""},
         {"pmconv check broken.json user.json", 2, "1 valid, 0 invalid, 1 unreadable\n",
          "broken.json:1:...error: ..."},
         {"pmconv check user.json --limit schema-depth=1", 2, "..., 1 undecided\n",
          "...schema-depth..."},
         {"pmconv check schemas/a.json --output github", 1,
          "::error file=schemas/a.json,line=1,col=15,title=...", ""},
         {"pmconv check user.json schemas/a.json broken.json --output json", 2,
          "{\"file\": \"user.json\", \"valid\": true, \"diagnostics\": []}\n"
          "{\"file\": \"schemas/a.json\", \"valid\": false, ...#/minLength...}]}\n"
          "{\"file\": \"broken.json\", \"valid\": null, ...}]}\n",
          "broken.json:..."},
         {"pmconv check -q user.json schemas/d.json user.json --report -", 0,
          "...\"enforced\": [...\"type\"...\"fallback\": [\"requried\"]...unknown-keyword...", ""},
         {"pmconv check -q user.json user.json --report - | grep -o '\"minimum\"'", 0,
          "\"minimum\"\n", ""},
         {"mkdir none; pmconv check none", 2, "", "pmconv: error: found nothing to check\n"}});
}

TEST_F(Program, ListsAndChoosesPlugins) {
    write("short.json", R"({"type": "string", "minLength": 3})");
    write("corrupt/one.so", "no code");
    write("corrupt/two.so", "no code");
    expect(
        {{"chmod -R o-w .; pmconv plugins", 0,
          "...\nstring " PM_VERSION "  /.../string.so\n...  keyword minLength: import, compile...",
          ""},
         {"pmconv plugins --output json", 0, "[\n  {\n    \"name\": ...\"claims\": [...]\n", ""},
         {"pmconv plugins --no-default-plugins", 0, "", ""},
         {"mkdir own; cp \"$BUILD\"/libcore/.libs/pmconv/plugins/string.so own\n"
          "pmconv plugins --plugin-dir own | grep 'keyword minLength'",
          0, "...(overrides /...plugins/string.so)\n...(overridden by /...own/string.so)\n", ""},
         {"PMCONV_PLUGIN_PATH=$PWD/own pmconv plugins", 0, "string .../own/string.so\n...", ""},
         {"pmconv check user.json --plugin-dir corrupt", 0, ONE_VALID,
          "...one.so...warning...two.so...warning..."},
         {"pmconv check user.json --plugin-dir corrupt --strict", 1, "", "...--strict..."},
         {"echo '\"a\"' | pmconv validate short.json - --disable-plugin string --report r.json", 0,
          ONE_VALID, "short.json:1:20: warning: ...minLength..."},
         {"cat r.json", 0, "{\n  \"exact\": false...\"fallback\": [\"minLength\"]...", ""},
         {"echo 1 | pmconv validate -q short.json - --disable-plugin string", 1, "", ""}});
}

TEST_F(Program, CompletesInBash) {
    const std::pair<const char *, const char *> cases[] = {
        {"va", "validate"},
        {"convert --bu", "--bundle"},
        {"check --bu", ""},
        {"validate --output ''", "text json flag basic detailed github"},
        {"plugins --output =", "text json"},
        {"convert --to = types", "typescript"},
        {"convert --to swag", ""},
        {"reshape --to m", "mcp mongodb"},
        {"convert --set ext", "extras="},
        {"check --limit data", "data-depth="},
        {"check --from 2019", "2019-09"},
        {"check --disable-plugin uneval", "unevaluated"},
        {"check --strict --q", "--quiet"}};
    for (const auto &[words, offered] : cases) {
        expect(
            {{std::string(". \"$SOURCE/tools/completions/pmconv\"; COMP_WORDS=(pmconv ") + words +
                  "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _pmconv; echo \"${COMPREPLY[*]}\"",
              0, std::string(offered) + "\n", ""}});
    }
}

} // namespace pmtest
