/* TOML's structure: headers, keys, arrays and inline tables, and who may define what. */
#include "plugins/readers/toml/toml.h"

enum { FEW_MEMBERS = 16, NODES_PER_BLOCK = 64 };

static bool has_memory(parser *p) {
    return (!p->text.failed && !pm_arena_failed(p->arena)) || cursor_no_memory(p->in);
}

/* What was just read from `start` on. Most texts stand in the file as they are, and need no copy.
 */
static pm_text keep_text(parser *p, const char *start) {
    pm_text text = {pm_buffer_text(&p->text), p->text.size};
    start += *start == '"' || *start == '\'';
    if (text.size <= (size_t)(p->in->at - start) && !memcmp(start, text.bytes, text.size)) {
        return (pm_text){start, text.size};
    }
    return (pm_text){pm_arena_copy(p->arena, text.bytes, text.size), text.size};
}

static node *add_part(parser *p, node *parent, pm_position at) {
    if (!p->spare_count) {
        p->spare = pm_arena_alloc(p->arena, NODES_PER_BLOCK, sizeof *p->spare);
        p->spare_count = NODES_PER_BLOCK;
    }
    if (!has_memory(p)) return NULL;
    node *part = &p->spare[--p->spare_count];
    part->at = part->key_at = place_of(at);
    part->next = parent->last ? parent->last->next : part;
    if (parent->last) parent->last->next = part;
    return parent->last = part;
}

/* Sets `*passed` to the number of members that it went through. */
static node *find_member(const node *table, pm_text key, size_t *passed) {
    if (table->by_key) return pm_map_get(table->by_key, key.bytes, key.size);
    node *member = first_part(table);
    for (; member; member = next_part(table, member), ++*passed) {
        if (member->key_size == key.size && !memcmp(member->key, key.bytes, key.size)) break;
    }
    return member;
}

/* Reads one part of a key, and gives the table's member of that name, which may be new. */
static node *parse_member_name(parser *p, node *table, pm_position *at) {
    cursor_skip_blanks(p->in);
    *at = cursor_position(p->in);
    const char *start = p->in->at;
    if (!scan_key(p) || !has_memory(p)) return NULL;
    cursor_skip_blanks(p->in);
    size_t count = 0;
    node *member = find_member(table, (pm_text){pm_buffer_text(&p->text), p->text.size}, &count);
    if (member || !(member = add_part(p, table, *at))) return member;
    member->key = keep_text(p, start).bytes;
    member->key_size = (uint32_t)p->text.size;
    const node *unlisted = table->by_key ? member : first_part(table);
    if (count == FEW_MEMBERS) table->by_key = pm_map_new(p->arena);
    for (; table->by_key && unlisted && !pm_arena_failed(p->arena);
         unlisted = next_part(table, unlisted)) {
        pm_map_set(table->by_key, unlisted->key, unlisted->key_size, unlisted);
    }
    return has_memory(p) ? member : NULL;
}

/* The tree would refuse it too, but only after a node had been made for each level. */
static bool has_room(parser *p, size_t levels, pm_position at) {
    return levels <= pm_context_limit(p->in->context, PM_LIMIT_DATA_DEPTH) ||
           cursor_past_limit(p->in, at, PM_LIMIT_DATA_DEPTH, "deeper nesting");
}

static bool refuse_redefinition(parser *p, const node *earlier, pm_position at) {
    const char *what = earlier->kind == NODE_INLINE_TABLE  ? "a whole inline table"
                       : earlier->kind == NODE_TABLE_ARRAY ? "an array of tables"
                       : earlier->kind > NODE_INLINE_TABLE ? "a table"
                                                           : "a value";
    int size = earlier->key_size < 200 ? (int)earlier->key_size : 200;
    return cursor_error(p->in, at, "syntax",
                        "\"%.*s\" is already defined as %s, at line %u, column %u", size,
                        earlier->key, what, earlier->key_at.line, earlier->key_at.column);
}

static void skip_comment(cursor *in) {
    cursor_skip_blanks(in);
    if (*in->at == '#') in->at += strcspn(in->at, "\r\n");
}

static void skip_empty_lines(cursor *in) {
    do skip_comment(in);
    while (cursor_take_break(in));
}

static bool parse_pair(parser *p, node *table);
static bool parse_value(parser *p, node *value);

