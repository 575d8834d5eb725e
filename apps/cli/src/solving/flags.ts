import type { Command } from "commander";
import { numberWhere } from "../arguments";

export interface SolveFlags {
  readonly solver: string;
  readonly timeLimit?: number;
}

/** `defaultLimit` tells the user how long the command runs without `--time-limit`. */
export function addSolveOptions(command: Command, defaultLimit: string): Command {
  return command
    .optionsGroup("How to solve:")
    .option("--solver <name>", "highs, glpk, or the path or name of a plug-in module", "highs")
    .option(
      "--time-limit <seconds>",
      `stop then, with the best answer so far (default: ${defaultLimit})`,
      numberWhere(() => true, "a number of seconds that is 0 or more"),
    );
}
