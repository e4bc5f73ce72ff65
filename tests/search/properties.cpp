// Seeded properties: the search against brute force, and conversions against the search.
#include "tests/search/searching.hpp"
#include "tests/shape/property.hpp"
#include "tests/support/random_parts.hpp"

namespace pmtest {
namespace {

using Texts = std::vector<std::string>;
using random_parts::Dice;

// Every value over a few scalars and names, to a size of two, and some deeper ones.
const Texts &small_values() {
    static const Texts all = [] {
        Texts values = {"null",   "true",   "false",   "0",        "1",   "-1",
                        "2",      "3",      "6",       "0.5",      "1.5", R"("")",
                        R"("a")", R"("b")", R"("ab")", R"("abc")", "[]",  "{}"};
        const Texts parts = {"null",   "true", "0",   "1",  "1.5",       R"("")",
                             R"("a")", "[]",   "[0]", "{}", R"({"a":0})"};
        for (const std::string &first : parts) {
            values.push_back("[" + first + "]");
            for (const char *name : {"a", "b", "x-1", "ab", ""})
                values.push_back(
                    std::string("{\"").append(name).append("\":").append(first).append("}"));
            for (const std::string &second : parts) {
                values.push_back(
                    std::string("[").append(first).append(",").append(second).append("]"));
                values.push_back(
                    std::string("{\"a\":").append(first).append(",\"b\":").append(second).append(
                        "}"));
            }
        }
        return values;
    }();
    return all;
}

void list_objects(json_t *value, std::vector<json_t *> &objects) {
    if (json_object_size(value)) objects.push_back(value);
    for (size_t i = 0; i < json_array_size(value); i++)
        list_objects(json_array_get(value, i), objects);
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
        list_objects(json_object_iter_value(at), objects);
}

// The schema with one keyword or member taken out, or a number changed. It may be no schema.
std::string edited(const std::string &schema, Dice &dice) {
    const Json root = parse(schema);
    std::vector<json_t *> objects;
    list_objects(root.get(), objects);
    json_t *object = objects[dice.below(objects.size())];
    void *at = json_object_iter(object);
    for (size_t skipped = dice.below(json_object_size(object)); skipped; skipped--)
        at = json_object_iter_next(object, at);
    json_t *value = json_object_iter_value(at);
    if (json_is_integer(value) && json_integer_value(value) < 100) {
        json_integer_set(value, json_integer_value(value) + 1);
    } else if (json_object_iter_key(at)[0] != '$') {
        json_object_deln(object, json_object_iter_key(at), json_object_iter_key_len(at));
    }
    return compact(root.get());
}

// Returns what is wrong with the search's answers about two schemas.
std::string fault_in_pair(const pm_schema *old, const pm_schema *fresh, const Texts &values,
                          size_t &undecided) {
    const std::string answer = find(root_of(old), root_of(fresh));
    undecided += answer == "undecided";
    const Json changes = changes_of(root_of(old), root_of(fresh));
    if ((answer == "none") != !json_array_size(changes.get()))
        return "the changes disagree with " + answer;
    Texts witnesses;
    for (size_t i = 0; i < json_array_size(changes.get()); i++) {
        const json_t *witness = json_object_get(json_array_get(changes.get(), i), "witness");
        if (witness) witnesses.push_back(compact(witness));
    }
    if (answer != "none" && answer != "undecided" && witnesses.empty())
        return "no change has a witness";
    if (verdicts(old, witnesses) != std::string(witnesses.size(), 'y') ||
        verdicts(fresh, witnesses) != std::string(witnesses.size(), 'n')) {
        return "a false witness in " + compact(changes.get());
    }
    if (answer != "none") return "";
    if (json_array_size(changes_of(root_of(old), root_of(fresh), PM_SEARCH_DECLARED_ONLY).get()))
        return "assuming more finds more";
    const std::string before = verdicts(old, values);
    const std::string after = verdicts(fresh, values);
    for (size_t i = 0; i < values.size(); i++) {
        if (before[i] == 'y' && after[i] == 'n') return "a false proof, against " + values[i];
    }
    return "";
}

const Texts DRAFTS = {"2020-12", "2019-09", "draft-07", "2020-12", "draft-06"};

TEST(SearchProperties, AnEditIsProvedOnlyWhenNoSmallValueRefutesIt) {
    size_t pairs = 0;
    size_t undecided = 0;
    for_each_seed(400, [&](uint64_t seed) {
        RandomCase made = random_case(seed, {.dialect = DRAFTS[seed % DRAFTS.size()]});
        Texts values = made.instances;
        values.insert(values.end(), small_values().begin(), small_values().end());
        Dice dice{seed};
        const Schema original = import_case(made);
        for (int i = 0; i < 3; i++) {
            const RandomCase other = {made.dialect, edited(made.schema, dice)};
            const Schema changed = import_case(other);
            if (!changed) continue;
            pairs += 2;
            const std::string fault =
                fault_in_pair(original.get(), changed.get(), values, undecided) +
                fault_in_pair(changed.get(), original.get(), values, undecided);
            EXPECT_EQ(fault, "") << "seed " << seed << "\n" << made.schema << "\n" << other.schema;
            if (!fault.empty()) return false;
        }
        return true;
    });
    EXPECT_LE(undecided * 200, pairs);
}

std::string in_own_resource(std::string schema, size_t number) {
    const std::string host = "https://example.com/";
    const std::string folder = host + std::to_string(number) + "/";
    for (size_t at = 0; (at = schema.find(host, at)) != std::string::npos; at += folder.size())
        schema.replace(at, host.size(), folder);
    const Json root = parse(schema);
    if (!json_object_get(root.get(), "$id"))
        json_object_set_new(root.get(), "$id", json_string((folder + "root.json").c_str()));
    return compact(root.get());
}

// One value decides which of several schemas are negated, so their conjunction has a value.
TEST(SearchProperties, AConjunctionWithAPlantedValueIsNeverRefuted) {
    size_t count = 0;
    size_t undecided = 0;
    for_each_seed(100, [&](uint64_t seed) {
        std::vector<RandomCase> parts;
        Texts values;
        for (size_t i = 0; i < 6; i++) {
            parts.push_back(random_case(seed * 6 + i));
            values.insert(values.end(), parts[i].instances.begin(), parts[i].instances.end());
        }
        Texts answers;
        for (const RandomCase &part : parts)
            answers.push_back(verdicts(import_case(part).get(), values));
        Dice dice{seed};
        for (int round = 0; round < 12; round++) {
            const size_t planted = dice.below(values.size());
            std::string all;
            for (size_t i = 0; i < parts.size(); i++) {
                const std::string part = in_own_resource(parts[i].schema, i);
                if (answers[i][planted] == '?') continue;
                all.append(answers[i][planted] == 'y' ? part : "{\"not\":" + part + "}")
                    .append(",");
            }
            const char first = values[planted][0];
            const std::string type = first == '{'   ? R"("object")"
                                     : first == '[' ? R"("array")"
                                                    : R"(["null","boolean","number","string"])";
            const std::string text = std::string("{\"allOf\":[")
                                         .append(all)
                                         .append("{\"type\":")
                                         .append(type)
                                         .append("}]}");
            const Schema schema = import(text);
            const std::string answer = schema ? find(root_of(schema.get()), nullptr) : "none";
            count++;
            undecided += answer == "undecided";
            EXPECT_NE(answer, "none")
                << "seed " << seed << ", " << values[planted] << " meets " << text;
            if (answer == "none") return false;
        }
        return true;
    });
    EXPECT_LE(undecided * 100, count);
}

TEST(SearchProperties, ExamplesAndMissesAreWhatTheyClaim) {
    for_each_seed(300, [&](uint64_t seed) {
        const RandomCase made = random_case(seed, {.dialect = DRAFTS[seed % DRAFTS.size()]});
        const Schema schema = import_case(made);
        const std::string known = verdicts(schema.get(), made.instances);
        for (const unsigned flags :
             {0U, unsigned{PM_SEARCH_MINIMAL}, unsigned{PM_SEARCH_INVALID}}) {
            const Search search(pm_search_new(shared_context()));
            const Json values(json_array());
            const pm_search_answer answer = pm_search_examples(
                search.get(), root_of(schema.get()), 4, seed, flags, values.get(), nullptr);
            const char wanted = flags == PM_SEARCH_INVALID ? 'n' : 'y';
            Texts given;
            for (size_t i = 0; i < json_array_size(values.get()); i++)
                given.push_back(compact(json_array_get(values.get(), i)));
            EXPECT_EQ(verdicts(schema.get(), given), std::string(given.size(), wanted))
                << made.schema;
            EXPECT_TRUE(answer == PM_SEARCH_FOUND || known.find(wanted) == std::string::npos)
                << "seed " << seed << ": " << made.schema;
        }
        return !HasFailure();
    });
}

struct Proof {
    size_t count = 0;
    size_t undecided = 0;
};

std::string fault_in_conversion(const RandomCase &made, const std::string &target, bool has_passes,
                                Proof &tally) {
    static const char *const PASSES[] = {"merge", "dedupe", nullptr};
    const Schema source = import_case(made);
    const Report report(pm_report_new());
    const std::string text = convert(source.get(),
                                     {.target = target.c_str(),
                                      .name = "Root",
                                      .bundle = true,
                                      .passes = has_passes ? PASSES : nullptr},
                                     report.get());
    const Schema result = import(text, nullptr, {.dialect = target.c_str()});
    if (!source || !result) return source ? "there is no output" : "";
    const std::string pointer = target.starts_with("openapi") ? "/components/schemas/Root" : "";
    const pm_node *converted = pm_schema_node_at(result.get(), pointer.data(), pointer.size());
    unsigned effects = PM_EFFECT_NONE;
    for (size_t i = 0; i < pm_report_count(report.get()); i++)
        effects |= pm_report_at(report.get(), i)->effect;
    for (const pm_effect effect : {PM_EFFECT_WIDENED, PM_EFFECT_NARROWED}) {
        if (effects & effect) continue;
        const std::string answer = effect == PM_EFFECT_WIDENED
                                       ? find(converted, root_of(source.get()))
                                       : find(root_of(source.get()), converted);
        tally.count++;
        tally.undecided += answer == "undecided";
        if (answer == "none" || answer == "undecided") continue;
        return std::string(effect == PM_EFFECT_WIDENED ? "silently widened" : "silently narrowed")
            .append("\nby ")
            .append(answer)
            .append(" in ")
            .append(compact(parse(text).get()));
    }
    return "";
}

TEST(SearchProperties, AConversionIsProvedToDifferOnlyAsItDeclares) {
    const Texts targets = {"draft-04", "draft-06",    "draft-07",   "2019-09",
                           "2020-12",  "openapi-3.0", "openapi-3.1"};
    Proof tally;
    for_each_seed(200, [&](uint64_t seed) {
        const RandomCase made = random_case(
            seed, {.dialect = seed % 7 == 6 ? "draft-04" : DRAFTS[seed % DRAFTS.size()]});
        for (size_t i = 0; i < targets.size(); i++) {
            const auto fault_in = [&](const RandomCase &given) {
                return fault_in_conversion(given, targets[i], (seed + i) % 2, tally);
            };
            const std::string fault = fault_in(made);
            if (fault.empty()) continue;
            fail_with_shrunken(seed, made, fault, fault_in);
            return false;
        }
        return true;
    });
    EXPECT_LE(tally.undecided * 100, tally.count);
}

} // namespace
} // namespace pmtest
