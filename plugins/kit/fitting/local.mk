# Fitting a schema into a subset of JSON Schema.

kitinclude_HEADERS += plugins/kit/include/pmconv/kit/fitting.h
plugins_kit_libpmconv_kit_la_SOURCES += \
	plugins/kit/fitting/fit.h \
	plugins/kit/fitting/forms/annotate.c \
	plugins/kit/fitting/forms/arrays.c \
	plugins/kit/fitting/forms/attempts.c \
	plugins/kit/fitting/forms/choices.c \
	plugins/kit/fitting/forms/choose.c \
	plugins/kit/fitting/forms/cycles.c \
	plugins/kit/fitting/forms/decode.c \
	plugins/kit/fitting/forms/distinguish.c \
	plugins/kit/fitting/forms/encode.c \
	plugins/kit/fitting/forms/form.h \
	plugins/kit/fitting/forms/gather.c \
	plugins/kit/fitting/forms/measure.c \
	plugins/kit/fitting/forms/move.c \
	plugins/kit/fitting/forms/move.h \
	plugins/kit/fitting/forms/objects.c \
	plugins/kit/fitting/forms/phrases.c \
	plugins/kit/fitting/forms/plan.c \
	plugins/kit/fitting/forms/prune.c \
	plugins/kit/fitting/forms/scalars.c \
	plugins/kit/fitting/forms/split.c \
	plugins/kit/fitting/forms/squeeze.c \
	plugins/kit/fitting/forms/text.h \
	plugins/kit/fitting/forms/words.c \
	plugins/kit/fitting/forms/write.c \
	plugins/kit/fitting/json.c \
	plugins/kit/fitting/json.h \
	plugins/kit/fitting/losses.c \
	plugins/kit/fitting/patterns.c \
	plugins/kit/fitting/patterns.h \
	plugins/kit/fitting/profile.c \
	plugins/kit/fitting/reshape.c \
	plugins/kit/fitting/stores/assertions.c \
	plugins/kit/fitting/stores/attempts.c \
	plugins/kit/fitting/stores/kubernetes.c \
	plugins/kit/fitting/stores/kubernetes.h \
	plugins/kit/fitting/stores/kubernetes_number.c \
	plugins/kit/fitting/stores/kubernetes_object.c \
	plugins/kit/fitting/stores/kubernetes_root.c \
	plugins/kit/fitting/stores/kubernetes_tests.c \
	plugins/kit/fitting/stores/logic.c \
	plugins/kit/fitting/stores/mongodb.c \
	plugins/kit/fitting/stores/mongodb.h \
	plugins/kit/fitting/stores/mongodb_object.c \
	plugins/kit/fitting/stores/store.h \
	plugins/kit/fitting/target.c \
	plugins/kit/fitting/whole.c

BUILT_SOURCES += plugins/kit/fitting/profile-schema.inc
CLEANFILES += plugins/kit/fitting/profile-schema.inc
plugins/kit/fitting/profile-schema.inc: docs/consumers.schema.json
	$(AM_V_GEN)$(embed) $(srcdir)/docs/consumers.schema.json
