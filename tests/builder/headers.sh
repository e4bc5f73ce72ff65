#!/bin/sh
# Each public header compiles alone as C11 and as C++, and a codec's declaration compiles only when
# its C types match.
set -u

include=${PMCONV_SOURCE_DIR:-..}/libcore/include
jansson=$(pkg-config --cflags jansson)
failures=0

# compiles LANGUAGE [FLAG...] reads a source from standard input.
compiles() {
    language=$1
    shift
    compiler="${CC:-cc} -std=c11"
    [ "$language" = c++ ] && compiler="${CXX:-c++} -std=c++20"
    # shellcheck disable=SC2086 # Both are lists of words.
    $compiler $jansson -I"$include" -fsyntax-only "$@" -x "$language" -
}

fail() {
    echo "FAIL: $*"
    failures=$((failures + 1))
}

strict="-Wall -Wextra -Wpedantic -Wshadow -Werror"
for header in "$include"/pmconv/*.h; do
    line="#include <pmconv/${header##*/}>"
    # shellcheck disable=SC2086
    echo "$line" | compiles c $strict || fail "$line as C11"
    # shellcheck disable=SC2086
    echo "$line" | compiles c++ $strict -std=c++11 || fail "$line as C++11"
done

# Each line is a type that fits, one that does not, and a declaration about MEMBER.
while IFS='|' read -r good bad declaration; do
    for language in c c++; do
        source="#include <pmconv/codec.h>
            typedef struct point { int32_t x; } point;
            PM_STRUCT(point) { PM_FIELD(x, int32_t); }
            typedef struct s { int tag; MEMBER m; } s;
            $declaration"
        # shellcheck disable=SC2086
        echo "$source" | compiles "$language" $strict -DMEMBER="$good" ||
            fail "$good in $declaration as $language"
        ! echo "$source" | compiles "$language" -w -DMEMBER="$bad" 2>/dev/null ||
            fail "$bad compiled in $declaration as $language"
    done
done <<'END'
uint32_t|int32_t|PM_STRUCT(s) { PM_FIELD(m, uint32_t); }
int64_t|int32_t|PM_STRUCT(s) { PM_FIELD(m, int64_t); }
double|float|PM_STRUCT(s) { PM_FIELD(m, double); }
bool|uint8_t|PM_STRUCT(s) { PM_FIELD(m, bool); }
const char *|pm_text|PM_STRUCT(s) { PM_FIELD(m, pm_cstring, .optional = true); }
point *|point|PM_POINTER(p, point); PM_STRUCT(s) { PM_FIELD(m, p); }
point|pm_uuid|PM_UNION(s, "k") { PM_TAG(tag); PM_CASE(0, "p", m, point); }
point|pm_uuid|bool in(const MEMBER *, s *, pm_arena *, pm_buffer *); bool out(const s *, point *, pm_arena *, pm_buffer *); PM_MAPPED(s, point, in, out);
END

[ "$failures" -eq 0 ]
