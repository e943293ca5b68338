import { AppError } from "../../runtime/app-error.ts";
import { db, type Database } from "../../runtime/database.ts";
import { openLedger } from "../ledger/post-save.ts";
import type { Write } from "../rows/row-store.ts";

export interface EditOptions {
  plantId: string;
  /** The revision that the caller saw. If the plant has changed since, nothing is saved. */
  revision?: number;
  /** Joins this transaction, which its owner must roll back on an error. */
  transaction?: Database;
}

/** Runs `edit` in a transaction that holds the plant's lock, so that its checks still hold when it commits. */
export function editPlant<Result>(
  { plantId, revision, transaction }: EditOptions,
  edit: (write: Write) => Promise<Result>,
): Promise<Result> {
  const locked = async (database: Database): Promise<Result> => {
    const [plant] = await database.$queryRaw<
      { revision: number; hasLedger: boolean }[]
    >`SELECT revision, "hasLedger" FROM "Plant" WHERE id = ${plantId} FOR NO KEY UPDATE`;
    if (!plant) throw AppError.notFound("plant");
    if (revision !== undefined && revision !== plant.revision) {
      throw new AppError(
        "conflict",
        "Someone has changed this plant's data in the meantime. Look at it again before you save.",
      );
    }
    const write = { database, plantId, version: plant.revision + 1 };
    if (!plant.hasLedger) await openLedger(write);
    return edit(write);
  };
  return transaction ? locked(transaction) : db().$transaction(locked);
}
