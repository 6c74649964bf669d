// For each implementation: whether it conforms, and what to fix next. A cause opens to its cases, the smallest first.

/** How many causes stand open. */
const CAUSES_SHOWN = 3;

/** @type {(column: Column) => HTMLElement} */
function standing(column) {
  const items = (column.causes ?? []).map((cause) => element("li", {}, causeButton(cause, column)));
  const block = element("div", {}, element("h2", {}, column.label, element("small", {}, column.conformance)));
  if (column.complaint) block.append(element("p", { class: "gap" }, column.complaint));
  if (items.length > 0) {
    block.append(element("h3", {}, "What to fix next"), element("ol", {}, ...items.slice(0, CAUSES_SHOWN)));
  }
  if (items.length > CAUSES_SHOWN) {
    const rest = element("ol", { start: `${CAUSES_SHOWN + 1}` }, ...items.slice(CAUSES_SHOWN));
    block.append(element("details", {}, element("summary", {}, `${items.length - CAUSES_SHOWN} more`), rest));
  }
  return block;
}

/** @type {(cause: Cause, column: Column) => HTMLElement} */
function causeButton(cause, column) {
  const size = counted(cause.cases.length, "case") + (cause.basic > 0 ? `, ${cause.basic} basic` : "");
  const message = cause.message ? element("small", {}, cause.message) : undefined;
  const button = element("button", { type: "button" }, element("b", {}, size), ": ", ...prose(cause.summary), message);
  button.addEventListener("click", () => {
    const ids = [cause.smallest, ...cause.cases.filter((id) => id !== cause.smallest)];
    const cases = ids.flatMap((id) => allCases.find((one) => one.id === id) ?? []);
    press(button);
    drawCases(element("h2", {}, ...prose(cause.summary), element("small", {}, `${size}, on ${column.label}`)), cases, column);
    part("cases").scrollIntoView({ block: "nearest" });
  });
  return button;
}

/** Marks the one button whose cases are shown. @param {HTMLElement} button */
function press(button) {
  document.querySelector("[aria-pressed]")?.removeAttribute("aria-pressed");
  button.setAttribute("aria-pressed", "true");
}

part("causes").append(...allColumns.map(standing));
