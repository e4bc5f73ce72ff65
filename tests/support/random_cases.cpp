// Instances for a random schema, and shrinking. Both edit JSON by numbering its slots.
#include "tests/support/random_schema.hpp"

#include <pmconv/validate.h>

#include <algorithm>

namespace pmtest {
namespace {

using namespace random_parts;

using Slot = std::pair<json_t *, Text>; // a container, and a key or an index in it

void list_slots(json_t *value, std::vector<Slot> &slots) {
    size_t start = slots.size();
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        slots.emplace_back(value, json_object_iter_key(at));
    }
    for (size_t i = 0; i < json_array_size(value); i++)
        slots.emplace_back(value, std::to_string(i));
    for (size_t i = start, end = slots.size(); i < end; i++) {
        const Text key = slots[i].second;
        list_slots(json_is_array(value) ? json_array_get(value, std::stoul(key))
                                        : json_object_get(value, key.c_str()),
                   slots);
    }
}

// Replaces the value in the slot with that number, or removes it. Empty past the last slot.
Text edited(const Text &text, size_t number, const Text &replacement) {
    Json value = parse(text);
    std::vector<Slot> slots;
    list_slots(value.get(), slots);
    if (number >= slots.size()) return "";
    const auto &[container, key] = slots[number];
    if (json_is_array(container) && replacement.empty()) {
        json_array_remove(container, std::stoul(key));
    } else if (json_is_array(container)) {
        json_array_set_new(container, std::stoul(key), parse(replacement).release());
    } else if (replacement.empty()) {
        json_object_del(container, key.c_str());
    } else {
        json_object_set_new(container, key.c_str(), parse(replacement).release());
    }
    return compact(value.get());
}

Text mutated(Dice &dice, const Text &instance, Focus focus) {
    Json value = parse(instance);
    Text part = dice.value(dice.one_in(3) ? focus : Focus::scalars, 1);
    size_t roll = dice.below(3);
    Text result = roll ? edited(instance, dice.below(4), roll == 1 ? part : "") : "";
    if (!result.empty()) return result;
    if (json_is_object(value.get())) {
        json_object_set_new(value.get(), dice.pick(names).c_str(), parse(part).release());
    } else if (json_array_append_new(value.get(), parse(part).release())) {
        return part;
    }
    return compact(value.get());
}

} // namespace

Schema import_case(const RandomCase &given, pm_report *report) {
    return import(given.schema, report, {.dialect = given.dialect.c_str()});
}

std::string verdicts(const pm_schema *schema, const Texts &instances) {
    const Owned<pm_validator, pm_validator_free> validator(pm_validator_new(schema, nullptr));
    const Text all = join(instances, "[]");
    const Document list(pm_document_read(shared_context(), "instances.json", all.data(), all.size(),
                                         nullptr, nullptr));
    Text letters(instances.size(), '?');
    for (size_t i = 0; validator && list && i < instances.size(); i++) {
        pm_verdict verdict =
            pm_validator_test(validator.get(), &pm_document_root(list.get())->as.items[i], nullptr);
        if (verdict != PM_UNDECIDED) letters[i] = verdict == PM_VALID ? 'y' : 'n';
    }
    return letters;
}

RandomCase random_case(uint64_t seed, const CaseOptions &options) {
    Dice dice(seed);
    Focus focus = dice.one_in(2) ? Focus::objects : Focus(1 + dice.below(2));
    RandomCase made = {options.dialect, SchemaWriter(dice, options, focus).write(), {}};
    for (int i = 0; i < 40; i++) made.instances.push_back(dice.value(focus, 3));
    const Text letters = verdicts(import_case(made).get(), made.instances);
    Texts accepted;
    for (size_t i = 0; i < letters.size(); i++) {
        if (letters[i] == 'y') accepted.push_back(made.instances[i]);
    }
    for (int i = 0; i < 30; i++) {
        made.instances.push_back(accepted.empty() ? dice.value(focus, 2)
                                                  : mutated(dice, dice.pick(accepted), focus));
    }
    std::sort(made.instances.begin(), made.instances.end());
    made.instances.erase(std::unique(made.instances.begin(), made.instances.end()),
                         made.instances.end());
    return made;
}

std::string as_suite_group(const RandomCase &given, const std::string &description) {
    const Text letters = verdicts(import_case(given).get(), given.instances);
    Texts tests;
    for (size_t i = 0; i < letters.size(); i++) {
        if (letters[i] == '?') continue;
        tests.push_back(R"({"description":")" + std::to_string(i) + R"(","data":)" +
                        given.instances[i] + R"(,"valid":)" +
                        (letters[i] == 'y' ? "true}" : "false}"));
    }
    return R"({"description":)" + quote(description) + R"(,"schema":)" + given.schema +
           R"(,"tests":)" + join(tests, "[]") + "}";
}

RandomCase shrink(RandomCase failing, const std::function<bool(const RandomCase &)> &fails) {
    auto keep_if_failing = [&](RandomCase smaller) {
        bool is_kept = import_case(smaller) && fails(smaller);
        if (is_kept) failing = std::move(smaller);
        return is_kept;
    };
    for (size_t before = 0; before != failing.schema.size();) {
        before = failing.schema.size();
        for (size_t slot = 0; !edited(failing.schema, slot, "").empty();) {
            RandomCase removed = {failing.dialect, edited(failing.schema, slot, ""),
                                  failing.instances};
            RandomCase emptied = {failing.dialect, edited(failing.schema, slot, "{}"),
                                  failing.instances};
            if (keep_if_failing(removed)) continue;
            if (emptied.schema.size() < failing.schema.size()) keep_if_failing(emptied);
            slot++;
        }
    }
    Texts by_size = failing.instances;
    std::stable_sort(by_size.begin(), by_size.end(),
                     [](const Text &a, const Text &b) { return a.size() < b.size(); });
    for (const Text &instance : by_size) {
        if (keep_if_failing({failing.dialect, failing.schema, {instance}})) break;
    }
    return failing;
}

} // namespace pmtest
