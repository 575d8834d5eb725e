// Replays a trace on a plain list of edges. Each quantity of the paper is computed again from its
// definition, so that the lemmas are checked on what happened and not on what was reported.
import type { CallStep, RoundingStep } from "@multiroute/cut/rounding";
import { expect } from "vitest";
import { range } from "#test/instances";

interface Edge {
  ends: number[];
  cost: number;
  x: number;
  level?: number;
}

const EPS = 1e-7;
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const volumeOf = (edges: Edge[]) => sum(edges.map((edge) => (edge.x > 0 ? edge.cost * edge.x : 0)));

function distances(edges: Map<number, Edge>, from: number, length: (id: number) => number) {
  const distance = new Map([[from, 0]]);
  const at = (node: number) => distance.get(node) ?? Infinity;
  for (let changed = true; changed; ) {
    changed = false;
    for (const [id, { ends }] of edges) {
      for (const [near, far] of [ends, ends.toReversed()]) {
        if (at(near) + length(id) >= at(far)) continue;
        distance.set(far, at(near) + length(id));
        changed = true;
      }
    }
  }
  return at;
}

class Replay {
  edges = new Map<number, Edge>();
  phi: number;
  k: number;
  h: number;
  ball: any;

  constructor(
    readonly call: CallStep,
    readonly seen: Record<string, number>,
  ) {
    call.lengths.forEach((x, id) => {
      const ends = [...call.graph.ends.subarray(2 * id, 2 * id + 2)];
      if (x < Infinity) this.edges.set(id, { ends, cost: call.cost[id], x });
    });
    this.phi = volumeOf([...this.edges.values()]);
    this.k = call.pairs.length;
    this.h = call.pairs[0].routes;
  }

  edge = (id: number) => this.edges.get(id) as Edge;

  /** The good stretches of radius around a centre, each with its cut and its volume at the far end. */
  goodSpans(step: any, sweep: any, limit: number) {
    const d = distances(
      this.edges,
      sweep.centre,
      (id) => this.edge(id).x + (step.pairLengths.get(id) ?? 0),
    );
    const parts = [...this.edges].map(([id, edge]) => {
      const [near, far] = edge.ends.map(d).sort((one, other) => one - other);
      return { id, ...edge, near, far, middle: Math.min(far, near + edge.x) };
    });
    const shorts = parts.filter((part) => part.level !== undefined && part.near < limit - EPS);
    for (const { level, near } of shorts) {
      const chosen = parts.filter(
        (part) => part.level === level && sweep.nearestShortEdges.includes(part.id),
      );
      expect(chosen, "D1 has one edge of each level").toHaveLength(1);
      expect(chosen[0].near).toBeLessThanOrEqual(near + EPS);
    }
    const points = parts.flatMap((part) => [part.near, part.middle, part.far]);
    const radii = [...new Set([0, limit, ...points.filter((r) => r < limit)])].sort(
      (a, b) => a - b,
    );
    let volume = this.phi / this.k;
    const spans = radii.slice(1).flatMap((to, index) => {
      const from = radii[index];
      const crossing = parts.filter((part) => part.near <= from && from < part.far);
      const inX = crossing.filter((part) => from < part.middle);
      const restricted = inX.some((part) => sweep.nearestShortEdges.includes(part.id));
      if (restricted || crossing.length - inX.length >= this.h) return [];
      volume += (to - from) * sum(inX.map((part) => part.cost));
      const costs = crossing.map((part) => part.cost).sort((a, b) => (a < b ? 1 : -1));
      return [{ from, to, volume, cut: sum(costs.slice(this.h - 1)) }];
    });
    return { d, spans };
  }

