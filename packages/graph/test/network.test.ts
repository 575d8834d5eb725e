import { createNetwork, createProblem, InputError } from "@multiroute/graph";
import { reduceInstance } from "@multiroute/graph/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { networkOf, range, tinyNetwork } from "#test/instances";
import { expectNear } from "#test/numbers";
import { exhaustiveOptimum } from "#test/oracles";

const ab = { source: "a", target: "b" };

test("parallel edges stay, loops go, and repeated pairs merge, each with a note", () => {
  const network = createNetwork({
    edges: [ab, ab, { source: "a", target: "a" }, { id: "e0", source: "b", target: "__proto__" }],
    pairs: [
      { ...ab, demand: 2 },
      { source: "b", target: "a", demand: 0.5 },
      { ...ab, routes: 3 },
      { source: "a", target: "a" },
      { source: "a", target: "__proto__", demand: 0 },
    ],
  });
  expect(network.nodeIds).toEqual(["a", "b", "__proto__"]);
  expect(new Set(network.edgeIds).size).toBe(3);
  expect([...network.cost]).toEqual([1, 1, 1]);
  expect(network.pairs).toEqual([
    { source: 0, target: 1, demand: 2.5 },
    { source: 0, target: 1, demand: 1, routes: 3 },
  ]);
  expect(network.notes.join(" ")).toMatch(/1 loop.*counts 1.*to itself.*demand of 0.*1 repeated/);
});

test.each([
  [{ edges: [{ ...ab, capacity: -2 }] }, /edges\[0\]: the capacity of a–b is -2; use/],
  [{ edges: [{ ...ab, cost: Number.NaN }] }, /the cost of a–b is NaN/],
  [{ edges: [{ ...ab, capacity: Infinity }] }, /is Infinity/],
  [{ edges: [{ ...ab, capacity: "4" }] }, /is "4"/],
  [{ edges: [{ ...ab, capacity: 4 }, ab] }, /edges\[1\].*--default-capacity/],
  [{ edges: [1, 2].map(() => ({ ...ab, capacity: 1e308 })) }, /larger unit/],
  [{ edges: [1, "1"].map((id) => ({ ...ab, id })) }, /edges\[1\].*already used at.*edges\[0\]/],
  [{ edges: [{ source: "a" }] }, /the target is missing/],
  [{ nodes: [{ id: "a" }], edges: [ab] }, /unknown node "b"/],
  [{ nodes: [{ id: "a" }, { id: "a" }], edges: [] }, /nodes\[1\].*already used/],
  [{ edges: [{ source: "Oslo", target: "b" }], pairs: [{ ...ab, source: "Olso" }] }, /mean "Oslo"/],
  [{ edges: [ab], pairs: [{ ...ab, routes: 1.5 }] }, /routes of a–b is 1.5/],
  [{ version: 2, edges: [] }, /version is 2/],
  [{}, /"edges" is missing/],
])("bad data %# names place, cause and remedy", (data: any, message) => {
  expect(() => createNetwork(data)).toThrow(InputError);
  expect(() => createNetwork(data)).toThrow(message);
});

test("any JSON gives a network or an InputError", () => {
  const value = fc.oneof(fc.constantFrom("a", "b", 1, null), fc.jsonValue({ maxDepth: 1 }));
  const fields = ["id", "source", "target", "capacity", "demand", "routes", "x", "label"];
  const item = fc.record(Object.fromEntries(fields.map((key) => [key, value])), {
    requiredKeys: [],
  });
  const list = fc.oneof(fc.array(item, { maxLength: 3 }), value);
  const data = fc.record({ nodes: list, edges: list, pairs: list }, { requiredKeys: ["edges"] });
  const property = fc.property(data, (given: any) => {
    try {
      expect(createNetwork(given).cost.every((cost) => cost >= 0)).toBe(true);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a problem names its unprotected pairs, and can leave them out", () => {
  const network = networkOf([[..."ab"], [..."ab"], [..."bc"]], [[..."ab"], [..."ac"]]);
  expect(createProblem(network).pairs.map((pair) => pair.routesBefore)).toEqual([2, 1]);
  expect(createProblem(network).notes.at(-1)).toMatch(/1 of 2 pairs \(a–c\)/);
  expect(createProblem(network, { skipUnprotected: true }).pairs).toHaveLength(1);
  expect(() => createProblem(network, { routes: 3, skipUnprotected: true })).toThrow(
    /No pair is left/,
  );
  expect(() => createProblem(network, { routes: 0 })).toThrow(InputError);
});

test("reduction keeps the optimum, and shrinks what it can", () => {
  let shrunk = 0;
  for (const seed of range(400)) {
    const network = tinyNetwork(seed, { maxNodes: 9, maxEdges: 11 });
    const problem = createProblem(
      { ...network, pairs: network.pairs.slice(0, 2) },
      { routes: 1 + (seed % 2) },
    );
    const { instance } = reduceInstance(problem);
    expectNear(exhaustiveOptimum(instance), exhaustiveOptimum(problem), 1e-12, `seed ${seed}`);
    if (instance.pairs.length > 0 && instance.graph.edgeCount < problem.graph.edgeCount) shrunk++;
  }
  expect(shrunk).toBeGreaterThan(100);
});
