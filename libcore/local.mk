lib_LTLIBRARIES = libcore/libpmconv.la
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = libcore/pmconv.pc
EXTRA_DIST += libcore/libpmconv.map

pkginclude_HEADERS = \
	libcore/include/pmconv/analysis.h \
	libcore/include/pmconv/base.h \
	libcore/include/pmconv/collection.h \
	libcore/include/pmconv/context.h \
	libcore/include/pmconv/dialect.h \
	libcore/include/pmconv/document.h \
	libcore/include/pmconv/format.h \
	libcore/include/pmconv/input.h \
	libcore/include/pmconv/json.h \
	libcore/include/pmconv/keyword.h \
	libcore/include/pmconv/model.h \
	libcore/include/pmconv/plugin.h \
	libcore/include/pmconv/pmconv.h \
	libcore/include/pmconv/reader.h \
	libcore/include/pmconv/report.h \
	libcore/include/pmconv/schema.h \
	libcore/include/pmconv/support.h \
	libcore/include/pmconv/target.h \
	libcore/include/pmconv/value.h

libcore_libpmconv_la_LIBADD = $(JANSSON_LIBS) $(LTDL_LIBS) $(URIPARSER_LIBS)
libcore_libpmconv_la_LDFLAGS = -version-info 1:0:0 $(NO_UNDEFINED) $(QUICK_START) \
	$(LINK_SYMBOLIC)
if HAVE_VERSION_SCRIPTS
libcore_libpmconv_la_LDFLAGS += -Wl,--version-script=$(srcdir)/libcore/libpmconv.map
endif

# libtool links for one libdir, so everything is linked again when configure is given another.
EXTRA_libcore_libpmconv_la_DEPENDENCIES = libcore/libdir.stamp
CLEANFILES += libcore/libdir.stamp
libcore/libdir.stamp: Makefile
	@echo '$(libdir)' | cmp -s - $@ || echo '$(libdir)' >$@

libcore_libpmconv_la_SOURCES = \
	libcore/export/analyse.c \
	libcore/export/arrange.c \
	libcore/export/conversion.h \
	libcore/export/convert.c \
	libcore/export/entries.c \
	libcore/export/exports.c \
	libcore/export/flatten.c \
	libcore/export/names.c \
	libcore/export/only.c \
	libcore/export/outside.c \
	libcore/export/passes.h \
	libcore/export/references.c \
	libcore/export/root.c \
	libcore/export/settle.c \
	libcore/export/survey.c \
	libcore/export/unclaimed.c \
	libcore/export/whole.c \
	libcore/export/write.c \
	libcore/host/claims.c \
	libcore/host/context.c \
	libcore/host/context.h \
	libcore/host/describe.c \
	libcore/host/dialects.c \
	libcore/host/dialects.h \
	libcore/host/discover.c \
	libcore/host/lookup.c \
	libcore/host/module.c \
	libcore/host/module.h \
	libcore/host/registrar.c \
	libcore/host/registrar.h \
	libcore/host/report.c \
	libcore/host/report.h \
	libcore/host/report_json.c \
	libcore/import/advice.c \
	libcore/import/check.c \
	libcore/import/collections.c \
	libcore/import/cycles.c \
	libcore/import/documents.c \
	libcore/import/dynamic.c \
	libcore/import/files.c \
	libcore/import/gaps.c \
	libcore/import/habits.c \
	libcore/import/hooks.c \
	libcore/import/identify.c \
	libcore/import/import.c \
	libcore/import/importer.c \
	libcore/import/importer.h \
	libcore/import/inherited.c \
	libcore/import/listing.c \
	libcore/import/members.c \
	libcore/import/operand.c \
	libcore/import/pointer.c \
	libcore/import/reading.c \
	libcore/import/registered.c \
	libcore/import/resolve.c \
	libcore/import/retrieve.c \
	libcore/import/uri.c \
	libcore/import/uri.h \
	libcore/import/values.c \
	libcore/import/walk.c \
	libcore/model/constraint.c \
	libcore/model/effects.c \
	libcore/model/layout.c \
	libcore/model/model.h \
	libcore/model/node.c \
	libcore/model/place.c \
	libcore/model/schema.c \
	libcore/support/arena.c \
	libcore/support/buffer.c \
	libcore/support/folder.c \
	libcore/support/folder.h \
	libcore/support/hash.c \
	libcore/support/hash.h \
	libcore/support/map.c \
	libcore/support/pages.h \
	libcore/support/spelling.c \
	libcore/support/text.h
