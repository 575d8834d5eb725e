import {
  ConnectivityClasses,
  type CutInstance,
  DisjointPathFinder,
  type Reduction,
  reduceInstance,
} from "@multiroute/graph";
import { type LpSession, type LpSolver, openLp } from "@multiroute/lp";
import { Budget, type BudgetOptions } from "./budget";
import { type BundleRow, bundleRows } from "./bundle-rows";
import {
  type Certificate,
  certify,
  EMPTY_CERTIFICATE,
  expandCertificate,
  type WeightedBundle,
} from "./certificate";
import { lengthColumns } from "./columns";
import { InOutSeparator } from "./in-out";
import { BundleOracle } from "./oracle";
import { RowPool } from "./row-pool";
import { OPTIMALITY, SOLVER_VIOLATION, VIOLATION, ZERO_LENGTH } from "./tolerances";

/** A row goes when this many solves in a row left it slack. */
const IDLE_SOLVES = 6;

/** What is known after any round. The LP's optimum lies between `lowerBound` and `volume`. */
export interface RelaxationState extends Certificate {
  /** Feasible lengths x, one for each edge. */
  readonly lengths: Float64Array;
  /** Σ cost · x. */
  readonly volume: number;
  /** The LPs solved so far. */
  readonly rounds: number;
}

/** The figures of a round. During the callback, `state` gives its lengths and certificate. */
export interface RelaxationRound extends Pick<RelaxationState, "lowerBound" | "volume" | "rounds"> {
  state(): RelaxationState;
}

export interface RelaxationOptions extends BudgetOptions {
  readonly solver: LpSolver;
  readonly onRound?: (round: RelaxationRound) => void;
}

type Ending =
  | { readonly status: "optimal" | "stopped" }
  | { readonly status: "failed"; readonly detail: string };

/** `infeasible` names a pair that uncuttable edges alone protect. */
export type Relaxation =
  (RelaxationState & Ending) | { readonly status: "infeasible"; readonly pair: number };

class BundleLp {
  private readonly pool: RowPool<BundleRow>;
  private readonly separator: InOutSeparator;
  private certificate: Certificate = EMPTY_CERTIFICATE;
  private rounds = 0;

  constructor(
    private readonly instance: CutInstance,
    private readonly session: LpSession,
  ) {
    this.pool = new RowPool(session);
    this.separator = new InOutSeparator(instance, new BundleOracle(instance.graph, instance.pairs));
  }

  state(): RelaxationState {
    const { lengths, volume } = this.separator;
    return { ...this.certificate, lengths, volume, rounds: this.rounds };
  }

  async run(start: Float64Array, budget: Budget, onRound: () => void): Promise<Ending> {
    const { pool, instance } = this;
    const batch = Math.max(50, instance.graph.edgeCount >> 4);
    let point = start;
    let tolerance = VIOLATION;
    for (;;) {
      const violated = this.separator.separate(point, tolerance, budget);
      if (budget.spent()) return { status: "stopped" };
      if (violated.length === 0) return this.conclude();
      pool.add(bundleRows(instance, violated, batch));

      const outcome = await this.session.solve({ timeLimit: budget.remaining() });
      if (outcome.status === "stopped" && outcome.limit === "time") return { status: "stopped" };
      if (outcome.status !== "optimal") {
        const detail = `it called a solvable LP ${outcome.status}`;
        return outcome.status === "failed" ? outcome : { status: "failed", detail };
      }
      point = outcome.primal.map((length, edge) =>
        length < ZERO_LENGTH || instance.cost[edge] === Infinity ? 0 : Math.min(1, length),
      );
      const missed = pool.observe(point);
      if (missed > SOLVER_VIOLATION) {
        return { status: "failed", detail: "its optimum violates a row of the LP" };
      }
      // Asking for more than the solver's own accuracy would find the same rows for ever.
      tolerance = Math.max(VIOLATION, 2 * missed);
      this.rounds++;
      // Rows go only when the bound has risen, so the rounds cannot cycle.
      if (this.raiseBound(outcome.rowDuals)) pool.deleteIdle(IDLE_SOLVES);
      onRound();
      await budget.breathe();
    }
  }

  private raiseBound(duals: Float64Array): boolean {
    const bundles: WeightedBundle[] = [];
    duals.forEach((weight, row) => {
      if (weight > 0) bundles.push({ ...this.pool.at(row).bundle, weight });
    });
    const before = this.certificate.lowerBound;
    const certificate = certify(this.instance, bundles);
    if (certificate.lowerBound > before) this.certificate = certificate;
    return certificate.lowerBound > before * (1 + VIOLATION);
  }

  private conclude(): Ending {
    const { volume, lowerBound } = this.state();
    if (volume - lowerBound <= OPTIMALITY * volume) return { status: "optimal" };
    return { status: "failed", detail: `its duals prove only ${lowerBound} of its ${volume}` };
  }
}

function expandState(
  instance: CutInstance,
  reduction: Reduction,
  state: RelaxationState,
): RelaxationState {
  const lengths = new Float64Array(instance.graph.edgeCount);
  reduction.originalEdge.forEach((edge, reduced) => {
    lengths[edge] = state.lengths[reduced];
  });
  return { ...state, ...expandCertificate(instance, reduction, state.bundles), lengths };
}

/**
 * Solves LP (1) of Kolman and Scheideler with one variable for each edge: lengths x extend to a
 * solution of (1) exactly when `x(bundle) ≥ j − h + 1` for every bundle of j ≥ h edge-disjoint
 * paths of a pair. Violated rows are added in batches to one warm LP, and slack ones are deleted.
 *
 * However the run ends, the lengths are feasible and the certificate is true. `optimal` means that
 * the two agree, not that the solver said so.
 *
 * @example
 * const relaxation = await solveRelaxation(createProblem(network, { routes: 3 }), { solver });
 */
export async function solveRelaxation(
  instance: CutInstance,
  options: RelaxationOptions,
): Promise<Relaxation> {
  const budget = new Budget(options);
  const cuttable = Uint8Array.from(instance.cost, (cost) => +(cost < Infinity));
  const [pair] = new ConnectivityClasses(instance.graph, cuttable).protectedPairs(instance.pairs);
  if (pair !== undefined) return { status: "infeasible", pair };

  const reduction = reduceInstance(instance);
  const columns = lengthColumns(reduction.instance);
  const session = openLp(options.solver, columns);
  try {
    const lp = new BundleLp(reduction.instance, session);
    const state = (): RelaxationState => expandState(instance, reduction, lp.state());
    const ending = await lp.run(columns.lower, budget, () => {
      const { lowerBound, volume, rounds } = lp.state();
      options.onRound?.({ lowerBound, volume, rounds, state });
    });
    return { ...state(), ...ending };
  } finally {
    session.dispose();
  }
}

/**
 * The paper's x_i for one pair: the least extra lengths, by edge, that make every path of the pair
 * at least 1 long. For feasible `lengths` they add up to h − 1 at most.
 */
export function pairLengths(
  instance: CutInstance,
  lengths: Float64Array,
  pair: number,
): Map<number, number> {
  const finder = new DisjointPathFinder(instance.graph);
  finder.useLengths(lengths);
  return finder.find(instance.pairs[pair].source, instance.pairs[pair].target, 1).extraLengths();
}
