// The pattern library: syntax, rewriting, meaning and limits.
#include <thread>

#include "plugins/common/pattern/pattern.h"
#include "tests/formats/support.hpp"

using namespace pmtest;
using namespace std::string_literals;

namespace {

class Pattern {
  public:
    explicit Pattern(const std::string &source, const pm_context *context = nullptr)
        : pattern_(pattern_new(arena_.get(), context, text_of(source))) {}
    pattern_answer operator()(const std::string &subject) const {
        return pattern_match(pattern_, subject.data(), subject.size());
    }

  private:
    Owned<pm_arena, pm_arena_free> arena_{pm_arena_new()};
    const regex *pattern_;
};

// A look-behind that always holds, which keeps a pattern from the automaton.
std::string on_pcre2(const std::string &source) { return "(?<=)(?:" + source + ")"; }

std::string strict_form(const std::string &source) {
    pm_buffer out{};
    EXPECT_EQ(pattern_write_strict(&out, text_of(source)), PM_OK) << source;
    return take(out);
}

TEST(PatternSyntax, MistakesHaveACauseAndAnOffset) {
    const struct {
        const char *source;
        size_t offset;
        const char *cause;
    } cases[] = {
        {"a(b", 1, "never closed"},
        {"é)", 1, "closes no group"},
        {"[a", 0, "never closed"},
        {"[a-", 0, "never closed"},
        {"a**", 2, "nothing to repeat"},
        {"^*", 1, "nothing to repeat"},
        {"{1}", 0, "nothing to repeat"},
        {"(?<=a)+", 6, "nothing to repeat"},
        {"a{2,1}", 1, "out of order"},
        {"[az-a]", 2, "out of order"},
        {"a\\", 1, "nothing follows"},
        {"(?i)a", 0, "flags"},
        {"(?ii:a)", 0, "flags"},
        {"(?-:a)", 0, "flags"},
        {"(?m:$*)", 5, "nothing to repeat"},
        {"(?P<n>a)", 0, "(?<name>...)"},
        {"(?#note)", 0, "kind of group"},
        {"(?<1>a)", 3, "identifier"},
        {"(?<n>a)(?<\\u006e>b)", 7, "two groups"},
        {"(?<n>a)\\k<m>", 7, "no group has"},
        {"(?<n>a)\\k", 7, "needs a <name>"},
        {"\\p{Alnum}", 0, "no such Unicode property"},
        {"\\p{letter}", 0, "no such Unicode property"},
        {"\\p{Greek}", 0, "no such Unicode property"},
        {"\\p{L", 0, "no such Unicode property"},
    };
    for (const auto &c : cases) {
        pattern_error error{};
        ASSERT_EQ(pattern_check(text_of(c.source), PATTERN_LENIENT, &error), PM_ERROR_INPUT)
            << c.source;
        EXPECT_EQ(error.offset, c.offset) << c.source;
        EXPECT_HAS(error.cause, c.cause);
    }
}

struct Meaning {
    std::string source;
    Strings matches, others;
};

void expect_meaning(const Meaning &wanted, const std::string &source) {
    Pattern pattern(source);
    for (const auto &text : wanted.matches)
        EXPECT_EQ(pattern(text), PATTERN_YES) << source << " on " << text;
    for (const auto &text : wanted.others)
        EXPECT_EQ(pattern(text), PATTERN_NO) << source << " on " << text;
}

TEST(PatternMeaning, ModifiersAndLookBehindsOfSeveralLengths) {
    const Meaning cases[] = {
        {"^(?i:k[^é](?-i:b))c$", {"Kxbc", "\u212Aebc"}, {"kÉbc", "kxBc", "kxbC"}},
        {R"(^(?i:\p{Lu}\W[\--/σ])$)", {"é.ς", "A .", "a-Σ"}, {"1..", "aſ.", "as."}},
        {R"((?i:a\b))", {"A."}, {"aſ"}},
        {R"(^(a)(?i:\1)$)", {"aA"}, {"ab"}},
        {"(?ms:^a.b$)", {"x\na\nb\ry"}, {"xa\nb", "a\nby"}},
        {R"((?<!\.(git|lock))$)", {"a.gitx", "git", ""}, {"a.git", ".lock"}},
        {R"((?<=^\d{1,3}(?<!0[0-9]?)|x)-(y)\1)", {"123-yy", "x-yy"}, {"1234-yy", "101-yy", "1-y"}},
        {R"(^\p{Cs}[^\uD801]\P{Co}.\b)",
         {"\xED\xA0\x80\xED\xA0\x80\xED\xA0\x81z"},
         {"\xED\xA0\x80\xED\xA0\x81zz", "a\xED\xA0\x80zz"}},
    };
    for (const Meaning &each : cases) {
        expect_meaning(each, each.source);
        expect_meaning(each, strict_form(each.source));
    }
    EXPECT_EQ(strict_form(R"((?is:a1[\_b-d].))"), R"((?:[Aa]1[B-D_b-d][\s\S]))");
    EXPECT_EQ(Pattern("\\b")("\xED\xA0\x80\U0010F000"), PATTERN_CANNOT_RUN);
}

TEST(PatternMeaning, OtherLanguagesFormsAreRestated) {
    const Meaning cases[] = {
        {R"(\A[0-9]{,2}\z)", {"", "12"}, {"A1z", "123"}},
        {R"((?m)\Aa$\n^b\Z)", {"a\nb"}, {"\na\nb", "a\nb\nc"}},
        {"^[[:alpha:][:digit:]-][[:^space:]]$", {"a1", "-é"}, {"é1", "a ", ":]"}},
        {"^a(?i)b|^c(?-i)d", {"aB", "Cd"}, {"AB", "cD"}},
        {"(?x) ^ a + # note\n [ ] (?#x) \\  $", {"aa  "}, {"a "}},
        {R"(^(?P<q>['"])(?'b'.)(?P=q)$)", {"'a'"}, {"'a\""}},
        {R"(^\p{Alnum}\P{XDigit}\p{IsGreek}\p{Latin}\pL\p{^L}$)", {"1gσaé1"}, {"égσaé1", "1fσaé1"}},
        {R"(^\x41++A|^b?+b|^c{1,2}+c$)", {"bb", "ccc"}, {"AA", "b", "cc"}},
        {R"(^(?:-|(?>[a-z]+\.))+(?:x*)?$)", {"a.-bc.x"}, {"a", "a.."}},
        {"^(?>a|ab)c$|^(?:xy)*+xy", {"ac"}, {"abc", "xyxy"}},
        {R"(^\Q.*\E+\h\x{1F600}\e\R$)", {".** 😀\x1B\r\n"}, {"a* 😀\x1B\n"}},
        {"^[a-z&&[^x]][a-z-[aeiou]]+[^]]$", {"abc."}, {"xb.", "aa.", "ab]"}},
    };
    for (const Meaning &each : cases) {
        pm_buffer out{};
        pm_text form{};
        EXPECT_EQ(pattern_restate(&out, text_of(each.source), &form), PM_OK) << each.source;
        std::string restated = take(out);
        EXPECT_EQ(pattern_check(text_of(restated), PATTERN_STRICT, nullptr), PM_OK) << restated;
        expect_meaning(each, restated);
    }
    for (std::string own : {R"(\\A[\]:-][+-[]\p{Lu}(?<z>a)\k<z>)", "[^][a](?i:a{2}?)", "[&&[]"}) {
        pm_buffer out{};
        pm_text form{};
        EXPECT_EQ(pattern_restate(&out, text_of(own), &form), PM_ERROR_INPUT);
        EXPECT_EQ(form.size, 0U) << own;
    }
}

