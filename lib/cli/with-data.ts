import { openDatabase, type OpenDatabaseOptions } from "../runtime/open-database.ts";
import { EXIT } from "./exit-codes.ts";

export type DataFlags = Pick<OpenDatabaseOptions, "data">;

/** Runs a short command on the install's database. Ctrl-C abandons it, and leaves no embedded PostgreSQL running. */
export async function withData<Result>(
  options: OpenDatabaseOptions,
  work: () => Promise<Result>,
): Promise<Result> {
  let isInterrupted = false;
  const interrupted = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
  }).then(() => {
    isInterrupted = true;
    throw new Error("interrupted");
  });
  const opening = openDatabase(options);
  try {
    await Promise.race([opening, interrupted]);
    return await Promise.race([work(), interrupted]);
  } finally {
    await opening.then(
      (close) => close(),
      () => {},
    );
    // On a server of the user's own, the work would otherwise go on.
    if (isInterrupted) process.exit(EXIT.interrupted);
  }
}
