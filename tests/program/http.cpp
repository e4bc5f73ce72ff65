// --http, against servers that the tests start on the loopback address.
#include "tests/program/program.hpp"
#include "tests/program/server.hpp"

namespace pmtest {

namespace {

const char *const ACCEPTS_ANN = R"({"type": "object"})";
const char *const REFUSES_ANN = R"({"type": "array"})";

Page redirect(const std::string &to) { return {302, "", "Location: " + to + "\r\n"}; }

Page tagged(const std::string &body, const std::string &tag) {
    return {200, body, "etag: \"" + tag + "\"\r\n", "If-None-Match: \"" + tag + "\""};
}

class Http : public Program {
  protected:
    Server server;

    void SetUp() override {
        Program::SetUp();
        if (run("pmconv plugins | grep 'loader http'").status)
            GTEST_SKIP() << "built without libcurl";
    }

    std::string validate(const std::string &path) const {
        return "pmconv validate --http --output flag '" + server.url(path) + "' ann.json ";
    }

    void expect_verdict(const std::string &path, bool is_valid, const std::string &requests) {
        expect({{validate(path), !is_valid,
                 is_valid ? "{\"valid\": true}\n" : "{\"valid\": false}\n", ""}});
        EXPECT_EQ(server.take_log(), requests);
    }
};

} // namespace

TEST_F(Http, FetchesACatalogAndEachSchemaOnce) {
    server.serve("/api/catalog.json",
                 {200, R"({"schemas": [{"fileMatch": ["ann.json"], "url": "../s"}]})"});
    server.serve("/local.json",
                 {200, R"({"schemas": [{"fileMatch": ["*"], "url": "file:///s.json"}]})"});
    server.serve("/s", {200, ACCEPTS_ANN});
    write("bob.json", R"({"$schema": ")" + server.url("/s") + "\"}");
    const std::string catalog = "pmconv validate ann.json bob.json --catalog ";
    expect(
        {{"pmconv validate bob.json", 2, "...1 undecided\n", "...--http..."},
         {catalog + server.url("/api/catalog.json"), 2, "", "...--http\n"},
         {catalog + server.url("/api/catalog.json") + " --http", 0, "2 valid...", ""},
         {catalog + server.url("/local.json") + " --http", 2, "", "...cannot name local files\n"}});
    EXPECT_EQ(server.take_log(), "/api/catalog.json 200;/s 200;/local.json 200;");
}

TEST_F(Http, ConnectsOnlyWhenAsked) {
    server.serve("/s", {200, REFUSES_ANN});
    write("far.json", R"({"$ref": ")" + server.url("/s") + "\"}");
    expect({{"pmconv check " + server.url("/s"), 2, ONE_UNREADABLE, "...--http..."},
            {"pmconv validate far.json ann.json", 2, "", "...--http..."},
            {"pmconv validate far.json ann.json --http --map " + server.url("/s=user.json"), 0,
             ONE_VALID, ""},
            {"LD_DEBUG=files pmconv validate --http user.json ann.json 2>&1 | grep -c libcurl", 1,
             "0\n", ""}});
    EXPECT_EQ(server.take_log(), "");
    expect({{"pmconv validate -q far.json ann.json --http", 1, "", ""}});
}

TEST_F(Http, ResolvesReferencesAfterRedirects) {
    server.serve("/latest", redirect("/v2/main.json"));
    server.serve("/v2/main.json", {200, R"({"$defs": {"a": {"$ref": "part.yaml"}}})"});
    server.serve("/v2/part.yaml", {200, "type: array\n"});
    expect_verdict("/latest#/$defs/a", false, "/latest 302;/v2/main.json 200;/v2/part.yaml 200;");
}

TEST_F(Http, RefusesWhatItMustNotFollow) {
    const std::string local = "file://" + (home / "work/user.json").string();
    const Port unheard;
    const std::pair<Page, const char *> cases[] = {
        {redirect("/s"), "(10) redirects"},
        {redirect(local), "a redirect may lead only to"},
        {redirect("ftp://" + unheard.host + "/s"), "a redirect may lead only to"},
        {{200, R"({"$ref": ")" + local + "\"}"}, "cannot refer to local files"},
        {{404, ACCEPTS_ANN}, "HTTP status 404"},
        {{500, ACCEPTS_ANN}, "HTTP status 500"},
        {{304}, "HTTP status 304"},
        {{200, "{}", "Content-Length: 9\r\n"}, "cannot fetch it"},
        {{200, "<html>", "Content-Type: text/html\r\n"}, "HTML"},
        {{200, std::string(100000, ' ') + "{}"}, "1000 bytes (limit fetch-bytes)"}};
    for (const auto &[page, cause] : cases) {
        server.serve("/s", page);
        expect({{"rm -rf ~/.cache; " + validate("/s") + "--limit fetch-bytes=1000", 2, "",
                 std::string("...error: ...") + cause + "..."}});
    }
    server.serve("/slow", {NEVER_ANSWER});
    expect({{validate("/slow") + "--limit fetch-seconds=1", 2, "", "...(limit fetch-seconds)..."},
            {"pmconv convert --http " + unheard.url("/s"), 2, "", "...cannot fetch it: ..."}});
}

