import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseProblem, type ProblemOf } from "@/lib/engines/documents.ts";
import type { Kind } from "@/lib/engines/kinds.ts";

export function examplePath(kind: Kind, name: string) {
  return fileURLToPath(new URL(`../../examples/problems/${kind}/${name}.json`, import.meta.url));
}

/** The document as it is on disk. */
export function exampleDocument(kind: Kind, name: string) {
  return JSON.parse(readFileSync(examplePath(kind, name), "utf8"));
}

export function exampleProblem<K extends Kind>(kind: K, name: string) {
  return parseProblem(exampleDocument(kind, name)) as ProblemOf<K>;
}
