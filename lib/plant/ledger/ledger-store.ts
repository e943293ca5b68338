// The ledger in PostgreSQL. A plant may have millions of lines, so the old ones are summed where they lie.
import { Prisma, type Database } from "../../runtime/database.ts";
import { groupBy } from "../groups.ts";
import { PlantClock } from "../calendar/plant-clock.ts";
import { queryJson, ROWS_AT_ONCE, type Write } from "../rows/row-store.ts";
import type { TableEdits } from "../rows/resolve-changes.ts";
import type { Row } from "../tables/tables.ts";
import type { PlantSettings } from "../tables/settings.ts";
import { TURNS, type Ledger, type LedgerLine } from "./line.ts";
import { relabelling } from "./relabel.ts";
import { openingLine, stockDate } from "./stock.ts";

const { sql, empty } = Prisma;

const COLUMNS = sql`id, product, at, turn, kind, quantity, source, "order", "formerOrder", step, units, parent`;

export interface LedgerScope {
  database: Database;
  plantId: string;
  settings: PlantSettings;
  products: readonly Row<"products">[];
  /** Whether `products` are only some of the plant's. */
  isPartial: boolean;
  /** A date. Lines before it are summed. Absent: every line is loaded. */
  since?: string;
}

export async function selectLedger(scope: LedgerScope): Promise<Ledger> {
  const { database, plantId, settings, products, isPartial, since } = scope;
  const codes = products.map(({ code }) => code);
  const lines = await queryJson<LedgerLine>(
    database,
    sql`SELECT ${COLUMNS} FROM "LedgerLine" WHERE "plantId" = ${plantId}
      ${since ? sql`AND at >= ${since}` : empty} ${isPartial ? sql`AND product = ANY(${codes}::text[])` : empty}`,
  );
  const isUndated = settings.stockDate === null && settings.planningStart === null;
  const firstRecord = isUndated ? await selectFirstRecord(database, plantId) : undefined;
  return {
    lines: since ? lines.concat(await broughtForward(scope, since, firstRecord)) : lines,
    firstRecord,
  };
}

async function selectFirstRecord(database: Database, plantId: string): Promise<string | undefined> {
  const [{ at }] = await queryJson<{ at: string | null }>(
    database,
    sql`SELECT least(
      (SELECT min(at) FROM "LedgerLine" WHERE "plantId" = ${plantId} AND turn > 0 AND kind <> 'counted'),
      (SELECT min(at) FROM progress WHERE "plantId" = ${plantId})) AS at`,
  );
  return at ?? undefined;
}

/** For each product, its latest count before `since`, the sum of the lines after that, and how far sales are settled. */
async function broughtForward(
  scope: LedgerScope,
  since: string,
  firstRecord?: string,
): Promise<LedgerLine[]> {
  const { database, plantId, settings, products } = scope;
  const codes = products.map(({ code }) => code);
  const latest = await queryJson<LedgerLine>(
    database,
    sql`SELECT line.* FROM unnest(${codes}::text[]) AS given(code), unnest(ARRAY['count', 'forecast']) AS sought(source),
      LATERAL (SELECT ${COLUMNS} FROM "LedgerLine"
        WHERE "plantId" = ${plantId} AND source = sought.source AND product = given.code AND at < ${since}
        ORDER BY at DESC, turn DESC LIMIT 1) line`,
  );
  const counts = latest.filter(({ source }) => source === "count");
  const marks = latest.flatMap((line) => (line.source === "forecast" ? { ...line, quantity: 0 } : []));
  const countsOf = groupBy(counts, ({ product }) => product);
  const date = stockDate({
    settings,
    tables: { progress: [] },
    ledger: { lines: [], firstRecord },
    clock: new PlantClock(settings.timeZone),
    start: Date.now(),
  });
  const anchors = products.map((product) => {
    const own = countsOf.get(product.code) ?? [];
    const opening = openingLine(product, date, own);
    return opening && !(own[0]?.at > opening.at) ? opening : own[0];
  });
  const sums = await queryJson<{ product: string; quantity: number }>(
    database,
    sql`SELECT anchor.product, total.quantity
      FROM unnest(${codes}::text[], ${anchors.map(({ at }) => at)}::text[], ${anchors.map(({ turn }) => turn)}::int[])
        AS anchor(product, at, turn),
      LATERAL (SELECT sum(quantity) AS quantity FROM "LedgerLine" line
        WHERE "plantId" = ${plantId} AND line.product = anchor.product
          AND (line.at, line.turn) > (anchor.at, anchor.turn) AND line.at < ${since}) total
      WHERE total.quantity <> 0`,
  );
  const forward = sums.map(({ product, quantity }): LedgerLine => {
    return {
      product,
      quantity,
      at: `${since}T00:00`,
      turn: TURNS.forward,
      kind: "made",
      source: "forward",
      order: null,
    };
  });
  return counts.concat(marks, forward);
}

/** As `relabelled` does in memory. */
export async function relabelLines(
  { database, plantId }: Write,
  edits: readonly TableEdits[],
): Promise<void> {
  const [products, orders] = [relabelling(edits, "products"), relabelling(edits, "orders")];
  const lines = sql`"LedgerLine"`;
  const columns = [
    [sql`product`, products, sql`DELETE FROM ${lines}`],
    [sql`parent`, products, sql`UPDATE ${lines} SET parent = NULL`],
    [sql`"order"`, orders, sql`UPDATE ${lines} SET "formerOrder" = "order", "order" = NULL`],
  ] as const;
  for (const [column, { renamed, deleted }, onDelete] of columns) {
    if (deleted.size > 0)
      await database.$executeRaw`${onDelete} WHERE "plantId" = ${plantId} AND ${column} = ANY(${[...deleted]}::text[])`;
    if (renamed.size === 0) continue;
    await database.$executeRaw`UPDATE "LedgerLine" SET ${column} = code.new
      FROM unnest(${[...renamed.keys()]}::text[], ${[...renamed.values()]}::text[]) AS code(old, new)
      WHERE "plantId" = ${plantId} AND ${column} = code.old`;
  }
}

/** Stores the difference between lines as they were loaded and as they were posted. */
export async function saveLines({ database, plantId }: Write, loaded: Ledger, posted: Ledger): Promise<void> {
  const [before, after] = [new Set(loaded.lines), new Set(posted.lines)];
  const ids = loaded.lines.flatMap((line) => (after.has(line) ? [] : String(line.id)));
  if (ids.length > 0)
    await database.$executeRaw`DELETE FROM "LedgerLine" WHERE id = ANY(${ids}::text[]::bigint[])`;
  const added = posted.lines.filter((line) => !before.has(line));
  for (let first = 0; first < added.length; first += ROWS_AT_ONCE) {
    const json = JSON.stringify(added.slice(first, first + ROWS_AT_ONCE));
    await database.$executeRaw`INSERT INTO "LedgerLine" ("plantId", product, at, turn, kind, quantity, source, "order", step, units, parent)
      SELECT ${plantId}, * FROM json_to_recordset(${json}::text::json)
        AS given(product text, at text, turn int, kind text, quantity float8, source text, "order" text,
          step int, units float8, parent text)`;
  }
  if (added.length >= 1000) await database.$executeRaw`ANALYZE (SKIP_LOCKED) "LedgerLine"`;
}
