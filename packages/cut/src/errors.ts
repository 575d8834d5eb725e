import { type Network, type Problem, RouteCounter } from "@multiroute/graph";
import { namePairs } from "@multiroute/graph/internal";

/** No cut exists, because uncuttable edges alone protect a pair. */
export class NoCutError extends Error {
  override readonly name = "NoCutError";

  constructor(
    message: string,
    /** The ids of the pair's ends. */
    readonly pair: { readonly source: string; readonly target: string },
    /** Its uncuttable routes, as lists of edge ids. */
    readonly paths: readonly (readonly string[])[],
  ) {
    super(message);
  }
}

const SHOWN_EDGES = 20;

export function noCutError(network: Network, problem: Problem, index: number): NoCutError {
  const pair = problem.pairs[index];
  const paths = new RouteCounter(problem.graph, network.cuttable)
    .routes(pair.source, pair.target, pair.routes)
    .paths()
    .map((path) => path.map((edge) => network.edgeIds[edge]));
  const lines = paths.map(
    (path) => `  ${path.slice(0, SHOWN_EDGES).join(", ")}${path.length > SHOWN_EDGES ? ", …" : ""}`,
  );
  const message = [
    `No cut exists: ${namePairs(network, [pair])} stays protected by these routes of uncuttable edges:`,
    ...lines,
    "Make an edge of one route cuttable, ask for more routes, or leave the pair out.",
  ];
  const ends = { source: network.nodeIds[pair.source], target: network.nodeIds[pair.target] };
  return new NoCutError(message.join("\n"), ends, paths);
}
