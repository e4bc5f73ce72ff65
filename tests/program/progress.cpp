// The progress line.
#include <poll.h>
#include <sys/stat.h>

#include <deque>
#include <future>

#include "tests/program/program.hpp"

namespace pmtest {
namespace {

// A run cannot end before the pipe for its report has a reader, so it lasts as long as the test
// needs.
class HeldRun {
  public:
    HeldRun(const std::filesystem::path &folder, int index)
        : pipe(folder / ("report" + std::to_string(index))) {
        EXPECT_TRUE(screen >= 0 && !grantpt(screen) && !unlockpt(screen) &&
                    !mkfifo(pipe.c_str(), 0600));
        keeper = open(ptsname(screen), O_RDWR | O_NOCTTY | O_CLOEXEC);
    }
    HeldRun(const HeldRun &) = delete;
    HeldRun &operator=(const HeldRun &) = delete;
    ~HeldRun() {
        close(screen);
        if (reader >= 0) close(reader);
    }

    std::string in_background(const std::string &line) const {
        return line + " --report " + pipe.string() + " >/dev/null 2>" + ptsname(screen) + " &\n";
    }

    bool shows(const std::string &pattern) {
        while (!matches(shown, "..." + pattern + "...") && read_more()) continue;
        return matches(shown, "..." + pattern + "...");
    }

    std::string finish() {
        reader = open(pipe.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
        close(keeper);
        while (read_more()) continue;
        return shown;
    }

  private:
    std::filesystem::path pipe;
    int screen = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    int keeper = -1; // or the terminal would hang up before the run has opened it
    int reader = -1;
    std::string shown;

    bool read_more() {
        char bytes[256];
        pollfd ready = {screen, POLLIN, 0};
        const ssize_t size = poll(&ready, 1, 60000) > 0 ? read(screen, bytes, sizeof bytes) : 0;
        if (size > 0) shown.append(bytes, static_cast<size_t>(size));
        return size > 0 && shown.size() < 16384;
    }
};

TEST_F(Program, ShowsProgressOnATerminal) {
    write("open.json", "{}");
    write("s/a.json", "{}");
    write("s/b.json", "{}");
    // The silent ones start first, so they have lasted long enough when the others show a line.
    const std::pair<std::string, std::string> cases[] = {
        {"pmconv check s --quiet", ""},
        {"TERM=dumb pmconv check s", ""},
        {"pmconv validate user.json users.jsonl", "so far: 1 valid, 2 invalid, 0 unreadable"},
        {"pmconv check s", "so far: 2 valid, 0 invalid, 0 unreadable, of 2"},
        {"pmconv convert s -o out", "writing 2 files"},
        {"pmconv reshape open.json s --to mcp", "so far: 2 valid, 0 invalid, 0 unreadable"},
        {"pmconv diff s s", "comparing file 2 of 2"},
        {"pmconv diff open.json open.json", "comparing"},
        {"pmconv example user.json --count 9", "looking for 9 values"}};
    std::deque<HeldRun> runs;
    std::string script;
    for (const auto &each : cases) {
        script += runs.emplace_back(home, static_cast<int>(runs.size())).in_background(each.first);
    }
    auto outcome = std::async(std::launch::async, [&] { return run(script + "wait"); });
    for (size_t i = runs.size(); i--;) {
        const auto &[line, text] = cases[i];
        EXPECT_TRUE(text.empty() || runs[i].shows("\r\033[K[... s] " + text)) << line;
        const std::string shown = runs[i].finish();
        EXPECT_TRUE(text.empty() ? shown.empty() : shown.ends_with("\r\033[K")) << line << shown;
        EXPECT_EQ(shown.find("[0 s]"), std::string::npos) << line;
    }
    EXPECT_EQ(outcome.get().err, "");
}

} // namespace
} // namespace pmtest
