// What the shape library is able to prove and to fold. That it is never wrong is a property test.
#include "tests/support/library.hpp"

#include "plugins/kit/shape/shapes.h"
#include <gtest/gtest.h>

#include <set>
#include <vector>

namespace pmtest {
namespace {

class Shapes {
  public:
    explicit Shapes(const std::string &text, pm_import_options options = {})
        : schema(import(text, nullptr, options)), set(pm_shape_set_new(schema.get())) {
        EXPECT_TRUE(schema) << text;
    }
    const pm_shape *at(const std::string &pointer) const {
        return pm_shape_of(set.get(),
                           pm_schema_node_at(schema.get(), pointer.data(), pointer.size()));
    }
    const pm_shape *root() const { return at(""); }
    const pm_shape_view &view() const { return *pm_shape_view_of(root()); }
    const pm_shape_union &split() const { return *pm_shape_split(root(), view().refinements); }

  private:
    Schema schema;
    Owned<pm_shape_set, pm_shape_set_free> set;
};

std::string text_of(pm_text text) { return text.bytes ? std::string(text.bytes, text.size) : ""; }

std::string name_of(const pm_shape *of) {
    return of ? text_of(pm_node_name(pm_shape_node(of))) : "none";
}

struct Pair {
    const char *a;
    const char *b;
    bool holds;
};

void check_pairs(bool (*question)(const pm_shape *, const pm_shape *),
                 const std::vector<Pair> &pairs) {
    for (const Pair &pair : pairs) {
        const Shapes shapes(std::string(R"({"$defs":{"a":)") + pair.a + R"(,"b":)" + pair.b + "}}");
        EXPECT_EQ(question(shapes.at("/$defs/a"), shapes.at("/$defs/b")), pair.holds)
            << pair.a << " and " << pair.b;
    }
}

TEST(Shape, ProvesDisjointness) {
    check_pairs(
        pm_shape_disjoint,
        {
            {R"({"type":"string"})", R"({"type":["null","object"]})", true},
            {R"({"type":"integer"})", R"({"type":"number"})", false},
            {R"({"type":"integer","minimum":1.2})", R"({"maximum":1.9})", true},
            {R"({"type":"number","exclusiveMinimum":1})", R"({"maximum":1})", true},
            {R"({"minimum":2})", R"({"maximum":1})", false},
            {R"({"enum":["a",1]})", R"({"enum":["b",1.0]})", false},
            {R"({"enum":["ab","b"]})", R"({"pattern":"^c"})", true},
            {R"({"type":"object","required":["a"]})", R"({"additionalProperties":false})", true},
            {R"({"type":"object","required":["a"]})", R"({"not":{"required":["a"]}})", true},
            {R"({"properties":{"a":{"const":1}},"type":"object"})",
             R"({"properties":{"a":{"const":2}}})", false},
            {R"({"type":"array","minItems":1,"items":{"type":"null"}})",
             R"({"prefixItems":[{"type":"string"}]})", true},
            {R"({"anyOf":[{"const":1},{"type":"string"}]})",
             R"({"oneOf":[{"const":2},{"type":"null"}]})", true},
        });
}

TEST(Shape, ProvesSubsumption) {
    check_pairs(
        pm_shape_subsumes,
        {
            {R"({"type":"number"})", R"({"multipleOf":2,"type":"number"})", true},
            {R"({"multipleOf":0.01})", R"({"multipleOf":0.07})", true},
            {R"({"multipleOf":0.07})", R"({"multipleOf":0.01})", false},
            {R"({"exclusiveMinimum":1})", R"({"minimum":1})", false},
            {R"({"maxLength":1})", R"({"enum":["😀",7]})", true},
            {R"({"enum":[true,false]})", R"({"type":"boolean"})", true},
            {R"({"additionalProperties":{"type":"number"}})",
             R"({"properties":{"a":{"type":"integer"}},"additionalProperties":false})", true},
            {R"({"required":["a"]})", R"({"properties":{"a":true}})", false},
            {R"({"type":["string","null"]})", R"({"anyOf":[{"type":"string"},{"const":null}]})",
             true},
        });
}

TEST(Shape, ProvesEmptiness) {
    for (const char *text : {
             R"({"allOf":[{"type":"string"},{"type":"null"}]})",
             R"({"type":"integer","exclusiveMinimum":1,"exclusiveMaximum":2})",
             R"({"enum":["a","b"],"minLength":2})",
             R"({"type":"object","required":["a"],"additionalProperties":false})",
             R"({"type":"object","required":["ab"],"propertyNames":{"maxLength":1}})",
             R"({"type":"array","contains":{"type":"null"},"minContains":3,"maxItems":2})",
             R"({"type":"string","anyOf":[{"type":"null"},{"const":1}]})",
             R"({"not":{}})",
         }) {
        EXPECT_TRUE(pm_shape_is_empty(Shapes(text).root())) << text;
    }
}

TEST(Shape, JoinsNumbersExactly) {
    const Shapes shapes(
        R"({"allOf":[{"multipleOf":0.04,"minimum":-2.5},{"multipleOf":0.06,"exclusiveMaximum":1e30}]})");
    const pm_shape_number &number = *shapes.view().number;
    ASSERT_EQ(number.multiple_count, 1U);
    EXPECT_EQ(compact(number.multiples[0]), "0.12");
    int64_t integer = 0;
    EXPECT_TRUE(pm_shape_least_integer(&number, &integer));
    EXPECT_EQ(integer, -2);
    EXPECT_FALSE(pm_shape_greatest_integer(&number, &integer));
}

TEST(Shape, AMemberTakesInWhatEveryNodeSaysAboutIt) {
    const Shapes shapes(R"({"allOf":[
        {"properties":{"a":{"type":"number"},"b":{}},"required":["c"]},
        {"patternProperties":{"^[ac]":{"type":"integer"}},"additionalProperties":false}]})");
    const pm_shape_object &object = *shapes.view().object;
    ASSERT_EQ(object.member_count, 3U);
    EXPECT_EQ(pm_shape_kinds(object.members[0].value), PM_MASK_INTEGERS);
    EXPECT_TRUE(pm_shape_is_empty(object.members[1].value));
    EXPECT_TRUE(object.members[2].required && !object.members[2].declared);
    EXPECT_TRUE(pm_shape_is_empty(object.rest));
}

