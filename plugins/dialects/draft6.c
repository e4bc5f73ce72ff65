/* Draft-06: boolean schemas, `$id`, `const`, `contains` and `propertyNames`. */
#include "plugins/common/dialect/rows.h"

#define URI "http://json-schema.org/draft-06/schema#"

static const pm_spelling spellings[] = {DRAFT_6_ROWS, {0}};

static const meta_style style = DRAFT_6_STYLE(URI);

static pm_status meta_schema(const pm_context *context, const pm_dialect *dialect, const char *uri,
                             json_t **document) {
    return assemble_meta_schema(context, dialect, &style, uri, document);
}

static const pm_dialect draft6 = {
    .size = sizeof(pm_dialect),
    .name = "draft-06",
    .uri = URI,
    .spellings = spellings,
    .flags = PM_DIALECT_REFERENCE_HIDES_SIBLINGS,
    .conjunction = "allOf",
    .formats = (const char *const[]){DRAFT_6_FORMATS, NULL},
    .meta_schema = meta_schema,
    .pass = "downgrade",
    .respell = respell_before_2019,
};

static pm_status start(pm_registrar *registrar) { return pm_register_dialect(registrar, &draft6); }

PM_PLUGIN("draft6", PM_VERSION, start);
