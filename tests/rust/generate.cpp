// What the Rust target writes and reports. cargo.sh compiles and runs what it writes.
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "tests/support/library.hpp"

using namespace pmtest;

namespace {

struct Result {
    std::string code;
    std::string messages;
    bool exact;
};

Result generate(const std::string &schema, const std::string &settings = "{}",
                const char *name = nullptr, bool asserts_formats = false) {
    Report report(pm_report_new());
    Json given = parse(settings);
    Schema imported = import(schema, report.get(), {.assert_formats = asserts_formats});
    std::string code = convert(
        imported.get(), {.target = "rust", .name = name, .settings = given.get()}, report.get());
    return {code, messages(report.get()), pm_report_exact(report.get())};
}

std::string source_file(const std::string &path) { return read_file(source_dir() + "/" + path); }

bool has(const std::string &text, const std::string &part) {
    return text.find(part) != std::string::npos;
}

// They end where the support code starts. `make update-rust-golden` writes them anew.
TEST(Rust, MatchesTheGoldenFiles) {
    for (const std::string name : {"types", "unions", "text", "native"}) {
        bool is_native = name == "native";
        Result result =
            generate(source_file("tests/rust/golden/" + (is_native ? "usage" : name) + ".json"),
                     is_native ? R"({"style": ["native"]})" : "{}");
        EXPECT_NE(result.exact, is_native) << result.messages;
        EXPECT_EQ(result.code.substr(0, result.code.find("// The rest supports")),
                  source_file("tests/rust/golden/" + name + ".rs"))
            << name;
    }
}

TEST(Rust, HintsWhereOnlyFormatsTellBranchesApart) {
    Result result =
        generate(R"({"type": "string", "oneOf": [{"format": "ipv4"}, {"format": "ipv6"}]})");
    EXPECT_TRUE(has(result.messages, "format-only") && result.exact) << result.messages;
}

TEST(Rust, FoldsTheDeparturesOfTheNativeStyle) {
    Result result =
        generate(R"({"type": "array", "items": {"type": "array", "minItems": 1}, "minItems": 2})",
                 R"({"style": ["native"]})", "Root");
    EXPECT_TRUE(has(result.code, "pub type Root = Vec<Vec<Value>>;")) << result.code;
    EXPECT_TRUE(has(result.messages, R"(do not check "minItems" (here and in 1 more place)"))
        << result.messages;
}

TEST(Rust, TheManualShowsCodeThatIsCompiled) {
    std::string compiled;
    for (const char *file :
         {"golden/types.rs", "golden/unions.rs", "golden/native.rs", "crate/tests/exact.rs",
          "crate/build.rs", "crate/src/lib.rs", "crate/tests/golden.rs"}) {
        compiled += source_file(std::string("tests/rust/") + file);
    }
    std::istringstream manual(source_file("docs/generate/rust.md"));
    bool in_rust = false;
    size_t shown = 0;
    for (std::string line; std::getline(manual, line);) {
        if (line.starts_with("```")) {
            in_rust = line == "```rust";
        } else if (in_rust) {
            EXPECT_TRUE(has(compiled, line + "\n")) << line;
            shown++;
        }
    }
    EXPECT_GT(shown, 0U);
}

TEST(Rust, ChoosesTheNarrowestInteger) {
    const std::pair<const char *, const char *> rows[] = {
        {R"("minimum": 0, "maximum": 255)", "pub u8)"},
        {R"("minimum": 0, "exclusiveMaximum": 256)", "pub u8)"},
        {R"("minimum": 0, "maximum": 256)", "Root(u16)"},
        {R"("minimum": -1, "maximum": 127)", "Root(i8)"},
        {R"("minimum": -1, "maximum": 128)", "Root(i16)"},
        {R"("minimum": -40000, "maximum": -5)", "Root(i32)"},
        {R"("minimum": 0, "maximum": 18446744073709551615)", "pub u64)"},
        {R"("exclusiveMinimum": -0.5)", "Root = Natural;"},
        {R"("maximum": 5)", "Root(Integer)"}};
    for (const auto &[bounds, type] : rows) {
        Result result =
            generate(std::string(R"({"type": "integer", )") + bounds + "}", "{}", "Root");
        EXPECT_TRUE(has(result.code, type) && result.exact) << bounds << "\n" << result.code;
    }
}

TEST(Rust, DeclaresWhatItLoses) {
    const std::pair<const char *, const char *> rows[] = {
        {R"({"maximum": 20000000000000000001})", "compared after rounding"},
        {R"({"enum": [1, 1e999]})", "cannot read a value"},
        {R"({"multipleOf": 1.00000000000000000000000000000000000000001})", "the divisor"},
        {R"({"required": ["\ud800"]})", "surrogate"},
        {R"({"format": "hostname"})", "no mapping gives Rust"}};
    for (const auto &[schema, message] : rows) {
        Result result = generate(schema, "{}", "Root", true);
        EXPECT_TRUE(has(result.code, "Root")) << schema;
        EXPECT_FALSE(result.exact) << schema;
        EXPECT_TRUE(has(result.messages, message)) << result.messages;
    }
}

TEST(Rust, ReadsItsSettings) {
    const std::string schema = R"({"type": "object", "required": ["n", "f", "m"], "properties": {
        "n": {"type": "integer"}, "f": {"type": "number"}, "m": {"$ref": "#/$defs/money"}},
        "$defs": {"money": {"type": "string"}}})";
    const std::tuple<const char *, const char *, bool> rows[] = {
        {R"({"integers": ["64-bit"]})", "pub n: i64,", false},
        {R"({"numbers": ["json"]})", "pub f: serde_json::Number,", true},
        {R"({"replace": ["money=crate::Cents"]})", "pub type Money = crate::Cents;", false},
        {R"({"derive": ["Debug", "a::B", "a::B"]})", "Serialize, a::B)]\npub", true}};
    for (const auto &[settings, code, exact] : rows) {
        Result result = generate(schema, settings);
        EXPECT_TRUE(has(result.code, code)) << result.code;
        EXPECT_EQ(result.exact, exact) << settings;
    }
    for (const char *bad :
         {R"({"integers": ["big"]})", R"({"numbers": [""]})", R"({"style": ["fancy"]})",
          R"({"derive": ["A] //"]})", R"({"replace": ["money"]})", R"({"replace": ["cash=u8"]})",
          R"({"replace": ["money=u8 {}"]})"}) {
        Result result = generate(schema, bad);
        EXPECT_EQ(result.code, "") << bad;
        EXPECT_TRUE(has(result.messages, "bad-setting")) << result.messages;
    }
}