TEST(Shape, ListedValuesAreAllThatIsLeft) {
    const Shapes shapes(
        R"({"enum":["a","bb",3,"c"],"type":"string","maxLength":1,"not":{"const":"c"}})");
    EXPECT_EQ(compact(pm_shape_constant(shapes.root())), R"("a")");
    EXPECT_EQ(shapes.view().constrained + shapes.view().refinement_count, 0U);
}

TEST(Shape, AssertedFormatsBringTheirChecks) {
    const Shapes shapes(R"({"enum":["2024-02-29","2023-02-29"],"format":"date"})",
                        {.assert_formats = true});
    EXPECT_EQ(compact(pm_shape_constant(shapes.root())), R"("2024-02-29")");
}

TEST(Shape, KnowsWhenItOnlyRestatesADefinition) {
    const Shapes shapes(
        R"({"$defs":{"A":{"type":"object","title":"T","description":"far"}},"properties":{
        "plain":{"$ref":"#/$defs/A"},
        "implied":{"allOf":[{"$ref":"#/$defs/A"},{"type":"object","description":"near"}]},
        "more":{"$ref":"#/$defs/A","required":["x"]},
        "declares":{"$ref":"#/$defs/A","properties":{"x":{}}}}})");
    const pm_shape *implied = shapes.at("/properties/implied");
    EXPECT_EQ(name_of(pm_shape_reference(shapes.at("/properties/plain"))), "A");
    EXPECT_EQ(name_of(pm_shape_reference(implied)), "A");
    EXPECT_EQ(name_of(pm_shape_reference(shapes.at("/properties/more"))), "none");
    EXPECT_EQ(name_of(pm_shape_reference(shapes.at("/properties/declares"))), "none");
    EXPECT_EQ(compact(pm_shape_annotation(implied, "title")), R"("T")");
    EXPECT_EQ(pm_shape_own_annotation(implied, "title"), nullptr);
    EXPECT_EQ(compact(pm_shape_own_annotation(implied, "description")), R"("near")");
}

