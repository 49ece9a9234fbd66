// Runs the analyzer under test: $HB_ANALYZE, or else the debug build.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const binary = path.resolve(root, process.env.HB_ANALYZE ?? "target/debug/hb-analyze");

export const DEMO = ["demo/bank.jar"];
export const BOARD = ["tests/formats/Board.java", "--check", "all"];
export const SHOP = ["tests/formats/Shop.java", "--check", "concurrency"];

/** The output of a run that must show findings. @param {string[]} args */
export function analyze(...args) {
  const run = spawnSync(binary, args, { cwd: root, encoding: "utf8" });
  assert.equal(run.status, 1, run.error?.message ?? run.stderr);
  return run.stdout;
}
