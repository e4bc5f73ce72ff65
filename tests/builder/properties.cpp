// Seeded properties: export and import keep verdicts, exports pass their meta-schemas, and what a
// codec encodes passes its schema and decodes to the same value.
#include <bit>
#include <cmath>
#include <random>

#include "tests/builder/types.hpp"

using namespace built;

namespace {

// Only the engine is used, since distributions differ between standard libraries.
class Dice {
  public:
    explicit Dice(uint64_t seed) : engine(seed) {}
    uint64_t bits() { return engine(); }
    size_t below(size_t limit) { return engine() % limit; }
    template <typename T, size_t count> T pick(const T (&choices)[count]) {
        return choices[below(count)];
    }

  private:
    std::mt19937_64 engine;
};

const char *const KEYS[] = {"a", "b", "c/d"};
const char *const SCALARS[] = {
    "null", "true", "0", "1", "-2", "6", "1.5", R"("")", R"("a")", R"("ab")", R"("a@example.com")"};

std::string random_instance(Dice &dice, int depth) {
    size_t form = depth ? dice.below(4) : 2;
    if (form > 1) return dice.pick(SCALARS);
    std::string parts;
    for (const char *key : KEYS) {
        if (dice.below(2)) continue;
        parts += parts.empty() ? "" : ",";
        if (form == 1) parts += std::string("\"") + key + "\":";
        parts += random_instance(dice, depth - 1);
    }
    return form == 1 ? "{" + parts + "}" : "[" + parts + "]";
}

struct SpecMaker {
    Dice &dice;
    pm_builder *b;

    Spec start(int depth) {
        auto inner = [&] { return make(depth - 1); };
        switch (dice.below(depth ? 15 : 7)) {
        case 0: return pm_any(b);
        case 1: return pm_null(b);
        case 2: return pm_integer(b);
        case 3: return pm_number(b);
        case 4: return pm_string(b);
        case 5: return pm_object(b);
        case 6: return pm_constant(b, parse(dice.pick(SCALARS)).release());
        case 7: return pm_array(dice.below(3) ? inner() : pm_ref(b, "Root"));
        case 8: return of(pm_tuple, b, {inner(), inner()});
        case 9: return of(pm_one_of, b, {inner(), inner()});
        case 10: return of(pm_any_of, b, {inner(), inner()});
        case 11: return of(pm_all_of, b, {inner(), pm_ref(b, "Leaf")});
        case 12: return pm_not(inner());
        case 13: return pm_nullable(inner());
        default: return pm_embed(b, Schema(pm_build(b, make(0), nullptr)).get());
        }
    }

    Spec constrain(Spec spec, int depth) {
        size_t small = dice.below(3);
        size_t choice = dice.below(depth ? 15 : 11);
        Spec inner = choice >= 11 ? make(depth - 1) : nullptr;
        switch (choice) {
        case 0: return pm_min_length(spec, small);
        case 1: return pm_max_length(spec, small);
        case 2: return pm_matching(spec, small ? "^a" : "b");
        case 3: return pm_formatted(spec, "email");
        case 4: return pm_minimum(spec, small);
        case 5: return pm_below(spec, small);
        case 6: return pm_multiple_of(spec, small ? 2 : 0.5);
        case 7: return pm_min_items(spec, small);
        case 8: return pm_unique(spec);
        case 9: return pm_closed(spec);
        case 10: return pm_message(pm_max_items(spec, small), "too many");
        case 11: return pm_required(spec, KEYS[small], inner);
        case 12: return pm_optional(spec, KEYS[small], inner);
        case 13: return pm_others(spec, inner);
        default: return pm_when(spec, inner, make(0), pm_ref(b, "Leaf"));
        }
    }

