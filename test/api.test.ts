// Exports are permanent once released. After a change that you mean, run `npm run api:update`.
import { mkdirSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { apiReporter } from "#test/api-report";
import { sandbox } from "#test/cli";
import { publicEntryPoints } from "../scripts/workspaces.mjs";

const entries = publicEntryPoints().map(({ specifier, types }) => ({
  specifier,
  types: types.replaceAll("\\", "/"),
  snapshot: `${specifier.replace("@multiroute/", "").replace("/", ".")}.api.txt`,
}));
const report = apiReporter(entries.map(({ types }) => types));
const { path, write } = sandbox();

test.each(entries)("$specifier exports what its snapshot shows", async ({ types, snapshot }) => {
  await expect(report(types)).toMatchFileSnapshot(`api/${snapshot}`, "npm run api:update");
});

test("no entry point with a snapshot has gone", () => {
  const wanted = entries.map(({ snapshot }) => snapshot);
  const kept = readdirSync(new URL("api", import.meta.url));
  expect(kept.filter((file) => !wanted.includes(file))).toEqual([]);
});

test("a report shows all that an importer can rely on, and nothing else", () => {
  mkdirSync(path("dist"));
  write(
    "dist/chunk.d.ts",
    "interface Deep { size: 1 }\ninterface Base { deep: Deep }\nexport { Base as B };",
  );
  write(
    "dist/index.d.ts",
    `import { B as Base } from "./chunk.js";
    interface Unused {}
    /** A comment. */
    declare class Thing { private secret; base(): Base; }
    declare const LIMIT = 3;
    export { Thing, LIMIT as MOST };`,
  );
  const file = path("dist/index.d.ts").replaceAll("\\", "/");
  expect(apiReporter([file])(file).trimEnd().split("\n\n")).toEqual([
    "// as MOST\nexport const LIMIT = 3;",
    "export class Thing {\n  base(): Base;\n}",
    "// Not exported here, but part of the types above:",
    "interface Base {\n  deep: Deep;\n}",
    "interface Deep {\n  size: 1;\n}",
  ]);
});
