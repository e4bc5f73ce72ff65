/* Translating an ECMA-262 pattern for another engine.
 *
 * It is written anew from its tree, with every set spelled out, because engines differ on `.`, `\s`
 * and `$`. What an engine lacks is left out so that the pattern only matches more:
 *
 *     ^(?!x)\w{1,5000}$    in RE2 is    ^\w+$    which is not exact
 *
 * One that is too large for PCRE2 is tried with smaller counts, and at last left out whole.
 */
#include "plugins/kit/fitting/patterns.h"

#include "plugins/common/pattern/tree.h"

typedef struct translator {
    pm_buffer *out;
    const fit_regex_rules *rules;
    size_t losses;
    uint64_t compiled;
} translator;

/* Bytes of PCRE2's code, at the most. */
enum { TERM_BYTES = 8, CLASS_BYTES = 40, RANGE_BYTES = 9 };

static void write_code(pm_buffer *out, fit_syntax syntax, uint32_t code, const char *special) {
    const char *control = code && code < ' ' ? strchr("\t\n\r", (int)code) : NULL;
    if (control) {
        pm_buffer_printf(out, "\\%c", code == '\t' ? 't' : code == '\n' ? 'n' : 'r');
    } else if (code >= ' ' && code < 0x7F) {
        pm_buffer_printf(out, "%s%c", strchr(special, (int)code) ? "\\" : "", (int)code);
    } else if (syntax != FIT_ECMA) {
        pm_buffer_printf(out, "\\x{%X}", code);
    } else {
        pm_buffer_printf(out, code > 0xFFFF ? "\\u{%X}" : "\\u%04X", code);
    }
}

static const char SPECIAL[] = "^$\\.*+?()[]{}|";

void fit_write_literal(pm_buffer *out, fit_syntax syntax, pm_text text) {
    for (size_t i = 0; i < text.size; i++) {
        unsigned char byte = (unsigned char)text.bytes[i];
        if (byte < 0x80) write_code(out, syntax, byte, SPECIAL);
        if (byte >= 0x80) pm_buffer_append(out, &text.bytes[i], 1);
    }
}

static bool has_ranges(const charset *set, const code_range *ranges, size_t count) {
    return !set->properties && set->count == count &&
           !memcmp(set->ranges, ranges, count * sizeof *ranges);
}

