/* multipleOf, in exact decimal arithmetic: 0.07 is a multiple of 0.01.
 *
 * Write the number as m * 10^e and the divisor as d * 10^f, where neither m nor d ends in a zero.
 * It is a multiple when e >= f and d divides m * 10^(e - f). Tens beyond the number of bits in d
 * bring no factor that d still needs, so a huge exponent costs nothing. */
#include <gmp.h>
#include <stdlib.h>

#include "plugins/keywords/numeric/families.h"

enum { LIMB_DIGITS = GMP_NUMB_BITS * 3 / 10, EXACT_DIGITS = 15 };

#define HUGE_EXPONENT INT64_C(100000000000000000)

typedef struct decimal {
    pm_buffer digits; /* without leading and trailing zeros, so empty for zero */
    int64_t exponent;
} decimal;

typedef struct divisor {
    pm_value number;
    /* When it is `units` / `scale`, both small and the scale a power of ten; else zero. */
    int64_t units;
    double scale;
    mp_limb_t *limbs; /* d */
    mp_size_t limb_count;
    int64_t exponent;
} divisor;

static int64_t read_exponent(const char *text) {
    int64_t exponent = 0;
    for (const char *at = text + (*text == '-' || *text == '+'); *at; at++) {
        if (exponent < HUGE_EXPONENT) exponent = exponent * 10 + (*at - '0');
    }
    return *text == '-' ? -exponent : exponent;
}

static bool is_huge(int64_t exponent) { return llabs(exponent) > HUGE_EXPONENT / 2; }

/* Spells the number, and moves its digits to the front. */
static decimal decimal_of(const pm_value *number) {
    decimal result = {0};
    pm_value_write(&result.digits, number, PM_LAYOUT_COMPACT);
    if (result.digits.failed) return result;
    char *text = result.digits.bytes;
    size_t count = 0;
    bool in_fraction = false;
    const char *at = text + (*text == '-');
    for (; *at && *at != 'e' && *at != 'E'; at++) {
        result.exponent -= in_fraction;
        in_fraction |= *at == '.';
        if (*at != '.' && (count || *at != '0')) text[count++] = *at;
    }
    if (*at) result.exponent += read_exponent(at + 1);
    for (; count && text[count - 1] == '0'; count--) result.exponent++;
    pm_buffer_truncate(&result.digits, count);
    return result;
}

static size_t limbs_for(size_t digits) { return digits / LIMB_DIGITS + 2; }

/* Reads the digits, and `zeros` more, into zeroed limbs. Returns how many of them it fills. */
static mp_size_t read_limbs(mp_limb_t *limbs, const pm_buffer *digits, size_t zeros) {
    mp_size_t count = 1;
    for (size_t at = 0; at < digits->size + zeros;) {
        mp_limb_t factor = 1;
        mp_limb_t chunk = 0;
        for (size_t i = 0; i < LIMB_DIGITS && at < digits->size + zeros; i++, at++) {
            factor *= 10;
            chunk = chunk * 10 + (at < digits->size ? (mp_limb_t)(digits->bytes[at] - '0') : 0);
        }
        limbs[count] = mpn_mul_1(limbs, limbs, count, factor);
        limbs[count] += mpn_add_1(limbs, limbs, count, chunk);
        count += limbs[count] != 0;
    }
    return count;
}

/* Uses only those of GMP's functions that never allocate, since the others abort on failure. */
static bool divides(const divisor *by, const decimal *number, pm_run *run) {
    int64_t bits = (int64_t)by->limb_count * GMP_NUMB_BITS;
    int64_t shift = number->exponent - by->exponent;
    if (shift < 0) return false;
    size_t zeros = (size_t)(shift < bits ? shift : bits);
    size_t room = limbs_for(number->digits.size + zeros) + (size_t)by->limb_count;
    size_t scratch = (size_t)mpn_sec_div_r_itch((mp_size_t)room, by->limb_count);
    mp_limb_t *limbs = calloc(room + scratch, sizeof *limbs);
    if (!limbs) return pm_halt(run, PM_ERROR_MEMORY, "out of memory");
    pm_charge(run, 20 + room * room / 4);
    read_limbs(limbs, &number->digits, zeros);
    mpn_sec_div_r(limbs, (mp_size_t)room, by->limbs, by->limb_count, limbs + room);
    bool is_multiple = mpn_zero_p(limbs, by->limb_count);
    free(limbs);
    return is_multiple;
}

