// The HTML report in headless Chromium: $CHROMIUM, or else the one on PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import test, { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { BOARD, DEMO, SHOP, analyze, fatJar } from "./analyzer.js";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "hb-analyze-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic"],
});
after(async () => {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
});

/**
 * A test of one report, which also fails on a console error or a request for anything else.
 * @param {string} name
 * @param {string[]} args
 * @param {(page: import("playwright-core").Page) => Promise<void>} body
 */
function pageTest(name, args, body) {
  test(name, async () => {
    const file = path.join(folder, "report.html");
    analyze(...args, "--format", "html", "-o", file);
    const address = pathToFileURL(file).href;
    const page = await browser.newPage({ offline: true });
    /** @type {string[]} */
    const faults = [];
    page.on("console", (message) => faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url() !== address && faults.push(request.url()));
    await page.goto(address);
    await body(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

pageTest("findings can be filtered and searched", DEMO, async (page) => {
  const kinds = async () =>
    (await page.locator(".list .item small").allInnerTexts()).map((it) => it.split(" ")[0]).sort();
  assert.deepEqual(await kinds(), ["data-race", "deadlock"]);
  await page.getByRole("button", { name: "deadlock" }).click();
  assert.deepEqual(await kinds(), ["deadlock"]);
  await page.getByRole("button", { name: "deadlock" }).click();
  await page.getByRole("searchbox").fill("account.GET");
  assert.deepEqual(await kinds(), ["data-race"]);
});

pageTest("a race shows its threads, their edges and the missing one", DEMO, async (page) => {
  await page.locator(".item", { hasText: "data-race" }).click();
  await page.locator(".arrow.missing").waitFor();
  const edges = await page.locator(".arrow").allInnerTexts();
  assert.deepEqual(edges, ["start at Bank.java:20", "no happens-before edge", "join at Bank.java:25"]);
  assert.match(await page.locator(".held.nothing").innerText(), /reads balance/);
});

pageTest("an interleaving takes turns between two lanes", SHOP, async (page) => {
  assert.equal(await page.locator(".lane-name").count(), 2);
  const boxes = await Promise.all((await page.locator(".lanes .held").all()).map((box) => box.boundingBox()));
  const [read, write, act] = boxes.map((box) => box ?? assert.fail("a step is not shown"));
  assert.ok(read.y < write.y && write.y < act.y);
  assert.ok(read.x < write.x && act.x < write.x);
});

pageTest("a read leads to its write", DEMO, async (page) => {
  await page.getByRole("link", { name: "Source" }).click();
  await page.getByRole("link", { name: "bank/Bank.java" }).click();
  await page.getByRole("button", { name: "fee = 5" }).click();
  await page.locator(".writes").getByRole("link", { name: "Bank.java:18" }).click();
  await page.locator(".line.current", { hasText: "fee = 5;" }).waitFor();
});

pageTest("the keyboard reaches the search, the findings and the theme", DEMO, async (page) => {
  const first = await page.locator("h2").innerText();
  await page.keyboard.press("j");
  assert.notEqual(await page.locator("h2").innerText(), first);
  await page.keyboard.press("k");
  assert.equal(await page.locator("h2").innerText(), first);
  await page.keyboard.type("/deadlock");
  assert.equal(await page.getByRole("status").innerText(), "1 of 2 findings");

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.getByRole("button", { name: "Light / dark" }).press("Enter");
  assert.notEqual(await background(), light);
});

pageTest("the threads form a tree, with the deadlock below it", DEMO, async (page) => {
  await page.getByRole("link", { name: "Threads" }).click();
  assert.match(await page.locator(".tree .tree .thread").innerText(), /Bank\.java:20/);
  assert.equal(await page.locator(".arrow.blocked").count(), 2);
});

pageTest("a string constant stays text", BOARD, async (page) => {
  await page.getByRole("link", { name: "Source" }).click();
  await page.getByRole("button", { name: "banner =" }).click();
  assert.match(await page.locator(".writes").innerText(), /"<\/script><img src=x>"/);
  assert.equal(await page.locator("img").count(), 0);
  await page.getByRole("link", { name: "Summary" }).click();
  await page.locator(".row", { hasText: /native method\s*Board\.log/ }).waitFor();
});

const FAT_JAR = fatJar();

pageTest("the list groups by package, the user's own first", [...FAT_JAR, "--bundled"], async (page) => {
  const packages = () => page.locator(".package h3 code").allInnerTexts();
  assert.deepEqual(await packages(), ["com.acme", "org.parts"]);
  await page.locator(".package").first().locator(".item").last().click();
  await page.locator(".package .item[aria-current]", { hasText: "Shop.totals" }).waitFor();
  await page.keyboard.press("j");
  await page.locator("article", { hasText: /library\s*org\.parts/ }).waitFor();
  await page.getByRole("searchbox").fill("ticks");
  assert.deepEqual(await packages(), ["org.parts"]);
});

pageTest("a fat JAR's page has source names, and counts the findings of libraries", FAT_JAR, async (page) => {
  assert.deepEqual(await page.locator(".package h3 > *").allInnerTexts(), ["com.acme", "4"]);
  await page.locator(".item", { hasText: "StringBuilder" }).click();
  await page.getByRole("link", { name: "Shop.main.<lambda>:35" }).first().waitFor();
  assert.doesNotMatch(await page.locator("body").innerText(), /\$/);
  await page.getByRole("link", { name: "Source" }).click();
  await page.getByRole("link", { name: "com/acme/Shop.java" }).click();
  await page.locator(".line", { hasText: "visits++" }).getByRole("button", { name: "visits =" }).waitFor();
  await page.getByRole("link", { name: "Summary" }).click();
  await page.locator(".row", { hasText: /org\.parts\s*5 findings/ }).waitFor();
});
