/* Building JSON in an arena, so that writers need no error paths. */
#include "plugins/kit/fitting/fit.h"

const unsigned FIT_TYPES[FIT_TYPE_COUNT] = {FIT_STRINGS, PM_MASK_NUMBERS, FIT_BOOLEANS,
                                            FIT_ARRAYS,  FIT_OBJECTS,     FIT_NULLS};

static json_t *kept(pm_arena *arena, json_t *value) { return pm_arena_keep(arena, value); }

json_t *fit_object(pm_arena *arena) { return kept(arena, json_object()); }

json_t *fit_array(pm_arena *arena) { return kept(arena, json_array()); }

json_t *fit_string(pm_arena *arena, pm_text text) {
    return kept(arena, json_stringn_nocheck(text.size ? text.bytes : "", text.size));
}

json_t *fit_word(pm_arena *arena, const char *text) {
    return text ? fit_string(arena, fit_text(text)) : kept(arena, NULL);
}

json_t *fit_count(pm_arena *arena, uint64_t count) {
    return kept(arena, json_integer(count > INT64_MAX ? INT64_MAX : (json_int_t)count));
}

json_t *fit_string_from(pm_arena *arena, pm_buffer *text) {
    json_t *string =
        text->failed ? kept(arena, NULL) : fit_string(arena, (pm_text){text->bytes, text->size});
    pm_buffer_release(text);
    return string;
}

void fit_put_at(pm_arena *arena, json_t *object, pm_text key, const json_t *value) {
    if (json_object_setn_nocheck(object, key.size ? key.bytes : "", key.size, (json_t *)value)) {
        kept(arena, NULL);
    }
}

void fit_put(pm_arena *arena, json_t *object, const char *key, const json_t *value) {
    fit_put_at(arena, object, fit_text(key), value);
}

void fit_put_all(pm_arena *arena, json_t *object, const json_t *from) {
    pm_text key = {0};
    const json_t *value = NULL;
    json_object_keylen_foreach ((json_t *)from, key.bytes, key.size, value) {
        fit_put_at(arena, object, key, value);
    }
}

void fit_push(pm_arena *arena, json_t *array, const json_t *item) {
    if (json_array_append(array, (json_t *)item)) kept(arena, NULL);
}

json_t *fit_with(pm_arena *arena, const char *key, const json_t *value) {
    json_t *object = fit_object(arena);
    fit_put(arena, object, key, value);
    return object;
}

json_t *fit_only(pm_arena *arena, const json_t *item) {
    json_t *array = fit_array(arena);
    fit_push(arena, array, item);
    return array;
}

json_t *fit_spell(pm_arena *arena, const json_t *value) {
    pm_buffer text = {0};
    if (value) pm_json_write(&text, value, PM_LAYOUT_COMPACT);
    return fit_string_from(arena, &text);
}

static void release_scratch(void *scratch) { pm_arena_free(*(pm_arena **)scratch); }

pm_arena **fit_scratch(pm_arena *owner) {
    pm_arena **scratch = pm_arena_alloc(owner, 1, sizeof *scratch);
    if (!scratch || !pm_arena_defer(owner, release_scratch, scratch)) return NULL;
    *scratch = pm_arena_new();
    return scratch;
}

void fit_drop(pm_arena *owner, pm_arena **scratch) {
    if (pm_arena_failed(*scratch)) kept(owner, NULL);
    pm_arena_free(*scratch);
    *scratch = pm_arena_new();
}
