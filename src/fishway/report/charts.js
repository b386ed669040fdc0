const ORIGINS = { wild: "#1f6aa5", hatchery: "#c8611a", "hatchery, unclipped": "#8a5fb0", all: "#3d4852" };
const COLOURS = ["#1f6aa5", "#2f9470", "#c8611a", "#8a5fb0", "#b8961e", "#c0467a", "#4aa8c7", "#7a5b3a", "#7f8c99"];
const MOST_CHARTS = 12;
const STYLE = {
  font: "system-ui, sans-serif",
  view: { stroke: null },
  title: { anchor: "start", fontSize: 13, subtitleColor: "#52606d" },
  axis: { labelFontSize: 11, titleFontSize: 12, titleFontWeight: "normal", gridColor: "#edf0f3", tickCount: 6, labelSeparation: 6 },
  legend: { labelFontSize: 12, titleFontSize: 12, orient: "bottom", symbolOpacity: 1, labelLimit: 320 },
};

// The first screen has no chart, so it does not wait for this.
function loadVega() {
  if (!window.vegaEmbed) add(document.body, "script", { textContent: document.getElementById("vega").textContent });
}

// Series of one year stand side by side, and no line crosses a year that has no figure.
function inYears(records, names, width) {
  const years = new Set(records.map((record) => `${record._series} ${record.year}`));
  const listed = records.map((record) => record.year);
  const step = Math.min((7 * (Math.max(...listed) - Math.min(...listed))) / width, 0.5 / names.length);
  return records.map((record) => {
    let first = record.year;
    while (years.has(`${record._series} ${first - 1}`)) first--;
    const _at = record.year + (names.indexOf(record._series) - (names.length - 1) / 2) * step;
    return { ...record, _at, _unbroken: first };
  });
}

function isYearly(view) {
  return JSON.stringify(view.chart).includes('"_at"');
}

// The titles and records of a panel's charts. One year alone makes no series.
function chartsOf(view, records) {
  if (!view.chart) return [];
  const charts = new Map();
  for (const record of records) {
    const title = "_chart" in record ? record._chart : "";
    if (title !== null) (charts.get(title) ?? charts.set(title, []).get(title)).push(record);
  }
  const isSeries = ([, rows]) => !isYearly(view) || rows.some((row) => row.year !== rows[0].year);
  return [...charts].filter(isSeries).slice(0, MOST_CHARTS);
}

async function drawChart(holder, view, [title, records], name) {
  loadVega();
  const names = [...new Set(records.map((record) => record._series ?? record.origin))].sort();
  const isOrigins = names.some((each) => each in ORIGINS);
  const category = isOrigins ? names.map((each, at) => ORIGINS[each] ?? COLOURS[at % COLOURS.length]) : COLOURS;
  const width = holder.clientWidth;
  const spec = {
    height: width > 600 ? 240 : 190,
    ...view.chart,
    width,
    autosize: { type: "fit-x", contains: "padding" },
    datasets: { rows: isYearly(view) ? inYears(records, names, width) : records },
  };
  const [text, ...rest] = title.split(" · ");
  if (text) spec.title = { text, subtitle: rest.join(" · "), limit: width };
  // Trees are laid out in pixels, and shrink with the page.
  const furthest = (column) => Math.max(...records.map((record) => record[column]));
  if ("_y" in records[0]) spec.height = furthest("_y") + 20;
  if ("_x" in records[0]) Object.assign(spec, { width: furthest("_x") + 130, autosize: "pad" });
  const columns = Math.max(1, Math.floor(width / (50 + 7 * Math.min(45, Math.max(...names.map((each) => `${each}`.length))))));
  spec.config = { ...STYLE, range: { category }, legend: { ...STYLE.legend, columns, disable: `${names}` === "all" } };
  const picture = add(holder, "div", { role: "img", ariaLabel: `${title || view.title || name}. Its table follows.` });
  const drawn = await vegaEmbed(picture, spec, { renderer: "svg", actions: false, logLevel: 1 });
  const onclick = async () => save(`${name} ${title}.png`, await drawn.view.toImageURL("png", 2));
  add(add(holder, "div", { className: "tools" }), "button", { textContent: "Save as picture", onclick });
  return drawn;
}
