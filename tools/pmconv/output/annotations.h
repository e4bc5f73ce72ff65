/* GitHub shows only the first annotations of each kind, and its log has just their messages. So
 * those after them get their place into the message too. One thread at a time may use this. */
#ifndef PMCONV_TOOL_ANNOTATIONS_H
#define PMCONV_TOOL_ANNOTATIONS_H

#include <pmconv/base.h>

/* As write_all, for whole lines among which are workflow commands. */
int write_annotations(int descriptor, pm_text lines);
/* Writes a notice if there have been more than GitHub shows. */
int write_annotation_totals(int descriptor);

#endif
