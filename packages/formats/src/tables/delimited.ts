// CSV, TSV and edge lists that are separated by white space.
import Papa from "papaparse";
import type { Format } from "../options";
import { CUT_SHORT, errorAt, type Source } from "../text/source";
import { COMMENT, isFromNetworkx, readSpaced } from "./spaced";
import { Table } from "./table";

const SPACES = " ";
/** In order of preference: a comma may also be a decimal mark, or part of a name. */
const SEPARATORS = ["\t", ";", "|", ","] as const;
const SAMPLE_LINES = 200;
const SEPARATOR_LINE = /^\s*"?sep=(.)"?[,;\t ]*(?=\n)/i;

const isUniform = (counts: readonly number[]): boolean => new Set(counts).size === 1;

function detectSeparator(text: string, format?: Format): string {
  const all = text
    .slice(0, 100_000)
    .replace(/(?<=^|[,;|\s])"[^"]*(""[^"]*)*"/g, "q")
    .split("\n", SAMPLE_LINES)
    .map((line) =>
      line
        .slice(0, 2000)
        .trim()
        .replace(/\s*([,;|])\s*/g, "$1"),
    )
    .filter((line) => /[^,;|\s]/.test(line));
  const uncommented = all.filter((line) => !COMMENT.test(line));
  const lines = uncommented.length > 0 ? uncommented : all;
  if (lines.length > 0 && lines.every(isFromNetworkx)) return SPACES;
  if (format === "tsv") return "\t";
  const count = (line: string, separator: string | RegExp): number =>
    line.split(separator).filter((cell) => cell !== "").length;
  const scores = SEPARATORS.map((mark) => lines.filter((line) => count(line, mark) > 1).length);
  const best = Math.max(...scores);
  const separator = SEPARATORS[scores.indexOf(best)];
  if (format === "csv") return best > 0 ? separator : ",";

  const words = lines.map((line) => count(line, /\s+/));
  const spaced = words.filter((found) => found > 1).length;
  if (best === 0 || 2 * best < spaced) return SPACES;
  // Tabs that only align words, and commas that only mark decimals, do not separate.
  if (separator === "\t") {
    const aligned = lines.some((line) => /\t\t/.test(line) || / /.test(line));
    const ragged = !isUniform(lines.map((line) => line.split("\t").length));
    return aligned && ragged && isUniform(words) ? SPACES : separator;
  }
  const decimals = lines.every((line) => /^([^\s,]+\s+){2}/.test(line) && !/\D,|,\D/.test(line));
  return separator === "," && decimals ? SPACES : separator;
}

/** Removes the spaces before an opening quote, which would make the quote part of the cell. */
function tightenQuotes(text: string, separator: string): string {
  const mark = `\\u{${separator.codePointAt(0)?.toString(16)}}`;
  const space = `[^\\S\\n${mark}]`;
  if (!new RegExp(`(^|${mark})${space}+"`, "mu").test(text)) return text;
  return text.replace(new RegExp(`(?<=^|[\\n${mark}])${space}*("[^"]*(?:""[^"]*)*")`, "gu"), "$1");
}

function readSeparated(source: Source, separator: string, table: Table): void {
  const text = source.text.includes('"') ? tightenQuotes(source.text, separator) : source.text;
  let [line, offset] = [1, 0];
  Papa.parse<string[]>(text.endsWith("\n") ? text : `${text}\n`, {
    delimiter: separator,
    newline: "\n",
    // The fast mode would split the whole text into lines before any limit applies.
    fastMode: false,
    step({ data, errors, meta }) {
      if (errors.length > 0) {
        const last = !text.trimEnd().includes("\n", offset) && errors[0].code === "MissingQuotes";
        const remedy = last
          ? CUT_SHORT
          : 'close it before the next separator, and write a quote inside a cell as ""';
        throw errorAt(source, line, `a quote is not closed; ${remedy}`);
      }
      const cells = data.map((cell) => cell.trim());
      if (separator === ",") table.commaCells[line] = cells.length;
      const marked = COMMENT.test(cells[0]);
      const alone = marked && cells.every((cell, column) => column === 0 || cell === "");
      if (!marked || !(alone || /^(#|%|\/\/)+\s/.test(cells[0]))) {
        table.add(cells, line);
      } else if (table.rows.length === 0) {
        table.comments.push({ line, cells: cells.with(0, cells[0].replace(COMMENT, "")) });
      } else if (!alone) table.commentedOut.push({ line, cells });
      for (; offset < meta.cursor; line++) offset = text.indexOf("\n", offset) + 1 || meta.cursor;
    },
  });
}

/** Splits a text into cells. Without a format, the separator is detected. */
export function readDelimited(source: Source, format?: Format): [Table, Format] {
  const stated = SEPARATOR_LINE.exec(source.text.slice(0, 1000));
  const whole = stated
    ? stated[0].replace(/[^\n]/g, "") + source.text.slice(stated[0].length)
    : source.text;
  const separator = stated?.[1] ?? detectSeparator(whole, format);
  // TNTP's tables end each row with a semicolon.
  const text = /\s/.test(separator) ? whole.replace(/(?<=[ \t]);(?=[ \t]*$)/gm, "") : whole;
  // Spreadsheets use the semicolon in the countries where a point marks thousands.
  const table = new Table(source.name, "line", separator !== ";");
  if (separator === SPACES) readSpaced({ name: source.name, text }, table);
  else readSeparated({ name: source.name, text }, separator, table);
  const detected = separator === SPACES ? "edgelist" : separator === "\t" ? "tsv" : "csv";
  return [table, format ?? detected];
}
