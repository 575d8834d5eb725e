import { cutBound } from "@multiroute/cut";
import { type RoundingStep, roundLengths } from "@multiroute/cut/rounding";
import { layoutNetwork } from "@multiroute/draw";
import { figureOf } from "@multiroute/draw/scene";
import { createProblem } from "@multiroute/graph";
import { expect, it } from "vitest";
import { nestedRings, range, wheel } from "#test/instances";
import { highs as solver } from "#test/solvers";
import { boardAt } from "../src/trace/board";
import { captionOf } from "../src/trace/captions";
import { traceFigure } from "../src/trace/figure";
import { framesOf } from "../src/trace/frames";
import { growthAt } from "../src/trace/growth";

const sorted = (values: Iterable<number>) => [...values].sort((a, b) => a - b);

it("replays the graph that the algorithm had at every step", async () => {
  const seen = new Set<string>();
  for (const seed of range(30)) {
    const network = seed % 5 === 0 ? wheel(seed) : nestedRings(seed);
    const routes = seed < 24 ? 3 : 1 + (seed % 2);
    const { lengths } = await cutBound(network, { routes, solver });
    const steps: RoundingStep[] = [];
    const { edges } = roundLengths(
      createProblem(network, { routes }),
      network.edgeIds.map((id) => lengths[id]),
      { onStep: (step) => steps.push(step) },
    );
    const frames = framesOf(steps);
    const base = figureOf(network, layoutNetwork(network));
    expect(sorted(boardAt(frames, frames.length - 1).cut), `seed ${seed}`).toEqual(edges);

    frames.forEach((frame, at) => {
      seen.add(frame.kind);
      const board = boardAt(frames, at);
      const figure = traceFigure(base, frame, board);
      expect([...figure.x, ...figure.y].every(Number.isFinite)).toBe(true);
      expect(Object.values(captionOf(frame, String)).join()).not.toMatch(/NaN|undefined|Infinity/);
      if (frame.kind !== "grow") return;

      const { sweeps, centre, span, nodes, spared, severed } = frame.ball;
      const { distances } = growthAt(
        sweeps.find((sweep) => sweep.centre === centre) as any,
        span.to,
      );
      expect([...distances.keys()]).toEqual(nodes);
      const boundary = range(board.lengths.length).filter(
        (edge) =>
          board.lengths[edge] < Infinity &&
          distances.has(board.ends[2 * edge]) !== distances.has(board.ends[2 * edge + 1]),
      );
      expect(boundary, `seed ${seed}, frame ${at}`).toEqual(sorted([...spared, ...severed]));
      expect(severed.reduce((sum, edge) => sum + board.cost[edge], 0)).toBeCloseTo(span.cut, 6);
    });
  }
  expect([...seen].sort().join(" ")).toBe(
    "call defer forbid grow remove return sever shorten skip split",
  );
});
