// An installed copy of the build, used from an empty folder as a stranger would use it.
#ifndef PM_TESTS_EXAMPLES_INSTALLED_HPP
#define PM_TESTS_EXAMPLES_INSTALLED_HPP

#include <gtest/gtest.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <filesystem>
#include <fstream>

#include "tests/support/library.hpp"

namespace pmtest {

namespace fs = std::filesystem;

inline bool has(const std::string &text, const std::string &part) {
    return text.find(part) != std::string::npos;
}

class Folder {
  public:
    Folder() {
        std::string name = (fs::temp_directory_path() / "pmconv-XXXXXX").string();
        if (!mkdtemp(name.data())) throw std::runtime_error("cannot make " + name);
        path = name;
    }
    Folder(const Folder &) = delete;
    Folder &operator=(const Folder &) = delete;
    ~Folder() {
        std::error_code ignored;
        fs::remove_all(path, ignored);
    }
    fs::path path;
};

struct Outcome {
    int status;
    std::string out, err;
};

// Each test starts in its own folder, which has an empty `plugins`. Commands find the copy through
// PATH and pkg-config, and $EXAMPLES is its folder of examples.
class Installed : public testing::Test {
  protected:
    void SetUp() override {
        umask(022);
        static const std::string settings =
            settings_for(fs::absolute(build_dir()) / "tests/examples/installed");
        settings_ = settings;
        fs::create_directory(here.path / "plugins");
    }

    Outcome shell(const std::string &command) const {
        write(".command",
              "set -e\nunset MAKEFLAGS PMCONV_PLUGIN_PATH\nexport XDG_DATA_HOME=$PWD/data\n" +
                  settings_ + command);
        int status =
            std::system(("cd '" + here.path.string() + "' && sh .command >.out 2>.err").c_str());
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
    }

    Outcome pmconv(const std::string &arguments) const {
        return shell("pmconv --plugin-dir plugins " + arguments);
    }

    // The manual's command, with warnings as errors.
    void build(const std::string &source, const std::string &output,
               const std::string &flags = "") const {
        Outcome built =
            shell("cc -shared -fPIC " + source + " -o " + output + " -Wall -Wextra -Werror " +
                  flags + " $(pkg-config --cflags --libs pmconv)");
        ASSERT_EQ(built.status, 0) << built.err;
    }

    Outcome validate(const std::string &data, const std::string &options = "") const {
        write("data.json", data);
        return pmconv("validate schema.json data.json " + options);
    }

    // The report of a conversion, whose result is in the file `converted`.
    std::string convert_to(const std::string &target, const std::string &options = "") const {
        Outcome done = pmconv("convert schema.json -o converted --report report.json --to " +
                              target + " " + options);
        EXPECT_EQ(done.status, 0) << done.err;
        return compact(parse(read("report.json")).get());
    }

    void write(const std::string &name, const std::string &text) const {
        std::ofstream(here.path / name) << text;
    }
    std::string read(const std::string &name) const { return read_file(here.path / name); }

    Folder here;

  private:
    static std::string folder_of(const fs::path &root, const std::string &file) {
        for (const auto &entry : fs::recursive_directory_iterator(root)) {
            if (entry.path().string().ends_with(file))
                return "'" + entry.path().parent_path().string() + "'";
        }
        throw std::runtime_error(file + " was not installed");
    }

    // The copy is not at the prefix that it was configured for.
    static std::string settings_for(const fs::path &root) {
        return "export PATH=" + folder_of(root, "bin/pmconv") + ":$PATH\n" +
               "export LD_LIBRARY_PATH=" + folder_of(root, "/libpmconv.so") + "\n" +
               "export PKG_CONFIG_PATH=" + folder_of(root, "/pmconv.pc") + ":$PKG_CONFIG_PATH\n" +
               "export PKG_CONFIG_SYSROOT_DIR='" + root.string() + "'\n" +
               "EXAMPLES=" + folder_of(root, "/formats.schema.json") + "/examples\n";
    }

    std::string settings_;
};

} // namespace pmtest

#define EXPECT_HAS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)
#define EXPECT_LACKS(text, part) EXPECT_PRED_FORMAT2(testing::IsNotSubstring, part, text)

#endif
