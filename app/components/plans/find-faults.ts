import type { Violation } from "@/lib/engines/evaluation.ts";
import type { Flag } from "../charts/figure-row.ts";

/** Gives the broken rules of one thing in one period, counted from 0, as the flag of a grid's cell. */
export type FindFault = (id: string, period: number, rules: readonly string[]) => Flag | undefined;

/** `subject` is the field of a violation's `where` that holds the id. */
export function faultsBy(violations: readonly Violation[], subject: string): FindFault {
  const messages = new Map(
    violations.map(({ rule, message, where }) => [`${rule} ${where?.period} ${where?.[subject]}`, message]),
  );
  return (id, period, rules) => {
    const found = rules.flatMap((rule) => messages.get(`${rule} ${period + 1} ${id}`) ?? []);
    return found.length > 0 ? { tone: "bad", text: found.join(" ") } : undefined;
  };
}
