// What the page embeds, and how text gets from there into the page: only through `element`, as text nodes.
// The scripts share one scope, in the order contents, cases, causes, matrix.

/**
 * The shapes of schemas/report.schema.json, as far as they are drawn.
 * @typedef {"passed" | "failed" | "known-failure" | "unexpected-pass" | "allowed-difference" | "unsupported"} Verdict
 * @typedef {{verdict: Verdict, reason?: string, checks_passed?: number, partly_checked?: number,
 *   not_checked?: number}} Result
 * @typedef {{path: string, title: string, text: string, tier: string, features: string[], clauses: string[]}} CaseRecord
 * @typedef {{id: string, statement: string, heading: string, document: {title: string, url?: string},
 *   untestable?: string}} Clause
 * @typedef {{summary: string, message?: string, smallest: string, basic: number, cases: string[]}} Cause
 * @typedef {{spec: string, results: Record<string, Result>, stale_expectations?: string[],
 *   causes?: Cause[]}} Implementation
 * @typedef {{shard?: string, implementations: Implementation[], cases: Record<string, CaseRecord>,
 *   clauses: Record<string, Clause>}} Run
 */

/**
 * What the harness works out from the report.
 * @typedef {{accepting: number, refusing: number}} Checks
 * @typedef {{line: number, summary: string, text: string, is_diff: boolean, sent: string}} Failure
 * @typedef {{label: string, conformance: string, complaint: string | null, failures: Record<string, Failure[]>,
 *   standings: Record<string, Checks>}} Drawn
 * @typedef {Implementation & Drawn} Column
 * @typedef {CaseRecord & {id: string}} Case
 * @typedef {"passing" | "failing" | "ignored"} Standing
 */

/** @type {{report: Run, extent: string, columns: Drawn[], coverage: Record<string, Checks & {cases: string[]}>}} */
const contents = JSON.parse(part("contents").textContent ?? "");

/** @type {Column[]} */
const allColumns = contents.report.implementations.map((column, index) => ({ ...column, ...contents.columns[index] }));

/** @type {Case[]} */
const allCases = Object.entries(contents.report.cases).map(([id, record]) => ({ id, ...record }));

/** @type {Record<Verdict, Standing>} */
const STANDING = {
  passed: "passing",
  "unexpected-pass": "passing",
  failed: "failing",
  "known-failure": "failing",
  "allowed-difference": "ignored",
  unsupported: "ignored",
};

/** @type {Standing[]} */
const WORST_FIRST = ["failing", "passing", "ignored"];

/**
 * An id may be any text, such as `constructor`.
 * @template T
 * @param {Record<string, T>} map
 * @param {string} id
 */
function lookUp(map, id) {
  return Object.hasOwn(map, id) ? map[id] : undefined;
}

/** @type {(one: Case, column: Column) => Result} */
const resultOf = (one, column) => lookUp(column.results, one.id) ?? { verdict: "unsupported", reason: "not run" };

/** @type {(cases: Case[], column: Column, standing: Standing) => Case[]} */
const having = (cases, column, standing) => cases.filter((one) => STANDING[resultOf(one, column).verdict] === standing);

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} id */
function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string | undefined)} children
 */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter((child) => child !== undefined));
  return made;
}

/** Text in which backquotes mark code. @type {(text: string) => (Node | string)[]} */
const prose = (text) => text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));
