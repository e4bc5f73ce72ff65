/* Putting the module together: the types, then the helpers and the support code that their text
 * names, under a header and the imports. */
#include "plugins/targets/rust/rust.h"

#define MARKS USE DEPRECATED LITERAL OF_WIRE UNFORMATTED

static const char NAME_CHARACTERS[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

/* With that feature a number is a string inside, which has to be dropped. */
static const char PRECISION_CHECK[] =
    "\nconst _: () = assert!(\n"
    "    !std::mem::needs_drop::<serde_json::Number>(),\n"
    "    \"serde_json's feature arbitrary_precision would change what these types accept\"\n);\n";

/* --- Items */

void write_line(rust_writer *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&writer->item, format, arguments);
    va_end(arguments);
    pm_buffer_puts(&writer->item, "\n");
}

/* rustfmt counts bytes in some places and columns in others. */
static bool fits(const char *lines) {
    size_t width = 0;
    for (; *lines && width <= LINE_WIDTH; lines++) {
        width = *lines == '\n' ? 0 : width + ((unsigned char)*lines >= ' ');
    }
    return width <= LINE_WIDTH;
}

void write_fitted(rust_writer *writer, const char *line, const char *broken) {
    if (fits(line)) {
        write_line(writer, "%s", line);
    } else if (broken && fits(broken) && text_width(line) > LINE_WIDTH) {
        write_line(writer, "%s", broken);
    } else {
        write_line(writer, UNFORMATTED "%s", broken ? broken : line);
    }
}

void write_list(rust_writer *writer, int indent, const char *opener, const pm_list *items,
                const char *closer) {
    size_t width = (size_t)indent + text_width(opener) + text_width(closer);
    for (size_t i = 0; i < items->count; i++) width += text_width(items->items[i]) + 2;
    bool breaks = width > LINE_WIDTH && items->count;
    size_t opened = strlen(opener);
    while (breaks && opened && opener[opened - 1] == ' ') opened--;
    pm_buffer_printf(&writer->item, "%*s%.*s", indent, "", (int)opened, opener);
    size_t column = LINE_WIDTH;
    for (size_t i = 0; i < items->count; i++) {
        const char *item = items->items[i];
        bool starts_line = breaks && column + text_width(item) + 2 > LINE_WIDTH;
        if (starts_line) pm_buffer_printf(&writer->item, "\n%*s", indent + 4, "");
        pm_buffer_printf(&writer->item, "%s%s%s", i && !starts_line ? " " : "", item,
                         breaks || i + 1 < items->count ? "," : "");
        column = (starts_line ? (size_t)indent + 3 : column) + text_width(item) + 2;
    }
    if (breaks) pm_buffer_printf(&writer->item, "\n%*s", indent, "");
    write_line(writer, "%s", closer + (breaks && *closer == ' '));
}

/* An attribute has no effect on a macro's call. The macros allow what they need themselves. */
static void append_allowing(pm_buffer *out, const char *item) {
    size_t comment = 0;
    while (!strncmp(item + comment, "///", 3)) comment += strcspn(item + comment, "\n") + 1;
    pm_buffer_append(out, item, comment);
    if (*item != *USE) {
        if (strchr(item, *DEPRECATED)) pm_buffer_puts(out, "#[allow(deprecated)]\n");
        if (strchr(item, *LITERAL))
            pm_buffer_puts(out, "#[allow(clippy::approx_constant, clippy::excessive_precision)]\n");
        if (strchr(item, *UNFORMATTED)) pm_buffer_puts(out, "#[rustfmt::skip]\n");
    }
    pm_buffer_puts(out, item + comment);
}

void write_end(rust_writer *writer) {
    writer->body.failed |= writer->item.failed;
    if (!writer->item.size || writer->body.failed) return;
    pm_buffer_puts(&writer->body, "\n");
    append_allowing(&writer->body, writer->item.bytes);
    pm_buffer_truncate(&writer->item, 0);
}

/* --- What the text needs */

static const char *name_at(const char *start, char name[static 64]) {
    size_t size = strspn(start, NAME_CHARACTERS);
    if (size >= 64) size = 0;
    memcpy(name, start, size);
    name[size] = '\0';
    return name;
}

/* Copies the body without its marks, and notes each name that one stands before. */
static void resolve_marks(rust_writer *writer, pm_buffer *out, pm_code_scope *named,
                          pm_code_scope *of_wire) {
    char name[64];
    for (const char *at = pm_buffer_text(&writer->body); *at;) {
        size_t size = strcspn(at, MARKS);
        pm_buffer_append(out, at, size);
        char mark = *(at += size);
        at += mark != '\0';
        if (mark == *USE && pm_code_reserve(named, name_at(at, name)))
            pm_code_support_need(pm_types_support(writer->plan), name);
        if (mark == *OF_WIRE && pm_code_reserve(of_wire, name_at(at, name)))
            pm_code_support_need(writer->wire, name);
    }
}

/* Release 1.0 declared `Invalid` for these too, and programs may name it. */
static bool had_invalid(const pm_code_scope *named, const pm_code_scope *of_wire) {
    return pm_code_is_taken(named, "from_literal") || pm_code_is_taken(named, "value_enum") ||
           pm_code_is_taken(of_wire, "Whole") || pm_code_is_taken(of_wire, "Wholes");
}

