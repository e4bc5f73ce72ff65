/* `pmconv convert SCHEMA --to go --set package=api`: Go types for encoding/json.
 *
 *     cc -shared -fPIC go.c -o go.so $(pkg-config --cflags --libs pmconv-kit)
 *
 * The kit plans the types from what GO says at the end of this file, and reports each rule of the
 * schema that they leave out. This file prints them, and declares where encoding/json differs. */
#include <pmconv/kit/types.h>
#include <string.h>

typedef struct printer {
    pm_types *plan;
    pm_buffer out;
    bool uses_json;
    bool uses_fmt;
} printer;

#define PRINT(go, ...) pm_buffer_printf(&(go)->out, __VA_ARGS__)

/* --- Text */

/* Bytes past ASCII are escaped too, since Go refuses a byte order mark in its source. */
static const char *quoted(printer *go, pm_text text) {
    pm_buffer out = {0};
    for (size_t i = 0; i < text.size; i++) {
        unsigned char c = (unsigned char)text.bytes[i];
        bool is_plain = c >= ' ' && c < 0x7F && c != '"' && c != '\\';
        pm_buffer_printf(&out, is_plain ? "%c" : "\\x%02x", c);
    }
    return pm_types_format(go->plan, "\"%s\"", pm_types_keep(go->plan, &out));
}

static const char *quoted_value(printer *go, const json_t *string) {
    return quoted(go, (pm_text){json_string_value(string), json_string_length(string)});
}

/* --- Types where they are used */

static const char *spell(printer *go, const pm_form *form);

static const char *spell_use(printer *go, const pm_use *use) {
    const pm_form *form = pm_use_form(use);
    pm_form_kind kind = pm_form_kind_of(pm_form_resolve(form));
    bool has_nil = kind == PM_FORM_ANY || kind == PM_FORM_NULLABLE;
    bool is_pointer = pm_use_is(use, PM_USE_OPTIONAL | PM_USE_BOXED) && !has_nil;
    return pm_types_format(go->plan, "%s%s", is_pointer ? "*" : "", spell(go, form));
}

static const char *spell_form(printer *go, const pm_form *form) {
    const pm_form *first = pm_form_part(form, 0);
    switch (pm_form_kind_of(form)) {
    case PM_FORM_BOOLEAN: return "bool";
    case PM_FORM_STRING: return "string";
    case PM_FORM_NUMBER: return "float64";
    case PM_FORM_FOREIGN: return pm_form_code(form);
    case PM_FORM_ALIAS: return spell(go, first);
    case PM_FORM_NULLABLE: return pm_types_format(go->plan, "*%s", spell(go, first));
    case PM_FORM_LIST: return pm_types_format(go->plan, "[]%s", spell(go, first));
    case PM_FORM_MAP:
        return pm_types_format(go->plan, "map[string]%s", spell(go, pm_form_part(form, 1)));
    case PM_FORM_INTEGER:
        pm_types_loss(go->plan, pm_form_shape(form), "type", PM_EFFECT_NARROWED,
                      "encoding/json refuses an integer that is written as 1.0 or 1e3");
        return "int64";
    case PM_FORM_NULL:
    case PM_FORM_NEVER:
        pm_types_loss(go->plan, pm_form_shape(form), "type", PM_EFFECT_WIDENED,
                      "Go has no type for null alone, or for no value, so this takes any");
        break;
    default: break;
    }
    go->uses_json = true;
    return "json.RawMessage";
}

static const char *spell(printer *go, const pm_form *form) {
    return pm_form_name(form) ? pm_form_name(form) : spell_form(go, form);
}

/* --- Structs */

/* A struct tag can name only such a member. */
static bool fits_tag(pm_text key) {
    for (size_t i = 0; i < key.size; i++) {
        unsigned char c = (unsigned char)key.bytes[i];
        if (c < ' ' || c > '~' || strchr("\"'`,\\", c)) return false;
    }
    return key.size > 0;
}

