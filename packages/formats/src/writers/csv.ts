// One row for each link. Nodes and pairs follow in rows and columns of their own, so a program
// that knows only edge lists cannot take them for links.
import { csvText } from "../tables/csv-cell";
import { EXTRA_COLUMNS } from "../tables/list";
import type { Records } from "./records";

type Cells = readonly (string | number | undefined)[];

export function writeCsv({ nodes, edges, pairs }: Records): string {
  const linked = new Set(edges.flatMap((edge) => [edge.source, edge.target]));
  const implied = nodes.every(
    ({ id, label, x, y }) =>
      linked.has(id) && (label ?? x ?? y) === undefined && !/^\d+\.0$/.test(id),
  );
  const optional = (["cost", "cuttable"] as const).filter(
    (key) => edges.at(0)?.[key] !== undefined,
  );
  const linkColumns = ["source", "target", "capacity", ...optional, "id"] as const;
  const sections: readonly { columns: readonly string[]; rows: readonly Cells[] }[] = [
    {
      columns: linkColumns,
      rows: edges.map((edge) =>
        linkColumns.map((key) => (key === "cuttable" ? String(edge.cuttable) : edge[key])),
      ),
    },
    {
      columns: EXTRA_COLUMNS.node,
      rows: implied ? [] : nodes.map(({ id, label, x, y }) => [id, label, x, y]),
    },
    {
      columns: EXTRA_COLUMNS.pair,
      rows: pairs.map(({ source, target, demand, routes }) => [source, target, demand, routes]),
    },
  ].filter(({ rows }, index) => index === 0 || rows.length > 0);
  const widen = (section: (typeof sections)[number], row: Cells): Cells =>
    sections.flatMap((other) => (other === section ? row : other.columns.map(() => undefined)));
  return csvText([
    sections.flatMap(({ columns }) => columns),
    ...sections.flatMap((section) => section.rows.map((row) => widen(section, row))),
  ]);
}
