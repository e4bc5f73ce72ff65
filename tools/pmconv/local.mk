# The command. main.c says what each folder is for.
bin_PROGRAMS += tools/pmconv/pmconv
tools_pmconv_pmconv_LDADD = libcore/libpmconv.la $(JANSSON_LIBS)
tools_pmconv_pmconv_LDFLAGS = $(QUICK_START)
tools_pmconv_pmconv_SOURCES = \
	portable/process.c \
	portable/system.h \
	tools/pmconv/commands/check.c \
	tools/pmconv/commands/commands.h \
	tools/pmconv/commands/convert/convert.c \
	tools/pmconv/commands/convert/convert.h \
	tools/pmconv/commands/convert/folder.c \
	tools/pmconv/commands/convert/links.c \
	tools/pmconv/commands/convert/links.h \
	tools/pmconv/commands/convert/witnesses.c \
	tools/pmconv/commands/diff/diff.c \
	tools/pmconv/commands/diff/diff.h \
	tools/pmconv/commands/diff/folders.c \
	tools/pmconv/commands/diff/layout.c \
	tools/pmconv/commands/example.c \
	tools/pmconv/commands/plugins.c \
	tools/pmconv/commands/reshape/layout.c \
	tools/pmconv/commands/reshape/reshape.c \
	tools/pmconv/commands/reshape/reshape.h \
	tools/pmconv/commands/test.c \
	tools/pmconv/commands/validate/benchmark.c \
	tools/pmconv/commands/validate/choose.c \
	tools/pmconv/commands/validate/judge.c \
	tools/pmconv/commands/validate/naming.c \
	tools/pmconv/commands/validate/naming.h \
	tools/pmconv/commands/validate/publish.c \
	tools/pmconv/commands/validate/schedule.c \
	tools/pmconv/commands/validate/validate.c \
	tools/pmconv/commands/validate/validate.h \
	tools/pmconv/files/catalog.c \
	tools/pmconv/files/catalog.h \
	tools/pmconv/files/glob.c \
	tools/pmconv/files/glob.h \
	tools/pmconv/files/ignore.c \
	tools/pmconv/files/ignore.h \
	tools/pmconv/files/location.c \
	tools/pmconv/files/location.h \
	tools/pmconv/files/references.c \
	tools/pmconv/files/references.h \
	tools/pmconv/files/walk.c \
	tools/pmconv/files/walk.h \
	tools/pmconv/main.c \
	tools/pmconv/output/annotations.c \
	tools/pmconv/output/annotations.h \
	tools/pmconv/output/excerpt.c \
	tools/pmconv/output/message.c \
	tools/pmconv/output/message.h \
	tools/pmconv/output/progress.c \
	tools/pmconv/output/progress.h \
	tools/pmconv/output/text.c \
	tools/pmconv/output/text.h \
	tools/pmconv/output/write.c \
	tools/pmconv/output/write.h \
	tools/pmconv/session/diagnostics.c \
	tools/pmconv/session/print.c \
	tools/pmconv/session/report.c \
	tools/pmconv/session/results.c \
	tools/pmconv/session/results.h \
	tools/pmconv/session/session.c \
	tools/pmconv/session/session.h \
	tools/pmconv/session/stack.c \
	tools/pmconv/session/stack.h \
	tools/pmconv/usage/claims.c \
	tools/pmconv/usage/claims.h \
	tools/pmconv/usage/help.c \
	tools/pmconv/usage/help.h \
	tools/pmconv/usage/options.c \
	tools/pmconv/usage/options.h \
	tools/pmconv/usage/parse.c \
	tools/pmconv/usage/table.c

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
