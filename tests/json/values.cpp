// Reading and writing values: exact numbers, strings, equality, and agreement with jansson.
#include <gtest/gtest.h>

#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <random>
#include <set>
#include <vector>

#include "libcore/json/scan.h"
#include "tests/support/library.hpp"

using namespace pmtest;
using namespace std::string_literals;

namespace {

Document read(const std::string &text, const char *syntax = "json") {
    const pm_read_options options{sizeof options, syntax};
    return Document(
        pm_document_read(shared_context(), "a.json", text.data(), text.size(), &options, nullptr));
}

std::string written(const Document &document, pm_layout layout = PM_LAYOUT_COMPACT) {
    pm_buffer out{};
    if (document) pm_value_write(&out, pm_document_root(document.get()), layout);
    return take(out);
}

TEST(Numbers, KeepTheirValueAndKind) {
    const struct {
        const char *text, *written;
        pm_kind kind;
    } cases[] = {
        {"0.1", "0.1", PM_FRACTION},
        {"1.0", "1.0", PM_WHOLE},
        {"-0.0", "-0.0", PM_WHOLE},
        {"1E3", "1000.0", PM_WHOLE},
        {"12.50e-1", "1.25", PM_FRACTION},
        {"1e-7", "1e-7", PM_FRACTION},
        {"0e999999", "0.0", PM_WHOLE},
        {"1.5e300", "1.5e300", PM_WHOLE},
        {"5e-324", "5e-324", PM_FRACTION},
        {"0.30000000000000004", "0.30000000000000004", PM_FRACTION},
        {"1.00000000000000000001", "1.00000000000000000001", PM_FRACTION},
        {"9007199254740993.0", "9007199254740993.0", PM_WHOLE},
        {"-9223372036854775808", "-9223372036854775808", PM_INTEGER},
        {"18446744073709551616", "18446744073709551616", PM_INTEGER},
        {"1e999999999999", "1e999999999999", PM_WHOLE},
    };
    for (const auto &each : cases) {
        const Document document = read(each.text);
        ASSERT_TRUE(document) << each.text;
        EXPECT_EQ(pm_document_root(document.get())->kind, each.kind) << each.text;
        EXPECT_EQ(written(document), each.written);
        EXPECT_EQ(compact(parse(each.text).get()), each.written);
        EXPECT_EQ(pm_json_kind(parse(each.text).get()), each.kind) << each.text;
    }
}

TEST(Numbers, CompareAndHashByValueWhateverTheirStorage) {
    const std::vector<std::vector<std::string>> rising = {
        {"-1e400"},
        {"-9223372036854775809"},
        {"-9223372036854775808", "-9223372036854775808.0"},
        {"0", "-0", "-0.0", "0e9", "0.00000000000000000000"},
        {"1e-400"},
        {"5e-324", "50e-325"},
        {"0.1", "1e-1", "0.10000000000000000000"},
        {"0.10000000000000001"},
        {"0.30000000000000004", "3.0000000000000004e-1"},
        {"1", "1.0", "100e-2"},
        {"9007199254740992", "9007199254740992.0"},
        {"9007199254740993", "9.007199254740993e15"},
        {"100000000000000000000", "1e20"},
        {"100000000000000000001"},
        {"1e400", "10e399"},
    };
    std::vector<std::pair<size_t, std::string>> all;
    for (size_t rank = 0; rank < rising.size(); rank++) {
        for (const auto &text : rising[rank]) all.emplace_back(rank, text);
    }
    for (const auto &[left_rank, left] : all) {
        for (const auto &[right_rank, right] : all) {
            SCOPED_TRACE(testing::Message() << left << " and " << right);
            const int order = (left_rank > right_rank) - (left_rank < right_rank);
            const Document a = read(left);
            const Document b = read(right);
            EXPECT_EQ(pm_number_compare(pm_document_root(a.get()), pm_document_root(b.get())),
                      order);
            EXPECT_EQ(pm_json_compare(parse(left).get(), parse(right).get()), order);
            if (order) continue;
            EXPECT_EQ(pm_value_hash(pm_document_root(a.get())), pm_json_hash(parse(right).get()));
        }
    }
}

TEST(Numbers, EveryDoubleReadsBack) {
    std::mt19937_64 random(1);
    for (int i = 0; i < 20000; i++) {
        const double real = std::bit_cast<double>(random());
        if (!std::isfinite(real)) continue;
        const std::string text = compact(Json(json_real(real)).get());
        const Json back = parse(text);
        ASSERT_TRUE(json_is_real(back.get())) << text;
        ASSERT_EQ(json_real_value(back.get()), real) << text;
    }
}

TEST(Numbers, ABigOneIsNoString) {
    const Json big(pm_json_number("1e999", 5));
    EXPECT_TRUE(pm_json_is_number(big.get()));
    EXPECT_FALSE(pm_json_is_string(big.get()));
    EXPECT_FALSE(pm_json_equal(big.get(), parse("\"1e999\"").get()));
    for (const char *text : {"", "1.", "01", "+1", "1e", "1 ", "1e1234567890123456789"}) {
        EXPECT_EQ(pm_json_number(text, strlen(text)), nullptr) << text;
    }
}

TEST(Strings, KeepNulAndLoneSurrogates) {
    const std::string text = R"({"a\u0000b":"\ud800x\udfff","a\u0000c":"\u0000\n\"\\😀"})";
    EXPECT_EQ(written(read(text)), text);
    EXPECT_EQ(compact(Json(pm_json_copy(parse(text).get())).get()), text);
    EXPECT_EQ(written(Document(pm_document_from_json(nullptr, parse(text).get(), nullptr))), text);
    EXPECT_EQ(written(read(R"("\ud83d\ude00\u00e9\/")")), "\"😀é/\"");
    EXPECT_FALSE(pm_json_equal(parse(R"({"a\u0000b":1})").get(), parse(R"({"a\u0000c":1})").get()));
}

