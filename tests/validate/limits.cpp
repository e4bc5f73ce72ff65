// Large and hostile input, small stacks and threads. A limit never gives a verdict.
#include <pthread.h>

#include <functional>
#include <thread>
#include <vector>

#include "tests/support/stack.hpp"
#include "tests/validate/validation.hpp"

using namespace pmtest;

namespace {

// A root that refers to the first of `count` definitions. Each is `body` with a reference to the
// next in place of every '@'.
std::string chain(size_t count, const std::string &body, const std::string &last) {
    const std::string links = joined(count, [&](const std::string &index) {
        const std::string next = R"({"$ref": "#/$defs/)" + std::to_string(stoul(index) + 1) + "\"}";
        std::string link = '"' + index + "\":";
        for (const char letter : body) link += letter == '@' ? next : std::string(1, letter);
        return link;
    });
    return R"({"$ref": "#/$defs/0", "$defs": {)" + links + ",\"" + std::to_string(count) +
           "\":" + last + "}}";
}

std::string nested(size_t depth, const std::string &core) {
    return std::string(depth, '[') + core + std::string(depth, ']');
}

Context context_with(pm_limit limit, size_t value) {
    Context context(pm_context_new_default(nullptr));
    pm_context_set_limit(context.get(), limit, value);
    return context;
}

void expect_limit(const Compiled &compiled, const std::string &instance, const char *name) {
    EXPECT_EQ(compiled.test(instance), PM_UNDECIDED);
    EXPECT_EQ(compiled.validate(instance), nullptr);
    EXPECT_EQ(compiled.output(instance, PM_OUTPUT_FLAG), nullptr);
    EXPECT_EQ(pm_report_status(compiled.report.get()), PM_ERROR_LIMIT);
    EXPECT_NE(messages(compiled.report.get()).find(name), std::string::npos);
}

TEST(Limits, DoublingConjunctionsAreAnswered) {
    const Compiled compiled(chain(60, R"({"allOf": [@, @]})", R"({"minimum": 1})"));
    EXPECT_EQ(compiled.test("1"), PM_VALID);
    EXPECT_EQ(compiled.errors("0"), "$: minimum: 0 is less than the minimum of 1");
}

TEST(Limits, DoublingUnionsMeetTheStepLimit) {
    const Context context = context_with(PM_LIMIT_EVALUATION_STEPS, 100000);
    for (const char *body : {R"({"anyOf": [@, @]})", R"({"not": {"oneOf": [@, @]}})"}) {
        expect_limit(Compiled(chain(60, body, R"({"minimum": 1})"), context.get()), "0",
                     "evaluation-steps");
    }
}

TEST(Limits, TheStepLimitGrowsWithTheInstance) {
    const Context context = context_with(PM_LIMIT_EVALUATION_STEPS, 200000);
    const Compiled compiled(R"({"items": {"minimum": 0}})", context.get());
    EXPECT_EQ(compiled.test("[" + joined(400000, [](auto) { return "1"; }) + "]"), PM_VALID);
}

TEST(Limits, AVerdictStandsWhenTheSearchForErrorsIsCutShort) {
    const Context context = context_with(PM_LIMIT_EVALUATION_STEPS, 2000);
    const Compiled compiled(R"({"items": {"minimum": 1}})", context.get());
    const Result result = compiled.validate("[" + joined(100, [](auto) { return "0"; }) + "]");
    ASSERT_GT(pm_result_count(result.get()), 1U);
    EXPECT_STREQ(pm_result_at(result.get(), 0)->code, "incomplete");
    EXPECT_STREQ(pm_result_at(result.get(), 1)->code, "minimum");
    EXPECT_EQ(pm_report_status(compiled.report.get()), PM_OK);
}

TEST(Limits, LongChainsOfReferencesNeedNoStack) {
    on_small_stack([] {
        const Compiled compiled(chain(10000, "@", R"({"minimum": 1, "title": "end"})"));
        EXPECT_EQ(compiled.test("1"), PM_VALID);
        EXPECT_EQ(compiled.errors("0"), "$: minimum: 0 is less than the minimum of 1");
        EXPECT_TRUE(compiled.output("1", PM_OUTPUT_DETAILED));
    });
}

TEST(Limits, DeepEvaluationMeetsTheDepthLimit) {
    on_small_stack([] {
        const char *body = R"({"not": {"not": @}, "unevaluatedItems": true})";
        expect_limit(Compiled(chain(5000, body, R"({"minItems": 1})")), "[1]", "evaluation-stack");
    });
}

TEST(Limits, DeepDataIsValidatedAndExplained) {
    on_small_stack([] {
        const Compiled compiled(
            R"({"anyOf": [{"type": "null"}, {"type": "array", "items": {"$ref": "#"}}]})");
        EXPECT_EQ(compiled.test(nested(500, "null")), PM_VALID);
        const Result result = compiled.validate(nested(100, "1"));
        ASSERT_EQ(pm_result_count(result.get()), 1U);
        EXPECT_EQ(pm_result_at(result.get(), 0)->position.column, 101U);
        EXPECT_GT(pm_result_count(compiled.validate(nested(500, "1")).get()), 0U);
    });
}

TEST(Scale, ManyPropertiesAndEnumValues) {
    // These differ only in the middle, which the quick hash of strings does not see.
    const auto word = [](const std::string &n) { return "\"the same " + n + " at each end\""; };
    const auto property = [&](const std::string &n) {
        return word(n) + R"(: {"$ref": "#/$defs/e"})";
    };
    const Compiled compiled(R"({"additionalProperties": false, "properties": {)" +
                            joined(10000, property) + R"(}, "required": [)" + joined(10000, word) +
                            R"(], "$defs": {"e": {"enum": [)" + joined(100000, word) + "]}}}");
    const std::string members =
        joined(9999, [&](const std::string &n) { return word(n) + ":" + word("9" + n); });
    EXPECT_EQ(compiled.test("{" + members + "," + word("9999") + ":" + word("5") + "}"), PM_VALID);
    const Result result =
        compiled.validate("{" + members + "," + word("9999") + ":" + word("x") + "}");
    EXPECT_EQ(pm_result_count(result.get()), 1U);
    const Result empty = compiled.validate("{}");
    ASSERT_EQ(pm_result_count(empty.get()), 1U);
    EXPECT_EQ(json_array_size(pm_result_at(empty.get(), 0)->expected), 10000U);
}

TEST(Scale, UniqueItemsOfEveryLength) {
    const Compiled compiled(R"({"uniqueItems": true})");
    for (const size_t count : {8, 63, 64, 255, 256, 100000}) {
        const std::string items = joined(count, [](const std::string &n) { return "[" + n + "]"; });
        EXPECT_EQ(compiled.test("[" + items + ", [-1]]"), PM_VALID) << count;
        EXPECT_EQ(pm_result_count(compiled.validate("[" + items + ", [7.0]]").get()), 1U) << count;
    }
}

TEST(Scale, WideObjectsAreTrackedAndSearched) {
    const std::string members =
        joined(300, [](const std::string &n) { return "\"a" + n + "\":0"; });
    const Compiled tracked(
        R"({"anyOf": [{"patternProperties": {"^a": true}}], "unevaluatedProperties": false})");
    EXPECT_EQ(tracked.test("{" + members + "}"), PM_VALID);
    EXPECT_EQ(tracked.errors("{" + members + R"(, "b": 0})"),
              R"($.b: unevaluatedProperties: unknown property "b")");
    const auto needs_b = [](const std::string &n) { return "\"a" + n + R"(": ["b"])"; };
    const Compiled dependent(R"({"dependentRequired": {)" + joined(300, needs_b) + "}}");
    EXPECT_EQ(dependent.test("{" + members + R"(, "b": 0})"), PM_VALID);
    EXPECT_EQ(dependent.test("{" + members + "}"), PM_INVALID);
}

TEST(Threads, ShareOneValidator) {
    const Compiled compiled(R"({"items": {"anyOf": [{"enum": ["a"]}, {"pattern": "^(b|c)+$"}]}})");
    const Document data = compiled.read(R"(["a", "bcb", "d"])");
    const auto describe = [&] {
        const Result result(pm_validate(compiled.validator.get(), data.get(), nullptr));
        return compact(Json(pm_result_to_json(result.get())).get());
    };
    std::vector<std::string> seen(4);
    std::vector<std::thread> threads;
    threads.reserve(seen.size());
    for (std::string &last : seen) {
        threads.emplace_back([&] {
            for (int i = 0; i < 200; i++) last = describe();
        });
    }
    for (std::thread &thread : threads) thread.join();
    for (const std::string &last : seen) EXPECT_EQ(last, describe());
    EXPECT_NE(describe().find(R"("instanceLocation":"/2")"), std::string::npos);
}

} // namespace
