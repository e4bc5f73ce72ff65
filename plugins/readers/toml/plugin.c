/* The TOML reader: a file is one object. */
#include "plugins/readers/common/whole.h"
#include "plugins/readers/toml/toml.h"

/* The tree's limit on depth bounds the recursion. */
static bool emit(pm_tree *tree, const node *value) {
    pm_position at = position_of(value->at);
    switch (value->kind) {
    case NODE_TRUE:
    case NODE_FALSE: return pm_tree_boolean(tree, value->kind == NODE_TRUE, at);
    case NODE_NUMBER: return pm_tree_number(tree, value->text, at);
    case NODE_STRING: return pm_tree_string(tree, value->text, at);
    default: break;
    }
    bool is_table = value->kind >= NODE_INLINE_TABLE;
    if (!pm_tree_open(tree, is_table ? PM_OBJECT : PM_ARRAY, at)) return false;
    for (const node *part = first_part(value); part; part = next_part(value, part)) {
        if ((is_table && !pm_tree_key(tree, key_of(part), position_of(part->key_at))) ||
            !emit(tree, part)) {
            return false;
        }
    }
    return pm_tree_close(tree);
}

/* `#:schema URL`, among the comments that the file starts with. */
static void name_schema(cursor in, pm_source *source) {
    do {
        cursor_skip_blanks(&in);
        if (cursor_take(&in, "#:schema ") || cursor_take(&in, "#:schema\t")) {
            cursor_skip_blanks(&in);
            pm_text location = {in.at, strcspn(in.at, "\r\n")};
            while (location.size && is_blank(in.at[location.size - 1])) location.size--;
            pm_source_name_schema(source, location, cursor_position(&in));
            return;
        }
        if (*in.at == '#') in.at += strcspn(in.at, "\r\n");
    } while (cursor_take_break(&in));
}

static const char *objection(uint32_t code, const char *at) {
    if (code == '\r') return at[1] == '\n' ? NULL : "ends a line in TOML only before a line feed";
    return code < 0x80 ? "can stand in TOML only as an escape in double quotes" : NULL;
}

static bool parse_file(cursor *in, const char *end, pm_source *source, pm_tree *tree) {
    name_schema(*in, source);
    const char *guessed = pm_source_guessed_encoding(source);
    if (guessed) {
        return cursor_error(in, cursor_position(in), "encoding",
                            "TOML is UTF-8, but this looks like %s; to read it so, use --encoding",
                            guessed);
    }
    if (!cursor_check_text(in, end, objection)) return false;
    parser p = {in, pm_arena_new()};
    const node *root = parse_tables(&p);
    bool is_read = root && cursor_accepted(in, emit(tree, root));
    pm_buffer_release(&p.text);
    pm_arena_free(p.arena);
    return is_read;
}

static void *open_file(pm_context *context, pm_source *source) {
    return whole_open(context, source, parse_file);
}

static pm_status start(pm_registrar *registrar) {
    static const char *const EXTENSIONS[] = {"toml", NULL};
    static const pm_reader TOML = {.size = sizeof TOML,
                                   .name = "toml",
                                   .extensions = EXTENSIONS,
                                   .open = open_file,
                                   .next = whole_next,
                                   .close = whole_close,
                                   .is_left_out_of_folders = true};
    return pm_register_reader(registrar, &TOML);
}

PM_PLUGIN("toml", PM_VERSION, start);
