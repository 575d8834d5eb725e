// The files that show a result: a picture, a report and a table.
import {
  type DrawableResult,
  drawPicture,
  type Layout,
  type LayoutOptions,
  layoutNetwork,
  linkTable,
  writeReport,
} from "@multiroute/draw";
import { writeCsvTable } from "@multiroute/formats";
import type { Network } from "@multiroute/graph";
import type { Verification } from "@multiroute/verify";

/** What a result is about. */
export interface Subject {
  readonly network: Network;
  /** The name of the network's file, or `-`. */
  readonly file: string;
  readonly verification: Verification;
}

/** A function from a file's ending to its content. The picture and the report share one layout. */
export function renderer(
  { network, file, verification }: Subject,
  result: DrawableResult,
  kind: LayoutOptions["kind"],
): (ending: string) => string {
  const name = network.name ?? (file === "-" ? undefined : file);
  let layout: Layout | undefined;
  return (ending) => {
    if (ending === ".csv") return writeCsvTable(linkTable(network, result));
    layout ??= layoutNetwork(network, { kind });
    return ending === ".svg"
      ? drawPicture(network, result, { layout, name })
      : writeReport(network, result, { layout, name, verification });
  };
}
