import { cutBound, minimumCut } from "@multiroute/cut";
import { verifyResult } from "@multiroute/verify";
import { describe, expect, test } from "vitest";
import { expectNear } from "#test/numbers";
import { benchNetwork, hasShared, referenceRows } from "#test/shared";
import { glpk, highs } from "#test/solvers";

describe.skipIf(!hasShared)("reference values of real networks", () => {
  test.each(referenceRows)("HiGHS and the rounding on $instance, h = $routes", async (row) => {
    const network = benchNetwork(row.instance);
    const options = { routes: row.routes, skipUnprotected: true, solver: highs };
    const cut = await minimumCut(network, { ...options, method: "rounding" });
    expect(cut.pairs).toHaveLength(row.protectedPairs);
    expectNear(cut.relaxation, row.relaxation);
    expect([cut.lowerBound, cut.boundProof]).toEqual([cut.relaxation, "certificate"]);
    expect(verifyResult(network, cut)).toMatchObject({ faults: [], unchecked: [] });
    if (row.cutIsOptimal) expect(cut.cost).toBeGreaterThanOrEqual(row.cut);
  });

  const small = referenceRows.filter((row) => row.size === "small");
  test.each(small)("GLPK on $instance, h = $routes", async ({ instance, routes, relaxation }) => {
    const network = benchNetwork(instance);
    const bound = await cutBound(network, { routes, skipUnprotected: true, solver: glpk });
    expectNear(bound.relaxation, relaxation);
    expect(verifyResult(network, bound)).toMatchObject({ faults: [], unchecked: [] });
  });
});
