// What each builder function spells, how constraints add up, and messages and custom checks.
#include <cmath>
#include <functional>

#include "tests/builder/built.hpp"

using namespace built;

namespace {

using BuilderTest = Building;

TEST_F(BuilderTest, SpellsEachConstraint) {
    const char *const colours[] = {"red", "green"};
    Spec text = pm_string(b);
    Spec whole = pm_integer(b);
    const std::pair<Spec, const char *> cases[] = {
        {pm_any(b), "{}"},
        {pm_null(b), R"({"type":"null"})"},
        {pm_boolean(b), R"({"type":"boolean"})"},
        {pm_number(b), R"({"type":"number"})"},
        {pm_matching(pm_max_length(pm_min_length(text, 1), 9), "^a"),
         R"({"type":"string","minLength":1,"maxLength":9,"pattern":"^a"})"},
        {pm_among(text, colours, 2), R"({"type":"string","enum":["red","green"]})"},
        {pm_maximum(pm_minimum(whole, -3), 7), R"({"type":"integer","minimum":-3,"maximum":7})"},
        {pm_positive(whole), R"({"type":"integer","exclusiveMinimum":0})"},
        {pm_non_negative(whole), R"({"type":"integer","minimum":0})"},
        {pm_negative(whole), R"({"type":"integer","exclusiveMaximum":0})"},
        {pm_below(pm_above(pm_multiple_of(pm_number(b), 0.01), 0.1), 1e30),
         R"({"type":"number","multipleOf":0.01,"exclusiveMinimum":0.1,"exclusiveMaximum":1e30})"},
        {pm_maximum(pm_minimum(pm_any(b), INT64_MIN), UINT64_MAX),
         R"({"minimum":-9223372036854775808,"maximum":18446744073709551615})"},
        {pm_with(pm_any(b), "maximum", pm_json_number("0.10000000000000000001", 22)),
         R"({"maximum":0.10000000000000000001})"},
        {pm_optional(pm_object(b), "a", text),
         R"({"type":"object","properties":{"a":{"type":"string"}}})"},
        {pm_closed(pm_object(b)), R"({"type":"object","additionalProperties":false})"},
        {pm_others(pm_object(b), whole),
         R"({"type":"object","additionalProperties":{"type":"integer"}})"},
        {pm_unique(pm_max_items(pm_min_items(pm_array(text), 1), 5)),
         R"({"type":"array","items":{"type":"string"},"minItems":1,"maxItems":5,
             "uniqueItems":true})"},
        {of(pm_tuple, b, {text, whole}),
         R"({"type":"array","prefixItems":[{"type":"string"},{"type":"integer"}],"minItems":2,
             "items":false})"},
        {of(pm_tuple, b, {}), R"({"type":"array","items":false})"},
        {of(pm_one_of, b, {text, whole}), R"({"oneOf":[{"type":"string"},{"type":"integer"}]})"},
        {of(pm_any_of, b, {text, whole}), R"({"anyOf":[{"type":"string"},{"type":"integer"}]})"},
        {of(pm_all_of, b, {text, whole}), R"({"allOf":[{"type":"string"},{"type":"integer"}]})"},
        {pm_array(of(pm_any_of, b, {})), R"({"type":"array","items":false})"},
        {pm_not(text), R"({"not":{"type":"string"}})"},
        {pm_nullable(text), R"({"anyOf":[{"type":"string"},{"type":"null"}]})"},
        {pm_when(pm_any(b), text, pm_min_length(pm_any(b), 1), pm_any(b)),
         R"({"if":{"type":"string"},"then":{"minLength":1}})"},
        {pm_constant(b, json_pack("[i]", 1)), R"({"const":[1]})"},
        {pm_description(pm_title(pm_title(pm_any(b), "Old"), "New"), "Why"),
         R"({"title":"New","description":"Why"})"},
        {pm_with_spec(pm_with(pm_any(b), "deprecated", json_true()), "contains", whole),
         R"({"deprecated":true,"contains":{"type":"integer"}})"},
    };
    for (const auto &[spec, expected] : cases) {
        EXPECT_TRUE(same_json(exported(build(spec).get(), report.get()), expected));
    }
    EXPECT_EQ(messages(report.get()), "");
}

