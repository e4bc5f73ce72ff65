// Format mappings: reading them, their mistakes, their ranks, and what conversions make of them.
#include <filesystem>
#include <fstream>

#include "tests/formats/support.hpp"

using namespace pmtest;
namespace fs = std::filesystem;

namespace {

std::string mapping_of(const std::string &formats) {
    return "{\"version\": 1, \"formats\": {\n" + formats + "}}";
}

std::string contents(const std::string &path) {
    std::ifstream file(source_dir() + "/" + path);
    return {std::istreambuf_iterator<char>(file), {}};
}

class Mappings : public testing::Test {
  protected:
    ~Mappings() override {
        std::error_code ignored;
        if (!folder.empty()) fs::remove_all(folder, ignored);
    }

    pm_status add(const std::string &text) {
        return pm_context_add_formats(context.get(), "added", text.data(), text.size(),
                                      report.get());
    }

    // Starts again with these files in one plugin directory, above the bundled one.
    void load(const Strings &files, const pm_plugin *own = nullptr) {
        folder = (fs::temp_directory_path() / "pmconv-XXXXXX").string();
        ASSERT_TRUE(mkdtemp(folder.data()));
        for (size_t i = 0; i < files.size(); i++) {
            std::string path = folder + "/" + std::to_string(i) + ".formats.json";
            std::ofstream(path) << files[i];
            fs::permissions(path, fs::perms::owner_read);
        }
        context.reset(pm_context_new());
        if (own) pm_context_add_plugin(context.get(), own, nullptr);
        pm_context_add_plugin_dir(context.get(), folder.c_str());
        pm_context_add_installed_plugin_dir(context.get());
        ASSERT_EQ(pm_context_load(context.get(), report.get()), PM_OK);
    }

    const pm_format_info *find(const std::string &name) {
        const pm_format_info *info = nullptr;
        pm_context_format(context.get(), text_of(name), &info, report.get());
        return info;
    }

    pm_verdict verdict(const std::string &format, const std::string &json) {
        return Checker(format_schema(format), context.get()).verdict(json);
    }

    std::string said() const { return messages(report.get()); }

    Report report{pm_report_new()};
    Context context{pm_context_new_default(nullptr)};
    std::string folder;
};

TEST_F(Mappings, AnEntryGivesACheckNamesAndCode) {
    ASSERT_EQ(add(contents("docs/examples/mappings/acme.formats.json")), PM_OK) << said();
    const pm_format_info *order = find("order-id");
    ASSERT_TRUE(order);
    EXPECT_STREQ(order->name, "acme-order-id");
    EXPECT_STREQ(pm_format_spelling(order, "openapi-3.0"), "order-id");
    EXPECT_EQ(pm_format_spelling(order, "draft-07"), nullptr);
    EXPECT_STREQ(pm_format_code(order, "typescript", "type"), "OrderId");
    EXPECT_EQ(pm_format_code(order, "rust", "type"), nullptr);
    EXPECT_EQ(pm_format_effect(order, "zod"), PM_EFFECT_NONE);

    EXPECT_EQ(verdict("order-id", "\"ord_0123456789AB\""), PM_VALID);
    EXPECT_EQ(verdict("order-id", "\"ord_0123456789AI\""), PM_INVALID);
    EXPECT_EQ(verdict("acme-shelf", "4096"), PM_VALID);
    EXPECT_EQ(verdict("acme-shelf", "4097"), PM_INVALID);
    EXPECT_EQ(verdict("acme-tenant-id", "\"0198c1f2-aaaa-7bbb-8ccc-0123456789ab\""), PM_VALID);
    EXPECT_EQ(verdict("acme-tenant-id", "\"0198c1f2-aaaa-7bbb\""), PM_INVALID);
}

TEST_F(Mappings, NamedPatternsAreGroupedWhereTheyNeedIt) {
    ASSERT_EQ(add(R"json({"version": 1, "patterns": {"a": "xy", "b": "(?&a)+|z", "c": "0-9"},
        "formats": {"f": {"check": {"anyOf": [{"pattern": "(?&b)(?&a)[(?&c)]"}]}}}})json"),
              PM_OK)
        << said();
    EXPECT_EQ(compact(find("f")->schema), R"({"anyOf":[{"pattern":"(?:(?:xy)+|z)xy[0-9]"}]})");
}

struct Mistake {
    std::string text;
    const char *place;
    const char *cause;
};

