# What the command needs of the system.
tools_pmconv_pmconv_SOURCES += portable/process.c portable/system.h tools/pmconv/help.h \
	tools/pmconv/plugins.h tools/pmconv/stack.h