TEST_F(Http, LimitsTheSizeAfterDecompression) {
    server.serve("/s",
                 {200, run("printf '%50000s{}' '' | gzip").out, "Content-Encoding: gzip\r\n"});
    expect({{validate("/s") + "--limit fetch-bytes=50001", 2, "", "...fetch-bytes..."},
            {validate("/s") + "--limit fetch-bytes=50002", 0, "...true...", ""}});
}

TEST_F(Http, AsksWhetherItsCopyIsCurrent) {
    server.serve("/s", tagged(ACCEPTS_ANN, "one"));
    expect_verdict("/s", true, "/s 200;");
    expect_verdict("/s", true, "/s 304;");
    server.serve("/s", tagged(REFUSES_ANN, "two"));
    expect_verdict("/s", false, "/s 200;");
    expect_verdict("/s", false, "/s 304;");

    server.serve("/s", redirect("/other"));
    server.serve("/other", tagged(ACCEPTS_ANN, "two"));
    expect_verdict("/s", true, "/s 302;/other 304;/s 302;/other 200;");

    expect({{"stat -c %a ~/.cache/pmconv/http; truncate -s -3 ~/.cache/pmconv/http/*", 0, "700\n",
             ""}});
    expect_verdict("/s", true, "/s 302;/other 200;");

    const std::string date = "Tue, 01 Sep 2020 00:00:00 GMT";
    server.serve("/dated", {200, ACCEPTS_ANN, "Last-Modified: " + date + "\r\n",
                            "If-Modified-Since: " + date});
    expect_verdict("/dated", true, "/dated 200;");
    expect_verdict("/dated", true, "/dated 304;");
}

TEST_F(Http, UsesItsCopyWhenTheServerIsDown) {
    const Row stale{validate("/s"), 0, "...true...", "...: warning: using the cached copy..."};
    const Row failure{validate("/s"), 2, "", "...cannot fetch it..."};
    const std::pair<Page, Row> steps[] = {
        {{200, ACCEPTS_ANN, "Cache-Control: private, no-store\r\n"}, {validate("/s"), 0, "..."}},
        {{HANG_UP}, failure},
        {{200, ACCEPTS_ANN}, {validate("/s"), 0, "..."}},
        {{HANG_UP}, stale},
        {{HANG_UP}, {validate("/s") + "--strict -q", 1}},
        {{HANG_UP}, {"XDG_CACHE_HOME=$PWD " + validate("/s"), 2, "", "..."}},
        {{200, "<html>", "Content-Type: text/html\r\n"}, {validate("/s"), 2, "", "...HTML..."}},
        {{403}, failure},
        {{503}, stale},
        {{404}, failure},
        {{503}, failure},
        {{200, ACCEPTS_ANN}, {validate("/s"), 0, "..."}},
        {{200, ACCEPTS_ANN, "Cache-Control: no-store\r\n"}, {validate("/s"), 0, "..."}},
        {{503}, failure},
        {{200, ACCEPTS_ANN, "Cache-Control: max-age=0, Must-Revalidate\r\n"},
         {validate("/s"), 0, "..."}},
        {{503}, {validate("/s"), 2, "", "...forbids using the cached copy..."}},
        {{304, "", "Cache-Control: no-cache=\"Set-Cookie\"\r\n"}, {validate("/s"), 0, "..."}},
        {{503}, stale},
        {{304, "", "Cache-Control: no-cache\r\n"}, {validate("/s"), 0, "..."}},
        {{304}, {validate("/s"), 0, "..."}},
        {{HANG_UP}, failure},
        {{200, ACCEPTS_ANN}, {"XDG_CACHE_HOME=$PWD/ann.json " + validate("/s"), 0, "..."}}};
    for (const auto &[page, row] : steps) {
        server.serve("/s", page);
        expect({row});
    }
}

TEST_F(Http, HonoursProxyVariables) {
    Server proxy;
    proxy.serve(server.url("/s"), {200, REFUSES_ANN});
    server.serve("/s", {200, ACCEPTS_ANN});
    const std::string through = "http_proxy=" + proxy.url(" ");
    expect({{through + validate("/s") + "-q", 1, "", ""},
            {through + "no_proxy=127.0.0.1 " + validate("/s") + "-q", 0, "", ""}});
}

TEST_F(Http, VerifiesCertificates) {
    if (run("command -v openssl").status) GTEST_SKIP() << "needs the openssl program";
    server.serve("/s", {200, ACCEPTS_ANN});
    write("schema", std::string("HTTP/1.0 200 OK\r\n\r\n") + ACCEPTS_ANN);
    write("down", "HTTP/1.0 302 Found\r\nLocation: " + server.url("/s") + "\r\n\r\n");
    expect(
        {{R"(openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test \
                    -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out own.pem 2>/dev/null
                mkfifo said
                openssl s_server -accept 127.0.0.1:0 -key key.pem -cert own.pem -HTTP >said 2>&1 &
                trap "kill $!" EXIT
                exec 3<said
                while read -r word host <&3 && [ "$word" != ACCEPT ]; do :; done
                [ "$word" = ACCEPT ] || exit 9
                try() { pmconv validate -q --http "https://$host/$1" ann.json 2>&1; echo "status $?"; }
                CURL_CA_BUNDLE=own.pem try schema
                try schema
                SSL_CERT_FILE=own.pem try down)",
          0, "status 0\n...certificate...status 2\n...a redirect may lead only...status 2\n", ""}});
    EXPECT_EQ(server.take_log(), "");
}

} // namespace pmtest