    Spec make(int depth) {
        Spec spec = start(depth);
        for (size_t i = dice.below(4); i > 0; i--) spec = constrain(spec, depth);
        return spec;
    }
};

TEST_F(Building, ExportAndImportKeepVerdicts) {
    size_t accepted = 0;
    size_t tried = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        start_over();
        Dice dice(seed);
        SpecMaker maker{dice, b};
        pm_define(b, "Leaf", maker.make(0));
        pm_define(b, "Root", maker.make(3));
        Schema schema = build(pm_lookup(b, "Root"));
        Validator original(pm_validator_new(schema.get(), nullptr));
        for (const char *target : {"2020-12", "2019-09", "draft-07", "draft-06", "draft-04"}) {
            Report found(pm_report_new());
            std::string text = convert(schema.get(), {.target = target}, found.get());
            SCOPED_TRACE("seed " + std::to_string(seed) + ": " + text);
            // With `check`, import also validates the text against its meta-schema.
            Schema again = import(text, found.get(), {.assert_formats = true, .check = true});
            Validator copy(pm_validator_new(again.get(), found.get()));
            ASSERT_TRUE(original && pm_report_exact(found.get())) << messages(found.get());
            for (int i = 0; i < 30; i++, tried++) {
                std::string instance = random_instance(dice, 2);
                Document document = read(instance);
                const pm_value *value = pm_document_root(document.get());
                pm_verdict verdict = pm_validator_test(original.get(), value, nullptr);
                ASSERT_EQ(pm_validator_test(copy.get(), value, nullptr), verdict) << instance;
                accepted += verdict == PM_VALID;
            }
        }
    }
    EXPECT_GT(accepted, tried / 10);
    EXPECT_LT(accepted, tried * 9 / 10);
}

// Encodes random values, and checks each text against the exported schema, imported afresh.
template <typename T, typename Make, typename Same>
void expect_round_trips(const pm_type *type, Make make, Same same) {
    Codec codec = codec_of(type);
    Schema wire = import(convert(pm_codec_schema(codec.get()), {}), nullptr,
                         {.assert_formats = true, .check = true});
    Validator validator(pm_validator_new(wire.get(), nullptr));
    ASSERT_TRUE(validator);
    Dice dice(1);
    for (int i = 0; i < 2000; i++) {
        Owned<pm_arena, pm_arena_free> arena(pm_arena_new());
        T value = make(dice, arena.get());
        std::string text = encode(codec, &value);
        Document document = read(text);
        ASSERT_TRUE(document) << text;
        ASSERT_EQ(pm_validator_test(validator.get(), pm_document_root(document.get()), nullptr),
                  PM_VALID)
            << text;
        Decoded<T> again = decode<T>(codec, text);
        ASSERT_TRUE(again && same(value, *again)) << text;
    }
}

template <typename T, typename Make> void expect_same_bytes(const pm_type *type, Make make) {
    using Bytes = std::array<char, sizeof(T)>;
    expect_round_trips<T>(
        type, [&](Dice &dice, pm_arena *) { return T(make(dice)); },
        [](const T &a, const T &b) { return std::bit_cast<Bytes>(a) == std::bit_cast<Bytes>(b); });
}

template <typename Real, typename Bits> Real random_real(Dice &dice) {
    auto real = std::bit_cast<Real>(static_cast<Bits>(dice.bits()));
    return std::isfinite(real) ? real : 1;
}

uint64_t any_size(Dice &dice) {
    uint64_t bits = dice.bits();
    return dice.below(4) ? bits >> dice.below(64) : 0;
}

TEST(CodecProperties, ScalarsRoundTrip) {
    auto bits = [](Dice &dice) { return dice.bits(); };
    expect_same_bytes<int8_t>(PM_TYPE(int8_t), bits);
    expect_same_bytes<uint16_t>(PM_TYPE(uint16_t), bits);
    expect_same_bytes<int32_t>(PM_TYPE(int32_t), bits);
    expect_same_bytes<int64_t>(PM_TYPE(int64_t), bits);
    expect_same_bytes<uint64_t>(PM_TYPE(uint64_t), bits);
    expect_same_bytes<float>(PM_TYPE(float), random_real<float, uint32_t>);
    expect_same_bytes<double>(PM_TYPE(double), random_real<double, uint64_t>);
    expect_same_bytes<pm_character>(PM_TYPE(pm_character),
                                    [](Dice &dice) { return any_size(dice) % 0x110000; });
    expect_same_bytes<pm_uuid>(PM_TYPE(pm_uuid), [](Dice &dice) {
        return std::bit_cast<pm_uuid>(std::array{dice.bits(), dice.bits()});
    });
    expect_same_bytes<pm_duration>(PM_TYPE(pm_duration), [](Dice &dice) {
        return pm_duration{any_size(dice), any_size(dice), any_size(dice)};
    });
    expect_same_bytes<pm_date_time>(PM_TYPE(pm_date_time), [](Dice &dice) {
        return pm_date_time{static_cast<int64_t>(dice.below(315000000000)) - 62000000000,
                            static_cast<uint32_t>(any_size(dice) % 1000000000),
                            static_cast<int32_t>(dice.below(2879)) - 1439};
    });
}

