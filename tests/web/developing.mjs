// A new game under `mode13 run --web`. It has a build of its own, so only `--all` runs it.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { PNG, open, picture, reach, root, target, until } from "./support.mjs";

test("saved art shows in the running page, and saved code reloads it", async (t) => {
  const [mode13, parent] = [join(target, "debug/mode13"), fs.mkdtempSync(join(tmpdir(), "mode13-"))];
  const [folder, env] = [join(parent, "meadow"), { ...process.env, CARGO_TARGET_DIR: join(target, "web/new-game") }];
  execFileSync(mode13, ["new", folder, "--engine", root]);
  const tool = spawn(mode13, ["run", "--web", "--no-open", "--port", "0", "--seed", "3"], { cwd: folder, env, stdio: ["ignore", "pipe", "inherit"] });
  t.after(() => tool.kill() && fs.rmSync(parent, { recursive: true }));
  const address = await new Promise((resolve, reject) => {
    tool.stdout.on("data", (text) => /^Serving (.*)/m.test(text) && resolve(/^Serving (.*)/m.exec(text)[1]));
    tool.on("exit", reject);
  });
  assert.match(address, /\/\?seed=3$/);
  const page = await open(address);
  await reach(page, "running");
  const shows = (color) => until(() => color, async () => (await picture(page)).data.includes(Buffer.from(`${color}ff`.repeat(4), "hex")));

  await page.evaluate(() => (window.isFirstLoad = true));
  const berry = join(folder, "assets/sprites/berry.png");
  const image = PNG.sync.read(fs.readFileSync(berry));
  image.data.fill(Buffer.from("ff00ffff", "hex"));
  fs.writeFileSync(berry, PNG.sync.write(image));
  await shows("ff00ff");
  const main = join(folder, "src/main.rs");
  const code = fs.readFileSync(main, "utf8");
  fs.writeFileSync(main, `${code}\nmistake`);
  await shows("701820");
  assert.ok(await page.evaluate(() => window.isFirstLoad));

  fs.writeFileSync(main, code.replaceAll('"Meadow"', '"Field"'));
  await page.waitForFunction(() => document.title === "Field", null, { polling: 100 });
  assert.deepEqual(page.complaints, []);
});
