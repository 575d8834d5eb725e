import type { Command } from "commander";
import { checkOutputPath, writeWhole } from "./files";
import { printable } from "./text";

export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: readonly string[];
  readonly quiet?: boolean;
}

export function addOutputOptions(command: Command): Command {
  return command
    .optionsGroup("What to write:")
    .option("--json", "print the result as JSON")
    .option(
      "--out <file>",
      "also write the result to a .json file (repeatable)",
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option("--quiet", "print no notes and no progress");
}

/** Call this before solving, so that a bad `--out` costs no work. */
export function checkOutputs(flags: OutputFlags, inputs: readonly string[]): void {
  for (const path of flags.out ?? []) checkOutputPath(path, [".json"], inputs);
}

export function printNotes(notes: readonly string[], flags: OutputFlags): void {
  if (!flags.quiet) for (const note of notes) process.stderr.write(`note: ${printable(note)}\n`);
}

/** Prints a result, and then writes its files: a disk that fails does not lose the answer. */
export async function deliver(
  result: { readonly notes: readonly string[] },
  lines: () => readonly string[],
  flags: OutputFlags,
): Promise<void> {
  const json = flags.json || flags.out ? `${JSON.stringify(result, null, 2)}\n` : "";
  printNotes(result.notes, flags);
  process.stdout.write(flags.json ? json : `${lines().join("\n")}\n`);
  for (const path of flags.out ?? []) await writeWhole(path, json);
}
