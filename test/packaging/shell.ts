import { execFile } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { root } from "../../scripts/workspaces.mjs";

/** A user's environment: none of the checkout's tools, and nothing that `npm run` has set for it. */
const own = /^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD$|NODE_(PATH|ENV)$)/;
const userEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name))),
  PATH: (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => !folder.startsWith(root))
    .join(delimiter),
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
};

export interface Place {
  cwd: string;
  /** A folder to put first on the PATH. */
  bin?: string;
  env?: Record<string, string>;
}

/** Runs a script, in which `args` are `$1` and so on. It gives the output, or rejects with it. */
export function shell(script: string, { cwd, bin, env }: Place, ...args: string[]) {
  const PATH = bin ? bin + delimiter + userEnv.PATH : userEnv.PATH;
  const options = { cwd, env: { ...userEnv, PATH, ...env }, timeout: 280_000 };
  return new Promise<string>((resolve, reject) => {
    execFile("bash", ["-euo", "pipefail", "-c", script, "-", ...args], options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

export const tool = (name: string) => join(root, "node_modules/.bin", name);

export const readJson = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));

export function newFolder(...path: string[]) {
  mkdirSync(join(...path), { recursive: true });
  return join(...path);
}
