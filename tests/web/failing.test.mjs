// Saves, and all that can go wrong.

import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { open, pages, reach, says } from "./support.mjs";

test("a save survives a reload, under its game's name", async () => {
  const page = await open("probe/index.html");
  await says(page, "visit 1 Ok");
  await page.reload();
  await says(page, "visit 2 Ok");
  assert.deepEqual(await page.evaluate(() => Object.keys(localStorage).sort()), ["mode13/Probe/visits.ron", "mode13/Probe/visits.ron.bak"]);
  assert.equal(await page.title(), "Probe");
  assert.deepEqual(page.complaints, []);
});

test("a run of some frames keeps no saves", async () => {
  const page = await open("probe/index.html?frames=2");
  await reach(page, "ended");
  assert.equal(await page.evaluate(() => localStorage.length), 0);
});

test("full storage is an error that the game sees, and the last save stays", async () => {
  const page = await open("probe/index.html");
  await reach(page, "running");
  await page.keyboard.press("h");
  await says(page, "hoard Err(visits.ron: cannot save: the browser's storage is full)");
  await page.reload();
  await says(page, "visit 2 Ok");
});

test("so is blocked storage, and the game still runs", async () => {
  const prepare = (page) => page.addInitScript(() => Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("denied", "SecurityError");
    },
  }));
  const page = await open("probe/index.html", { prepare });
  await says(page, "cannot save: the browser does not let this page store anything");
  await reach(page, "running");
});

for (const [key, state, expected] of [
  ["F1", "failed", /^The game panicked at .*main\.rs:\d+:\d+:\nasked to panic$/],
  ["F2", "failed", /^asked <b>to fail<\/b>$/],
  ["q", "ended", /^The game has ended/],
]) {
  test(`after ${key} the page says how the game ended`, async () => {
    const page = await open("probe/index.html");
    await reach(page, "running");
    await page.keyboard.press(key);
    assert.match(await reach(page, state), expected);
    assert.ok(await page.isVisible("#message"));
  });
}

for (const [query, expected] of [
  ["level=99", /--level 99: /],
  ["atract", /--atract/],
  ["screenshot=a.png", /--screenshot writes a file/],
  ["record=a", /--record writes a file/],
  ["replay=none.replay", /none\.replay: there is no such file beside the page/],
  ["pack=../probe/clip.y4m", /only files in its own folder/],
  ["pack=//localhost/a.pack", /only files in its own folder/],
  ["gl=gl3", /a browser has no `gl3`/],
]) {
  test(`?${query} is refused in words`, async () => {
    assert.match(await reach(await open(`undertow/index.html?${query}`), "failed"), expected);
  });
}

test("?help lists the flags", async () => {
  assert.match(await reach(await open("undertow/index.html?help"), "ended"), /--level N/);
});

test("a page that cannot start says why", async () => {
  const without = (file) => ({ prepare: (page) => page.route(`**/${file}`, (route) => route.fulfill({ status: 404 })) });
  const noGl = { prepare: (page) => page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null)) };
  for (const [address, settings, expected] of [
    ["probe/index.html", without("game_bg.wasm"), /could not be loaded.*404/],
    ["probe/index.html", without("clip.y4m"), /^clip\.y4m: there is no such file/],
    ["probe/index.html", noGl, /no WebGL/],
    [pathToFileURL(join(pages, "probe/index.html")).href, {}, /only from a server/],
  ]) {
    assert.match(await reach(await open(address, settings), "failed"), expected);
  }
});

test("a bar shows until the game has loaded", async () => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const page = await open("probe/index.html", { prepare: (page) => page.route("**/game_bg.wasm", (route) => held.then(() => route.continue())) });
  assert.equal(await page.innerText("#loading"), "A <probe> & more");
  assert.ok(await page.isVisible("progress"));
  release();
  await reach(page, "running");
  assert.equal(await page.isVisible("progress"), false);
  assert.equal(await page.$eval("progress", (bar) => bar.position), 1);
});
