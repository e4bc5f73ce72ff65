/* One workload for each kind of schema that is common, or that stresses one part of validation.
 * The JSON here is written with single quotes, which `put` turns into double ones. */
#include "tests/bench/workloads.h"

PM_PRINTF(2, 3) static void put(pm_buffer *out, const char *format, ...) {
    size_t at = out->size;
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(out, format, arguments);
    va_end(arguments);
    for (; at < out->size; at++) {
        if (out->bytes[at] == '\'') out->bytes[at] = '"';
    }
}

static const char *comma(size_t index) { return index ? "," : ""; }

/* A number below `count` that the branch predictor cannot guess from the seed. */
static size_t pick(size_t seed, size_t count) {
    uint64_t mixed = (seed + 1) * UINT64_C(0x9E3779B97F4A7C15);
    return (size_t)(((mixed ^ mixed >> 29) * UINT64_C(0xBF58476D1CE4E5B9) >> 32) % count);
}

static void order_schema(pm_buffer *out, size_t size) {
    put(out,
        "{'type':'object','required':['id','state','lines'],'additionalProperties':false,"
        "'properties':{'id':{'type':'string','pattern':'^ord-[0-9]+$'},"
        "'state':{'enum':['open','paid','sent','returned']},"
        "'note':{'type':['string','null'],'maxLength':200},"
        "'lines':{'type':'array','minItems':1,'maxItems':%zu,'items':{'$ref':'#/$defs/line'}}},"
        "'$defs':{'line':{'type':'object','required':['article','count','price'],'properties':{"
        "'article':{'type':'string','minLength':1},'count':{'type':'integer','minimum':1},"
        "'price':{'type':'number','multipleOf':0.01},'gift':{'type':'boolean'}}}}}",
        size);
}

static void order(pm_buffer *out, size_t size, size_t seed) {
    put(out, "{'id':'ord-%zu','state':'%s','note':%s,'lines':[", seed,
        pick(seed, 2) ? "paid" : "returned", pick(seed, 3) ? "null" : "'Leave it at the door.'");
    for (size_t i = 0; i <= pick(seed, size); i++) {
        put(out, "%s{'article':'article %zu','count':%zu,'price':%zu.99,'gift':false}", comma(i),
            pick(seed + i, 5000), i + 1, pick(seed + i, 90));
    }
    put(out, "]}");
}

static void settings_schema(pm_buffer *out, size_t size) {
    put(out, "{'additionalProperties':false,'properties':{");
    for (size_t i = 0; i < size; i++) {
        put(out, "%s'option%zu':{'type':['boolean','string']}", comma(i), i);
    }
    put(out, "}}");
}

static void settings(pm_buffer *out, size_t size, size_t seed) {
    put(out, "{");
    for (size_t i = 0; i < 20; i++) {
        put(out, "%s'option%zu':%s", comma(i), (pick(seed, size) + i) % size,
            pick(seed + i, 2) ? "true" : "'automatic'");
    }
    put(out, "}");
}

static void event_schema(pm_buffer *out, size_t size) {
    put(out, "{'oneOf':[");
    for (size_t i = 0; i < size; i++) put(out, "%s{'$ref':'#/$defs/event%zu'}", comma(i), i);
    put(out, "],'$defs':{");
    for (size_t i = 0; i < size; i++) {
        put(out,
            "%s'event%zu':{'type':'object','required':['kind','detail%zu'],'properties':{"
            "'kind':{'const':'event%zu'},'at':{'type':'integer'},'detail%zu':{'type':'string'}}}",
            comma(i), i, i, i, i);
    }
    put(out, "}}");
}

static void event(pm_buffer *out, size_t size, size_t seed) {
    size_t kind = pick(seed, size);
    put(out, "{'at':%zu,'kind':'event%zu','detail%zu':'nothing unusual'}", seed, kind, kind);
}

static void codes_schema(pm_buffer *out, size_t size) {
    put(out, "{'type':'array','uniqueItems':true,'items':{'enum':[");
    for (size_t i = 0; i < size; i++) put(out, "%s'code-%zu'", comma(i), i);
    put(out, "]}}");
}

static void codes(pm_buffer *out, size_t size, size_t seed) {
    put(out, "[");
    for (size_t i = 0; i < 16; i++)
        put(out, "%s'code-%zu'", comma(i), (pick(seed, size) + i) % size);
    put(out, "]");
}

static void tree_schema(pm_buffer *out, size_t size) {
    (void)size;
    put(out, "{'anyOf':[{'type':'number'},{'type':'object','unevaluatedProperties':false,"
             "'allOf':[{'properties':{'operator':{'enum':['+','*']}}},"
             "{'properties':{'operands':{'type':'array','items':{'$ref':'#'}}}}]}]}");
}

static void tree(pm_buffer *out, size_t size, size_t seed) {
    size_t depth = 1 + pick(seed, size);
    for (size_t i = 0; i < depth; i++) put(out, "{'operator':'+','operands':[%zu,", i);
    put(out, "0.5");
    for (size_t i = 0; i < depth; i++) put(out, "]}");
}

const workload WORKLOADS[] = {
    {"orders", 8, order_schema, order},
    {"trees", 8, tree_schema, tree},
    {"properties", 100, settings_schema, settings},
    {"properties", 10000, settings_schema, settings},
    {"properties", 100000, settings_schema, settings},
    {"union", 100, event_schema, event},
    {"union", 1000, event_schema, event},
    {"union", 10000, event_schema, event},
    {"enum", 100, codes_schema, codes},
    {"enum", 100000, codes_schema, codes},
    {"enum", 1000000, codes_schema, codes},
    {0},
};
