// Generates the Prisma client when the schema has changed. No install script is needed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const output = join(root, "lib/runtime/generated");
const stamp = join(output, "schema.sha256");

const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined);

export function generateClient() {
  const require = createRequire(import.meta.url);
  const schema = join(root, "prisma/schema");
  const hash = createHash("sha256").update(require("prisma/package.json").version);
  for (const file of fs.readdirSync(schema).sort()) hash.update(read(join(schema, file)));
  const digest = hash.digest("hex");
  if (read(stamp) === digest) return;

  // Prisma empties its output folder first, which would break any command that is running. So it works on a copy.
  const scratch = join(root, "node_modules/.cache", `takt-prisma-${process.pid}`);
  try {
    fs.cpSync(schema, join(scratch, "prisma/schema"), { recursive: true });
    const cli = join(dirname(require.resolve("prisma/package.json")), "build/index.js");
    const { status, stderr } = spawnSync(
      process.execPath,
      [cli, "generate", "--no-hints", "--schema", join(scratch, "prisma/schema")],
      { cwd: root, encoding: "utf8", env: { ...process.env, CHECKPOINT_DISABLE: "1" } },
    );
    if (status !== 0) {
      if (!fs.existsSync(stamp)) throw new Error(`The database client could not be generated:\n${stderr}`);
      return console.error(`The database client is out of date, because its schema is not valid:\n${stderr}`);
    }
    moveChangedFiles(join(scratch, "lib/runtime/generated"));
    fs.writeFileSync(stamp, digest);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function moveChangedFiles(from) {
  const sources = (folder) =>
    fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const fresh = sources(from);
  for (const file of fresh) {
    if (read(join(from, file)) === read(join(output, file))) continue;
    fs.mkdirSync(dirname(join(output, file)), { recursive: true });
    fs.copyFileSync(join(from, file), join(output, `${file}.${process.pid}`));
    fs.renameSync(join(output, `${file}.${process.pid}`), join(output, file));
  }
  for (const file of sources(output))
    if (!fresh.includes(file)) fs.rmSync(join(output, file), { force: true });
}
