// The HTML report of a real run, in headless Chromium. CUE_CONFORM and CHROMIUM name the two programs.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const MARKUP = `</script><img src=x onerror="window.ran=1"><!-- /* script */ &amp;`;

const FILES = {
  "clauses/shop.yaml": `
document: {title: The shop, url: "javascript:window.ran=1"}
clauses:
- {id: shop.sum, heading: Sums, statement: Prices add up.}
- {id: shop.closed, heading: Orders, statement: '${MARKUP}'}
- {id: shop.unloved, heading: Orders, statement: No case names this.}
- {id: shop.taste, heading: Taste, statement: It is good., untestable: No program can tell.}
`,
  "cases/sums/right.txtar": "title: A sum\ntier: basic\nclauses: [shop.sum]\n-- in.cue --\ntotal: 1 + 2\n-- want.json --\n{\"total\": 3}\n",
  "cases/sums/wrong.txtar": "title: A slip\nclauses: [shop.sum]\n-- in.cue --\ntotal: 2 + 2\n-- want.json --\n{\"total\": 5}\n",
  "cases/constructor.txtar": `title: '${MARKUP}'
clauses: [shop.closed]
-- in.cue --
@experiment(aliasv2)
note: ${JSON.stringify(MARKUP)}
note: 1 // want error
note: string // want error
-- want.json --
{"note": ${JSON.stringify(MARKUP)}}
`,
  "plain.yaml": "name: plain\nimpl: reference\nfeatures: []\n",
};

const folder = mkdtempSync(join(tmpdir(), "cue-conform-report-"));
const address = pathToFileURL(join(folder, "report.html")).href;

/** @type {import("playwright-core").Browser} */
let browser;
/** @type {import("playwright-core").Page} */
let page;
/** What the page asked for, threw or complained of. @type {string[]} */
let events;

