import fc from "fast-check";
import { expect, it } from "vitest";
import { EXAMPLE_PLANTS } from "@/lib/plant/examples/catalogue.ts";
import { examplePlant } from "@/lib/plant/examples/example-plant.ts";
import { followRenames } from "@/lib/plant/identity/follow-renames.ts";
import { codesAfter, firstCodes } from "@/lib/plant/identity/renames.ts";
import { withChanges } from "@/lib/plant/rows/with-changes.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { TABLE_NAMES, TABLES } from "@/lib/plant/tables/tables.ts";
import { march, smallPlant, weekly } from "../small-plant.ts";

it("follows each row through any renames, deletions and new rows", () => {
  const code = fc.constantFrom("A", "B", "C", "D", "E");
  const steps = fc.array(fc.tuple(fc.constantFrom("rename", "rename", "replace"), code, code), {
    maxLength: 12,
  });
  fc.assert(
    fc.property(steps, (actions) => {
      const rows = new Map(["A", "B", "C"].map((each) => [each, each]));
      const renames = [];
      for (const [action, from, to] of actions) {
        if (from === to || !rows.has(from) || (rows.has(to) && action === "rename")) continue;
        rows.set(to, rows.get(from)).delete(from);
        renames.push({ number: renames.length + 1, table: "products", from, to });
      }
      const [after, first] = [codesAfter(renames), firstCodes(renames)];
      for (const [now, then] of rows)
        expect([after("products", then), first("products", now)]).toEqual([now, then]);
      const gone = ["A", "B", "C"].filter((then) => ![...rows.values()].includes(then));
      expect(gone.map((then) => after("products", then))).toEqual(gone.map((then) => `${then} (deleted)`));
      expect(after("machines", "A")).toBe("A");
    }),
    { seed: 1 },
  );
});

const levels = EXAMPLE_PLANTS.flatMap(({ id, levels: kinds }) => kinds.map((kind) => [id, kind]));

// A field that holds a code, and that `followRenames` has no rule for, fails here.
it.each(levels)("%s at the %s level is the same problem with every row renamed", (id, kind) => {
  const data = examplePlant(id, march(1));
  const groups = new Set(data.tables.products.map(({ setupGroup }) => setupGroup));
  const changes = TABLE_NAMES.filter((table) => "code" in TABLES[table].columns).flatMap((table) =>
    data.tables[table]
      .filter(({ code }) => !groups.has(code))
      .map(({ code }) => ({
        action: "change",
        table,
        key: { code },
        values: { code: `${code}~${table[0]}` },
      })),
  );
  const renamed = withChanges(data, changes);
  const { problem, context } = followRenames({ ...snapshot(data, kind), plan: null }, renamed.renames);
  expect({ problem, context }).toEqual(snapshot(renamed, kind));
});

it("tells a family from a product of the same code, also in a plan that does not list its families", () => {
  const data = smallPlant({
    families: [{ code: "F" }],
    demand: weekly("A", 10),
    products: [{ code: "A" }, { code: "B", family: "F" }],
  });
  const renamed = withChanges(data, [
    { action: "change", table: "families", key: { code: "F" }, values: { code: "Z" } },
    { action: "change", table: "products", key: { code: "A" }, values: { code: "Z" } },
  ]);
  const { problem, context } = snapshot(data, "aggregate");
  for (const families of [context.families, undefined]) {
    const followed = followRenames(
      { problem, context: { ...context, families }, plan: null },
      renamed.renames,
    );
    expect(followed.problem).toEqual(snapshot(renamed, "aggregate").problem);
    expect(followed.problem.products.map(({ id }) => id)).toEqual(["Z (product)", "Z"]);
  }
});
