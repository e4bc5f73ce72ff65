bin_PROGRAMS += tools/pmconv/pmconv
tools_pmconv_pmconv_LDADD = libcore/libpmconv.la $(JANSSON_LIBS)
tools_pmconv_pmconv_SOURCES = \
	tools/pmconv/benchmark.c \
	tools/pmconv/check.c \
	tools/pmconv/convert.c \
	tools/pmconv/diagnostics.c \
	tools/pmconv/excerpt.c \
	tools/pmconv/help.c \
	tools/pmconv/judge.c \
	tools/pmconv/main.c \
	tools/pmconv/message.c \
	tools/pmconv/message.h \
	tools/pmconv/options.c \
	tools/pmconv/options.h \
	tools/pmconv/output.c \
	tools/pmconv/output.h \
	tools/pmconv/plugins.c \
	tools/pmconv/print.c \
	tools/pmconv/publish.c \
	tools/pmconv/report.c \
	tools/pmconv/results.c \
	tools/pmconv/results.h \
	tools/pmconv/schedule.c \
	tools/pmconv/session.c \
	tools/pmconv/session.h \
	tools/pmconv/stack.c \
	tools/pmconv/table.c \
	tools/pmconv/test.c \
	tools/pmconv/text.c \
	tools/pmconv/text.h \
	tools/pmconv/validate.c \
	tools/pmconv/validation.h \
	tools/pmconv/walk.c \
	tools/pmconv/walk.h
include tools/pmconv/core.mk
include tools/pmconv/files.mk
include tools/pmconv/search.mk
include tools/pmconv/fit.mk

bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
dist_bashcompletion_DATA = tools/completions/pmconv
dist_zshcompletion_DATA = tools/completions/_pmconv
dist_man1_MANS = docs/pmconv.1

EXTRA_DIST += tools/setup tools/make-deb tools/debian/control tools/debian/rules \
	tools/debian/source/format