before(async () => {
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const flags = ["run", "--suite", ".", "--impl", "reference", "--impl", "plain.yaml", "--report", "html=report.html"];
  const run = spawnSync(resolve(process.env.CUE_CONFORM ?? ""), flags, { cwd: folder, encoding: "utf8" });
  assert.equal(run.status, 1, run.stderr);
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

beforeEach(async () => {
  events = [];
  page = await browser.newPage({ offline: true });
  page.on("request", (request) => events.push(request.url()));
  page.on("pageerror", (error) => events.push(error.message));
  page.on("console", (message) => events.push(message.text()));
  await page.goto(address);
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(events, [address]);
});

/** The text of each cell of the matrix, row by row. */
async function matrix() {
  const rows = await page.locator("#matrix tr").all();
  const texts = await Promise.all(rows.map((row) => row.locator("th, td").allInnerTexts()));
  return texts.map((row) => row.map((text) => text.trim().replace(/\s+/g, " ")));
}

/** @param {string} view */
const choose = (view) => page.locator("label", { hasText: view }).click();

test("it shows features by implementations", async () => {
  const [heads, ...rows] = await matrix();
  assert.deepEqual(heads.map((head) => head.split(" ")[0]), ["Feature", "cue-ref", "plain"]);
  assert.deepEqual(rows, [["All", "1/3", "1/2 1 ignored"], ["aliasv2", "0/1", "– 1 ignored"], ["core", "1/2", "1/2"]]);
});

test("a cell opens to the diff, the clause and the program", async () => {
  await page.getByRole("button", { name: "core on plain" }).click();
  assert.deepEqual(await page.locator("summary code").allInnerTexts(), ["sums/wrong", "sums/right"]);
  const shown = page.locator("details[open]");
  assert.match(await shown.innerText(), /Line 5: gave a wrong value[^]*Prices add up\.[^]*total: 2 \+ 2/);
  assert.match(await shown.locator("pre > .passing").last().innerText(), /^-\s+"total": 5$/);
  assert.match(await shown.locator("pre > .failing:not([data-line])").last().innerText(), /^\+\s+"total": 4$/);
  assert.equal(await shown.locator(".failing[data-line]").innerText(), "-- want.json --");
  await page.getByText("sums/right").click();
  assert.match(await shown.last().innerText(), /total: 1 \+ 2/);
});

test("an ignored case gives its reason", async () => {
  await page.getByRole("button", { name: "aliasv2 on plain" }).click();
  assert.equal(await page.locator(".reason").innerText(), "needs aliasv2");
});

test("the filters narrow the matrix", async () => {
  await page.getByRole("searchbox").fill("SUMS slip");
  assert.deepEqual((await matrix()).slice(1), [["All", "0/1", "0/1"], ["core", "0/1", "0/1"]]);
  await page.getByRole("searchbox").fill("no such words");
  assert.equal(await page.locator("main").innerText(), "Nothing matches.");
  await page.getByRole("searchbox").fill("");
  for (const [show, all] of Object.entries({ failing: "0/2", unexpected: "0/2", differing: "0/1", ignored: "0/1" })) {
    await page.getByRole("combobox").selectOption(show);
    assert.equal((await matrix())[1][1], all, show);
  }
});

test("cases can be grouped by folder", async () => {
  await choose("Folders");
  assert.deepEqual((await matrix()).map(([name]) => name), ["Folder", "All", "./", "sums/"]);
});

test("the coverage view gives each clause's checks, and who passes them", async () => {
  await choose("Coverage");
  assert.deepEqual((await matrix()).slice(1), [
    ["The shop"],
    [`shop.closed ${MARKUP}`, "1 accepting 2 refusing", "1/1 1/2", "– 1 ignored"],
    ["shop.sum Prices add up.", "2 accepting 0 refusing", "1/2 –", "1/2 –"],
    ["shop.taste It is good.", "Untestable: No program can tell."],
    ["shop.unloved No case names this.", "No case in this report"],
  ]);
});

test("markup in a case, a clause or an answer stays text", async () => {
  await page.getByRole("button", { name: "aliasv2 on cue-ref" }).click();
  assert.equal(await page.locator("summary small").innerText(), MARKUP);
  assert.equal(await page.locator("article pre").first().innerText(), JSON.stringify({ note: MARKUP }));
  assert.equal(await page.locator("img, a").count(), 0);
  assert.equal(await page.evaluate("window.ran"), undefined);
});

test("cases can be grouped by tier, and the page names the suite", async () => {
  await choose("Tiers");
  assert.deepEqual((await matrix()).slice(2), [["basic", "1/1", "1/1"], ["standard", "0/2", "0/1 1 ignored"]]);
  assert.match(await page.locator("#extent").innerText(), /suite local\+[0-9a-f]{8}/);
});

test("a cause opens to its smallest case, as it was sent", async () => {
  assert.match(await page.locator("#causes h2").last().innerText(), /plain[^]*does not conform yet/);
  await page.locator("#causes button", { hasText: "gave a wrong value" }).last().click();
  assert.match(await page.locator("#cases details[open]").innerText(), /sums\/wrong[^]*As it was sent[^]*total: 2 \+ 2/);
});

test("every view fits a phone of 390 px, with no part to scroll sideways", async () => {
  await page.setViewportSize({ width: 390, height: 800 });
  for (const view of ["Features", "Tiers", "Folders", "Coverage"]) {
    await choose(view);
    await page.locator("#causes button").first().click();
    const overflows = (/** @type {Element[]} */ parts) => parts.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.id);
    assert.deepEqual(await page.locator("html, section").evaluateAll(overflows), [], view);
    const box = await page.locator("#cases summary").first().boundingBox();
    assert.ok(box && box.y >= 0 && box.y < 800, `the cause's case is out of sight in ${view}`);
  }
});

test("it works by keyboard", async () => {
  await page.getByRole("button", { name: "core on plain" }).press("Enter");
  await page.locator("summary").last().press("Enter");
  assert.match(await page.locator("details[open]").last().innerText(), /total: 1 \+ 2/);
});
