#!/bin/sh
# Compiles the golden schemas and the cases, runs their tests and doctests, and asks clippy and rustfmt.
set -eu
source=${PMCONV_SOURCE_DIR:?}/tests/rust
build=${PMCONV_BUILD_DIR:?}
crate=$build/tests/rust/work
PATH=$build/tools/pmconv:$PATH

if ! { cargo clippy --version && rustfmt --version; } > /dev/null 2>&1; then
    echo "skipped: cargo with clippy and rustfmt is not installed; tools/setup provides it"
    exit 77
fi

# The folder "target" stays, so that the crates are compiled only once.
rm -rf "$crate/src" "$crate/tests" "$crate/plugins" "$crate/features"
mkdir -p "$crate"
cp -R "$source/crate/." "$crate"
chmod -R u+w "$crate"
cp "$build/tests/rust/.libs/max-bytes.so" "$crate/plugins"
cd "$crate"

for name in released released_api text types unions usage; do
    pmconv convert "$source/golden/$name.json" --to rust --quiet -o "src/$name.rs"
done
pmconv convert "$source/golden/usage.json" --to rust --set style=native --quiet -o src/native.rs
pmconv convert "$source/golden/pets.json" --lenient --to rust --quiet -o src/pets.rs
pmconv convert "$source/golden/pets.json" --lenient --to rust --set style=native --quiet -o src/pets_native.rs
mkdir src/cases
grep -v -e '^#' -e '^$' "$source/cases.txt" |
    while read -r name && read -r schema && read -r valid && read -r invalid; do
        printf '%s\n' "$schema" | pmconv convert - --to rust --name Root --strict -o "src/cases/$name.rs"
        printf 'pub mod %s;\n#[test]\nfn %s() {\n' "$name" "$name"
        printf '    crate::verdicts::<%s::Root>(r##"%s"##, r##"%s"##);\n}\n' "$name" "$valid" "$invalid"
    done > src/cases/mod.rs

find src -name '*.rs' ! -name lib.rs ! -name mod.rs -exec rustfmt --edition 2021 --check {} +
cargo test --quiet
cargo clippy --quiet --all-targets -- -D warnings

echo '{"type": "array", "uniqueItems": true, "items": {"not": {"const": {"x": 1, "y": 2}}}}' |
    pmconv convert - --to rust --name Root --strict -o features/src/module.rs
echo '{"type": ["number", "object"], "additionalProperties": {"type": "string"}}' |
    pmconv convert - --to rust --name Root --strict -o features/src/plain.rs
run() { cargo run --quiet -p features --bin "$1" --features "serde_json/$2"; }
run features preserve_order
run numbers arbitrary_precision
if run features arbitrary_precision 2> said; then exit 1; fi
grep 'arbitrary_precision would change' said
