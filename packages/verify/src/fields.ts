// A result comes from a file, so every field is checked as it is read.
import { Fault } from "./report";

export type Fields = Readonly<Record<string, unknown>>;

export function wrong(value: unknown, place: string, wanted: string): Fault {
  const shown = typeof value === "number" ? String(value) : JSON.stringify(value)?.slice(0, 60);
  return new Fault(`${place} is ${shown ?? "missing"}, but must be ${wanted}.`);
}

export function readFields(value: unknown, place: string): Fields {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Fields;
  throw wrong(value, place, "an object");
}

export function readList(value: unknown, place: string): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw wrong(value, place, "a list");
}

export function readAmount(value: unknown, place: string): number {
  if (typeof value === "number" && value >= 0 && value < Infinity) return value;
  throw wrong(value, place, "a finite number that is 0 or more");
}

export function readWhole(value: unknown, place: string, least: number, most = Infinity): number {
  const whole = typeof value === "number" && Number.isInteger(value);
  if (whole && value >= least && value <= most) return value;
  const range = most === Infinity ? `that is ${least} or more` : `from ${least} to ${most}`;
  throw wrong(value, place, `a whole number ${range}`);
}

export function readChoice<Choice extends string | number>(
  value: unknown,
  place: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  throw wrong(value, place, choices.map((candidate) => JSON.stringify(candidate)).join(" or "));
}
