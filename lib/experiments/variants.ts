// A hybrid method is compared under two names: its own, and `NAME:pure` for the method without its helpers.
import { InputError } from "../engines/input-error.ts";
import type { Kind } from "../engines/kinds.ts";
import { levelOf } from "../engines/levels.ts";
import { findMethod } from "../engines/solve-options.ts";

const PURE = ":pure";

/** Every method of a level, each hybrid followed by its pure form. */
export function variantsOf(kind: Kind): string[] {
  return Object.entries(levelOf(kind).methods).flatMap(([name, { pure }]) =>
    pure ? [name, name + PURE] : name,
  );
}

export function readVariant(
  kind: Kind,
  name: string,
): { method: string; parameters: Record<string, unknown> } {
  if (!name.endsWith(PURE)) return { method: name, parameters: {} };
  const method = name.slice(0, -PURE.length);
  const { pure } = findMethod(kind, method);
  if (!pure) throw InputError.at("method", `${method} has no pure form; use ${variantsOf(kind).join(", ")}`);
  return { method, parameters: pure };
}