TEST(Strings, FromJanssonMustBeUtf8) {
    const Json wrong(json_string_nocheck("\xC3("));
    const Report report(pm_report_new());
    EXPECT_FALSE(Document(pm_document_from_json(nullptr, wrong.get(), report.get())));
    EXPECT_EQ(pm_report_status(report.get()), PM_ERROR_INPUT);
}

TEST(Values, EqualityIgnoresTheOrderOfMembers) {
    for (const int count : {3, 200}) {
        std::string up = "{\"z\":[1.0]";
        std::string down = "\"z\":[1]}";
        for (int i = 0; i < count; i++) {
            const std::string member = "\"k" + std::to_string(i) + "\":" + std::to_string(i);
            up += "," + member;
            down.insert(0, member + ",");
        }
        const Document a = read(up + "}");
        const Document b = read("{" + down);
        const Document other = read("{\"y" + down.substr(2));
        EXPECT_TRUE(pm_value_equal(pm_document_root(a.get()), pm_document_root(b.get())));
        EXPECT_EQ(pm_value_hash(pm_document_root(a.get())),
                  pm_value_hash(pm_document_root(b.get())));
        EXPECT_FALSE(pm_value_equal(pm_document_root(a.get()), pm_document_root(other.get())));
    }
}

TEST(Values, MembersCarryTheHashOfTheirWholeKey) {
    std::set<uint32_t> hashes;
    for (size_t size = 1; size < 70; size++) {
        const std::string key = std::string(size - 1, 'k') + "x";
        const Document document = read("{\"" + key + "\":0}");
        const uint32_t hash = pm_key_hash(key.data(), size);
        EXPECT_EQ(pm_document_root(document.get())->as.members[0].key_hash, hash);
        hashes.insert(hash);
    }
    EXPECT_EQ(hashes.size(), 69U);
}

TEST(Values, PointersEscapeAndResolve) {
    pm_buffer pointer{};
    pm_pointer_append(&pointer, "a/~b", 4);
    EXPECT_EQ(take(pointer), "/a~1~0b");
    const Document document = read(R"({"a/~b":[7,{"":8}]})");
    const auto at = [&](const std::string &text) {
        return pm_pointer_get(pm_document_root(document.get()), text.data(), text.size());
    };
    EXPECT_EQ(at("/a~1~0b/1/")->as.integer, 8);
    for (const char *text : {"a", "/a", "/a~1~0b/2", "/a~1~0b/01", "/a~1~0b/-", "/a~1~0b/0/0"}) {
        EXPECT_EQ(at(text), nullptr) << text;
    }
}

TEST(Writer, LaysOut) {
    const Document document = read(R"({"a":[1,"b"],"c":[{}],"d":[]})");
    EXPECT_EQ(written(document, PM_LAYOUT_SPACED), R"({"a": [1, "b"], "c": [{}], "d": []})");
    EXPECT_EQ(written(document, PM_LAYOUT_INDENTED),
              "{\n  \"a\": [1, \"b\"],\n  \"c\": [\n    {}\n  ],\n  \"d\": []\n}");
}

