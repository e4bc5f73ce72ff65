// The core without its plugins, in any order of plugins, in any locale, and on many threads.
#include <gtest/gtest.h>
#include <sys/resource.h>

#include <algorithm>
#include <clocale>
#include <filesystem>
#include <random>
#include <thread>
#include <vector>

#include "tests/support/library.hpp"

using namespace pmtest;
namespace fs = std::filesystem;

namespace {

const char *const SCHEMA = R"({"title":"T","type":"object","vendorRule":1,"definitions":{"n":{
    "multipleOf":0.25,"maximum":1.2345678901234567e30}},"unevaluatedProperties":false,
    "additionalProperties":{"$ref":"#/definitions/n"},"patternProperties":{"^i":{"enum":["I"]}},
    "properties":{"a":{"minLength":2,"format":"date"}}})";

// Everything that a context makes of SCHEMA.
std::string results(pm_context *context) {
    const Report report(pm_report_new());
    const Schema schema = import(SCHEMA, report.get(), {.assert_formats = true}, context);
    std::string text;
    for (const char *target : {"2020-12", "draft-04", "openapi-3.0", "zod", "typescript", "rust"}) {
        text += convert(schema.get(), {.target = target}, report.get());
    }
    const Owned<pm_validator, pm_validator_free> validator(pm_validator_new(schema.get(), nullptr));
    const Owned<pm_result, pm_result_free> result(pm_validate_json(
        validator.get(), parse(R"({"a":"x","b":0.3,"c":1e40,"i":"i"})").get(), report.get()));
    EXPECT_EQ(pm_result_count(result.get()), 5U);
    EXPECT_EQ(pm_report_status(report.get()), PM_OK) << messages(report.get());
    return text + compact(Json(pm_result_to_json(result.get())).get()) +
           compact(Json(pm_report_to_json(report.get())).get());
}

std::string keywords(const pm_report *report) {
    return compact(json_object_get(Json(pm_report_to_json(report)).get(), "keywords"));
}

TEST(Core, WithoutPluginsEveryKeywordIsAWarningAndIsWrittenAgain) {
    const Context context(pm_context_new());
    ASSERT_EQ(pm_context_load(context.get(), nullptr), PM_OK);
    const Report report(pm_report_new());
    const Schema schema =
        import(R"({"type":"string","minLength":1})", report.get(), {}, context.get());
    EXPECT_EQ(compact(parse(convert(schema.get(), {})).get()),
              R"({"type":"string","minLength":1})");
    EXPECT_EQ(pm_report_count(report.get()), 2U);
    EXPECT_FALSE(pm_report_exact(report.get()));
    EXPECT_NE(keywords(report.get()).find(R"("fallback":["minLength","type"])"), std::string::npos);
}

TEST(Core, DisablingAPluginThatIsNotThereIsAWarning) {
    const Context context(pm_context_new());
    const Report report(pm_report_new());
    pm_context_add_installed_plugin_dir(context.get());
    for (const char *name : {"string", "strings", "zod"})
        pm_context_disable_plugin(context.get(), name);
    ASSERT_EQ(pm_context_load(context.get(), report.get()), PM_OK);
    EXPECT_EQ(messages(report.get()),
              "0:0: unknown-name: no plugin is named \"strings\", so none was disabled\n");
}

TEST(Core, AMappingCanBeDisabled) {
    const Context context(pm_context_new());
    const Report report(pm_report_new());
    pm_context_add_installed_plugin_dir(context.get());
    pm_context_disable_plugin(context.get(), "openapi.formats");
    ASSERT_EQ(pm_context_load(context.get(), report.get()), PM_OK);
    const pm_format_info *info = nullptr;
    EXPECT_EQ(pm_context_format(context.get(), {"int32", 5}, &info, report.get()), PM_OK);
    EXPECT_EQ(info, nullptr);
    EXPECT_EQ(messages(report.get()), "");
}

TEST(Core, AnInputOutlivesItsContext) {
    pm_context *context = pm_context_new_default(nullptr);
    const Owned<pm_input, pm_input_free> input(
        pm_input_from_text(context, "a.yaml", "a: 1", 4, nullptr, nullptr));
    pm_context_free(context);
    const pm_document *instance = nullptr;
    EXPECT_EQ(pm_input_next(input.get(), &instance, nullptr), PM_STEP_INSTANCE);
}

TEST(Core, OptionsAreNeverDroppedInSilence) {
    struct {
        pm_import_options known;
        size_t added;
    } later = {{.size = sizeof later}, 0};
    const auto said = [&] {
        const Report report(pm_report_new());
        pm_schema_free(pm_import_text(shared_context(), "a", "{}", 2, &later.known, report.get()));
        return messages(report.get());
    };
    EXPECT_EQ(said(), "");
    later.added = 1;
    EXPECT_NE(said().find("need a newer pmconv"), std::string::npos);
    later.known.size = 0;
    EXPECT_NE(said().find("size field"), std::string::npos);
}

