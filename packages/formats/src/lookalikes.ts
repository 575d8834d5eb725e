import { quote } from "@multiroute/graph";

function fold(name: string): string {
  if (/^[1-9]\d*$/.test(name)) return name;
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\p{Cf}|[*"]/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^0+(?=\d)|\.0*$|[,;:]$/g, "");
}

/** Warns of names that differ only in case, spacing, zeros or a stray mark, and so may be meant as one node. */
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
