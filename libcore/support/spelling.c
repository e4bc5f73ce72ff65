/* "Did you mean": edit distance that ignores case and counts a swap of neighbours as one edit. */
#include <pmconv/support.h>

#include <string.h>

enum { LONGEST_WORD = 64 };

static int folded(char letter) {
    if (letter == '_') return '-';
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Any result from `too_far` up means only that. */
static size_t edit_distance(pm_text a, pm_text b, size_t too_far) {
    uint8_t rows[3][LONGEST_WORD + 1] = {{0}};
    for (size_t j = 0; j <= b.size; j++) rows[0][j] = (uint8_t)j;
    for (size_t i = 1; i <= a.size; i++) {
        uint8_t *row = rows[i % 3];
        const uint8_t *above = rows[(i + 2) % 3];
        const uint8_t *two_above = rows[(i + 1) % 3];
        size_t best = row[0] = (uint8_t)i;
        for (size_t j = 1; j <= b.size; j++) {
            bool same = folded(a.bytes[i - 1]) == folded(b.bytes[j - 1]);
            size_t edits = least(least(above[j], row[j - 1]) + 1, above[j - 1] + !same);
            if (i > 1 && j > 1 && folded(a.bytes[i - 1]) == folded(b.bytes[j - 2]) &&
                folded(a.bytes[i - 2]) == folded(b.bytes[j - 1])) {
                edits = least(edits, two_above[j - 2] + 1);
            }
            row[j] = (uint8_t)edits;
            best = least(best, edits);
        }
        if (best >= too_far) return best;
    }
    return rows[a.size % 3][b.size];
}

size_t pm_nearest_word(pm_text word, const pm_text *candidates, size_t count) {
    size_t nearest = count;
    /* Longer words can take more edits and still be recognised. */
    size_t too_far = 1 + (word.size >= 3) + (word.size >= 6) + (word.size >= 14);
    for (size_t i = 0; i < count && word.size <= LONGEST_WORD; i++) {
        pm_text candidate = candidates[i];
        size_t gap = word.size + candidate.size - 2 * least(word.size, candidate.size);
        if (candidate.size > LONGEST_WORD || gap >= too_far) continue;
        size_t distance = edit_distance(word, candidate, too_far);
        if (distance < too_far) {
            nearest = i;
            too_far = distance;
        }
    }
    return nearest;
}
