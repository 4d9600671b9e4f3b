// Prints the table of `actors` in Chromium, beside PixiJS. `tools/benchmark --only web` runs it.

import * as fs from "node:fs";
import { join } from "node:path";
import { PNG, bundle, launch, pages, root, serve } from "./browser.mjs";

const [ROUNDS, WARM_UP, FRAMES] = [3, 60, 120];
const ENGINES = { mode13: "bench/index.html?scene=actors&", PixiJS: "pixi/index.html?" };

function preparePixi() {
  const [here, folder] = [join(root, "tools/rigs/web"), join(pages, "pixi")];
  fs.mkdirSync(folder, { recursive: true });
  fs.copyFileSync(join(here, "node_modules/pixi.js/dist/pixi.min.mjs"), join(folder, "pixi.mjs"));
  fs.copyFileSync(join(here, "pixi-actors.js"), join(folder, "actors.js"));
  fs.copyFileSync(join(root, "engine/examples/assets/bench/walker.png"), join(folder, "walker.png"));
  const scripts = '<script type="importmap">{"imports": {"pixi.js": "./pixi.mjs"}}</script><script type="module" src="actors.js"></script>';
  fs.writeFileSync(join(folder, "index.html"), `<!doctype html><body style="margin: 0; background: #000">${scripts}`);
}

/** @param {string} address @param {{width: number, height: number}} viewport */
async function open(address, viewport) {
  const page = await browser.newPage({ viewport });
  await page.goto(`http://localhost:${port}/${address}`);
  return page;
}

/** @param {import("playwright-core").Page} page */
const end = (page) => page.waitForFunction(() => document.documentElement.dataset.state === "ended", null, { timeout: 0, polling: 200 });

/** @param {number} count */
async function checkPictures(count) {
  const pictures = [];
  for (const address of Object.values(ENGINES)) {
    const page = await open(`${address}count=${count}&frames=21`, { width: 320, height: 200 });
    await end(page);
    pictures.push(PNG.sync.read(await page.screenshot()).data);
    await page.close();
  }
  const [ours, theirs] = pictures;
  if (ours.some((level, at) => Math.abs(level - theirs[at]) > 1)) throw new Error("PixiJS does not draw `actors` as mode13 does");
}

/**
 * The median CPU time of a frame's callback, in microseconds. It goes by the thread's own clock in
 * a trace, since the software GPU shares the cores and would add its time to a stopwatch's.
 * @param {string} address
 */
async function measure(address) {
  await browser.startTracing(undefined, { categories: ["devtools.timeline"] });
  const page = await open(`${address}&frames=${WARM_UP + FRAMES}`, { width: 1280, height: 720 });
  await end(page);
  /** @type {{name: string, tdur?: number}[]} */
  const events = JSON.parse(String(await browser.stopTracing())).traceEvents;
  await page.close();
  const times = events.filter(({ name }) => name === "FireAnimationFrame").flatMap(({ tdur }) => tdur ?? []);
  if (times.length < WARM_UP + FRAMES) throw new Error("the trace lacks the frames' CPU times");
  // PixiJS has a second, brief callback in each frame, for its timers. Only the longer ones count.
  const measured = times.slice(Math.round((times.length * WARM_UP) / (WARM_UP + FRAMES)));
  return median(measured.sort((a, b) => b - a).slice(0, FRAMES));
}

/** @param {number[]} numbers */
const median = (numbers) => [...numbers].sort((a, b) => a - b)[numbers.length >> 1];
/** @param {number} number */
const text = (number) => number.toLocaleString("en");

bundle("engine/examples", "bench", "--example", "bench");
preparePixi();
const [port, browser] = [await serve(), await launch()];
console.log("| `actors` in Chromium, µs | mode13 | PixiJS | PixiJS, over ours |\n| --- | --- | --- | --- |");
for (const count of [500, 10_000]) {
  await checkPictures(count);
  /** @type {number[][]} */
  const times = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [engine, address] of Object.values(ENGINES).entries()) times[engine].push(await measure(`${address}count=${count}`));
  }
  const cells = times.map((all) => `${text(median(all))} (${text(Math.min(...all))}–${text(Math.max(...all))})`);
  console.log(`| ${text(count)} sprites | ${cells.join(" | ")} | ${(median(times[1]) / median(times[0])).toFixed(1)} |`);
}
await browser.close();