TEST(PatternSyntax, LenientFormsAreRewrittenAsStrictOnes) {
    const std::pair<std::string, std::string> cases[] = {
        {R"(\_\-\&[\-\:])", R"(_-&[\-:])"},
        {"a{b}]", R"(a\{b\}\])"},
        {R"(x{1\,2})", R"(x\{1,2\})"},
        {R"([\w-.])", R"([\w\-.])"},
        {R"([\d-a-z])", R"([\d\-a\-z])"},
        {R"([+-\d])", R"([+\-\d])"},
        {R"(\1[a\55z]\8)", R"(\u{1}[a\u{2D}z]\u{38})"},
        {R"(\c[\c1])", R"(\\c[\u{11}])"},
        {R"(\xZ\u12\k\p)", "xZu12kp"},
        {R"(\_(?=\_)*b)", "_(?:(?=_))*b"},
    };
    for (const auto &[lenient, strict] : cases) {
        EXPECT_EQ(pattern_check(text_of(lenient), PATTERN_STRICT, nullptr), PM_ERROR_INPUT)
            << lenient;
        EXPECT_EQ(strict_form(lenient), strict);
        EXPECT_EQ(pattern_check(text_of(strict), PATTERN_STRICT, nullptr), PM_OK) << strict;
        EXPECT_EQ(strict_form(strict), strict);
    }
    EXPECT_EQ(strict_form("a\xED\xA0\x80"), R"(a\u{D800})");
}

