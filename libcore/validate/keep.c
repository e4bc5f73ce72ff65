/* What a check works out about its schema while explaining, kept for the validator's life. Threads
 * that race each make a copy, and the first to finish is used from then on. */
#include <stdlib.h>
#include <string.h>

#include "libcore/validate/explain.h"

typedef struct keepsake {
    struct keepsake *next;
    json_t *owned;
    alignas(max_align_t) char bytes[];
} keepsake;

const void *validator_keep(const pm_validator *validator, const void **slot, pm_text bytes,
                           json_t *owned) {
    keepsake *made = malloc(sizeof *made + bytes.size);
    if (!made) {
        json_decref(owned);
        return NULL;
    }
    made->owned = owned;
    memcpy(made->bytes, bytes.bytes, bytes.size);
    const void *earlier = NULL;
    if (!__atomic_compare_exchange_n(slot, &earlier, made->bytes, false, __ATOMIC_ACQ_REL,
                                     __ATOMIC_ACQUIRE)) {
        json_decref(owned);
        free(made);
        return earlier;
    }
    made->next = atomic_exchange(&((pm_validator *)validator)->keepsakes, made);
    return made->bytes;
}

const void *pm_run_keep(pm_run *run, const void **slot, const void *bytes, size_t size) {
    evaluation *state = evaluation_of(run);
    if (!bytes || !run->explaining || !is_going(state)) return bytes;
    const void *kept = validator_keep(state->validator, slot, (pm_text){bytes, size}, NULL);
    return kept ? kept : bytes;
}

void validator_drop_keepsakes(pm_validator *validator) {
    for (keepsake *each = validator->keepsakes, *next; each; each = next) {
        next = each->next;
        json_decref(each->owned);
        free(each);
    }
}
