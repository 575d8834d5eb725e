import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { root } from "../../scripts/workspaces.mjs";
import { newFolder, shell } from "./shell";

/** Makes `tarballs`, and a `project` outside the checkout that has installed them all. */
export default async function install({ provide }: TestProject) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "multiroute-packaging-")));
  const remove = () => rmSync(scratch, { recursive: true, force: true });
  const project = newFolder(scratch, "project");
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  try {
    await shell('npm run tarballs -- "$1"', { cwd: root }, join(scratch, "tarballs"));
    await shell("npm install ../tarballs/*.tgz", { cwd: project });
  } catch (error) {
    remove();
    throw error;
  }
  provide("scratch", scratch);
  return remove;
}