TEST(PatternSyntax, AFailedRewriteAppendsNothing) {
    pm_buffer out{};
    pm_buffer_puts(&out, "kept");
    EXPECT_EQ(pattern_write_strict(&out, text_of("\\_(")), PM_ERROR_INPUT);
    EXPECT_EQ(take(out), "kept");
}

TEST(PatternSyntax, ALiteralMatchesItself) {
    std::string text = "é";
    for (int c = 0; c < 128; c++) text += static_cast<char>(c);
    pm_buffer out{};
    pattern_write_literal(&out, text_of(text));
    std::string source = "^" + take(out) + "$";
    EXPECT_EQ(pattern_check(text_of(source), PATTERN_STRICT, nullptr), PM_OK);
    EXPECT_EQ(Pattern(source)(text), PATTERN_YES);
    text[text.find('.')] = 'x';
    EXPECT_EQ(Pattern(source)(text), PATTERN_NO);
}

TEST(PatternSyntax, NestingHasALimit) {
    auto nested = [](size_t depth) {
        return std::string(depth, '(') + "a" + std::string(depth, ')');
    };
    EXPECT_EQ(Pattern(nested(200))("a"), PATTERN_YES);
    EXPECT_EQ(Pattern(nested(200) + "\\1")("aa"), PATTERN_YES);
    EXPECT_EQ(pattern_check(text_of(nested(100000)), PATTERN_LENIENT, nullptr), PM_ERROR_LIMIT);
}

TEST(PatternMeaning, IsThatOfJavaScriptOnBothEngines) {
    const std::string lone = "\xED\xA0\xBD";
    const struct {
        std::string source;
        Strings matched, unmatched;
    } cases[] = {
        {"", {"", "a"}, {}},
        {"^a$", {"a"}, {"a\n", "\na"}},
        {"$^", {""}, {"a"}},
        {"^.$", {"\0"s, "\u0085", "😀", lone}, {"\n", "\r", "\u2028", "\u2029", ""}},
        {R"(^\d\w$)", {"1_"}, {"١a", "1é"}},
        {R"(^\s+$)", {"\t\v\u00A0\u2003\uFEFF"}, {"\u0085", "\u180E", "\u200B"}},
        {R"(^[^\S ]$)", {"\t"}, {" ", "a"}},
        {"[]", {}, {"", "a"}},
        {"^[^]{2,3}$", {"\n😀", "ééé"}, {"😀", "abcd"}},
        {R"(^\ud83d\ude00\u{1F600}$)", {"😀😀"}, {"😀"}},
        {R"(\ud83d)", {lone}, {"😀"}},
        {R"(^\cJ\0[\b]\x41$)", {"\n\0\bA"s}, {"A"}},
        {R"(\bé|a\B)", {"aé", "ab"}, {"é", "a"}},
        {R"(^\p{Letter}\P{Lu}\p{sc=Grek}\p{digit}$)", {"éaπ٣"}, {"éAπ1", "éap1"}},
        {R"(^\p{Assigned}\p{LC}\p{White_Space}$)", {"aB "}, {"\u0378B ", "aא "}},
        {"^(?=.*a)(?!.*b).{2}", {"ca", "cca"}, {"a", "cab", "cc"}},
        {"(?<=a|bc)d(?<!cd)", {"ad"}, {"bcd", "d"}},
        {R"(^(?:(a)|b)\1$)", {"aa", "b"}, {"a", "bb"}},
        {R"(^(?:(?<x>.)\k<x>)+$)", {"aabb"}, {"aaba"}},
        {R"(^(?:\1(a))+$)", {"aa"}, {"b"}},
        {"^(?:a|){3}b{0}$", {"", "aaa"}, {"aaaa", "b"}},
    };
    for (const auto &c : cases) {
        for (const std::string &source : {c.source, on_pcre2(c.source)}) {
            Pattern pattern(source);
            for (const auto &subject : c.matched)
                EXPECT_EQ(pattern(subject), PATTERN_YES) << source << " " << subject;
            for (const auto &subject : c.unmatched)
                EXPECT_EQ(pattern(subject), PATTERN_NO) << source << " " << subject;
        }
    }
}

std::string random_pattern(Dice &dice, int depth) {
    static const Strings atoms = {"a",   "a",    "b",     "b", ".", "\\w",
                                  "\\S", "[^a]", "[b-é]", "😀", "[]"};
    static const Strings quantifiers = {"",  "",    "",      "",     "*", "+",
                                        "?", "{2}", "{0,2}", "{2,}", "*?"};
    std::string source;
    for (size_t count = dice.below(4); count; count--) {
        size_t kind = dice.below(10);
        if (kind == 0) {
            source += dice.pick({"^", "$", "|", "|"});
        } else {
            source +=
                kind < 4 && depth ? "(" + random_pattern(dice, depth - 1) + ")" : dice.pick(atoms);
            source += dice.pick(quantifiers);
        }
    }
    return source;
}

