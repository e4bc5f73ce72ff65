# The search: is there a value that one schema accepts and another refuses?

kitinclude_HEADERS += plugins/kit/include/pmconv/kit/search.h
plugins_kit_libpmconv_kit_la_LIBADD += $(GMP_LIBS)
plugins_kit_libpmconv_kit_la_SOURCES += \
	plugins/kit/search/alphabet.c \
	plugins/kit/search/applying.c \
	plugins/kit/search/arrays.c \
	plugins/kit/search/atoms.c \
	plugins/kit/search/automaton.c \
	plugins/kit/search/automaton.h \
	plugins/kit/search/branch.c \
	plugins/kit/search/build.c \
	plugins/kit/search/changes.c \
	plugins/kit/search/changes.h \
	plugins/kit/search/changes_record.c \
	plugins/kit/search/changes_unions.c \
	plugins/kit/search/changes_walk.c \
	plugins/kit/search/changes_words.c \
	plugins/kit/search/claim.c \
	plugins/kit/search/claim.h \
	plugins/kit/search/decimal.c \
	plugins/kit/search/decimal.h \
	plugins/kit/search/declared.c \
	plugins/kit/search/distinct.c \
	plugins/kit/search/evaluate.c \
	plugins/kit/search/evaluated.c \
	plugins/kit/search/examples.c \
	plugins/kit/search/examples.h \
	plugins/kit/search/goals.c \
	plugins/kit/search/invent.c \
	plugins/kit/search/invent_scalars.c \
	plugins/kit/search/lemmas.c \
	plugins/kit/search/lint.c \
	plugins/kit/search/misses.c \
	plugins/kit/search/numbers.c \
	plugins/kit/search/objects.c \
	plugins/kit/search/opaque.c \
	plugins/kit/search/samples.c \
	plugins/kit/search/samples.h \
	plugins/kit/search/search.c \
	plugins/kit/search/shrink.c \
	plugins/kit/search/site.h \
	plugins/kit/search/sites.c \
	plugins/kit/search/solve.h \
	plugins/kit/search/spell.c \
	plugins/kit/search/state.c \
	plugins/kit/search/state.h \
	plugins/kit/search/status.c \
	plugins/kit/search/status.h \
	plugins/kit/search/strings.c \
	plugins/kit/search/translate.c \
	plugins/kit/search/translate.h \
	plugins/kit/search/translate_parts.c \
	plugins/kit/search/translate_values.c \
	plugins/kit/search/twins.c \
	plugins/kit/search/values.c \
	plugins/kit/search/values.h
