// Terminals, escaping, and writes that fail.
#include "tests/program/program.hpp"

namespace pmtest {

TEST_F(Program, ShowsTheSourceLineOnATerminal) {
    write("wide.json", "{\t\"name\": \"日本\", \"age\": 1}");
    write("long.json", R"({"name": ")" + std::string(300, 'x') + R"(", "age": 1})");
    write("odd.yaml", "type: object\nrequried: [a]\n");
    write("escape.json", "\"\x1b[2J\"");
    const Row rows[] = {
        {"pmconv validate user.json users.jsonl", 1,
         "\033[1musers.jsonl:2:24: \033[1;31merror:\033[0m $.age: ...\n"
         "    2 | {\"name\": \"Bob\", \"age\": 15}\n"
         "      |                        \033[1;31m^\033[0m\n..."},
        {"NO_COLOR=1 pmconv validate user.json wide.json", 1,
         "wide.json:1:24: error: ...\n"
         "    1 | {    \"name\": \"日本\", \"age\": 1}\n"
         "      |                             ^\n..."},
        {"pmconv validate user.json long.json --color never", 1,
         "long.json:1:321: ...\n    1 | ...x\", \"age\": 1}\n      | " + std::string(43, ' ') +
             "^\n..."},
        {"TERM=dumb pmconv check odd.yaml", 0,
         "odd.yaml:2:1: warning: ...\n    2 | requried: [a]\n      | ^\n..."},
        {"NO_COLOR=1 pmconv validate user.json escape.json", 1, "...    1 | \"\\u001b[2J\"\n..."}};
    for (const Row &row : rows) expect(row, run_on_terminal(row.command));
    expect({{"NO_COLOR=1 pmconv validate user.json wide.json --color always", 1,
             "\033[1mwide.json:1:24: ...of 18\n" + std::string(ONE_INVALID), ""}});
}

TEST_F(Program, AnswersAPipeLineByLine) {
    expect({{R"(for jobs in 1 2; do
                    mkfifo in$jobs out$jobs
                    pmconv validate user.json - --input jsonl --output flag -j $jobs <in$jobs >out$jobs &
                    exec 3>in$jobs 4<out$jobs
                    for age in 20 1 30; do echo "{\"age\": $age}" >&3; read -t 20 -r -u 4 && echo -n "$REPLY"; done
                    exec 3>&-; wait $!; echo " $?"
                done | uniq)",
             0, "{\"valid\": true}{\"valid\": false}{\"valid\": true} 1\n", ""}});
}

TEST_F(Program, KeepsUsersTextAsText) {
    write("a,b:%\n\x1b\xff.json", R"({"100%\n::stop\u202e": 1})");
    expect({{"pmconv validate user.json a,* | sed 2d", 1,
             R"(a,b:%\n\u001b\xff.json:1:2: error: ...100%\n::stop\u202e...)", ""},
            {"pmconv validate user.json a,* --output github | sed 2d", 1,
             R"(::error file=a%2Cb%3A%25%0A\u001b\xff.json,line=1,col=2,...100%25\n::stop...)", ""},
            {"pmconv validate user.json a,* --output json", 1,
             "{\"file\": \"a,b:%\\n\\u001b\xEF\xBF\xBD.json\", ...", ""}});
}

TEST_F(Program, ReplacesAFileInPlace) {
    expect(
        {{"pmconv convert user.json >expected; pmconv convert user.json -o new.json\n"
          "cmp expected new.json; stat -c %a new.json",
          0, "644\n", ""},
         {"chmod 600 user.json; ln -s user.json link; pmconv convert link -o link\n"
          "cmp expected user.json; stat -c '%a %F' user.json link",
          0, "600 regular file\n777 symbolic link\n", ""},
         {"mkdir sub; ln -s later sub/link; pmconv convert link -o sub/link; cmp expected "
          "sub/later",
          0, "", ""},
         {"mkfifo pipe; pmconv convert link -o pipe & cmp expected pipe; wait $!", 0, "", ""},
         {"echo first >log; pmconv convert link -o log >>log; cat log", 0, "first\n{...}\n", ""},
         {"pmconv convert link -o - | cmp expected -", 0, "", ""},
         {"pmconv convert link -o sub", 2, "", "sub: error: cannot write: Is a directory\n"},
         {"pmconv convert link -o absent/x", 2, "", "absent/x: error: cannot write: No such..."}});
}

TEST_F(Program, LeavesTheOldFileWholeWhenAWriteFails) {
#ifdef __SANITIZE_THREAD__
    GTEST_SKIP() << "ThreadSanitizer cannot start under a limit on the size of files";
#endif
    write("big.json", R"({"vendor": ")" + std::string(5000, 'x') + "\"}");
    write("out/kept", "old");
    expect({{"ulimit -f 2; pmconv convert big.json -q -o out/kept", 2, "",
             "out/kept: error: cannot write: File too large\n"},
            {"ls -A out; cat out/kept", 0, "kept\nold", ""}});
}

TEST_F(Program, LeavesTheOldFileWholeOnFailure) {
    write("big.json", R"({"vendor": ")" + std::string(5000, 'x') + "\"}");
    write("out/kept", "old");
    const Row failures[] = {
        {"pmconv convert users.jsonl -o out/kept", 2, "", "users.jsonl:..."},
        {"pmconv convert big.json -o out/kept -q --strict", 1, "", ""},
        {"pmconv convert user.json -o out/kept --report absent/r", 2, "", "absent/r: error..."},
        {"mkfifo slow; pmconv convert slow -o out/kept & exec 3>slow; kill $!; wait $!", 143, "",
         "..."},
        // A signal that is held back stands for one that comes while the file is being written.
        {"env --block-signal=TERM bash -c 'kill $$; exec pmconv convert user.json -o out/kept'", 2,
         "", "out/kept: error: cannot write: Interrupted..."}};
    for (const Row &failure : failures) {
        expect({failure, {"ls -A out; cat out/kept", 0, "kept\nold", ""}});
    }
}

TEST_F(Program, FailsWhenItsOutputIsLost) {
    const std::string full = "pmconv: error: cannot write to standard output: No space left...\n";
    expect({{"pmconv convert user.json >/dev/full", 2, "", full},
            {"pmconv validate user.json ann.json >/dev/full", 2, "", full},
            {"pmconv validate user.json users.jsonl >/dev/full", 2, "", full},
            {"pmconv check user.json --output json >/dev/full", 2, "", full},
            {"pmconv plugins >&-", 2, "", "...cannot write to standard output..."},
            {"for jobs in 1 3; do yes 1 2>/dev/null |\n"
             "timeout 60 pmconv validate user.json - --input jsonl -j $jobs | head -1 >/dev/null\n"
             "echo ${PIPESTATUS[1]}; done",
             0, "2\n2\n", ""}});
}

} // namespace pmtest
