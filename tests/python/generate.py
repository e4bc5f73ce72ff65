"""Writes the modules that the tests import, and their verdicts, in the current folder.

RANDOM_CASES=500 in the environment asks for more random schemas than the usual 40.
"""

import json
import os
import re
import subprocess
from pathlib import Path

from random_cases import Maker

HERE = Path(__file__).parent


def pmconv(*words, text=None, statuses=(0,)):
    command = ["pmconv", *map(str, words), "--plugin-dir", "plugins"]
    done = subprocess.run(
        command, input=text, capture_output=True, text=True, check=False
    )
    assert done.returncode in statuses, f"{command} on {text}: {done.stderr}"
    return done.stdout


def convert(module, schema, *options):
    words = ["convert", "-", "--to", "python", "--report", "report.json", *options]
    pmconv(*words, "-o", f"{module}.py", text=schema)
    is_exact = json.loads(Path("report.json").read_text())["exact"]
    assert is_exact or "style=native" in options, f"a loss is declared for {schema}"


def written_cases():
    lines = (HERE / "cases.txt").read_text().split("\n")
    lines = iter(line for line in lines if line and not line.startswith("#"))
    for head, schema, valid, invalid in zip(lines, lines, lines, lines, strict=True):
        name, *options = head.split()
        convert(f"case_{name}", schema, "--name", "Root", *options)
        yield f"case_{name}", json.loads(valid), json.loads(invalid)


def random_cases():
    """Our validator gives the verdicts. The native style has none, but must load."""
    for seed in range(int(os.environ.get("RANDOM_CASES", "40"))):
        maker = Maker(seed)
        schema, values = json.dumps(maker.schema()), maker.some(maker.value, 150, 150)
        Path("schema.json").write_text(schema)
        Path("values.jsonl").write_text("".join(json.dumps(v) + "\n" for v in values))
        words = ["validate", "schema.json", "values.jsonl", "--output", "json"]
        said = pmconv(*words, statuses=(0, 1)).rstrip().split("\n")
        sorted_values = {True: [], False: []}
        for value, line in zip(values, said, strict=True):
            sorted_values[json.loads(line)["valid"]].append(value)
        convert(f"random_{seed}", schema, "--name", "Root")
        yield f"random_{seed}", sorted_values[True], sorted_values[False]
        if seed % 4 == 0:
            convert(f"native_{seed}", schema, "--name", "Root", "--set", "style=native")
            yield f"native_{seed}", [], []


def chain_of_models(length):
    def link(index):
        following = {"$ref": f"#/$defs/Link{(index + 1) % length}"}
        return {"type": "object", "properties": {"next": following}}

    links = {f"Link{index}": link(index) for index in range(length)}
    convert(
        "chain", json.dumps({"$ref": "#/$defs/Link0", "$defs": links}), "--name", "Root"
    )
    yield "chain", [{"next": {"next": {}}}], [{"next": {"next": 1}}]


def past_the_stack(count):
    """Pydantic would recurse along as many rules, and Python along as many operands."""
    rules = {f"a{index}": [f"b{index}"] for index in range(count // 4)}
    schema = {"type": "object", "dependentRequired": rules}
    convert("many_rules", json.dumps(schema), "--name", "Root")
    yield "many_rules", [{"a9": 1, "b9": 1}], [{"a9": 1}]
    lengths = [{"minLength": 2 * n, "maxLength": 2 * n} for n in range(count)]
    schema = {"type": "string", "anyOf": lengths}
    Path("large").mkdir()  # where the linters do not look
    convert("large/union", json.dumps(schema), "--name", "Root")
    yield "large.union", ["ab"], ["a"]


def declared_losses():
    def link(index):
        return {"type": "array", "items": {"$ref": f"#/$defs/{max(index - 1, 0)}"}}

    old = {"$schema": "http://json-schema.org/draft-04/schema#", "type": "integer"}
    mixed = {"$defs": {"a": old | {"$id": "a", "id": "a"}, "b": {"type": "integer"}}}
    divided = {"$schema": old["$schema"], "items": [old, {"not": {"multipleOf": 1}}]}
    chain = {"$defs": {str(index): link(index) for index in range(700)}}
    for schema, said in [
        ('{"maximum": 0.10000000000000000001}', "from its neighbours"),
        ('{"multipleOf": 0.10000000000000000001}', "from its neighbours"),
        (r'{"const": "\ud800"}', "cannot read"),
        (r'{"required": ["\ud800"]}', "surrogate"),
        (r'{"pattern": "\\ud800"}', "surrogate"),
        (r'{"pattern": "\\p{CWKCF}"}', "lacks the property"),
        (json.dumps({"pattern": "(a" * 101 + ")" * 101}), "over 100 deep"),
        (json.dumps(mixed), "1.0 is taken for an integer"),
        (json.dumps(divided), "a rule takes 1.0"),
        (json.dumps(chain), "chain of over 600"),
    ]:
        pmconv("convert", "-", "--to", "python", "--report", "report.json", text=schema)
        report = Path("report.json").read_text()
        assert said in report and not json.loads(report)["exact"], schema


def docstrings():
    long = "w" * 75
    for description, docstring in [
        ("Kinds:\n- a\n  - b\n1. c", "Kinds:\n- a\n  - b\n1. c\n"),
        (f"- {long} then more", f"\n- {long} then\n  more\n"),
        (f"{long} and so it\ngoes on", f"{long} and so it\ngoes on\n"),
        (f"{long} so it just\ngoes on", f"{long} so it\njust goes on\n"),
        ("```\na  =  1\n```\n\n\n| b  |", "```\na  =  1\n```\n\n| b  |\n"),
    ]:
        schema = json.dumps({"type": "null", "description": description})
        written = pmconv("convert", "-", "--to", "python", text=schema)
        assert written.endswith(f'"""{docstring}"""\n'), written


def manual():
    """Each schema in the manual is followed by code that it gives."""
    page = (HERE / "../../docs/generate/python.md").read_text()
    pairs = re.findall(r"```json\n([^`]*)```\n\n```python\n([^`]*)```", page)
    for index, (schema, code) in enumerate(pairs):
        style = "native" if "style=native" in code else "exact"
        convert(f"manual_{index}", schema, "--set", f"style={style}")
        written = Path(f"manual_{index}.py").read_text()
        for piece in re.split(r"\n\n+", code.strip()):
            assert piece[0] == "#" or f"\n{piece}\n" in written, f"not written: {piece}"
    assert len(pairs) >= 6
    convert("orders", (HERE / "../../docs/examples/order.schema.json").read_text())
    programs = re.findall(r"```python\n# (\w+\.py)\n([^`]*)```", page)
    for name, code in programs:
        Path(name).write_text(code)


cases = [*written_cases(), *random_cases(), *chain_of_models(150)]
cases += past_the_stack(3200)
Path("verdicts.json").write_text(json.dumps(cases))
convert("shop", (HERE / "shop.json").read_text())
convert("native_shop", (HERE / "shop.json").read_text(), "--set", "style=native")
for style in "exact", "native":
    pets = (HERE / "pets.json").read_text()
    convert(f"{style}_pets", pets, "--lenient", "--set", f"style={style}")
declared_losses()
docstrings()
manual()
