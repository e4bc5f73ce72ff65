// Struct codecs: what each type exports, decodes and encodes, and what it refuses.
#include <cmath>
#include <thread>

#include "tests/builder/types.hpp"
#include "tests/support/stack.hpp"

using namespace built;

namespace {

std::string integer(const char *minimum, const char *maximum) {
    return std::string(R"({"type":"integer","minimum":)") + minimum + R"(,"maximum":)" + maximum +
           "}";
}

struct ScalarCase {
    const pm_type *type;
    std::string schema;
    // What is read, and what is then written where that differs.
    std::vector<std::pair<const char *, const char *>> good;
    std::vector<const char *> bad;
};

const std::vector<ScalarCase> &scalar_cases() {
    static const std::vector<ScalarCase> cases = {
        {PM_TYPE(bool), R"({"type":"boolean"})", {{"true", {}}, {"false", {}}}, {"1", "null"}},
        {PM_TYPE(int8_t), integer("-128", "127"), {{"-128", {}}, {"1.0", "1"}}, {"128", "1.5"}},
        {PM_TYPE(int16_t), integer("-32768", "32767"), {{"32767", {}}}, {"-32769"}},
        {PM_TYPE(int32_t), integer("-2147483648", "2147483647"), {{"-1e3", "-1000"}}, {"3e9"}},
        {PM_TYPE(int64_t),
         integer("-9223372036854775808", "9223372036854775807"),
         {{"-9223372036854775808", {}},
          {"-9223372036854775808.0", "-9223372036854775808"},
          {"9007199254740993.0", "9007199254740993"}},
         {"9223372036854775808", "-9223372036854775809"}},
        {PM_TYPE(uint8_t), integer("0", "255"), {{"255", {}}, {"-0", "0"}}, {"256", "-1"}},
        {PM_TYPE(uint16_t), integer("0", "65535"), {{"65535", {}}}, {"65536"}},
        {PM_TYPE(uint32_t), integer("0", "4294967295"), {{"4294967295", {}}}, {"4294967296"}},
        {PM_TYPE(uint64_t),
         integer("0", "18446744073709551615"),
         {{"18446744073709551615", {}}, {"1.2345678901234567e19", "12345678901234567000"}},
         {"18446744073709551616", "1e999999999"}},
        {PM_TYPE(float),
         R"({"type":"number"})",
         {{"0.1", {}},
          {"16777217", "16777216.0"},
          {"16777217.000000000001", "16777218.0"},
          {"7.038531e-26", {}}},
         {"1e39"}},
        {PM_TYPE(double),
         R"({"type":"number"})",
         {{"0.1", {}}, {"0.10000000000000000001", "0.1"}, {"1e-999", "0.0"}},
         {"1e999", R"("1")"}},
        {PM_TYPE(pm_decimal),
         R"({"type":"number"})",
         {{"0.10000000000000000001", {}}, {"123456789012345678901234567890", {}}, {"19.99", {}}},
         {R"("1")"}},
        {PM_TYPE(pm_text), R"({"type":"string"})", {{R"("a\u0000é\ud800")", {}}}, {"1"}},
        {PM_TYPE(pm_cstring), R"({"type":"string"})", {{R"("")", {}}}, {R"("a\u0000")"}},
        {PM_TYPE(pm_character),
         R"({"type":"string","minLength":1,"maxLength":1})",
         {{R"("a")", {}}, {R"("é")", {}}, {R"("😀")", {}}, {R"("\u0000")", {}}},
         {R"("")", R"("ab")"}},
        {PM_TYPE(pm_uuid),
         R"({"type":"string","format":"uuid"})",
         {{R"("123E4567-e89b-12d3-a456-426614174000")",
           R"("123e4567-e89b-12d3-a456-426614174000")"}},
         {R"("123e4567e89b12d3a456426614174000")", R"("123e4567-e89b-12d3-a456-42661417400g")"}},
        {PM_TYPE(pm_date_time),
         R"({"type":"string","format":"date-time"})",
         {{R"("2024-02-29T23:59:59.25-08:30")", {}},
          {R"("0000-01-01T00:00:00+23:59")", {}},
          {R"("9999-12-31t23:59:59.1234567891z")", R"("9999-12-31T23:59:59.123456789Z")"},
          {R"("2016-12-31T23:59:60Z")", R"("2017-01-01T00:00:00Z")"}},
         {R"("2023-02-29T00:00:00Z")", R"("2024-13-01T00:00:00Z")", R"("2024-01-01T00:00:00")"}},
        {PM_TYPE(pm_duration),
         R"({"type":"string","format":"duration"})",
         {{R"("P1Y2M3DT4H5M6S")", {}},
          {R"("P2W")", R"("P14D")"},
          {R"("PT3601S")", R"("PT1H0M1S")"},
          {R"("P0D")", R"("PT0S")"}},
         {R"("P")", R"("PT1.5S")", R"("P99999999999999999999D")"}},
        {PM_TYPE(pm_raw_json), "{}", {{R"([null,{"a":[1.5,"x"]}])", {}}, {"null", {}}}, {}},
        {PM_TYPE(Level), R"({"type":"string","enum":["low","high"]})", {{R"("low")", {}}}, {"-1"}},
        {PM_TYPE(Switch),
         R"({"type":"string","pattern":"^[a-z]+$"})",
         {{R"("on")", {}}},
         {R"("up")"}},
    };
    return cases;
}

TEST(CodecTest, EachScalarExportsDecodesAndEncodes) {
    for (const ScalarCase &each : scalar_cases()) {
        SCOPED_TRACE(each.schema);
        Codec codec = codec_of(each.type);
        EXPECT_TRUE(same_json(exported(pm_codec_schema(codec.get())), each.schema));
        for (const auto &[text, written] : each.good) {
            EXPECT_EQ(encode(codec, decode<void>(codec, text).get()), written ? written : text);
        }
        for (const char *text : each.bad) {
            Report report(pm_report_new());
            EXPECT_FALSE(decode<void>(codec, text, report.get())) << text;
            EXPECT_EQ(pm_report_count(report.get()), 1U) << text << messages(report.get());
        }
    }
}

TEST(CodecTest, ScalarsHoldWhatTheTextMeans) {
    auto time =
        decode<pm_date_time>(codec_of(PM_TYPE(pm_date_time)), R"("2001-09-09T03:46:40.5+02:00")");
    ASSERT_TRUE(time);
    EXPECT_EQ(time->seconds, 1000000000);
    EXPECT_EQ(time->nanoseconds, 500000000U);
    EXPECT_EQ(time->offset_minutes, 120);

    auto span = decode<pm_duration>(codec_of(PM_TYPE(pm_duration)), R"("P1Y2M3DT1H1M1S")");
    ASSERT_TRUE(span);
    EXPECT_EQ((std::vector{span->months, span->days, span->seconds}),
              (std::vector<uint64_t>{14, 3, 3661}));

    auto id =
        decode<pm_uuid>(codec_of(PM_TYPE(pm_uuid)), R"("01234567-89ab-cdef-0123-456789abcdef")");
    ASSERT_TRUE(id);
    EXPECT_EQ((std::vector<int>{id->bytes[0], id->bytes[4], id->bytes[15]}),
              (std::vector{0x01, 0x89, 0xef}));
    EXPECT_EQ(*decode<pm_character>(codec_of(PM_TYPE(pm_character)), R"("😀")"), 0x1F600U);
}

TEST(CodecTest, AStructDecodesIntoItsMembersAndEncodesBack) {
    Codec codec = codec_of(PM_TYPE(Scene));
    auto scene = decode<Scene>(codec, SCENE);
    ASSERT_TRUE(scene);
    EXPECT_EQ(scene->id, UINT64_MAX);
    EXPECT_TRUE(scene->light.is_on);
    ASSERT_EQ(scene->figures.count, 3U);
    EXPECT_STREQ(scene->figures.keys[1].bytes, "b");
    EXPECT_EQ(scene->figures.values[1].kind, Figure::CIRCLE);
    EXPECT_EQ(scene->figures.values[1].circle.radius, 1.5);
    EXPECT_EQ(scene->figures.values[2].label.text.size, 3U);
    ASSERT_EQ(scene->levels.count, 2U);
    EXPECT_EQ(*scene->levels.items[0], LOW);
    EXPECT_EQ(scene->levels.items[1], nullptr);
    EXPECT_TRUE(scene->has_depth && scene->depth_is_null);
    EXPECT_EQ(json_array_size(scene->extra), 2U);
    ASSERT_TRUE(scene->next);
    EXPECT_FALSE(scene->next->has_depth || scene->next->note || scene->next->next);
    EXPECT_EQ(encode(codec, scene.get()), SCENE);
}

TEST(CodecTest, AStructExportsItsWireShape) {
    Report report(pm_report_new());
    Json schema = exported(pm_codec_schema(codec_of(PM_TYPE(Scene)).get()), report.get());
    EXPECT_TRUE(same_json(schema, R"({"type":"object","properties":{
        "@id":{"type":"integer","minimum":0,"maximum":18446744073709551615},
        "light":{"type":"string","pattern":"^[a-z]+$"},
        "figures":{"type":"object","additionalProperties":{"$ref":"#/$defs/Figure"}},
        "levels":{"type":"array","items":{"anyOf":[{"$ref":"#/$defs/Level"},{"type":"null"}]}},
        "parts":{"type":"array","items":{"$ref":"#"}},
        "next":{"$ref":"#"},
        "note":{"anyOf":[{"type":"string","maxLength":8},{"type":"null"}]},
        "depth":{"anyOf":[{"type":"integer","minimum":-32768,"maximum":32767},{"type":"null"}]},
        "extra":{}},
      "required":["@id","light","figures","levels","parts","note"],
      "$defs":{"Level":{"type":"string","enum":["low","high"]},
        "Figure":{"oneOf":[
          {"type":"object","properties":{"kind":{"const":"point"}},"required":["kind"]},
          {"type":"object","additionalProperties":false,"required":["kind","radius"],
           "properties":{"kind":{"const":"circle"},"radius":{"type":"number","minimum":0}}},
          {"type":"object","required":["kind","text"],
           "properties":{"kind":{"const":"label"},"text":{"type":"string"}}}]}}})"));
    EXPECT_EQ(messages(report.get()), "");
}

