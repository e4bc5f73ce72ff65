noinst_LTLIBRARIES += plugins/common/pattern/libpattern.la
plugins_common_pattern_libpattern_la_LIBADD = $(PCRE2_LIBS)
plugins_common_pattern_libpattern_la_SOURCES = \
	plugins/common/pattern/automaton.c \
	plugins/common/pattern/automaton.h \
	plugins/common/pattern/backtracker.c \
	plugins/common/pattern/backtracker.h \
	plugins/common/pattern/cases.c \
	plugins/common/pattern/charset.c \
	plugins/common/pattern/charset.h \
	plugins/common/pattern/escape.c \
	plugins/common/pattern/foreign.c \
	plugins/common/pattern/foreign.h \
	plugins/common/pattern/foreign_sets.c \
	plugins/common/pattern/import.c \
	plugins/common/pattern/modifiers.c \
	plugins/common/pattern/parse.c \
	plugins/common/pattern/parser.h \
	plugins/common/pattern/pattern.c \
	plugins/common/pattern/pattern.h \
	plugins/common/pattern/program.c \
	plugins/common/pattern/program.h \
	plugins/common/pattern/property.c \
	plugins/common/pattern/translate.c \
	plugins/common/pattern/translate.h \
	plugins/common/pattern/translate_set.c \
	plugins/common/pattern/tree.h \
	plugins/common/pattern/utf8.h
