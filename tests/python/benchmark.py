"""Times one type of several modules on the same valid values.

usage: benchmark.py TYPE VALUES.jsonl MODULE...
"""

import importlib
import sys
import time
from pathlib import Path

from pydantic import TypeAdapter

name, values, *modules = sys.argv[1:]
lines = Path(values).read_bytes().splitlines()
adapters = [TypeAdapter(getattr(importlib.import_module(m), name)) for m in modules]
best = [float("inf")] * len(modules)
for _ in range(30):
    for index, adapter in enumerate(adapters):
        start = time.process_time()
        for line in lines:
            adapter.validate_json(line)
        best[index] = min(best[index], time.process_time() - start)
for module, seconds in zip(modules, best):
    print(f"{name} {module}: {seconds / len(lines) * 1e6:.1f} microseconds a value")
