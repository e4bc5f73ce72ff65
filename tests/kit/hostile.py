"""Each text of hostile.json stays text wherever a schema holds it, in each language."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["PMCONV_SOURCE_DIR"])
BUILD = Path(os.environ["PMCONV_BUILD_DIR"])
TEXTS = json.loads((SOURCE / "tests/kit/hostile.json").read_text("utf-8"))
PYTHON = BUILD / "tests/python/packages/newest"
NODE = Path(os.environ.get("PMCONV_NODE_MODULES", SOURCE / "tests/zod/node_modules"))
STYLES = ("exact", "native")
# A command line cannot hold NUL, and each name takes a module.
NAMES = ['"""', "a\rthrow 1", "*/ throw 1; /*", "__proto__", "class", "None", "Field"]
NAMES += ["z", "requireZod", "1st", "😀", "a\u202eb", "json", "+build ignore"]
UNSEEN = re.compile(
    "[\0-\b\v-\x1f\x7f-\x9f\u061c\u200b-\u200f\u2028-\u202e\u2066-\u2069]"
)


def record(members, **more):
    schema = {"type": "object", "properties": members, "required": list(members)}
    return schema | more


def definition(index, text):
    said = {"title": text, "description": text}
    literal = re.sub(r"[][\\^$.*+?(){}|]", r"\\\g<0>", text)
    members = {
        text: {"enum": [text, "other"], "x-enum-varnames": [text, "Other"], **said},
        "matched": {"type": "string", "pattern": f"^{literal}$", "examples": [text]},
        "looked": {"type": "string", "pattern": f"^(?={literal}$)", "format": text},
        "alias": {"$ref": f"#alias{index}"},
        "tagged": {
            "oneOf": [record({text: {"const": tag}}) for tag in (text, "other")]
        },
    }
    schema = record(members, dependentRequired={"filled": [text + "!"]}, **said)
    schema["properties"]["filled"] = {"type": "string", "default": text}
    alias = {"$anchor": f"alias{index}", "type": "string", **said}
    return schema | {"$anchor": f"text{index}", "$defs": {"alias": alias}}


def cases(index, text):
    good = {text: text, "matched": text, "looked": text, "alias": text}
    good["tagged"] = {text: text}
    yield {f"n{index}": good}, True
    for change in text, "matched", "looked", "filled":
        yield {f"n{index}": good | {change: "wrong"}}, False
    yield {f"n{index}": good | {"tagged": {text: "wrong"}}}, False


SCHEMA = {
    "type": "object",
    "properties": {f"n{i}": {"$ref": f"#text{i}"} for i in range(len(TEXTS))},
    "$defs": {text: definition(i, text) for i, text in enumerate(TEXTS)},
}
CASES = [case for i, text in enumerate(TEXTS) for case in cases(i, text)]

PYTHON_MAIN = """
import doctest, importlib, json, pathlib, sys, pydantic
cases = json.loads(pathlib.Path("cases.json").read_text())
for name in sys.argv[1:]:
    module = importlib.import_module(name)
    assert doctest.testmod(module).attempted == 0
    for value, valid in cases if name == "exact" else []:
        try:
            read = module.Root.model_validate_json(json.dumps(value))
            assert valid and read.model_dump(exclude_unset=True) == value, value
        except pydantic.ValidationError as error:
            assert not valid, error
"""
ZOD_MAIN = """
import { readFileSync } from "node:fs";
for (const name of process.argv.slice(2)) await import(`./${name}.js`);
const { Root } = await import("./exact.js");
for (const [value, valid] of JSON.parse(readFileSync("cases.json", "utf8")))
  if (Root.safeParse(value).success !== valid) console.log(valid, value);
"""


class Hostile(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "cases.json").write_text(json.dumps(CASES))
        (self.folder / "all.json").write_text(json.dumps(SCHEMA))
        (self.folder / "one.json").write_text(
            json.dumps(record({"a": {"enum": ["b"]}}))
        )

    def output(self, *command, **environment):
        done = subprocess.run(
            command,
            cwd=self.folder,
            env=os.environ | environment,
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(done.returncode, 0, (done.stdout + done.stderr)[:3000])
        return done.stdout

    def write(self, target, path, *options, styles=STYLES):
        """Writes each module at `path` with its name, and returns their code by name."""
        runs = {f"named{i}": ["one.json", f"--name={n}"] for i, n in enumerate(NAMES)}
        for style in styles:
            runs[style] = ["all.json", "--name=Root"]
        if "native" in styles:
            runs["native"].append("--set=style=native")
        written = {}
        for name, words in runs.items():
            file = self.folder / path.format(name)
            file.parent.mkdir(exist_ok=True)
            program = BUILD / "tools/pmconv/pmconv"
            self.output(
                program, "convert", *words, "--to", target, "-o", file, *options
            )
            written[name] = file.read_bytes().decode()
            self.assertIsNone(UNSEEN.search(written[name]), name)
        return written

    @unittest.skipUnless(PYTHON.exists(), "Pydantic is not installed")
    def test_python(self):
        written = self.write("python", "{}.py")
        self.assertNotRegex(written["exact"], r"(?m)^# mypy:")
        python = [sys.executable, "-B", "-W", "error"]
        self.output(*python, "-c", PYTHON_MAIN, *written, PYTHONPATH=str(PYTHON))
        self.output(*python[:2], "-m", "mypy", "--strict", ".", PYTHONPATH=str(PYTHON))
        self.output(PYTHON / "bin/ruff", "check", "--isolated")
        self.output(PYTHON / "bin/ruff", "format", "--isolated", "--diff")

    @unittest.skipUnless((NODE / "zod").exists(), "Zod and tsc are not installed")
    def test_zod_and_typescript(self):
        (self.folder / "node_modules").symlink_to(NODE.resolve())
        (self.folder / "package.json").write_text('{"type": "module"}')
        (self.folder / "main.js").write_text(ZOD_MAIN)
        modules = self.write("zod", "{}.ts")
        for code in self.write("typescript", "{}.types.ts").values():
            self.assertNotRegex(code, r"(?m)^ */?\*+ @ts-|not @deprecated \*/")
        flags = [
            "--strict",
            "--skipLibCheck",
            "--target",
            "es2022",
            "--module",
            "nodenext",
        ]
        self.output("node_modules/.bin/tsc", *flags, *self.folder.glob("*.ts"))
        self.assertEqual(self.output("node", "main.js", *modules), "")

    @unittest.skipUnless(shutil.which("go"), "go is not installed")
    def test_go(self):
        (self.folder / "go.mod").write_text("module hostile\n\ngo 1.19\n")
        (self.folder / "plugins").mkdir()
        shutil.copy(BUILD / "tests/kit/.libs/go.so", self.folder / "plugins")
        self.write("go", "{}/types.go", "--plugin-dir=plugins", styles=["exact"])
        self.output("go", "vet", "./...", CGO_ENABLED="0")
        self.output("go", "generate", "./...")


if __name__ == "__main__":
    result = unittest.main(exit=False, verbosity=2).result
    sys.exit(
        77 if result.wasSuccessful() and result.skipped else not result.wasSuccessful()
    )
