// Plans: the schema of each spec, description and transform, and where mistakes are reported.
#include "tests/builder/built.hpp"

using namespace built;

namespace {

Schema derive(const std::string &yaml, pm_report *report = nullptr) {
    pm_import_options options = {.size = sizeof options, .dialect = "plan"};
    return Schema(
        pm_import_text(shared_context(), "plan.yaml", yaml.data(), yaml.size(), &options, report));
}

bool passes_published_schema(const std::string &yaml) {
    static const Schema schema(pm_import(
        shared_context(), (source_dir() + "/docs/plan.schema.json").c_str(), nullptr, nullptr));
    static const Validator validator(pm_validator_new(schema.get(), nullptr));
    Document plan(pm_document_read(shared_context(), "plan.yaml", yaml.data(), yaml.size(), nullptr,
                                   nullptr));
    return validator && plan &&
           pm_validator_test(validator.get(), pm_document_root(plan.get()), nullptr) == PM_VALID;
}

// The schema of a good plan, which must also pass the published schema of plans.
Json derived(const std::string &body) {
    std::string yaml = "version: 1\n" + body;
    Report report(pm_report_new());
    Json schema = exported(derive(yaml, report.get()).get(), report.get());
    EXPECT_EQ(messages(report.get()), "") << yaml;
    EXPECT_TRUE(passes_published_schema(yaml)) << yaml;
    return schema;
}

Json at(const Json &schema, const std::string &pointer) {
    Document document = read(compact(schema.get()));
    const pm_value *found =
        document ? pm_pointer_get(pm_document_root(document.get()), pointer.data(), pointer.size())
                 : nullptr;
    return Json(found ? pm_value_to_json(found) : nullptr);
}

TEST(PlanTest, EachSpecHasItsSchema) {
    const char *const cases[][2] = {
        {"string", R"({"type":"string"})"},
        {"{extract: number, default: 0, from: $.n}", R"({"type":"number","default":0})"},
        {"{extract: integer, default: 3}", R"({"type":"integer","default":3})"},
        {"{extract: boolean}", R"({"type":"boolean"})"},
        {"{extract: 'null', default: null}", R"({"type":"null","default":null})"},
        {"{extract: string, default: null}", R"({"type":["string","null"],"default":null})"},
        {"date", R"({"type":"string","format":"date"})"},
        {"datetime", R"({"type":"string","format":"date-time"})"},
        {"{literal: [18446744073709551616]}", R"({"const":[18446744073709551616]})"},
        {"{array: number}", R"({"type":"array","items":{"type":"number"}})"},
        {"{object: {name: string, age: number}}",
         R"({"type":"object","properties":{"name":{"type":"string"},"age":{"type":"number"}},
             "required":["name","age"]})"},
        {"{object: {}}", R"({"type":"object","properties":{}})"},
        {"{match: [string, {when: big, extract: number}, string]}",
         R"({"type":["string","number"]})"},
        {"{match: [{literal: 1}, date]}",
         R"({"anyOf":[{"const":1},{"type":"string","format":"date"}]})"},
        {"{try: [{try: [boolean, 'null']}, {panic: no}, number]}",
         R"({"type":["boolean","null","number"]})"},
        {"{try: [string, {panic: no}]}", R"({"type":"string"})"},
        {"{concat: [{array: string}, {array: number}, {array: string}]}",
         R"({"type":"array","items":{"type":["string","number"]}})"},
        {"{concat: [{literal: [1]}, {match: [{array: string}, {panic: no}]}]}",
         R"({"type":"array","items":{"anyOf":[{"const":1},{"type":"string"}]}})"},
        {"{map: number, using: double}", R"({"type":"number"})"},
        {"{guard: string, when: notEmpty}", R"({"type":"string"})"},
        {"{panic: unreachable}", "{}"},
        {"{match: [{panic: a}, {panic: b}]}", "{}"},
    };
    for (const auto &[spec, expected] : cases) {
        EXPECT_TRUE(same_json(derived(std::string("output: ") + spec), expected)) << spec;
    }
}

