import type { Case, Reference } from "../instances";
import { type Job, SHORT_RUN, type Task, type Trial } from "../job";
import { figure, mean, summary, table, verdict } from "../report";
import { labelOf, type Session } from "../session";

/** The baseline's time over the product's. Where the baseline was stopped, the truth is greater. */
export interface Ratio {
  readonly value: number;
  readonly stopped: boolean;
}

export interface Comparison {
  readonly title: string;
  readonly task: Task;
  readonly cases: readonly Case[];
  /** The product's limit in seconds. */
  readonly limit: number;
  /** The geometric mean of the ratios to be reached. */
  readonly target?: number;
}

/** HiGHS proves an integer optimum to 1e-4, and its interior point method is less exact than simplex. */
const TOLERANCE = { baseline: 2e-4, reference: 1e-6 };

const differ = (one: number, other: number, tolerance: number): boolean =>
  !(Math.abs(one - other) <= tolerance * Math.max(Math.abs(one), Math.abs(other)) + 1e-12);

function referenceValue(task: Task, row: Reference | undefined): number | undefined {
  if (task === "cut") return row?.cutIsOptimal ? row.cut : undefined;
  return row?.[task === "bound" ? "relaxation" : task];
}

/** The better of HiGHS's methods. The second is stopped once it is slower than the first. */
function runBaseline(session: Session, label: string, job: Job): Trial & Pick<Job, "method"> {
  const run = (method: Job["method"], limit: number): Trial & Pick<Job, "method"> => ({
    ...session.run(label, { ...job, method, limit }),
    method,
  });
  if (job.task === "cut") return run("mip", job.limit);
  const interior = run("ipm", job.limit);
  const simplex = run("simplex", interior.solved ? (interior.cold ?? interior.cpu) : job.limit);
  if (interior.solved !== simplex.solved) return interior.solved ? interior : simplex;
  if (interior.failure || simplex.failure) return interior.failure ? simplex : interior;
  return interior.cpu <= simplex.cpu ? interior : simplex;
}

const moreThan = (stopped: boolean, value: number): string =>
  `${stopped ? "more than " : ""}${figure(value)}`;

/** What the ratios show. A stopped baseline can prove that a target is met, but never that it is not. */
export function describeRatios(ratios: readonly Ratio[], target?: number): string[] {
  const typical = Math.exp(mean(ratios.map(({ value }) => Math.log(value))));
  const stopped = ratios.some((ratio) => ratio.stopped);
  const judge = (goal: number): string =>
    stopped && typical < goal ? "undecided at this limit" : verdict(typical >= goal);
  const outcome = target === undefined ? "" : ` (target ${target}: ${judge(target)})`;
  const losses = ratios.filter((ratio) => ratio.value < 1 && !ratio.stopped).length;
  return [
    `Geometric mean of ${ratios.length} ratios: ${moreThan(stopped, typical)}${outcome}.`,
    `The product is slower than the baseline in ${losses} of them.`,
  ];
}

/** Runs both sides on each case, checks that they agree, and returns the product's trials. */
export function compare(
  session: Session,
  { title, task, cases, limit, target }: Comparison,
): Trial[] {
  if (cases.length === 0) return [];
  const { baseline: withBaseline, baselineLimit, baselineRatio } = session.settings;
  const theirs = ["Baseline CPU s", "Method", "Baseline MB", "Times as fast"];
  const row = table(title, [
    "Network:h",
    "Optimum",
    "Cold s",
    "CPU s",
    "MB",
    ...(withBaseline ? theirs : []),
  ]);
  const ratios: Ratio[] = [];
  const trials = cases.map((item) => {
    const label = labelOf(item);
    const job: Job = {
      source: item.source,
      routes: item.routes,
      task,
      method: "product",
      limit,
      repeat: true,
    };
    const ours = session.run(label, job);
    const check = (who: string, value: number | undefined, tolerance: number): void => {
      if (!ours.solved || value === undefined || !differ(ours.value ?? 0, value, tolerance)) return;
      session.fault(label, `The optimum of ${task} is ${ours.value}, but ${who} has ${value}.`);
    };
    check("the reference", referenceValue(task, item.reference), TOLERANCE.reference);
    const optimum = ours.solved ? figure(ours.value, 7) : "not proved";
    const cells = [
      label,
      optimum,
      figure(ours.cold),
      moreThan(!ours.solved, ours.cpu),
      figure(ours.megabytes),
    ];
    if (withBaseline) {
      const allowed = Math.min(
        baselineLimit,
        Math.max(SHORT_RUN, baselineRatio * ours.cpu) || Infinity,
      );
      const other = runBaseline(session, label, { ...job, limit: allowed });
      check("the baseline", other.value, TOLERANCE.baseline);
      const ratio = { value: other.cpu / ours.cpu, stopped: !other.solved };
      // Where the product was stopped the true ratio is smaller still, so only a sure loss counts.
      const known = !other.failure && !ours.failure && (ours.solved || other.solved);
      if (known) ratios.push(ratio);
      const shown = ours.solved
        ? moreThan(ratio.stopped, ratio.value)
        : `less than ${figure(ratio.value)}`;
      cells.push(
        other.failure ? `failed: ${other.failure}` : moreThan(ratio.stopped, other.cpu),
        other.solved ? other.method : "–",
        figure(other.megabytes),
        known ? shown : "–",
      );
    }
    row(...cells);
    return ours;
  });
  if (ratios.length > 0)
    summary(...describeRatios(ratios, session.settings.quick ? undefined : target));
  return trials;
}
