import type { CutInstance } from "@multiroute/graph";
import type { LpSolver } from "@multiroute/lp";
import type { Bundle } from "@multiroute/relaxation";
import type { Budget } from "@multiroute/relaxation/internal";
import type { Incumbent } from "../search/incumbent";
import type { LocalSearch } from "../search/local-search";
import { NodeLp, type NodeSolution } from "./node-lp";
import { applyDecisions, CUT, FREE, KEPT, OpenNodes, type TreeNode } from "./nodes";
import type { Prover } from "./prover";
import { PseudoCosts } from "./pseudo-costs";
import { type Effort, Separator } from "./separator";

export interface Context {
  readonly instance: CutInstance;
  /** It must hold a cut already. */
  readonly incumbent: Incumbent;
  readonly search: LocalSearch;
  readonly solver: LpSolver;
  readonly random: () => number;
  readonly budget: Budget;
}

/** An optimum of LP (1). */
export interface Root {
  readonly lengths: Float64Array;
  readonly bundles: readonly Bundle[];
  readonly lowerBound: number;
}

/** A node branches once its last `rounds` rounds closed less than `gain` of what is left of its gap. */
interface Patience extends Effort {
  readonly rounds: number;
  readonly gain: number;
}

const AT_ROOT: Patience = {
  inertia: 0.8,
  attempts: 20,
  enough: Infinity,
  rounds: 15,
  gain: 0.02,
};
const BELOW: Patience = { inertia: 0.7, attempts: 6, enough: 10, rounds: 2, gain: 0.03 };

/** A row goes when this many solves in a row left it slack. */
const IDLE_SOLVES = 3;
/** The search stays with a child while its bound lies in this lowest share of the gap. */
const PLUNGE = 0.2;
/** Between two visits to the root, the tree gets this many times the work of the last one. */
const ROOT_PAUSE = 3;

/** A node's last solution, and the decisions that reduced costs made on the way. */
interface Tightened extends NodeSolution {
  readonly fixed: readonly number[];
}

/**
 * Branch and cut over bundles and stacks of bundles, least bound first. It takes nothing from the
 * solver but hints: bounds come from the certificate's formula, and cuts are checked. So a wrong
 * solver can slow it down, but cannot make it wrong.
 */
export class BranchAndCut implements Prover {
  private readonly lp: NodeLp;
  private readonly separator: Separator;
  private readonly pseudoCosts: PseudoCosts;
  private readonly open = new OpenNodes<TreeNode>();
  private readonly state: Uint8Array;
  /** The bound of the node in hand. */
  private current: number;
  private root: TreeNode;
  /** The work at which the root is next visited. */
  private rootDue = 0;

  constructor(
    private readonly context: Context,
    { lengths, bundles, lowerBound }: Root,
  ) {
    const { instance, incumbent, solver, random, budget } = context;
    this.separator = new Separator(instance, lengths, random, budget);
    this.pseudoCosts = new PseudoCosts(instance.cost);
    this.state = new Uint8Array(instance.graph.edgeCount);
    this.current = lowerBound;
    const rows = bundles.map((bundle) => this.separator.bundleRow(bundle));
    this.root = { decisions: undefined, bound: lowerBound, rows };
    this.lp = new NodeLp(instance, solver, incumbent.cost, budget);
  }

  get bound(): number {
    return Math.max(this.root.bound, Math.min(this.current, this.open.leastBound));
  }

  get work(): number {
    return this.lp.work + this.separator.work;
  }

  get lengths(): Float64Array {
    return this.separator.centre;
  }

  dispose(): void {
    this.lp.dispose();
  }

  /** @throws {LpInterruption} If the solver gives no optimum. The bound stays true. */
  async *steps(): AsyncGenerator<void> {
    const { open } = this;
    const { incumbent } = this.context;
    let [kept, cut]: TreeNode[] = this.branch(this.root, yield* this.visitRoot());
    while (this.root.bound < incumbent.cutoff) {
      const room = PLUNGE * Math.max(0, incumbent.cutoff - open.leastBound);
      const plunging: boolean = cut !== undefined && cut.bound <= open.leastBound + room;
      if (kept) open.push(kept);
      if (cut && !plunging) open.push(cut);
      if (!plunging && this.work >= this.rootDue) yield* this.visitRoot();
      const node = plunging ? cut : open.pop();
      if (!node) break;
      const promising = Math.max(node.bound, this.root.bound) < incumbent.cutoff;
      [kept, cut] = promising ? this.branch(node, yield* this.tighten(node, BELOW)) : [];
    }
    this.root = { ...this.root, bound: Infinity };
  }

