// Files that release 0.1.0 wrote. Users keep such files, so these are never rewritten.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "#test/cli";
import { expectNear } from "#test/numbers";

const { folder, path, run, json, write } = sandbox();
cpSync(new URL("fixtures/version-1", import.meta.url), folder, { recursive: true });
const read = (file: string) => JSON.parse(readFileSync(path(file), "utf8"));

/** Each result, the command that wrote it, and a figure that every right answer has. */
const RESULTS = [
  ["cut", "cut backbone.json --routes 3", "cost"],
  ["cut-branching", "cut backbone.json --routes 3 --cost unit", "cost"],
  ["cut-rounding", "cut all-fields.json --method rounding --skip-unprotected", "relaxation"],
  [
    "bound",
    "cut backbone.json --method bound --terminals Oslo Turku Malmö --cost unit",
    "relaxation",
  ],
  ["flow", "flow backbone.json --top 4", "value"],
  ["flow-concurrent", "flow all-fields.json --concurrent", "value"],
  ["sparsest", "sparsest all-fields.json", "relaxation"],
  ["duality", "duality backbone.json --routes 3 --top 3", "flow"],
].map(([name, command, figure]) => ({
  file: `results/${name}.json`,
  args: command.split(" "),
  figure,
}));

/** The fields of a value with their types, such as `.pairs[].demand number`. */
function fieldsOf(value: any, at = ""): string[] {
  if (value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${at}[]`));
  if (typeof value !== "object") return [`${at} ${typeof value}`];
  const byEdge = /\.(lengths|loads)$/.test(at);
  return Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, `${at}.${byEdge ? "*" : key}`),
  );
}

function lostFields(kept: object, fresh: object) {
  const present = new Set(fieldsOf(fresh));
  return [...new Set(fieldsOf(kept))].filter((field) => !present.has(field));
}

test.each(["backbone.json", "all-fields.json"])("%s reads as it did", (file) => {
  expect(run(["convert", file, "--out", "again.json"]).status).toBe(0);
  expect(read("again.json")).toMatchObject(read(file));
});

test.each(RESULTS)("$file verifies, but not with another figure", ({ file, args, figure }) => {
  expect(json(["verify", args[1], file])).toMatchObject({ valid: true, faults: [] });
  write("altered.json", { ...read(file), [figure]: 1.5 * read(file)[figure] });
  expect(run(["verify", args[1], "altered.json"]).status).toBe(1);
});

test.each(RESULTS)("the command still writes the fields of $file", ({ file, args, figure }) => {
  const fresh = json(args);
  expect(lostFields(read(file), fresh)).toEqual([]);
  expectNear(fresh[figure], read(file)[figure]);
});

test("inspect still writes its fields", () => {
  const kept = read("results/inspect.json");
  const fresh = json(["inspect", "all-fields.json"]);
  expect(lostFields(kept, fresh)).toEqual([]);
  expect(fresh).toMatchObject({ nodes: kept.nodes, edges: kept.edges, pairs: kept.pairs });
});

test("every kept result is tested", () => {
  const tested = [...RESULTS.map(({ file }) => file), "results/inspect.json"];
  expect(
    readdirSync(path("results"))
      .map((file) => `results/${file}`)
      .sort(),
  ).toEqual(tested.sort());
});
