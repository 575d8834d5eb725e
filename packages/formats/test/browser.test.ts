// The library as a web page uses it: bundled by Vite, and run by Chromium where that is installed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { writeNetwork } from "@multiroute/formats";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { fixture, read, SAMPLES } from "./support";

const chromium =
  process.env.CHROME_PATH ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);

const sources = (name: string, entry = ".") =>
  fileURLToPath(new URL(`../../${name}/src/${entry}/index.ts`, import.meta.url));
const [{ output: chunks }] = (await build({
  configFile: false,
  logLevel: "silent",
  resolve: {
    alias: {
      "@multiroute/graph/internal": sources("graph", "internal"),
      "@multiroute/graph": sources("graph"),
    },
  },
  build: { write: false, lib: { entry: sources("formats"), formats: ["es"], fileName: "formats" } },
})) as any;
const entry = chunks.find((chunk: any) => chunk.isEntry);

test("no reader is loaded before it is needed", () => {
  const modulesOf = (chunk: any): string[] => [
    ...chunk.moduleIds,
    ...chunk.imports.flatMap((name: string) =>
      modulesOf(chunks.find(({ fileName }: any) => fileName === name)),
    ),
  ];
  const readers = /\/(readers|saxes|papaparse|fflate|entities)\//;
  expect(modulesOf(entry).filter((id) => readers.test(id))).toEqual([]);
  expect(chunks.flatMap((chunk: any) => chunk.moduleIds).join()).toMatch(readers);
});

test.skipIf(!chromium)("a browser reads and writes what Node does", async () => {
  const inputs = [
    ...SAMPLES.map(([name]) => fixture(name)),
    gzipSync(fixture("fjord.gml")),
    Buffer.from("from,to\n\x8aibenik,Troms\xf8\n", "latin1"),
    Buffer.from(`\ufeff${fixture("fjord.tsv")}`, "utf16le"),
  ];
  const formats = ["json", "csv", "graphml", "gml", "dot"] as const;
  const expected: string[] = [];
  for (const input of inputs) {
    for (const format of formats) expected.push(await writeNetwork(await read(input), format));
  }
  const page = `<!doctype html><script type="module">
    let results = [];
    try {
      const { readNetwork, writeNetwork } = await import("/${entry.fileName}");
      for (let at = 0; at < ${inputs.length}; at++) {
        const { network } = await readNetwork(await (await fetch("/" + at)).arrayBuffer());
        for (const format of ${JSON.stringify(formats)}) results.push(await writeNetwork(network, format));
      }
    } catch (error) {
      results = error.stack;
    }
    fetch("/", { method: "POST", body: JSON.stringify(results) });
  </script>`;
  const server = createServer(async (request, response) => {
    const name = request.url?.slice(1);
    const code = chunks.find((chunk: any) => chunk.fileName === name)?.code;
    if (request.method === "POST") server.emit("results", JSON.parse(await text(request)));
    response.setHeader("content-type", code ? "text/javascript" : "text/html");
    response.end(name === "" ? page : (code ?? inputs[Number(name)]));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const profile = mkdtempSync(join(tmpdir(), "multiroute-browser-"));
  const browser = spawn(
    chromium as string,
    [
      ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
      ...["--disable-background-networking", "--disable-component-update"],
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      `--user-data-dir=${profile}`,
      `http://127.0.0.1:${(server.address() as any).port}/`,
    ],
    { stdio: "ignore", detached: true },
  );
  const exited = once(browser, "exit");
  onTestFinished(async () => {
    // Its child processes would go on writing to the profile, so the whole group is ended.
    if (browser.exitCode === null) process.kill(-(browser.pid as number), "SIGKILL");
    await exited;
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  });

  const [results] = await Promise.race([once(server, "results"), exited.then(() => ["it exited"])]);
  expect(results).toEqual(expected);
});
