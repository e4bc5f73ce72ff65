#include "plugins/readers/common/unicode.h"

size_t utf8_decode(const char *at, uint32_t *code) {
    static const uint32_t SMALLEST[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    *code = (unsigned char)*at;
    if (*code < 0x80) return 1;
    if (*code < 0xC0 || *code > 0xF4) return 0;
    size_t size = 2 + (size_t)(*code >= 0xE0) + (size_t)(*code >= 0xF0);
    *code &= 0x7FU >> size;
    for (size_t i = 1; i < size; i++) {
        if ((at[i] & 0xC0) != 0x80) return 0;
        *code = *code << 6 | (at[i] & 0x3FU);
    }
    return *code < SMALLEST[size] || *code > LAST_CODE_POINT || is_surrogate(*code) ? 0 : size;
}

static uint32_t join_pair(pm_buffer *out, uint32_t low) {
    if (low < 0xDC00 || low > 0xDFFF || out->size < 3) return low;
    const char *last = out->bytes + out->size - 3;
    if (last[0] != '\xED' || (last[1] & 0xF0) != 0xA0) return low;
    uint32_t high = (last[1] & 0xFU) << 6 | (last[2] & 0x3FU);
    pm_buffer_truncate(out, out->size - 3);
    return 0x10000 + (high << 10) + (low & 0x3FF);
}

void utf8_append(pm_buffer *out, uint32_t code) {
    static const unsigned char LEADS[] = {0, 0, 0xC0, 0xE0, 0xF0};
    code = join_pair(out, code);
    size_t size = 1 + (size_t)(code >= 0x80) + (size_t)(code >= 0x800) + (size_t)(code >= 0x10000);
    char bytes[4];
    for (size_t i = size - 1; i; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(LEADS[size] | code);
    pm_buffer_append(out, bytes, size);
}

bool read_hex(const char *at, size_t digits, uint32_t *code) {
    *code = 0;
    for (size_t i = 0; i < digits; i++) {
        if (digit_value(at[i]) == 16) return false;
        *code = *code << 4 | digit_value(at[i]);
    }
    return true;
}
