/* Samples. Hosts, addresses and telephone numbers are those set aside for documentation. */
#include "plugins/kit/search/samples.h"

enum { CHOICES = 3, MOST_EXTRA_REPEATS = 5, LONGEST_SAMPLE = 2000 };

typedef struct samples {
    const char *key;
    const char *values[CHOICES];
} samples;

static const samples FORMATS[] = {
    {"date-time", {"2024-03-15T09:30:00Z", "2023-11-02T17:45:12Z", "2025-06-21T12:00:00+02:00"}},
    {"date", {"2024-03-15", "2023-11-02", "2025-06-21"}},
    {"time", {"09:30:00Z", "17:45:12Z", "12:00:00+02:00"}},
    {"duration", {"PT30M", "P3D", "P1Y2M"}},
    {"email", {"ada@example.com", "sam.lee@example.org", "support@example.net"}},
    {"idn-email", {"ada@example.com", "sam.lee@example.org", "support@example.net"}},
    {"hostname", {"api.example.com", "example.org", "db1.example.net"}},
    {"idn-hostname", {"api.example.com", "example.org", "db1.example.net"}},
    {"ipv4", {"192.0.2.10", "198.51.100.7", "203.0.113.42"}},
    {"ipv6", {"2001:db8::1", "2001:db8:85a3::8a2e:370:7334", "2001:db8:0:1::42"}},
    {"uri", {"https://example.com/docs", "https://example.org/items/42", "https://example.net/"}},
    {"url", {"https://example.com/docs", "https://example.org/items/42", "https://example.net/"}},
    {"iri", {"https://example.com/docs", "https://example.org/items/42", "https://example.net/"}},
    {"uri-reference", {"/docs/intro", "../items/42", "https://example.com/docs"}},
    {"iri-reference", {"/docs/intro", "../items/42", "https://example.com/docs"}},
    {"uri-template", {"https://example.com/items/{id}", "/search{?q}", "/users/{name}"}},
    {"uuid",
     {"3f2b8c1e-7a4d-4e9b-b6c5-1d2e3f4a5b6c", "9c5d2e70-1b3f-4a86-8d47-e0f1a2b3c4d5",
      "b7e4a9d2-5c60-4f13-a2e8-7d9c0b1a6f34"}},
    {"json-pointer", {"/items/0", "/name", "/settings/theme"}},
    {"relative-json-pointer", {"0/name", "1/items/0", "2"}},
    {"regex", {"^[a-z]+$", "\\d{4}", "^v\\d+"}},
    {"byte", {"aGVsbG8=", "c2FtcGxl", "ZGF0YQ=="}},
    {"base64", {"aGVsbG8=", "c2FtcGxl", "ZGF0YQ=="}},
    {"password", {"correct-horse-7", "blue-kettle-42", "quiet-river-19"}},
    {"application/json", {"{}", "{\"id\": 1}", "[]"}},
};

/* By the end of a member's name, in lower case and without punctuation. The first that fits counts.
 * A lone value names a format. */
static const samples NAMES[] = {
    {"email", {"email"}},
    {"url", {"uri"}},
    {"uri", {"uri"}},
    {"href", {"uri"}},
    {"link", {"uri"}},
    {"homepage", {"uri"}},
    {"website", {"uri"}},
    {"endpoint", {"uri"}},
    {"schema", {"uri"}},
    {"uuid", {"uuid"}},
    {"guid", {"uuid"}},
    {"host", {"hostname"}},
    {"hostname", {"hostname"}},
    {"domain", {"hostname"}},
    {"ipaddress", {"ipv4"}},
    {"edat", {"date-time"}},
    {"timestamp", {"date-time"}},
    {"date", {"date"}},
    {"password", {"password"}},
    {"firstname", {"Ada", "Sam", "Noor"}},
    {"lastname", {"Rivera", "Lee", "Okafor"}},
    {"username", {"ada", "sam_lee", "noor42"}},
    {"login", {"ada", "sam_lee", "noor42"}},
    {"author", {"Ada Rivera", "Sam Lee", "Noor Okafor"}},
    {"fullname", {"Ada Rivera", "Sam Lee", "Noor Okafor"}},
    {"filename", {"report.txt", "index.html", "data.json"}},
    {"name", {"aurora", "harbor", "maple"}},
    {"title", {"Getting started", "Quarterly report", "Release notes"}},
    {"description", {"A short description.", "What this is for.", "Used in the examples."}},
    {"summary", {"A short summary.", "What this is for.", "The main points."}},
    {"message", {"Something happened.", "All is well.", "Please try again."}},
    {"comment", {"Looks good.", "See the notes.", "To be checked."}},
    {"version", {"1.2.0", "2.0.1", "0.9.3"}},
    {"phone", {"+1-202-555-0142", "+1-415-555-0117", "+1-312-555-0189"}},
    {"street", {"12 Main Street", "8 Harbor Road", "301 Maple Avenue"}},
    {"address", {"12 Main Street", "8 Harbor Road", "301 Maple Avenue"}},
    {"city", {"Lisbon", "Nairobi", "Osaka"}},
    {"country", {"PT", "KE", "JP"}},
    {"currency", {"EUR", "USD", "JPY"}},
    {"language", {"en", "pt", "ja"}},
    {"locale", {"en-US", "pt-PT", "ja-JP"}},
    {"timezone", {"Europe/Lisbon", "Africa/Nairobi", "Asia/Tokyo"}},
    {"color", {"#3366cc", "#ff8800", "#22aa55"}},
    {"path", {"src/main", "docs/intro.md", "build/out"}},
    {"file", {"report.txt", "index.html", "data.json"}},
    {"dir", {"src", "docs", "build"}},
    {"directory", {"src", "docs", "build"}},
    {"id", {"a1b2c3", "x7k9m2", "q4w8e5"}},
    {"", {"alpha", "bravo", "delta"}},
};

