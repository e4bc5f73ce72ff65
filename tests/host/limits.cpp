// Deep, wide and explosive schemas: every target answers, or refuses and names a limit.
#include <gtest/gtest.h>

#include <functional>

#include "tests/support/library.hpp"

using namespace pmtest;

namespace {

// Returns how many targets answered.
int convert_to_all(const std::string &text) {
    const Report of_import(pm_report_new());
    const Schema schema = import(text, of_import.get());
    EXPECT_EQ(pm_report_status(of_import.get()), schema ? PM_OK : PM_ERROR_LIMIT);
    if (!schema) return 0;
    EXPECT_TRUE((Owned<pm_validator, pm_validator_free>(pm_validator_new(schema.get(), nullptr))));
    int answers = 0;
    for (const std::string target : {"draft-04", "openapi-3.0", "zod", "typescript", "rust"}) {
        const char *const passes[] = {"merge", "dedupe", nullptr};
        const pm_convert_options options{.target = target.c_str(),
                                         .passes = target == "draft-04" ? passes : nullptr};
        const Report report(pm_report_new());
        const bool is_written = !convert(schema.get(), options, report.get()).empty();
        EXPECT_EQ(pm_report_status(report.get()), is_written ? PM_OK : PM_ERROR_LIMIT)
            << target << ": " << text.substr(0, 100);
        answers += is_written;
    }
    return answers;
}

constexpr int ALL = 5;

std::string joined(int count, const std::function<std::string(const std::string &)> &part) {
    std::string text;
    for (int i = 0; i < count; i++) text.append(i ? "," : "").append(part(std::to_string(i)));
    return text;
}

std::string nested(const std::string &before, const std::string &core, const std::string &after,
                   size_t depth) {
    std::string text;
    for (size_t i = 0; i < depth; i++) text += before;
    text += core;
    for (size_t i = 0; i < depth; i++) text += after;
    return text;
}

TEST(Limits, AVeryDeepSchemaIsRefused) {
    EXPECT_EQ(convert_to_all(nested(R"({"not":)", "true", "}", 100000)), 0);
}

TEST(Limits, DefinitionsThatEachReferTwiceToTheNext) {
    for (const std::string form : {R"("allOf":[@,@])", R"("anyOf":[@,@],"unevaluatedItems":false)",
                                   R"("properties":{"a":@,"b":@})", R"("if":@,"then":@)"}) {
        const std::string definitions = joined(60, [&](const std::string &number) {
            const std::string next =
                R"({"$ref":"#/$defs/)" + std::to_string(std::stoi(number) + 1) + "\"}";
            std::string body = form;
            for (size_t at; (at = body.find('@')) != std::string::npos;) body.replace(at, 1, next);
            return ("\"" + number + "\":{").append(body).append("}");
        });
        EXPECT_EQ(convert_to_all(R"({"$ref":"#/$defs/0","$defs":{"60":{"minItems":1},)" +
                                 definitions + "}}"),
                  ALL);
    }
}

TEST(Limits, HugeExponents) {
    EXPECT_EQ(convert_to_all(R"({"multipleOf":1e999999999999,"minimum":-1e-999999999999})"), ALL);
}

TEST(Limits, ManyPropertiesAndValues) {
    const auto property = [](const std::string &n) { return "\"p" + n + R"(":{"type":"string"})"; };
    const auto value = [](const std::string &n) { return "\"v" + n + "\""; };
    EXPECT_EQ(convert_to_all(R"({"type":"object","properties":{)" + joined(10000, property) +
                             R"(,"e":{"enum":[)" + joined(100000, value) + "]}}}"),
              ALL);
    EXPECT_EQ(convert_to_all("{" + joined(10000, property) + "}"), ALL);
}

void *convert_the_deepest(void * /*unused*/) {
    const size_t depth = pm_context_limit(nullptr, PM_LIMIT_SCHEMA_DEPTH) - 1;
    const std::string core = nested(R"({"const":)", nested("[", "", "]", 400), "}", 1);
    const std::pair<std::string, std::string> forms[] = {
        {R"({"properties":{"a":)", "}}"},
        {R"({"items":)", "}"},
        {R"({"not":)", "}"},
        {R"({"oneOf":[{"type":"null"},)", "]}"},
        {R"({"unevaluatedItems":false,"allOf":[)", "]}"},
        {R"({"then":{"minimum":1},"if":)", "}"}};
    for (const auto &[before, after] : forms) {
        EXPECT_GT(convert_to_all(nested(before, core, after, depth)), 0) << before;
    }
    return nullptr;
}

TEST(Limits, TheDeepestSchemasFitASmallStack) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    GTEST_SKIP() << "sanitizers make each frame several times larger";
#endif
    pthread_attr_t attributes;
    pthread_t thread{};
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 512 * 1024);
    ASSERT_EQ(pthread_create(&thread, &attributes, convert_the_deepest, nullptr), 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
}

} // namespace