const Mistake MISTAKES_OF_FORM[] = {
    {"[]", "1:1:", "must be an object"},
    {R"({"formats": {}})", "1:1:", "\"version\""},
    {R"({"version": 2, "novel": 1})", "1:13:", "of version 1"},
    {mapping_of(R"("f": 1)"), "2:6:", "must be an object"},
    {mapping_of(R"("f": {"alias": []})"), "2:7:", "unknown member \"alias\""},
    {mapping_of(R"("f": {"chek": true})"), "2:7:", "did you mean \"check\""},
    {mapping_of(R"("f": {"aliases": ["g", 1]})"), "2:24:", "must be a string"},
    {mapping_of(R"("f": {"check": "^a$"})"), "2:16:", "must be a schema"},
    {mapping_of(R"("f": {"dialects": {"draft-07": ""}})"), "2:32:", "not empty"},
    {mapping_of(R"("f": {"targets": {"zod": "z"}})"), "2:26:", "must be an object"},
    {mapping_of(R"("f": {"targets": {"zod": {"effect": "x"}}})"), "2:37:", "\"widened\""},
    {mapping_of(R"("f\u0000": {})"), "1:27:", "NUL"},
};

const Mistake MISTAKES_OF_MEANING[] = {
    {mapping_of(R"("f": {"check": {"minimum": "1"}})"), "2:28:", "minimum"},
    {mapping_of(R"("f": {"check": {"not": {"pattern": "("}}})"), "2:36:", "never closed"},
    {mapping_of(R"("f": {"check": {"patern": "a"}})"), "2:17:", "patern"},
    {mapping_of(R"("f": {"check": {"items": {"$ref": "#"}}})"), "2:27:", "cannot use \"$ref\""},
    {mapping_of(R"x("f": {"check": {"pattern": "(?&p)"}})x"), "2:28:", "no pattern named \"p\""},
    {mapping_of(R"("f": {"approximation": "["})"), "2:24:", "never closed"},
    {mapping_of(
         R"("f": {"check": {"format": "h"}}, "g": {"aliases": ["h"], "check": {"format": "f"}})"),
     "2:16:", "its own format"},
    {mapping_of(R"("f": {"check": tru})"), "2:", ""},
};

class MappingMistakes : public Mappings {
  protected:
    void expect_refused(const Mistake &mistake) {
        report.reset(pm_report_new());
        EXPECT_EQ(add(mistake.text), PM_ERROR_INPUT) << mistake.text;
        EXPECT_TRUE(said().starts_with(mistake.place)) << said();
        EXPECT_HAS(said(), mistake.cause);
        EXPECT_EQ(find("f"), nullptr);
    }
};

TEST_F(MappingMistakes, HaveAPlaceAndAddNothing) {
    for (const Mistake &mistake : MISTAKES_OF_FORM) expect_refused(mistake);
    for (const Mistake &mistake : MISTAKES_OF_MEANING) expect_refused(mistake);
}

TEST_F(MappingMistakes, NamedPatternsCannotDoubleWithoutEnd) {
    std::string text = R"({"version": 1, "formats": {"f": {}}, "patterns": {"0": "a")";
    for (int i = 0; i < 60; i++) {
        std::string call = "(?&" + std::to_string(i) + ")";
        text += ", " + quote(std::to_string(i + 1)) + ": " + quote(call + call);
    }
    expect_refused({text + "}}", "1:", "longer than 64 KiB"});
}

TEST(MappingSchema, AgreesWithTheReader) {
    Checker schema(contents("docs/formats.schema.json"));
    for (const Mistake &mistake : MISTAKES_OF_FORM)
        EXPECT_EQ(schema.verdict(mistake.text), PM_INVALID) << mistake.text;
    size_t files = 0;
    for (const std::string folder : {"docs/examples/mappings/", "plugins/keywords/formats/"}) {
        for (const auto &entry : fs::directory_iterator(source_dir() + "/" + folder)) {
            if (entry.path().extension() != ".json") continue;
            EXPECT_EQ(schema.errors(contents(folder + entry.path().filename().string())), "");
            files++;
        }
    }
    EXPECT_GE(files, 5U);
}

TEST_F(Mappings, AFileWithAMistakeIsAWarningAndTheOthersLoad) {
    load({mapping_of(R"("good": {"check": true}, "bad": [])"), mapping_of(R"("other": {})")});
    EXPECT_EQ(said(), "") << "nothing is read before the first look-up";
    EXPECT_EQ(find("good"), nullptr);
    EXPECT_TRUE(find("other"));
    EXPECT_EQ(said(), "2:33: bad-mapping: not loaded: this must be an object\n");
    EXPECT_EQ(pm_report_status(report.get()), PM_OK);
}

TEST_F(Mappings, AMisspeltNameIsAWarningAndAnAbsentPluginsIsNot) {
    static const pm_plugin plugin = {
        PM_ABI_VERSION, "kotlin", "1", [](pm_registrar *registrar) {
            static const char *const fields[] = {"class", "package", nullptr};
            const pm_target target = {.size = sizeof target,
                                      .name = "kotlin",
                                      .write = [](pm_conversion *, pm_buffer *) { return PM_OK; },
                                      .format_fields = fields};
            return pm_register_target(registrar, &target);
        }};
    load({mapping_of(R"("f": {"dialects": {"draft07": "g", "acme": "g"},
"targets": {"typscript": {}, "kotlin": {"type": "T", "packages": "p", "class": "C",
"effect": "none"}, "swift": {"types": "T"}}})")},
         &plugin);
    const std::string dialect =
        R"(2:20: bad-mapping: unknown dialect "draft07" has no effect; did you mean "draft-07"?
)";
    EXPECT_TRUE(find("f"));
    EXPECT_EQ(said(), dialect) << "a look-up does not load the targets";
    const Json described(pm_context_describe(context.get(), report.get()));
    EXPECT_EQ(
        said(),
        dialect +
            R"(3:13: bad-mapping: unknown target "typscript" has no effect; did you mean "typescript"?
3:41: bad-mapping: unknown field "type" has no effect
3:54: bad-mapping: unknown field "packages" has no effect; did you mean "package"?
)");
}

TEST_F(Mappings, CodeCanBeAddedToABundledCheck) {
    load(
        {contents("docs/examples/mappings/chrono.formats.json"),
         mapping_of(R"("date": {"targets": {"zod": {"expression": "e", "effect": "narrowed"}}})")});
    const pm_format_info *date = find("date");
    ASSERT_TRUE(date) << said();
    EXPECT_TRUE(date->handler && date->schema);
    EXPECT_STREQ(pm_format_code(date, "rust", "crate"), "chrono");
    EXPECT_EQ(pm_format_effect(date, "zod"), PM_EFFECT_NARROWED);
}

TEST_F(Mappings, ANewCheckReplacesAllThatDescribedTheOld) {
    load({contents("docs/examples/mappings/chrono.formats.json")});
    ASSERT_EQ(
        add(mapping_of(R"("date": {"check": {"const": "today"}}, "hostname": {"check": true})")),
        PM_OK);
    EXPECT_EQ(verdict("date", "\"today\""), PM_VALID);
    EXPECT_EQ(verdict("date", "\"2024-01-01\""), PM_INVALID);
    EXPECT_EQ(pm_format_code(find("date"), "rust", "type"), nullptr);
    EXPECT_EQ(find("hostname")->approximation, nullptr);

    std::string plugins = compact(Json(pm_context_describe(context.get(), report.get())).get());
    EXPECT_HAS(plugins, R"({"kind":"format","name":"date","phases":["check"],"overrides":")");
    EXPECT_HAS(plugins, R"("overriddenBy":"added")");
}

TEST_F(Mappings, ACheckInCReplacesABundledSchema) {
    static const pm_format uuid = {sizeof uuid, "uuid", 0,
                                   [](const pm_value *v) { return v->size == 1; }};
    static const pm_plugin plugin = {PM_ABI_VERSION, "short", "1",
                                     [](pm_registrar *r) { return pm_register_format(r, &uuid); }};
    context.reset(pm_context_new());
    pm_context_add_plugin(context.get(), &plugin, report.get());
    pm_context_add_installed_plugin_dir(context.get());
    pm_context_load(context.get(), report.get());
    EXPECT_EQ(verdict("uuid", "\"x\""), PM_VALID);
    EXPECT_EQ(find("uuid")->schema, nullptr);
}

TEST_F(Mappings, TwoClaimsOfOneRankAreAnErrorThatNamesBothFiles) {
    load({mapping_of(R"("f": {"check": true})"), mapping_of(R"("f": {"check": false})")});
    EXPECT_EQ(find("f"), nullptr);
    EXPECT_EQ(pm_report_status(report.get()), PM_ERROR_PLUGIN);
    EXPECT_HAS(said(), "/0.formats.json and /");
    EXPECT_HAS(said(), "/1.formats.json");
}

TEST_F(Mappings, ADialectThatLacksAFormatGetsItsCheckOrALoss) {
    Checker uuid(format_schema("uuid"));
    Checker written(convert(uuid.schema(), {.target = "draft-04"}, report.get()));
    EXPECT_TRUE(pm_report_exact(report.get())) << said();
    EXPECT_EQ(written.verdict("\"0198c1f2-aaaa-7bbb-8ccc-0123456789ab\""), PM_VALID);
    EXPECT_EQ(Checker(convert(uuid.schema(), {.target = "draft-04"}), shared_context(), {})
                  .verdict("\"x\""),
              PM_INVALID);

    convert(Checker(format_schema("idn-hostname")).schema(), {.target = "draft-04"}, report.get());
    EXPECT_HAS(said(), "not-expressible");
}

TEST_F(Mappings, ADialectGetsItsOwnNameForAFormat) {
    ASSERT_EQ(add(mapping_of(R"("f": {"dialects": {"draft-07": "g"}})")), PM_OK);
    Checker source(format_schema("f"), context.get(), {});
    EXPECT_HAS(convert(source.schema(), {.target = "draft-07"}), R"("format": "g")");
    EXPECT_HAS(convert(source.schema(), {.target = "draft-06"}), R"("format": "f")");
}

} // namespace
