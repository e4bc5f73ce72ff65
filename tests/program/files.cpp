// Files as people save them, as schemas and as data.
#include "tests/program/program.hpp"

namespace pmtest {

TEST_F(Program, ReadsEveryFormOfAFileAlike) {
    write("clean/s.json", "{\n  \"properties\": {\"é😀\": {\"const\": \"ü\"}}\n}\n");
    write("clean/s.yaml", "properties:\n  é😀: {const: ü}\n");
    write("clean/d.json", "{\n  \"é😀\": \"ö\"\n}\n");
    write("clean/d.yaml", "a: 1\né😀:     ö\n");
    write("clean/d.jsonl", "{\"é😀\": \"ü\"}\n{\"é😀\":  \"ö\"}\n");
    const std::string error = ":2:9: error: ...é😀...expected \"ü\", found \"ö\"...\n";
    const std::string results = "d.json" + error + "d.yaml" + error + "d.jsonl" + error +
                                "1 valid, 3 invalid, 0 unreadable\n";
    const char *const filters[] = {"cat",
                                   R"(printf '\xef\xbb\xbf'; cat)",
                                   "iconv -f UTF-8 -t UTF-16",
                                   "iconv -f UTF-8 -t UTF-16LE",
                                   "iconv -f UTF-8 -t UTF-16BE",
                                   R"(printf '\xfe\xff'; iconv -f UTF-8 -t UTF-16BE)",
                                   "iconv -f UTF-8 -t UTF-32",
                                   "iconv -f UTF-8 -t UTF-32BE",
                                   R"(sed 's/$/\r/')",
                                   R"(sed 's/$/\r/' | iconv -f UTF-8 -t UTF-16)",
                                   "head -c -1",
                                   R"(cat; printf '\n  \n\n')"};
    for (const std::string filter : filters) {
        expect({{"for f in clean/*; do { " + filter + "; } <$f >${f#*/}; done\n" +
                     "for s in s.json s.yaml; do pmconv validate $s d.json d.yaml d.jsonl; done",
                 1, results + results, ""}});
    }
}

TEST_F(Program, TakesAnyNameAndAnyLocale) {
    write("my schémas/100% #1.JSON", R"({"$ref": "b%20c.YML", "multipleOf": 0.5})");
    write("my schémas/b c.YML", "maximum: 1.5");
    write("mes données.NDJSON", "1.5\n\n \r\n2.5\n");
    for (const std::string locale : {"C", "C.UTF-8", "de_DE.UTF-8", "tr_TR.ISO-8859-9"}) {
        expect({{"env LC_ALL=" + locale + " pmconv validate my*/*.JSON mes*", 1,
                 "mes données.NDJSON:4:1: error: $: 2.5 is greater than the maximum of 1.5\n"
                 "1 valid, 1 invalid, 0 unreadable\n",
                 ""}});
    }
}

TEST_F(Program, ReadsPipes) {
    const std::string counts = "...1 valid, 2 invalid, 0 unreadable\n";
    expect(
        {{"cat users.jsonl | pmconv validate user.json - --input jsonl", 1, "-:2:24" + counts, ""},
         {"pmconv validate user.json - <users.jsonl", 1, counts, ""},
         {"pmconv validate <(cat user.json) <(cat users.jsonl)", 1, counts, ""},
         {"echo 'age: 20' | pmconv validate user.json -", 0, ONE_VALID, ""},
         {"echo '{age: 20}' | pmconv validate user.json - --input yaml", 0, ONE_VALID, ""},
         {"iconv -t UTF-16 user.json | pmconv validate - users.jsonl", 1, counts, ""}});
}

TEST_F(Program, AcceptsCommentsAndTrailingCommas) {
    const std::string text = "// why\n{\"age\": 20, /* and */}\n";
    write("loose.json", text);
    write("loose.jsonc", text);
    write("schema.json", "{\"required\": [\"age\",]}");
    expect({{"pmconv validate user.json loose.jsonc --strict", 0, ONE_VALID, ""},
            {"pmconv validate user.json loose.json --input jsonc", 0, ONE_VALID, ""},
            {"pmconv validate user.json loose.json", 0, ONE_VALID, "loose.json:1:1: warning: ..."},
            {"pmconv validate user.json loose.json --input json", 1,
             std::string("loose.json:1:1: error: ...comments...") + ONE_UNREADABLE, ""},
            {"pmconv validate schema.json ann.json", 1, std::string("...") + ONE_INVALID,
             "schema.json:1:20: warning: ...comma..."}});
}

TEST_F(Program, ReadsYaml) {
    write("one.json", R"({"const": {"1": "no", "true": null, "a": {"x": 1}, "b": {"x": 1}}})");
    write("rich.yaml", "1: no\ntrue:\na: &base {x: 1}\nb:\n  <<: *base\n");
    write("many.yaml", "age: 20\n---\nage: .inf\n---\nage: .nan\n---\nage: 3\n");
    write("tag.yaml", "name: !Ref Ann\n");
    expect({{"pmconv validate one.json rich.yaml", 0, ONE_VALID, ""},
            {"pmconv validate user.json many.yaml", 1,
             "many.yaml:3:6: error: ...JSON...\nmany.yaml:5:6: error: ...JSON...\n"
             "many.yaml:7:6: error: $.age: ...\n1 valid, 1 invalid, 2 unreadable\n",
             ""},
            {"pmconv validate user.json tag.yaml", 0, ONE_VALID,
             "tag.yaml:1:7: warning: ...!Ref..."}});
}

TEST_F(Program, NamesTheCauseOfAnAmbiguousFile) {
    const std::pair<const char *, const char *> cases[] = {
        {"{\"title\": \"caf\xE9\"}", "1:15: error: ...--encoding"},
        {"", "1:1: error: ...empty"},
        {"{“title”: 1}", "1:2: error: ...curly quote"},
        {"{}\n{}\n", "2:1: error: ...JSON Lines"},
        {"<!DOCTYPE html>\n<html>", "1:1: error: ...HTML"}};
    for (const auto &[text, cause] : cases) {
        write("odd.json", text);
        const std::string said = std::string("odd.json:") + cause + "...\n";
        expect({{"pmconv validate user.json odd.json", 1, said + ONE_UNREADABLE, ""},
                {"pmconv validate odd.json ann.json", 2, "", said}});
    }
    write("latin.json", "{\"const\": \"caf\xE9\"}");
    write("twice.json", "{\"age\": 1,\n \"age\": 20}");
    expect({{"pmconv convert latin.json --encoding latin1", 0, "...\"café\"...", ""},
            {R"(printf '"caf\xe9"' | pmconv validate latin.json - --encoding latin1)", 0, ONE_VALID,
             ""},
            {"pmconv check user.json --encoding nonesuch", 2, ONE_UNREADABLE,
             "...unknown encoding..."},
            {"pmconv validate user.json twice.json", 0, ONE_VALID,
             "twice.json:2:2: warning: ...line 1, column 2..."}});
}

TEST_F(Program, ReadsTheLetterThatADecoderHoldsBack) {
    write("word.json", R"({"const": "abc"})");
    write("word.yaml", "abc");
    expect({{"pmconv validate word.json word.yaml --encoding CP1258", 0, ONE_VALID, ""}});
}

TEST_F(Program, SaysWhatToChangeInYaml) {
    const std::pair<const char *, const char *> cases[] = {
        {"name: a: b", "quote a value that holds"},
        {"name: *.js", "* starts an alias"},
        {"name: @ann", "needs quotes"},
        {"name: {{ x }}", "a template"},
        {R"(name: "C:\dir")", "double the backslash"},
        {"<!DOCTYPE html>\n<p>Not found</p>", "found HTML"}};
    for (const auto &[text, advice] : cases) {
        write("bad.yaml", text);
        expect(
            {{"pmconv validate user.json bad.yaml", 1, std::string("...") + advice + "...", ""}});
    }
}

} // namespace pmtest
