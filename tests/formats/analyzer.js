// Runs the analyzer under test: $HB_ANALYZE, or else the debug build.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const binary = path.resolve(root, process.env.HB_ANALYZE ?? "target/debug/hb-analyze");

export const DEMO = ["demo/bank.jar"];
export const BOARD = ["tests/formats/Board.java", "--check", "all"];
export const SHOP = ["tests/formats/Shop.java", "--check", "concurrency"];

/** A JAR of `com.acme` with the library `org.parts` in it, which lasts as long as the process. */
export function fatJar() {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "hb-analyze-"));
  process.on("exit", () => fs.rmSync(cwd, { recursive: true }));
  const sources = path.join(root, "tests/cli/shop");
  const main = path.join(sources, "com/acme/Shop.java");
  execFileSync("javac", ["--release", "8", "-Xlint:-options", "-sourcepath", sources, "-d", ".", main], { cwd });
  execFileSync("jar", ["cfe", "fat.jar", "com.acme.Shop", "com", "org"], { cwd });
  return [path.join(cwd, "fat.jar"), "--source-path", "tests/cli/shop"];
}

/** The output of a run that must show findings. @param {string[]} args */
export function analyze(...args) {
  const run = spawnSync(binary, args, { cwd: root, encoding: "utf8" });
  assert.equal(run.status, 1, run.error?.message ?? run.stderr);
  return run.stdout;
}
