// Slow, obvious answers that share nothing with the algorithms under test.
import type { CutInstance, Graph } from "@multiroute/graph";
import { type LpRow, type LpSolver, solveLp } from "@multiroute/lp";
import { range } from "./instances";

/** For each node set of a tiny graph, as a bit mask, the mask of the edges that leave it. */
export function boundaries({ nodeCount, edgeCount, ends }: Graph) {
  return range(2 ** nodeCount).map((side) =>
    range(edgeCount).reduce(
      (mask, edge) =>
        mask | ((((side >> ends[2 * edge]) ^ (side >> ends[2 * edge + 1])) & 1) << edge),
      0,
    ),
  );
}

export function bitCount(mask: number) {
  let count = 0;
  for (let rest = mask; rest; rest &= rest - 1) count++;
  return count;
}

/** The edge masks of all cuts between two nodes of a tiny graph. */
export const cutsBetween = (all: number[], source: number, target: number) =>
  all.filter((_, side) => (side >> source) & 1 && !((side >> target) & 1));

export const maskCost = (cost: ArrayLike<number>, mask: number) =>
  range(cost.length).reduce((sum, edge) => ((mask >> edge) & 1 ? sum + cost[edge] : sum), 0);

/** The edge masks of all h-route cuts of a tiny instance, by Menger's theorem. */
export function allCuts({ graph, cost, pairs }: CutInstance) {
  const all = boundaries(graph);
  const cuts = pairs.map((pair) => cutsBetween(all, pair.source, pair.target));
  const fixed = range(cost.length).reduce((mask, e) => mask | (+(cost[e] === Infinity) << e), 0);
  return range(2 ** graph.edgeCount).filter(
    (mask) =>
      (mask & fixed) === 0 &&
      pairs.every((pair, index) => cuts[index].some((cut) => bitCount(cut & ~mask) < pair.routes)),
  );
}

/** The cost of the cheapest cut, or `Infinity` if there is none. */
export const exhaustiveOptimum = (instance: CutInstance) =>
  allCuts(instance).reduce(
    (least, mask) => Math.min(least, maskCost(instance.cost, mask)),
    Infinity,
  );

/** Edge-disjoint paths in a graph of any size, by depth-first augmentation on a matrix. */
export function plainRoutes(graph: Graph, source: number, target: number, lost: Iterable<number>) {
  const gone = new Set(lost);
  const room = range(graph.nodeCount).map(() => new Map<number, number>());
  const add = (from: number, to: number, amount: number) =>
    room[from].set(to, (room[from].get(to) ?? 0) + amount);
  graph.ends.forEach((node, arc) => {
    if (!gone.has(arc >> 1)) add(node, graph.ends[arc ^ 1], 1);
  });
  function send(node: number, seen: Set<number>): boolean {
    if (node === target) return true;
    seen.add(node);
    for (const [next, left] of room[node]) {
      if (left === 0 || seen.has(next) || !send(next, seen)) continue;
      add(node, next, -1);
      add(next, node, 1);
      return true;
    }
    return false;
  }
  let routes = 0;
  while (send(source, new Set())) routes++;
  return routes;
}

/** The optimum of LP (1) as a textbook writes it, with potentials and x_i for each pair. */
export async function textbookRelaxation({ graph, cost, pairs }: CutInstance, solver: LpSolver) {
  const { nodeCount, edgeCount, ends } = graph;
  const width = edgeCount + pairs.length * (nodeCount + edgeCount);
  const objective = new Float64Array(width);
  const lower = new Float64Array(width);
  const upper = new Float64Array(width).fill(1);
  cost.forEach((price, edge) => {
    if (price === Infinity) upper[edge] = 0;
    else objective[edge] = price;
  });
  const rows: LpRow[] = [];
  pairs.forEach(({ source, target, routes }, pair) => {
    const potential = edgeCount + pair * (nodeCount + edgeCount);
    const own = range(edgeCount).map((edge) => potential + nodeCount + edge);
    upper[potential + source] = 0;
    lower[potential + target] = 1;
    ends.forEach((node, arc) => {
      const columns = [arc >> 1, own[arc >> 1], potential + node, potential + ends[arc ^ 1]];
      rows.push({ columns, values: [1, 1, 1, -1], lower: 0, upper: Infinity });
    });
    rows.push({ columns: own, values: own.map(() => 1), lower: -Infinity, upper: routes - 1 });
  });
  const outcome = await solveLp(solver, { cost: objective, lower, upper, rows });
  if (outcome.status === "infeasible") return Infinity;
  if (outcome.status !== "optimal") throw new Error(`The textbook LP ended as ${outcome.status}.`);
  return outcome.objective;
}