/* The short name of a set that has one in all three syntaxes, or NULL. */
static const char *shorthand(const translator *self, const charset *set) {
    static const code_range digits[] = {{'0', '9'}};
    static const code_range word[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
    static const code_range line[] = {{0, 9}, {11, 12}, {14, 0x2027}, {0x202A, LAST_CODE_POINT}};
    static const code_range all[] = {{0, LAST_CODE_POINT}};
    if (has_ranges(set, digits, 1)) return set->negated ? "\\D" : "\\d";
    if (has_ranges(set, word, 4)) return set->negated ? "\\W" : "\\w";
    if (has_ranges(set, all, 1)) return set->negated ? "[^\\s\\S]" : "[\\s\\S]";
    if (!has_ranges(set, line, 4) || set->negated) return NULL;
    return self->rules->syntax == FIT_ECMA ? "." : "[^\\n\\r\\x{2028}\\x{2029}]";
}

/* Text that is UTF-8 holds no surrogates, and engines refuse their names. */
static void write_ranges(pm_buffer *out, fit_syntax syntax, const charset *set) {
    for (size_t i = 0; i < set->count; i++) {
        code_range range = set->ranges[i];
        if (is_surrogate(range.first)) range.first = 0xE000;
        if (is_surrogate(range.last)) range.last = 0xD7FF;
        if (range.first > range.last) continue;
        write_code(out, syntax, range.first, "\\[]^-");
        if (range.last > range.first + 1) pm_buffer_puts(out, "-");
        if (range.last > range.first) write_code(out, syntax, range.last, "\\[]^-");
    }
}

/* Only general categories, such as \p{Lu}, have the same name and meaning everywhere. */
static bool has_only_categories(const charset *set) {
    for (const property_item *item = set->properties; item; item = item->next) {
        const char *name = item->spelling ? item->spelling + strlen("\\p{") : "";
        bool is_category = strlen(name) <= strlen("Lu}") && strchr("LMNPSZ", *name) &&
                           !(name[1] >= 'A' && name[1] <= 'Z');
        if (!is_category) return false;
    }
    return true;
}

static void write_set(translator *self, const charset *set) {
    const char *name = shorthand(self, set);
    if (!has_only_categories(set)) {
        self->losses++;
        name = "[\\s\\S]";
    }
    bool is_one = set->count == 1 && set->ranges[0].first == set->ranges[0].last &&
                  !set->properties && !set->negated && !is_surrogate(set->ranges[0].first);
    pm_buffer items = {0};
    write_ranges(&items, self->rules->syntax, set);
    for (const property_item *item = set->properties; item && item->spelling; item = item->next) {
        pm_buffer_puts(&items, item->spelling);
    }
    if (!name && !items.size) name = set->negated ? "[\\s\\S]" : "[^\\s\\S]";
    bool is_ascii = !set->properties && (!set->count || set->ranges[set->count - 1].last < 0x80);
    self->compiled += is_one ? (is_ascii ? 2 : 5)
                             : CLASS_BYTES + (is_ascii ? 0 : RANGE_BYTES * set->count + items.size);
    if (name) {
        pm_buffer_puts(self->out, name);
    } else if (is_one) {
        write_code(self->out, self->rules->syntax, set->ranges[0].first, SPECIAL);
    } else {
        pm_buffer_printf(self->out, "[%s%s]", set->negated ? "^" : "", items.bytes);
    }
    self->out->failed |= items.failed;
    pm_buffer_release(&items);
}

/* `room` is the largest count left: RE2 multiplies those that stand inside one another. */
static void write_term(translator *self, const term *part, uint64_t room);

static void write_choice(translator *self, const term *choice, uint64_t room) {
    for (const term *alternative = choice->first; alternative; alternative = alternative->next) {
        write_term(self, alternative, room);
        if (alternative->next) pm_buffer_puts(self->out, "|");
        self->compiled += 3;
    }
}

static void write_group(translator *self, const char *opening, const term *choice, uint64_t room) {
    pm_buffer_puts(self->out, opening);
    write_choice(self, choice, room);
    pm_buffer_puts(self->out, ")");
}

static void write_repeat(translator *self, const term *repeat, uint64_t room) {
    uint64_t least = repeat->least > room ? room : repeat->least;
    bool is_open = repeat->most > room || repeat->most == UNBOUNDED;
    self->losses += least != repeat->least || (is_open && repeat->most != UNBOUNDED);
    uint64_t count = is_open ? least : repeat->most;
    if (self->rules->syntax == FIT_RE2 && count > 1) room /= count;
    term_kind kind = repeat->first->kind;
    bool is_atom = kind == TERM_SET || kind == TERM_CHOICE || kind == TERM_CAPTURE;
    if (!is_atom) pm_buffer_puts(self->out, "(?:");
    uint64_t before = self->compiled;
    write_term(self, repeat->first, room);
    /* PCRE2 copies a group for each count. */
    uint64_t once = self->compiled - before + 2 * (uint64_t)TERM_BYTES;
    if (kind != TERM_SET && count > 1 && once <= UINT32_MAX) self->compiled = before + once * count;
    if (self->compiled > UINT32_MAX) self->compiled = UINT32_MAX;
    if (!is_atom) pm_buffer_puts(self->out, ")");
    if (is_open && least < 2) {
        pm_buffer_puts(self->out, least ? "+" : "*");
    } else if (is_open) {
        pm_buffer_printf(self->out, "{%u,}", (unsigned)least);
    } else if (!least && repeat->most == 1) {
        pm_buffer_puts(self->out, "?");
    } else if (least == repeat->most) {
        pm_buffer_printf(self->out, "{%u}", repeat->most);
    } else {
        pm_buffer_printf(self->out, "{%u,%u}", (unsigned)least, repeat->most);
    }
}

/* PCRE2 looks behind only by a length that it knows. */
static bool has_fixed_length(const term *part, bool is_top) {
    if (part->kind == TERM_REFERENCE) return false;
    if (part->kind == TERM_REPEAT && part->least != part->most) return false;
    if (part->kind == TERM_CHOICE && part->first->next && !is_top) return false;
    for (const term *inner = part->first; inner; inner = inner->next) {
        if (!has_fixed_length(inner, false)) return false;
    }
    return true;
}

/* One that is not exact is left out, since a wider one would refuse more where it is negated. */
static void write_lookaround(translator *self, const term *look, uint64_t room) {
    static const char *const openings[2][2] = {{"(?=", "(?!"}, {"(?<=", "(?<!"}};
    bool is_behind = look->kind == TERM_BEHIND;
    size_t start = self->out->size;
    size_t losses = self->losses;
    if (!self->rules->has_lookaround || (is_behind && !has_fixed_length(look->first, true))) {
        self->losses++;
        return;
    }
    write_group(self, openings[is_behind][look->negated], look->first, room);
    if (self->losses != losses) pm_buffer_truncate(self->out, start);
}

static void write_term(translator *self, const term *part, uint64_t room) {
    if (part->kind != TERM_SET && part->kind != TERM_SEQUENCE) self->compiled += TERM_BYTES;
    switch (part->kind) {
    case TERM_SET: write_set(self, &part->set); break;
    case TERM_SEQUENCE:
        for (const term *each = part->first; each; each = each->next) write_term(self, each, room);
        break;
    case TERM_CHOICE: write_group(self, "(?:", part, room); break;
    case TERM_CAPTURE: write_group(self, "(", part->first, room); break;
    case TERM_AHEAD:
    case TERM_BEHIND: write_lookaround(self, part, room); break;
    case TERM_REPEAT: write_repeat(self, part, room); break;
    case TERM_START: pm_buffer_puts(self->out, "^"); break;
    case TERM_END: pm_buffer_puts(self->out, self->rules->syntax == FIT_PCRE ? "\\z" : "$"); break;
    case TERM_BOUNDARY:
        if (self->rules->has_boundaries) pm_buffer_puts(self->out, part->negated ? "\\B" : "\\b");
        self->losses += !self->rules->has_boundaries;
        break;
    case TERM_REFERENCE:
        pm_buffer_puts(self->out, "[\\s\\S]*");
        self->losses++;
        break;
    }
}

/* Whether the author's own text suits the engines that claim ECMA-262. Many are Rust's, which reads
 * `[`, `&&`, `~~` and `--` in a class as operators, and knows fewer escapes. */
static bool is_portable(pm_text source) {
    if (pattern_check(source, PATTERN_STRICT, NULL) != PM_OK) return false;
    bool in_class = false;
    for (size_t i = 0; i < source.size; i++) {
        char next = (char)(i + 1 < source.size ? source.bytes[i + 1] : ' ');
        char here = source.bytes[i];
        if (here == '\\' && strchr("0bcpPu", next)) return false;
        if (in_class && (here == '[' || (here == next && strchr("&~-", here)))) return false;
        if ((here == '[' || here == '^') && next == ']') return false;
        if (here == '?' && next == '<') return false;
        in_class = here == '[' || (in_class && here != ']');
        i += here == '\\';
    }
    return true;
}

fit_pattern fit_translate(pm_arena *arena, const fit_regex_rules *rules, pm_text source) {
    pattern_tree tree = {0};
    pm_status status = pattern_parse(arena, source, &tree);
    if (status == PM_ERROR_MEMORY) pm_arena_keep(arena, NULL);
    if (status != PM_OK) return (fit_pattern){0};
    pm_buffer text = {0};
    translator self = {&text, rules};
    for (uint64_t room = rules->largest_count; !text.failed; room = room > 1000 ? 1000 : room / 4) {
        write_choice(&self, tree.root, room);
        if (rules->syntax != FIT_PCRE || fit_pcre_takes(text.size, self.compiled)) break;
        pm_buffer_truncate(&text, 0);
        self = (translator){&text, rules, .losses = 1};
        if (room < 4) break;
    }
    fit_pattern result = {fit_string_from(arena, &text), !self.losses, self.compiled};
    if (rules->syntax == FIT_ECMA && result.is_exact && is_portable(source)) {
        result.text = fit_string(arena, source);
    }
    return result;
}
