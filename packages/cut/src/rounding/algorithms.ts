// The paper's five algorithms. Below, φ = Σ cost · x, Λ = ln(k + 1) and L = ⌊log₂ k⌋ + 1.
import {
  type Entry,
  type Growth,
  type GrowthOptions,
  growBalls,
  type Region,
} from "@multiroute/ball-growing";
import { ShortestPathTree } from "@multiroute/graph/internal";
import { innerEdges, regionCall, type Subcall, settleCall } from "./calls";
import type { Call, OnStep, RoundingAlgorithm } from "./trace";

interface Run {
  readonly algorithm: RoundingAlgorithm;
  /** τ is set once, from all k pairs. A deeper call has fewer levels but more forbidden edges. */
  readonly threshold: number;
  readonly onStep: OnStep | undefined;
}

const levelCount = (pairCount: number): number => Math.max(1, 32 - Math.clz32(pairCount));

function growthRule(algorithm: RoundingAlgorithm, pairCount: number): GrowthOptions {
  switch (algorithm) {
    // Garg, Vazirani and Yannakakis: a ball of radius 1/2 holds no pair. Cost ≤ 4Λ·φ.
    case "multicut":
      return { centres: "both", maxRadius: 0.5, maxHeldPairs: 0 };
    // No ball holds the source, and so none holds a pair. Cost ≤ 4Λ·φ, and O(ΛL)·φ for h = 3.
    case "2-route-one-source":
    case "3-route-one-source":
      return { centres: "target" };
    // A pair's two balls are disjoint, so one of them holds at most half of the pairs.
    case "2-route":
    case "3-route":
      return { centres: "both", maxHeldPairs: pairCount / 2 };
  }
}

/** The x-distance between a region's two inner ends, outside of the region. */
function detourLength(
  call: Call,
  lengths: Float64Array,
  region: Region,
  tree: ShortestPathTree,
): number {
  const [first, second] = region.entries;
  if (!second || first.innerEnd === second.innerEnd) return Infinity;
  const inner = innerEdges(call, lengths, region);
  for (const edge of inner) lengths[edge] = Infinity;
  const length = tree.measure(first.innerEnd, second.innerEnd, lengths);
  for (const edge of inner) lengths[edge] = call.lengths[edge];
  return length;
}

/**
 * Recurses into the regions and then settles T. Two steps depart from section 4.2, which does not
 * say how a minimum cut avoids a forbidden edge, and whose multicut in G∖D misses a detour through
 * another ball's restricted edge. Here a forbidden edge has no length, which raises Σ x_i by at
 * most τ for each level of recursion, and a 2-route cut settles T, which costs a further log k.
 */
function finishRegions(call: Call, { cutEdges, regions }: Growth, run: Run): number[] {
  const cut: number[] = [];
  const lengths = call.lengths.slice();
  const take = (edge: number): void => {
    cut.push(edge);
    lengths[edge] = Infinity;
  };
  const takeAll = ({ callerEdge }: Subcall, edges: readonly number[]): void => {
    for (const edge of edges) take(callerEdge[edge]);
  };
  cutEdges.forEach(take);

  const tree = new ShortestPathTree(call.graph);
  const deferred: (readonly Entry[])[] = [];
  for (const region of regions) {
    const length = detourLength(call, lengths, region, tree);
    let forbidden: readonly [number, number] | undefined;
    if (length < Infinity) {
      const innerEnds = [region.entries[0].innerEnd, region.entries[1].innerEnd] as const;
      if (length <= run.threshold) forbidden = innerEnds;
      else deferred.push(region.entries);
      run.onStep?.({ kind: forbidden ? "forbid" : "defer", innerEnds, length });
    }
    const inside = regionCall(call, lengths, region, forbidden);
    takeAll(inside, runCall(inside.call, run));
  }
  if (deferred.length > 0) {
    const settle = settleCall(call, lengths, deferred, run.threshold);
    takeAll(settle, runAlgorithm("2-route", settle.call, run.onStep));
  }
  return cut;
}

function runCall(call: Call, run: Run): readonly number[] {
  const { algorithm, threshold, onStep } = run;
  onStep?.({ kind: "call", ...call, algorithm, threshold });
  const growth = growBalls(call, {
    ...growthRule(algorithm, call.pairs.length),
    threshold,
    onStep,
  });
  const cutEdges = growth.regions.length > 0 ? finishRegions(call, growth, run) : growth.cutEdges;
  onStep?.({ kind: "return", cutEdges });
  return cutEdges;
}

/** The edges that an algorithm cuts. With one source, that is the `source` of every pair. */
export function runAlgorithm(
  algorithm: RoundingAlgorithm,
  call: Call,
  onStep: OnStep | undefined,
): readonly number[] {
  const share = algorithm.endsWith("one-source") ? 2 : 6;
  const threshold = 1 / (share * call.pairs[0].routes * levelCount(call.pairs.length));
  return runCall(call, { algorithm, threshold, onStep });
}
