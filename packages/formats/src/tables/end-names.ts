// The headers that people give to the two ends of a link or a pair.
import { keyOf } from "../field-names";
import type { Row } from "./table";

const THING =
  "node|vertex|site|bus|city|town|router|switch|station|substation|zone|location|place|device|host|pop|endpoint|end|point|side|knoten|ort|stadt|standort|noeud|ville|nodo";
const FILLER = `(?:${THING}|id|name|no|nr|number|code|label)*`;

const pattern = (cores: string): RegExp => new RegExp(`^${FILLER}(?:${cores})${FILLER}$`);

const SOURCES = "source|src|from|origin|orig|start|init|tail|von|quelle|origine|origen|depart";
const TARGETS = "target|tgt|dst|dest|destination|to|end|term|head|nach|ziel|destino|arrivee";

/** In order of preference. Weak names could also be the names of nodes. */
const FAMILIES: readonly { source: RegExp; target: RegExp; weak: boolean }[] = [
  ["source|src", "target|tgt|dst|dest|destination"],
  ["from", "to"],
  ["origin|orig", "destination|dest"],
  [SOURCES, TARGETS],
  ["source|s", "sink|t"],
  ["a", "b|z"],
  ["1|one|first", "2|two|second"],
  ["u|i|o|f|de|left|parent|upstream", "v|j|d|t|a|vers|right|child|downstream"],
].map(([source, target], rank) => ({
  source: pattern(source),
  target: pattern(target),
  weak: rank > 3,
}));

const LONGEST_KEY = 40;

export interface NamedEnds {
  readonly columns: readonly [number, number];
  readonly weak: boolean;
  /** Whether other columns had such names too. */
  readonly contested: boolean;
}

export function namedEnds(row: Row): NamedEnds | undefined {
  const keys = row.cells.map((cell) => (/^[\d.,]*$/.test(String(cell)) ? "" : keyOf(String(cell))));
  // Of "source_id" and "source_name", the id tells nodes apart.
  const rank = (column: number): number => Number(/(name|label)$/.test(keys[column]));
  const matching = (test: RegExp): number[] =>
    keys
      .flatMap((key, column) => (key.length <= LONGEST_KEY && test.test(key) ? [column] : []))
      .sort((a, b) => rank(a) - rank(b));
  for (const { source, target, weak } of FAMILIES) {
    const [sources, targets] = [matching(source), matching(target)];
    if (sources.length === 0 || targets.length === 0 || sources[0] === targets[0]) continue;
    const contested = sources.length + targets.length > 2;
    return { columns: [sources[0], targets[0]], weak, contested };
  }
  return undefined;
}

/** Two other columns whose names also fit ends, as "Site A" and "Site B" beside "Start" and "End". */
export function rivalEnds(row: Row, taken: NamedEnds): NamedEnds | undefined {
  const cells = row.cells.map((cell, column) => (taken.columns.includes(column) ? "" : cell));
  return namedEnds({ line: row.line, cells });
}

const THING_NAME = new RegExp(`^(${THING})s?(\\d|[a-z])?$`);

/** Whether a cell is a word for a node, such as `City` or `Router 1`. */
export const namesAThing = (cell: string): boolean => THING_NAME.test(keyOf(cell));
