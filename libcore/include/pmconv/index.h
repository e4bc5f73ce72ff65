/* Plugin indexes, with which a short run opens only the plugins that its schemas need. */
#ifndef PMCONV_INDEX_H
#define PMCONV_INDEX_H

#include <pmconv/context.h>

PM_BEGIN_DECLS

/* Appends the index of a plugin directory. Saved there as "plugins.index", it lets a context open
 * each plugin only when a schema needs it. Fails when loading the directory says anything. */
PM_API pm_status pm_plugin_index(const char *directory, pm_buffer *out, pm_report *report);
/* Lets pm_context_load leave plugins closed where an index allows it. Their files must then stay
 * within reach: if one cannot be opened, each later import and conversion fails. */
PM_API void pm_context_use_index(pm_context *context);

PM_END_DECLS

#endif
