// The fields that pictures and reports read. The results of the solving packages, and their JSON,
// have all of them.
import type { ResultPair } from "@multiroute/graph";

interface Common<Pair> {
  readonly routes: number;
  readonly seconds: number;
  readonly notes: readonly string[];
  readonly pairs: readonly (ResultPair & Pair)[];
}

export interface Bundle {
  readonly pair: number;
  readonly paths: readonly (readonly string[])[];
}

export interface Certified {
  readonly lowerBound: number;
  readonly certificate: { readonly bundles: readonly (Bundle & { readonly weight: number })[] };
}

interface Cutting extends Certified {
  readonly status: "optimal" | "feasible";
  readonly edges: readonly string[];
  readonly cost: number;
  readonly gap: number;
}

export interface Cut
  extends Cutting,
    Common<{ readonly routesAfter: number; readonly witness: readonly string[] }> {
  readonly kind: "cut";
  readonly certifiedBound: number;
}

export interface Sparsest extends Cutting, Common<unknown> {
  readonly kind: "sparsest";
  readonly sparsity: number;
  readonly separatedDemand: number;
  readonly separatedPairs: readonly number[];
}

export interface Bound extends Certified, Common<unknown> {
  readonly kind: "bound";
  readonly lengths: Readonly<Record<string, number>>;
}

export interface Flow extends Common<{ readonly amount: number }> {
  readonly kind: "flow";
  readonly objective: "total" | "concurrent";
  readonly status: "optimal" | "feasible";
  readonly value: number;
  readonly upperBound: number;
  readonly traffic: number;
  readonly saturated: readonly string[];
  readonly routings: readonly (Bundle & { readonly amount: number })[];
  readonly loads: Readonly<Record<string, number>>;
  readonly lengths: Readonly<Record<string, number>>;
}

/** A result of `minimumCut`, `cutBound`, `maximumFlow` or `sparsestCut`. */
export type DrawableResult = Cut | Bound | Flow | Sparsest;
