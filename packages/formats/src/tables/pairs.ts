import { InputError, type Network } from "@multiroute/graph";
import { quote } from "@multiroute/graph/internal";
import type { Draft } from "../draft";
import { chosenName, DEMAND_NAMES, listNames, named, preferredName } from "../field-names";
import type { NodeFinder } from "../node-finder";
import type { PairFileOptions } from "../options";
import { readAmounts } from "../text/numbers";
import { isIndexName } from "./end-columns";
import { isNumericColumn } from "./header";
import { draftOf, numbersOf } from "./links";
import { columnOf, firstAmountColumn, type List, readList } from "./list";
import { findMatrix, readEntries } from "./matrix";
import { mixedUnits } from "./qualifiers";
import type { Table } from "./table";

const isRoutesName = named("routes h paths disjointpaths");

function demandColumn(table: Table, list: List, options: PairFileOptions, notes: string[]): number {
  const { names, ends, rows } = list;
  if (options.demand === "unit") return -1;
  const others = names.filter((name, column) => !ends.includes(column) && !isRoutesName(name));
  if (options.demand !== undefined) {
    return names.indexOf(chosenName(others, options.demand, table.name, "--demand", "column"));
  }
  const numeric = others.filter(
    (name) =>
      !isIndexName(name) && name !== "column 1" && isNumericColumn(rows, names.indexOf(name)),
  );
  const stated = list.hasHeader
    ? preferredName(others, DEMAND_NAMES, table.name, "--demand")
    : names[firstAmountColumn(list)];
  if (stated === undefined && list.hasHeader && numeric.length > 1) {
    throw new InputError(
      `${table.name}: more than one column could be the demand (${listNames(numeric)}); choose one with --demand, or use --demand unit.`,
    );
  }
  const name = stated ?? (list.hasHeader ? numeric.at(0) : undefined);
  if (name === undefined) notes.push(`No column of ${table.name} holds demands, so each counts 1.`);
  else if (!/^demand/i.test(name))
    notes.push(`Took the demands from ${quote(name)}; --demand chooses another column, or unit.`);
  return name === undefined ? -1 : names.indexOf(name);
}

/** Reads a list or a matrix of pairs. Their ends are still as the table names them. */
export function readPairTable(
  table: Table,
  network: Network,
  finder: NodeFinder,
  options: PairFileOptions,
): Draft {
  const draft = draftOf(table);
  const has = (name: string): boolean => finder.has(name);
  const matrix = findMatrix(table, draft.notes, { ids: network.nodeIds, has });
  if (matrix) {
    for (const { amount, line, ...ends } of readEntries(
      table,
      matrix,
      "demand",
      options,
      draft.notes,
    )) {
      draft.addPair({ ...ends, demand: options.demand === "unit" ? 1 : amount }, line);
    }
    return draft;
  }

  const list = readList(table, options, draft.notes, has);
  const { rows, names } = list;
  const column = demandColumn(table, list, options, draft.notes);
  const mixed = column < 0 ? undefined : mixedUnits(table, list);
  if (mixed) throw new InputError(mixed);
  const subject = (index: number): string =>
    `${table.place(rows[index].line)}: the demand of ${list.endAt(rows[index], 0)}–${list.endAt(rows[index], 1)}`;
  const style = { decimal: options.decimal, pointByDefault: table.pointByDefault, evidence: [] };
  const values = column < 0 ? rows.map(() => 1) : columnOf(rows, column);
  const demands = readAmounts({ values, subject, style }, rows.length, draft.notes);
  const routes = numbersOf(
    table,
    rows,
    names.findIndex(isRoutesName),
    "the number of routes",
    options,
  );
  rows.forEach((row, index) => {
    if (Number.isNaN(demands[index])) {
      throw new InputError(
        `${subject(index)} is missing; fill it in, or count each pair as 1 with --demand unit.`,
      );
    }
    const ends = { source: list.endAt(row, 0), target: list.endAt(row, 1) };
    draft.addPair({ ...ends, demand: demands[index], routes: routes(index) }, row.line);
  });
  return draft;
}
