/* Date-times and durations, as RFC 3339 spells them. The format's check has judged the calendar by
 * the time a result is used, so reading only has to be safe on any string. The C library's time
 * functions are avoided, since they read the time zone's files. */
#include <inttypes.h>

#include "libcore/codec/scalar.h"

enum { MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR, NANOSECONDS = 1000000000 };
enum { LAST_YEAR = 9999, EPOCH_YEAR = 1970 };

typedef struct cursor {
    const char *at;
    const char *end;
    bool failed;
} cursor;

static bool at_digit(const cursor *text) {
    return text->at < text->end && *text->at >= '0' && *text->at <= '9';
}

/* The next character in upper case, or NUL at the end. */
static int take_letter(cursor *text) {
    int letter = text->at < text->end ? (unsigned char)*text->at++ : 0;
    return letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter;
}

/* A number of exactly `width` digits, and the separator after it unless that is NUL. */
static int take_field(cursor *text, int width, char separator) {
    int number = 0;
    for (; width > 0 && at_digit(text); width--) number = number * 10 + (*text->at++ - '0');
    text->failed |= width > 0 || (separator && take_letter(text) != separator);
    return number;
}

static bool is_leap_year(int64_t year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

/* Days from the start of year 0, which is a leap year, to the start of a month. */
static int64_t days_before(int64_t year, int month) {
    static const int16_t BEFORE_MONTH[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    int64_t leap_days = (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
    return year * 365 + leap_days + BEFORE_MONTH[month - 1] + (month > 2 && is_leap_year(year));
}

static uint32_t take_fraction(cursor *text) {
    uint32_t nanoseconds = 0;
    if (text->at == text->end || *text->at != '.') return 0;
    text->at++;
    for (uint32_t worth = NANOSECONDS / 10; at_digit(text); worth /= 10) {
        nanoseconds += worth * (uint32_t)(*text->at++ - '0');
    }
    return nanoseconds;
}

static int take_offset(cursor *text) {
    int sign = take_letter(text);
    if (sign == 'Z') return 0;
    text->failed |= sign != '+' && sign != '-';
    int minutes = take_field(text, 2, ':') * 60;
    minutes += take_field(text, 2, 0);
    return sign == '-' ? -minutes : minutes;
}

static const char *read_date_time(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)size, (void)arena;
    cursor text = {value->as.text, value->as.text + value->size, false};
    int year = take_field(&text, 4, '-');
    int month = take_field(&text, 2, '-');
    int day = take_field(&text, 2, 'T');
    int seconds = take_field(&text, 2, ':') * HOUR;
    seconds += take_field(&text, 2, ':') * MINUTE;
    seconds += take_field(&text, 2, 0);
    uint32_t nanoseconds = take_fraction(&text);
    int offset = take_offset(&text);
    if (text.failed || text.at != text.end || month < 1 || month > 12) return MISFIT;
    int64_t days = days_before(year, month) + day - 1 - days_before(EPOCH_YEAR, 1);
    *(pm_date_time *)to =
        (pm_date_time){days * DAY + seconds - offset * MINUTE, nanoseconds, offset};
    return NULL;
}

static void write_date(pm_buffer *out, int64_t days) {
    int64_t year = days / 366;
    while (days_before(year + 1, 1) <= days) year++;
    int month = 12;
    while (days_before(year, month) > days) month--;
    pm_buffer_printf(out, "%04d-%02d-%02d", (int)year, month,
                     (int)(days - days_before(year, month)) + 1);
}

static void write_fraction(pm_buffer *out, uint32_t nanoseconds) {
    int width = 9;
    if (!nanoseconds) return;
    for (; nanoseconds % 10 == 0; width--) nanoseconds /= 10;
    pm_buffer_printf(out, ".%0*" PRIu32, width, nanoseconds);
}

static const char *write_date_time(pm_buffer *out, const void *from, size_t size) {
    (void)size;
    const pm_date_time *time = from;
    int offset = time->offset_minutes;
    if (offset <= -24 * 60 || offset >= 24 * 60) return "the offset is a day or more";
    if (time->nanoseconds >= NANOSECONDS) return "the nanoseconds are a second or more";
    int64_t local = 0;
    int64_t shift = days_before(EPOCH_YEAR, 1) * DAY + offset * MINUTE;
    if (__builtin_add_overflow(time->seconds, shift, &local) || local < 0 ||
        local >= days_before(LAST_YEAR + 1, 1) * DAY) {
        return "the year is not between 0000 and 9999";
    }
    pm_buffer_puts(out, "\"");
    write_date(out, local / DAY);
    int clock = (int)(local % DAY);
    pm_buffer_printf(out, "T%02d:%02d:%02d", clock / HOUR, clock % HOUR / MINUTE, clock % MINUTE);
    write_fraction(out, time->nanoseconds);
    int distance = offset < 0 ? -offset : offset;
    if (offset)
        pm_buffer_printf(out, "%c%02d:%02d", offset < 0 ? '-' : '+', distance / 60, distance % 60);
    pm_buffer_puts(out, offset ? "\"" : "Z\"");
    return NULL;
}

static const pm_spec *date_time_spec(pm_builder *builder, size_t size) {
    (void)size;
    return pm_formatted(pm_string(builder), "date-time");
}

const scalar DATE_TIME_SCALAR = {PM_MASK(PM_STRING), date_time_spec, read_date_time,
                                 write_date_time};

/* The count that a unit adds to, and how much one of it is worth there. NULL for no unit. */
static uint64_t *count_for(pm_duration *duration, int unit, bool in_time, uint64_t *worth) {
    switch (unit) {
    case 'Y': *worth = 12; return &duration->months;
    case 'M':
        *worth = in_time ? MINUTE : 1;
        return in_time ? &duration->seconds : &duration->months;
    case 'W': *worth = 7; return &duration->days;
    case 'D': *worth = 1; return &duration->days;
    case 'H': *worth = HOUR; return &duration->seconds;
    case 'S': *worth = 1; return &duration->seconds;
    default: return NULL;
    }
}

static const char *read_duration(const pm_value *value, void *to, size_t size, pm_arena *arena) {
    (void)size, (void)arena;
    cursor text = {value->as.text, value->as.text + value->size, false};
    bool in_time = false;
    bool overflowed = false;
    if (take_letter(&text) != 'P') return MISFIT;
    while (text.at < text.end) {
        uint64_t number = 0;
        while (at_digit(&text)) {
            overflowed |= __builtin_mul_overflow(number, 10U, &number);
            overflowed |= __builtin_add_overflow(number, (unsigned)(*text.at++ - '0'), &number);
        }
        int unit = take_letter(&text);
        in_time |= unit == 'T';
        if (unit == 'T') continue;
        uint64_t worth = 0;
        uint64_t *count = count_for(to, unit, in_time, &worth);
        if (!count) return MISFIT;
        overflowed |= __builtin_mul_overflow(number, worth, &number);
        overflowed |= __builtin_add_overflow(*count, number, count);
    }
    return overflowed ? "the duration is too long for 64-bit counts" : NULL;
}

/* The grammar allows no gap, so a zero between two other counts is written. */
static void write_counts(pm_buffer *out, const uint64_t counts[3], const char *units) {
    for (size_t i = 0; i < 3; i++) {
        bool is_gap = i == 1 && counts[0] && counts[2];
        if (counts[i] || is_gap) pm_buffer_printf(out, "%" PRIu64 "%c", counts[i], units[i]);
    }
}

static const char *write_duration(pm_buffer *out, const void *from, size_t size) {
    (void)size;
    const pm_duration *duration = from;
    uint64_t seconds = duration->seconds;
    pm_buffer_puts(out, "\"P");
    write_counts(out, (uint64_t[]){duration->months / 12, duration->months % 12, duration->days},
                 "YMD");
    if (seconds) pm_buffer_puts(out, "T");
    write_counts(out, (uint64_t[]){seconds / HOUR, seconds % HOUR / MINUTE, seconds % MINUTE},
                 "HMS");
    pm_buffer_puts(out, duration->months || duration->days || seconds ? "\"" : "T0S\"");
    return NULL;
}

static const pm_spec *duration_spec(pm_builder *builder, size_t size) {
    (void)size;
    return pm_formatted(pm_string(builder), "duration");
}

const scalar DURATION_SCALAR = {PM_MASK(PM_STRING), duration_spec, read_duration, write_duration};
