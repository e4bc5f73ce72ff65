/* A search's life, and its plainest question. */
#include "plugins/kit/search/site.h"
#include "plugins/kit/search/solve.h"

static void start(pm_search *self, void *data) {
    (void)data;
    self->patterns = search_map(self);
    self->code_sets = search_map(self);
    self->declarations = search_map(self);
    scratch_start(self);
    claims_start(self);
}

pm_search *pm_search_new(pm_context *context) {
    pm_arena *arena = pm_arena_new();
    pm_search *self = pm_arena_alloc(arena, 1, sizeof *self);
    if (self) *self = (pm_search){context, arena};
    if (self && search_guarded(self, start, NULL, NULL)) return self;
    pm_arena_free(arena);
    return NULL;
}

void pm_search_free(pm_search *search) {
    if (!search) return;
    pm_buffer_release(&search->text);
    for (size_t i = 0; i < KEPT_VALIDATORS; i++) pm_validator_free(search->validators[i].validator);
    pm_arena_free(search->arena);
}

typedef struct question {
    const pm_node *accepting;
    const pm_node *refusing;
    outcome answer;
} question;

static void find(pm_search *self, void *data) {
    question *asked = data;
    const site *accepting = asked->accepting ? site_of(self, asked->accepting) : NULL;
    const site *refusing = asked->refusing ? site_of(self, asked->refusing) : NULL;
    sites_finish(self);
    claim wanted = ALL(self, accepting ? accepting->claim : CLAIM_TRUE,
                       refusing ? negated(refusing->claim) : CLAIM_TRUE);
    asked->answer = find_witness(self, wanted, asked->accepting, asked->refusing);
}

pm_search_answer pm_search_find(pm_search *search, const pm_node *accepting,
                                const pm_node *refusing, const pm_value **witness,
                                pm_report *report) {
    question asked = {accepting, refusing};
    if (!search_guarded(search, find, &asked, report)) asked.answer = doubted(NULL);
    if (witness) *witness = asked.answer.value;
    return answer_of(asked.answer.exists);
}
