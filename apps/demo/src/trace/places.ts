import type { CallStep } from "@multiroute/cut/rounding";
import type { Figure } from "@multiroute/draw/scene";

/** How far along its link a node lies that splits the link. */
const SPLIT_SHARE = 0.3;

/** The link that a made-up node splits, as the end next to the node and the far end. */
function splitLink(base: Figure, call: CallStep, node: number): readonly [number, number] {
  const { firstSlot, slotArc, slotNode } = call.graph;
  let [near, far, link] = [-1, -1, -1];
  for (let slot = firstSlot[node]; slot < firstSlot[node + 1]; slot++) {
    const original = call.originalEdge[slotArc[slot] >> 1];
    const neighbour = call.originalNode[slotNode[slot]];
    if (original >= 0) [link, far] = [original, neighbour];
    else if (near < 0) near = neighbour;
  }
  if (link < 0) return [Math.max(0, near), Math.max(0, far, near)];
  const [one, other] = [base.ends[2 * link], base.ends[2 * link + 1]];
  return near === other || far === one ? [other, one] : [one, other];
}

export interface Places extends Pick<Figure, "x" | "y" | "labels"> {
  /** The figure's node for each of the call's. */
  readonly nodeOf: Int32Array;
}

/** The network's nodes, followed by those that the call has made up. */
export function placesFor(base: Figure, call: CallStep): Places {
  const [x, y, labels] = [[...base.x], [...base.y], [...base.labels]];
  const nodeOf = call.originalNode.map((original, node) => {
    if (original >= 0) return original;
    const [near, far] = splitLink(base, call, node);
    x.push(x[near] + SPLIT_SHARE * (x[far] - x[near]));
    y.push(y[near] + SPLIT_SHARE * (y[far] - y[near]));
    return labels.push(`${labels[near]}′`) - 1;
  });
  return { x: Float64Array.from(x), y: Float64Array.from(y), labels, nodeOf };
}
