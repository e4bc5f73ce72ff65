// The official JSON Schema Test Suite: its verdicts, its output tests and its annotation tests.
// It is read from suite/ in $PMCONV_CORPUS, or in ../shared/corpus beside the source tree.
#include <gtest/gtest.h>

#include <filesystem>
#include <iostream>
#include <set>
#include <sstream>
#include <vector>

#include "tests/validate/validation.hpp"

using namespace pmtest;
namespace fs = std::filesystem;

namespace {

constexpr int SKIPPED = 77; // the exit status that Automake reports as SKIP

struct Draft {
    const char *folder;
    const char *dialect;
    int release; // as the annotation tests number them
};

constexpr Draft DRAFTS[] = {{"draft4", "draft-04", 4},
                            {"draft6", "draft-06", 6},
                            {"draft7", "draft-07", 7},
                            {"draft2019-09", "2019-09", 2019},
                            {"draft2020-12", "2020-12", 2020}};

fs::path suite_dir() {
    const char *set = std::getenv("PMCONV_CORPUS");
    return (set ? fs::path(set) : fs::path(source_dir()) / "../shared/corpus") / "suite";
}

std::set<fs::path> json_files(const fs::path &folder) {
    std::set<fs::path> files;
    for (const auto &entry : fs::directory_iterator(folder)) {
        if (entry.path().extension() == ".json") files.insert(entry.path());
    }
    return files;
}

const pm_value *at(const pm_value *object, const std::string &name) {
    return pm_value_member(object, name.data(), name.size());
}

std::vector<const pm_value *> items(const pm_value *array) {
    std::vector<const pm_value *> all;
    for (size_t i = 0; array && i < array->size; i++) all.push_back(&array->as.items[i]);
    return all;
}

std::string string_at(const pm_value *object, const std::string &name) {
    const pm_value *string = at(object, name);
    return string ? std::string(string->as.text, string->size) : "";
}

std::string spelled(const pm_value *value) {
    pm_buffer out{};
    pm_value_write(&out, value, PM_LAYOUT_COMPACT);
    return take(out);
}

std::string percent_decoded(const std::string &text) {
    std::string plain;
    for (size_t i = 0; i < text.size(); i++) {
        const bool is_escape = text[i] == '%';
        plain += is_escape ? static_cast<char>(stoi(text.substr(i + 1, 2), nullptr, 16)) : text[i];
        if (is_escape) i += 2;
    }
    return plain;
}

// Such as "2019" for that release and later, "=2020", "<=7", or several with commas between.
bool is_compatible(const std::string &compatibility, int release) {
    std::istringstream conditions(compatibility);
    for (std::string each; getline(conditions, each, ',');) {
        const int named = stoi(each.substr(each.find_first_not_of("<=")));
        if (each[0] != '<' && release < named) return false;
        if ((each[0] == '<' || each[0] == '=') && release > named) return false;
    }
    return true;
}

// The annotations that a keyword gave for one place, by the URI of the schema that holds it.
Json annotations_of(const json_t *output, const std::string &keyword, const std::string &place) {
    Json found(json_object());
    const json_t *units = json_object_get(output, "annotations");
    for (size_t i = 0; i < json_array_size(units); i++) {
        const json_t *unit = json_array_get(units, i);
        const std::string uri = json_string_value(json_object_get(unit, "absoluteKeywordLocation"));
        const size_t slash = uri.rfind('/');
        if (percent_decoded(uri.substr(slash + 1)) == keyword &&
            json_string_value(json_object_get(unit, "instanceLocation")) == place) {
            json_object_set(found.get(), uri.substr(0, slash).c_str(),
                            json_object_get(unit, "annotation"));
        }
    }
    return found;
}

// The suite names schemas from the top of the document, and the output from their resource.
Json by_canonical_uri(const pm_value *expected, const pm_schema *schema) {
    Json renamed(json_object());
    for (size_t i = 0; i < expected->size; i++) {
        const pm_member &member = expected->as.members[i];
        const std::string pointer = percent_decoded({member.key + 1, member.key_size - 1});
        const pm_node *node = pm_schema_node_at(schema, pointer.data(), pointer.size());
        pm_buffer uri{};
        if (node) pm_place_write_uri(&uri, pm_node_place(node));
        json_object_set_new(renamed.get(), take(uri).c_str(), pm_value_to_json(&member.value));
    }
    return renamed;
}

class Official : public testing::TestWithParam<Draft> {
  protected:
    Context context{pm_context_new_default(nullptr)};
    size_t tried = 0;

    void SetUp() override {
        pm_context_map(context.get(), "http://localhost:1234/", (suite_dir() / "remotes/").c_str());
    }

    void TearDown() override { EXPECT_GT(tried, 0U) << "the suite has no such test"; }

    Document load(const fs::path &file) {
        Document document(pm_document_load(context.get(), file.c_str(), nullptr, nullptr));
        EXPECT_TRUE(document) << file;
        return document;
    }

