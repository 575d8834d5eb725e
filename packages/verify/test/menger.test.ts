import { createNetwork, generateNetwork } from "@multiroute/graph";
import { expect, test } from "vitest";
import { dice, range } from "#test/instances";
import { plainRoutes } from "#test/oracles";
import { Menger } from "../src/menger";
import { Topology } from "../src/topology";

test.each([0, 0.15, 0.4])("counts by way of a hub are right with %f of the links lost", (share) => {
  const network = createNetwork(
    generateNetwork("geometric", { nodes: 2000, degree: 7, pairs: 12 }),
  );
  const { random } = dice(3);
  const lost = range(network.graph.edgeCount).filter(() => random() < share);
  const menger = new Menger(new Topology(network), lost);
  const { hub } = (menger as any).downhill;
  const near = network.pairs.map(({ source }) => ({ source, target: (source + 1) % 2000 }));
  for (const { source, target } of [...network.pairs, ...near, { source: hub, target: hub ^ 1 }]) {
    const routes = plainRoutes(network.graph, source, target, lost);
    expect([menger.count(source, target), menger.count(source, target, 2)]).toEqual([
      routes,
      Math.min(routes, 2),
    ]);
  }
});
