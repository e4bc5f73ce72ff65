// The bundled formats and the content keywords.
#include <arpa/inet.h>
#include <uriparser/Uri.h>

#include "tests/formats/support.hpp"

using namespace pmtest;
using namespace std::string_literals;

namespace {

struct Samples {
    std::string format;
    Strings valid, invalid;
};

const std::string LONGEST_LABEL(63, 'a');

const Samples SAMPLES[] = {
    {"date",
     {"2024-02-29", "2000-02-29", "0000-02-29"},
     {"2023-02-29", "1900-02-29", "2024-04-31", "2024-1-01"}},
    {"time",
     {"07:05:00.25z", "23:59:60Z", "00:59:60+01:00", "18:29:60-05:30"},
     {"07:05:00", "07:05:00.Z", "12:00:60Z", "24:00:00Z"}},
    {"date-time", {"2016-12-31t23:59:60-00:00"}, {"2016-12-31 10:00:00Z", "2016-12-31T"}},
    {"duration", {"P3Y1M", "PT5M2S", "P6W", "P1DT2H"}, {"P", "P1Y5D", "P1W1D", "P1DT", "PT1.5S"}},
    {"email",
     {"a.b+c@example.org", "\"a \\\" b\"@example", "a@[IPv6:::2]"},
     {"a..b@example.org", "a@-x.org", "é@example.org", "a@"}},
    {"idn-email", {"é@bücher.example"}, {"é", "é é@example.org"}},
    {"hostname",
     {"a-1.example", "XN--BCHER-KVA.example", LONGEST_LABEL},
     {"", "a.", "a_b", "bücher.example", "xn--a", LONGEST_LABEL + "a", "a\0b"s, "1a.xn--4db"}},
    {"idn-hostname",
     {"bücher.example", "例え。example", "אב.example"},
     {"Bücher", "u\u0308", "1a.אב", "א1٢", "é\0"s, "\xED\xA0\x80"}},
    {"ipv4", {"203.0.113.255"}, {"203.0.113.256", "203.0.113", "203.00.113.1"}},
    {"ipv6", {"::", "2001:db8::203.0.113.1"}, {":::", "1::2::3", "::1%lo"}},
    {"uri", {"https://u@example.org:1/a?b#c", "urn:a:b", "a:"}, {"/a", "a:b c", "a:%1", "a:é"}},
    {"uri-reference", {"", "../a:b", "//h"}, {"1a:b", "a#b#c"}},
    {"iri", {"https://é.example/😀?\uE000"}, {"é", "a:\uE000", "a:\uFFFF"}},
    {"iri-reference", {"é/😀"}, {"é:a"}},
    {"uri-template", {"/a{/b,c*}{?d.e:12}"}, {"{a", "{a:0}", "{!a}", "%"}},
    {"json-pointer", {"", "/a~0/\n"}, {"a", "/~"}},
    {"relative-json-pointer", {"0#", "12/a", "1+2/a"}, {"01", "1#/a", ""}},
    {"uuid", {"0198c1f2-AAAA-7bbb-8ccc-0123456789ab"}, {"0198c1f2aaaa7bbb8ccc0123456789ab"}},
    {"regex", {"(?<=a+)\\p{L}"}, {"\\_", "(", "a{"}},
    {"byte", {"", "AA==", "AAAA"}, {"A", "AA=A", "AAAA\n"}},
    {"base64url", {"-_8", "-_8="}, {"+/8=", "A"}},
    {"ip-address", {"203.0.113.1"}, {"x"}},
};

TEST(Formats, AcceptAndRefuseStringsAndPassOtherValues) {
    for (const auto &[format, valid, invalid] : SAMPLES) {
        Checker checker(format_schema(format));
        EXPECT_EQ(checker.diagnostics(), "");
        for (const auto &text : valid)
            EXPECT_EQ(checker.verdict(quote(text)), PM_VALID) << format << " " << text;
        for (const auto &text : invalid)
            EXPECT_EQ(checker.verdict(quote(text)), PM_INVALID) << format << " " << text;
        for (const char *other : {"null", "1.5", "[]"})
            EXPECT_EQ(checker.verdict(other), PM_VALID) << format;
    }
}

TEST(Formats, IntegerFormatsHaveExactEnds) {
    const struct {
        const char *format, *last, *beyond;
    } cases[] = {{"int32", "2147483647.0", "2147483648"},
                 {"int32", "-2147483648", "-2147483649"},
                 {"int32", "\"text\"", "1.5"},
                 {"int64", "9223372036854775807", "9223372036854775808"},
                 {"uint64", "18446744073709551615", "18446744073709551616"},
                 {"uint8", "0", "-1"}};
    for (const auto &c : cases) {
        Checker checker(format_schema(c.format));
        EXPECT_EQ(checker.verdict(c.last), PM_VALID) << c.last;
        EXPECT_EQ(checker.verdict(c.beyond), PM_INVALID) << c.beyond;
    }
}

TEST(Formats, OnlyAnnotateByDefault) {
    Checker checker(R"({"format": "date", "allOf": [{"format": "uuid"}, {"format": "nonesuch"}]})",
                    shared_context(), {});
    EXPECT_EQ(checker.verdict("\"x\""), PM_VALID);
    EXPECT_EQ(checker.diagnostics(), "");
}

TEST(Formats, AnErrorNamesTheFormatHoweverItIsChecked) {
    EXPECT_EQ(Checker(format_schema("date")).errors("\"x\""),
              "format: \"x\" is not a valid \"date\", such as \"2024-12-31\"\n");
    EXPECT_EQ(Checker(format_schema("uuid")).errors("\"x\""),
              "format: \"x\" is not a valid \"uuid\"\n");
}

TEST(Formats, AnUnknownOneWarnsAndAcceptsAnything) {
    Checker checker(format_schema("date\0x"s));
    EXPECT_HAS(checker.diagnostics(), "unknown-format");
    EXPECT_EQ(checker.verdict("\"x\""), PM_VALID);
}

TEST(Formats, ACheckPastItsLimitGivesNoVerdict) {
    Checker checker(format_schema("regex"));
    EXPECT_EQ(checker.verdict(quote(std::string(500, '(') + std::string(500, ')'))), PM_UNDECIDED);
}

const pm_format_info &info_of(const std::string &format) {
    const pm_format_info *info = nullptr;
    pm_context_format(shared_context(), text_of(format), &info, nullptr);
    if (!info) throw std::runtime_error("no format " + format);
    return *info;
}

// Gives each text to a format and to another judge of it.
template <typename Judge>
void expect_agreement(const std::string &format, const Strings &texts, const Judge &accepts) {
    Checker checker(format_schema(format));
    size_t valid = 0;
    for (const auto &text : texts) {
        ASSERT_EQ(checker.verdict(quote(text)), accepts(text) ? PM_VALID : PM_INVALID)
            << format << " " << text;
        valid += accepts(text);
    }
    EXPECT_GT(valid, 50U) << format;
    EXPECT_LT(valid, texts.size() - 50) << format;
}

void expect_schema_agrees(const std::string &format, const Strings &texts) {
    ASSERT_TRUE(info_of(format).handler && info_of(format).schema);
    Checker schema(compact(info_of(format).schema));
    expect_agreement(format, texts, [&](const std::string &text) {
        return schema.verdict(quote(text)) == PM_VALID;
    });
}

Strings edits_of(const Strings &seeds, const Strings &pieces) {
    Dice dice(7);
    Strings texts;
    for (int i = 0; i < 10000; i++) {
        std::string text = dice.pick(seeds);
        for (size_t edits = 1 + dice.below(2); edits; edits--) {
            size_t at = dice.below(text.size() + 1);
            size_t removed = dice.below(3);
            text.replace(at, removed, dice.string_of(pieces, 2));
        }
        texts.push_back(text);
    }
    return texts;
}

std::string two_digits(int number) { return std::to_string(100 + number).substr(1); }
std::string clock_of(int minute) {
    return two_digits(minute / 60 % 24) + ":" + two_digits(minute % 60);
}

TEST(FormatSchemas, AgreeWithTheChecksOnDates) {
    Strings texts;
    for (int year = 0; year < 10000; year++)
        texts.push_back(two_digits(year / 100) + two_digits(year % 100) + "-02-29");
    for (int day = 0; day < 14 * 33; day++)
        texts.push_back("2023-" + two_digits(day / 33) + "-" + two_digits(day % 33));
    expect_schema_agrees("date", texts);
}

TEST(FormatSchemas, AgreeWithTheChecksOnLeapSeconds) {
    Strings texts;
    for (int minute = 0; minute < 1440; minute++) {
        std::string time = clock_of(minute) + (minute % 2 ? ":60" : ":60.59");
        texts.push_back(time + "Z");
        for (int error : {0, 0, 1, 9, 10, 60, 600, 1380, 1430, 1439}) {
            texts.push_back(time + "+" + clock_of(minute + 1 + error));
            texts.push_back(time + "-" + clock_of(1439 - minute + error));
        }
    }
    expect_schema_agrees("time", texts);
}

TEST(FormatSchemas, AgreeWithTheChecksOnEditedText) {
    const Strings pieces = {"0", "1", "2", "3", "5", "6", "9", ":", "-", "+", ".", "Z", "t", "\n"};
    expect_schema_agrees("time",
                         edits_of({"23:59:60.0Z", "10:29:60+10:30", "09:41:07-08:00"}, pieces));
    expect_schema_agrees("date-time",
                         edits_of({"2024-02-29T15:59:60-08:00", "1999-12-31t00:00:00.1z"}, pieces));
}

TEST(FormatSchemas, TheApproximationOfAHostNameDiffersOnlyInPunycode) {
    Checker near("{\"pattern\": " + quote(info_of("hostname").approximation) + "}");
    std::string longest =
        LONGEST_LABEL + "." + LONGEST_LABEL + "." + LONGEST_LABEL + "." + std::string(61, 'b');
    expect_agreement(
        "hostname", edits_of({"a-b.c1.d", longest}, {"a", "1", "-", ".", "_"}),
        [&](const std::string &text) { return near.verdict(quote(text)) == PM_VALID; });
    EXPECT_EQ(near.verdict("\"xn--bcher-kva\""), PM_VALID);
}

TEST(FormatSchemas, AgreeWithTheCLibraryOnAddresses) {
    const Strings pieces = {"0", "1", "25", "6", "f", ":", "::", ":1", "."};
    auto parses_as = [](int family) {
        return [family](const std::string &text) {
            in6_addr address{};
            return inet_pton(family, text.c_str(), &address) == 1;
        };
    };
    expect_agreement("ipv4", edits_of({"1.20.199.255"}, pieces), parses_as(AF_INET));
    expect_agreement(
        "ipv6",
        edits_of({"1:2:3:4:5:6:7:8", "1:2::5:6:7:abcd", "::", "1:2:3:4::6:1.2.3.4"}, pieces),
        parses_as(AF_INET6));
}

TEST(FormatSchemas, AgreeWithUriparser) {
    Strings texts =
        edits_of({"ab://u:p@h.x:80/a/b?q#f", "a:b/c", "//[::1]/", "a/b", "x://[v1.a]", "?"},
                 {"a", "1", ":", "/", "//", "?", "#", "@", "%", "%4a", "[", "]", ".", " ", "+"});
    for (bool needs_scheme : {false, true}) {
        expect_agreement(needs_scheme ? "uri" : "uri-reference", texts,
                         [=](const std::string &text) {
                             UriUriA uri;
                             if (uriParseSingleUriA(&uri, text.c_str(), nullptr) != URI_SUCCESS)
                                 return false;
                             bool has_scheme = uri.scheme.first != nullptr;
                             uriFreeUriMembersA(&uri);
                             return has_scheme || !needs_scheme;
                         });
    }
}

TEST(Content, IsAssertedInDraft7OnRequest) {
    const struct {
        const char *schema;
        Strings valid, invalid;
    } cases[] = {
        {R"({"contentEncoding": "BASE64"})", {"e30="}, {"e30", "{}"}},
        {R"({"contentMediaType": "application/ld+json; charset=utf-8"})",
         {"[1]"},
         {"[1,]", "", "1 2"}},
        {R"({"contentMediaType": "application/json", "contentEncoding": "base64"})",
         {"e30=", "WzEsMl0="},
         {"ew==", "{}"}},
        {R"({"contentMediaType": "application/json", "contentEncoding": "base32"})", {"x"}, {}},
        {R"({"contentMediaType": "text/html"})", {"<"}, {}},
    };
    for (const auto &c : cases) {
        Checker draft7(c.schema, shared_context(), {.dialect = "draft-07", .assert_formats = true});
        Checker unasked(c.schema, shared_context(), {.dialect = "draft-07"});
        Checker newer(c.schema);
        for (const auto &text : c.valid) EXPECT_EQ(draft7.verdict(quote(text)), PM_VALID) << text;
        for (const auto &text : c.invalid) {
            EXPECT_EQ(draft7.verdict(quote(text)), PM_INVALID) << text;
            EXPECT_EQ(unasked.verdict(quote(text)), PM_VALID) << text;
            EXPECT_EQ(newer.verdict(quote(text)), PM_VALID) << text;
        }
    }
}

} // namespace
