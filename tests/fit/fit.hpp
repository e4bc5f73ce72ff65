// Short-hands for fitting and reshaping. JSON is written with ' for ", to spare the eyes.
#ifndef PM_TESTS_FIT_HPP
#define PM_TESTS_FIT_HPP

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "tests/support/library.hpp"

namespace pmtest {

constexpr unsigned EXACT = PM_EFFECT_NONE;
constexpr unsigned WIDER = PM_EFFECT_WIDENED;
constexpr unsigned NARROWER = PM_EFFECT_NARROWED;

inline std::string quotes(std::string text) {
    std::replace(text.begin(), text.end(), '\'', '"');
    return text;
}

// A target, perhaps with one setting: "openai extras=keep".
class Consumer {
  public:
    explicit Consumer(const std::string &words) : target(words.substr(0, words.find(' '))) {
        const size_t equals = words.find('=');
        if (equals == std::string::npos) return;
        const std::string name = words.substr(target.size() + 1, equals - target.size() - 1);
        settings.reset(json_pack("{s[s]}", name.c_str(), words.c_str() + equals + 1));
    }

    pm_convert_options options() const {
        return {.size = sizeof(pm_convert_options),
                .target = target.c_str(),
                .name = "Root",
                .settings = settings.get()};
    }

    // A result for each value.
    Json reshape(const pm_schema *schema, json_t *values, bool back) const {
        const pm_convert_options how = options();
        const Json question(json_pack("{sb sO}", "back", back, "values", values));
        const Json answer(pm_analyse("reshape", &schema, 1, &how, question.get(), nullptr));
        return Json(json_incref(json_object_get(answer.get(), "results")));
    }

  private:
    std::string target;
    Json settings;
};

struct Fitted {
    Json schema;
    unsigned effects = PM_EFFECT_NONE;
    std::string messages;
};

inline Fitted fit(const pm_schema *schema, const std::string &consumer) {
    const Report report(pm_report_new());
    Fitted result{parse(convert(schema, Consumer(consumer).options(), report.get()))};
    for (size_t i = 0; i < pm_report_count(report.get()); i++) {
        result.effects |= pm_report_at(report.get(), i)->effect;
    }
    result.messages = messages(report.get());
    return result;
}

inline Fitted fit(const std::string &schema, const std::string &consumer) {
    return fit(import(quotes(schema)).get(), consumer);
}

inline bool accepts(const pm_schema *schema, const json_t *value) {
    const Owned<pm_validator, pm_validator_free> validator(pm_validator_new(schema, nullptr));
    const Owned<pm_result, pm_result_free> result(
        validator ? pm_validate_json(validator.get(), value, nullptr) : nullptr);
    return pm_result_valid(result.get());
}

} // namespace pmtest

#endif
