// PLACEHOLDER, to be replaced by its owner.
import type { Command } from "commander";
export function addServerCommands(_program: Command): void {}
