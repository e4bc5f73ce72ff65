/* What properties, patternProperties, additionalProperties and required say on one node. */
#ifndef PM_KEYWORDS_OBJECT_MEMBERS_H
#define PM_KEYWORDS_OBJECT_MEMBERS_H

#include "plugins/common/keyword/names.h"
#include "plugins/common/pattern/pattern.h"
#include "plugins/keywords/object/families.h"

typedef struct member_pattern {
    const regex *pattern;
    const pm_compiled *node;
} member_pattern;

typedef struct member_rules {
    /* An entry's value is the node under `properties` or NULL, and its count is 1 if required. */
    name_table names;
    size_t required_count;
    const pm_compiled *additional;
    bool is_closed; /* additionalProperties is `false` */
    member_pattern *patterns;
    size_t pattern_count;
    const pm_constraint *properties; /* either may be NULL */
    const pm_constraint *pattern_properties;
} member_rules;

/* The data of explain_required. The others take the rules. */
typedef struct requirement {
    const member_rules *rules;
    const pm_constraint *constraint;
} requirement;

/* NULL when every object passes. */
pm_test *choose_member_test(pm_compiler *compiler, const member_rules *rules, bool limits_others);

pm_test explain_properties;
pm_test explain_pattern_properties;
pm_test explain_additional;
pm_test explain_required;

#define NAME_LIST_SCHEMA                                                                           \
    "{\"type\": \"array\", \"items\": {\"type\": \"string\"}, \"uniqueItems\": true}"

const char *expect_name_list(const json_t *operand);

#endif
