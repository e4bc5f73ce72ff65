// Documents that hold schemas: what is found in them, how it is named, and how they are written.
#include "tests/documents/files.hpp"

namespace pmtest {
namespace {

using Documents = Files;

std::string openapi(const char *version) {
    return std::string("openapi: ") + version + "\ninfo: {title: t, version: '1'}\n";
}

const char *const SHOP = R"(paths:
  /pets/{id}:
    parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
    put:
      operationId: put_pet
      parameters: [{$ref: '#/components/parameters/Dry'}]
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}
      responses:
        '200':
          description: ok
          headers: {Age: {schema: {type: integer, minimum: 0, exclusiveMinimum: true}}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}
        '404': {$ref: '#/components/responses/Missing'}
        '500': {description: no, content: {application/json: {schema: {$ref: '#/components/schemas/Fault'}}}}
      callbacks:
        done: {'{$url}': {post: {requestBody: {content: {application/json: {schema: {type: array, items: {}}}}}, responses: {'200': {description: ok}}}}}
    post:
      x-note: kept
      requestBody: {content: {multipart/form-data: {schema: {required: [photo]}}}}
      responses: {'201': {description: ok, content: {application/json: {schema: {type: string, maxLength: 9, nullable: true}}}}}
components:
  parameters:
    Dry: {name: dry, in: query, description: Only try., schema: {type: boolean}}
  responses:
    Missing: {description: no, content: {application/json: {schema: {required: [what]}}}}
  schemas:
    Pet: {type: object, required: [id, secret], properties: {id: {readOnly: true}, secret: {writeOnly: true}}}
    Fault: {type: string}
    Unused: {type: boolean}
)";

#define PET "/paths/~1pets~1{id}"
#define BODY "/content/application~1json/schema"

TEST_F(Documents, EachBodyHasATypeNamedAfterItsOperation) {
    write("api.yaml", openapi("3.0.3") + SHOP);
    for (const char *target : {"rust", "zod", "typescript"}) {
        const std::string code = to(load("api.yaml"), target);
        EXPECT_EQ(type_at("/components/schemas/Pet"), "Pet") << target;
        EXPECT_EQ(type_at(PET "/put/requestBody" BODY), "PutPetRequest");
        EXPECT_EQ(type_at(PET "/put/responses/200" BODY), "PutPetResponse");
        EXPECT_EQ(type_at(PET "/put/responses/500" BODY), "Fault");
        EXPECT_EQ(type_at(PET "/post/responses/201" BODY), "PostPetsIdResponse");
        EXPECT_EQ(type_at(PET "/put/callbacks/done/{$url}/post/requestBody" BODY),
                  "PutPetDoneRequest");
        EXPECT_EQ(type_at("/components/responses/Missing" BODY), "MissingResponse");
        EXPECT_TRUE(holds(code, "PutPetParameters") && holds(code, "Only try."));
        EXPECT_FALSE(holds(code, "photo"));
    }
}