TEST(PlanTest, DescribeSetsEachKeyword) {
    Json schema = derived(R"(
output: {object: {a/b: string, n: {array: {match: [number, 'null']}}}}
describe:
  "": {title: Root}
  /a~1b: {description: D, title: T, examples: [ab], deprecated: true, format: email,
          pattern: b$, minLength: 1, maxLength: 9, enum: [ab]}
  /n/*: {minimum: 0, maximum: 150})");
    EXPECT_TRUE(same_json(at(schema, "/title"), R"("Root")"));
    EXPECT_TRUE(same_json(at(schema, "/properties/a~1b"), R"({"type":"string","description":"D",
        "title":"T","examples":["ab"],"deprecated":true,"format":"email","pattern":"b$",
        "minLength":1,"maxLength":9,"enum":["ab"]})"));
    EXPECT_TRUE(same_json(at(schema, "/properties/n/items"),
                          R"({"type":["number","null"],"minimum":0,"maximum":150})"));
}

const std::string SHOP = R"(
output:
  object:
    orders: {array: {object: {cid: number, cat: string}}}
    people: {array: {object: {id: number, name: string}}}
)";
const std::string JOIN = "at: /orders, from: /people, localKey: cid, foreignKey: id";
const std::string ORDER_FIELDS = R"("cid":{"type":"number"},"cat":{"type":"string"})";
const std::string PERSON_FIELDS = R"("id":{"type":"number"},"name":{"type":"string"})";

std::string object(const std::string &fields, const std::string &required) {
    return R"({"type":"object","properties":{)" + fields + R"(},"required":[)" + required + "]}";
}

std::string array(const std::string &items) { return R"({"type":"array","items":)" + items + "}"; }

std::string record(const std::string &values) {
    return R"({"type":"object","additionalProperties":)" + values + "}";
}

const std::string ORDER = object(ORDER_FIELDS, R"("cid","cat")");
const std::string PERSON = object(PERSON_FIELDS, R"("id","name")");

std::string orders_with(const std::string &who) {
    return array(object(ORDER_FIELDS + R"(,"who":)" + who, R"("cid","cat","who")"));
}

std::string replaced(std::string text, const std::string &with) {
    return text.replace(text.find('@'), 1, with);
}

// In `orders`, "@" stands for the schema that the transform's $defName names.
TEST(PlanTest, EachTransformHasItsSchemaAndNamesItsPart) {
    struct Case {
        std::string transform, orders, named;
    };
    const Case cases[] = {
        {"lookup: {as: who, cardinality: one, " + JOIN,
         orders_with(R"({"anyOf":[@,{"type":"null"}]})"), PERSON},
        {"lookup: {as: who, cardinality: many, " + JOIN, orders_with(array("@")), PERSON},
        {"indexBy: {at: /orders, key: cid", record("@"), ORDER},
        {"groupBy: {at: /orders, key: cat", record(array("@")), ORDER},
        {"groupBy: {at: /orders, key: cat, format: entries", array("@"),
         object(R"("key":{"type":"string"},"items":)" + array(ORDER), R"("key","items")")},
        {"nest: {at: /orders, as: both, fields: [cid, cat]",
         array(object(R"("both":@)", R"("both")")), ORDER},
        {"joinBy: {" + JOIN, array("@"),
         object(ORDER_FIELDS + "," + PERSON_FIELDS, R"("cid","cat","id","name")")},
    };
    for (const Case &each : cases) {
        SCOPED_TRACE(each.transform);
        Json plain = derived(SHOP + "transforms: [{" + each.transform + "}}]");
        EXPECT_TRUE(same_json(at(plain, "/properties/orders"), replaced(each.orders, each.named)));

        Json named = derived(SHOP + "transforms: [{" + each.transform + ", $defName: N}}]");
        EXPECT_TRUE(same_json(at(named, "/properties/orders"),
                              replaced(each.orders, R"({"$ref":"#/$defs/N"})")));
        EXPECT_TRUE(same_json(at(named, "/$defs"), R"({"N":)" + each.named + "}"));
        EXPECT_TRUE(same_json(at(named, "/properties/people"), array(PERSON)));
    }
}

TEST(PlanTest, AMergeSpreadsFieldsThatMayNotArriveAndNamesNothing) {
    std::string merge = SHOP + "transforms: [{lookup: {cardinality: merge, " + JOIN;
    EXPECT_TRUE(same_json(at(derived(merge + "}}]"), "/properties/orders/items"),
                          object(ORDER_FIELDS + "," + PERSON_FIELDS, R"("cid","cat")")));

    Report report(pm_report_new());
    Json named = exported(derive("version: 1" + merge + ", $defName: N}}]", report.get()).get());
    EXPECT_TRUE(named && !at(named, "/$defs"));
    EXPECT_TRUE(has(messages(report.get()), "nothing to name"));
}

TEST(PlanTest, AFieldThatBothSidesHaveIsEitherInAMergeAndTheSourcesInAJoin) {
    std::string plan = R"(
output:
  object:
    orders: {array: {object: {cid: number, x: string}}}
    people:
      concat: [{array: {object: {id: number, x: boolean}}},
               {array: {object: {id: string, x: boolean, y: number}}}]
transforms: )";
    const std::string rest = R"("id":{"type":["number","string"]},"y":{"type":"number"},
                                "cid":{"type":"number"})";
    EXPECT_TRUE(same_json(
        at(derived(plan + "[{lookup: {cardinality: merge, " + JOIN + "}}]"), "/properties/orders"),
        array(object(R"("x":{"type":["string","boolean"]},)" + rest, R"("cid","x")"))));
    EXPECT_TRUE(same_json(at(derived(plan + "[{joinBy: {" + JOIN + "}}]"), "/properties/orders"),
                          array(object(R"("x":{"type":"boolean"},)" + rest, R"("cid","x","id")"))));
}

TEST(PlanTest, ADescribedNameIsForTheItemsAfterAllTransforms) {
    std::string plan = SHOP + "describe: {/orders: {$defName: Order}}\ntransforms: ";
    Json looked_up = derived(plan + "[{lookup: {as: who, cardinality: many, " + JOIN + "}}]");
    EXPECT_TRUE(
        same_json(at(looked_up, "/properties/orders"), array(R"({"$ref":"#/$defs/Order"})")));
    EXPECT_TRUE(same_json(at(looked_up, "/$defs/Order/properties/who"), array(PERSON)));

    Json grouped = derived(plan + "[{groupBy: {at: /orders, key: cat, format: entries}}]");
    EXPECT_TRUE(same_json(at(grouped, "/$defs/Order/required"), R"(["key","items"])"));

    Json joined = derived(plan + "[{joinBy: {$defName: Sale, " + JOIN + "}}]");
    EXPECT_TRUE(at(joined, "/$defs/Sale") && !at(joined, "/$defs/Order"));
}

TEST(PlanTest, ANameOnAnArrayOfArraysIsForTheInnerArray) {
    Json schema = derived(R"(
output: {array: {array: number}}
describe: {"": {$defName: Row}, /*: {$defName: Cell}})");
    EXPECT_TRUE(same_json(schema, R"({"type":"array","items":{"$ref":"#/$defs/Row"},"$defs":{
        "Row":{"type":"array","items":{"$ref":"#/$defs/Cell"}},"Cell":{"type":"number"}}})"));
}

TEST(PlanTest, ACopySharesItsNameUntilItDiffers) {
    std::string plan = SHOP + "describe: {/people: {$defName: Person}}\ntransforms:\n" +
                       "- lookup: {as: who, cardinality: many, " + JOIN + "}\n";
    const char *who = "/properties/orders/items/properties/who/items";
    EXPECT_TRUE(same_json(at(derived(plan), who), R"({"$ref":"#/$defs/Person"})"));
    EXPECT_TRUE(
        same_json(at(derived(plan + "- nest: {at: /people, as: n, fields: [name]}"), who), PERSON));
}

TEST(PlanTest, ADescriptionFollowsItsValueAndMayNameWhatATransformMakes) {
    Json schema = derived(R"(
output: {object: {street: string}}
describe: {/street: {minLength: 1}, /address: {title: Home}}
transforms: [{nest: {as: address, fields: [street]}}])");
    EXPECT_TRUE(same_json(at(schema, "/properties"), R"({"address":{"type":"object","title":"Home",
        "properties":{"street":{"type":"string","minLength":1}},"required":["street"]}})"));
}

TEST(PlanTest, ConversionOptionsApply) {
    Schema schema = derive(R"(
version: 1
output:
  object:
    home: &address {object: {street: string, city: string}}
    work: *address
    tags: {array: {object: {label: string}}}
describe: {/tags: {$defName: Tag}})");
    const char *const passes[] = {"dedupe", nullptr};
    for (const char *target : {"draft-07", "2019-09", "2020-12"}) {
        Json json = parse(convert(schema.get(), {.target = target,
                                                 .id = "https://example.com/user.json",
                                                 .title = "User",
                                                 .description = "A user record",
                                                 .passes = passes}));
        std::string definitions = target[0] == 'd' ? "/definitions" : "/$defs";
        EXPECT_TRUE(same_json(at(json, "/$id"), R"("https://example.com/user.json")"));
        EXPECT_TRUE(same_json(at(json, "/title"), R"("User")"));
        EXPECT_TRUE(same_json(at(json, "/description"), R"("A user record")"));
        EXPECT_TRUE(same_json(at(json, "/properties/work/$ref"), "\"#" + definitions + "/Home\""));
        EXPECT_TRUE(at(json, definitions + "/Tag"));
    }
    for (const char *target : {"rust", "zod", "typescript", "openapi-3.0"}) {
        EXPECT_TRUE(has(convert(schema.get(), {.target = target}), "Tag")) << target;
    }
}

TEST(PlanTest, TheExamplePlanDescribesItsReport) {
    pm_import_options options = {.size = sizeof options, .dialect = "plan"};
    std::string path = source_dir() + "/docs/examples/plans/orders.yaml";
    Schema schema(pm_import(shared_context(), path.c_str(), &options, nullptr));
    EXPECT_EQ(errors(schema.get(), R"({"kind":"order-report","generated":"2026-01-01T00:00:00Z",
        "customers":[{"id":1,"email":"a@example.com","address":{"street":"s","city":"c"}}],
        "orders":{"open":[{"number":"1","customerId":2,"status":"open","total":-1,"coupon":null,
                           "customer":null}]}})"),
              Lines{"$.orders.open[0].total minimum"});
}

// In each plan, "^" marks where the mistake is to be reported.
void expect_mistake(std::string yaml, const std::string &expected, bool is_malformed) {
    size_t mark = yaml.find('^');
    yaml.erase(mark, 1);
    size_t line_start = yaml.rfind('\n', mark) + 1;
    auto line = 1 + std::count(yaml.begin(), yaml.begin() + static_cast<ptrdiff_t>(mark), '\n');
    std::string place = std::to_string(line) + ":" + std::to_string(mark - line_start + 1) + ": ";

    Report report(pm_report_new());
    EXPECT_FALSE(derive(yaml, report.get())) << yaml;
    std::string said = messages(report.get());
    EXPECT_TRUE(said.starts_with(place) && has(said, expected)) << yaml << "\n" << place << said;
    EXPECT_EQ(passes_published_schema(yaml), !is_malformed) << yaml;
}

TEST(PlanTest, AMalformedPlanIsRefusedAsItsPublishedSchemaWould) {
    const char *const cases[][2] = {
        {"^[]", "expected an object"},
        {"^{output: string}", R"("version" is missing)"},
        {"version: ^2\nfuture: 1", "version 1"},
        {"{version: 1, ^ouptut: string}", R"(did you mean "output")"},
        {"version: 1\noutput: ^decimal", "datetime or integer"},
        {"version: 1\noutput: {array: ^1}", "a type's name or an object"},
        {"version: 1\noutput: ^{from: x}", "a spec needs one of"},
        {"version: 1\noutput: {array: string, ^object: {}}", "no meaning here"},
        {"version: 1\noutput: {array: string, ^default: []}", "no meaning here"},
        {"version: 1\noutput: string\ndescribe: {'': {minLength: ^-1}}", "minLength"},
        {"version: 1\noutput: string\ndescribe: {'': {$defName: ^''}}", "empty"},
        {"version: 1\noutput: string\ndescribe: {^a: {}}", "must start with"},
        {"version: 1\noutput: string\ntransforms: [^{}]", "exactly one"},
        {"version: 1\noutput: string\ntransforms: [{indexBy: ^{at: ''}}]", R"("key" is missing)"},
    };
    for (const auto &[yaml, expected] : cases) expect_mistake(yaml, expected, true);
    expect_mistake("version: 1" + SHOP + "transforms: [{lookup: ^{" + JOIN + "}}]", "\"as\"", true);
}

TEST(PlanTest, AWrongPathOrKindIsAnErrorWithItsPosition) {
    const char *const cases[][2] = {
        {"describe: {^/order: {}}", R"(no field "order"; did you mean "orders")"},
        {"describe: {^/orders/cid: {}}", R"(its items are "*")"},
        {"describe: {^/orders/*/cid/x: {}}", R"(no "x" in a number)"},
        {"describe: {/orders/*/cat: {pattern: ^(}}", "pattern"},
        {"describe: {/orders: {$defName: A}, /people: {$defName: ^A}}", "two different schemas"},
        {"transforms: [{indexBy: {at: ^/nothing, key: id}}]", R"(no field "nothing")"},
        {"transforms: [{indexBy: {at: ^'', key: id}}]", "but this is an object"},
        {"transforms: [{indexBy: {at: /orders, key: ^id}}]", R"(no field "id")"},
        {"transforms: [{groupBy: {at: ^/orders/*/cat, key: id}}]", "but this is a string"},
        {"transforms: [{nest: {as: n, fields: [orders, ^peeple]}}]", R"(did you mean "people")"},
        {"transforms: [{joinBy: {at: /orders, from: ^'', localKey: cid, foreignKey: id}}]",
         "needs an array"},
        {"transforms: [{lookup: {at: '', from: /people, localKey: ^orders, foreignKey: id, as: "
         "x}}]",
         "can be an array"},
        {"transforms: [{groupBy: {at: /orders, key: cat}},\n"
         "             {nest: {at: ^/orders, as: n, fields: []}}]",
         "an item here can be an array"},
    };
    for (const auto &[tail, expected] : cases) {
        expect_mistake("version: 1" + SHOP + tail, expected, false);
    }
    expect_mistake("version: 1\noutput: {concat: [^string]}", "concat joins arrays", false);
    expect_mistake("version: 1\noutput: {extract: number, default: ^x}", "a number", false);
}

