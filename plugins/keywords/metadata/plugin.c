/* The keywords that describe a schema and never refuse a value. */
#include "plugins/common/keyword/keyword.h"

#define ANNOTATION(name) STANDARD(name, 0), .role = PM_ROLE_ANNOTATION
/* In generated code, names for the values of the `enum` beside it. */
#define ENUM_NAMES(name)                                                                           \
    .size = sizeof(pm_keyword), .id = (name), .role = PM_ROLE_ANNOTATION,                          \
    .flags = PM_KEYWORD_WITH_SIBLINGS, TAKES_ANYTHING

static const pm_keyword KEYWORDS[] = {
    {STANDARD("title", PM_KEYWORD_NOT_INHERITED), .role = PM_ROLE_ANNOTATION, TAKES_STRING},
    {ANNOTATION("description"), TAKES_STRING},
    {ANNOTATION("default"), TAKES_ANYTHING},
    {ANNOTATION("examples"), TAKES_ARRAY},
    {ANNOTATION("deprecated"), TAKES_BOOLEAN},
    {ANNOTATION("readOnly"), TAKES_BOOLEAN},
    {ANNOTATION("writeOnly"), TAKES_BOOLEAN},
    {ANNOTATION("$comment"), TAKES_STRING, .compile = compile_nothing},
    /* Asks a conversion to write the schema as a definition of that name. */
    {.size = sizeof(pm_keyword),
     .id = "$defName",
     .flags = PM_KEYWORD_NOT_INHERITED,
     .role = PM_ROLE_ANNOTATION,
     TAKES_STRING,
     .pass = "name-definitions"},
    {ENUM_NAMES("x-enum-varnames")},
    {ENUM_NAMES("x-enumNames")},
    {0},
};

static pm_status start(pm_registrar *registrar) { return register_family(registrar, KEYWORDS); }

PM_PLUGIN("metadata", PM_VERSION, start);
