#!/bin/sh
# Generates modules, runs them under the oldest and the newest Pydantic, and asks ruff and mypy
# about them and about our own Python.
set -eu
source=${PMCONV_SOURCE_DIR:?}/tests/python
build=${PMCONV_BUILD_DIR:?}/tests/python
packages=$build/packages
support=$PMCONV_SOURCE_DIR/plugins/targets/python/support.py
PATH=$PMCONV_BUILD_DIR/tools/pmconv:$PATH
export PYTHONDONTWRITEBYTECODE=1 PYTHONUTF8=1

if [ ! -d "$packages/oldest" ] || [ ! -d "$packages/newest" ]; then
    echo "skipped: Pydantic is not installed; tests/python/setup $PMCONV_BUILD_DIR provides it"
    exit 77
fi

rm -rf "$build/work"
mkdir -p "$build/work/plugins"
cd "$build/work"
cp "$build/.libs/max-bytes.so" "$source/money.formats.json" plugins
python3 "$source/generate.py"

for version in oldest newest; do
    PYTHONPATH=$packages/$version:$source:. python3 -W error::UserWarning -W error::FutureWarning \
        -m unittest verdicts usage
done
export PYTHONPATH="$packages/newest:$source:."
python3 -W error::UserWarning -W ignore:::fastapi.testclient -m unittest manual
python3 -m mypy --strict --cache-dir ../mypy ./*.py "$support"

lint() {
    "$packages/newest/bin/ruff" check --isolated --no-cache "$@"
    "$packages/newest/bin/ruff" format --isolated --no-cache --diff "$@"
}
lint ./*.py
cd "$PMCONV_SOURCE_DIR"
lint "$support" "$source"
