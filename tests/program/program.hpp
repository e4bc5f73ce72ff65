// Runs shell commands in an empty folder, with the build tree's pmconv first on the path.
#ifndef PM_TESTS_PROGRAM_HPP
#define PM_TESTS_PROGRAM_HPP

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string_view>

#include "tests/support/library.hpp"

namespace pmtest {

struct Outcome {
    int status;
    std::string out;
    std::string err;
};

// An expected text must match whole, unless it has "..." where any text may stand.
struct Row {
    std::string command;
    int status;
    std::string out;
    std::string err;
};

inline bool matches(std::string_view text, std::string_view pattern) {
    const size_t gap = pattern.find("...");
    if (gap == std::string_view::npos) return text == pattern;
    if (!text.starts_with(pattern.substr(0, gap))) return false;
    for (size_t at = gap; at <= text.size(); at++) {
        if (matches(text.substr(at), pattern.substr(gap + 3))) return true;
    }
    return false;
}

inline const char *const ONE_VALID = "1 valid, 0 invalid, 0 unreadable\n";
inline const char *const ONE_INVALID = "0 valid, 1 invalid, 0 unreadable\n";
inline const char *const ONE_UNREADABLE = "0 valid, 0 invalid, 1 unreadable\n";

class Program : public testing::Test {
  protected:
    std::filesystem::path home;

    void SetUp() override {
        std::string name = testing::TempDir() + "pmconv-test-XXXXXX";
        ASSERT_NE(mkdtemp(name.data()), nullptr);
        home = name;
        write("user.json", R"({"type": "object", "additionalProperties": false, "properties": )"
                           R"({"name": {"type": "string"}, "age": {"minimum": 18}}})");
        write("users.jsonl", "{\"name\": \"Ann\", \"age\": 30}\n"
                             "{\"name\": \"Bob\", \"age\": 15}\n"
                             "{\"nmae\": \"Cy\"}\n");
        write("ann.json", R"({"name": "Ann"})");
    }

    void TearDown() override { std::filesystem::remove_all(home); }

    void write(const std::string &name, const std::string &text) const {
        const std::filesystem::path path = home / "work" / name;
        std::filesystem::create_directories(path.parent_path());
        std::ofstream(path, std::ios::binary) << text;
    }

    Outcome run(const std::string &command) const {
        std::ofstream(home / "script") << preamble() << command << "\n";
        const std::string line =
            "cd '" + home.string() + "' && timeout 120 bash script </dev/null >out 2>err";
        const int status = std::system(line.c_str());
        Outcome done{WEXITSTATUS(status), read_file(home / "out"), read_file(home / "err")};
        EXPECT_EQ(done.err.find("Sanitizer"), std::string::npos) << done.err;
        return done;
    }

    // Both streams go to a terminal, and what it shows is returned as `out`.
    Outcome run_on_terminal(const std::string &command) const {
        const int screen = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
        if (screen < 0 || grantpt(screen) || unlockpt(screen)) return {-1, "", "no terminal"};
        Outcome done = run("exec >" + std::string(ptsname(screen)) + " 2>&1\n" + command);
        char last = 0;
        for (char byte = 0; read(screen, &byte, 1) == 1; last = byte) {
            if (last == '\r' && byte == '\n') done.out.pop_back();
            done.out += byte;
            // On a slow machine a progress line comes and goes.
            if (done.out.ends_with("\r\033[K")) done.out.erase(done.out.rfind('\n') + 1);
        }
        close(screen);
        return done;
    }

    static void expect(const Row &row, const Outcome &done) {
        const bool is_right =
            done.status == row.status && matches(done.out, row.out) && matches(done.err, row.err);
        EXPECT_TRUE(is_right) << "$ " << row.command << "\nexpected status " << row.status
                              << ", out:\n"
                              << row.out << "\nerr:\n"
                              << row.err << "\nfound status " << done.status << ", out:\n"
                              << done.out << "\nerr:\n"
                              << done.err;
    }

    // The rows run in order, in the same folder.
    void expect(std::initializer_list<Row> rows) const {
        for (const Row &row : rows) expect(row, run(row.command));
    }

  private:
    static std::string preamble() {
        const std::string build = std::filesystem::absolute(build_dir());
        const std::string source = std::filesystem::absolute(source_dir());
        return "unset NO_COLOR PMCONV_PLUGIN_PATH XDG_DATA_HOME XDG_CACHE_HOME CURL_CA_BUNDLE "
               "SSL_CERT_FILE {http,https,all,no}_proxy {HTTP,HTTPS,ALL,NO}_PROXY\n"
               "export HOME=$PWD TERM=xterm LC_ALL=C SOURCE='" +
               source + "' BUILD='" + build + "'\n" +
               "export PATH=$BUILD/tools/pmconv/.libs:$PATH LD_LIBRARY_PATH=$BUILD/libcore/.libs\n"
               "umask 022; set -o pipefail; cd work\n";
    }
};

} // namespace pmtest

#endif
