#!/bin/bash
# Each page's console sessions and the manual's whole C programs run as shown, and every link leads
# somewhere. Pages with more to show are run by the tests of their own part.
set -euo pipefail

source_dir=$PMCONV_SOURCE_DIR
libraries=$PMCONV_BUILD_DIR/libcore/.libs
export LD_LIBRARY_PATH=$libraries PATH=$PMCONV_BUILD_DIR/tools/pmconv/.libs:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
failures=0

fail() {
    echo "$1"
    failures=$((failures + 1))
}

# The lines of the code blocks in one language.
blocks() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" "$2" | grep -v '^```'; }

# Each "$ " line runs in a copy of the examples, and the lines after it must be printed.
run_session() {
    local line shown=0
    while IFS= read -r line; do
        if [[ $line == '$ '* ]]; then
            (cd "$work/examples" && bash -c "${line#$ }") >"$work/said" 2>&1 </dev/null || true
        elif [[ $line != ... ]]; then
            grep -qxF -- "$line" "$work/said" || fail "$1 shows what is not printed: $line"
            shown=$((shown + 1))
        fi
    done < <(blocks console "$1")
    ((shown))
}

cp -R "$source_dir/docs/examples" "$work/examples"
chmod -R u+w "$work/examples"
cd "$work/examples"
for page in "$source_dir"/README.md "$source_dir"/docs/{,*/}*.md; do
    # That tutorial builds files as it goes, and tests/examples follows it.
    [[ $page != */plugins.md ]] || continue
    run_session "$page" ||
        [[ $page != */@(README|api|automation|code|consumers|dialects|errors|files|http|compare/*).md ]] ||
        fail "$page has no worked example"
done

blocks c "$source_dir/docs/c/validation.md" | sed '/^}$/q' >"$work/validate.c"
read -ra flags <<<"${PMCONV_CFLAGS:-} $(pkg-config --cflags --libs jansson)"
cc "$work/validate.c" -o "$work/validate" -Wall -Werror -I"$source_dir/libcore/include" \
    -L"$libraries" -lpmconv "${flags[@]}"
tail -n 1 orders.jsonl >"$work/order.json"
[[ $("$work/validate" order.schema.json "$work/order.json" || true) == '1:25: $.status: '* ]] ||
    fail "the program in docs/c/validation.md does not report the error"

mkdir -p "$work/plugins/documents"
blocks c "$source_dir/docs/convert/api.md" | cc -x c - -shared -fPIC -Wall -Werror \
    -I"$source_dir/libcore/include" "${flags[@]}" -o "$work/plugins/documents/forms.so"
chmod -R o-w "$work/plugins"
[[ $(pmconv convert - --to zod --plugin-dir "$work/plugins" <<<'{"forms": {"Name": {}}}') == \
    *'export const Name '* ]] || fail "the plugin in docs/convert/api.md does not list its schemas"

headings() { sed -n 's/^#* //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }

for page in "$source_dir"/README.md "$source_dir"/docs/{,*/}*.md; do
    while IFS='#' read -r file heading; do
        target=$(dirname "$page")/${file:-$(basename "$page")}
        if [[ ! -e $target ]] || { [[ $heading ]] && ! grep -qx -- "$heading" <(headings "$target"); }; then
            fail "$page links to $file#$heading, which is not there"
        fi
    done < <(grep -oP '\]\(\K[\w./#-]+(?=\))' "$page")
    [[ $page == */README.md ]] || grep -qF "(${page#"$source_dir"/})" "$source_dir/README.md" ||
        fail "README.md does not list $page"
done
((failures == 0))
