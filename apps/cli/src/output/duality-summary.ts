import type { DualityProgress, DualityResult } from "@multiroute/flow";
import type { Network } from "@multiroute/graph";
import { headline } from "./cut-summary";
import { formatNumber, table } from "./text";

const shown = (figure: number | null): string => (figure === null ? "–" : formatNumber(figure));

function figures(result: DualityResult, most: number): string[] {
  const { flow, cut } = result.evidence;
  const optimum = (figure: number | null): string => (figure === null ? "not reached" : "optimal");
  const missing = most > 3 ? "the paper rounds up to 3 routes" : "it needs O1";
  return table([
    [
      "Maximum flow",
      "f",
      shown(result.flow),
      flow.status === "optimal" ? "optimal" : `no flow exceeds ${shown(flow.upperBound)}`,
    ],
    [
      "Flow relaxation, LP (4')",
      "O2",
      shown(result.flowRelaxation),
      optimum(result.flowRelaxation),
    ],
    ["Cut relaxation, LP (1)", "O1", shown(result.cutRelaxation), optimum(result.cutRelaxation)],
    [
      "Best cut",
      "cut",
      shown(result.cut),
      cut.status === "optimal" ? "optimal" : `no cut is below ${shown(cut.lowerBound)}`,
    ],
    [
      "The paper's rounding",
      "rounded",
      shown(result.roundedCut),
      result.roundedCut === null ? missing : "",
    ],
  ]);
}

export function describeDuality(network: Network, result: DualityResult): string[] {
  const { ratios, pairs } = result;
  const routes = pairs.map((pair) => pair.routes ?? result.routes);
  const most = routes.reduce((sofar, own) => Math.max(sofar, own));
  const theorem = routes.every((own) => own === most)
    ? `With h = ${most}, f/h = O2 ≤ O1 ≤ h·O2 and O1 ≤ cut.`
    : `With h = ${most} at most, O2 ≤ O1 ≤ f ≤ h·O2 and O1 ≤ cut.`;
  return [
    headline(network, pairs.length),
    `${theorem} Links are priced by their capacity.`,
    "",
    ...figures(result, most),
    "",
    ...table([
      ["O1 / O2", shown(ratios.relaxations), `from 1 to ${most}, by Theorem 14`],
      ["cut / f", shown(ratios.cutToFlow), `at least 1/${most}, by Corollary 15`],
      ["cut / O1", shown(ratios.cutToRelaxation), "at least 1"],
      ["rounded / O1", shown(ratios.roundedToRelaxation), "at least 1"],
    ]),
    "",
    ...table([
      ["Time", `${result.seconds.toFixed(2)} s`],
      ["Verified", "the flow, the relaxations and the cuts, without a solver"],
    ]),
  ];
}

export function describeProgress({ phase, seconds, lower, upper }: DualityProgress): string {
  const range = upper === null ? `at least ${shown(lower)}` : `${shown(lower)} to ${shown(upper)}`;
  return `${seconds.toFixed(1)} s  ${phase}  ${range}`;
}
