#!/bin/sh
if ! python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2> /dev/null; then
    echo "skipped: this test needs Python 3.11"
    exit 77
fi
PYTHONUTF8=1 exec python3 -B "${PMCONV_SOURCE_DIR:?}/tests/kit/hostile.py" "$@"
