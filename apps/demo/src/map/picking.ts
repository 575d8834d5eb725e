// What a click on the picture does.
import { formatNumber } from "@multiroute/draw/scene";
import { linkName } from "../names";
import { addPairs, network } from "../state/network";
import { mode, selection } from "../state/selection";
import type { Handlers } from "./gestures";

export const picking: Handlers = {
  pick(hit) {
    if (mode.value !== "solve") return;
    const first = selection.value?.node;
    if (!hit || !("node" in hit) || first === undefined) selection.value = hit;
    else if (first === hit.node) selection.value = undefined;
    else addPairs([{ source: first, target: hit.node, demand: 1 }]);
  },
  describe(hit) {
    const current = network.value;
    if (!hit || !current || mode.value !== "solve") return "";
    if ("node" in hit) return current.nodeLabels[hit.node];
    const capacity = formatNumber(current.capacity[hit.link]);
    return `${current.edgeIds[hit.link]}: ${linkName(current, hit.link)}, capacity ${capacity}`;
  },
};
