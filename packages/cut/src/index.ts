export { type BoundOptions, type CutProgress, cutBound } from "./bound";
export { NoCutError } from "./errors";
export { type CutOptions, minimumCut } from "./minimum-cut";
export type { BoundResult, CutPair, CutResult, ResultCertificate } from "./result";
