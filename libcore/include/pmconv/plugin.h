/* Everything a plugin needs. A plugin exports one descriptor:
 *
 *     static pm_status start(pm_registrar *registrar) {
 *         return pm_register_keyword(registrar, &my_keyword);
 *     }
 *     PM_PLUGIN("my-plugin", "1.0", start);
 *
 * Handlers are copied as they are registered; what they point to must last. */
#ifndef PMCONV_PLUGIN_H
#define PMCONV_PLUGIN_H

#include <pmconv/collection.h>
#include <pmconv/compile.h>
#include <pmconv/dialect.h>
#include <pmconv/format.h>
#include <pmconv/keyword.h>
#include <pmconv/pmconv.h>
#include <pmconv/reader.h>
#include <pmconv/target.h>

PM_BEGIN_DECLS

#define PM_ABI_VERSION 1

typedef struct pm_plugin {
    uint32_t abi_version;
    const char *name;
    const char *version;
    /* Runs once for each context. When it or any registration fails, nothing stays registered. */
    pm_status (*start)(pm_registrar *registrar);
} pm_plugin;

#ifdef __cplusplus
#define PM_PLUGIN_LINKAGE extern "C"
#else
#define PM_PLUGIN_LINKAGE extern
#endif

#define PM_PLUGIN(name, version, start)                                                            \
    PM_PLUGIN_LINKAGE PM_API const pm_plugin pm_plugin_descriptor;                                 \
    const pm_plugin pm_plugin_descriptor = {PM_ABI_VERSION, name, version, start}

/* A failure is sticky, so it is enough to return the last status. A plugin in a subfolder may
 * register only that folder's kind, and in targets/ also exports for targets. */
PM_API pm_status pm_register_keyword(pm_registrar *registrar, const pm_keyword *keyword);
PM_API pm_status pm_register_export(pm_registrar *registrar, const pm_keyword_export *handler);
PM_API pm_status pm_register_dialect(pm_registrar *registrar, const pm_dialect *dialect);
PM_API pm_status pm_register_format(pm_registrar *registrar, const pm_format *format);
PM_API pm_status pm_register_target(pm_registrar *registrar, const pm_target *target);
PM_API pm_status pm_register_pass(pm_registrar *registrar, const pm_pass *pass);
PM_API pm_status pm_register_reader(pm_registrar *registrar, const pm_reader *reader);
PM_API pm_status pm_register_loader(pm_registrar *registrar, const pm_loader *loader);
PM_API pm_status pm_register_document(pm_registrar *registrar, const pm_document_kind *kind);
PM_API pm_status pm_register_analysis(pm_registrar *registrar, const pm_analysis *analysis);

/* For a plugin that reads data files: the paths of those at the top of the plugin directories whose
 * names end in `suffix`, best rank first. They last as long as the context. */
PM_API pm_list pm_registrar_files(pm_registrar *registrar, const char *suffix);
PM_API pm_context *pm_registrar_context(const pm_registrar *registrar);
/* Lives as long as the context. Use it only while `start` runs. */
PM_API pm_arena *pm_registrar_arena(const pm_registrar *registrar);

/* Adds a plugin that is part of the program, above every directory. Call it before loading. */
PM_API pm_status pm_context_add_plugin(pm_context *context, const pm_plugin *plugin,
                                       pm_report *report);

PM_END_DECLS

#endif
