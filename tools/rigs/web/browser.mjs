// Serves bundles as a plain host does, and opens them in Chromium.

import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export { PNG } from "pngjs";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const target = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
/** Each bundle is unpacked into a folder of its program's name here. */
export const pages = join(target, "web/pages");

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".mjs": "text/javascript" };

/** Bundles a program of the package in `folder`. @param {string} folder @param {string} name @param {string[]} flags */
export function bundle(folder, name, ...flags) {
  const [dist, page] = [join(target, "web/dist", name), join(pages, name)];
  for (const old of [dist, page]) fs.rmSync(old, { recursive: true, force: true });
  const words = ["bundle", "--target", "web", "-o", dist, ...flags];
  execFileSync(join(target, "debug/mode13"), words, { cwd: join(root, folder), stdio: ["ignore", 2, 2] });
  execFileSync("python3", ["-m", "zipfile", "-e", join(dist, fs.readdirSync(dist)[0]), page]);
}

/** With no special header, and not even WebAssembly's type. */
export async function serve() {
  const server = createServer((request, response) => {
    const path = join(pages, decodeURIComponent(new URL(request.url ?? "", "http://localhost").pathname));
    if (!path.startsWith(pages) || !fs.statSync(path, { throwIfNoEntry: false })?.isFile()) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" }).end(fs.readFileSync(path));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
  server.unref();
  return /** @type {import("node:net").AddressInfo} */ (server.address()).port;
}

/** Takes the one that `CHROMIUM` names, or else the one on the PATH. @param {string[]} flags */
export function launch(...flags) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = folders.flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name))).find(fs.existsSync);
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking", "--disable-component-update", ...flags];
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? found, args });
}
