// Files as people save them: syntaxes, encodings, positions, streams, limits and messages.
#include <gtest/gtest.h>

#include <fstream>
#include <vector>

#include "tests/support/library.hpp"

using namespace pmtest;
using namespace std::string_literals;

namespace {

using Input = Owned<pm_input, pm_input_free>;

// "line=value" for each instance, and "line!code" for each diagnostic.
void drain(pm_input *input, std::string &seen) {
    for (pm_step step = PM_STEP_INSTANCE; step != PM_STEP_END;) {
        const Report report(pm_report_new());
        const pm_document *instance = nullptr;
        step = pm_input_next(input, &instance, report.get());
        for (size_t i = 0; i < pm_report_count(report.get()); i++) {
            const pm_diagnostic *said = pm_report_at(report.get(), i);
            seen += std::to_string(said->position.line) + "!" + said->code + " ";
        }
        if (!instance) continue;
        pm_buffer out{};
        pm_value_write(&out, pm_document_root(instance), PM_LAYOUT_COMPACT);
        seen += std::to_string(pm_input_line(input)) + "=" + take(out) + " ";
    }
}

std::string instances(const char *name, const std::string &text, pm_read_options options = {}) {
    options.size = sizeof options;
    const Report report(pm_report_new());
    const Input input(pm_input_from_text(shared_context(), name, text.data(), text.size(), &options,
                                         report.get()));
    std::string seen = messages(report.get());
    if (input) drain(input.get(), seen);
    return seen;
}

std::string complaint(const std::string &text, pm_context *context = shared_context()) {
    const Report report(pm_report_new());
    const Document document(
        pm_document_read(context, "a.json", text.data(), text.size(), nullptr, report.get()));
    return messages(report.get());
}

TEST(Messages, NameThePlaceAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"", "1:1: empty: the file is empty"},
        {"// only this\n", "2:1: syntax: the file is empty"},
        {"{\"é\": 1 \"b\": 2}", "1:9: syntax: expected \",\" or \"}\", found a string"},
        {"{\n  a: 1}", "2:3: syntax: expected a key in double quotes, found a"},
        {"{“a”: 1}", "1:2: syntax: expected a key in double quotes, found a curly quote"},
        {"['a']", "1:2: syntax: expected a value, found a single quote"},
        {"{\"a\" 1}", "1:6: syntax: expected \":\" after the key"},
        {"[1,\n[2", "2:3: syntax: the file ends inside the array that starts at line 2, column 1"},
        {"[\"a\n\"]", "1:2: syntax: the string has no closing quote"},
        {"\"a\tb\"", "1:3: syntax: a string cannot hold a bare control character; write \\t"},
        {R"("C:\dir")", "1:4: syntax: JSON has no such escape"},
        {R"("\u12")", "1:2: syntax: \\u must be followed by four"},
        {"[007]", "1:2: syntax: a number cannot start with 0"},
        {"[1.]", "1:4: syntax: expected a digit"},
        {"[NaN]", "NaN, which JSON cannot hold"},
        {"[1,,2]", "1:4: syntax: expected a value, found \",\""},
        {"[1,\u20032]", "the character U+2003"},
        {"[1] /* open", "the comment is never closed"},
        {"\"caf\xE9\"", "1:5: encoding: the string holds the byte 0xE9, which is not UTF-8"},
        {"\"caf\xE9\"", "--encoding"},
        {"```json\n{}", "Markdown code block"},
        {"{}\r{}", "bare carriage return"},
        {"<!DOCTYPE html>", "web page"},
        {"{}\n{}\n", "2:1: syntax: a second value starts here; if this is JSON Lines"},
        {"{}}", "1:3: syntax: expected the end of the file"},
        {"[123]\0"s, "1:6: syntax: expected the end of the file, found the character U+0000"},
        {"{\"a\":1,\n\"a\":2}", "2:1: duplicate-key: the key \"a\" is also at line 1, column 2"},
    };
    for (const auto &[text, expected] : cases) {
        EXPECT_NE(complaint(text).find(expected), std::string::npos) << complaint(text);
    }
}

