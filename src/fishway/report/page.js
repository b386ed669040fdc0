// Each page has an address in the file, and is drawn when it is asked for.
const byId = (id) => document.getElementById(id);
const { views, pages, layouts } = JSON.parse(byId("packed").textContent);
const FILE_TITLE = document.title;
let embedded = [];
let nShown = 0;

function recordsOf(view, rows) {
  const value = (cell) => (Array.isArray(cell) ? view.texts[cell[0]] : cell);
  return rows.map((row) => Object.fromEntries(view.columns.map((column, at) => [column, value(row[at])])));
}

// Lays a view out at once, and returns what draws its charts.
function addView(section, id, panels, page) {
  const view = views[id];
  const article = add(section, "article", { id: `view-${id}` });
  if (view.title) add(article, "h3", { textContent: view.title });
  if (view.caption) add(article, "p", { textContent: view.caption, className: "caption" });
  const picker = panels.length > 1 ? add(article, "select", { ariaLabel: `${view.title || "What to show"}` }) : null;
  if (picker) for (const [name] of panels) add(picker, "option", { textContent: name });
  else if (panels[0][0]) add(article, "p", { textContent: panels[0][0], className: "panel" });
  const body = add(article, "div");

  const layOut = () => {
    body.replaceChildren();
    const [panel, rows] = panels[picker?.selectedIndex ?? 0];
    const records = recordsOf(view, rows);
    const name = [page.title, id, panel].filter(Boolean).join(" ");
    if (view.isCards) return drawCards(body, records);
    const charts = chartsOf(view, records);
    const grid = add(body, "div", { className: charts.length > 1 ? "charts several" : "charts" });
    const holders = charts.map(() => add(grid, "figure"));
    const folded = charts.length ? add(body, "details") : body;
    if (charts.length) add(folded, "summary", { textContent: "Table" });
    drawTable(add(folded, "div"), view, records, name, FIRST_ROWS);
    return async () => {
      for (const [at, chart] of charts.entries()) {
        if (holders[at].isConnected) embedded.push(await drawChart(holders[at], view, chart, name));
      }
    };
  };
  picker?.addEventListener("change", () => layOut()?.());
  return layOut();
}

function addPage(holder, address) {
  const page = pages[address];
  const key = address === page.kind ? "" : address;
  add(holder, "h1", { textContent: page.title, tabIndex: -1 }).focus({ preventScroll: true });
  if (page.subtitle) add(holder, "p", { textContent: page.subtitle, className: "subtitle" });
  if (address === "steward") holder.append(byId("concerns").content.cloneNode(true));
  const contents = add(holder, "nav", { className: "contents", ariaLabel: "On this page" });
  const drawings = [];
  for (const [title, ids] of layouts[page.kind]) {
    const shown = ids.filter((id) => views[id] && Object.hasOwn(views[id].pages, key));
    if (!shown.length) continue;
    const section = add(holder, "section");
    if (title) add(section, "h2", { textContent: title });
    if (title) add(contents, "a", { textContent: title, href: `#${encodeURI(address)}/${shown[0]}` });
    drawings.push(...shown.map((id) => addView(section, id, views[id].pages[key], page)));
  }
  if (!drawings.length) add(holder, "p", { textContent: "It is listed, but no study has measured it." });
  contents.hidden = contents.children.length < 3;
  return drawings.filter(Boolean);
}

let current;
async function show() {
  let asked = location.hash.slice(1);
  try {
    asked = decodeURIComponent(asked);
  } catch {} // A mistyped address leads to the overview.
  const address = [asked, asked.replace(/\/[^/]*$/, "")].find((each) => Object.hasOwn(pages, each)) ?? "";
  const nth = ++nShown;
  if (address !== current) {
    current = address;
    delete document.body.dataset.drawn;
    for (const chart of embedded.splice(0)) chart.finalize();
    byId("page").replaceChildren();
    [byId("overview").hidden, byId("page").hidden] = [Boolean(address), !address];
    document.title = address ? `${pages[address].title} · ${FILE_TITLE}` : FILE_TITLE;
    scrollTo(0, 0);
    for (const draw of address ? addPage(byId("page"), address) : []) {
      await draw().catch(console.error);
      await new Promise((resume) => setTimeout(resume));
    }
    if (address === current) document.body.dataset.drawn = address;
  }
  const part = address && nth === nShown && byId(`view-${asked.slice(address.length + 1)}`);
  if (part) (part.previousElementSibling?.matches("h2") ? part.parentElement : part).scrollIntoView();
}

byId("search")?.addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\s+/);
  for (const group of byId("populations").tBodies) {
    const [heading, ...rows] = group.rows;
    for (const row of rows) {
      const text = `${heading.textContent} ${row.cells[0].textContent}`.toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    group.hidden = rows.every((row) => row.hidden);
  }
  byId("none-found").hidden = [...byId("populations").tBodies].some((group) => !group.hidden);
});

byId("save-populations")?.addEventListener("click", () => {
  const view = views.population_abundance;
  const columns = ["year", "origin", "counts", "estimate", "lower", "upper", "status", "note"];
  const lines = Object.entries(view?.pages ?? {}).flatMap(([address, [[, rows]]]) => {
    const records = recordsOf(view, rows).filter((record) => record.estimate !== null);
    const latest = records.filter((record) => record.year === records[0].year);
    return latest.map((record) => [pages[address].title, pages[address].subtitle, ...columns.map((column) => record[column])]);
  });
  saveTable("populations", [["population", "group", ...columns], ...lines]);
});

addEventListener("beforeprint", () => byId("view-population_abundance")?.querySelector("details")?.toggleAttribute("open", true));
addEventListener("hashchange", show);
await show();
