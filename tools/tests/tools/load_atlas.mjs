// Loads JSON atlases with the real PixiJS and Phaser, and prints where each thinks the frames are.
// Usage: node load_atlas.mjs FOLDER_WITH_NODE_MODULES ATLAS.json...
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

globalThis.navigator ??= { userAgent: "" };
const [modules, ...files] = process.argv.slice(2);
const require = createRequire(join(modules, "index.js"));
const { Spritesheet, Texture, TextureSource } = require("pixi.js");
const PhaserTexture = require(join(modules, "node_modules/phaser/src/textures/Texture.js"));
const parseHash = require(join(modules, "node_modules/phaser/src/textures/parsers/JSONHash.js"));

// Phaser asks whether a texture's image is one of these.
for (const name of ["HTMLCanvasElement", "HTMLVideoElement", "WebGLTexture"]) globalThis[name] ??= class {};
globalThis.window ??= globalThis;

const found = { pixi: {}, phaser: {}, animations: {} };
for (const file of files) {
  const data = JSON.parse(readFileSync(file, "utf8"));
  const { image, size: { w: width, h: height } } = data.meta;

  const sheet = new Spritesheet(new Texture({ source: new TextureSource({ width, height }) }), data);
  await sheet.parse();
  for (const [name, { frame, trim, orig, defaultAnchor }] of Object.entries(sheet.textures)) {
    found.pixi[name] = {
      image,
      at: [frame.x, frame.y],
      size: [frame.width, frame.height],
      offset: [trim?.x ?? 0, trim?.y ?? 0],
      source: [orig.width, orig.height],
      anchor: [defaultAnchor?.x ?? 0, defaultAnchor?.y ?? 0],
    };
  }
  for (const [name, textures] of Object.entries(sheet.animations)) {
    found.animations[name] = textures.map((texture) => texture.label);
  }

  const manager = { game: { config: { antialias: true }, renderer: null } };
  const texture = parseHash(new PhaserTexture(manager, image, { width, height }), 0, data);
  for (const name of texture.getFrameNames()) {
    const frame = texture.get(name);
    found.phaser[name] = {
      image,
      at: [frame.cutX, frame.cutY],
      size: [frame.cutWidth, frame.cutHeight],
      offset: [frame.x, frame.y],
      source: [frame.realWidth, frame.realHeight],
      anchor: [frame.pivotX, frame.pivotY],
    };
  }
}
console.log(JSON.stringify(found));
