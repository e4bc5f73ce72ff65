/* Keeping the references between files right when each file is converted by itself. */
#ifndef PMCONV_TOOL_LINKS_H
#define PMCONV_TOOL_LINKS_H

#include "tools/pmconv/commands/convert/convert.h"
#include "tools/pmconv/files/references.h"

typedef struct schema_file {
    const char *path;
    const char *out_path;
    const char *syntax; /* to write it in */
    json_t *source;
    json_t *output;

    const char *uri;
    const char *new_uri; /* differs where the extension changes */
    const char *source_base;
    outline converted;
    pm_list wanted;   /* the URIs in it that other files refer to */
    pm_map *landings; /* from each of those to its URI after conversion */
} schema_file;

/* Converts each schema_file's source into its output. Failures go into the session's report. */
void convert_linked(session *owner, const pm_list *files, pm_convert_options options);
/* The same, for outputs that refer to no other. */
void convert_each(session *owner, const pm_list *files, const pm_convert_options *options);

#endif
