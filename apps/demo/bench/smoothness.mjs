// Times the built page on a grid of 5,100 links. Usage: node apps/demo/bench/smoothness.mjs
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { preview } from "vite";

const SIDE = 51;
const FRAMES = 120;
const PAIRS = 7;

const nodes = [...new Array(SIDE * SIDE).keys()];
const edges = nodes
  .flatMap((node) => [node % SIDE > 0 && [node, node - 1], node >= SIDE && [node, node - SIDE]])
  .filter(Boolean)
  .map(([source, target], at) => ({ source, target, capacity: 1 + ((at * at) % 7) }));
const pairs = nodes
  .slice(0, PAIRS)
  .map((at) => ({ source: 300 + 61 * at, target: 2300 - 113 * at }));
const buffer = Buffer.from(JSON.stringify({ edges, pairs }));

function report(name, times) {
  const sorted = times.toSorted((one, other) => one - other);
  const at = (share) => sorted[Math.floor(share * (sorted.length - 1))].toFixed(0);
  console.log(`${name}: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms`);
}

/** The times between frames, with a key pressed in the picture before each. */
async function frameTimes([key, count]) {
  const frame = document.querySelector(".frame");
  const times = [];
  for (let last = await new Promise(requestAnimationFrame); times.length < count; ) {
    const pressed = key[(times.length >> 2) % key.length];
    frame.dispatchEvent(new KeyboardEvent("keydown", { key: pressed }));
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}

/** From choosing each pair until the frame after its picture. */
async function choiceTimes() {
  const times = [];
  for (const button of document.querySelectorAll("tbody th button")) {
    const start = performance.now();
    button.click();
    for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 300));
  }
  return times;
}

const configFile = fileURLToPath(new URL("../vite.config.ts", import.meta.url));
const server = await preview({ configFile, preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch({
  executablePath: process.env.CHROME_PATH ?? "/usr/bin/chromium",
  args: ["--disable-gpu", "--disable-background-networking", "--disable-component-update"],
});
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(server.resolvedUrls.local[0]);
  await page.locator(".figures").waitFor();
  const start = performance.now();
  await page.getByLabel("Open a file").setInputFiles({ name: "grid.json", mimeType: "", buffer });
  await page.getByText(`${edges.length} links`).waitFor();
  console.log(`reading and layout: ${(performance.now() - start).toFixed(0)} ms`);
  await page.waitForTimeout(500);
  report(
    "moving while solving",
    await page.evaluate(frameTimes, [["ArrowUp", "ArrowDown"], FRAMES]),
  );
  await page.locator(".figures").waitFor();
  await page.waitForTimeout(500);
  report("zooming", await page.evaluate(frameTimes, ["+-", FRAMES]));
  await page.waitForTimeout(500);
  report("choosing a pair", await page.evaluate(choiceTimes));
} finally {
  await browser.close();
  await server.close();
}