static void write_indented(pm_buffer *out, pm_text lines) {
    for (const char *at = lines.bytes; at < lines.bytes + lines.size; at += strcspn(at, "\n") + 1) {
        pm_buffer_printf(out, "%s%.*s\n", *at == '\n' ? "" : "    ", (int)strcspn(at, "\n"), at);
    }
}

/* The support code, and after it the private module that it and the types read with. */
static void write_support(rust_writer *writer, pm_buffer *out, pm_buffer *wire) {
    char name[64];
    pm_code_support_write(pm_types_support(writer->plan), out);
    for (const char *at = pm_buffer_text(out); (at = strstr(at, "wire::"));) {
        pm_code_support_need(writer->wire, name_at(at += strlen("wire::"), name));
    }
    pm_buffer items = {0};
    pm_code_support_write(writer->wire, &items);
    if (items.size) {
        pm_buffer_puts(wire, "\n#[allow(dead_code, unused_imports)]\nmod wire {\n");
        write_indented(wire, writer->wire_imports);
        write_indented(wire, (pm_text){items.bytes, items.size});
        pm_buffer_puts(wire, "}\n");
    }
    wire->failed |= items.failed;
    pm_buffer_release(&items);
}

static bool uses(const pm_code_scope *named, const char *support, const char *name) {
    for (const char *at = support; (at = strstr(at, name)); at++) {
        if (!strchr(NAME_CHARACTERS, at[-1]) && !strchr(":`", at[-1]) &&
            !strchr(NAME_CHARACTERS, at[strlen(name)]))
            return true;
    }
    return pm_code_is_taken(named, name);
}

static void write_header(rust_writer *writer, pm_buffer *out, const pm_code_scope *named,
                         const char *support, bool needs_json) {
    bool serializes = uses(named, support, "Serialize");
    bool deserializes = uses(named, support, "Deserialize");
    bool has_values = uses(named, support, "Value");
    bool has_maps = uses(named, support, "BTreeMap");
    pm_buffer_puts(out, "// Generated by pmconv. Edit the schema, not this file.\n//\n"
                        "// It needs Rust 1.82 and these crates:\n"
                        "//     serde = { version = \"1\", features = [\"derive\"] }\n");
    if (needs_json) {
        pm_buffer_puts(
            out,
            "//     serde_json = { version = \"1.0.128\", features = [\"float_roundtrip\"] }\n");
    }
    if (strstr(support, "regress::")) pm_buffer_puts(out, "//     regress = \"0.10\"\n");
    const char *crate = NULL;
    for (size_t i = 0; (crate = pm_types_need(writer->plan, i)); i++) {
        pm_buffer_printf(out, "//     %.*s\n", (int)strcspn(crate, "\r\n"), crate);
    }
    if (serializes || deserializes || has_values || has_maps) pm_buffer_puts(out, "\n");
    if (serializes && deserializes) {
        pm_buffer_puts(out, "use serde::{Deserialize, Serialize};\n");
    } else if (serializes || deserializes) {
        pm_buffer_printf(out, "use serde::%s;\n", serializes ? "Serialize" : "Deserialize");
    }
    if (has_values) pm_buffer_puts(out, "use serde_json::Value;\n");
    if (has_maps) pm_buffer_puts(out, "use std::collections::BTreeMap;\n");
}

void write_module(rust_writer *writer, pm_buffer *out) {
    pm_types *plan = writer->plan;
    for (size_t i = 0; pm_types_declaration(plan, i) && !pm_arena_failed(writer->arena); i++) {
        write_type(writer, pm_types_declaration(plan, i));
    }
    writer->writes_helpers = true;
    for (size_t i = 0; pm_types_helper(plan, i); i++)
        write_helper(writer, pm_types_helper(plan, i));
    write_alphabets(writer);

    pm_code_scope *named = pm_code_scope_new(writer->arena);
    pm_code_scope *of_wire = pm_code_scope_new(writer->arena);
    enum { BODY, SUPPORT, WIRE_MODULE, PARTS };
    pm_buffer parts[PARTS] = {{0}};
    resolve_marks(writer, &parts[BODY], named, of_wire);
    if (!writer->is_native && had_invalid(named, of_wire))
        pm_code_support_need(pm_types_support(plan), "Invalid");
    write_support(writer, &parts[SUPPORT], &parts[WIRE_MODULE]);
    bool needs_json = uses(named, pm_buffer_text(&parts[SUPPORT]), "Value");
    for (size_t i = 0; i < PARTS; i++)
        needs_json |= !!strstr(pm_buffer_text(&parts[i]), "serde_json::");
    write_header(writer, out, named, pm_buffer_text(&parts[SUPPORT]), needs_json);
    for (size_t i = 0; i < PARTS; i++) {
        if (i == SUPPORT && (needs_json || parts[SUPPORT].size))
            pm_buffer_puts(out, "\n// The rest supports the types above.\n");
        if (i == SUPPORT && needs_json) pm_buffer_puts(out, PRECISION_CHECK);
        pm_buffer_append(out, parts[i].bytes, parts[i].size);
        out->failed |= parts[i].failed;
        pm_buffer_release(&parts[i]);
    }
    out->failed |= writer->item.failed || writer->body.failed;
    pm_buffer_release(&writer->item);
    pm_buffer_release(&writer->body);
}
