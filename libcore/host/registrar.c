/* A plugin's registrations are collected first and entered afterwards, so one that fails half way
 * leaves nothing behind. */
#include "libcore/host/registrar.h"

#include <stdio.h>

#include "libcore/support/text.h"

const char *const CLAIM_KIND_NAMES[CLAIM_KIND_COUNT] = {"keyword",  "dialect", "format", "export",
                                                        "target",   "pass",    "reader", "loader",
                                                        "document", "analysis"};

const char *const SUBFOLDERS[CLAIM_KIND_COUNT] = {
    [CLAIM_FORMAT] = "formats",   [CLAIM_TARGET] = "targets", [CLAIM_PASS] = "passes",
    [CLAIM_READER] = "readers",   [CLAIM_LOADER] = "loaders", [CLAIM_DOCUMENT] = "documents",
    [CLAIM_ANALYSIS] = "analyses"};

struct pm_registrar {
    pm_context *context;
    loaded_plugin *plugin;
    claim_kind folder_kind;
    const char *failure;
    const char *size_flaw; /* of the handler being registered */
};

static pm_status fail(pm_registrar *registrar, claim_kind kind, const char *name, const char *why) {
    if (!registrar->failure) {
        registrar->failure = pm_arena_printf(registrar->context->arena, "its %s \"%.*s\" %s",
                                             CLAIM_KIND_NAMES[kind], LONGEST_NAME, name, why);
    }
    return PM_ERROR_PLUGIN;
}

static bool is_claimed_already(const loaded_plugin *plugin, const claim *added) {
    for (size_t i = 0; i < plugin->claims.count; i++) {
        const claim *other = plugin->claims.items[i];
        if (other->kind == added->kind && !strcmp(other->name, added->name) &&
            (!added->target || !strcmp(other->target, added->target))) {
            return true;
        }
    }
    return false;
}

static void copy_handler(pm_registrar *registrar, void *to, size_t size, const void *from) {
    registrar->size_flaw = copy_sized(to, size, from);
}

/* A lookup loads only the subfolder of its own kind, so anything else in one would come and go with
 * what had been looked up before. */
static const char *misplacement(const pm_registrar *registrar, const claim *added) {
    const pm_context *context = registrar->context;
    if (added->kind == CLAIM_TARGET && registrar_claim(context, CLAIM_DIALECT, added->name, NULL))
        return "has the name of a dialect";
    if (registrar->folder_kind == TOP_FOLDER || registrar->folder_kind == added->kind) return NULL;
    bool serves_target = registrar->folder_kind == CLAIM_TARGET && added->target &&
                         !registrar_claim(context, CLAIM_DIALECT, added->target, NULL);
    if (serves_target) return NULL;
    return "must be registered from the top of a plugin directory, not from a subfolder";
}

/* `flaw` says what the handler lacks, if anything. */
static pm_status collect(pm_registrar *registrar, claim added, size_t size, const char *flaw) {
    pm_arena *arena = registrar->context->arena;
    if (!added.name || !added.name[0]) {
        return fail(registrar, added.kind, "", "has no name, or its size field is not set");
    }
    if (strlen(added.name) > LONGEST_NAME) flaw = "has too long a name";
    if (registrar->size_flaw) flaw = registrar->size_flaw;
    if (!flaw) flaw = misplacement(registrar, &added);
    if (!flaw && is_claimed_already(registrar->plugin, &added)) flaw = "is registered twice";
    if (flaw) return fail(registrar, added.kind, added.name, flaw);

    claim *kept = pm_arena_alloc(arena, 1, sizeof *kept);
    void *handler = pm_arena_alloc(arena, 1, size);
    if (!kept || !handler) return PM_ERROR_MEMORY;
    *kept = added;
    kept->handler = memcpy(handler, added.handler, size);
    kept->plugin = registrar->plugin;
    if (!pm_list_push(&registrar->plugin->claims, arena, kept)) return PM_ERROR_MEMORY;
    return registrar->failure ? PM_ERROR_PLUGIN : PM_OK;
}

