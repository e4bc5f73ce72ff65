/* TOML's structure: headers, keys, arrays and inline tables, and who may define what. */
#include "plugins/readers/toml/toml.h"

enum { FEW_MEMBERS = 16 };

static bool has_memory(parser *p) {
    return (!p->text.failed && !pm_arena_failed(p->arena)) || cursor_no_memory(p->in);
}

static pm_text keep_text(parser *p) {
    return (pm_text){pm_arena_copy(p->arena, pm_buffer_text(&p->text), p->text.size), p->text.size};
}

static node *add_part(parser *p, node *parent, pm_position at) {
    node *part = pm_arena_alloc(p->arena, 1, sizeof *part);
    if (!has_memory(p)) return NULL;
    part->at = part->key_at = at;
    *(parent->last ? &parent->last->next : &parent->first) = part;
    parent->last = part;
    parent->count++;
    return part;
}

static node *find_member(const node *table, pm_text key) {
    if (table->by_key) return pm_map_get(table->by_key, key.bytes, key.size);
    for (node *member = table->first; member; member = member->next) {
        if (member->key.size == key.size && !memcmp(member->key.bytes, key.bytes, key.size)) {
            return member;
        }
    }
    return NULL;
}

/* Reads one part of a key, and gives the table's member of that name, which may be new. */
static node *parse_member_name(parser *p, node *table, pm_position *at) {
    cursor_skip_blanks(p->in);
    *at = cursor_position(p->in);
    if (!scan_key(p) || !has_memory(p)) return NULL;
    cursor_skip_blanks(p->in);
    node *member = find_member(table, (pm_text){pm_buffer_text(&p->text), p->text.size});
    if (member || !(member = add_part(p, table, *at))) return member;
    member->key = keep_text(p);
    const node *unlisted = table->by_key ? member : table->first;
    if (table->count == FEW_MEMBERS) table->by_key = pm_map_new(p->arena);
    for (; table->by_key && unlisted && !pm_arena_failed(p->arena); unlisted = unlisted->next) {
        pm_map_set(table->by_key, unlisted->key.bytes, unlisted->key.size, unlisted);
    }
    return has_memory(p) ? member : NULL;
}

static bool refuse_redefinition(parser *p, const node *earlier, pm_position at) {
    const char *what = earlier->kind == NODE_INLINE_TABLE  ? "a whole inline table"
                       : earlier->kind == NODE_TABLE_ARRAY ? "an array of tables"
                       : earlier->kind > NODE_INLINE_TABLE ? "a table"
                                                           : "a value";
    int size = earlier->key.size < 200 ? (int)earlier->key.size : 200;
    return cursor_error(p->in, at, "syntax",
                        "\"%.*s\" is already defined as %s, at line %zu, column %zu", size,
                        earlier->key.bytes, what, earlier->key_at.line, earlier->key_at.column);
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
    if (++p->depth > pm_context_limit(in->context, PM_LIMIT_DATA_DEPTH)) {
        return cursor_past_limit(in, value->at, PM_LIMIT_DATA_DEPTH, "deeper nesting");
    }
    for (skip_empty_lines(in); !cursor_take(in, closer); skip_empty_lines(in)) {
        if (*in->at && !(is_table ? parse_pair(p, value) : parse_item(p, value))) return false;
        skip_empty_lines(in);
        if (!*in->at) return cursor_error(in, value->at, "syntax", "this bracket is never closed");
        if (*in->at != *closer && !cursor_take(in, ",")) {
            return cursor_expected(in, is_table ? "\",\" or \"}\"" : "\",\" or \"]\"");
        }
    }
    p->depth--;
    return true;
}

static bool parse_value(parser *p, node *value) {
    char first = *p->in->at;
    value->at = cursor_position(p->in);
    if (first == '[' || first == '{') return parse_brackets(p, value);
    value->kind = NODE_STRING;
    if (!(first == '"' || first == '\'' ? scan_string(p) : scan_scalar(p, value))) return false;
    value->text = keep_text(p);
    return has_memory(p);
}

static bool parse_pair(parser *p, node *table) {
    pm_position at;
    node *member = NULL;
    while ((member = parse_member_name(p, table, &at)) && cursor_take(p->in, ".")) {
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
    while ((member = parse_member_name(p, member, &at)) && cursor_take(p->in, ".")) {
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
    if (member->kind != NODE_TABLE_ARRAY) member->at = start;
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
    *root = (node){NODE_HEADED_TABLE, {1, 1}};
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