static const struct {
    const char *key;
    int64_t least;
    size_t count;
} NUMBERS[] = {{"port", 8000, 100},
               {"year", 2015, 10},
               {"timeout", 10, 50},
               {"percentage", 5, 90},
               {"page", 1, 9},
               {"age", 18, 60},
               {"id", 1000, 9000},
               {"count", 1, 12},
               {"quantity", 1, 12},
               {"price", 5, 195},
               {"amount", 10, 990},
               {"timestamp", 1700000000, 30000000},
               {"edat", 1700000000, 30000000},
               {"", 1, 99}};

size_t random_below(pm_search *self, size_t count) {
    self->random += UINT64_C(0x9E3779B97F4A7C15);
    return (size_t)((mix(mix(0, self->random), 0) >> 24) % count);
}

const char *sample_at(size_t index) {
    return index < COUNT_OF(FORMATS) ? FORMATS[index].values[0] : NULL;
}

static const pm_value *one_of(pm_search *self, const samples *of) {
    return &constant_of_text(self, text_of(of->values[random_below(self, CHOICES)]))->value;
}

const pm_value *sample_of_format(pm_search *self, const char *format) {
    for (size_t i = 0; format && i < COUNT_OF(FORMATS); i++) {
        if (!strcmp(FORMATS[i].key, format)) return one_of(self, &FORMATS[i]);
    }
    return NULL;
}

static bool ends_in(const constant *name, const char *key) {
    pm_text text = name ? text_of_constant(name) : text_of("");
    size_t left = strlen(key);
    for (size_t i = text.size; left && i--;) {
        char c = text.bytes[i];
        if (c == '_' || c == '-') continue;
        if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != key[--left]) return false;
    }
    return !left;
}

const pm_value *sample_of_name(pm_search *self, const constant *name) {
    const samples *row = NAMES;
    while (!ends_in(name, row->key)) row++;
    return row->values[1] ? one_of(self, row) : sample_of_format(self, row->values[0]);
}

const pm_value *sample_number(pm_search *self, const constant *name, bool is_integer) {
    size_t row = 0;
    while (!ends_in(name, NUMBERS[row].key)) row++;
    int64_t whole = NUMBERS[row].least + (int64_t)random_below(self, NUMBERS[row].count);
    if (is_integer) return value_of_integer(self, whole);
    static const char *const ENDINGS[] = {"5", "25", "75", "99"};
    const char *ending = ENDINGS[random_below(self, COUNT_OF(ENDINGS))];
    return value_of_number(self, text_of(search_printf(self, "%lld.%s", (long long)whole, ending)));
}

static void write_character(pm_search *self, const term *of, claims *codes) {
    static const char *const POOLS[] = {"abcdefghijklmnopqrstuvwxyz", "0123456789",
                                        "ABCDEFGHIJKLMNOPQRSTUVWXYZ"};
    const code_set *set = code_set_of(self, &of->set);
    if (!set || !set->count) return;
    size_t first = random_below(self, 4) == 0;
    for (size_t i = 0; i < 2 * COUNT_OF(POOLS); i++) {
        const char *pool = POOLS[(first + i) % COUNT_OF(POOLS)];
        for (size_t tries = 0; tries < 8; tries++) {
            uint32_t code = (uint32_t)pool[random_below(self, strlen(pool))];
            if (!code_set_has(set, code)) continue;
            claims_add(self, codes, code);
            return;
        }
    }
    if (!is_surrogate(code_set_favourite(set))) claims_add(self, codes, code_set_favourite(set));
}

typedef struct draft {
    pm_search *search;
    claims codes;         /* code points */
    size_t groups[10][2]; /* where the first captures start and end */
    size_t work;
} draft;

static void write_term(draft *self, const term *of) {
    pm_search *search = self->search;
    if (++self->work > LONGEST_SAMPLE) return;
    size_t start = self->codes.count;
    size_t count = 0;
    const term *part = of->first;
    switch (of->kind) {
    case TERM_SET: write_character(search, of, &self->codes); break;
    case TERM_SEQUENCE:
        for (; part; part = part->next) write_term(self, part);
        break;
    case TERM_CHOICE:
        for (const term *way = of->first; way; way = way->next) {
            if (!random_below(search, ++count)) part = way;
        }
        if (part) write_term(self, part);
        break;
    case TERM_CAPTURE:
        write_term(self, part);
        if (of->group >= COUNT_OF(self->groups)) break;
        self->groups[of->group][0] = start;
        self->groups[of->group][1] = self->codes.count;
        break;
    case TERM_REFERENCE:
        if (of->group >= COUNT_OF(self->groups) || !self->codes.items) break;
        for (size_t i = self->groups[of->group][0];
             i < self->groups[of->group][1] && ++self->work < LONGEST_SAMPLE; i++) {
            claims_add(search, &self->codes, self->codes.items[i]);
        }
        break;
    case TERM_REPEAT:
        count = of->least + (part->kind == TERM_SET ? 1 + random_below(search, MOST_EXTRA_REPEATS)
                                                    : random_below(search, 2));
        for (size_t i = 0; i < count && i < of->most && self->work < LONGEST_SAMPLE; i++)
            write_term(self, part);
        break;
    default: break;
    }
}

const pm_value *sample_of_pattern(pm_search *self, search_pattern *pattern) {
    draft written = {self};
    const term *root = search_pattern_tree(self, pattern);
    if (root) write_term(&written, root);
    pm_buffer *out = text_begin(self);
    for (size_t i = 0; i < written.codes.count; i++) append_code_point(out, written.codes.items[i]);
    return value_of_text(self, text_end(self));
}
