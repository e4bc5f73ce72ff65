#include "libcore/json/encoding.h"

#include "libcore/support/text.h"

const char *encoding_shown(pm_text text, bool *has_mark) {
    const unsigned char *at = (const unsigned char *)text.bytes;
    if (text.size >= 4 && !at[0] && !at[1] && (at[2] == 0xFE || (!at[2] && at[3]))) {
        *has_mark = at[2];
        return "UTF-32BE";
    }
    if (text.size < 2) return NULL;
    *has_mark = at[0] >= 0xFE;
    if ((at[0] == 0xFF && at[1] == 0xFE) || (at[0] && at[0] < 0x80 && !at[1])) {
        return text.size >= 4 && !at[2] && !at[3] ? "UTF-32LE" : "UTF-16LE";
    }
    return (at[0] == 0xFE && at[1] == 0xFF) || (!at[0] && at[1]) ? "UTF-16BE" : NULL;
}

static struct displaced decode_alone(iconv_t decoder, char byte) {
    struct displaced result = {.byte = byte};
    char *in = &byte;
    char *out = result.decoded;
    size_t in_left = 1;
    size_t out_left = sizeof result.decoded - 1;
    iconv(decoder, &in, &in_left, &out, &out_left);
    iconv(decoder, NULL, NULL, &out, &out_left);
    return result;
}

void displaced_find(displaced_syntax *self, iconv_t decoder) {
    /* EBCDIC has all the punctuation, in other places. */
    if (*decode_alone(decoder, 'a').decoded != 'a') return;
    for (const char *byte = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"; *byte; byte++) {
        struct displaced found = decode_alone(decoder, *byte);
        if (*found.decoded & 0x80) self->items[self->count++] = found;
    }
}

size_t displaced_restore(const displaced_syntax *self, char *text, size_t size) {
    if (!self->count) return size;
    size_t kept = 0;
    for (size_t at = 0; at < size;) {
        size_t i = text[at] & 0x80 ? 0 : self->count;
        pm_text rest = {text + at, size - at};
        while (i < self->count && !text_starts_with(rest, self->items[i].decoded)) i++;
        if (i < self->count) {
            text[kept++] = self->items[i].byte;
            at += strlen(self->items[i].decoded);
        } else {
            text[kept++] = text[at++];
        }
    }
    return kept;
}
