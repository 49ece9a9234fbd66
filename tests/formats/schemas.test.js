// The JSON report against our schema, and SARIF against the standard's.

import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import test from "node:test";
import { Ajv } from "ajv";
import draft04 from "ajv-draft-04";
import formats from "ajv-formats";
import { BOARD, DEMO, SHOP, analyze, fatJar, root } from "./analyzer.js";

const require = createRequire(import.meta.url);
const isReport = new Ajv({ allowUnionTypes: true }).compile(require("../../schemas/report.schema.json"));
// The standard's patterns are not valid in the Unicode mode of JavaScript.
const sarifValidator = formats.default(new draft04.default({ strict: false, unicodeRegExp: false }));
const isSarif = sarifValidator.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));

/** @param {import("ajv").ValidateFunction} isValid @param {string[]} args */
function validated(isValid, ...args) {
  const text = analyze(...args);
  assert.ok(isValid(JSON.parse(text)), JSON.stringify(isValid.errors));
  return JSON.parse(text);
}

for (const args of [DEMO, SHOP, [...DEMO, "--field", "fee"], [...DEMO, "--library"], [...BOARD, "--reads", "all"]]) {
  test(`the JSON of ${args.join(" ")} follows our schema`, () => {
    const report = validated(isReport, ...args, "--format", "json");
    report.findings[0].confidence = "certain";
    assert.ok(!isReport(report));
  });
}

for (const args of [DEMO, BOARD, SHOP]) {
  test(`the SARIF of ${args.join(" ")} follows the standard and points into the repository`, () => {
    const log = validated(isSarif, ...args, "--format", "sarif");
    const [{ results, tool }] = log.runs;
    for (const result of results) {
      assert.ok(tool.driver.rules.some((/** @type {{id: string}} */ rule) => rule.id === result.ruleId));
      assert.match(result.partialFingerprints["hbAnalyze/v1"], /^[0-9a-f]{16}/);
      for (const { physicalLocation } of [...result.locations, ...result.relatedLocations]) {
        assert.ok(fs.existsSync(path.join(root, physicalLocation.artifactLocation.uri)));
      }
      if (result.ruleId === "data-race") assert.equal(result.codeFlows[0].threadFlows.length, 2);
    }
    results[0].level = "fatal";
    assert.ok(!isSarif(log));
  });
}

test("the libraries of a fat JAR are marked in JSON, and in SARIF on request", () => {
  const jar = fatJar();
  const report = validated(isReport, ...jar, "--format", "json");
  assert.deepEqual(report.libraries, { "org.parts": "org.parts" });
  assert.equal(report.findings.at(-1).library, "org.parts");

  /** @param {string[]} options @returns {{properties: {library?: string}}[]} */
  const results = (...options) => validated(isSarif, ...jar, ...options, "--format", "sarif").runs[0].results;
  assert.deepEqual([...new Set(results().map((it) => it.properties.library))], [undefined]);
  assert.deepEqual([...new Set(results("--bundled").map((it) => it.properties.library))], [undefined, "org.parts"]);
});
