import type { Actor } from "@/lib/access/actor.ts";
import { countRows } from "@/lib/plant/rows/count-rows.ts";
import { listRows } from "@/lib/plant/rows/list-rows.ts";
import type { MachineChoice } from "../_matrix/changeover-editor.tsx";
import { ROWS_AT_ONCE, type TableAddress } from "../rows-client.ts";

/** A matrix is loaded whole, where a list is loaded as it is scrolled. */
const MOST_FORECASTS_IN_MATRIX = 50_000;

export async function hasMatrix(actor: Actor, { plantId, table }: TableAddress): Promise<boolean> {
  if (table !== "demand") return table === "changeovers";
  const { demand, products } = await countRows({ actor, plantId });
  return products > 0 && demand <= MOST_FORECASTS_IN_MATRIX;
}

/** The matrix opens on the machine of the first changeover, so that it is not empty when the plant has any. */
export async function loadMachines(actor: Actor, plantId: string): Promise<MachineChoice> {
  const [machines, changeovers] = await Promise.all([
    listRows({ actor, plantId, table: "machines", limit: ROWS_AT_ONCE }),
    listRows({ actor, plantId, table: "changeovers", limit: 1 }),
  ]);
  return {
    machines: machines.rows.map(({ code, name }) => ({ code: String(code), name: String(name ?? "") })),
    firstMachine: (changeovers.rows[0]?.machine as string | null | undefined) ?? null,
  };
}
