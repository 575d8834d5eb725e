import { readNetwork, writeNetwork } from "@multiroute/formats";
import { createNetwork, type Network } from "@multiroute/graph";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { fixture, read, refusal, SAMPLES } from "./support";

const AWKWARD = [
  ...[
    "=1+1",
    "+SUM(A1)",
    "-2",
    "@x",
    "\t=1",
    "'=1",
    "'",
    " a",
    "a ",
    "a '",
    "#a",
    "# a",
    '="1"',
    "__proto__",
  ],
  ...[
    "source",
    "target",
    "Total",
    "graph",
    "node",
    "1.0",
    "007",
    "1",
    "2",
    "a,b",
    "a;b",
    'a"b',
    "a\\",
    "\\N",
  ],
  ...[
    "<a>",
    "&amp;",
    "a\nb",
    "Łódź",
    "東京",
    "😀",
    "#N/A",
    "// a",
    "%a",
    ";",
    "p max 1 2",
    "1,5",
    "NaN",
  ],
];
const name = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ minLength: 1, maxLength: 4 }));
const amount = fc.oneof(
  fc.constantFrom(0, 1, 1.234, 1200, 1e-9, 1e10, 1e21, 0.1 + 0.2),
  fc.double({ min: 0, max: 1e30, noNaN: true }),
);
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const networks = fc.uniqueArray(name, { minLength: 2, maxLength: 6 }).chain((ids) => {
  const ends = { source: fc.constantFrom(...ids), target: fc.constantFrom(...ids) };
  const place = fc.constantFrom({}, { x: -1.234, y: 1e-7 }, { x: 0, y: 5e9 });
  const node = (id: string) =>
    fc
      .tuple(maybe(name.filter((label) => label.trim() !== "")), place)
      .map(([label, at]) => ({ id, label, ...at }));
  const edge = fc.record({
    id: name,
    ...ends,
    capacity: amount,
    cost: maybe(amount),
    cuttable: maybe(fc.boolean()),
  });
  return fc
    .record({
      name: maybe(name),
      nodes: maybe(fc.tuple(...ids.map(node))),
      edges: fc.uniqueArray(edge, { minLength: 1, maxLength: 6, selector: ({ id }) => id }),
      pairs: fc.array(fc.record({ ...ends, demand: amount, routes: maybe(fc.constant(3)) }), {
        maxLength: 3,
      }),
    })
    .map((data) => createNetwork({ ...data, pairs: data.nodes && data.pairs }));
});

/** Everything but the notes, and the order of the nodes. */
function content(network: Network) {
  const { nodeIds, nodeLabels, x, y, edgeIds, capacity, cost, cuttable, graph } = network;
  return {
    nodes: new Map(nodeIds.map((id, node) => [id, [nodeLabels[node], x[node], y[node]]])),
    edges: {
      edgeIds,
      capacity,
      cost,
      cuttable,
      ends: [...graph.ends].map((node) => nodeIds[node]),
    },
    pairs: network.pairs.map((pair) => ({
      ...pair,
      source: nodeIds[pair.source],
      target: nodeIds[pair.target],
    })),
  };
}

describe.each(["json", "csv", "graphml", "gml", "dot"] as const)("%s", (format) => {
  async function readsBack(network: Network) {
    const file = await readNetwork(Buffer.from(await writeNetwork(network, format)));
    expect(file.format).toBe(format);
    expect(content(file.network)).toEqual(content(network));
    if (format === "csv") return;
    expect([file.network.name, file.network.nodeIds]).toEqual([network.name, network.nodeIds]);
  }

  test("reads back to each sample", async () => {
    for (const [sample] of SAMPLES) await readsBack(await read(fixture(sample)));
  });

  test("reads back with awkward names and numbers", () =>
    fc.assert(fc.asyncProperty(networks, readsBack), {
      seed: 5,
      numRuns: Number(process.env.MUTATION_ROUNDS ?? 400),
    }));
});

test("a name in CSV never becomes a formula", async () => {
  const names = [...AWKWARD, "\r=1", "a;=1", "a\t=1"];
  const edges = names.map((id) => ({ id, source: id, target: "hub" }));
  const text = await writeNetwork(createNetwork({ edges, pairs: edges }), "csv");
  const cells = Papa.parse<string[]>(text, { delimiter: ",", newline: "\n" }).data.flat();
  expect(cells).toContain("'=1+1");
  expect(cells.filter((cell) => /^[=+\-@\s]/.test(cell))).toEqual([]);
});

test("a plain network is a plain CSV table", async () => {
  expect(await writeNetwork(await read("a b 2.5\n"), "csv")).toBe(
    "source,target,capacity,id\na,b,2.5,e0\n",
  );
});

test("a name that XML cannot hold is refused", async () => {
  const network = createNetwork({ edges: [{ source: "a\u0001", target: "b" }] });
  expect(await refusal(writeNetwork(network, "graphml"))).toMatch(/XML forbids/);
});
