// Seeded properties of conversions and passes: verdicts stay or differ in the declared direction,
// each output passes its meta-schema, and converting an output again changes nothing.
#include "tests/shape/property.hpp"

#include <filesystem>
#include <fstream>
#include <set>
#include <unistd.h>

namespace pmtest {
namespace {

struct Job {
    std::string target;
    std::vector<const char *> passes;
};

struct Setting {
    bool asserts_formats = false;
    bool has_tight_budget = false;
    bool has_files = false; // each definition with an id is a document of its own
    bool bundles = true;
};

struct Output {
    std::string text;
    std::string diagnostics;
    unsigned effects = PM_EFFECT_NONE;
};

bool is_openapi(const std::string &dialect) { return dialect.starts_with("openapi"); }

class Trial {
  public:
    explicit Trial(const Setting &setting) : setting(setting) {
        std::filesystem::create_directories(folder);
        pm_context_map(context.get(), "https://example.com/", folder.c_str());
        if (setting.has_tight_budget)
            pm_context_set_limit(context.get(), PM_LIMIT_REWRITE_NODES, 3);
    }
    ~Trial() {
        std::error_code ignored;
        std::filesystem::remove_all(folder, ignored);
    }

    // False when the case is no schema in this setting.
    bool load(const RandomCase &made) {
        given = made;
        sound.clear();
        const std::string text = setting.has_files ? spread_over_files() : given.schema;
        source = import(text, nullptr,
                        {.dialect = given.dialect.c_str(),
                         .assert_formats = setting.asserts_formats,
                         .check = true},
                        context.get());
        before = verdicts(source.get(), given.instances);
        return source != nullptr;
    }

    std::string fault_in(const Job &job) {
        const Output output = run(source.get(), job);
        if (sound.contains({output.text, output.effects})) return "";
        const std::string fault = output.text.empty() ? "there is no output" : check(output, job);
        if (fault.empty()) {
            sound.emplace(output.text, output.effects);
            return "";
        }
        std::string how = "\nto " + job.target;
        for (const char *pass : job.passes) how.append(" --").append(pass);
        return fault + how + ": " + compact(parse(output.text).get()) + "\n" + output.diagnostics;
    }

  private:
    std::string spread_over_files() const {
        for (const auto &file : std::filesystem::directory_iterator(folder)) remove(file.path());
        const Json root = parse(given.schema);
        for (const char *keyword : {"$defs", "definitions"}) {
            json_t *definitions = json_object_get(root.get(), keyword);
            for (const std::string name : {"d0", "d1", "d2"}) {
                json_t *part = json_object_get(definitions, name.c_str());
                if (!json_object_get(part, given.dialect == "draft-04" ? "id" : "$id")) continue;
                json_object_set(part, "$schema", json_object_get(root.get(), "$schema"));
                std::ofstream(folder / (name + ".json")) << compact(part);
                json_object_del(definitions, name.c_str());
            }
        }
        std::ofstream(folder / "root.json") << compact(root.get());
        return compact(root.get());
    }

    Output run(const pm_schema *schema, const Job &job) const {
        std::vector<const char *> passes = job.passes;
        passes.push_back(nullptr);
        const Report report(pm_report_new());
        Output output;
        output.text = convert(schema,
                              {.target = job.target.c_str(),
                               .name = "Root",
                               .bundle = setting.bundles,
                               .passes = passes.data()},
                              report.get());
        output.diagnostics = messages(report.get());
        for (size_t i = 0; i < pm_report_count(report.get()); i++) {
            output.effects |= pm_report_at(report.get(), i)->effect;
        }
        return output;
    }

    // As `pmconv check` does. A bundle must need no other document, and a fragment needs a file.
    Schema import_output(const std::string &text, const Job &job, pm_report *report) const {
        pm_context *reader = setting.bundles ? shared_context() : context.get();
        const pm_import_options options = {
            .size = sizeof options, .assert_formats = setting.asserts_formats, .check = true};
        if (!is_openapi(job.target)) return import(text, report, options, reader);
        const std::filesystem::path path = folder / "output.json";
        std::ofstream(path) << text;
        const std::string location = path.string() + "#/components/schemas/Root";
        Schema schema(pm_import(reader, location.c_str(), &options, report));
        remove(path);
        return schema;
    }

    std::string compare_verdicts(const pm_schema *result, unsigned effects) const {
        const std::string after = verdicts(result, given.instances);
        for (size_t i = 0; i < before.size(); i++) {
            const unsigned needed = after[i] == 'y' ? PM_EFFECT_WIDENED : PM_EFFECT_NARROWED;
            const bool is_decided = before[i] != '?' && after[i] != '?';
            if (is_decided && (before[i] == after[i] || effects & needed)) continue;
            return std::string("the verdict ") + before[i] + " became " + after[i] + " on " +
                   given.instances[i];
        }
        return "";
    }

    std::string check(const Output &output, const Job &job) const {
        const Report report(pm_report_new());
        const Schema result = import_output(output.text, job, report.get());
        if (!result) {
            const std::string said = messages(report.get());
            const bool is_invalid = said.find("invalid-schema") != std::string::npos;
            return (is_invalid ? "the output is invalid: " : "the output cannot be read: ") + said;
        }
        std::string fault = compare_verdicts(result.get(), output.effects);
        if (!fault.empty()) return fault;
        const bool can_say_all = job.target == "2020-12" || job.target == "openapi-3.1";
        const bool is_plain =
            setting.bundles && !setting.has_tight_budget && !setting.asserts_formats;
        if (output.effects && can_say_all && is_plain) return "a needless loss";
        // A format that the target does not define stays beside its pattern, and is restated again.
        if (setting.asserts_formats) return "";
        const Schema whole =
            is_openapi(job.target) ? import(output.text, nullptr, {}, context.get()) : nullptr;
        const Output again = run(whole ? whole.get() : result.get(), {job.target, {}});
        if (again.effects && !output.effects)
            return "a loss in a second conversion: " + again.diagnostics;
        if (again.text == output.text) return "";
        return "a second conversion changes it to " + compact(parse(again.text).get());
    }