TEST(PlanTest, AKeywordForAnotherKindIsAWarning) {
    Report report(pm_report_new());
    EXPECT_TRUE(derive("version: 1\noutput: string\ndescribe: {'': {minimum: 1}}", report.get()));
    EXPECT_EQ(messages(report.get()),
              "3:17: plan-no-effect: \"minimum\" says nothing about a string\n");
}

TEST(PlanTest, ADescriptionNeverRefusesADefaultInSilence) {
    EXPECT_EQ(compact(at(derived("output: {extract: string, default: null}\n"
                                 "describe: {'': {enum: [a], minLength: 1}}"),
                         "/enum")
                          .get()),
              R"(["a",null])");
    const char *const cases[][3] = {
        {"{extract: integer, default: 0}", "minimum: 1",
         R"("minimum" refuses this value's own default, 0)"},
        {"{extract: string, default: ''}", "format: email", R"(own default, "")"},
        {"{try: [number, {extract: string, default: b}]}", "enum: [a, 1]", R"(own default, "b")"},
        {"{extract: integer, default: 0.5}", "title: T", "expected an integer"}};
    for (const auto &[spec, keyword, expected] : cases) {
        Report report(pm_report_new());
        derive(std::string("version: 1\noutput: ") + spec + "\ndescribe: {'': {" + keyword + "}}",
               report.get());
        EXPECT_EQ(pm_report_count(report.get()), 1U) << spec;
        EXPECT_TRUE(has(messages(report.get()), expected)) << messages(report.get());
    }
}

TEST(PlanTest, OutputThatExplodesMeetsALimit) {
    std::string doubling = "version: 1" + SHOP + "transforms:\n";
    std::string deepening = doubling;
    std::string bulky;
    for (int i = 0; i < 60; i++) {
        if (i == 10)
            bulky =
                doubling + "describe: {/people/*/id: {title: " + std::string(100000, 'x') + "}}";
        doubling += "- lookup: {at: /people, from: /people, localKey: id, foreignKey: id, as: f" +
                    std::to_string(i) + "}\n";
    }
    for (int i = 0; i < 10000; i++) deepening += "- nest: {as: orders, fields: [orders]}\n";
    for (const auto &[yaml, limit] : {std::pair{doubling, "rewrite-nodes"},
                                      {bulky, "rewrite-nodes"},
                                      {deepening, "schema-depth"}}) {
        Report report(pm_report_new());
        EXPECT_FALSE(derive(yaml, report.get()));
        EXPECT_EQ(pm_report_status(report.get()), PM_ERROR_LIMIT);
        EXPECT_TRUE(has(messages(report.get()), limit)) << messages(report.get());
    }
}

} // namespace
