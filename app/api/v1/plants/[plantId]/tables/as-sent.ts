import { InputError } from "@/lib/engines/input-error.ts";

/** Rethrows an error about a list of row changes with the paths that its fields had in the request. */
export function withPathsAsSent(pathOf: (index: string) => string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.issues.map(({ path, ...issue }) => ({
        ...issue,
        path: path.replace(/^changes\[(\d+)\](\.values)?/, (_, index: string) => pathOf(index)),
      })),
    );
  };
}
