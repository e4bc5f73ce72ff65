# The standard keywords: a shared object for each group.

# Each uses only part of the common code, and every symbol that stays costs time at start-up.
KEYWORD_LIBS = plugins/common/keyword/libkeyword.la $(PLUGIN_LIBS)

plugin_LTLIBRARIES += plugins/keywords/string/string.la
plugins_keywords_string_string_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_string_string_la_LIBADD = plugins/common/pattern/libpattern.la $(KEYWORD_LIBS)
plugins_keywords_string_string_la_SOURCES = \
	plugins/keywords/string/families.h \
	plugins/keywords/string/length.c \
	plugins/keywords/string/pattern.c \
	plugins/keywords/string/plugin.c

plugin_LTLIBRARIES += plugins/keywords/numeric/numeric.la
plugins_keywords_numeric_numeric_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_numeric_numeric_la_LIBADD = $(KEYWORD_LIBS) $(GMP_LIBS)
plugins_keywords_numeric_numeric_la_SOURCES = \
	plugins/keywords/numeric/bounds.c \
	plugins/keywords/numeric/families.h \
	plugins/keywords/numeric/multiple.c \
	plugins/keywords/numeric/plugin.c

plugin_LTLIBRARIES += plugins/keywords/object/object.la
plugins_keywords_object_object_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_object_object_la_LIBADD = plugins/common/pattern/libpattern.la $(KEYWORD_LIBS)
plugins_keywords_object_object_la_SOURCES = \
	plugins/keywords/object/dependent.c \
	plugins/keywords/object/families.h \
	plugins/keywords/object/member_errors.c \
	plugins/keywords/object/member_tests.c \
	plugins/keywords/object/members.c \
	plugins/keywords/object/members.h \
	plugins/keywords/object/names.c \
	plugins/keywords/object/plugin.c \
	plugins/keywords/object/size.c

plugin_LTLIBRARIES += plugins/keywords/array/array.la
plugins_keywords_array_array_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_array_array_la_LIBADD = $(KEYWORD_LIBS)
plugins_keywords_array_array_la_SOURCES = \
	plugins/keywords/array/contains.c \
	plugins/keywords/array/families.h \
	plugins/keywords/array/items.c \
	plugins/keywords/array/plugin.c \
	plugins/keywords/array/unique.c

plugin_LTLIBRARIES += plugins/keywords/generic/generic.la
plugins_keywords_generic_generic_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_generic_generic_la_LIBADD = $(KEYWORD_LIBS)
plugins_keywords_generic_generic_la_SOURCES = \
	plugins/keywords/generic/families.h \
	plugins/keywords/generic/plugin.c \
	plugins/keywords/generic/type.c \
	plugins/keywords/generic/values.c

plugin_LTLIBRARIES += plugins/keywords/combinators/combinators.la
plugins_keywords_combinators_combinators_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_combinators_combinators_la_LIBADD = $(KEYWORD_LIBS)
plugins_keywords_combinators_combinators_la_SOURCES = \
	plugins/keywords/combinators/choice.c \
	plugins/keywords/combinators/clues.c \
	plugins/keywords/combinators/clues.h \
	plugins/keywords/combinators/families.h \
	plugins/keywords/combinators/logic.c \
	plugins/keywords/combinators/meant.c \
	plugins/keywords/combinators/meant.h \
	plugins/keywords/combinators/overlap.c \
	plugins/keywords/combinators/plugin.c \
	plugins/keywords/combinators/tags.c \
	plugins/keywords/combinators/union.c \
	plugins/keywords/combinators/union.h

plugin_LTLIBRARIES += plugins/keywords/conditionals/conditionals.la
plugins_keywords_conditionals_conditionals_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_conditionals_conditionals_la_LIBADD = $(KEYWORD_LIBS)
plugins_keywords_conditionals_conditionals_la_SOURCES = \
	plugins/keywords/conditionals/plugin.c

plugin_LTLIBRARIES += plugins/keywords/references/references.la
plugins_keywords_references_references_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_references_references_la_LIBADD = $(KEYWORD_LIBS)
plugins_keywords_references_references_la_SOURCES = \
	plugins/keywords/references/plugin.c

plugin_LTLIBRARIES += plugins/keywords/unevaluated/unevaluated.la
plugins_keywords_unevaluated_unevaluated_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_unevaluated_unevaluated_la_LIBADD = $(KEYWORD_LIBS)
plugins_keywords_unevaluated_unevaluated_la_SOURCES = \
	plugins/keywords/unevaluated/plugin.c

plugin_LTLIBRARIES += plugins/keywords/metadata/metadata.la
plugins_keywords_metadata_metadata_la_LDFLAGS = $(PLUGIN_LDFLAGS)
plugins_keywords_metadata_metadata_la_LIBADD = $(KEYWORD_LIBS)
plugins_keywords_metadata_metadata_la_SOURCES = \
	plugins/keywords/metadata/plugin.c
