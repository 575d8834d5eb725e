import type { Network } from "@multiroute/graph";
import { checkLpBound } from "./bound";
import { checkCut } from "./cut";
import { checkDuality } from "./duality";
import { type Fields, readChoice, readFields } from "./fields";
import { checkFlow } from "./flow";
import { checkRoutesBefore, checkSamePairs, readPairs, type StatedPair } from "./pairs";
import { Report, type Verification } from "./report";
import { checkSparsest } from "./sparsest";
import { Topology } from "./topology";

type Check = (
  report: Report,
  topology: Topology,
  result: Fields,
  pairs: readonly StatedPair[],
) => void;

const CHECKS: Readonly<Record<string, Check>> = {
  cut: checkCut,
  bound: checkLpBound,
  flow: checkFlow,
  sparsest: checkSparsest,
  duality: checkDuality,
};

/** The values of `kind` that {@link verifyResult} knows. */
export const VERIFIABLE_KINDS: readonly string[] = Object.keys(CHECKS);

/**
 * Checks every claim of a result against its network. It needs no solver, and shares no code with
 * what made the result. A malformed result is a fault like any other, so nothing is thrown.
 *
 * If the network has pairs, the result must be about those. If it has none, the result's are used.
 *
 * @example
 * const { valid, faults } = verifyResult(network, JSON.parse(text));
 */
export function verifyResult(network: Network, result: unknown): Verification {
  const report = new Report();
  report.attempt(() => {
    const fields = readFields(result, "The result");
    readChoice(fields.version, "version", [1]);
    const check = CHECKS[readChoice(fields.kind, "kind", VERIFIABLE_KINDS)];
    const topology = new Topology(network);
    const pairs = readPairs(topology, fields);
    if (network.pairs.length > 0) report.check(() => checkSamePairs(topology, fields, pairs));
    else report.trust("That the result's pairs are the ones wanted: the network has none.");
    report.check(() => checkRoutesBefore(topology, pairs));
    check(report, topology, fields, pairs);
  });
  return report.close();
}