COLD static bool test_in_decimal(const divisor *by, const pm_value *number, pm_run *run) {
    decimal spelled = decimal_of(number);
    bool is_multiple = false;
    if (spelled.digits.failed) {
        pm_halt(run, PM_ERROR_MEMORY, "out of memory");
    } else if (spelled.digits.size && is_huge(spelled.exponent) && is_huge(by->exponent)) {
        pm_halt(run, PM_ERROR_LIMIT, "multipleOf cannot compare two exponents of over 16 digits");
    } else {
        is_multiple = !spelled.digits.size || divides(by, &spelled, run);
    }
    pm_buffer_release(&spelled.digits);
    return is_multiple;
}

static bool test_multiple(const void *data, const pm_value *number, pm_run *run) {
    const divisor *by = data;
    if (!by->units || number->storage == PM_STORED_TEXT) return test_in_decimal(by, number, run);
    bool is_integer = number->storage == PM_STORED_INT64;
    if (is_integer && by->scale == 1) return number->as.integer % by->units == 0;
    /* A decimal of 15 digits survives the trip through a double, so this test of it is exact. */
    double real = is_integer ? (double)number->as.integer : number->as.real;
    double scaled = (real < 0 ? -real : real) * by->scale;
    if (scaled >= 1e14) return test_in_decimal(by, number, run);
    int64_t units = (int64_t)(scaled + 0.5); // NOLINT(bugprone-incorrect-roundings): not negative
    return (double)units / by->scale == (real < 0 ? -real : real) && units % by->units == 0;
}

static bool explain_multiple(const void *data, const pm_value *number, pm_run *run) {
    return test_multiple(data, number, run) ||
           pm_fail(run, "%s is not a multiple of %s", pm_show(run, number),
                   pm_show(run, &((const divisor *)data)->number));
}

static void find_units(divisor *by, const decimal *spelled) {
    if ((int64_t)spelled->digits.size + llabs(by->exponent) > EXACT_DIGITS) return;
    by->units = strtoll(spelled->digits.bytes, NULL, 10);
    by->scale = 1;
    for (int64_t i = 0; i < by->exponent; i++) by->units *= 10;
    for (int64_t i = 0; i > by->exponent; i--) by->scale *= 10;
}

static const char *expect_positive(const json_t *operand) {
    pm_value number;
    bool is_positive = pm_json_as_number(operand, &number) &&
                       pm_number_compare(&number, &(pm_value){.kind = PM_INTEGER}) > 0;
    return is_positive ? NULL : "a number greater than 0";
}

static pm_status compile_multiple(pm_compiler *compiler, const pm_constraint *constraint) {
    pm_arena *arena = pm_compile_arena(compiler);
    if (expect_positive(pm_constraint_operand(constraint))) return PM_ERROR_INPUT;
    divisor *by = pm_arena_alloc(arena, 1, sizeof *by);
    if (!by) return PM_ERROR_MEMORY;
    pm_json_as_number(pm_constraint_operand(constraint), &by->number);
    decimal spelled = decimal_of(&by->number);
    if (!spelled.digits.failed) {
        by->limbs = pm_arena_alloc(arena, limbs_for(spelled.digits.size), sizeof *by->limbs);
    }
    if (by->limbs) {
        by->limb_count = read_limbs(by->limbs, &spelled.digits, 0);
        by->exponent = spelled.exponent;
        find_units(by, &spelled);
    }
    pm_buffer_release(&spelled.digits);
    if (!by->limbs) return PM_ERROR_MEMORY;
    return ADD_CHECK(compiler, .test = test_multiple, .explain = explain_multiple, .data = by);
}

const pm_keyword MULTIPLE_KEYWORDS[] = {
    {STANDARD("multipleOf", 0), .value_schema = "{\"type\": \"number\", \"exclusiveMinimum\": 0}",
     .check_value = expect_positive, .kinds = PM_MASK_NUMBERS, .compile = compile_multiple},
    {0},
};
