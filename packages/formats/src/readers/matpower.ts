// MATPOWER and PGLib cases. A case is a MATLAB program; its matrices are read, and nothing is run.
import { counted, quote } from "@multiroute/graph/internal";
import { Draft } from "../draft";
import { LIMITS, tooMany } from "../limits";
import { plainNumber } from "../text/numbers";
import { eachLine, errorAt, errorAtEnd, type Source } from "../text/source";
import { finiteAt, wholeAt } from "./values";

interface Row {
  readonly text: string;
  readonly line: number;
}

const BUS_TYPE = 1;
const ISOLATED_BUS = 4;
const STATUS = 10;
const BRANCH_FIELDS = { rateA: 5, rateB: 6, rateC: 7, r: 2, x: 3, b: 4 } as const;
const WANTED = /^(bus|branch|bus_name|dcline)$/;

/** The rows of the wanted matrices and cell arrays, by name. */
function readMatrices(source: Source, notes: string[]): Map<string, Row[]> {
  const matrices = new Map<string, Row[]>();
  let open: { name: string; line: number; rows?: Row[] } | undefined;
  let inComment = false;
  let carried = "";
  eachLine(source.text, (whole, line) => {
    if (whole === "%{" || whole === "%}") inComment = whole === "%{";
    if (inComment) return;
    let text = carried + whole.replace(/('[^']*')|[%#].*/g, "$1");
    const continues = text.includes("'") ? -1 : text.indexOf("...");
    carried = continues >= 0 && continues < 10_000 ? `${text.slice(0, continues)} ` : "";
    if (carried) return;
    if (!open) {
      if (/^(\w+\.)?branch\s*\(.*\)\s*=/.test(text)) {
        notes.push(
          `Did not run line ${line}, which changes the branches; savecase writes a case with such changes applied.`,
        );
      }
      const start = /^(?:\w+\.)?(\w+)\s*=\s*[[{]/.exec(text);
      if (!start) return;
      open = { name: start[1], line, rows: WANTED.test(start[1]) ? [] : undefined };
      if (open.rows) matrices.set(open.name, open.rows);
      text = text.slice(start[0].length);
    }
    for (const [part] of text.matchAll(/'[^']*(?:''[^']*)*'|[\]}]|[^;'\]}]+/g)) {
      if (part === "]" || part === "}") {
        open = undefined;
        return;
      }
      if (!open.rows || !/[^\s,]/.test(part)) continue;
      if (open.rows.push({ text: part.trim(), line }) > LIMITS.items)
        throw tooMany(source.name, "rows");
    }
  });
  if (open) throw errorAtEnd(source, `${quote(open.name)} from line ${open.line} is not closed`);
  return matrices;
}

/** Visits the cells of each row of a matrix, which must be rectangular. */
function eachRow(
  source: Source,
  rows: readonly Row[],
  least: number,
  visit: (cells: string[], line: number, index: number) => void,
): void {
  let width: number | undefined;
  rows.forEach(({ text, line }, index) => {
    const cells = text.match(/[^\s,]+/g) ?? [];
    width ??= Math.max(cells.length, least);
    if (cells.length !== width) {
      throw errorAt(
        source,
        line,
        `this row has ${counted(cells.length, "value")} in place of ${width}; give every row all of its columns`,
      );
    }
    visit(cells, line, index);
  });
}

export function readMatpower(source: Source): Draft {
  const draft = new Draft(source.name);
  draft.name = /^[ \t]*function\s+\w+\s*=\s*(\w+)/m.exec(source.text)?.[1];
  draft.capacity = { field: "rateA", guess: true };
  const matrices = readMatrices(source, draft.notes);
  const [buses, branches] = ["bus", "branch"].map((name) => {
    const rows = matrices.get(name);
    if (rows) return rows;
    throw errorAtEnd(source, `there is no matrix mpc.${name}`);
  });
  const names = matrices.get("bus_name") ?? [];
  const isolated = new Set<string>();
  eachRow(source, buses, BUS_TYPE + 1, (cells, line, index) => {
    const id = String(wholeAt(source, line, cells[0], "the bus number"));
    const name = names.length === buses.length ? names[index].text.slice(1, -1) : undefined;
    draft.addNode({ id, label: name?.replaceAll("''", "'").replace(/\s+/g, " ").trim() }, line);
    if (plainNumber(cells[BUS_TYPE]) === ISOLATED_BUS) isolated.add(id);
  });
  eachRow(source, branches, STATUS + 1, (cells, line, index) => {
    const [from, to] = [cells[0], cells[1]].map((cell) =>
      String(wholeAt(source, line, cell, "a bus")),
    );
    const inService = finiteAt(source, line, cells[STATUS], "the status") !== 0;
    if (!inService || isolated.has(from) || isolated.has(to)) return;
    draft.addLink({ id: `e${index}`, source: from, target: to }, line);
    for (const [field, column] of Object.entries(BRANCH_FIELDS)) {
      const value = cells[column];
      const unrated = field.startsWith("rate") && (plainNumber(value) === 0 || value === "Inf");
      draft.setField(field, unrated ? undefined : value);
    }
  });
  const [out, dcLines] = [branches.length - draft.links.length, matrices.get("dcline")?.length];
  if (out > 0) draft.notes.push(`Left out the branches that are out of service (${out}).`);
  if (dcLines) draft.notes.push(`Left out ${counted(dcLines, "DC line")}: only branches are read.`);
  return draft;
}
