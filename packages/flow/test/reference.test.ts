import { readdirSync, readFileSync } from "node:fs";
import { maximumFlow } from "@multiroute/flow";
import { readNetwork } from "@multiroute/formats";
import { createProblem } from "@multiroute/graph";
import { verifyResult } from "@multiroute/verify";
import { describe, expect, test } from "vitest";
import { expectNear } from "#test/numbers";
import { benchNetwork, hasShared, referenceRows, sharedPath } from "#test/shared";
import { glpk, highs } from "#test/solvers";

describe.skipIf(!hasShared)("real networks", () => {
  test("both flows equal the reference values", async () => {
    for (const row of referenceRows) {
      const network = benchNetwork(row.instance);
      for (const solver of row.size === "small" && row.routes === 2 ? [highs, glpk] : [highs]) {
        for (const concurrent of [false, true]) {
          const options = { routes: row.routes, skipUnprotected: true, solver, concurrent };
          const flow = await maximumFlow(network, options);
          const label = `${row.instance}, h = ${row.routes}, ${solver.name}, ${flow.objective}`;
          expectNear(flow.value, concurrent ? row.concurrent : row.flow, 1e-6, label);
          expect(verifyResult(network, flow).faults, label).toEqual([]);
        }
      }
    }
  });

  test("on every SNDlib network the bound meets both flows", async () => {
    const folder = sharedPath("networks/sndlib/native");
    const names = readdirSync(folder);
    expect(names).toHaveLength(26);
    for (const name of names) {
      const { network } = await readNetwork(readFileSync(`${folder}/${name}`), { name });
      // No pair of brain has two routes.
      const routes = createProblem(network).pairs.some((pair) => pair.routesBefore > 1) ? 2 : 1;
      for (const concurrent of [false, true]) {
        const options = { routes, skipUnprotected: true, solver: highs, concurrent };
        const flow = await maximumFlow(network, options);
        expect(flow.value, name).toBeGreaterThan(0);
        expectNear(flow.upperBound, flow.value, 1e-6, name);
        expect(verifyResult(network, flow).faults, name).toEqual([]);
      }
    }
  });
});
