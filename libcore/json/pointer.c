#include "libcore/json/pointer.h"

#include <pmconv/json.h>

#include "libcore/support/text.h"

enum { LONGEST_INDEX = 10 };

void pm_pointer_append(pm_buffer *pointer, const char *token, size_t size) {
    size_t written = 0;
    pm_buffer_append(pointer, "/", 1);
    for (size_t i = 0; i < size; i++) {
        if (token[i] != '~' && token[i] != '/') continue;
        pm_buffer_append(pointer, token + written, i - written);
        pm_buffer_append(pointer, token[i] == '~' ? "~0" : "~1", 2);
        written = i + 1;
    }
    if (written < size) pm_buffer_append(pointer, token + written, size - written);
}

bool pointer_next(pm_text *pointer, pm_text *token) {
    if (!pointer->size || pointer->bytes[0] != '/') return false;
    const char *start = pointer->bytes + 1;
    const char *slash = memchr(start, '/', pointer->size - 1);
    *token = (pm_text){start, slash ? (size_t)(slash - start) : pointer->size - 1};
    *pointer = (pm_text){start + token->size, pointer->size - 1 - token->size};
    return true;
}

static bool names(pm_text token, pm_text key) {
    size_t at = 0;
    for (size_t i = 0; i < key.size; i++) {
        char wanted = key.bytes[i];
        if (wanted == '~' || wanted == '/') {
            if (at == token.size || token.bytes[at++] != '~') return false;
            wanted = wanted == '~' ? '0' : '1';
        }
        if (at == token.size || token.bytes[at++] != wanted) return false;
    }
    return at == token.size;
}

static size_t index_of(pm_text token) {
    if (!token.size || token.size > LONGEST_INDEX) return SIZE_MAX;
    if (token.size > 1 && token.bytes[0] == '0') return SIZE_MAX;
    size_t index = 0;
    for (size_t i = 0; i < token.size; i++) {
        if (token.bytes[i] < '0' || token.bytes[i] > '9') return SIZE_MAX;
        index = index * 10 + (size_t)(token.bytes[i] - '0');
    }
    return index;
}

size_t pointer_find(const pm_value *container, pm_text token) {
    if (container->kind == PM_ARRAY) {
        size_t index = index_of(token);
        return index < container->size ? index : SIZE_MAX;
    }
    for (size_t i = 0; container->kind == PM_OBJECT && i < container->size; i++) {
        if (names(token, text_of_key(&container->as.members[i]))) return i;
    }
    return SIZE_MAX;
}

const pm_value *pm_pointer_get(const pm_value *root, const char *pointer, size_t size) {
    pm_text rest = {pointer, size};
    for (pm_text token; root && pointer_next(&rest, &token);) {
        size_t index = pointer_find(root, token);
        root = index == SIZE_MAX ? NULL : part_at(root, index);
    }
    return rest.size ? NULL : root;
}
