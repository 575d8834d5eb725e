// Networks on which the inequalities `f/h = O2 ≤ O1 ≤ h·O2` of Kolman and Scheideler's Theorem 14
// are tight. All capacities are 1.
import { InputError, quote } from "../errors";
import type { EdgeData, NetworkData } from "../network";

function upTo(count: number, least: number, most: number, what: string): number[] {
  if (Number.isInteger(count) && count >= least && count <= most) return [...Array(count).keys()];
  throw new InputError(
    `The number of ${what} is ${quote(count)}; use a whole number from ${least} to ${most}.`,
  );
}

/**
 * One pair joined by M parallel links. For h ≤ M, f = M, O2 = M/h and O1 = cut = M − h + 1. So O1/O2
 * tends to h as M grows, and with M = h it is 1 and the cut is f/h.
 */
export function parallelLinks(links: number): NetworkData {
  const pair = { source: "s", target: "t" };
  const edges = upTo(links, 1, 1_000_000, "links").map((): EdgeData => ({ ...pair }));
  return { version: 1, name: `${links} parallel links`, edges, pairs: [pair] };
}

/**
 * A star whose spokes are h parallel links each, with every two of its n leaves as a pair. No pair
 * has a route to spare, so O1 = O2 = n/2, and f = h·n/2. The cut is n − 1, nearly twice O1.
 */
export function bundledStar(leaves: number, routes: number): NetworkData {
  const names = upTo(leaves, 2, 1000, "leaves").map((leaf) => `leaf${leaf + 1}`);
  const spoke = upTo(routes, 1, 1000, "routes");
  return {
    version: 1,
    name: `star of ${leaves} leaves with ${routes} links to each`,
    edges: names.flatMap((target) => spoke.map(() => ({ source: "hub", target }))),
    pairs: names.flatMap((source, at) => names.slice(at + 1).map((target) => ({ source, target }))),
  };
}
