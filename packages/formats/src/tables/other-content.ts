// Any text with two words on each line would do as an edge list, so what is plainly something else
// is turned away first.
import { quote } from "@multiroute/graph/internal";
import { AXIS_NAMES, type NameTest, named } from "../field-names";
import { looksNumeric } from "../text/numbers";
import { namedEnds } from "./end-names";
import { SAMPLE_ROWS } from "./header";
import { type Cell, filledCount, mode, type Row, type Table } from "./table";

const isNodeName = named("node id nodeid name");
const isSentence = (cell: Cell): boolean => /(\S+\s+){5}/.test(String(cell).slice(0, 200));

export function refuseOtherContent(table: Table): void {
  const sample = table.rows.slice(0, SAMPLE_ROWS);
  const width = mode(sample.map(filledCount));
  const ofWidth = sample.filter((row) => filledCount(row) === width);
  const regular = !table.spaced || 2 * ofWidth.length > sample.length;
  const headed = [...sample, ...table.comments].some((row) => namedEnds(row)?.weak === false);
  if (sample.length === 0 || (headed && regular)) return;

  const [first] = sample;
  const joined = ({ cells }: Row): boolean =>
    cells.length === 1 && /\S[,;\t]\S/.test(`${cells[0]}`);
  if (sample.length > 1 && sample.every(joined)) {
    throw table.error(
      first,
      `the whole row is one cell, ${quote(first.cells[0])}; split it into columns (Text to Columns in a spreadsheet), or remove the quotes around each line`,
    );
  }
  const has = (test: NameTest): boolean => first.cells.some((cell) => test(String(cell)));
  if (has(isNodeName) && AXIS_NAMES.some((axes) => axes.every(has))) {
    throw table.error(
      first,
      "this is a table of nodes; give the links as the network, and this file with --nodes",
    );
  }
  const isProse = ({ cells }: Row): boolean =>
    table.spaced
      ? cells.filter((cell) => /\p{L}/u.test(String(cell))).length >
        (cells.some(looksNumeric) ? 5 : 2)
      : cells.slice(0, 2).some(isSentence);
  if (2 * sample.filter(isProse).length > sample.length) {
    throw table.error(
      first,
      `found ${quote(first.cells.join(" "))}, which starts no known format; check the file, name its format with --format, or head its columns "source" and "target"`,
    );
  }
}
