import type { z } from "zod";

export interface InputIssue {
  /** Where the fault is, as in `orders[3].operations[0].pin`; empty for the input as a whole. */
  path: string;
  message: string;
  /** For the faults that a program may want to tell from others, such as `unknown-reference`. */
  code?: string;
}

const MOST_ISSUES = 50;

/** Input that its sender must correct: exit 2 on the command line, 400 over HTTP. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly issues: InputIssue[];

  constructor(issues: InputIssue[]) {
    const shown = issues.slice(0, MOST_ISSUES);
    const lines = shown.map(({ path, message }) => (path ? `${path}: ${message}` : message));
    if (issues.length > shown.length) lines.push(`and ${issues.length - shown.length} more`);
    super(lines.join("\n"));
    this.issues = shown;
  }

  static at(path: string, message: string): InputError {
    return new InputError([{ path, message }]);
  }
}

export function formatPath(path: readonly PropertyKey[]): string {
  const parts = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return parts.join("").replace(/^\./, "");
}

/** Validates `input`, or throws an InputError with the path of each bad field below `root`. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  root: readonly PropertyKey[] = [],
): z.output<Schema> {
  const result = schema.safeParse(input, { error: inPlainWords });
  if (result.success) return result.data;
  throw new InputError(result.error.issues.flatMap((issue) => describe(issue, root)));
}

const TYPE_NAMES: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};
const COUNTED: Record<string, string> = { string: "character", array: "item" };

/** For the faults that a schema has no words of its own for. Undefined leaves zod's. */
function inPlainWords(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "invalid_type") {
    if (issue.input === undefined) return "is required";
    return TYPE_NAMES[issue.expected] && `must be ${TYPE_NAMES[issue.expected]}`;
  }
  if (issue.code === "invalid_value") {
    const values = issue.values.map((value) => JSON.stringify(value)).join(", ");
    return issue.input === undefined
      ? "is required"
      : `must be ${issue.values.length > 1 ? "one of " : ""}${values}`;
  }
  if (issue.code !== "too_small" && issue.code !== "too_big") return undefined;
  const [limit, inclusive, exclusive] =
    issue.code === "too_small" ? [issue.minimum, "at least", "above"] : [issue.maximum, "at most", "below"];
  const noun = COUNTED[issue.origin];
  if (!noun) return `must be ${issue.inclusive ? inclusive : exclusive} ${limit}`;
  if (issue.code === "too_small" && limit === 1 && !issue.exact) return "must not be empty";
  return `must have ${issue.exact ? "exactly" : inclusive} ${limit} ${noun}${limit === 1 ? "" : "s"}`;
}

function describe(issue: z.core.$ZodIssue, root: readonly PropertyKey[]): InputIssue[] {
  const path = [...root, ...issue.path];
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({ path: formatPath([...path, key]), message: "unknown field" }));
  }
  if (issue.code === "invalid_union") {
    // A series is a number or a list: report the fault inside the form that the sender chose.
    const chosen = issue.errors.filter((faults) =>
      faults.some((fault) => fault.path.length > 0 || fault.code !== "invalid_type"),
    );
    if (chosen.length === 1) return chosen[0].flatMap((fault) => describe(fault, path));
  }
  return [{ path: formatPath(path), message: issue.message }];
}