  grow(step: any) {
    const { call, h, k } = this;
    const { source, target } = call.pairs[step.pair];
    const limit = call.algorithm === "multicut" ? 0.5 : 1;
    const sides = step.sweeps.map((sweep: any) => this.goodSpans(step, sweep, limit));

    // Lemma 6: LP (1) holds in the graph as it is now, but for τ per dropped detour.
    expect(sides[0].d(source), "Lemma 6").toBeGreaterThan(1 - EPS);
    const allowed = h - 1 + (h === 3 ? call.depth * call.threshold : 0);
    expect(sum([...step.pairLengths.values()]), "Lemma 6").toBeLessThan(allowed + EPS);

    for (const { spans } of sides) {
      const measure = sum(spans.map((span: any) => span.to - span.from));
      expect(measure, "Lemma 2").toBeGreaterThan(1 / (2 * h) - EPS);
    }

    const factor =
      (call.algorithm === "2-route" || call.algorithm === "3-route" ? 3 : 2) * h * Math.log(2 * k);
    const cheap = (span: any) => span.cut <= factor * span.volume * (1 + EPS);
    if (limit === 1 && sides.length === 2) {
      const [near, far] = sides.map(({ spans }: any) => spans.find(cheap).from);
      expect(near + far, "Lemma 11").toBeLessThan(1);
    }

    expect([source, target]).toContain(step.centre);
    const { d, spans } = sides[step.centre === target ? 0 : 1];
    const span = spans.findLast((good: any) => good.from < step.span.to);
    expect(span.to, "the radius is good").toBeGreaterThan(step.span.to - EPS);
    const ball = range(call.graph.nodeCount).filter((node) => d(node) <= step.span.from);
    expect(step.nodes.toSorted((a: number, b: number) => a - b)).toEqual(ball);
    const inside = (edge: Edge) => edge.ends.filter((node) => ball.includes(node)).length;
    const boundary = [...this.edges.keys()].filter((id) => inside(this.edge(id)) === 1);
    expect([...step.spared, ...step.severed].sort()).toEqual(boundary.sort());
    expect(step.spared).toHaveLength(Math.min(h - 1, boundary.length));
    const cut = sum(step.severed.map((id: number) => this.edge(id).cost));
    expect(cut).toBeCloseTo(span.cut, 6);
    expect(sum(step.cutEdges.map((edge: number) => call.cost[edge]))).toBeCloseTo(cut, 6);
    expect(step.span.volume).toBeCloseTo(span.volume, 5);
    expect(cheap(span), "Lemma 4").toBe(true);

    for (const id of step.severed) this.edges.delete(id);
    const passage = new Map([...this.edges].filter(([, edge]) => inside(edge) > 0));
    for (const id of passage.keys()) this.edges.delete(id);
    const outside = (id: number) => passage.get(id)?.ends.find((node) => !ball.includes(node));
    const sweep = step.sweeps.find((candidate: any) => candidate.centre === step.centre);
    this.ball = { passage, entryNodes: step.spared.map(outside), nearest: sweep.nearestShortEdges };
  }

  contract(step: any) {
    const { passage, entryNodes, nearest } = this.ball;
    const { threshold, cost } = this.call;
    expect(new Set(entryNodes).size === 2).toBe(step.kind !== "remove");
    if (step.kind === "remove") return;
    const length = distances(passage, entryNodes[0], (id) => passage.get(id).x)(entryNodes[1]);
    const volume = volumeOf([...passage.values()]);
    expect(step.length).toBeCloseTo(length, 9);
    if (step.kind === "split") {
      expect(length).toBeGreaterThan(threshold - EPS);
      const paid = sum(step.cutEdges.map((edge: number) => cost[edge]));
      expect(paid, "Lemma 5").toBeLessThanOrEqual((volume / threshold) * (1 + EPS));
      return;
    }
    const edge = { ends: entryNodes, cost: step.cost, x: step.length, level: step.level };
    expect(volumeOf([edge]), "Lemma 6").toBeLessThanOrEqual(volume * (1 + EPS));
    const levels = [...passage].map(([id, { level }]) =>
      level === undefined ? 0 : level + +!nearest.includes(id),
    );
    expect(step.level, "equation (2)").toBe(Math.max(...levels));
    expect(step.level, "Lemma 8").toBeLessThanOrEqual(Math.log2(this.k));
    expect(length, "Lemma 9").toBeLessThanOrEqual(threshold + EPS);
    this.edges.set(step.edge, edge);
    if (step.level >= 2) this.seen[`${this.call.algorithm} level 2`]++;
    if (length > 0) this.seen["short edge with a length"]++;
  }
}

/** Checks the lemmas on a trace, and counts in `seen` the events that it has keys for. */
export function checkTrace(steps: RoundingStep[], seen: Record<string, number>) {
  const stack: Replay[] = [];
  for (const step of steps) {
    const current = stack[stack.length - 1];
    if (step.kind in seen) seen[step.kind]++;
    if (step.kind === "call") {
      const { role, pairs, depth, algorithm, threshold } = step;
      if (role === "region")
        expect(pairs.length, "Corollary 12").toBeLessThanOrEqual(current.k / 2);
      else if (pairs[0].routes === 3) {
        const levels = Math.floor(Math.log2(pairs.length)) + 1;
        expect(1 / threshold).toBeCloseTo((algorithm === "3-route" ? 18 : 6) * levels, 9);
      }
      if (depth >= 2) seen[`${algorithm} nested`]++;
      stack.push(new Replay(step, seen));
    } else if (step.kind === "return") stack.pop();
    else if (step.kind === "grow") current.grow(step);
    else if (step.kind === "forbid")
      expect(step.length).toBeLessThanOrEqual(current.call.threshold);
    else if (step.kind === "defer") expect(step.length).toBeGreaterThan(current.call.threshold);
    else if (step.kind !== "skip") current.contract(step);
  }
  expect(stack).toEqual([]);
}
