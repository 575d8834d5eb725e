/** Bad input or usage. The message names the place, the cause and the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
}

const LONGEST_QUOTE = 60;

/** A user's value as it appears in a message: on one line, and cut short if it is long. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}

/** `1 pair`, `2 pairs`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
