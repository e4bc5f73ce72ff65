#!/bin/bash
# What was written for a release must keep working. The files of a release are never edited.
set -euo pipefail

kept=$PMCONV_SOURCE_DIR/tests/compatibility/1.0
libraries=$PMCONV_BUILD_DIR/libcore/.libs
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
umask 022

pmconv() {
    LD_LIBRARY_PATH=$libraries "$PMCONV_BUILD_DIR/tools/pmconv/.libs/pmconv" \
        --plugin-dir plugins "$@"
}

# Prints 1 or 0 for each line of standard input.
verdicts() {
    { pmconv validate --strict "$@" - --input jsonl --output flag --formats assert || true; } |
        sed 's/.*true.*/1/; s/.*false.*/0/' | tr -d '\n'
}

expect() { [[ $1 == *"$2"* ]] || { echo "expected \"$2\", found \"$1\"" && exit 1; }; }

mkdir plugins
cp "$kept/kept.formats.json" plugins
read -ra jansson <<<"$(pkg-config --cflags --libs jansson)"
cc -shared -fPIC -Wall -Werror "$kept/plugin.c" -o plugins/kept.so \
    -I"$PMCONV_SOURCE_DIR/libcore/include" -L"$libraries" -lpmconv "${jansson[@]}"

echo '{"size": 2, "lastItem": {"format": "shout"}}' >keywords.json
expect "$(printf '%s\n' '[1, "a!"]' '[1, "a"]' '["a!"]' | verdicts keywords.json)" 100
expect "$(pmconv convert keywords.json --to ids | xargs)" "minItems maxItems lastItem"

echo '{"type": "string", "format": "gate"}' >gate.json
expect "$(printf '%s\n' '"G123"' '"G12"' | verdicts gate.json)" 10
expect "$(pmconv convert gate.json --to openapi-3.0)" '"format": "door"'
expect "$(pmconv convert gate.json --to rust --formats assert)" gates::Gate
expect "$(pmconv convert gate.json --to zod --formats assert)" 'brand<"Gate">'
expect "$(pmconv convert gate.json --to typescript --formats assert)" 'from "gates"'

pmconv convert "$kept/plan.yaml" --from plan --strict | diff - "$kept/plan.schema.json"
