import { pino, type Logger } from "pino";
import { settings } from "./settings.ts";
import { singleton } from "./singleton.ts";

/** JSON lines on standard error, which leaves standard output to what a command prints for its user. */
export function log(): Logger {
  return singleton("log", () =>
    pino(
      {
        level: settings().TAKT_LOG_LEVEL,
        timestamp: pino.stdTimeFunctions.isoTime,
        formatters: { level: (level) => ({ level }) },
        // pg attaches the whole connection to its errors.
        redact: { paths: ["err.client"], remove: true },
      },
      process.stderr,
    ),
  );
}