TEST(Syntaxes, CommentsDependOnWhatWasAskedFor) {
    const std::string text = "// a\n[1, /* b */ 2,\n]";
    EXPECT_EQ(instances("a.json", text), "1!json-with-comments 2!json-with-comments 1=[1,2] ");
    EXPECT_EQ(instances("A.JSONC", text), "1=[1,2] ");
    EXPECT_EQ(instances("a.json", text, {.syntax = "json"}), "1!syntax ");
    EXPECT_NE(instances("a.json", text, {.syntax = "ini"}).find("unknown syntax"),
              std::string::npos);
}

TEST(Syntaxes, ABadLineDoesNotStopTheRest) {
    EXPECT_EQ(instances("a.ndjson", "1\r\n\r\n[\n2]\n \n\xEF\xBB\xBF{}\n\"x\""),
              "1=1 3!syntax 4!syntax 6={} 7=\"x\" ");
    EXPECT_EQ(instances("a.jsonl", "\n\n"), "1!empty ");
}

TEST(Syntaxes, TheTextTellsWhereTheNameDoesNot) {
    EXPECT_EQ(instances("-", "{}\n[]\n"), "1={} 2=[] ");
    EXPECT_EQ(instances("-", "{\n}\n"), "1={} ");
    EXPECT_EQ(instances("-", "a: 1\n"), "1={\"a\":1} ");
    EXPECT_EQ(instances("-", "404: Not Found"), "1!syntax ");
    EXPECT_EQ(instances("https://example.com/a.YAML?raw=1.json", "[a]"), "1=[\"a\"] ");
    EXPECT_TRUE(pm_context_reads_file(shared_context(), "a/B.YML"));
    EXPECT_FALSE(pm_context_reads_file(shared_context(), "a.json/readme"));
}

std::string widened(const std::u16string &text, size_t width, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        for (size_t i = 0; i < width; i++) {
            bytes += static_cast<char>(uint32_t{unit} >> 8 * (big_endian ? width - 1 - i : i));
        }
    }
    return bytes;
}

TEST(Encodings, AllReadAlike) {
    const std::string expected = "1=\"é€\" 2=2 ";
    for (const size_t width : {2, 4}) {
        for (const bool big_endian : {false, true}) {
            for (const std::u16string &mark : {u""s, u"\uFEFF"s}) {
                EXPECT_EQ(instances("a.jsonl", widened(mark + u"\"é€\"\r\n2", width, big_endian)),
                          expected);
            }
        }
    }
    EXPECT_EQ(instances("a.jsonl", "\xEF\xBB\xBF\"é€\"\n2", {.encoding = "latin1"}), expected);
    EXPECT_EQ(instances("a.jsonl", "\"\xE9\x80\"\n2", {.encoding = "windows-1252"}), expected);
    EXPECT_EQ(instances("a.jsonl", widened(u"1\n2", 2, false) + "x"), "1=1 2!encoding ");
    EXPECT_NE(instances("a.json", "1", {.encoding = "none"}).find("unknown encoding"),
              std::string::npos);
}

TEST(Positions, AreTheSameFromBothParsers) {
    std::string text = "\n {\"é\": [1, {\"a/b\":  \"x,]\\\"\"}, 3],\r\n";
    for (int i = 0; i < 100; i++) text += "  \"k" + std::to_string(i) + "\": [[]],\n";
    text += "\"z\": null}";
    const struct {
        std::string pointer;
        pm_part part;
        size_t line, column;
    } cases[] = {{"", PM_AT_VALUE, 2, 2},           {"/é/1/a~1b", PM_AT_KEY, 2, 13},
                 {"/é/1/a~1b", PM_AT_VALUE, 2, 21}, {"/é/2", PM_AT_VALUE, 2, 31},
                 {"/z", PM_AT_VALUE, 103, 6},       {"/k99/0/7", PM_AT_VALUE, 102, 11},
                 {"/none", PM_AT_VALUE, 2, 2}};
    for (const std::string &whole : {text, text + "//"}) {
        const Document document(
            pm_document_read(nullptr, "a.jsonc", whole.data(), whole.size(), nullptr, nullptr));
        for (const auto &each : cases) {
            const pm_position found = pm_document_locate(document.get(), each.pointer.data(),
                                                         each.pointer.size(), each.part);
            EXPECT_EQ(std::pair(found.line, found.column), std::pair(each.line, each.column))
                << each.pointer;
        }
    }
}

