/* The input is a pattern, then subjects, with form feeds between them. */
#include "plugins/common/pattern/backtracker.h"
#include "tests/fuzz/fuzz.h"

static void require_agreement(pattern_answer a, pattern_answer b, const char *strict) {
    REQUIRE(a != PATTERN_NO_MEMORY && b != PATTERN_NO_MEMORY, strict);
    REQUIRE(a == b || a > PATTERN_YES || b > PATTERN_YES, strict);
}

/* The usual engine, the strict form and PCRE2 must agree. */
static void match_three_ways(pm_text source, pm_text strict, pm_text subjects) {
    pm_context *context = shared_context();
    pm_arena *arena = pm_arena_new();
    const regex *given = pattern_new(arena, context, source);
    const regex *rewritten = pattern_new(arena, context, strict);
    pattern_tree tree;
    REQUIRE(pattern_parse(arena, source, &tree) == PM_OK, strict.bytes);
    backtracker *pcre2 =
        backtracker_new(&tree, pm_context_limit(context, PM_LIMIT_PATTERN_STEPS), false);
    pm_text subject = source;
    do {
        size_t steps = 0;
        pattern_answer answer = pattern_match(given, subject.bytes, subject.size);
        require_agreement(answer, pattern_match(rewritten, subject.bytes, subject.size),
                          strict.bytes);
        require_agreement(answer, backtracker_match(pcre2, subject.bytes, subject.size, &steps),
                          strict.bytes);
    } while (next_part(&subjects, &subject));
    backtracker_free(pcre2);
    pm_arena_free(arena);
}

void fuzz_patterns(pm_text input) {
    pm_text source;
    if (!is_utf8(input) || !next_part(&input, &source)) return;
    pattern_error error;
    pm_status status = pattern_check(source, PATTERN_LENIENT, &error);
    REQUIRE(status == PM_OK || (error.cause && error.offset <= source.size), NULL);
    REQUIRE(status == PM_OK || pattern_check(source, PATTERN_STRICT, NULL) != PM_OK, error.cause);

    pm_buffer written = {0};
    REQUIRE(pattern_write_strict(&written, source) == status, NULL);
    pm_text strict = {pm_buffer_text(&written), written.size};
    if (status == PM_OK) {
        REQUIRE(pattern_check(strict, PATTERN_STRICT, NULL) != PM_ERROR_INPUT, strict.bytes);
        match_three_ways(source, strict, input);
    }

    /* Whatever is restated from another language is strict. */
    pm_text form;
    pm_buffer_truncate(&written, 0);
    status = pattern_restate(&written, source, &form);
    REQUIRE(status != PM_ERROR_MEMORY && (status || form.size), NULL);
    strict = (pm_text){pm_buffer_text(&written), written.size};
    REQUIRE(pattern_check(strict, PATTERN_STRICT, NULL) != PM_ERROR_INPUT, strict.bytes);
    pm_buffer_release(&written);
}
