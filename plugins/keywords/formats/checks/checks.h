/* The formats for which a schema is too slow or not enough. standard.formats.json has the rest. */
#ifndef PM_FORMAT_CHECKS_H
#define PM_FORMAT_CHECKS_H

#include <pmconv/plugin.h>

bool is_date(const pm_value *value);
bool is_time(const pm_value *value);
bool is_date_time(const pm_value *value);

pm_status check_hostname(const pm_value *value, bool *valid);
pm_status check_idn_hostname(const pm_value *value, bool *valid);

#endif
