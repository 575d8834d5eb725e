// One measurement, in a process of its own, so that its peak memory is its own too.
import { setTimeout as pause } from "node:timers/promises";
import { createNetwork, generateNetwork, type Network } from "@multiroute/graph";
import { createHighsSolver } from "@multiroute/lp-highs";
import loadHighs from "highs";
import { cpuSeconds } from "./clock";
import { loadNetwork } from "./instances";
import type { Job, Trial } from "./job";
import { runProduct } from "./product";
import { runTextbook } from "./textbook/run";

type Run = (network: Network, job: Job) => Promise<Trial>;

async function loadMethod({ method }: Job): Promise<Run> {
  if (method === "product") {
    const solver = await createHighsSolver();
    return (network, job) => runProduct(solver, network, job);
  }
  const highs = await loadHighs();
  return (network, job) => runTextbook(highs, network, job);
}

/** Node compiles hot code on other threads. That work belongs to neither side's method. */
async function warmUp(run: Run, job: Job): Promise<void> {
  const size = job.method === "product" ? { nodes: 120, pairs: 50 } : { nodes: 16, pairs: 8 };
  const options = job.task === "cut" ? { nodes: 12, pairs: 6 } : size;
  for (const seed of [1, 2]) {
    const network = createNetwork(generateNetwork("clusters", { ...options, seed }));
    await run(network, { ...job, routes: 2, limit: Infinity });
  }
  for (let before = -1; cpuSeconds() - before > 0.005; await pause(50)) before = cpuSeconds();
}

const job: Job = JSON.parse(process.argv[2]);
const run: Run = await loadMethod(job);
const network: Network = await loadNetwork(job.source);
await warmUp(run, job);
process.stdout.write(JSON.stringify(await run(network, job)));