    Compiled compile(const pm_value *schema, bool assert_formats = false) {
        return Compiled(spelled(schema), context.get(),
                        {.dialect = GetParam().dialect, .assert_formats = assert_formats});
    }

    void check_group(const pm_value *group, bool assert_formats) {
        const Compiled compiled = compile(at(group, "schema"), assert_formats);
        for (const pm_value *test : items(at(group, "tests"))) {
            SCOPED_TRACE(string_at(group, "description") + ": " + string_at(test, "description"));
            const bool is_valid = at(test, "valid")->as.boolean;
            const pm_value *data = at(test, "data");
            const Result result(pm_validate_value(compiled.validator.get(), data, nullptr));
            EXPECT_EQ(pm_result_valid(result.get()), is_valid);
            EXPECT_EQ(pm_result_count(result.get()) == 0, is_valid);
            const Json output(
                pm_validate_output(compiled.validator.get(), data, PM_OUTPUT_DETAILED, nullptr));
            EXPECT_EQ(json_object_get(output.get(), "valid"), json_boolean(is_valid));
            tried++;
        }
    }

    void check_verdicts(const fs::path &folder) {
        for (const fs::path &file :
             json_files(suite_dir() / "tests" / GetParam().folder / folder)) {
            SCOPED_TRACE(file);
            const bool assert_formats =
                folder == "optional/format" || (folder == "optional" && file.stem() == "content");
            const Document groups = load(file);
            for (const pm_value *group : items(pm_document_root(groups.get()))) {
                check_group(group, assert_formats);
            }
        }
    }

    void check_annotations(const pm_value *group) {
        SCOPED_TRACE(string_at(group, "description"));
        const Compiled compiled = compile(at(group, "schema"));
        for (const pm_value *test : items(at(group, "tests"))) {
            const Json output = compiled.output(spelled(at(test, "instance")), PM_OUTPUT_BASIC);
            for (const pm_value *assertion : items(at(test, "assertions"))) {
                const Json found = annotations_of(output.get(), string_at(assertion, "keyword"),
                                                  string_at(assertion, "location"));
                const Json expected =
                    by_canonical_uri(at(assertion, "expected"), compiled.schema.get());
                EXPECT_TRUE(pm_json_equal(found.get(), expected.get()))
                    << spelled(assertion) << "\nfound " << compact(found.get());
                tried++;
            }
        }
    }
};

TEST_P(Official, Required) { check_verdicts(""); }

TEST_P(Official, Optional) { check_verdicts("optional"); }

TEST_P(Official, Formats) { check_verdicts("optional/format"); }

TEST_P(Official, Annotations) {
    for (const fs::path &file : json_files(suite_dir() / "annotations")) {
        const Document groups = load(file);
        for (const pm_value *group : items(at(pm_document_root(groups.get()), "suite"))) {
            if (is_compatible(string_at(group, "compatibility"), GetParam().release)) {
                check_annotations(group);
            }
        }
    }
}

class OfficialOutput : public Official {};

// The suite gives a schema that `basic` must pass. `detailed` must pass the general one.
TEST_P(OfficialOutput, Content) {
    const fs::path folder = suite_dir() / "output-tests" / GetParam().folder;
    const fs::path general_file = folder / "output-schema.json";
    ASSERT_EQ(pm_context_add_schemas(context.get(), general_file.c_str(), nullptr), PM_OK);
    const Compiled general = compile(pm_document_root(load(general_file).get()));
    for (const fs::path &file : json_files(folder / "content")) {
        const Document groups = load(file);
        for (const pm_value *group : items(pm_document_root(groups.get()))) {
            const Compiled compiled = compile(at(group, "schema"));
            for (const pm_value *test : items(at(group, "tests"))) {
                const std::string data = spelled(at(test, "data"));
                const std::string basic = compact(compiled.output(data, PM_OUTPUT_BASIC).get());
                EXPECT_EQ(compile(at(at(test, "output"), "basic")).errors(basic), "") << basic;
                const std::string tree = compact(compiled.output(data, PM_OUTPUT_DETAILED).get());
                EXPECT_EQ(general.errors(tree), "") << tree;
                tried++;
            }
        }
    }
}

std::string draft_name(const testing::TestParamInfo<Draft> &info) {
    return "draft" + std::to_string(info.param.release);
}

INSTANTIATE_TEST_SUITE_P(Suite, Official, testing::ValuesIn(DRAFTS), draft_name);
INSTANTIATE_TEST_SUITE_P(Suite, OfficialOutput, testing::Values(DRAFTS[3], DRAFTS[4]), draft_name);

} // namespace

int main(int argc, char **argv) {
    testing::InitGoogleTest(&argc, argv);
    std::error_code ignored;
    if (fs::is_directory(suite_dir(), ignored)) return RUN_ALL_TESTS();
    std::cout << "Skipped: the official test suite is not in " << suite_dir()
              << ". Set PMCONV_CORPUS to a folder that holds it as suite/.\n";
    return SKIPPED;
}
