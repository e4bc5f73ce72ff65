// Small questions with known answers.
#include "tests/program/program.hpp"
#include "tests/search/searching.hpp"
#include "tests/support/numbered.hpp"

namespace pmtest {
namespace {

struct Question {
    std::string accepting;
    std::string refusing;
    std::string answer; // the witness, "none" or "undecided"
};

void expect_answers(const std::vector<Question> &questions, pm_import_options options = {},
                    pm_context *context = shared_context()) {
    for (const Question &asked : questions) {
        const Schema accepting = import(asked.accepting, nullptr, options, context);
        const Schema refusing = import(asked.refusing, nullptr, options, context);
        ASSERT_TRUE(accepting && refusing) << asked.accepting << "\n" << asked.refusing;
        const std::string answer = find(root_of(accepting.get()), root_of(refusing.get()));
        EXPECT_TRUE(matches(answer, asked.answer)) << answer << "\n"
                                                   << asked.accepting << "\n"
                                                   << asked.refusing;
    }
}

TEST(Search, Numbers) {
    expect_answers({
        {R"({"type":"integer","exclusiveMinimum":4})", R"({"minimum":5})", "none"},
        {R"({"type":"number","exclusiveMinimum":4})", R"({"minimum":5})", "4.5"},
        {R"({"multipleOf":0.07})", R"({"multipleOf":0.01})", "none"},
        {R"({"allOf":[{"multipleOf":4},{"multipleOf":6}]})", R"({"multipleOf":12})", "none"},
        {R"({"type":"integer","multipleOf":1.5})", R"({"multipleOf":6})", "3"},
        {R"({"type":"number","maximum":-0.25})", R"({"maximum":-0.3})", "-0.25"},
        {R"({"type":"number","exclusiveMinimum":0.1,"exclusiveMaximum":0.11})", "false", "0.105"},
        {R"({"type":"integer"})", R"({"maximum":9223372036854775807})", "9223372036854775808"},
        {R"({"type":"integer","minimum":1,"maximum":3})", R"({"enum":[1,2.0,3]})", "none"},
        {R"({"type":"integer","minimum":1e5000})", "false", "undecided"},
    });
}

TEST(Search, Strings) {
    expect_answers({
        {R"({"pattern":"^[0-9]{2,4}$"})", R"({"pattern":"^\\d+$","maxLength":4})", "none"},
        {R"({"pattern":"^(ab)+$","minLength":3})", R"({"minLength":4})", "none"},
        {R"({"type":"string","pattern":"^x-[a-c]$"})", R"({"enum":["x-a","x-c"]})", R"("x-b")"},
        {R"({"pattern":"^(?!a)[ab]+$"})", R"({"pattern":"^b"})", "none"},
        {R"({"pattern":"^[a.]+(?<!\\.)$"})", R"({"pattern":"a$"})", "none"},
        {R"({"pattern":"\\bcat\\b"})", R"({"pattern":"(^|\\W)cat"})", "none"},
        {R"({"pattern":"cat","maxLength":4})", R"({"pattern":"\\bcat"})", R"("acat")"},
        {R"({"pattern":"^\\p{Lu}$"})", R"({"pattern":"^[A-Z]$"})", R"("À")"},
        {R"({"pattern":"^([ab])\\1$"})", R"({"pattern":"^a"})", R"("bb")"},
        {R"({"pattern":"^(.)\\1$"})", R"({"maxLength":2})", "undecided"},
        {R"({"type":"string"})", R"({"maxLength":4000000000})", "undecided"},
    });
    expect_answers(
        {{R"({"format":"idn-hostname","maxLength":20})", R"({"format":"idn-hostname"})", "none"},
         {R"({"format":"date"})", R"({"minLength":10,"maxLength":10})", "none"},
         {R"({"type":"string","format":"date-time"})", "false", R"("2024-03-15T09:30:00Z")"}},
        {.assert_formats = true});
}

TEST(Search, Arrays) {
    expect_answers({
        {R"({"items":{"type":"boolean"},"uniqueItems":true})", R"({"maxItems":2})", "none"},
        {R"({"type":"array","prefixItems":[{"type":"boolean"},{"const":false}],"minItems":2,"uniqueItems":true})",
         "false", "[true,false]"},
        {R"({"prefixItems":[{"const":1},{"const":2}],"items":false})", R"({"uniqueItems":true})",
         "none"},
        {R"({"prefixItems":[{"const":1},{"const":2}],"items":{"const":2}})",
         R"({"uniqueItems":true})", "[1,2,2]"},
        {R"({"contains":{"const":1},"minContains":2})",
         R"({"minItems":2,"not":{"type":"array","uniqueItems":true}})", "none"},
        {R"({"allOf":[{"contains":{"type":"null"}},{"contains":{"const":1}}]})",
         R"({"minItems":2})", "none"},
        {R"({"contains":{"minimum":2},"maxContains":1,"items":{"minimum":3}})", R"({"maxItems":1})",
         "none"},
        {R"({"contains":{"type":"string"},"unevaluatedItems":false})",
         R"({"items":{"type":"string"}})", "none"},
    });
}

TEST(Search, Objects) {
    expect_answers({
        {R"({"patternProperties":{"^a":{"type":"integer"}},"additionalProperties":false})",
         R"({"additionalProperties":{"type":"number"},"propertyNames":{"minLength":1}})", "none"},
        {R"({"propertyNames":{"enum":["a","b"]},"minProperties":2})", R"({"required":["b"]})",
         "none"},
        {R"({"propertyNames":{"pattern":"^[ab]$"}})", R"({"maxProperties":1})", R"({"a":0,"b":0})"},
        {R"({"dependentRequired":{"a":["b"],"b":["c"]}})",
         R"({"dependentSchemas":{"a":{"required":["c"]}}})", "none"},
        {R"({"anyOf":[{"properties":{"a":{"const":1}}},{"properties":{"b":true}}],"unevaluatedProperties":false})",
         R"({"properties":{"a":{"const":1},"b":true},"additionalProperties":false})", "none"},
        {R"({"type":"object","required":["next"],"properties":{"next":{"$ref":"#"}}})", "false",
         "none"},
        {R"({"properties":{"a":{"$ref":"#"},"n":{"type":"integer"}}})",
         R"({"properties":{"a":{"properties":{"a":{"$ref":"#"},"n":{"type":"number"}}},"n":{"type":"number"}}})",
         "none"},
        {R"({"const":{"a":[1]}})", R"({"properties":{"a":{"maxItems":1}},"maxProperties":1})",
         "none"},
    });
}

std::string union_of(const char *keyword, int count,
                     const std::function<std::string(const std::string &)> &branch) {
    std::string text = std::string("{\"").append(keyword).append("\":[");
    for (int i = 0; i < count; i++) text.append(i ? "," : "").append(branch(std::to_string(i)));
    return text + "]}";
}

TEST(Search, LargeUnionsStayWithinTheLimit) {
    const auto tagged = [](const std::string &i) {
        return R"({"type":"object","required":["t"],"properties":{"t":{"const":)" + i + "}}}";
    };
    const auto open = [](const char *bound) {
        return [bound](const std::string &i) {
            std::string members;
            for (const char *name : {"a", "b", "c", "d", "e", "f"}) {
                members.append(members.empty() ? "\"" : ",\"")
                    .append(name)
                    .append(i)
                    .append(R"(":{"type":"integer",)")
                    .append(bound)
                    .append("}");
            }
            return R"({"properties":{)" + members + "}}";
        };
    };
    expect_answers(
        {{union_of("anyOf", 200, tagged), union_of("oneOf", 200, tagged), "none"},
         {union_of("anyOf", 200, tagged), union_of("oneOf", 199, tagged), R"({"t":199})"},
         {union_of("anyOf", 12, open(R"("minimum":1)")),
          union_of("anyOf", 12, open(R"("exclusiveMinimum":0)")), "none"}});
}

pm_status start_plugin(pm_registrar *registrar) {
    static const pm_keyword code = {
        .size = sizeof(pm_keyword),
        .id = "shorterThan",
        .kinds = PM_MASK(PM_STRING),
        .compile = [](pm_compiler *compiler, const pm_constraint *constraint) {
            pm_test *test = [](const void *most, const pm_value *value, pm_run *) {
                return value->size < json_integer_value(static_cast<const json_t *>(most));
            };
            return pm_compile_test(compiler, test, pm_constraint_operand(constraint));
        }};
    static const pm_keyword expanded = {.size = sizeof(pm_keyword),
                                        .id = "even",
                                        .expand = [](const pm_constraint *, const json_t *) {
                                            return json_pack("{si}", "multipleOf", 2);
                                        }};
    pm_register_keyword(registrar, &code);
    return pm_register_keyword(registrar, &expanded);
}

TEST(Search, APluginsKeywordExpandsOrCancels) {
    static const pm_plugin plugin = {PM_ABI_VERSION, "test", "1", start_plugin};
    const Context context(pm_context_new());
    pm_context_add_installed_plugin_dir(context.get());
    ASSERT_EQ(pm_context_add_plugin(context.get(), &plugin, nullptr), PM_OK);
    ASSERT_EQ(pm_context_load(context.get(), nullptr), PM_OK);
    expect_answers({{R"({"multipleOf":4})", R"({"even":true})", "none"},
                    {R"({"items":{"shorterThan":3,"type":"string"}})",
                     R"({"items":{"shorterThan":3}})", "none"},
                    {R"({"shorterThan":3})", R"({"shorterThan":4})", "undecided"},
                    {R"({"shorterThan":3})", R"({"shorterThan":3,"maxLength":0})", R"("a")"}},
                   {}, context.get());
}

// The limit is too low for work that grows with the square of these sizes, or of a union's.
TEST(Search, LargeRespelledSchemasTakeFewSteps) {
    const Context context(pm_context_new_default(nullptr));
    pm_context_set_limit(context.get(), PM_LIMIT_SEARCH_STEPS, 3000000);
    const std::string above = R"({"type":"integer","exclusiveMinimum":@})";
    const std::string from = R"({"type":"integer","minimum":@.5})";
    const auto members = [](const std::string &each, const std::string &more) {
        return R"({"properties":{)" + numbered(3000, R"("m@":)" + each) + more + "}}";
    };
    const auto items = [](const std::string &each) {
        return R"({"prefixItems":[)" + numbered(3000, each) + "]}";
    };
    const auto branches = [](const std::string &keyword, const std::string &each,
                             const std::string &more = "") {
        return R"({"type":"object",")" + keyword + R"(":[)" +
               numbered(60, R"({"properties":{"a":)" + each + R"(,"m@":)" + each + "}}") + more +
               "]}";
    };
    const std::string last = R"(,{"required":["z"],"properties":{"a":{"const":-1}}})";
    expect_answers({{members(above, ""), members(from, ""), "none"},
                    {members(above, ""), members(from, R"(,"z":false)"), R"({"z":0})"},
                    {items(above), items(from), "none"},
                    {branches("anyOf", above), branches("anyOf", from), "none"},
                    {branches("oneOf", above), branches("oneOf", from), "none"},
                    {branches("anyOf", above, last), branches("anyOf", from), R"({...})"}},
                   {}, context.get());
}

struct Edit {
    std::string old_schema;
    std::string new_schema;
    std::string changes; // "code message" lines
    unsigned flags = 0;
};

TEST(Search, ChangesAreListedOnceInPlainWords) {
    const std::string pets =
        R"({"oneOf":[{"$ref":"#/$defs/cat"},{"$ref":"#/$defs/dog"}],"type":"object","required":["is"],"$defs":{)"
        R"("dog":{"properties":{"is":{"const":"dog"},"tag":{"type":"integer"}}},"cat":{"properties":{"is":{"const":"cat"},)";
    const std::vector<Edit> edits = {
        {R"({"minimum":0,"maxLength":5})", R"({"minimum":18,"maxLength":3})",
         "minimum $: the minimum rose from 0 to 18\nmaxLength $: the maximum length fell from 5 to "
         "3\n"},
        {R"({"maxItems":1})", "{}", "maxItems $: the maximum number of items 1 is gone\n",
         PM_SEARCH_FORWARD},
        {R"({"enum":[1,2,3]})", R"({"enum":[2]})", "enum $: 1, 3 are no longer allowed\n"},
        {R"({"type":"string"})", R"({"type":"integer","enum":[1]})",
         "type $: the type changed from \"string\" to \"integer\"\n"},
        {"{}", R"({"required":["a"],"properties":{"a":{"type":"null"}}})",
         "required $: the member \"a\" is now required\n"},
        {R"({"properties":{"a":{},"b":{}},"additionalProperties":false})",
         R"({"properties":{"a":{}},"additionalProperties":false})",
         "additionalProperties $: the member \"b\" is no longer allowed\n"},
        {R"({"properties":{"kids":{"items":{"$ref":"#"}},"a b":{"maximum":2}}})",
         R"({"properties":{"kids":{"items":{"$ref":"#"}},"a b":{"maximum":1}}})",
         "maximum $[\"a b\"]: the maximum fell from 2 to 1\n"},
        {R"({"anyOf":[{"type":"string"},{"type":"null"}]})", R"({"anyOf":[{"type":"string"}]})",
         "anyOf $: null is no longer allowed\n"},
        {R"({"anyOf":[{"type":"integer"},{"type":"number"}]})",
         R"({"oneOf":[{"type":"integer"},{"type":"number"}]})",
         "oneOf-overlap $: 0 now matches more than one branch of \"oneOf\"\n"},
        {pets + R"("lives":{"maximum":9}}}}})", pets + R"("lives":{"maximum":7}}}}})",
         "maximum $.lives: the maximum fell from 9 to 7\n"},
        // Only a dog declares "tag", so no cat has one.
        {pets + R"("lives":{}}}}})", pets + R"("lives":{},"tag":{"type":"string"}}}}})", "",
         PM_SEARCH_DECLARED_ONLY},
        {R"({"allOf":[{"properties":{"a":{"properties":{"x":{}}}}},{"properties":{"a":{"properties":{"y":{}}}}}]})",
         R"({"properties":{"a":{"maxProperties":1}}})",
         "maxProperties $.a: the maximum number of members 1 is new\n", PM_SEARCH_DECLARED_ONLY},
        {R"({"additionalProperties":{"type":"string"}})", R"({"properties":{"a":{"type":"null"}}})",
         "type $.a: the type changed from \"string\" to \"null\"\n", PM_SEARCH_DECLARED_ONLY},
        {R"({"items":{"pattern":"^(.)\\1$"}})", R"({"items":{"maxLength":2}})",
         "undecided $[0]: \"maxLength\" is undecided: ...\n"},
    };
    for (const Edit &edit : edits) {
        const Schema old = import(edit.old_schema);
        const Schema fresh = import(edit.new_schema);
        ASSERT_TRUE(old && fresh) << edit.new_schema;
        const Json changes = changes_of(root_of(old.get()), root_of(fresh.get()), edit.flags);
        std::string said;
        for (size_t i = 0; i < json_array_size(changes.get()); i++) {
            const json_t *change = json_array_get(changes.get(), i);
            said.append(json_string_value(json_object_get(change, "code")))
                .append(" ")
                .append(json_string_value(json_object_get(change, "message")))
                .append("\n");
        }
        EXPECT_TRUE(matches(said, edit.changes)) << edit.new_schema << "\n" << said;
    }
}

} // namespace
} // namespace pmtest
