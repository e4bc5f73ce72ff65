// Plugins that wait behind an index, and the hints for a plugin's mistakes.
#include <dlfcn.h>
#include <gtest/gtest.h>
#include <pmconv/index.h>
#include <sys/stat.h>

#include <filesystem>
#include <thread>
#include <vector>

#include "tests/validate/validation.hpp"

using namespace pmtest;
namespace fs = std::filesystem;

namespace {

const char *const DRAFT_7 = R"({"$schema":"http://json-schema.org/draft-07/schema#",)";

// A plugin directory of the test's own.
class Folder : public testing::Test {
  protected:
    void SetUp() override {
        umask(022);
        std::string name = testing::TempDir() + "pmconv-XXXXXX";
        ASSERT_NE(mkdtemp(name.data()), nullptr);
        folder = fs::canonical(name);
    }

    void TearDown() override { fs::remove_all(folder); }

    void write(const std::string &name, const std::string &text = "") const {
        fs::create_directories((folder / name).parent_path());
        std::ofstream(folder / name, std::ios::binary) << text;
    }

    fs::path folder;
    Report report{pm_report_new()};
};

// Copies, so that no other context has them open.
class Index : public Folder {
  protected:
    void SetUp() override {
        Folder::SetUp();
        for (const auto &entry : fs::directory_iterator(bundled)) {
            if (entry.is_regular_file()) fs::copy(entry, folder / entry.path().filename());
        }
        write_index();
    }

    void write_index() {
        pm_buffer index{};
        ASSERT_EQ(pm_plugin_index(folder.c_str(), &index, report.get()), PM_OK);
        write("plugins.index", take(index));
    }

    Context load(bool uses_index = true) const {
        Context context(pm_context_new());
        if (uses_index) pm_context_use_index(context.get());
        pm_context_add_plugin_dir(context.get(), folder.c_str());
        EXPECT_EQ(pm_context_load(context.get(), report.get()), PM_OK);
        return context;
    }

    bool is_open(const std::string &name) const {
        void *handle = dlopen((folder / (name + ".so")).c_str(), RTLD_NOW | RTLD_NOLOAD);
        if (handle) dlclose(handle);
        return handle;
    }

    const fs::path bundled = fs::path(build_dir()) / "libcore/.libs/pmconv/plugins";
};

// All that a context says of a schema and of one instance.
std::string outcome(pm_context *context, const std::string &text, bool check = false) {
    const Report report(pm_report_new());
    const Schema schema = import(text, report.get(), {.check = check}, context);
    const Validator validator(pm_validator_new(schema.get(), report.get()));
    const Result result(
        pm_validate_json(validator.get(), parse(R"({"a":[1,"x"]})").get(), report.get()));
    return messages(report.get()) + compact(Json(pm_result_to_json(result.get())).get());
}

TEST_F(Index, OpensOnlyWhatTheSchemaNeeds) {
    const Context context = load();
    EXPECT_FALSE(is_open("generic"));
    EXPECT_EQ(Compiled(std::string(DRAFT_7) + R"("type":"null"})", context.get()).test("1"),
              PM_INVALID);
    for (const char *name : {"generic", "draft7"}) EXPECT_TRUE(is_open(name)) << name;
    for (const char *name : {"numeric", "string", "object", "draft4", "openapi"})
        EXPECT_FALSE(is_open(name)) << name;
}

TEST_F(Index, ChangesNoResult) {
    const std::string schemas[] = {
        std::string(DRAFT_7) +
            R"("properties":{"a":{"items":[{"minimum":2}],"additionalItems":false}}})",
        std::string(DRAFT_7) +
            R"("unevaluatedProperties":false,"tpye":1,"nullable":true,"$defName":"A"})",
        R"({"$schema":"http://json-schema.org/draft-04/schema#","maximum":1,"exclusiveMaximum":true})",
        R"({"$ref":"https://json-schema.org/draft/2019-09/meta/validation","required":["b"]})",
        R"({"$defs":{"a":{"$schema":"http://json-schema.org/draft-04/schema#","id":"a","not":{}}},"$ref":"a"})",
        R"({"$schema":"https://example.com/unknown"})",
        R"({"items":[{}],"minLength":-1})"};
    const Context eager = load(false);
    for (const std::string &text : schemas) {
        for (const bool check : {false, true})
            EXPECT_EQ(outcome(load().get(), text, check), outcome(eager.get(), text, check))
                << text;
    }
    EXPECT_EQ(compact(Json(pm_context_describe(load().get(), nullptr)).get()),
              compact(Json(pm_context_describe(eager.get(), nullptr)).get()));
}

TEST_F(Index, ServesThreadsThatRaceToOpen) {
    const std::string text = std::string(DRAFT_7) + R"("additionalProperties":{"items":{"anyOf":[
        {"enum":[2]},{"pattern":"y","type":"string"}]}},"if":true,"then":{"maxProperties":0}})";
    const Context context = load();
    std::vector<std::string> found(4);
    std::vector<std::thread> threads;
    threads.reserve(found.size());
    for (std::string &own : found)
        threads.emplace_back([&] { own = outcome(context.get(), text); });
    for (std::thread &thread : threads) thread.join();
    for (const std::string &own : found) EXPECT_EQ(own, outcome(load(false).get(), text));
}

