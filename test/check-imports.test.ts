import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { sandbox } from "#test/cli";

const script = fileURLToPath(new URL("../scripts/check-imports.mjs", import.meta.url));
const { folder, path, write } = sandbox();

const refused = {
  "packages/graph/src/upward.ts": 'import { minimumCut } from "@multiroute/cut";',
  "packages/graph/src/lazy.ts": 'await import("@multiroute/lp");',
  "packages/graph/src/disk.ts": 'import fs from "node:fs";',
  "packages/graph/src/bare.ts": 'export { join } from "path";',
  "packages/graph/src/through.ts": 'import { read } from "./node/index";',
  "packages/cut/src/reach.ts": 'import { x } from "../../graph/src/heap";',
  "packages/cut/src/gpl.ts": 'import glpk from "glpk.js/node";',
  "packages/cut/src/rounding/solver.ts": 'import { openLp } from "@multiroute/lp";',
  "packages/verify/src/shared.ts": 'import { RouteCounter } from "@multiroute/graph";',
  "apps/demo/src/inside.ts": 'import { quote } from "@multiroute/graph/internal";',
};
const allowed = {
  "packages/graph/src/node/index.ts": 'import fs from "node:fs";',
  "packages/cut/src/down.ts": 'import { createGraph } from "@multiroute/graph";',
  "packages/verify/src/types.ts": 'import type { Network } from "@multiroute/graph";',
  "apps/cli/src/main.ts": 'import fs from "node:fs";\nimport "@multiroute/cut";',
};

test("the import check refuses exactly the imports that break a rule", () => {
  for (const [file, text] of Object.entries({ ...refused, ...allowed })) {
    mkdirSync(dirname(path(file)), { recursive: true });
    write(file, text);
    write(`${file.split("/src/")[0]}/package.json`, {});
  }
  const { status, stderr } = spawnSync(process.execPath, [script, folder], { encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr.match(/^[^:]+(?=:1: imports)/gm)?.sort()).toEqual(Object.keys(refused).sort());
});
