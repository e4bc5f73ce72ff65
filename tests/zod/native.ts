// What the native style is for. Compiling this file tests the types, and
// running it tests what parsing returns.
import * as exact from "./pet.exact.js";
import * as types from "./pet.types.js";
import { Pet, Phase } from "./pet.zod.js";

export function misuse(written: types.Pet, inferred: Pet): unknown[] {
  // @ts-expect-error
  written.id = "";
  // @ts-expect-error
  inferred.id = "";
  // @ts-expect-error
  const keys: (keyof types.Pet)[] = ["nmae"];
  // @ts-expect-error
  const nameless: Omit<Pet, "id"> = {};
  // @ts-expect-error
  const typo: unknown = written.nmae;
  // @ts-expect-error
  return [keys, nameless, typo, Pet.parse(inferred).nmae];
}

const grown: types.Phase[] = [
  types.Phase.Grown,
  Phase.enum.Grown,
  exact.PhaseEnum.Grown,
];
console.log(JSON.stringify([grown, Pet.parse({ name: "Rex", other: 1 })]));
