// pmconv validate: its output forms, folders, threads and timings.
#include "tests/program/program.hpp"

namespace pmtest {

TEST_F(Program, WritesEachOutputForm) {
    const std::string run = "pmconv validate user.json users.jsonl ";
    expect(
        {{run, 1,
          "users.jsonl:2:24: error: $.age: 15 is less than the minimum of 18\n"
          "users.jsonl:3:2: error: $.nmae: unknown property \"nmae\"; did you mean \"name\"?\n"
          "1 valid, 2 invalid, 0 unreadable\n",
          ""},
         {run + "--output json | sed 3d", 1,
          R"({"file": "users.jsonl", "line": 1, "valid": true, "errors": []})"
          "\n"
          R"({"file": "users.jsonl", "line": 2, "valid": false, "errors": [{"instanceLocation": )"
          R"("/age", "keywordLocation": "/properties/age/minimum", "absoluteKeywordLocation": )"
          R"("file:///.../user.json#/properties/age/minimum", "code": "minimum", "error": "15 )"
          R"(...", "expected": 18, "got": 15, "line": 2, "column": 24}]})"
          "\n",
          ""},
         {run + "--output flag", 1, "{\"valid\": true}\n{\"valid\": false}\n{\"valid\": false}\n",
          ""},
         {run + "--output basic", 1, "{\"valid\": true...annotations...\n...\"errors\"...", ""},
         {run + "--output detailed | cut -c-14", 1,
          "{\"valid\": true\n{\"valid\": fals\n{\"valid\": fals\n", ""},
         {run + "--output github", 1,
          "::error file=users.jsonl,line=2,col=24,title=minimum::$.age: 15 is ...\n"
          "::error file=users.jsonl,line=3,col=2,...\n1 valid, 2 invalid, 0 unreadable\n",
          ""},
         {run + "--quiet --output json", 1, "", ""}});
}

TEST_F(Program, GoesOnAfterBadInput) {
    write("mixed.jsonl", "{\n[[[[[1]]]]]\n{}\n");
    const std::string run = "pmconv validate user.json mixed.jsonl ";
    const std::string limit = "mixed.jsonl:2:...error: ...data-depth...\n";
    expect(
        {{run, 1, "mixed.jsonl:1:...\nmixed.jsonl:2:...\n1 valid, 1 invalid, 1 unreadable\n", ""},
         {run + "-q", 1, "", ""},
         {run + "-q absent.json", 2, "", "absent.json: error: ...\n"},
         {"pmconv validate user.json absent.json ann.json", 2, "1 valid, 0 invalid, 1 unreadable\n",
          "absent.json: error: ...\n"},
         {run + "--limit data-depth=4", 2, "...1 valid, 0 invalid, 1 unreadable, 1 undecided\n",
          limit},
         {run + "--limit data-depth=4 --output json", 2,
          "...1, \"valid\": false, ...\"code\": \"syntax\"...\n"
          "...2, \"valid\": null, ...\"code\": \"limit\"...\n...3, \"valid\": true...\n",
          limit},
         {run + "--limit data-depth=4 --output flag", 2,
          "{\"valid\": false}\n{\"valid\": null}\n{\"valid\": true}\n",
          "mixed.jsonl:1:...\n" + limit}});
}