// Release 1.0 needed no serde_json for the first, and declared Invalid for the second.
TEST(Rust, CarriesOnlyTheSupportThatItNeeds) {
    std::string code = generate(R"({"anyOf": [{"type": "string"}, {"type": "object",
        "properties": {"a": {"type": "number"}}, "additionalProperties": false}]})")
                           .code;
    for (const char *absent : {"serde_json", "Invalid", "Tagged", "Constant", "Whole"})
        EXPECT_FALSE(has(code, absent)) << absent;
    EXPECT_TRUE(has(generate(R"({"enum": [1, 2]})").code, "pub struct Invalid"));
}

TEST(Rust, NamesTheRoot) {
    EXPECT_TRUE(has(generate("true", "{}", "HTTPConfig").code, "pub type HTTPConfig ="));
    EXPECT_TRUE(has(generate("true", "{}", "my config").code, "pub type MyConfig ="));
    Result taken = generate("true", "{}", "Value");
    EXPECT_TRUE(has(taken.code, "pub type ValueType = Value;"));
    EXPECT_TRUE(has(taken.messages, "renamed"));
}

// Each definition is `link`, with "@" standing for a reference to the next.
std::string chain(const std::string &link, int length) {
    std::string schema = R"({"$ref": "#/$defs/d0", "$defs": {)";
    for (int i = 0; i < length; i++) {
        std::string next = R"({"$ref": "#/$defs/d)" + std::to_string(i + 1) + "\"}";
        schema += "\"d" + std::to_string(i) + "\": ";
        for (char c : link) schema += c == '@' ? next : std::string(1, c);
        schema += ", ";
    }
    return schema + "\"d" + std::to_string(length) + R"(": {"type": "string"}}})";
}

TEST(Rust, DefinitionsThatDoubleGiveASmallModule) {
    for (
        const char *link :
        {R"({"allOf": [@, @]})", R"({"anyOf": [@, {"items": @}]})", R"({"oneOf": [@, {"not": @}]})",
         R"({"if": @, "then": @})", R"({"properties": {"a": @, "b": @}})",
         R"({"type": "array", "prefixItems": [@, {"type": "null"}, @], "minItems": 3, "items": false})"}) {
        size_t size = generate(chain(link, 60)).code.size();
        EXPECT_GT(size, 0U) << link;
        EXPECT_LT(size, 2000000U) << link;
    }
}

} // namespace
