/* TOML's booleans, numbers, dates and times. */
#include "plugins/readers/common/numbers.h"
#include "plugins/readers/toml/toml.h"

/* Copies text of this shape, where 0 stands for any digit. */
static bool take_shape(parser *p, const char *shape) {
    size_t size = 0;
    for (const char *at = p->in->at; shape[size]; size++) {
        if (shape[size] == '0' ? !is_digit(at[size]) : at[size] != shape[size]) return false;
    }
    pm_buffer_append(&p->text, p->in->at, size);
    p->in->at += size;
    return true;
}

static int two_digits(const char *at) { return (at[0] - '0') * 10 + at[1] - '0'; }

static bool is_real_date(const char *date) {
    static const int DAYS[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    int year = two_digits(date) * 100 + two_digits(date + 2);
    int month = two_digits(date + 5);
    int day = two_digits(date + 8);
    bool is_leap = year % 4 == 0 && (year % 100 || year % 400 == 0);
    return month && month <= 12 && day && day <= DAYS[month - 1] + (month == 2 && is_leap);
}

static bool take_hours_and_minutes(parser *p) {
    const char *start = p->in->at;
    return take_shape(p, "00:00") && two_digits(start) < 24 && two_digits(start + 3) < 60;
}

/* RFC 3339 needs the seconds that TOML may leave out. */
static bool take_time(parser *p) {
    if (!take_hours_and_minutes(p)) return false;
    if (!take_shape(p, ":00")) {
        pm_buffer_puts(&p->text, ":00");
        return true;
    }
    if (two_digits(p->in->at - 2) > 60) return false;
    for (bool has_more = take_shape(p, ".0"); has_more;) has_more = take_shape(p, "0");
    return true;
}

/* After a date. */
static bool take_time_and_offset(parser *p) {
    cursor *in = p->in;
    if ((*in->at | 0x20) != 't' && !(*in->at == ' ' && is_digit(in->at[1]))) return true;
    in->at++;
    pm_buffer_puts(&p->text, "T");
    if (!take_time(p)) return false;
    if (take_shape(p, "+") || take_shape(p, "-")) return take_hours_and_minutes(p);
    if (cursor_take(in, "Z") || cursor_take(in, "z")) pm_buffer_puts(&p->text, "Z");
    return true;
}

/* Digits with single underscores between them. False when there are none. */
static bool take_digits(cursor *in, unsigned radix) {
    if (digit_value(*in->at) >= radix) return false;
    while (digit_value(in->at[*in->at == '_']) < radix) in->at++;
    return true;
}

static void take_sign(cursor *in) { in->at += *in->at == '+' || *in->at == '-'; }

static bool take_decimal(parser *p) {
    cursor *in = p->in;
    const char *start = in->at;
    take_sign(in);
    if (!cursor_take(in, "0") && !take_digits(in, 10)) return false;
    if (cursor_take(in, ".") && !take_digits(in, 10)) return false;
    if (cursor_take(in, "e") || cursor_take(in, "E")) {
        take_sign(in);
        if (!take_digits(in, 10)) return false;
    }
    write_decimal(&p->text, (pm_text){start, (size_t)(in->at - start)}, false);
    return true;
}

static bool at_end_of_value(const cursor *in) { return strchr(" \t\r\n#,]}", *in->at); }

static bool scan_number(parser *p, pm_position at) {
    cursor *in = p->in;
    unsigned radix = cursor_take(in, "0x")   ? 16
                     : cursor_take(in, "0o") ? 8
                     : cursor_take(in, "0b") ? 2
                                             : 10;
    const char *start = in->at;
    if (!(radix == 10 ? take_decimal(p) : take_digits(in, radix)) || !at_end_of_value(in)) {
        return cursor_error(in, at, "syntax", "this is no number in TOML; a string needs quotes");
    }
    pm_text digits = {start, (size_t)(in->at - start)};
    if (digits.size > pm_context_limit(in->context, PM_LIMIT_NUMBER_DIGITS)) {
        return cursor_past_limit(in, at, PM_LIMIT_NUMBER_DIGITS, "a longer number");
    }
    if (radix != 10) write_from_radix(&p->text, digits, radix);
    return true;
}

bool scan_scalar(parser *p, node *value) {
    cursor *in = p->in;
    const char *start = in->at;
    pm_position at = position_of(value->at);
    pm_buffer_truncate(&p->text, 0);
    size_t digits = strspn(start, "0123456789");
    if (digits && (start[digits] == '-' || start[digits] == ':')) {
        bool is_real = take_shape(p, "0000-00-00") ? is_real_date(start) && take_time_and_offset(p)
                                                   : take_time(p);
        return (is_real && at_end_of_value(in)) ||
               cursor_error(in, at, "syntax",
                            "this is no date or time, such as 2024-05-27T07:32:00Z; a string needs "
                            "quotes");
    }
    take_sign(in);
    if ((cursor_take(in, "inf") || cursor_take(in, "nan")) && at_end_of_value(in)) {
        return cursor_not_finite(in, at, (pm_text){start, (size_t)(in->at - start)});
    }
    in->at = start;
    value->kind = cursor_take(in, "true")    ? NODE_TRUE
                  : cursor_take(in, "false") ? NODE_FALSE
                                             : NODE_NUMBER;
    if (value->kind != NODE_NUMBER && at_end_of_value(in)) return true;
    in->at = start;
    if (digits || is_one_of(*start, "+-.")) return scan_number(p, at);
    return cursor_expected(in,
                           is_letter(*start) ? "a value, with quotes around a string" : "a value");
}
