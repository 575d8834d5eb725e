// Seeded instances. A failing test names its seed, which rebuilds the case.
import { createNetwork } from "@multiroute/graph";
import { createRandom } from "@multiroute/graph/internal";

export function dice(seed: number) {
  const random = createRandom(seed);
  const between = (least: number, most: number) =>
    least + Math.floor(random() * (most - least + 1));
  const pick = <Item>(items: readonly Item[]) => items[between(0, items.length - 1)];
  const shuffled = <Item>(items: readonly Item[]) =>
    items
      .map((item) => ({ item, key: random() }))
      .sort((one, other) => one.key - other.key)
      .map(({ item }) => item);
  const two = <Item>(items: readonly Item[]) => shuffled(items).slice(0, 2);
  return { random, between, pick, shuffled, two };
}

export const range = (count: number) => Array.from({ length: count }, (_, index) => index);

/** A network from `[source, target, capacity?]` and `[source, target]` tuples. */
export function networkOf(edges: any[][], pairs: any[][]) {
  return createNetwork({
    edges: edges.map(([source, target, capacity]) => ({ source, target, capacity })),
    pairs: pairs.map(([source, target]) => ({ source, target })),
  });
}

/** Disjoint two-edge paths from `s` to `t`, one for each capacity. */
export const parallelPaths = (capacities: number[]) =>
  networkOf(
    capacities.flatMap((capacity, path) => [
      ["s", path, capacity],
      [path, "t", capacity],
    ]),
    [["s", "t"]],
  );

export interface TinyOptions {
  maxNodes?: number;
  maxEdges?: number;
  /** Give some pairs their own number of routes, up to this. */
  mixedRoutes?: number;
  uncuttable?: boolean;
}

/** The data of a multigraph small enough for exhaustive search, with zero and fractional costs. */
export function tinyData(seed: number, options: TinyOptions = {}) {
  const { maxNodes = 6, maxEdges = 11, mixedRoutes, uncuttable } = options;
  const { random, between, pick, two } = dice(seed);
  const nodes = range(between(2, maxNodes));
  const price = pick([
    () => 1,
    () => between(1, 9),
    () => between(0, 3),
    () => Math.round(random() * 1000) / 100,
    () => random(),
  ]);
  const edges = range(between(Math.min(nodes.length + 1, maxEdges), maxEdges)).map(() => {
    const [source, target] = two(nodes);
    return { source, target, capacity: price(), cuttable: !(uncuttable && random() < 0.15) };
  });
  const pairs = range(pick([1, 2, 3, 5, 8, 30])).map(() => {
    const [source, target] = two(nodes);
    const routes = mixedRoutes && random() < 0.5 ? between(1, mixedRoutes) : undefined;
    return { source, target, demand: between(1, 5), routes };
  });
  return { nodes: nodes.map((id) => ({ id })), edges, pairs };
}

export const tinyNetwork = (seed: number, options?: TinyOptions) =>
  createNetwork(tinyData(seed, options));

/** A connected random graph with random pairs. */
export function randomNetwork(
  seed: number,
  nodeCount: number,
  edgeCount: number,
  pairCount: number,
) {
  const { between, two } = dice(seed);
  const nodes = range(nodeCount);
  const edges = range(edgeCount).map((edge) => [
    ...(edge + 1 < nodeCount ? [edge + 1, between(0, edge)] : two(nodes)),
    between(1, 9),
  ]);
  return networkOf(
    edges,
    range(pairCount).map(() => two(nodes)),
  );
}

/**
 * A dear rim with cheap spokes, and a pair from the hub to each rim node. Each ball becomes a short
 * edge of the rim, and neighbouring short edges merge into ever higher levels.
 */
export function wheel(seed: number) {
  const { between, shuffled } = dice(seed);
  const rim = range(between(12, 40));
  const edges = [
    ...rim.map((node) => [node, node + 1 < rim.length ? node + 1 : "hub", between(200, 400)]),
    ["hub", 0, between(200, 400)],
    ...rim.map((node) => ["hub", node, between(1, 4)]),
  ];
  return networkOf(
    edges,
    shuffled(rim).map((node) => ["hub", node]),
  );
}

/**
 * Rings of rings of small dense clusters, with cheap chords. The pairs across the outer ring come
 * first, so that their balls swallow whole inner pairs and the recursion nests.
 */
export function nestedRings(seed: number, depth = 2) {
  const { random, between, pick, two } = dice(seed);
  const edges: number[][] = [];
  const pairsByLevel: number[][][] = range(depth + 1).map(() => []);
  let nodeCount = 0;
  function build(level: number): number[] {
    const scale = 4 ** (depth - level);
    if (level === 0) {
      const nodes = range(between(3, 4)).map(() => nodeCount++);
      for (const one of nodes) {
        for (const other of nodes.filter((node) => node > one)) {
          for (const _ of range(between(1, 2))) edges.push([one, other, scale * between(1, 6)]);
        }
      }
      if (random() < 0.7) pairsByLevel[0].push(two(nodes));
      return nodes;
    }
    const parts = range(between(3, 4)).map(() => build(level - 1));
    parts.forEach((part, index) => {
      const next = parts[(index + 1) % parts.length];
      edges.push([pick(part), pick(next), scale * pick([2, 5, 20, 60])]);
    });
    for (const _ of range(between(1, parts.length))) {
      const ends = two(parts).map((part) => pick(part));
      edges.push([...ends, scale * between(1, 3)]);
      pairsByLevel[level].push(ends);
    }
    return parts.flat();
  }
  build(depth);
  return networkOf(edges, pairsByLevel.reverse().flat());
}