std::string random_json(std::mt19937 &random, int depth) {
    static const std::array scalars = {"null",
                                       "true",
                                       "false",
                                       "0",
                                       "-12",
                                       "3.25",
                                       "1e5",
                                       "-0.5E-3",
                                       "\"\"",
                                       "\"plain\"",
                                       R"("\u00e9\n\\")",
                                       "\"é😀\"",
                                       "\"a string that is longer than one vector, by far, né?\""};
    static const std::array spaces = {"", "", "", " ", "\n      ", "\t\r\n"};
    const auto space = [&] { return std::string(spaces[random() % spaces.size()]); };
    const unsigned form = depth ? random() % 3 : 0;
    if (!form) return space() + scalars[random() % scalars.size()] + space();
    std::string text = form == 1 ? "[" : "{";
    for (unsigned i = 0, count = random() % 6; i < count; i++) {
        if (i) text += ",";
        if (form == 2)
            text += space() + "\"k" + std::to_string(random() % 40) + "\"" + space() + ":";
        text += random_json(random, depth - 1);
    }
    return text + space() + (form == 1 ? "]" : "}");
}

// A comment in front sends the same text through the careful parser.
TEST(Reader, AgreesWithJanssonOnRandomAndDamagedText) {
    std::mt19937 random(2);
    const std::string damage = "\"\\,:{}[]0.e-t \n\x80\xC3\x01";
    size_t accepted = 0;
    for (int round = 0; round < 20000; round++) {
        std::string text = random_json(random, 4);
        const bool is_damaged = round % 2;
        if (is_damaged) text[random() % text.size()] = damage[random() % damage.size()];
        json_error_t error;
        const Json theirs(json_loadb(text.data(), text.size(), JSON_DECODE_ANY, &error));
        if (!theirs && json_error_code(&error) == json_error_numeric_overflow) continue;
        const Document ours = read(text);
        ASSERT_EQ(!ours, !theirs) << text;
        if (!ours) continue;
        accepted++;
        const Json converted(pm_value_to_json(pm_document_root(ours.get())));
        ASSERT_TRUE(pm_json_equal(converted.get(), theirs.get())) << text;
        ASSERT_EQ(written(read("/**/" + text, "jsonc")), written(ours)) << text;
    }
    EXPECT_GT(accepted, 10000U);
}

TEST(Reader, KeepsHugeArraysWhole) {
    std::string items = "[0";
    for (int i = 1; i < 70000; i++) items.append(",").append(std::to_string(i));
    items += "]";
    const std::string nested = R"({"a":[1,)" + items + "," + items + R"(],"b":[2]})";
    for (const std::string &text : {items, nested}) {
        EXPECT_TRUE(written(read(text)) == text);
    }
}

TEST(Scanners, VectorAndPortablePathsAgree) {
    const std::array pieces = {"a", "abcdefgh", "é", "€", "😀", "\xF4\x8F\xBF\xBF", "\xED\x9F\xBF"};
    const std::array faults = {"\"",
                               "\\",
                               "\x1F",
                               "\x80",
                               "\xC3",
                               "\xC0\x80",
                               "\xE0\x9F\x80",
                               "\xED\xA0\x80",
                               "\xF0\x8F\x80\x80",
                               "\xF4\x90\x80\x80",
                               "\xF5",
                               "\xE2\x82"};
    std::mt19937 random(3);
    for (int round = 0; round < 30000; round++) {
        std::string text;
        size_t valid = std::string::npos;
        for (unsigned left = random() % 50; left--;) {
            const size_t fault = random() % 600;
            if (fault >= 3 && fault < faults.size() && valid == std::string::npos) {
                valid = text.size();
                text += faults[fault] + "."s;
            }
            text += fault < 3 ? faults[fault] : pieces[random() % (round % 2 ? pieces.size() : 2)];
        }
        const size_t size = text.size();
        text.append(1 + SCAN_PADDING, '\0');
        ASSERT_EQ(utf8_valid_size(text.data(), size), std::min(valid, size));
        ASSERT_EQ(utf8_valid_size_portable(text.data(), size), std::min(valid, size));
        std::array is_ascii = {true, true};
        const char *stop = scan_string_portable(text.data(), &is_ascii[0]);
        ASSERT_EQ(scan_string(text.data(), &is_ascii[1]), stop);
        ASSERT_EQ(is_ascii[0], is_ascii[1]);
        ASSERT_EQ(scan_plain_string(text.data()) == stop, is_ascii[0]);
    }
}

} // namespace
