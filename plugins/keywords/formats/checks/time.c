/* Dates and times of RFC 3339, section 5.6. A leap second may end any day, in UTC. */
#include "plugins/keywords/formats/checks/checks.h"

enum { DATE_SIZE = 10, CLOCK_SIZE = 8, OFFSET_SIZE = 6, MINUTES_IN_DAY = 24 * 60 };

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* The value of two digits, or -1 when they are none or it is above `most`. */
static int two_digits(const char *at, int most) {
    if (!is_digit(at[0]) || !is_digit(at[1])) return -1;
    int value = (at[0] - '0') * 10 + (at[1] - '0');
    return value <= most ? value : -1;
}

static bool starts_with_date(const char *at) {
    static const int DAYS[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    int century = two_digits(at, 99);
    int year = two_digits(at + 2, 99);
    int month = two_digits(at + 5, 12);
    if (century < 0 || year < 0 || month < 1 || at[4] != '-' || at[7] != '-') return false;
    bool has_leap_day = month == 2 && (year ? year : century) % 4 == 0;
    return two_digits(at + 8, DAYS[month - 1] + has_leap_day) >= 1;
}

/* "HH:MM" as minutes, or -1. */
static int minute_of_day(const char *at) {
    int hour = two_digits(at, 23);
    int minute = two_digits(at + 3, 59);
    return hour < 0 || minute < 0 || at[2] != ':' ? -1 : hour * 60 + minute;
}

static bool read_offset(const char *at, const char *end, int *minutes) {
    *minutes = 0;
    if (end - at == 1) return *at == 'Z' || *at == 'z';
    if (end - at != OFFSET_SIZE || (*at != '+' && *at != '-')) return false;
    int distance = minute_of_day(at + 1);
    *minutes = *at == '-' ? -distance : distance;
    return distance >= 0;
}

static bool is_full_time(const char *at, const char *end) {
    if (end - at <= CLOCK_SIZE || at[5] != ':') return false;
    int minute = minute_of_day(at);
    int second = two_digits(at + 6, 60);
    at += CLOCK_SIZE;
    if (*at == '.' && end - at > 1 && is_digit(at[1])) {
        for (at++; at < end && is_digit(*at);) at++;
    }
    int offset = 0;
    if (minute < 0 || second < 0 || !read_offset(at, end, &offset)) return false;
    return second < 60 || (minute - offset + 1) % MINUTES_IN_DAY == 0;
}

bool is_date(const pm_value *value) {
    return value->size == DATE_SIZE && starts_with_date(value->as.text);
}

bool is_time(const pm_value *value) {
    return is_full_time(value->as.text, value->as.text + value->size);
}

bool is_date_time(const pm_value *value) {
    const char *text = value->as.text;
    return value->size > DATE_SIZE && starts_with_date(text) &&
           (text[DATE_SIZE] == 'T' || text[DATE_SIZE] == 't') &&
           is_full_time(text + DATE_SIZE + 1, text + value->size);
}
