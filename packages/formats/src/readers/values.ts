// Checks of single values in a line of text.
import { quote } from "@multiroute/graph/internal";
import { plainNumber } from "../text/numbers";
import { errorAt, type Source } from "../text/source";

export function finiteAt(source: Source, line: number, text: string, what: string): number {
  const value = plainNumber(text);
  if (Number.isFinite(value)) return value;
  throw errorAt(source, line, `${what} is ${quote(text)}; use a finite number, such as 2.5`);
}

export function wholeAt(source: Source, line: number, text: string, what: string): number {
  const value = plainNumber(text);
  if (Number.isSafeInteger(value) && value >= 0) return value;
  const found = text === undefined ? "missing" : quote(text);
  throw errorAt(source, line, `${what} is ${found}; use a whole number that is 0 or more`);
}

/** The id of a node in a format that numbers its nodes from `first` to `last`. */
export function numberedNodeAt(
  source: Source,
  line: number,
  text: string,
  first: number,
  last: number,
): string {
  const node = wholeAt(source, line, text, "a node");
  if (node >= first && node <= last) return String(node);
  throw errorAt(
    source,
    line,
    `unknown node ${quote(text)}; the file declares nodes ${first} to ${last}, so correct the node or that count`,
  );
}
