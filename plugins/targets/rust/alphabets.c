/* rustc warns when a crate's only letters of some alphabet look like those of another, as in the
 * Russian "Нет". A module cannot allow that lint, but one unmistakable letter satisfies it. */
#include "plugins/targets/rust/rust.h"

static const struct {
    uint32_t first, last;
    const char *unmistakable;
} ALPHABETS[] = {{0x370, 0x3FF, "λ"},   {0x400, 0x4FF, "ж"}, {0x590, 0x5FF, "ש"},
                 {0x600, 0x6FF, "ش"},   {0x900, 0x97F, "क"}, {0xE00, 0xE7F, "ก"},
                 {0x3040, 0x9FFF, "語"}};

enum { ALPHABET_COUNT = sizeof ALPHABETS / sizeof *ALPHABETS };

static unsigned alphabets_of(const char *name) {
    unsigned found = 0;
    pm_text text = text_of(name ? name : "");
    for (size_t at = 0; at < text.size;) {
        uint32_t c = pm_code_next_character(text, &at);
        for (size_t i = 0; i < ALPHABET_COUNT && c >= ALPHABETS[i].first; i++) {
            if (c <= ALPHABETS[i].last) found |= 1U << i;
        }
    }
    return found;
}

void write_alphabets(rust_writer *writer) {
    unsigned found = 0;
    const pm_form *form = NULL;
    for (size_t i = 0; (form = pm_types_declaration(writer->plan, i)); i++) {
        found |= alphabets_of(pm_form_name(form));
        for (size_t j = 0; j < pm_form_use_count(form); j++) {
            found |= alphabets_of(pm_use_name(pm_form_use(form, j)));
        }
    }
    if (found) write_line(writer, "// Tells rustc that the letters of these alphabets are meant.");
    for (size_t i = 0; i < ALPHABET_COUNT; i++) {
        if (found >> i & 1) write_line(writer, "mod _%s {}", ALPHABETS[i].unmistakable);
    }
    write_end(writer);
}
