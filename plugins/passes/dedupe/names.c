/* Names for new definitions. In order of preference: the key of a property, the singular of an
 * array's key, the names of up to four properties, and "Schema" with a number. A name that is
 * taken gets the next free number. Case changes only within ASCII, whatever the locale. */
#include "plugins/passes/dedupe/dedupe.h"

enum { MOST_JOINED_NAMES = 4 };

static bool is_lower(char c) { return c >= 'a' && c <= 'z'; }

static bool is_word_byte(char c) {
    return is_lower(c) || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c & 0x80;
}

static void append_pascal_case(pm_buffer *out, pm_text key) {
    for (size_t i = 0; i < key.size; i++) {
        char c = key.bytes[i];
        if (is_lower(c) && (!i || !is_word_byte(key.bytes[i - 1]))) c = (char)(c - 'a' + 'A');
        if (is_word_byte(c)) pm_buffer_append(out, &c, 1);
    }
}

/* The first ending that fits applies. One with a capital fits only a whole word. */
static const char *const singulars[][2] = {
    {"Children", "Child"},
    {"People", "Person"},
    {"Indices", "Index"},
    {"Matrices", "Matrix"},
    {"Vertices", "Vertex"},
    {"Criteria", "Criterion"},
    {"Analyses", "Analysis"},
    {"Axes", "Axis"},
    {"Series", "Series"},
    {"Species", "Species"},
    {"News", "News"},
    {"Leaves", "Leaf"},
    {"Movies", "Movie"},
    {"Cookies", "Cookie"},
    {"Ties", "Tie"},
    {"Caches", "Cache"},
    {"Aliases", "Alias"},
    {"Alias", "Alias"},
    {"Statuses", "Status"},
    {"Buses", "Bus"},
    {"Apis", "Api"},
    {"Uris", "Uri"},
    {"Menus", "Menu"},
    {"Cpus", "Cpu"},
    {"Heroes", "Hero"},
    {"ies", "y"},
    {"sses", "ss"},
    {"shes", "sh"},
    {"ches", "ch"},
    {"xes", "x"},
    {"ss", "ss"},
    {"us", "us"},
    {"is", "is"},
    {"s", ""},
};

static void make_singular(pm_buffer *word) {
    for (size_t i = 0; i < sizeof singulars / sizeof *singulars; i++) {
        size_t size = strlen(singulars[i][0]);
        if (word->size < size || strcmp(word->bytes + word->size - size, singulars[i][0])) continue;
        pm_buffer_truncate(word, word->size - size);
        pm_buffer_puts(word, singulars[i][1]);
        return;
    }
}

static bool is_held_by(const spot *place, pm_term term) {
    return place->holder && pm_term_of(place->holder) == term;
}

static void from_property(pm_buffer *out, const spot *place) {
    if (!is_held_by(place, PM_TERM_PROPERTIES)) return;
    append_pascal_case(out, pm_constraint_key(place->holder, place->index));
}

static void from_array(pm_buffer *out, const spot *place) {
    if (!is_held_by(place, PM_TERM_ITEMS)) return;
    while (is_held_by(place, PM_TERM_ITEMS)) place = place->parent;
    from_property(out, place);
    if (!out->size) append_pascal_case(out, pm_node_name(place->node));
    make_singular(out);
}

static void from_members(pm_buffer *out, const spot *place) {
    const pm_constraint *properties = pm_term_find(place->node, PM_TERM_PROPERTIES);
    size_t count = pm_constraint_child_count(properties);
    for (size_t i = 0; count <= MOST_JOINED_NAMES && i < count; i++) {
        append_pascal_case(out, pm_constraint_key(properties, i));
    }
}

/* Returns the counter that numbers the names after this one. */
static size_t *take(namer *names, pm_text name) {
    size_t *next = pm_map_get(names->taken, name.bytes, name.size);
    if (next) return next;
    next = pm_arena_alloc(names->arena, 1, sizeof *next);
    pm_map_set(names->taken, name.bytes, name.size, next);
    return next;
}

namer namer_new(const spot_tree *whole, const pm_conversion *conversion) {
    namer names = {whole->arena, pm_map_new(whole->arena)};
    for (size_t i = 0; i < whole->spots.count; i++) {
        pm_text name = pm_node_name(((const spot *)whole->spots.items[i])->node);
        if (name.bytes) take(&names, name);
    }
    /* Generated code and OpenAPI documents name the root beside the definitions. */
    const pm_dialect *dialect = pm_conversion_dialect(conversion);
    const char *root = pm_conversion_options(conversion)->name;
    if (!dialect || dialect->definitions_pointer) take(&names, (pm_text){root, strlen(root)});
    return names;
}

static pm_text text_in(const pm_buffer *buffer) {
    return (pm_text){pm_buffer_text(buffer), buffer->size};
}

static bool is_taken(const namer *names, const pm_buffer *name) {
    return pm_map_get(names->taken, pm_buffer_text(name), name->size) != NULL;
}

static void add_number(namer *names, pm_buffer *name, size_t least) {
    size_t stem = name->size;
    size_t *next = take(names, text_in(name));
    if (next && *next < least) *next = least;
    while (next && !name->failed && is_taken(names, name)) {
        pm_buffer_truncate(name, stem);
        pm_buffer_printf(name, "%zu", (*next)++);
    }
}

pm_text name_for(namer *names, const likeness *of) {
    static void (*const rules[])(pm_buffer *, const spot *) = {from_property, from_array,
                                                               from_members};
    pm_buffer name = {0};
    for (size_t rule = 0; rule < sizeof rules / sizeof *rules; rule++) {
        for (size_t i = 0; !name.size && i < of->spots.count; i++) {
            rules[rule](&name, of->spots.items[i]);
        }
    }
    if (!name.size) {
        pm_buffer_puts(&name, "Schema");
        add_number(names, &name, 1);
    } else if (is_taken(names, &name)) {
        add_number(names, &name, 2);
    }
    take(names, text_in(&name));
    if (name.failed) pm_arena_keep(names->arena, NULL);
    pm_text kept = {pm_arena_copy(names->arena, name.bytes, name.size), name.size};
    pm_buffer_release(&name);
    return kept;
}
