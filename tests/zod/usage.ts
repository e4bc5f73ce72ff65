// The golden modules as their users see them. Compiling this file tests the
// types, and running it tests what parsing returns.
import type * as z from "zod";
import * as filled from "./order.filled.js";
import type * as menuTypes from "./menu.types.js";
import { Menu } from "./menu.zod.js";
import type * as orderTypes from "./order.types.js";
import { Line, Order, type Payment } from "./order.zod.js";

// Unlike assignability, this tells `any` from every other type.
type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2
    ? true
    : false;
type All<T extends true[]> = T;
type Status = "open" | "paid" | "sent";
type Entry = NonNullable<z.infer<typeof Menu>["entries"]>[number];

export type Inferred = All<
  [
    Same<Order["status"], Status | undefined>,
    Same<filled.Order["status"], Status>,
    Same<Order["note"], string | null | undefined>,
    Same<Order["labels"], Record<string, string> | undefined>,
    Same<NonNullable<Order["position"]>["length"], 2 | 3>,
    Same<Order["lines"][number]["sku"], string>,
    Same<Line["price"], number>,
    Same<Line["other"], unknown>,
    Same<Extract<Payment, { method: "invoice" }>["days"], 14 | 30 | undefined>,
    Same<Entry, Menu | "separator">,
    Same<Menu["label"], string>,
  ]
>;

export type Written = All<
  [
    Same<orderTypes.Order["status"], Status | undefined>,
    Same<orderTypes.Order["position"], [number, number, number?] | undefined>,
    Same<orderTypes.Payment["method"], "card" | "invoice">,
    Same<orderTypes.Line["other"], unknown>,
    Same<menuTypes.Menu["x-new"], boolean>,
  ]
>;

function expectSame(actual: unknown, expected: unknown): void {
  const [got, wanted] = [actual, expected].map((it) => JSON.stringify(it));
  if (got !== wanted) throw new Error(`got ${got}, expected ${wanted}`);
}

function issues(schema: z.ZodType, value: unknown): string[] {
  const found = schema.safeParse(value).error?.issues ?? [];
  return found.map((issue) => `${issue.path.join(".")}: ${issue.message}`);
}

const line = { sku: "a", price: 1.1, other: [1] };
const payment = { method: "invoice" };
const order = { id: "ord_0123456789ab", lines: [line], payment };

expectSame(Order.parse(order), order);
expectSame(filled.Order.parse(order).status, "open");
expectSame(filled.Order.parse(order).lines[0]?.quantity, 1);
expectSame(Order.meta()?.title, "Order");
expectSame(Order.shape.note.description, "Printed on the label.");
expectSame(Line.pick({ sku: true }).parse({ sku: "a" }), { sku: "a" });

expectSame(issues(Order, { ...order, tags: ["a", "b", "a"] }), [
  "tags.2: Duplicate of item 0",
]);
expectSame(issues(Order, { ...order, lines: [{ ...line, price: 1.001 }] }), [
  "lines.0.price: Invalid number: must be a multiple of 0.01",
]);
expectSame(
  issues(Menu, { label: "", href: "", shortcut: "", "x-a": 1, y: 1 }),
  [
    "x-a: Invalid input: expected boolean, received number",
    'y: Unrecognized key: "y"',
    'action: Required with "shortcut"',
  ],
);
expectSame(issues(Menu, { label: "", entries: [{ label: "" }] }), [
  'entries.0: Expected at least 1 of the keys "href", "action", "entries"',
]);
