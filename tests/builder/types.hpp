// Types that use every kind of codec.
#ifndef PM_TESTS_BUILDER_TYPES_HPP
#define PM_TESTS_BUILDER_TYPES_HPP

#include <cstring>

#include "tests/builder/built.hpp"

namespace built {

enum Level : int8_t { LOW = -1, HIGH = 100 };
PM_ENUM(Level) {
    PM_VALUE(LOW, "low");
    PM_VALUE(HIGH, "high");
}

struct Circle {
    double radius;
};
PM_STRUCT(Circle) {
    PM_FIELD(radius, double, .rules = pm_non_negative(it));
    PM_RULES(pm_closed(it));
}

struct Label {
    pm_text text;
};
PM_STRUCT(Label) { PM_FIELD(text, pm_text); }

struct Figure {
    enum { POINT, CIRCLE, LABEL } kind;
    union {
        Circle circle;
        Label label;
    };
};
PM_UNION(Figure, "kind") {
    PM_TAG(kind);
    PM_VALUE(Figure::POINT, "point");
    PM_CASE(Figure::CIRCLE, "circle", circle, Circle);
    PM_CASE(Figure::LABEL, "label", label, Label);
}

// Travels as its name in lower case.
struct Switch {
    bool is_on;
};
PM_REFINED(Word, pm_cstring, pm_matching(it, "^[a-z]+$"));

inline bool read_switch(const Word *word, Switch *value, pm_arena *, pm_buffer *why) {
    EXPECT_EQ(strspn(*word, "abcdefghijklmnopqrstuvwxyz"), strlen(*word));
    value->is_on = !strcmp(*word, "on");
    if (value->is_on || !strcmp(*word, "off")) return true;
    pm_buffer_printf(why, "%s is neither on nor off", *word);
    return false;
}

inline bool write_switch(const Switch *value, Word *word, pm_arena *, pm_buffer *) {
    *word = value->is_on ? "on" : "off";
    return true;
}
PM_MAPPED(Switch, Word, read_switch, write_switch);

struct Scene;
PM_DECLARE(Scene);
PM_ARRAY(Scenes, Scene);
PM_POINTER(ScenePointer, Scene);
PM_MAP(Figures, Figure);
PM_NULLABLE(MaybeLevel, Level);
PM_ARRAY(Levels, MaybeLevel);

struct Scene {
    uint64_t id;
    Switch light;
    Figures figures;
    Levels levels;
    Scenes parts;
    Scene *next;
    pm_cstring note;
    int16_t depth;
    bool has_depth, depth_is_null;
    pm_raw_json extra;
};
PM_STRUCT(Scene) {
    PM_FIELD(id, uint64_t, .key = "@id");
    PM_FIELD(light, Switch);
    PM_FIELD(figures, Figures);
    PM_FIELD(levels, Levels);
    PM_FIELD(parts, Scenes);
    PM_FIELD(next, ScenePointer, .optional = true);
    PM_FIELD(note, pm_cstring, .nullable = true, .rules = pm_max_length(it, 8));
    PM_FIELD(depth, int16_t, .present = &self->has_depth, .is_null = &self->depth_is_null);
    PM_FIELD(extra, pm_raw_json, .optional = true);
}

inline const char SCENE[] =
    R"({"@id":18446744073709551615,"light":"on","figures":{"a":{"kind":"point"},)"
    R"("b":{"kind":"circle","radius":1.5},"":{"kind":"label","text":"x\u0000y"}},)"
    R"("levels":["low",null],"parts":[],"next":{"@id":2,"light":"off","figures":{},"levels":[],)"
    R"("parts":[],"note":null},"note":"hi","depth":null,"extra":[1e400,{"a":null}]})";

inline Codec codec_of(const pm_type *type, pm_report *report = nullptr) {
    return Codec(pm_codec_new(Builder(pm_builder_new(shared_context())).get(), type, report));
}

template <typename T>
Decoded<T> decode(const Codec &codec, const std::string &text, pm_report *report = nullptr) {
    return Decoded<T>(static_cast<T *>(pm_decode(codec.get(), text.data(), text.size(), report)));
}

// The text, or the messages of the refusal.
inline std::string encode(const Codec &codec, const void *value) {
    Report report(pm_report_new());
    pm_buffer out{};
    pm_status status = pm_encode(codec.get(), value, &out, report.get());
    EXPECT_EQ(status == PM_OK, out.size > 0);
    return take(out) + messages(report.get());
}

} // namespace built

#endif
