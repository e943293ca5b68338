import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { z } from "zod";
import { fileFault, readDocument } from "../../lib/cli/document-files.ts";
import { parseProblem, type Problem } from "../../lib/engines/documents.ts";
import { parseInput } from "../../lib/engines/input-error.ts";

/** Groups of cases, each with its time and the best known value of each case, by path without `.json`. */
const targetsSchema = z.record(
  z.string(),
  z.object({ seconds: z.number().positive().optional(), best: z.record(z.string(), z.number()) }),
);
const TARGETS = "targets.json";

export interface Case {
  name: string;
  problem: Problem;
  group: string;
  best?: number;
  seconds?: number;
}

type Target = Pick<Case, "group" | "best" | "seconds">;

/** The problem documents below a folder, with their targets from a `targets.json` in it or in its parent. */
export function readCases(folder: string, filters: string[]): Case[] {
  const targets = readTargets(folder);
  return listDocuments(folder).flatMap((file) => {
    const name = basename(file, ".json");
    const target = targets.get(file);
    const isChosen = filters.some((filter) => `${target?.group} ${name}`.includes(filter));
    if (filters.length > 0 && !isChosen) return [];
    const problem = readDocument(file, (json) => (isProblem(json) ? parseProblem(json) : undefined));
    return problem ? [{ name, problem, group: problem.kind, ...target }] : [];
  });
}

function isProblem(json: unknown): boolean {
  return typeof json === "object" && json !== null && "kind" in json && !("status" in json);
}

function listDocuments(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".json"))
      .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
      .map((file) => resolve(folder, file));
  } catch (error) {
    throw fileFault(folder, "read", error);
  }
}

function readTargets(folder: string): Map<string, Target> {
  const home = [folder, dirname(resolve(folder))].find((place) => existsSync(join(place, TARGETS)));
  if (home === undefined) return new Map();
  const groups = readDocument(join(home, TARGETS), (json) => parseInput(targetsSchema, json));
  return new Map(
    Object.entries(groups).flatMap(([group, { seconds, best }]) =>
      Object.entries(best).map(([path, value]) => [
        resolve(home, `${path}.json`),
        { group, seconds, best: value },
      ]),
    ),
  );
}
