# The kit: an installed library of what plugins share. Only the plugins that use it load it.

AM_CPPFLAGS += -I$(srcdir)/plugins/kit/include
KIT_LIBS = plugins/kit/libpmconv-kit.la
# A plugin in a subfolder finds the kit from its own place, so an installation can be moved.
KIT_PLUGIN_LDFLAGS = $(PLUGIN_LDFLAGS) -Wl,-rpath,'$$ORIGIN/../../..'

lib_LTLIBRARIES += plugins/kit/libpmconv-kit.la
plugins_kit_libpmconv_kit_la_LIBADD = plugins/kit/shape/libshape.la $(PLUGIN_LIBS)
plugins_kit_libpmconv_kit_la_LDFLAGS = -version-info 1:0:0 $(NO_UNDEFINED) $(QUICK_START) \
	$(LINK_SYMBOLIC)
if HAVE_VERSION_SCRIPTS
plugins_kit_libpmconv_kit_la_LDFLAGS += -Wl,--version-script=$(srcdir)/plugins/kit/libpmconv-kit.map
endif
EXTRA_DIST += plugins/kit/libpmconv-kit.map plugins/kit/pmconv-kit.pc.in

pkgconfig_DATA += plugins/kit/pmconv-kit.pc
CLEANFILES += plugins/kit/pmconv-kit.pc
plugins/kit/pmconv-kit.pc: plugins/kit/pmconv-kit.pc.in Makefile
	$(AM_V_GEN)$(MKDIR_P) $(@D) && sed -e 's|[@]libdir@|$(libdir)|' -e 's|[@]VERSION@|$(VERSION)|' \
		-e 's|[@]includedir@|$(includedir)|' $(srcdir)/plugins/kit/pmconv-kit.pc.in > $@

# A recipe that writes the file named after it as the initializer of a byte array, ending in a NUL.
embed = embed() { $(MKDIR_P) $(@D) && od -An -v -tu1 "$$1" > $@.bytes && \
	{ sed 's/[0-9][0-9]*/&,/g' $@.bytes && echo 0; } > $@.new && rm $@.bytes && mv $@.new $@; }; embed

kitincludedir = $(pkgincludedir)/kit
kitinclude_HEADERS = \
	plugins/kit/include/pmconv/kit/compose.h \
	plugins/kit/include/pmconv/kit/guards.h \
	plugins/kit/include/pmconv/kit/language.h \
	plugins/kit/include/pmconv/kit/names.h \
	plugins/kit/include/pmconv/kit/rewrite.h \
	plugins/kit/include/pmconv/kit/shape.h \
	plugins/kit/include/pmconv/kit/source.h \
	plugins/kit/include/pmconv/kit/support.h \
	plugins/kit/include/pmconv/kit/term.h \
	plugins/kit/include/pmconv/kit/types.h \
	plugins/kit/include/pmconv/kit/view.h

plugins_kit_libpmconv_kit_la_SOURCES = \
	plugins/kit/code/comment.c \
	plugins/kit/code/names.c \
	plugins/kit/code/source.c \
	plugins/kit/code/support.c \
	plugins/kit/guards/containers.c \
	plugins/kit/guards/guard.h \
	plugins/kit/guards/logic.c \
	plugins/kit/guards/reading.c \
	plugins/kit/guards/scalars.c \
	plugins/kit/guards/shapes.c \
	plugins/kit/nominal/arrays.c \
	plugins/kit/nominal/boxes.c \
	plugins/kit/nominal/branches.c \
	plugins/kit/nominal/declare.c \
	plugins/kit/nominal/discriminators.c \
	plugins/kit/nominal/labels.c \
	plugins/kit/nominal/naming.c \
	plugins/kit/nominal/nominal.h \
	plugins/kit/nominal/objects.c \
	plugins/kit/nominal/overlap.c \
	plugins/kit/nominal/plan.c \
	plugins/kit/nominal/scalars.c \
	plugins/kit/nominal/share.c \
	plugins/kit/nominal/simplify.c \
	plugins/kit/nominal/tags.c \
	plugins/kit/nominal/unions.c \
	plugins/kit/nominal/use_names.c \
	plugins/kit/nominal/values.c \
	plugins/kit/rewrite/compose.c \
	plugins/kit/rewrite/evaluation.c \
	plugins/kit/rewrite/evaluation.h \
	plugins/kit/rewrite/gaps.c \
	plugins/kit/rewrite/gaps.h \
	plugins/kit/rewrite/rewrites.h \
	plugins/kit/rewrite/unevaluated.c \
	plugins/kit/rewrite/widen.c \
	plugins/kit/types/accessors.c \
	plugins/kit/types/formats.c \
	plugins/kit/types/forms.c \
	plugins/kit/types/identifiers.c \
	plugins/kit/types/internal.h \
	plugins/kit/types/letters.c \
	plugins/kit/types/letters.h \
	plugins/kit/types/losses.c \
	plugins/kit/types/lost_names.c \
	plugins/kit/types/module.c \
	plugins/kit/types/native.c \
	plugins/kit/types/walk.c

include plugins/kit/shape/local.mk
include plugins/kit/structural/local.mk
include plugins/kit/search/local.mk
include plugins/kit/fitting/local.mk
