# One non-recursive build. Each folder adds to these lists from its own local.mk.

ACLOCAL_AMFLAGS = -I build-aux/m4

plugindir = $(libdir)/pmconv/plugins
formatplugindir = $(plugindir)/formats
targetplugindir = $(plugindir)/targets
passplugindir = $(plugindir)/passes
readerplugindir = $(plugindir)/readers
loaderplugindir = $(plugindir)/loaders
documentplugindir = $(plugindir)/documents
analysisplugindir = $(plugindir)/analyses

plugin_LTLIBRARIES =
formatplugin_LTLIBRARIES =
targetplugin_LTLIBRARIES =
passplugin_LTLIBRARIES =
readerplugin_LTLIBRARIES =
loaderplugin_LTLIBRARIES =
documentplugin_LTLIBRARIES =
analysisplugin_LTLIBRARIES =
dist_plugin_DATA =
noinst_LTLIBRARIES =
check_LTLIBRARIES =
bin_PROGRAMS =
check_PROGRAMS =
EXTRA_PROGRAMS =
TESTS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = README.md

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/libcore/include -I$(srcdir) -I$(builddir) \
	$(JANSSON_CFLAGS) $(PCRE2_CFLAGS) $(URIPARSER_CFLAGS) $(IDN2_CFLAGS) \
	$(GMP_CFLAGS) $(CURL_CFLAGS) -DPM_VERSION='"$(VERSION)"'
AM_CFLAGS = -std=c11 -pthread -fvisibility=hidden -fno-semantic-interposition \
	-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 \
	-Wundef -Wvla -Wwrite-strings -Wpointer-arith -Wno-missing-field-initializers $(WERROR)
AM_CXXFLAGS = -std=c++20 -pthread -Wall -Wextra -Wno-missing-field-initializers \
	$(GTEST_CFLAGS) $(WERROR)

# A plugin that calls a missing function must fail when it is linked or loaded, not at the call.
NO_UNDEFINED = $(LINK_DEFINED)
# Fewer libraries, symbols and mappings make each start quicker.
QUICK_START = $(LINK_QUICK)
# Plugins in C need no start files, which cost four failing symbol searches each.
PLUGIN_LDFLAGS = -module -avoid-version -shared $(NO_UNDEFINED) $(LINK_NOW) $(QUICK_START) \
	$(LINK_NO_START_FILES)
PLUGIN_LIBS = libcore/libpmconv.la $(JANSSON_LIBS)

include libcore/local.mk
include portable/local.mk
include plugins/common/pattern/local.mk
include plugins/common/keyword/local.mk
include plugins/common/dialect/local.mk
include plugins/kit/local.mk
include plugins/keywords/local.mk
include plugins/keywords/formats/local.mk
include plugins/dialects/local.mk
include plugins/documents/local.mk
include plugins/passes/downgrade/local.mk
include plugins/passes/merge/local.mk
include plugins/passes/common/local.mk
include plugins/passes/dedupe/local.mk
include plugins/targets/local.mk
include plugins/consumers/local.mk
include plugins/analyses/local.mk
include plugins/readers/local.mk
include plugins/loaders/http/local.mk
include tools/local.mk
include docs/local.mk
include docs/examples/local.mk
include tests/local.mk

# The library looks for its plugins beside itself, so links there make the build tree runnable.
staged_plugins = libcore/.libs/pmconv/plugins
link_plugins = link() { into=$(staged_plugins)/$$1; shift; $(MKDIR_P) $$into; for la; do \
	name=$${la\#\#*/}; ln -sf "$(abs_builddir)/$${la%/*}/.libs/$${name%.la}.so" $$into; done; }

all-local: $(plugin_LTLIBRARIES) $(targetplugin_LTLIBRARIES) $(passplugin_LTLIBRARIES) \
		$(readerplugin_LTLIBRARIES) $(loaderplugin_LTLIBRARIES) $(formatplugin_LTLIBRARIES) \
		$(documentplugin_LTLIBRARIES) $(analysisplugin_LTLIBRARIES)
	@umask 022; $(link_plugins); link . $(plugin_LTLIBRARIES); \
	link targets $(targetplugin_LTLIBRARIES); link passes $(passplugin_LTLIBRARIES); \
	link readers $(readerplugin_LTLIBRARIES); link loaders $(loaderplugin_LTLIBRARIES); \
	link formats $(formatplugin_LTLIBRARIES); link documents $(documentplugin_LTLIBRARIES); \
	link analyses $(analysisplugin_LTLIBRARIES); \
	for file in $(dist_plugin_DATA); do \
		$(INSTALL_DATA) -C "$(srcdir)/$$file" $(staged_plugins); \
	done; \
	$(write_index) $(staged_plugins) || true
