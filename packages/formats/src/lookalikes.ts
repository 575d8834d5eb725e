import { quote } from "@multiroute/graph";

const fold = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\u00ad\u200b-\u200f\u2060]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^0+(?=\d)|(?<=^\d+)\.0+$/g, "");

/** Warns of names that differ only in case, spacing or zeros, and so may be meant as one node. */
export function lookalikeNotes(ids: readonly string[]): string[] {
  const folded = new Map<string, string>();
  for (const id of ids) {
    const key = fold(id);
    const other = folded.get(key);
    if (other !== undefined) {
      return [
        `${quote(other)} and ${quote(id)} are different nodes; if they are one, spell them alike.`,
      ];
    }
    folded.set(key, id);
  }
  return [];
}