Lines places_and_codes(const Report &report) {
    Lines lines;
    for (size_t i = 0; i < pm_report_count(report.get()); i++) {
        const pm_diagnostic *entry = pm_report_at(report.get(), i);
        lines.push_back(std::to_string(entry->position.line) + " " +
                        (entry->location ? entry->location : "") + " " + entry->code);
    }
    return lines;
}

TEST(CodecTest, DecodingReportsEveryMistakeInFileOrder) {
    Report report(pm_report_new());
    EXPECT_FALSE(decode<Scene>(codec_of(PM_TYPE(Scene)), R"({"@id":-1,
        "light":"dim",
        "figures":{"a b":{"kind":"circle","radius":-1}},
        "levels":["low","medium"],
        "note":"\u0000",
        "parts":[{"@id":1,"light":"ON","figures":{},"levels":[],"parts":[]}]})",
                               report.get()));
    EXPECT_EQ(places_and_codes(report),
              (Lines{"1 #/@id minimum", "2 #/light conversion", "3 #/figures/a%20b/radius minimum",
                     "4 #/levels/1 enum", "5 #/note representation", "6 #/parts/0 required",
                     "6 #/parts/0/light pattern"}));
    EXPECT_STREQ(pm_report_at(report.get(), 1)->message, "$.light: dim is neither on nor off");
}