static void print_struct(printer *go, const pm_form *form) {
    PRINT(go, "type %s struct {\n", pm_form_name(form));
    const char *gap = "";
    const pm_use *member = NULL;
    for (size_t i = 0; (member = pm_form_use(form, i)); i++) {
        pm_text key = pm_use_key(member);
        if (!fits_tag(key)) {
            pm_types_loss(go->plan, pm_use_shape(member), NULL, PM_EFFECT_CHANGED,
                          "a struct tag cannot name this member, so it is passed over");
            continue;
        }
        PRINT(go, "%s", gap);
        gap = "\n";
        pm_code_write_comment(&go->out, "\t// ", pm_use_annotation(member, "description"));
        bool is_dash = key.size == 1 && key.bytes[0] == '-';
        const char *options = pm_use_is(member, PM_USE_OPTIONAL) ? ",omitempty"
                              : is_dash                          ? ","
                                                                 : "";
        PRINT(go, "\t%s %s `json:\"%.*s%s\"`\n", pm_use_name(member), spell_use(go, member),
              (int)key.size, key.bytes, options);
    }
    PRINT(go, "}\n");
    pm_types_loss(go->plan, pm_form_shape(form), "properties", PM_EFFECT_CHANGED,
                  "encoding/json matches members' names in any case");
}

/* --- Enums */

static void print_reader(printer *go, const pm_form *form, const char *read_type) {
    go->uses_json = go->uses_fmt = true;
    PRINT(go, "\nfunc (v *%s) UnmarshalJSON(data []byte) error {\n", pm_form_name(form));
    PRINT(go, "\tvar read %s\n", read_type);
    PRINT(go, "\tif err := json.Unmarshal(data, &read); err != nil {\n\t\treturn err\n\t}\n");
}

static void print_enum(printer *go, const pm_form *form) {
    const char *name = pm_form_name(form);
    pm_buffer constants = {0};
    PRINT(go, "type %s string\n\n", name);
    const pm_use *value = NULL;
    for (size_t i = 0; (value = pm_form_use(form, i)); i++) {
        const char *constant = pm_code_claim(
            pm_types_scope(go->plan), pm_types_format(go->plan, "%s%s", name, pm_use_name(value)));
        PRINT(go, "const %s %s = %s\n", constant, name, quoted_value(go, pm_use_value(value, 0)));
        pm_buffer_printf(&constants, "%s%s", i ? ",\n\t\t" : "", constant);
    }
    print_reader(go, form, "string");
    PRINT(go, "\tswitch %s(read) {\n\tcase %s:\n", name, pm_types_keep(go->plan, &constants));
    PRINT(go, "\t\t*v = %s(read)\n\t\treturn nil\n\t}\n", name);
    PRINT(go, "\treturn fmt.Errorf(\"%%q is no value of %s\", read)\n}\n", name);
}

/* --- Tagged unions: a struct in which one pointer is set */

static void print_union_reader(printer *go, const pm_form *form) {
    const char *name = pm_form_name(form);
    const char *tag = quoted(go, pm_form_tag(form));
    print_reader(go, form, "map[string]json.RawMessage");
    PRINT(go, "\tvar tag string\n\tif err := json.Unmarshal(read[%s], &tag); err != nil {\n", tag);
    PRINT(go, "\t\treturn fmt.Errorf(\"%s needs a string in %%q\", %s)\n\t}\n", name, tag);
    PRINT(go, "\t*v = %s{}\n\tswitch tag {\n", name);
    const pm_use *variant = NULL;
    for (size_t i = 0; (variant = pm_form_use(form, i)); i++) {
        for (size_t j = 0; pm_use_value(variant, j); j++) {
            PRINT(go, "%s%s", j ? ", " : "\tcase ", quoted_value(go, pm_use_value(variant, j)));
        }
        PRINT(go, ":\n\t\treturn json.Unmarshal(data, &v.%s)\n", pm_use_name(variant));
    }
    PRINT(go, "\t}\n\treturn fmt.Errorf(\"%%q is no tag of %s\", tag)\n}\n", name);
}

