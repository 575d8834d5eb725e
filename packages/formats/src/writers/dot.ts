import { given, type Records, type Value } from "./records";

function literal(value: Value): string {
  const text = String(value);
  const bare = typeof value !== "string" && !text.includes("e+") && !text.includes("e-");
  return bare ? text : `"${text.replace(/["\\]/g, "\\$&")}"`;
}

function attributes(fields: Readonly<Record<string, Value | undefined>>): string {
  const members = given(fields).map(([key, value]) => `${key}=${literal(value)}`);
  return members.length > 0 ? ` [${members.join(", ")}]` : "";
}

export function writeDot({ name, nodes, edges, pairs }: Records): string {
  // Older versions of Graphviz refuse a quoted text of more than 16 kB, but join shorter ones.
  const pairList = pairs.map((pair, index) =>
    literal(
      `${index === 0 ? "[" : ""}${JSON.stringify(pair)}${index < pairs.length - 1 ? "," : "]"}`,
    ),
  );
  return [
    `graph ${name === undefined ? "" : `${literal(name)} `}{`,
    ...nodes.map(({ id, label, x, y }) => {
      const pos = x === undefined || y === undefined ? undefined : `${x},${y}`;
      return `  ${literal(id)}${attributes({ label, pos })};`;
    }),
    ...edges.map(
      ({ source, target, ...fields }) =>
        `  ${literal(source)} -- ${literal(target)}${attributes(fields)};`,
    ),
    ...(pairs.length > 0 ? [`  pairs=${pairList.join("\n    + ")};`] : []),
    "}\n",
  ].join("\n");
}
