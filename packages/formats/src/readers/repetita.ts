// REPETITA: sections that start with a name and a count, then a line of column names. Links and
// demands name a node by its position.
import { quote } from "@multiroute/graph/internal";
import { Draft } from "../draft";
import { checkCount, eachLine, errorAt, errorAtEnd, type Source } from "../text/source";
import { finiteAt, numberedNodeAt, wholeAt } from "./values";

const COLUMNS: Readonly<Record<string, readonly string[]>> = {
  NODES: ["label", "x", "y"],
  EDGES: ["label", "src", "dest", "weight", "bw", "delay"],
  DEMANDS: ["label", "src", "dest", "bw"],
};

/** Reads a graph file, a demand file, or the two joined. */
function readSections(source: Source, needed: string): Draft {
  const draft = new Draft(source.name);
  draft.capacity = { field: "bw", guess: false };
  draft.looseIds = true;
  const seen = new Set<string>();
  let [section, announced, found] = ["", 0, 0];
  let columns: readonly string[] = [];

  const namesColumns = (names: readonly string[]): boolean =>
    section !== "" &&
    columns.every((name) => /^(weight|delay)$/.test(name) || names.includes(name));

  const addRecord = (cells: readonly string[], line: number): void => {
    const cell = (name: string): string => cells[columns.indexOf(name)];
    const node = (name: string): string =>
      seen.has("NODES")
        ? numberedNodeAt(source, line, cell(name), 0, draft.nodes.length - 1)
        : String(wholeAt(source, line, cell(name), "a node"));
    const number = (name: string): number => finiteAt(source, line, cell(name), `"${name}"`);
    if (section === "NODES") {
      draft.addNode({ id: String(found), label: cells[0], x: number("x"), y: number("y") }, line);
    } else if (section === "EDGES") {
      draft.addLink(
        { id: cells[0], source: node("src"), target: node("dest"), directed: true },
        line,
      );
      for (const name of columns)
        if (!/^(label|src|dest)$/.test(name)) draft.setField(name, cell(name));
    } else draft.addPair({ source: node("src"), target: node("dest"), demand: number("bw") }, line);
    found++;
  };

  eachLine(source.text, (text, line) => {
    if (text === "" || text.startsWith("#")) return;
    const cells = text.split(/\s+/);
    if (cells.length === 2 && Object.hasOwn(COLUMNS, cells[0])) {
      if (found !== announced) {
        throw errorAt(
          source,
          line,
          `${section} announces ${announced} lines, but has ${found}; correct the count`,
        );
      }
      [section, found, columns] = [cells[0], 0, COLUMNS[cells[0]]];
      announced = wholeAt(source, line, cells[1], `the count of ${section}`);
      seen.add(section);
    } else if (found === 0 && cells[0] === "label" && namesColumns(cells)) columns = cells;
    else if (cells.length === columns.length) addRecord(cells, line);
    else if (section !== "" && source.text.trimEnd().endsWith(text)) {
      throw errorAtEnd(source, "the last line is incomplete");
    } else {
      const wanted = section === "" ? "NODES and their count" : columns.join(" ");
      throw errorAt(source, line, `cannot read ${quote(text)}; write it as ${wanted}`);
    }
  });
  checkCount(source, section.toLowerCase(), announced, found);
  if (needed === "EDGES" && !seen.has("NODES") && seen.has("DEMANDS")) {
    throw errorAt(
      source,
      1,
      "this is a demand file; give the .graph file as the network, and this one with --pairs",
    );
  }
  if (!seen.has(needed)) throw errorAtEnd(source, `there is no ${needed} section`);
  // Graphs without a geography put every node at the origin.
  if (draft.nodes.every(({ x, y }) => x === 0 && y === 0)) {
    draft.nodes.forEach(({ id, label }, node) => {
      draft.nodes[node] = { id, label };
    });
  }
  return draft;
}

export const readRepetitaGraph = (source: Source): Draft => readSections(source, "EDGES");
export const readRepetitaDemands = (source: Source): Draft => readSections(source, "DEMANDS");
