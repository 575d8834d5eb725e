import { formatNumber } from "@multiroute/draw/scene";
import type { Network } from "@multiroute/graph";
import type { JSX } from "preact";
import { routeColour } from "../map/pair-figure";
import { counted, linkName, pathName } from "../names";
import { type PairRoutes, pairRoutes } from "../state/pair-routes";
import { moment } from "../state/selection";
import { Choice } from "./fields";

export function MomentChoice(): JSX.Element | null {
  const { after, routings } = pairRoutes.value ?? {};
  if (!after && !routings) return null;
  const options = after
    ? { before: "Before the cut", after: "After the cut" }
    : { before: "Routes", after: "Traffic" };
  return <Choice label="Routes to show" state={moment} options={options} />;
}

function witnessSentence(network: Network, witness: readonly number[] | undefined): string {
  if (!witness) return "It stays protected.";
  if (witness.length === 0) return "It is disconnected, so it needs no witness.";
  const links = witness.map((link) => `${linkName(network, link)} (${network.edgeIds[link]})`);
  return `Witness: also losing ${links.join(" and ")} would disconnect it.`;
}

function sentence(network: Network, { needed, before, after, routings }: PairRoutes): string {
  const has = `It needs ${counted(needed, "route")}, and has ${before.length}`;
  if (routings) {
    const amount = routings.reduce((sum, routing) => sum + routing.amount, 0);
    return `${has}. It sends ${formatNumber(amount)} in ${counted(routings.length, "routing")}.`;
  }
  if (!after) return `${has}.`;
  return `${has} before the cut and ${after.paths.length} after it. ${witnessSentence(network, after.witness)}`;
}

export function PairDetail({ network }: { network: Network }): JSX.Element | null {
  const routes = pairRoutes.value;
  if (!routes) return null;
  const { pair, before, after, routings } = routes;
  const name = (path: readonly number[]): string => pathName(network, pair.source, path);
  const later = moment.value === "after";
  const lines =
    later && routings
      ? routings.map(
          ({ amount, paths }) => `${formatNumber(amount, 4)} over ${paths.map(name).join("; ")}`,
        )
      : (later && after ? after.paths : before).map(name);
  return (
    <>
      <p>{sentence(network, routes)}</p>
      <ol class="routes">
        {lines.map((line, at) => (
          <li key={at} style={{ "--route": `var(--${routeColour(later && routings ? 0 : at)})` }}>
            {line}
          </li>
        ))}
      </ol>
    </>
  );
}
