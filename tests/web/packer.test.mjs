// PixiJS, Phaser and Chromium's CSS draw what `mode13 pack` wrote, and the pixels must be those that went in.

/* global PIXI, Phaser */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { PNG, pages, root, target } from "../../tools/rigs/web/browser.mjs";
import { open } from "./support.mjs";

// Each folder at the top of `pages` is taken for a game.
const folder = join(pages, "probe/packer");
const CELL = 50;
const STAGE = { width: CELL * 12, height: CELL };
const BORDER = 2;
const SHAPES = {
  "bars/wide": [40, 5], "bars/tall": [5, 40], "bars/taller": [6, 42], "a \"b\" <i>&'c' 走る*": [9, 13],
  run0: [7, 11], run1: [8, 11], run2: [13, 9], panel: [9, 9], "1st": [30, 20],
};
const names = Object.keys(SHAPES);

/** The colour of a sprite's pixel. Each has a transparent border above it and to its left. */
function color(index, x, y) {
  const [width, height] = SHAPES[names[index]] ?? [0, 0];
  const isInside = x >= BORDER && y >= BORDER && x < width + BORDER && y < height + BORDER;
  return isInside ? [20 + index * 25, x * 5, y * 5, 255] : [0, 0, 0, 0];
}

fs.rmSync(folder, { recursive: true, force: true });
for (const [index, name] of names.entries()) {
  const [width, height] = SHAPES[name].map((side) => side + BORDER + 1);
  const png = new PNG({ width, height });
  for (let at = 0; at < width * height; at++) png.data.set(color(index, at % width, Math.floor(at / width)), at * 4);
  const path = join(folder, "art", `${name}.png`);
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, PNG.sync.write(png));
}
fs.writeFileSync(join(folder, "art/panel.ron"), "(center: (5, 4, 3, 4))");
fs.writeFileSync(join(folder, "art/run.ron"), "(frame_millis: {1: 300})");
fs.writeFileSync(join(folder, "index.html"), '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body style="margin: 0; background: #000">');

let atlases = 0;
/** Packs into a new folder, and opens an empty page with a library in it. */
async function start(flags, library) {
  const out = `out${atlases++}`;
  const env = { ...process.env, XDG_CACHE_HOME: join(folder, "cache") };
  execFileSync(join(target, "debug/mode13"), ["pack", "art", "-o", out, ...flags.split(" ")], { cwd: folder, env, stdio: "pipe" });
  const page = await open("probe/packer/index.html", { viewport: STAGE });
  if (library) await page.addScriptTag({ path: join(root, "tools/rigs/web/node_modules", library) });
  return [page, { out, names, CELL, ...STAGE }];
}

/** `cells` gives the colour of each pixel of a cell, for the cells after the sprites' own. */
async function compare(page, ...cells) {
  const { data } = PNG.sync.read(await page.screenshot());
  const expected = [...names.map((_, index) => (x, y) => color(index, x, y)), ...cells];
  for (const [cell, colorAt] of expected.entries()) {
    for (let at = 0; at < CELL * CELL; at++) {
      const [x, y] = [at % CELL, Math.floor(at / CELL)];
      const start = (y * STAGE.width + cell * CELL + x) * 4;
      assert.deepEqual([...data.subarray(start, start + 3)], colorAt(x, y).slice(0, 3), `${names[cell] ?? cell} at ${x}, ${y}`);
    }
  }
}

const secondOfRun = (x, y) => color(names.indexOf("run1"), x, y);
/** The panel at three times its middle's size. */
function stretched(x, y) {
  const from = (n, start, size) => (n < start ? n : n < start + size * 3 ? start + Math.floor((n - start) / 3) : n - size * 2);
  return color(names.indexOf("panel"), from(x, 5, 3), from(y, 4, 4));
}

// The tall bars fit only if they are turned, and there are two pages.
const TURNED = "--rotate --max-size 50x30";

