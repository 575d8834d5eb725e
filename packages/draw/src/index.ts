export type { Summary, Table } from "./accounts/account";
export { linkTable, summarize } from "./accounts/choose";
export type { DrawableResult } from "./accounts/results";
export { type Layout, type LayoutOptions, layoutNetwork } from "./layout/layout";
export { drawPicture, type PictureOptions } from "./picture";
export { type ReportOptions, writeReport } from "./report";