TEST(Shape, RecursiveConjunctionsComeBackToThemselves) {
    const Shapes shapes(R"({"allOf":[{"$ref":"#/$defs/A"},{"$ref":"#/$defs/B"}],"$defs":{
        "A":{"properties":{"next":{"$ref":"#/$defs/A"}}},
        "B":{"properties":{"next":{"$ref":"#/$defs/B"}},"maxProperties":1}}})");
    EXPECT_EQ(pm_shape_canonical(shapes.view().object->members[0].value),
              pm_shape_canonical(shapes.root()));
}

TEST(Shape, FindsWhatTellsBranchesApart) {
    const std::string closed = R"("type":"object","additionalProperties":false,)";
    const struct {
        std::string schema;
        pm_shape_tagging form;
        const char *tag;
    } rows[] = {
        {R"({"oneOf":[{"const":"none"},{)" + closed +
             R"("properties":{"some":{}},"required":["some"]}]})",
         PM_SHAPE_EXTERNAL, ""},
        {R"({"oneOf":[{)" + closed + R"("properties":{"t":{"const":"a"}},"required":["t"]},{)" +
             closed + R"("properties":{"t":{"const":"b"},"c":{}},"required":["t","c"]}]})",
         PM_SHAPE_ADJACENT, "t"},
        {R"({"type":"object","required":["n","t"],"oneOf":[{"properties":{"n":{"const":1},"t":{"const":"a"}}},
            {"properties":{"n":{"const":2},"t":{"const":"b"}}}]})",
         PM_SHAPE_INTERNAL, "t"},
        {R"({"type":"object","required":["t"],"properties":{"t":{"enum":["a","b"]}},
            "if":{"properties":{"t":{"const":"a"}}},"then":{"required":["x"]}})",
         PM_SHAPE_INTERNAL, "t"},
        {R"({"type":"object","oneOf":[{"properties":{"t":{"const":"a"}}},{"properties":{"t":{"const":"b"}}}]})",
         PM_SHAPE_UNTAGGED, ""},
    };
    for (const auto &row : rows) {
        const Shapes shapes(row.schema);
        const pm_shape_tag tag = pm_shape_find_tag(shapes.split().branches, shapes.split().count);
        EXPECT_EQ(tag.form, row.form) << row.schema;
        EXPECT_EQ(text_of(tag.tag), row.tag) << row.schema;
        EXPECT_EQ(shapes.split().exactly_one, row.form == PM_SHAPE_UNTAGGED) << row.schema;
    }
}

TEST(Shape, ThousandsOfTaggedBranchesAreDisjoint) {
    std::string branches;
    for (int i = 0; i < 3000; i++) {
        branches +=
            (i ? "," : "") + (R"({"properties":{"t":{"const":)" + std::to_string(i)) + "}}}";
    }
    EXPECT_TRUE(Shapes(R"({"type":"object","required":["t"],"oneOf":[)" + branches + "]}")
                    .split()
                    .disjoint);
}

// The subsets of these definitions are the states of an automaton that needs 2^40 of them.
TEST(Shape, AnExponentialIntersectionGivesABoundedGraph) {
    auto to = [](int i) { return R"({"$ref":"#/$defs/)" + std::to_string(i) + R"("})"; };
    std::string text =
        R"({"$ref":"#/$defs/0","$defs":{"40":{"maxProperties":1},"0":{"properties":{"a":)" + to(0) +
        R"(,"b":{"allOf":[)" + to(0) + "," + to(1) + "]}}}";
    for (int i = 1; i < 40; i++) {
        text += ",\"" + std::to_string(i) + R"(":{"properties":{"a":)" + to(i + 1) + R"(,"b":)" +
                to(i + 1) + "}}";
    }
    const Shapes shapes(text + "}}");
    std::set<const pm_shape *> seen;
    size_t apart = 0;
    for (std::vector<const pm_shape *> open = {shapes.root()}; !open.empty();) {
        const pm_shape *next = pm_shape_canonical(open.back());
        open.pop_back();
        if (!seen.insert(next).second) continue;
        ASSERT_LT(seen.size(), 100000U);
        const pm_shape_view &view = *pm_shape_view_of(next);
        apart += view.refinement_count;
        for (size_t i = 0; i < view.object->member_count; i++)
            open.push_back(view.object->members[i].value);
    }
    EXPECT_GT(apart, 0U);
}

} // namespace
} // namespace pmtest
