/* The input is a JSON text. */
#include <string.h>

#include "tests/fuzz/fuzz.h"

static pm_document *read_strictly(const char *text, size_t size, pm_report *report) {
    static const pm_read_options strict = {sizeof strict, .syntax = "json"};
    return pm_document_read(shared_context(), "input", text, size, &strict, report);
}

/* `pointer` leads into the wrapped document, where all is one line lower and under the key "". */
static void compare_places(const pm_document *plain, const pm_document *wrapped,
                           const pm_value *value, pm_buffer *pointer) {
    size_t size = pointer->size;
    REQUIRE(pm_pointer_get(pm_document_root(plain), pointer->bytes + 1, size - 1) == value,
            pointer->bytes);
    for (pm_part part = PM_AT_VALUE; part <= (size > 1 ? PM_AT_KEY : PM_AT_VALUE); part++) {
        pm_position found = pm_document_locate(plain, pointer->bytes + 1, size - 1, part);
        pm_position kept = pm_document_locate(wrapped, pointer->bytes, size, part);
        REQUIRE(found.line + 1 == kept.line && found.column == kept.column, pointer->bytes);
    }
    for (uint32_t i = 0; value->kind >= PM_ARRAY && i < value->size; i++) {
        const pm_member *member = value->kind == PM_OBJECT ? &value->as.members[i] : NULL;
        if (member) pm_pointer_append(pointer, member->key, member->key_size);
        if (!member) pm_buffer_printf(pointer, "/%u", (unsigned)i);
        compare_places(plain, wrapped, member ? &member->value : &value->as.items[i], pointer);
        pm_buffer_truncate(pointer, size);
    }
}

/* The fast parser gives up on a repeated key, so the careful one reads what is wrapped in one. */
static void compare_parsers(const pm_document *plain, pm_text input) {
    pm_buffer text = {0};
    pm_buffer_puts(&text, "{\"\":0,\"\":\n");
    pm_buffer_append(&text, input.bytes, input.size);
    pm_buffer_puts(&text, "}");
    pm_report *report = pm_report_new();
    pm_document *wrapped = read_strictly(text.bytes, text.size, report);
    if (pm_report_status(report) != PM_ERROR_LIMIT) {
        const pm_value *careful = pm_value_member(pm_document_root(wrapped), "", 0);
        const pm_value *fast = pm_document_root(plain);
        REQUIRE(careful && careful->kind == fast->kind && pm_value_equal(careful, fast), NULL);
        pm_buffer_truncate(&text, 0);
        pm_buffer_puts(&text, "/");
        compare_places(plain, wrapped, fast, &text);
    }
    pm_document_free(wrapped);
    pm_report_free(report);
    pm_buffer_release(&text);
}

static void require_same_when_read(pm_buffer *text, const pm_value *value) {
    pm_document *again = read_strictly(text->bytes, text->size, NULL);
    REQUIRE(again && pm_value_equal(pm_document_root(again), value), text->bytes);
    REQUIRE(pm_value_hash(pm_document_root(again)) == pm_value_hash(value), text->bytes);
    pm_document_free(again);
    pm_buffer_release(text);
}

static void write_and_read_back(const pm_value *value) {
    json_t *copy = pm_value_to_json(value);
    REQUIRE(copy, NULL);
    for (pm_layout layout = PM_LAYOUT_COMPACT; layout <= PM_LAYOUT_INDENTED; layout++) {
        pm_buffer text = {0};
        pm_value_write(&text, value, layout);
        require_same_when_read(&text, value);
        pm_json_write(&text, copy, layout);
        require_same_when_read(&text, value);
    }
    json_decref(copy);
}

/* With `syntax` NULL, it is guessed from the text. */
static void read_as_stream(pm_text text, const char *syntax) {
    pm_read_options options = {sizeof options, .syntax = syntax};
    pm_input *input =
        pm_input_from_text(shared_context(), "input", text.bytes, text.size, &options, NULL);
    for (pm_step step = PM_STEP_INSTANCE; input && step != PM_STEP_END;) {
        const pm_document *instance = NULL;
        pm_report *report = pm_report_new();
        step = pm_input_next(input, &instance, report);
        require_explanation(instance || step == PM_STEP_END, report);
        if (instance) REQUIRE(pm_document_locate(instance, "", 0, PM_AT_VALUE).line, syntax);
        pm_text line = pm_input_line_text(input, pm_input_line(input));
        REQUIRE(!memchr(line.bytes, '\n', line.size), syntax);
        pm_report_free(report);
    }
    pm_input_free(input);
}

void fuzz_json(pm_text input) {
    pm_report *report = pm_report_new();
    pm_document *document = read_strictly(input.bytes, input.size, report);
    require_explanation(document, report);
    bool is_plain_utf8 =
        input.size && !memchr(input.bytes, '\0', input.size) && !(input.bytes[0] & 0x80);
    if (is_plain_utf8 && pm_report_status(report) == PM_ERROR_INPUT) {
        REQUIRE(!json_loadb(input.bytes, input.size, JSON_DECODE_ANY, NULL), "jansson reads it");
    }
    pm_report_free(report);

    if (document && is_plain_utf8) compare_parsers(document, input);
    if (document) write_and_read_back(pm_document_root(document));
    pm_document_free(document);
    read_as_stream(input, "jsonc");
    read_as_stream(input, "jsonl");
    read_as_stream(input, NULL);
}