for (const flags of [TURNED, "--image webp", "--scale 2 --optimize"]) {
  test(`PixiJS draws JSON made with ${flags}`, async () => {
    const [page, scene] = await start(`--format json ${flags}`, "pixi.js/dist/pixi.min.js");
    await page.evaluate(async ({ out, stem, names, CELL, width, height }) => {
      PIXI.TextureSource.defaultOptions.scaleMode = "nearest";
      const app = new PIXI.Application();
      await app.init({ width, height, preference: "webgl", autoStart: false, preserveDrawingBuffer: true });
      document.body.append(app.canvas);
      const sheet = await PIXI.Assets.load(new URL(`${out}/${stem}-0.json`, location.href).href);
      const run = [sheet, ...sheet.linkedSheets].map((it) => it.animations.run).find(Boolean);
      const panel = new PIXI.NineSliceSprite({ texture: PIXI.Texture.from("panel"), width: 18, height: 20 });
      for (const [cell, sprite] of [...names.map((name) => PIXI.Sprite.from(name)), new PIXI.Sprite(run[1]), panel].entries()) {
        app.stage.addChild(sprite).x = cell * CELL;
      }
      app.render();
    }, { ...scene, stem: flags.includes("--scale") ? "atlas@2x" : "atlas" });
    await compare(page, secondOfRun, ...(flags.includes("--scale") ? [] : [stretched]));
  });
}

for (const flags of ["phaser --rotate --max-size 44", "json-array", "json --bleed", "starling"]) {
  test(`Phaser draws --format ${flags}`, async () => {
    const [page, scene] = await start(`--format ${flags}`, "phaser/dist/phaser.min.js");
    const format = flags.split(" ")[0];
    const times = await page.evaluate(({ out, format, names, CELL, width, height }) => new Promise((drawn) => {
      function preload() {
        if (format === "phaser") this.load.multiatlas("atlas", `${out}/atlas.json`, out).animation("runs", `${out}/atlas.animations.json`);
        else if (format === "starling") this.load.atlasXML("atlas", `${out}/atlas-0.png`, `${out}/atlas-0.xml`);
        else this.load.atlas("atlas", `${out}/atlas-0.png`, `${out}/atlas-0.json`);
      }
      function create() {
        names.forEach((name, cell) => this.add.image(cell * CELL, 0, "atlas", name).setOrigin(0));
        const run = this.anims.get("run")?.frames;
        this.add.image(names.length * CELL, 0, "atlas", run?.[1].textureFrame ?? "run1").setOrigin(0);
        if (format !== "starling") this.add.nineslice((names.length + 1) * CELL, 0, "atlas", "panel").setSize(18, 20).setOrigin(0);
        this.game.events.once("postrender", () => drawn(run?.map((frame) => frame.duration)));
      }
      new Phaser.Game({ type: Phaser.WEBGL, width, height, pixelArt: true, banner: false, audio: { noAudio: true }, scene: { preload, create } });
    }), { ...scene, format });
    assert.deepEqual(times, format === "phaser" ? [100, 300, 100] : undefined);
    await compare(page, secondOfRun, ...(format === "starling" ? [] : [stretched]));
  });
}

for (const flags of ["--max-size 44", "--scale 2 --image webp"]) {
  test(`Chromium draws CSS made with ${flags}`, async () => {
    const [page, scene] = await start(`--format css ${flags}`);
    const sheet = fs.readdirSync(join(folder, scene.out)).find((name) => name.endsWith(".css"));
    const quote = (name) => `"${name.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
    const sprites = names.map((name) => (name.includes(" ") ? `class=atlas data-sprite=${quote(name)}` : `class=${quote(`atlas-${name}`)}`));
    const spans = [...sprites, "class=atlas data-animation=run"].map((it, cell) => `<span ${it} style="left: ${cell * CELL}px"></span>`);
    const own = "body { background: #000; image-rendering: pixelated } span { position: absolute; top: 0 }";
    const html = `<!doctype html><meta charset="utf-8"><style>${fs.readFileSync(join(folder, scene.out, sheet))}${own}</style>${spans.join("")}`;
    fs.writeFileSync(join(folder, scene.out, "style.html"), html);
    await page.goto(new URL(`${scene.out}/style.html`, page.url()).href, { waitUntil: "networkidle" });
    await page.evaluate(() => {
      const [run] = document.getAnimations();
      run.pause();
      run.currentTime = 390;
    });
    await compare(page, secondOfRun);
  });
}
