import type { ShopMachine } from "./problem.ts";

/** Every family that a machine's changeovers name. */
export function changeoverFamilies({ changeovers = {} }: ShopMachine): Set<string> {
  const families = new Set(Object.keys(changeovers));
  for (const row of Object.values(changeovers)) for (const family of Object.keys(row)) families.add(family);
  return families;
}
