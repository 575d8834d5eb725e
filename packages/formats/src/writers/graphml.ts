import { InputError } from "@multiroute/graph";
import { quote } from "@multiroute/graph/internal";
import { given, type Records, type Value } from "./records";

const KEYS = {
  graph: { name: "string", pairs: "string" },
  node: { label: "string", x: "double", y: "double" },
  edge: { capacity: "double", cost: "double", cuttable: "boolean" },
} as const;

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "amp",
  "<": "lt",
  ">": "gt",
  '"': "quot",
};

function escaped(text: string): string {
  if (/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text)) {
    throw new InputError(
      `The name ${quote(text)} holds a character that XML forbids; rename it, or write JSON.`,
    );
  }
  return text.replace(/[&<>"\t\n\r]/g, (mark) => `&${ENTITIES[mark] ?? `#${mark.charCodeAt(0)}`};`);
}

export function writeGraphml({ name, nodes, edges, pairs }: Records): string {
  const used = new Set<string>();
  const data = (fields: Readonly<Record<string, Value | undefined>>): string[] =>
    given(fields).map(([key, value]) => {
      used.add(key);
      const text = String(value);
      const space = text === text.trim() ? "" : ' xml:space="preserve"';
      return `<data key="${key}"${space}>${escaped(text)}</data>`;
    });
  const body = [
    ...data({ name, pairs: pairs.length > 0 ? JSON.stringify(pairs) : undefined }),
    ...nodes.map(
      ({ id, ...fields }) => `<node id="${escaped(id)}">${data(fields).join("")}</node>`,
    ),
    ...edges.map(
      ({ id, source, target, ...fields }) =>
        `<edge id="${escaped(id)}" source="${escaped(source)}" target="${escaped(target)}">${data(fields).join("")}</edge>`,
    ),
  ];
  const keys = Object.entries(KEYS).flatMap(([owner, types]) =>
    Object.entries(types)
      .filter(([key]) => used.has(key))
      .map(
        ([key, type]) =>
          `  <key id="${key}" for="${owner}" attr.name="${key}" attr.type="${type}"/>`,
      ),
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keys,
    '  <graph edgedefault="undirected">',
    ...body.map((line) => `    ${line}`),
    "  </graph>",
    "</graphml>\n",
  ].join("\n");
}
