// Generated modules under the real tsc, Zod and Prettier.
//
// In cases.json, both targets accept the `valid` values and refuse the `mistyped` ones. Only Zod
// has to refuse the `invalid` ones, and to return the `kept` ones whole. native.json has the same
// shape.
#include <array>
#include <cstdio>
#include <filesystem>

#include "tests/zod/generating.hpp"

using namespace pmtest;
namespace fs = std::filesystem;

namespace {

class WithNode : public testing::Test {
  protected:
    void SetUp() override {
        const char *set = std::getenv("PMCONV_NODE_MODULES");
        modules = fs::absolute(set ? set : source_dir() + "/tests/zod/node_modules");
        if (!fs::exists(modules / "zod") || !fs::exists(modules / ".bin/tsc")) {
            GTEST_SKIP() << "no zod and tsc in " << modules << "; tools/setup installs them";
        }
        std::string pattern = fs::temp_directory_path() / "pmconv-zod-XXXXXX";
        ASSERT_TRUE(mkdtemp(pattern.data()));
        folder = pattern;
        fs::create_directory_symlink(modules, folder / "node_modules");
        write("package.json", R"({"type": "module"})");
    }

    void TearDown() override {
        if (!folder.empty()) fs::remove_all(folder);
    }

    void write(const std::string &name, const std::string &text) const {
        std::ofstream(folder / name) << text;
    }

    // All that the command prints, and a last line if it fails.
    std::string run(const std::string &command) const {
        const std::string line = "cd '" + folder.string() + "' && " + command + " 2>&1";
        FILE *pipe = popen(line.c_str(), "r");
        if (!pipe) return "cannot run " + command;
        std::string said;
        std::array<char, 4096> part{};
        while (fgets(part.data(), part.size(), pipe)) said += part.data();
        return pclose(pipe) ? said + "failed: " + command : said;
    }

    std::string compile() const {
        return run("node_modules/.bin/tsc --strict --noUnusedLocals --noUnusedParameters "
                   "--exactOptionalPropertyTypes --declaration --isolatedModules "
                   "--verbatimModuleSyntax --noUncheckedIndexedAccess --skipLibCheck --pretty "
                   "false --target es2022 "
                   "--module nodenext *.ts");
    }

    fs::path modules;
    fs::path folder;
};

// The parameter says whether the style is native.
class EachStyle : public WithNode, public testing::WithParamInterface<bool> {
  protected:
    static const char *cases_file() { return GetParam() ? "native.json" : "cases.json"; }

