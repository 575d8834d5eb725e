// The command in a script: no terminal, a reader that goes away, and NO_COLOR.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { program, sandbox } from "#test/cli";

const fromRoot = (path: string) => new URL(`../../../${path}`, import.meta.url);
const backbone = fileURLToPath(fromRoot("examples/backbone.json"));
const { folder, path, run, write } = sandbox();

// Progress shows only after a delay. This plug-in moves the clock, so that no test has to wait.
const slow = write(
  "slow.mjs",
  `import { createGlpkSolver } from "${fromRoot("packages/lp-glpk/dist/index.js")}";
  const glpk = await createGlpkSolver();
  const now = performance.now.bind(performance);
  let skipped = 0;
  performance.now = () => now() + skipped;
  export default { name: "slow", solve: (lp) => ((skipped += 5000), glpk.solve(lp)) };`,
);
const withProgress = ["cut", backbone, "--method", "bound", "--solver", slow];

test("without a terminal, progress is plain lines on standard error", () => {
  const { status, stdout, stderr } = run([...withProgress, "--json"]);
  expect([status, JSON.parse(stdout).kind]).toEqual([0, "bound"]);
  expect(stderr).toMatch(/bound/);
  expect(stderr.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});

// util-linux's `script` gives a program a terminal.
const hasScript = /util-linux/.test(spawnSync("script", ["-V"], { encoding: "utf8" }).stdout ?? "");

function inTerminal(args: string[], env: object) {
  const command = [process.execPath, program, ...args].map((word) => `'${word}'`).join(" ");
  const options = { cwd: folder, env: { ...process.env, ...env }, encoding: "utf8" } as const;
  const { stdout } = spawnSync("script", ["-qec", command, "/dev/null"], options);
  return {
    stdout,
    escapes: new Set(
      stdout
        .split("\u001b")
        .slice(1)
        .map((rest) => rest.slice(0, 2)),
    ),
  };
}

test.skipIf(!hasScript).each([
  ["xterm", withProgress, "Lower bound", ["[K"]],
  ["dumb", withProgress, "Lower bound", []],
  ["xterm", ["--help"], "Usage", []],
  ["xterm", ["cut", "absent.json"], "error: ", []],
])(
  "on a terminal (%s) with NO_COLOR, nothing is coloured (case %#)",
  (TERM, args, word, wanted) => {
    const { stdout, escapes } = inTerminal(args, { TERM, NO_COLOR: "1" });
    expect(stdout).toContain(word);
    expect([...escapes]).toEqual(wanted);
  },
);

/** Runs the command in a session without a terminal, after its reader has closed these streams. */
async function unheard(args: string[], ...closed: ("stdout" | "stderr")[]) {
  const child = spawn(process.execPath, [program, ...args], { cwd: folder, detached: true });
  child.stdin.end();
  for (const name of closed) child[name].destroy();
  const open = closed.includes("stderr") ? child.stdout : child.stderr;
  const [said, [status]] = await Promise.all([text(open), once(child, "close")]);
  return { status, said };
}

test.each([
  [["--help"]],
  [["inspect", backbone, "--all-pairs", "--json", "--quiet"]],
  [["convert", backbone, "--to", "graphml"]],
])("a closed standard output is no error (case %#)", async (args) => {
  expect(await unheard(args, "stdout")).toEqual({ status: 0, said: "" });
});

test("with a closed standard output, files are written and exit codes are kept", async () => {
  const solved = await unheard(
    ["cut", backbone, "--out", "cut.json", "--out", "cut.svg"],
    "stdout",
  );
  expect(solved.status).toBe(0);
  expect(readFileSync(path("cut.svg"), "utf8")).toContain("</svg>");
  write("wrong.json", { ...JSON.parse(readFileSync(path("cut.json"), "utf8")), cost: 1 });
  expect(await unheard(["verify", backbone, "wrong.json"], "stdout")).toEqual({
    status: 1,
    said: "",
  });
});

test("a closed standard error loses neither the result nor the exit code", async () => {
  const { status, said } = await unheard([...withProgress, "--json"], "stderr");
  expect([status, JSON.parse(said).kind]).toEqual([0, "bound"]);
  expect((await unheard(["cut", "absent.json"], "stderr")).status).toBe(2);
});
