# The manual is installed whole, so that a plugin can be written with only the package at hand.
dist_doc_DATA = LICENSE docs/command.md docs/install.md docs/limits.md docs/performance.md \
	docs/upgrading.md
checkdocdir = $(docdir)/check
dist_checkdoc_DATA = docs/check/files.md docs/check/errors.md docs/check/automation.md \
	docs/check/yaml.md docs/check/http.md docs/check/patterns.md docs/check/formats.md
convertdocdir = $(docdir)/convert
dist_convertdoc_DATA = docs/convert/dialects.md docs/convert/api.md docs/convert/keywords.md \
	docs/convert/passes.md docs/convert/plans.md
generatedocdir = $(docdir)/generate
dist_generatedoc_DATA = docs/generate/code.md docs/generate/rust.md docs/generate/zod.md \
	docs/generate/typescript.md docs/generate/python.md
fitdocdir = $(docdir)/fit
dist_fitdoc_DATA = docs/fit/consumers.md docs/fit/consumers-stores.md \
	docs/fit/consumers-profiles.md
comparedocdir = $(docdir)/compare
dist_comparedoc_DATA = docs/compare/diff.md docs/compare/example.md docs/compare/lint.md
extenddocdir = $(docdir)/extend
dist_extenddoc_DATA = docs/extend/plugins.md docs/extend/kit.md docs/extend/architecture.md \
	docs/extend/testing.md
cdocdir = $(docdir)/c
dist_cdoc_DATA = docs/c/library.md docs/c/validation.md docs/c/builder.md docs/c/codecs.md

# The README is its index, and stands beside the pages there.
install-data-hook:
	sed 's|](docs/|](|g' $(srcdir)/README.md >"$(DESTDIR)$(docdir)/README.md"
	chmod 644 "$(DESTDIR)$(docdir)/README.md"
uninstall-hook:
	rm -f "$(DESTDIR)$(docdir)/README.md"

examplesdir = $(docdir)/examples
dist_examples_DATA = docs/examples/order.schema.json docs/examples/orders.jsonl \
	docs/examples/shop.yaml docs/examples/pets.jsonl

check_PROGRAMS += tools/keyword-table
tools_keyword_table_LDFLAGS = $(TEST_LINK_FLAGS)
tools_keyword_table_LDADD = libcore/libpmconv.la $(JANSSON_LIBS)
tools_keyword_table_SOURCES = tools/keyword-table.c

.PHONY: keyword-table
keyword-table: all tools/keyword-table
	tools/keyword-table >keywords.new && mv keywords.new $(srcdir)/docs/convert/keywords.md