static void print_union(printer *go, const pm_form *form) {
    const char *name = pm_form_name(form);
    const pm_use *variant = NULL;
    PRINT(go, "type %s struct {\n", name);
    for (size_t i = 0; (variant = pm_form_use(form, i)); i++) {
        PRINT(go, "%s\t%s *%s\n", i ? "\n" : "", pm_use_name(variant),
              spell(go, pm_use_form(variant)));
    }
    PRINT(go, "}\n");
    print_union_reader(go, form);
    PRINT(go, "\nfunc (v %s) MarshalJSON() ([]byte, error) {\n\tswitch {\n", name);
    for (size_t i = 0; (variant = pm_form_use(form, i)); i++) {
        PRINT(go, "\tcase v.%s != nil:\n\t\treturn json.Marshal(v.%s)\n", pm_use_name(variant),
              pm_use_name(variant));
    }
    PRINT(go, "\t}\n\treturn nil, fmt.Errorf(\"no variant of %s is set\")\n}\n", name);
}

/* --- The module */

static void print_declaration(printer *go, const pm_form *form) {
    PRINT(go, "\n");
    pm_code_write_comment(&go->out, "// ", pm_form_annotation(form, "description"));
    switch (pm_form_kind_of(form)) {
    case PM_FORM_RECORD: print_struct(go, form); break;
    case PM_FORM_ENUM: print_enum(go, form); break;
    case PM_FORM_UNION: print_union(go, form); break;
    default:
        /* An alias keeps the methods of what it stands for, but may not mention itself. */
        PRINT(go, "type %s %s%s\n", pm_form_name(form),
              pm_form_is(form, PM_FORM_SELF_NAMING) ? "" : "= ", spell_form(go, form));
    }
}

static const char *package_name(pm_types *plan) {
    const json_t *settings = pm_conversion_options(pm_types_conversion(plan))->settings;
    const char *given = json_string_value(json_array_get(json_object_get(settings, "package"), 0));
    return given ? pm_types_identifier(plan, (pm_text){given, strlen(given)}, PM_CODE_SNAKE)
                 : "schema";
}

static void print(pm_types *plan, pm_buffer *out) {
    printer go = {.plan = plan};
    for (size_t i = 0; pm_types_declaration(plan, i); i++) {
        print_declaration(&go, pm_types_declaration(plan, i));
    }
    pm_types_loss(plan, NULL, NULL, PM_EFFECT_WIDENED, "encoding/json takes null for any type");
    pm_buffer_printf(out, "// Code generated by pmconv. DO NOT EDIT.\n\npackage %s\n",
                     package_name(plan));
    if (go.uses_json) pm_buffer_puts(out, "\nimport \"encoding/json\"\n");
    if (go.uses_fmt) pm_buffer_puts(out, "import \"fmt\"\n");
    for (size_t i = 0; pm_types_need(plan, i); i++) {
        pm_buffer_printf(out, "\nimport \"%s\"\n", pm_types_need(plan, i));
    }
    pm_buffer_puts(out, pm_types_keep(plan, &go.out));
}

static const pm_language GO = {
    .size = sizeof(pm_language),
    .name = "Go",
    .features = PM_HAS_TAGGED_UNIONS | PM_HAS_VALUE_TYPES,
    .print = print,
    .keywords = "break case chan const continue default defer else fallthrough for func go goto if "
                "import interface map package range return select struct switch type var",
    .needs_field = "import",
};

static pm_status write_go(pm_conversion *conversion, pm_buffer *out) {
    return pm_types_write(conversion, &GO, NULL, out);
}

static pm_status start(pm_registrar *registrar) {
    static const char *const settings[] = {"package", NULL};
    static const char *const format_fields[] = {"type", "import", NULL};
    static const pm_target target = {.size = sizeof target,
                                     .name = "go",
                                     .summary = "Go types for encoding/json",
                                     .write = write_go,
                                     .settings = settings,
                                     .format_fields = format_fields};
    return pm_register_target(registrar, &target);
}

PM_PLUGIN("go", "1.0", start);
