// The cases behind one cell. Each opens to its failures, its program and its clauses.

/** @type {(heading: HTMLElement, cases: Case[], column: Column) => void} */
function drawCases(heading, cases, column) {
  const list = element("div", {});
  for (const one of WORST_FIRST.flatMap((standing) => having(cases, column, standing))) list.append(entry(one, column));
  part("cases").replaceChildren(heading, list);
  part("cases").scrollTop = 0;
  list.querySelector("summary")?.click();
}

/** @type {(one: Case, column: Column) => HTMLElement} */
function entry(one, column) {
  const { verdict } = resultOf(one, column);
  const summary = element(
    "summary",
    {},
    element("span", {}, element("code", {}, one.id), element("small", {}, ...prose(one.title))),
    element("span", { class: `status ${STANDING[verdict]}` }, verdict.replace("-", " ")),
  );
  const details = element("details", {}, summary);
  summary.addEventListener("click", () => details.append(explanation(one, column)), { once: true });
  return details;
}

/** @type {(one: Case, column: Column) => HTMLElement} */
function explanation(one, column) {
  const { reason, checks_passed = 0, partly_checked = 0, not_checked = 0 } = resultOf(one, column);
  const failures = lookUp(column.failures, one.id) ?? [];
  const article = element("article", {}, reason && element("p", { class: "reason" }, ...prose(reason)));
  if (partly_checked + not_checked > 0) {
    const counts = `${checks_passed} passed, ${partly_checked} partly checked, ${not_checked} not checked`;
    article.append(element("p", {}, `Assertions: ${counts}.`));
  }
  for (const { summary, line, text, is_diff } of failures) {
    article.append(element("h3", { class: "gap" }, `Line ${line}: ${summary}`));
    article.append(listing(text, (text, line) => ({ class: is_diff ? side(text, line) : "" })));
  }
  if (failures[0]?.sent) {
    article.append(element("h3", {}, "As it was sent"));
    article.append(listing(failures[0].sent, (text) => ({ class: text.startsWith("-- ") ? "faint" : "" })));
  }
  if (one.clauses.length > 0) article.append(element("h3", {}, "Clauses"), ...one.clauses.map(citation));
  const wrong = new Set(failures.map(({ line }) => line));
  const header = one.text.split("\n").findIndex((text) => text.startsWith("-- "));
  /** @type {(text: string, line: number) => string} */
  const sort = (text, line) => (wrong.has(line) ? "failing" : line <= header || text.startsWith("-- ") ? "faint" : "");
  article.append(
    element("h3", {}, "The case"),
    listing(one.text, (text, line) => ({ "data-line": `${line}`, class: sort(text, line) })),
  );
  return article;
}

/** A diff's first line is its legend. @type {(text: string, line: number) => string} */
const side = (text, line) => (line === 1 ? "faint" : ({ "-": "passing", "+": "failing" }[text[0]] ?? ""));

/** @type {(text: string, attributes: (text: string, line: number) => Record<string, string>) => HTMLElement} */
function listing(text, attributes) {
  const block = element("pre", {});
  for (const [index, line] of text.trimEnd().split(/\r?\n/).entries()) {
    block.append(element("span", attributes(line, index + 1), line));
  }
  return block;
}

/** @param {string} id */
function citation(id) {
  const clause = lookUp(contents.report.clauses, id);
  if (!clause) return element("p", {}, element("code", {}, id));
  const { title, url } = clause.document;
  const place = `${title}: ${clause.heading}`;
  const source = url?.startsWith("https://") ? element("a", { href: url, rel: "noreferrer" }, place) : place;
  return element("p", {}, ...prose(clause.statement), element("small", {}, element("code", {}, id), " · ", source));
}
