/* Fails each allocation in turn while building, decoding, encoding and reading a plan. Each failure
 * must give an error or the usual result, and leave no memory behind. */
#include <pmconv/pmconv.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef __has_feature
#define __has_feature(name) 0 /* NOLINT(bugprone-reserved-identifier) */
#endif

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) &&       \
    !__has_feature(address_sanitizer) && !__has_feature(thread_sanitizer)
#define REPLACES_ALLOCATOR 1
#else
#define REPLACES_ALLOCATOR 0
#endif

enum { SKIPPED = 77 };

/* The compiler takes calls of malloc to leave our variables alone. */
static volatile long countdown; /* the allocation that brings it to zero fails */
static volatile long live_blocks;

#if REPLACES_ALLOCATOR
/* NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
void *__libc_realloc(void *block, size_t size);
void *__libc_calloc(size_t count, size_t size);
void __libc_free(void *block);

static bool must_fail(void) { return countdown > 0 && --countdown == 0; }

PM_API void *realloc(void *block, size_t size) {
    void *moved = must_fail() ? NULL : __libc_realloc(block, size ? size : 1);
    live_blocks += moved && !block;
    return moved;
}

PM_API void *calloc(size_t count, size_t size) {
    void *block = must_fail() ? NULL : __libc_calloc(count, size);
    live_blocks += block != NULL;
    return block;
}

PM_API void *malloc(size_t size) {
    void *block = must_fail() ? NULL : __libc_realloc(NULL, size);
    live_blocks += block != NULL;
    return block;
}

PM_API void free(void *block) {
    live_blocks -= block != NULL;
    __libc_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
#endif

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

static pm_context *context;
static pm_schema *imported;
static pm_codec *codec;

/* Each returns whether it succeeded, and appends what it made. */
typedef bool scenario(pm_buffer *out, pm_report *report);

/* A failed allocation is always a report's last entry. */
static bool lacked_memory(const pm_report *report) {
    const pm_diagnostic *last = pm_report_at(report, pm_report_count(report) - 1);
    return pm_report_status(report) == PM_ERROR_MEMORY ||
           (last && !strcmp(last->code, "out-of-memory"));
}

static bool export_and_free(pm_schema *schema, pm_buffer *out, pm_report *report) {
    /* Conversion is only the way to see the result, so it is spared. */
    long remaining = countdown;
    countdown = 0;
    bool exported = schema && pm_convert(schema, NULL, out, report) == PM_OK;
    countdown = remaining;
    pm_schema_free(schema);
    return exported;
}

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
    return export_and_free(schema, out, report);
}

static bool declaring(pm_buffer *out, pm_report *report) {
    pm_builder *builder = pm_builder_new(context);
    pm_codec *made = pm_codec_new(builder, PM_TYPE(game), report);
    pm_schema *schema = pm_schema_ref(pm_codec_schema(made));
    pm_codec_free(made);
    pm_builder_free(builder);
    return export_and_free(schema, out, report);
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
    pm_decoded_free(decoded);
    for (size_t i = 0; i < pm_report_count(report); i++) {
        pm_buffer_puts(out, pm_report_at(report, i)->message);
    }
    if (out->failed) pm_report_no_memory(report);
    return !lacked_memory(report);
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
    /* It has no name, since uriparser leaks when normalising a file's URI runs out of memory. */
    pm_import_options options = {.size = sizeof options, .dialect = "plan"};
    return export_and_free(pm_import_text(context, NULL, PLAN, strlen(PLAN), &options, report), out,
                           report);
}

/* NULL, or what went wrong when the nth allocation failed. */
static const char *try_failing(scenario *run, long nth, const char *usual, bool *was_reached) {
    long blocks = live_blocks;
    pm_report *report = pm_report_new();
    pm_buffer out = {0};
    countdown = nth;
    bool succeeded = run(&out, report);
    *was_reached = countdown == 0;
    countdown = 0;
    const char *fault = NULL;
    if (succeeded && strcmp(pm_buffer_text(&out), usual)) fault = "a wrong result";
    if (!succeeded && !lacked_memory(report)) fault = "no error of memory";
    pm_buffer_release(&out);
    pm_report_free(report);
    return !fault && live_blocks != blocks ? "a leak" : fault;
}

static bool survives(const char *name, scenario *run) {
    pm_report *report = pm_report_new();
    pm_buffer usual = {0};
    bool survived = run(&usual, report) && usual.size;
    long nth = 0;
    for (bool was_reached = survived; was_reached;) {
        const char *fault = try_failing(run, ++nth, usual.bytes, &was_reached);
        if (fault) printf("%s: failing allocation %ld gave %s\n", name, nth, fault);
        survived &= !fault;
    }
    printf("%s: %ld allocations failed in turn\n", name, nth - 1);
    pm_buffer_release(&usual);
    pm_report_free(report);
    return survived && nth > 1;
}

int main(void) {
    static const char SOURCE[] =
        "{\"items\":{\"$ref\":\"#/$defs/A\"},\"$defs\":{\"A\":{\"const\":1}}}";
    if (!REPLACES_ALLOCATOR) {
        puts("Skipped: this needs glibc's allocator, without a sanitizer.");
        return SKIPPED;
    }
    context = pm_context_new_default(NULL);
    imported = pm_import_text(context, "a.json", SOURCE, strlen(SOURCE), NULL, NULL);
    pm_builder *builder = pm_builder_new(context);
    codec = pm_codec_new(builder, PM_TYPE(game), NULL);

    bool passed = survives("building", building);
    passed &= survives("declaring", declaring);
    passed &= survives("decoding and encoding", decoding_and_encoding);
    passed &= survives("refusing", refusing);
    passed &= survives("planning", planning);

    pm_codec_free(codec);
    pm_builder_free(builder);
    pm_schema_free(imported);
    pm_context_free(context);
    return !passed;
}
