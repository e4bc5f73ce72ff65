// How the installed command treats outside plugins that are broken, unsafe, old or rivals.
#include <algorithm>

#include "tests/examples/installed.hpp"

using namespace pmtest;

namespace {

class Loading : public Installed {
  protected:
    void SetUp() override {
        Installed::SetUp();
        write("schema.json", R"({"noStrings": true, "maxLength": 3})");
    }

    void build_specimen(const std::string &flags = "",
                        const std::string &output = "plugins/specimen.so") {
        fs::path source = fs::absolute(source_dir()) / "tests/examples/specimen.c";
        build("'" + source.string() + "'", output, flags);
    }

    // One warning with the path and the cause, nothing registered, and a run that goes on.
    void expect_refused(const std::string &cause, const std::string &path = "plugins/specimen.so") {
        Outcome listed = pmconv("plugins");
        EXPECT_EQ(listed.status, 0);
        EXPECT_EQ(std::ranges::count(listed.err, '\n'), 1) << listed.err;
        EXPECT_HAS(listed.err, path + ": warning: ");
        EXPECT_HAS(listed.err, cause);
        EXPECT_LACKS(listed.out, "noStrings");
        EXPECT_EQ(validate("\"abc\"").status, 0);
        EXPECT_EQ(validate("\"abcd\"").status, 1);

        write("schema.json", "{}");
        Outcome strict = pmconv("convert schema.json --strict");
        EXPECT_EQ(strict.status, 1);
        EXPECT_EQ(strict.out, "");
    }
};

TEST_F(Loading, ASoundPluginLoadsFromEachPlaceButTheCurrentFolder) {
    build_specimen("", "specimen.so");
    write("data.json", "\"a\"");
    const std::string run = "pmconv validate schema.json data.json";
    EXPECT_EQ(shell("PMCONV_PLUGIN_PATH=: " + run).status, 0);
    EXPECT_EQ(shell("cp specimen.so plugins; PMCONV_PLUGIN_PATH=absent:plugins " + run).status, 1);
    EXPECT_EQ(shell("mkdir -p data/pmconv; mv plugins data/pmconv; " + run).status, 1);
    EXPECT_EQ(shell(run + " --disable-plugin specimen").status, 0);
}

TEST_F(Loading, ACorruptFile) {
    write("plugins/specimen.so", std::string(4096, 'x'));
    expect_refused("invalid ELF header");
}

TEST_F(Loading, ATruncatedFile) {
    build_specimen();
    fs::resize_file(here.path / "plugins/specimen.so", 2000);
    expect_refused("cut short");
}

TEST_F(Loading, AMissingSymbol) {
    build_specimen("-DCALLS_ELSEWHERE");
    expect_refused("undefined symbol: provided_elsewhere");
}

TEST_F(Loading, AMissingDependency) {
    write("gone.c", "int provided_elsewhere(void) { return 0; }\n");
    build("gone.c", "libgone.so");
    build_specimen("-DCALLS_ELSEWHERE -L. -lgone");
    fs::remove(here.path / "libgone.so");
    expect_refused("libgone.so");
}

TEST_F(Loading, NoDescriptor) {
    build_specimen("-DNO_DESCRIPTOR");
    expect_refused("no plugin descriptor");
}

TEST_F(Loading, ANewerAbi) {
    build_specimen("-DNEWER_ABI");
    expect_refused("ABI " + std::to_string(PM_ABI_VERSION + 1));
}

TEST_F(Loading, AStartThatFails) {
    build_specimen("-DSTART_FAILS");
    expect_refused("registration failed");
}

TEST_F(Loading, AFailedRegistrationThatThePluginIgnores) {
    build_specimen("-DBAD_HANDLER");
    expect_refused("\"checkless\" has no check");
}

TEST_F(Loading, AFileThatAnyoneCanWrite) {
    build_specimen();
    fs::permissions(here.path / "plugins/specimen.so", fs::perms::others_write,
                    fs::perm_options::add);
    expect_refused("anyone can write");
}

TEST_F(Loading, ADirectoryThatAnyoneCanWrite) {
    build_specimen();
    fs::permissions(here.path / "plugins", fs::perms::others_write, fs::perm_options::add);
    expect_refused("anyone can write", "plugins");
}

TEST_F(Loading, UnrelatedFilesArePassedOver) {
    shell(
        "cd plugins; touch README specimen.c specimen.la specimen.so.bak notes.json; mkdir old.so");
    Outcome listed = pmconv("plugins --strict");
    EXPECT_EQ(listed.status, 0);
    EXPECT_EQ(listed.err, "");
}

TEST_F(Loading, AnOlderShorterHandlerStillWorks) {
    build_specimen("-DOLDER_STRUCT");
    EXPECT_HAS(validate("\"a\"").out, "the specimen refuses it");
    EXPECT_HAS(convert_to("2020-12"), R"("enforced":["maxLength","noStrings"])");
}

TEST_F(Loading, AUsersHandlerReplacesABundledOne) {
    build_specimen(R"(-DKEYWORD='"maxLength"')");
    EXPECT_HAS(validate("\"a\"").out, "the specimen refuses it");
    std::string listed = compact(parse(pmconv("plugins --output json").out).get());
    EXPECT_HAS(listed, R"("name":"maxLength","phases":["import","compile"],"overrides":")");
    EXPECT_HAS(listed,
               R"("overriddenBy":")" + fs::canonical(here.path).string() + "/plugins/specimen.so");
    EXPECT_HAS(pmconv("plugins").out, "overrides");
}

TEST_F(Loading, TwoClaimsOfOneRankAreAnErrorThatNamesBothFiles) {
    build_specimen();
    fs::copy(here.path / "plugins/specimen.so", here.path / "plugins/twin.so");
    Outcome run = validate("1");
    EXPECT_EQ(run.status, 2);
    EXPECT_HAS(run.err, "plugins/specimen.so and ");
    EXPECT_HAS(run.err, "plugins/twin.so");
}

TEST_F(Loading, TwoReadersOfOneExtensionAreAnError) {
    build_specimen(R"(-DREADER='"one"')");
    build_specimen(R"(-DREADER='"two"' -DKEYWORD='"other"')", "plugins/twin.so");
    EXPECT_HAS(validate("1").err, R"(the extension "toml" is claimed by both)");
}

TEST_F(Loading, ASubfolderHoldsOnlyItsOwnKind) {
    fs::create_directory(here.path / "plugins/targets");
    build_specimen("", "plugins/targets/specimen.so");
    EXPECT_HAS(pmconv("plugins").err, "must be registered from the top");
}

TEST_F(Loading, PluginsAreFoundThroughALinkToTheLibrary) {
    write("data.json", "\"abcd\"");
    EXPECT_HAS(shell("mkdir lib; ln -s \"$LD_LIBRARY_PATH/libpmconv.so.1\" lib\n"
                     "LD_LIBRARY_PATH=lib pmconv validate schema.json data.json")
                   .out,
               "1 invalid");
}

} // namespace
