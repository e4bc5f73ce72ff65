#!/bin/bash
# Includes point one way: libcore stands alone, the rest sees only its public headers, no plugin
# includes another, and no folders include each other in a circle.
set -euo pipefail
shopt -s extglob
cd "$PMCONV_SOURCE_DIR"

# A line "FROM TO" for each two folders of which one includes a header of the other.
edges=$(grep -rE --include='*.[ch]' '^#include "(libcore|plugins|portable|tools)/' \
    libcore plugins portable tools |
    sed -E 's|/[^/]*:#include "| |; s|/[^/]*".*||' | sort -u)
[[ $edges ]]

# The plugin that a folder belongs to.
owner() {
    case $1 in
    plugins/@(analyses|consumers|dialects)*) cut -d/ -f1-2 <<<"$1" ;;
    *) cut -d/ -f1-3 <<<"$1" ;;
    esac
}

is_allowed() {
    case "$1 $2" in
    *' portable' | 'libcore/'*' libcore/'* | 'tools/'*' tools/'*) ;;
    'plugins/'*' plugins/common/'* | 'plugins/kit/'*' plugins/kit/'*) ;;
    'plugins/readers/'*' plugins/readers/common') ;;
    'plugins/passes/'*' plugins/passes/common') ;;
    'plugins/'*' plugins/'*) [[ $(owner "$1") == "$(owner "$2")" ]] ;;
    *) false ;;
    esac
}

status=0
while read -r from to; do
    is_allowed "$from" "$to" || { echo "$from includes a private header of $to" && status=1; }
done <<<"$edges"

# The command's folders, and a part of the kit with its subfolders, are each one unit.
sed -E 's,(tools/pmconv|plugins/[^/ ]+/[^/ ]+)/[^ ]*,\1,g' <<<"$edges" | tsort >/dev/null
exit $status
