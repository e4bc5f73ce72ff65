check_LTLIBRARIES += tests/python/max-bytes.la
tests_python_max_bytes_la_SOURCES = docs/examples/plugins/max-bytes.c
tests_python_max_bytes_la_LDFLAGS = $(PLUGIN_LDFLAGS) -rpath $(abs_builddir)
tests_python_max_bytes_la_LIBADD = $(PLUGIN_LIBS)

TESTS += tests/python/pydantic.sh
EXTRA_DIST += \
	tests/python/benchmark.py \
	tests/python/cases.txt \
	tests/python/generate.py \
	tests/python/manual.py \
	tests/python/money.formats.json \
	tests/python/pets.json \
	tests/python/pydantic.sh \
	tests/python/random_cases.py \
	tests/python/setup \
	tests/python/shop.json \
	tests/python/usage.py \
	tests/python/verdicts.py

clean-local: clean-python
distclean-local: distclean-python
.PHONY: clean-python distclean-python
clean-python:
	rm -rf tests/python/work tests/python/mypy
distclean-python:
	rm -rf tests/python/packages
