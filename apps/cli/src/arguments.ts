// Parsers of flag values. Commander puts the flag and the value in front of their messages.
import { InvalidArgumentError } from "commander";

const DECIMAL = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A parser of finite numbers, 0 or more, that pass `accepts`. */
export function numberWhere(
  accepts: (value: number) => boolean,
  wanted: string,
): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (DECIMAL.test(text) && Number.isFinite(value) && accepts(value)) return value;
    throw new InvalidArgumentError(`Use ${wanted}.`);
  };
}

export const positiveInteger: (text: string) => number = numberWhere(
  (value) => Number.isSafeInteger(value) && value >= 1,
  "a whole number that is 1 or more",
);

/** The closing section of a command's help. */
export function examples(...commands: readonly string[]): string {
  return `\nExamples:\n${commands.map((command) => `  multiroute ${command}`).join("\n")}`;
}
