import { InvalidArgumentError } from "commander";

export function numberArgument(text: string): number {
  const value = Number(text);
  if (text.trim() === "" || !Number.isFinite(value)) throw new InvalidArgumentError("It must be a number.");
  return value;
}

/** An unset shell variable leaves a flag empty, which as a host would mean every address. */
export function textArgument(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It must not be empty.");
  return text;
}

/** Gathers repeated `NAME=VALUE` flags. A value that reads as JSON is taken as such, and any other as text. */
export function parameterArgument(
  text: string,
  earlier: Record<string, unknown> = {},
): Record<string, unknown> {
  const [, name, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("It must look like NAME=VALUE.");
  try {
    return { ...earlier, [name]: JSON.parse(value) };
  } catch {
    return { ...earlier, [name]: value };
  }
}
