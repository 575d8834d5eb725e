import { layoutNetwork } from "@multiroute/draw";
import { createNetwork } from "@multiroute/graph";
import { describe, expect, it } from "vitest";
import { networkOf, range, tinyNetwork } from "#test/instances";

const placed = (places: (number[] | undefined)[], edges = [[0, 1]]) =>
  createNetwork({
    nodes: places.map((place, id) => ({ id, x: place?.[0], y: place?.[1] })),
    edges: edges.map(([source, target]) => ({ source, target })),
  });

const distance = ({ x, y }: any, a: number, b: number) => Math.hypot(x[a] - x[b], y[a] - y[b]);

function greatCircle([lon1, lat1]: number[], [lon2, lat2]: number[]) {
  const [a, b, turn] = [lat1, lat2, lon1 - lon2].map((degrees) => (degrees * Math.PI) / 180);
  return Math.acos(Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(turn));
}

function grid(side: number) {
  const edges = range(side * side).flatMap((node) => [
    ...(node % side > 0 ? [[node, node - 1]] : []),
    ...(node >= side ? [[node, node - side]] : []),
  ]);
  return placed(new Array(side * side).fill(undefined), edges);
}

describe("coordinates", () => {
  it.each([
    ["the far north", [10.5, 70, 20.5, 70, 10.5, 65, 25, 62]],
    ["the date line", [174.8, -36.8, -171.8, -13.8, 178.4, -18.1, -175.2, -21.1]],
  ])("keep distances on the globe in proportion in %s", (_, flat) => {
    const places = range(4).map((at) => flat.slice(2 * at, 2 * at + 2));
    const layout = layoutNetwork(placed(places));
    expect(layout.kind).toBe("geographic");
    const scales = range(4).flatMap((a) =>
      range(a).map((b) => distance(layout, a, b) / greatCircle(places[a], places[b])),
    );
    expect(Math.max(...scales) / Math.min(...scales)).toBeLessThan(1.02);
  });

  it("put north up and east right, also on a map of the world", () => {
    const cities = [-122.4, 37.8, -0.1, 51.5, 151.2, -33.9, -74, 40.7, 77.2, 28.6];
    const { x, y } = layoutNetwork(placed(range(5).map((at) => cities.slice(2 * at, 2 * at + 2))));
    expect(range(5).sort((a, b) => x[a] - x[b])).toEqual([0, 3, 1, 4, 2]);
    expect(range(5).sort((a, b) => y[a] - y[b])).toEqual([1, 3, 0, 4, 2]);
  });

  it.each([1, 100.5, 4e307])("that are no degrees keep their shape at the scale %s", (unit) => {
    const network = placed([
      [0, 0],
      [4 * unit, 0],
      [0, 3 * unit],
    ]);
    const { kind, x, y } = layoutNetwork(network);
    expect(kind).toBe("plane");
    expect([...x, ...y].map((value) => Number(value.toFixed(9)))).toEqual([0, 1, 0, 0.75, 0.75, 0]);
  });

  it("can be read as the user says, within reason", () => {
    const network = placed([
      [0, 0],
      [40, 60],
      [10, 20],
    ]);
    for (const kind of ["geographic", "plane", "computed"] as const) {
      expect(layoutNetwork(network, { kind }).kind).toBe(kind);
    }
    const tall = placed([
      [0, 0],
      [1, 500],
    ]);
    expect(() => layoutNetwork(tall, { kind: "geographic" })).toThrow(/500, which is no latitude/);
    expect(() => layoutNetwork(tall, { kind: "round" as any })).toThrow(/"round"; use one of/);
  });

  it("that are missing or shared still give every node its own place", () => {
    const places = [[0, 0], [100, 0], [100, 0], [50, 100], undefined, undefined, undefined];
    const layout = layoutNetwork(
      placed(places, [
        [0, 4],
        [4, 1],
        [3, 5],
      ]),
    );
    expect([...layout.estimated]).toEqual([0, 0, 0, 0, 1, 1, 1]);
    expect(Math.abs(distance(layout, 0, 4) - distance(layout, 1, 4))).toBeLessThan(0.1);
    expect(distance(layout, 3, 5)).toBeLessThan(0.1);
    for (const a of range(7)) {
      for (const b of range(a)) expect(distance(layout, a, b)).toBeGreaterThan(0.02);
    }
  });
});

describe("a computed layout", () => {
  it("follows its seed", () => {
    const network = grid(5);
    expect(layoutNetwork(network, { seed: 4 })).toEqual(layoutNetwork(network, { seed: 4 }));
    expect(layoutNetwork(network, { seed: 4 }).x).not.toEqual(layoutNetwork(network).x);
  });

  it.each([6, 50])("unfolds a grid of side %i", (side) => {
    const { x, y } = layoutNetwork(grid(side));
    const turns = range(side * (side - 1))
      .filter((a) => a % side < side - 1)
      .map((a) => {
        const [b, c] = [a + 1, a + side];
        return Math.sign((x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]));
      });
    expect(new Set(turns).size).toBe(1);
  });

  it("keeps nodes apart, in stars and in graphs of many parts", () => {
    const star = networkOf(
      range(30).map((leaf) => ["hub", leaf]),
      [],
    );
    for (const network of [star, ...range(60).map((seed) => tinyNetwork(seed, { maxNodes: 20 }))]) {
      const layout = layoutNetwork(network);
      const gaps = range(layout.x.length).flatMap((a) =>
        range(a).map((b) => distance(layout, a, b)),
      );
      expect(Math.min(...gaps)).toBeGreaterThan(0.02);
    }
  });
});