    // Writes the target's module for each case as N.TARGET.ts, and calls `visit(name, N, case)`.
    template <typename Visit> void write_cases(const char *target, Visit visit) const {
        const Json cases = parse(fixture(cases_file()));
        ASSERT_GT(json_object_size(cases.get()), 0U);
        const char *name = nullptr;
        json_t *each = nullptr;
        int number = 0;
        json_object_foreach (cases.get(), name, each) {
            const Module made =
                generate(compact(json_object_get(each, "schema")),
                         {.target = target,
                          .native = GetParam(),
                          .assert_formats = json_is_true(json_object_get(each, "formats")),
                          .context = extended_context()});
            EXPECT_NE(made.code, "") << name << ": " << made.said();
            EXPECT_TRUE(made.exact() || GetParam() || target != std::string("zod"))
                << name << ": " << made.said();
            write(std::to_string(++number) + "." + target + ".ts", made.code);
            visit(name, number, each);
        }
    }
};

INSTANTIATE_TEST_SUITE_P(WithNode, EachStyle, testing::Bool());

std::vector<std::string> values(const json_t *of, const char *list) {
    const json_t *array = json_object_get(of, list);
    std::vector<std::string> texts(json_array_size(array));
    for (size_t i = 0; i < texts.size(); i++) texts[i] = compact(json_array_get(array, i));
    return texts;
}

// The older versions are the first and those from which some modules start to load.
TEST_P(EachStyle, EachZodGivesEachVerdictOrRefusesToLoad) {
    write_cases("zod", [](auto...) {});
    write("cases.json", fixture(cases_file()));
    write("verdicts.ts", fixture("verdicts.ts"));
    write("main.js", R"(import { readFileSync } from "node:fs";
        import { judge } from "./verdicts.js";
        await judge(JSON.parse(readFileSync("cases.json", "utf8")));)");
    ASSERT_EQ(compile(), "");
    EXPECT_EQ(run("node main.js"), "all load\n");

    fs::remove(folder / "node_modules");
    fs::create_directory(folder / "node_modules");
    for (const std::string version : {"4.0.0", "4.1.13", "4.2.0", "4.4.0", "4.5.0"}) {
        const fs::path zod = modules / ("zod-" + version);
        if (!fs::exists(zod)) GTEST_SKIP() << "no " << zod << "; tools/setup installs it";
        fs::remove(folder / "node_modules/zod");
        fs::create_directory_symlink(zod, folder / "node_modules/zod");
        EXPECT_EQ(run("node main.js"),
                  version >= (GetParam() ? "4.4" : "4.5") ? "all load\n" : "many load\n")
            << version;
    }
}

TEST_P(EachStyle, TypesAcceptValidValuesAndRefuseMistypedOnes) {
    write("ticket.ts", "export type Ticket = `T-${string}`;\n");
    write_cases("typescript", [&](const std::string &name, int number, const json_t *each) {
        std::ostringstream uses;
        uses << "import type { Root } from \"./" << number << ".typescript.js\";\n"
             << "declare function use(value: Root): void;\n";
        for (const std::string &value : values(each, "valid")) uses << "use(" << value << ");\n";
        for (const std::string &value : values(each, "mistyped")) {
            uses << "// @ts-expect-error\nuse(" << value << ");\n";
        }
        write(name + ".ts", uses.str());
    });
    EXPECT_EQ(compile(), "");
}

TEST_F(WithNode, GoldenModulesHavePreciseTypesAndMessages) {
    for (const std::string name :
         {"order.zod.ts", "order.types.ts", "menu.zod.ts", "menu.types.ts"}) {
        write(name, fixture("golden/" + name));
    }
    write("order.filled.ts",
          generate(fixture("golden/order.json"), {.name = "Order", .defaults = "fill"}).code);
    write("usage.ts", fixture("usage.ts"));
    ASSERT_EQ(compile(), "");
    EXPECT_EQ(run("node usage.js"), "");
}

TEST_F(WithNode, NativeTypesCatchMistakes) {
    for (const std::string name : {"pet.zod.ts", "pet.types.ts"})
        write(name, fixture("golden/" + name));
    write("pet.exact.ts", generate(fixture("golden/pet.json")).code);
    write("native.ts", fixture("native.ts"));
    ASSERT_EQ(compile(), "");
    EXPECT_EQ(run("node native.js"), R"([[1,1,1],{"name":"Rex"}])"
                                     "\n");
}

TEST_F(WithNode, AProgramForRelease1StillCompilesAndRuns) {
    const std::string document = fixture("1.0/shop.json");
    write("shop.zod.ts", generate(document).code);
    write("shop.types.ts", generate(document, {"typescript"}).code);
    write("program.ts", fixture("1.0/program.ts"));
    ASSERT_EQ(compile(), "");
    EXPECT_EQ(run("node program.js"), R"(["S","tea",null,{},{"next":{}},7,"sold",6,true,"cash"])"
                                      "\n");
}

std::string doubling_objects(int count, const char *last) {
    std::ostringstream schema;
    schema << R"({"$ref": "#/$defs/0", "$defs": {")" << count << "\": " << last;
    for (int i = 0; i < count; i++) {
        const std::string next = R"({"$ref": "#/$defs/)" + std::to_string(i + 1) + "\"}";
        schema << ",\"" << i << R"(": {"type": "object", "properties": {"a": )" << next
               << R"(, "b": )" << next << "}}";
    }
    return schema.str() + "}}";
}

// Each definition holds the next twice, so the root's type would be spelled 2^18 times over.
TEST_F(WithNode, LongTypesFitADeclarationFileAndKeepTheirMethods) {
    write("long.ts", generate(doubling_objects(18, R"({"type": "null"})")).code);
    std::ostringstream values;
    for (int i = 0; i < 4000; i++) values << ",\"" << std::string(100, 'v') << i << '"';
    write("listed.ts", generate(R"({"enum": ["first")" + values.str() + "]}").code);
    write("main.ts", R"(import { Root, Schema1 } from "./long.js";
        import { Root as Listed } from "./listed.js";
        export const first: "first" = Listed.enum.first;
        export const parts = [Root.shape.a, Schema1.shape.a.unwrap().shape.b.unwrap().keyof()];)");
    EXPECT_EQ(compile(), "");
}

TEST_F(WithNode, CorrectedNamesKeepTheFormerOnes) {
    const std::string words = "Words" + std::string(90, 's') + "AtTheEnd";
    const std::string schema =
        R"({"title": "客户", "$defs": {"Größe": {"const": 1}, "订单": {"const": 2}, "some)" +
        words + R"(": {"const": 3}}})";
    const std::string names[] = {"客户", "Schema",  "Größe",        "GrE",
                                 "订单", "Schema2", "Some" + words, "Some" + words.substr(0, 96)};
    std::string listed;
    for (const std::string &name : names) listed += name + ",";
    for (const std::string target : {"zod", "typescript"}) {
        write(target + ".ts", generate(schema, {target.c_str(), nullptr}).code);
        std::ostringstream use;
        use << "import type {" << listed << "} from \"./" << target << ".js\";\n"
            << "export const all: [" << listed << "] = [0, 0, 1, 1, 2, 2, 3, 3];\n";
        write("use-" + target + ".ts", use.str());
    }
    EXPECT_EQ(compile(), "");
}

