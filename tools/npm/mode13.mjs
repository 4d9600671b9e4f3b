#!/usr/bin/env node
// The npm package's command: it runs the program that was built for this machine.

import { spawn } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const programs = fileURLToPath(new URL("programs", import.meta.url));
const machine = `${process.platform}-${process.arch}`;
const program = join(programs, machine, process.platform === "win32" ? "mode13.exe" : "mode13");
if (!existsSync(program)) {
  console.error(`error: this package has mode13 for ${readdirSync(programs).join(", ")}, and this machine is ${machine}`);
  process.exit(1);
}

const child = spawn(program, process.argv.slice(2), { stdio: "inherit" });
// Without this, a build tool that stops `--watch` would leave the program running.
for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) process.on(signal, () => child.kill(signal));
child.on("error", (error) => {
  console.error(`error: ${program}: ${error.message}`);
  process.exit(1);
});
child.on("exit", (code) => process.exit(code ?? 1));
