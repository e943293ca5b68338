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
      process.stderr.isTTY ? { write: (line) => process.stderr.write(forTerminal(line)) } : process.stderr,
    ),
  );
}

function forTerminal(line: string): string {
  const {
    level,
    time,
    msg,
    err,
    pid: _pid,
    hostname: _hostname,
    ...fields
  } = JSON.parse(line) as Record<string, unknown>;
  const details = Object.entries(fields).map(([name, value]) => ` ${name}=${JSON.stringify(value)}`);
  const cause = err ? `\n${(err as Error).stack ?? JSON.stringify(err)}` : "";
  return `${new Date(String(time)).toTimeString().slice(0, 8)} ${level} ${msg}${details.join("")}${cause}\n`;
}
