// Owning wrappers and short-hands that the test programs share.
#ifndef PM_TESTS_LIBRARY_HPP
#define PM_TESTS_LIBRARY_HPP

#include <pmconv/plugin.h>

#include <cstdlib>
#include <fstream>
#include <memory>
#include <sstream>
#include <string>

namespace pmtest {

template <auto release> struct Release {
    template <typename T> void operator()(T *owned) const { release(owned); }
};
template <typename T, auto release> using Owned = std::unique_ptr<T, Release<release>>;

inline void release_json(json_t *value) { json_decref(value); }

using Context = Owned<pm_context, pm_context_free>;
using Document = Owned<pm_document, pm_document_free>;
using Json = Owned<json_t, release_json>;
using Report = Owned<pm_report, pm_report_free>;
using Schema = Owned<pm_schema, pm_schema_free>;

// One context with the plugins of the build tree, for tests that do not change it.
inline pm_context *shared_context() {
    static const Context context(pm_context_new_default(nullptr));
    return context.get();
}

// `make check` sets these; the defaults suit a run from a build folder inside the source tree.
inline std::string source_dir() {
    const char *set = std::getenv("PMCONV_SOURCE_DIR");
    return set ? set : "..";
}

inline std::string build_dir() {
    const char *set = std::getenv("PMCONV_BUILD_DIR");
    return set ? set : ".";
}

inline std::string take(pm_buffer &buffer) {
    std::string text(pm_buffer_text(&buffer), buffer.size);
    pm_buffer_release(&buffer);
    return text;
}

inline Json parse(const std::string &text) { return Json(pm_json_parse(text.data(), text.size())); }

inline std::string compact(const json_t *value) {
    pm_buffer out{};
    if (value) pm_json_write(&out, value, PM_LAYOUT_COMPACT);
    return take(out);
}

inline Schema import(const std::string &text, pm_report *report = nullptr,
                     pm_import_options options = {}, pm_context *context = shared_context()) {
    options.size = sizeof options;
    return Schema(
        pm_import_text(context, "schema.json", text.data(), text.size(), &options, report));
}

// Empty when the conversion fails.
inline std::string convert(const pm_schema *schema, pm_convert_options options,
                           pm_report *report = nullptr) {
    options.size = sizeof options;
    pm_buffer out{};
    if (schema) pm_convert(schema, &options, &out, report);
    return take(out);
}

// One "line:column: code: message" line for each diagnostic.
inline std::string messages(const pm_report *report) {
    std::string text;
    for (size_t i = 0; i < pm_report_count(report); i++) {
        const pm_diagnostic *entry = pm_report_at(report, i);
        text += std::to_string(entry->position.line) + ":" +
                std::to_string(entry->position.column) + ": " + entry->code + ": " +
                entry->message + "\n";
    }
    return text;
}

inline std::string read_file(const std::string &path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

} // namespace pmtest

#endif
