/* The letters beyond ASCII that stay in identifiers. These are the common ones of the large
 * scripts: each is valid in Rust, Python and JavaScript, and no normalization changes it. */
#include "plugins/kit/types/letters.h"

typedef struct cased_range {
    uint32_t first, last; /* of the capitals */
    uint32_t step;
    int32_t to_small;
} cased_range;

static const cased_range CASED[] = {
    {'A', 'Z', 1, 32},       {0xC0, 0xD6, 1, 32},   {0xD8, 0xDE, 1, 32},     {0x100, 0x12E, 2, 1},
    {0x130, 0x130, 1, -199}, {'I', 'I', 1, 232},    {0x134, 0x136, 2, 1},    {0x139, 0x13D, 2, 1},
    {0x141, 0x147, 2, 1},    {0x14A, 0x176, 2, 1},  {0x178, 0x178, 1, -121}, {0x179, 0x17D, 2, 1},
    {0x1A0, 0x1A0, 1, 1},    {0x1AF, 0x1AF, 1, 1},  {0x218, 0x21A, 2, 1},    {0x386, 0x386, 1, 38},
    {0x388, 0x38A, 1, 37},   {0x38C, 0x38C, 1, 64}, {0x38E, 0x38F, 1, 63},   {0x391, 0x3A1, 1, 32},
    {0x3A3, 0x3AB, 1, 32},   {0x3A3, 0x3A3, 1, 31}, {0x400, 0x40F, 1, 80},   {0x410, 0x42F, 1, 32},
    {0x490, 0x4BE, 2, 1},    {0x1EA0, 0x1EF8, 2, 1}};

typedef struct range {
    uint32_t first, last;
} range;

/* Hebrew, Arabic, Devanagari, Thai, kana, Han and Hangul. */
static const range UNCASED[] = {{0x5D0, 0x5EA},   {0x621, 0x63A},   {0x641, 0x64A},
                                {0x905, 0x939},   {0xE01, 0xE30},   {0xE32, 0xE32},
                                {0xE40, 0xE46},   {0x3041, 0x3096}, {0x30A1, 0x30FA},
                                {0x30FC, 0x30FC}, {0x4E00, 0x9FA5}, {0xAC00, 0xD7A3}};
static const range MARKS[] = {
    {0x901, 0x903}, {0x93E, 0x94D}, {0xE31, 0xE31}, {0xE34, 0xE3A}, {0xE47, 0xE4E}};

static bool is_within(uint32_t code, const range *ranges, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (code >= ranges[i].first && code <= ranges[i].last) return true;
    }
    return false;
}

static uint32_t other_case(uint32_t code, bool from_small) {
    for (size_t i = 0; i < sizeof CASED / sizeof *CASED; i++) {
        const cased_range *each = &CASED[i];
        uint32_t capital = from_small ? code - (uint32_t)each->to_small : code;
        if (capital >= each->first && capital <= each->last &&
            (capital - each->first) % each->step == 0) {
            return from_small ? capital : capital + (uint32_t)each->to_small;
        }
        if (code < 0x80) break;
    }
    return code;
}

uint32_t letter_raised(uint32_t code) { return other_case(code, true); }
uint32_t letter_lowered(uint32_t code) { return other_case(code, false); }
bool letter_is_capital(uint32_t code) { return letter_lowered(code) != code; }
bool letter_is_small(uint32_t code) { return code == SHARP_S || letter_raised(code) != code; }

bool is_letter(uint32_t code, bool follows_letter) {
    return letter_is_capital(code) || letter_is_small(code) ||
           is_within(code, UNCASED, sizeof UNCASED / sizeof *UNCASED) ||
           (follows_letter && is_within(code, MARKS, sizeof MARKS / sizeof *MARKS));
}

const char *letter_as_symbol(uint32_t code) {
    static const char *const greek[] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
    static const char *const cyrillic[] = {
        [0x00] = "a", [0x02] = "b", [0x05] = "e", [0x0A] = "k", [0x0C] = "m",
        [0x0D] = "h", [0x0E] = "o", [0x10] = "p", [0x11] = "c", [0x12] = "t",
        [0x13] = "y", [0x15] = "x", [0x25] = "s", [0x26] = "i", [0x28] = "j"};
    uint32_t small = letter_lowered(code);
    if (small - 0x3B1 < sizeof greek / sizeof *greek) return greek[small - 0x3B1];
    return small - 0x430 < sizeof cyrillic / sizeof *cyrillic ? cyrillic[small - 0x430] : NULL;
}
