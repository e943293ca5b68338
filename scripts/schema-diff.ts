// Compares a database with the Prisma schema, using the WebAssembly build of Prisma's schema engine.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import pg from "pg";
import { packagePath } from "../lib/runtime/paths.ts";

interface Bindings extends WebAssembly.ModuleImports {
  __wbg_set_wasm(exports: WebAssembly.Exports): void;
}

const OID = { char: 18, text: 25, nameArray: 1003, textArray: 1009 };

/** The engine reads the catalogue, which has two types that Prisma's adapter does not know. */
class CatalogueAdapter extends PrismaPg {
  private isChar: boolean[] = [];

  constructor(pool: pg.Pool) {
    super(pool);
    pool.on("connect", (client) =>
      client.connection.prependListener("rowDescription", ({ fields }: { fields: pg.FieldDef[] }) => {
        this.isChar = fields.map((field) => field.dataTypeID === OID.char);
        for (const field of fields) {
          if (field.dataTypeID === OID.char) field.dataTypeID = OID.text;
          if (field.dataTypeID === OID.nameArray) field.dataTypeID = OID.textArray;
        }
      }),
    );
  }

  override async connect(): ReturnType<PrismaPg["connect"]> {
    const adapter = await super.connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (query) => {
      const result = await queryRaw(query);
      const columnTypes = result.columnTypes.map((type, column) =>
        this.isChar[column] ? ColumnTypeEnum.Character : type,
      );
      return { ...result, columnTypes };
    };
    return adapter;
  }
}

const Engine = await loadEngine();

/** The SQL that would bring the database up to the schema; empty when they agree. */
export async function schemaDiff(url: string): Promise<string> {
  const folder = packagePath("prisma", "schema");
  const files = readdirSync(folder).map((path) => ({
    path,
    content: readFileSync(join(folder, path), "utf8"),
  }));
  const pool = new pg.Pool({ connectionString: url, max: 1 });
  try {
    const engine = await Engine.new(
      { datamodels: files.map(({ path, content }) => [path, content]) },
      () => {},
      bindMigrationAwareSqlAdapterFactory(new CatalogueAdapter(pool)),
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: folder },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? "" : (stdout ?? "");
  } finally {
    await pool.end();
  }
}

/** The package expects a bundler to import its WebAssembly, so this does the bundler's part. */
async function loadEngine(): Promise<typeof SchemaEngine> {
  const folder = dirname(createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm"));
  const bindings = await import("@prisma/schema-engine-wasm/schema_engine_bg");
  const glue = bindings as unknown as Bindings;
  const { instance } = await WebAssembly.instantiate(readFileSync(join(folder, "schema_engine_bg.wasm")), {
    "./schema_engine_bg.js": glue,
  });
  Object.assign(globalThis, {
    PRISMA_WASM_PANIC_REGISTRY: {
      set_message(message: string): never {
        throw new Error(`Prisma's schema engine panicked: ${message}`);
      },
    },
  });
  glue.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return bindings.SchemaEngine as unknown as typeof SchemaEngine;
}