pm_status pm_register_keyword(pm_registrar *registrar, const pm_keyword *keyword) {
    pm_keyword copy;
    copy_handler(registrar, &copy, sizeof copy, keyword);
    if (!copy.kinds) copy.kinds = PM_MASK_ALL;
    bool known = copy.role < PM_ROLE_UNKNOWN && copy.subschemas <= PM_SUBSCHEMAS_MIXED_MAP;
    return collect(registrar, (claim){.kind = CLAIM_KEYWORD, .name = copy.id, .handler = &copy},
                   sizeof copy, known ? NULL : "has an unknown role or layout of subschemas");
}

pm_status pm_register_export(pm_registrar *registrar, const pm_keyword_export *handler) {
    pm_keyword_export copy;
    copy_handler(registrar, &copy, sizeof copy, handler);
    claim added = {
        .kind = CLAIM_EXPORT, .name = copy.keyword, .target = copy.target, .handler = &copy};
    return collect(registrar, added, sizeof copy,
                   copy.target && copy.write ? NULL : "needs a target and a write function");
}

pm_status pm_register_dialect(pm_registrar *registrar, const pm_dialect *dialect) {
    pm_dialect copy;
    copy_handler(registrar, &copy, sizeof copy, dialect);
    bool whole = copy.uri && (copy.spellings || copy.base);
    return collect(registrar, (claim){.kind = CLAIM_DIALECT, .name = copy.name, .handler = &copy},
                   sizeof copy, whole ? NULL : "needs a URI, and spellings or a base");
}

pm_status pm_register_format(pm_registrar *registrar, const pm_format *format) {
    pm_format copy;
    copy_handler(registrar, &copy, sizeof copy, format);
    if (!copy.kinds) copy.kinds = PM_MASK(PM_STRING);
    return collect(registrar, (claim){.kind = CLAIM_FORMAT, .name = copy.name, .handler = &copy},
                   sizeof copy, copy.check || copy.try_check ? NULL : "has no check function");
}

pm_status pm_register_target(pm_registrar *registrar, const pm_target *target) {
    pm_target copy;
    copy_handler(registrar, &copy, sizeof copy, target);
    return collect(registrar, (claim){.kind = CLAIM_TARGET, .name = copy.name, .handler = &copy},
                   sizeof copy, copy.write ? NULL : "has no write function");
}

pm_status pm_register_pass(pm_registrar *registrar, const pm_pass *pass) {
    pm_pass copy;
    copy_handler(registrar, &copy, sizeof copy, pass);
    return collect(registrar, (claim){.kind = CLAIM_PASS, .name = copy.name, .handler = &copy},
                   sizeof copy, copy.run ? NULL : "has no run function");
}

pm_status pm_register_reader(pm_registrar *registrar, const pm_reader *reader) {
    pm_reader copy;
    copy_handler(registrar, &copy, sizeof copy, reader);
    bool has_syntax = copy.open && copy.next && copy.close;
    bool whole = has_syntax || (copy.derive && !copy.open && !copy.extensions);
    return collect(registrar, (claim){.kind = CLAIM_READER, .name = copy.name, .handler = &copy},
                   sizeof copy, whole ? NULL : "needs open, next and close, or only derive");
}

pm_status pm_register_loader(pm_registrar *registrar, const pm_loader *loader) {
    pm_loader copy;
    copy_handler(registrar, &copy, sizeof copy, loader);
    return collect(registrar, (claim){.kind = CLAIM_LOADER, .name = copy.name, .handler = &copy},
                   sizeof copy, copy.schemes && copy.fetch ? NULL : "needs schemes and a function");
}

pm_status pm_register_document(pm_registrar *registrar, const pm_document_kind *kind) {
    pm_document_kind copy;
    copy_handler(registrar, &copy, sizeof copy, kind);
    bool whole = copy.recognises && copy.list && (copy.rewrite || !copy.rewrites);
    return collect(registrar, (claim){.kind = CLAIM_DOCUMENT, .name = copy.name, .handler = &copy},
                   sizeof copy,
                   whole ? NULL : "needs recognises and list, and rewrite with rewrites");
}

