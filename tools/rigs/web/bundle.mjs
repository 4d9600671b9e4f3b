// Bundles the games that the browser tests open. With `--all`, every example and the top-down template too.

import * as fs from "node:fs";
import { join } from "node:path";
import { bundle, pages, root } from "./browser.mjs";

const manifest = fs.readFileSync(join(root, "engine/examples/Cargo.toml"), "utf8");
const examples = [...manifest.matchAll(/\[\[example]]\s+name = "(\w+)"/g)].map(([, name]) => name);

fs.rmSync(pages, { recursive: true, force: true });
bundle("game", "undertow");
bundle("tests/web/probe", "probe");
if (process.argv.includes("--all")) bundle("tests/templates/top-down", "top-down-template");
for (const name of process.argv.includes("--all") ? examples : ["hello"]) bundle("engine/examples", name, "--example", name);
