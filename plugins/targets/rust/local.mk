targetplugin_LTLIBRARIES += plugins/targets/rust/rust.la
plugins_targets_rust_rust_la_LDFLAGS = $(KIT_PLUGIN_LDFLAGS)
plugins_targets_rust_rust_la_SOURCES = \
	plugins/targets/rust/alphabets.c \
	plugins/targets/rust/comments.c \
	plugins/targets/rust/guards.c \
	plugins/targets/rust/items.c \
	plugins/targets/rust/literals.c \
	plugins/targets/rust/numbers.c \
	plugins/targets/rust/patterns.c \
	plugins/targets/rust/rust.c \
	plugins/targets/rust/rust.h \
	plugins/targets/rust/settings.c \
	plugins/targets/rust/spelling.c \
	plugins/targets/rust/test.c \
	plugins/targets/rust/test.h \
	plugins/targets/rust/traits.c \
	plugins/targets/rust/write_checked.c \
	plugins/targets/rust/write_enum.c \
	plugins/targets/rust/write_methods.c \
	plugins/targets/rust/write_reading.c \
	plugins/targets/rust/write_struct.c \
	plugins/targets/rust/write_type.c \
	plugins/targets/rust/write_views.c
plugins_targets_rust_rust_la_LIBADD = $(KIT_LIBS) $(PLUGIN_LIBS)

rust_support = \
	plugins/targets/rust/support/values.rs \
	plugins/targets/rust/support/newtypes.rs \
	plugins/targets/rust/support/structs.rs \
	plugins/targets/rust/support/unions.rs \
	plugins/targets/rust/support/checks.rs
rust_wire = \
	plugins/targets/rust/wire/values.rs \
	plugins/targets/rust/wire/objects.rs \
	plugins/targets/rust/wire/tags.rs \
	plugins/targets/rust/wire/unions.rs
EXTRA_DIST += $(rust_support) $(rust_wire) plugins/targets/rust/wire/rustfmt.toml
BUILT_SOURCES += plugins/targets/rust/support.rs.inc plugins/targets/rust/wire.rs.inc
CLEANFILES += plugins/targets/rust/support.rs.inc plugins/targets/rust/wire.rs.inc

# The same for the files named after it, with a blank line between them.
embed_joined = joined() { $(MKDIR_P) $(@D) && (cd $(srcdir) && awk 'FNR == 1 && NR > 1 { print "" } 1' \
	"$$@") > $@.joined && $(embed) $@.joined && rm $@.joined; }; joined
plugins/targets/rust/support.rs.inc: $(rust_support)
	$(AM_V_GEN)$(embed_joined) $(rust_support)
plugins/targets/rust/wire.rs.inc: $(rust_wire)
	$(AM_V_GEN)$(embed_joined) $(rust_wire)
