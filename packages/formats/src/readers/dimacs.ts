// DIMACS and PACE: a line `p KIND NODES EDGES`, comments after `c`, and nodes numbered from 1.
import { quote } from "@multiroute/graph/internal";
import { Draft } from "../draft";
import { checkCount, eachLine, errorAt, errorAtEnd, type Source } from "../text/source";
import { numberedNodeAt, wholeAt } from "./values";

/** What follows an arc's ends. Lengths and the prices of flow are not capacities or costs. */
const ARC_FIELDS: ReadonlyMap<string, readonly string[]> = new Map([
  ["max", ["capacity"]],
  ["min", ["lowerBound", "capacity", "flowPrice"]],
  ["sp", ["length"]],
  ["asn", ["flowPrice"]],
]);

interface Problem {
  readonly kind: string;
  readonly nodes: number;
  readonly edges: number;
}

function readProblem(source: Source, cells: readonly string[], line: number): Problem {
  const [, kind, ...counts] = cells;
  // A two-layer graph gives the size of each layer.
  const otherLayer = kind === "ocr" ? wholeAt(source, line, counts.splice(1, 1)[0], "a count") : 0;
  return {
    kind,
    nodes: wholeAt(source, line, counts[0], "the number of nodes") + otherLayer,
    edges: wholeAt(source, line, counts[1], "the number of edges"),
  };
}

export function readDimacs(source: Source): Draft {
  const draft = new Draft(source.name);
  const terminals = { s: [] as string[], t: [] as string[] };
  let problem: Problem | undefined;
  let terminalLine = 0;
  eachLine(source.text, (text, line) => {
    if (text === "" || /^[c#%]/.test(text)) return;
    const cells = text.split(/\s+/);
    if (!problem && cells[0] === "p") {
      problem = readProblem(source, cells, line);
      draft.numberNodes(problem.nodes, line);
      return;
    }
    if (!problem) {
      throw errorAt(
        source,
        line,
        `found ${quote(text)} before the problem line; start with a line such as "p max 4 5"`,
      );
    }
    const { kind, nodes } = problem;
    const node = (cell: string): string => numberedNodeAt(source, line, cell, 1, nodes);
    if (cells[0] === "n" || cells[0] === "v") {
      if (kind !== "max") return;
      if (cells[2] !== "s" && cells[2] !== "t") {
        throw errorAt(source, line, `cannot read ${quote(text)}; write it as "n 1 s" or "n 2 t"`);
      }
      terminals[cells[2]].push(node(cells[1]));
      terminalLine = line;
      return;
    }
    const tag = /^[ae]$/.test(cells[0]) ? cells[0] : "";
    const values = tag ? cells.slice(1) : cells;
    const fields = ARC_FIELDS.get(kind) ?? (values.length > 2 ? ["weight"] : []);
    if (values.length !== 2 + fields.length || !/^\d/.test(values[0])) {
      if (values.length < 2 + fields.length && source.text.trimEnd().endsWith(text)) {
        throw errorAtEnd(source, "the last line is incomplete");
      }
      const wanted = [tag, "FROM", "TO", ...fields.map((field) => field.toUpperCase())];
      throw errorAt(
        source,
        line,
        `cannot read ${quote(text)}; write it as ${wanted.join(" ").trim()}`,
      );
    }
    draft.addLink(
      { source: node(values[0]), target: node(values[1]), directed: tag === "a" },
      line,
    );
    fields.forEach((field, column) => {
      draft.setField(field, values[2 + column]);
    });
  });
  if (!problem) throw errorAtEnd(source, "there is no problem line");
  checkCount(source, "edges", problem.edges, draft.links.length);
  for (const from of terminals.s) {
    for (const to of terminals.t) draft.addPair({ source: from, target: to }, terminalLine);
  }
  return draft;
}
