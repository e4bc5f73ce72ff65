/* Draft-07: draft-06 with conditionals, comments, and content keywords that may assert. */
#include "plugins/common/dialect/rows.h"

#define URI "http://json-schema.org/draft-07/schema#"

static const pm_spelling spellings[] = {
    DRAFT_6_ROWS,
    CONDITIONAL_ROWS(NULL),
    ACCESS_ROWS(NULL),
    {.name = "$comment"},
    {.name = "contentEncoding", .flags = PM_SPELLING_ASSERTS_ON_REQUEST},
    {.name = "contentMediaType", .flags = PM_SPELLING_ASSERTS_ON_REQUEST},
    {0},
};

static const meta_style style = DRAFT_6_STYLE(URI);

static pm_status meta_schema(const pm_context *context, const pm_dialect *dialect, const char *uri,
                             json_t **document) {
    return assemble_meta_schema(context, dialect, &style, uri, document);
}

static const pm_dialect draft7 = {
    .size = sizeof(pm_dialect),
    .name = "draft-07",
    .uri = URI,
    .spellings = spellings,
    .flags = PM_DIALECT_REFERENCE_HIDES_SIBLINGS,
    .conjunction = "allOf",
    .formats = (const char *const[]){DRAFT_7_FORMATS, NULL},
    .meta_schema = meta_schema,
    .pass = "downgrade",
    .respell = respell_before_2019,
};

static pm_status start(pm_registrar *registrar) { return pm_register_dialect(registrar, &draft7); }

PM_PLUGIN("draft7", PM_VERSION, start);
