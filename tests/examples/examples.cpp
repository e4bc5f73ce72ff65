// The manual's examples, built against an installed copy.
#include "tests/examples/installed.hpp"

using namespace pmtest;

namespace {

const char EXACT[] = R"("exact":true)";
const char WIDENED[] = R"("effect":"widened")";

class Examples : public Installed {
  protected:
    void add_plugin(const std::string &name) {
        build("\"$EXAMPLES\"/plugins/" + name + ".c", "plugins/" + name + ".so");
    }
    void add_mapping(const std::string &name) {
        ASSERT_EQ(shell("cp \"$EXAMPLES\"/mappings/" + name + ".formats.json plugins").status, 0);
    }

    // Without the plugin the keyword is a warning. With it the warning is gone and it is enforced.
    void expect_plugin_enforces(const std::string &plugin, const std::string &keyword,
                                const std::string &valid, const std::string &invalid,
                                const std::string &options = "") {
        Outcome without = validate(invalid);
        EXPECT_EQ(without.status, 0);
        EXPECT_HAS(without.err, "unknown keyword \"" + keyword + "\"");
        add_plugin(plugin);
        EXPECT_EQ(validate(invalid, options).status, 1);
        Outcome with = validate(valid, options);
        EXPECT_EQ(with.status, 0) << with.out;
        EXPECT_LACKS(with.err, "warning");
    }

    void expect_check_refuses(const std::string &schema, const std::string &options = "") {
        write("wrong.json", schema);
        EXPECT_EQ(pmconv("check schema.json " + options).status, 0);
        EXPECT_EQ(pmconv("check wrong.json " + options).status, 1);
    }

