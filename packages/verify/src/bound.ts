import { checkBound, checkRelaxation, provedBound } from "./certificate";
import { cheapestTotals } from "./cheapest-paths";
import { type Fields, readAmount, readFields } from "./fields";
import type { StatedPair } from "./pairs";
import { agree, brief, Fault, type Report, TOLERANCE } from "./report";
import type { Topology } from "./topology";

/** Reads a number for each edge id. An edge that is not listed has 0. */
export function readByEdge(topology: Topology, value: unknown, place: string): Float64Array {
  const amounts = new Float64Array(topology.edgeCount);
  for (const [id, amount] of Object.entries(readFields(value, place))) {
    amounts[topology.edge(id, `A key of ${place}`)] = readAmount(amount, `${place}.${id}`);
  }
  return amounts;
}

function checkLengths(topology: Topology, result: Fields, pairs: readonly StatedPair[]): string {
  const { cost, cuttable, edgeIds } = topology.network;
  const lengths = readByEdge(topology, result.lengths, "lengths");
  const fixed = lengths.findIndex((length, edge) => length > 0 && !cuttable[edge]);
  if (fixed >= 0) throw new Fault(`The edge ${edgeIds[fixed]} cannot be cut, but has a length.`);
  for (const pair of pairs) {
    cheapestTotals(topology, lengths, pair, { limit: 1 }).forEach((total, index) => {
      const need = index + 2 - pair.routes;
      if (total >= need * (1 - TOLERANCE.optimum) || need <= 0) return;
      throw new Fault(
        `The lengths are not feasible: ${index + 1} disjoint paths of ${topology.pairName(pair)} are ${total} long, less than ${need}.`,
      );
    });
  }
  if (result.relaxation === null) return "The lengths are feasible for LP (1).";
  const stated = readAmount(result.relaxation, "relaxation");
  const volume = lengths.reduce((sum, length, edge) => sum + length * cost[edge], 0);
  if (!agree(stated, volume, TOLERANCE.optimum)) {
    throw new Fault(`The relaxation is given as ${stated}, but the lengths cost ${volume}.`);
  }
  return `The lengths are feasible for LP (1), and cost ${brief(volume)}.`;
}

export function checkLpBound(
  report: Report,
  topology: Topology,
  result: Fields,
  pairs: readonly StatedPair[],
): void {
  report.check(() => {
    const proved = provedBound(topology, result, pairs);
    const confirmed = checkBound(readAmount(result.lowerBound, "lowerBound"), proved);
    if (result.relaxation !== null) {
      checkRelaxation(readAmount(result.relaxation, "relaxation"), proved);
    }
    return confirmed;
  });
  report.check(() => checkLengths(topology, result, pairs));
}
