// Users' text only ever reaches the page as textContent or as a chart's data.
const FIRST_ROWS = 8;
const UNGROUPED = ["year", "brood_year", "line", "first_line"];
const PROSE = ["note", "message", "timeline", "example", "evidence", "what it assumes", "remarks"];

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function written(value, column = "") {
  if (typeof value !== "number" || UNGROUPED.includes(column) || column.endsWith("itude")) return `${value ?? ""}`;
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en-US", digits);
}

function interval({ lower, upper }) {
  return lower === null || lower === upper ? "" : `${written(lower)} to ${written(upper)}`;
}

function addStatus(parent, status) {
  const kind = ["ok", "minimum", "weak", "not_converged"].includes(status) ? status : "";
  add(parent, "span", { className: `status ${kind}`, textContent: status.replaceAll("_", " ") });
}

function save(name, href) {
  Object.assign(document.createElement("a"), { href, download: name.replace(/[^\p{L}\p{N}.]+/gu, "_") }).click();
}

function saveTable(name, lines) {
  // A spreadsheet would run text that starts like a formula.
  const cell = (value) =>
    typeof value === "string" ? `"${value.replace(/^\s*[=+\-@]/, "'$&").replaceAll('"', '""')}"` : (value ?? "");
  const text = lines.map((line) => line.map(cell).join(",") + "\r\n").join("");
  save(`${name}.csv`, URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" })));
}

function drawCards(holder, records) {
  const list = add(holder, "ul", { className: "cards large" });
  for (const record of records) {
    const card = add(list, "li");
    add(card, "span", { className: "label", textContent: record.label });
    add(card, "b", { textContent: written(record.estimate) });
    add(card, "span", { className: "interval", textContent: interval(record) });
    addStatus(card, record.status);
  }
  const notes = new Set(records.filter((record) => record.status !== "ok").map((record) => record.note));
  for (const note of notes) if (note) add(holder, "p", { className: "doubt", textContent: note });
}

function drawTable(holder, view, records, name, limit) {
  holder.replaceChildren();
  const named = view.columns.map((column, at) => [column, view.headings[at]]).filter(([, heading]) => heading);
  const filled = named.filter(([column]) => column !== "upper" && records.some((record) => record[column] !== null));
  // A note has a line of its own, under its row.
  const shown = filled.filter(([column]) => column !== "note");
  const classOf = (column) =>
    PROSE.includes(column) ? "prose" : records.some((record) => typeof record[column] === "number") && !UNGROUPED.includes(column) ? "number" : "";
  const classes = shown.map(([column]) => classOf(column));
  const labels = shown.map(([column, heading]) => (column === "lower" ? "Interval" : heading));
  const table = add(holder, "table", { className: "rows" });
  const head = add(add(table, "thead"), "tr");
  labels.forEach((label, at) => add(head, "th", { textContent: label, className: classes[at] }));
  for (const record of records.slice(0, limit)) {
    const body = add(table, "tbody");
    const line = add(body, "tr");
    shown.forEach(([column], at) => {
      const cell = add(line, "td", { className: classes[at] });
      if (column === "status" && record.status) addStatus(cell, record.status);
      else cell.textContent = column === "lower" ? interval(record) : written(record[column], column);
      if (cell.textContent) cell.dataset.label = labels[at];
    });
    if (record.note) add(add(body, "tr"), "td", { className: "note", colSpan: shown.length, textContent: record.note });
  }
  const tools = add(holder, "div", { className: "tools" });
  if (records.length > limit) {
    const onclick = () => {
      drawTable(holder, view, records, name, Infinity);
      holder.querySelector("button").focus({ preventScroll: true });
    };
    add(tools, "button", { textContent: `Show all ${written(records.length)} rows`, onclick });
    add(holder, "p", { className: "caption in-print", textContent: `The first ${limit} of ${written(records.length)} rows.` });
  }
  const lines = () => [named.map(([, heading]) => heading), ...records.map((record) => named.map(([column]) => record[column]))];
  add(tools, "button", { textContent: "Save as CSV", onclick: () => saveTable(name, lines()) });
}
