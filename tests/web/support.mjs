// What the browser tests share. `tools/check-web` makes the bundles that they open.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { after, afterEach } from "node:test";
import { PNG, launch, pages, root, serve, target } from "../../tools/rigs/web/browser.mjs";

export const CANVAS = { width: 320, height: 200 };
export const port = await serve();
// A name other than localhost makes a page insecure, as on a home network. It leads to the same server.
export const browser = await launch("--host-resolver-rules=MAP insecure.test 127.0.0.1");
after(() => browser.close());
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));

/** `page.said` has all of its console, and `page.complaints` its warnings and errors. */
export async function open(address, { prepare, ...settings } = {}) {
  const page = await browser.newPage({ viewport: CANVAS, ...settings });
  page.setDefaultTimeout(600_000);
  Object.assign(page, { said: [], complaints: [] });
  page.on("console", (message) => {
    page.said.push(message.text());
    // Taking a screenshot makes the software GPU say this.
    if (["warning", "error"].includes(message.type()) && !message.text().includes("GPU stall due to ReadPixels")) page.complaints.push(message.text());
  });
  page.on("pageerror", (error) => page.complaints.push(String(error)));
  await prepare?.(page);
  await page.goto(address.includes("://") ? address : `http://localhost:${port}/${address}`);
  return page;
}

export async function reach(page, state) {
  await page.waitForFunction((state) => [state, "failed"].includes(document.documentElement.dataset.state), state, { polling: 50 });
  const message = await page.textContent("#message");
  assert.equal(await page.getAttribute("html", "data-state"), state, message);
  return message;
}

export async function until(what, condition) {
  for (const began = Date.now(); !(await condition()); await new Promise((wake) => setTimeout(wake, 25))) {
    assert.ok(Date.now() - began < 120_000, `it never happened: ${what()}`);
  }
}

/** Waits until the last thing that the probe logged has `part` in it. */
export const sees = (page, part) => until(() => `"${part}" after\n${page.said.join("\n")}`, () => page.said.findLast((line) => line.startsWith("way"))?.includes(part));
export const says = (page, part) => until(() => `"${part}" in\n${page.said.join("\n")}`, () => page.said.some((line) => line.includes(part)));

export const frames = (page, count) => page.evaluate(async (count) => {
  while (count-- > 0) await new Promise(requestAnimationFrame);
}, count);

export const picture = async (page) => PNG.sync.read(await page.screenshot());

export function native(program, flags, shot = "--screenshot") {
  const path = join(target, "web/native.png");
  execFileSync(join(target, "debug", program), ["--headless", ...flags.split(" "), shot, path], { cwd: join(root, "tests/web/probe"), stdio: "pipe" });
  return PNG.sync.read(fs.readFileSync(path));
}

export function differing(found, expected, tolerance) {
  assert.deepEqual([found.width, found.height], [expected.width, expected.height]);
  return found.data.filter((level, at) => Math.abs(level - expected.data[at]) > tolerance).length;
}

/** GPUs agree exactly on opaque pixels, and to within 2 where colours are blended. `strays` levels may be further out. */
export function assertSame(found, expected, tolerance = 2, strays = 0) {
  const count = differing(found, expected, tolerance);
  const paths = ["found", "expected"].map((name) => join(target, `web/${name}.png`));
  if (count > strays) [found, expected].forEach((image, index) => fs.writeFileSync(paths[index], PNG.sync.write(image)));
  assert.ok(count <= strays, `${count} levels differ between ${paths.join(" and ")}`);
}

export async function lastPicture(address, settings) {
  const page = await open(address, settings);
  await reach(page, "ended");
  const found = await picture(page);
  assert.deepEqual(page.complaints, []);
  return found;
}

/** Plays the whole of a level of Undertow, and compares the picture as the robot leaves, before the fade. */
export async function assertRunEndsAlike(level) {
  const flags = `--level ${level} --attract --size 320x200`;
  const stats = execFileSync(join(target, "debug/undertow"), `${flags} --headless --stats`.split(" "), { stdio: "pipe" });
  const count = JSON.parse(stats).frames - 60;
  assertSame(await lastPicture(`undertow/index.html?level=${level}&attract&headless&frames=${count}`), native("undertow", `${flags} --frames ${count}`));
}

export { PNG, launch, pages, root, target };
