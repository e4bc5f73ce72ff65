#!/bin/bash
# The parser, --help, the reference page, the man page and the completions agree on which command
# takes which option, with which choices. Each source is brought into lines of one form, such as
# "diff --mode backward|forward|full", and compared with those of --help.
set -euo pipefail

source_dir=$PMCONV_SOURCE_DIR
export LD_LIBRARY_PATH=$PMCONV_BUILD_DIR/libcore/.libs LC_ALL=C
export PATH=$PMCONV_BUILD_DIR/tools/pmconv/.libs:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_DATA_HOME=$work PMCONV_PLUGIN_PATH=
cp -R "$source_dir/docs/examples" "$work/examples"
chmod -R u+w "$work/examples"
cd "$work"
failures=0

fail() {
    echo "$1"
    failures=$((failures + 1))
}

# compare WHAT EXPECTED FOUND, for two files of lines.
compare() {
    [[ -s $3 ]] || fail "found nothing in $1"
    diff <(sort -u "$2") <(sort -u "$3") >difference ||
        fail "$1 lacks (<) or adds (>): $(grep '^[<>]' difference)"
}

mapfile -t commands < <(pmconv --help | sed -nE '/^Commands:/,/^$/s/^  ([a-z]+) .*/\1/p')
for command in "${commands[@]}"; do
    pmconv "$command" --help >"$command.help"
    sed -nE "/^Names:/q; s/^  (-., )?(--[a-z-]+)( [^ ]+\\|[^ ]+)?.*/$command \\2\\3/p" "$command.help"
done >help
cut -d ' ' -f 1,2 help >options

# --- The pages. A line of `rows` has the section, the options, and the commands if it names them.

expand_rows() {
    awk -F '\t' -v all="${commands[*]}" '{
        who = " " ($3 == "" ? $1 : $3) " "
        gsub(/,/, "", who)
        for (i = split(all, command, " "); i; i--) {
            if ((index(who, " " command[i] " ") > 0) == (who ~ /^ all /)) continue
            for (rest = $2; match(rest, /--[a-z-]+( [a-z]+(\|[a-z]+)+)?/);) {
                print command[i], substr(rest, RSTART, RLENGTH)
                rest = substr(rest, RSTART + RLENGTH)
            }
        }
    }'
}

sed 's/\\|/!/g' "$source_dir/docs/command.md" | awk -F ' [|] ' '
    /^## / { section = substr($0, 4) }
    /^[|] `-/ { print section "\t" $1 "\t" (NF == 3 ? $2 : "") }' | tr '!' '|' | expand_rows >page
compare docs/command.md help page

sed 's/\\f.//g; s/\\-/-/g' "$source_dir/docs/pmconv.1" >man.txt
awk -F ' [(]|[)]' '/^\.SS / { section = substr($0, 5) }
    last == ".TP" && /^-/ { print section "\t" $1 "\t" $2 } { last = $0 }' man.txt |
    expand_rows >man.rows
compare docs/pmconv.1 help man.rows

# --- The parser. Too many operands stop each run, once its options have been taken.

# shellcheck disable=SC2016 # the backticks are Markdown's
sed -n '/^For the sake of older scripts/,/^$/p' "$source_dir/docs/command.md" |
    grep -oE -- '`--[a-z]+' | sed 's/^`/plugins /' | cat - options >expected
for command in "${commands[@]}"; do
    while read -r option; do
        said=$(pmconv "$command" "$option" 1 - - 2>&1 </dev/null) || true
        [[ $said == *@(has no option|unknown option)* ]] || echo "$command $option"
    done < <(grep -oE '= \{"[a-z-]+"' "$source_dir/tools/pmconv/usage/table.c" | tr -d '= {"' |
        sort -u | sed 's/^/--/')
done >parser
compare "the parser" expected parser

# --- The completions

# shellcheck source=/dev/null
. "$source_dir/tools/completions/pmconv"
offered() {
    COMP_WORDS=(pmconv "$@")
    COMP_CWORD=$#
    _pmconv || true
    printf '%s\n' "${COMPREPLY[@]}"
}

for command in "${commands[@]}"; do
    offered "$command" - | sed "s/^/$command /"
done >bash.rows
compare "the completion for bash" options bash.rows

if command -v zsh >/dev/null; then
    for command in "${commands[@]}"; do
        # Stands in for the completion system, and prints what it is given.
        # shellcheck disable=SC2016 # zsh expands these
        zsh -fc '_call_program() { shift; "$@" }
            _arguments() { [[ $1 == -C ]] || print -rl -- "$@"; state=arguments; shift words; false }
            complete() { local -a words=(pmconv $1); source $2 }; complete "$@"' \
            zsh "$command" "$source_dir/tools/completions/_pmconv" >"$command.zsh" || true
        sed -nE "s/^\\*(--[a-z-]+).*/$command \\1/p" "$command.zsh"
    done >zsh.rows
    compare "the completion for zsh" options zsh.rows
    sed -nE 's/^\*--to=.*:\((.*)\)$/\1/p' convert.zsh | tr ' ' '\n' >targets.zsh
    compare "zsh's list of targets" <(offered convert --to '') targets.zsh
else
    echo "skipped: the completion for zsh, which is not installed"
fi

# --- The names that options take

echo '{}' >any.json
# Those that the program lists when it refuses another.
listed() { (pmconv convert any.json "$@" 2>&1 || true) | sed -nE 's/.*(here are|it has): //p' | tr -d , | tr ' ' '\n'; }

offered convert --to '' >targets
compare "the list of targets" <(listed --to nothing-known) targets
offered convert --from '' >dialects
compare "the list of dialects" <(listed --from nothing-known | grep -vxFf <(offered validate --input '')) dialects
offered convert --set '' >settings
compare "the list of settings" <(while read -r target; do listed --to "$target" --set x=1; done <targets | sed 's/$/=/') settings

sed -n '/^| targets | settings/,/^$/p' "$source_dir/docs/command.md" >table
# shellcheck disable=SC2016 # the backticks are Markdown's
grep -oE '`[^`]+`' table | tr -d '`' >table.names
compare "the table of targets" <(cat targets settings) table.names
sed -n '/^\.SH TARGETS/,/^\.SH EXIT/{/^\.TP/{n;s/=.*/=/p}}' man.txt >man.settings
compare "the man page's settings" settings man.settings
while read -r name; do
    grep -qwF -- "$name" man.txt || fail "docs/pmconv.1 lacks $name"
done < <(cat targets dialects; offered validate --input '')

# --- The examples in --help run, among the manual's example files.

cd examples
cp order.schema.json next.schema.json
echo '[{"schema": {}, "tests": [{"data": 1, "valid": true}]}]' >cases.json
git() { cat shop.yaml; }
for command in "${commands[@]}"; do
    count=0
    while read -r line; do
        status=0
        eval "$line" >said 2>&1 </dev/null || status=$?
        ((status < 2)) || fail "this example fails: $line: $(<said)"
        count=$((count + 1))
    done < <(sed -n '/^Examples:/,/^$/{/pmconv/p}' "../$command.help")
    ((count)) || fail "the help of $command has no example"
done
((failures == 0))
