/* `contentEncoding`, `contentMediaType` and `contentSchema`.
 *
 * When asserted, the encoding "base64" and the JSON media types are checked. Any other accepts
 * every string, and expands to `true` so that no target counts it as lost. */
#include <string.h>

#include "plugins/keywords/formats/formats.h"

static const char BASE64_PATTERN[] =
    "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";

/* Compares with a lower-case word, whatever the locale. */
static bool is_word(pm_text text, const char *word) {
    if (text.size != strlen(word)) return false;
    for (size_t i = 0; i < text.size; i++) {
        int c = (unsigned char)text.bytes[i];
        if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != word[i]) return false;
    }
    return true;
}

static json_t *expand_encoding(const pm_constraint *constraint, const json_t *value) {
    (void)value;
    if (!is_word(operand_text(constraint), "base64")) return json_true();
    return json_pack("{ss}", "pattern", BASE64_PATTERN);
}

static pm_status compile_encoding(pm_compiler *compiler, const pm_constraint *constraint) {
    return compile_named(compiler, constraint, (named_check){0});
}

static bool is_json_type(pm_text type) {
    static const char SUFFIX[] = "+json";
    size_t size = strcspn(type.bytes, "; \t");
    return is_word((pm_text){type.bytes, size}, "application/json") ||
           (size > strlen(SUFFIX) &&
            is_word((pm_text){type.bytes + size - strlen(SUFFIX), strlen(SUFFIX)}, SUFFIX));
}

static bool is_json(pm_context *context, pm_text text, pm_run *run) {
    static const pm_read_options STRICT = {sizeof STRICT, .syntax = "json", .encoding = "UTF-8"};
    pm_report *report = pm_report_new();
    if (!report) return pm_halt(run, PM_ERROR_MEMORY, "out of memory");
    pm_document_free(pm_document_read(context, "content", text.bytes, text.size, &STRICT, report));
    pm_status status = pm_report_status(report);
    if (status == PM_ERROR_MEMORY) pm_halt(run, status, "out of memory");
    if (status == PM_ERROR_LIMIT) {
        pm_halt(run, status, "in the JSON that a string holds: %s",
                pm_report_at(report, pm_report_count(report) - 1)->message);
    }
    pm_report_free(report);
    return status == PM_OK;
}

static bool holds_json(const void *context, const pm_value *value, pm_run *run) {
    return is_json((pm_context *)context, (pm_text){value->as.text, value->size}, run);
}

static bool decode_base64(const pm_value *value, pm_buffer *out) {
    static const char DIGITS[64] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint32_t bits = 0;
    for (size_t i = 0; i < value->size && value->as.text[i] != '='; i++) {
        const char *digit = memchr(DIGITS, value->as.text[i], sizeof DIGITS);
        if (!digit) return false;
        bits = bits << 6 | (uint32_t)(digit - DIGITS);
        char byte = (char)(bits >> (6 - 2 * (i % 4)));
        if (i % 4) pm_buffer_append(out, &byte, 1);
    }
    return true;
}

/* What is not base64 at all is for `contentEncoding` to refuse. */
static bool holds_encoded_json(const void *context, const pm_value *value, pm_run *run) {
    pm_buffer decoded = {0};
    bool passes = !decode_base64(value, &decoded);
    if (decoded.failed) {
        passes = pm_halt(run, PM_ERROR_MEMORY, "out of memory");
    } else if (!passes) {
        passes =
            is_json((pm_context *)context, (pm_text){pm_buffer_text(&decoded), decoded.size}, run);
    }
    pm_buffer_release(&decoded);
    return passes;
}

/* NULL when the content is not checked. */
static pm_test *media_test(const pm_constraint *constraint) {
    if (!pm_constraint_applies(constraint) || !is_json_type(operand_text(constraint))) return NULL;
    const pm_constraint *encoding = pm_node_find(pm_constraint_node(constraint), "contentEncoding");
    if (!encoding) return holds_json;
    pm_text name = operand_text(encoding);
    if (is_word(name, "7bit") || is_word(name, "8bit") || is_word(name, "binary"))
        return holds_json;
    return is_word(name, "base64") ? holds_encoded_json : NULL;
}

static json_t *expand_media_type(const pm_constraint *constraint, const json_t *value) {
    (void)value;
    return media_test(constraint) ? json_null() : json_true();
}

static pm_status compile_media_type(pm_compiler *compiler, const pm_constraint *constraint) {
    named_check check = {media_test(constraint), pm_compile_context(compiler), PM_MASK(PM_STRING)};
    return compile_named(compiler, constraint, check.test ? check : (named_check){0});
}

static bool annotate_with(const void *operand, const pm_value *value, pm_run *run) {
    (void)value;
    if (pm_annotating(run)) pm_annotate(run, json_incref((json_t *)operand));
    return true;
}

/* It says nothing without a media type. */
static pm_status compile_schema(pm_compiler *compiler, const pm_constraint *constraint) {
    pm_check check = {
        .size = sizeof check, .explain = annotate_with, .data = pm_constraint_operand(constraint)};
    bool has_type = pm_node_find(pm_constraint_node(constraint), "contentMediaType") != NULL;
    return has_type && check.data ? pm_compile_check(compiler, &check) : PM_OK;
}

const pm_keyword CONTENT_ENCODING_KEYWORD = {
    .size = sizeof(pm_keyword),
    .id = "contentEncoding",
    .value_schema = "{\"type\": \"string\"}",
    .flags = PM_KEYWORD_STANDARD,
    .kinds = PM_MASK(PM_STRING),
    .check_value = expect_string,
    .expand = expand_encoding,
    .compile = compile_encoding,
};

const pm_keyword CONTENT_MEDIA_TYPE_KEYWORD = {
    .size = sizeof(pm_keyword),
    .id = "contentMediaType",
    .value_schema = "{\"type\": \"string\"}",
    .flags = PM_KEYWORD_STANDARD,
    .kinds = PM_MASK(PM_STRING),
    .follows = (const char *const[]){"contentEncoding", NULL},
    .check_value = expect_string,
    .expand = expand_media_type,
    .compile = compile_media_type,
};

const pm_keyword CONTENT_SCHEMA_KEYWORD = {
    .size = sizeof(pm_keyword),
    .id = "contentSchema",
    .role = PM_ROLE_ANNOTATION,
    .subschemas = PM_SUBSCHEMAS_ONE,
    .flags = PM_KEYWORD_STANDARD,
    .kinds = PM_MASK(PM_STRING),
    .follows = (const char *const[]){"contentMediaType", NULL},
    .compile = compile_schema,
};