TEST_F(Index, IsPassedOverWhenStaleOrDamaged) {
    const auto refuses_long_strings = [&] {
        const Context context = load();
        EXPECT_TRUE(is_open("numeric")) << "the index was used";
        return Compiled(R"({"maxLength":1})", context.get()).test(R"("ab")") == PM_INVALID;
    };
    fs::remove(folder / "string.so");
    EXPECT_FALSE(refuses_long_strings());
    write_index();
    fs::copy(bundled / "string.so", folder / "string.so");
    EXPECT_TRUE(refuses_long_strings()) << "a plugin was dropped in";

    fs::rename(folder / "unevaluated.so", folder / "string.so");
    write_index();
    fs::copy(bundled / "string.so", folder / "string.so", fs::copy_options::overwrite_existing);
    EXPECT_TRUE(refuses_long_strings()) << "a plugin was replaced";

    write_index();
    std::string index = read_file(folder / "plugins.index");
    index[index.find("maxLength")] = 'n';
    for (const std::string &text : {index, index.substr(0, index.size() / 2), std::string()}) {
        write("plugins.index", text);
        EXPECT_TRUE(refuses_long_strings());
    }
}

TEST_F(Index, APluginThatVanishesIsAnErrorAndNoPass) {
    for (const char *name : {"string.so", "draft7.so"}) {
        const Context context = load();
        fs::rename(folder / name, folder / "hidden");
        const Report said(pm_report_new());
        EXPECT_FALSE(
            import(std::string(DRAFT_7) + R"("maxLength":1})", said.get(), {}, context.get()));
        ASSERT_EQ(pm_report_status(said.get()), PM_ERROR_PLUGIN) << name;
        EXPECT_EQ(pm_report_at(said.get(), 0)->file, folder / name);
        fs::rename(folder / "hidden", folder / name);
    }
}

TEST_F(Index, IsRefusedForAFolderWithABrokenPlugin) {
    write("broken.so", "no plugin");
    pm_buffer index{};
    EXPECT_EQ(pm_plugin_index(folder.c_str(), &index, report.get()), PM_ERROR_PLUGIN);
    EXPECT_EQ(take(index), "");
}

using Mistakes = Folder;

TEST_F(Mistakes, AFileInTheWrongSubfolderGetsOneHint) {
    for (const char *name :
         {"formats/a.formats.json", "keywords/b.so", "targets/c/c.so", "notes/d.txt"})
        write(name);
    const Context context(pm_context_new());
    pm_context_add_plugin_dir(context.get(), folder.c_str());
    ASSERT_EQ(pm_context_load(context.get(), report.get()), PM_OK);
    const Json described(pm_context_describe(context.get(), report.get()));
    std::string files;
    for (size_t i = 0; i < pm_report_count(report.get()); i++) {
        const pm_diagnostic *said = pm_report_at(report.get(), i);
        EXPECT_TRUE(said->is_hint);
        files += fs::path(said->file).filename().string() + " ";
    }
    EXPECT_EQ(files, "a.formats.json b.so c.so ");
}

pm_status start_flawed(pm_registrar *registrar) {
    const char *const keywords[][2] = {{"cut", R"({"type":)"},
                                       {"odd", R"({"type":"text"})"},
                                       {"sound", R"({"type":"string","sound":"x"})"}};
    for (const auto &[id, schema] : keywords) {
        const pm_keyword keyword = {.size = sizeof keyword, .id = id, .value_schema = schema};
        pm_register_keyword(registrar, &keyword);
    }
    const char *const exports[][2] = {{"sonud", "zod"},
                                      {"sound", "draft07"},
                                      {"sound", "typscript"},
                                      {"sound", "zod"},
                                      {"sound", "draft-07"}};
    for (const auto &[keyword, target] : exports) {
        const pm_keyword_export handler = {
            sizeof handler, keyword, target,
            [](const pm_constraint *, pm_buffer *) { return false; }};
        pm_register_export(registrar, &handler);
    }
    return PM_OK;
}

TEST_F(Mistakes, EachInAHandlerGetsOneHintAndHarmsNothingElse) {
    static const pm_plugin plugin = {PM_ABI_VERSION, "flawed", "1", start_flawed};
    const Context context = unloaded_context();
    ASSERT_EQ(pm_context_add_plugin(context.get(), &plugin, report.get()), PM_OK);
    ASSERT_EQ(pm_context_load(context.get(), report.get()), PM_OK);
    const Json described(pm_context_describe(context.get(), report.get()));
    const char *const expected[] = {
        R"(value_schema of "cut" is malformed)", R"(value_schema of "odd" is malformed)",
        R"(no keyword is named "sonud"; did you mean "sound"?)",
        R"("draft07"; did you mean "draft-07"?)", R"("typscript"; did you mean "typescript"?)"};
    ASSERT_EQ(pm_report_count(report.get()), std::size(expected)) << messages(report.get());
    for (size_t i = 0; i < std::size(expected); i++) {
        const pm_diagnostic *said = pm_report_at(report.get(), i);
        EXPECT_TRUE(said->is_hint && std::string(said->file) == "(built in)");
        EXPECT_NE(std::string(said->message).find(expected[i]), std::string::npos) << said->message;
    }
    EXPECT_TRUE(import(R"({"sound":"a"})", nullptr, {.check = true}, context.get()));
    for (const char *text : {R"({"sound":1})", R"({"cut":1})", R"({"odd":"a"})"})
        EXPECT_FALSE(import(text, nullptr, {}, context.get())) << text;
}

} // namespace
