// One PostgreSQL cluster on disk: making it, and starting and stopping its server.
import { spawn, spawnSync, type SpawnOptions } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  chownSync,
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../engines/input-error.ts";
import { findBinaries, majorVersion } from "./binaries.ts";

export const SUPERUSER = "takt";
const NOBODY = 65_534;
const PASSWORD_FILE = "takt-password";
const STOP_MS = 30_000;

export interface Postmaster {
  pid: number;
  port: number;
}

export class Cluster {
  readonly logFile: string;
  readonly folder: string;

  constructor(private readonly dataFolder: string) {
    this.folder = join(dataFolder, "postgres");
    this.logFile = join(dataFolder, "postgres.log");
  }

  password(): string {
    return readFileSync(join(this.folder, PASSWORD_FILE), "utf8");
  }

  /** The server's `cluster_name`. It stays when the folder is moved, and differs in a copy. */
  name(): string {
    return `takt-${statSync(this.folder, { bigint: true }).ino}`;
  }

  /** The cluster appears whole or not at all, even if two commands make it at once or one is killed. */
  createIfMissing(): void {
    if (existsSync(this.folder)) return;
    mkdirSync(this.dataFolder, { recursive: true, mode: 0o711 });
    const partial = mkdtempSync(`${this.folder}.partial-`);
    const scratch = mkdtempSync(join(tmpdir(), "takt-"));
    try {
      const password = randomBytes(24).toString("base64url");
      const passwordFile = join(scratch, PASSWORD_FILE);
      writeFileSync(passwordFile, password);
      if (isRoot()) for (const path of [partial, scratch, passwordFile]) chownSync(path, NOBODY, NOBODY);
      const { program, directory, options } = this.command("initdb", partial);
      const flags = [
        `--pgdata=${directory}`,
        `--username=${SUPERUSER}`,
        `--pwfile=${passwordFile}`,
        "--auth=scram-sha-256",
        "--encoding=UTF8",
        "--locale=C",
        "--locale-provider=builtin",
        "--builtin-locale=C.UTF-8",
      ];
      const { status, stderr, error } = spawnSync(program, flags, { ...options, encoding: "utf8" });
      if (status !== 0) throw new Error(`PostgreSQL could not make its files: ${error?.message ?? stderr}`);
      writeFileSync(join(partial, PASSWORD_FILE), password, { mode: 0o600, flush: true });
      const { uid, gid } = statSync(partial);
      if (isRoot()) chownSync(join(partial, PASSWORD_FILE), uid, gid);
      renameSync(partial, this.folder);
    } catch (error) {
      if (!existsSync(this.folder)) throw error;
    } finally {
      for (const folder of [partial, scratch]) rmSync(folder, { recursive: true, force: true });
    }
  }

  /** PostgreSQL cannot open the files of another major version. */
  checkVersion(): void {
    const written = readFileSync(join(this.folder, "PG_VERSION"), "utf8").trim();
    if (written === majorVersion()) return;
    throw InputError.at(
      "--data",
      `${this.folder} was written by PostgreSQL ${written}, and this Takt has ${majorVersion()}. Run \`takt backup\` with the Takt that wrote it, then \`takt restore\` with this one into a new folder`,
    );
  }

  /** The server that runs on this cluster, whoever started it. */
  running(): Postmaster | undefined {
    const recorded = this.recorded();
    return recorded && isPostgres(recorded.pid) ? recorded : undefined;
  }

  /** Resolves when the server exits. It has its own process group, so that Ctrl-C does not reach it first. */
  start(port: number, parameters: Record<string, string>): Promise<void> {
    const stale = this.recorded();
    if (stale && !isPostgres(stale.pid)) rmSync(join(this.folder, "postmaster.pid"), { force: true });
    const all = {
      listen_addresses: "127.0.0.1",
      port,
      unix_socket_directories: "",
      cluster_name: this.name(),
      ...parameters,
    };
    const flags = Object.entries(all).map(([name, value]) => `--${name}=${value}`);
    const { program, directory, options } = this.command("postgres", this.folder);
    const output = openSync(this.logFile, "a", 0o600);
    const server = spawn(program, ["-D", directory, ...flags], {
      ...options,
      detached: true,
      stdio: ["ignore", output, output],
    });
    closeSync(output);
    server.unref();
    return new Promise((resolve) => server.once("exit", () => resolve()).once("error", () => resolve()));
  }

  async stop(): Promise<void> {
    const server = this.running();
    if (!server) return;
    // SIGINT is PostgreSQL's fast shutdown: it ends open sessions and writes a checkpoint.
    process.kill(server.pid, "SIGINT");
    const deadline = Date.now() + STOP_MS;
    while (isPostgres(server.pid) && Date.now() < deadline) await sleep(20);
  }

  private recorded(): Postmaster | undefined {
    try {
      const [pid, , , port] = readFileSync(join(this.folder, "postmaster.pid"), "utf8")
        .split("\n")
        .map(Number);
      return pid > 0 ? { pid, port } : undefined;
    } catch {
      return undefined;
    }
  }

  /**
   * PostgreSQL refuses to run as root, so root runs it as the folder's owner, who may not be allowed through the
   * folders above. The process enters the folder while it is still root, and then names it without that path.
   */
  private command(name: string, cwd: string): { program: string; directory: string; options: SpawnOptions } {
    const { uid, gid } = statSync(cwd);
    if (isRoot() && uid === 0) {
      throw new Error(`PostgreSQL cannot use files that root owns. Run: chown -R ${NOBODY}:${NOBODY} ${cwd}`);
    }
    const env = { NODE_ENV: process.env.NODE_ENV, PATH: process.env.PATH, LC_ALL: "C", TZ: "UTC" };
    return {
      program: join(findBinaries(this.dataFolder, isRoot()), name),
      directory: isRoot() && process.platform === "linux" ? "/proc/self/cwd" : cwd,
      options: { cwd, env, ...(isRoot() && { uid, gid }) },
    };
  }
}

function isRoot(): boolean {
  return process.getuid?.() === 0;
}

/** After a crash, the recorded id may belong to a zombie, or to another program since a reboot. */
function isPostgres(pid: number): boolean {
  try {
    if (process.platform !== "linux") return process.kill(pid, 0);
    return /^\d+ \(postgres\) [^ZX]/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