TEST_F(BuilderTest, FormatsExportUnderTheirStandardNamesAndAreAsserted) {
    const char *const cases[][3] = {
        {"email", "email", R"("a@example.com")"},
        {"url", "uri", R"("https://example.com/")"},
        {"uuid", "uuid", R"("123e4567-e89b-12d3-a456-426614174000")"},
        {"date", "date", R"("2024-02-29")"},
        {"datetime", "date-time", R"("2024-02-29T12:00:00Z")"},
        {"ipv4", "ipv4", R"("192.0.2.1")"},
    };
    for (const auto &[name, standard, good] : cases) {
        Schema schema = build(pm_formatted(pm_string(b), name));
        EXPECT_TRUE(same_json(exported(schema.get()),
                              std::string(R"({"type":"string","format":")") + standard + "\"}"));
        EXPECT_TRUE(accepts(schema.get(), good)) << name;
        EXPECT_FALSE(accepts(schema.get(), R"("no such thing")")) << name;
    }
}

TEST_F(BuilderTest, AUserSchemaExportsAndValidates) {
    Spec user = pm_object(b);
    user = pm_required(user, "id", pm_positive(pm_integer(b)));
    user = pm_required(user, "email", pm_formatted(pm_string(b), "email"));
    user = pm_optional(user, "name", pm_max_length(pm_string(b), 100));
    Schema schema = build(user);
    owner.reset();

    EXPECT_EQ(compact(exported(schema.get()).get()),
              R"({"type":"object","properties":{"id":{"type":"integer","exclusiveMinimum":0},)"
              R"("email":{"type":"string","format":"email"},)"
              R"("name":{"type":"string","maxLength":100}},"required":["id","email"]})");
    EXPECT_TRUE(has(convert(schema.get(), {}), "https://json-schema.org/draft/2020-12/schema"));
    EXPECT_EQ(errors(schema.get(), R"({"id":0,"email":"x","name":1})"),
              (Lines{"$.id exclusiveMinimum", "$.email format", "$.name type"}));
}

TEST_F(BuilderTest, ExtendingASpecLeavesItUnchanged) {
    Spec whole = pm_integer(b);
    Schema small = build(pm_maximum(whole, 5));
    EXPECT_FALSE(accepts(small.get(), "6"));
    EXPECT_TRUE(accepts(build(whole).get(), "6"));
}

TEST_F(BuilderTest, ASecondConstraintAddsToTheFirst) {
    Spec any = pm_any(b);
    Spec has_a = pm_optional(pm_object(b), "a", any);
    Spec long_text = pm_min_length(any, 2);
    struct Case {
        Spec spec;
        const char *good;
        std::vector<const char *> bad;
    };
    const Case cases[] = {
        {pm_matching(pm_matching(any, "a"), "b"), R"("ab")", {R"("a")", R"("b")"}},
        {pm_minimum(pm_minimum(any, 5), 3), "5", {"4"}},
        {pm_minimum(pm_minimum(any, 3), 5), "5", {"4"}},
        {pm_multiple_of(pm_multiple_of(any, 2), 3), "6", {"2", "3"}},
        {pm_formatted(pm_formatted(any, "hostname"), "date"),
         R"("2024-01-01")",
         {R"("example.com")"}},
        {pm_formatted(pm_formatted(any, "date"), "hostname"),
         R"("2024-01-01")",
         {R"("example.com")"}},
        {pm_required(pm_optional(any, "a", pm_string(b)), "a", long_text),
         R"({"a":"xy"})",
         {"{}", R"({"a":"x"})", R"({"a":1})"}},
        {pm_others(pm_others(has_a, pm_string(b)), long_text),
         R"({"a":1,"b":"xy"})",
         {R"({"b":"x"})", R"({"b":1})"}},
        {pm_optional(pm_closed(has_a), "b", any), R"({"a":1,"b":2})", {R"({"c":1})"}},
        {pm_closed(pm_with(has_a, "properties", json_pack("{sb}", "b", 1))),
         R"({"a":1,"b":2})",
         {R"({"c":1})"}},
        {pm_required(pm_with(any, "required", json_pack("[s]", "a")), "b", any),
         R"({"a":1,"b":2})",
         {R"({"a":1})", R"({"b":1})"}},
        {pm_with_spec(of(pm_tuple, b, {any}), "items", any), "[1]", {"[1,2]"}},
        {pm_with_spec(pm_not(pm_string(b)), "not", pm_null(b)), "1", {"null", R"("")"}},
        {pm_when(pm_when(any, pm_string(b), long_text, any), pm_null(b), pm_never(b), any),
         R"("xy")",
         {R"("x")", "null"}},
    };
    for (const Case &each : cases) {
        Schema schema = build(each.spec);
        SCOPED_TRACE(compact(exported(schema.get()).get()));
        EXPECT_TRUE(accepts(schema.get(), each.good));
        for (const char *bad : each.bad) EXPECT_FALSE(accepts(schema.get(), bad)) << bad;
    }
}

TEST_F(BuilderTest, NullableAcceptsNullEvenWhenItsInsideDoes) {
    EXPECT_TRUE(accepts(build(pm_nullable(pm_nullable(pm_string(b)))).get(), "null"));
}

TEST_F(BuilderTest, EachConstraintKeepsItsOwnMessage) {
    Spec age = pm_message(pm_integer(b), "a whole number");
    age = pm_message(pm_minimum(pm_message(pm_minimum(age, 0), "born"), 18), "adult");
    Spec person = pm_message(pm_required(pm_object(b), "a/b", age), "say how old");
    person = pm_optional(person, "tags", pm_message(pm_array(pm_string(b)), "a list"));
    person = pm_optional(person, "id", pm_message(pm_formatted(pm_any(b), "uuid"), "a UUID"));
    person = pm_optional(person, "no", pm_message(pm_never(b), "leave it out"));
    Schema schema = build(pm_message(pm_closed(person), "nothing else"));

    const std::pair<const char *, Lines> cases[] = {
        {R"({"a/b":-1})", {R"($["a/b"]: born)", R"($["a/b"]: adult)"}},
        {R"({"a/b":5})", {R"($["a/b"]: adult)"}},
        {R"({"a/b":"x"})", {R"($["a/b"]: a whole number)"}},
        {"{}", {"$: say how old"}},
        {R"({"a/b":20,"tags":1,"id":"x","no":1,"x":1})",
         {"$.tags: a list", "$.id: a UUID", "$.no: leave it out", "$.x: nothing else"}},
    };
    for (const auto &[instance, expected] : cases) {
        EXPECT_EQ(errors(schema.get(), instance, true), expected);
    }
}

TEST_F(BuilderTest, AMessageSpeaksForAWholeCombinator) {
    Spec any = pm_any(b);
    const Spec cases[] = {
        of(pm_any_of, b, {pm_string(b), pm_null(b)}), of(pm_one_of, b, {pm_string(b), pm_null(b)}),
        of(pm_all_of, b, {pm_string(b), any}),        pm_not(any),
        pm_when(any, any, pm_null(b), any),           pm_ref(b, "Text"),
        pm_embed(b, build(pm_string(b)).get()),
    };
    pm_define(b, "Text", pm_string(b));
    for (Spec spec : cases) {
        Schema schema = build(pm_message(spec, "no"));
        EXPECT_EQ(errors(schema.get(), "1", true), Lines{"$: no"}) << convert(schema.get(), {});
    }
}

TEST_F(BuilderTest, AMessageOnAllOfIsNotForLaterConstraints) {
    Spec text = pm_message(of(pm_all_of, b, {pm_string(b)}), "text");
    Schema schema = build(pm_matching(pm_matching(text, "a"), "b"));
    EXPECT_EQ(errors(schema.get(), R"("a")"), Lines{"$ pattern"});
}

bool is_even(const pm_value *value, void *calls, pm_buffer *why) {
    ++*static_cast<int *>(calls);
    if (value->as.integer > 10) pm_buffer_printf(why, "%d is odd", int(value->as.integer));
    return value->as.integer % 2 == 0;
}

TEST_F(BuilderTest, ACustomCheckTakesPartInErrorCollection) {
    int calls = 0;
    Spec even = pm_custom(pm_maximum(pm_integer(b), 20), "even", is_even, &calls);
    Schema schema = build(pm_array(even));
    EXPECT_TRUE(accepts(schema.get(), "[2,4]"));
    EXPECT_EQ(errors(schema.get(), "[2,21,3]"), (Lines{"$[1] maximum", "$[1] even", "$[2] even"}));
    EXPECT_EQ(errors(schema.get(), "[11,3]", true),
              (Lines{"$[0]: 11 is odd", R"($[1]: 3 fails the check "even")"}));
    EXPECT_EQ(errors(build(pm_message(even, "pairs only")).get(), "11", true),
              Lines{"$: pairs only"});

    calls = 0;
    EXPECT_EQ(errors(schema.get(), R"(["x"])"), Lines{"$[0] type"});
    EXPECT_EQ(calls, 0);
}

TEST_F(BuilderTest, EveryTargetWarnsOfACustomCheckAndItsPlace) {
    int calls = 0;
    Spec even = pm_custom(pm_integer(b), "type", is_even, &calls);
    Schema plain = build(pm_required(pm_object(b), "n", even));
    Schema negated = build(pm_not(even));
    for (const char *target : {"2020-12", "draft-04", "openapi-3.0", "rust", "zod", "typescript"}) {
        SCOPED_TRACE(target);
        Report found(pm_report_new());
        EXPECT_NE(convert(plain.get(), {.target = target}, found.get()), "");
        bool warned = false;
        for (size_t i = 0; i < pm_report_count(found.get()); i++) {
            const pm_diagnostic *entry = pm_report_at(found.get(), i);
            warned |= entry->effect == PM_EFFECT_WIDENED && entry->keyword &&
                      has(entry->keyword, "custom-check:type") &&
                      has(entry->location, "#/properties/n");
        }
        EXPECT_TRUE(warned) << messages(found.get());

        found.reset(pm_report_new());
        convert(negated.get(), {.target = target}, found.get());
        EXPECT_FALSE(pm_report_exact(found.get()));
    }
    EXPECT_TRUE(same_json(exported(plain.get()), R"({"type":"object",
        "properties":{"n":{"type":"integer"}},"required":["n"]})"));
}

json_t *expand_port(const pm_constraint *, const json_t *value) {
    if (json_is_false(value)) return json_pack("{s{si}}", "not", "minimum", 1);
    return json_pack("{si si}", "minimum", 1, "maximum", 65535);
}

pm_status start_port_plugin(pm_registrar *registrar) {
    static const pm_keyword port = {.size = sizeof port, .id = "port", .expand = expand_port};
    return pm_register_keyword(registrar, &port);
}

TEST_F(BuilderTest, APluginsKeywordIsSetByName) {
    static const pm_plugin plugin = {PM_ABI_VERSION, "port", "1", start_port_plugin};
    Context context(pm_context_new());
    pm_context_add_plugin(context.get(), &plugin, report.get());
    pm_context_add_installed_plugin_dir(context.get());
    ASSERT_EQ(pm_context_load(context.get(), report.get()), PM_OK);
    owner.reset(b = pm_builder_new(context.get()));

    Schema schema = build(pm_message(pm_with(pm_integer(b), "port", json_true()), "no port"));
    EXPECT_TRUE(accepts(schema.get(), "80"));
    EXPECT_EQ(errors(schema.get(), "0", true), Lines{"$: no port"});

    schema = build(pm_message(pm_with(pm_integer(b), "port", json_false()), "a port"));
    EXPECT_EQ(errors(schema.get(), "80", true), Lines{"$: a port"});
}

TEST_F(BuilderTest, MistakesAreReportedByTheBuild) {
    Builder other(pm_builder_new(shared_context()));
    auto any = [&] { return pm_any(b); };
    const std::pair<std::function<Spec()>, const char *> cases[] = {
        {[&] { return pm_matching(any(), "("); }, "pattern"},
        {[&] { return pm_multiple_of(any(), 0); }, "multipleOf"},
        {[&] { return pm_minimum(any(), NAN); }, "finite"},
        {[&] { return pm_minimum(pm_with(any(), "minimum", json_true()), 1); }, "minimum"},
        {[&] { return pm_with(any(), "allOf", json_true()); }, "allOf"},
        {[&] { return pm_with(any(), "maximum", nullptr); }, "maximum"},
        {[&] { return pm_with(any(), "$defs", json_object()); }, "pm_define"},
        {[&] { return pm_array(pm_with(any(), "$id", json_string("urn:a"))); }, "$id"},
        {[&] { return pm_with_spec(pm_with_spec(any(), "if", any()), "if", any()); }, "only once"},
        {[&] { return pm_with_spec(any(), "const", pm_message(pm_null(b), "m")); }, "no subschema"},
        {[&] { return pm_title(any(), "\xff"); }, "UTF-8"},
        {[&] { return pm_required(any(), "\xff", any()); }, "UTF-8"},
        {[&] { return pm_required(any(), nullptr, any()); }, "NULL for a string"},
        {[&] { return pm_required(any(), "a", pm_lookup(b, "Missing")); }, "NULL for a spec"},
        {[&] { return pm_others(any(), pm_any(other.get())); }, "another builder"},
        {[&] { return pm_any(other.get()); }, "another builder"},
        {[&] { return pm_custom(any(), "c", nullptr, nullptr); }, "predicate"},
        {[&] { return pm_message(any(), "m"); }, "needs a constraint"},
        {[&] { return pm_message(pm_title(pm_null(b), "t"), "m"); }, "needs a constraint"},
        {[&] { return pm_message(pm_optional(any(), "a", any()), "m"); }, "needs a constraint"},
        {[&] { return pm_embed(b, nullptr); }, "pm_embed"},
    };
    for (const auto &[make, expected] : cases) {
        start_over();
        std::string said = refusal(make());
        EXPECT_TRUE(has(said, expected)) << expected << " is not in: " << said;
    }
}

TEST_F(BuilderTest, WithoutABuilderEveryCallGivesNull) {
    b = pm_builder_new(nullptr);
    Spec spec = pm_required(pm_object(b), "a", pm_nullable(pm_constant(b, json_integer(1))));
    EXPECT_EQ(pm_custom(pm_title(spec, "t"), "c", is_even, nullptr), nullptr);
    EXPECT_NE(pm_define(b, "A", pm_ref(b, "B")), PM_OK);
    EXPECT_EQ(pm_undefined_names(b), nullptr);
    EXPECT_NE(refusal(spec), "");
}

TEST_F(BuilderTest, DeepNestingIsRefusedByName) {
    Spec spec = pm_null(b);
    for (int i = 0; i < 100000; i++) spec = pm_array(spec);
    EXPECT_TRUE(has(refusal(spec), "schema-depth"));
}

TEST_F(BuilderTest, SpecsThatDoubleStaySmall) {
    Spec spec = pm_null(b);
    for (int i = 0; i < 60; i++)
        spec = pm_optional(pm_optional(pm_object(b), "a", spec), "b", spec);
    Schema schema = build(spec);
    EXPECT_LT(pm_schema_node_count(schema.get()), 5000U);
    EXPECT_TRUE(accepts(schema.get(), R"({"b":{"a":{"b":{}}}})"));
    EXPECT_FALSE(accepts(schema.get(), R"({"b":{"a":{"b":null}}})"));
}

TEST_F(BuilderTest, ManyFieldsShareOneLargeSet) {
    std::vector<std::string> names(10000);
    std::vector<const char *> values(names.size());
    for (size_t i = 0; i < names.size(); i++) {
        names[i] = "n" + std::to_string(i);
        values[i] = names[i].c_str();
    }
    Spec choice = pm_among(pm_string(b), values.data(), values.size());
    Spec object = pm_object(b);
    for (const char *name : values) object = pm_optional(object, name, choice);
    Schema schema = build(object);
    EXPECT_EQ(errors(schema.get(), R"({"n1":"n9999","n9999":"x"})"), Lines{"$.n9999 enum"});
}

} // namespace
