// The links and positions of each family. Every shape is connected, and has no loops.

export interface Shape {
  /** The two ends of each edge, side by side. */
  readonly ends: readonly number[];
  /** x and y of each node, side by side, for the families that have a layout. */
  readonly positions?: readonly number[];
}

type Random = () => number;

const below = (random: Random, count: number): number => Math.floor(random() * count);

/** Edges without repeats. */
class SimpleEdges {
  readonly ends: number[] = [];
  private readonly seen = new Set<number>();

  constructor(private readonly nodeCount: number) {}

  get count(): number {
    return this.seen.size;
  }

  add(one: number, other: number): void {
    const key = Math.min(one, other) * this.nodeCount + Math.max(one, other);
    if (one === other || this.seen.has(key)) return;
    this.seen.add(key);
    this.ends.push(one, other);
  }

  /** Adds a cycle through `size` nodes from `first`, and then random chords up to a mean degree. */
  addMesh(first: number, size: number, degree: number, random: Random): void {
    const wanted = this.count + Math.round((size * Math.min(degree, size - 1)) / 2);
    for (let at = 0; at < size; at++) this.add(first + at, first + ((at + 1) % size));
    while (this.count < wanted) this.add(first + below(random, size), first + below(random, size));
  }
}

/** A square grid, filled row by row. */
export function grid(nodeCount: number): Shape {
  const width = Math.ceil(Math.sqrt(nodeCount));
  const ends: number[] = [];
  const positions: number[] = [];
  for (let node = 0; node < nodeCount; node++) {
    positions.push(node % width, Math.floor(node / width));
    if (node % width > 0) ends.push(node - 1, node);
    if (node >= width) ends.push(node - width, node);
  }
  return { ends, positions };
}

/** A cycle with random chords, so that every pair has two routes. */
export function randomGraph(nodeCount: number, degree: number, random: Random): Shape {
  const edges = new SimpleEdges(nodeCount);
  edges.addMesh(0, nodeCount, degree, random);
  return edges;
}

/** Random clusters on a circle, with `links` random links from each to the next. */
export function ringOfClusters(
  nodeCount: number,
  { degree, clusters, links }: { degree: number; clusters: number; links: number },
  random: Random,
): Shape {
  const edges = new SimpleEdges(nodeCount);
  const positions: number[] = [];
  const first = (cluster: number): number => Math.floor((cluster * nodeCount) / clusters);
  const size = (cluster: number): number => first(cluster + 1) - first(cluster);
  const member = (cluster: number): number => first(cluster) + below(random, size(cluster));
  const between: number[] = [];
  for (let cluster = 0; cluster < clusters; cluster++) {
    edges.addMesh(first(cluster), size(cluster), degree, random);
    for (let link = 0; link < links; link++) {
      between.push(member(cluster), member((cluster + 1) % clusters));
    }
    const turn = (2 * Math.PI * cluster) / clusters;
    for (let at = 0; at < size(cluster); at++) {
      const own = (2 * Math.PI * at) / size(cluster);
      positions.push(
        clusters * Math.cos(turn) + 1.5 * Math.cos(own),
        clusters * Math.sin(turn) + 1.5 * Math.sin(own),
      );
    }
  }
  return { ends: edges.ends.concat(between), positions };
}

/** Gives each part that `ends` leaves apart a link, between nodes that are numbered in a row. */
function joinParts(nodeCount: number, ends: number[]): void {
  const leader = Int32Array.from({ length: nodeCount }, (_, node) => node);
  const find = (start: number): number => {
    let node = start;
    while (leader[node] !== node) node = leader[node] = leader[leader[node]];
    return node;
  };
  for (let arc = 0; arc < ends.length; arc += 2) leader[find(ends[arc])] = find(ends[arc + 1]);
  for (let node = 1; node < nodeCount; node++) {
    if (find(node) === find(node - 1)) continue;
    leader[find(node)] = find(node - 1);
    ends.push(node - 1, node);
  }
}

/**
 * Random points in a square, one to a unit of area, joined when they are within the distance that
 * gives the mean degree. Nodes are numbered along strips of that width, to and fro, so that nodes
 * with neighbouring numbers lie near each other.
 */
export function geometricGraph(nodeCount: number, degree: number, random: Random): Shape {
  const side = Math.sqrt(nodeCount);
  const reach = Math.sqrt(degree / Math.PI);
  const points = Array.from({ length: nodeCount }, () => {
    const [x, y] = [side * random(), side * random()];
    const strip = Math.floor(y / reach);
    return { x, y, strip, along: strip % 2 === 0 ? x : -x };
  }).sort((one, other) => one.strip - other.strip || one.along - other.along);
  const cells = new Map<number, number[]>();
  const stride = Math.ceil(side / reach) + 2;
  const ends: number[] = [];
  points.forEach(({ x, y, strip }, node) => {
    const cell = strip * stride + Math.floor(x / reach);
    for (const step of [-stride - 1, -stride, -stride + 1, -1, 0, 1]) {
      for (const other of cells.get(cell + step) ?? []) {
        const [across, up] = [points[other].x - x, points[other].y - y];
        if (across * across + up * up <= reach * reach) ends.push(other, node);
      }
    }
    if (!cells.get(cell)?.push(node)) cells.set(cell, [node]);
  });
  joinParts(nodeCount, ends);
  return { ends, positions: points.flatMap(({ x, y }) => [x, y]) };
}
