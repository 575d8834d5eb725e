import { type Fields, readAmount, readFields, readList, readWhole } from "./fields";
import { Menger } from "./menger";
import { agree, Fault, TOLERANCE } from "./report";
import type { Topology } from "./topology";

/** A pair as the result states it. */
export interface StatedPair {
  readonly source: number;
  readonly target: number;
  readonly demand: number;
  readonly routes: number;
  readonly fields: Fields;
}

export function readPairs(topology: Topology, result: Fields): StatedPair[] {
  const routes = readWhole(result.routes, "routes", 1);
  return readList(result.pairs, "pairs").map((value, index) => {
    const place = `pairs[${index}]`;
    const fields = readFields(value, place);
    const source = topology.node(fields.source, `${place}.source`);
    const target = topology.node(fields.target, `${place}.target`);
    if (source === target) throw new Fault(`${place} joins a node to itself.`);
    return {
      source,
      target,
      demand: readAmount(fields.demand, `${place}.demand`),
      routes: readWhole(fields.routes ?? routes, `${place}.routes`, 1),
      fields,
    };
  });
}

type Demand = Omit<StatedPair, "fields">;

function totalDemands(pairs: readonly Demand[]): Map<string, Demand> {
  const totals = new Map<string, Demand>();
  for (const pair of pairs) {
    const { source, target, routes } = pair;
    const key = `${Math.min(source, target)} ${Math.max(source, target)} ${routes}`;
    totals.set(key, { ...pair, demand: pair.demand + (totals.get(key)?.demand ?? 0) });
  }
  return totals;
}

/** The result must answer the network's question: it may leave out only unprotected pairs. */
export function checkSamePairs(
  topology: Topology,
  result: Fields,
  pairs: readonly StatedPair[],
): string {
  const routes = readWhole(result.routes, "routes", 1);
  const wanted = totalDemands(
    topology.network.pairs.map((pair) => ({ ...pair, routes: pair.routes ?? routes })),
  );
  for (const [key, pair] of totalDemands(pairs)) {
    const demand = wanted.get(key)?.demand;
    const name = topology.pairName(pair);
    if (demand === undefined) {
      throw new Fault(`${name} with ${pair.routes} routes is not a pair of the network.`);
    }
    if (!agree(demand, pair.demand, TOLERANCE.sum)) {
      throw new Fault(`The demand of ${name} is ${demand}, not ${pair.demand}.`);
    }
    wanted.delete(key);
  }
  const menger = new Menger(topology);
  for (const pair of wanted.values()) {
    if (menger.count(pair.source, pair.target, pair.routes) < pair.routes) continue;
    throw new Fault(`The result leaves out the protected pair ${topology.pairName(pair)}.`);
  }
  const less = wanted.size > 0 ? `, less ${wanted.size} unprotected from the start` : "";
  return `The pairs are the network's${less}.`;
}

export function checkRoutesBefore(topology: Topology, pairs: readonly StatedPair[]): string {
  const menger = new Menger(topology);
  pairs.forEach((pair, index) => {
    const stated = readWhole(pair.fields.routesBefore, `pairs[${index}].routesBefore`, 0);
    const routes = menger.count(pair.source, pair.target);
    if (routes === stated) return;
    throw new Fault(
      `${topology.pairName(pair)} has ${routes} routes to begin with, not ${stated}.`,
    );
  });
  return "Each pair has the stated number of routes to begin with.";
}