TEST(Core, ALackOfFileDescriptorsIsAnErrorAndNoMissingPlugin) {
    const Context context(pm_context_new_default(nullptr));
    rlimit usual{};
    ASSERT_EQ(getrlimit(RLIMIT_NOFILE, &usual), 0);
    const rlimit none{0, usual.rlim_max};
    const pm_format_info *info = nullptr;
    ASSERT_EQ(setrlimit(RLIMIT_NOFILE, &none), 0);
    const pm_status status = pm_context_format(context.get(), {"email", 5}, &info, nullptr);
    ASSERT_EQ(setrlimit(RLIMIT_NOFILE, &usual), 0);
    EXPECT_EQ(status, PM_ERROR_IO);
}

TEST(Core, TheReportSortsKeywords) {
    const Report report(pm_report_new());
    import(R"({"title":"T","type":"null","vendorRule":1,"definitions":{}})", report.get());
    EXPECT_EQ(keywords(report.get()), R"({"enforced":["type"],"normalized":["definitions"],)"
                                      R"("annotations":["title"],"fallback":["vendorRule"]})");
    EXPECT_TRUE(pm_report_exact(report.get()));
}

TEST(Core, TheOrderOfLoadingDoesNotMatter) {
    const fs::path bundled = fs::absolute(build_dir()) / "libcore/.libs/pmconv/plugins";
    std::string folder = testing::TempDir() + "pmconv-XXXXXX";
    ASSERT_NE(mkdtemp(folder.data()), nullptr);
    std::mt19937 random(4);
    for (int round = 0; round < 4; round++) {
        for (const auto &entry : fs::directory_iterator(folder)) fs::remove(entry);
        for (const auto &entry : fs::directory_iterator(bundled)) {
            const bool is_plugin = entry.path().extension() == ".so";
            const std::string prefix = is_plugin ? std::to_string(random()) : "";
            fs::create_symlink(entry,
                               fs::path(folder) / (prefix + entry.path().filename().string()));
        }
        const Context context(pm_context_new());
        pm_context_add_plugin_dir(context.get(), folder.c_str());
        ASSERT_EQ(pm_context_load(context.get(), nullptr), PM_OK);
        EXPECT_EQ(results(context.get()), results(shared_context()));
    }
    fs::remove_all(folder);
}

// Turkish has a decimal comma, and its own idea of the letter I.
TEST(Core, TheLocaleDoesNotMatter) {
    const std::string expected = results(shared_context());
    std::string folder = testing::TempDir() + "pmconv-XXXXXX";
    ASSERT_NE(mkdtemp(folder.data()), nullptr);
    const std::string command = "localedef -i tr_TR -f UTF-8 '" + folder + "/tr.UTF-8' 2>/dev/null";
    setenv("LOCPATH", folder.c_str(), 1);
    const bool is_set = !std::system(command.c_str()) && std::setlocale(LC_ALL, "tr.UTF-8");
    const std::string found = results(Context(pm_context_new_default(nullptr)).get());
    (void)std::setlocale(LC_ALL, "C");
    fs::remove_all(folder);
    if (!is_set) GTEST_SKIP() << "needs the package locales";
    EXPECT_EQ(found, expected);
}

TEST(Core, ThreadsShareAFreshContext) {
    const std::string expected = results(shared_context());
    const Context context(pm_context_new_default(nullptr));
    std::vector<std::string> found(4);
    std::vector<std::thread> threads;
    threads.reserve(found.size());
    for (std::string &text : found) threads.emplace_back([&] { text = results(context.get()); });
    for (std::thread &thread : threads) thread.join();
    for (const std::string &text : found) EXPECT_EQ(text, expected);
}

TEST(Support, FormattingAgreesWithTheCLibraryAtEverySize) {
    const Owned<pm_arena, pm_arena_free> arena(pm_arena_new());
    for (size_t size = 0; size < 5000; size += 1 + size / 20) {
        const std::string word(size, 'w');
        const std::string own = "<" + word + "|ab|" + std::to_string(SIZE_MAX - size) + ">";
        pm_buffer text{};
        pm_buffer_printf(&text, "<%s|%.*s|%zu>", word.c_str(), 2, "abc", SIZE_MAX - size);
        pm_buffer_printf(&text, "%s %03d%%", word.c_str(), 7);
        ASSERT_EQ(take(text), own + word + " 007%");
        ASSERT_EQ(
            pm_arena_printf(arena.get(), "<%s|%.*s|%zu>", word.c_str(), 9, "ab", SIZE_MAX - size),
            own);
    }
}

TEST(Support, MapsKeepKeysWithNulAndGrow) {
    const Owned<pm_arena, pm_arena_free> arena(pm_arena_new());
    pm_map *map = pm_map_new(arena.get());
    std::vector<uint64_t> keys(5000);
    for (size_t i = 0; i < keys.size(); i++) {
        keys[i] = i << 32;
        ASSERT_TRUE(pm_map_set(map, &keys[i], sizeof keys[i], &keys[i]));
    }
    for (const uint64_t &key : keys) ASSERT_EQ(pm_map_get(map, &key, sizeof key), &key);
    EXPECT_EQ(pm_map_get(map, keys.data(), 3), nullptr);
    EXPECT_EQ(pm_arena_alloc(arena.get(), SIZE_MAX, 2), nullptr);
    EXPECT_TRUE(pm_arena_failed(arena.get()));
}

} // namespace
