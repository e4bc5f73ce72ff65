// The YAML reader, through the library's inputs.
#include "tests/formats/support.hpp"

using namespace pmtest;

namespace {

struct Reading {
    std::string instances; // compact JSON, "malformed" or "failed" for each, with spaces between
    std::string diagnostics;
};

Reading read_stream(const std::string &text, pm_context *context = shared_context()) {
    Report report(pm_report_new());
    Owned<pm_input, pm_input_free> input(
        pm_input_from_text(context, "data.yaml", text.data(), text.size(), nullptr, report.get()));
    pm_buffer out{};
    const pm_document *instance = nullptr;
    while (input) {
        pm_step step = pm_input_next(input.get(), &instance, report.get());
        if (step == PM_STEP_END) break;
        if (out.size) pm_buffer_puts(&out, " ");
        if (step == PM_STEP_INSTANCE) {
            pm_value_write(&out, pm_document_root(instance), PM_LAYOUT_COMPACT);
        } else {
            pm_buffer_puts(&out, step == PM_STEP_MALFORMED ? "malformed" : "failed");
        }
    }
    return {take(out), messages(report.get())};
}

struct Case {
    std::string yaml, instances, diagnostic;
};

void expect_cases(const std::vector<Case> &cases) {
    for (const Case &each : cases) {
        SCOPED_TRACE(each.yaml.substr(0, 200));
        Reading got = read_stream(each.yaml);
        EXPECT_EQ(got.instances, each.instances);
        EXPECT_EQ(got.diagnostics.empty(), each.diagnostic.empty()) << got.diagnostics;
        EXPECT_HAS(got.diagnostics, each.diagnostic);
    }
}

std::string repeat(const std::string &text, size_t count) {
    std::string all;
    while (count--) all += text;
    return all;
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
    Document data(
        pm_document_read(shared_context(), "a.yaml", text.data(), text.size(), nullptr, nullptr));
    ASSERT_TRUE(data);
    auto place = [&](const std::string &pointer, pm_part part) {
        pm_position at = pm_document_locate(data.get(), pointer.data(), pointer.size(), part);
        return std::to_string(at.line) + ":" + std::to_string(at.column);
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
    EXPECT_EQ(read_stream("[&a [1, 2], *a]\n--- [&a [1, 2, 3], *a]", context.get()).instances,
              "[[1,2],[1,2]] failed");
}

} // namespace
