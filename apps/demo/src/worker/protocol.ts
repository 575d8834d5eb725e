// What the page and its workers say to each other.
import type { CutResult } from "@multiroute/cut";
import type { RoundingStep } from "@multiroute/cut/rounding";
import type { Layout, LayoutOptions } from "@multiroute/draw";
import type { FlowResult } from "@multiroute/flow";
import type { PairChoice, PairFileOptions, ReadOptions } from "@multiroute/formats";
import type { Network } from "@multiroute/graph";
import type { SparsestResult } from "@multiroute/sparsest";
import type { Verification } from "@multiroute/verify";

/** The command's reading flags. */
export interface Reading extends ReadOptions, Pick<PairFileOptions, "demand"> {
  readonly pairsSheet?: string;
  readonly layout?: LayoutOptions["kind"];
}

export interface Source {
  readonly network: File;
  readonly pairs?: File;
  readonly nodes?: File;
  readonly reading: Reading;
}

export interface Opened {
  readonly name: string;
  readonly network: Network;
  readonly layout: Layout;
  readonly format: string;
  /** The links' numeric fields. */
  readonly fields: readonly string[];
}

export interface Settings {
  readonly problem: "cut" | "rounding" | "sparsest" | "flow" | "concurrent";
  readonly routes: number;
  readonly solver: "highs" | "glpk";
  readonly timeLimit: number;
  readonly skipUnprotected: boolean;
}

export interface Question {
  readonly network: Network;
  readonly settings: Settings;
}

export interface Solved {
  readonly result: CutResult | FlowResult | SparsestResult;
  readonly verification: Verification;
}

export interface Traced {
  readonly steps: readonly RoundingStep[];
  /** Whether the lengths are the LP's optimum, and not merely feasible. */
  readonly optimal: boolean;
}

/** The best answer so far, if there is one, and the bound on the optimum. */
export interface Sample {
  readonly seconds: number;
  readonly value: number | null;
  readonly bound: number;
}

export interface Control {
  readonly signal: AbortSignal;
  readonly report: (sample: Sample) => void;
}

export interface Tasks {
  read: { input: Source; output: Opened };
  choose: { input: { network: Network; choice: PairChoice }; output: Network["pairs"] };
  pairs: { input: { network: Network; file: File; reading: Reading }; output: Network };
  solve: { input: Question; output: Solved };
  trace: { input: Question; output: Traced };
}

export interface Order<Task extends keyof Tasks = keyof Tasks> {
  readonly task: Task;
  readonly input: Tasks[Task]["input"];
}

export type Outcome<Output> = { readonly output: Output } | { readonly error: string };

export type Reply<Output> = Outcome<Output> | { readonly sample: Sample };
