// What generated modules need beyond Zod. Each declaration is copied into a module that uses it,
// with those that it uses in turn. They follow the schemas, so none may be needed to build one
// unless it is a function.
import * as z from "zod";

/** Other versions of Zod would give other verdicts than the schema does. */
function requireZod(oldest: string, { except = "" } = {}) {
  const { major, minor, patch } = z.core.version;
  const rank = ([a = 0, b = 0, c = 0]: number[]) => a * 1e6 + b * 1e3 + c;
  const isOld =
    rank([major, minor, patch]) < rank(oldest.split(".").map(Number));
  if (!isOld && except !== `${major}.${minor}`) return;
  const needed = `${oldest} or later${except && `, other than ${except}`}`;
  throw new Error(
    `This module needs Zod ${needed}; found ${major}.${minor}.${patch}`,
  );
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** JSON text that is the same for equal values, whatever the order of keys. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => canonical(key) + canonical(value[key]))}}`;
}

let verdicts: Map<z.ZodType, Map<unknown, z.core.$ZodIssue[]>> | undefined;

/** Remembers its results while it runs, or nested rules would multiply work. */
function issuesOf(schema: z.ZodType, value: unknown): z.core.$ZodIssue[] {
  const outer = verdicts;
  try {
    verdicts ??= new Map();
    const known =
      verdicts.get(schema) ?? new Map<unknown, z.core.$ZodIssue[]>();
    verdicts.set(schema, known);
    if (!known.has(value)) {
      const issues = schema.safeParse(value).error?.issues ?? [];
      const distinct = new Map(
        issues.map((issue) => [
          JSON.stringify([issue.path, issue.message]),
          issue,
        ]),
      );
      known.set(value, [...distinct.values()]);
    }
    return known.get(value) ?? [];
  } finally {
    verdicts = outer;
  }
}

function matches(schema: z.ZodType, value: unknown): boolean {
  return !issuesOf(schema, value).length;
}

type ParseResult = z.core.util.MaybeAsync<z.core.ParsePayload>;

/** Adds to a result, which is a promise where a schema was extended with one. */
function amend(
  result: ParseResult,
  more: (payload: z.core.ParsePayload) => object,
): ParseResult {
  return result instanceof Promise
    ? result.then((payload) => amend(payload, more))
    : Object.assign(result, more(result));
}

/** Makes a check wrap the parser of each schema that carries it. */
function aroundParse(
  check: z.core.$ZodCheck<unknown>,
  wrap: (
    payload: z.core.ParsePayload,
    parse: () => ParseResult,
    def: object,
  ) => ParseResult,
) {
  check._zod.onattach.push(({ _zod }) => {
    (_zod.deferred ??= []).push(() => {
      const { parse, def } = _zod;
      _zod.parse = (payload, context) =>
        wrap(payload, () => parse(payload, context), def);
    });
  });
  return check;
}

interface RuleContext {
  /** The definition of the schema that carries the rule. */
  def: {
    shape?: Record<string, z.ZodType>;
    catchall?: z.ZodType;
    keyType?: z.ZodType;
    valueType?: z.ZodType;
  };
  fail(message: string, ...path: PropertyKey[]): void;
  expect(schema: z.ZodType, value: unknown, ...path: PropertyKey[]): void;
}

/**
 * A check of the input as it was given. Zod's own checks see the parsed copy,
 * which has lost any "__proto__" key and may have gained defaults.
 */
function rule(test: (input: unknown, context: RuleContext) => void) {
  // z.encode() checks another payload than the one that it has just parsed.
  let latest = {};
  const check = z.check<unknown>((payload) => {
    const { input, def } = { input: payload.value, def: latest, ...payload };
    const add = (issue: object, path: PropertyKey[]) =>
      payload.issues.push({ code: "custom", ...issue, input, path });
    test(input, {
      def,
      fail: (message, ...path) => add({ message, continue: true }, path),
      expect: (schema, value, ...path) =>
        issuesOf(schema, value).forEach((issue) => {
          add({ ...issue, continue: true }, [...path, ...issue.path]);
        }),
    });
  });
  return aroundParse(check, (payload, parse, def) => {
    const input = payload.value;
    return amend(parse(), () => ({ input, def: (latest = def) }));
  });
}

function objectRule(
  test: (input: Record<string, unknown>, context: RuleContext) => void,
) {
  return rule((input, context) => isObject(input) && test(input, context));
}

function arrayRule(test: (input: unknown[], context: RuleContext) => void) {
  return rule((input, context) => Array.isArray(input) && test(input, context));
}

/** While a z.lazy() is unresolved, Zod's search for cycles takes every path. */
function resolveLazies(schemas: z.ZodType[]) {
  const found = new Set<unknown>(schemas);
  for (const each of found) {
    if (each instanceof z.ZodLazy) found.add(each._zod.innerType);
    else if (each instanceof z.ZodType) found.add(each.def);
    else if (typeof each === "object" && each) {
      for (const part of Object.values(each)) found.add(part);
    }
  }
}

/** Any whole number: z.int() stops at 2^53. */
function integer() {
  return z.number().refine(Number.isInteger, "Invalid input: expected integer");
}

/** Divides in decimal, without the tolerance of Zod's own method. */
function multipleOf(divisor: number) {
  const decimal = (value: number) => {
    const [mantissa = "", exponent] = value.toExponential().split("e");
    const [whole = "", fraction = ""] = mantissa.split(".");
    return [whole + fraction, Number(exponent) - fraction.length] as const;
  };
  const [step, stepExponent] = decimal(divisor);
  return z.refine<number>((value) => {
    const [digits, exponent] = decimal(value);
    const zeros = (count: number) => "0".repeat(Math.max(count, 0));
    const dividend = BigInt(digits + zeros(exponent - stepExponent));
    return !(dividend % BigInt(step + zeros(stepExponent - exponent)));
  }, `Invalid number: must be a multiple of ${divisor}`);
}

type JsonValue = null | boolean | number | string | JsonValue[] | JsonObject;

type JsonObject = { [key: string]: JsonValue | undefined };

/** Like z.literal(), but compares arrays and objects by their contents. */
function deepLiteral<const T extends JsonValue[]>(...values: T) {
  const allowed = new Set(values.map(canonical));
  const listed = values.map((value) => JSON.stringify(value)).join(" | ");
  return z.custom<T[number]>(
    (value) => allowed.has(canonical(value)),
    `Invalid input: expected ${listed}`,
  );
}

function nonNumber() {
  return z.union([
    z.string(),
    z.boolean(),
    z.null(),
    z.array(z.unknown()),
    z.looseObject({}),
  ]);
}

function nonString() {
  return z.union([
    z.number(),
    z.boolean(),
    z.null(),
    z.array(z.unknown()),
    z.looseObject({}),
  ]);
}

function nonArray() {
  return z.union([
    z.string(),
    z.number(),
    z.boolean(),
    z.null(),
    z.looseObject({}),
  ]);
}

function nonObject() {
  return z.union([
    z.string(),
    z.number(),
    z.boolean(),
    z.null(),
    z.array(z.unknown()),
  ]);
}

/** Zod's own check would count a position that it has filled with undefined. */
function minItems(minimum: number) {
  return arrayRule((items, { expect }) => {
    expect(z.array(z.unknown()).min(minimum), items);
  });
}

function uniqueItems() {
  return arrayRule((items, { fail }) => {
    const seen = new Map<string, number>();
    items.map(canonical).forEach((text, index) => {
      if (seen.has(text)) fail(`Duplicate of item ${seen.get(text)}`, index);
      else seen.set(text, index);
    });
  });
}

function contains(schema: z.ZodType, { min = 1, max = Infinity } = {}) {
  return arrayRule((items, { fail }) => {
    const count = items.filter((item) => matches(schema, item)).length;
    if (count < min) fail(`Too few matching items: expected at least ${min}`);
    if (count > max) fail(`Too many matching items: expected at most ${max}`);
  });
}

/** Checks a key named "__proto__" like any other. Zod passes over it. */
function protoKey() {
  return objectRule((input, { def, expect, fail }) => {
    const key = "__proto__";
    const own = (from: object) => Object.getOwnPropertyDescriptor(from, key);
    const member = own(input);
    const declared: z.ZodType | undefined = own(def.shape ?? {})?.value;
    const schema = declared ?? def.catchall ?? def.valueType;
    if (member && def.keyType) expect(def.keyType, key, key);
    if (member && schema) expect(schema, member.value, key);
    if (!member && declared && !declared._zod.optin) fail("Required", key);
  });
}

/** Hides inherited keys such as "constructor", which Zod takes for members. */
function ownKeys() {
  return aroundParse(
    z.check<unknown>(() => {}),
    (payload, parse) => {
      if (isObject(payload.value)) {
        payload.value = Object.assign(Object.create(null), payload.value);
      }
      return parse();
    },
  );
}

/** Puts back the members that z.object() drops, since other rules name them. */
function keepMembers() {
  const restore = (input: unknown, output: unknown): unknown => {
    if (Array.isArray(input) && Array.isArray(output)) {
      return output.map((item, index) => restore(input[index], item));
    }
    if (!isObject(input) || !isObject(output) || input === output)
      return output;
    const parsed = Object.keys(output).map((key) => [
      key,
      restore(input[key], output[key]),
    ]);
    const given = Object.entries(input).filter(([key]) => key !== "__proto__");
    return Object.fromEntries([...given, ...parsed]);
  };
  return aroundParse(
    z.check<unknown>(() => {}),
    (payload, parse) => {
      const input = payload.value;
      return amend(parse(), ({ value }) => ({ value: restore(input, value) }));
    },
  );
}

function minProperties(minimum: number) {
  return objectRule((input, { fail }) => {
    if (Object.keys(input).length >= minimum) return;
    fail(`Too small: expected object to have >=${minimum} keys`);
  });
}

function maxProperties(maximum: number) {
  return objectRule((input, { fail }) => {
    if (Object.keys(input).length <= maximum) return;
    fail(`Too big: expected object to have <=${maximum} keys`);
  });
}

function propertyNames(schema: z.ZodType) {
  return objectRule((input, { expect }) => {
    for (const key of Object.keys(input)) expect(schema, key, key);
  });
}

/** Undeclared members must match each pattern that fits, or else `rest`. */
function patternProperties(patterns: [RegExp, z.ZodType][], rest?: z.ZodType) {
  return objectRule((input, { def, expect, fail }) => {
    for (const [key, value] of Object.entries(input)) {
      if (Object.hasOwn(def.shape ?? {}, key)) continue;
      const fitting = patterns.filter(([pattern]) => pattern.test(key));
      for (const [, schema] of fitting) expect(schema, value, key);
      if (fitting.length || !rest) continue;
      if (rest instanceof z.ZodNever) fail(`Unrecognized key: "${key}"`, key);
      else expect(rest, value, key);
    }
  });
}

/** When `key` is present, so are the `required` keys. */
function dependentRequired(key: string, required: string[]) {
  return objectRule((input, { fail }) => {
    if (!Object.hasOwn(input, key)) return;
    for (const other of required) {
      if (!Object.hasOwn(input, other)) fail(`Required with "${key}"`, other);
    }
  });
}

/** When `key` is present, the whole object must match `schema`. */
function dependentSchema(key: string, schema: z.ZodType) {
  return objectRule((input, { expect }) => {
    if (Object.hasOwn(input, key)) expect(schema, input);
  });
}

/** How many of the keys must be present. */
function presentKeys(keys: string[], { min = 0, max = Infinity }) {
  const listed = keys.map((key) => JSON.stringify(key)).join(", ");
  return objectRule((input, { fail }) => {
    const count = keys.filter((key) => Object.hasOwn(input, key)).length;
    if (count < min) fail(`Expected at least ${min} of the keys ${listed}`);
    if (count > max) fail(`Expected at most ${max} of the keys ${listed}`);
  });
}

/** The value must match `schema` too. */
function also(schema: z.ZodType) {
  return rule((input, { expect }) => expect(schema, input));
}

function not(schema: z.ZodType) {
  return rule((input, { fail }) => {
    if (matches(schema, input)) fail("Invalid input: matches a forbidden form");
  });
}

function when(test: z.ZodType, then: z.ZodType, otherwise?: z.ZodType) {
  return rule((input, { expect }) => {
    const schema = matches(test, input) ? then : otherwise;
    if (schema) expect(schema, input);
  });
}

function keyword(name: string, holds: (value: unknown) => boolean) {
  return rule((input, { fail }) => {
    if (!holds(input)) fail(`Invalid input: breaks the "${name}" constraint`);
  });
}