TEST_F(Program, GoesAsDeepAsItsLimitsAllow) {
#ifdef __SANITIZE_THREAD__
    GTEST_SKIP() << "ThreadSanitizer cannot follow a stack of so many frames";
#endif
    write("nest.json", R"({"items": {"$ref": "#"}})");
    write("deep.jsonl", "[]\n" + std::string(100000, '[') + std::string(100000, ']') + "\n");
    const std::string run = "pmconv validate nest.json deep.jsonl --limit data-depth=100000 ";
    expect({{run, 2, "1 valid, 0 invalid, 0 unreadable, 1 undecided\n",
             "deep.jsonl:2: error: ...evaluation-stack...\n"},
            {run + "--limit evaluation-stack=200000 -j 2 deep.jsonl", 0, "4 valid, ...", ""}});
}

TEST_F(Program, FollowsTheOptionsForSchemas) {
    write("date.json", R"({"format": "date"})");
    write("far.json", R"({"$ref": "https://example.com/far.json"})");
    expect(
        {{"echo '\"x\"' | pmconv validate date.json -", 0, ONE_VALID, ""},
         {"echo '\"x\"' | pmconv validate -q date.json - --formats assert", 1, "", ""},
         {"echo '{\"const\": 1}' | pmconv validate -q - ann.json", 1, "", ""},
         {"echo '{\"const\": 1}' | pmconv validate -q - ann.json --from draft-04", 0, "", ""},
         {"pmconv validate far.json ann.json", 2, "", "far.json:1:...example.com/far...--http..."},
         {"pmconv validate far.json ann.json --allow-unresolved", 0, ONE_VALID, "...warning..."}});
}

TEST_F(Program, WalksFoldersInAStableOrder) {
    for (const char *name :
         {"b.json", "B.YAML", "a/z.jsonl", "é.jsonc", "notes.txt", ".hidden.json", ".git/x.json"}) {
        write(std::string("data/") + name, "1");
    }
    expect({{"cp user.json data/schema.json; ln -s .. data/a/loop; mkfifo data/pipe.json\n"
             "pmconv validate data/schema.json data/ | cut -d: -f1",
             1,
             "data/B.YAML\ndata/a/z.jsonl\ndata/b.json\ndata/é.jsonc\n"
             "0 valid, 4 invalid, 0 unreadable\n",
             ""},
            {"pmconv validate -q user.json data/.git", 1, "", ""},
            {"mkdir none; pmconv validate user.json none", 2, "",
             "pmconv: error: found nothing to validate\n"},
            {"ln -s absent none/broken.json; pmconv validate user.json none", 2, ONE_UNREADABLE,
             "none/broken.json: error: ..."}});
}

TEST_F(Program, ShowsTheFirstWarningsAboutData) {
    expect({{R"(for i in {1..25}; do echo '{"age": 20, "age": 21}'; done >twice.jsonl
                pmconv validate user.json twice.jsonl --report r.json 2>said
                grep -c warning: said; tail -1 said; grep -c duplicate-key r.json)",
             0,
             "25 valid, 0 invalid, 0 unreadable\n10\n"
             "pmconv: note: 15 more warnings of the same kinds; --report lists all\n25\n",
             ""},
            {"pmconv validate user.json twice.jsonl --strict -q", 1, "", ""}});
}

TEST_F(Program, OutputDoesNotDependOnThreads) {
    const std::string kinds[] = {R"({"age": 1})", "{", "", R"({"age": 20, "age": 21})"};
    const std::string good = R"({"name": ")" + std::string(150, 'x') + "\"}";
    std::string lines;
    for (size_t i = 0; i < 8000; i++) lines += (i % 10 ? good : kinds[i / 10 % 4]) + "\n";
    write("data/1.jsonl", lines);
    write("data/2.jsonl", "");
    write("data/3.yaml", "age: 1\n---\nage: 20\n");
    for (int i = 0; i < 60; i++) write("data/4/" + std::to_string(i) + ".json", kinds[i % 2]);
    // Each run of these lines gives more results than a thread may hold.
    std::string dense;
    for (size_t i = 0; i < 9000; i++) dense += "1               \n";
    write("data/5.jsonl", dense);
    expect({{R"(for form in json text; do for jobs in 1 2 7; do
                    pmconv validate user.json data --output $form -j $jobs >$jobs.txt 2>&1
                    echo -n "$? "; cmp 1.txt $jobs.txt
                done; done; tail -1 7.txt)",
             0, "1 1 1 1 1 1 7401 valid, 9231 invalid, 231 unreadable\n", ""}});
}

TEST_F(Program, Benchmarks) {
    expect(
        {{"pmconv validate -q user.json ann.json --benchmark 3 | sed 's/_ns\": [1-9][0-9]*/\"/g'",
          0,
          "{\"instances\": 1, \"bytes\": 15, \"import\", \"compile\", \"parse\", \"validate\"}\n",
          ""},
         {"pmconv validate user.json users.jsonl --benchmark 1", 1, "{\"instances\": 3, ...", ""},
         {"echo '{' | pmconv validate user.json - --benchmark 1", 1, "", "-:...error..."},
         {"pmconv validate user.json absent --benchmark 1", 2, "", "absent: error..."}});
}

} // namespace pmtest
