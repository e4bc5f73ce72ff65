#!/bin/sh
# The kit as a stranger uses it: from the installed copy, in an empty folder.
set -eu
source=${PMCONV_SOURCE_DIR:?}
root=${PMCONV_BUILD_DIR:?}/tests/examples/installed
folder_of() { dirname "$(find "$root" -path "*$1" | head -n 1)"; }
PATH=$(folder_of /bin/pmconv):$PATH
LD_LIBRARY_PATH=$(folder_of /libpmconv-kit.so)
PKG_CONFIG_PATH=$(folder_of /pmconv-kit.pc):${PKG_CONFIG_PATH:-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LD_LIBRARY_PATH PKG_CONFIG_PATH PKG_CONFIG_SYSROOT_DIR="$root" XDG_DATA_HOME="$work/data"
unset PMCONV_PLUGIN_PATH
cd "$work"
umask 022

build() {
    # shellcheck disable=SC2046 # The flags are several words.
    cc -shared -fPIC -Wall -Wextra -Werror "$1" -o "plugins/$(basename "$1" .c).so" \
        $(pkg-config --cflags --libs pmconv-kit)
}
# The manual's blocks of one language, or only the nth of them.
blocks() {
    awk -v open="\`\`\`$1" -v nth="${2:-0}" \
        '/^```/ { inside = $0 == open && (++count == nth || !nth); next } inside' "$source/docs/extend/kit.md"
}
has() { grep -qF -- "$2" "$1" || { echo "$1 lacks: $2" && cat "$1" && false; }; }

echo "The tutorial gives what it shows."
blocks c > typed-dict.c
blocks sh 2 | sh -e > pet.py 2> said
blocks python | diff - pet.py
has said 'the TypedDict types do not check "maxLength"'

echo "A validation does not load the kit."
echo '{"name": "Rex"}' | LD_DEBUG=files pmconv validate pet.json - 2> loaded
has loaded libpmconv.so
if grep libpmconv-kit loaded; then exit 1; fi

echo "pmconv test passes a right plugin, and names the verdict that a wrong export changes."
build "$source/docs/examples/plugins/max-bytes.c"
build "$source/tests/kit/keywords.c"
blocks json > cases.json
blocks sh 3 | sh -e > said
has said ', 0 wrong'
echo '[{"schema": {"x-even": true}, "tests": [{"description": "one", "data": 1, "valid": false}]}]' > even.json
if pmconv test even.json --plugin-dir plugins > said; then exit 1; fi
has said 'even.json: "one": in draft-07: the invalid value is accepted'
has said ', 1 wrong'
if pmconv test pet.json 2> said; then exit 1; fi
has said 'pet.json: error: expected an array'

echo "unevaluatedProperties sees through a keyword's expansion, and names a keyword without one."
cat > closed.json << 'END'
[{"schema": {"x-both": [{"properties": {"a": true}}], "unevaluatedProperties": false},
  "tests": [{"data": {"a": 1}, "valid": true}, {"data": {"b": 1}, "valid": false}]}]
END
pmconv test closed.json --plugin-dir plugins > said
has said ': 0 changed as declared'
for target in rust zod; do
    pmconv convert 'closed.json#/0/schema' --to $target --plugin-dir plugins --strict -o closed.out
done
sed s/x-both/x-opaque/ closed.json > opaque.json
pmconv convert 'opaque.json#/0/schema' --to rust --plugin-dir plugins -o closed.out 2> said
has said 'only its plugin knows what "x-opaque" evaluates'

echo "The Go example declares its losses and names its types."
build "$source/docs/examples/plugins/go.c"
pmconv convert "$source/tests/kit/shop.json" --to go --plugin-dir plugins --set package=shop \
    -o shop.go --report report.json 2> said
has said 'the Go types do not check "minimum"'
has said 'a struct tag cannot name this member'
# shellcheck disable=SC2016 # The dollar is the schema's.
has report.json '"/$defs/payment": "Payment"'
if ! command -v go > /dev/null; then
    echo "skipped: go is not installed, so the Go example's output was not compiled"
    exit 77
fi
cp "$source/tests/kit/shop_test.go" .
printf 'module shop\n\ngo 1.19\n' > go.mod
rm ./*.c
test -z "$(gofmt -l .)"
CGO_ENABLED=0 go vet
CGO_ENABLED=0 go test
