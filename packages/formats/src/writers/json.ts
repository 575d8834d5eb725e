import type { Records } from "./records";

/** One node, edge or pair on each line. */
export function writeJson({ name, nodes, edges, pairs }: Records): string {
  const list = (key: string, items: readonly object[]): string =>
    `"${key}": [${items.map((item) => `\n    ${JSON.stringify(item)}`).join(",")}\n  ]`;
  const members = [
    '"version": 1',
    ...(name === undefined ? [] : [`"name": ${JSON.stringify(name)}`]),
    list("nodes", nodes),
    list("edges", edges),
    ...(pairs.length > 0 ? [list("pairs", pairs)] : []),
  ];
  return `{\n  ${members.join(",\n  ")}\n}\n`;
}
