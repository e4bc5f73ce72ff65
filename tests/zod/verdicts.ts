import type * as z from "zod";

// Zod orders members as its schema does, and never copies "__proto__".
function sorted(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) => {
    if (typeof part !== "object" || !part || Array.isArray(part)) return part;
    const members = Object.entries(part).filter(([key]) => key !== "__proto__");
    return Object.fromEntries(members.sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

/** Prints a line if the verdict is wrong or the value comes back changed. */
function verdict(
  name: string,
  schema: z.ZodType,
  value: unknown,
  valid: boolean,
) {
  const text = sorted(value);
  const result = schema.safeParse(value);
  if (result.success !== valid) {
    console.log(`${name}: ${valid ? "refuses" : "accepts"} ${text}`);
  } else if (valid && sorted(result.data) !== text) {
    console.log(`${name}: returns ${sorted(result.data)} for ${text}`);
  }
}

type Case = Partial<
  Record<"valid" | "kept" | "invalid" | "mistyped", unknown[]>
>;

/** Tries the module N.zod.js on the Nth case, and says how many would load. */
export async function judge(cases: Record<string, Case>): Promise<void> {
  const entries = Object.entries(cases);
  let loaded = 0;
  for (const [index, [name, lists]] of entries.entries()) {
    try {
      const { Root } = await import(`./${index + 1}.zod.js`);
      loaded++;
      for (const list of ["valid", "kept", "invalid", "mistyped"] as const) {
        for (const value of lists[list] ?? [])
          verdict(name, Root, value, list === "valid" || list === "kept");
      }
    } catch (error) {
      if (!String(error).includes("This module needs Zod 4.")) throw error;
    }
  }
  const share = loaded / entries.length;
  console.log(`${share === 1 ? "all" : share > 0.4 ? "many" : "few"} load`);
}
