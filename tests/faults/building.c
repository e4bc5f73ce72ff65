/* Building, decoding, encoding and plans. */
#include <string.h>

#include "tests/faults/faults.h"

typedef struct score {
    uint8_t points;
} score;

static bool read_score(const uint8_t *wire, score *value, pm_arena *arena, pm_buffer *why) {
    (void)arena;
    value->points = *wire;
    if (*wire == 13) pm_buffer_puts(why, "unlucky");
    return *wire != 13;
}

static bool write_score(const score *value, uint8_t *wire, pm_arena *arena, pm_buffer *why) {
    (void)arena, (void)why;
    *wire = value->points;
    return true;
}

PM_MAPPED(score, uint8_t, read_score, write_score);
PM_MAP(score_map, score);

typedef struct move move;
PM_DECLARE(move);
PM_ARRAY(move_list, move);

typedef struct game {
    pm_uuid id;
    pm_decimal stake;
    score_map scores;
    move_list moves;
    pm_raw_json extra;
} game;

PM_STRUCT(game) {
    PM_FIELD(id, pm_uuid);
    PM_FIELD(stake, pm_decimal, .rules = pm_message(pm_positive(it), "no free games"));
    PM_FIELD(scores, score_map);
    PM_FIELD(moves, move_list);
    PM_FIELD(extra, pm_raw_json, .optional = true);
}

struct move {
    enum { PASS, PLAY } kind;
    game side_game;
};

PM_UNION(move, "kind") {
    PM_TAG(kind);
    PM_VALUE(PASS, "pass");
    PM_CASE(PLAY, "play", side_game, game);
}

#define GAME(stake, points)                                                                        \
    "{\"id\":\"123e4567-e89b-12d3-a456-426614174000\",\"stake\":" #stake                           \
    ",\"scores\":{\"a\":" #points "},\"moves\":[{\"kind\":\"pass\"}],\"extra\":[1e400,{\"b\":2}]}"

static pm_schema *imported;
static pm_codec *codec;

static bool is_short(const pm_value *value, void *data, pm_buffer *why) {
    (void)data, (void)why;
    return value->size < 4;
}

static bool building(pm_buffer *out, pm_report *report) {
    pm_builder *b = pm_builder_new(context);
    pm_define_all(b, imported);
    const pm_spec *name = pm_matching(pm_matching(pm_string(b), "a"), "b");
    name = pm_message(pm_among(pm_custom(name, "short", is_short, NULL), PM_STRINGS("ab")), "m");
    const pm_spec *root = pm_required(pm_object(b), "name", pm_nullable(name));
    root = pm_optional(root, "pair", pm_tuple(b, PM_SPECS(pm_ref(b, "A"), pm_embed(b, imported))));
    root = pm_when(root, pm_ref(b, "Leaf"), pm_maximum(pm_any(b), UINT64_MAX), pm_never(b));
    pm_define(b, "Leaf", pm_not(pm_not(pm_null(b))));
    pm_schema *schema = pm_build(b, pm_closed(root), report);
    pm_builder_free(b);
    return record_schema(schema, out, report);
}

static bool declaring(pm_buffer *out, pm_report *report) {
    pm_builder *builder = pm_builder_new(context);
    pm_codec *made = pm_codec_new(builder, PM_TYPE(game), report);
    pm_schema *schema = pm_schema_ref(pm_codec_schema(made));
    pm_codec_free(made);
    pm_builder_free(builder);
    return record_schema(schema, out, report);
}

static bool decoding_and_encoding(pm_buffer *out, pm_report *report) {
    static const char TEXT[] = GAME(0.10000000000000000001, 7);
    game *decoded = pm_decode(codec, TEXT, strlen(TEXT), report);
    bool encoded = decoded && pm_encode(codec, decoded, out, report) == PM_OK;
    pm_decoded_free(decoded);
    return encoded;
}

static bool refusing(pm_buffer *out, pm_report *report) {
    static const char TEXT[] = GAME(0, 13);
    game *decoded = pm_decode(codec, TEXT, strlen(TEXT), report);
    bool was_decoded = decoded != NULL;
    pm_decoded_free(decoded);
    (void)out;
    return was_decoded;
}

static bool planning(pm_buffer *out, pm_report *report) {
    static const char PLAN[] =
        "{\"version\":1,\"output\":{\"object\":{\"rows\":{\"concat\":[{\"array\":{\"object\":{"
        "\"id\":\"number\",\"on\":{\"extract\":\"date\",\"default\":null},"
        "\"tag\":{\"try\":[{\"literal\":1},\"string\"]}}}}]}}},"
        "\"describe\":{\"/rows\":{\"$defName\":\"Group\"},\"/rows/*/tag\":{\"minLength\":1}},"
        "\"transforms\":[{\"nest\":{\"at\":\"/rows\",\"as\":\"more\",\"fields\":[\"on\"]}},"
        "{\"joinBy\":{\"at\":\"/rows\",\"from\":\"/"
        "rows\",\"localKey\":\"id\",\"foreignKey\":\"id\"}},"
        "{\"lookup\":{\"at\":\"/rows\",\"from\":\"/"
        "rows\",\"localKey\":\"id\",\"foreignKey\":\"id\","
        "\"as\":\"other\",\"$defName\":\"Row\"}},"
        "{\"groupBy\":{\"at\":\"/rows\",\"key\":\"tag\",\"format\":\"entries\"}}]}";
    pm_import_options options = {.size = sizeof options, .dialect = "plan"};
    return record_schema(pm_import_text(context, "plan.json", PLAN, strlen(PLAN), &options, report),
                         out, report);
}

static bool planning_in_yaml(pm_buffer *out, pm_report *report) {
    pm_import_options options = {.size = sizeof options, .dialect = "plan"};
    const char *path = "docs/examples/plans/orders.yaml";
    return record_schema(pm_import(context, path, &options, report), out, report);
}

void try_building(void) {
    static const char SOURCE[] =
        "{\"items\":{\"$ref\":\"#/$defs/A\"},\"$defs\":{\"A\":{\"const\":1}}}";
    imported = pm_import_text(context, "a.json", SOURCE, strlen(SOURCE), NULL, NULL);
    pm_builder *builder = pm_builder_new(context);
    codec = pm_codec_new(builder, PM_TYPE(game), NULL);
    try_each(building, SUCCEEDS, "building");
    try_each(declaring, SUCCEEDS, "declaring");
    try_each(decoding_and_encoding, SUCCEEDS, "decoding and encoding");
    try_each(refusing, IS_REFUSED, "decoding wrong data");
    try_each(planning, SUCCEEDS, "plan in JSON");
    try_each(planning_in_yaml, SUCCEEDS, "plan in YAML");
    pm_codec_free(codec);
    pm_builder_free(builder);
    pm_schema_free(imported);
}
