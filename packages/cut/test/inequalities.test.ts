import { createProblem, createRandom } from "@multiroute/graph";
import { Budget } from "@multiroute/relaxation";
import { expect, test } from "vitest";
import { range, tinyNetwork } from "#test/instances";
import { allCuts } from "#test/oracles";
import { Separator } from "../src/exact/separator";

test("every bundle and every stack holds for all cuts of tiny graphs, and large ones are tight", () => {
  const tight = new Map<number, number>();
  let beyondBundles = 0;
  for (const seed of range(500)) {
    const routes = 2 + (seed % 3);
    const network = tinyNetwork(seed, { maxNodes: 7, maxEdges: 13, mixedRoutes: seed % 5 ? 0 : 4 });
    const instance = createProblem(network, { routes });
    const cuts = allCuts(instance);
    const random = createRandom(seed);
    const state = new Uint8Array(instance.cost.length);
    const separator = new Separator(
      instance,
      instance.cost.map(() => 0),
      random,
      new Budget(),
    );
    const mostOfABundle = Math.max(
      ...instance.pairs.map((pair) => pair.routesBefore - pair.routes + 1),
    );
    let activeRows: any[] = [];
    for (const _ of range(4)) {
      const point = instance.cost.map(() => (random() < 0.3 ? 0 : 0.3 * random()));
      const effort = { inertia: 0.3, stackAttempts: 10, enough: Infinity };
      activeRows = separator.separate({ point, activeRows } as any, state, effort);
      for (const { columns, values, lower } of activeRows) {
        let least = Infinity;
        for (const cut of cuts) {
          let sum = 0;
          for (let at = 0; at < columns.length; at++)
            sum += values[at] * ((cut >> columns[at]) & 1);
          least = Math.min(least, sum);
        }
        expect(least, `seed ${seed}`).toBeGreaterThanOrEqual(lower);
        if (lower <= mostOfABundle) continue;
        beyondBundles++;
        if (least === lower) tight.set(routes, (tight.get(routes) ?? 0) + 1);
      }
    }
  }
  // Rows that no single bundle could give were met with equality, so one more would have failed.
  expect(beyondBundles).toBeGreaterThan(500);
  expect([...tight.keys()].sort()).toEqual([2, 3, 4]);
});