static bool parse_item(parser *p, node *array) {
    node *item = add_part(p, array, cursor_position(p->in));
    return item && parse_value(p, item);
}

static bool parse_brackets(parser *p, node *value) {
    cursor *in = p->in;
    bool is_table = *in->at++ == '{';
    const char *closer = is_table ? "}" : "]";
    value->kind = is_table ? NODE_INLINE_TABLE : NODE_ARRAY;
    pm_position at = position_of(value->at);
    if (!has_room(p, ++p->depth, at)) return false;
    for (skip_empty_lines(in); !cursor_take(in, closer); skip_empty_lines(in)) {
        if (*in->at && !(is_table ? parse_pair(p, value) : parse_item(p, value))) return false;
        skip_empty_lines(in);
        if (!*in->at) return cursor_error(in, at, "syntax", "this bracket is never closed");
        if (*in->at != *closer && !cursor_take(in, ",")) {
            return cursor_expected(in, is_table ? "\",\" or \"}\"" : "\",\" or \"]\"");
        }
    }
    p->depth--;
    return true;
}

static bool parse_value(parser *p, node *value) {
    const char *start = p->in->at;
    char first = *start;
    value->at = place_of(cursor_position(p->in));
    if (first == '[' || first == '{') return parse_brackets(p, value);
    value->kind = NODE_STRING;
    if (!(first == '"' || first == '\'' ? scan_string(p) : scan_scalar(p, value))) return false;
    value->text = keep_text(p, start);
    return has_memory(p);
}

static bool parse_pair(parser *p, node *table) {
    pm_position at;
    node *member = NULL;
    size_t levels = 0;
    while ((member = parse_member_name(p, table, &at)) && cursor_take(p->in, ".")) {
        if (!has_room(p, ++levels, at)) return false;
        if (member->kind != NODE_NEW && member->kind < NODE_DOTTED_TABLE) {
            return refuse_redefinition(p, member, at);
        }
        member->kind = NODE_DOTTED_TABLE;
        table = member;
    }
    if (!member) return false;
    if (!cursor_take(p->in, "=")) return cursor_expected(p->in, "\"=\" after the key");
    if (member->kind != NODE_NEW) return refuse_redefinition(p, member, at);
    cursor_skip_blanks(p->in);
    return parse_value(p, member);
}

/* Sets `*table` to the one that the keys after the header go into. */
static bool parse_header(parser *p, node *root, node **table) {
    pm_position start = cursor_position(p->in);
    bool is_array = cursor_take(p->in, "[[");
    p->in->at += !is_array;
    pm_position at;
    node *member = root;
    size_t levels = 0;
    while ((member = parse_member_name(p, member, &at)) && cursor_take(p->in, ".")) {
        if (!has_room(p, ++levels, at)) return false;
        if (member->kind == NODE_NEW) member->kind = NODE_IMPLIED_TABLE;
        if (member->kind == NODE_TABLE_ARRAY) member = member->last;
        if (member->kind < NODE_HEADED_TABLE) return refuse_redefinition(p, member, at);
    }
    if (!member) return false;
    if (!cursor_take(p->in, is_array ? "]]" : "]")) {
        return cursor_expected(p->in, is_array ? "\"]]\" after the name" : "\"]\" after the name");
    }
    if (member->kind != NODE_NEW &&
        member->kind != (is_array ? NODE_TABLE_ARRAY : NODE_IMPLIED_TABLE)) {
        return refuse_redefinition(p, member, at);
    }
    if (member->kind != NODE_TABLE_ARRAY) member->at = place_of(start);
    if (is_array) member->kind = NODE_TABLE_ARRAY;
    if (is_array && !(member = add_part(p, member, start))) return false;
    member->kind = NODE_HEADED_TABLE;
    *table = member;
    return true;
}

const node *parse_tables(parser *p) {
    cursor *in = p->in;
    node *root = pm_arena_alloc(p->arena, 1, sizeof *root);
    if (!has_memory(p)) return NULL;
    *root = (node){.kind = NODE_HEADED_TABLE, .at = {1, 1}};
    node *table = root;
    for (skip_empty_lines(in); *in->at; skip_empty_lines(in)) {
        if (!(*in->at == '[' ? parse_header(p, root, &table) : parse_pair(p, table))) return NULL;
        skip_comment(in);
        if (*in->at && !is_break(*in->at)) {
            cursor_expected(in, "the end of the line");
            return NULL;
        }
    }
    return root;
}