pm_status pm_register_analysis(pm_registrar *registrar, const pm_analysis *analysis) {
    pm_analysis copy;
    copy_handler(registrar, &copy, sizeof copy, analysis);
    if (!copy.schema_count) copy.schema_count = 1;
    return collect(registrar, (claim){.kind = CLAIM_ANALYSIS, .name = copy.name, .handler = &copy},
                   sizeof copy, copy.run ? NULL : "has no run function");
}

pm_context *pm_registrar_context(const pm_registrar *registrar) {
    registrar->plugin->reads_context = true;
    return registrar->context;
}

pm_arena *pm_registrar_arena(const pm_registrar *registrar) { return registrar->context->arena; }

pm_status registrar_refuse(pm_report *report, const char *path, const char *cause) {
    pm_finding finding = {.severity = PM_WARNING, .code = "plugin-not-loaded", .file = path};
    return pm_report_add(report, &finding, "not loaded: %s", cause);
}

bool registrar_is_disabled(const pm_context *context, const char *name) {
    bool found = false;
    for (size_t i = 0; i < context->disabled.count; i++) {
        disabled_plugin *entry = context->disabled.items[i];
        if (!strcmp(entry->name, name)) found = entry->was_found = true;
    }
    return found;
}

pm_status registrar_start(pm_context *context, const pm_plugin *descriptor, ranked_path file,
                          claim_kind folder_kind, loaded_plugin **started, pm_report *report) {
    if (descriptor->abi_version < 1 || descriptor->abi_version > PM_ABI_VERSION) {
        char cause[96];
        (void)snprintf(cause, sizeof cause, "it needs plugin ABI %u, and this pmconv has ABI %d",
                       (unsigned)descriptor->abi_version, PM_ABI_VERSION);
        return registrar_refuse(report, file.path, cause);
    }
    if (!descriptor->name || !descriptor->start) {
        return registrar_refuse(report, file.path, "its descriptor has no name or no function");
    }
    if (registrar_is_disabled(context, descriptor->name)) return PM_OK;

    loaded_plugin *plugin = pm_arena_alloc(context->arena, 1, sizeof *plugin);
    if (!plugin) return pm_report_no_memory(report);
    *plugin = (loaded_plugin){
        descriptor->name, descriptor->version ? descriptor->version : "", file, {0}};
    pm_registrar registrar = {context, plugin, .folder_kind = folder_kind};
    pm_status status = descriptor->start(&registrar);
    if (status == PM_ERROR_MEMORY || pm_arena_failed(context->arena)) {
        return pm_report_no_memory(report);
    }
    if (registrar.failure) return registrar_refuse(report, file.path, registrar.failure);
    if (status != PM_OK) return registrar_refuse(report, file.path, "its registration failed");
    *started = plugin;
    return PM_OK;
}

pm_status registrar_enter(pm_context *context, loaded_plugin *plugin, pm_report *report) {
    if (!pm_list_push(&context->plugins, context->arena, plugin))
        return pm_report_no_memory(report);
    pm_status status = PM_OK;
    for (size_t i = 0; i < plugin->claims.count && status == PM_OK; i++) {
        status = claims_enter(context, plugin->claims.items[i], report);
    }
    return status;
}

pm_status pm_context_add_plugin(pm_context *context, const pm_plugin *plugin, pm_report *report) {
    if (context->loaded) {
        pm_finding late = {.severity = PM_ERROR, .code = "usage"};
        return pm_report_add(report, &late, "a plugin must be added before the context is loaded");
    }
    loaded_plugin *started = NULL;
    pm_status status = registrar_start(context, plugin, (ranked_path){"(built in)", 0}, TOP_FOLDER,
                                       &started, report);
    return started ? registrar_enter(context, started, report) : status;
}
