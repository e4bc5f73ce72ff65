#!/bin/sh
# Compiles the golden modules and the cases, runs their tests and doctests, and asks clippy.
set -eu
source=${PMCONV_SOURCE_DIR:?}/tests/rust
build=${PMCONV_BUILD_DIR:?}
crate=$build/tests/rust/work
PATH=$build/tools/pmconv:$PATH

if ! cargo clippy --version > /dev/null 2>&1; then
    echo "skipped: cargo with clippy is not installed; tools/setup provides it"
    exit 77
fi

# The folder "target" stays, so that the crates are compiled only once.
rm -rf "$crate/src" "$crate/tests" "$crate/plugins"
mkdir -p "$crate"
cp -R "$source/crate/." "$crate"
chmod -R u+w "$crate"
cp "$source"/golden/*.rs "$PMCONV_SOURCE_DIR/plugins/targets/rust/support.rs" "$crate/src"
cp "$build/tests/rust/.libs/max-bytes.so" "$crate/plugins"
cd "$crate"

mkdir src/cases
grep -v -e '^#' -e '^$' "$source/cases.txt" |
    while read -r name && read -r schema && read -r valid && read -r invalid; do
        printf '%s\n' "$schema" | pmconv convert - --to rust --name Root --strict -o "src/cases/$name.rs"
        printf 'pub mod %s;\n#[test]\nfn %s() {\n' "$name" "$name"
        printf '    crate::verdicts::<%s::Root>(r##"%s"##, r##"%s"##);\n}\n' "$name" "$valid" "$invalid"
    done > src/cases/mod.rs

cargo test --quiet
cargo clippy --quiet --all-targets -- -D warnings