TEST(CodecTest, MalformedTextAndMissingArgumentsAreErrors) {
    Codec codec = codec_of(PM_TYPE(Circle));
    for (const char *text : {"", "{", R"({"radius":1} 2)"}) {
        Report report(pm_report_new());
        EXPECT_FALSE(decode<Circle>(codec, text, report.get()));
        EXPECT_EQ(pm_report_status(report.get()), PM_ERROR_INPUT);
    }
    EXPECT_FALSE(decode<Circle>(Codec(), "{}"));
    EXPECT_EQ(pm_decode_document(codec.get(), nullptr, nullptr), nullptr);
    EXPECT_TRUE(has(encode(codec, nullptr), "bad-argument"));
    EXPECT_FALSE(codec_of(nullptr));
}

TEST(CodecTest, DecodesADocumentOfAnySyntax) {
    Document yaml(pm_document_read(shared_context(), "a.yaml", "radius: 2", 9, nullptr, nullptr));
    Decoded<Circle> circle(static_cast<Circle *>(
        pm_decode_document(codec_of(PM_TYPE(Circle)).get(), yaml.get(), nullptr)));
    ASSERT_TRUE(circle);
    EXPECT_EQ(circle->radius, 2);
}

template <typename T> std::string encoded(const pm_type *type, T value) {
    return encode(codec_of(type), &value);
}

