/* Host names of RFC 1123, and international ones of IDNA2008 (RFC 5890 to 5893).
 *
 * libidn2 judges each international label by itself. The Bidi rule also binds the other labels of
 * a name that has right-to-left text, so it is applied here, with PCRE2's character data. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <idn2.h>
#include <pcre2.h>
#include <string.h>

#include "plugins/keywords/formats/checks/checks.h"

enum { LONGEST_LABEL = 63, LONGEST_NAME = 253, MOST_BYTES_PER_CHARACTER = 4 };

/* A name as its labels pass. */
typedef struct host {
    size_t ascii_size; /* with a dot after each label */
    size_t size;
    char unicode[MOST_BYTES_PER_CHARACTER * (LONGEST_NAME + 1)];
    bool is_international;
} host;

static bool is_ldh_label(const char *label, size_t size) {
    for (size_t i = 0; i < size; i++) {
        char c = label[i];
        if (!(c >= 'a' && c <= 'z') && !(c >= 'A' && c <= 'Z') && !(c >= '0' && c <= '9') &&
            c != '-') {
            return false;
        }
    }
    return label[0] != '-' && label[size - 1] != '-';
}

/* These return PM_ERROR_INPUT for what is no host name. */
static pm_status append_label(host *name, const char *unicode, size_t size, size_t ascii_size) {
    name->ascii_size += ascii_size + 1;
    if (ascii_size > LONGEST_LABEL || name->ascii_size > LONGEST_NAME + 1) return PM_ERROR_INPUT;
    memcpy(name->unicode + name->size, unicode, size);
    name->size += size;
    name->unicode[name->size++] = '.';
    return PM_OK;
}

static pm_status status_of(int result) {
    if (result == IDN2_MALLOC) return PM_ERROR_MEMORY;
    return result == IDN2_OK ? PM_OK : PM_ERROR_INPUT;
}

/* `spelled` is the ASCII form that it must have, or NULL. */
static pm_status add_unicode_label(host *name, const char *label, const char *spelled) {
    uint8_t *encoded = NULL;
    pm_status status = status_of(idn2_register_u8((const uint8_t *)label, NULL, &encoded, 0));
    if (status != PM_OK) return status;
    if (!encoded) return PM_ERROR_MEMORY;
    const char *ascii = (const char *)encoded;
    name->is_international = true;
    status = spelled && strcmp(spelled, ascii)
                 ? PM_ERROR_INPUT
                 : append_label(name, label, strlen(label), strlen(ascii));
    idn2_free(encoded);
    return status;
}

static pm_status add_encoded_label(host *name, char *label) {
    for (char *c = label; *c; c++) *c |= 0x20; /* lower case; digits and hyphens have the bit */
    char *decoded = NULL;
    pm_status status = status_of(idn2_to_unicode_8z8z(label, &decoded, 0));
    if (status == PM_OK) status = add_unicode_label(name, decoded, label);
    idn2_free(decoded);
    return status;
}

static bool is_ascii(const char *text, size_t size) {
    while (size && (unsigned char)text[size - 1] < 0x80) size--;
    return !size;
}

static pm_status add_label(host *name, const char *at, size_t size) {
    char label[MOST_BYTES_PER_CHARACTER * LONGEST_LABEL + 1];
    if (!size || size >= sizeof label || memchr(at, '\0', size)) return PM_ERROR_INPUT;
    memcpy(label, at, size);
    label[size] = '\0';
    if (!is_ascii(label, size)) return add_unicode_label(name, label, NULL);
    if (!is_ldh_label(label, size)) return PM_ERROR_INPUT;
    bool is_encoded =
        size > 4 && (at[0] | 0x20) == 'x' && (at[1] | 0x20) == 'n' && at[2] == '-' && at[3] == '-';
    return is_encoded ? add_encoded_label(name, label) : append_label(name, label, size, size);
}

/* RFC 5893, section 2: no right-to-left text at all, or every label is one of the two kinds. */
#define RIGHT_TO_LEFT "\\p{bc=R}\\p{bc=AL}"
#define NEUTRAL "\\p{bc=ES}\\p{bc=CS}\\p{bc=ET}\\p{bc=ON}\\p{bc=BN}\\p{bc=NSM}"
#define LABEL(letters, digits)                                                                     \
    "[" letters "](?:(?:(?!\\.)[" letters digits NEUTRAL "])*[" letters digits "])?\\p{bc=NSM}*"   \
    "\\."
static const char BIDI_RULE[] =
    "[^" RIGHT_TO_LEFT "\\p{bc=AN}]*\\z|(?>" LABEL("\\p{bc=L}", "\\p{bc=EN}") "|" LABEL(
        RIGHT_TO_LEFT, "\\p{bc=EN}") "|" LABEL(RIGHT_TO_LEFT, "\\p{bc=AN}") ")+\\z";

static pm_status apply_bidi_rule(const host *name) {
    int result = 0;
    size_t offset = 0;
    pcre2_code *rule = pcre2_compile((PCRE2_SPTR)BIDI_RULE, PCRE2_ZERO_TERMINATED,
                                     PCRE2_UTF | PCRE2_ANCHORED, &result, &offset, NULL);
    if (!rule) return result == PCRE2_ERROR_HEAP_FAILED ? PM_ERROR_MEMORY : PM_ERROR_PLUGIN;
    pcre2_match_data *data = pcre2_match_data_create(1, NULL);
    result = data ? pcre2_match(rule, (PCRE2_SPTR)name->unicode, name->size, 0, 0, data, NULL)
                  : PCRE2_ERROR_NOMEMORY;
    pcre2_match_data_free(data);
    pcre2_code_free(rule);
    if (result == PCRE2_ERROR_NOMEMORY) return PM_ERROR_MEMORY;
    return result >= 0 ? PM_OK : PM_ERROR_INPUT;
}

/* The bytes of the dot at `at`, or 0. RFC 3490 adds three to the full stop. */
static size_t dot_size(const char *at, const char *end) {
    if (*at == '.') return 1;
    bool is_dot =
        (unsigned char)*at >= 0x80 && end - at >= 3 &&
        (!memcmp(at, "\u3002", 3) || !memcmp(at, "\uFF0E", 3) || !memcmp(at, "\uFF61", 3));
    return is_dot ? 3 : 0;
}

pm_status check_idn_hostname(const pm_value *value, bool *valid) {
    host name = {0};
    pm_status status = PM_OK;
    const char *end = value->as.text + value->size;
    for (const char *at = value->as.text; status == PM_OK; at += dot_size(at, end)) {
        const char *label = at;
        while (at < end && !dot_size(at, end)) at++;
        status = add_label(&name, label, (size_t)(at - label));
        if (at == end) break;
    }
    if (status == PM_OK && name.is_international) status = apply_bidi_rule(&name);
    *valid = status == PM_OK;
    return status == PM_ERROR_INPUT ? PM_OK : status;
}

pm_status check_hostname(const pm_value *value, bool *valid) {
    *valid = false;
    return is_ascii(value->as.text, value->size) ? check_idn_hostname(value, valid) : PM_OK;
}
