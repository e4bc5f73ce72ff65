# What the code generators share. Its users also link librewrite.la and libshape.la.

noinst_LTLIBRARIES += plugins/common/code/libcode.la
plugins_common_code_libcode_la_SOURCES = \
	plugins/common/code/names.c \
	plugins/common/code/names.h \
	plugins/common/code/source.c \
	plugins/common/code/source.h \
	plugins/common/code/support.c \
	plugins/common/code/support.h

# A recipe that writes the file named after it as the initializer of a byte array, ending in a NUL.
embed = embed() { $(MKDIR_P) $(@D) && od -An -v -tu1 "$$1" > $@.bytes && \
	{ sed 's/[0-9][0-9]*/&,/g' $@.bytes && echo 0; } > $@.new && rm $@.bytes && mv $@.new $@; }; embed
