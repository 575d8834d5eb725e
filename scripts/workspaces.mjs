import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * The folders of all packages and apps, such as `packages/graph`.
 * @param {string} base
 * @returns {string[]}
 */
export function workspaces(base = root) {
  return ["packages", "apps"]
    .filter((group) => existsSync(join(base, group)))
    .flatMap((group) => readdirSync(join(base, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(base, folder, "package.json")));
}
