/* {"format": "iban"}: a bank account number of ISO 13616, without spaces, with its checksum.
 *
 *     cc -shared -fPIC iban.c -o iban.so $(pkg-config --cflags --libs pmconv) */
#include <pmconv/plugin.h>

static bool is_iban(const pm_value *value) {
    if (value->size < 15 || value->size > 34) return false;
    unsigned remainder = 0;
    for (size_t i = 0; i < value->size; i++) {
        /* The country's two letters and the two check digits count last. */
        size_t at = (i + 4) % value->size;
        char c = value->as.text[at];
        if (c >= '0' && c <= '9' && at >= 2) {
            remainder = (remainder * 10 + (unsigned)(c - '0')) % 97;
        } else if (c >= 'A' && c <= 'Z' && at != 2 && at != 3) {
            remainder = (remainder * 100 + (unsigned)(c - 'A' + 10)) % 97;
        } else {
            return false;
        }
    }
    return remainder == 1;
}

static const pm_format IBAN = {.size = sizeof(pm_format), .name = "iban", .check = is_iban};

static pm_status start(pm_registrar *registrar) { return pm_register_format(registrar, &IBAN); }

PM_PLUGIN("iban", "1.0", start);