TEST(CodecTest, EncodingRefusesWhatItsSchemaWould) {
    pm_text twice[] = {{"k", 1}, {"k", 1}};
    Figure points[2] = {};
    const std::pair<std::string, const char *> cases[] = {
        {encoded(PM_TYPE(Circle), Circle{-1}), "minimum: $.radius"},
        {encoded(PM_TYPE(Circle), Circle{NAN}), "$.radius: the number is not finite"},
        {encoded(PM_TYPE(Level), Level(3)), "none of those declared"},
        {encoded(PM_TYPE(pm_cstring), pm_cstring{}), "NULL"},
        {encoded(PM_TYPE(pm_cstring), "\xff"), "UTF-8"},
        {encoded(PM_TYPE(pm_cstring), "\xed\xa0\x80\xed\xb0\x80"), "UTF-8"},
        {encoded(PM_TYPE(pm_text), pm_text{nullptr, 1}), "NULL"},
        {encoded(PM_TYPE(pm_decimal), pm_decimal{"1,2"}), "no JSON number"},
        {encoded(PM_TYPE(pm_decimal), pm_decimal{}), "NULL"},
        {encoded(PM_TYPE(pm_character), 0x110000), "code point"},
        {encoded(PM_TYPE(pm_raw_json), pm_raw_json{}), "NULL"},
        {encoded(PM_TYPE(pm_date_time), pm_date_time{INT64_MAX}), "year"},
        {encoded(PM_TYPE(pm_date_time), pm_date_time{0, 1000000000}), "nanoseconds"},
        {encoded(PM_TYPE(pm_date_time), pm_date_time{0, 0, 1440}), "offset"},
        {encoded(PM_TYPE(ScenePointer), ScenePointer{}), "NULL"},
        {encoded(PM_TYPE(Scenes), Scenes{nullptr, 1}), "NULL"},
        {encoded(PM_TYPE(Figures), Figures{twice, points, 2}), "$.k: the key stands twice"},
    };
    for (const auto &[said, expected] : cases) EXPECT_TRUE(has(said, expected)) << said;
}

TEST(CodecTest, ACycleOfPointersMeetsTheDepthLimit) {
    Scene scene{};
    scene.next = &scene;
    scene.parts = {&scene, 1};
    EXPECT_TRUE(has(encode(codec_of(PM_TYPE(Scene)), &scene), "data-depth"));
}

TEST(CodecTest, RawJsonThatHoldsItselfMeetsTheDepthLimit) {
    Json outer = parse(R"([{}])");
    json_object_set(json_array_get(outer.get(), 0), "back", outer.get());
    EXPECT_TRUE(has(encoded(PM_TYPE(pm_raw_json), outer.get()), "data-depth"));
    json_array_clear(outer.get());
}

struct Chain;
PM_DECLARE(Chain);
PM_NULLABLE(Link, Chain);
struct Chain {
    Link next;
};
PM_STRUCT(Chain) { PM_FIELD(next, Link); }

void try_long_chains() {
    Codec codec = codec_of(PM_TYPE(Chain));
    std::vector<Chain> links(2000);
    for (size_t i = 1; i < links.size(); i++) links[i].next = &links[i - 1];
    EXPECT_TRUE(decode<Chain>(codec, encode(codec, &links[990])));
    EXPECT_TRUE(has(encode(codec, &links.back()), "data-depth"));
}

TEST(CodecTest, LongChainsFitASmallStack) { on_small_stack(try_long_chains); }

struct Event {
    pm_raw_json payload;
    uint8_t retries;
};
PM_STRUCT(Event) {
    PM_FIELD(payload, pm_raw_json, .rules = pm_ref(builder, "Payload"));
    PM_FIELD(retries, uint8_t, .rules = pm_message(pm_maximum(it, 3), "gave up"));
}

using CodecBuilding = Building;

