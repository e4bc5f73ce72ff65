#!/bin/bash
# What was written for a release must keep working. The files of a release are never edited.
set -euo pipefail

libraries=$PMCONV_BUILD_DIR/libcore/.libs
kit=$PMCONV_BUILD_DIR/plugins/kit/.libs
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
umask 022

pmconv() {
    LD_LIBRARY_PATH=$libraries:$kit "$PMCONV_BUILD_DIR/tools/pmconv/.libs/pmconv" \
        --plugin-dir plugins "$@"
}

# Prints 1 or 0 for each line of standard input.
verdicts() {
    { pmconv validate --strict "$@" - --input jsonl --output flag --formats assert || true; } |
        sed 's/.*true.*/1/; s/.*false.*/0/' | tr -d '\n'
}

expect() { [[ $1 == *"$2"* ]] || { echo "expected \"$2\", found \"$1\"" && exit 1; }; }

# Puts a release's plugin and data files in place. Further arguments go to the compiler.
use_release() {
    kept=$PMCONV_SOURCE_DIR/tests/compatibility/$1
    rm -rf plugins && mkdir plugins
    cp "$kept"/kept.*.json plugins
    read -ra jansson <<<"$(pkg-config --cflags --libs jansson)"
    cc -shared -fPIC -Wall -Werror "$kept/plugin.c" -o plugins/kept.so "${@:2}" \
        -I"$PMCONV_SOURCE_DIR/libcore/include" -L"$libraries" -lpmconv "${jansson[@]}"
}

use_release 1.0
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

use_release 1.1 -I"$PMCONV_SOURCE_DIR/plugins/kit/include" -L"$kit" -lpmconv-kit
stops=$kept/stops.schema.json
outline=$(pmconv convert "$stops" --to outline --strict)
expect "$outline" 'Stops = list(Stop)>=2'
expect "$outline" 'Stop = record(Code:text~ Day?:text Gate?:whole<=99 Side?:enum(Left Right))'
expect "$(pmconv convert - --to outline <<<'{"ticket": {"type": "string"}}')" 'Ticket = text'

fitted=$(pmconv convert "$stops" --to kept --quiet | tr -d ' \n')
for part in '"required":["value"]' '"required":["code","day","gate","side"]' '"minItems":1' \
    '"pattern":"^[A-Z]{3}$"' '"format":"date"' '"maximum":99'; do
    expect "$fitted" "$part"
done
expect "$(pmconv convert - --to kept 2>&1 <<<'{"properties": {"a": true, "b": true, "c": true,
    "d": true, "e": true, "f": true, "g": true}}')" 'at most 6 properties'

# Replies in the consumer's shape get stored too.
reply='{"value": [{"code": "ABC", "day": null, "gate": null, "side": null}, '
reply+='{"code": "DEF", "day": null, "gate": 1, "side": null}]}'
data='[{"code": "ABC"}, {"code": "DEF", "gate": 1}]'
expect "$(pmconv reshape "$stops" - --to kept --quiet <<<"$data")" "$reply"
expect "$(pmconv reshape "$stops" - --to kept --back --quiet <<<"$reply")" "$data"