    Setting setting;
    Context context{pm_context_new_default(nullptr)};
    std::filesystem::path folder =
        std::filesystem::temp_directory_path() / ("pmconv-property-" + std::to_string(getpid()));
    RandomCase given;
    Schema source;
    std::string before;
    std::set<std::pair<std::string, unsigned>> sound; // outputs that have passed
};

RandomCase case_for(uint64_t seed, bool has_ids = false) {
    static const char *const sources[] = {"2020-12",  "2019-09",  "2020-12",
                                          "draft-07", "2020-12",  "draft-06",
                                          "2019-09",  "draft-04", "openapi-3.0"};
    return random_case(seed, {.dialect = sources[seed % std::size(sources)], .ids = has_ids});
}

std::vector<Job> all_jobs() {
    std::vector<Job> jobs;
    for (const char *target :
         {"2020-12", "2019-09", "draft-07", "draft-06", "draft-04", "openapi-3.1", "openapi-3.0"}) {
        jobs.push_back({target, {}});
    }
    for (const char *pass : {"static-references", "merge", "dedupe"})
        jobs.push_back({"2020-12", {pass}});
    for (size_t i = 0; i < 7; i++) jobs.push_back({jobs[i].target, {"merge", "dedupe"}});
    return jobs;
}

void check_setting(uint64_t usual_count, const Setting &setting) {
    Trial trial(setting);
    const std::vector<Job> jobs = all_jobs();
    for_each_seed(usual_count, [&](uint64_t seed) {
        const RandomCase made = case_for(seed, setting.has_files);
        const bool is_loaded = trial.load(made);
        EXPECT_TRUE(is_loaded) << "seed " << seed << ": " << made.schema;
        for (size_t i = 0; is_loaded && i < jobs.size(); i++) {
            const std::string fault = trial.fault_in(jobs[i]);
            if (fault.empty()) continue;
            fail_with_shrunken(seed, made, fault, [&](const RandomCase &smaller) {
                return trial.load(smaller) ? trial.fault_in(jobs[i]) : "";
            });
            return false;
        }
        return is_loaded;
    });
}

TEST(Property, ConversionsKeepVerdictsOrDeclareTheDirection) { check_setting(90, {}); }

TEST(Property, SoTheyDoPastTheBudget) { check_setting(27, {.has_tight_budget = true}); }

TEST(Property, SoTheyDoWithAssertedFormats) { check_setting(27, {.asserts_formats = true}); }

TEST(Property, SoTheyDoWhenBundlingFiles) { check_setting(27, {.has_files = true}); }

TEST(Property, SoTheyDoWhenReferringToFiles) {
    check_setting(27, {.has_files = true, .bundles = false});
}

void check_case(const Setting &setting, const RandomCase &given) {
    Trial trial(setting);
    ASSERT_TRUE(trial.load(given));
    for (const Job &job : all_jobs()) EXPECT_EQ(trial.fault_in(job), "");
}

TEST(Property, HoldsWhereAnotherFileComesBackToADynamicAnchor) {
    check_case({.has_files = true, .bundles = false},
               {"2020-12",
                R"({"$schema":"https://json-schema.org/draft/2020-12/schema",
                    "$id":"https://example.com/root.json","$ref":"d1.json","$defs":{
                    "leaf":{"$dynamicAnchor":"leaf"},
                    "d1":{"$id":"https://example.com/d1.json",
                          "contains":{"$dynamicRef":"#leaf","$defName":"Item"},
                          "$defs":{"leaf":{"$dynamicAnchor":"leaf","type":"null"}}}}})",
                {"[1]", "[]"}});
}

TEST(Property, HoldsForContentKeywordsInTwoMembers) {
    check_case(
        {.asserts_formats = true},
        {"draft-07",
         R"({"allOf":[{"contentEncoding":"base64"},{"contentMediaType":"application/json"}]})",
         {R"("MQ==")", R"("1234")"}});
}

TEST(Property, HoldsForAnIgnoredCountWithAFraction) {
    check_case({}, {"draft-06", R"({"items":{"$ref":"#","minItems":1.0}})", {"[[]]"}});
}

// The properties above would hold trivially for schemas that accept all instances, or none.
// PMCONV_WRITE_CASES names a file that gets the cases, to try on other validators.
TEST(Property, CasesAreValidAndMostlyTellInstancesApart) {
    size_t telling = 0;
    size_t count = 0;
    const char *path = std::getenv("PMCONV_WRITE_CASES");
    std::ofstream file(path ? path : "");
    for_each_seed(200, [&](uint64_t seed) {
        const RandomCase made = case_for(seed);
        const Report report(pm_report_new());
        const Schema schema =
            import(made.schema, report.get(), {.dialect = made.dialect.c_str(), .check = true});
        EXPECT_TRUE(schema) << made.schema << "\n" << messages(report.get());
        const std::string letters = verdicts(schema.get(), made.instances);
        telling += letters.find('y') != std::string::npos && letters.find('n') != std::string::npos;
        if (path && !is_openapi(made.dialect)) {
            file << (file.tellp() ? ",\n" : "[\n")
                 << as_suite_group(made, "seed " + std::to_string(seed));
        }
        count++;
        return schema != nullptr;
    });
    EXPECT_TRUE(!path || file << "\n]\n" << std::flush);
    EXPECT_GT(telling, count * 6 / 10);
}

} // namespace
} // namespace pmtest