TEST(CodecProperties, DecimalsKeepTheirValue) {
    expect_round_trips<pm_decimal>(
        PM_TYPE(pm_decimal),
        [](Dice &dice, pm_arena *arena) {
            std::string text = std::to_string(any_size(dice));
            text += "." + std::to_string(any_size(dice));
            return pm_decimal{
                pm_arena_printf(arena, "%se%d", text.c_str(), int(dice.below(801)) - 400)};
        },
        [](pm_decimal a, pm_decimal b) {
            return pm_json_equal(parse(a.text).get(), parse(b.text).get());
        });
}

template <typename T> T *allocate(pm_arena *arena, size_t count) {
    return static_cast<T *>(pm_arena_alloc(arena, count, sizeof(T)));
}

const pm_text TEXTS[] = {{"", 0}, {"\"\\\n", 3}, {"a\0b", 3}, {"é😀", 6}};

Figure random_figure(Dice &dice) {
    Figure figure{dice.pick({Figure::POINT, Figure::CIRCLE, Figure::LABEL})};
    if (figure.kind == Figure::CIRCLE)
        figure.circle = {std::abs(random_real<double, uint64_t>(dice))};
    if (figure.kind == Figure::LABEL) figure.label = {dice.pick(TEXTS)};
    return figure;
}

Scene random_scene(Dice &dice, pm_arena *arena, size_t depth) {
    static Level low = LOW;
    static Level high = HIGH;
    Scene scene{any_size(dice), {dice.below(2) == 0}};
    size_t count = dice.below(4);
    scene.figures = {const_cast<pm_text *>(TEXTS), allocate<Figure>(arena, count), count};
    scene.levels = {allocate<MaybeLevel>(arena, count), count};
    for (size_t i = 0; i < count; i++) {
        scene.figures.values[i] = random_figure(dice);
        scene.levels.items[i] = dice.pick<MaybeLevel>({nullptr, &low, &high});
    }
    scene.parts = {allocate<Scene>(arena, depth + 1), dice.below(depth + 1)};
    for (size_t i = 0; i < scene.parts.count; i++) {
        scene.parts.items[i] = random_scene(dice, arena, depth - 1);
    }
    if (scene.parts.count && dice.below(2)) scene.next = &scene.parts.items[--scene.parts.count];
    scene.note = dice.pick<pm_cstring>({nullptr, "", "note"});
    scene.has_depth = dice.below(3) > 0;
    scene.depth_is_null = scene.has_depth && dice.below(2);
    if (scene.has_depth && !scene.depth_is_null) scene.depth = static_cast<int16_t>(dice.bits());
    if (dice.below(2))
        scene.extra = pm_arena_keep(arena, parse(random_instance(dice, 2)).release());
    return scene;
}

// Spells every member, without the codec.
std::string dump(const Scene &scene) {
    auto text = [](pm_text each) { return "<" + std::string(each.bytes, each.size) + ">"; };
    std::ostringstream out;
    out << std::hexfloat << scene.id << ' ' << scene.light.is_on << scene.has_depth
        << scene.depth_is_null << scene.depth << (scene.note ? scene.note : "-")
        << compact(scene.extra);
    for (size_t i = 0; i < scene.figures.count; i++) {
        const Figure &figure = scene.figures.values[i];
        out << text(scene.figures.keys[i]) << figure.kind;
        if (figure.kind == Figure::CIRCLE) out << figure.circle.radius;
        if (figure.kind == Figure::LABEL) out << text(figure.label.text);
    }
    for (size_t i = 0; i < scene.levels.count; i++) {
        out << ',' << (scene.levels.items[i] ? int(*scene.levels.items[i]) : 0);
    }
    for (size_t i = 0; i < scene.parts.count; i++) out << '[' << dump(scene.parts.items[i]) << ']';
    if (scene.next) out << '(' << dump(*scene.next) << ')';
    return out.str();
}

TEST(CodecProperties, StructsRoundTrip) {
    expect_round_trips<Scene>(
        PM_TYPE(Scene), [](Dice &dice, pm_arena *arena) { return random_scene(dice, arena, 2); },
        [](const Scene &a, const Scene &b) { return dump(a) == dump(b); });
}

} // namespace
