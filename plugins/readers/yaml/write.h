/* Writing YAML that readers of 1.1 and of 1.2 read to the same values. */
#ifndef PM_YAML_WRITE_H
#define PM_YAML_WRITE_H

#include <pmconv/plugin.h>

pm_status write_yaml(pm_context *context, const json_t *value, pm_buffer *out, pm_report *report);

/* Appends a string on one line, in quotes if it needs them. */
void write_short_string(pm_buffer *out, pm_text text);
/* The same, or as a block with this indentation where it is long or has lines. Ends the line. */
void write_string(pm_buffer *out, pm_text text, size_t indent);

#endif
