import { checkBound, checkRelaxation, provedBound } from "./certificate";
import { type Fields, readAmount, readChoice, readWhole } from "./fields";
import { Menger } from "./menger";
import type { StatedPair } from "./pairs";
import { agree, brief, Fault, type Report, TOLERANCE } from "./report";
import type { Topology } from "./topology";

export function checkCost(topology: Topology, result: Fields, edges: readonly number[]): string {
  const { cost, cuttable, edgeIds } = topology.network;
  const fixed = edges.find((edge) => !cuttable[edge]);
  if (fixed !== undefined) throw new Fault(`The edge ${edgeIds[fixed]} cannot be cut.`);
  const stated = readAmount(result.cost, "cost");
  const total = edges.reduce((sum, edge) => sum + cost[edge], 0);
  if (!agree(stated, total, TOLERANCE.sum)) {
    throw new Fault(`The edges cost ${total}, not ${stated}.`);
  }
  return `The edges can be cut, and cost ${brief(total)}.`;
}

function checkUnprotected(
  topology: Topology,
  pairs: readonly StatedPair[],
  edges: readonly number[],
): string {
  const menger = new Menger(topology, edges);
  const counts = pairs.map(({ source, target, routes }) => menger.count(source, target, routes));
  const missed = pairs.find((pair, index) => counts[index] === pair.routes);
  if (missed) {
    const name = topology.pairName(missed);
    throw new Fault(`${name} is still protected: it has ${missed.routes} routes after the cut.`);
  }
  pairs.forEach((pair, index) => {
    const { source, target, routes, fields } = pair;
    const [name, left] = [topology.pairName(pair), counts[index]];
    const stated = readWhole(fields.routesAfter, `pairs[${index}].routesAfter`, 0);
    if (stated !== left) {
      throw new Fault(`${name} has ${left} routes after the cut, not ${stated}.`);
    }
    const witness = topology.distinctEdges(fields.witness, `pairs[${index}].witness`);
    if (witness.length >= routes) {
      throw new Fault(`The witness of ${name} must have fewer than ${routes} edges.`);
    }
    if (left > 0 && menger.joinedWithout(source, target, witness)) {
      throw new Fault(`The witness of ${name} does not disconnect it.`);
    }
  });
  return "No pair is protected after the cut, and each witness disconnects its pair.";
}

function checkGap(result: Fields): string {
  const cost = readAmount(result.cost, "cost");
  const lowerBound = readAmount(result.lowerBound, "lowerBound");
  const status = readChoice(result.status, "status", ["optimal", "feasible"]);
  const gap = cost === 0 ? 0 : (cost - lowerBound) / cost;
  if (lowerBound > cost * (1 + TOLERANCE.sum)) {
    throw new Fault(`The lower bound of ${lowerBound} is above the cut's cost of ${cost}.`);
  }
  if (Math.abs(readAmount(result.gap, "gap") - gap) > TOLERANCE.bound) {
    throw new Fault(`The gap is ${gap}, not ${result.gap}.`);
  }
  if (status === "optimal" && gap > TOLERANCE.sum) {
    throw new Fault(
      `The cut is called optimal, but costs ${cost} against a bound of ${lowerBound}.`,
    );
  }
  return "The gap and the status follow from the cost and the lower bound.";
}

function checkLowerBound(report: Report, result: Fields, proved: number): string {
  const lowerBound = readAmount(result.lowerBound, "lowerBound");
  const certified = readAmount(result.certifiedBound ?? lowerBound, "certifiedBound");
  const proofs = ["certificate", "branching"];
  const branched = readChoice(result.boundProof ?? proofs[0], "boundProof", proofs) === "branching";
  const confirmed = checkBound(branched ? certified : Math.max(certified, lowerBound), proved);
  if (result.relaxation !== null) {
    checkRelaxation(readAmount(result.relaxation, "relaxation"), proved);
  }
  if (branched && lowerBound > certified) {
    const optimal = result.status === "optimal" ? ", and with it that the cut is optimal" : "";
    report.trust(
      `That branch and cut raised the lower bound from ${brief(certified)} to ${brief(lowerBound)}${optimal}.`,
    );
  }
  return confirmed;
}

export function checkCut(
  report: Report,
  topology: Topology,
  result: Fields,
  pairs: readonly StatedPair[],
): void {
  const edges = report.attempt(() => topology.distinctEdges(result.edges, "edges"));
  if (edges) {
    report.check(() => checkUnprotected(topology, pairs, edges));
    report.check(() => checkCost(topology, result, edges));
  }
  report.check(() => checkLowerBound(report, result, provedBound(topology, result, pairs)));
  report.check(() => checkGap(result));
}
