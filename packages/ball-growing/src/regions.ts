import type { Ball, Entry, ShortEdge } from "./working-graph";

/** A ball in the real graph, with all that its short edges hide. */
export interface Region {
  readonly nodes: readonly number[];
  /** The pairs with both ends in it that may still be protected. */
  readonly pairs: readonly number[];
  /** Every other uncut edge that leaves it leads to a dead end. These may have been cut since. */
  readonly entries: readonly Entry[];
}

/**
 * The lazy rule of section 4.1: the balls that hold a pair and lie in no other ball. They are
 * disjoint. `balls` is in the order of growth, in which a ball comes after all that it contains.
 */
export function outermostRegions(balls: readonly Ball[]): Region[] {
  const enclosed = new Set<Ball>();
  const regions: Region[] = [];
  for (const outer of balls.toReversed()) {
    if (outer.heldPairs === 0 || enclosed.has(outer)) continue;
    const members = [outer];
    const pending: ShortEdge[] = [...outer.shortEdges];
    for (let short = pending.pop(); short; short = pending.pop()) {
      enclosed.add(short.ball);
      members.push(short.ball);
      for (const inner of [...short.ball.shortEdges, ...short.shortEntries]) pending.push(inner);
    }
    regions.push({
      nodes: members.flatMap((ball) => ball.nodes),
      pairs: members.flatMap((ball) => ball.pairs).sort((one, other) => one - other),
      entries: outer.entries,
    });
  }
  return regions.reverse();
}