  /** The search for stacks is random, so it pays to come back and try again. */
  private async *visitRoot(): AsyncGenerator<void, Tightened> {
    const before = this.work;
    const tightened = yield* this.tighten(this.root, AT_ROOT);
    this.root = { ...this.root, bound: this.current, rows: tightened.activeRows };
    this.rootDue = this.work + ROOT_PAUSE * (this.work - before);
    return tightened;
  }

  /** Solves a node's LP and adds rows in turns, until it is closed or gains too little. */
  private async *tighten(node: TreeNode, patience: Patience): AsyncGenerator<void, Tightened> {
    const { lp, state, separator } = this;
    const { incumbent, search } = this.context;
    this.enter(node);
    const fixed: number[] = [];
    const history: number[] = [];
    let solution: NodeSolution;
    do {
      solution = await lp.solve(state);
      this.current = Math.max(this.current, solution.bound);
      history.push(this.current);
      if (history.length % 5 === 0) search.follow(solution.point);
      yield;
      if (this.current >= incumbent.cutoff) break;
      this.fixByReducedCost(solution, fixed);
      separator.shelve(lp.deleteIdle(IDLE_SOLVES));
      if (this.tailsOff(history, patience)) break;
    } while (lp.add(separator.separate(solution, state, patience)) > 0);
    if (node.branch) {
      const gain = Math.max(0, Math.min(this.current, incumbent.cost) - node.bound);
      this.pseudoCosts.record(node.branch.decision, node.branch.distance, gain);
    }
    return { ...solution, fixed };
  }

  private enter(node: TreeNode): void {
    const { instance, incumbent } = this.context;
    // Cutting an edge that is free of charge never hurts.
    instance.cost.forEach((cost, edge) => {
      this.state[edge] = cost === 0 ? CUT : cost >= incumbent.cost ? KEPT : FREE;
    });
    applyDecisions(node.decisions, this.state);
    this.current = node.bound;
    this.lp.add(node.rows);
  }

  /** Even a whole point is branched on, since only a bound may close a node that has free edges. */
  private branch(node: TreeNode, { point, activeRows, fixed }: Tightened): TreeNode[] {
    const { search, incumbent } = this.context;
    if (this.current >= incumbent.cutoff) return [];
    const edge = this.pseudoCosts.choose(point, this.state);
    if (edge === undefined) {
      search.keepIfCut(Array.from(point.keys()).filter((at) => this.state[at] === CUT));
      return [];
    }
    search.follow(point);
    const earlier = { earlier: node.decisions, own: fixed };
    return [0, 1].map((side) => ({
      decisions: { earlier, own: [2 * edge + side] },
      bound: this.current,
      rows: activeRows,
      branch: { decision: 2 * edge + side, distance: Math.abs(side - point[edge]) },
    }));
  }

  private fixByReducedCost({ bound, reducedCost }: NodeSolution, fixed: number[]): void {
    const { state } = this;
    const room = this.context.incumbent.cutoff - bound;
    for (let edge = 0; edge < state.length; edge++) {
      if (state[edge] !== FREE || !(Math.abs(reducedCost[edge]) > room)) continue;
      state[edge] = reducedCost[edge] > 0 ? KEPT : CUT;
      fixed.push(2 * edge + (reducedCost[edge] > 0 ? 0 : 1));
    }
  }

  private tailsOff(history: readonly number[], { rounds, gain }: Patience): boolean {
    const window = Math.max(rounds, history.length >> 2);
    if (history.length <= window) return false;
    const gained = this.current - history[history.length - 1 - window];
    return gained <= gain * (this.context.incumbent.cutoff - this.current);
  }
}
