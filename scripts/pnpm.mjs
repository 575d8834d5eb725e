import { spawnSync } from "node:child_process";
import { manifestOf, root } from "./workspaces.mjs";

/**
 * Runs the project's version of pnpm, with its output on standard error, and exits if it fails.
 * @param {string[]} args
 */
export function pnpm(...args) {
  const shell = process.platform === "win32";
  const words = shell ? args.map((arg) => `"${arg}"`) : args;
  const { status } = spawnSync("npx", ["-y", manifestOf(".").packageManager, ...words], {
    cwd: root,
    stdio: ["ignore", 2, 2],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" },
    shell,
  });
  if (status === 0) return;
  console.error(`Stopped: "pnpm ${args.join(" ")}" failed; see its messages above.`);
  process.exit(status ?? 1);
}
