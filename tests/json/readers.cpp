// The readers of TOML and JSON5, and text that no reader is meant for.
#include "tests/json/reading.hpp"
#include "tests/support/stack.hpp"

using namespace pmtest;
using namespace std::string_literals;

namespace {

TEST(Toml, ReadsValues) {
    expect_readings(
        "a.toml",
        {
            {"", "{}"},
            {"a = [+1_000, -0, 0xDEAD_beef, 0o17, 0b101, 18446744073709551616, 1_0.2_5, 5e+0_1, "
             "true]",
             R"({"a":[1000,0,3735928559,15,5,18446744073709551616,10.25,50.0,true]})"},
            {R"(a = ["\e\x41\u00e9\U0001F600\t", 'C:\dir', ""])",
             R"({"a":["\u001bAé😀\t","C:\\dir",""]})"},
            {"a = \"\"\"\r\nx\\\n   y\r\n\"z\"\"\"\"\nb = '''it's'''''",
             R"({"a":"xy\n\"z\"","b":"it's''"})"},
            {"a = [1979-05-27 07:32z, 1979-05-27t00:32:00.5-07:00, 2024-02-29, 07:32, "
             "2000-01-01T01:02]",
             R"({"a":["1979-05-27T07:32:00Z","1979-05-27T00:32:00.5-07:00","2024-02-29","07:32:00","2000-01-01T01:02:00"]})"},
            {"a = {\n  b.c = 1, # note\n  d = [\n],\n}", R"({"a":{"b":{"c":1},"d":[]}})"},
            {"[x.y]\n1 = 1\n[z]\n[x]\n\"\" . 'b c' = 2",
             R"({"x":{"y":{"1":1},"":{"b c":2}},"z":{}})"},
            {"[[a]]\n[a.b]\n[[a]]\n[[a.c]]\nd = 1", R"({"a":[{"b":{}},{"c":[{"d":1}]}]})"},
        });
}

TEST(Toml, SaysWhatIsWrongAndWhere) {
    std::string wide;
    for (int i = 0; i < 40; i++) wide += "k" + std::to_string(i) + " = 1\n";
    expect_readings(
        "a.toml", {
                      {"a = 1\na = 2", "malformed",
                       "2:1: syntax: \"a\" is already defined as a value, at line 1"},
                      {wide + "k3 = 1", "malformed",
                       "41:1: syntax: \"k3\" is already defined as a value, at line 4"},
                      {wide + "k30 = 1", "malformed", "at line 31"},
                      {"[a]\n[a]", "malformed", "2:2: syntax: \"a\" is already defined as a table"},
                      {"a.b = 1\n[a]", "malformed", "2:2: "},
                      {"[a.b]\n[a]\nb.c = 1", "malformed", "3:1: "},
                      {"a = {}\n[a.b]", "malformed", "a whole inline table"},
                      {"a = []\n[[a]]", "malformed", "2:3: "},
                      {"é = 1", "malformed", "1:1: syntax: expected a key"},
                      {"a = eighty", "malformed",
                       "1:5: syntax: expected a value, with quotes around a string"},
                      {"a = 1.2.3", "malformed", "1:5: syntax: this is no number"},
                      {"a = 012", "malformed", "no number"},
                      {"a = 2023-02-29", "malformed", "1:5: syntax: this is no date"},
                      {"a = -inf", "malformed", "1:5: not-json: JSON cannot hold -inf"},
                      {"a = 'é' b = 1", "malformed", "1:9: syntax: expected the end of the line"},
                      {"a = [1,\n", "malformed", "1:5: syntax: this bracket is never closed"},
                      {R"(a = "\ud800")", "malformed", "names no Unicode character"},
                      {"a = 1\n# \xFF", "malformed", "2:3: encoding"},
                      {"a = 1\rb = 2", "malformed", "1:6: syntax: the character U+000D"},
                      {"a\0=\0001\0"s, "malformed", "looks like UTF-16LE"},
                      {"\xFF\xFE"
                       "a\0=\0001\0"s,
                       R"({"a":1})"},
                      {"a = " + repeat("[", 100000), "failed", "data-depth"},
                      {"[a" + repeat(".a", 100000) + "]", "failed", "data-depth"},
                      {"a = 0x" + repeat("f", 1000000), "failed", "number-digits"},
                  });
}