TEST_F(CodecBuilding, ARawFieldIsCheckedByAnImportedSchema) {
    pm_define(b, "Payload", pm_embed(b, import(R"({"contains":{"const":1}})").get()));
    Codec codec(pm_codec_new(b, PM_TYPE(Event), report.get()));
    EXPECT_TRUE(decode<Event>(codec, R"({"payload":["x",1],"retries":3})"));
    EXPECT_FALSE(decode<Event>(codec, R"({"payload":["x"],"retries":4})", report.get()));
    EXPECT_EQ(places_and_codes(report), (Lines{"1 #/payload contains", "1 #/retries maximum"}));
    EXPECT_TRUE(has(messages(report.get()), "$.retries: gave up"));
    EXPECT_TRUE(has(convert(pm_codec_schema(codec.get()), {}), "contains"));
}

TEST_F(CodecBuilding, CodecsShareTheBuildersNames) {
    EXPECT_TRUE(Codec(pm_codec_new(b, PM_TYPE(Scene), report.get())));
    EXPECT_TRUE(Codec(pm_codec_new(b, PM_TYPE(Figures), report.get())));
    EXPECT_FALSE(accepts(build(pm_array(pm_ref(b, "Circle"))).get(), R"([{"radius":-1}])"));
}

struct Flagless {
    int32_t count;
};
PM_STRUCT(Flagless) { PM_FIELD(count, int32_t, .optional = true); }

struct Twice {
    bool a, b;
};
PM_STRUCT(Twice) {
    PM_FIELD(a, bool);
    PM_FIELD(b, bool, .key = "a");
}

struct Stray {
    bool a;
};
PM_STRUCT(Stray) {
    static bool elsewhere;
    PM_FIELD(a, bool, .present = &elsewhere);
}

struct Clash {
    int tag;
    Label label;
};
PM_UNION(Clash, "text") {
    PM_TAG(tag);
    PM_CASE(0, "label", label, Label);
}

using Untagged = Clash;
PM_UNION(Untagged, "kind") { PM_CASE(0, "label", label, Label); }

using Narrow = uint8_t;
PM_ENUM(Narrow) { PM_VALUE(256, "big"); }

using Empty = int;
PM_ENUM(Empty) {}

struct Endless;
PM_DECLARE(Endless);
PM_ARRAY(Endless, Endless);

TEST(CodecTest, AWrongDeclarationIsNamed) {
    const std::pair<const pm_type *, const char *> cases[] = {
        {PM_TYPE(Flagless), "Flagless.count cannot be NULL"},
        {PM_TYPE(Twice), "Twice.a is declared twice"},
        {PM_TYPE(Stray), "Stray.a has a flag that is not in"},
        {PM_TYPE(Clash), "which is Clash's tag"},
        {PM_TYPE(Untagged), "PM_TAG"},
        {PM_TYPE(Narrow), "cannot hold"},
        {PM_TYPE(Empty), "no cases"},
        {PM_TYPE(Endless), "holds itself"},
        {PM_TYPE(Event), R"("Payload" is not defined)"},
    };
    for (const auto &[type, expected] : cases) {
        Report report(pm_report_new());
        EXPECT_FALSE(codec_of(type, report.get()));
        EXPECT_TRUE(has(messages(report.get()), expected)) << messages(report.get());
    }
}

TEST(CodecTest, WithoutPluginsNothingOutOfRangeIsStored) {
    Context bare(pm_context_new());
    ASSERT_EQ(pm_context_load(bare.get(), nullptr), PM_OK);
    Builder builder(pm_builder_new(bare.get()));
    for (const ScalarCase &each : scalar_cases()) {
        Codec codec(pm_codec_new(builder.get(), each.type, nullptr));
        ASSERT_TRUE(codec);
        if (each.bad.empty()) continue;
        Report report(pm_report_new());
        EXPECT_FALSE(decode<void>(codec, each.bad.back(), report.get())) << each.bad.back();
        EXPECT_EQ(pm_report_status(report.get()), PM_ERROR_INPUT);
    }
}

TEST(CodecTest, ManyThreadsShareACodec) {
    Codec codec = codec_of(PM_TYPE(Scene));
    std::vector<std::jthread> threads;
    threads.reserve(4);
    for (int i = 0; i < 4; i++) {
        threads.emplace_back([&] {
            for (int round = 0; round < 50; round++) {
                EXPECT_EQ(encode(codec, decode<Scene>(codec, SCENE).get()), SCENE);
            }
        });
    }
}

} // namespace
