import { type LpRow, type LpSession, type LpSolver, openLp } from "@multiroute/lp";
import type { Budget } from "./budget";
import {
  type Bundle,
  type Certificate,
  EMPTY_CERTIFICATE,
  type WeightedBundle,
} from "./certificate";
import type { Formulation } from "./formulation";
import { InOutSeparator } from "./in-out";
import { RowPool } from "./row-pool";
import { OPTIMALITY, SOLVER_VIOLATION, VIOLATION } from "./tolerances";

/** A row goes when this many solves in a row left it slack. */
const IDLE_SOLVES = 6;

/** The LP's optimum lies between `lowerBound` and `volume`, the cost of the feasible `point`. */
export interface Bracket extends Certificate {
  readonly point: Float64Array;
  readonly volume: number;
  /** The LPs solved so far. */
  readonly rounds: number;
}

export type Ending =
  | { readonly status: "optimal" | "stopped" }
  | { readonly status: "failed"; readonly detail: string };

type Watcher<Answer> = (bracket: Bracket) => Answer;

class BundleLp {
  private readonly pool: RowPool<LpRow & { readonly bundle?: Bundle }>;
  private readonly separator: InOutSeparator;
  private certificate: Certificate;
  private rounds = 0;

  constructor(
    private readonly formulation: Formulation,
    private readonly session: LpSession,
  ) {
    this.certificate = formulation.firstCertificate ?? EMPTY_CERTIFICATE;
    this.pool = new RowPool(session);
    this.pool.add(formulation.problem.rows);
    this.separator = new InOutSeparator(formulation);
  }

  bracket(): Bracket {
    const { best: point, volume } = this.separator;
    return { ...this.certificate, point, volume, rounds: this.rounds };
  }

  async run(budget: Budget, onRound: Watcher<void>, enough?: Watcher<boolean>): Promise<Ending> {
    const { pool, formulation } = this;
    let point = formulation.outer;
    let tolerance = VIOLATION;
    for (;;) {
      const violated = this.separator.separate(point, tolerance, budget);
      if (this.closed(Number.EPSILON * 1024)) return { status: "optimal" };
      if (budget.spent()) return { status: "stopped" };
      if (violated.length === 0) return this.conclude();
      if (enough?.(this.bracket())) return { status: "stopped" };
      pool.add(formulation.rows(violated));

      const outcome = await this.session.solve({ timeLimit: budget.remaining() });
      if (outcome.status === "stopped" && outcome.limit === "time") return { status: "stopped" };
      if (outcome.status !== "optimal") {
        const detail = `it called a solvable LP ${outcome.status}`;
        return outcome.status === "failed" ? outcome : { status: "failed", detail };
      }
      point = formulation.clean(outcome.primal);
      const missed = pool.observe(point);
      if (missed > SOLVER_VIOLATION) {
        return { status: "failed", detail: "its optimum violates a row of the LP" };
      }
      // Asking for more than the solver's own accuracy would find the same rows for ever.
      tolerance = Math.max(VIOLATION, 2 * missed);
      this.rounds++;
      // Rows go only when the bound has risen, so the rounds cannot cycle.
      if (this.raiseBound(outcome.rowDuals, outcome.objective)) pool.deleteIdle(IDLE_SOLVES);
      onRound(this.bracket());
      await budget.breathe();
    }
  }

  private raiseBound(duals: Float64Array, objective: number): boolean {
    const bundles: WeightedBundle[] = [];
    duals.forEach((weight, row) => {
      const { bundle } = this.pool.at(row);
      if (bundle && weight > 0) bundles.push({ ...bundle, weight });
    });
    const before = this.certificate.lowerBound;
    const certificate = this.formulation.certify(bundles, objective);
    if (certificate.lowerBound > before) this.certificate = certificate;
    return certificate.lowerBound > before * (1 + VIOLATION);
  }

  private closed(gap: number): boolean {
    const { volume } = this.separator;
    return volume - this.certificate.lowerBound <= gap * volume;
  }

  private conclude(): Ending {
    if (this.closed(OPTIMALITY)) return { status: "optimal" };
    const { volume, lowerBound } = this.bracket();
    return { status: "failed", detail: `its duals prove only ${lowerBound} of its ${volume}` };
  }
}

/**
 * Solves an LP whose rows are bundles. Violated rows are added in batches to one warm LP, and slack
 * ones are deleted. However the run ends, the point is feasible and the certificate is true.
 * `optimal` means that the two agree, not that the solver said so.
 */
export async function solveBundleLp(
  formulation: Formulation,
  solver: LpSolver,
  budget: Budget,
  onRound: Watcher<void>,
  enough?: Watcher<boolean>,
): Promise<{ readonly bracket: Bracket; readonly ending: Ending }> {
  const session = openLp(solver, { ...formulation.problem, rows: [] });
  try {
    const lp = new BundleLp(formulation, session);
    const ending = await lp.run(budget, onRound, enough);
    return { bracket: lp.bracket(), ending };
  } finally {
    session.dispose();
  }
}
