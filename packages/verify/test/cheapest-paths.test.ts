import { DisjointPathFinder } from "@multiroute/graph";
import { expect, test } from "vitest";
import { dice, randomNetwork, range } from "#test/instances";
import { cheapestTotals } from "../src/cheapest-paths";
import { Topology } from "../src/topology";

test("the search ends, and is right, where lengths tie but for rounding errors", () => {
  for (const seed of range(40)) {
    const { pick, random } = dice(seed);
    const network = randomNetwork(seed, 60, 150, 10);
    const topology = new Topology(network);
    const lengths = network.cost.map(() => pick([0, 0, 1, 2]) / 3 + 2e-14 * random());
    const finder = new DisjointPathFinder(network.graph);
    finder.useLengths(lengths);
    for (const pair of network.pairs) {
      const { increments } = finder.find(pair.source, pair.target);
      const totals = cheapestTotals(topology, lengths, pair, {});
      const wanted = increments.reduce((sum, increment) => sum + increment, 0);
      expect(totals, `seed ${seed}`).toHaveLength(increments.length);
      expect(totals.at(-1), `seed ${seed}`).toBeCloseTo(wanted, 10);
    }
  }
});