TEST(Toml, ValuesKnowTheirPlaces) {
    const std::string text = "# note\n'é'.b = [1,\n  {c = 2}]\n\n[[t]]\n[[t]]\n  k = ''\n";
    EXPECT_EQ(place_in("a.toml", text, "/é/b", PM_AT_KEY), "2:5");
    EXPECT_EQ(place_in("a.toml", text, "/é/b/1/c"), "3:8");
    EXPECT_EQ(place_in("a.toml", text, "/t/1"), "6:1");
    EXPECT_EQ(place_in("a.toml", text, "/t/1/k"), "7:7");
}

TEST(Json5, ReadsWhatEcmaScriptWould) {
    expect_readings(
        "a.json5", {
                       {"// note\n{a: 1, $é_2: [2,], /* x */ '\"': null, \\u0062: true,}\u00A0",
                        R"({"a":1,"$é_2":[2],"\"":null,"b":true})"},
                       {"[+1, .5, 5., -0xFF, 1e2, 0X10000000000000000]",
                        "[1,0.5,5.0,-255,100.0,18446744073709551616]"},
                       {"'a\\\r\nb\\x41\\0\\v\\q\\'\\ud83d\\ude00'", R"("abA\u0000\u000bq'😀")"},
                       {"{a: 1, a: 2}", R"({"a":2})", "1:8: duplicate-key"},
                       {"[\n-Infinity]", "malformed", "2:1: not-json: JSON cannot hold -Infinity"},
                       {"[01]", "malformed", "cannot start with 0"},
                       {"{a-b: 1}", "malformed", "1:3: syntax: expected \":\""},
                       {"[1 2]", "malformed", "1:4: syntax: expected \",\" or \"]\""},
                       {"[,]", "malformed", "1:2: syntax: expected a value"},
                       {"'a\nb'", "malformed", "1:1: syntax: the string has no closing quote"},
                       {"1 /*", "malformed", "1:3: syntax: the comment is never closed"},
                       {"1 2", "malformed", "expected the end of the file"},
                       {"// only this", "malformed", "expected a value, found the end of the text"},
                       {repeat("[", 100000), "failed", "data-depth"},
                       {"0x" + repeat("f", 1000000), "failed", "number-digits"},
                   });
    EXPECT_EQ(place_in("a.json5", "{/* é\n */ é: ['é', 2]}", "/é/1"), "2:14");
}

TEST(Readers, ReachTheLimitOnDepthWithASmallStack) {
    const std::string deep = repeat("[", 999) + repeat("]", 999);
    on_small_stack([&] {
        expect_readings("a.json5", {{deep, deep}});
        expect_readings("a.toml", {{"a = " + deep, "{\"a\":" + deep + "}"},
                                   {"a = " + repeat("{a = ", 2000), "failed", "data-depth"}});
        expect_readings("a.yaml", {{repeat("- ", 998) + "[]", deep},
                                   {"&a " + deep, deep},
                                   {repeat("{a: ", 2000), "failed", "data-depth"},
                                   {repeat("[a: ", 2000), "failed", "data-depth"}});
    });
}

TEST(OtherSyntaxes, AreNeverOneYamlString) {
    expect_readings(
        "settings",
        {
            {"# settings\nport = 80\n", "malformed", "2:1: unknown-syntax: this is no JSON"},
            {"# people\nname,age\nAnn,30\n", "malformed", "only one string"},
            {"# note\n<a>b</a>\n", "malformed", "only one string"},
            {"# settings\ntitle = \"a: b\"\n", "malformed", "a key with = in it"},
            {"# nothing else\n", "malformed", "only comments"},
            {"# note\nport: 80\n", R"({"port":80})"},
            {"# note\n'text'\n--- text\n---\n", R"("text" "text" null)"},
        });
    expect_readings("a.INI", {{"# a\nb: 1", "", "unknown-syntax: no plugin reads INI (.ini)"}});
    expect_readings("a.xml", {{"{}", "{}"}}, {.syntax = "json"});
    expect_readings("https://example.com/schema.html", {{"{}", "{}"}});
}

TEST(Encodings, KeepTheCharactersOfSyntax) {
    // The second byte of 表 is that of a backslash.
    expect_readings("a.json", {{"[\"\\\\d~\\n\x95\x5C\"]", R"(["\\d~\n表"])"}},
                    {.encoding = "SHIFT_JIS"});
    expect_readings("a.json", {{R"({"$a": "\\"})", R"({"$a":"\\"})"}}, {.encoding = "ISO646-SE"});
    expect_readings("a.json", {{"\"\xA5\"", "\"¥\""}}, {.encoding = "latin1"});
}

} // namespace
