/* Layouts as builder specs. Structs, unions and enums are definitions, so recursion ends at them.
 */
#include "libcore/builder/spec.h"
#include "libcore/codec/layout.h"
#include "libcore/codec/scalar.h"
#include "libcore/support/text.h"

bool is_named(const layout *of) {
    return of->kind == PM_TYPE_STRUCT_ || of->kind == PM_TYPE_UNION_ || of->kind == PM_TYPE_ENUM_;
}

/* It states the kind of value, so that a custom check among a field's rules sees no other. */
static const pm_spec *reference_spec(pm_builder *builder, const layout *to) {
    const pm_spec *reference = pm_ref(builder, to->type->name);
    if (!reference) return NULL;
    pm_spec step = *reference;
    step.kinds = PM_MASK(to->kind == PM_TYPE_ENUM_ ? PM_STRING : PM_OBJECT);
    return spec_extend(pm_any(builder), step);
}

static const pm_spec *spell_layout(pm_builder *builder, layout *of) {
    if (is_named(of)) return reference_spec(builder, of);
    if (!of->inner) return scalar_of(of->kind)->spec(builder, of->size);
    const pm_spec *inner = spec_of_layout(builder, of->inner);
    switch (of->kind) {
    case PM_TYPE_ARRAY_: return pm_array(inner);
    case PM_TYPE_MAP_: return pm_others(pm_object(builder), inner);
    case PM_TYPE_NULLABLE_: return pm_nullable(inner);
    default: return spec_join(inner, of->rules);
    }
}

const pm_spec *spec_of_layout(pm_builder *builder, layout *of) {
    if (of->is_being_spelled) {
        return builder_fail(builder, "bad-declaration", "%s holds itself, other than in a struct",
                            of->type->name);
    }
    of->is_being_spelled = true;
    if (!of->spec) of->spec = spell_layout(builder, of);
    of->is_being_spelled = false;
    return of->spec;
}

static const pm_spec *with_fields(const pm_spec *object, const layout *of) {
    for (size_t i = 0; object && i < of->parts.count; i++) {
        const part *field = of->parts.items[i];
        const pm_spec *value = spec_of_layout(object->builder, field->layout);
        value = spec_join(value, field->rules);
        if (field->is_nullable) value = pm_nullable(value);
        object = (field->is_optional ? pm_optional : pm_required)(object, field->name.bytes, value);
    }
    return spec_join(object, of->rules);
}

static const pm_spec *enum_spec(pm_builder *builder, const layout *of) {
    const char **names = pm_arena_alloc(builder->arena, of->parts.count, sizeof *names);
    if (!names) return NULL;
    for (size_t i = 0; i < of->parts.count; i++) {
        names[i] = ((const part *)of->parts.items[i])->name.bytes;
    }
    return spec_join(pm_among(pm_string(builder), names, of->parts.count), of->rules);
}

/* The struct's fields are spelled beside the tag, since a closed struct would refuse the tag if it
 * were referred to. A union's rules go on each case, so that they can close it. */
static const pm_spec *case_spec(pm_builder *builder, const layout *of, const part *choice) {
    pm_text key = of->tag_key;
    const pm_spec *tag =
        spec_set(pm_any(builder), "const", json_string_nocheck(choice->name.bytes));
    const pm_spec *object = pm_required(pm_object(builder), key.bytes, tag);
    if (!choice->layout) return object;
    if (find_part(choice->layout, key, pm_key_hash(key.bytes, key.size))) {
        return builder_fail(builder, "bad-declaration", "%s has a field \"%s\", which is %s's tag",
                            choice->layout->type->name, key.bytes, of->type->name);
    }
    return with_fields(object, choice->layout);
}

static const pm_spec *union_spec(pm_builder *builder, const layout *of) {
    const pm_spec **cases = pm_arena_alloc(builder->arena, of->parts.count, sizeof *cases);
    if (!cases) return NULL;
    for (size_t i = 0; i < of->parts.count; i++) {
        cases[i] = spec_join(case_spec(builder, of, of->parts.items[i]), of->rules);
    }
    return pm_one_of(builder, cases, of->parts.count);
}

void define_layouts(pm_builder *builder, const pm_list *layouts) {
    for (size_t i = 0; i < layouts->count; i++) {
        const layout *next = layouts->items[i];
        const pm_type *type = next->type;
        if (!is_named(next) || pm_map_get(builder->codec_types, &type, sizeof type)) continue;
        pm_map_set(builder->codec_types, &type, sizeof type, type);
        const pm_spec *spec = next->kind == PM_TYPE_ENUM_ ? enum_spec(builder, next)
                              : next->kind == PM_TYPE_UNION_
                                  ? union_spec(builder, next)
                                  : with_fields(pm_object(builder), next);
        pm_define(builder, type->name, spec);
    }
}
