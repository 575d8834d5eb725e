import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { figure, median, summary, table, verdict } from "../report";
import type { Session } from "../session";

const fromRoot = (path: string): string =>
  fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export function startup(session: Session): void {
  const program = fromRoot("apps/cli/dist/main.js");
  const commands: Record<string, string[]> = {
    "node -e 0": ["-e", "0"],
    "multiroute --help": [program, "--help"],
    "multiroute cut examples/backbone.json": [program, "cut", fromRoot("examples/backbone.json")],
  };
  const times = Object.keys(commands).map((): number[] => []);
  const runs = session.settings.quick ? 3 : 21;
  // The commands take turns, so that a busy spell slows them all alike.
  for (let run = 0; run < runs; run++) {
    Object.entries(commands).forEach(([name, args], at) => {
      const start = performance.now();
      const { status } = spawnSync(process.execPath, args, { stdio: "ignore" });
      times[at].push(performance.now() - start);
      if (status !== 0 && run === 0) session.fault(name, `It ended with the code ${status}.`);
    });
  }
  const row = table(`Start-up, as the median of ${runs} runs`, ["Command", "Wall ms"]);
  const medians = times.map(median);
  for (const [at, name] of Object.keys(commands).entries()) row(name, figure(medians[at]));
  const [bare, help, answer] = medians;
  summary(
    `Help takes ${figure(help / bare)} times as long as Node alone (target 2: ${verdict(help <= 2 * bare)}).`,
    `A small network is answered in ${figure(answer / 1000)} s (target 0.5: ${verdict(answer <= 500)}).`,
  );
}
