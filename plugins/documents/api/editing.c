#include "plugins/documents/api/editing.h"

#include <stdlib.h>

enum { LONGEST_CHAIN_OF_REFERENCES = 16 };

void set_member(editor *self, json_t *object, const char *name, json_t *value) {
    if (!json_is_object(object)) {
        json_decref(value);
    } else if (json_object_set_new_nocheck(object, name, value)) {
        pm_arena_keep(self->arena, NULL);
    }
}

void rename_member(editor *self, json_t *object, const char *name, const char *to) {
    json_t *before = pm_arena_keep(self->arena, pm_json_copy(object));
    if (before) json_object_clear(object);
    pm_text key = {0};
    json_t *value = NULL;
    json_object_keylen_foreach (before, key.bytes, key.size, value) {
        pm_text now = key.size == strlen(name) && !strcmp(key.bytes, name) ? text_of(to) : key;
        if (json_object_setn_nocheck(object, now.bytes, now.size, value))
            pm_arena_keep(self->arena, NULL);
    }
}

const char *local_pointer(editor *self, const json_t *object) {
    const char *text = json_string_value(json_object_get(object, "$ref"));
    char *pointer = text && *text == '#' ? pm_arena_copy(self->arena, text, strlen(text)) : NULL;
    size_t size = 0;
    for (const char *at = pointer ? text + 1 : ""; *at; at++) {
        bool is_escape = *at == '%' && strspn(at + 1, "0123456789abcdefABCDEF") >= 2;
        pointer[size++] =
            (char)(is_escape ? strtol((const char[]){at[1], at[2], 0}, NULL, 16) : *at);
        at += is_escape ? 2 : 0;
    }
    if (pointer) pointer[size] = '\0';
    return pointer;
}

static json_t *at_pointer(editor *self, const char *pointer) {
    json_t *value = self->document;
    char *token = pm_arena_copy(self->arena, pointer, strlen(pointer));
    while (value && token && *pointer == '/') {
        size_t size = 0;
        for (pointer++; *pointer && *pointer != '/'; pointer++) {
            bool is_escape = *pointer == '~' && (pointer[1] == '0' || pointer[1] == '1');
            token[size++] = (char)(is_escape ? (*++pointer == '1' ? '/' : '~') : *pointer);
        }
        token[size] = '\0';
        value = json_is_array(value) ? json_array_get(value, strtoul(token, NULL, 10))
                                     : json_object_get(value, token);
    }
    return token && !*pointer ? value : NULL;
}

json_t *local_target(editor *self, json_t *object) {
    for (size_t i = 0; i < LONGEST_CHAIN_OF_REFERENCES; i++) {
        const char *pointer = local_pointer(self, object);
        json_t *target = pointer ? at_pointer(self, pointer) : NULL;
        if (!json_is_object(target)) break;
        object = target;
    }
    return object;
}

void inline_reference(editor *self, json_t *object) {
    json_t *target = local_target(self, object);
    if (json_object_get(target, "$ref")) return;
    json_t *copy = target == object ? NULL : pm_arena_keep(self->arena, pm_json_copy(target));
    if (!copy) return;
    json_object_del(object, "$ref");
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (copy, name, value) {
        if (!json_object_get(object, name)) set_member(self, object, name, json_incref(value));
    }
}

/* The recursion is as deep as the document, which the reader's limit bounds. */
void each_reference(editor *self, json_t *value, reference_visit *visit, void *data) {
    if (json_is_string(json_object_get(value, "$ref"))) visit(self, value, data);
    for (size_t i = 0; i < json_array_size(value); i++)
        each_reference(self, json_array_get(value, i), visit, data);
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        each_reference(self, json_object_iter_value(at), visit, data);
    }
}
