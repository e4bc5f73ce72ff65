// Schemas that are more than one plain file: OpenAPI documents, linked files, older drafts.
#include "tests/program/program.hpp"

namespace pmtest {

static const char *const PETS = R"(openapi: 3.0.3
info: {title: Pets, version: "1"}
paths: {/pets: {}}
components:
  schemas:
    Pet:
      oneOf: [{$ref: "#/components/schemas/Cat"}, {$ref: "#/components/schemas/Dog"}]
      discriminator: {propertyName: kind, mapping: {cat: Cat}}
    Base: {required: [kind], discriminator: {propertyName: kind}}
    Cat: {allOf: [{$ref: "#/components/schemas/Base"}, {required: [lives]}]}
    Dog: {required: [bark]}
)";

TEST_F(Program, NeverTakesAWholeApiForASchema) {
    write("api.yaml", PETS);
    write("old.yaml", "swagger: '2.0'\npaths: {}\ndefinitions: {A: {type: string}}\n");
    write("new.yaml", "openapi: 3.2\npaths: {}\n");
    expect({{"pmconv validate api.yaml ann.json", 2, "", "...\"#/components/schemas/Pet\"\n"},
            {"pmconv check api.yaml", 0, ONE_VALID, "...hint: ...discriminator..."},
            {"pmconv validate old.yaml ann.json", 2, "", "...\"#/definitions/A\"\n"},
            {"pmconv validate 'old.yaml#/definitions/A' ann.json -q", 1, "", ""},
            {"pmconv convert new.yaml", 0, "...", "...holds no schemas..."}});
}

TEST_F(Program, HonoursADiscriminator) {
    write("api.yaml", PETS);
    expect({{R"(echo '{"kind": "cta"}' | pmconv validate 'api.yaml#/components/schemas/Pet' -)", 1,
             R"(...$.kind: expected "cat" or "Dog", found "cta"; did you mean "cat"?...)",
             "...hint: ..."},
            {"pmconv convert api.yaml --merge --to openapi-3.0 -q", 0,
             R"(..."Cat": {..."$ref": "#/components/schemas/Base"..."Dog": {...)", ""}});
}

TEST_F(Program, ConvertsFilesThatReferToEachOther) {
    write("old/common.json", R"({"definitions": {"a": {"items": [{"type": "null"}]}}})");
    write("old/main.json", R"({"items": {"$ref": "common.json#/definitions/a"}})");
    write("old/deep.json", R"({"$ref": "common.json#/definitions/a/items/0"})");
    const std::string convert = "pmconv convert --from draft-07 --strict ";
    expect({{"mkdir new; for f in common main; do " + convert +
                 "old/$f.json --set outside=converted -o new/$f.json; done",
             0, "", ""},
            {"echo '[[1]]' | pmconv validate new/main.json -", 1, "...expected null...", ""},
            {convert + "old/deep.json --set outside=converted", 1, "", "...may move..."},
            {convert + "old/main.json --set outside=converted --to openapi-3.1", 2, "",
             "...--bundle\n"},
            {"cp old/main.json new; pmconv check new/main.json", 1, "...did you mean \"$defs\"?...",
             ""}});
}

TEST_F(Program, PointsToTheDraftThatWasMeant) {
    expect({{R"(echo '{"items": [{}]}' | pmconv convert -)", 2, "", "...say which with --from..."},
            {R"(echo '{"items": 1}' | pmconv convert -)", 2, "", "...not 1\n"},
            {R"(echo '{"const": 1}' | pmconv check - --from draft-04)", 0, ONE_VALID,
             "...in draft-04, though draft-06 has it\n..."}});
}

TEST_F(Program, TakesReferencesAsPeopleWriteThem) {
    write("lib/a[1].json", "false");
    const auto refer = [](const std::string &uri, const std::string &options = "") {
        return Row{"echo \"{\\\"\\$ref\\\": \\\"" + uri +
                       "\\\"}\" | pmconv validate - ann.json -q " + options,
                   1, "", ""};
    };
    expect({refer("lib/a[1].json"), refer("file:$PWD/lib/a[1].json"),
            refer("file://localhost$PWD/lib/a[1].json"),
            refer("http://Example.com/é/a[1].json", "--map http://Example.com/é/=lib")});
}

} // namespace pmtest
