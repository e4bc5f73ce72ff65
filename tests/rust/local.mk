if HAVE_GTEST
check_PROGRAMS += tests/rust/test_rust
TESTS += tests/rust/test_rust
endif
tests_rust_test_rust_LDFLAGS = $(TEST_LINK_FLAGS)
tests_rust_test_rust_LDADD = $(TEST_LIBS)
tests_rust_test_rust_SOURCES = tests/rust/generate.cpp

check_LTLIBRARIES += tests/rust/max-bytes.la
tests_rust_max_bytes_la_SOURCES = docs/examples/plugins/max-bytes.c
tests_rust_max_bytes_la_LDFLAGS = $(PLUGIN_LDFLAGS) -rpath $(abs_builddir)
tests_rust_max_bytes_la_LIBADD = $(PLUGIN_LIBS)

TESTS += tests/rust/cargo.sh
rust_golden = tests/rust/golden/text.json tests/rust/golden/types.json tests/rust/golden/unions.json
EXTRA_DIST += $(rust_golden) $(rust_golden:.json=.rs) \
	tests/rust/bench/Cargo.toml \
	tests/rust/bench/build.rs \
	tests/rust/bench/src/handlers.rs \
	tests/rust/bench/src/main.rs \
	tests/rust/cargo.sh \
	tests/rust/cases.txt \
	tests/rust/crate/Cargo.toml \
	tests/rust/crate/build.rs \
	tests/rust/crate/features/Cargo.toml \
	tests/rust/crate/features/src/bin/numbers.rs \
	tests/rust/crate/features/src/main.rs \
	tests/rust/crate/plugins/net.formats.json \
	tests/rust/crate/server.json \
	tests/rust/crate/src/lib.rs \
	tests/rust/crate/tests/exact.rs \
	tests/rust/crate/tests/golden.rs \
	tests/rust/crate/tests/native.rs \
	tests/rust/crate/tests/released.rs \
	tests/rust/golden/native.rs \
	tests/rust/golden/pets.json \
	tests/rust/golden/released.json \
	tests/rust/golden/released_api.json \
	tests/rust/golden/released_part.json \
	tests/rust/golden/usage.json

.PHONY: update-rust-golden
update-rust-golden: all
	write() { tools/pmconv/pmconv convert "$(srcdir)/$$1" --to rust --set style=$$2 --quiet | \
		sed '/^.. The rest supports/,$$d' > "$(srcdir)/$$3"; }; \
	for schema in $(rust_golden); do write $$schema exact $${schema%.json}.rs; done; \
	write tests/rust/golden/usage.json native tests/rust/golden/native.rs

clean-local: clean-rust
.PHONY: clean-rust
clean-rust:
	rm -rf tests/rust/work