TEST_F(WithNode, RulesHoldBehindAPromiseAndWhenEncoding) {
    write("closed.ts", generate(R"({"type": "object", "properties": {"a": {}},
        "patternProperties": {"^x": {}}, "additionalProperties": false})")
                           .code);
    write("main.ts", R"(import * as z from "zod";
        import { Root } from "./closed.js";
        const slow = Root.safeExtend({ a: z.unknown().refine(async () => true).optional() });
        for (const value of [{ a: 1 }, { a: 1, b: 1 }])
          console.log((await slow.safeParseAsync(value)).success, Root.safeEncode(value).success);)");
    ASSERT_EQ(compile(), "");
    EXPECT_EQ(run("node main.js"), "true true\nfalse false\n");
}

// Without its guard, this parse would take 2^60 steps.
TEST_F(WithNode, ManyWaysToOneRecursionParseAtOnce) {
    write("tangled.ts", generate(doubling_objects(60, R"({"$ref": "#"})")).code);
    write("main.ts", "import { Root } from \"./tangled.js\";\n"
                     "console.log([{ a: {} }, { a: 1 }].map((v) => Root.safeParse(v).success));\n");
    ASSERT_EQ(compile(), "");
    EXPECT_EQ(run("timeout 300 node main.js"), "[ true, false ]\n");
}

TEST_P(EachStyle, PrettierChangesNothing) {
    if (!fs::exists(modules / ".bin/prettier")) GTEST_SKIP() << "no prettier in " << modules;
    for (const char *target : {"zod", "typescript"}) write_cases(target, [](auto...) {});
    fs::copy(source_dir() + "/tests/zod/golden", folder);
    EXPECT_EQ(run("node_modules/.bin/prettier --list-different *.ts"), "");
}

} // namespace
