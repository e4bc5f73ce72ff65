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
export function verdict(
  name: string,
  schema: z.ZodType,
  text: string,
  valid: boolean,
): void {
  const result = schema.safeParse(JSON.parse(text));
  if (result.success !== valid) {
    console.log(`${name}: ${valid ? "refuses" : "accepts"} ${text}`);
  } else if (valid && sorted(result.data) !== sorted(JSON.parse(text))) {
    console.log(`${name}: returns ${sorted(result.data)} for ${text}`);
  }
}
