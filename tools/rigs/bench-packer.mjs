#!/usr/bin/env node
// Compares `mode13 pack` with free-tex-packer-core on folders of PNG files, then times it on 1,000
// to 50,000 generated sprites. Both trim and merge duplicates, with no padding or rotation.
//
// Usage: cargo build --release -p mode13-tools && node tools/rigs/bench-packer.mjs FOLDER...
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{name: string, buffer: Buffer}} Output */

const RUNS = 5;
const PEER = "free-tex-packer-core";
const target = join(dirname(fileURLToPath(import.meta.url)), "..", "..", "target");
const mode13 = process.env.MODE13 ?? join(target, "release", "mode13");
const work = join(target, "bench-packer");
const out = join(work, "out");

if (!fs.existsSync(join(work, "node_modules", PEER))) {
  execFileSync("npm", ["install", "--no-audit", "--no-fund", "--ignore-scripts", "--prefix", work, PEER]);
}
const { packAsync } = createRequire(join(work, "index.js"))(PEER);

/** @param {number[]} numbers */
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
/** @param {number[]} numbers */
const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1];

/** @param {string} folder @returns {string[]} */
function pngsIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? pngsIn(path) : path.endsWith(".png") ? [path] : [];
  });
}

/** @param {string} folder */
function ours(folder) {
  // With its last output in place, it would have nothing to do.
  fs.rmSync(out, { recursive: true, force: true });
  execFileSync(mode13, ["pack", folder, "-o", out, "--format", "json", "--padding", "0"]);
}

// In this process, so its time leaves out Node's start-up; ours includes the command's.
/** @param {string} folder */
function theirs(folder) {
  const images = pngsIn(folder).map((path) => ({ path: relative(folder, path), contents: fs.readFileSync(path) }));
  const options = { width: 2048, height: 2048, allowRotation: false, exporter: "JsonHash", packer: "OptimalPacker" };
  const quick = { ...options, packer: "MaxRectsBin" };
  return { quick: () => packAsync(images, quick), best: () => packAsync(images, options) };
}

/** @template T @param {() => T} job @returns {Promise<[number, Awaited<T>]>} */
async function timed(job) {
  const start = performance.now();
  const result = await job();
  return [performance.now() - start, result];
}

// The area of the pages, and the floor: that of the distinct trimmed sprites.
function measureOurs() {
  const names = fs.readdirSync(out).filter((name) => name.endsWith(".json"));
  const sheets = names.map((name) => JSON.parse(fs.readFileSync(join(out, name), "utf8")));
  /** @param {{frames: Record<string, {frame: {w: number, h: number}}>}} sheet */
  const distinct = ({ frames }) =>
    new Map(Object.values(frames).map(({ frame }) => [JSON.stringify(frame), frame.w * frame.h]));
  return {
    area: sum(sheets.map(({ meta }) => meta.size.w * meta.size.h)),
    floor: sum(sheets.flatMap((sheet) => [...distinct(sheet).values()])),
  };
}

/** @param {Output[]} files */
function areaOf(files) {
  const pages = files.filter(({ name }) => name.endsWith(".png"));
  return sum(pages.map(({ buffer }) => buffer.readUInt32BE(16) * buffer.readUInt32BE(20)));
}

// Uncompressed TGA files from 4 to 64 pixels a side, all different, and the same on every run.
/** @param {number} count */
function generate(count) {
  const folder = join(work, `generated-${count}`);
  fs.mkdirSync(folder, { recursive: true });
  let state = 13;
  const side = () => 4 + ((state = (state * 48271) % 2147483647) % 61);
  for (let index = 0; index < count; index++) {
    const [width, height] = [side(), side()];
    const header = Buffer.from([0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, width, 0, height, 0, 24, 0]);
    const pixels = Buffer.alloc(width * height * 3, Buffer.from([index & 255, index >> 8, 0]));
    fs.writeFileSync(join(folder, `${index}x.tga`), Buffer.concat([header, pixels]));
  }
  return folder;
}

/** @param {number} area @param {number} floor @param {number[]} times */
const cell = (area, floor, times) => `${(area / floor).toFixed(3)} x floor, ${median(times).toFixed(0)} ms`;

console.log(`| Set | Sprites | mode13 | ${PEER} | with its OptimalPacker (one run) |\n|---|---|---|---|---|`);
for (const folder of process.argv.slice(2)) {
  const peer = theirs(folder);
  /** @type {number[][]} */
  const [ourTimes, theirTimes] = [[], []];
  /** @type {Output[]} */
  let theirFiles = [];
  for (let run = 0; run < RUNS; run++) {
    ourTimes.push((await timed(() => ours(folder)))[0]);
    [theirTimes[run], theirFiles] = await timed(peer.quick);
  }
  // It passes over files that it cannot decode, and its area would then mean nothing.
  const indexes = theirFiles.filter(({ name }) => name.endsWith(".json"));
  const lost = pngsIn(folder).length - sum(indexes.map(({ buffer }) => Object.keys(JSON.parse(String(buffer)).frames).length));
  if (lost > 0) {
    console.log(`| ${folder} | not compared: ${PEER} left out ${lost} files | | | |`);
    continue;
  }
  const [bestTime, bestFiles] = await timed(peer.best);
  const { area, floor } = measureOurs();
  const cells = [cell(area, floor, ourTimes), cell(areaOf(theirFiles), floor, theirTimes), cell(areaOf(bestFiles), floor, [bestTime])];
  console.log(`| ${folder} | ${pngsIn(folder).length} | ${cells.join(" | ")} |`);
}
for (const count of [1000, 10000, 50000]) {
  const folder = generate(count);
  const times = [];
  for (let run = 0; run < RUNS; run++) times.push((await timed(() => ours(folder)))[0]);
  const { area, floor } = measureOurs();
  console.log(`| generated | ${count} | ${cell(area, floor, times)} | | |`);
}
