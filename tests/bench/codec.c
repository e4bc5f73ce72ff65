/* Times a struct codec beside jansson with json_unpack. Both fill the same structs from the same
 * text, copy its strings, check the same ranges, and free the result. Each figure is the best of
 * several rounds, in CPU time. */
#include <pmconv/pmconv.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/bench/timing.h"

enum { TURNS = 4, BYTES_PER_ROUND = 250 * 1000 };

typedef struct line {
    pm_cstring sku;
    uint16_t quantity;
    double price;
    bool gift;
} line;

PM_STRUCT(line) {
    PM_FIELD(sku, pm_cstring);
    PM_FIELD(quantity, uint16_t);
    PM_FIELD(price, double, .rules = pm_non_negative(it));
    PM_FIELD(gift, bool);
}

PM_ARRAY(line_list, line);

typedef struct order {
    int64_t id;
    pm_cstring customer;
    pm_cstring note;
    line_list lines;
} order;

PM_STRUCT(order) {
    PM_FIELD(id, int64_t);
    PM_FIELD(customer, pm_cstring);
    PM_FIELD(note, pm_cstring, .optional = true);
    PM_FIELD(lines, line_list);
}

static void write_order(pm_buffer *text, size_t line_count) {
    pm_buffer_puts(text, "{\"id\":90210417,\"customer\":\"Ada Lovelace <ada@example.com>\","
                         "\"note\":\"Leave it with the neighbour\",\"lines\":[");
    for (size_t i = 0; i < line_count; i++) {
        pm_buffer_printf(
            text, "%s{\"sku\":\"TEA-%05zu\",\"quantity\":%zu,\"price\":%zu.%02zu,\"gift\":%s}",
            i ? "," : "", i * 37, i % 12 + 1, i % 90 + 3, i * 7 % 100, i % 5 ? "false" : "true");
    }
    pm_buffer_puts(text, "]}");
}

/* What a decoder returns, so that the two can be compared and neither is optimised away. */
static double checksum(const order *decoded) {
    double sum = (double)decoded->id + (double)(strlen(decoded->customer) + strlen(decoded->note));
    for (size_t i = 0; i < decoded->lines.count; i++) {
        const line *each = &decoded->lines.items[i];
        sum += each->price * each->quantity + each->gift + each->sku[8];
    }
    return sum;
}

static double with_codec(const pm_codec *codec, const pm_buffer *text) {
    order *decoded = pm_decode(codec, text->bytes, text->size, NULL);
    double sum = decoded ? checksum(decoded) : -1;
    pm_decoded_free(decoded);
    return sum;
}

static bool unpack_line(json_t *json, line *to) {
    const char *sku = NULL;
    json_int_t quantity = 0;
    int gift = 0;
    if (json_unpack(json, "{ss sI sF sb}", "sku", &sku, "quantity", &quantity, "price", &to->price,
                    "gift", &gift)) {
        return false;
    }
    to->sku = strdup(sku);
    to->quantity = (uint16_t)quantity;
    to->gift = gift;
    return to->sku && quantity >= 0 && quantity <= UINT16_MAX && to->price >= 0;
}

static bool unpack_order(json_t *json, order *to) {
    json_int_t id = 0;
    const char *customer = NULL;
    const char *note = "";
    json_t *lines = NULL;
    if (json_unpack(json, "{sI ss s?s so}", "id", &id, "customer", &customer, "note", &note,
                    "lines", &lines)) {
        return false;
    }
    *to = (order){
        id, strdup(customer), strdup(note), {calloc(json_array_size(lines), sizeof(line)), 0}};
    bool unpacked = to->customer && to->note && to->lines.items;
    for (; unpacked && to->lines.count < json_array_size(lines); to->lines.count++) {
        unpacked =
            unpack_line(json_array_get(lines, to->lines.count), &to->lines.items[to->lines.count]);
    }
    return unpacked;
}

static double with_jansson(const pm_codec *unused, const pm_buffer *text) {
    (void)unused;
    json_t *json = json_loadb(text->bytes, text->size, 0, NULL);
    order decoded = {0};
    double sum = json && unpack_order(json, &decoded) ? checksum(&decoded) : -2;
    json_decref(json);
    for (size_t i = 0; i < decoded.lines.count; i++) free((char *)decoded.lines.items[i].sku);
    free(decoded.lines.items);
    free((char *)decoded.customer);
    free((char *)decoded.note);
    return sum;
}

typedef struct batch {
    double (*decode)(const pm_codec *codec, const pm_buffer *text);
    const pm_codec *codec;
    const pm_buffer *text;
    size_t repeats;
} batch;

static bool run_batch(void *data) {
    const batch *work = data;
    for (size_t i = 0; i < work->repeats; i++) {
        if (work->decode(work->codec, work->text) < 0) return false;
    }
    return true;
}

static double megabytes_per_second(batch work) {
    work.repeats = BYTES_PER_ROUND / work.text->size;
    return (double)(work.repeats * work.text->size) / 1e6 / best_seconds(run_batch, &work);
}

static bool compare(const pm_codec *codec, size_t line_count) {
    pm_buffer text = {0};
    write_order(&text, line_count);
    bool agree = !text.failed && with_codec(codec, &text) == with_jansson(codec, &text);
    double ours = 0;
    double theirs = 0;
    /* They take turns, so that a busy spell of the machine does not fall on one alone. */
    for (int turn = 0; agree && turn < TURNS; turn++) {
        double speed = megabytes_per_second((batch){with_codec, codec, &text, 0});
        if (speed > ours) ours = speed;
        speed = megabytes_per_second((batch){with_jansson, codec, &text, 0});
        if (speed > theirs) theirs = speed;
    }
    if (agree) {
        printf("%6zu %7zu %11.0f %13.0f %6.1f\n", line_count, text.size, ours, theirs,
               ours / theirs);
    }
    pm_buffer_release(&text);
    return agree;
}

int main(void) {
    pm_context *context = pm_context_new_default(NULL);
    pm_builder *builder = pm_builder_new(context);
    pm_codec *codec = pm_codec_new(builder, PM_TYPE(order), NULL);
    puts(" lines   bytes  codec MB/s  jansson MB/s  ratio");
    bool agree = compare(codec, 1) && compare(codec, 20) && compare(codec, 2000);
    if (!agree) puts("The two decoders do not give the same structs.");
    pm_codec_free(codec);
    pm_builder_free(builder);
    pm_context_free(context);
    return !agree;
}
