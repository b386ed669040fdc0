// Draws each view. Users' text only ever reaches the page as textContent or as a chart's data.
const views = JSON.parse(document.getElementById("views").textContent);
const FIRST_ROWS = 8;
const UNGROUPED = ["year", "line", "first_line"];
const STYLE = {
  font: "system-ui, sans-serif",
  axis: { labelFontSize: 11, titleFontSize: 12, titleFontWeight: "normal", gridColor: "#edf0f3" },
  header: { labelFontSize: 13, labelFontWeight: "bold" },
  legend: { labelFontSize: 12, titleFontSize: 12, orient: "top" },
};

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function written(value, column) {
  if (typeof value !== "number" || UNGROUPED.includes(column)) return value ?? "";
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en-US", digits);
}

function drawTable(holder, view, rows, limit) {
  holder.replaceChildren();
  const shown = view.columns
    .map((column, at) => ({ column, at, className: rows.some((row) => typeof row[at] === "number") ? "number" : "" }))
    .filter(({ at }) => view.headings[at] && rows.some((row) => row[at] !== null));
  const table = add(holder, "table");
  const heading = add(table, "tr");
  for (const { at, className } of shown) add(heading, "th", { textContent: view.headings[at], className });
  for (const row of rows.slice(0, limit)) {
    const line = add(table, "tr");
    for (const { column, at, className } of shown) {
      add(line, "td", { textContent: written(row[at], column), className });
    }
  }
  if (rows.length > limit) {
    const onclick = () => drawTable(holder, view, rows, Infinity);
    add(holder, "button", { textContent: `Show all ${written(rows.length)} rows`, onclick });
  }
}

function drawChart(holder, view, rows) {
  const records = rows.map((row) => Object.fromEntries(view.columns.map((column, at) => [column, row[at]])));
  const origins = [...new Set(records.map((record) => record.origin ?? "all"))];
  const spec = { ...view.chart, datasets: { rows: records }, params: [{ name: "origins", value: origins }] };
  // Trees are laid out in pixels, so they set their own height.
  if (view.columns.includes("_y")) spec.height = Math.max(...records.map((record) => record._y)) + 20;
  const actions = { export: true, source: false, compiled: false, editor: false };
  return vegaEmbed(holder, spec, { renderer: "svg", actions, config: STYLE });
}

async function drawView(article, view) {
  const picker = view.panels.length > 1 ? add(article, "select", { ariaLabel: "What to show" }) : null;
  if (picker) for (const [name] of view.panels) add(picker, "option", { textContent: name });
  else if (view.panels[0][0]) add(article, "p", { textContent: view.panels[0][0], className: "panel" });
  const chart = view.chart && add(article, "div", { className: "chart" });
  const folded = chart ? add(article, "details") : article;
  if (chart) add(folded, "summary", { textContent: "Table" });
  const table = add(folded, "div", { className: "rows" });

  let drawn;
  const draw = async () => {
    const [, rows] = view.panels[picker?.selectedIndex ?? 0];
    drawTable(table, view, rows, chart ? Infinity : FIRST_ROWS);
    drawn?.finalize();
    drawn = chart && (await drawChart(chart, view, rows));
  };
  picker?.addEventListener("change", draw);
  await draw();
}

// One panel of each view is drawn, so the page's cost does not grow with its years.
for (const [name, view] of Object.entries(views)) {
  await drawView(document.getElementById(name), view).catch(console.error);
  await new Promise((resume) => setTimeout(resume));
}
document.body.dataset.isDrawn = true;
