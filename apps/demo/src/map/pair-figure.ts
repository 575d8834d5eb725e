// One pair's routes, over a faded network.
import {
  type Colour,
  type Figure,
  formatNumber,
  type LegendEntry,
  LINKS,
  type LinkStyle,
  NODES,
} from "@multiroute/draw/scene";
import type { PairRoutes } from "../state/pair-routes";

const ROUTE_COLOURS: readonly Colour[] = ["blue", "green", "purple", "orange", "ink"];
const WITNESS = { badge: "diamond", glow: { colour: "yellowTint", shares: [1, 0] } } as const;

export const routeColour = (route: number): Colour => ROUTE_COLOURS[route % ROUTE_COLOURS.length];

const routeStyle = (route: number): LinkStyle => ({
  colour: routeColour(route),
  width: 4,
  layer: 3,
});

function drawRoutes(links: LinkStyle[], paths: PairRoutes["before"]): LegendEntry[] {
  paths.forEach((path, route) => {
    for (const link of path) links[link] = routeStyle(route);
    links[path[path.length >> 1]] = { ...routeStyle(route), text: `route ${route + 1}` };
  });
  return paths.length > 0 ? [{ text: "Route", link: routeStyle(0) }] : [];
}

function drawBefore(links: LinkStyle[], { before, after }: PairRoutes): LegendEntry[] {
  const legend = drawRoutes(links, before);
  const doomed = before.flat().filter((link) => after?.cut.has(link));
  for (const link of doomed) links[link] = { ...links[link], badge: "cross" };
  const sample: LinkStyle = { ...routeStyle(0), badge: "cross" };
  return doomed.length > 0 ? [...legend, { text: "Will be cut", link: sample }] : legend;
}

function drawAfter(links: LinkStyle[], after: NonNullable<PairRoutes["after"]>): LegendEntry[] {
  const legend = drawRoutes(links, after.paths);
  for (const link of after.cut) links[link] = LINKS.cut;
  for (const link of after.witness ?? []) links[link] = { ...links[link], ...WITNESS };
  if (after.cut.size > 0) legend.push({ text: "Cut link", link: LINKS.cut });
  if (after.witness?.length)
    legend.push({ text: "Witness", link: { ...routeStyle(0), ...WITNESS } });
  return legend;
}

function drawTraffic(links: LinkStyle[], routings: NonNullable<PairRoutes["routings"]>) {
  const loads = new Map<number, number>();
  for (const { amount, paths } of routings) {
    for (const link of paths.flat())
      loads.set(link, (loads.get(link) ?? 0) + amount / paths.length);
  }
  for (const [link, load] of loads) links[link] = { ...routeStyle(0), text: formatNumber(load, 3) };
  return loads.size > 0 ? [{ text: "The pair's traffic", link: routeStyle(0) }] : [];
}

export function pairFigure(base: Figure, routes: PairRoutes, moment: "before" | "after"): Figure {
  const { pair, after, routings } = routes;
  const links = base.links.map((): LinkStyle => LINKS.faint);
  let legend: LegendEntry[];
  if (moment === "after" && after) legend = drawAfter(links, after);
  else if (moment === "after" && routings) legend = drawTraffic(links, routings);
  else legend = drawBefore(links, routes);

  const nodes = base.nodes.map((): Figure["nodes"][number] => ({ ...NODES.faint, rank: 0 }));
  links.forEach((style, link) => {
    if (style.layer !== 3) return;
    nodes[base.ends[2 * link]] = nodes[base.ends[2 * link + 1]] = { ...NODES.plain, rank: 1 };
  });
  nodes[pair.source] = nodes[pair.target] = NODES.chosen;
  return { ...base, links, nodes, legend: [{ text: "The pair", node: NODES.chosen }, ...legend] };
}
