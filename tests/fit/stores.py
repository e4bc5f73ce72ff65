#!/usr/bin/env python3
"""Holds the output for MongoDB and Kubernetes against the real things, at the root of a document.

MongoDB needs mongod on the path, and pymongo. Kubernetes needs PMCONV_CRD_CHECKER to name the
program in crd/, which `go build -mod=mod` makes. Without either, the test is skipped.
"""

import contextlib
import importlib
import importlib.util
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import quote

SKIPPED = 77
PMCONV = Path(os.environ.get("PMCONV_BUILD_DIR", "."), "tools/pmconv/pmconv")


def run(command, given):
    done = subprocess.run(
        command, input=json.dumps(given), stdout=subprocess.PIPE, text=True, check=True
    )
    return json.loads(done.stdout)


@contextlib.contextmanager
def mongodb():
    """A server of its own, which listens only on a socket file."""
    pymongo = importlib.import_module("pymongo")

    def is_stored(collection, document):
        try:
            collection.insert_one(dict(document))
        except pymongo.errors.WriteError:
            return False
        return True

    def verdicts(schema, documents):
        client.test.drop_collection("cases")
        collection = client.test.create_collection("cases", validator=schema)
        return [is_stored(collection, document) for document in documents]

    with tempfile.TemporaryDirectory() as home:
        socket = f"{home}/mongod.sock"
        command = [
            "mongod",
            "--quiet",
            "--dbpath",
            home,
            "--bind_ip",
            socket,
            "--nounixsocket",
        ]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as server:
            try:
                with pymongo.MongoClient(
                    "mongodb://" + quote(socket, safe="")
                ) as client:
                    yield verdicts
            finally:
                server.kill()


def kubernetes(schema, documents):
    return run(
        [os.environ["PMCONV_CRD_CHECKER"]], {"schema": schema, "documents": documents}
    )


def count_failures(target, verdicts):
    failures = 0
    for case in json.loads(Path(__file__).with_name("stores.json").read_text("utf-8")):
        schema = run(
            [PMCONV, "convert", "-", "--quiet", "--to", target], case["schema"]
        )
        invalid = case.get("invalid", []) + case.get(f"invalidFor{target.title()}", [])
        documents = case["valid"] + invalid
        for index, is_stored in enumerate(verdicts(schema, documents)):
            if is_stored != (index < len(case["valid"])):
                verb = "stores" if is_stored else "refuses"
                print(f"{case['about']}: {target} {verb} {documents[index]}")
                failures += 1
    return failures


def main():
    results = []
    if shutil.which("mongod") and importlib.util.find_spec("pymongo"):
        with mongodb() as verdicts:
            results.append(count_failures("mongodb", verdicts))
    else:
        print("MongoDB is skipped: it needs mongod and pymongo")
    if "PMCONV_CRD_CHECKER" in os.environ:
        results.append(count_failures("kubernetes", kubernetes))
    else:
        print("Kubernetes is skipped: it needs PMCONV_CRD_CHECKER")
    return int(any(results)) if results else SKIPPED


if __name__ == "__main__":
    sys.exit(main())
