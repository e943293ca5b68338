import { groupBy } from "../groups.ts";
import type { PlantTables } from "../plant-data.ts";
import type { Row } from "../tables/tables.ts";

type Product = Pick<Row<"products">, "code" | "setupGroup">;

/** Finds the changeover between two products on a machine. */
export class ChangeoverTable {
  private readonly byMachine: Map<string | null, Map<string, Row<"changeovers">>>;
  private readonly named: Set<string>;

  constructor({ changeovers }: PlantTables) {
    const groups = [...groupBy(changeovers, (row) => row.machine)];
    this.byMachine = new Map(
      groups.map(([machine, rows]) => [machine, new Map(rows.map((row) => [`${row.from}\n${row.to}`, row]))]),
    );
    this.named = new Set(changeovers.flatMap(({ from, to }) => [from, to]));
  }

  covers(machine: string): boolean {
    return this.byMachine.has(machine) || this.byMachine.has(null);
  }

  /** The machine's own rows come before those for every machine, and a product's before its setup group's. */
  find(machine: string, from: Product, to: Product): Row<"changeovers"> | undefined {
    for (const rows of [this.byMachine.get(machine), this.byMachine.get(null)]) {
      const row =
        rows?.get(`${from.code}\n${to.code}`) ??
        rows?.get(`${from.code}\n${to.setupGroup ?? ""}`) ??
        rows?.get(`${from.setupGroup ?? ""}\n${to.code}`) ??
        rows?.get(`${from.setupGroup ?? ""}\n${to.setupGroup ?? ""}`);
      if (row) return row;
    }
    return undefined;
  }

  /** The name that a product shares with all that change over exactly as it does; undefined if no row concerns it. */
  familyOf({ code, setupGroup }: Product): string | undefined {
    return [code, setupGroup].find((name): name is string => name !== null && this.named.has(name));
  }
}
