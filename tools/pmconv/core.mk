# What the command needs of the system.
tools_pmconv_pmconv_SOURCES += portable/process.c portable/system.h tools/pmconv/help.h \
	tools/pmconv/plugins.h tools/pmconv/stack.h
tools_pmconv_pmconv_LDFLAGS = $(QUICK_START)

# An index only makes starts quicker, so a program that cannot run here goes without one.
write_index = tools/pmconv/pmconv$(EXEEXT) plugins --no-default-plugins --write-index
all-local: tools/pmconv/pmconv$(EXEEXT)

.PHONY: install-index uninstall-index
install-data-hook: install-index
install-index: tools/pmconv/pmconv$(EXEEXT)
	-umask 022; $(write_index) "$(DESTDIR)$(plugindir)"

uninstall-hook: uninstall-index
uninstall-index:
	rm -f "$(DESTDIR)$(plugindir)/plugins.index"
