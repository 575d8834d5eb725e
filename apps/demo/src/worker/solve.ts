import { cutBound, minimumCut } from "@multiroute/cut";
import { type RoundingStep, roundLengths } from "@multiroute/cut/rounding";
import { maximumFlow } from "@multiroute/flow";
import { createProblem } from "@multiroute/graph";
import { sparsestCut } from "@multiroute/sparsest";
import { verifyResult } from "@multiroute/verify";
import type { Control, Question, Solved, Traced } from "./protocol";
import { loadSolver } from "./solvers";

async function optionsFor({ settings }: Question, { signal }: Control) {
  const { routes, timeLimit, skipUnprotected } = settings;
  return { routes, timeLimit, skipUnprotected, signal, solver: await loadSolver(settings.solver) };
}

async function answer(question: Question, control: Control): Promise<Solved["result"]> {
  const { network, settings } = question;
  const { report } = control;
  const options = await optionsFor(question, control);
  switch (settings.problem) {
    case "cut":
    case "rounding":
      return minimumCut(network, {
        ...options,
        method: settings.problem === "cut" ? "best" : "rounding",
        onProgress: ({ seconds, cost, lowerBound }) =>
          report({ seconds, value: cost, bound: lowerBound }),
      });
    case "sparsest":
      return sparsestCut(network, {
        ...options,
        onProgress: ({ seconds, sparsity, lowerBound }) =>
          report({ seconds, value: sparsity, bound: lowerBound }),
      });
    case "flow":
    case "concurrent":
      return maximumFlow(network, {
        ...options,
        concurrent: settings.problem === "concurrent",
        onProgress: ({ seconds, value, upperBound }) =>
          report({ seconds, value, bound: upperBound }),
      });
  }
}

export async function solve(question: Question, control: Control): Promise<Solved> {
  const result = await answer(question, control);
  const verification = verifyResult(question.network, result);
  if (verification.valid) return { result, verification };
  throw new Error(`The result failed its own check: ${verification.faults.join(" ")}`);
}

/** Solves the LP, and records every step of rounding its lengths. */
export async function trace(question: Question, control: Control): Promise<Traced> {
  const { network } = question;
  const options = await optionsFor(question, control);
  const bound = await cutBound(network, options);
  const steps: RoundingStep[] = [];
  const lengths = network.edgeIds.map((id) => bound.lengths[id]);
  roundLengths(createProblem(network, options), lengths, { onStep: (step) => steps.push(step) });
  return { steps, optimal: bound.relaxation !== null };
}
