"""Seeded schemas and values over a few names and numbers, so that they often meet."""

import random

NAMES = ["a", "fooBar", "foo_bar", "kind"]
SCALARS = [None, True, False, 0, 1, 1.0, 1.5, 2, -3, "", "a", "1", "ab", "é\n"]
TYPES = ["null", "boolean", "integer", "number", "string", "array", "object"]
PATTERNS = ["^a", "\\d$", "^.$", "(?<=a)b", "B"]


class Maker(random.Random):
    def some(self, make, least=0, most=3):
        return [make() for _ in range(self.randint(least, most))]

    def names(self):
        return self.sample(NAMES, self.randint(1, 2))

    def value(self, depth=2):
        roll = self.random()
        if not depth or roll < 0.35:
            return self.choice(SCALARS)
        if roll < 0.55:
            return self.some(lambda: self.value(depth - 1))
        names = self.sample(NAMES, self.randint(0, 3))
        return {name: self.value(depth - 1) for name in names}

    def tagged(self, depth):
        tag = self.choice(NAMES)
        return [
            {
                "type": "object",
                "required": [tag],
                "properties": {"a": self.schema(depth), tag: {"const": value}},
            }
            for value in ("a", "ab")
        ]

    def leaves(self):
        return [
            {"type": self.sample(TYPES, 3)},
            {"const": self.value(1)},
            {"enum": self.sample(SCALARS[3:5] + SCALARS[6:] + [None, True], 3)},
            {self.choice(["minimum", "exclusiveMaximum"]): self.choice([0, 1, 1.5])},
            {"multipleOf": self.choice([2, 0.5])},
            {self.choice(["min", "max"]) + self.choice(["Length", "Items"]): 1},
            {self.choice(["minProperties", "maxProperties"]): 1},
            {"pattern": self.choice(PATTERNS)},
            {"uniqueItems": True},
            {"required": self.names()},
            {"dependentRequired": {"a": self.names()}},
        ]

    def branches(self, depth, may_recur):
        def part():
            return self.schema(depth, may_recur=True)

        def same():
            return self.schema(depth, may_recur)

        return [
            lambda: {"properties": {name: part() for name in self.names()}},
            lambda: {"type": "object", "properties": {n: part() for n in NAMES}},
            lambda: {"patternProperties": {self.choice(PATTERNS): part()}},
            lambda: {self.choice(["additionalProperties", "propertyNames"]): part()},
            lambda: {self.choice(["items", "contains"]): part()},
            lambda: {"prefixItems": self.some(part, 1, 2)},
            lambda: {self.choice(["anyOf", "oneOf", "allOf"]): self.some(same, 2)},
            lambda: {"oneOf": self.tagged(depth)},
            lambda: {"not": same()},
            lambda: {"if": same(), "then": same(), "else": same()},
        ]

    def schema(self, depth=3, may_recur=False):
        roll = self.random()
        if depth < 3 and roll < 0.15:
            return {"$ref": "#"} if may_recur and roll < 0.08 else roll < 0.12
        made = {"type": self.choice(TYPES)} if roll > 0.6 else {}
        for _ in range(self.randint(1, 2)):
            if depth and self.random() < 0.7:
                made |= self.choice(self.branches(depth - 1, False))()
            else:
                made |= self.choice(self.leaves())
        return made
