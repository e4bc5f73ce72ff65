// A folder of files, and short ways to import, validate and convert them.
#ifndef PM_TESTS_DOCUMENTS_FILES_HPP
#define PM_TESTS_DOCUMENTS_FILES_HPP

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <vector>

#include "tests/support/library.hpp"

namespace pmtest {

constexpr pm_import_options LENIENT = {.lenient = true};
constexpr pm_import_options REQUEST = {.direction = PM_REQUEST};
constexpr pm_import_options RESPONSE = {.direction = PM_RESPONSE};

inline bool holds(const std::string &text, const char *part) {
    return text.find(part) != std::string::npos;
}

class Files : public testing::Test {
  protected:
    void SetUp() override {
        ASSERT_TRUE(mkdtemp(folder.data()));
        pm_context_allow(shared_context(), PM_ALLOW_FILES);
    }

    void TearDown() override {
        for (const std::string &path : written) (void)std::remove(path.c_str());
        rmdir(folder.c_str());
    }

    void write(const char *name, const std::string &text) {
        written.push_back(folder + "/" + name);
        std::ofstream(written.back()) << text;
    }

    // Starts a new report. The location may end in a fragment.
    Schema load(const std::string &location, pm_import_options options = {}) {
        options.size = sizeof options;
        report.reset(pm_report_new());
        return Schema(
            pm_import(context, (folder + "/" + location).c_str(), &options, report.get()));
    }

    // A letter for each instance: Valid, Invalid or Undecided.
    static std::string verdicts(const Schema &schema, const std::vector<const char *> &instances) {
        Owned<pm_validator, pm_validator_free> validator(pm_validator_new(schema.get(), nullptr));
        std::string letters;
        for (const char *text : instances) {
            Document instance(pm_document_read(shared_context(), "data.json", text,
                                               std::strlen(text), nullptr, nullptr));
            letters += !validator
                           ? '-'
                           : "VIU"[pm_validator_test(validator.get(),
                                                     pm_document_root(instance.get()), nullptr)];
        }
        return letters;
    }

    std::string to(const Schema &schema, const char *target, pm_convert_options options = {}) {
        options.target = target;
        return convert(schema.get(), options, report.get());
    }

    // The compact JSON at a pointer into a text; "" when nothing is there.
    static std::string at(const std::string &text, const std::string &pointer) {
        Document document(pm_document_read(shared_context(), "out.json", text.data(), text.size(),
                                           nullptr, nullptr));
        const pm_value *value = document ? pm_pointer_get(pm_document_root(document.get()),
                                                          pointer.data(), pointer.size())
                                         : nullptr;
        pm_buffer out{};
        if (value) pm_value_write(&out, value, PM_LAYOUT_COMPACT);
        return take(out);
    }

    std::string type_at(const char *pointer) const {
        Json whole(pm_report_to_json(report.get()));
        const char *name =
            json_string_value(json_object_get(json_object_get(whole.get(), "names"), pointer));
        return name ? name : "";
    }

    std::string said() const { return messages(report.get()); }

    size_t count(pm_severity severity) const {
        size_t found = 0;
        for (size_t i = 0; i < pm_report_count(report.get()); i++) {
            const pm_diagnostic *each = pm_report_at(report.get(), i);
            found += (each->is_hint ? PM_HINT : each->severity) == severity;
        }
        return found;
    }

    pm_context *context = shared_context();
    std::string folder = "/tmp/pmconv-documents-XXXXXX";
    std::vector<std::string> written;
    Report report;
};

} // namespace pmtest

#endif
