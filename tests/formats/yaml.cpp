// The YAML reader, through the library's inputs.
#include "tests/formats/support.hpp"
#include "tests/json/reading.hpp"

using namespace pmtest;

namespace {

void expect_cases(const std::vector<ReadingCase> &cases, pm_read_options options = {}) {
    expect_readings("data.yaml", cases, options);
}

TEST(Yaml, ScalarsFollowTheCoreSchema) {
    expect_cases({
        {"[no, on, Yes, 2024-01-01, 1_000, 12:30, 0b1, 0x, 0o8, -0x1, ., 1e, tRUE, inf, <<]",
         R"(["no","on","Yes","2024-01-01","1_000","12:30","0b1","0x","0o8","-0x1",".","1e","tRUE","inf","<<"])"},
        {"[~, null, Null, NULL, true, True, FALSE]", "[null,null,null,null,true,true,false]"},
        {"a:\nb: ''", R"({"a":null,"b":""})"},
        {"[12, +12, 012, 0o14, 0xC, -012, 00, 0x0]", "[12,12,12,12,12,-12,0,0]"},
        {"[.5, -.5, +00.25, 25e-2, 0.1]", "[0.5,-0.5,0.25,0.25,0.1]"},
        {"[123456789012345678901234567890, 0x100000000000000000000000000000000, 0x3B9ACA00]",
         "[123456789012345678901234567890,340282366920938463463374607431768211456,1000000000]"},
        {"- '1'\n- \"true\"\n- |-\n  null\n- \"a\\0b\"", R"(["1","true","null","a\u0000b"])"},
        {"a: -.inf", "malformed", "1:4: not-json: JSON cannot hold -.inf"},
        {"- 1\n- .NaN", "malformed", "2:3: not-json: JSON cannot hold .NaN"},
        {"%YAML 1.2\n--- no", "\"no\""},
        {"%YAML 1.1\n--- no", "\"no\"", "1:1: yaml-version"},
    });
}

TEST(Yaml, AWholeFloatIsNoIntegerInDraft4) {
    Schema schema = import(R"({"type": "integer"})", nullptr, {.dialect = "draft-04"});
    Owned<pm_validator, pm_validator_free> validator(pm_validator_new(schema.get(), nullptr));
    for (std::string text : {"1", "1.", "1.e0", "!!float 1"}) {
        Document data(pm_document_read(shared_context(), "a.YML", text.data(), text.size(), nullptr,
                                       nullptr));
        ASSERT_TRUE(data && validator) << text;
        EXPECT_EQ(pm_validator_test(validator.get(), pm_document_root(data.get()), nullptr),
                  text == "1" ? PM_VALID : PM_INVALID)
            << text;
    }
}

TEST(Yaml, OnlyCarriageReturnAndLineFeedEndALine) {
    for (std::string character : {"\xC2\x85", "\u2028", "\u2029"}) {
        std::string text = "a " + character + " b";
        expect_cases({{"- " + text, "[" + quote(text) + "]"},
                      {"\"" + text + "\"", quote(text)},
                      {"- " + text + "\n- \"\\ufdd0\"", "[" + quote(text) + ",\"\ufdd0\"]"}});
    }
    expect_cases({{"a: 1\r\n---\r\nb: |\r\n  x\r\n---\r.nan\r", R"({"a":1} {"b":"x\n"} malformed)",
                   "6:1: "}});
}

TEST(Yaml, KeysAndTags) {
    expect_cases({
        {"{200: a, 1.10: b, true: c, ~: d, .inf: e}",
         R"({"200":"a","1.10":"b","true":"c","~":"d",".inf":"e"})"},
        {"- &k 0x1\n- *k : a", R"([1,{"0x1":"a"}])"},
        {"? [a]\n: b", "malformed", "1:3: not-json: a sequence cannot be a key"},
        {"1: a\n'1': b", R"({"1":"b"})", "2:1: duplicate-key"},
        {"[!!str 1, ! 2, !!int '3', !!null '', !!bool 'true', !!seq [], !!binary 1234]",
         R"(["1","2",3,null,true,[],"1234"])"},
        {"a: !!int x", "malformed", "1:4: syntax: the value does not fit its tag !!int"},
        {"a: !!map []", "malformed", "!!map"},
        {"a: !!float .inf", "malformed", "JSON cannot hold"},
        {"a: !Ref b", R"({"a":"b"})", "1:4: unknown-tag: the tag !Ref is unknown"},
        {"!!set {a, b}", R"({"a":null,"b":null})", "!!set"},
    });
}

TEST(Yaml, AnchorsAndMergeKeys) {
    expect_cases({
        {"- &a [1, &b x]\n- *a\n- *b\n- &b y\n- *b", R"([[1,"x"],[1,"x"],"x","y","y"])"},
        {"[&a,*a,{\"k\":&b 1},*b]", R"([null,null,{"k":1},1])"},
        {"- &a {x: 1, y: 1, z: 1}\n- {x: 2, <<: *a, z: 2}",
         R"([{"x":1,"y":1,"z":1},{"x":2,"y":1,"z":2}])"},
        {"- &a {x: 1}\n- &b {<<: *a, y: 2}\n- <<: [{y: 3}, *b, *a]",
         R"([{"x":1},{"x":1,"y":2},{"y":3,"x":1}])"},
        {"{<<: {}, '<<': 1}", R"({"<<":1})"},
        {"<<: {a: 1}\n<<: {a: 2, b: 2}", R"({"a":1,"b":2})", "2:1: duplicate-key"},
        {"<<: 1", "malformed", "1:5: syntax: the merge key << takes a mapping"},
        {"a: *b", "malformed", "1:4: syntax: no anchor &b"},
        {"&a 1\n--- *a", "1 malformed", "2:5: "},
        {"&a [*a]", "malformed", "1:5: not-json"},
    });
}

TEST(Yaml, ReadsTheFormsOfVersion12) {
    expect_cases({
        {"a: &node20.1 x\nb: *node20.1", R"({"a":"x","b":"x"})"},
        {"é: &a:b 1\nf: *a:b", R"({"é":1,"f":1})"},
        {"[::1, ?x, :x, -x, a:b]", R"(["::1","?x",":x","-x","a:b"])"},
        {"{a:}", R"({"a":null})"},
        {"{?b: 1, \"c\":2, d\n : 3, e}", R"({"?b":1,"c":2,"d":3,"e":null})"},
        {"[é?, {a?}, ? b, c: d, &d e?]", R"(["é?",{"a?":null},{"b":null},{"c":"d"},"e?"])"},
        {"a: 1\n\t\nb:\t2\nc: |\n  x\n\t\nd:\n-\te", R"({"a":1,"b":2,"c":"x\n","d":["e"]})"},
        {"%FOO bar\n--- 1", "1", "1:1: unknown-directive"},
        {"%YAML 1.3\n--- 1", "1", "1:1: yaml-version"},
        {"%TAG !e! tag:yaml.org,2002:\n--- [!e!str 1, !<tag:yaml.org,2002:str> 2, !!%73tr 3]",
         R"(["1","2","3"])"},
        {"!e!x 1", "malformed", "1:1: syntax: no %TAG directive declares !e!"},
        {R"("\ud83d\ude00\x41\N")", "\"😀A\xC2\x85\""},
        {"--- >\nno\nindent\n", R"("no indent\n")"},
        {"? a\n: - b\n? c\nd: &e\n  !!map\n  &f g: *f", R"({"a":["b"],"c":null,"d":{"g":"g"}})"},
        {"- a\n  b\n\n  c # d\n- 'e ''\n\n  f'\n- \"g \\\n  h\"", R"(["a b\nc","e '\nf","g h"])"},
        {"- >\n  a\n  b\n\n   c\n  d\n\n- |+\n  e\n\n- |-1\n  f\n",
         R"(["a b\n\n c\nd\n","e\n\n"," f"])"},
        {"a: b: c", "malformed", "1:5: syntax: a key cannot stand here"},
        {"a:\n    b: 1\n  c: 2", "malformed", "3:3: syntax: this line is not indented like"},
        {"a: 1\nb\n", "malformed", "2:1: syntax: expected a key"},
        {"a:\u00A01\nb: 2", "malformed", "no-break space"},
        {"```yaml\na: 1\n```", "malformed", "Markdown"},
        {"'\x7F\uFFFF'", "\"\x7F\uFFFF\""},
        {"- '\x7F'\n- a\x7F", "malformed", "2:4: syntax: the character U+007F"},
        {"[a]: 1", "malformed", "1:1: not-json: a sequence cannot be a key"},
        {"a: &b &c 1", "malformed", "1:7: syntax: a value can have only one anchor"},
    });
}

TEST(Yaml, ReadsWhatCommonReadersLetPass) {
    expect_cases({
        {"a: [\nb,\n]\nc: \"d\ne\"# note", R"({"a":["b"],"c":"d e"})"},
        {"a:\n|\n b\n", R"({"a":"b\n"})"},
        {"- &k a\n- *k: [-]", R"(["a",{"a":["-"]}])"},
    });
}

TEST(Yaml, EmptyDocumentsAreNullOrSkipped) {
    expect_cases(
        {{"", "null"}, {"# note\n", "null"}, {"---\n# a\n--- # b\n1\n---", "null 1 null"}});
    expect_cases({{"", ""}, {"---\n# a\n--- 1\n...\n%YAML 1.2\n---\n--- ~\n--- &a", "1 null null"}},
                 {.skip_empty = true});
}

TEST(Yaml, ReadsVersion11WhenAsked) {
    expect_cases({{"[yes, No, ON, off, y, N, yEs, 'yes']",
                   R"([true,false,true,false,true,false,"yEs","yes"])"},
                  {"[0644, -0b1_1, +0x_F, 1_000, 190:20:30, 1:30.5, 1.5e+3, .5, 0]",
                   "[420,-3,15,1000,685230,90.5,1500.0,0.5,0]"},
                  {"[089, 0o7, 1e3, 1:60, 1.2.3, 2024-01-01]",
                   R"(["089","0o7","1e3","1:60","1.2.3","2024-01-01"])"},
                  {"%YAML 1.1\n---\non: on\n...\n%YAML 1.2\n--- on", R"({"on":true} "on")"}},
                 {.syntax = "yaml-1.1"});
}

TEST(Yaml, ReadsTheTagsOfGitlabAndCloudformation) {
    expect_cases({{"a: !reference [b]", R"({"a":["b"]})", "--yaml-tags gitlab"},
                  {"!Ref a", "\"a\"", "--yaml-tags cloudformation"}});
    expect_cases(
        {{"a: [!reference [b, c], x]\nb: {<<: {c: !reference [d]}}\nd: [1]",
          R"({"a":[[1],"x"],"b":{"c":[1]},"d":[1]})"},
         {"a: [{if: x}]\nrules: [!reference [a], {}]",
          R"({"a":[{"if":"x"}],"rules":[{"if":"x"},{}]})"},
         {"a: !reference [.other, b]", R"({"a":[".other","b"]})", "1:4: unknown-reference"},
         {"a: !reference [a]", "malformed", "leads back to itself"},
         {"a: [!reference [a]]", "failed", "data-depth"}},
        {.tags = "gitlab"});
    expect_cases(
        {{"- &a !Ref 1\n- *a\n- !GetAtt a.b.c\n- !If\n  - !Condition c\n  - !Sub {a: 1}\n- x",
          R"([{"Ref":"1"},{"Ref":"1"},{"Fn::GetAtt":["a","b.c"]},{"Fn::If":[{"Condition":"c"},{"Fn::Sub":{"a":1}}]},"x"])"}},
        {.tags = "cloudformation"});
}

std::string written(const std::string &json) {
    json_t *value = pm_json_parse(json.data(), json.size());
    pm_buffer out{};
    EXPECT_EQ(pm_context_write(shared_context(), "yaml", value, &out, nullptr), PM_OK);
    json_decref(value);
    return take(out);
}

TEST(Yaml, IsWrittenForPeople) {
    EXPECT_EQ(
        written(
            R"({"z": [{"a": 1e21, "on": []}, ["no", "1.0", "a: b"]], "200": "a\nb\n", "long": ")" +
            repeat("word ", 19) + "end\"}"),
        "z:\n  - a: 1.0e+21\n    'on': []\n  - - 'no'\n    - '1.0'\n    - 'a: b'\n'200': |\n  a\n  "
        "b\n"
        "long: >-\n " +
            repeat(" word", 15) + "\n  word word word word end\n");
}

TEST(Yaml, WhatIsWrittenReadsBackInBothVersions) {
    const Strings pieces = {"a",
                            " ",
                            "\n",
                            "\t",
                            ":",
                            "#",
                            "-",
                            "...",
                            "\"",
                            "'",
                            "\\",
                            "é",
                            "\u2028",
                            "\r",
                            "y",
                            "~",
                            "0",
                            "1",
                            ".",
                            "_",
                            "e3",
                            "<<",
                            "|",
                            std::string(1, '\0'),
                            repeat("word ", 9),
                            repeat("k", 600)};
    Dice dice(1);
    for (int i = 0; i < 3000; i++) {
        std::string text = quote(dice.string_of(pieces, 5));
        std::string json = text;
        if (i % 2)
            json.insert(0, "{").append(":[").append(text).append(",1e-7,18446744073709551616]}");
        for (const char *syntax : {"yaml", "yaml-1.1"}) {
            ASSERT_EQ(read_stream("a", written(json), {.syntax = syntax}).instances,
                      read_stream("a.json", json).instances);
        }
    }
}

TEST(Yaml, ABadDocumentDoesNotStopTheRest) {
    expect_cases({
        {"# note\n---\n1\n...\n...\n# note\n%YAML 1.2\n--- 2\n...\n3\n---\n", "1 2 3 null"},
        {"a: |\n  ---\n---b: 1\n\xEF\xBB\xBF--- 2", R"({"a":"---\n","---b":1} 2)"},
        {"1\n---\na: [1\n---\n3", "1 malformed 3", "that starts at line 3, column 4"},
        {"a: 'x\n--- 2", "malformed 2", "1:4: syntax: this quote is never closed"},
        {"a:\n\tb: 1\n--- 2", "malformed 2", "2:1: syntax: found a tab"},
        {"{a: 1}\nb\n--- 2", "malformed 2", "2:1: syntax"},
        {"1\n... x\n--- 2", "malformed 2", "2:5: syntax"},
        {"1\n---\né: \xFF\n--- 3", "1 malformed 3", "3:4: encoding"},
        {"a: \x01\n--- 2", "malformed 2", "1:4: syntax: the character U+0001"},
        {repeat("--- 1\r\n", 9000) + "--- .inf", repeat("1 ", 9000) + "malformed", "9001:5: "},
    });
}

TEST(Yaml, ValuesKnowTheirPlaces) {
    const std::string text = "# note\nbase: &b\n  é: [1, 2]\ncopy: *b\nmore:\n  <<: *b\n";
    auto place = [&](const char *pointer, pm_part part) {
        return place_in("a.yaml", text, pointer, part);
    };
    EXPECT_EQ(place("/base/é/1", PM_AT_VALUE), "3:10");
    EXPECT_EQ(place("/copy", PM_AT_KEY), "4:1");
    EXPECT_EQ(place("/copy", PM_AT_VALUE), "4:7");
    EXPECT_EQ(place("/more/é", PM_AT_KEY), "3:3");
}

TEST(Yaml, LimitsRefuseOneDocument) {
    std::string doubling = "- &a0 [x]\n";
    for (int i = 0; i < 60; i++) {
        std::string twice = repeat("*a" + std::to_string(i) + ", ", 2);
        doubling += "- &a" + std::to_string(i + 1) + " [" + twice + "]\n";
    }
    expect_cases({
        {doubling + "--- 2", "failed 2", "alias-values"},
        {"[&a " + repeat("x", 320000) + repeat(", *a", 201) + "]", "failed", "alias-values"},
        {repeat("[", 1000000) + "\n--- 2", "failed 2", "data-depth"},
        {"&a\n" + repeat("- ", 1000000), "failed", "data-depth"},
        {repeat("[", 900) + repeat("]", 900), repeat("[", 900) + repeat("]", 900)},
        {"0x" + repeat("f", 1000000), "failed", "number-digits"},
        {repeat("9", 1000000), "failed", "number-digits"},
    });
}

TEST(Yaml, TheAliasLimitCanBeChanged) {
    Context context(pm_context_new_default(nullptr));
    pm_context_set_limit(context.get(), PM_LIMIT_ALIAS_VALUES, 3);
    EXPECT_EQ(read_stream("a.yaml", "[&a [1, 2], *a]\n--- [&a [1, 2, 3], *a]", {}, context.get())
                  .instances,
              "[[1,2],[1,2]] failed");
}

} // namespace