TEST_F(Documents, OperationsDoNotChangeWhatDedupeMakesOfComponents) {
    const char *const paths = R"(paths:
  /a:
    post:
      operationId: add
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/A'}}}}
      responses:
        '200':
          description: ok
          content: {application/json: {schema: {properties: {
            state: {enum: [1, 2, 3, 4]}, own: {enum: [5, 6, 7, 8]},
            from: {enum: [a, b, c, d]}, to: {enum: [a, b, c, d]}}}}}
)";
    const char *const components = R"(components:
  schemas:
    A: {required: [id], properties: {id: {readOnly: true}, status: {enum: [1, 2, 3, 4]}}}
    B: {properties: {status: {enum: [1, 2, 3, 4]}, own: {enum: [5, 6, 7, 8]}}}
)";
    write("api.yaml", openapi("3.1.0") + paths + components);
    const char *const passes[] = {"dedupe", nullptr};
    const Json output = parse(to(load("api.yaml"), "2020-12", {.passes = passes}));
    const auto member = [&](const char *definition, const char *name) {
        const json_t *of = json_object_get(json_object_get(output.get(), "$defs"), definition);
        return compact(json_object_get(json_object_get(of, "properties"), name));
    };
    for (const char *definition : {"A", "AInput", "B"})
        EXPECT_EQ(member(definition, "status"), R"({"$ref":"#/$defs/Status"})") << definition;
    EXPECT_EQ(member("B", "own"), R"({"enum":[5,6,7,8]})");
    EXPECT_EQ(member("AddResponse", "state"), R"({"$ref":"#/$defs/Status"})");
    EXPECT_EQ(member("AddResponse", "to"), R"({"$ref":"#/$defs/From"})");
}

TEST_F(Documents, ASchemaUnderAnOperationHasItsDirection) {
    write("api.yaml", openapi("3.0.3") + SHOP);
    const std::vector<const char *> values = {R"({"secret":1})", R"({"id":1})"};
    EXPECT_EQ(verdicts(load("api.yaml#" PET "/put/requestBody" BODY), values), "VI");
    EXPECT_EQ(verdicts(load("api.yaml#" PET "/put/responses/200" BODY, REQUEST), values), "IV");
    EXPECT_EQ(verdicts(load("api.yaml#/components/schemas/Pet"), values), "II");
    const std::string all = to(load("api.yaml"), "2020-12");
    EXPECT_EQ(at(all, "/$defs/PutPetRequest/$ref"), R"("#/$defs/PetInput")");
    EXPECT_EQ(at(all, "/$defs/PetInput/required"), R"(["secret"])");
    EXPECT_EQ(at(all, "/$defs/Pet/required"), R"(["id","secret"])");
    EXPECT_EQ(at(all, "/$defs/PutPetParameters/required"), R"(["id"])");
}

TEST_F(Documents, OnlyKeepsWhatOneOperationOrDefinitionNeeds) {
    write("api.yaml", openapi("3.0.3") + SHOP);
    const char *const put[] = {"put_pet", nullptr};
    const char *const post[] = {"POST /pets/{id}", nullptr};
    const char *const slip[] = {"put_pett", nullptr};
    std::string out = to(load("api.yaml"), "typescript", {.only = post});
    EXPECT_TRUE(holds(out, "photo"));
    EXPECT_FALSE(holds(out, "secret"));
    out = to(load("api.yaml"), "openapi-3.1", {.only = put});
    EXPECT_EQ(at(out, PET "/post") + at(out, "/components/schemas/Unused"), "");
    EXPECT_NE(at(out, "/components/responses/Missing"), "");
    EXPECT_EQ(at(to(load("api.yaml"), "openapi-3.1", {.only = post}), "/components"),
              R"({"schemas":{}})");
    EXPECT_EQ(to(load("api.yaml"), "zod", {.only = slip}), "");
    EXPECT_TRUE(holds(said(), "did you mean \"put_pet\""));

    write(
        "s.json",
        R"({"type":"array","$defs":{"A":{"items":{"$ref":"#/$defs/B"}},"B":{"minimum":1},"C":{}}})");
    const char *const first[] = {"A", nullptr};
    out = to(load("s.json"), "2020-12", {.only = first});
    EXPECT_EQ(at(out, "/type") + at(out, "/$defs"),
              R"({"A":{"items":{"$ref":"#/$defs/B"}},"B":{"minimum":1}})");
}

TEST_F(Documents, AWholeDocumentComesBack) {
    write("api.yaml", openapi("3.0.1") + SHOP);
    const std::string same = to(load("api.yaml"), "openapi-3.0");
    const Document source(pm_document_load(context, written[0].c_str(), nullptr, nullptr));
    const Json expected(pm_value_to_json(pm_document_root(source.get())));
    EXPECT_EQ(at(same, ""), compact(expected.get()));
    EXPECT_EQ(said(), "");
    const std::string newer = to(load("api.yaml"), "openapi-3.1");
    EXPECT_EQ(at(newer, "/openapi"), R"("3.1.0")");
    EXPECT_EQ(at(newer, PET "/post/responses/201" BODY),
              R"({"type":["string","null"],"maxLength":9})");
    EXPECT_EQ(at(newer, PET "/put/responses/200/headers/Age/schema"),
              R"({"type":"integer","exclusiveMinimum":0})");
}

TEST_F(Documents, WhatAVersionLacksIsDeclared) {
    write("api.yaml", openapi("3.2.0") +
                          R"(jsonSchemaDialect: https://spec.openapis.org/oas/3.2/dialect/2025-09-17
webhooks:
  ping: {post: {requestBody: {content: {application/json: {schema: {const: 1}}}}}}
paths:
  /a:
    query: {responses: {'200': {description: ok}}}
    get:
      parameters: [{name: q, in: querystring, content: {text/plain: {}}}]
      responses: {'200': {content: {application/jsonl: {$ref: '#/components/mediaTypes/Lines'}}}}
components:
  mediaTypes:
    Lines: {itemSchema: {type: 'null'}}
  securitySchemes: {peer: {type: mutualTLS}}
  schemas:
    Ping: {$ref: '#/webhooks/ping/post/requestBody/content/application~1json/schema'}
    Node: {xml: {nodeType: text}}
)");
    const std::string out = to(load("api.yaml"), "openapi-3.0");
    EXPECT_EQ(at(out, "/x-webhooks/ping/post/requestBody" BODY), R"({"enum":[1]})");
    EXPECT_EQ(at(out, "/components/schemas/Ping/$ref"),
              "\"#/x-webhooks/ping/post/requestBody" BODY "\"");
    EXPECT_EQ(
        at(out, "/paths/~1a/get/responses/200"),
        R"({"content":{"application/jsonl":{"x-itemSchema":{"enum":[null]}}},"description":""})");
    EXPECT_EQ(at(out, "/paths/~1a/get/parameters") + at(out, "/jsonSchemaDialect"), "[]");
    for (const char *lacking :
         {"webhooks", "\"query\"", "querystring", "itemSchema", "mutualTLS", "nodeType"}) {
        EXPECT_TRUE(holds(said(), lacking)) << lacking;
    }
    write("api.yaml", openapi("4.0.0"));
    EXPECT_FALSE(load("api.yaml"));
}

TEST_F(Documents, OutputObeysTheProse) {
    write("s.json", R"({"required":["a","a"],"properties":{"a":{"type":"string","default":null},
        "b":{"type":["integer","null"],"default":null},"c":{"readOnly":true,"writeOnly":true}}})");
    const std::string out = to(load("s.json"), "openapi-3.0", {.name = "S"});
    EXPECT_EQ(
        at(out, "/components/schemas/S"),
        R"({"required":["a"],"properties":{"a":{"type":"string","x-default":null},)"
        R"("b":{"type":"integer","nullable":true,"default":null},"c":{"x-readOnly":true,"x-writeOnly":true}}})");
}

TEST_F(Documents, ADiscriminatorOutlastsEveryDraft) {
    write("s.json", R"({"title":"Job","oneOf":[{"$ref":"#/$defs/Sms"}],"$defs":{"Sms":{}},
                       "discriminator":{"propertyName":"via","mapping":{"sms":"#/$defs/Sms"}}})");
    for (const char *draft : {"draft-04", "draft-06", "draft-07", "2019-09", "2020-12"}) {
        write("trip.json", to(load("s.json"), draft));
        EXPECT_EQ(at(to(load("trip.json"), "openapi-3.0"),
                     "/components/schemas/Job/discriminator/mapping/sms"),
                  R"("#/components/schemas/Sms")")
            << draft;
        EXPECT_EQ(said(), "");
    }
}

TEST_F(Documents, AComponentNamesTheTypeOfItsFile) {
    write("Owner.yaml", "{type: object, properties: {name: {type: string}}}");
    write("Dog.yaml", "{type: object, properties: {owner: {$ref: Owner.yaml}}}");
    write("index.yaml", "{Owner: {$ref: Owner.yaml}, Dog: {$ref: Dog.yaml}}");
    write(
        "dogs.yaml",
        R"(get: {operationId: listDogs, responses: {'200': {$ref: 'replies.yaml#/Dogs'}, '201': {$ref: 'replies.yaml#/Dogs'}}})");
    write("replies.yaml", "Dogs: {description: ok, content: {application/json: {schema: {type: "
                          "array, items: {$ref: 'api.yaml#/components/schemas/Dog'}}}}}");
    write("api.yaml",
          openapi("3.0.3") +
              "paths: {/dogs: {$ref: dogs.yaml}}\ncomponents: {schemas: {$ref: index.yaml}}");
    const std::string code = to(load("api.yaml"), "typescript");
    EXPECT_TRUE(holds(code, "owner?: Owner;") && holds(code, "ListDogsResponse = Dog[]"))
        << code << said();
    EXPECT_EQ(code.find("name?"), code.rfind("name?"));
    EXPECT_EQ(type_at("/components/schemas/Dog"), "Dog");
    EXPECT_EQ(verdicts(load("api.yaml#/components/schemas/Dog"), {R"({"owner":{"name":1}})", "{}"}),
              "IV");

    const std::string whole = to(load("api.yaml"), "openapi-3.1", {.bundle = true});
    EXPECT_FALSE(holds(whole, ".yaml")) << whole;
    EXPECT_EQ(at(whole, "/paths/~1dogs/get/responses/201/$ref"),
              R"("#/paths/~1dogs/get/responses/200")");
    EXPECT_EQ(at(whole, "/paths/~1dogs/get/responses/200" BODY "/items/$ref"),
              R"("#/components/schemas/Dog")");
}

TEST_F(Documents, ABrokenSchemaUnderAnOperationIsLeftOut) {
    write("api.yaml", openapi("3.1.0") + R"(paths:
  /a:
    get: {responses: {'200': {description: a, content: {application/json: {schema: {items: {minLength: low}}}}}}}
    put: {responses: {'200': {description: a, content: {application/json: {schema: {$ref: '#/none'}}}}}}
    post: {responses: {'200': {$ref: '#/paths/~1a/post/responses/200'}, '201': {$ref: gone.yaml}}}
components: {schemas: {Fine: {type: string}}}
)");
    const std::string code = to(load("api.yaml"), "zod");
    EXPECT_TRUE(holds(code, "Fine"));
    EXPECT_FALSE(holds(code, "Response"));
    EXPECT_TRUE(holds(said(), "5:84: left-out") && holds(said(), "6:84: left-out")) << said();
    EXPECT_EQ(at(to(load("api.yaml"), "openapi-3.1"), "/paths/~1a/put/responses/200" BODY),
              R"({"x-left-out":{"$ref":"#/none"}})");
    EXPECT_FALSE(pm_report_exact(report.get()));
    EXPECT_FALSE(load("api.yaml", {.check = true}));
    EXPECT_EQ(count(PM_ERROR), 3U) << said();
}

TEST_F(Documents, AnUnknownDialectUnderAnOperationIsLeftOutToo) {
    write("api.yaml",
          openapi("3.1.0") + "paths: {/a: {get: {parameters: [{schema: {$schema: 'urn:x'}}]}}}");
    EXPECT_TRUE(load("api.yaml"));
    EXPECT_TRUE(holds(said(), "unknown-dialect") && holds(said(), "left-out")) << said();
}

TEST_F(Documents, ReferencesCannotMakeTheWalkExplode) {
    std::string headers;
    for (int i = 0; i < 200; i++)
        headers += "h" + std::to_string(i) + ": {$ref: '#/components/headers/H'},";
    write("api.yaml", openapi("3.1.0") +
                          "components: {headers: {H: {content: {a: {encoding: {p: {headers: {" +
                          headers + "}}}}}}}}");
    const Context own(pm_context_new_default(nullptr));
    context = own.get();
    pm_context_set_limit(context, PM_LIMIT_REWRITE_NODES, 100);
    EXPECT_FALSE(load("api.yaml"));
    EXPECT_EQ(pm_report_status(report.get()), PM_ERROR_LIMIT);
}

TEST_F(Documents, Swagger) {
    write("api.yaml", R"(swagger: '2.0'
info: {title: t, version: '1'}
paths:
  /t:
    post:
      parameters:
        - {name: n, in: query, required: true, type: integer, maximum: 3}
        - {name: f, in: formData, type: file}
        - {name: b, in: body, schema: {$ref: '#/definitions/Ticket'}}
      responses: {'200': {description: ok, schema: {type: array, items: {$ref: '#/definitions/Ticket'}}}}
definitions:
  Ticket: {discriminator: kind, properties: {cost: {minimum: 0, exclusiveMinimum: true}, note: {type: string, x-nullable: true}}}
)");
    const std::vector<const char *> values = {R"({"cost":0})", R"({"cost":1})", R"({"note":null})"};
    EXPECT_EQ(verdicts(load("api.yaml#/definitions/Ticket"), values), "IVI");
    EXPECT_EQ(verdicts(load("api.yaml#/definitions/Ticket", LENIENT), values), "IVV");
    EXPECT_EQ(verdicts(load("api.yaml#/paths/~1t/post/parameters/0"), {"3", "4"}), "VI");
    const std::string out = to(load("api.yaml", {.check = true}), "2020-12");
    EXPECT_EQ(count(PM_WARNING) + count(PM_ERROR), 0U) << said();
    EXPECT_EQ(
        at(out, "/$defs/PostTParameters"),
        R"({"type":"object","properties":{"n":{"type":"integer","maximum":3},"f":{"type":"string"}},"required":["n"]})");
    EXPECT_EQ(at(out, "/$defs/PostTRequest/$ref"), R"("#/$defs/Ticket")");
}

TEST_F(Documents, AsyncApi) {
    write("v2.yaml", R"(asyncapi: 2.6.0
info: {title: t, version: '1'}
channels:
  doors: {publish: {operationId: open, message: {oneOf: [{name: Knock, payload: {items: [{type: number}]}},
          {schemaFormat: application/vnd.apache.avro;version=1.9.0, payload: {type: record}}]}}}
)");
    EXPECT_EQ(at(to(load("v2.yaml"), "2020-12"), "/$defs"),
              R"({"KnockPayload":{"prefixItems":[{"type":"number"}]}})");
    EXPECT_TRUE(holds(said(), "avro"));
    write("v3.yaml", R"(asyncapi: 3.0.0
info: {title: t, version: '1'}
components:
  messages: {opened: {headers: {required: [id]}, payload: {$ref: '#/components/schemas/Door'}}}
  schemas:
    Door: {schemaFormat: application/vnd.oai.openapi;version=3.0.0, schema: {type: string, nullable: true}}
)");
    EXPECT_EQ(verdicts(load("v3.yaml#/components/messages/opened/payload"), {"null", "1"}), "VI");
    EXPECT_EQ(at(to(load("v3.yaml"), "2020-12"), "/$defs/OpenedHeaders"), R"({"required":["id"]})");
}

std::string definition(const std::string &kind, const char *versions) {
    return "---\napiVersion: apiextensions.k8s.io/v1\nkind: CustomResourceDefinition\nspec:\n  "
           "group: g\n  names: {kind: " +
           kind + "}\n  versions:\n" + versions;
}

TEST_F(Documents, AResourceIsCheckedByItsOwnDefinition) {
    write("crds.yaml", definition("Kiln", R"(  - name: v1
    schema:
      openAPIV3Schema:
        required: [mode]
        properties:
          mode: {type: string, default: slow}
          port: {x-kubernetes-int-or-string: true, nullable: true}
          tags: {x-kubernetes-list-type: set}
          shelves: {x-kubernetes-list-type: map, x-kubernetes-list-map-keys: [name]}
  - {name: v2, storage: false, schema: {openAPIV3Schema: {required: [heat]}}}
)") + definition("Pot", "  - {name: v1, schema: {openAPIV3Schema: {x-kubernetes-validations: "
                        "[{rule: 'false'}]}}}\n"));
#define KILN R"({"apiVersion":"g/v1","kind":"Kiln",)"
    const std::vector<const char *> values = {KILN R"("port":"http"})",
                                              KILN R"("port":null})",
                                              KILN R"("port":[1]})",
                                              KILN R"("tags":[1,1]})",
                                              KILN R"("shelves":[{"name":1},{"name":2}]})",
                                              KILN R"("shelves":[{"name":1,"a":1},{"name":1}]})",
                                              R"({"apiVersion":"g/v2","kind":"Kiln"})",
                                              R"({"apiVersion":"g/v1","kind":"Pot"})",
                                              R"({"apiVersion":"g/v2","kind":"Pot"})",
                                              R"({"apiVersion":"v1","kind":"Pod"})",
                                              "{}"};
    const Schema schema = load("crds.yaml");
    EXPECT_EQ(verdicts(schema, values), "VVIIVIIVIII") << said();
    EXPECT_TRUE(holds(said(), "CEL rules are not enforced"));
    EXPECT_EQ(verdicts(import(to(schema, "2020-12")), values), "VVIIVVIVIII");
    EXPECT_TRUE(holds(said(), "not-expressible")) << said();
    EXPECT_TRUE(holds(to(schema, "rust"), "KilnV2"));
}

pm_text recognise_forms(const pm_value *top) {
    return {pm_value_member(top, "forms", 5) ? "draft-07" : nullptr, 8};
}

void list_forms(pm_listing *listing, pm_cursor top) {
    const pm_cursor forms = pm_listing_member(listing, top, "forms");
    const pm_entry entry = {
        .size = sizeof entry, .name = {"First", 5}, .flags = PM_ENTRY_COMPONENT};
    pm_listing_add(listing, pm_listing_part(listing, forms, 0), &entry);
}

TEST_F(Documents, AStrangerAddsAKind) {
    static const pm_document_kind forms = {sizeof forms, "forms", recognise_forms, list_forms};
    static const pm_plugin plugin = {PM_ABI_VERSION, "forms", "1", [](pm_registrar *registrar) {
                                         return pm_register_document(registrar, &forms);
                                     }};
    const Context own(pm_context_new());
    context = own.get();
    ASSERT_EQ(pm_context_add_plugin(context, &plugin, nullptr), PM_OK);
    pm_context_add_installed_plugin_dir(context);
    ASSERT_EQ(pm_context_load(context, nullptr), PM_OK);
    write("forms.json", R"({"forms":[{"items":[{"type":"string"}]}]})");
    EXPECT_TRUE(holds(to(load("forms.json"), "zod"), "export const First"));
    EXPECT_EQ(type_at("/forms/0"), "First");
    EXPECT_EQ(verdicts(load("forms.json#/forms/0"), {"[1]"}), "I");
}

} // namespace
} // namespace pmtest
