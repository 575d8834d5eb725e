export type { Verification } from "./report";
export { VERIFIABLE_KINDS, verifyResult } from "./verify";
