"""Text and parsed JSON get the same, right verdicts, and valid values come back."""

import importlib
import json
import unittest
from pathlib import Path

from pydantic import TypeAdapter, ValidationError


def comparable(value):
    if isinstance(value, dict):
        return {key: comparable(member) for key, member in value.items()}
    if isinstance(value, list):
        return [comparable(item) for item in value]
    return (value,) if isinstance(value, bool) else value


class Verdicts(unittest.TestCase):
    def check(self, adapter, read, valid, invalid):
        for value in valid:
            text = adapter.dump_json(read(value), by_alias=True, exclude_unset=True)
            self.assertEqual(comparable(json.loads(text)), comparable(value))
        for value in invalid:
            with self.assertRaises(ValidationError, msg=value):
                read(value)

    def test_every_module(self):
        for name, *values in json.loads(Path("verdicts.json").read_text()):
            with self.subTest(name):
                adapter = TypeAdapter(importlib.import_module(name).Root)

                def from_text(value, adapter=adapter):
                    return adapter.validate_json(json.dumps(value))

                self.check(adapter, from_text, *values)
                self.check(adapter, adapter.validate_python, *values)
