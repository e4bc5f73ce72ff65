/* Everything a program needs. Plugins include <pmconv/plugin.h>. */
#ifndef PMCONV_PMCONV_H
#define PMCONV_PMCONV_H

#include <pmconv/analysis.h>
#include <pmconv/builder.h>
#include <pmconv/codec.h>
#include <pmconv/context.h>
#include <pmconv/document.h>
#include <pmconv/input.h>
#include <pmconv/json.h>
#include <pmconv/report.h>
#include <pmconv/schema.h>
#include <pmconv/validate.h>

#endif
