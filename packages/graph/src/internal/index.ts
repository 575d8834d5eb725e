// For multiroute's own packages, which pin this one's version. It may change in any release.
export { counted, quote } from "../errors";
export { MinHeap } from "../heap";
export { namePairs, resultPairs } from "../problem";
export { createRandom } from "../random";
export { type Reduction, reduceInstance } from "../reduction";
export { ShortestPathTree } from "../shortest-paths";
export { nearestName } from "../suggest";
