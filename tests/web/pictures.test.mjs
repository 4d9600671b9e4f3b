// What a page draws, against what the same game draws as a program.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { PNG, assertRunEndsAlike, assertSame, frames, lastPicture, launch, native, open, pages, picture, port, reach, root, until } from "./support.mjs";

for (const gl of ["es3", "es2"]) {
  test(`Undertow and the probe draw their native pictures on ${gl}`, async () => {
    assertSame(await lastPicture(`undertow/index.html?level=1&attract&frames=200&gl=${gl}`), native("undertow", "--level 1 --attract --frames 200"));
    assertSame(await lastPicture(`probe/index.html?frames=15&gl=${gl}`), native("web-probe", "--frames 15"));
  });
}

test("instances draw the same, and a browser with only WebGL 1 is found out", async () => {
  const expected = native("web-probe", "--frames 15");
  assertSame(await lastPicture("probe/index.html?frames=15&stream=instanced"), expected);
  const prepare = (page) => page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, settings) {
      return kind === "webgl" ? getContext.call(this, kind, settings) : null;
    };
  });
  assertSame(await lastPicture("probe/index.html?frames=15", { prepare }), expected);
});

test("the first level's run ends as it does natively", () => assertRunEndsAlike(1));

test("a replay and a pack beside the page are used", async () => {
  const [replay, pack] = ["a run.replay", "mod.pack"].map((name) => join(pages, "undertow", name));
  native("undertow", `--level 2 --attract --seed 5 --frames 150 --record ${join(pages, "undertow/run")}`);
  fs.renameSync(join(pages, "undertow/run"), replay);
  fs.copyFileSync(join(root, "tests/samples/pack-v1.pack"), pack);
  const expected = native("undertow", "--level 2 --attract --seed 5 --frames 150");
  assertSame(await lastPicture("undertow/index.html?replay=a%20run.replay"), expected);
  fs.writeFileSync(pack, fs.readFileSync(pack).subarray(0, 40));
  assert.match(await reach(await open("undertow/index.html?pack=mod.pack"), "failed"), /^mod\.pack: .*cut off/);
});

// A video's conversion doubles an error in filtering. In a turned sprite, a few pixels fall so near a texel's edge that GPUs choose differently.
const leeway = { video: [4], looks: [2, 5 * 3] };

for (const name of fs.readdirSync(pages).filter((name) => !["undertow", "probe", "pixi"].includes(name))) {
  test(`the example ${name} draws its native picture`, async () => {
    assertSame(await lastPicture(`${name}/index.html?frames=50`), native(name.endsWith("-template") ? name : `examples/${name}`, "--frames 50 --size 320x200", "--screenshot-window"), ...(leeway[name] ?? []));
  });
}

for (const [ratio, width, height] of [[1, 1001, 701], [1.25, 800, 600], [1.5, 900, 502], [2.625, 400, 800], [3, 844, 390]]) {
  test(`pixels are sharp at a ratio of ${ratio}, and the browser enlarges them`, async () => {
    const page = await open("probe/index.html?frames=15", { viewport: { width, height }, deviceScaleFactor: ratio });
    await reach(page, "ended");
    assertSame(await picture(page), native("web-probe", `--frames 15 --size ${width * ratio}x${height * ratio}`, "--screenshot-window"));
    assert.equal(await page.getAttribute("#screen", "width"), "320");
  });
}

test("a ratio that the display really has is sharp too", async () => {
  const zoomed = await launch("--force-device-scale-factor=1.333333", "--window-size=825,750");
  try {
    const page = await zoomed.newPage({ viewport: null });
    await page.goto(`http://localhost:${port}/probe/index.html?frames=15`);
    await reach(page, "ended");
    const { data } = await (await page.context().newCDPSession(page)).send("Page.captureScreenshot");
    const found = PNG.sync.read(Buffer.from(data, "base64"));
    assertSame(found, native("web-probe", `--frames 15 --size ${found.width}x${found.height}`, "--screenshot-window"));
  } finally {
    await zoomed.close();
  }
});

for (const flag of ["scale=fit", "scanlines"]) {
  test(`with ${flag} GL enlarges the picture, as it does natively`, async () => {
    const found = await lastPicture(`probe/index.html?frames=15&${flag}`, { viewport: { width: 500, height: 350 }, deviceScaleFactor: 2 });
    assertSame(found, native("web-probe", `--frames 15 --${flag} --size 1000x700`, "--screenshot-window"), 4);
  });
}

test("it runs in another site's iframe, with the value that itch.io adds", async () => {
  const frame = `<iframe src="http://127.0.0.1:${port}/probe/index.html?v=1574334742&frames=15" width=320 height=200 style="border: 0"></iframe>`;
  fs.writeFileSync(join(pages, "probe/outer.html"), `<link rel=icon href="data:,"><body style="margin: 0; overflow: hidden">${frame}`);
  const page = await open("probe/outer.html");
  await reach(page.frames()[1], "ended");
  assertSame(await picture(page), native("web-probe", "--frames 15"));
  assert.deepEqual(page.complaints, []);
});

test("after a lost context the game goes on, with its surfaces", async () => {
  const page = await open("probe/index.html?frames=120");
  await reach(page, "running");
  await page.evaluate(() => (window.loser = document.getElementById("screen").getContext("webgl2").getExtension("WEBGL_lose_context")).loseContext());
  await frames(page, 150);
  await reach(page, "running");
  await page.evaluate(() => window.loser.restoreContext());
  await reach(page, "ended");
  assertSame(await picture(page), native("web-probe", "--frames 120"));
  assert.deepEqual(page.complaints.filter((text) => !text.includes("CONTEXT_LOST_WEBGL")), []);
});

for (const hertz of [144, 60, 30]) {
  test(`a display of ${hertz} Hz gets 60 updates a second, and none for the time that it was hidden`, async () => {
    const prepare = (page) => page.addInitScript(() => (window.requestAnimationFrame = (callback) => (window.next = callback)));
    const page = await open("probe/index.html?stats", { prepare });
    await until(() => "a frame is asked for", () => page.evaluate(() => !!window.next));
    const ticks = await page.evaluate((hertz) => {
      let [time, drawn] = [0, 0];
      const { bufferData } = WebGL2RenderingContext.prototype;
      const run = (count) => Array.from({ length: count }, () => window.next((time += 1000 / hertz)));
      run(3);
      WebGL2RenderingContext.prototype.bufferData = function (...all) {
        drawn++;
        bufferData.apply(this, all);
      };
      run(hertz);
      time += 60_000;
      run(hertz);
      dispatchEvent(new KeyboardEvent("keydown", { code: "KeyQ" }));
      const counted = drawn;
      run(3);
      return counted;
    }, hertz);
    await reach(page, "ended");
    const { updates } = JSON.parse(page.said.find((line) => line.startsWith("{")));
    assert.ok(updates >= 120 && updates <= 132, `${updates} updates`);
    assert.ok(Math.abs(ticks - 2 * Math.min(hertz, 60)) <= 2, `${ticks} frames were drawn`);
  });
}

test("the downloads are small", () => {
  for (const [name, most] of [["hello", 500_000], ["undertow", 4_000_000]]) {
    const files = fs.readdirSync(join(pages, name), { recursive: true }).filter((file) => /\.(html|js|wasm)$/.test(file));
    const size = files.reduce((sum, file) => sum + gzipSync(fs.readFileSync(join(pages, name, file)), { level: 9 }).length, 0);
    console.log(`${name}: ${size} bytes, gzipped`);
    assert.ok(size <= most, `${name} is ${size} bytes`);
  }
});
