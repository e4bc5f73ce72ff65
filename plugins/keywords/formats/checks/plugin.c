/* Format checks in C. They are apart from the keyword so that libidn2 loads only with them. */
#include "plugins/common/pattern/pattern.h"
#include "plugins/keywords/formats/checks/checks.h"

static pm_status check_regex(const pm_value *value, bool *valid) {
    pm_status status = pattern_check((pm_text){value->as.text, value->size}, PATTERN_STRICT, NULL);
    *valid = status == PM_OK;
    return status == PM_ERROR_INPUT ? PM_OK : status;
}

static const pm_format FORMATS[] = {
    {sizeof(pm_format), "date", .check = is_date},
    {sizeof(pm_format), "time", .check = is_time},
    {sizeof(pm_format), "date-time", .check = is_date_time},
    {sizeof(pm_format), "hostname", .try_check = check_hostname},
    {sizeof(pm_format), "idn-hostname", .try_check = check_idn_hostname},
    {sizeof(pm_format), "regex", .try_check = check_regex},
};

static pm_status start(pm_registrar *registrar) {
    pm_status status = PM_OK;
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS && status == PM_OK; i++) {
        status = pm_register_format(registrar, &FORMATS[i]);
    }
    return status;
}

PM_PLUGIN("format-checks", PM_VERSION, start);