    // The verdict of the last conversion's result, with no outside plugin.
    int converted_verdict(const std::string &data) {
        write("data.json", data);
        return shell(
                   "cp converted converted.json; pmconv validate converted.json data.json --strict")
            .status;
    }
};

TEST_F(Examples, AKeywordThatExpandsWorksInEveryTarget) {
    write("schema.json", R"({"exactlyOne": ["card", "invoice"]})");
    expect_plugin_enforces("exactly-one", "exactlyOne", R"({"card": 1})",
                           R"({"card": 1, "invoice": 2})");
    EXPECT_EQ(validate("1").status, 0);
    expect_check_refuses(R"({"exactlyOne": [1]})");
    for (const char *target : {"rust", "zod", "2020-12", "draft-04"}) {
        EXPECT_HAS(convert_to(target), EXACT);
        EXPECT_HAS(read("converted"), "invoice");
    }
    EXPECT_EQ(converted_verdict(R"({"invoice": 1})"), 0);
    EXPECT_EQ(converted_verdict("{}"), 1);
}

TEST_F(Examples, AKeywordWithItsOwnCheckAndCode) {
    write("schema.json", R"({"type": "string", "maxBytes": 4})");
    expect_plugin_enforces("max-bytes", "maxBytes", "\"éé\"", "\"ééé\"");
    EXPECT_HAS(validate("\"ééé\"").out, "takes 6 bytes, and at most 4 fit");
    expect_check_refuses(R"({"maxBytes": -1})");
    EXPECT_HAS(convert_to("zod"), EXACT);
    EXPECT_HAS(read("converted"), ".length <= 4");
    EXPECT_HAS(convert_to("rust"), EXACT);
    EXPECT_HAS(read("converted"), ".len() <= 4");
    EXPECT_HAS(convert_to("typescript"), WIDENED);
    EXPECT_HAS(convert_to("draft-07"), WIDENED);
}

TEST_F(Examples, AFormatWithAChecksum) {
    write("schema.json", R"({"format": "iban"})");
    Outcome without = validate("\"GB83WEST12345698765432\"", "--formats assert");
    EXPECT_EQ(without.status, 0);
    EXPECT_HAS(without.err, "format \"iban\"");
    add_plugin("iban");
    EXPECT_EQ(validate("\"GB82WEST12345698765432\"", "--formats assert --strict").status, 0);
    EXPECT_EQ(validate("\"GB83WEST12345698765432\"", "--formats assert").status, 1);
    for (const char *target : {"rust", "zod", "2020-12"})
        EXPECT_HAS(convert_to(target, "--formats assert"), WIDENED);
}

TEST_F(Examples, ADialectWithAKeywordThatHoldsSubschemas) {
    const std::string body =
        R"("byKind": {"circle": {"$ref": "#/$defs/round"}}, "$defs": {"round": {"required": ["radius"]}}})";
    write("schema.json", "{" + body);
    expect_plugin_enforces("acme-dialect", "byKind", R"({"kind": "dot"})", R"({"kind": "circle"})",
                           "--from acme");
    EXPECT_HAS(validate("{}").err, "unknown keyword \"byKind\"") << "it is not part of 2020-12";
    expect_check_refuses(R"({"byKind": {"circle": {"required": 1}}})", "--from acme");

    write("schema.json", R"({"$schema": "https://schemas.example.com/acme/1", )" + body);
    EXPECT_HAS(convert_to("draft-07"), EXACT);
    EXPECT_EQ(converted_verdict(R"({"kind": "circle", "radius": 1})"), 0);
    EXPECT_EQ(converted_verdict(R"({"kind": "circle"})"), 1);
}

TEST_F(Examples, AMarkdownTarget) {
    write("schema.json",
          R"({"title": "Tree", "type": "object", "required": ["label"], "properties": {
        "label": {"type": "string", "maxLength": 9, "description": "a|b\n<c>"},
        "twigs": {"items": {"$ref": "#"}}}})");
    EXPECT_EQ(pmconv("convert schema.json --to markdown").status, 2);
    add_plugin("markdown");
    EXPECT_EQ(pmconv("convert schema.json --to markdown").out, R"(# <a id="section-0"></a>Tree

Rules: object, required \["label"\]

| Member | Rules | Description |
|---|---|---|
| label | string, maxLength 9 | a\|b \<c\> |
| twigs | items ([Tree](#section-0)) |  |
)");
}

TEST_F(Examples, AllLoadTogetherUnderAnyFileNames) {
    Outcome built = shell(R"(cp "$EXAMPLES"/mappings/* plugins
        for file in "$EXAMPLES"/plugins/*.c; do n=$((n + 1))
            cc -shared -fPIC "$file" $(pkg-config --cflags --libs pmconv-kit); mv a.out "plugins/lib $n.x.so"
        done)");
    ASSERT_EQ(built.status, 0) << built.err;
    Outcome listed = pmconv("plugins --strict");
    EXPECT_EQ(listed.status, 0) << listed.err;
    for (const char *name : {"exactlyOne", "maxBytes", "iban", "byKind", "markdown",
                             "chrono.formats", "acme-order-id"}) {
        EXPECT_HAS(listed.out, name);
    }
}

TEST_F(Examples, MappingsGiveTypesToTargets) {
    write("schema.json", R"({"type": "object", "properties": {
        "day": {"type": "string", "format": "date"}, "id": {"type": "string", "format": "guid"},
        "order": {"type": "string", "format": "acme-order-id"}}})");
    for (const char *name : {"acme", "chrono", "uuid"}) add_mapping(name);
    EXPECT_EQ(validate(R"({"id": "x"})", "--formats assert").status, 1);
    EXPECT_HAS(convert_to("rust", "--formats assert"), EXACT);
    EXPECT_HAS(read("converted"), "chrono::NaiveDate");
    EXPECT_HAS(read("converted"), "uuid::Uuid");
    EXPECT_HAS(convert_to("zod", "--formats assert"), EXACT);
    EXPECT_HAS(read("converted"), "brand<\"OrderId\">");
    convert_to("typescript", "--formats assert");
    EXPECT_HAS(read("converted"), "import type { OrderId }");
    convert_to("openapi-3.0", "--formats assert");
    EXPECT_HAS(read("converted"), R"("format": "order-id")");
    EXPECT_HAS(read("converted"), "^ord_");
}

TEST_F(Examples, AMistakeInAMappingHasItsLineAndColumn) {
    write("plugins/own.formats.json", "{\"version\": 1,\n \"formats\": {\"a\": {\"chek\": true}}}");
    EXPECT_HAS(pmconv("plugins").err, "plugins/own.formats.json:2:20: warning: ");
}

// A block that opens with file=NAME is that file. A `console` block is a
// session: each "$ " line is run, and what follows it must be part of what it prints.
class Tutorial : public Installed {
  protected:
    void follow(std::istream &page) {
        std::string line, block, opening;
        while (std::getline(page, line) && line != "## Reference") {
            if (!line.starts_with("```")) {
                block += line + "\n";
                continue;
            }
            if (line == "```" && opening == "```console") run_session(block);
            if (line == "```" && has(opening, " file="))
                write(opening.substr(opening.find('=') + 1), block);
            opening = line;
            block.clear();
        }
    }

    void run_session(const std::string &block) {
        std::istringstream lines(block);
        Outcome last{};
        for (std::string line; std::getline(lines, line);) {
            if (line.starts_with("$ ")) {
                last = shell(line.substr(2));
                commands++;
            } else {
                EXPECT_HAS(last.out + last.err, line);
            }
        }
    }

    int commands = 0;
};

TEST_F(Tutorial, WorksAsWritten) {
    fs::remove(here.path / "plugins");
    std::ifstream page(source_dir() + "/docs/extend/plugins.md");
    follow(page);
    EXPECT_GE(commands, 8);
}

} // namespace
