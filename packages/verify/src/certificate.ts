import { type Fields, readAmount, readFields, readList, readWhole } from "./fields";
import type { StatedPair } from "./pairs";
import { agree, brief, Fault, TOLERANCE } from "./report";
import type { Topology } from "./topology";

/**
 * What weighted bundles prove. A cut takes at least j − h + 1 edges from j disjoint paths of a pair,
 * so the loads of its edges add up to at least Σ w·(j − h + 1). Its cost falls short of those loads
 * by no more than the overload of all cuttable edges.
 */
export function provedBound(
  topology: Topology,
  result: Fields,
  pairs: readonly StatedPair[],
): number {
  const { cost, cuttable } = topology.network;
  const list = readList(
    readFields(result.certificate, "certificate").bundles,
    "certificate.bundles",
  );
  const load = new Float64Array(topology.edgeCount);
  let gain = 0;
  list.forEach((value, index) => {
    const place = `certificate.bundles[${index}]`;
    const bundle = readFields(value, place);
    const pair = pairs[readWhole(bundle.pair, `${place}.pair`, 0, pairs.length - 1)];
    const weight = readAmount(bundle.weight, `${place}.weight`);
    const paths = topology.disjointPaths(bundle.paths, `${place}.paths`, pair.source, pair.target);
    if (paths.length < pair.routes) {
      throw new Fault(`${place} has ${paths.length} paths, but needs at least ${pair.routes}.`);
    }
    gain += weight * (paths.length - pair.routes + 1);
    for (const path of paths) for (const edge of path) load[edge] += weight;
  });
  let overload = 0;
  load.forEach((amount, edge) => {
    if (cuttable[edge]) overload += Math.max(0, amount - cost[edge]);
  });
  // Huge weights must not pass off their rounding errors as a bound.
  const doubt = Number.EPSILON * (list.length + load.length) * overload;
  const bound = gain - overload - doubt;
  return bound > 0 && bound < Infinity ? bound : 0;
}

export function checkBound(stated: number, proved: number): string {
  if (stated <= proved * (1 + TOLERANCE.bound)) {
    return `The certificate proves that no cut costs less than ${brief(stated)}.`;
  }
  throw new Fault(`The certificate proves a lower bound of ${proved}, not ${stated}.`);
}

/** A certificate is a dual solution of LP (1), so an optimal one proves exactly its optimum. */
export function checkRelaxation(stated: number, proved: number): void {
  if (agree(stated, proved, TOLERANCE.optimum)) return;
  throw new Fault(`The relaxation is given as ${stated}, but the certificate proves ${proved}.`);
}
