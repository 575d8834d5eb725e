// The root's package.json is what npm sees of the project when it installs from a git URL.
import { expect, test } from "vitest";
import { manifestOf, published } from "../scripts/workspaces.mjs";

const manifests = published().map(manifestOf);

test("the root depends on exactly the outside packages that the released ones use", () => {
  const outside = manifests
    .flatMap(({ dependencies = {} }) => Object.entries(dependencies))
    .filter(([name]) => !name.startsWith("@multiroute/"));
  const listed = (entries: string[][]) => new Set(entries.map((entry) => entry.join("@")));
  expect(listed(Object.entries(manifestOf(".").dependencies ?? {}))).toEqual(listed(outside));
});

test("the root and every released package have one version", () => {
  const versions = new Set(manifests.map(({ version }) => version));
  expect([...versions]).toEqual([manifestOf(".").version]);
});
