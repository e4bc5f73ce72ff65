# The manual is installed whole, so that a plugin can be written with only the package at hand.
dist_doc_DATA = \
	LICENSE \
	docs/api.md \
	docs/architecture.md \
	docs/automation.md \
	docs/builder.md \
	docs/code.md \
	docs/codecs.md \
	docs/command.md \
	docs/consumers-profiles.md \
	docs/consumers-stores.md \
	docs/consumers.md \
	docs/dialects.md \
	docs/diff.md \
	docs/errors.md \
	docs/example.md \
	docs/files.md \
	docs/formats.md \
	docs/http.md \
	docs/install.md \
	docs/keywords.md \
	docs/kit.md \
	docs/library.md \
	docs/limits.md \
	docs/lint.md \
	docs/passes.md \
	docs/patterns.md \
	docs/performance.md \
	docs/plans.md \
	docs/plugins.md \
	docs/python.md \
	docs/rust.md \
	docs/testing.md \
	docs/typescript.md \
	docs/upgrading.md \
	docs/validation.md \
	docs/yaml.md \
	docs/zod.md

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
	tools/keyword-table >keywords.new && mv keywords.new $(srcdir)/docs/keywords.md
