// The matrix: features, tiers, folders or clauses by implementations, for the cases that the filters let through.

/** @typedef {{name: string, cases: Case[], clause?: Clause}} Row */

const filters = /** @type {HTMLFormElement} */ (part("filters"));

/** @type {Record<string, (verdicts: Verdict[]) => boolean>} */
const SHOWN = {
  all: () => true,
  failing: (verdicts) => verdicts.some((verdict) => STANDING[verdict] === "failing"),
  unexpected: (verdicts) => verdicts.includes("failed") || verdicts.includes("unexpected-pass"),
  ignored: (verdicts) => verdicts.some((verdict) => STANDING[verdict] === "ignored"),
  differing: (verdicts) => new Set(verdicts.map((verdict) => STANDING[verdict])).size > 1,
};

const TIERS = ["basic", "standard", "as-cue"];

/** @type {Record<string, string[]>} */
const HEADS = { features: ["Feature"], tiers: ["Tier"], folders: ["Folder"], clauses: ["Clause", "Checks"] };

/** @type {(cases: Case[], keys: (one: Case) => string[]) => Row[]} */
function grouped(cases, keys) {
  /** @type {Map<string, Case[]>} */
  const groups = new Map();
  for (const one of cases) {
    for (const key of keys(one)) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push(one);
    }
  }
  const rows = [...groups].map(([name, cases]) => ({ name, cases })).sort((a, b) => a.name.localeCompare(b.name, "en"));
  return cases.length > 0 ? [{ name: "All", cases }, ...rows] : [];
}

/** @type {(view: string, show: string, search: string) => Row[]} */
function rowsFor(view, show, search) {
  const words = search.toLowerCase().split(/\s+/);
  /** @type {(...texts: string[]) => boolean} */
  const found = (...texts) => words.every((word) => texts.some((text) => text.toLowerCase().includes(word)));
  const eligible = allCases.filter((one) => SHOWN[show](allColumns.map((column) => resultOf(one, column).verdict)));
  if (view === "clauses") {
    const byId = new Map(eligible.map((one) => [one.id, one]));
    const casesOf = (/** @type {string} */ id) => contents.coverage[id].cases.flatMap((id) => byId.get(id) ?? []);
    return Object.entries(contents.report.clauses)
      .filter(([id, clause]) => found(id, clause.statement, clause.document.title, clause.heading))
      .map(([name, clause]) => ({ name, clause, cases: casesOf(name) }))
      .filter((row) => show === "all" || row.cases.length > 0)
      .sort((a, b) => a.clause.document.title.localeCompare(b.clause.document.title, "en"));
  }
  const cases = eligible.filter((one) => found(one.id, one.title, ...one.features, ...one.clauses));
  if (view === "tiers") return grouped(cases, (one) => [one.tier]).sort((a, b) => TIERS.indexOf(a.name) - TIERS.indexOf(b.name));
  if (view === "folders") return grouped(cases, (one) => [one.id.slice(0, one.id.lastIndexOf("/") + 1) || "./"]);
  return grouped(cases, (one) => (one.features.length > 0 ? one.features : ["core"]));
}

/** Draws the matrix, and opens its first cell that has a failure, or else its first. */
function draw() {
  const form = new FormData(filters);
  const [view, show, search] = ["view", "show", "search"].map((name) => String(form.get(name)));
  const [matrix, rows] = [part("matrix"), rowsFor(view, show, search)];
  matrix.replaceChildren(rows.length > 0 ? table(rows, view) : element("p", {}, "Nothing matches."));
  matrix.scrollTop = 0;
  part("cases").replaceChildren();
  (matrix.querySelector(".failing")?.closest("button") ?? matrix.querySelector("button"))?.click();
}

/** @type {(rows: Row[], view: string) => HTMLElement} */
function table(rows, view) {
  const words = (/** @type {string} */ text) => text.split(" ").flatMap((word) => [element("span", {}, word), " "]);
  const heads = [
    ...HEADS[view].map((name) => element("th", { scope: "col" }, name)),
    ...allColumns.map(({ label, spec }) => element("th", { scope: "col", title: spec }, ...words(label))),
  ];
  const body = element("tbody", {});
  rows.forEach((row, index) => {
    const title = row.clause?.document.title;
    if (title !== rows[index - 1]?.clause?.document.title) {
      body.append(element("tr", {}, element("th", { scope: "rowgroup", colspan: `${heads.length}` }, title)));
    }
    const statement = row.clause && element("small", {}, ...prose(row.clause.statement));
    const head = element("th", { scope: "row" }, row.name, statement);
    body.append(element("tr", {}, head, ...cells(row, heads.length - 1)));
  });
  return element("table", { class: view }, element("thead", {}, element("tr", {}, ...heads)), body);
}

/** @type {(row: Row, width: number) => HTMLElement[]} */
function cells(row, width) {
  if (row.cases.length === 0) {
    const why = row.clause?.untestable;
    const note = why ? `Untestable: ${why}` : element("span", { class: "gap" }, "No case in this report");
    return [element("td", { class: "plain", colspan: `${width}` }, note)];
  }
  const results = allColumns.map((column) => element("td", {}, cell(row, column)));
  if (!row.clause) return results;
  const { accepting, refusing } = contents.coverage[row.name];
  const checks = [`${accepting} accepting`, `${refusing} refusing`].map((text) => element("div", {}, text));
  return [element("td", { class: "plain checks" }, ...checks), ...results];
}

/** The checks of a clause that an implementation passes. @type {(row: Row, column: Column) => HTMLElement[]} */
function checksPassed(row, column) {
  const [all, passed] = [contents.coverage[row.name], column.standings[row.name]];
  const share = (/** @type {keyof Checks} */ sort) => (all[sort] > 0 ? `${passed[sort]}/${all[sort]}` : "–");
  return [element("div", {}, share("accepting")), element("div", {}, share("refusing"))];
}

/** @type {(row: Row, column: Column) => HTMLElement} */
function cell(row, column) {
  const [failing, passing, ignored] = WORST_FIRST.map((standing) => having(row.cases, column, standing).length);
  const extent = `${passing} passing, ${failing} failing, ${ignored} ignored`;
  const shares = Object.entries({ passing, failing, ignored })
    .filter(([, count]) => count > 0)
    .map(([standing, count]) => element("span", { class: standing, style: `flex: ${count}` }));
  const judged = passing + failing;
  const note = ignored > 0 ? element("small", {}, `${ignored} ignored`) : undefined;
  const figures = judged === 0 ? ["–"] : row.clause ? checksPassed(row, column) : [`${passing}/${judged}`];
  const name = `${row.name} on ${column.label}`;
  const attributes = { type: "button", title: extent, "aria-label": `${name}: ${extent}` };
  const button = element("button", attributes, ...figures, element("span", { class: "bar" }, ...shares), note);
  button.addEventListener("click", () => {
    press(button);
    drawCases(element("h2", {}, name, element("small", {}, extent)), row.cases, column);
  });
  return button;
}

part("extent").append(
  `${counted(allCases.length, "case")} on ${counted(allColumns.length, "implementation")}`,
  `, ${contents.extent}`,
);
for (const { label, stale_expectations: ids } of allColumns) {
  if (ids) filters.after(element("p", { class: "gap" }, `The expectations of ${label} name no such case: ${ids.join(", ")}`));
}
filters.addEventListener("input", draw);
filters.addEventListener("submit", (event) => event.preventDefault());
draw();
