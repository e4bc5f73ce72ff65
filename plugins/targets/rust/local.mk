targetplugin_LTLIBRARIES += plugins/targets/rust/rust.la
plugins_targets_rust_rust_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_targets_rust_rust_la_SOURCES = \
	plugins/targets/rust/check.c \
	plugins/targets/rust/check.h \
	plugins/targets/rust/check_container.c \
	plugins/targets/rust/check_scalar.c \
	plugins/targets/rust/comments.c \
	plugins/targets/rust/items.c \
	plugins/targets/rust/lower.c \
	plugins/targets/rust/model.c \
	plugins/targets/rust/model.h \
	plugins/targets/rust/plan.h \
	plugins/targets/rust/rust.c \
	plugins/targets/rust/settings.c \
	plugins/targets/rust/spelling.c \
	plugins/targets/rust/test.c \
	plugins/targets/rust/test.h \
	plugins/targets/rust/traits.c \
	plugins/targets/rust/write.h \
	plugins/targets/rust/write_checked.c \
	plugins/targets/rust/write_default.c \
	plugins/targets/rust/write_enum.c \
	plugins/targets/rust/write_type.c
plugins_targets_rust_rust_la_LIBADD = $(KIT_LIBS) $(PLUGIN_LIBS)

EXTRA_DIST += plugins/targets/rust/support.rs
BUILT_SOURCES += plugins/targets/rust/support.rs.inc
CLEANFILES += plugins/targets/rust/support.rs.inc
plugins/targets/rust/support.rs.inc: plugins/targets/rust/support.rs
	$(AM_V_GEN)$(embed) $(srcdir)/plugins/targets/rust/support.rs
