/* Declares C structs once, then decodes, encodes and exports them.
 *
 *     cc codec.c $(pkg-config --cflags --libs pmconv) && ./a.out */
#include <pmconv/pmconv.h>

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* A domain type that travels as a string such as "1250 EUR". */
typedef struct money {
    uint32_t cents;
    char currency[4];
} money;

PM_REFINED(money_text, pm_cstring, pm_matching(it, "^[0-9]{1,9} [A-Z]{3}$"));

static bool read_money(const money_text *text, money *value, pm_arena *arena, pm_buffer *why) {
    (void)arena;
    const char *at = *text; /* The pattern has been checked by now. */
    for (; *at != ' '; at++) value->cents = value->cents * 10 + (uint32_t)(*at - '0');
    memcpy(value->currency, at + 1, 3);
    if (!strcmp(value->currency, "EUR") || !strcmp(value->currency, "USD")) return true;
    pm_buffer_printf(why, "we do not take %s", value->currency);
    return false;
}

static bool write_money(const money *value, money_text *text, pm_arena *arena, pm_buffer *why) {
    (void)why;
    *text = pm_arena_printf(arena, "%" PRIu32 " %s", value->cents, value->currency);
    return *text != NULL;
}

PM_MAPPED(money, money_text, read_money, write_money);

typedef struct line {
    pm_cstring sku;
    uint16_t quantity;
    money price;
} line;

PM_STRUCT(line) {
    PM_FIELD(sku, pm_cstring, .rules = pm_min_length(it, 3));
    PM_FIELD(quantity, uint16_t, .rules = pm_minimum(it, 1));
    PM_FIELD(price, money);
}

PM_ARRAY(line_list, line);

typedef enum status { OPEN, SHIPPED } status;

PM_ENUM(status) {
    PM_VALUE(OPEN, "open");
    PM_VALUE(SHIPPED, "shipped");
}

typedef struct order {
    uint64_t id;
    status status;
    pm_date_time placed;
    line_list lines;
    pm_cstring note;
} order;

PM_STRUCT(order) {
    PM_FIELD(id, uint64_t);
    PM_FIELD(status, status);
    PM_FIELD(placed, pm_date_time, .key = "placedAt");
    PM_FIELD(lines, line_list, .rules = pm_min_items(it, 1));
    PM_FIELD(note, pm_cstring, .optional = true);
    PM_RULES(pm_closed(it));
}

static const char GOOD[] =
    "{\"id\": 18446744073709551615, \"status\": \"open\", \"placedAt\": \"2026-03-01T09:30:00Z\","
    " \"lines\": [{\"sku\": \"TEA\", \"quantity\": 2, \"price\": \"450 EUR\"}]}";
static const char BAD[] =
    "{\"id\": -1, \"status\": \"lost\", \"placedAt\": \"2026-03-01T09:30:00Z\","
    " \"lines\": [{\"sku\": \"TEA\", \"quantity\": 70000, \"price\": \"450 XTS\"}]}";

static void print_report(const pm_report *report) {
    for (size_t i = 0; i < pm_report_count(report); i++) puts(pm_report_at(report, i)->message);
}

static bool ship(const pm_codec *codec, const char *text) {
    pm_report *report = pm_report_new();
    pm_buffer out = {0};
    order *received = pm_decode(codec, text, strlen(text), report);
    if (received) {
        received->status = SHIPPED;
        received->note = "left at the door";
    }
    bool shipped = received && pm_encode(codec, received, &out, report) == PM_OK;
    if (shipped) puts(pm_buffer_text(&out));
    print_report(report);
    pm_decoded_free(received);
    pm_buffer_release(&out);
    pm_report_free(report);
    return shipped;
}

int main(void) {
    pm_report *report = pm_report_new();
    pm_context *context = pm_context_new_default(report);
    pm_builder *builder = pm_builder_new(context);
    pm_codec *codec = pm_codec_new(builder, PM_TYPE(order), report);

    pm_buffer schema = {0};
    bool succeeded = codec && ship(codec, GOOD) && !ship(codec, BAD) &&
                     pm_convert(pm_codec_schema(codec), NULL, &schema, report) == PM_OK;
    printf("%s", pm_buffer_text(&schema));
    print_report(report);

    pm_buffer_release(&schema);
    pm_codec_free(codec);
    pm_builder_free(builder);
    pm_context_free(context);
    pm_report_free(report);
    return succeeded ? 0 : 1;
}