TEST(Streams, PartsHoldWhatTheWholeDoes) {
    const std::string path = testing::TempDir() + "pmconv-stream.jsonl";
    {
        std::ofstream file(path);
        for (int i = 0; i < 30000; i++)
            file << (i % 9000 == 7 ? "{oops" : "{\"n\": 12345}") << "\n";
        file << '"' << std::string(300000, 'x') << '"';
    }
    std::string whole;
    std::string in_parts;
    drain(Input(pm_input_open(shared_context(), path.c_str(), nullptr, nullptr)).get(), whole);
    const Input input(pm_input_open(shared_context(), path.c_str(), nullptr, nullptr));
    ASSERT_TRUE(pm_input_splits(input.get()));
    pm_input *part = nullptr;
    size_t parts = 0;
    for (; pm_input_split(input.get(), &part, nullptr) == PM_STEP_INSTANCE; parts++) {
        drain(part, in_parts);
    }
    pm_input_free(part);
    std::remove(path.c_str());
    EXPECT_GT(parts, 2U);
    EXPECT_TRUE(in_parts == whole);
    EXPECT_NE(whole.find("27008!syntax 27009={"), std::string::npos);
    EXPECT_NE(whole.find("30001=\"xxx"), std::string::npos);
}

TEST(Streams, ShowTheLinesOfTheLastInstance) {
    std::string text;
    for (int i = 0; i < 40000; i++) text += "---\r\nn: " + std::to_string(i) + "\r\n";
    const Input input(
        pm_input_from_text(shared_context(), "a.yaml", text.data(), text.size(), nullptr, nullptr));
    const pm_document *instance = nullptr;
    for (int i = 0; i < 40000; i++) {
        ASSERT_EQ(pm_input_next(input.get(), &instance, nullptr), PM_STEP_INSTANCE);
        const pm_text line = pm_input_line_text(input.get(), pm_input_line(input.get()));
        ASSERT_EQ(std::string(line.bytes, line.size), "n: " + std::to_string(i));
    }
}

TEST(Files, ThatCannotBeReadSayWhy) {
    for (const char *path : {"no-such-file.json", "."}) {
        const Report report(pm_report_new());
        EXPECT_FALSE(Document(pm_document_load(shared_context(), path, nullptr, report.get())));
        EXPECT_EQ(pm_report_status(report.get()), PM_ERROR_IO) << path;
    }
}

TEST(Limits, AreNamedAndCanBeChanged) {
    const Context context(pm_context_new());
    const std::string deep = std::string(1001, '[') + std::string(1001, ']');
    EXPECT_NE(complaint(deep).find("1:1001: limit"), std::string::npos);
    EXPECT_NE(complaint(std::string(1000000, '[')).find("data-depth"), std::string::npos);
    EXPECT_NE(complaint(std::string(1000000, '7')).find("number-digits"), std::string::npos);
    EXPECT_NE(complaint("1e1234567890123456789").find("limit"), std::string::npos);
    pm_context_set_limit(context.get(), PM_LIMIT_DATA_DEPTH, 1001);
    EXPECT_EQ(complaint(deep, context.get()), "");
}

TEST(Limits, ARepeatIsFoundAmongManyKeys) {
    std::string text = "{";
    for (int i = 0; i < 50000; i++) text += "\"k" + std::to_string(i) + "\":0,";
    EXPECT_EQ(complaint(text + "\"last\":1}"), "");
    EXPECT_NE(complaint(text + "\"k77\":1}").find("duplicate-key"), std::string::npos);
}

} // namespace