// Every twentieth pattern is used often enough for PCRE2 to make machine code of it.
TEST(PatternMeaning, TheAutomatonAgreesWithPcre2) {
    Dice dice(1);
    size_t answers[2] = {};
    for (int round = 0; round < 3000; round++) {
        std::string source = dice.pick({"", "^", "^"});
        for (size_t looks = dice.below(6); looks && looks < 3; looks--) {
            source += dice.pick({"(?=", "(?!"});
            source += random_pattern(dice, 1) + ")";
        }
        source += random_pattern(dice, 2);
        source += dice.pick({"", "$"});
        Pattern automaton(source);
        Pattern pcre2(on_pcre2(source));
        for (int i = 0; i < (round % 20 ? 12 : 300); i++) {
            std::string subject = dice.string_of({"a", "a", "b", "b", " ", "\n", "é", "😀"}, 6);
            pattern_answer expected = pcre2(subject);
            ASSERT_LE(expected, PATTERN_YES) << source;
            ASSERT_EQ(automaton(subject), expected) << source << " on " << quote(subject);
            answers[expected]++;
        }
    }
    EXPECT_GT(std::min(answers[0], answers[1]), 10000U);
}

TEST(PatternLimits, NestedRepeatsAreAnswered) {
    std::string run(1000000, 'a');
    EXPECT_EQ(Pattern("^(a+)+$")(run + "!"), PATTERN_NO);
    EXPECT_EQ(Pattern("^(a+)+$")(run), PATTERN_YES);
    EXPECT_EQ(Pattern("a*b")(run), PATTERN_NO);
    EXPECT_EQ(Pattern("^[a-z]{1,1000000}$")(run), PATTERN_YES);
    EXPECT_EQ(Pattern("^[a-z]{1,999999}$")(run), PATTERN_NO);
}

TEST(PatternLimits, BacktrackingStopsWithoutAVerdict) {
    Context context(pm_context_new());
    pm_context_set_limit(context.get(), PM_LIMIT_PATTERN_STEPS, 200000);
    EXPECT_EQ(Pattern("^(a+)+\\b$", context.get())(std::string(60, 'a') + "!"), PATTERN_PAST_LIMIT);
    // These two take few steps from any one start, but there are many starts.
    std::string run(50000, 'a');
    EXPECT_EQ(Pattern("\\Ba*[bc]", context.get())(run), PATTERN_PAST_LIMIT);
    EXPECT_EQ(Pattern("(?=a*)[bc]", context.get())(run), PATTERN_PAST_LIMIT);
    EXPECT_EQ(Pattern("\\Ba*[bc]", context.get())(run + "b"), PATTERN_YES);
}

// The pattern needs 2^20 states, far more than the automaton may keep.
TEST(PatternLimits, ThreadsShareAPatternThatOutgrowsItsAutomaton) {
    Pattern pattern("a[ab]{19}$");
    std::vector<std::jthread> threads;
    for (unsigned seed = 0; seed < 4; seed++) {
        threads.emplace_back([&pattern, seed] {
            Dice dice(seed);
            for (int i = 0; i < 500; i++) {
                std::string subject = dice.string_of({"a", "b"}, 100);
                bool expected = subject.size() >= 20 && subject[subject.size() - 20] == 'a';
                ASSERT_EQ(pattern(subject), expected ? PATTERN_YES : PATTERN_NO) << subject;
            }
        });
    }
}

TEST(PatternLimits, WhatPcre2WouldGetWrongIsRefusedByName) {
    for (const char *source : {R"(^(?:(a)|b)*\1$)", R"((a*)*\1)", R"((?<=(a)\1))", "\\ba{70000}"}) {
        Checker checker("{\"pattern\": " + quote(source) + "}");
        EXPECT_EQ(checker.verdict("\"ab\""), PM_UNDECIDED) << source;
        EXPECT_HAS(checker.diagnostics(), "cannot run the pattern " + quote(source));
    }
}

TEST(PatternLimits, ValidationNamesTheLimitEvenUnderNot) {
    Checker checker(R"({"not": {"pattern": "^(a+)+\\b$"}})");
    EXPECT_EQ(checker.verdict(quote(std::string(60, 'a') + "!")), PM_UNDECIDED);
    EXPECT_HAS(checker.diagnostics(), "pattern-steps");
}

} // namespace
