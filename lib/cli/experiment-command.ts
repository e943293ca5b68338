// PLACEHOLDER, to be replaced by its owner.
import type { Command } from "commander";
export function addExperimentCommand(_program: Command): void {}
